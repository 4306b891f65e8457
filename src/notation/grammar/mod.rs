//! Grammars as people write them: from text to productions, with a remark for each guess, and back to text.

mod body;
mod error;
mod lines;
mod quotes;
mod read;
mod write;

pub(crate) use self::error::Cause;
pub(crate) use self::lines::{Resemblance, resemblance};
pub(crate) use self::read::read;
use super::Empty;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Element {
    Terminal(String),
    Variable(String),
}

impl Element {
    pub(crate) fn terminal(&self) -> Option<&str> {
        match self {
            Self::Terminal(symbol) => Some(symbol),
            Self::Variable(_) => None,
        }
    }

    pub(crate) fn variable(&self) -> Option<&str> {
        match self {
            Self::Terminal(_) => None,
            Self::Variable(name) => Some(name),
        }
    }
}

/// `variable -> body`. An empty body is the empty word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Production {
    pub(crate) variable: String,
    pub(crate) body: Vec<Element>,
}

/// A context-free grammar. Whether it is regular is for `automaton::grammar` to say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Grammar {
    pub(crate) start: String,
    pub(crate) productions: Vec<Production>,
    /// How the empty word is written.
    pub(crate) empty: Empty,
}

impl Grammar {
    /// Every element of every right side.
    pub(crate) fn elements(&self) -> impl Iterator<Item = &Element> {
        self.productions.iter().flat_map(|production| &production.body)
    }
}

/// A grammar that was read from text.
pub(crate) struct Parsed {
    pub(crate) grammar: Grammar,
    /// The line of each production.
    pub(crate) lines: Vec<usize>,
    /// Every guess that was made, a sentence each.
    pub(crate) remarks: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct SyntaxError {
    pub(crate) line: usize,
    pub(crate) cause: Cause,
}
