//! What people put around a whole expression: a name, a programmer's slashes, or TeX's dollars.

use std::ops::Range;

use super::error::{Cause, SyntaxError};
use super::remark::{Guess, Guesses};
use crate::notation::tex::has_command;
use crate::text::{inside_brackets, lone_char};

const AROUND: Guess = Guess {
    sentence: "is read as no part of the expression. For symbols, put the whole expression in brackets.",
    others: &[],
};

/// The lengths, in bytes, of what stands before and after the expression.
struct Margins {
    before: usize,
    after: usize,
}

/// `L = …` or `r1 = …`.
fn named(text: &str) -> Option<Margins> {
    let (name, _) = text.split_once('=').filter(|(_, rest)| !rest.trim().is_empty() && !rest.contains('='))?;
    let index = name.trim_end().strip_prefix(char::is_alphabetic)?;
    let is_index = index.chars().all(|c| c.is_numeric() || "_{}'".contains(c))
        || (name.starts_with("L(") && index.ends_with(')') && index.len() < 8);
    let is_name = is_index && (name.ends_with(' ') || name.starts_with(['L', 'R']));
    is_name.then_some(Margins { before: name.len() + 1, after: 0 })
}

/// `L(…)`, but not `L(a)(b)`.
fn language_of(text: &str) -> Option<Margins> {
    let inside = inside_brackets(text.strip_prefix('L')?, '(', ')')?;
    if inside.contains('L') { None } else { Some(Margins { before: 2, after: 1 }) }
}

/// `/…/g`, Markdown's backticks, and `\A…\z`.
fn delimited(text: &str) -> Option<Margins> {
    let without_flags = text.trim_end_matches(['g', 'i', 'm', 's', 'u']);
    let margins = |(open, close): (&str, &str)| {
        let whole = if open == "/" { without_flags } else { text };
        let inside = whole.strip_prefix(open)?.strip_suffix(close)?;
        let is_one_piece = !inside.replace("\\/", "").contains(close) && !inside.ends_with('\\');
        // `/\*a*\*/` and `/"*"…` describe a comment of C, slashes and all.
        let is_comment = open == "/" && inside.trim_start_matches(['\\', '"', '[', ' ']).starts_with('*');
        let is_wrapping = is_one_piece && !is_comment && !inside.trim().is_empty();
        is_wrapping.then(|| Margins { before: open.len(), after: text.len() - open.len() - inside.len() })
    };
    [("/", "/"), ("`", "`"), ("\\A", "\\z"), ("\\A", "\\Z")].into_iter().find_map(margins)
}

fn margins(text: &str) -> Option<Margins> {
    delimited(text).or_else(|| named(text)).or_else(|| language_of(text))
}

/// Whether a part of the text would be taken for a wrapping.
pub(crate) fn is_wrapped(text: &str) -> bool {
    margins(text).is_some()
}

/// Whether a `^` follows something that it could raise to a power.
pub(super) fn has_power(text: &str) -> bool {
    text.match_indices('^').any(|(place, _)| place > 0 && !text[..place].ends_with(['[', '\\', '|', '(', '"']))
}

/// The dollars or the `\(…\)` of TeX.
fn mathematics(text: &str) -> Option<Margins> {
    let margins = |(open, close): (&str, &str)| {
        let inside = text.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.trim().is_empty())?;
        // `\(a\)` is a programmer's brackets as symbols, unless something else in it is TeX.
        let is_tex = open.starts_with('$') || has_command(inside) || has_power(inside);
        (is_tex && !inside.ends_with('\\')).then_some(Margins { before: open.len(), after: close.len() })
    };
    [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")].into_iter().find_map(margins)
}

/// `{w | w ends in a}`, which describes a language in words.
fn is_description(text: &str) -> bool {
    let mut words = text.trim_start_matches('\\').strip_prefix('{').unwrap_or_default().split_whitespace();
    match (words.next().filter(|variable| lone_char(variable).is_some()), words.next()) {
        (Some(_), Some("∈" | "\\in")) => true,
        (Some(variable), Some("|" | ":" | "∣" | "\\mid")) => words.next() == Some(variable) && words.count() > 1,
        _ => false,
    }
}

fn trimmed(text: &str, span: Range<usize>) -> Range<usize> {
    let start = span.end - text[span.clone()].trim_start().len();
    start..start + text[span].trim().len()
}

/// Where the expression itself stands, and whether that is inside TeX's mathematics.
pub(super) fn unwrap(text: &str, guesses: &mut Guesses) -> Result<(Range<usize>, bool), SyntaxError> {
    const MOST_LAYERS: usize = 3;
    let mut span = 0..text.len();
    let mut is_maths = false;
    for _ in 0..MOST_LAYERS {
        let whole = trimmed(text, span.clone());
        let maths = mathematics(&text[whole.clone()]);
        let is_maths_layer = maths.is_some();
        let Some(Margins { before, after }) = maths.or_else(|| margins(&text[whole.clone()])) else { break };
        span = whole.start + before..whole.end - after;
        if text[span.end..whole.end].contains('i') {
            return Err(SyntaxError::at(text, span.end, Cause::IgnoreCase));
        }
        if is_maths_layer {
            is_maths = true;
        } else {
            guesses.add(AROUND, whole.start..span.start);
        }
    }
    if is_description(text[span.clone()].trim()) {
        return Err(SyntaxError::at(text, span.start, Cause::SetBuilder));
    }
    Ok((span, is_maths))
}
