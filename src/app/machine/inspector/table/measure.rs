//! The table's columns and their widths, which hold for a whole revision.

use std::collections::HashSet;

use super::spot::spot_text;
use crate::automaton::{EPSILON, Kind, Symbol};
use crate::workspace::document::Document;
use crate::workspace::draft::Spot;

/// Widths are estimated from the number of characters in these rows and columns, since a table may have millions.
const FIRST_ROWS: usize = 60;
const LAST_ROWS: usize = 20;
const FIRST_COLUMNS: usize = 30;
const CHARACTER_WIDTH: f32 = 6.1;
/// How much wider the bold type of names is.
const BOLD: f32 = 1.07;
const PADDING: f32 = 9.0;
const LEAST_NAME_WIDTH: f32 = 34.0;
pub(super) const LEAST_CELL_WIDTH: f32 = 44.0;
const MOST_WIDTH: f32 = 380.0;

#[derive(Default)]
pub(super) struct Measures {
    /// The revision that they hold for, and whether an ε column had been asked for.
    key: Option<(u64, bool)>,
    pub(super) columns: Vec<Symbol>,
    pub(super) name_width: f32,
    pub(super) cell_width: f32,
    /// The names that a cell could be mistaken for.
    pub(super) set_like: HashSet<String>,
}

/// In the order in which they were typed, and ε last.
fn columns(document: &Document) -> Vec<Symbol> {
    let alphabet = &document.meaning().nfa.alphabet;
    let input = document.table_input();
    let typed: Vec<Symbol> = input.typed_order.iter().filter_map(|text| alphabet.find(text)).collect();
    let mut columns: Vec<Symbol> = alphabet.all().collect();
    columns.sort_by_cached_key(|symbol| typed.iter().position(|other| other == symbol));
    if document.kind() == Kind::EpsilonNfa || input.epsilon_column {
        columns.push(EPSILON);
    }
    columns
}

impl Measures {
    /// Measures again if the document has changed.
    pub(super) fn update(&mut self, document: &Document) {
        let key = Some((document.revision(), document.table_input().epsilon_column));
        if self.key == key {
            return;
        }
        self.key = key;
        self.columns = columns(document);
        let names = document.diagram().states().values().map(|state| &state.name);
        self.set_like = names.filter(|name| name.starts_with(['{', '∅'])).cloned().collect();

        let nfa = &document.meaning().nfa;
        let rows = || nfa.states().take(FIRST_ROWS).chain(nfa.states().rev().take(LAST_ROWS));
        let column =
            |&symbol: &Symbol| rows().map(move |state| Spot::Cell(state, symbol)).chain([Spot::Heading(symbol)]);
        let cells = self.columns.iter().take(FIRST_COLUMNS).flat_map(column);
        self.cell_width = self.width_for(document, cells).max(LEAST_CELL_WIDTH);
        self.name_width = BOLD * self.width_for(document, rows().map(Spot::Name)).max(LEAST_NAME_WIDTH);
    }

    fn width_for(&self, document: &Document, spots: impl Iterator<Item = Spot>) -> f32 {
        let lengths = spots.map(|spot| spot_text(document, spot, &self.set_like).chars().count());
        (lengths.max().unwrap_or(0) as f32 * CHARACTER_WIDTH + PADDING).min(MOST_WIDTH)
    }
}
