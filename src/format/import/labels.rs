//! Labels that were written for another program. They are in our label language wherever that gives them a likely
//! meaning, and plain text otherwise: `[ready]` is no class there, and `not ready` no exception.

use crate::notation::label::{self, Alternative, DoubtKind};
use crate::notation::{Symbols, bounds};
use crate::text::lone_char;

const NEGATION: &str =
    "Σ and negations cover only the symbols that the machine mentions, unless you declare an alphabet";

#[derive(Default)]
pub(in crate::format) struct Translated {
    /// In our label language.
    pub(in crate::format) text: String,
    /// How it was read, where that needs saying.
    pub(in crate::format) remark: Option<&'static str>,
}

/// `[a-z_]`, `[eE]` and `[+-]`, but not `[digit]` or `[x>0]`.
fn is_like_a_class(text: &str) -> bool {
    let inside = text.trim_start_matches('[').trim_start_matches('^').trim_end_matches(']');
    let is_word =
        inside.len() > 3 && inside.chars().all(|c| c.is_alphabetic() || c == ' ') && !inside.chars().is_sorted();
    let has_range = inside.as_bytes().windows(3).any(|three| three[1] == b'-' && three[0].is_ascii_alphanumeric());
    let is_uniform =
        inside.chars().all(|c| c.is_alphanumeric() || ", _".contains(c)) || !inside.contains(char::is_alphanumeric);
    !is_word && (has_range || is_uniform || inside.starts_with([':', '\\']))
}

/// Whether an author who never heard of our label language would mean this by the text.
fn is_likely(text: &str, read: &[Alternative]) -> bool {
    let is_alike = |(a, b): (char, char)| {
        (a.is_numeric() && b.is_numeric())
            || (a.is_alphabetic() && b.is_alphabetic() && a.is_lowercase() == b.is_lowercase())
    };
    match read {
        _ if lone_char(text).is_some() || text.starts_with(['"', '\'']) => true,
        _ if text.starts_with('[') => is_like_a_class(text),
        [Alternative::AnyBut(excluded)] => {
            !text.starts_with(char::is_lowercase) || excluded.iter().all(|symbol| lone_char(symbol).is_some())
        }
        [Alternative::Sequence(_)] if !text.starts_with(['{', '“']) => !text.contains(char::is_whitespace),
        _ => bounds(text).is_none_or(is_alike),
    }
}

fn doubtful(text: &str, symbols: Symbols) -> Option<&'static str> {
    match label::doubt(text, symbols)?.kind {
        DoubtKind::Output => Some("Read as plain symbols, though this looks like an output or a stack operation"),
        DoubtKind::Expression => Some("Read as plain symbols, though this looks like a regular expression"),
        _ => None,
    }
}

impl Translated {
    fn add(&mut self, text: &str, remark: Option<&'static str>) {
        if !self.text.is_empty() {
            self.text += ", ";
        }
        self.text += text;
        self.remark = self.remark.or(remark);
    }

    fn add_alternative(&mut self, text: &str, symbols: Symbols) {
        let words: Vec<&str> = text.split_whitespace().collect();
        match label::parse(text, symbols).ok().filter(|read| is_likely(text, read)).as_deref() {
            Some([Alternative::Sequence(symbols_read)]) if !symbols_read.is_empty() => {
                let literal = label::literal(symbols_read, symbols);
                // Quotation marks would hide the doubt.
                let remark = if literal.starts_with('"') { doubtful(text, symbols) } else { None };
                self.add(&literal, remark);
            }
            Some([Alternative::AnyBut(_)]) => self.add(&label::closed(text, symbols), Some(NEGATION)),
            Some(_) => self.add(text, None),
            None if words.len() > 1 && words.iter().all(|word| lone_char(word).is_some_and(char::is_alphanumeric)) => {
                self.add(&words.join(", "), Some("Spaces were read as “or”"));
            }
            None => self.add_text(text, symbols),
        }
    }

    fn add_text(&mut self, text: &str, symbols: Symbols) {
        let pieces: Vec<&str> = if symbols == Symbols::Named { vec![text] } else { symbols.split(text).collect() };
        let describes = text.starts_with(['[', 'Σ']) || bounds(text).is_some();
        let remark = doubtful(text, symbols)
            .or(describes.then_some("Read as plain text, though it may only describe the input"));
        self.add(&label::literal(&pieces, symbols), remark);
    }
}

/// Each line holds alternatives too. A blank label is an empty move.
pub(in crate::format) fn translate(written: &str, symbols: Symbols) -> Translated {
    let mut translated = Translated::default();
    for line in written.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let line = label::normalized(line);
        let items = label::items(&line);
        let whole = label::parse(&line, symbols).unwrap_or_default();
        let is_exception = matches!(whole[..], [Alternative::AnyBut(_)]) && is_likely(&line, &whole);
        let pieces: Vec<&str> = items.iter().flat_map(|item| label::alternatives_of(item, symbols)).collect();
        let has_ellipsis =
            pieces.len() > 2 && !whole.is_empty() && pieces.iter().any(|piece| matches!(*piece, "..." | "…" | "⋯"));
        if is_exception {
            translated.add_alternative(&line, symbols);
        } else if has_ellipsis {
            translated.add(&line, None);
        } else {
            for alternative in pieces.iter().filter(|piece| !piece.is_empty()) {
                translated.add_alternative(alternative, symbols);
            }
            // A comma that ends a line separates; one that begins it, or follows another, is a symbol.
            if items[..items.len() - 1].contains(&"") {
                translated.add("\",\"", None);
            }
        }
    }
    translated
}

/// The symbols that the labels have if each word is one.
pub(super) fn names_in<'a>(labels: impl Iterator<Item = &'a str>) -> Vec<String> {
    let distinct: hashbrown::HashSet<&str> = labels.collect();
    let read =
        distinct.into_iter().flat_map(|text| label::parse(&translate(text, Symbols::Named).text, Symbols::Named));
    read.flatten().flat_map(|alternative| alternative.mentioned().to_vec()).collect()
}

/// What a label does besides reading, by its shape.
#[derive(Clone, Copy, PartialEq)]
enum Effect {
    MovesHead,
    UsesStack,
    Writes,
}

fn effect(text: &str) -> Option<Effect> {
    let text = text.replace("->", "→").replace(['⟶', '↦'], "→").replace('∣', "|");
    let parts: Vec<&str> =
        text.split([',', ';', '/', '→', '|', ':']).map(|part| part.trim_matches([' ', '(', ')'])).collect();
    let signs: String = text.chars().filter(|c| ",;/→|:".contains(*c)).collect();
    let is_stack = |part: &&str| part.starts_with(|c: char| c.is_uppercase() || "$#⊥".contains(c));
    match (&*signs, &parts[..]) {
        _ if parts.contains(&"") => None,
        (_, [_, _, .., "L" | "R"]) if signs.contains(['/', '→', ';', ':']) || signs == ",," => {
            Some(Effect::MovesHead)
        }
        (",/" | ",→" | ",;" | ";/" | ";→" | ",|" | ",:" | ";;" | "//", _) => Some(Effect::UsesStack),
        (",,", [_, stack @ ..]) if stack.iter().any(is_stack) && !is_stack(&parts[0]) => Some(Effect::UsesStack),
        _ if signs.split(',').all(|pair| matches!(pair, "/" | "|" | ":")) => Some(Effect::Writes),
        _ => None,
    }
}

/// The kind of machine that most of these labels belong to, if that is not a finite automaton.
pub(super) fn other_kind<'a>(labels: impl Iterator<Item = &'a str>, has_accepting: bool) -> Option<&'static str> {
    let first_lines = labels.filter_map(|text| text.lines().map(str::trim).find(|line| !line.is_empty()));
    let effects: Vec<Option<Effect>> = first_lines.map(effect).collect();
    let count = |wanted: Effect| effects.iter().filter(|effect| **effect == Some(wanted)).count();
    if 2 * count(Effect::MovesHead) > effects.len() {
        Some("a Turing machine")
    } else if 2 * count(Effect::UsesStack) > effects.len() {
        Some("a pushdown automaton")
    } else if effects.len() > 1 && count(Effect::Writes) == effects.len() && !has_accepting {
        Some("a Mealy machine or a transducer")
    } else {
        None
    }
}

/// Whether every label is `input|output`, by the two sides having no symbol in common.
pub(super) fn have_outputs<'a>(labels: impl Iterator<Item = &'a str>) -> bool {
    let mut inputs = hashbrown::HashSet::new();
    let mut outputs = hashbrown::HashSet::new();
    for text in labels {
        let Some((input, output)) = text.split_once(['|', '∣']) else { return false };
        inputs.insert(input.trim());
        outputs.insert(output.trim());
    }
    inputs.len() > 1 && inputs.is_disjoint(&outputs)
}
