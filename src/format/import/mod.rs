//! What the readers of other programs' drawings share.

mod labels;
mod spacing;

use std::collections::BTreeSet;

use kurbo::Point;

pub(super) use self::labels::{Translated, translate};
use super::{Fault, Opened};
use crate::diagram::label::{self, Alternative};
use crate::diagram::{Diagram, Edge, EdgeKey, FURTHEST, Item, Machine};
use crate::figure::geometry::{angle_of, bend_through};
use crate::notation::{Symbols, is_borrowed};
use crate::text::{cited, listed, lone_char};

pub(super) fn is_coordinate(value: f64) -> bool {
    value.abs() <= FURTHEST
}

pub(super) fn bad_coordinate(value: impl std::fmt::Display) -> String {
    format!("the position {} is not a finite number between -10,000,000 and 10,000,000", cited(&value.to_string()))
}

/// What a format's labels of several characters are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LongLabels {
    AreNames,
    /// In mathematics `ab` is a and then b, as long as a and b are symbols.
    MayBeWords,
}

/// The edges at one node of a graph. They tell a state from a node that only marks a start or an end.
#[derive(Clone, Copy, Default)]
pub(super) struct Incidence {
    pub(super) is_source: bool,
    pub(super) is_target: bool,
    pub(super) has_label: bool,
}

impl Incidence {
    /// For each of so many nodes, given each edge's source, target and label. Outside our own files, the word “start”
    /// on an arrow is no label.
    pub(super) fn of(
        nodes: usize,
        edges: impl Iterator<Item = (usize, usize, impl AsRef<str>)>,
        is_own: bool,
    ) -> Vec<Self> {
        let mut all = vec![Self::default(); nodes];
        for (from, to, text) in edges {
            let text = text.as_ref().trim();
            let has_label = !text.is_empty() && (is_own || !text.eq_ignore_ascii_case("start"));
            all[from].is_source = true;
            all[to].is_target = true;
            all[from].has_label |= has_label;
            all[to].has_label |= has_label;
        }
        all
    }
}

/// A diagram that a reader is putting together, with what is to be said about it.
#[derive(Default)]
pub(super) struct Import {
    pub(super) diagram: Diagram,
    pub(super) notices: Vec<String>,
    /// Edges and their labels, under the sentence that says how they were read.
    remarks: Vec<(&'static str, Vec<(EdgeKey, String)>)>,
    /// Edges whose labels are yet to be joined to that of the first between their states.
    parallel: Vec<(EdgeKey, Edge)>,
}

impl Import {
    pub(super) fn add_edge(&mut self, key: EdgeKey, edge: Edge) {
        if self.diagram.edges().contains_key(&key) {
            self.parallel.push((key, edge));
        } else {
            self.diagram.add_edge(key, edge);
        }
    }

    /// Refuses a machine whose labels show it to be no finite automaton. Its states must be there already.
    pub(super) fn refuse_other_kinds<'a>(
        &mut self,
        labels: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<(), Fault> {
        if labels::have_outputs(labels.clone()) {
            self.notices.push(
                "Every label has a bar, which was read as “or”, though it may part an input from an output.".into(),
            );
        }
        let has_accepting = self.diagram.states().values().any(|state| state.accepting);
        match labels::other_kind(labels, has_accepting) {
            Some(kind) => Err(Fault::other_kind(kind)),
            None => Ok(()),
        }
    }

    /// Decides between characters and named symbols by all the labels, before any is added.
    pub(super) fn choose_symbols<'a>(&mut self, labels: impl Iterator<Item = &'a str>, long: LongLabels) {
        let (letters, names): (BTreeSet<String>, BTreeSet<String>) =
            labels::names_in(labels).into_iter().partition(|name| lone_char(name).is_some());
        let is_word = |name: &String| {
            name.chars().all(|c| "abc01".contains(c) || letters.contains(&c.to_string()) || "*()|+".contains(c))
        };
        // Some books write e for the empty word.
        if letters.len() > 1 && letters.contains("e") && letters.iter().all(|letter| "abc01e".contains(letter)) {
            self.notices.push("The label e was read as a symbol. For an empty move write ε.".into());
        }
        let Some(first) = names.first() else { return };
        if long == LongLabels::MayBeWords && names.iter().all(is_word) {
            self.notices.push(format!(
                "A label such as {} was read as its characters in turn, not as one symbol.",
                cited(first)
            ));
        } else {
            self.diagram.change_settings(|settings| settings.symbols = Symbols::Named);
            self.notices.push(format!(
                "Some labels, such as {}, are longer than a character, so symbols are named: separate them with \
                 spaces in a word.",
                cited(first)
            ));
        }
    }

    /// Adds the edge with a label that was written for another program.
    pub(super) fn add_written(&mut self, key: EdgeKey, written: &str, edge: Edge) {
        let Translated { text, remark } = translate(written, self.diagram.settings().symbols);
        let remark = if text.is_empty() { Some("An edge without a label was read as an empty move") } else { remark };
        if let Some(remark) = remark {
            self.remark(remark, key, written.trim());
        }
        self.add_edge(key, Edge { label: text, ..edge });
    }

    pub(super) fn forget_positions(&mut self) {
        for item in self.diagram.items().collect::<Vec<_>>() {
            match item {
                Item::State(id) => self.diagram.change_state(id, |state| {
                    state.position = None;
                    state.start_angle = None;
                }),
                Item::Edge(key) => self.diagram.change_edge(key, Edge::reset_shape),
                Item::Note(_) => {}
            }
        }
    }

    pub(super) fn remark(&mut self, sentence: &'static str, key: EdgeKey, label: &str) {
        match self.remarks.iter_mut().find(|(known, _)| *known == sentence) {
            Some((_, edges)) => edges.push((key, label.to_owned())),
            None => self.remarks.push((sentence, vec![(key, label.to_owned())])),
        }
    }

    /// Bends the edge to pass through the point, or turns a loop towards it.
    pub(super) fn bend_through(&mut self, key: EdgeKey, point: Point) {
        /// An edge with no more bend than this was meant to be straight.
        const NEARLY_STRAIGHT: f64 = 3.0;
        let Some(from) = self.diagram.position(Item::State(key.0)) else { return };
        let Some(to) = self.diagram.position(Item::State(key.1)) else { return };
        let bend = if key.0 == key.1 {
            Some(angle_of(point - from).round())
        } else {
            Some(bend_through(from, to, point).round()).filter(|bend| bend.abs() > NEARLY_STRAIGHT)
        };
        self.diagram.change_edge(key, |edge| edge.bend = bend);
    }

    /// Other programs keep a transition for each symbol, in any order. Joined, they read best sorted and as ranges.
    pub(super) fn fold_labels(&mut self) {
        self.diagram.add_edges(self.parallel.drain(..));
        let symbols = self.diagram.settings().symbols;
        let folded: Vec<_> = self
            .diagram
            .edges()
            .iter()
            .filter_map(|(&key, edge)| Some((key, folded_label(&edge.label, symbols)?)))
            .collect();
        for (key, text) in folded {
            self.diagram.change_edge(key, |edge| edge.label = text);
        }
    }

    /// Our states and text are larger than most, so positions grow by `scale`. With 1, they stay as they are.
    pub(super) fn finish(mut self, scale: f64) -> Opened {
        self.diagram.add_edges(self.parallel.drain(..));
        spacing::make_room(&mut self.diagram, scale);
        for (sentence, edges) in &self.remarks {
            let each = |(key, label): &(EdgeKey, String)| match label.as_str() {
                "" => self.diagram.edge_name(*key),
                label => format!("{} on {}", cited(label), self.diagram.edge_name(*key)),
            };
            self.notices.push(format!("{sentence}: {}.", listed(edges.iter().map(each), 6)));
        }
        self.diagram.sort_states();
        Opened::new(Machine::Drawn(self.diagram), self.notices)
    }
}

/// A list of single symbols, sorted and with ranges. `None` for any other label.
fn folded_label(text: &str, symbols: Symbols) -> Option<String> {
    let alternatives = label::parse(text, symbols).ok()?;
    let is_single = |one: &Alternative| matches!(one, Alternative::Sequence(read) if read.len() < 2);
    // A borrowed sign for ε stays, to be marked as doubtful.
    if alternatives.len() < 2 || !alternatives.iter().all(is_single) || text.contains(is_borrowed) {
        return None;
    }
    let read: BTreeSet<&str> = alternatives.iter().flat_map(Alternative::mentioned).map(String::as_str).collect();
    let mut items = label::folded(read.into_iter(), symbols);
    if alternatives.iter().any(|one| one.mentioned().is_empty()) {
        items.push(label::empty_letter(text).unwrap_or_default().letter().into());
    }
    Some(items.join(", "))
}
