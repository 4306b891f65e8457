//! The places of the table, and what each shows and stands for.

use std::collections::HashSet;

use crate::automaton::{Kind, State, Symbol, Transition};
use crate::diagram::{Item, cell};
use crate::format::table::heading;
use crate::workspace::document::Document;
use crate::workspace::draft::Spot;

/// A cell of a machine that is too large to edit lists at most so many states.
const MOST_LISTED: usize = 40;

/// `set_like` holds the names of states that a cell could be mistaken for.
pub(super) fn spot_text(document: &Document, spot: Spot, set_like: &HashSet<String>) -> String {
    let nfa = &document.meaning().nfa;
    match spot {
        Spot::Start(_) => "→".into(),
        Spot::Accepting(_) => "∗".into(),
        Spot::Name(state) => nfa.name(state),
        Spot::Cell(state, symbol) => {
            let most = if document.is_large() { MOST_LISTED } else { usize::MAX };
            let targets = nfa.names.sorted(nfa.targets(state, symbol).take(most));
            let is_deterministic = matches!(document.kind(), Kind::Dfa | Kind::PartialDfa);
            cell::write(&targets, is_deterministic, |name| set_like.contains(name))
        }
        Spot::Heading(symbol) => heading(nfa, symbol),
        Spot::NewState => "+ state".into(),
        Spot::NewSymbol if nfa.alphabet.len() == 0 => "+ symbol".into(),
        Spot::NewSymbol => "+".into(),
    }
}

/// What a screen reader calls the spot, which shows `text`.
pub(super) fn spot_name(document: &Document, spot: Spot, text: &str) -> String {
    let nfa = &document.meaning().nfa;
    match spot {
        Spot::Start(state) => format!("Start mark of {}", nfa.name(state)),
        Spot::Accepting(state) => format!("Accept mark of {}", nfa.name(state)),
        Spot::Name(_) => format!("Row {text}"),
        Spot::Cell(state, symbol) => format!("δ({}, {}) = {text}", nfa.name(state), heading(nfa, symbol)),
        Spot::Heading(_) => format!("Column {text}"),
        Spot::NewState => "Add states".into(),
        Spot::NewSymbol => "Add symbols".into(),
    }
}

pub(super) fn spot_tip(document: &Document, spot: Spot) -> Option<&'static str> {
    match spot {
        _ if document.is_large() => None,
        Spot::Start(_) => Some("Make it the start, or no longer"),
        Spot::Accepting(_) => Some("Accepting or not"),
        Spot::Name(_) => Some("Click to rename, drag to reorder; an empty name removes it"),
        Spot::Heading(_) => Some("Click to rename; an empty name removes it"),
        Spot::NewSymbol => Some("Add symbols, or ε"),
        Spot::Cell(..) | Spot::NewState => None,
    }
}

/// Tab leads along the row and on to the next, and Enter down the column. With Shift both lead back.
#[derive(Clone, Copy)]
pub(super) enum Direction {
    Next,
    Previous,
    Down,
    Up,
}

pub(super) fn spot_after(spot: Spot, direction: Direction, columns: &[Symbol], rows: usize) -> Option<Spot> {
    // Cells are numbered row by row.
    let number = match (spot, direction) {
        (Spot::Cell(state, symbol), _) => {
            state.index() * columns.len() + columns.iter().position(|&other| other == symbol)?
        }
        (Spot::Name(state), Direction::Next) if state.index() < rows => {
            return Some(Spot::Cell(state, *columns.first()?));
        }
        (Spot::NewSymbol, Direction::Next) => return Some(Spot::NewState),
        _ => return None,
    };
    let next = match direction {
        Direction::Next => number + 1,
        Direction::Previous => number.checked_sub(1)?,
        Direction::Down => number + columns.len(),
        Direction::Up => number.checked_sub(columns.len())?,
    };
    let (row, column) = (next / columns.len(), next % columns.len());
    match direction {
        _ if row < rows => Some(Spot::Cell(State::new(row), columns[column])),
        Direction::Next | Direction::Previous => Some(Spot::NewState),
        Direction::Down | Direction::Up => None,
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
