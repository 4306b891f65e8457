//! What went wrong, where, and in which file.

use std::path::{Path, PathBuf};

use crate::text::{printable, shortened};

/// Why a text cannot be read, and where in it. Each reader has its own causes, so here they are sentences.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fault {
    line: Option<usize>,
    column: Option<usize>,
    cause: String,
}

/// The line and column, from 1, of what follows this text.
fn place_after(text: &str) -> (usize, usize) {
    let line_start = text.rfind('\n').map_or(0, |newline| newline + 1);
    (text.matches('\n').count() + 1, text[line_start..].chars().count() + 1)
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
        let (line, column) = place_after(&text[..text.floor_char_boundary(offset)]);
        Self::at(line, column, cause)
    }

    pub(super) fn too_deep(text: &str, offset: usize) -> Self {
        Self::at_byte(text, offset, format!("nesting passes the limit of {} levels", super::MOST_NESTING))
    }

    /// For a fault in a piece that begins after this many lines of its file.
    pub(super) fn below(self, lines: usize) -> Self {
        Self { line: Some(self.line.unwrap_or(1) + lines), ..self }
    }

    /// For a fault in a text from which `cut` was left out, just after `before`.
    pub(super) fn after_cut(self, before: &str, cut: &str) -> Self {
        let place = (self.line.unwrap_or(0), self.column.unwrap_or(0));
        let (cut_line, cut_column) = place_after(before);
        if place < (cut_line, cut_column) {
            return self;
        }
        let (lines, columns) = place_after(cut);
        let column = match (place.0 == cut_line, lines) {
            (false, _) => place.1,
            (true, 1) => place.1 + columns - 1,
            (true, _) => place.1 - cut_column + columns,
        };
        Self::at(place.0 + lines - 1, column, self.cause)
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

    fn shown_cause(&self) -> String {
        printable(&shortened(&self.cause, 400))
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
        f.write_str(&self.shown_cause())
    }
}

/// A file could not be read or written. Its message names the file, the place and the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}: {fault}", printable(&.path.to_string_lossy()))]
pub struct FileError {
    path: PathBuf,
    pub(crate) fault: Fault,
}

impl FileError {
    /// The file, as it was named.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The line of the fault, from 1, if it has a place in the text.
    pub fn line(&self) -> Option<usize> {
        self.fault.line
    }

    /// The column of the fault, in characters from 1, if that is known too.
    pub fn column(&self) -> Option<usize> {
        self.fault.column
    }

    /// What is wrong, without the file and the place. It is safe to print on a terminal.
    pub fn cause(&self) -> String {
        self.fault.shown_cause()
    }
}
