//! Why an edit is refused.

use super::MOST_DRAWN;
use crate::notation::Symbols;
use crate::notation::label::LabelError;
use crate::text::{cited, grouped};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum EditError {
    /// The cells of a row are not known while one of its labels cannot be read.
    #[error("Mend the label of {edge} first.")]
    UnreadableLabel { edge: String },
    #[error("There is a state {} already.", cited(.0))]
    NameTaken(String),
    #[error("{} is more than one symbol.", cited(.0))]
    SeveralSymbols(String),
    #[error(transparent)]
    UnreadableSymbols(#[from] LabelError),
    /// A pasted label has no spelling here. It was written for this kind of symbols.
    #[error("The label {} would mean something else here. Choose {} in the inspector first.", cited(.0), setting(*.1))]
    OtherSymbols(String, Symbols),
    /// The state is one that a label such as `ab` implies.
    #[error("This state lies inside a label; edit that label on the canvas.")]
    InsideLabel,
    #[error("A canvas holds at most {} states.", grouped(MOST_DRAWN))]
    TooManyStates,
}

fn setting(symbols: Symbols) -> &'static str {
    match symbols {
        Symbols::Named => "Named symbols",
        Symbols::Characters => "Characters",
    }
}
