//! Trying each shape at each state.

use super::motif::Motif;
use super::{cube, grid, ring};
use crate::layout::digraph::Digraph;
use crate::layout::graph::Graph;

/// The motifs of the machine that has these edges. No two share a state.
pub(super) fn find(graph: &Graph, successors: &Digraph) -> Vec<Motif> {
    let predecessors = successors.reversed();
    let reaches = successors.reachability();
    let has_one_entry = |motif: &Motif| {
        let from_within = |&state: &usize| predecessors[state].iter().all(|other| motif.states.contains(other));
        motif.states[1..].iter().all(|state| graph.depth[*state] > 0 && from_within(state))
    };
    let mut taken = vec![false; graph.len()];
    let mut motifs = Vec::new();
    for entry in 0..graph.len() {
        if taken[entry] {
            continue;
        }
        let component: Vec<usize> =
            (0..graph.len()).filter(|&other| reaches[entry][other] && reaches[other][entry]).collect();
        let found = [
            cube::at(graph, successors, entry),
            grid::at(graph, successors, entry),
            ring::at(graph, successors, entry, &component),
        ];
        let is_free = |motif: &Motif| motif.states.iter().all(|&state| !taken[state]);
        if let Some(motif) = found.into_iter().flatten().find(|motif| has_one_entry(motif) && is_free(motif)) {
            for &state in &motif.states {
                taken[state] = true;
            }
            motifs.push(motif);
        }
    }
    motifs
}
