//! A diagram's geometry, with everything decided that the diagram leaves open. Drawing and hit testing share it.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{Point, Rect, Vec2};

use super::geometry::{Body, RADIUS, Route, direction, unit};
use super::markup::Markup;
use super::sketch::{CLASH, Course, Sketch, Wire};
use super::{LABEL_SIZE, Lettering, NAME_SIZE, NOTE_SIZE, Placed};
use crate::diagram::{Diagram, EdgeKey, Item, NoteId, StateId, label};
use crate::text::printable;

/// Up to this many states and edges, each edge and label avoids all others. Beyond it each minds only its own
/// states, so that an edit rebuilds only what it touches.
const MOST_CAREFUL: usize = 400;

#[derive(Clone, Debug)]
pub(crate) struct StateShape {
    pub(crate) body: Body,
    pub(crate) name: Placed,
    pub(crate) caption: Option<Placed>,
    pub(crate) start: Option<Wire>,
    /// It is drawn in the label box of `start`.
    pub(crate) start_text: Option<Placed>,
}

impl StateShape {
    pub(crate) fn bounds(&self) -> Rect {
        let extras = self.caption.iter().map(Placed::bounds).chain(self.start.iter().map(Wire::bounds));
        extras.fold(self.body.bounds(), |all, extra| all.union(extra))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct EdgeShape {
    pub(crate) wire: Wire,
    pub(crate) label: Placed,
}

#[derive(Clone, Debug)]
pub(crate) struct Scene {
    pub(crate) states: BTreeMap<StateId, StateShape>,
    pub(crate) edges: BTreeMap<EdgeKey, EdgeShape>,
    pub(crate) notes: BTreeMap<NoteId, Placed>,
    lettering: Lettering,
    careful: bool,
}

fn is_small(diagram: &Diagram) -> bool {
    diagram.states().len() + diagram.edges().len() <= MOST_CAREFUL
}

impl Scene {
    pub(crate) fn of(diagram: &Diagram) -> Self {
        Self::with_text_scale(diagram, 1.0)
    }

    pub(crate) fn with_text_scale(diagram: &Diagram, lettering: impl Into<Lettering>) -> Self {
        let mut scene = Self::plain(diagram, lettering);
        if is_small(diagram) {
            scene.take_care(diagram);
        }
        scene
    }

    /// Each part minding only its own states.
    pub(crate) fn plain(diagram: &Diagram, lettering: impl Into<Lettering>) -> Self {
        let mut scene = Self {
            states: BTreeMap::new(),
            edges: BTreeMap::new(),
            notes: BTreeMap::new(),
            lettering: lettering.into(),
            careful: false,
        };
        scene.rebuild(diagram, diagram.items());
        scene
    }

    /// `None` among the touched stands for the settings.
    pub(crate) fn update(&mut self, diagram: &Diagram, touched: &[Option<Item>]) {
        if self.careful || is_small(diagram) || touched.contains(&None) {
            *self = Self::with_text_scale(diagram, self.lettering);
        } else {
            self.rebuild(diagram, touched.iter().flatten().copied());
        }
    }

    fn rebuild(&mut self, diagram: &Diagram, items: impl Iterator<Item = Item>) {
        let (mut moved, mut stale) = (BTreeSet::new(), BTreeSet::new());
        for item in items {
            match item {
                Item::State(id) => drop(moved.insert(id)),
                Item::Edge((from, to)) => stale.extend([(from, to), (to, from)]),
                Item::Note(id) => self.shape_note(diagram, id),
            }
        }
        moved.iter().for_each(|&id| self.shape_state(diagram, id));
        stale.extend(diagram.edges().keys().filter(|(from, to)| moved.contains(from) || moved.contains(to)));
        // A loop or a start arrow yields to the edges at its state, so it follows when any of them changes.
        moved.extend(stale.iter().flat_map(|&(from, to)| [from, to]));
        let mut headings: BTreeMap<StateId, Vec<Vec2>> = moved.into_iter().map(|id| (id, Vec::new())).collect();
        for &(from, to) in diagram.edges().keys().filter(|(from, to)| from != to) {
            for (own, other) in [(from, to), (to, from)] {
                if let Some(list) = headings.get_mut(&own) {
                    list.push(unit(self.states[&other].body.centre - self.states[&own].body.centre));
                }
            }
        }
        stale.into_iter().filter(|(from, to)| from != to).for_each(|key| self.shape_edge(diagram, key, &[]));
        for (id, mut taken) in headings {
            if let Some((state, shape)) = diagram.states().get(&id).zip(self.states.get_mut(&id)) {
                taken.extend(shape.caption.as_ref().map(|_| direction(270.0)));
                let angle = state.start_angle.unwrap_or_else(|| free_side(Course::Start, &taken));
                let text_size = shape.start_text.as_ref().map(Placed::extent);
                shape.start = state.start.then(|| Wire::new([0; 2], [shape.body; 2], Course::Start, angle, text_size));
                taken.extend(state.start.then(|| direction(angle)));
            }
            self.shape_edge(diagram, (id, id), &taken);
        }
    }

    fn shape_state(&mut self, diagram: &Diagram, id: StateId) {
        let Some(state) = diagram.states().get(&id) else { return drop(self.states.remove(&id)) };
        let name =
            self.lettering.set(&state.name, Markup::names(diagram.settings()), NAME_SIZE).on_line(state.centre());
        let caption = (!state.caption.trim().is_empty()).then(|| {
            let caption = self.lettering.set(&state.caption, Markup::notes(diagram.settings()), 0.85 * NOTE_SIZE);
            let drop = RADIUS + 7.0 + caption.extent().height / 2.0;
            caption.centred(state.centre() + Vec2::new(0.0, drop))
        });
        let word = diagram.settings().start_text.trim();
        let start_text = (state.start && !word.is_empty())
            .then(|| self.lettering.set(&printable(word), Markup::notes(diagram.settings()), NAME_SIZE));
        let body = Body::around(name.extent(), state.centre());
        self.states.insert(id, StateShape { body, name, caption, start: None, start_text });
    }

    fn shape_edge(&mut self, diagram: &Diagram, key: EdgeKey, taken: &[Vec2]) {
        let Some(edge) = diagram.edges().get(&key) else { return drop(self.edges.remove(&key)) };
        let label = self.lettering.set(&label::shown(&edge.label), Markup::labels(diagram.settings()), LABEL_SIZE);
        let course = if key.0 == key.1 {
            Course::Loop
        } else {
            Course::Between { twin: diagram.edges().contains_key(&(key.1, key.0)) }
        };
        let angle = edge.bend.unwrap_or_else(|| free_side(course, taken));
        let wire =
            Wire::new([0; 2], [key.0, key.1].map(|id| self.states[&id].body), course, angle, Some(label.extent()));
        self.edges.insert(key, EdgeShape::new(edge.label_place.map_or(wire, |place| wire.with_place(place)), label));
    }

    fn shape_note(&mut self, diagram: &Diagram, id: NoteId) {
        let Some(note) = diagram.notes().get(&id) else { return drop(self.notes.remove(&id)) };
        let text = self.lettering.set(&note.text, Markup::notes(diagram.settings()), NOTE_SIZE);
        self.notes.insert(id, Placed { origin: note.position + Vec2::new(0.0, text.size), ..text });
    }

    /// The edges in order, and after them the start arrows in the order of their states.
    pub(crate) fn sketch(&self) -> Sketch {
        let ids: Vec<StateId> = self.states.keys().copied().collect();
        let index = |id| ids.binary_search(&id).unwrap_or_default();
        let edges = self.edges.iter().map(|(&(from, to), shape)| Wire { ends: [index(from), index(to)], ..shape.wire });
        let starts =
            self.states.values().enumerate().filter_map(|(own, shape)| Some(Wire { ends: [own; 2], ..shape.start? }));
        Sketch {
            bodies: self.states.values().map(|shape| shape.body).collect(),
            wires: edges.chain(starts).collect(),
            texts: self
                .states
                .values()
                .filter_map(|shape| shape.caption.as_ref())
                .chain(self.notes.values())
                .map(Placed::bounds)
                .collect(),
        }
    }

    /// Bows edges around states, turns loops and start arrows to the free side, and keeps labels clear.
    fn take_care(&mut self, diagram: &Diagram) {
        let mut sketch = self.sketch();
        let starts = diagram.states().values().filter(|state| state.start).map(|state| (state.start_angle, None));
        let given: Vec<_> = diagram.edges().values().map(|edge| (edge.bend, edge.label_place)).chain(starts).collect();
        let is_edge = |index: &usize| matches!(sketch.wires[*index].course, Course::Between { .. });
        let (edges, rest): (Vec<usize>, Vec<usize>) =
            (0..given.len()).filter(|&index| given[index].0.is_none()).partition(is_edge);
        for index in edges.into_iter().chain(rest) {
            let wire = best_angle(&sketch, index);
            sketch.wires[index] = given[index].1.map_or(wire, |place| wire.with_place(place));
        }
        for index in (0..given.len()).filter(|&index| given[index].1.is_none()) {
            sketch.wires[index] = sketch.best_label(index, &sketch.wires[index]).0;
        }
        let mut wires = sketch.wires.into_iter();
        for (shape, wire) in self.edges.values_mut().zip(&mut wires) {
            *shape = EdgeShape::new(wire, shape.label.clone());
        }
        for (start, wire) in self.states.values_mut().filter_map(|shape| shape.start.as_mut()).zip(wires) {
            *start = wire;
        }
        self.careful = true;
    }

    pub(crate) fn bounds_of(&self, item: Item) -> Option<Rect> {
        match item {
            Item::State(id) => self.states.get(&id).map(StateShape::bounds),
            Item::Edge(key) => self.edges.get(&key).map(|shape| shape.wire.bounds()),
            Item::Note(id) => self.notes.get(&id).map(Placed::bounds),
        }
    }

    pub(crate) fn bounds(&self) -> Option<Rect> {
        let (states, edges) =
            (self.states.values().map(StateShape::bounds), self.edges.values().map(|shape| shape.wire.bounds()));
        states.chain(edges).chain(self.notes.values().map(Placed::bounds)).reduce(|a, b| a.union(b))
    }

    /// The topmost state whose rim is at most `reach` from the point, or which holds it.
    pub(crate) fn state_at(&self, point: Point, reach: f64) -> Option<(StateId, f64)> {
        let distances = self.states.iter().rev().map(|(&id, shape)| (id, shape.body.distance(point)));
        distances.filter(|(_, distance)| *distance <= reach).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    pub(crate) fn route(&self, key: EdgeKey) -> Option<&Route> {
        self.edges.get(&key).map(|shape| &shape.wire.route)
    }
}

impl EdgeShape {
    pub(crate) fn new(wire: Wire, label: Placed) -> Self {
        Self { label: label.centred(wire.label.unwrap_or_default().center()), wire }
    }
}

/// The most natural angle that is well away from the directions that are taken, or else the furthest from them.
fn free_side(course: Course, taken: &[Vec2]) -> f64 {
    let crowding = |angle: f64| taken.iter().map(|heading| heading.dot(direction(angle))).fold(0.5, f64::max);
    course.angles().iter().copied().min_by(|&a, &b| crowding(a).total_cmp(&crowding(b))).unwrap_or_default()
}

/// An edge yields only to states: one that dodged other edges too would jump about under the pointer.
fn best_angle(sketch: &Sketch, index: usize) -> Wire {
    let own = &sketch.wires[index];
    let mut best = (*own, f64::INFINITY);
    for &angle in own.course.angles() {
        let unfit = matches!(own.course, Course::Between { twin } if angle.abs() > 60.0 || (twin && angle <= 0.0));
        if unfit || own.course.angle_cost(angle) >= best.1 {
            continue;
        }
        let wire = sketch.turned(own, angle);
        let mut cost = own.course.angle_cost(angle) + sketch.against_states(&wire);
        if !matches!(own.course, Course::Between { .. }) {
            // Other labels can still move out of the way, but a start text cannot move out of a line's.
            let most = if own.course == Course::Start && own.label.is_some() { CLASH } else { CLASH / 50.0 };
            cost += sketch.against_lines(index, &wire.route)
                + (sketch.against_labels(index, &wire.route) + sketch.label_cost(index, &wire)).min(most);
        }
        if cost < best.1 {
            best = (wire, cost);
        }
    }
    best.0
}
