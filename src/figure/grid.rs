//! A finished table of plain text.

use std::sync::Arc;

use super::worked::{Cell, Markups, Phrase, Shape, Table, TableView};
use super::{Picture, TextStyle};

/// The first row is the header. The first column names the row.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Grid {
    pub(crate) rows: Vec<Vec<String>>,
    /// Whether the first column holds start and accept marks, and so lines up on the right.
    pub(crate) marked: bool,
}

impl Grid {
    /// What the view shows, with its other cells empty.
    pub(crate) fn of(view: &TableView) -> Self {
        let text = |row: usize, column: usize| {
            if view.shows((row, column)) { view.table.rows[row][column].text.raw() } else { String::new() }
        };
        let row = |row: usize| (0..view.column_count()).map(|column| text(row, column)).collect();
        Self { rows: (0..view.table.rows.len()).map(row).collect(), marked: view.table.shape == Shape::Marked }
    }

    /// Every cell is set as a name.
    pub(crate) fn view(&self) -> TableView {
        let row = |texts: &Vec<String>| texts.iter().map(|text| Cell::given(Phrase::name(text))).collect();
        let shape = if self.marked { Shape::Marked } else { Shape::Ruled };
        TableView::full(&Arc::new(Table { rows: self.rows.iter().map(row).collect(), shape }))
    }

    pub(crate) fn picture(&self, style: TextStyle) -> Picture {
        self.view().picture(Markups::all(style.markup), style.font)
    }
}
