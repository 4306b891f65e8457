//! The plain first guesses: layers and rings.

use std::f64::consts::TAU;

use kurbo::{Point, Rect, Vec2};

use super::graph::{Cell, Graph};
use crate::figure::geometry::RADIUS;

/// Whether tall columns and long rows are broken up.
#[derive(Clone, Copy)]
pub(super) enum Wrap {
    Never,
    /// To come near 16:9.
    ToSlide,
}

/// A column for each distance from the start. Wrapped columns go in bands, which run to the right and left in turn.
pub(super) fn layers(graph: &Graph, wrap: Wrap) -> Vec<Cell> {
    let mut layers = vec![Vec::new(); graph.depth.iter().max().map_or(0, |deepest| deepest + 1)];
    for (state, &depth) in graph.depth.iter().enumerate() {
        layers[depth].push(state);
    }
    reduce_crossings(graph, &mut layers);

    let rows_per_column = 9.0 / 16.0 * graph.pitch.x / graph.pitch.y;
    let most_rows = match wrap {
        Wrap::Never => graph.len(),
        Wrap::ToSlide => (1.3 * (graph.len() as f64 * rows_per_column).sqrt()).ceil() as usize,
    };
    let mut columns: Vec<&[usize]> = Vec::new();
    for layer in &layers {
        let parts = layer.len().div_ceil(most_rows).max(1);
        columns.extend(layer.chunks(layer.len().div_ceil(parts).max(1)));
    }
    let tallest = |columns: &[&[usize]]| columns.iter().map(|column| column.len()).max().unwrap_or(1);
    let bands = match wrap {
        Wrap::Never => 1,
        Wrap::ToSlide => {
            (columns.len() as f64 * rows_per_column / tallest(&columns) as f64).sqrt().floor().max(1.0) as usize
        }
    };

    let width = columns.len().div_ceil(bands);
    let mut cells = vec![(0, 0); graph.len()];
    let mut top = 0;
    for (band, columns) in columns.chunks(width.max(1)).enumerate() {
        let height = tallest(columns);
        for (place, column) in columns.iter().enumerate() {
            let x = if band % 2 == 0 { place } else { width - 1 - place };
            for (row, &state) in column.iter().enumerate() {
                cells[state] = (x as i32, (top + height - column.len() + 2 * row) as i32);
            }
        }
        top += 2 * height;
    }
    cells
}

/// The barycentre heuristic (Sugiyama, Tagawa and Toda, 1981): sorts each layer by the mean height of its neighbours,
/// sweeping back and forth.
fn reduce_crossings(graph: &Graph, layers: &mut [Vec<usize>]) {
    const SWEEPS: usize = 5;
    let mut height = vec![0.0; graph.len()];
    for sweep in 0..SWEEPS {
        let forward = sweep % 2 == 0;
        for step in 0..layers.len() {
            let depth = if forward { step } else { layers.len() - 1 - step };
            let is_swept = |other: usize| if forward { graph.depth[other] < depth } else { graph.depth[other] > depth };
            let layer = &mut layers[depth];
            for &state in layer.iter() {
                let mut sum = 0.0;
                let mut count = 0.0;
                for &other in graph.neighbours[state].iter().filter(|&&other| is_swept(other)) {
                    sum += height[other];
                    count += 1.0;
                }
                if count > 0.0 {
                    height[state] = sum / count;
                }
            }
            layer.sort_by(|&a, &b| f64::total_cmp(&height[a], &height[b]));
            let middle = layer.len() as f64 / 2.0;
            for (row, &state) in layer.iter().enumerate() {
                height[state] = row as f64 - middle;
            }
        }
    }
}

/// Clockwise from the left in depth-first order, which follows a cycle around.
pub(super) fn ring(graph: &Graph) -> Vec<Point> {
    let mut open: Vec<usize> = (0..graph.len()).rev().collect();
    let mut places = vec![None; graph.len()];
    let mut placed = 0;
    while let Some(state) = open.pop() {
        if places[state].is_none() {
            places[state] = Some(placed);
            placed += 1;
            open.extend(graph.successors[state].iter().rev());
        }
    }
    let points = circle(graph, graph.len(), TAU / 2.0);
    places.into_iter().map(|place| points[place.unwrap_or(0)].round()).collect()
}

/// The places of `count` states around the origin, clockwise from the angle of the first.
pub(super) fn circle(graph: &Graph, count: usize, first: f64) -> Vec<Point> {
    let step = TAU / count.max(2) as f64;
    let radius = 0.54 * graph.pitch.y / (step / 2.0).sin();
    let widest = graph.stretch.iter().copied().fold(0.0, f64::max);
    let wider = (graph.pitch.x.max(2.0 * (widest + RADIUS) + 30.0) / graph.pitch.y).max(1.0);
    let spokes = (0..count).map(|place| Vec2::from_angle(first + step * place as f64) * radius);
    spokes.map(|spoke| Point::new(spoke.x * wider, spoke.y)).collect()
}

/// The cycles as a row of rings, each entered from below, and the other states in a line that leads up to them.
/// The rings hang from one height, smallest first, so the way to each passes under those before it.
pub(super) fn row_of_rings(graph: &Graph) -> Vec<Point> {
    let mut points = vec![None; graph.len()];
    let mut rings = graph.rings();
    rings.sort_by_key(Vec::len);
    let mut left = 0.0;
    let mut bottom = 0.0;
    for mut ring in rings {
        let entry = (0..ring.len()).min_by_key(|&place| graph.depth[ring[place]]).unwrap_or(0);
        ring.rotate_left(entry);
        let own = circle(graph, ring.len(), TAU / 4.0);
        let extent = extent(&own);
        for (&state, &point) in ring.iter().zip(&own) {
            points[state] = Some((point - extent.origin() + Vec2::new(left, 0.0)).to_point().round());
        }
        left = left + extent.width() + 0.9 * graph.pitch.x;
        bottom = extent.height();
    }
    let others: Vec<usize> = (0..graph.len()).filter(|&state| points[state].is_none()).collect();
    for (steps, &state) in others.iter().rev().enumerate() {
        points[state] = Some(Point::new(-(steps as f64 + 0.5) * graph.pitch.x, bottom + graph.pitch.y).round());
    }
    points.into_iter().flatten().collect()
}

/// The box around the points, of which there must be one.
pub(super) fn extent(points: &[Point]) -> Rect {
    points.iter().fold(Rect::from_points(points[0], points[0]), |all, &point| all.union_pt(point))
}
