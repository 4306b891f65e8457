//! What went wrong, where, and in which file.

use std::path::{Path, PathBuf};

use crate::text::printable;

/// Why a text cannot be read, and where in it. Each reader has its own causes, so here they are sentences.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fault {
    line: Option<usize>,
    column: Option<usize>,
    cause: String,
}

impl Fault {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { line: None, column: None, cause: cause.into() }
    }

    pub(crate) fn on_line(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    pub(super) fn at(line: usize, column: usize, cause: impl Into<String>) -> Self {
        Self { column: Some(column), ..Self::on_line(line, cause) }
    }

    pub(super) fn at_byte(text: &str, offset: usize, cause: impl Into<String>) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Self::at(before.matches('\n').count() + 1, before[line_start..].chars().count() + 1, cause)
    }

    pub(super) fn too_deep(text: &str, offset: usize) -> Self {
        Self::at_byte(text, offset, format!("nesting passes the limit of {} levels", super::MOST_NESTING))
    }

    /// For a fault in a piece that begins after this many lines of its file.
    pub(super) fn below(self, lines: usize) -> Self {
        Self { line: Some(self.line.unwrap_or(1) + lines), ..self }
    }

    pub(super) fn or_on_line(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    pub(crate) fn adding(self, more: &str) -> Self {
        Self { cause: self.cause + more, ..self }
    }

    pub(super) fn other_kind(kind: &str) -> Self {
        Self::new(format!("this is {kind}, and Statecraft opens only finite automata"))
    }

    pub(crate) fn in_file(self, path: &Path) -> FileError {
        FileError { path: path.to_owned(), fault: self }
    }
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match (self.line, self.column) {
            (Some(line), Some(column)) => write!(f, "line {line}, column {column}: ")?,
            (Some(line), None) => write!(f, "line {line}: ")?,
            _ => {}
        }
        f.write_str(&printable(&crate::text::shortened(&self.cause, 400)))
    }
}

/// A file could not be read or written. Its message names the file, the place and the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}: {fault}", printable(&.path.to_string_lossy()))]
pub struct FileError {
    path: PathBuf,
    pub(crate) fault: Fault,
}
