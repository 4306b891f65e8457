//! Spreading out another program's drawing, to make room for our states and text.

use hashbrown::HashMap;

use crate::diagram::{Diagram, StateId};
use crate::figure::Scene;
use crate::figure::geometry::{Body, RADIUS, gap};

/// Past this many states, their distances are not compared.
const MOST_COMPARED: usize = 500;
/// Past this many states and edges, the labels are not checked for clashes.
const MOST_REDRAWN: usize = 50;
/// The least room between two rims.
const LEAST_GAP: f64 = 22.0;

/// Positions grow by `scale`, or by more if states would touch or labels clash. A scale of 1 is kept as it is.
pub(super) fn make_room(diagram: &mut Diagram, mut scale: f64) {
    unplace_stacked_states(diagram);
    let may_grow = scale != 1.0;
    if may_grow && diagram.states().len() <= MOST_COMPARED {
        scale = sufficient_scale(diagram, scale);
    }
    enlarge(diagram, scale);
    let is_placed = diagram.states().values().all(|state| state.position.is_some());
    if may_grow && is_placed && diagram.states().len() + diagram.edges().len() <= MOST_REDRAWN {
        free_labels(diagram);
    }
}

/// States on one spot were never really placed. One of them keeps the spot, unless all states are on it.
fn unplace_stacked_states(diagram: &mut Diagram) {
    let mut spots: HashMap<(i64, i64), Vec<StateId>> = HashMap::new();
    for (&id, state) in diagram.states() {
        if let Some(position) = state.position {
            spots.entry((position.x.round() as i64, position.y.round() as i64)).or_default().push(id);
        }
    }
    let kept = usize::from(spots.len() > 1);
    for &id in spots.values().flat_map(|stack| &stack[kept..]) {
        diagram.change_state(id, |state| state.position = None);
    }
}

/// A scale from `least` up at which no states crowd each other, and three labels in four fit their edges.
fn sufficient_scale(diagram: &Diagram, least: f64) -> f64 {
    let scene = Scene::plain(diagram, 1.0);
    let placed = scene.states.iter().filter(|(id, _)| diagram.states()[*id].position.is_some());
    let bodies: Vec<Body> = placed.map(|(_, shape)| shape.body).collect();
    let scales = [1.0, 1.2, 1.4, 1.7].map(|more| more * least);
    scales.into_iter().find(|&scale| !is_crowded(&bodies, scale) && labels_fit(&scene, scale)).unwrap_or(2.0 * least)
}

fn is_crowded(bodies: &[Body], scale: f64) -> bool {
    let spine = |body: &Body| body.spine() + body.centre.to_vec2() * (scale - 1.0);
    let are_close = |a: &Body, b: &Body| gap(spine(a), spine(b)) < 2.0 * RADIUS + LEAST_GAP;
    bodies.iter().enumerate().any(|(place, a)| bodies[..place].iter().any(|b| are_close(a, b)))
}

fn labels_fit(scene: &Scene, scale: f64) -> bool {
    let too_long = scene.edges.iter().filter(|((from, to), shape)| {
        let length = (shape.wire.route.length() + 2.0 * RADIUS) * scale - 2.0 * RADIUS;
        from != to && shape.label.extent().width > length
    });
    too_long.count() * 4 <= scene.edges.len()
}

fn enlarge(diagram: &mut Diagram, scale: f64) {
    for item in diagram.items().collect::<Vec<_>>() {
        if let Some(position) = diagram.position(item) {
            diagram.move_to(item, (position.to_vec2() * scale).to_point().round());
        }
    }
}

/// A little more room often frees the last labels. If it does not, the drawing stays as it is.
fn free_labels(diagram: &mut Diagram) {
    for scale in [1.0, 1.3, 1.7] {
        let mut larger = diagram.clone();
        enlarge(&mut larger, scale);
        if Scene::of(&larger).sketch().clashing_labels() == 0 {
            *diagram = larger;
            return;
        }
    }
}
