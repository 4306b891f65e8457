//! What the two fronts can ask for: one table of constructions, one of questions, and the teaching built on them.

mod arrangement;
mod constructions;
mod expression;
pub(crate) mod grade;
mod grammar;
mod input;
mod lettering;
mod nesting;
pub(crate) mod practice;
mod pumping;
mod questions;
pub(crate) mod walk;

use std::path::Path;

pub(crate) use constructions::{CONSTRUCTIONS, Construction, Extra, Outcome};
pub(crate) use expression::{from_regex, thompson};
pub(crate) use grammar::grammar_of;
pub(crate) use input::{Flag, Input};
pub(crate) use lettering::Key;
pub(crate) use pumping::PumpedWord;
pub(crate) use questions::{Answer, Comparison, QUESTIONS, Question, check_tests, reach};
pub(crate) use walk::{Given, Problem, WORKED_METHODS, WorkedMethod};

use crate::automaton::{Alphabet, Nfa};
use crate::diagram::{Diagram, Machine, Meaning, problems};
use crate::figure::markup::Markup;
use crate::format::{Fault, FileError};
use crate::notation::Empty;
use crate::notation::label::DoubtKind;

/// A machine that something is done with.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) diagram: Option<Diagram>,
    pub(crate) meaning: Meaning,
}

impl Source {
    pub(crate) fn new(name: impl Into<String>, machine: Machine) -> Self {
        let meaning = machine.meaning();
        Self {
            name: name.into(),
            diagram: if let Machine::Drawn(diagram) = machine { Some(diagram) } else { None },
            meaning,
        }
    }

    /// Its name as a part of a result's: in brackets if it is made of two itself.
    fn term(&self) -> String {
        let compound = [" ∪ ", " ∩ ", " − ", " ⊕ ", " · "].iter().any(|sign| self.name.contains(sign));
        if compound && !self.name.starts_with('(') { format!("({})", self.name) } else { self.name.clone() }
    }

    pub(crate) fn nfa(&self) -> &Nfa {
        &self.meaning.nfa
    }

    pub(crate) fn machine(&self) -> Machine {
        self.diagram.clone().map_or_else(|| Machine::Bare(self.nfa().clone()), Machine::Drawn)
    }

    pub(crate) fn markup(&self) -> Markup {
        self.diagram.as_ref().map_or(Markup::Name { digits: true }, |diagram| Markup::names(diagram.settings()))
    }

    /// Why the machine has no definite meaning, if it has none.
    pub(crate) fn unreadable(&self) -> Option<String> {
        problems::unreadable(self.diagram.as_ref()?, &self.meaning).next().map(|(_, cause)| cause)
    }

    /// What is probably not as its author meant, though it has a meaning. A sentence each.
    /// A label such as `ab` is usually meant, and counts only with `sequences`.
    pub(crate) fn doubts(&self, sequences: bool) -> Vec<String> {
        let mut all = Vec::from_iter(problems::undeclared(&self.meaning));
        if let Some(diagram) = &self.diagram {
            all.extend(problems::vacuous(diagram, &self.meaning));
            let doubts = problems::doubts(diagram, &self.meaning).into_iter();
            all.extend(
                doubts.filter(|(kind, _)| sequences || *kind < DoubtKind::Sequence).map(|(_, problem)| problem.text),
            );
        }
        all
    }

    /// An answer about a machine with a label left out could be wrong, so none is given.
    pub(crate) fn readable(self, path: &Path) -> Result<Self, FileError> {
        self.unreadable().map_or(Ok(self), |cause| Err(Fault::new(cause).in_file(path)))
    }

    /// Chooses the letter for the empty word.
    pub(crate) fn set_empty(&mut self, empty: Empty) {
        self.meaning.nfa.alphabet.empty = empty;
        if let Some(diagram) = &mut self.diagram {
            diagram.set_empty(empty);
        }
    }

    pub(crate) fn widen(&mut self, more: &Alphabet) {
        self.meaning.nfa = self.nfa().widened(more);
    }
}
