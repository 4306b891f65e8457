//! Each reader on damaged files. `STATECRAFT_FUZZ_ROUNDS` makes a test run long enough to serve as a fuzzer.

use super::grammars::JFLAP_8_GRAMMAR;
use super::habits::{AUTOMATARIUM, DOT, JFLAP_8, jflap};
use super::pictures::NOTES;
use super::programs::{DESIGNER, FLOWCHART, STATE_DIAGRAM};
use super::*;
use crate::figure::Highlights;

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

/// Whatever opens must be safe to save: it comes back from our own format as the same machine.
fn check(bytes: &[u8], literal: bool) -> bool {
    let Ok(file) = read(bytes, Reading { literal, ..Reading::default() }) else { return false };
    let diagram = file.machine.into_diagram();
    crate::figure::Scene::plain(&diagram, 1.0).picture(&diagram, &Highlights::new());
    let saved = native::write(&diagram);
    assert!(opened(&saved).machine.meaning().nfa.transitions().eq(diagram.automaton().transitions()), "{saved}");
    true
}

/// The files to damage are `others`, and what we ourselves write with this extension.
fn survives(extension: &str, others: &[&str]) {
    let machine = opened(include_str!("../../../tests/fixtures/version-1.ron")).machine;
    let own = Format::named(extension).ok().map(|_| written(&machine, extension).files.remove(0));
    let seeds: Vec<Vec<u8>> = others.iter().map(|text| text.as_bytes().to_vec()).chain(own).collect();
    let rounds = std::env::var("STATECRAFT_FUZZ_ROUNDS").map_or(4000, |rounds| rounds.parse().unwrap());
    let mut opened = 0;
    for seed in 0..rounds {
        let bytes = mutated(&seeds, &mut fastrand::Rng::with_seed(seed));
        opened += u64::from(
            std::panic::catch_unwind(|| check(&bytes, seed % 4 == 0))
                .unwrap_or_else(|_| panic!("seed {seed}: {:?}", String::from_utf8_lossy(&bytes))),
        );
    }
    assert!(0 < opened && opened < rounds, "the mutations must both spare and break some files");
}

#[test]
fn ron() {
    survives(
        "ron",
        &[include_str!("../../../saves/ends-in-ing.ron"), include_str!("../../../tests/fixtures/version-1-labels.ron")],
    );
}

#[test]
fn jflap_xml() {
    survives(
        "jff",
        &[
            &jflap("[a-c], 0..9"),
            JFLAP_8,
            "<structure><type>re</type><expression>(a+b)*c(d+!)*</expression></structure>",
        ],
    );
}

#[test]
fn automatarium() {
    survives("ao", &[AUTOMATARIUM]);
}

#[test]
fn dot() {
    survives("dot", &[DOT]);
}

#[test]
fn att() {
    survives("att", &["5 9 a\n9\t7\t@0@\t<eps>\t1.5\r\n7 0.5\n"]);
}

#[test]
fn delimited_tables() {
    survives("csv", &["Title;;\n\n;;0-9;ε\n->;p;{p, q};\n*;q;∅;\"p\"\n", "state\tstart\ta\np\tyes\tp q\nq\t\t-\n"]);
}

#[test]
fn markdown() {
    survives("md", &["# T\n| | `0` | 1 |\n|---|:-:|---|\n| &rarr; **p** | {p,q} | |\n| \\*q | - | - |\n"]);
}

#[test]
fn tikz() {
    survives("tikz", &[NOTES, "\\begin{tabular}{r|c} & $a$ \\\\ \\hline $\\to *p$ & $\\{p\\}$ \\end{tabular}"]);
}

#[test]
fn tikz_graphs() {
    let graph = r#"\tikzpicture \graph[edges={red}] { p/"$é$" [initial] -> ["a,b"] q [accepting], q <- ["\only<1>{a}\only<2>{b}"] p; };
        \foreach \i [evaluate=\i as \j using int(\i+1)] in {0,1} \node[state] (n\j) {\textsubscript{\j}}; \endtikzpicture"#;
    let dot = r"\begin{tikzpicture}\begin{dot2tex}[neato] digraph { p [style=initial]; p -> p [label=a] } \end{dot2tex}\end{tikzpicture}";
    survives("", &[graph, dot]);
}

#[test]
fn mermaid() {
    survives("mmd", &[STATE_DIAGRAM, FLOWCHART]);
}

#[test]
fn designer() {
    survives("json", &[DESIGNER]);
}

#[test]
fn plain_text() {
    let definition = "M = ({p,q}, Σ, δ, p, F)\nF = {q}\nδ(p, a) = δ(q, a) = {p, q}\nq -b-> p\nΔ = {(p, ε, q)}\n";
    survives(
        "txt",
        &[
            "Q = {q0, ..., q3}\nF = Q - {q1}\nδ(q0,a) = q1 or q2  δ(q1,a) = q0 // b\nFrom q1 on b go to q3\n",
            "start p\np a q\nq b *p\n",
            definition,
            "     a    b\n->p  {p, q}\n *q  -    p\nF: q\n",
            "from,on,to\n->p,a|b,q\nAccept: q\n",
        ],
    );
}

#[test]
fn grammars() {
    let typed = "G = (V, T, P, S)\nP = {S -> abS | 'a'A_{1}, A_1 → bA_1 | \"go\"\n  | λ}\n";
    survives("grammar", &[typed, "<s> ::= <s> a / b.\n", "1. S' \\to aS' \\mid \\epsilon\n", JFLAP_8_GRAMMAR]);
}
