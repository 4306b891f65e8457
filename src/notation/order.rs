//! The order in which people list names: q2 before q10.

use std::cmp::Ordering;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Piece {
    /// Without leading zeros, so the longer is the larger.
    Number {
        length: usize,
        digits: Vec<u32>,
    },
    Letter(char),
}

fn digit(c: char) -> Option<u32> {
    match c {
        '₀'..='₉' => Some(c as u32 - '₀' as u32),
        _ => c.to_digit(10),
    }
}

/// The marks of a subscript do not count, so `q_2`, `q₃` and `q_{10}` are in order.
fn pieces(name: &str) -> impl Iterator<Item = Piece> {
    let mut chars = name.chars().filter(|c| !matches!(c, '_' | '{' | '}' | '$')).peekable();
    std::iter::from_fn(move || {
        if digit(*chars.peek()?).is_none() {
            return chars.next().map(Piece::Letter);
        }
        let mut digits = Vec::new();
        while let Some(digit) = chars.peek().copied().and_then(digit) {
            chars.next();
            if digit != 0 || !digits.is_empty() {
                digits.push(digit);
            }
        }
        Some(Piece::Number { length: digits.len(), digits })
    })
}

/// Letters run out after Z and go on with AA, so such names come last, the shorter first.
fn letter_count(name: &str) -> usize {
    if matches!(name.len(), 2 | 3) && name.bytes().all(|byte| byte.is_ascii_uppercase()) { name.len() } else { 0 }
}

pub(crate) fn natural_order(first: &str, second: &str) -> Ordering {
    letter_count(first)
        .cmp(&letter_count(second))
        .then_with(|| pieces(first).cmp(pieces(second)))
        .then_with(|| first.cmp(second))
}

/// A subset, a pair or a class, as a construction names its states.
pub(crate) fn is_compound(name: &str) -> bool {
    name.starts_with(['{', '(', '['])
}

/// The places of the names in the order that a table lists them. Subsets and pairs stay in the order of their discovery.
pub(crate) fn listing_order(names: &[impl AsRef<str>]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..names.len()).collect();
    if !names.iter().any(|name| is_compound(name.as_ref())) {
        order.sort_by(|&a, &b| natural_order(names[a].as_ref(), names[b].as_ref()));
    }
    order
}
