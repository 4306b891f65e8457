//! A table that is filled in stage by stage, and its picture.

use std::ops::Range;
use std::sync::Arc;

use kurbo::{Line, Point, Rect};

use super::phrasing::{self, Markups, Phrase};
use crate::figure::{Font, Glow, Ink, LINE_WIDTH, MARGIN, Mark, NAME_SIZE, Pen, Picture, inks};

const ROW_HEIGHT: f64 = 34.0;
const PADDING: f64 = 16.0;
const TRIANGLE_ROW_HEIGHT: f64 = 40.0;
const TRIANGLE_PADDING: f64 = 9.0;
/// Room for handwriting.
const BLANK_ROW_HEIGHT: f64 = 50.0;
const LEAST_BLANK_WIDTH: f64 = 110.0;

/// A row and a column. Row 0 is the header, and column 0 names the row.
pub(crate) type CellPlace = (usize, usize);

#[derive(Clone, Debug, Default)]
pub(crate) struct Cell {
    pub(crate) text: Phrase,
    /// The first stage that shows it. Stage 0 is the blank table.
    pub(crate) stage: usize,
}

impl Cell {
    pub(crate) fn given(text: impl Into<Phrase>) -> Self {
        Self::at(0, text)
    }

    pub(crate) fn at(stage: usize, text: impl Into<Phrase>) -> Self {
        Self { text: text.into(), stage }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    /// As in a book: a rule under the header, and one after the first column.
    Ruled,
    /// Ruled, with start and accept marks in the first column, which so lines up on the right.
    Marked,
    /// Ruled, with names in the first column that line up on the left.
    Roster,
    /// A staircase of boxes, with the header at its foot. Row n has n boxes.
    Triangle,
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub(crate) rows: Vec<Vec<Cell>>,
    pub(crate) shape: Shape,
}

/// A table as it stands at one stage.
#[derive(Clone, Debug)]
pub(crate) struct TableView {
    pub(crate) table: Arc<Table>,
    pub(crate) stage: usize,
    /// It is drawn as boxes, to be filled in on paper.
    is_blank: bool,
    pub(crate) lit: Vec<(CellPlace, Glow)>,
    /// The rows below the header that have room. It may reach past the last.
    pub(crate) page: Range<usize>,
}

impl TableView {
    pub(crate) fn at(table: &Arc<Table>, stage: usize) -> Self {
        Self { table: table.clone(), stage, is_blank: false, lit: Vec::new(), page: 1..table.rows.len() }
    }

    pub(crate) fn full(table: &Arc<Table>) -> Self {
        Self::at(table, usize::MAX)
    }

    pub(crate) fn blank(table: &Arc<Table>) -> Self {
        Self { is_blank: true, ..Self::at(table, 0) }
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.is_blank
    }

    /// Lights the cell. A long table is turned to the page that holds it.
    pub(crate) fn working_on(mut self, place: CellPlace) -> Self {
        const MOST_UNPAGED: usize = 25;
        const PAGE: usize = 16;
        if self.table.rows.len() > MOST_UNPAGED && self.table.shape != Shape::Triangle {
            let first = 1 + place.0.saturating_sub(1) / PAGE * PAGE;
            self.page = first..first + PAGE;
        }
        self.lit.push((place, Glow::Live));
        self
    }

    /// Stretches of about equal length, of at most `most_rows` each. A triangle or a roster stays whole.
    pub(super) fn split(&self, most_rows: usize) -> Vec<Self> {
        let count = self.page.len().div_ceil(most_rows);
        if count < 2 || matches!(self.table.shape, Shape::Triangle | Shape::Roster) {
            return vec![self.clone()];
        }
        let length = self.page.len().div_ceil(count);
        let stretch = |first: usize| Self { page: first..self.page.end.min(first + length), ..self.clone() };
        self.page.clone().step_by(length).map(stretch).collect()
    }

    /// The rows that are drawn, from top to bottom.
    pub(crate) fn rows(&self) -> Vec<usize> {
        let mut rows: Vec<usize> = self.page.clone().filter(|&row| row < self.table.rows.len()).collect();
        rows.insert(if self.table.shape == Shape::Triangle { rows.len() } else { 0 }, 0);
        rows
    }

    pub(crate) fn shows(&self, (row, column): CellPlace) -> bool {
        self.table.rows[row].get(column).is_some_and(|cell| cell.stage <= self.stage)
    }

    pub(crate) fn glow(&self, place: CellPlace) -> Option<Glow> {
        self.lit.iter().find(|lit| lit.0 == place).map(|lit| lit.1)
    }

    pub(crate) fn column_count(&self) -> usize {
        self.table.rows.first().map_or(0, Vec::len)
    }

    /// The width of each column, which is the same at every stage but the blank one.
    pub(crate) fn column_widths(&self, markups: Markups, font: Font) -> Vec<f64> {
        let is_triangle = self.table.shape == Shape::Triangle;
        let padding = if is_triangle { TRIANGLE_PADDING } else { PADDING };
        let width = |column: usize| {
            let cells = self.table.rows.iter().filter_map(|row| row.get(column));
            cells.map(|cell| set(cell, markups, font).width).fold(12.0, f64::max) + 2.0 * padding
        };
        let mut widths: Vec<f64> = (0..self.column_count()).map(width).collect();
        // The columns of a blank table are alike, so that their widths give no answer away.
        if is_triangle || self.is_blank() {
            let least = if is_triangle { self.row_height() } else { LEAST_BLANK_WIDTH };
            let names_rows = is_triangle || (1..self.table.rows.len()).all(|row| self.shows((row, 0)));
            let alike = widths.get_mut(usize::from(names_rows)..).unwrap_or_default();
            alike.fill(alike.iter().copied().fold(least, f64::max));
        }
        widths
    }

    pub(crate) fn row_height(&self) -> f64 {
        match self.table.shape {
            _ if self.is_blank() => BLANK_ROW_HEIGHT,
            Shape::Triangle => TRIANGLE_ROW_HEIGHT,
            Shape::Ruled | Shape::Marked | Shape::Roster => ROW_HEIGHT,
        }
    }

    fn frames(&self, widths: &[f64]) -> Vec<(CellPlace, Rect)> {
        let mut frames = Vec::new();
        for (level, row) in self.rows().into_iter().enumerate() {
            let mut corner = Point::new(0.0, level as f64 * self.row_height());
            let length = self.table.rows.get(row).map_or(0, Vec::len);
            for (column, &width) in widths.iter().enumerate().take(length) {
                frames.push(((row, column), Rect::from_origin_size(corner, (width, self.row_height()))));
                corner.x += width;
            }
        }
        frames
    }

    pub(crate) fn cell_at(&self, markups: Markups, point: Point) -> Option<CellPlace> {
        let frames = self.frames(&self.column_widths(markups, Font::default()));
        frames.into_iter().find(|(_, frame)| frame.contains(point)).map(|(place, _)| place)
    }

    fn rules(&self, widths: &[f64], frames: &[(CellPlace, Rect)], whole: Rect) -> Vec<Mark> {
        let pen = Pen::solid(Ink::Line, 0.8 * LINE_WIDTH);
        if self.table.shape == Shape::Triangle {
            let boxes = frames.iter().filter(|((row, column), _)| *row > 0 && *column > 0);
            return boxes.map(|(_, frame)| Mark::stroke(*frame, pen)).collect();
        }
        let mut rules = Vec::new();
        if self.is_blank() {
            rules.extend(frames.iter().map(|(_, frame)| Mark::stroke(*frame, Pen::solid(Ink::Faint, 0.6))));
        }
        rules.push(Mark::stroke(Line::new((0.0, self.row_height()), (whole.x1, self.row_height())), pen));
        rules.extend(widths.first().map(|&x| Mark::stroke(Line::new((x, 0.0), (x, whole.y1)), pen)));
        rules
    }

    pub(crate) fn picture(&self, markups: Markups, font: Font) -> Picture {
        let widths = self.column_widths(markups, font);
        let frames = self.frames(&widths);
        let whole = Rect::new(0.0, 0.0, widths.iter().sum(), self.row_height() * (1 + self.page.len()) as f64);
        let mut marks = Vec::new();
        for &(place, frame) in &frames {
            match self.glow(place) {
                Some(Glow::Dashed) => {
                    let (pen, _) = inks(None, Some(Glow::Dashed));
                    marks.push(Mark::stroke(frame.inset(-4.0).to_rounded_rect(5.0), pen));
                }
                Some(glow) => marks.push(Mark::fill(frame.inset(-2.0).to_rounded_rect(5.0), inks(None, Some(glow)).1)),
                None => {}
            }
        }
        marks.extend(self.rules(&widths, &frames, whole));
        for ((row, column), frame) in frames.into_iter().filter(|&(place, _)| self.shows(place)) {
            let line = set(&self.table.rows[row][column], markups, font);
            let x = match (column, self.table.shape) {
                (0, Shape::Marked) => frame.x1 - PADDING - line.width,
                (0, Shape::Roster) => frame.x0 + PADDING,
                _ => frame.center().x - line.width / 2.0,
            };
            marks.extend(line.marks(Point::new(x, frame.center().y)));
        }
        Picture::of_marks(marks, whole.inflate(MARGIN, MARGIN))
    }
}

fn set(cell: &Cell, markups: Markups, font: Font) -> phrasing::Line {
    cell.text.lines(markups, font, NAME_SIZE, f64::INFINITY).swap_remove(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::markup::Markup;

    #[test]
    fn a_long_table_is_paged_within_the_same_bounds() {
        let rows = (0..200).map(|row| vec![Cell::at(row, "p"), Cell::at(row, "q")]).collect();
        let table = Arc::new(Table { rows, shape: Shape::Ruled });
        let bounds = [1, 100, 199].map(|row| {
            TableView::at(&table, row).working_on((row, 1)).picture(Markups::all(Markup::Prose), Font::Serif).bounds
        });
        assert!(bounds.iter().all(|own| *own == bounds[0] && own.size().max_side() < 1000.0));
    }
}
