//! A line of letters cut into words that each have one face and one direction, in their order on the page.

use unicode_bidi::{Level, ParagraphBidiInfo};
use unicode_normalization::char::is_combining_mark;

use super::accent::Accent;
use super::fonts::{self, FaceId, Font};
use super::markup::{Letter, PRIME};

/// Stands for a character that no font has.
const REPLACEMENT: char = '\u{fffd}';

pub(super) struct Word {
    pub(super) text: String,
    pub(super) face: FaceId,
    /// Its first letter. The others are set in the same way.
    pub(super) first: Letter,
}

pub(super) struct Words {
    /// From left to right.
    pub(super) words: Vec<Word>,
    pub(super) right_to_left: bool,
    /// The characters that no font has.
    pub(super) missing: Vec<char>,
}

#[derive(Clone, Copy)]
struct Item {
    letter: Letter,
    face: FaceId,
    level: Level,
}

/// Joiners, direction marks and variation selectors, which steer shaping and need no glyph.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

fn is_attached(c: char) -> bool {
    is_combining_mark(c) || is_invisible(c)
}

fn in_one_word(a: &Letter, b: &Letter) -> bool {
    let in_word = a.c.is_alphabetic() || is_attached(a.c);
    is_attached(b.c) || (in_word && b.c.is_alphabetic() && a.italic == b.italic)
}

/// The letter as the face can set it.
fn in_face(letter: Letter, face: FaceId) -> Option<Letter> {
    // Computer Modern has a curly quotation mark and two accents in these places.
    if fonts::is_computer_modern(face) && matches!(letter.c, '"' | '^' | '~') {
        return None;
    }
    if is_invisible(letter.c) || fonts::has(face, letter.c) {
        return Some(letter);
    }
    if !fonts::is_computer_modern(face) {
        return None;
    }
    let (c, accent) = Accent::split(letter.c)?;
    fonts::has(face, c).then_some(Letter { c, accent: Some(accent), ..letter })
}

/// One face for the whole word if we have one, since letters of two faces do not look like one word.
fn choose_faces(word: &[Letter], font: Font, missing: &mut Vec<char>) -> Vec<(Letter, FaceId)> {
    // DejaVu's prime is heavy, and is not made to be set as a superscript.
    let own = if word[0].c == PRIME { Font::Tex.faces(false) } else { font.faces(word[0].italic) };
    let whole = |&face: &FaceId| word.iter().map(|&letter| Some((in_face(letter, face)?, face))).collect();
    if let Some(chosen) = own.iter().find_map(whole) {
        return chosen;
    }
    let mut chosen: Vec<(Letter, FaceId)> = Vec::new();
    for &letter in word {
        // A combining mark belongs in the face of its letter.
        let preferred = match chosen.last() {
            Some(&(_, face)) if is_attached(letter.c) => Some(face),
            _ => None,
        };
        let mut faces = preferred.into_iter().chain(own.iter().copied());
        if let Some(found) = faces.find_map(|face| Some((in_face(letter, face)?, face))) {
            chosen.push(found);
        } else if let Some(face) = fonts::fallback(letter.c) {
            chosen.push((letter, face));
        } else {
            missing.push(letter.c);
            chosen.push((Letter { c: REPLACEMENT, ..letter }, fonts::SIGNS));
        }
    }
    chosen
}

/// Each letter's level by the Unicode Bidirectional Algorithm, and whether the line as a whole runs to the left.
fn levels(letters: &[Letter]) -> (Vec<Level>, bool) {
    const FIRST_HEBREW: char = '\u{590}';
    if letters.iter().all(|letter| letter.c < FIRST_HEBREW) {
        return (vec![Level::ltr(); letters.len()], false);
    }
    let text: String = letters.iter().map(|letter| letter.c).collect();
    // The marks before a state's name in a table stay on its left.
    let base = text.starts_with(['→', '*']).then(Level::ltr);
    let info = ParagraphBidiInfo::new(&text, base);
    (info.reordered_levels_per_char(0..text.len()), info.paragraph_level.is_rtl())
}

/// Whether both go to the shaper together. Variables stay apart, so that `f` and `i` make no ligature.
fn continues(a: &Item, b: &Item) -> bool {
    let (first, second) = (&a.letter, &b.letter);
    let alike = (a.face, a.level, first.script, first.overlined) == (b.face, b.level, second.script, second.overlined);
    if !alike {
        return false;
    }
    if is_attached(second.c) {
        return true;
    }
    let stands_alone = |letter: &Letter| letter.italic || letter.accent.is_some() || [' ', PRIME].contains(&letter.c);
    let is_plain_ascii = a.level.is_ltr() && first.c.is_ascii() && first.c != ',' && second.c.is_ascii();
    !stands_alone(first) && !stands_alone(second) && (is_plain_ascii || in_one_word(first, second))
}

/// In text that runs to the left, a bracket opens the other way.
fn mirrored(c: char) -> char {
    const PAIRS: [[char; 2]; 7] = [['(', ')'], ['[', ']'], ['{', '}'], ['<', '>'], ['⟨', '⟩'], ['«', '»'], ['≤', '≥']];
    for [left, right] in PAIRS {
        if c == left {
            return right;
        }
        if c == right {
            return left;
        }
    }
    c
}

pub(super) fn split(letters: &[Letter], font: Font) -> Words {
    let (levels, right_to_left) = levels(letters);
    let mut missing = Vec::new();
    let chosen = letters.chunk_by(in_one_word).flat_map(|word| choose_faces(word, font, &mut missing));
    let items: Vec<Item> = chosen.zip(levels).map(|((letter, face), level)| Item { letter, face, level }).collect();
    let chunks: Vec<&[Item]> = items.chunk_by(continues).collect();
    let word = |items: &[Item]| {
        let shown = |item: &Item| if item.level.is_rtl() { mirrored(item.letter.c) } else { item.letter.c };
        Word { text: items.iter().map(shown).collect(), face: items[0].face, first: items[0].letter }
    };
    let order = ParagraphBidiInfo::reorder_visual(&Vec::from_iter(chunks.iter().map(|items| items[0].level)));
    Words { words: order.into_iter().map(|place| word(chunks[place])).collect(), right_to_left, missing }
}
