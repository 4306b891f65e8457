//! How states are written in the cells of a transition table, in the inspector and in files.

use std::borrow::Cow;

use crate::automaton::names::member;
use crate::text::{quote, unquote};

const START_MARKS: [&str; 10] = ["\\rightarrow", "\\to ", "-->", "->", "=>", "→", "⇒", "➔", "⟶", ">"];
const ACCEPT_MARKS: [&str; 5] = ["*", "∗", "★", "←", "<-"];
const NOTHING: [&str; 9] = ["", "∅", "Ø", "ø", "-", "–", "—", "{}", "\\emptyset"];

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Marks {
    pub(crate) start: bool,
    pub(crate) accepting: bool,
}

impl Marks {
    /// The marks before and after a name, and the name.
    pub(crate) fn split(mut text: &str) -> (Self, &str) {
        let mut marks = Self::default();
        loop {
            let strip = |signs: &[&str], trailing: bool| {
                signs.iter().find_map(|sign| text.strip_prefix(sign).or(text.strip_suffix(sign).filter(|_| trailing)))
            };
            let (start, accepting, rest) =
                match (strip(&["↔", "<->"], false), strip(&START_MARKS, false), strip(&ACCEPT_MARKS, true)) {
                    (Some(rest), ..) => (true, true, rest),
                    (_, Some(rest), _) => (true, false, rest),
                    (.., Some(rest)) => (false, true, rest),
                    _ => return (marks, text),
                };
            marks = Self { start: marks.start || start, accepting: marks.accepting || accepting };
            text = rest.trim();
        }
    }
}

/// A name, quoted if a reader could take it for a mark, a list or no state at all.
pub(crate) fn name(name: &str) -> Cow<'_, str> {
    let blank = name != "∅" && NOTHING.contains(&name);
    if Marks::split(name).1 != name || blank || name.trim() != name || name.contains(';') {
        quote(name).into()
    } else {
        member(name)
    }
}

/// One state by its name in a DFA's table, and a set in any other. `exists` tells whether a state has some name.
pub(crate) fn write(targets: &[String], deterministic: bool, exists: impl Fn(&str) -> bool) -> String {
    let set = |each: &dyn Fn(&str) -> String| {
        format!("{{{}}}", targets.iter().map(|target| each(target)).collect::<Vec<_>>().join(","))
    };
    match targets {
        [] => if deterministic || exists("∅") { "-" } else { "∅" }.into(),
        [only] if deterministic => name(only).into_owned(),
        _ => Some(set(&|target| name(target).into_owned())).filter(|text| !exists(text)).unwrap_or_else(|| set(&quote)),
    }
}

/// Splits at the commas and semicolons outside brackets and quotes.
pub(super) fn split(text: &str) -> Vec<&str> {
    let (mut pieces, mut depth, mut first, mut rest) = (Vec::new(), 0, 0, text);
    while let Some(c) = rest.chars().next() {
        let place = text.len() - rest.len();
        depth += i32::from(matches!(c, '{' | '(')) - i32::from(matches!(c, '}' | ')'));
        if matches!(c, ',' | ';') && depth == 0 {
            pieces.push(text[first..place].trim());
            first = place + 1;
        }
        rest = unquote(rest).map_or(&rest[c.len_utf8()..], |(_, after)| after);
    }
    pieces.push(text[first..].trim());
    pieces
}

/// The name that this text spells.
pub(crate) fn unquoted(text: &str) -> String {
    unquote(text).filter(|(_, rest)| rest.is_empty()).map_or_else(|| text.to_owned(), |(name, _)| name)
}

/// The names in a cell. A text that is the name of a state means that state, though it look like a set.
pub(crate) fn read(text: &str, exists: impl Fn(&str) -> bool) -> Vec<String> {
    let text = text.trim();
    if exists(text) && name(text) == text {
        return vec![text.to_owned()];
    }
    if NOTHING.contains(&text) || ["φ", "ϕ", "Φ"].contains(&text) {
        return Vec::new();
    }
    let inside = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).filter(|_| split(text).len() == 1);
    let names = |piece: &str| {
        let words: Vec<&str> = piece.split_whitespace().collect();
        let spaced = !exists(piece) && words.iter().all(|word| exists(word));
        if spaced { words.into_iter().map(str::to_owned).collect() } else { vec![unquoted(piece)] }
    };
    let listed: Vec<String> = split(inside.unwrap_or(text)).into_iter().flat_map(names).collect();
    // People space and order the name of a subset as they please, and sometimes leave a comma in a name unquoted.
    if listed.iter().all(|name| exists(name)) {
        return listed;
    }
    let mut sorted = listed.clone();
    sorted.sort();
    let whole = [text.to_owned(), text.replace(' ', ""), format!("{{{}}}", sorted.join(","))]
        .into_iter()
        .find(|whole| exists(whole));
    whole.map_or(listed, |whole| vec![whole])
}
