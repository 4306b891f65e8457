//! Edits that take more than setting one field.

mod arrange;
mod rows;

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{Point, Rect, Vec2};

pub(crate) use self::arrange::{Alignment, Axis};
use super::{Diagram, Edge, EdgeKey, EditError, FURTHEST, Item, LabelPlace, Note, Selection, State, StateId, label};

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

    /// Makes these states the only starts. An arrow that arrives takes the free side of its state.
    pub(crate) fn set_starts(&mut self, ids: &[StateId]) {
        let wanted: BTreeSet<StateId> = ids.iter().copied().collect();
        let changing = self.states.iter().filter(|(id, state)| state.start != wanted.contains(id));
        for id in changing.map(|(&id, _)| id).collect::<Vec<_>>() {
            self.change_state(id, |state| {
                state.start = !state.start;
                state.start_angle = None;
            });
        }
    }

    /// Moves the start mark to these states, or takes it off them if they all have it.
    pub(crate) fn toggle_start(&mut self, ids: &[StateId]) {
        if ids.iter().all(|id| self.states.get(id).is_some_and(|state| state.start)) {
            for &id in ids {
                self.change_state(id, |state| state.start = false);
            }
        } else {
            self.set_starts(ids);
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
        if old != new
            && let Some(mut edge) = self.edges.get(&old).cloned()
        {
            edge.reset_shape();
            self.remove(&[Item::Edge(old)].into());
            self.add_edge(new, edge);
        }
    }

    /// Turns the edges around, each on the line that it had. One joins an edge that leads that way already.
    pub(crate) fn reverse_edges(&mut self, keys: &[EdgeKey]) {
        let mut removed = Selection::new();
        let mut reversed = Vec::new();
        for &(from, to) in keys.iter().filter(|(from, to)| from != to) {
            let Some(mut edge) = self.edges.get(&(from, to)).cloned() else { continue };
            edge.bend = edge.bend.map(|bend| 0.0 - bend);
            edge.label_place = edge.label_place.map(|place| LabelPlace { along: 1.0 - place.along, left: !place.left });
            removed.insert(Item::Edge((from, to)));
            reversed.push(((to, from), edge));
        }
        self.remove(&removed);
        self.add_edges(reversed);
    }

    /// The selected states and notes, the ends of the selected edges, and all edges between those states.
    pub(crate) fn excerpt(&self, items: &Selection) -> Diagram {
        let ends = items.iter().filter_map(Item::edge).flat_map(|(from, to)| [from, to]);
        let kept: BTreeSet<StateId> = items.iter().filter_map(Item::state).chain(ends).collect();
        let mut excerpt = self.clone();
        excerpt.journal = None;
        excerpt.settings.description.clear();
        excerpt.settings.tests.clear();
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
    fn translated(&self, other: &Diagram, edge: &Edge) -> Result<Edge, EditError> {
        let theirs = other.settings.symbols;
        let own = self.settings.symbols;
        let Ok(meant) = label::parse(&edge.label, theirs) else { return Ok(edge.clone()) };
        let means_it = |text: &str| label::parse(text, own).is_ok_and(|read| read == meant);
        if theirs == own || means_it(&edge.label) {
            return Ok(edge.clone());
        }
        let label = label::spell(&meant, own);
        if !means_it(&label) {
            return Err(EditError::OtherSymbols(edge.label.clone(), theirs));
        }
        Ok(Edge { label, ..edge.clone() })
    }

    /// Adds a copy of `other` and returns it. A name in use is replaced; start marks stay only if there is none yet.
    /// A diagram without states, alphabet or tests also takes the other's settings.
    pub(crate) fn paste(&mut self, other: &Diagram, offset: Vec2) -> Result<Selection, EditError> {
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
            self.change_state(id, |own| {
                own.position = theirs.position;
                own.start_angle = theirs.start_angle;
            });
        }
        for (&key, theirs) in &other.edges {
            self.change_edge(key, |own| {
                own.bend = theirs.bend;
                own.label_place = theirs.label_place;
            });
        }
    }
}
