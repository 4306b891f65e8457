//! Writing labels so that they read back the same.

use std::collections::HashSet;

use super::list::{alternatives_of, items, normalized};
use super::{Alternative, parse};
use crate::notation::class::is_ellipsis;
use crate::notation::{Empty, Symbols, composed, is_borrowed, is_epsilon};
use crate::text::{is_unprintable, lone_char, quote};

/// Text for these symbols in turn, quoted if it would otherwise mean something else in a list.
pub(crate) fn literal(sequence: &[impl AsRef<str>], symbols: Symbols) -> String {
    let pieces: Vec<String> = sequence.iter().map(|piece| piece.as_ref().to_owned()).collect();
    if pieces.is_empty() {
        return "ε".into();
    }
    let text = pieces.join(symbols.separator());
    // These would reach into the neighbours in a list.
    let reaches_out = |c| matches!(c, ',' | '、' | '"' | '“' | '„' | '{' | '}') || is_unprintable(c);
    let balanced = |open, close| text.matches(open).count() == text.matches(close).count();
    let is_lone = lone_char(&text).is_some();
    let fits_a_list = !text.contains(reaches_out)
        && !is_ellipsis(&text)
        && !matches!(&*text, "'" | "‘" | "`")
        && (is_lone || (balanced('(', ')') && balanced('[', ']') && !text.contains(['$', '\\'])));
    let reads_back = || parse(&text, symbols) == Ok(vec![Alternative::Sequence(pieces.clone())]);
    if fits_a_list && reads_back() {
        return text;
    }
    // In one quotation, an accent would join the letter before it.
    if symbols == Symbols::Characters && composed(&text) == text {
        return quote(&text);
    }
    pieces.iter().map(|piece| quote(piece)).collect::<Vec<_>>().join(" ")
}

/// The label in a form that can stand in a list.
fn explicit(text: &str) -> String {
    match text.trim() {
        "" => "ε".to_owned(),
        lone @ ("," | "\"") => quote(lone),
        text => text.to_owned(),
    }
}

/// The label in a form that a comma and more alternatives may follow; `not a` would swallow them.
pub(crate) fn closed(text: &str, symbols: Symbols) -> String {
    match parse(text, symbols) {
        Ok(all) if matches!(all.last(), Some(Alternative::AnyBut(excluded)) if !excluded.is_empty()) => {
            spell(&all, symbols)
        }
        _ => explicit(text),
    }
}

/// One label that offers the alternatives of all.
pub(crate) fn join(labels: &[impl AsRef<str>], symbols: Symbols) -> String {
    let mut seen = HashSet::new();
    let mut all = Vec::new();
    let mut readable = true;
    // The labels that add an alternative, or that cannot be read.
    let mut needed: Vec<&str> = Vec::new();
    for text in labels.iter().map(AsRef::as_ref) {
        let Ok(own) = parse(text, symbols) else {
            readable = false;
            needed.push(text);
            continue;
        };
        let before = all.len();
        all.extend(own.into_iter().filter(|alternative| seen.insert(alternative.clone())));
        if all.len() > before {
            needed.push(text);
        }
    }
    if let [only] = needed[..] {
        return only.to_owned();
    }
    let joined = needed.into_iter().map(explicit).collect::<Vec<_>>().join(", ");
    // `not a` would swallow what follows it, so such a label is written anew.
    let faithful = || parse(&joined, symbols).is_ok_and(|read| HashSet::from_iter(read) == seen);
    if !readable || faithful() { joined } else { spell(&all, symbols) }
}

pub(crate) fn spell(alternatives: &[Alternative], symbols: Symbols) -> String {
    if alternatives.is_empty() {
        return "∅".into();
    }
    let one = |alternative: &Alternative| match alternative {
        Alternative::Sequence(sequence) => literal(sequence, symbols),
        Alternative::AnyBut(excluded) => any_but(excluded.iter().map(String::as_str), symbols),
    };
    alternatives.iter().map(one).collect::<Vec<_>>().join(", ")
}

pub(crate) fn any_but<'a>(excluded: impl Iterator<Item = &'a str>, symbols: Symbols) -> String {
    let items = folded(excluded, symbols);
    // Without the space `[,]` would be a class.
    let list = items.join(if items.iter().any(|item| item == "[") { ", " } else { "," });
    if list.is_empty() { "Σ".into() } else { format!("Σ-{{{list}}}") }
}

/// The items of a list of sorted symbols, with long runs folded into ranges.
pub(crate) fn folded<'a>(sorted: impl Iterator<Item = &'a str>, symbols: Symbols) -> Vec<String> {
    /// Books write `0, 1, 2` and `a, b, c, d` out.
    const SHORTEST_RANGE: usize = 5;
    let code = |text: &str| lone_char(text).filter(char::is_ascii_alphanumeric).map(u32::from);
    let sorted: Vec<&str> = sorted.collect();
    let is_next = |a: &&str, b: &&str| code(a).is_some_and(|a| code(b) == Some(a + 1));
    let mut items = Vec::new();
    for run in sorted.chunk_by(is_next) {
        if let [first, .., last] = run
            && run.len() >= SHORTEST_RANGE
        {
            items.push(format!("{first}-{last}"));
            continue;
        }
        for &text in run {
            items.push(if code(text).is_some() { text.to_owned() } else { literal(&[text], symbols) });
        }
    }
    items
}

/// The empty moves among a label's alternatives, as they are spelled. `text` must be normalized.
fn empty_moves(text: &str) -> impl Iterator<Item = &str> {
    let pieces = items(text).into_iter().flat_map(|item| alternatives_of(item, Symbols::Named));
    pieces.filter(|piece| is_epsilon(piece))
}

/// The letter that the label writes for an empty move, if it has one.
pub(crate) fn empty_letter(text: &str) -> Option<Empty> {
    empty_moves(&normalized(text.trim())).next().map(Empty::of)
}

fn with_empty_moves<'a>(text: &'a str, respell: impl Fn(&'a str) -> &'a str) -> String {
    let mut out = String::new();
    let mut done = 0;
    for piece in empty_moves(text) {
        // The piece is a slice of the text.
        let start = piece.as_ptr() as usize - text.as_ptr() as usize;
        out += &text[done..start];
        out += respell(piece);
        done = start + piece.len();
    }
    out + &text[done..]
}

/// The label with this letter for each empty move.
pub(crate) fn with_empty(text: &str, empty: Empty) -> String {
    match &*normalized(text.trim()) {
        "" if empty == Empty::Lambda => empty.letter().into(),
        plain if empty_moves(plain).next().is_some() => with_empty_moves(plain, |_| empty.letter()),
        _ => text.to_owned(),
    }
}

/// The label as it is drawn: as typed, but with TeX set and every empty move a letter.
pub(crate) fn shown(text: &str) -> String {
    match &*normalized(text.trim()) {
        "" => "ε".into(),
        plain => with_empty_moves(plain, |piece| {
            if matches!(piece, "ϵ" | "Λ") || lone_char(piece).is_some_and(is_borrowed) {
                piece
            } else {
                Empty::of(piece).letter()
            }
        }),
    }
}
