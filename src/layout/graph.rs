//! What the placing methods need to know of a diagram.

use std::collections::BTreeSet;

use kurbo::{Point, Vec2};

use crate::figure::geometry::RADIUS;
use crate::figure::sketch::{Course, Sketch};

/// A place on the grid: a column, and a row counted in half steps so that a state can stand between two others.
pub(super) type Cell = (i32, i32);

pub(super) struct Graph {
    /// Each pair of joined states once, the one nearer the start first.
    pub(super) links: Vec<[usize; 2]>,
    pub(super) neighbours: Vec<Vec<usize>>,
    pub(super) successors: Vec<Vec<usize>>,
    pub(super) starts: BTreeSet<usize>,
    /// The states breadth first from the starts, and then those that no start reaches.
    pub(super) order: Vec<usize>,
    pub(super) depth: Vec<usize>,
    /// Each state's image under a symmetry of the machine, if it has one worth showing.
    pub(super) mirror: Option<Vec<usize>>,
    pub(super) stretch: Vec<f64>,
    /// The distance between the centres of typical neighbours, side by side and one above the other.
    pub(super) pitch: Vec2,
    /// The room between the rims of two columns.
    gap: f64,
}

impl Graph {
    pub(super) fn of(sketch: &Sketch) -> Self {
        let size = sketch.bodies.len();
        let edges = || sketch.wires.iter().filter(|wire| matches!(wire.course, Course::Between { .. }));
        let mut successors = vec![Vec::new(); size];
        edges().for_each(|wire| successors[wire.ends[0]].push(wire.ends[1]));
        let starts: BTreeSet<usize> =
            sketch.wires.iter().filter(|wire| wire.course == Course::Start).map(|wire| wire.ends[0]).collect();
        let (order, depth) = breadth_first(&successors, &starts);
        let oriented = |[a, b]: [usize; 2]| if (depth[a], a) < (depth[b], b) { [a, b] } else { [b, a] };
        let links = Vec::from_iter(edges().map(|wire| oriented(wire.ends)).collect::<BTreeSet<_>>());
        let mut neighbours = vec![Vec::new(); size];
        for &[a, b] in &links {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let stretch: Vec<f64> = sketch.bodies.iter().map(|body| body.stretch).collect();
        let mut widths: Vec<f64> = edges().filter_map(|wire| wire.label).map(|label| label.width()).collect();
        widths.sort_by(f64::total_cmp);
        let gap = (widths.get(widths.len() * 9 / 10).unwrap_or(&0.0) + 28.0).clamp(60.0, 400.0).ceil();
        let captions = sketch.texts.iter().map(|text| text.height()).fold(0.0, f64::max).min(40.0);
        let pitch =
            Vec2::new(gap + 2.0 * (RADIUS + stretch.iter().sum::<f64>() / size.max(1) as f64), 108.0 + captions.ceil());
        let mirror = super::mirror::find(&neighbours, &order, &starts);
        Self { links, neighbours, successors, starts, order, depth, mirror, stretch, pitch, gap }
    }

    pub(super) fn len(&self) -> usize {
        self.order.len()
    }

    /// The cycles on which no state has a choice of way. They read best as rings.
    pub(super) fn rings(&self) -> Vec<Vec<usize>> {
        let next = |&state: &usize| if let [only] = self.successors[state][..] { Some(only) } else { None };
        let ring_from = |first: usize| {
            let onward = std::iter::successors(next(&first), next).take_while(|&state| state > first).take(self.len());
            Some(std::iter::once(first).chain(onward).collect::<Vec<_>>())
                .filter(|cycle| cycle.last().and_then(next) == Some(first))
        };
        (0..self.len()).filter_map(ring_from).collect()
    }

    /// The centres of these cells. Each column is as wide as its widest state, and an empty one is dropped.
    pub(super) fn spaced(&self, cells: &[Cell]) -> Vec<Point> {
        let mut columns = std::collections::BTreeMap::<i32, f64>::new();
        for (cell, &stretch) in cells.iter().zip(&self.stretch) {
            columns.entry(cell.0).and_modify(|widest| *widest = widest.max(stretch)).or_insert(stretch);
        }
        let mut edge = 0.0;
        for stretch in columns.values_mut() {
            let half = RADIUS + *stretch;
            *stretch = edge + half;
            edge += 2.0 * half + self.gap;
        }
        let top = cells.iter().map(|cell| cell.1).min().unwrap_or(0);
        cells
            .iter()
            .map(|cell| Point::new(columns[&cell.0] - RADIUS, f64::from(cell.1 - top) * self.pitch.y / 2.0))
            .collect()
    }
}

fn breadth_first(successors: &[Vec<usize>], starts: &BTreeSet<usize>) -> (Vec<usize>, Vec<usize>) {
    let (mut order, mut depth) = (Vec::from_iter(starts.iter().copied()), vec![usize::MAX; successors.len()]);
    order.iter().for_each(|&start| depth[start] = 0);
    let mut unreached = 0..successors.len();
    for next in 0..successors.len() {
        if next == order.len() {
            let root = unreached.find(|&state| depth[state] == usize::MAX).unwrap_or_default();
            depth[root] = 0;
            order.push(root);
        }
        let from = order[next];
        for &to in &successors[from] {
            if depth[to] == usize::MAX {
                depth[to] = depth[from] + 1;
                order.push(to);
            }
        }
    }
    (order, depth)
}
