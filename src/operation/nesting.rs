//! Drawing Thompson's machine as books do: left to right, a union as a diamond, a star's two arcs around its operand.

use kurbo::{Point, Rect, Vec2};

use crate::automaton::Transition;
use crate::automaton::regex::{Part, Rule, Thompson};
use crate::diagram::{Diagram, LabelPlace, StateId};
use crate::figure::geometry::{RADIUS, bend_through, left_of, unit};

/// From one state to the next.
const PITCH: f64 = 90.0;
/// The height of a label above its edge.
const LABEL_ROOM: f64 = 24.0;
/// Between a part and its box.
const PADDING: f64 = 6.0;
/// Between the boxes of a union's branches.
const BRANCH_GAP: f64 = 28.0;
/// Between an arc and what it passes.
const CLEARANCE: f64 = 14.0;
const LEAST_BEND: f64 = 32.0;

/// A part, with its start at the origin and its end on the x axis.
#[derive(Clone, Default)]
struct Shape {
    length: f64,
    /// Where the start of each operand is.
    offsets: Vec<Vec2>,
    /// The bends of the edge that leads back and of the one that leads past.
    back_bend: f64,
    past_bend: f64,
    /// Points that an arc around the part must enclose: the corners of its states, and the heights of its arcs.
    outline: Vec<Point>,
    frame: Rect,
}

impl Shape {
    fn add_state(&mut self, x: f64) {
        let corners = [(-0.7, -1.0), (0.7, -1.0), (-0.7, 1.0), (0.7, 1.0)];
        self.outline.extend(corners.map(|(right, down)| Point::new(x + right * RADIUS, down * RADIUS)));
        self.frame = self.frame.union(Rect::from_center_size((x, 0.0), (2.0 * RADIUS, 2.0 * RADIUS)));
    }

    /// The label on the left of a straight edge.
    fn add_label(&mut self, from: Point, to: Point) {
        self.outline.push(from.midpoint(to) + left_of(unit(to - from)) * LABEL_ROOM);
    }

    /// The label above an edge on the axis.
    fn add_level_label(&mut self, left: f64, right: f64) {
        self.add_label(Point::new(left, 0.0), Point::new(right, 0.0));
    }

    /// The operand's outline moves here, as no other part needs it.
    fn add_operand(&mut self, operand: &mut Shape, offset: Vec2) {
        self.offsets.push(offset);
        self.outline.extend(std::mem::take(&mut operand.outline).into_iter().map(|point| point + offset));
        self.frame = self.frame.union(operand.frame + offset);
    }

    /// Adds the flattest arc between two states that passes all that lies between them, and returns its bend.
    /// `side` is −1 for above and 1 for below.
    fn add_arc(&mut self, left: f64, right: f64, side: f64) -> f64 {
        const SAMPLES: u32 = 12;
        let (from, to) = (Point::new(left, 0.0), Point::new(right, 0.0));
        let is_at_an_end = |point: &Point| point.distance(from).min(point.distance(to)) < 1.3 * RADIUS;
        let passed = self.outline.iter().filter(|point| (left..right).contains(&point.x) && !is_at_an_end(point));
        let needed = passed
            .filter(|point| point.y * side > 0.0)
            .map(|&point| bend_through(from, to, point + Vec2::new(0.0, side * CLEARANCE)).abs());
        // Between neighbours the arc must rise clear of their own edge's label.
        let over_label = bend_through(from, to, Point::new(left.midpoint(right), RADIUS + CLEARANCE + 10.0)).abs();
        let bend = needed.fold(LEAST_BEND.max(over_label), f64::max).ceil();

        let half_angle = bend.to_radians();
        let radius = (right - left) / 2.0 / half_angle.sin();
        for sample in 1..SAMPLES {
            let angle = half_angle * (2.0 * f64::from(sample) / f64::from(SAMPLES) - 1.0);
            let label = if sample == SAMPLES / 2 { LABEL_ROOM } else { 0.0 };
            let height = radius * (angle.cos() - half_angle.cos()) + label;
            let point = Point::new(left.midpoint(right) + radius * angle.sin(), side * height);
            self.outline.push(point);
            self.frame = self.frame.union_pt(point);
        }
        bend
    }

    /// The diamond of a union.
    fn add_branches(&mut self, upper: usize, lower: usize, shapes: &mut [Shape]) {
        /// An arc around the diamond must start more steeply than its edges do.
        const STEEPEST: f64 = 1.3;
        let margin = PADDING + BRANCH_GAP / 2.0;
        let mut rise = shapes[upper].frame.y1 + margin;
        let mut drop = margin - shapes[lower].frame.y0;
        let larger = rise.max(drop);
        // It is symmetric, unless that would waste much room.
        if (rise - drop).abs() < PITCH {
            rise = larger;
            drop = larger;
        }
        let lead = PITCH.max(larger / STEEPEST).round();
        self.length = shapes[upper].length.max(shapes[lower].length) + 2.0 * lead;
        let end = Point::new(self.length, 0.0);
        for (branch, y) in [(upper, -rise), (lower, drop)] {
            let first = Point::new((self.length - shapes[branch].length) / 2.0, y).round();
            let last = first + Vec2::new(shapes[branch].length, 0.0);
            self.add_operand(&mut shapes[branch], first.to_vec2());
            // Labels are on the outside.
            for (from, to) in [(Point::ORIGIN, first), (last, end)] {
                if branch == upper { self.add_label(from, to) } else { self.add_label(to, from) }
            }
        }
    }

    /// `shapes` are those of the earlier parts.
    fn of(part: &Part, shapes: &mut [Shape]) -> Self {
        let mut shape = Self::default();
        match &part.rule {
            Rule::Moves(symbols) => {
                // A class has a longer label.
                shape.length = PITCH + 20.0 * (symbols.len().clamp(1, 5) - 1) as f64;
                shape.add_level_label(0.0, shape.length);
            }
            Rule::Concatenation(factors) => {
                for &factor in factors {
                    let left = if shape.offsets.is_empty() { 0.0 } else { shape.length + PITCH };
                    if left > 0.0 {
                        shape.add_level_label(left - PITCH, left);
                    }
                    shape.add_operand(&mut shapes[factor], Vec2::new(left, 0.0));
                    shape.length = left + shapes[factor].length;
                }
            }
            Rule::Union([upper, lower]) => shape.add_branches(*upper, *lower, shapes),
            Rule::Star(inner) | Rule::Plus(inner) | Rule::Optional(inner) => {
                shape.length = shapes[*inner].length + 2.0 * PITCH;
                shape.add_operand(&mut shapes[*inner], Vec2::new(PITCH, 0.0));
                shape.add_level_label(0.0, PITCH);
                shape.add_level_label(shape.length - PITCH, shape.length);
                if !matches!(part.rule, Rule::Optional(_)) {
                    shape.back_bend = shape.add_arc(PITCH, shape.length - PITCH, -1.0);
                }
                if !matches!(part.rule, Rule::Plus(_)) {
                    shape.past_bend = shape.add_arc(0.0, shape.length, 1.0);
                }
            }
        }
        shape.add_state(0.0);
        shape.add_state(shape.length);
        shape
    }
}

/// Where each part of Thompson's machine is drawn.
pub(super) struct Nesting {
    shapes: Vec<Shape>,
    /// The position of each part's start.
    origins: Vec<Point>,
}

impl Nesting {
    pub(super) fn of(thompson: &Thompson) -> Self {
        let mut shapes = Vec::new();
        for part in &thompson.parts {
            let shape = Shape::of(part, &mut shapes);
            shapes.push(shape);
        }
        let mut origins = vec![Point::ORIGIN; shapes.len()];
        for (place, part) in thompson.parts.iter().enumerate().rev() {
            for (&operand, &offset) in part.rule.operands().iter().zip(&shapes[place].offsets) {
                origins[operand] = origins[place] + offset;
            }
        }
        Self { shapes, origins }
    }

    /// A box around the part.
    pub(super) fn frame(&self, part: usize) -> Rect {
        self.shapes[part].frame.inflate(PADDING, PADDING) + self.origins[part].to_vec2()
    }

    pub(super) fn diagram(&self, thompson: &Thompson) -> Diagram {
        const FROM_THE_LEFT: f64 = 180.0;
        let mut diagram = Diagram::from_automaton(&thompson.nfa);
        for ((part, shape), &origin) in thompson.parts.iter().zip(&self.shapes).zip(&self.origins) {
            diagram.change_state(StateId::generated(part.start), |state| {
                state.position = Some(origin);
                state.start_angle = Some(FROM_THE_LEFT);
            });
            let end = origin + Vec2::new(shape.length, 0.0);
            diagram.change_state(StateId::generated(part.end), |state| state.position = Some(end));
            for &transition in &part.added {
                let (bend, left) = course(part, shape, transition, thompson);
                diagram.change_edge((StateId::generated(transition.from), StateId::generated(transition.to)), |edge| {
                    edge.bend = Some(bend);
                    edge.label_place = Some(LabelPlace { along: 0.5, left });
                });
            }
        }
        diagram
    }
}

/// The bend of an edge that the part adds, and whether its label is on its left. Labels are on the outside.
fn course(part: &Part, shape: &Shape, transition: Transition, thompson: &Thompson) -> (f64, bool) {
    match part.rule {
        Rule::Moves(_) | Rule::Concatenation(_) => (0.0, true),
        Rule::Union([upper, _]) => {
            let upper = &thompson.parts[upper];
            (0.0, transition.to == upper.start || transition.from == upper.end)
        }
        _ if transition.to < transition.from => (-shape.back_bend, false),
        _ if (transition.from, transition.to) == (part.start, part.end) => (-shape.past_bend, false),
        _ => (0.0, true),
    }
}
