//! Placing what is new in a drawing that follows its source. It is quick, and whatever was there stays where it is.

use kurbo::{Line, Point, Rect, Vec2};

use super::graph::Graph;
use super::plan::{LEFT, Plan, Wish};
use super::{is_routed, place_new, route, survey, write_wires};
use crate::automaton::{Budget, Refusal};
use crate::diagram::{Diagram, Item, Selection};
use crate::figure::Scene;
use crate::figure::geometry::{Body, RADIUS, distance_to_segment, gap};
use crate::figure::sketch::{Course, Sketch, Wire, segments_cross};

/// The least room between the rim of a new state and any other, which leaves a label room between them.
const ROOM: f64 = 46.0;
/// A state that has a place in mind keeps it with as little room as this.
const LEAST_ROOM: f64 = 12.0;
/// Places are tried around so many of a state's neighbours.
const MOST_ANCHORS: usize = 3;

/// For each unit of an edge's length.
const LENGTH: f64 = 0.35;
/// For two edges that cross.
const CROSSING: f64 = 70.0;
/// For an edge that would have to bow around a state.
const DETOUR: f64 = 110.0;
/// For each unit that a state stands left of the one that leads to it, as a machine is read from the left.
const BACKWARDS: f64 = 0.25;
/// For standing left of a start state, where its arrow comes from.
const BEFORE_START: f64 = 250.0;
/// For each unit by which the drawing becomes wider or taller.
const GROWTH: f64 = 0.3;

/// Places the states among `new` and routes the edges among them. A new state that has a position keeps it if that is
/// free. An old edge yields only to avoid a clash.
pub(crate) fn fit_growth(diagram: &mut Diagram, new: &Selection, budget: &Budget) -> Result<(), Refusal> {
    if !is_routed(diagram) {
        for id in new.iter().filter_map(Item::state) {
            diagram.change_state(id, |state| state.position = None);
        }
        place_new(diagram);
        return Ok(());
    }
    place_states(diagram, new, budget)?;
    route_edges(diagram, new, budget)
}

fn place_states(diagram: &mut Diagram, new: &Selection, budget: &Budget) -> Result<(), Refusal> {
    let (numbering, sketch, graph) = survey(diagram, &Scene::plain(diagram, 1.0));
    let is_old: Vec<bool> = numbering.ids.iter().map(|&id| !new.contains(&Item::State(id))).collect();
    let mut placer = Placer::new(&graph, sketch, is_old);
    for (state, &id) in numbering.ids.iter().enumerate() {
        if placer.is_placed[state] {
            continue;
        }
        if let Some(point) = diagram.position(Item::State(id))
            && placer.has_room(state, point, LEAST_ROOM)
        {
            placer.put(state, point);
        }
    }
    for (state, &id) in numbering.ids.iter().enumerate() {
        if !placer.is_placed[state] {
            budget.proceed()?;
            let point = placer.best_place(state);
            placer.put(state, point);
            diagram.move_to(Item::State(id), point);
        }
    }
    Ok(())
}

fn route_edges(diagram: &mut Diagram, new: &Selection, budget: &Budget) -> Result<(), Refusal> {
    let (numbering, blank, _) = survey(diagram, &Scene::plain(diagram, 1.0));
    let wish = |(index, wire): (usize, &Wire)| match numbering.keys.get(index) {
        Some(&key) if new.contains(&Item::Edge(key)) => Wish::Free,
        None if diagram.states()[&numbering.ids[wire.ends[0]]].start_angle.is_none() => Wish::Near(LEFT),
        _ => Wish::Kept,
    };
    let plan = Plan { points: blank.centres(), wishes: blank.wires.iter().enumerate().map(wish).collect() };
    let (sketch, _) = route::route(&blank, &plan, budget)?;
    write_wires(diagram, &numbering, &sketch, 0..sketch.wires.len());
    Ok(())
}

/// Puts states down one at a time, each where its straight edges to those before it cost least.
struct Placer<'a> {
    graph: &'a Graph,
    bodies: Vec<Body>,
    is_placed: Vec<bool>,
    /// The edges and start arrows of the old states, as they are drawn.
    old_wires: Vec<Wire>,
}

impl<'a> Placer<'a> {
    fn new(graph: &'a Graph, sketch: Sketch, is_old: Vec<bool>) -> Self {
        let mut old_wires = sketch.wires;
        old_wires.retain(|wire| wire.ends.iter().all(|&end| is_old[end]));
        Self { graph, bodies: sketch.bodies, is_placed: is_old, old_wires }
    }

    fn put(&mut self, state: usize, point: Point) {
        self.bodies[state].centre = point;
        self.is_placed[state] = true;
    }

    fn placed(&self) -> impl Iterator<Item = (usize, Body)> {
        self.bodies.iter().copied().enumerate().filter(|&(state, _)| self.is_placed[state])
    }

    fn body_at(&self, state: usize, centre: Point) -> Body {
        Body { centre, ..self.bodies[state] }
    }

    fn has_room(&self, state: usize, point: Point, room: f64) -> bool {
        let own = self.body_at(state, point).spine();
        self.placed().all(|(_, other)| gap(own, other.spine()) >= 2.0 * RADIUS + room)
    }

    fn best_place(&self, state: usize) -> Point {
        let Some(frame) = self.placed().map(|(_, body)| body.bounds()).reduce(|a, b| a.union(b)) else {
            return Point::ORIGIN;
        };
        let mut neighbours = self.graph.neighbours[state].clone();
        neighbours.retain(|&other| self.is_placed[other]);
        neighbours.sort_unstable();
        let mut anchors: Vec<usize> = neighbours.iter().copied().take(MOST_ANCHORS).collect();
        if anchors.is_empty() {
            anchors.extend(self.placed().map(|(other, _)| other).last());
        }
        // The search widens until it finds room, which there is outside the drawing.
        let mut reach = 2;
        loop {
            let places = anchors.iter().flat_map(|&anchor| self.places_around(anchor, state, reach));
            let free = places.filter(|&point| self.has_room(state, point, ROOM));
            let costed = free.map(|point| (point, self.cost(state, point, &neighbours, frame)));
            if let Some((point, _)) = costed.min_by(|a, b| a.1.total_cmp(&b.1)) {
                return point;
            }
            reach += 1 + reach / 2;
        }
    }

    /// The points of a lattice through the anchor, up to `reach` steps from it. Its rows are as the drawing's are.
    fn places_around(&self, anchor: usize, state: usize, reach: i32) -> impl Iterator<Item = Point> {
        let anchor = self.bodies[anchor];
        let side_by_side = anchor.stretch + self.bodies[state].stretch + 2.0 * RADIUS + ROOM + 1.0;
        let step = Vec2::new(self.graph.pitch.x.max(side_by_side), self.graph.pitch.y);
        (-reach..=reach).flat_map(move |row| {
            (-2 * reach..=2 * reach).rev().map(move |half_columns| {
                let offset = Vec2::new(f64::from(half_columns) * step.x / 2.0, f64::from(-row) * step.y);
                (anchor.centre + offset).round()
            })
        })
    }

    fn cost(&self, state: usize, point: Point, neighbours: &[usize], frame: Rect) -> f64 {
        let body = self.body_at(state, point);
        let grown = frame.union(body.bounds());
        let mut cost = GROWTH * (grown.width() - frame.width() + grown.height() - frame.height());
        cost += neighbours.iter().map(|&neighbour| self.edge_cost(point, neighbour)).sum::<f64>();
        cost += DETOUR * self.edges_through(body) as f64;
        if let Some(&parent) = neighbours.first()
            && parent < state
        {
            cost += BACKWARDS * (self.bodies[parent].centre.x + RADIUS - point.x).max(0.0);
        }
        let is_before_start = if self.graph.starts.contains(&state) {
            self.placed().any(|(_, other)| other.centre.x < point.x)
        } else {
            self.graph.starts.iter().any(|&start| self.is_placed[start] && point.x < self.bodies[start].centre.x)
        };
        if is_before_start {
            cost += BEFORE_START;
        }
        cost
    }

    /// Each pair of placed states that is joined, with the straight line between them.
    fn placed_links(&self) -> impl Iterator<Item = ([usize; 2], Line)> {
        let links = self.graph.links.iter().filter(|ends| ends.iter().all(|&end| self.is_placed[end]));
        links.map(|&[a, b]| ([a, b], Line::new(self.bodies[a].centre, self.bodies[b].centre)))
    }

    fn edge_cost(&self, point: Point, neighbour: usize) -> f64 {
        let line = Line::new(point, self.bodies[neighbour].centre);
        let in_the_way = self.placed().filter(|&(other, body)| other != neighbour && passes_through(line, body));
        let crossed = self.placed_links().filter(|(ends, other)| !ends.contains(&neighbour) && cross(line, *other));
        LENGTH * line.length() + DETOUR * in_the_way.count() as f64 + CROSSING * crossed.count() as f64
    }

    fn edges_through(&self, body: Body) -> usize {
        let straight = self.placed_links().filter(|(_, line)| passes_through(*line, body));
        let is_curved = |wire: &&Wire| wire.angle != 0.0 || !matches!(wire.course, Course::Between { .. });
        let is_hit = |wire: &&Wire| wire.route.distance_to_box(body.spine(), 2.0 * RADIUS) < RADIUS + LEAST_ROOM;
        straight.count() + self.old_wires.iter().filter(is_curved).filter(is_hit).count()
    }
}

fn passes_through(line: Line, body: Body) -> bool {
    let points = [body.anchor(LEFT), body.centre, body.anchor(0.0)];
    points.into_iter().any(|point| distance_to_segment(point, line.p0, line.p1) < RADIUS + LEAST_ROOM)
}

fn cross(a: Line, b: Line) -> bool {
    segments_cross([a.p0, a.p1], [b.p0, b.p1])
}
