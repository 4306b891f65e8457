//! A flow as a plan for the router, and how sure we are that it shows the machine's structure.

use kurbo::Point;

use super::flow::Flow;
use super::rows;
use super::sides::Sides;
use crate::figure::sketch::Sketch;
use crate::layout::numbering::EMPTY;
use crate::layout::plan::{ABOVE, BELOW, Plan, Wish};

/// The bend that an arc has when nothing is in its way.
const ARC_BEND: f64 = 34.0;
/// A spine may have one crossing for so many arcs, as not every set of arcs fits on two sides.
const ARCS_FOR_A_CROSSING: usize = 2;
/// A flow is in doubt with more than one edge across its branches for so many nodes.
const NODES_FOR_A_STRAY_EDGE: usize = 3;

pub(super) struct Proposal {
    /// Alternatives that differ only in where the dead state stands.
    pub(super) plans: Vec<Plan>,
    /// Sets of wires that may go to the other side together.
    pub(super) flips: Vec<Vec<usize>>,
    /// Whether it wins without a search, if it can be drawn with no clash and at most so many `crossings`.
    pub(super) certain: bool,
    pub(super) crossings: usize,
    /// It may be enlarged, but not stretched one way only.
    pub(super) is_round: bool,
}

impl Proposal {
    pub(super) fn of(blank: &Sketch, flow: &Flow, sides: &Sides) -> Self {
        let mut plan = Plan::read_from_left(blank, rows::points(flow, sides));
        for &(wire, wish) in flow.motifs.iter().flat_map(|motif| &motif.wishes) {
            plan.wishes[wire] = wish;
        }
        wish_straight_edges(flow, sides, &mut plan);
        let arcs = wish_arcs(flow, sides, &mut plan);
        let loops = wish_loops(flow, sides, &mut plan);

        let mut flips: Vec<Vec<usize>> = Vec::new();
        let groups = sides.groups.iter().map(|group| group.iter().filter_map(|&arc| arcs[arc]).collect());
        for flip in groups.chain(arcs.iter().flatten().chain(&loops).map(|&wire| vec![wire])) {
            if !flip.is_empty() && !flips.contains(&flip) {
                flips.push(flip);
            }
        }
        let strays = arcs.iter().filter(|arc| arc.is_none()).count();
        let of_arcs = if sides.is_spine { arcs.len() / ARCS_FOR_A_CROSSING } else { 0 };
        Self {
            plans: vec![plan],
            flips,
            certain: is_regular(flow, sides) && NODES_FOR_A_STRAY_EDGE * strays <= flow.order.len(),
            crossings: of_arcs + flow.motifs.iter().map(|motif| motif.crossings).sum::<usize>(),
            is_round: flow.motifs.iter().any(|motif| motif.is_round),
        }
    }
}

/// Whether the flow begins at the starts, and its other edges only skip forwards or only return to where they have
/// been. With both kinds they must nest, as the stars of a regular expression do.
fn is_regular(flow: &Flow, sides: &Sides) -> bool {
    let starts_first = flow.graph.starts.iter().all(|&start| flow.forward.has(flow.root, start));
    let skips = flow.extras.iter().filter(|&&(from, to)| flow.reaches[from][to]).count();
    let returns = flow.extras.iter().filter(|&&(from, to)| flow.dominates(to, from)).count();
    // A star of a star has ε-moves both ways between the same two states.
    let is_empty = |&arc: &usize| flow.graph.edges.get(&sides.arcs[arc].ends()).is_some_and(|edge| edge.label == EMPTY);
    let nest = sides.groups.iter().all(|group| group.len() == 1 || group.iter().all(is_empty));
    starts_first && skips + returns == flow.extras.len() && (skips == 0 || returns == 0 || nest)
}

/// The edges that lead onwards, with their labels on the outside of each fork and join.
fn wish_straight_edges(flow: &Flow, sides: &Sides, plan: &mut Plan) {
    for (from, to) in flow.forward.edges() {
        for exit in flow.exits(from, to) {
            let is_level = plan.points[exit].y == plan.points[to].y;
            let bows_apart = flow.graph.edges.contains_key(&(to, exit)) && (sides.arcs.is_empty() || !is_level);
            if !bows_apart {
                let rises = plan.points[to].y < plan.points[exit].y;
                let is_join = flow.backward[to].len() > 1;
                plan.wishes[flow.graph.edges[&(exit, to)].wire] =
                    Wish::Straight { label_left: is_level || rises != is_join };
            }
        }
    }
}

/// Gives the wire of each arc whose ends are level. Any other is left to the router.
fn wish_arcs(flow: &Flow, sides: &Sides, plan: &mut Plan) -> Vec<Option<usize>> {
    let mut wires = Vec::new();
    for arc in &sides.arcs {
        let is_level = plan.points[arc.left].y == plan.points[arc.right].y;
        let edge = if is_level { flow.graph.edges.get(&arc.ends()) } else { None };
        let wire = edge.map(|edge| edge.wire);
        if let Some(wire) = wire {
            plan.wishes[wire] = Wish::Near(if arc.above == arc.leads_back { -ARC_BEND } else { ARC_BEND });
        }
        wires.push(wire);
    }
    wires
}

/// Gives the wires of the loops that stand above or below. Without arcs, the lowest branch mirrors the highest.
fn wish_loops(flow: &Flow, sides: &Sides, plan: &mut Plan) -> Vec<usize> {
    let nodes = &flow.order[1..];
    let is_lowest = |point: Point| point.y > 0.0 && nodes.iter().all(|&other| plan.points[other].y <= point.y);
    let mut upright = Vec::new();
    for &node in nodes.iter().filter(|&&node| flow.motif(node).is_none()) {
        let Some(mut side) = sides.loop_side(node) else { continue };
        let wire = flow.graph.edges[&(node, node)].wire;
        if side == ABOVE {
            upright.push(wire);
            if sides.arcs.is_empty() && is_lowest(plan.points[node]) {
                side = BELOW;
            }
        }
        plan.wishes[wire] = Wish::Near(side);
    }
    upright
}
