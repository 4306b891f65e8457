//! Stress minimization by stochastic gradient descent (Zheng, Pawar and Goodman, 2019). Every pair of states has a
//! spring as long as the path between them, which makes cycles round, chains straight and symmetric machines symmetric.

use kurbo::{Affine, Point, Vec2};

use super::chance;
use super::graph::Graph;
use crate::figure::geometry::unit;

fn distances_from(graph: &Graph, source: usize) -> Vec<Option<u32>> {
    let mut distances = vec![None; graph.len()];
    let mut queue = std::collections::VecDeque::from([(source, 0)]);
    distances[source] = Some(0);
    while let Some((state, distance)) = queue.pop_front() {
        for &other in &graph.neighbours[state] {
            if distances[other].is_none() {
                distances[other] = Some(distance + 1);
                queue.push_back((other, distance + 1));
            }
        }
    }
    distances
}

/// Each pair of states, and the length of its spring.
fn springs(graph: &Graph) -> Vec<(usize, usize, f64)> {
    let unconnected = (graph.len() as f64).sqrt();
    let mut springs = Vec::new();
    for a in 0..graph.len() {
        let distances = distances_from(graph, a);
        springs.extend((0..a).map(|b| (a, b, distances[b].map_or(unconnected, f64::from))));
    }
    // Across a ring, a spring is as long as the chord and not as the way round.
    for ring in graph.rings().into_iter().filter(|ring| ring.len() > 3) {
        let half_step = std::f64::consts::PI / ring.len() as f64;
        let mut on_ring = vec![false; graph.len()];
        for state in ring {
            on_ring[state] = true;
        }
        for (a, b, length) in &mut springs {
            if on_ring[*a] && on_ring[*b] {
                *length = 0.85 * (*length * half_step).sin() / half_step.sin();
            }
        }
    }
    springs
}

/// Positions with links about 1 long, turned to lie flat with the start on the left.
pub(super) fn positions(graph: &Graph, seed: u64) -> Vec<Point> {
    const ROUNDS: i32 = 40;
    const LAST_RATE: f64 = 0.01;
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut springs = springs(graph);
    let longest = springs.iter().map(|&(_, _, length)| length).fold(1.0, f64::max);
    let first_rate = longest * longest;
    let mut points: Vec<Point> = (0..graph.len()).map(|_| Point::new(rng.f64(), rng.f64())).collect();
    for round in 0..ROUNDS {
        let rate = first_rate * (LAST_RATE / first_rate).powf(f64::from(round) / f64::from(ROUNDS - 1));
        chance::shuffle(&mut rng, &mut springs);
        for &(a, b, length) in &springs {
            let between = points[b] - points[a];
            let pull = unit(between) * (between.length() - length) / 2.0 * (rate / (length * length)).min(1.0);
            points[a] += pull;
            points[b] -= pull;
        }
    }
    lay_flat(points)
}

/// Turns the points so that their long axis is level. A round shape has none, and is turned by its start.
fn lay_flat(points: Vec<Point>) -> Vec<Point> {
    let centre = (points.iter().map(|point| point.to_vec2()).sum::<Vec2>() / points.len() as f64).to_point();
    // Doubling the angles makes opposite directions agree, so their sum gives the long axis.
    let doubled = |offset: Vec2| Vec2::new(offset.x * offset.x - offset.y * offset.y, 2.0 * offset.x * offset.y);
    let spread: Vec2 = points.iter().map(|&point| doubled(point - centre)).sum();
    let inward = centre - points[0];
    let total: f64 = points.iter().map(|&point| (point - centre).length_squared()).sum();
    let axis = if spread.length() > 0.12 * total { Vec2::from_angle(spread.atan2() / 2.0) } else { unit(inward) };
    let axis = if axis.dot(inward) < 0.0 { -axis } else { axis };
    points.into_iter().map(|point| Affine::rotate(-axis.atan2()) * (point - centre).to_point()).collect()
}
