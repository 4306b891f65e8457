//! Why something cannot be written in a format.

use std::path::Path;

use crate::automaton::Refusal;
use crate::format::{Fault, FileError};
use crate::text::cited;

#[derive(Debug, thiserror::Error)]
pub(crate) enum WriteError {
    #[error("the extension {} names no format that can be written; use one of {known}", cited(.extension))]
    UnknownExtension { extension: String, known: String },
    /// `formats` lists those that would do.
    #[error("a .{extension} file cannot hold {subject}; use {formats}")]
    WrongFormat { extension: &'static str, subject: &'static str, formats: &'static str },
    /// The format holds only the automaton, and the diagram has no definite one. It says which label is at fault.
    #[error("{0}")]
    UnreadableDiagram(String),
    #[error("a PNG of {width} by {height} pixels would pass the limit of 16,384 pixels a side")]
    TooManyPixels { width: f64, height: f64 },
    #[error("the picture has no size")]
    NoSize,
    #[error(transparent)]
    Png(#[from] png::EncodingError),
    #[error(transparent)]
    Refused(#[from] Refusal),
}

impl WriteError {
    pub(crate) fn in_file(self, path: &Path) -> FileError {
        Fault::new(self.to_string()).in_file(path)
    }
}
