//! Force-directed placement (Fruchterman and Reingold, 1991) by egui_graphs, run without a window.

use egui_graphs::{ForceAlgorithm, FruchtermanReingold, FruchtermanReingoldState};
use kurbo::{Point, Vec2};

use super::graph::Graph;
use crate::automaton::{Budget, Refusal};

/// States that coincide never part, so they set out from a sunflower, with the start in its middle.
pub(crate) fn seed_position(place: usize) -> egui::Pos2 {
    let offset = Vec2::from_angle(2.4 * place as f64) * 40.0 * (place as f64).sqrt();
    egui::pos2(offset.x as f32, offset.y as f32)
}

pub(super) fn positions(graph: &Graph, budget: &Budget) -> Result<Vec<Point>, Refusal> {
    /// A step looks at every pair of states.
    const MOST_PAIRS: usize = 300_000_000;
    let mut springs: egui_graphs::Graph = egui_graphs::Graph::new();
    let nodes: Vec<_> = (0..graph.len()).map(|_| springs.add_node(())).collect();
    for (state, &node) in nodes.iter().enumerate() {
        springs.g_mut()[node].set_location(seed_position(state));
    }
    for &[a, b] in &graph.links {
        springs.add_edge(nodes[a], nodes[b], ());
    }
    let area = egui::Rect::from_center_size(egui::Pos2::ZERO, egui::Vec2::splat(70.0 * (graph.len() as f32).sqrt()));
    let mut algorithm = FruchtermanReingold::from_state(FruchtermanReingoldState { dt: 0.15, ..Default::default() });
    for _ in 0..(MOST_PAIRS / graph.len().pow(2)).min(600) {
        budget.proceed()?;
        algorithm.step(&mut springs, area);
    }
    let locations = nodes.into_iter().map(|node| springs.g()[node].location());
    Ok(locations.map(|at| Point::new(at.x.into(), at.y.into())).collect())
}
