//! The search for the best layout: many guesses, each routed in full and judged as a reader would.

use kurbo::{Point, Vec2};

use super::anneal::{self, GridSize};
use super::candidate::{Candidate, affordable_routings, cheapest_first, extra_states};
use super::graph::{Cell, Graph};
use super::guess::{self, Wrap, extent};
use super::plan::Plan;
use super::{mirror, route, spread, stress, weights};
use crate::automaton::{Budget, Refusal};
use crate::figure::sketch::Sketch;

/// Ways to spread a guess out, sideways and downwards, for when its labels need the room.
const STRETCHES: [(f64, f64); 7] =
    [(1.25, 1.0), (1.0, 1.2), (1.25, 1.2), (1.5, 1.15), (1.5, 1.45), (1.9, 1.8), (2.6, 2.5)];

/// The stretches that are tried on a machine with many wires, and the one that it gets if none can be tried.
const FEW_STRETCHES: [(f64, f64); 2] = [STRETCHES[4], STRETCHES[5]];
const UNTRIED_STRETCH: (f64, f64) = STRETCHES[5];

/// A machine with more states gets fewer kinds of guess, and one with more wires fewer stretches.
const MANY_STATES: usize = 40;
const MANY_WIRES: usize = 150;
/// An edge that advances less than this counts as upright.
const LEAST_ADVANCE: f64 = 20.0;

#[derive(Clone, Copy)]
enum Guess<'a> {
    Layers(Wrap),
    Ring,
    /// A ring for each of several cycles.
    RowOfRings,
    Springs {
        seed: u64,
    },
    /// A grid whose halves mirror each other, with each state's image.
    Mirrored {
        images: &'a [usize],
        moves: usize,
        seed: u64,
    },
    Grid {
        size: GridSize,
        moves: usize,
        seed: u64,
    },
}

/// Whether a mirror maps the states onto states and the links onto links.
fn is_symmetric(graph: &Graph, points: &[Point], mirror: impl Fn(Point) -> Point) -> bool {
    let image = |point: &Point| points.iter().position(|other| other.distance(mirror(*point)) < 8.0);
    let Some(images) = points.iter().map(image).collect::<Option<Vec<usize>>>() else { return false };
    graph.links.iter().all(|&[a, b]| graph.neighbours[images[a]].contains(&images[b]))
}

/// What a reader likes apart from clarity: the start at the left, reading order, level lines, symmetry.
pub(super) fn bias(graph: &Graph, points: &[Point]) -> f64 {
    let extent = extent(points);
    let indent = graph.starts.iter().map(|&start| (points[start].x - extent.x0) / graph.pitch.x).fold(0.0, f64::max);
    let start = weights::START_INSIDE * indent.min(1.0) + weights::START_INDENT * indent;
    let directions: f64 = graph.links.iter().map(|&link| direction_cost(graph, points, link)).sum();

    let centre = extent.center();
    let level = is_symmetric(graph, points, |point| Point::new(point.x, 2.0 * centre.y - point.y));
    let upright = is_symmetric(graph, points, |point| Point::new(2.0 * centre.x - point.x, point.y));
    let symmetry = match (level, upright) {
        (true, true) => weights::SYMMETRY + weights::SECOND_SYMMETRY,
        (true, false) | (false, true) => weights::SYMMETRY,
        (false, false) => 0.0,
    };
    start + directions - symmetry * graph.len() as f64
}

fn direction_cost(graph: &Graph, points: &[Point], [a, b]: [usize; 2]) -> f64 {
    let along: Vec2 = points[b] - points[a];
    let slanted = if along.x != 0.0 && along.y != 0.0 { weights::SLANTED_EDGE } else { 0.0 };
    let leads_on = graph.depth[a] < graph.depth[b];
    if !leads_on || along.x > LEAST_ADVANCE {
        slanted
    } else if along.x > -LEAST_ADVANCE {
        slanted + weights::UPRIGHT_EDGE
    } else {
        slanted + weights::LEFTWARD_EDGE
    }
}

/// Grids that hold the machine, from the one that gives the largest text to ones with room to spare.
fn grid_sizes(graph: &Graph) -> Vec<GridSize> {
    // A grid of this size still gives ample text, so a smaller one gains nothing.
    let ample = GridSize { columns: (820.0 / graph.pitch.x) as i32, half_rows: 7 };
    let cells_per_state: &[f64] = if graph.len() > MANY_STATES { &[1.7, 2.3] } else { &[1.15, 1.5, 1.9, 2.4] };
    let mut sizes = Vec::new();
    for &cells in cells_per_state {
        if let Some(size) = size_with_largest_text(graph, graph.len() as f64 * cells) {
            sizes.push(GridSize { columns: size.columns.max(ample.columns), half_rows: size.half_rows.max(5) });
        }
    }
    if ample.columns * 4 >= graph.len() as i32 {
        sizes.push(ample);
    }
    sizes.dedup();
    sizes
}

/// Of the grids with so many cells, the one that fits 16:9 best.
fn size_with_largest_text(graph: &Graph, cells: f64) -> Option<GridSize> {
    let with_rows = |rows: i32| GridSize { columns: (cells / f64::from(rows)).ceil() as i32, half_rows: 2 * rows - 1 };
    let scale = |size: &GridSize| {
        let width = f64::from(size.columns) * graph.pitch.x;
        let height = f64::from(size.half_rows + 1) / 2.0 * graph.pitch.y + 20.0;
        1.0 / (width / 16.0).max(height / 9.0)
    };
    (1..=graph.len() as i32).map(with_rows).max_by(|a, b| scale(a).total_cmp(&scale(b)))
}

fn guesses<'a>(graph: &Graph, mirrors: &'a [Vec<usize>], wires: usize) -> Vec<Guess<'a>> {
    // In units of `anneal::move_work`, of which one thread does about 300 million a second.
    let work = 75_000_000 + 3_000_000 * extra_states(graph);
    // An even number, which two cores share best.
    let runs = (1100 / (wires + 8)).clamp(2, 48) / 2 * 2;
    let moves = (work / runs / anneal::move_work(graph)).min(120 * graph.len().pow(2));
    let sizes = grid_sizes(graph);
    let mut guesses = vec![Guess::Springs { seed: 0 }, Guess::Layers(Wrap::ToSlide)];
    if graph.len() <= MANY_STATES {
        guesses.extend([Guess::Layers(Wrap::Never), Guess::Ring, Guess::Springs { seed: 1 }]);
        if graph.is_mostly_rings() {
            guesses.push(Guess::RowOfRings);
        }
        for images in mirrors {
            guesses.extend((0..runs.min(8) as u64 / 2).map(|seed| Guess::Mirrored { images, moves: moves / 2, seed }));
        }
    }
    guesses.extend((0..runs).map(|run| Guess::Grid { size: sizes[run % sizes.len()], moves, seed: run as u64 }));
    guesses
}

/// The centres of the cells, with their columns as rows.
fn transposed(graph: &Graph, cells: &[Cell]) -> Vec<Point> {
    let point = |&(column, half_row): &Cell| {
        Point::new(f64::from(half_row) * graph.pitch.x / 2.0, f64::from(column) * graph.pitch.y)
    };
    cells.iter().map(point).collect()
}

fn place(graph: &Graph, guess: Guess) -> Vec<Point> {
    let points = match guess {
        Guess::Layers(wrap) => graph.spaced(&guess::layers(graph, wrap)),
        // Rings run clockwise as they are.
        Guess::Ring => return guess::ring(graph),
        Guess::RowOfRings => return guess::row_of_rings(graph),
        Guess::Springs { seed } => spread::scaled(graph, &stress::positions(graph, seed)),
        Guess::Mirrored { images, moves, seed } if images[0] != 0 => {
            transposed(graph, &anneal::mirrored(graph, images, moves, seed))
        }
        Guess::Mirrored { images, moves, seed } => {
            // The axis makes it long, which leaves height to spare.
            let points = graph.spaced(&anneal::mirrored(graph, images, moves, seed));
            let extent = extent(&points);
            let taller = if extent.width() > 5.0 * extent.height() { 1.8 } else { 1.0 };
            points.iter().map(|point| Point::new(point.x, point.y * taller)).collect()
        }
        Guess::Grid { size, moves, seed } => {
            graph.spaced(&anneal::anneal(graph, size, &stress::positions(graph, seed), moves, seed))
        }
    };
    right_way_up(points)
}

/// The points, turned upside down if need be, so that the start is in the upper half. If it is in the middle, the
/// first state to leave its level goes upwards.
fn right_way_up(mut points: Vec<Point>) -> Vec<Point> {
    let middle = extent(&points).center().y;
    let is_upside_down =
        points.iter().find(|point| (point.y - middle).abs() > 1.0).is_some_and(|point| point.y > middle);
    if is_upside_down {
        for point in &mut points {
            // Plain negation would write -0 into the file.
            point.y = 0.0 - point.y;
        }
    }
    points
}

/// The best of the guesses and of the `rivals`, which are plans from elsewhere.
pub(super) fn best(blank: &Sketch, graph: &Graph, rivals: Vec<Candidate>, budget: &Budget) -> Result<Sketch, Refusal> {
    // A longer cycle is mostly the hole in its middle, and reads better folded into rows.
    let on_rings: usize = graph.rings().iter().map(Vec::len).filter(|length| (5..=24).contains(length)).sum();
    let mirrors = mirror::symmetries(&graph.neighbours);
    let mut guesses = guesses(graph, &mirrors, blank.wires.len());
    let routings = affordable_routings(graph, blank.wires.len());
    // With no work left to try stretches, so many edges are given room from the outset.
    let room = if routings < guesses.len() + 2 { UNTRIED_STRETCH } else { (1.0, 1.0) };
    guesses.drain(..guesses.len().saturating_sub(routings));
    let mut candidates = cheapest_first(&guesses, |&guess| {
        budget.proceed()?;
        let plan = Plan::read_from_left(blank, place(graph, guess)).stretched(room.into());
        let preference = match guess {
            Guess::Springs { .. } => {
                weights::OFF_GRID * graph.len().min(25) as f64 - weights::ROUND_CYCLE * on_rings as f64
            }
            Guess::Ring if on_rings + 1 >= graph.len() => -weights::ROUND_CYCLE * on_rings as f64,
            Guess::RowOfRings => -weights::ROW_OF_RINGS * on_rings as f64,
            _ => 0.0,
        };
        let bias = preference + bias(graph, &plan.points);
        Candidate::routed(blank, plan, bias, budget)
    })?;

    // The best few are tried again with more room.
    candidates.dedup_by(|a, b| a.plan == b.plan);
    candidates.truncate((160 / blank.wires.len().max(1)).clamp(1, 4));
    let stretches = if blank.wires.len() > MANY_WIRES { &FEW_STRETCHES[..] } else { &STRETCHES[..] };
    let trials: Vec<_> = candidates
        .iter()
        .flat_map(|candidate| stretches.iter().map(move |&stretch| (candidate, stretch)))
        .take(routings - guesses.len())
        .collect();
    let mut all = cheapest_first(&trials, |&(candidate, stretch)| {
        let plan = candidate.plan.stretched(stretch.into());
        Candidate::routed(blank, plan, candidate.bias + weights::STRETCHED_GUESS, budget)
    })?;
    all.extend(candidates.into_iter().chain(rivals));
    all.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    Ok(all.swap_remove(0).sketch)
}

/// The plan, spread out as far as it takes for nothing to clash.
pub(super) fn spread_out(blank: &Sketch, plan: &Plan, budget: &Budget) -> Result<Sketch, Refusal> {
    let factors: &[f64] = if blank.wires.len() > MANY_WIRES { &[1.2, 1.6] } else { &[1.0, 1.25, 1.6, 2.2] };
    let spread = |&factor: &f64| Candidate::routed(blank, plan.stretched(Vec2::splat(factor)), 0.0, budget);
    Ok(cheapest_first(factors, spread)?.swap_remove(0).sketch)
}

/// For a machine too large to route: the plan with a little more room, whatever clashes.
pub(super) fn spread_out_unrouted(blank: &Sketch, plan: &Plan) -> Sketch {
    route::unrouted(blank, &plan.stretched(Vec2::splat(1.2)))
}
