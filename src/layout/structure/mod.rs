//! Drawing a machine as a textbook does, when its graph has a structure that textbooks have a way of drawing.
//!
//! A dead state is set aside. Rings, grids and cubes are *motifs*, each with a shape of its own. What remains is a
//! *flow* from left to right, in which a motif counts as one node. A spine, a tree and Thompson's NFA are all flows.

mod cube;
mod dead;
mod flow;
mod grid;
mod motif;
mod motif_search;
mod polish;
mod proposal;
mod ring;
mod rows;
mod sides;
#[cfg(test)]
mod tests;

use kurbo::Size;

use self::flow::{Flow, Orientation};
use self::motif::Motif;
use self::polish::Polisher;
use self::proposal::Proposal;
use self::sides::Sides;
use super::candidate::Candidate;
use super::graph::Graph;
use super::guess::extent;
use super::plan::Plan;
use super::{route, search, weights};
use crate::automaton::{Budget, Refusal};
use crate::figure::sketch::Sketch;

/// A structure that is in doubt is only tried up to this many states.
const MOST_DOUBTFUL_STATES: usize = 40;
/// For each node, the most edges beside a flow that leave it readable, and the most if it is in doubt.
const MOST_EXTRAS: f64 = 2.0;
const MOST_DOUBTFUL_EXTRAS: f64 = 0.75;

/// A structure is given up when its text on a slide is below this size, and folding it would make the text so many
/// times larger.
const LEAST_TEXT: f64 = 16.0;
const FOLDING_GAIN: f64 = 3.0;
/// Rings that are stacked until the text is smaller than this do better in a row, which the search draws.
const LEAST_TEXT_OF_STACKED_RINGS: f64 = 32.0;

pub(super) enum Recognition {
    /// The machine has a structure, and this is its drawing.
    Certain(Sketch),
    /// Drawings, if any, that have to compete with the search.
    Rivals(Vec<Candidate>),
}

pub(super) fn find(blank: &Sketch, graph: &Graph, budget: &Budget) -> Result<Recognition, Refusal> {
    let mut polisher = Polisher::new(blank, graph, budget);
    let mut rivals = Vec::new();
    for proposal in proposals(blank, graph) {
        if is_better_folded(graph, &proposal.plans[0]) {
            continue;
        }
        let Some(mut candidate) = polisher.polish(&proposal)? else { break };
        let sketch = &candidate.sketch;
        let is_stack_of_rings = graph.is_mostly_rings()
            && route::text_on_slide(sketch.bounds().size()) < LEAST_TEXT_OF_STACKED_RINGS
            && graph.len() <= MOST_DOUBTFUL_STATES;
        if is_stack_of_rings {
            break;
        }
        if proposal.certain && sketch.is_clear() && sketch.crossings() <= proposal.crossings {
            return Ok(Recognition::Certain(candidate.sketch));
        }
        candidate.cost += search::bias(graph, &candidate.plan.points) - weights::STRUCTURE * graph.len() as f64;
        rivals.push(candidate);
    }
    Ok(Recognition::Rivals(rivals))
}

/// The ways to read the machine, the most telling first.
fn proposals(blank: &Sketch, graph: &Graph) -> Vec<Proposal> {
    let whole = motif_search::find(graph, &graph.successors);
    // The last corner of a grid may be dead, and it belongs where it is.
    let dead = dead::find(graph).filter(|dead| !whole.iter().any(|motif| motif.states.contains(dead)));
    let mut proposals: Vec<Proposal> = Vec::new();
    let mut propose = |aside: Option<usize>, motifs: &[Motif], orientation| {
        let flow = Flow::of(graph, aside, motifs, orientation);
        let mut proposal = Proposal::of(blank, &flow, &Sides::of(&flow));
        if let Some(dead) = aside {
            dead::place(graph, dead, motifs, &mut proposal);
        }
        if is_promising(&flow, &proposal) && !proposals.iter().any(|known| known.plans == proposal.plans) {
            proposals.push(proposal);
        }
    };
    let living = dead.map(|dead| motif_search::find(graph, &graph.successors.filtered(|_, to| to != dead)));
    for orientation in [Orientation::DepthFirst, Orientation::BreadthFirst] {
        if let Some(motifs) = &living {
            propose(dead, motifs, orientation);
        }
        propose(None, &whole, orientation);
        propose(dead, &[], orientation);
    }
    proposals
}

/// Whether routing the proposal is worth the time.
fn is_promising(flow: &Flow, proposal: &Proposal) -> bool {
    let extras = flow.extras.len() as f64 / flow.order.len() as f64;
    if proposal.certain {
        extras <= MOST_EXTRAS
    } else {
        extras <= MOST_DOUBTFUL_EXTRAS && flow.graph.len() <= MOST_DOUBTFUL_STATES
    }
}

fn is_better_folded(graph: &Graph, plan: &Plan) -> bool {
    let text = route::text_on_slide(extent(&plan.points).size() + graph.pitch.to_size());
    // Folded, each state takes half as much room again as its own.
    let area = 1.5 * graph.len() as f64 * graph.pitch.x * graph.pitch.y;
    let folded = route::text_on_slide(Size::new(16.0, 9.0) * (area / (16.0 * 9.0)).sqrt());
    text < LEAST_TEXT && FOLDING_GAIN * text < folded
}
