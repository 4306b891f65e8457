//! The product of two counters, as rows and columns from the top left.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{Point, Vec2};

use super::motif::Motif;
use crate::layout::digraph::Digraph;
use crate::layout::graph::Graph;
use crate::layout::plan::{ABOVE, BELOW, LEFT, RIGHT, Wish};

/// How much larger the squares are when they hold diagonals, loops or edges both ways.
const ROOM_INSIDE: f64 = 1.3;
/// The bend of an edge that passes other states of its row or column, times the number of steps that it spans.
const WRAP_BEND: f64 = 70.0;
/// The side of a loop that has no way out of the grid.
const BETWEEN_EDGES: f64 = 45.0;

/// States by their column and row.
type Cells = BTreeMap<(i32, i32), usize>;

/// The grid that has this state as its top left corner.
pub(super) fn at(graph: &Graph, successors: &Digraph, corner: usize) -> Option<Motif> {
    let mut cells = in_squares(grown(successors, corner)?);
    let (columns, rows) = cells.keys().fold((0, 0), |(columns, rows), &(x, y)| (columns.max(x), rows.max(y)));
    if rows > columns {
        cells = cells.into_iter().map(|((x, y), state)| ((y, x), state)).collect();
    }
    // A single square is a grid only if both pairs of sides match and nothing follows it. Otherwise it is the
    // diamond of a union.
    let across = has_parallel_labels(graph, &cells, (1, 0));
    let down = has_parallel_labels(graph, &cells, (0, 1));
    let is_closed = cells.values().flat_map(|&state| &successors[state]).all(|to| cells.values().any(|own| own == to));
    let first_label = |cell| graph.edges[&(corner, cells[&cell])].label;
    let is_product = match cells.len() {
        0 => false,
        4 => is_closed && across && down && first_label((1, 0)) != first_label((0, 1)),
        _ => across || down,
    };
    if is_product { drawn(graph, &cells) } else { None }
}

/// Fills in cells one antidiagonal after another, each from the cells to its left and above it.
fn grown(successors: &Digraph, corner: usize) -> Option<Cells> {
    // Of the states that have no cell yet, those that are not also a step further on, as the end of a diagonal is.
    let nearest = |from: usize, taken: &BTreeSet<usize>| -> Vec<usize> {
        let free: Vec<usize> = successors[from].iter().copied().filter(|to| !taken.contains(to)).collect();
        free.iter().copied().filter(|&to| !free.iter().any(|&other| successors.has(other, to))).collect()
    };
    let [right, below] = nearest(corner, &[corner].into())[..] else { return None };
    let mut cells = Cells::from([((0, 0), corner), ((1, 0), right), ((0, 1), below)]);
    let mut taken = BTreeSet::from([corner, right, below]);
    for sum in 2.. {
        let known = cells.len();
        for (x, y) in (1..sum).chain([sum, 0]).map(|x| (x, sum - x)) {
            let found = match (cells.get(&(x - 1, y)), cells.get(&(x, y - 1))) {
                (Some(&left), Some(&above)) => {
                    successors[left].iter().copied().find(|&to| !taken.contains(&to) && successors.has(above, to))
                }
                (Some(&before), None) | (None, Some(&before)) if x == 0 || y == 0 => {
                    nearest(before, &taken).first().copied()
                }
                _ => None,
            };
            if let Some(state) = found {
                cells.insert((x, y), state);
                taken.insert(state);
            }
        }
        if cells.len() == known {
            break;
        }
    }
    Some(cells)
}

/// Without the tails that lead away from the top row and the left column.
fn in_squares(cells: Cells) -> Cells {
    let is_in_square = |&(x, y): &(i32, i32)| cells.contains_key(&(x.max(1), y.max(1)));
    cells.iter().filter(|(cell, _)| is_in_square(cell)).map(|(&cell, &state)| (cell, state)).collect()
}

/// Whether the edges that take this step have the same label as those beside them.
fn has_parallel_labels(graph: &Graph, cells: &Cells, (dx, dy): (i32, i32)) -> bool {
    let label = |x: i32, y: i32| {
        let ends = (*cells.get(&(x, y))?, *cells.get(&(x + dx, y + dy))?);
        Some(graph.edges.get(&ends)?.label)
    };
    cells.keys().all(|&(x, y)| match (label(x, y), label(x + dy, y + dx)) {
        (Some(own), Some(beside)) => own == beside,
        _ => true,
    })
}

/// `None` if an edge is not along a row, a column or the diagonal of a square.
fn drawn(graph: &Graph, cells: &Cells) -> Option<Motif> {
    let cell_of: BTreeMap<usize, (i32, i32)> = cells.iter().map(|(&cell, &state)| (state, cell)).collect();
    let mut wishes = Vec::new();
    let mut crossings = 0;
    let mut is_crowded = false;
    for (&(from, to), edge) in &graph.edges {
        let Some((&(x, y), &end)) = cell_of.get(&from).zip(cell_of.get(&to)) else { continue };
        let (dx, dy) = (end.0 - x, end.1 - y);
        let wish = match (dx.abs(), dy.abs()) {
            (0, 0) => {
                let side = loop_side(graph, cells, (x, y));
                is_crowded |= side == BETWEEN_EDGES;
                Wish::Near(side)
            }
            (0..=1, 0..=1) if graph.edges.contains_key(&(to, from)) => {
                is_crowded = true;
                Wish::Free
            }
            (0..=1, 0..=1) => {
                is_crowded |= dx != 0 && dy != 0;
                Wish::Straight { label_left: dx > 0 || (dx == 0 && dy > 0) }
            }
            (0, _) | (_, 0) => {
                // The first row and column have their arcs outside, and all others on the far side.
                let (is_first, passed) = if dy == 0 { (y == 0, dx.abs()) } else { (x == 0, dy.abs()) };
                let is_last = !cells.contains_key(&if dy == 0 { (x, y + 1) } else { (x + 1, y) });
                crossings += if is_first || is_last { 0 } else { 2 * passed as usize + 2 };
                is_crowded |= !is_first && !is_last;
                let bends_left = is_first == (dx > 0 || dy < 0);
                Wish::Near((if bends_left { WRAP_BEND } else { -WRAP_BEND } / f64::from(passed)).round())
            }
            _ => return None,
        };
        wishes.push((edge.wire, wish));
    }
    let widest = cells.values().map(|&state| graph.stretch[state]).fold(0.0, f64::max);
    let step =
        Vec2::new(graph.step_between(widest, widest), graph.pitch.y) * if is_crowded { ROOM_INSIDE } else { 1.0 };
    let point = |&(x, y): &(i32, i32)| Point::new(f64::from(x) * step.x.round(), f64::from(y) * step.y.round());
    let states = cells.values().copied().collect();
    let points = cells.keys().map(point).collect();
    Some(Motif { states, points, wishes, crossings, is_round: false })
}

/// A side that faces out of the grid. A corner has two, and follows the border that has more loops.
fn loop_side(graph: &Graph, cells: &Cells, cell: (i32, i32)) -> f64 {
    let sides = [(LEFT, (-1, 0)), (RIGHT, (1, 0)), (BELOW, (0, 1)), (ABOVE, (0, -1))];
    let faces_out = |(x, y): (i32, i32), (dx, dy): (i32, i32)| !cells.contains_key(&(x + dx, y + dy));
    let is_all_loops =
        |step| cells.iter().all(|(&cell, &state)| !faces_out(cell, step) || graph.edges.contains_key(&(state, state)));
    let open = sides.into_iter().filter(|&(side, step)| faces_out(cell, step) && (side, cell) != (LEFT, (0, 0)));
    open.max_by_key(|&(_, step)| is_all_loops(step)).map_or(BETWEEN_EDGES, |(side, _)| side)
}
