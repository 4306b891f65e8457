//! Why a label, or a declared alphabet, cannot be read.

use crate::notation::class::ClassError;
use crate::text::cited;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum LabelError {
    #[error(transparent)]
    Class(#[from] ClassError),
    #[error("[] holds no symbol")]
    EmptyClass,
    #[error("nothing follows the last comma")]
    TrailingComma,
    #[error("a comma has nothing on one side; write ε for an empty move, or \",\" for the comma itself")]
    StrayComma,
    #[error("a comma is missing before {}", cited(.0))]
    MissingComma(String),
    #[error("a {{ is never closed")]
    UnclosedBrace,
    #[error("a quotation mark is never closed")]
    UnclosedQuote,
    /// In an alphabet, or in what `Σ-…` leaves out.
    #[error("{} is not one symbol; separate symbols with commas", cited(.0))]
    SeveralSymbols(String),
    #[error("only symbols can be listed here")]
    NotASymbol,
    #[error("sets and exceptions are nested over {0} deep")]
    TooDeep(usize),
    #[error("the label lists over a million symbols")]
    TooLong,
}
