//! Keeping start arrows off the edges.

use crate::diagram::{Diagram, StateId};
use crate::figure::Scene;
use crate::figure::geometry::{Body, Route};

/// An arrow nearer than this to an edge or a label lies on it.
const TOUCHING: f64 = 5.0;
/// An arrow that has to turn goes on until it has this much room, if it can.
const CLEAR: f64 = 12.0;
/// In degrees.
const TURN: f64 = 15.0;
/// With more start states than this, their arrows are left as they are.
const MOST_STARTS: usize = 20;

/// For each start arrow that lies on an edge, the nearest side of its state that is free.
pub(crate) fn free_start_arrows(diagram: &Diagram, scene: &Scene) -> Vec<(StateId, f64)> {
    let starts: Vec<_> = scene.states.iter().filter_map(|(&id, shape)| Some((id, shape.body, shape.start?))).collect();
    if starts.len() > MOST_STARTS || !super::is_routed(diagram) {
        return Vec::new();
    }
    let mut turns = Vec::new();
    for (id, body, arrow) in starts {
        if room(scene, body, arrow.angle) >= TOUCHING {
            continue;
        }
        let nearest_step = (arrow.angle / TURN).round();
        let sides = (0..=12).flat_map(|steps| [steps, -steps]);
        let sides = sides.map(|steps| ((nearest_step + f64::from(steps)) * TURN).rem_euclid(360.0));
        let with_room = |least| sides.clone().find(|&side| room(scene, body, side) >= least);
        if let Some(side) = with_room(CLEAR).or_else(|| with_room(TOUCHING)) {
            turns.push((id, side));
        }
    }
    turns
}

/// How near an arrow from this side comes to an edge, a label or another state, up to `CLEAR`.
fn room(scene: &Scene, body: Body, side: f64) -> f64 {
    const SAMPLES: u32 = 8;
    let arrow = Route::start(body, side);
    let points: Vec<_> = (0..=SAMPLES).map(|sample| arrow.at(f64::from(sample) / f64::from(SAMPLES))).collect();
    let surroundings = arrow.bounds.inflate(CLEAR, CLEAR);
    let mut least = CLEAR;
    for edge in scene.edges.values().filter(|edge| edge.wire.bounds().overlaps(surroundings)) {
        least = least.min(arrow.distance_to_box(edge.label.bounds(), CLEAR));
        least = points.iter().map(|&point| edge.wire.route.distance(point)).fold(least, f64::min);
    }
    for other in scene.states.values().filter(|other| other.body != body) {
        least = points.iter().map(|&point| other.body.distance(point)).fold(least, f64::min);
    }
    least
}
