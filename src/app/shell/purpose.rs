//! What an operation needs besides the open machine, and what that is for.

use std::path::PathBuf;

use crate::automaton::{Alphabet, Budget};
use crate::format::{self, Reading};
use crate::operation::{Construction, Extra, Flag, Given, Question, Source, WorkedMethod};
use crate::workspace::expression::TypedExpression;
use crate::workspace::link::Argument;
use crate::workspace::open::title_of;
use crate::workspace::tabs::TabId;

/// What an operand is asked for.
#[derive(Clone, Copy)]
pub(in crate::app) enum Purpose {
    Construct(&'static Construction, &'static [Flag]),
    Ask(&'static Question),
    Reference,
    FromRegex,
    Steps(&'static WorkedMethod),
}

impl Purpose {
    pub(in crate::app) fn extra(self) -> Extra {
        match self {
            Self::Construct(construction, _) => construction.extra,
            Self::Ask(question) if !question.binary => Extra::Nothing,
            Self::Steps(method) if method.given == Given::Machine => Extra::Nothing,
            Self::Ask(_) | Self::Reference | Self::FromRegex | Self::Steps(_) => Extra::Machine,
        }
    }

    /// Whether it needs an expression and no open machine.
    pub(in crate::app) fn starts_from_expression(self) -> bool {
        matches!(self, Self::FromRegex | Self::Steps(WorkedMethod { given: Given::Expression, .. }))
    }

    pub(in crate::app) fn title(self) -> &'static str {
        let name = match self {
            Self::Construct(construction, flags) => {
                construction.entries.iter().find(|entry| entry.1 == flags).map_or("", |entry| entry.0)
            }
            Self::Ask(question) => question.title,
            Self::Reference => "Check against a reference",
            Self::FromRegex => "New from a regular expression",
            Self::Steps(method) => method.title,
        };
        name.trim_end_matches('…')
    }
}

pub(in crate::app) enum Operand {
    Nothing,
    Tab(TabId),
    File(PathBuf),
    Expression(TypedExpression),
    Number(usize),
    Word(String),
}

/// An operation's second machine, before a worker has read it.
pub(super) enum Second {
    Nothing,
    Open(Box<Argument>),
    File(PathBuf),
    Expression(TypedExpression),
}

impl Second {
    /// The machine, and what should be said about reading it. `alphabet` is that of the first machine.
    pub(super) fn load(self, alphabet: &Alphabet, budget: &Budget) -> Result<(Option<Argument>, Vec<String>), String> {
        let (source, notices) = match self {
            Self::Nothing => return Ok((None, Vec::new())),
            Self::Open(argument) => return Ok((Some(*argument), Vec::new())),
            Self::File(path) => {
                let file = format::open(&path, Reading::default()).map_err(|error| error.to_string())?;
                let source = Source::new(title_of(&path), file.machine).readable(&path);
                (source.map_err(|error| error.to_string())?, file.notices)
            }
            Self::Expression(expression) => {
                let outcome = expression.to_machine(alphabet, budget)?;
                (Source::new(outcome.name, outcome.machine), outcome.remarks)
            }
        };
        Ok((Some(Argument { tab: None, revision: 0, source }), notices))
    }
}
