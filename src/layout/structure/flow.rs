//! Which edges lead onwards, and the column in which that puts each state.

use kurbo::{Point, Rect};

use super::motif::Motif;
use crate::layout::digraph::Digraph;
use crate::layout::graph::Graph;

/// The least width of half a column.
pub(super) const HALF_COLUMN: f64 = 54.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Orientation {
    /// Every edge leads onwards but those that close a cycle.
    DepthFirst,
    /// Only the edges of shortest paths from the start lead onwards.
    BreadthFirst,
}

/// The nodes are states, of which the entry of a motif stands for all of it, and a root that comes before the starts.
pub(super) struct Flow<'a> {
    pub(super) graph: &'a Graph,
    pub(super) motifs: &'a [Motif],
    /// The dead state, if it is left out of the flow.
    pub(super) aside: Option<usize>,
    /// The node of each state.
    pub(super) node_of: Vec<usize>,
    pub(super) root: usize,
    /// The edges that lead onwards and are no shortcut past others: a transitive reduction.
    pub(super) forward: Digraph,
    pub(super) backward: Digraph,
    /// The other edges between nodes, which do not decide where anything stands.
    pub(super) extras: Vec<(usize, usize)>,
    /// The nodes in a topological order of `forward`.
    pub(super) order: Vec<usize>,
    pub(super) reaches: Vec<Vec<bool>>,
    /// For each node, the last that every way to it passes: its immediate dominator.
    pub(super) dominator: Vec<usize>,
    /// In half columns, so that a short branch can stand centred beside a longer one.
    pub(super) column: Vec<i32>,
}

impl<'a> Flow<'a> {
    /// The flow of all states but the one set `aside`.
    pub(super) fn of(graph: &'a Graph, aside: Option<usize>, motifs: &'a [Motif], orientation: Orientation) -> Self {
        let root = graph.len();
        let mut node_of: Vec<usize> = (0..=root).collect();
        for motif in motifs {
            for &state in &motif.states {
                node_of[state] = motif.states[0];
            }
        }
        let entries = (0..root).filter(|&state| graph.depth[state] == 0).map(|state| (root, state));
        let edges = entries.chain(graph.successors.edges()).filter(|&(_, to)| Some(to) != aside);
        let all = Digraph::from_edges(root + 1, edges.map(|(from, to)| (node_of[from], node_of[to])));

        let (order, rank) = match orientation {
            Orientation::BreadthFirst => all.breadth_first(&[root], 1),
            Orientation::DepthFirst => {
                let order = all.reverse_postorder(root);
                let mut rank = vec![0; root + 1];
                for (place, &node) in order.iter().enumerate() {
                    rank[node] = place;
                }
                (order, rank)
            }
        };
        let onward = all.filtered(|from, to| rank[from] < rank[to]);
        let reaches = onward.reachability();
        let forward = onward.filtered(|from, to| !onward[from].iter().any(|&other| other != to && reaches[other][to]));
        let backward = forward.reversed();
        let extras = all.edges().filter(|&(from, to)| from != root && !forward.has(from, to)).collect();
        let dominator = dominators(&backward, &order, &rank);
        let mut flow = Self {
            graph,
            motifs,
            aside,
            node_of,
            root,
            forward,
            backward,
            extras,
            order,
            reaches,
            dominator,
            column: Vec::new(),
        };
        flow.column = flow.columns();
        flow
    }

    pub(super) fn motif(&self, node: usize) -> Option<&'a Motif> {
        self.motifs.iter().find(|motif| motif.states[0] == node)
    }

    /// The box around the centres of the node's states, with its own at the origin.
    pub(super) fn extent(&self, node: usize) -> Rect {
        self.motif(node).map_or(Rect::ZERO, Motif::extent)
    }

    /// Where the state stands, seen from its node.
    pub(super) fn offset(&self, state: usize) -> Point {
        self.motif(self.node_of[state]).and_then(|motif| motif.point_of(state)).unwrap_or_default()
    }

    /// The states of one node that have an edge to another.
    pub(super) fn exits(&self, from: usize, to: usize) -> Vec<usize> {
        let states = self.motif(from).map_or(vec![from], |motif| motif.states.clone());
        states.into_iter().filter(|&state| self.graph.edges.contains_key(&(state, to))).collect()
    }

    pub(super) fn dominates(&self, first: usize, mut node: usize) -> bool {
        while node != first && node != self.root {
            node = self.dominator[node];
        }
        node == first
    }

    /// Each node halfway between the earliest and the latest column that its edges allow. An end stands early.
    fn columns(&self) -> Vec<i32> {
        let length =
            |from: usize, to: usize| 1 + ((self.extent(from).x1 - self.extent(to).x0) / (2.0 * HALF_COLUMN)) as i32;
        let mut earliest = vec![0; self.root + 1];
        for &node in &self.order {
            earliest[node] =
                self.backward[node].iter().map(|&from| earliest[from] + length(from, node)).max().unwrap_or(0);
        }
        let mut latest = earliest.clone();
        for &node in self.order.iter().rev() {
            let allowed = self.forward[node].iter().map(|&to| latest[to] - length(node, to)).min();
            latest[node] = allowed.unwrap_or(earliest[node]);
        }
        earliest.iter().zip(&latest).map(|(early, late)| early + late).collect()
    }
}

/// In a graph without cycles, a node's dominator is the nearest common one of its predecessors, so one pass of Cooper,
/// Harvey and Kennedy's algorithm (2001) is enough. `rank` rises along every edge.
fn dominators(predecessors: &Digraph, order: &[usize], rank: &[usize]) -> Vec<usize> {
    let mut dominator = vec![order[0]; predecessors.len()];
    for &node in &order[1..] {
        let common = |mut a: usize, mut b: usize| {
            while a != b {
                if rank[a] > rank[b] {
                    a = dominator[a];
                } else {
                    b = dominator[b];
                }
            }
            a
        };
        dominator[node] = predecessors[node].iter().copied().reduce(common).unwrap_or(order[0]);
    }
    dominator
}
