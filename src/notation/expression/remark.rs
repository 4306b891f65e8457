//! What is said about a spelling that has two meanings, and the expression for the other one.

use std::ops::Range;

use crate::notation::{Symbols, label};
use crate::text::{cited, listed, quote};

/// Each front has its own way to choose the other reading of `+`, and to declare an alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Plus,
    Alphabet,
    Spelling,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remark {
    pub(crate) topic: Topic,
    pub(crate) text: String,
    /// The other readings: what each is called, and the expression rewritten to mean it.
    pub(crate) others: Vec<(&'static str, String)>,
}

impl Remark {
    pub(super) fn assumed_alphabet(symbols: &[String]) -> Self {
        let members = listed(label::folded(symbols.iter().map(String::as_str), Symbols::Named), 12);
        Self {
            topic: Topic::Alphabet,
            text: format!(
                "No alphabet is declared, so Σ is taken to be {{{members}}}, the symbols that the expression names."
            ),
            others: Vec::new(),
        }
    }
}

/// How a piece of the expression was read, and what could stand in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Guess {
    pub(super) sentence: &'static str,
    /// The name of each other reading, and its replacement. Without one, the piece goes in quotation marks.
    pub(super) others: &'static [(&'static str, Option<&'static str>)],
}

pub(super) const PLUS: Guess = Guess { sentence: "is read as “one or more”. For union, write |.", others: &[] };

/// The guesses made so far, each with the bytes of the expression that it is about.
#[derive(Default)]
pub(super) struct Guesses(Vec<(Guess, Range<usize>)>);

impl Guesses {
    pub(super) fn add(&mut self, guess: Guess, span: Range<usize>) {
        self.0.push((guess, span));
    }

    /// One remark for all places where the same text was read the same way.
    pub(super) fn into_remarks(mut self, text: &str) -> Vec<Remark> {
        const MOST: usize = 8;
        self.0.sort_by_key(|(_, span)| span.start);
        let mut groups: Vec<Group> = Vec::new();
        for (guess, span) in self.0 {
            let piece = &text[span.clone()];
            match groups.iter().position(|group| group.guess == guess && group.piece == piece) {
                Some(place) => groups[place].spans.push(span),
                None if groups.len() < MOST => groups.push(Group { guess, piece, spans: vec![span] }),
                None => {}
            }
        }
        groups.iter().map(|group| group.remark(text)).collect()
    }
}

struct Group<'a> {
    guess: Guess,
    piece: &'a str,
    spans: Vec<Range<usize>>,
}

impl Group<'_> {
    fn remark(&self, text: &str) -> Remark {
        let mut others = Vec::new();
        for &(name, replacement) in self.guess.others {
            let replacement = replacement.map_or_else(|| quote(self.piece), str::to_owned);
            others.push((name, replaced(text, &self.spans, &replacement)));
        }
        Remark {
            topic: if self.guess == PLUS { Topic::Plus } else { Topic::Spelling },
            text: format!("{} {}", cited(self.piece), self.guess.sentence),
            others,
        }
    }
}

fn replaced(text: &str, spans: &[Range<usize>], replacement: &str) -> String {
    let mut out = String::new();
    let mut done = 0;
    for span in spans {
        out += &text[done..span.start];
        out += replacement;
        done = span.end;
    }
    out + &text[done..]
}
