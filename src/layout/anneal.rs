//! Placing states on a grid by simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983; for graph drawing, Davidson
//! and Harel, 1996), against a quick estimate that takes every edge as straight.

use super::chance;
use super::graph::{Cell, Graph};
use super::weights::estimate::{
    CROSSING, LEFTWARD_EDGE, OBSTRUCTION, SLANTED_EDGE, START_INDENT, START_INSIDE, UPRIGHT_EDGE,
};

/// Temperatures, in the units of the estimate. A large machine starts cooler, as it gets too few moves to recover.
const HOT: f32 = 3.5;
const WARM: f32 = 2.0;
const COLD: f32 = 0.08;
/// The square of the distance, in steps, within which a line is obstructed.
const TOO_NEAR: f32 = 0.1;

/// Columns, and rows in half steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct GridSize {
    pub(super) columns: i32,
    pub(super) half_rows: i32,
}

/// Coordinates stand in plain arrays so that the loops over them vectorize.
struct Board<'a> {
    graph: &'a Graph,
    size: GridSize,
    /// If not empty, each state's image, which is kept opposite it across the middle row.
    mirror: &'a [usize],
    cells: Vec<Cell>,
    occupants: Vec<Option<usize>>,
    links_at: Vec<Vec<usize>>,
    x: Vec<f32>,
    y: Vec<f32>,
    /// For each link, the number of its edges: two if there is one each way.
    edge_counts: Vec<u32>,
    /// For both ends of each link, x and y.
    ends: [[Vec<f32>; 2]; 2],
}

/// Whether the point lies on or near the segment from a to b. `&` for `&&` keeps the callers' loops free of branches.
#[inline]
fn obstructs(x: f32, y: f32, [ax, ay, bx, by]: [f32; 4]) -> bool {
    let (dx, dy) = (bx - ax, by - ay);
    let (px, py) = (x - ax, y - ay);
    // Both are times the segment's length, which saves a square root.
    let along = px * dx + py * dy;
    let across = px * dy - py * dx;
    let length_squared = dx * dx + dy * dy;
    (along > 0.0) & (along < length_squared) & (across * across < TOO_NEAR * length_squared)
}

/// Whether the ends of the second segment lie on different sides of the line through the first.
#[inline]
fn separates([ax, ay, bx, by]: [f32; 4], [px, py, qx, qy]: [f32; 4]) -> bool {
    let side = |x: f32, y: f32| (bx - ax) * (y - ay) - (by - ay) * (x - ax);
    side(px, py) * side(qx, qy) < 0.0
}

impl<'a> Board<'a> {
    fn new(graph: &'a Graph, size: GridSize, cells: &[Cell]) -> Self {
        let mut links_at = vec![Vec::new(); graph.len()];
        for (link, &[a, b]) in graph.links.iter().enumerate() {
            links_at[a].push(link);
            links_at[b].push(link);
        }
        let edge_counts =
            |&[a, b]: &[usize; 2]| u32::from(graph.successors.has(a, b)) + u32::from(graph.successors.has(b, a));
        let column = || vec![0.0; graph.links.len()];
        let mut board = Self {
            graph,
            size,
            mirror: &[],
            cells: cells.to_vec(),
            occupants: vec![None; (size.columns * size.half_rows) as usize],
            links_at,
            x: vec![0.0; graph.len()],
            y: vec![0.0; graph.len()],
            edge_counts: graph.links.iter().map(edge_counts).collect(),
            ends: [[column(), column()], [column(), column()]],
        };
        for (state, &cell) in cells.iter().enumerate() {
            board.put(state, cell);
        }
        board
    }

    fn slot(&self, (x, y): Cell) -> Option<usize> {
        let is_inside = (0..self.size.columns).contains(&x) && (0..self.size.half_rows).contains(&y);
        is_inside.then(|| (x * self.size.half_rows + y) as usize)
    }

    fn occupant(&self, cell: Cell) -> Option<usize> {
        self.occupants[self.slot(cell)?]
    }

    fn put(&mut self, state: usize, cell: Cell) {
        // In a swap, the other state may have taken the old cell already.
        if let Some(old) = self.slot(self.cells[state])
            && self.occupants[old] == Some(state)
        {
            self.occupants[old] = None;
        }
        if let Some(new) = self.slot(cell) {
            self.occupants[new] = Some(state);
        }
        self.cells[state] = cell;
        (self.x[state], self.y[state]) = (cell.0 as f32, cell.1 as f32 / 2.0);
        for &link in &self.links_at[state] {
            let [x, y] = &mut self.ends[usize::from(self.graph.links[link][1] == state)];
            (x[link], y[link]) = (self.x[state], self.y[state]);
        }
    }

    fn segments(&self) -> impl Iterator<Item = [f32; 4]> + '_ {
        let [[ax, ay], [bx, by]] = &self.ends;
        ax.iter().zip(ay).zip(bx.iter().zip(by)).map(|((&ax, &ay), (&bx, &by))| [ax, ay, bx, by])
    }

    fn link_cost(&self, link: usize) -> f32 {
        let [a, b] = self.graph.links[link];
        let own @ [ax, ay, bx, by] = [self.x[a], self.y[a], self.x[b], self.y[b]];
        let (dx, dy) = (bx - ax, by - ay);
        let crosses = |other| separates(own, other) & separates(other, own);
        let crossed =
            self.segments().zip(&self.edge_counts).map(|(segment, count)| count * u32::from(crosses(segment)));
        let crossings = self.edge_counts[link] * crossed.sum::<u32>();
        let obstructions: u32 = self.x.iter().zip(&self.y).map(|(&x, &y)| u32::from(obstructs(x, y, own))).sum();
        let slanted = if dx != 0.0 && dy != 0.0 { SLANTED_EDGE } else { 0.0 };
        let onward = self.graph.depth[a] < self.graph.depth[b];
        let backward = if !onward || dx > 0.0 {
            0.0
        } else if dx == 0.0 {
            UPRIGHT_EDGE
        } else {
            LEFTWARD_EDGE
        };
        (dx * dx + dy * dy).sqrt()
            + slanted
            + backward
            + CROSSING * crossings as f32
            + OBSTRUCTION * obstructions as f32
    }

    /// All that depends on where this state stands.
    fn cost(&self, state: usize) -> f32 {
        let (x, y) = (self.x[state], self.y[state]);
        let obstructed: u32 = self.segments().map(|segment| u32::from(obstructs(x, y, segment))).sum();
        let start = if self.graph.depth[state] == 0 && self.graph.starts.contains(&state) {
            // A start that has an image is meant for the left once the board is transposed.
            let indent = if self.mirror.get(state).is_some_and(|&image| image != state) { y } else { x };
            START_INSIDE * indent.min(1.0) + START_INDENT * indent
        } else {
            0.0
        };
        start
            + OBSTRUCTION * obstructed as f32
            + self.links_at[state].iter().map(|&link| self.link_cost(link)).sum::<f32>()
    }

    /// Moves a state, or swaps it with the one in the way, unless that costs more than `allowance`.
    fn try_move(&mut self, state: usize, cell: Cell, allowance: f32) {
        let mut blockers =
            (-1..=1).filter_map(|step| self.occupant((cell.0, cell.1 + step))).filter(|&other| other != state);
        let other = blockers.next();
        let home = self.cells[state];
        let cell = other.map_or(cell, |other| self.cells[other]);
        if self.slot(cell).is_none() || cell == home {
            return;
        }
        // The state, the one that it swaps with, and the images of both.
        let mut moves = [Some((state, cell)), other.map(|other| (other, home)), None, None];
        let middle = self.size.half_rows / 2;
        for place in 0..2 {
            let Some((moved, (x, y))) = moves[place] else { continue };
            match self.mirror.get(moved) {
                Some(&image) if (image == moved) != (y == middle) => return,
                Some(&image) if image != moved => moves[place + 2] = Some((image, (x, 2 * middle - y))),
                _ => {}
            }
        }
        // One state moves after the other, so that nothing that they share is counted twice.
        let mut change = 0.0;
        for (moved, cell) in moves.iter_mut().flatten() {
            change -= self.cost(*moved);
            let former = self.cells[*moved];
            self.put(*moved, *cell);
            // From here on the list holds the way back.
            *cell = former;
            change += self.cost(*moved);
        }
        if change > allowance {
            for (moved, former) in moves.into_iter().flatten().rev() {
                self.put(moved, former);
            }
        }
    }

    fn cool(mut self, heat: f32, moves: usize, seed: u64) -> Vec<Cell> {
        let graph = self.graph;
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut temperature = heat;
        let cooling = (COLD / heat).powf(1.0 / moves.max(1) as f32);
        for _ in 0..moves {
            let state = chance::below(&mut rng, graph.len());
            let beside = match chance::choice(&mut rng, &graph.neighbours[state]) {
                Some(&neighbour) if rng.bool() => neighbour,
                _ => state,
            };
            let (x, y) = self.cells[beside];
            let target = (x + rng.i32(-1..=1), y + rng.i32(-2..=2));
            // The Metropolis rule: a rise in cost is taken with the chance exp(-rise / temperature).
            self.try_move(state, target, -temperature * rng.f32().ln());
            temperature *= cooling;
        }
        self.cells
    }
}

/// The units of work in one move.
pub(super) fn move_work(graph: &Graph) -> usize {
    // States are moved beside their neighbours, so a hub is displaced far more often than its turn comes.
    let hub = graph.neighbours.iter().map(Vec::len).max().unwrap_or(0) / 8;
    (graph.len() + graph.links.len() + 30) * (2 * graph.links.len() / graph.len() + 2).max(hub)
}

/// Cells near the points, stretched over the grid, which must have room for all.
fn snap(points: &[kurbo::Point], size: GridSize) -> Vec<Cell> {
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by(|&a, &b| points[a].x.total_cmp(&points[b].x));
    let mut cells = vec![(0, 0); points.len()];
    for (x, column) in order.chunks_mut(points.len().div_ceil(size.columns as usize)).enumerate() {
        column.sort_by(|&a, &b| points[a].y.total_cmp(&points[b].y));
        let top = (size.half_rows + 1) / 2 - column.len() as i32;
        for (row, &state) in column.iter().enumerate() {
            cells[state] = (x as i32, top + 2 * row as i32);
        }
    }
    cells
}

/// Anneals from the cells nearest to these points.
pub(super) fn anneal(graph: &Graph, size: GridSize, points: &[kurbo::Point], moves: usize, seed: u64) -> Vec<Cell> {
    let heat = if graph.len() > 40 { WARM } else { HOT };
    Board::new(graph, size, &snap(points, size)).cool(heat, moves, seed)
}

/// Anneals among the placings that put each state opposite its image, across the middle row.
pub(super) fn mirrored(graph: &Graph, mirror: &[usize], moves: usize, seed: u64) -> Vec<Cell> {
    let middle = if graph.len() > 12 { 4 } else { 3 };
    // To set out, each pair and each state on the axis has a column of its own.
    let mut cells = vec![(0, 0); graph.len()];
    let mut columns = 0;
    for state in (0..graph.len()).filter(|&state| mirror[state] >= state) {
        let offset = if mirror[state] == state { 0 } else { 2 };
        cells[state] = (columns, middle - offset);
        cells[mirror[state]] = (columns, middle + offset);
        columns += 1;
    }
    let size = GridSize { columns, half_rows: 2 * middle + 1 };
    Board { mirror, ..Board::new(graph, size, &cells) }.cool(HOT, moves, seed)
}
