//! A row of cells, from whichever kind of file.

use crate::diagram::cell::Marks;
use crate::format::Fault;
use crate::notation::composed;

#[derive(Clone)]
pub(in crate::format) struct Row {
    pub(super) line: usize,
    pub(super) cells: Vec<String>,
}

impl Row {
    pub(in crate::format) fn new(line: usize, cells: impl Iterator<Item = String>) -> Self {
        Self { line, cells: cells.map(|text| composed(text.trim()).into_owned()).collect() }
    }

    pub(super) fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The column of the first cell that holds something.
    pub(super) fn first_filled(&self) -> usize {
        self.cells.iter().position(|text| !text.is_empty()).unwrap_or(0)
    }

    /// The number of cells up to the last that holds something.
    pub(super) fn filled_len(&self) -> usize {
        self.cells.iter().rposition(|text| !text.is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|text| !text.is_empty())
    }

    pub(super) fn all_but(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).filter(move |&other| other != column).map(|other| self.get(other))
    }

    pub(super) fn has_marks(&self) -> bool {
        self.cells.iter().any(|text| Marks::split(text).0 != Marks::default())
    }

    /// The first cell that holds something.
    pub(super) fn first_text(&self) -> &str {
        self.get(self.first_filled())
    }

    pub(super) fn fault(&self, column: usize, cause: impl Into<String>) -> Fault {
        Fault::at(self.line, column + 1, cause)
    }
}

pub(in crate::format) const BARS: [char; 4] = ['|', '│', '┃', '║'];

pub(super) fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| matches!(c, '-' | '=' | '_' | '—' | '─' | '━' | '═');
    let fits = |c: char| is_stroke(c) || "|+: \t\r".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c);
    let is_long = line.contains("--")
        || line.contains("|-")
        || line.contains(":-")
        || line.contains("-:")
        || (line.chars().filter(|&c| is_stroke(c)).count() > 2 && !line.contains("- "));
    line.contains(is_stroke) && is_long && line.chars().all(fits)
}
