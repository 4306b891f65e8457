//! The states of a table, and finding the ones that a cell names.

use std::cell::OnceCell;

use hashbrown::HashMap;

use super::row::Row;
use crate::automaton::State;
use crate::diagram::cell::{self, Marks};

pub(super) struct RowNames {
    /// In the order of the rows.
    pub(super) names: Vec<String>,
    numbers: HashMap<String, State>,
    /// For `q0` where the row has `q₀`. Most tables never need it.
    loose: OnceCell<HashMap<String, State>>,
}

/// What some cells hold. Those that are empty, or say ∅, count as neither.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) states: usize,
    pub(super) others: usize,
}

impl RowNames {
    pub(super) fn of(body: &[Row], column: usize) -> Self {
        Self::listing(body.iter().map(|row| cell::unquoted(Marks::split(row.get(column)).1)).collect())
    }

    pub(super) fn listing(names: Vec<String>) -> Self {
        // In reverse, so that a repeated name means its first row.
        let numbers = names.iter().cloned().zip(State::up_to(names.len())).rev().collect();
        Self { names, numbers, loose: OnceCell::new() }
    }

    pub(super) fn exactly(&self, name: &str) -> Option<State> {
        self.numbers.get(name).copied()
    }

    /// Some books mark an accepting state wherever it stands.
    pub(super) fn find(&self, name: &str) -> Option<State> {
        self.exactly(name).or_else(|| {
            let loose = self.loose.get_or_init(|| {
                self.names.iter().map(|name| cell::loose_name(name)).zip(State::up_to(self.names.len())).collect()
            });
            let bare = Marks::split(name).1;
            self.exactly(bare).or_else(|| loose.get(&cell::loose_name(bare)).copied())
        })
    }

    /// The states in a cell, or the first name that has no row.
    pub(super) fn in_cell(&self, text: &str) -> Result<Vec<State>, String> {
        let names = cell::read(text, |name| self.numbers.contains_key(name));
        names.into_iter().map(|name| self.find(&name).ok_or(name)).collect()
    }

    pub(super) fn tally<'a>(&self, cells: impl Iterator<Item = &'a str>) -> Tally {
        let mut tally = Tally::default();
        for text in cells {
            match self.in_cell(text) {
                Ok(states) if states.is_empty() => {}
                Ok(_) => tally.states += 1,
                Err(_) => tally.others += 1,
            }
        }
        tally
    }
}
