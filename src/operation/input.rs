//! What a construction or a worked method is given.

use super::Source;
use crate::automaton::regex::{Plus, Thompson};
use crate::automaton::{State, subset};
use crate::diagram::Settings;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Flag {
    pub(crate) name: &'static str,
    pub(crate) help: &'static str,
}

pub(super) const ALL_SUBSETS: Flag =
    Flag { name: "all-subsets", help: "Build all 2ⁿ subsets, not only the reached ones" };
pub(super) const PARTIAL: Flag = Flag { name: "partial", help: "Leave the dead state out" };
pub(super) const PRODUCT: Flag = Flag { name: "product", help: "Use the product construction, not ε-moves" };
pub(super) const RIGHT: Flag = Flag { name: "right", help: "Take WORD off the end, not the beginning" };

#[derive(Clone)]
pub(crate) struct Input {
    pub(crate) first: Source,
    pub(crate) second: Option<Source>,
    pub(crate) number: usize,
    pub(crate) word: String,
    pub(crate) flags: Vec<Flag>,
    /// Whether subsets and pairs are named A, B, C.
    pub(crate) letters: bool,
    /// How expressions are written.
    pub(crate) plus: Plus,
    /// The states to eliminate first.
    pub(crate) order: Vec<State>,
    /// How `first` was built, if it was given as an expression.
    pub(crate) thompson: Option<Thompson>,
}

impl Input {
    pub(crate) fn of(first: Source) -> Self {
        Self {
            letters: first.diagram.as_ref().is_some_and(|diagram| diagram.settings().letters),
            first,
            second: None,
            number: 0,
            word: String::new(),
            flags: Vec::new(),
            plus: Plus::default(),
            order: Vec::new(),
            thompson: None,
        }
    }

    /// A result is written in the notation of its source.
    pub(super) fn pass_notation_to(&self, result: &mut Settings) {
        result.letters = self.letters;
        result.start_text = self.start_text().to_owned();
    }

    pub(super) fn start_text(&self) -> &str {
        self.first.diagram.as_ref().map_or("", |diagram| &diagram.settings().start_text)
    }

    pub(super) fn second(&self) -> &Source {
        self.second.as_ref().unwrap_or(&self.first)
    }

    pub(super) fn has(&self, flag: Flag) -> bool {
        self.flags.contains(&flag)
    }

    pub(super) fn subset_options(&self) -> subset::Options {
        subset::Options { all_subsets: self.has(ALL_SUBSETS), partial: self.has(PARTIAL) }
    }
}
