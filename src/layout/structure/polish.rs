//! Trying a proposal's variations against the real geometry: arcs and loops on the other side, and more room.

use kurbo::Vec2;

use super::proposal::Proposal;
use crate::automaton::{Budget, Refusal};
use crate::figure::sketch::{Course, Sketch};
use crate::layout::candidate::{Candidate, affordable_routings, cheapest_first};
use crate::layout::graph::Graph;
use crate::layout::plan::{Plan, Wish};
use crate::layout::weights::{FLIPPED_STRUCTURE, STRETCHED_STRUCTURE};

/// Sideways and downwards.
const STRETCHES: [(f64, f64); 6] = [(1.2, 1.2), (1.5, 1.5), (1.2, 1.0), (1.0, 1.3), (1.5, 1.15), (1.9, 1.9)];
/// Of the routings that a search may spend, structures get one in so many.
const SHARE: usize = 2;

pub(super) struct Polisher<'a> {
    blank: &'a Sketch,
    budget: &'a Budget,
    /// How many more plans may be routed.
    routings: usize,
}

impl<'a> Polisher<'a> {
    pub(super) fn new(blank: &'a Sketch, graph: &Graph, budget: &'a Budget) -> Self {
        Self { blank, budget, routings: affordable_routings(graph, blank.wires.len()) / SHARE }
    }

    /// The best variation, or `None` if no work is left.
    pub(super) fn polish(&mut self, proposal: &Proposal) -> Result<Option<Candidate>, Refusal> {
        let Some(mut best) = self.cheapest(proposal.plans.clone())? else { return Ok(None) };
        let stretches: Vec<Vec2> =
            STRETCHES.into_iter().filter(|(x, y)| x == y || !proposal.is_round).map(Vec2::from).collect();
        // A doubtful proposal is not worth the time that flips take.
        while proposal.certain && self.routings > stretches.len() {
            let flips = proposal.flips.iter().take(self.routings - stretches.len());
            let plans = flips.map(|wires| self.flipped(&best.plan, wires)).collect();
            match self.cheapest(plans)? {
                Some(flipped) if flipped.cost + FLIPPED_STRUCTURE < best.cost => best = flipped,
                _ => break,
            }
        }
        let stretched = self.cheapest(stretches.into_iter().map(|factors| best.plan.stretched(factors)).collect())?;
        if let Some(stretched) = stretched
            && stretched.cost + STRETCHED_STRUCTURE < best.cost
        {
            best = stretched;
        }
        Ok(Some(best))
    }

    fn cheapest(&mut self, mut plans: Vec<Plan>) -> Result<Option<Candidate>, Refusal> {
        plans.truncate(self.routings);
        self.routings -= plans.len();
        let route = |plan: &Plan| Candidate::routed(self.blank, plan.clone(), 0.0, self.budget);
        Ok(cheapest_first(&plans, route)?.into_iter().next())
    }

    fn flipped(&self, plan: &Plan, wires: &[usize]) -> Plan {
        let mut plan = plan.clone();
        for &wire in wires {
            if let Wish::Near(angle) = &mut plan.wishes[wire] {
                *angle = if self.blank.wires[wire].course == Course::Loop { 360.0 - *angle } else { -*angle };
            }
        }
        plan
    }
}
