//! The signs of a course and their look-alikes: the one list of each.

use super::tex::untex;
use super::unicode::{plain_letters, unstyled};
use crate::text::lone_char;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    EmptyWord,
    EmptySet,
    Alphabet,
    Union,
    Concatenation,
    Star,
    Intersection,
    Difference,
    SymmetricDifference,
    Complement,
}

/// For each sign: what means it wherever it stands, and the letters and signs that people borrow for it.
const CHARACTERS: [(Sign, &str, &str); 10] = [
    (Sign::EmptyWord, "εϵɛλΛƐℇԑԐ", "∈∊єЄℰ"),
    (Sign::EmptySet, "∅⌀⦰Ø", "øφϕΦɸ"),
    (Sign::Alphabet, "Σ∑Ʃ", ""),
    (Sign::Union, "|∪∨∣¦│⋃⋁ǀ⎮❘", ""),
    (Sign::Concatenation, "·∘◦∙⋅•○⚬‧・", "°"),
    (Sign::Star, "*∗⋆★☆✱⁎﹡✻✳⃰", ""),
    (Sign::Intersection, "∩∧⋂⋀", ""),
    (Sign::Difference, "∖⧵", ""),
    (Sign::SymmetricDifference, "⊕△∆", ""),
    (Sign::Complement, "¬∁", ""),
];

/// Upper and lower case are alike in these.
const EMPTY_WORD_NAMES: [&str; 4] = ["eps", "epsilon", "varepsilon", "lambda"];
/// What programs write for the empty word.
const EMPTY_WORD_CODES: [&str; 8] =
    ["<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@", "&epsilon;", "&epsi;", "&varepsilon;", "&lambda;"];

impl Sign {
    pub(crate) fn of_char(c: char) -> Option<Self> {
        let c = unstyled(c);
        if c.is_ascii_alphanumeric() {
            return None;
        }
        let (sign, ..) = CHARACTERS.iter().find(|(_, own, borrowed)| own.contains(c) || borrowed.contains(c))?;
        Some(*sign)
    }

    /// The sign that a word such as `eps` names.
    pub(super) fn of_name(name: &str) -> Option<Self> {
        if EMPTY_WORD_NAMES.iter().any(|known| name.eq_ignore_ascii_case(known)) {
            return Some(Self::EmptyWord);
        }
        match name {
            "emptyset" | "varnothing" => Some(Self::EmptySet),
            "Sigma" => Some(Self::Alphabet),
            _ => None,
        }
    }

    /// The sign that the whole text spells: as a character, a name, a program's code or in TeX.
    pub(crate) fn of(text: &str) -> Option<Self> {
        if is_empty_word_code(text) {
            return Some(Self::EmptyWord);
        }
        let text = plain_letters(text);
        let text = if text.len() > 1 && text.contains(['\\', '$']) { untex(&text).text.into() } else { text };
        match lone_char(&text) {
            Some(c) => Self::of_char(c),
            None if text.strip_prefix('{').is_some_and(|rest| rest.trim() == "}") => Some(Self::EmptySet),
            None => Self::of_name(&text),
        }
    }

    /// As a textbook writes it.
    pub(crate) fn letter(self) -> char {
        let row = CHARACTERS.iter().find(|(sign, ..)| *sign == self);
        row.and_then(|(_, own, _)| own.chars().next()).unwrap_or('?')
    }
}

/// Whether the character has a meaning of its own too, so that taking it for a sign is a guess.
pub(crate) fn is_borrowed(c: char) -> bool {
    CHARACTERS.iter().any(|(_, _, borrowed)| borrowed.contains(unstyled(c)))
}

pub(crate) fn is_epsilon(text: &str) -> bool {
    Sign::of(text) == Some(Sign::EmptyWord)
}

/// `<eps>`, `@0@` and the like, which no one would choose as a symbol.
pub(crate) fn is_empty_word_code(text: &str) -> bool {
    EMPTY_WORD_CODES.contains(&text)
}

pub(crate) fn is_dash(c: char) -> bool {
    matches!(c, '-' | '‐' | '‑' | '‒' | '–' | '—' | '―' | '−')
}

/// The arrows to the right. One that contains another comes before it.
pub(crate) const ARROWS: [&str; 14] = ["-->", "->", "==>", "=>", "–>", "—>", "→", "⇒", "➔", "➜", "➝", "⟶", "↦", "🡪"];
