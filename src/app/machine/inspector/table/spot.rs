//! The places of the table, and what each shows and stands for.

use super::Table;
use crate::automaton::{Kind, State, Transition};
use crate::diagram::{Item, cell};
use crate::format::table::heading;
use crate::workspace::document::Document;
use crate::workspace::draft::Spot;

impl Table {
    pub(super) fn spot_text(&self, document: &Document, spot: Spot) -> String {
        let nfa = &document.meaning().nfa;
        match spot {
            Spot::Start(_) => "→".into(),
            Spot::Accepting(_) => "∗".into(),
            Spot::Name(state) => nfa.name(state),
            Spot::Cell(state, symbol) => {
                let targets = nfa.names.sorted(nfa.targets(state, symbol).take(if document.is_large() {
                    40
                } else {
                    usize::MAX
                }));
                cell::write(&targets, matches!(document.kind(), Kind::Dfa | Kind::PartialDfa), |name| {
                    self.shape.set_like.contains(name)
                })
            }
            Spot::Heading(symbol) => heading(nfa, symbol),
            Spot::NewState => "+ state".into(),
            Spot::NewSymbol => if nfa.alphabet.len() == 0 { "+ symbol" } else { "+" }.into(),
        }
    }

    pub(super) fn spot_name(&self, document: &Document, spot: Spot) -> String {
        let nfa = &document.meaning().nfa;
        match spot {
            Spot::Start(state) => format!("Start mark of {}", nfa.name(state)),
            Spot::Accepting(state) => format!("Accept mark of {}", nfa.name(state)),
            Spot::Name(state) => format!("Row {}", nfa.name(state)),
            Spot::Cell(state, symbol) => {
                format!("δ({}, {}) = {}", nfa.name(state), heading(nfa, symbol), self.spot_text(document, spot))
            }
            Spot::Heading(symbol) => format!("Column {}", heading(nfa, symbol)),
            Spot::NewState => "Add states".into(),
            Spot::NewSymbol => "Add symbols".into(),
        }
    }

    /// Where Tab or Enter leads: along the row and on to the next, or down the column.
    pub(super) fn spot_after(&self, document: &Document, spot: Spot, down: bool, back: bool) -> Option<Spot> {
        let (columns, rows) = (&self.shape.columns, document.meaning().state_count());
        let (row, column) = match spot {
            Spot::Cell(state, symbol) => (state.index(), columns.iter().position(|&other| other == symbol)?),
            Spot::Name(state) if !down && !back && state.index() < rows => {
                return Some(Spot::Cell(state, *columns.first()?));
            }
            Spot::NewSymbol if !down && !back => return Some(Spot::NewState),
            _ => return None,
        };
        let stride = if down { columns.len() } else { 1 };
        let next = (row * columns.len() + column).checked_add_signed(if back {
            -(stride as isize)
        } else {
            stride as isize
        })?;
        match next / columns.len() {
            row if row < rows => Some(Spot::Cell(State::new(row), columns[next % columns.len()])),
            _ => (!down).then_some(Spot::NewState),
        }
    }
}

/// What the spot stands for on the canvas.
pub(super) fn spot_items(document: &Document, spot: Spot) -> Vec<Item> {
    let meaning = document.meaning();
    match spot {
        Spot::Start(state) | Spot::Accepting(state) | Spot::Name(state) => {
            Vec::from_iter(meaning.id(state).map(Item::State))
        }
        Spot::Cell(from, symbol) => meaning
            .nfa
            .targets(from, symbol)
            .filter_map(|to| meaning.edge(Transition { from, symbol, to }))
            .map(Item::Edge)
            .collect(),
        _ => Vec::new(),
    }
}
