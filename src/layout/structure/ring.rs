//! A cycle as a regular polygon that runs clockwise, with its loops pointing outwards.

use std::f64::consts::TAU;

use super::motif::Motif;
use crate::figure::geometry::angle_of;
use crate::layout::digraph::Digraph;
use crate::layout::graph::Graph;
use crate::layout::guess::circle;
use crate::layout::plan::{LEFT, Wish};

/// A longer cycle is mostly the hole in its middle, and reads better folded into rows.
const MOST_STATES: usize = 32;
/// Up to this size, a star of chords is worth its crossings.
const MOST_STATES_OF_STAR: usize = 9;
/// How much larger a ring is that has edges inside it.
const ROOM_FOR_CHORDS: f64 = 1.3;

/// The ring that is entered here, if this strongly connected component is one.
pub(super) fn at(graph: &Graph, successors: &Digraph, entry: usize, component: &[usize]) -> Option<Motif> {
    if !(3..=MOST_STATES).contains(&component.len()) || component[0] != entry {
        return None;
    }
    let within = successors.filtered(|from, to| component.contains(&from) && component.contains(&to));
    let states = cycle_on_one_symbol(graph, &within, component).or_else(|| bare_cycle(&within, component))?;
    let size = states.len();
    let exits: Vec<usize> =
        (0..size).filter(|&place| successors[states[place]].len() > within[states[place]].len()).collect();
    // Entered at one end and left at the other, it is a stretch of a spine with an arc back.
    if exits == [size - 1] {
        return None;
    }

    // A ring that is left where it was entered stands above the way through.
    let is_standing = exits == [0];
    let place_of = |state| states.iter().position(|&own| own == state).unwrap_or_default();
    let steps: Vec<usize> = within.edges().map(|(from, to)| (place_of(to) + size - place_of(from)) % size).collect();
    let is_regular = steps.iter().all(|step| steps.iter().filter(|&other| other == step).count() == size);
    let is_star = is_regular && size <= MOST_STATES_OF_STAR;
    let scale = if steps.iter().any(|&step| step != 1) { ROOM_FOR_CHORDS } else { 1.0 };
    let spokes = circle(graph, size, if is_standing { TAU / 4.0 } else { TAU / 2.0 });
    let points = spokes.iter().map(|&spoke| ((spoke - spokes[0]) * scale).to_point().round()).collect();

    let mut wishes = Vec::new();
    for (place, &state) in states.iter().enumerate() {
        for &to in within[state].iter().filter(|&&to| !within.has(to, state)) {
            if is_star || to == states[(place + 1) % size] {
                wishes.push((graph.edges[&(state, to)].wire, Wish::Straight { label_left: true }));
            }
        }
        if let Some(edge) = graph.edges.get(&(state, state)) {
            // The way in comes from the left, so the entry's loop goes between that and the first edge.
            let side = if place == 0 && !is_standing {
                (LEFT + angle_of(spokes[1] - spokes[0])) / 2.0
            } else {
                angle_of(spokes[place].to_vec2())
            };
            wishes.push((edge.wire, Wish::Near(side.round())));
        }
    }
    let crossings = if is_star { steps.len().pow(2) } else { 0 };
    Some(Motif { states, points, wishes, crossings, is_round: true })
}

/// The states from `first` on, if `next` leads through exactly `size` of them and back. It is given the way so far.
fn cycle(first: usize, size: usize, next: impl Fn(&[usize]) -> Option<usize>) -> Option<Vec<usize>> {
    let mut states = vec![first];
    loop {
        let state = next(&states)?;
        if states.contains(&state) {
            return (state == first && states.len() == size).then_some(states);
        }
        states.push(state);
    }
}

/// A counter: one symbol leads all the way round, whatever the other edges do.
fn cycle_on_one_symbol(graph: &Graph, within: &Digraph, component: &[usize]) -> Option<Vec<usize>> {
    let entry = component[0];
    within[entry].iter().find_map(|&second| {
        let label = graph.edges[&(entry, second)].label;
        cycle(entry, component.len(), |way| {
            let &last = way.last()?;
            within[last].iter().copied().find(|&to| graph.overlap(graph.edges[&(last, to)].label, label))
        })
    })
}

/// A cycle with any labels, but without chords.
fn bare_cycle(within: &Digraph, component: &[usize]) -> Option<Vec<usize>> {
    let entry = component[0];
    let size = component.len();
    let states = within[entry].iter().find_map(|&second| {
        cycle(entry, size, |way| match *way {
            [.., before, last] => within[last].iter().copied().find(|&to| to != before),
            _ => Some(second),
        })
    })?;
    let backwards = (0..size).filter(|&place| within.has(states[(place + 1) % size], states[place])).count();
    // With several edges back and none forwards from the entry to the last state, it is the spine of a matcher.
    let is_spine = backwards > 0 && !within.has(entry, states[size - 1]);
    (within.edges().count() == size + backwards && !is_spine).then_some(states)
}
