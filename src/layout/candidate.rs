//! Plans that have been routed in full and given a cost.

use rayon::prelude::*;

use super::graph::Graph;
use super::plan::Plan;
use super::route;
use crate::automaton::{Budget, Refusal};
use crate::figure::sketch::Sketch;

pub(super) struct Candidate {
    pub(super) plan: Plan,
    pub(super) sketch: Sketch,
    /// The part of the cost that stretching the plan does not change.
    pub(super) bias: f64,
    pub(super) cost: f64,
}

impl Candidate {
    pub(super) fn routed(blank: &Sketch, plan: Plan, bias: f64, budget: &Budget) -> Result<Self, Refusal> {
        let (sketch, wires) = route::route(blank, &plan, budget)?;
        let cost = bias + wires + route::size_cost(&sketch);
        Ok(Self { plan, sketch, bias, cost })
    }
}

/// How many states the machine has beyond those of a course example, up to a limit. Each earns it more work.
pub(super) fn extra_states(graph: &Graph) -> usize {
    graph.len().saturating_sub(25).min(175)
}

/// How many plans can be routed in full. That work grows with the square of the number of wires.
pub(super) fn affordable_routings(graph: &Graph, wires: usize) -> usize {
    const WORK: usize = 230_000;
    const WORK_PER_EXTRA_STATE: usize = 6_000;
    let work = WORK + WORK_PER_EXTRA_STATE * extra_states(graph);
    (work / wires.pow(2).max(1)).max(2)
}

/// Makes a candidate of each task, in parallel. The order of the results does not depend on their timing.
pub(super) fn cheapest_first<T: Sync>(
    tasks: &[T],
    work: impl Fn(&T) -> Result<Candidate, Refusal> + Sync,
) -> Result<Vec<Candidate>, Refusal> {
    // A drawing and its mirror image cost the same. Such ties go to the even tasks, so this order decides layouts.
    let even_then_odd: Vec<&T> = tasks.iter().step_by(2).chain(tasks.iter().skip(1).step_by(2)).collect();
    let mut candidates = even_then_odd.into_par_iter().map(&work).collect::<Result<Vec<_>, _>>()?;
    candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    Ok(candidates)
}
