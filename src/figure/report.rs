//! A long table whose last column holds sentences, such as a class's marks, arranged for paper.

use std::sync::Arc;

use super::grid::Grid;
use super::markup::Markup;
use super::worked::{Block, Cell, Handout, Markups, Phrase, Shape, Table, TableView};
use crate::text::shortened;

/// So many fit a page under the title.
const ROWS_ON_A_PAGE: usize = 38;
/// A longer cell would shrink the whole table, so it is given whole in its row's note.
const LONGEST_CELL: usize = 28;

#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    pub(crate) title: String,
    /// What stands between the title and the table.
    pub(crate) preface: String,
    pub(crate) grid: Grid,
}

/// Text that is set as it stands, and may be broken at its spaces.
fn literal(text: &str) -> Phrase {
    Phrase::joined(text.split_whitespace().map(Phrase::name), " ")
}

/// Shortens the row, and returns what its note must say. `number` is the note's.
fn take_note(row: &mut [String], header: &[String], number: usize) -> Option<String> {
    let [name, cells @ .., sentences] = row else { return None };
    let is_long = |text: &str| text.chars().count() > LONGEST_CELL;
    let mut parts = Vec::new();
    for (cell, heading) in cells.iter_mut().zip(&header[1..]).filter(|(cell, _)| is_long(cell)) {
        parts.push(format!("{heading}: {cell}."));
        *cell = shortened(cell, LONGEST_CELL);
    }
    if parts.is_empty() && sentences.is_empty() && !is_long(name) {
        return None;
    }
    let note = format!("[{number}] {name}. {} {sentences}", parts.join(" "));
    *name = shortened(name, LONGEST_CELL);
    *sentences = format!("[{number}]");
    Some(note)
}

impl Report {
    /// The sentences become numbered notes under the table, which keeps that narrow.
    pub(crate) fn handout(&self) -> Handout {
        let mut body = self.grid.rows.clone();
        let header = if body.is_empty() { Vec::new() } else { body.remove(0) };
        let mut notes = Vec::new();
        for row in &mut body {
            notes.extend(take_note(row, &header, notes.len() + 1));
        }
        let cells = |row: &Vec<String>| row.iter().map(|text| Cell::given(Phrase::name(text))).collect();
        let mut blocks = vec![Block::Text(literal(&self.preface))];
        for part in body.chunks(ROWS_ON_A_PAGE) {
            let rows = std::iter::once(&header).chain(part).map(cells).collect();
            blocks.push(Block::figure("", TableView::full(&Arc::new(Table { rows, shape: Shape::Roster }))));
        }
        blocks.extend(notes.iter().map(|note| Block::Text(literal(note))));
        Handout { title: literal(&self.title), markups: Markups::all(Markup::Prose), blocks }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::{Font, Lettering};

    #[test]
    fn a_large_class_with_long_remarks_stays_within_its_pages() {
        let row = |number: usize| {
            vec![format!("student {number}"), "wrong".into(), "It rejects ab. ".repeat(number % 3 * 20)]
        };
        let header = ["student", "q1", "remarks"].map(String::from).to_vec();
        let rows = std::iter::once(header).chain((0..120).map(row)).collect();
        let handout = Report { grid: Grid { rows, marked: false }, ..Report::default() }.handout();
        let Some(Block::Text(last)) = handout.blocks.last() else { panic!("the notes are missing") };
        assert!(last.raw().starts_with("[80] student 119. It rejects ab."), "{last}");
        let pages = handout.layout(Lettering { font: Font::Serif, scale: 1.0 }).pages;
        assert!((3..12).contains(&pages.len()) && pages.iter().all(|page| page.bounds == pages[0].bounds));
    }

    #[test]
    fn a_long_cell_is_whole_in_its_note() {
        let word = "ab".repeat(40);
        let mut row = ["q1.jff".to_owned(), word.clone(), String::new()];
        let note = take_note(&mut row, &["file", "rejected", "remarks"].map(String::from), 7).unwrap();
        assert_eq!(note.trim_end(), format!("[7] q1.jff. rejected: {word}."));
        assert!(row[1].ends_with('…') && row[2] == "[7]");
    }
}
