//! Which side of a flow each arc and loop takes. It is a book embedding with two pages: arcs whose ends interleave go
//! on opposite sides, and all others nest.

use super::flow::Flow;
use crate::layout::plan::{ABOVE, RIGHT};

/// An edge that skips forwards or leads back along the flow.
pub(super) struct Arc {
    /// The nodes at its ends.
    pub(super) left: usize,
    pub(super) right: usize,
    pub(super) leads_back: bool,
    pub(super) above: bool,
}

impl Arc {
    /// Its source and its target.
    pub(super) fn ends(&self) -> (usize, usize) {
        if self.leads_back { (self.right, self.left) } else { (self.left, self.right) }
    }
}

pub(super) struct Sides<'a> {
    flow: &'a Flow<'a>,
    /// The shortest first.
    pub(super) arcs: Vec<Arc>,
    /// The sets of arcs that can only change sides together.
    pub(super) groups: Vec<Vec<usize>>,
    /// Whether a machine's edges all lie along one line.
    pub(super) is_spine: bool,
}

impl<'a> Sides<'a> {
    pub(super) fn of(flow: &'a Flow<'a>) -> Self {
        let is_spine = flow.order.iter().all(|&node| flow.forward[node].len() <= 1);
        let is_pair = |&&(from, to): &&(usize, usize)| flow.forward.has(to, from);
        let pairs = flow.extras.iter().filter(is_pair).count();
        // Where going back a step is the rule, as in a counter, opposite edges bow apart and neither is an arc.
        let has_pairs = pairs == flow.extras.len() && (!is_spine || 2 * pairs + 2 >= flow.order.len());
        let has_skips = flow.extras.iter().any(|&(from, to)| flow.reaches[from][to]);
        let arc = |&(from, to): &(usize, usize)| {
            let leads_back = flow.reaches[to][from];
            let (left, right) = if leads_back { (to, from) } else { (from, to) };
            // Loops stand above, so arcs go below. Where there are both kinds, as around a star, those back go above.
            // A dead state that was set aside needs the room below.
            let above = flow.aside.is_some() || (leads_back && has_skips);
            (flow.reaches[left][right] && !has_pairs).then_some(Arc { left, right, leads_back, above })
        };
        let mut arcs: Vec<Arc> = flow.extras.iter().filter_map(arc).collect();
        arcs.sort_by_key(|arc| flow.column[arc.right] - flow.column[arc.left]);
        let mut sides = Self { flow, arcs, groups: Vec::new(), is_spine };
        sides.part_interleaving_arcs();
        sides
    }

    fn interleave(&self, a: usize, b: usize) -> bool {
        let before = |first: usize, second: usize| first != second && self.flow.reaches[first][second];
        let in_turn = |a: &Arc, b: &Arc| before(a.left, b.left) && before(b.left, a.right) && before(a.right, b.right);
        let (a, b) = (&self.arcs[a], &self.arcs[b]);
        in_turn(a, b) || in_turn(b, a) || (a.left, a.right) == (b.left, b.right)
    }

    /// Colours each component of the graph of conflicts breadth first. Its longest arc keeps its side.
    fn part_interleaving_arcs(&mut self) {
        let mut done = vec![false; self.arcs.len()];
        for first in (0..self.arcs.len()).rev() {
            if done[first] {
                continue;
            }
            done[first] = true;
            let mut group = vec![first];
            let mut next = 0;
            while let Some(&arc) = group.get(next) {
                next += 1;
                for (other, done) in done.iter_mut().enumerate().rev() {
                    if !*done && self.interleave(arc, other) {
                        let rivals = group.iter().filter(|&&known| self.interleave(known, other));
                        let excess: i32 = rivals.map(|&known| if self.arcs[known].above { 1 } else { -1 }).sum();
                        self.arcs[other].above = excess < 0;
                        *done = true;
                        group.push(other);
                    }
                }
            }
            self.groups.push(group);
        }
    }

    /// The side of the node's loop, if it has one: above, but at the end of a branch straight on.
    pub(super) fn loop_side(&self, node: usize) -> Option<f64> {
        let flow = self.flow;
        let has_loop = |state: usize| flow.graph.edges.contains_key(&(state, state));
        let follows_a_loop =
            flow.backward[node].iter().any(|&before| has_loop(before) && flow.forward[before].len() == 1);
        let ends_branch = !self.is_spine && flow.graph.successors[node].is_empty() && !follows_a_loop;
        has_loop(node).then_some(if ends_branch { RIGHT } else { ABOVE })
    }
}
