//! One alternative of a rule, split into terminals and variables.

use std::collections::BTreeSet;

use hashbrown::HashSet;

use super::quotes::leading_quotation;
use super::{Cause, Element};
use crate::notation::{Empty, Sign, is_borrowed, is_epsilon};

/// Signs that have a meaning in other notations, or that some write for the empty word.
const DOUBTFUL_SIGNS: &str = "*+?()[]{}<>^#$_&!@%~:=,;/\\";
/// So many letters in a row are more likely a name than a word of one-letter terminals.
const SHORTEST_NAME: usize = 3;

/// Reads right sides, given the names on the left sides, and collects what is worth a remark.
pub(super) struct BodyReader<'a> {
    names: HashSet<&'a str>,
    /// The lengths of the names in bytes, for finding the longest one that a text starts with.
    lengths: BTreeSet<usize>,
    /// The letters of names such as `q0` and `A_1`. With another number they are a variable too.
    stems: HashSet<&'a str>,
    /// In `<a> ::= X<a>` and `q0 -> Xq0` a capital is a terminal.
    capitals_are_variables: bool,
    pub(super) empty: Empty,
    /// Variables that have no production.
    pub(super) undefined: BTreeSet<String>,
    /// Signs that were read as terminals.
    pub(super) doubtful_signs: BTreeSet<char>,
    /// Characters such as ∈ that were read as the empty word.
    pub(super) borrowed_signs: BTreeSet<char>,
    /// The first word, such as `send`, that was read letter by letter.
    pub(super) spelled_word: Option<String>,
}

fn is_index(c: char) -> bool {
    c.is_numeric() || c == '_'
}

impl<'a> BodyReader<'a> {
    pub(super) fn new(names: HashSet<&'a str>) -> Self {
        let stem = |name: &&'a str| Some(name.trim_end_matches(is_index)).filter(|stem| stem.len() < name.len());
        Self {
            lengths: names.iter().map(|name| name.len()).collect(),
            stems: names.iter().filter_map(stem).collect(),
            capitals_are_variables: names.iter().any(|name| name.starts_with(char::is_uppercase)),
            names,
            empty: Empty::default(),
            undefined: BTreeSet::new(),
            doubtful_signs: BTreeSet::new(),
            borrowed_signs: BTreeSet::new(),
            spelled_word: None,
        }
    }

    /// The length of the variable that `text` starts with.
    fn variable_length(&self, text: &str) -> Option<usize> {
        let is_defined = |length: &usize| text.get(..*length).is_some_and(|name| self.names.contains(name));
        let length = self.lengths.iter().rev().copied().find(is_defined).or_else(|| self.undefined_length(text))?;
        // `S'` is another variable than `S`.
        Some(text.len() - text[length..].trim_start_matches('\'').len())
    }

    fn undefined_length(&self, text: &str) -> Option<usize> {
        let first = text.chars().next()?;
        let (letter, rest) = text.split_at(first.len_utf8());
        if first == '<' {
            let inside = rest.find(['<', '>']).filter(|&end| end > 0 && rest[end..].starts_with('>'))?;
            return Some(inside + 2);
        }
        if self.stems.contains(letter) && rest.starts_with(is_index) {
            return Some(text.len() - rest.trim_start_matches(is_index).len());
        }
        let is_variable = self.capitals_are_variables && first.is_uppercase() && Sign::of_char(first).is_none();
        is_variable.then_some(letter.len())
    }

    fn note_empty_word(&mut self, spelling: &str) {
        self.empty = self.empty.or(Empty::of(spelling));
        self.borrowed_signs.extend(spelling.chars().filter(|&c| is_borrowed(c)));
    }

    fn note_spelled_word(&mut self, text: &str) {
        // `aab` and `abc` are everyday words of terminals.
        let is_name = |word: &&str| {
            word.len() >= SHORTEST_NAME
                && word.chars().all(|c| c.is_ascii_lowercase())
                && word.contains(|c| c > 'd')
                && !self.names.contains(word)
        };
        if self.spelled_word.is_none() {
            self.spelled_word = text.split_whitespace().find(is_name).map(str::to_owned);
        }
    }

    /// The element that `text` starts with, if that is more than the empty word, and what follows it.
    fn element<'t>(&mut self, first: char, text: &'t str) -> Result<(Option<Element>, &'t str), Cause> {
        if let Some((symbol, rest)) = leading_quotation(text) {
            return Ok(((!symbol.is_empty()).then_some(Element::Terminal(symbol)), rest));
        }
        if let Some(length) = self.variable_length(text) {
            let (name, rest) = text.split_at(length);
            if !self.names.contains(name) {
                self.undefined.insert(name.to_owned());
            }
            return Ok((Some(Element::Variable(name.to_owned())), rest));
        }
        let (letter, rest) = text.split_at(first.len_utf8());
        match Sign::of_char(first) {
            _ if matches!(first, '"' | '\'' | '“' | '‘') => {
                return Err(Cause::UnclosedQuotation(text.to_owned()));
            }
            Some(Sign::EmptyWord) => {
                self.note_empty_word(letter);
                return Ok((None, rest));
            }
            Some(Sign::Concatenation) => return Ok((None, rest)),
            sign => {
                if sign.is_some() || DOUBTFUL_SIGNS.contains(first) {
                    self.doubtful_signs.insert(first);
                }
            }
        }
        Ok((Some(Element::Terminal(letter.to_owned())), rest))
    }

    /// `None` for `∅`, which is no production at all.
    pub(super) fn read(&mut self, text: &str) -> Result<Option<Vec<Element>>, Cause> {
        let mut rest = text.trim();
        if !self.names.contains(rest) {
            if is_epsilon(rest) {
                self.note_empty_word(rest);
                return Ok(Some(Vec::new()));
            }
            if Sign::of(rest) == Some(Sign::EmptySet) {
                return Ok(None);
            }
        }
        if matches!(rest, ".." | "..." | "…" | "⋯") {
            return Err(Cause::Ellipsis(rest.to_owned()));
        }
        self.note_spelled_word(rest);
        let mut body = Vec::new();
        while let Some(first) = rest.chars().next() {
            let (element, after) = self.element(first, rest)?;
            body.extend(element);
            rest = after.trim_start();
        }
        Ok(Some(body))
    }
}
