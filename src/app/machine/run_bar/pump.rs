//! Pumping the word that is run: its parts x, y and z, and the number of turns of y.

use std::ops::Range;

use egui::Ui;

use crate::app::ui::theme::{Colours, colour};
use crate::app::ui::widgets::{self, icon};
use crate::automaton::Budget;
use crate::automaton::pumping::Split;
use crate::diagram::{Colour, Item, Meaning};
use crate::figure::{Glow, Highlights, Ink};
use crate::operation::PumpedWord;
use crate::operation::walk::light_states;
use crate::platform::background::Workers;
use crate::workspace::document::Document;
use crate::workspace::task::Memo;

const MOST_TURNS: usize = 20;
const X: Colour = Colour::Blue;
const Y: Colour = Colour::Orange;
const Z: Colour = Colour::Green;

pub(super) struct Pump {
    turns: usize,
    word: Memo<(u64, String), PumpedWord>,
}

impl Default for Pump {
    fn default() -> Self {
        Self { turns: 1, word: Memo::default() }
    }
}

impl Pump {
    pub(super) fn update(&mut self, document: &Document, word: &str, workers: &Workers) {
        let prepare = || {
            let nfa = document.meaning().nfa.clone();
            let word = word.to_owned();
            move |budget: &Budget| PumpedWord::of(&nfa, &word, budget)
        };
        self.word.get(workers, (document.revision(), word.to_owned()), prepare);
    }

    fn split(&self) -> Option<&Split> {
        self.word.value()?.split()
    }

    /// With as many turns as are chosen, if the word can be pumped.
    pub(super) fn word(&self) -> Option<String> {
        self.word.value()?.with_turns(self.turns)
    }

    pub(super) fn reason(&self) -> Option<String> {
        self.word.value().map(PumpedWord::reason)
    }

    /// Where x, all turns of y, and z lie in the pumped word.
    pub(super) fn parts(&self) -> Vec<(Range<usize>, Colour)> {
        let Some(Split { x, y, z }) = self.split() else { return Vec::new() };
        let after_y = x.span.end + self.turns * y.span.len();
        vec![(x.span.clone(), X), (x.span.end..after_y, Y), (after_y..after_y + z.span.len(), Z)]
    }

    /// Where the parts share an edge, y shows, and else x.
    pub(super) fn highlights(&self, meaning: &Meaning) -> Option<Highlights> {
        let Split { x, y, z } = self.split()?;
        let mut highlights = Highlights::new();
        for (stretch, tint) in [(z, Z), (x, X), (y, Y)] {
            if tint == Y && self.turns == 0 {
                continue;
            }
            let edges = stretch.transitions.iter().filter_map(|&transition| meaning.edge(transition));
            highlights.extend(edges.map(|key| (Item::Edge(key), Glow::Tinted(tint))));
            light_states(&mut highlights, meaning, &stretch.states().collect::<Vec<_>>(), Glow::Tinted(tint));
        }
        Some(highlights)
    }

    /// `x yⁿ z` in its colours, between the buttons that change n. Returns whether that changed.
    pub(super) fn show_turns(&mut self, ui: &mut Ui) -> bool {
        if self.split().is_none() {
            return false;
        }
        let before = self.turns;
        if widgets::icon_button(ui, icon::MINUS, "One turn less").clicked() {
            self.turns = self.turns.saturating_sub(1);
        }
        let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
        let exponent: String = self.turns.to_string().chars().filter_map(raised).collect();
        let mut job = egui::text::LayoutJob::default();
        for (text, tint) in [("x ".to_owned(), X), (format!("y{exponent} "), Y), ("z".to_owned(), Z)] {
            let ink = colour(Colours::of(ui).palette, Ink::Strong(tint));
            job.append(&text, 0.0, egui::TextFormat::simple(crate::app::ui::theme::strong(16.0), ink));
        }
        ui.add_sized([56.0, 28.0], egui::Label::new(job));
        if widgets::icon_button(ui, icon::PLUS, "One turn more").clicked() {
            self.turns = (self.turns + 1).min(MOST_TURNS);
        }
        self.turns != before
    }
}
