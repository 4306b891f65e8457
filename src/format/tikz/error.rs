//! Why a picture cannot be read at all. What is merely not understood goes to `Drawing::unread`.

use crate::format::MOST_NESTING;
use crate::text::cited;

#[derive(Debug, thiserror::Error)]
pub(in crate::format) enum TikzError {
    #[error("this {0} is never closed")]
    Unclosed(char),
    #[error("a node's text in braces is missing here")]
    NodeWithoutText,
    #[error("the braces of this \\graph are missing")]
    GraphWithoutBraces,
    #[error("only chains of single nodes are read in a \\graph, and no groups")]
    GroupInGraph,
    #[error("the style {} expands without end, or past the limit of 1,000 options", cited(.0))]
    EndlessStyle(String),
    #[error("the styles here expand past the limit of 32 MB")]
    LargeStyles,
    #[error("nesting passes the limit of {MOST_NESTING} levels")]
    TooDeep,
    #[error("the picture passes the limit of 200,000 nodes and edges")]
    TooLarge,
}
