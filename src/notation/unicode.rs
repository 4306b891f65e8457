//! Characters that Unicode has more than one code for.

use std::borrow::Cow;

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc, is_nfc_quick};

/// Composed and decomposed accents are one symbol.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

/// Whether [`composed`] may join the character to the one before it, or swap the two.
pub(super) fn is_composable(c: char) -> bool {
    canonical_combining_class(c) != 0 || is_nfc_quick(std::iter::once(c)) != IsNormalized::Yes
}

/// The everyday form of a letter that a slide or a formula editor has styled, such as 𝑎, 𝜀 or Ａ.
pub(super) fn unstyled(c: char) -> char {
    match c {
        // Mathematical alphanumerics, with the italic h that Unicode keeps elsewhere, and the full-width forms.
        '\u{1d400}'..='\u{1d7ff}' | 'ℎ' | '\u{ff01}'..='\u{ff5e}' => std::iter::once(c).nfkc().next().unwrap_or(c),
        // The Symbol font's letters, as they come from Word and PowerPoint.
        '\u{f065}' => 'ε',
        '\u{f06c}' => 'λ',
        '\u{f04c}' => 'Λ',
        '\u{f053}' => 'Σ',
        '\u{f064}' => 'δ',
        '\u{f0c6}' => '∅',
        '\u{f0c7}' => '∩',
        '\u{f0c8}' => '∪',
        '\u{f0ae}' => '→',
        '\u{f02a}' => '*',
        '\u{f02b}' => '+',
        c => c,
    }
}

/// What copying from a page or a formula brings along unseen.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}')
}

/// The text with everyday letters, and without what cannot be seen.
pub(crate) fn plain_letters(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    text.chars().filter(|&c| !is_invisible(c)).map(unstyled).collect()
}

/// The value of a digit such as ².
pub(super) fn raised_digit(c: char) -> Option<usize> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|raised| raised == c)
}

/// `A_{10}` as `A_10`, so that both spell one name.
pub(crate) fn without_subscript_braces(text: &str) -> String {
    let mut pieces = text.split("_{");
    let mut unbraced = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        unbraced.push('_');
        unbraced += &piece.replacen('}', "", 1);
    }
    unbraced
}
