//! The product of three flags, as one square inside another.

use kurbo::{Point, Vec2};

use super::motif::Motif;
use crate::layout::digraph::Digraph;
use crate::layout::graph::Graph;
use crate::layout::plan::{ABOVE, BELOW, Wish};

/// The side of the inner square and the margin around it, in steps from one state to the next.
const INNER_SIDE: f64 = 1.4;
const MARGIN: f64 = 1.0;
/// Opposite edges along the outer square are long, and bow less than others to leave room inside.
const OUTER_BEND: f64 = 12.0;

/// The flags, by where they take a state: to the right, down, and to the inner square.
const RIGHT: usize = 1;
const LOWER: usize = 2;
const INNER: usize = 4;

/// The cube that has this state as its outer top left corner. A state's place in it is the set of flags, as bits.
pub(super) fn at(graph: &Graph, successors: &Digraph, corner: usize) -> Option<Motif> {
    let [first, second, third] = successors[corner][..] else { return None };
    let mut states = vec![corner];
    for flags in 1..8_usize {
        let state = match flags {
            RIGHT => first,
            LOWER => second,
            INNER => third,
            _ => {
                let mut before =
                    [RIGHT, LOWER, INNER].into_iter().filter(|flag| flags & flag != 0).map(|flag| states[flags ^ flag]);
                let one = before.next()?;
                let follows_all = |to: usize| before.clone().all(|other| successors.has(other, to));
                successors[one].iter().copied().find(|&to| !states.contains(&to) && follows_all(to))?
            }
        };
        if states.contains(&state) {
            return None;
        }
        states.push(state);
    }
    let is_diagonal = |a: usize, b: usize| (a ^ b).count_ones() > 1 && successors.has(states[a], states[b]);
    if (0..8).any(|a| (0..8).any(|b| is_diagonal(a, b))) {
        return None;
    }
    let point = |flags: usize| {
        let side = Vec2::new(f64::from(flags & RIGHT != 0), f64::from(flags & LOWER != 0));
        let steps = if flags & INNER == 0 {
            side * (INNER_SIDE + 2.0 * MARGIN)
        } else {
            side * INNER_SIDE + Vec2::splat(MARGIN)
        };
        Point::new(steps.x * graph.pitch.x, steps.y * graph.pitch.y).round()
    };
    let mut wishes = Vec::new();
    for (from, to) in (0..8).flat_map(|from| (0..8).map(move |to| (from, to))) {
        let Some(edge) = graph.edges.get(&(states[from], states[to])) else { continue };
        let wish = if from == to {
            Wish::Near(if from & LOWER == 0 { ABOVE } else { BELOW })
        } else if !successors.has(states[to], states[from]) {
            Wish::Straight { label_left: true }
        } else if (from | to) & INNER == 0 {
            Wish::Near(OUTER_BEND)
        } else {
            Wish::Free
        };
        wishes.push((edge.wire, wish));
    }
    Some(Motif { states, points: (0..8).map(point).collect(), wishes, crossings: 0, is_round: false })
}
