//! Each parser on its seeds, on what the fuzzer has found, and on a few thousand damaged seeds.

use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

use super::PARSERS;
use crate::automaton::Budget;
use crate::format::{self, Format, Look, Reading};

const ROUNDS: u64 = 4000;
const PIECES: [&str; 48] = [
    "\"",
    "'",
    "\\",
    "{",
    "}",
    "[",
    "]",
    "(",
    ")",
    "<",
    ">",
    ",",
    ";",
    "|",
    "\t",
    "\n",
    "\r",
    "->",
    "--",
    "*",
    "-",
    "..",
    "ε",
    "Σ-",
    "not ",
    "∅",
    "é",
    "\u{301}",
    "&#",
    "&amp;",
    "1e999",
    "NaN",
    "-1",
    "4294967296",
    "0",
    "a-z",
    "_{",
    " ",
    "\u{feff}",
    "subgraph",
    "$",
    "^",
    "=",
    ":",
    "#1",
    "\\node",
    " or ",
    "“",
];

fn mutated(seeds: &[Vec<u8>], rng: &mut fastrand::Rng) -> Vec<u8> {
    let mut bytes = rng.choice(seeds).unwrap().clone();
    for _ in 0..rng.usize(1..5) {
        let first = rng.usize(..=bytes.len());
        let span = first..(first + rng.usize(..12)).min(bytes.len());
        match rng.u8(..12) {
            0 => bytes.truncate(first),
            1 => drop(bytes.splice(span, [rng.u8(..)])),
            2 | 3 => drop(bytes.drain(span)),
            4 | 5 => {
                let (copy, place) =
                    (bytes[first..(first + rng.usize(..80)).min(bytes.len())].to_vec(), rng.usize(..=bytes.len()));
                bytes.splice(place..place, copy);
            }
            6 | 7 => drop(bytes.splice(span, rng.choice(PIECES).unwrap().bytes())),
            _ => drop(bytes.splice(first..first, rng.choice(PIECES).unwrap().bytes())),
        }
    }
    bytes
}

/// The files of one parser in `fuzz/seeds` or `fuzz/finds`, in the order of their names.
fn files(kind: &str, parser: &str) -> Vec<Vec<u8>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz").join(kind).join(parser);
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.into_iter().map(|path| fs::read(path).unwrap()).collect()
}

fn as_we_write(extension: &str) -> Vec<u8> {
    let machine =
        format::read(include_bytes!("../../tests/fixtures/version-1.ron"), Reading::default()).unwrap().machine;
    let format = Format::named(extension).unwrap();
    format::write(machine.into(), format, &Look::default(), &Budget::default()).unwrap().files.remove(0)
}

/// What we write with these extensions is damaged too.
fn survives(parser: &str, extensions: &[&str]) {
    let (_, check) = PARSERS.into_iter().find(|(name, _)| *name == parser).unwrap();
    let is_read = |bytes: &[u8]| {
        catch_unwind(|| check(bytes)).unwrap_or_else(|_| panic!("on {:?}", String::from_utf8_lossy(bytes)))
    };
    for find in files("finds", parser) {
        is_read(&find);
    }
    let mut seeds = files("seeds", parser);
    seeds.extend(extensions.iter().map(|extension| as_we_write(extension)));
    let read = (0..ROUNDS).filter(|&seed| is_read(&mutated(&seeds, &mut fastrand::Rng::with_seed(seed)))).count();
    assert!(0 < read && read < ROUNDS as usize, "the mutations must both spare and break some files");
}

#[test]
fn label() {
    survives("label", &[]);
}

#[test]
fn expression() {
    survives("expression", &[]);
}

#[test]
fn grammar() {
    survives("grammar", &[]);
}

#[test]
fn marking() {
    survives("marking", &[]);
}

#[test]
fn table() {
    survives("table", &["csv", "md"]);
}

#[test]
fn definition() {
    survives("definition", &[]);
}

#[test]
fn att() {
    survives("att", &["att"]);
}

#[test]
fn dot() {
    survives("dot", &["dot"]);
}

#[test]
fn mermaid() {
    survives("mermaid", &["mmd"]);
}

#[test]
fn tex() {
    survives("tex", &["tikz"]);
}

#[test]
fn structured() {
    survives("structured", &["ron", "jff"]);
}

#[test]
fn link() {
    survives("link", &[]);
}

#[test]
fn workbook() {
    survives("workbook", &[]);
}

#[test]
fn class() {
    survives("class", &[]);
}
