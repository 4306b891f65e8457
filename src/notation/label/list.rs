//! Taking a label apart: its quotations and brackets, and the signs between its alternatives.

use std::borrow::Cow;

use crate::notation::signs::Sign;
use crate::notation::tex::{is_tex, untex};
use crate::notation::unicode::{composed, plain_letters};
use crate::notation::{Symbols, is_epsilon};
use crate::text::{lone_char, unquote};

/// A quotation or a bracket that is still open after this many bytes is taken for a symbol, which keeps reading linear.
const LONGEST_GROUP: usize = 1 << 16;

/// Reads the quoted text that `text` starts with, and returns what follows it too.
pub(super) fn leading_quote(text: &str) -> Option<(String, &str)> {
    let mut chars = text.chars();
    match chars.next()? {
        '"' => unquote(text),
        '“' | '„' => {
            let rest = chars.as_str();
            let end = rest[..rest.floor_char_boundary(1024)].find(['”', '“'])?;
            Some((rest[..end].to_owned(), &rest[end + '”'.len_utf8()..]))
        }
        // Single marks are primes and apostrophes too, so they quote only one character that stands alone.
        '\'' | '‘' | '`' => {
            let inside = chars.next()?;
            let rest = chars.as_str().strip_prefix(['\'', '’'])?;
            let stands_alone = !rest.starts_with(|c: char| c.is_alphanumeric() || c == '\'');
            stands_alone.then(|| (inside.into(), rest))
        }
        _ => None,
    }
}

/// The length of the brackets that `text` starts with. In `(, )` and `{, a, }` they are symbols of a list.
fn group_length(text: &str) -> Option<usize> {
    let open = text.chars().next().filter(|open| matches!(open, '(' | '[' | '{'))?;
    let close = match open {
        '(' => ')',
        '[' => ']',
        _ => '}',
    };
    if text[1..].trim_start().starts_with(',') && open != '[' {
        return None;
    }
    let head = &text[..text.floor_char_boundary(LONGEST_GROUP)];
    let mut rest = &head[1..];
    let mut depth = 0;
    loop {
        let mut chars = rest.chars();
        match chars.next()? {
            '\\' if open == '[' || chars.as_str().starts_with('"') => _ = chars.next(),
            '"' if open != '[' => chars = unquote(rest).map_or(chars, |(_, after)| after.chars()),
            c if c == close && depth == 0 => return Some(head.len() - chars.as_str().len()),
            c if c == close => depth -= 1,
            c if c == open && (open != '[' || chars.as_str().starts_with(':')) => depth += 1,
            _ => {}
        }
        rest = chars.as_str();
    }
}

/// The opening bracket and what is inside, if the whole text is in one pair of brackets.
pub(super) fn whole_group(text: &str) -> Option<(char, &str)> {
    let whole = group_length(text) == Some(text.len());
    whole.then(|| (char::from(text.as_bytes()[0]), text[1..text.len() - 1].trim()))
}

/// Splits where `separator` finds one outside quotations and brackets. It returns the separator's length.
fn split(text: &str, separator: impl Fn(&str) -> Option<usize>) -> Vec<&str> {
    /// After this many brackets that never close, the rest are not looked into.
    const MOST_UNCLOSED: usize = 16;
    let mut pieces = Vec::new();
    let mut piece_start = 0;
    let mut place = 0;
    let mut unclosed = 0;
    while let Some(c) = text[place..].chars().next() {
        let rest = &text[place..];
        if let Some(length) = separator(rest) {
            pieces.push(text[piece_start..place].trim());
            place += length;
            piece_start = place;
            continue;
        }
        let begins_word = !text[..place].ends_with(|c: char| c.is_alphanumeric() || c == '\\');
        let quoted = if begins_word { leading_quote(rest).map(|(_, after)| rest.len() - after.len()) } else { None };
        // A lone `[` in a list is a symbol, and only the first thing in an item opens a class.
        let is_lone = rest.starts_with("[, ") || (c == '[' && !begins_word);
        let grouped = if unclosed < MOST_UNCLOSED && !is_lone { group_length(rest) } else { None };
        unclosed += usize::from(matches!(c, '(' | '[' | '{') && grouped.is_none());
        place += quoted.or(grouped).unwrap_or(c.len_utf8());
    }
    pieces.push(text[piece_start..].trim());
    pieces
}

/// What stands between a label's commas. A lone comma is itself.
pub(crate) fn items(text: &str) -> Vec<&str> {
    if lone_char(text).is_some() {
        return vec![text];
    }
    split(text, |rest| rest.chars().next().filter(|c| matches!(c, ',' | '、')).map(char::len_utf8))
}

/// The alternatives of `a|b`, `a or b` or `a + b`. A sign that lacks an operand is text, as in `||` and `+=`.
pub(crate) fn alternatives_of(item: &str, symbols: Symbols) -> Vec<&str> {
    if item.len() < 3 {
        return vec![item];
    }
    let bar = |rest: &str| rest.chars().next().filter(|&c| Sign::of_char(c) == Some(Sign::Union)).map(char::len_utf8);
    let word = |rest: &str| [" or ", " OR ", " U "].into_iter().find(|word| rest.starts_with(word)).map(str::len);
    let pieces = split(item, |rest| bar(rest).or(word(rest)));
    let pieces = if pieces.contains(&"") { vec![item] } else { pieces };
    pieces.into_iter().flat_map(|piece| summands(piece, symbols)).collect()
}

/// Splits `a + b`. But `ctrl+c` is one named symbol, and `a + aa*b` an expression that no list can hold.
fn summands(text: &str, symbols: Symbols) -> Vec<&str> {
    let pieces = split(text, |rest| rest.starts_with('+').then_some(1));
    let words_count = symbols == Symbols::Characters || text.contains(" + ");
    let is_operand = |piece: &&str| {
        let is_word = !piece.is_empty() && piece.chars().all(char::is_alphanumeric);
        (is_word && (words_count || lone_char(piece).is_some()))
            || (lone_char(piece).is_some() && text.contains(" + "))
            || is_epsilon(piece)
            || leading_quote(piece).is_some_and(|(_, rest)| rest.is_empty())
    };
    if pieces.len() > 1 && pieces.iter().all(is_operand) { pieces } else { vec![text] }
}

/// The label with TeX and styled letters made plain, outside its quotations. A line of a stack becomes an alternative.
pub(crate) fn normalized(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains(['\\', '$']) {
        return text.into();
    }
    let plain = |piece: &str| {
        let piece = plain_letters(piece);
        if !is_tex(&piece) {
            return piece.into_owned();
        }
        let lines = untex(&piece).text.lines().map(|line| line.trim_end_matches(',')).collect::<Vec<_>>().join(", ");
        let space_before = &piece[..piece.len() - piece.trim_start().len()];
        let space_after = &piece[piece.trim_end().len()..];
        format!("{space_before}{lines}{space_after}")
    };
    let text = composed(text);
    let mut out = String::new();
    let mut rest = &*text;
    while let Some(start) = rest.find('"')
        && let Some((_, after)) = unquote(&rest[start..])
    {
        out += &plain(&rest[..start]);
        out += &rest[start..rest.len() - after.len()];
        rest = after;
    }
    (out + &plain(rest)).into()
}
