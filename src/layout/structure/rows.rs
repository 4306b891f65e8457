//! The coordinates of a flow. As in a tidy tree (Reingold and Tilford, 1981), each part is laid out by itself and then
//! stacked by its contour, so like parts come out alike. The tree is that of the dominators.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use kurbo::Point;

use super::flow::{Flow, HALF_COLUMN};
use super::sides::{Arc, Sides};
use crate::layout::plan::{ABOVE, RIGHT};

/// The room that a state keeps above and below its centre. Labels stand above edges.
const HEADROOM: f64 = 44.0;
const FOOTROOM: f64 = 36.0;
/// The same on the side of a loop, and around a pair of opposite edges.
const LOOP_ROOM: f64 = 96.0;
const PAIR_ROOM: f64 = 56.0;
/// What an arc and its label add to whatever they pass, and how high an arc is at least for each unit of its span.
const ARC_ROOM: f64 = 36.0;
const ARC_HEIGHT: f64 = 0.16;
/// An edge advances at least this far for each unit that it rises, which keeps a fan clear of its own states.
const LEAST_ADVANCE: f64 = 0.6;
/// A slanting pair of opposite edges has labels on both sides, and advances so many times as far.
const SLANTING_PAIR: f64 = 1.4;

/// The heights between which something lies.
#[derive(Clone, Copy)]
struct Span {
    top: f64,
    bottom: f64,
}

impl Span {
    fn union(self, other: Self) -> Self {
        Self { top: self.top.min(other.top), bottom: self.bottom.max(other.bottom) }
    }
}

/// For each half column, the span of what is in it.
#[derive(Default)]
struct Contour(BTreeMap<i32, Span>);

impl Contour {
    fn cover(&mut self, columns: RangeInclusive<i32>, top: f64, bottom: f64) {
        let span = Span { top, bottom };
        for column in columns {
            let known = self.0.entry(column).or_insert(span);
            *known = known.union(span);
        }
    }

    /// How far down `lower` must move to lie wholly below this. `None` if they share no column.
    fn clearance(&self, lower: &Self) -> Option<f64> {
        let overlaps = lower.0.iter().filter_map(|(column, span)| Some(self.0.get(column)?.bottom - span.top));
        overlaps.reduce(f64::max)
    }
}

/// A node and all that it dominates.
#[derive(Default)]
struct Part {
    heights: BTreeMap<usize, f64>,
    contour: Contour,
}

impl Part {
    fn add(&mut self, other: Self, drop: f64) {
        self.heights.extend(other.heights.into_iter().map(|(node, y)| (node, y + drop)));
        for (column, Span { top, bottom }) in other.contour.0 {
            self.contour.cover(column..=column, top + drop, bottom + drop);
        }
    }
}

/// Level with the middle one of an odd number, or else halfway between the outermost.
fn middle(mut heights: Vec<f64>) -> f64 {
    heights.sort_by(f64::total_cmp);
    match heights[..] {
        [] => 0.0,
        [first, .., last] if heights.len().is_multiple_of(2) => ((first + last) / 2.0).round(),
        _ => heights[heights.len() / 2],
    }
}

/// The centres of all states. One that is not in the flow stands at the origin.
pub(super) fn points(flow: &Flow, sides: &Sides) -> Vec<Point> {
    let mut parts: BTreeMap<usize, Part> = BTreeMap::new();
    for &node in flow.order.iter().rev() {
        let part = part_of(flow, sides, node, &mut parts);
        parts.insert(node, part);
    }
    let heights = parts.remove(&flow.root).unwrap_or_default().heights;
    let lefts = column_positions(flow, &heights);
    let point = |state: usize| {
        let node = flow.node_of[state];
        let Some(&y) = heights.get(&node) else { return Point::ORIGIN };
        Point::new(lefts[flow.column[node] as usize], y) + flow.offset(state).to_vec2()
    };
    (0..flow.graph.len()).map(point).collect()
}

/// The node's part, made of the parts of the nodes that it immediately dominates.
fn part_of(flow: &Flow, sides: &Sides, node: usize, parts: &mut BTreeMap<usize, Part>) -> Part {
    let mut part = Part { heights: [(node, 0.0)].into(), contour: own_contour(flow, sides, node) };
    let leaving_at =
        |from: usize, to: usize| middle(flow.exits(from, to).iter().map(|&exit| flow.offset(exit).y).collect());

    let mut branches = branches(flow, sides, node);
    branches.sort_by(|&a, &b| leaving_at(node, a).total_cmp(&leaving_at(node, b)));
    let mut stack = Part::default();
    for &branch in &branches {
        let own = parts.remove(&branch).unwrap_or_default();
        let drop = stack.contour.clearance(&own.contour).unwrap_or(0.0);
        stack.add(own, drop.ceil());
    }
    let axis = middle(branches.iter().map(|branch| stack.heights[branch]).collect());
    part.add(stack, middle(branches.iter().map(|&branch| leaving_at(node, branch)).collect()) - axis);

    let is_join = |other: &&usize| flow.dominator[**other] == node && flow.backward[**other].len() > 1;
    for &join in flow.order.iter().filter(is_join) {
        let own = parts.remove(&join).unwrap_or_default();
        let arriving = flow.backward[join].iter().map(|&from| part.heights[&from] + leaving_at(from, join));
        let wished = middle(arriving.collect());
        let below = part.contour.clearance(&own.contour).unwrap_or(wished);
        let above = own.contour.clearance(&part.contour).map_or(wished, |clearance| -clearance);
        let nearer = if below - wished <= wished - above { below } else { above };
        part.add(own, if above < wished && wished < below { nearer } else { wished });
    }
    make_room_for_arcs(flow, sides, node, &mut part.contour);
    part
}

/// The successors that only this node leads to, in the order of their labels. Those that meet again stand together,
/// and those with an arc to or from this node stand outermost, where it crosses no other.
fn branches(flow: &Flow, sides: &Sides, node: usize) -> Vec<usize> {
    let own: Vec<usize> = flow.forward[node].iter().copied().filter(|&to| flow.backward[to].len() == 1).collect();
    let meet =
        |a: usize, b: usize| flow.reaches[a].iter().zip(&flow.reaches[b]).any(|(&from_a, &from_b)| from_a && from_b);
    let mut grouped = own.clone();
    grouped.sort_by_cached_key(|&branch| own.iter().position(|&other| meet(branch, other)));
    let has_arc = |branch: usize| {
        let ends_within = |arc: &Arc| arc.left == node && flow.dominates(branch, arc.right);
        sides.arcs.iter().any(|arc| ends_within(arc) && arc.right != branch)
    };
    while let [first, .., last] = grouped[..]
        && let Some(inner) = (1..grouped.len() - 1).find(|&place| has_arc(grouped[place]))
        && !(has_arc(first) && has_arc(last))
    {
        let branch = grouped.remove(inner);
        grouped.insert(if has_arc(last) { 0 } else { grouped.len() }, branch);
    }
    grouped
}

/// The room for the node itself, for the edge that leads to it and for those that leave it for a join.
fn own_contour(flow: &Flow, sides: &Sides, node: usize) -> Contour {
    let mut contour = Contour::default();
    if node == flow.root {
        return contour;
    }
    let graph = flow.graph;
    let column = flow.column[node];
    let footroom = FOOTROOM + graph.caption_height;
    let first = if let [before] = flow.backward[node][..] { flow.column[before] + 1 } else { column };
    let last = flow.forward[node].iter().map(|&to| flow.column[to] - 1).max().unwrap_or(column + 2);
    contour.cover(first..=last, -HEADROOM, footroom);
    if let Some(motif) = flow.motif(node) {
        let has_loops = motif.states.iter().any(|&state| graph.edges.contains_key(&(state, state)));
        let room = if has_loops { LOOP_ROOM } else { PAIR_ROOM };
        let around = motif.extent().inflate(room, room);
        let columns = (around.x0 / HALF_COLUMN) as i32..=(around.x1 / HALF_COLUMN) as i32;
        contour.cover((column + columns.start()).max(first)..=(column + columns.end()), around.y0, around.y1);
        return contour;
    }
    match sides.loop_side(node) {
        Some(ABOVE) => contour.cover((column - 1).max(first)..=column + 1, -LOOP_ROOM, footroom),
        Some(RIGHT) => contour.cover(column..=column + 3, -HEADROOM, footroom),
        _ => {}
    }
    if flow.backward[node].iter().any(|&before| graph.edges.contains_key(&(node, before))) {
        contour.cover(first..=column, -PAIR_ROOM, PAIR_ROOM);
    }
    contour
}

/// Widens the contour for the arcs that have their left end at this node, from the inside out.
fn make_room_for_arcs(flow: &Flow, sides: &Sides, node: usize, contour: &mut Contour) {
    for arc in sides.arcs.iter().filter(|arc| arc.left == node && flow.dominates(node, arc.right)) {
        let columns = flow.column[node] + 1..=flow.column[arc.right] - 1;
        let height = ARC_HEIGHT * HALF_COLUMN * f64::from(flow.column[arc.right] - flow.column[node]);
        let passed = contour.0.range(columns.clone()).map(|(_, &span)| span);
        let Span { top, bottom } = passed.fold(Span { top: -height, bottom: height }, Span::union);
        if arc.above {
            contour.cover(columns, top - ARC_ROOM, 0.0);
        } else {
            contour.cover(columns, 0.0, bottom + ARC_ROOM);
        }
    }
}

/// The x of each half column: as far to the left as the labels and slopes of the edges that end there allow.
fn column_positions(flow: &Flow, heights: &BTreeMap<usize, f64>) -> Vec<f64> {
    let mut nodes = flow.order[1..].to_vec();
    nodes.sort_by_key(|&node| flow.column[node]);
    let mut positions = vec![0.0];
    for node in nodes {
        while positions.len() <= flow.column[node] as usize {
            positions.push(positions[positions.len() - 1] + HALF_COLUMN);
        }
        for &from in flow.backward[node].iter().filter(|&&from| from != flow.root) {
            for exit in flow.exits(from, node) {
                let rise = (heights[&node] - heights[&from] - flow.offset(exit).y).abs();
                let is_slanting_pair = rise > 0.0 && flow.graph.edges.contains_key(&(node, exit));
                let room = if is_slanting_pair { SLANTING_PAIR } else { 1.0 };
                let advance = (room * flow.graph.length_for(exit, node).max(LEAST_ADVANCE * rise)).round();
                let x = positions[flow.column[from] as usize] + flow.offset(exit).x + advance;
                let own = &mut positions[flow.column[node] as usize];
                *own = own.max(x);
            }
        }
    }
    positions
}
