//! What labels and test words meant in version 1 of the format, and how to write that now. The rules here are frozen.

use crate::automaton::Alphabet;
use crate::notation::label::{self, Alternative};
use crate::notation::{Symbols, composed, range, tex_sign, word};
use crate::text::{lone_char, unquote};

/// The TeX commands that were read as letters.
const COMMANDS: &str = "alpha beta gamma delta varepsilon epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma \
    tau upsilon varphi phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega emptyset cup cap \
    rightarrow cdot times bot top ldots";
const EMPTY_MOVES: [&str; 8] = ["ε", "ϵ", "ɛ", "λ", "eps", "\\epsilon", "\\varepsilon", "\\lambda"];

pub(in crate::format) const QUOTED: &str =
    "An earlier Statecraft read these labels letter by letter, so quotation marks now keep them so";

/// The label that means now what `text` meant. One that had no meaning stays as it is.
pub(in crate::format) fn label(text: &str, symbols: Symbols) -> String {
    let meant = if text.trim().is_empty() { None } else { list(&composed(text), symbols, false) };
    let Some(meant) = meant else { return text.to_owned() };
    let is_faithful = |text: &str| label::parse(text, symbols).as_ref() == Ok(&meant);
    if is_faithful(text) {
        return text.to_owned();
    }
    // Only the items that changed are written anew, so that a range beside them stays a range.
    let item = |item: &str| match list(&composed(item), symbols, false) {
        Some(meant) if label::parse(item, symbols).as_ref() != Ok(&meant) => label::spell(&meant, symbols),
        _ => item.trim().to_owned(),
    };
    let by_items = text.split(',').map(item).collect::<Vec<_>>().join(", ");
    if is_faithful(&by_items) { by_items } else { label::spell(&meant, symbols) }
}

pub(super) fn had_a_meaning(text: &str, symbols: Symbols) -> bool {
    list(&composed(text), symbols, false).is_some()
}

pub(in crate::format) fn alphabet(text: &str, symbols: Symbols) -> String {
    let inside = text.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let bare = inside.filter(|inside| !inside.trim().starts_with(',')).unwrap_or(text);
    match list(&composed(bare), symbols, true).and_then(single_symbols) {
        Some(meant) if label::parse_alphabet(text, symbols).as_ref() != Ok(&meant) => {
            label::folded(meant.iter().map(String::as_str), symbols).join(", ")
        }
        _ => text.to_owned(),
    }
}

pub(super) fn test_word(text: &str, alphabet: &Alphabet) -> String {
    let word = composed(text);
    let is_empty = matches!(&*word, "ε" | "λ") && alphabet.find(&word).is_none();
    let meant: Vec<&str> = alphabet.symbols.split(if is_empty { "" } else { &word }).collect();
    if alphabet.split(&word) == meant { text.to_owned() } else { word::spell_quoted(&meant) }
}

/// The alternatives of a label. A `nested` list, in an alphabet or an exception, cannot hold an exception.
fn list(text: &str, symbols: Symbols, nested: bool) -> Option<Vec<Alternative>> {
    let mut rest = text.trim();
    let mut alternatives = Vec::new();
    if rest == "," {
        return Some(vec![Alternative::symbol(",")]);
    }
    while !rest.is_empty() {
        rest = item(rest, symbols, nested, &mut alternatives)?.trim_start();
        if !rest.is_empty() {
            rest = rest.strip_prefix(',').map(str::trim_start).filter(|more| !more.is_empty())?;
        }
        if alternatives.len() > 1_000_000 {
            return None;
        }
    }
    Some(alternatives)
}

/// Reads one item of the list into `out`, and returns what follows it.
fn item<'a>(text: &'a str, symbols: Symbols, nested: bool, out: &mut Vec<Alternative>) -> Option<&'a str> {
    if let Some((literal, rest)) = unquote(text) {
        let pieces =
            if symbols == Symbols::Named { vec![literal] } else { literal.chars().map(String::from).collect() };
        out.push(Alternative::Sequence(pieces.into_iter().filter(|piece| !piece.is_empty()).collect()));
        return Some(rest);
    }
    let after_sigma = text.strip_prefix('Σ').or_else(|| text.strip_prefix("\\Sigma")).map(str::trim_start);
    let excluded = after_sigma.and_then(|rest| rest.strip_prefix(['-', '−', '∖', '\\'])).or(text.strip_prefix("not "));
    if !nested && let Some(excluded) = excluded {
        let (members, rest) = braced(excluded.trim())?;
        out.push(Alternative::AnyBut(single_symbols(list(members, symbols, true)?)?));
        return Some(rest);
    }
    let (plain, after) = text.split_at(text.find(',').unwrap_or(text.len()));
    let plain = plain.trim_end();
    let mut chars = plain.chars();
    let ends = chars.next().zip(chars.next_back());
    match plain {
        "" => return None,
        "Σ" | "\\Sigma" => out.push(Alternative::AnyBut(Vec::new())),
        _ if EMPTY_MOVES.contains(&plain) => out.push(Alternative::Sequence(Vec::new())),
        _ if lone_char(plain).is_some() => out.push(Alternative::symbol(plain)),
        _ if plain.starts_with('"') => return None,
        _ if plain.starts_with('[') => {
            let (inside, rest) = text[1..].split_once(']').filter(|(inside, _)| !inside.is_empty())?;
            match inside.strip_prefix('^').filter(|excluded| !excluded.is_empty()) {
                Some(excluded) => out.push(Alternative::AnyBut(class(excluded)?)),
                None => out.extend(class(inside)?.into_iter().map(Alternative::symbol)),
            }
            return Some(rest);
        }
        _ if matches!(chars.as_str().trim(), "-" | ".." | "–" | "…" | "...") => {
            let (first, last) = ends?;
            out.extend(range(first, last).ok()?.into_iter().map(Alternative::symbol));
        }
        _ => {
            let letters = with_letters(plain);
            let pieces = symbols.split(&letters).filter(|piece| !piece.trim().is_empty());
            out.push(Alternative::Sequence(pieces.map(String::from).collect()));
        }
    }
    Some(after)
}

/// What is in the braces and what follows them. Without braces, the whole text is inside.
fn braced(text: &str) -> Option<(&str, &str)> {
    let Some(inside) = text.strip_prefix('{').filter(|inside| !inside.is_empty()) else { return Some((text, "")) };
    let mut rest = inside;
    while !rest.starts_with('}') {
        let first = rest.chars().next()?;
        rest = unquote(rest).map_or(&rest[first.len_utf8()..], |(_, after)| after);
    }
    Some((&inside[..inside.len() - rest.len()], &rest[1..]))
}

fn class(inside: &str) -> Option<Vec<String>> {
    let chars: Vec<char> = inside.chars().collect();
    let mut rest = &chars[..];
    let mut members = Vec::new();
    while members.len() <= 4096 {
        rest = match rest {
            [] => return Some(members),
            ['\\', '-', rest @ ..] => {
                members.push("-".into());
                rest
            }
            [first, '-', last, rest @ ..] => {
                members.extend(range(*first, *last).ok()?);
                rest
            }
            [',', ' ', rest @ ..] if !members.is_empty() && !rest.is_empty() => rest,
            ['\\', member, rest @ ..] | [member, rest @ ..] => {
                members.push(member.to_string());
                rest
            }
        };
    }
    None
}

fn with_letters(text: &str) -> String {
    let mut pieces = text.split('\\');
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_at(piece.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(piece.len()));
        let was_known = COMMANDS.split(' ').any(|known| known == name);
        match tex_sign(name) {
            Some(letter) if was_known => out += &format!("{letter}{rest}"),
            _ => out += &format!("\\{piece}"),
        }
    }
    out
}

fn single_symbols(alternatives: Vec<Alternative>) -> Option<Vec<String>> {
    let single = |alternative| match alternative {
        Alternative::Sequence(mut symbols) if symbols.len() == 1 => symbols.pop(),
        _ => None,
    };
    alternatives.into_iter().map(single).collect()
}
