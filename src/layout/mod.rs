//! Positions and bends for a diagram. Every method is deterministic, and bounded by work and not by the clock.
//!
//! Machines are small, so the best layout is searched for: several first guesses are routed in full, and scored by
//! their real geometry.

mod anneal;
mod graph;
mod guess;
mod mirror;
mod route;
mod search;
mod spread;
#[cfg(feature = "gui")]
pub(crate) mod springs;
mod stress;
#[cfg(test)]
mod tests;

use kurbo::{Point, Vec2};

use self::graph::Graph;
use crate::automaton::{Budget, Refusal};
use crate::diagram::{Diagram, Edge, Item, Machine, Selection, StateId};
use crate::figure::Scene;
use crate::figure::geometry::Body;
use crate::figure::sketch::{Course, Sketch};

/// Beyond this many states or edges, states go in layers and edges are left to the figure.
const MOST_SEARCHED_STATES: usize = 400;
const MOST_ROUTED_EDGES: usize = 1200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Best,
    LeftToRight,
    Ring,
    /// The states stay; only edges and labels are mended.
    Tidy,
    #[cfg(feature = "gui")]
    Springs,
}

/// The machine as a diagram in which every state has a position.
pub(crate) fn drawn(machine: Machine, budget: &Budget) -> Result<Diagram, Refusal> {
    machine.check_drawable()?;
    let mut diagram = machine.into_diagram();
    if diagram.states().values().all(|state| state.position.is_none()) {
        arrange(&mut diagram, Method::Best, budget)?;
    } else {
        place_new(&mut diagram);
    }
    Ok(diagram)
}

pub(crate) fn arrange(diagram: &mut Diagram, method: Method, budget: &Budget) -> Result<(), Refusal> {
    if diagram.states().is_empty() {
        return Ok(());
    }
    let mut blank = Scene::plain(diagram, 1.0).sketch();
    let graph = Graph::of(&blank);
    let routed = graph.len() <= MOST_SEARCHED_STATES && blank.wires.len() <= MOST_ROUTED_EDGES;
    if method != Method::Tidy {
        blank.texts.clear();
    }
    let sketch = match method {
        Method::Best if routed => search::best(&blank, &graph, budget)?,
        Method::Tidy if routed => {
            route::route(&blank, &blank.bodies.iter().map(|body| body.centre).collect::<Vec<_>>(), budget)?.0
        }
        Method::Tidy => blank,
        Method::Best => search::roomy(&blank, &graph.spaced(&guess::layers(&graph, true)), routed, budget)?,
        Method::LeftToRight => search::roomy(&blank, &graph.spaced(&guess::layers(&graph, !routed)), routed, budget)?,
        Method::Ring => search::roomy(&blank, &guess::ring(&graph), routed, budget)?,
        #[cfg(feature = "gui")]
        Method::Springs => {
            search::roomy(&blank, &spread::scaled(&graph, &springs::settle(&graph, budget)?), routed, budget)?
        }
    };
    write_back(diagram, &sketch, routed);
    if method != Method::Tidy {
        move_notes_clear(diagram, &sketch);
    }
    Ok(())
}

/// Arranges the selected states, or with fewer than two the whole, about where they were.
pub(crate) fn rearrange(
    diagram: &Diagram,
    selection: &Selection,
    method: Method,
    budget: &Budget,
) -> Result<Diagram, Refusal> {
    let mut whole = diagram.clone();
    let states: Selection = selection.iter().copied().filter(|item| item.state().is_some()).collect();
    if states.len() < 2 || states.len() == diagram.states().len() {
        return arrange(&mut whole, method, budget).map(|()| whole);
    }
    let mut part = diagram.excerpt(&states);
    let centre = part.extent().unwrap_or_default().center();
    arrange(&mut part, method, budget)?;
    if method != Method::Tidy {
        part.shift(states.iter().copied(), (centre - part.extent().unwrap_or_default().center()).round());
        let others =
            Scene::plain(diagram, 1.0).states.into_iter().filter(|(id, _)| !states.contains(&Item::State(*id)));
        let room = spread::Room::holding(others.map(|(_, shape)| shape.body));
        let bodies: Vec<Body> = Scene::plain(&part, 1.0).states.values().map(|shape| shape.body).collect();
        part.shift(states.iter().copied(), room.offset_for(&bodies));
        for &key in diagram
            .edges()
            .keys()
            .filter(|(from, to)| states.contains(&Item::State(*from)) != states.contains(&Item::State(*to)))
        {
            whole.change_edge(key, Edge::reset_shape);
        }
    }
    whole.adopt_arrangement(&part);
    Ok(whole)
}

/// Gives each state without a position a free place beside its neighbours, and moves no other.
pub(crate) fn place_new(diagram: &mut Diagram) {
    let mut waiting: Vec<bool> = diagram.states().values().map(|state| state.position.is_none()).collect();
    if !waiting.contains(&true) {
        return;
    }
    let mut sketch = Scene::plain(diagram, 1.0).sketch();
    let (graph, extent) = (Graph::of(&sketch), diagram.extent());
    let mut room =
        spread::Room::holding(sketch.bodies.iter().zip(&waiting).filter(|(_, waits)| !**waits).map(|(body, _)| *body));
    let ids: Vec<StateId> = diagram.states().keys().copied().collect();
    for state in graph.order.iter().copied() {
        if !waiting[state] {
            continue;
        }
        let placed: Vec<Point> = graph.neighbours[state]
            .iter()
            .filter(|&&other| !waiting[other])
            .map(|&other| sketch.bodies[other].centre)
            .collect();
        let mean = (placed.iter().map(|point| point.to_vec2()).sum::<Vec2>() / placed.len().max(1) as f64).to_point();
        let (left, right) = placed
            .iter()
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(left, right), point| (left.min(point.x), right.max(point.x)));
        let wish = match placed.len() {
            0 => extent.map_or(Point::ORIGIN, |extent| Point::new(extent.x1 + graph.pitch.x, extent.y0)),
            _ if graph.starts.contains(&state) => Point::new(left - graph.pitch.x, mean.y),
            1 => Point::new(right + graph.pitch.x, mean.y),
            _ => Point::new(mean.x, placed.iter().map(|point| point.y).fold(mean.y, f64::max) + graph.pitch.y),
        };
        sketch.bodies[state] = room.settle(Body { centre: wish.round(), ..sketch.bodies[state] });
        waiting[state] = false;
        diagram.move_to(Item::State(ids[state]), sketch.bodies[state].centre);
    }
}

/// Moves the states to these points, scaled to a comfortable spacing and kept apart, and routes the edges.
#[cfg(feature = "gui")]
pub(crate) fn follow(diagram: &mut Diagram, points: &[Point], budget: &Budget) -> Result<(), Refusal> {
    let graph = Graph::of(&Scene::plain(diagram, 1.0).sketch());
    for (id, point) in diagram.states().keys().copied().zip(spread::scaled(&graph, points)).collect::<Vec<_>>() {
        diagram.move_to(Item::State(id), point);
    }
    arrange(diagram, Method::Tidy, budget)
}

fn write_back(diagram: &mut Diagram, sketch: &Sketch, routed: bool) {
    let (ids, keys): (Vec<_>, Vec<_>) =
        (diagram.states().keys().copied().collect(), diagram.edges().keys().copied().collect());
    for (&id, body) in ids.iter().zip(&sketch.bodies) {
        diagram.change_state(id, |state| (state.position, state.start_angle) = (Some(body.centre), None));
    }
    for (&key, wire) in keys.iter().zip(&sketch.wires) {
        // A straight edge is left open, so that it bows when an opposite one is drawn.
        let open = routed
            && wire.course == Course::Between { twin: false }
            && wire.angle == 0.0
            && sketch.against_states(wire) == 0.0;
        diagram.change_edge(key, |edge| {
            (edge.bend, edge.label_place) = (Some(wire.angle).filter(|_| routed && !open), routed.then_some(wire.place))
        });
    }
    for wire in sketch.wires[keys.len()..].iter().filter(|_| routed) {
        diagram.change_state(ids[wire.ends[0]], |state| state.start_angle = Some(wire.angle));
    }
}

/// Notes that the new drawing would cover go below it.
fn move_notes_clear(diagram: &mut Diagram, sketch: &Sketch) {
    if diagram.notes().is_empty() {
        return;
    }
    let drawing = sketch.bounds();
    let mut corner = Point::new(drawing.x0, drawing.y1 + 30.0).round();
    for (id, note) in Scene::plain(diagram, 1.0).notes.into_iter().filter(|(_, note)| note.bounds().overlaps(drawing)) {
        diagram.move_to(Item::Note(id), corner);
        corner.y += (note.extent().height + 16.0).round();
    }
}
