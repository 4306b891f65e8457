//! Symbols, and how words are split into them and written out.

use std::borrow::Cow;
use std::sync::Arc;

use super::ids::{FOREIGN, Symbol};
use crate::notation::word::{self, Vocabulary};
use crate::notation::{Empty, Symbols, composed};

pub(crate) type Word = Vec<Symbol>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Alphabet {
    sorted: Arc<[String]>,
    pub(crate) symbols: Symbols,
    /// How the empty word is written.
    pub(crate) empty: Empty,
}

impl Vocabulary for Alphabet {
    fn symbols(&self) -> Symbols {
        self.symbols
    }

    fn has(&self, symbol: &str) -> bool {
        self.find(symbol).is_some()
    }

    fn is_empty(&self) -> bool {
        self.sorted.is_empty()
    }
}

impl Alphabet {
    pub(crate) fn new(members: impl IntoIterator<Item = impl Into<String>>, symbols: Symbols) -> Self {
        let mut sorted: Vec<String> = members.into_iter().map(Into::into).collect();
        sorted.sort_unstable();
        sorted.dedup();
        let symbols = match symbols {
            Symbols::Named => symbols,
            Symbols::Characters => Symbols::fitting(sorted.iter().map(String::as_str)),
        };
        Self { sorted: sorted.into(), symbols, empty: Empty::default() }
    }

    pub(crate) fn len(&self) -> usize {
        self.sorted.len()
    }

    pub(crate) fn all(&self) -> impl DoubleEndedIterator<Item = Symbol> + ExactSizeIterator + Clone + use<> {
        Symbol::up_to(self.len())
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        self.sorted.iter().map(String::as_str)
    }

    pub(crate) fn text(&self, symbol: Symbol) -> &str {
        self.sorted.get(symbol.index()).map_or(self.empty.letter(), String::as_str)
    }

    pub(crate) fn find(&self, text: &str) -> Option<Symbol> {
        self.sorted.binary_search_by(|member| member.as_str().cmp(text)).ok().map(Symbol::new)
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        let symbols = if other.symbols == Symbols::Named { other.symbols } else { self.symbols };
        Self { empty: self.empty.or(other.empty), ..Self::new(self.texts().chain(other.texts()), symbols) }
    }

    /// The symbols of a typed word, which must be [`composed`].
    pub(crate) fn split<'a>(&self, text: &'a str) -> Vec<Cow<'a, str>> {
        word::split(text, self)
    }

    /// The word of these symbols, and the first of them that is outside the alphabet.
    pub(crate) fn word(&self, pieces: &[impl AsRef<str>]) -> (Word, Option<String>) {
        let mut foreign = None;
        let look_up = |piece| {
            self.find(piece).unwrap_or_else(|| {
                foreign.get_or_insert(piece);
                FOREIGN
            })
        };
        let word = pieces.iter().map(AsRef::as_ref).map(look_up).collect();
        (word, foreign.map(str::to_owned))
    }

    /// As [`Self::word`], for a typed word that is [`composed`].
    pub(crate) fn read(&self, text: &str) -> (Word, Option<String>) {
        // A long word of our own characters needs no list of its pieces, which takes six times its memory.
        if self.symbols == Symbols::Characters
            && let Some(word) = self.symbols.split(text).map(|piece| self.find(piece)).collect()
        {
            return (word, None);
        }
        self.word(&self.split(text))
    }

    pub(crate) fn parse(&self, text: &str) -> Word {
        self.read(&composed(text)).0
    }

    /// The text that [`Self::parse`] reads as this word.
    pub(crate) fn spell(&self, word: &[Symbol]) -> String {
        if word.is_empty() {
            return [self.empty.letter(), "ε", "λ"].into_iter().find(|sign| !self.has(sign)).unwrap_or_default().into();
        }
        word::spell(&self.texts_of(word), self)
    }

    fn texts_of(&self, word: &[Symbol]) -> Vec<&str> {
        word.iter().map(|&symbol| self.text(symbol)).collect()
    }

    pub(super) fn owned_texts(&self, word: &[Symbol]) -> Vec<String> {
        self.texts_of(word).into_iter().map(str::to_owned).collect()
    }

    /// A word over the union of the two, as a text that each of them splits into its symbols.
    pub(crate) fn spell_for_both(&self, other: &Self, word: &[Symbol]) -> String {
        let both = self.union(other);
        let text = both.spell(word);
        let symbols = both.texts_of(word);
        if [self, other].iter().all(|alphabet| alphabet.split(&text) == symbols) {
            return text;
        }
        if word.is_empty() { String::new() } else { word::spell_quoted(&symbols) }
    }
}
