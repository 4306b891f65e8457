//! What the placing methods need to know of a diagram.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{Point, Vec2};

use super::digraph::Digraph;
use super::numbering::{Numbering, Rank, SymbolsRead};
use crate::diagram::Diagram;
use crate::figure::geometry::RADIUS;
use crate::figure::sketch::{Course, Sketch};

/// A place on the grid: a column, and a row counted in half steps so that a state can stand between two others.
pub(super) type Cell = (i32, i32);

/// The least room between the rims of two columns, and the room that a label needs beside its own width.
const LEAST_GAP: f64 = 60.0;
const LABEL_MARGINS: f64 = 28.0;
const WIDEST_GAP: f64 = 400.0;

/// The distance between the centres of two rows, and the most that captions add to it.
const ROW_PITCH: f64 = 108.0;
const TALLEST_CAPTION: f64 = 40.0;

/// An edge of the diagram, which may be a loop.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// Its place among the sketch's wires.
    pub(super) wire: usize,
    pub(super) label: Rank,
    /// The room that its label needs between the rims.
    pub(super) gap: f64,
}

/// States are numbered breadth first from the starts, and then come those that no start reaches.
pub(super) struct Graph {
    pub(super) edges: BTreeMap<(usize, usize), Edge>,
    /// Each pair of joined states once, the one nearer the start first.
    pub(super) links: Vec<[usize; 2]>,
    pub(super) neighbours: Vec<Vec<usize>>,
    /// Without loops, in the order of the labels.
    pub(super) successors: Digraph,
    pub(super) starts: BTreeSet<usize>,
    pub(super) accepting: Vec<bool>,
    /// Each state's distance from a start, or from the first state of a part that no start reaches.
    pub(super) depth: Vec<usize>,
    /// Each state's `Body::stretch`.
    pub(super) stretch: Vec<f64>,
    /// The distance between the centres of typical neighbours, side by side and one above the other.
    pub(super) pitch: Vec2,
    pub(super) caption_height: f64,
    symbols_read: Vec<SymbolsRead>,
    /// The room between the rims of two columns.
    gap: f64,
}

impl Graph {
    pub(super) fn of(diagram: &Diagram, numbering: &Numbering, sketch: &Sketch) -> Self {
        let size = sketch.bodies.len();
        let between = || sketch.wires.iter().filter(|wire| matches!(wire.course, Course::Between { .. }));
        let successors = Digraph::from_edges(size, between().map(|wire| (wire.ends[0], wire.ends[1])));
        let mut edges = BTreeMap::new();
        for (index, (wire, &label)) in sketch.wires.iter().zip(&numbering.labels).enumerate() {
            let gap = (wire.label.unwrap_or_default().width() + LABEL_MARGINS).clamp(LEAST_GAP, WIDEST_GAP).ceil();
            edges.insert((wire.ends[0], wire.ends[1]), Edge { wire: index, label, gap });
        }
        let accepting = numbering.ids.iter().map(|id| diagram.states()[id].accepting).collect();
        let starts: BTreeSet<usize> =
            sketch.wires.iter().filter(|wire| wire.course == Course::Start).map(|wire| wire.ends[0]).collect();
        let (_, depth) = successors.breadth_first(&Vec::from_iter(0..size), starts.len());
        let oriented = |[a, b]: [usize; 2]| if (depth[a], a) < (depth[b], b) { [a, b] } else { [b, a] };
        let links = Vec::from_iter(between().map(|wire| oriented(wire.ends)).collect::<BTreeSet<_>>());
        let mut neighbours = vec![Vec::new(); size];
        for &[a, b] in &links {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let stretch: Vec<f64> = sketch.bodies.iter().map(|body| body.stretch).collect();
        let mut gaps: Vec<f64> = between().map(|wire| edges[&(wire.ends[0], wire.ends[1])].gap).collect();
        gaps.sort_by(f64::total_cmp);
        // Wide enough for nine labels in ten.
        let gap = gaps.get(gaps.len() * 9 / 10).copied().unwrap_or(LEAST_GAP);
        let caption_height =
            sketch.texts.iter().map(|text| text.height()).fold(0.0, f64::max).min(TALLEST_CAPTION).ceil();
        let mean_stretch = stretch.iter().sum::<f64>() / size.max(1) as f64;
        let pitch = Vec2::new(gap + 2.0 * (RADIUS + mean_stretch), ROW_PITCH + caption_height);
        Self {
            edges,
            links,
            neighbours,
            successors,
            starts,
            accepting,
            depth,
            stretch,
            pitch,
            caption_height,
            symbols_read: numbering.symbols_read.clone(),
            gap,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.depth.len()
    }

    /// Whether two labels are the same, or have an alternative in common.
    pub(super) fn overlap(&self, a: Rank, b: Rank) -> bool {
        a == b || self.symbols_read.get(a).zip(self.symbols_read.get(b)).is_some_and(|(a, b)| !a.is_disjoint(b))
    }

    /// The cycles on which no state has a choice of way. They read best as rings.
    pub(super) fn rings(&self) -> Vec<Vec<usize>> {
        let next = |&state: &usize| if let [only] = self.successors[state][..] { Some(only) } else { None };
        let ring_from = |first: usize| {
            let onward = std::iter::successors(next(&first), next).take_while(|&state| state > first).take(self.len());
            let cycle: Vec<usize> = std::iter::once(first).chain(onward).collect();
            let is_closed = cycle.last().and_then(next) == Some(first);
            is_closed.then_some(cycle)
        };
        (0..self.len()).filter_map(ring_from).collect()
    }

    /// Whether the machine is several rings and little else.
    pub(super) fn is_mostly_rings(&self) -> bool {
        let rings = self.rings();
        rings.len() > 1 && rings.iter().map(Vec::len).sum::<usize>() + 3 >= self.len()
    }

    /// The distance between the centres of two columns whose widest states have these stretches.
    pub(super) fn step_between(&self, left: f64, right: f64) -> f64 {
        2.0 * RADIUS + left + right + self.gap
    }

    /// The distance that two states side by side need, for the labels between them and those of their loops.
    pub(super) fn length_for(&self, a: usize, b: usize) -> f64 {
        let gap = |from: usize, to: usize| self.edges.get(&(from, to)).map_or(0.0, |edge| edge.gap);
        let between = 2.0 * RADIUS + self.stretch[a] + self.stretch[b] + gap(a, b).max(gap(b, a));
        between.max((gap(a, a) + gap(b, b)) / 2.0)
    }

    /// The centres of these cells. Each column is as wide as its widest state, and an empty one is dropped.
    pub(super) fn spaced(&self, cells: &[Cell]) -> Vec<Point> {
        let mut columns = BTreeMap::<i32, f64>::new();
        for (&(column, _), &stretch) in cells.iter().zip(&self.stretch) {
            let widest = columns.entry(column).or_insert(stretch);
            *widest = widest.max(stretch);
        }
        let mut centres = BTreeMap::new();
        let mut left = 0.0;
        for (column, stretch) in columns {
            let half = RADIUS + stretch;
            centres.insert(column, left + half);
            left += 2.0 * half + self.gap;
        }
        let top = cells.iter().map(|&(_, half_row)| half_row).min().unwrap_or(0);
        let centre = |&(column, half_row): &Cell| {
            Point::new(centres[&column] - RADIUS, f64::from(half_row - top) * self.pitch.y / 2.0)
        };
        cells.iter().map(centre).collect()
    }
}
