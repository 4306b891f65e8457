//! Marking a class's answers: against one reference, or against a sheet of questions.
//!
//! A [`Sheet`] holds the questions. A [`Batch`] is what the class handed in, sorted by student and question, and marking
//! it gives the [`Marks`], of which the report and the feedback are made.

mod answer;
mod batch;
mod clutter;
pub(crate) mod feedback;
mod listing;
mod mark;
mod matching;
mod report;
mod requirement;
pub(crate) mod scheme;
mod sheet;
mod students;
#[cfg(test)]
mod tests;
mod text_answer;

pub(crate) use self::answer::{is_plain_text, read_answer};
pub(crate) use self::batch::Batch;
pub(crate) use self::mark::{Mark, Verdict};
pub(crate) use self::report::{Marks, Row};
pub(crate) use self::requirement::Requirement;
pub(crate) use self::scheme::Points;
pub(crate) use self::sheet::{Problem, Sheet};
use crate::automaton::regex::Plus;
use crate::automaton::{Alphabet, Refusal};
use crate::format::{FileError, Reading};

/// How files are read, and how far the work on one may go.
#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub(crate) reading: Reading,
    /// What `+` means in an expression in a text file.
    pub(crate) plus: Plus,
    /// Symbols to add to each reference's own.
    pub(crate) alphabet: Alphabet,
    /// An answer that needs more has exploded, and should not hold up the rest.
    pub(crate) max_states: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { reading: Reading::default(), plus: Plus::default(), alphabet: Alphabet::default(), max_states: 500_000 }
    }
}

/// Why a class cannot be marked at all. Trouble with one answer is only that answer's [`Verdict::Error`].
#[derive(Debug, thiserror::Error)]
pub(crate) enum MarkingError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Refused(#[from] Refusal),
}

/// The item, if there is just one.
fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    match (items.next(), items.next()) {
        (Some(item), None) => Some(item),
        _ => None,
    }
}
