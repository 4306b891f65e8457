//! Quotation marks, inside which no sign of a grammar has its meaning.

use std::ops::Range;

use crate::text::unquote;

/// The quoted terminal that `text` starts with, and what follows it.
pub(super) fn leading_quotation(text: &str) -> Option<(String, &str)> {
    let closing = match text.chars().next()? {
        '"' => return unquote(text),
        '\'' => '\'',
        '“' => '”',
        '‘' => '’',
        _ => return None,
    };
    let (inside, rest) = text[text.ceil_char_boundary(1)..].split_once(closing)?;
    Some((inside.to_owned(), rest))
}

/// Where the quotations stand, with their marks. One that is never closed runs to the end.
fn quotations(text: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    let mut follows_name = false;
    for (place, c) in text.char_indices() {
        if found.last().is_some_and(|last| last.contains(&place)) {
            continue;
        }
        let is_prime = c == '\'' && follows_name;
        follows_name = is_prime || c.is_alphanumeric() || c == '}';
        if matches!(c, '"' | '\'' | '“' | '‘') && !is_prime {
            let rest = leading_quotation(&text[place..]).map_or("", |(_, rest)| rest);
            found.push(place..text.len() - rest.len());
        }
    }
    found
}

/// The text with `outside` applied to what is not quoted, and `inside` to each quotation.
pub(super) fn rewritten(text: &str, outside: impl Fn(&str) -> String, inside: impl Fn(&str) -> String) -> String {
    let mut result = String::new();
    let mut done = 0;
    for span in quotations(text) {
        result += &outside(&text[done..span.start]);
        done = span.end;
        result += &inside(&text[span]);
    }
    result + &outside(&text[done..])
}

/// The text with each quotation overwritten by `"`. A sign that is found in it has the same offset in the text.
pub(super) fn masked(text: &str) -> String {
    rewritten(text, str::to_owned, |quotation| "\"".repeat(quotation.len()))
}

/// The pieces between the separators that are not quoted.
pub(super) fn split_unquoted(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (place, separator) in masked(text).match_indices(is_separator) {
        pieces.push(&text[start..place]);
        start = place + separator.len();
    }
    pieces.push(&text[start..]);
    pieces
}
