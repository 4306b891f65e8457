//! Edits that take more than setting one field.

mod arrange;

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{Point, Rect, Vec2};

pub(crate) use self::arrange::{Alignment, Axis};
use super::{Diagram, Edge, EdgeKey, FURTHEST, Item, Note, Selection, State, StateId, label};
use crate::automaton::Symbols;
use crate::text::cited;

impl Diagram {
    /// `q0`, `q1`, … without the names in use.
    pub(crate) fn free_names(&self) -> impl Iterator<Item = String> + use<> {
        let taken: BTreeSet<String> = self.states.values().map(|state| state.name.clone()).collect();
        (0u32..).map(|number| format!("q{number}")).filter(move |name| !taken.contains(name))
    }

    /// The first state is the start.
    pub(crate) fn new_state(&mut self, position: Option<Point>) -> StateId {
        let name = self.free_names().next().unwrap_or_default();
        self.add_state(State { position, start: self.states.is_empty(), ..State::named(name) })
    }

    /// Renames the states q0, q1, …, the start states first.
    pub(crate) fn renumber(&mut self) {
        let mut order: Vec<_> = self.states.iter().map(|(&id, state)| (!state.start, id)).collect();
        order.sort_unstable();
        for (number, (_, id)) in order.into_iter().enumerate() {
            self.change_state(id, |state| state.name = format!("q{number}"));
        }
    }

    pub(crate) fn position(&self, item: Item) -> Option<Point> {
        match item {
            Item::State(id) => self.states.get(&id)?.position,
            Item::Note(id) => Some(self.notes.get(&id)?.position),
            Item::Edge(_) => None,
        }
    }

    pub(crate) fn move_to(&mut self, item: Item, position: Point) {
        let position = Point::new(position.x.clamp(-FURTHEST, FURTHEST), position.y.clamp(-FURTHEST, FURTHEST));
        match item {
            Item::State(id) => self.change_state(id, |state| state.position = Some(position)),
            Item::Note(id) => self.change_note(id, |note| note.position = position),
            Item::Edge(_) => {}
        }
    }

    pub(crate) fn shift(&mut self, items: impl IntoIterator<Item = Item>, offset: Vec2) {
        for item in items {
            if let Some(position) = self.position(item) {
                self.move_to(item, position + offset);
            }
        }
    }

    /// The box around all positions.
    pub(crate) fn extent(&self) -> Option<Rect> {
        self.items()
            .filter_map(|item| self.position(item))
            .map(|point| Rect::from_points(point, point))
            .reduce(|a, b| a.union(b))
    }

    /// Moves an edge to other ends, where it joins any edge already there.
    pub(crate) fn reconnect(&mut self, old: EdgeKey, new: EdgeKey) {
        if let Some(mut edge) = self.edges.get(&old).filter(|_| old != new).cloned() {
            edge.reset_shape();
            self.remove(&[Item::Edge(old)].into());
            self.add_edge(new, edge);
        }
    }

    /// The selected states and notes, the ends of the selected edges, and all edges between those states.
    pub(crate) fn excerpt(&self, items: &Selection) -> Diagram {
        let ends = items.iter().filter_map(Item::edge).flat_map(|(from, to)| [from, to]);
        let kept: BTreeSet<StateId> = items.iter().filter_map(Item::state).chain(ends).collect();
        let mut excerpt = self.clone();
        excerpt.journal = None;
        (excerpt.settings.description, excerpt.settings.tests) = Default::default();
        excerpt.states.retain(|id, _| kept.contains(id));
        excerpt.edges.retain(|(from, to), _| kept.contains(from) && kept.contains(to));
        excerpt.notes.retain(|&id, _| items.contains(&Item::Note(id)));
        // Σ and “not” must go on covering the symbols that only the edges left behind mention.
        if excerpt.has_wildcards() {
            excerpt.declare_if_needed(&self.automaton().alphabet);
        }
        excerpt
    }

    /// The edge of `other` with a label that means the same here.
    fn translated(&self, other: &Diagram, edge: &Edge) -> Result<Edge, String> {
        let (theirs, own) = (other.settings.symbols, self.settings.symbols);
        let mut edge = edge.clone();
        if theirs != own
            && let Ok(meant) = label::parse(&edge.label, theirs)
            && label::parse(&edge.label, own).as_ref() != Ok(&meant)
        {
            let typed = std::mem::replace(&mut edge.label, label::spell(&meant, own));
            if label::parse(&edge.label, own) != Ok(meant) {
                let wanted = if theirs == Symbols::Named { "Named symbols" } else { "Characters" };
                return Err(format!(
                    "The label {} would mean something else here. Choose {wanted} in the inspector first.",
                    cited(&typed)
                ));
            }
        }
        Ok(edge)
    }

    /// Adds a copy of `other` and returns it. A name in use is replaced; start marks stay only if there is none yet.
    /// A diagram without states, alphabet or tests also takes the other's settings.
    pub(crate) fn paste(&mut self, other: &Diagram, offset: Vec2) -> Result<Selection, String> {
        if self.states.is_empty() && self.settings.alphabet.is_empty() && self.settings.tests.is_empty() {
            self.change_settings(|own| {
                let description = std::mem::take(&mut own.description);
                *own = other.settings.clone();
                if !description.is_empty() {
                    own.description = description;
                }
            });
        }
        let edges: Vec<Edge> =
            other.edges.values().map(|edge| self.translated(other, edge)).collect::<Result<_, _>>()?;
        let taken: BTreeSet<String> = self.states.values().map(|state| state.name.clone()).collect();
        let brought: BTreeSet<&String> = other.states.values().map(|state| &state.name).collect();
        let mut free = self.free_names().filter(|name| !brought.contains(name));
        let has_start = self.states.values().any(|state| state.start);
        let mut ids = BTreeMap::new();
        for (&id, state) in &other.states {
            let name = if taken.contains(&state.name) { free.next().unwrap_or_default() } else { state.name.clone() };
            ids.insert(id, self.add_state(State { name, start: state.start && !has_start, ..state.clone() }));
        }
        let mut pasted: Selection = ids.values().copied().map(Item::State).collect();
        self.add_edges(other.edges.keys().map(|(from, to)| (ids[from], ids[to])).zip(edges));
        pasted.extend(other.notes.values().map(|note| Item::Note(self.add_note(Note::clone(note)))));
        self.shift(pasted.iter().copied(), offset);
        Ok(pasted)
    }

    /// Whether the two have the same states, marks, edges, labels and alphabet, whatever the states are called.
    pub(crate) fn is_same_machine(&self, other: &Diagram) -> bool {
        let marks = |(&id, state): (&StateId, &State)| (id, state.start, state.accepting);
        self.states.iter().map(marks).eq(other.states.iter().map(marks))
            && self.edges.keys().eq(other.edges.keys())
            && self.edges.values().zip(other.edges.values()).all(|(own, theirs)| own.label == theirs.label)
            && self.settings.alphabet == other.settings.alphabet
            && self.settings.symbols == other.settings.symbols
    }

    /// Takes over positions and shapes from a diagram with the same ids.
    pub(crate) fn adopt_arrangement(&mut self, other: &Diagram) {
        for (&id, theirs) in &other.states {
            self.change_state(id, |own| (own.position, own.start_angle) = (theirs.position, theirs.start_angle));
        }
        for (&key, &Edge { bend, label_place, .. }) in &other.edges {
            self.change_edge(key, |own| (own.bend, own.label_place) = (bend, label_place));
        }
    }
}
