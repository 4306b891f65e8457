//! Placing what is added to a drawing that otherwise stays as it is.

use std::collections::BTreeSet;

use kurbo::{Point, Vec2};

use super::candidate::{Candidate, affordable_routings, cheapest_first};
use super::graph::Graph;
use super::guess::extent;
use super::numbering::Numbering;
use super::plan::{LEFT, Plan, Wish};
use super::spread::Occupancy;
use super::{is_routed, survey, weights, write_states, write_wires};
use crate::automaton::{Budget, Refusal};
use crate::diagram::{Colour, Diagram, Item, StateId};
use crate::figure::Scene;
use crate::figure::geometry::Body;
use crate::figure::sketch::{Course, Sketch};

/// How far from the drawing a new state is tried, in steps from one state to the next.
const DISTANCES: [f64; 4] = [1.0, 1.5, 2.2, 3.2];
/// The drawing is spread out by the first of these factors that leaves no clash.
const SPREADS: [f64; 4] = [1.25, 1.5, 1.9, 2.5];

/// Gives each state without a position a free place beside its neighbours, and moves no other.
pub(crate) fn place_new(diagram: &mut Diagram) {
    if diagram.states().values().all(|state| state.position.is_some()) {
        return;
    }
    let (numbering, mut sketch, graph) = survey(diagram, &Scene::plain(diagram, 1.0));
    let mut waiting: Vec<bool> = numbering.ids.iter().map(|id| diagram.states()[id].position.is_none()).collect();
    let drawing = diagram.extent();
    let placed = (0..graph.len()).filter(|&state| !waiting[state]);
    let mut occupancy = Occupancy::holding(placed.map(|state| sketch.bodies[state]));
    for state in 0..graph.len() {
        if !waiting[state] {
            continue;
        }
        let neighbours = graph.neighbours[state].iter().filter(|&&other| !waiting[other]);
        let placed: Vec<Point> = neighbours.map(|&other| sketch.bodies[other].centre).collect();
        let wish = match placed[..] {
            [] => drawing.map_or(Point::ORIGIN, |drawing| Point::new(drawing.x1 + graph.pitch.x, drawing.y0)),
            _ if graph.starts.contains(&state) => Point::new(extent(&placed).x0 - graph.pitch.x, mean(&placed).y),
            [only] => only + Vec2::new(graph.pitch.x, 0.0),
            _ => Point::new(mean(&placed).x, extent(&placed).y1 + graph.pitch.y),
        };
        sketch.bodies[state] = occupancy.place_near(Body { centre: wish.round(), ..sketch.bodies[state] });
        waiting[state] = false;
        diagram.move_to(Item::State(numbering.ids[state]), sketch.bodies[state].centre);
    }
}

fn mean(points: &[Point]) -> Point {
    (points.iter().map(|point| point.to_vec2()).sum::<Vec2>() / points.len() as f64).to_point()
}

/// Places the states and routes the edges that a construction added, clear of the rest. An old edge yields only to
/// avoid a clash, and old states move only by the whole drawing being spread out.
pub(crate) fn fit_additions(diagram: &mut Diagram, budget: &Budget) -> Result<(), Refusal> {
    let unplaced = diagram.states().iter().filter(|(_, state)| state.position.is_none());
    let new: BTreeSet<StateId> = unplaced.map(|(&id, _)| id).collect();
    place_new(diagram);
    let adds_edges = diagram.edges().values().any(|edge| edge.colour == Some(Colour::ADDED));
    if !adds_edges || !is_routed(diagram) {
        return Ok(());
    }
    let (numbering, blank, graph) = survey(diagram, &Scene::of(diagram));
    let plan = Plan { points: blank.centres(), wishes: wishes(diagram, &numbering, &blank) };
    let mut trials = affordable_routings(&graph, blank.wires.len());
    let mut best = Candidate::routed(&blank, plan, 0.0, budget)?;
    for state in (0..graph.len()).filter(|&state| new.contains(&numbering.ids[state])) {
        let mut places = places_around(&graph, &best.plan.points, state);
        places.truncate(trials);
        trials -= places.len();
        let moved = cheapest_first(&places, |&place| {
            let mut plan = best.plan.clone();
            let bias = best.bias + weights::ADDED_STATE_MOVED * place.distance(plan.points[state]);
            plan.points[state] = place;
            Candidate::routed(&blank, plan, bias, budget)
        })?;
        if let Some(moved) = moved.into_iter().next()
            && moved.cost < best.cost
        {
            best = moved;
        }
    }
    let best = spread_until_clear(&blank, best, trials, budget)?;

    write_states(diagram, &numbering, &best.sketch);
    let is_changed = |&index: &usize| {
        let (old, new) = (&blank.wires[index], &best.sketch.wires[index]);
        best.plan.wishes[index] != Wish::Kept || (old.angle, old.place) != (new.angle, new.place)
    };
    // An open edge would dodge the new states by itself, and undo what was chosen here.
    let is_bent = |&index: &usize| best.sketch.wires[index].angle != 0.0;
    let fixed = (0..blank.wires.len()).filter(|index| is_changed(index) || is_bent(index));
    write_wires(diagram, &numbering, &best.sketch, fixed);
    Ok(())
}

/// What is in the colour of additions is routed, and so are the start arrows. A lone one from the left stays free.
fn wishes(diagram: &Diagram, numbering: &Numbering, blank: &Sketch) -> Vec<Wish> {
    let wish = |index: usize| {
        let wire = &blank.wires[index];
        if wire.course == Course::Start {
            let is_only_start = blank.wires.len() == numbering.keys.len() + 1;
            return if is_only_start && wire.angle == LEFT { Wish::Near(LEFT) } else { Wish::Free };
        }
        if diagram.edges()[&numbering.keys[index]].colour == Some(Colour::ADDED) { Wish::Free } else { Wish::Kept }
    };
    (0..blank.wires.len()).map(wish).collect()
}

/// Places outside the rest of the drawing, the nearest first. A start state is tried only on the left.
fn places_around(graph: &Graph, points: &[Point], state: usize) -> Vec<Point> {
    let others: Vec<Point> = (0..points.len()).filter(|&other| other != state).map(|other| points[other]).collect();
    let neighbours: Vec<Point> = graph.neighbours[state].iter().map(|&other| points[other]).collect();
    if neighbours.is_empty() {
        return Vec::new();
    }
    let drawing = extent(&others);
    let middle = extent(&neighbours).center();
    let mut places = Vec::new();
    for distance in DISTANCES {
        let around = drawing.inflate(distance * graph.pitch.x, distance * graph.pitch.y);
        if graph.starts.contains(&state) {
            places.extend([0.0, -graph.pitch.y, graph.pitch.y].map(|drop| Point::new(around.x0, middle.y + drop)));
        } else {
            places.extend([(middle.x, around.y1), (around.x1, middle.y), (middle.x, around.y0)].map(Point::from));
            places.extend([(drawing.x0, around.y1), (drawing.x1, around.y1)].map(Point::from));
        }
    }
    places.into_iter().map(Point::round).collect()
}

fn spread_until_clear(blank: &Sketch, tight: Candidate, trials: usize, budget: &Budget) -> Result<Candidate, Refusal> {
    if tight.sketch.is_clear() {
        return Ok(tight);
    }
    for factor in SPREADS.into_iter().take(trials) {
        let spread = Candidate::routed(blank, tight.plan.stretched(Vec2::splat(factor)), 0.0, budget)?;
        if spread.sketch.is_clear() {
            return Ok(spread);
        }
    }
    Ok(tight)
}
