//! Why a statement of a Mermaid diagram cannot be read.

use crate::text::cited;

#[derive(Debug, thiserror::Error)]
pub(super) enum StatementError {
    // In a flowchart.
    #[error("this {0} is never closed")]
    Unclosed(&'static str),
    #[error("an arrow has no end; is the file cut off?")]
    CutOff,
    #[error("a node's name is missing before {}", cited(.0))]
    MissingNode(String),
    #[error("an arrow such as --> is missing before {}", cited(.0))]
    MissingArrow(String),
    #[error("this arrow has no head, so its direction is unknown")]
    LabelWithoutHead,
    #[error("this line has no arrowhead, so its direction is unknown")]
    LineWithoutHead,
    #[error("written out, the diagram's edges pass the size limit of 256 MB")]
    TooLarge,

    // In a state diagram.
    #[error("{} is not a state's name; a transition is written p --> q : a", cited(.0))]
    NotAState(String),
    #[error("an arrow from [*] to [*] has no state")]
    TerminalToTerminal,
    #[error("the arrow at [*] reads {}, but [*] only marks a state; lead the arrow to a state of its own", cited(.0))]
    SymbolAtTerminal(String),
    #[error("a state with states inside it is not read; draw them side by side")]
    CompositeState,
    #[error("a choice, fork or join is not read; use a state")]
    Pseudostate,
}
