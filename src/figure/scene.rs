//! A diagram's geometry, with everything decided that the diagram leaves open. Drawing and hit testing share it.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{Point, Rect, Vec2};

use super::geometry::{Body, RADIUS, Route, direction, unit};
use super::markup::Markup;
use super::sketch::{CLASH, Course, Sketch, Wire};
use super::{LABEL_SIZE, Lettering, NAME_SIZE, NOTE_SIZE, Placed};
use crate::diagram::{Diagram, EdgeKey, Item, LabelPlace, NoteId, StateId, label};
use crate::text::printable;

/// Up to this many states and edges, each edge and label avoids all others. In a larger diagram an edge depends only
/// on its two states, so that an edit rebuilds only what it touches.
const MOST_AVOIDING_CLASHES: usize = 400;
const CAPTION_SIZE: f64 = 0.85 * NOTE_SIZE;
/// Between a state's rim and its caption.
const CAPTION_GAP: f64 = 7.0;
/// In degrees. Only the user or the layout bends an edge further.
const MOST_AUTOMATIC_BEND: f64 = 60.0;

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
    /// Whether `avoid_clashes` has run, after which any part may depend on any other.
    avoids_clashes: bool,
}

/// What the diagram itself says about a wire, and the scene must keep.
struct Fixed {
    angle: Option<f64>,
    label_place: Option<LabelPlace>,
}

impl Fixed {
    /// In the order of the wires of [`Scene::sketch`].
    fn of_wires(diagram: &Diagram) -> Vec<Self> {
        let edges = diagram.edges().values().map(|edge| Self { angle: edge.bend, label_place: edge.label_place });
        let starts = diagram.states().values().filter(|state| state.start);
        edges.chain(starts.map(|state| Self { angle: state.start_angle, label_place: None })).collect()
    }
}

fn is_small(diagram: &Diagram) -> bool {
    diagram.states().len() + diagram.edges().len() <= MOST_AVOIDING_CLASHES
}

impl Scene {
    pub(crate) fn of(diagram: &Diagram) -> Self {
        Self::with_text_scale(diagram, 1.0)
    }

    pub(crate) fn with_text_scale(diagram: &Diagram, lettering: impl Into<Lettering>) -> Self {
        let mut scene = Self::plain(diagram, lettering);
        if is_small(diagram) {
            scene.avoid_clashes(diagram);
        }
        scene
    }

    /// A quick scene in which an edge depends only on its two states, so it may run through others.
    pub(crate) fn plain(diagram: &Diagram, lettering: impl Into<Lettering>) -> Self {
        let mut scene = Self {
            states: BTreeMap::new(),
            edges: BTreeMap::new(),
            notes: BTreeMap::new(),
            lettering: lettering.into(),
            avoids_clashes: false,
        };
        scene.rebuild(diagram, diagram.items());
        scene
    }

    /// `None` among the touched stands for the settings.
    pub(crate) fn update(&mut self, diagram: &Diagram, touched: &[Option<Item>]) {
        if self.avoids_clashes || is_small(diagram) || touched.contains(&None) {
            *self = Self::with_text_scale(diagram, self.lettering);
        } else {
            self.rebuild(diagram, touched.iter().flatten().copied());
        }
    }

    /// Shapes these items again, and all that depends on them.
    fn rebuild(&mut self, diagram: &Diagram, items: impl Iterator<Item = Item>) {
        let mut states = BTreeSet::new();
        let mut edges = BTreeSet::new();
        for item in items {
            match item {
                Item::State(id) => {
                    states.insert(id);
                }
                // Opposite edges bow apart, so each depends on the other.
                Item::Edge((from, to)) => edges.extend([(from, to), (to, from)]),
                Item::Note(id) => self.shape_note(diagram, id),
            }
        }
        for &id in &states {
            self.shape_state(diagram, id);
        }
        edges.extend(diagram.edges().keys().filter(|(from, to)| states.contains(from) || states.contains(to)));
        for &(from, to) in &edges {
            if from != to {
                self.shape_edge(diagram, (from, to), &[]);
            }
            // A loop or a start arrow yields to the edges at its state, so it follows when any of them changes.
            states.extend([from, to]);
        }
        for (id, mut taken) in self.edge_directions(diagram, states) {
            self.shape_start_arrow(diagram, id, &mut taken);
            self.shape_edge(diagram, (id, id), &taken);
        }
    }

    /// For each of these states, the unit vectors towards the states that it shares an edge with.
    fn edge_directions(&self, diagram: &Diagram, states: BTreeSet<StateId>) -> BTreeMap<StateId, Vec<Vec2>> {
        let mut directions: BTreeMap<StateId, Vec<Vec2>> = states.into_iter().map(|id| (id, Vec::new())).collect();
        for &(from, to) in diagram.edges().keys().filter(|(from, to)| from != to) {
            for (own, other) in [(from, to), (to, from)] {
                if let Some(list) = directions.get_mut(&own) {
                    list.push(unit(self.states[&other].body.centre - self.states[&own].body.centre));
                }
            }
        }
        directions
    }

    /// Also adds the sides of the state's caption and of the arrow to the directions that are `taken`.
    fn shape_start_arrow(&mut self, diagram: &Diagram, id: StateId, taken: &mut Vec<Vec2>) {
        let Some(state) = diagram.states().get(&id) else { return };
        let Some(shape) = self.states.get_mut(&id) else { return };
        if shape.caption.is_some() {
            taken.push(direction(270.0));
        }
        shape.start = None;
        if state.start {
            let angle = state.start_angle.unwrap_or_else(|| free_side(Course::Start, taken));
            let text_size = shape.start_text.as_ref().map(Placed::extent);
            shape.start = Some(Wire::new([0; 2], [shape.body; 2], Course::Start, angle, text_size));
            taken.push(direction(angle));
        }
    }

    fn shape_state(&mut self, diagram: &Diagram, id: StateId) {
        let Some(state) = diagram.states().get(&id) else {
            self.states.remove(&id);
            return;
        };
        let settings = diagram.settings();
        let name = self.lettering.set(&state.name, Markup::names(settings), NAME_SIZE).on_line(state.centre());
        let mut caption = None;
        if !state.caption.trim().is_empty() {
            let text = self.lettering.set(&state.caption, Markup::notes(settings), CAPTION_SIZE);
            let below = RADIUS + CAPTION_GAP + text.extent().height / 2.0;
            caption = Some(text.centred(state.centre() + Vec2::new(0.0, below)));
        }
        let word = settings.start_text.trim();
        let mut start_text = None;
        if state.start && !word.is_empty() {
            start_text = Some(self.lettering.set(&printable(word), Markup::notes(settings), NAME_SIZE));
        }
        let body = Body::around(name.extent(), state.centre());
        self.states.insert(id, StateShape { body, name, caption, start: None, start_text });
    }

    /// A loop keeps away from the directions that are `taken`.
    fn shape_edge(&mut self, diagram: &Diagram, key: EdgeKey, taken: &[Vec2]) {
        let Some(edge) = diagram.edges().get(&key) else {
            self.edges.remove(&key);
            return;
        };
        let (from, to) = key;
        let label = self.lettering.set(&label::shown(&edge.label), Markup::labels(diagram.settings()), LABEL_SIZE);
        let course =
            if from == to { Course::Loop } else { Course::Between { twin: diagram.edges().contains_key(&(to, from)) } };
        let angle = edge.bend.unwrap_or_else(|| free_side(course, taken));
        let bodies = [self.states[&from].body, self.states[&to].body];
        let mut wire = Wire::new([0; 2], bodies, course, angle, Some(label.extent()));
        if let Some(place) = edge.label_place {
            wire = wire.with_place(place);
        }
        self.edges.insert(key, EdgeShape::new(wire, label));
    }

    fn shape_note(&mut self, diagram: &Diagram, id: NoteId) {
        let Some(note) = diagram.notes().get(&id) else {
            self.notes.remove(&id);
            return;
        };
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
        let captions = self.states.values().filter_map(|shape| shape.caption.as_ref());
        Sketch {
            bodies: self.states.values().map(|shape| shape.body).collect(),
            wires: edges.chain(starts).collect(),
            texts: captions.chain(self.notes.values()).map(Placed::bounds).collect(),
        }
    }

    /// Bows edges around states, turns loops and start arrows to the free side, and keeps labels clear.
    fn avoid_clashes(&mut self, diagram: &Diagram) {
        let mut sketch = self.sketch();
        let fixed = Fixed::of_wires(diagram);
        let free_angles = (0..fixed.len()).filter(|&index| fixed[index].angle.is_none());
        // Loops and start arrows yield to the other edges, so they come last.
        let (between_states, at_one_state): (Vec<usize>, Vec<usize>) =
            free_angles.partition(|&index| matches!(sketch.wires[index].course, Course::Between { .. }));
        for index in between_states.into_iter().chain(at_one_state) {
            let wire = best_angle(&sketch, index);
            sketch.wires[index] = fixed[index].label_place.map_or(wire, |place| wire.with_place(place));
        }
        for index in (0..fixed.len()).filter(|&index| fixed[index].label_place.is_none()) {
            let (wire, _cost) = sketch.best_label(index, &sketch.wires[index]);
            sketch.wires[index] = wire;
        }
        let mut wires = sketch.wires.into_iter();
        for (shape, wire) in self.edges.values_mut().zip(&mut wires) {
            *shape = EdgeShape::new(wire, shape.label.clone());
        }
        for (start, wire) in self.states.values_mut().filter_map(|shape| shape.start.as_mut()).zip(wires) {
            *start = wire;
        }
        self.avoids_clashes = true;
    }

    pub(crate) fn bounds_of(&self, item: Item) -> Option<Rect> {
        match item {
            Item::State(id) => self.states.get(&id).map(StateShape::bounds),
            Item::Edge(key) => self.edges.get(&key).map(|shape| shape.wire.bounds()),
            Item::Note(id) => self.notes.get(&id).map(Placed::bounds),
        }
    }

    pub(crate) fn bounds(&self) -> Option<Rect> {
        let states = self.states.values().map(StateShape::bounds);
        let edges = self.edges.values().map(|shape| shape.wire.bounds());
        let notes = self.notes.values().map(Placed::bounds);
        states.chain(edges).chain(notes).reduce(|a, b| a.union(b))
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
    let mut best = *own;
    let mut best_cost = f64::INFINITY;
    for &angle in own.course.angles() {
        let is_allowed = match own.course {
            // Opposite edges both bow to their left, which keeps them apart.
            Course::Between { twin } => angle.abs() <= MOST_AUTOMATIC_BEND && (!twin || angle > 0.0),
            Course::Loop | Course::Start => true,
        };
        if !is_allowed || own.course.angle_cost(angle) >= best_cost {
            continue;
        }
        let wire = sketch.turned(own, angle);
        let mut cost = own.course.angle_cost(angle) + sketch.against_states(&wire);
        if !matches!(own.course, Course::Between { .. }) {
            // Other labels can still move out of the way, but a start text cannot move out of a line's.
            let most = if own.course == Course::Start && own.label.is_some() { CLASH } else { CLASH / 50.0 };
            let label_cost = sketch.against_labels(index, &wire.route) + sketch.label_cost(index, &wire);
            cost += sketch.against_lines(index, &wire.route) + label_cost.min(most);
        }
        if cost < best_cost {
            best = wire;
            best_cost = cost;
        }
    }
    best
}
