//! Why a text is no grammar.

use crate::text::cited;

/// Each variant holds the rule, or the part of it, that is at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Cause {
    #[error("there is no production here, such as S -> aS | b")]
    NoProduction,
    #[error("the left side of {} is not one variable, so this is no regular grammar", cited(.0))]
    NotOneVariable(String),
    #[error("{} has a second arrow; give each rule a line of its own", cited(.0))]
    SecondArrow(String),
    #[error("{} has alternatives in brackets; write each one out, or put the brackets in quotation marks", cited(.0))]
    BracketedAlternatives(String),
    #[error("the quotation mark in {} is never closed", cited(.0))]
    UnclosedQuotation(String),
    #[error("{} is not read in a grammar; write each alternative out", cited(.0))]
    Ellipsis(String),
}
