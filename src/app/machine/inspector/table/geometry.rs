//! Where the rows and cells of the table lie in one frame.

use std::ops::Range;

use egui::{Pos2, Rect, Vec2, vec2};

use super::measure::Measures;
use crate::automaton::{State, Symbol};
use crate::workspace::document::Document;
use crate::workspace::draft::Spot;

pub(super) const ROW_HEIGHT: f32 = 26.0;
const MARK_WIDTH: f32 = 18.0;
/// The marks and the name together have room for “+ state”.
const LEAST_HEAD_WIDTH: f32 = 74.0;
/// The button that adds a column says “+”, or “+ symbol” while there is none.
const ADD_WIDTH: f32 = 24.0;
const FIRST_ADD_WIDTH: f32 = 80.0;
/// Cells grow to fill the view, but only up to this.
const MOST_STRETCHED_WIDTH: f32 = 110.0;

/// Its rectangles are on the screen. Plain lengths are from the table's top left corner.
pub(super) struct Geometry {
    pub(super) origin: Pos2,
    /// The part that is scrolled into view.
    view: Rect,
    /// The rows of this page.
    pub(super) rows: Range<usize>,
    pub(super) columns: Vec<Symbol>,
    is_editable: bool,
    /// Of the marks and the name that begin each row.
    pub(super) head_width: f32,
    cell_width: f32,
    add_width: f32,
}

impl Geometry {
    pub(super) fn new(document: &Document, measures: &Measures, origin: Pos2, view: Rect, rows: Range<usize>) -> Self {
        let is_editable = !document.is_large();
        let columns = measures.columns.clone();
        let head_width = (2.0 * MARK_WIDTH + measures.name_width).max(LEAST_HEAD_WIDTH);
        let add_width = match document.meaning().nfa.alphabet.len() {
            _ if !is_editable => 0.0,
            0 => FIRST_ADD_WIDTH,
            _ => ADD_WIDTH,
        };
        let filling_width = (view.width() - head_width - add_width - 1.0) / columns.len().max(1) as f32;
        let cell_width = measures.cell_width.max(filling_width.min(MOST_STRETCHED_WIDTH));
        Self { origin, view, rows, columns, is_editable, head_width, cell_width, add_width }
    }

    /// With the header, and the row for new states.
    pub(super) fn size(&self) -> Vec2 {
        let rows = 1 + self.rows.len() + usize::from(self.is_editable);
        vec2(self.left_of(self.columns.len()) + self.add_width, ROW_HEIGHT * rows as f32)
    }

    fn left_of(&self, column: usize) -> f32 {
        self.head_width + self.cell_width * column as f32
    }

    fn top_of(&self, row: usize) -> f32 {
        ROW_HEIGHT * (row.saturating_sub(self.rows.start) + 1) as f32
    }

    fn rect(&self, left: f32, top: f32, width: f32) -> Rect {
        Rect::from_min_size(self.origin + vec2(left, top), vec2(width, ROW_HEIGHT))
    }

    /// As much of the row as is in view.
    pub(super) fn row(&self, state: State) -> Rect {
        self.rect(self.view.left(), self.top_of(state.index()), self.view.width())
    }

    /// It stays at the top of the view while the rows scroll under it.
    pub(super) fn header(&self) -> Rect {
        self.rect(self.view.left(), self.view.top(), self.view.width())
    }

    /// Where the header's δ begins, above the names.
    pub(super) fn title(&self) -> Pos2 {
        self.rect(2.0 * MARK_WIDTH + 2.0, self.view.top(), 0.0).left_center()
    }

    pub(super) fn visible_rows(&self) -> impl Iterator<Item = State> {
        let hidden = (self.view.top() / ROW_HEIGHT).max(0.0) as usize;
        let count = (self.view.height() / ROW_HEIGHT) as usize + 1;
        self.rows.clone().skip(hidden).take(count).map(State::new)
    }

    fn visible_columns(&self) -> impl Iterator<Item = (usize, Symbol)> {
        let hidden = ((self.view.left() - self.head_width) / self.cell_width).max(0.0) as usize;
        let count = (self.view.width() / self.cell_width) as usize + 2;
        self.columns.iter().copied().enumerate().skip(hidden).take(count)
    }

    /// The cell, in view or not, if it is on this page.
    pub(super) fn cell(&self, state: State, symbol: Symbol) -> Option<Rect> {
        let column = self.columns.iter().position(|&other| other == symbol)?;
        let rect = self.rect(self.left_of(column), self.top_of(state.index()), self.cell_width);
        self.rows.contains(&state.index()).then_some(rect)
    }

    /// The spots in view below the header.
    pub(super) fn body_spots(&self) -> Vec<(Spot, Rect)> {
        let mut spots = Vec::new();
        for state in self.visible_rows() {
            let top = self.top_of(state.index());
            spots.push((Spot::Start(state), self.rect(0.0, top, MARK_WIDTH)));
            spots.push((Spot::Accepting(state), self.rect(MARK_WIDTH, top, MARK_WIDTH)));
            spots.push((Spot::Name(state), self.rect(2.0 * MARK_WIDTH, top, self.head_width - 2.0 * MARK_WIDTH)));
            for (column, symbol) in self.visible_columns() {
                spots.push((Spot::Cell(state, symbol), self.rect(self.left_of(column), top, self.cell_width)));
            }
        }
        if self.is_editable {
            spots.push((Spot::NewState, self.rect(0.0, self.top_of(self.rows.end), self.head_width)));
        }
        spots
    }

    pub(super) fn header_spots(&self) -> Vec<(Spot, Rect)> {
        let top = self.view.top();
        let mut spots = Vec::new();
        for (column, symbol) in self.visible_columns() {
            spots.push((Spot::Heading(symbol), self.rect(self.left_of(column), top, self.cell_width)));
        }
        if self.is_editable {
            spots.push((Spot::NewSymbol, self.rect(self.left_of(self.columns.len()), top, self.add_width)));
        }
        spots
    }
}
