//! What a person drew, its edits and their history, and the automaton that it means.

pub(crate) mod cell;
mod edit;
mod error;
mod generate;
mod history;
pub(crate) mod label;
mod machine;
mod meaning;
mod parts;
pub(crate) mod problems;
mod table;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub(crate) use edit::{Alignment, Axis};
pub(crate) use error::EditError;
pub(crate) use history::Editor;
pub(crate) use machine::{MOST_DRAWN, Machine};
pub(crate) use meaning::Meaning;
pub(crate) use parts::*;

use crate::automaton::Nfa;

/// A drawn machine, with its notes and test words: all that a `.ron` file holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    states: BTreeMap<StateId, State>,
    edges: BTreeMap<EdgeKey, Edge>,
    notes: BTreeMap<NoteId, Note>,
    settings: Settings,
    /// While an [`Editor`] is at work: the former value of everything that is changed.
    journal: Option<Vec<Change>>,
    next_state: NextId,
}

/// No state gets the id of one that was removed, so whatever remembers an id cannot come to mean another state.
/// It is no part of the drawing.
#[derive(Clone, Copy, Debug, Default)]
struct NextId(u32);

impl PartialEq for NextId {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// One part's value, or its absence.
#[derive(Clone, Debug, PartialEq)]
enum Change {
    State(StateId, Option<State>),
    Edge(EdgeKey, Option<Edge>),
    Note(NoteId, Option<Note>),
    Settings(Settings),
}

fn put<K: Ord, V>(map: &mut BTreeMap<K, V>, key: K, value: Option<V>) -> Option<V> {
    match value {
        Some(value) => map.insert(key, value),
        None => map.remove(&key),
    }
}

impl Diagram {
    /// The automaton that the drawing means. An edge whose label cannot be read gives no transition.
    pub fn automaton(&self) -> Nfa {
        Meaning::of(self).nfa
    }

    /// A sentence for each label, the declared alphabet included, that cannot be read. Unless there is none,
    /// [`automaton`](Self::automaton) may not be the machine that was meant.
    pub fn unreadable_labels(&self) -> Vec<String> {
        problems::unreadable_sentences(self, &Meaning::of(self))
    }

    pub(crate) fn with_settings(settings: Settings) -> Self {
        Self { settings, ..Self::default() }
    }

    pub(crate) fn states(&self) -> &BTreeMap<StateId, State> {
        &self.states
    }

    pub(crate) fn edges(&self) -> &BTreeMap<EdgeKey, Edge> {
        &self.edges
    }

    pub(crate) fn notes(&self) -> &BTreeMap<NoteId, Note> {
        &self.notes
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.states.is_empty() && self.notes.is_empty()
    }

    pub(crate) fn has_colours(&self) -> bool {
        self.states.values().any(|state| state.colour.is_some())
            || self.edges.values().any(|edge| edge.colour.is_some())
    }

    pub(crate) fn contains(&self, item: Item) -> bool {
        match item {
            Item::State(id) => self.states.contains_key(&id),
            Item::Edge(key) => self.edges.contains_key(&key),
            Item::Note(id) => self.notes.contains_key(&id),
        }
    }

    pub(crate) fn items(&self) -> impl Iterator<Item = Item> + '_ {
        let states = self.states.keys().copied().map(Item::State);
        let edges = self.edges.keys().copied().map(Item::Edge);
        states.chain(edges).chain(self.notes.keys().copied().map(Item::Note))
    }

    pub(crate) fn name(&self, id: StateId) -> &str {
        self.states.get(&id).map_or("", |state| &state.name)
    }

    /// `p → q`.
    pub(crate) fn edge_name(&self, (from, to): EdgeKey) -> String {
        let called = |id: StateId| if self.name(id).trim().is_empty() { "(unnamed)" } else { self.name(id) };
        crate::text::printable(&format!("{} → {}", called(from), called(to)))
    }

    /// Makes the change, and returns the one that undoes it.
    fn swap(&mut self, change: Change) -> Change {
        match change {
            Change::State(id, state) => Change::State(id, put(&mut self.states, id, state)),
            Change::Edge(key, edge) => Change::Edge(key, put(&mut self.edges, key, edge)),
            Change::Note(id, note) => Change::Note(id, put(&mut self.notes, id, note)),
            Change::Settings(settings) => Change::Settings(std::mem::replace(&mut self.settings, settings)),
        }
    }

    /// Every change passes through here, so none can escape the history.
    fn apply(&mut self, change: Change) {
        let former = self.swap(change);
        if let Some(journal) = &mut self.journal {
            journal.push(former);
        }
    }

    pub(crate) fn add_state(&mut self, state: State) -> StateId {
        let id = StateId(self.next_state.0);
        self.next_state.0 += 1;
        self.apply(Change::State(id, Some(state)));
        id
    }

    pub(crate) fn add_note(&mut self, note: Note) -> NoteId {
        let id = NoteId(self.notes.last_key_value().map_or(0, |(id, _)| id.0 + 1));
        self.apply(Change::Note(id, Some(note)));
        id
    }

    /// Adds the edge, or joins its label to that of the edge already there.
    pub(crate) fn add_edge(&mut self, key: EdgeKey, edge: Edge) {
        self.add_edges([(key, edge)]);
    }

    /// As `add_edge` for each, but a label is joined only once, however many edges are parallel.
    pub(crate) fn add_edges(&mut self, edges: impl IntoIterator<Item = (EdgeKey, Edge)>) {
        let mut parallel = BTreeMap::<EdgeKey, Vec<String>>::new();
        for (key, edge) in edges {
            if let Some(known) = self.edges.get(&key) {
                parallel.entry(key).or_insert_with(|| vec![known.label.clone()]).push(edge.label);
            } else if self.states.contains_key(&key.0) && self.states.contains_key(&key.1) {
                self.apply(Change::Edge(key, Some(edge)));
            }
        }
        for (key, labels) in parallel {
            let joined = label::join(&labels, self.settings.symbols);
            self.change_edge(key, |known| known.label = joined);
        }
    }

    pub(crate) fn change_state(&mut self, id: StateId, change: impl FnOnce(&mut State)) {
        if let Some(state) = changed(self.states.get(&id), change) {
            self.apply(Change::State(id, Some(state)));
        }
    }

    pub(crate) fn change_edge(&mut self, key: EdgeKey, change: impl FnOnce(&mut Edge)) {
        if let Some(edge) = changed(self.edges.get(&key), change) {
            self.apply(Change::Edge(key, Some(edge)));
        }
    }

    pub(crate) fn change_note(&mut self, id: NoteId, change: impl FnOnce(&mut Note)) {
        if let Some(note) = changed(self.notes.get(&id), change) {
            self.apply(Change::Note(id, Some(note)));
        }
    }

    pub(crate) fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) {
        if let Some(settings) = changed(Some(&self.settings), change) {
            self.apply(Change::Settings(settings));
        }
    }

    /// Numbers the states anew in the order that a table lists them. Only for a diagram that nothing refers to yet.
    pub(crate) fn sort_states(&mut self) {
        let names: Vec<&String> = self.states.values().map(|state| &state.name).collect();
        let old: Vec<StateId> = self.states.keys().copied().collect();
        let order = crate::notation::listing_order(&names).into_iter();
        let new: BTreeMap<StateId, StateId> = order.zip(0..).map(|(place, id)| (old[place], StateId(id))).collect();
        if new.iter().all(|(old, new)| old == new) {
            return;
        }
        let states = std::mem::take(&mut self.states);
        self.states = states.into_iter().map(|(id, state)| (new[&id], state)).collect();
        let edges = std::mem::take(&mut self.edges);
        self.edges = edges.into_iter().map(|((from, to), edge)| ((new[&from], new[&to]), edge)).collect();
    }

    /// Removes the items, and with a state its edges.
    pub(crate) fn remove(&mut self, items: &Selection) {
        let is_removed = |item: &Item| match *item {
            Item::Edge((from, to)) => {
                [*item, Item::State(from), Item::State(to)].iter().any(|part| items.contains(part))
            }
            _ => items.contains(item),
        };
        for item in self.items().filter(is_removed).collect::<Vec<_>>() {
            self.apply(match item {
                Item::State(id) => Change::State(id, None),
                Item::Edge(key) => Change::Edge(key, None),
                Item::Note(id) => Change::Note(id, None),
            });
        }
    }
}

/// The value after the change, if that differs.
fn changed<T: Clone + PartialEq>(value: Option<&T>, change: impl FnOnce(&mut T)) -> Option<T> {
    let mut new = value?.clone();
    change(&mut new);
    (value != Some(&new)).then_some(new)
}
