//! AT&T text, as foma and OpenFst use it. Huge machines come this way, so it never passes through a diagram.

mod read;
mod write;

pub(super) use self::read::{read, read_in_blocks};
pub(super) use self::write::{write, write_symbols};
use crate::diagram::cell::Marks;

/// As foma writes an empty move.
const EMPTY: &str = "@0@";
pub(super) const ZERO: &str =
    "The label 0 was read as a symbol, as foma does. OpenFst without a symbol table means ε by it.";
const TAB: &str = "@_TAB_@";
const SPELLED: [(&str, &str); 2] = [("@_SPACE_@", " "), (TAB, "\t")];

pub(super) fn recognises(text: &str) -> bool {
    let numbered = |line: &str| {
        line.split_whitespace().take(2).all(|field| field.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'))
    };
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let Some(first) = lines.next().filter(|line| numbered(line)) else { return false };
    let arc = first.split_whitespace().count() > 2 && !first.starts_with(['\t', ' ']);
    // A table's header over the symbols 0 and 1 is all numbers too, but its rows have marks or names.
    let is_marked = |line: &str| Marks::split(line.trim()).0.start || line.trim_start().starts_with('*');
    !lines.clone().take(50).any(is_marked) && (arc || lines.take(2).all(numbered))
}
