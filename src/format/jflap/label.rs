//! What a JFLAP label means to JFLAP, and what its author meant by it.

use std::collections::BTreeSet;

use crate::format::import::{Translated, translate};
use crate::notation::label::{self, Alternative};
use crate::notation::{Symbols, range};

const SPACE: &str = "The space in the label is a symbol, as it is to JFLAP";

fn sequence(text: &str) -> String {
    label::literal(&Symbols::Characters.split(text).collect::<Vec<_>>(), Symbols::Characters)
}

/// JFLAP takes the first and third characters after a bracket as the bounds of a range.
fn jflap_range(read: &str) -> Option<Vec<String>> {
    let (_, inside) = read.split_once('[')?;
    let first = inside.chars().next()?;
    let last = inside.chars().nth(2)?;
    range(first, last).ok()
}

/// Our label for what JFLAP takes this one to mean.
pub(super) fn as_jflap_reads(read: &str) -> String {
    match jflap_range(read) {
        Some(members) => label::folded(members.iter().map(String::as_str), Symbols::Characters).join(", "),
        None => sequence(read),
    }
}

/// The label as its author meant it, and whether JFLAP reads it otherwise.
pub(super) fn as_meant(read: &str) -> (Translated, bool) {
    if read.is_empty() {
        return (Translated { text: "ε".into(), remark: None }, false);
    }
    if read.trim().is_empty() {
        return (Translated { text: sequence(read), remark: Some(SPACE) }, false);
    }
    let translated = translate(read, Symbols::Characters);
    let meant = label::parse(&translated.text, Symbols::Characters).unwrap_or_default();
    let is_text = matches!(&meant[..], [Alternative::Sequence(symbols)] if symbols.concat() == read.trim());
    if is_text && read.trim() != read {
        return (Translated { text: sequence(read), remark: Some(SPACE) }, false);
    }
    let differs = label::parse(&as_jflap_reads(read), Symbols::Characters).is_ok_and(|literal| literal != meant);
    let letters: BTreeSet<char> = read.chars().filter(|c| c.is_alphabetic()).collect();
    let is_prose = letters.len() > 3 || (read.contains([' ', '[', '(', ';']) && read.len() > 2);
    let remark = match &meant[..] {
        _ if is_text && is_prose => {
            Some("Kept as characters to be read in turn, though it may only describe the input")
        }
        _ if !differs => None,
        [Alternative::Sequence(symbols)] if symbols.is_empty() => {
            Some("Read as an empty move, where JFLAP reads ordinary symbols")
        }
        _ if read.starts_with('[') && read.ends_with(']') => {
            Some("Read as a whole class of symbols, which JFLAP does not do")
        }
        [_, _, ..] if read.contains(',') => Some("Commas were read as “or”, where JFLAP reads every character in turn"),
        [_, _, ..] => Some("Read as alternatives, where JFLAP reads every character in turn"),
        _ => translated.remark.or(Some("Read as a course means it, where JFLAP reads every character in turn")),
    };
    (Translated { remark, ..translated }, differs)
}
