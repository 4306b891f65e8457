//! A long table whose last column holds sentences, such as a class's marks, arranged for paper.

use super::grid::Grid;
use super::markup::Markup;
use super::worked::{Block, Handout, Markups, Phrase};

#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    pub(crate) title: String,
    pub(crate) grid: Grid,
}

/// Text that is set as it stands, and may be broken at its spaces.
fn literal(text: &str) -> Phrase {
    Phrase::joined(text.split_whitespace().map(Phrase::name), " ")
}

impl Report {
    /// The sentences become numbered notes under the table, which keeps that narrow.
    pub(crate) fn handout(&self) -> Handout {
        /// Each stretch of a table measures all of its rows, so a very long one is made several.
        const MOST_ROWS: usize = 100;
        let mut rows = self.grid.rows.clone();
        let mut notes = Vec::new();
        for row in rows.iter_mut().skip(1) {
            if let [name, .., sentences] = &mut row[..]
                && !sentences.is_empty()
            {
                let number = format!("[{}]", notes.len() + 1);
                notes.push(Block::Text(literal(&format!("{number} {name}. {sentences}"))));
                *sentences = number;
            }
        }
        let (header, body) = rows.split_at(rows.len().min(1));
        let table = |part: &[Vec<String>]| Grid { rows: [header, part].concat(), marked: false }.view();
        let tables = body.chunks(MOST_ROWS).map(|part| Block::figure("", table(part)));
        Handout {
            title: literal(&self.title),
            markups: Markups::all(Markup::Prose),
            blocks: tables.chain(notes).collect(),
        }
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
        let handout = Report { title: "Sheet 1".into(), grid: Grid { rows, marked: false } }.handout();
        let notes = handout
            .blocks
            .iter()
            .filter_map(|block| if let Block::Text(note) = block { Some(note.raw()) } else { None });
        let notes = Vec::from_iter(notes);
        assert!(notes.len() == 80 && notes[2].starts_with("[3] student 4. It rejects ab."), "{}", notes[2]);
        let pages = handout.layout(Lettering { font: Font::Serif, scale: 1.0 }).pages;
        assert!((3..12).contains(&pages.len()) && pages.iter().all(|page| page.bounds == pages[0].bounds));
    }
}
