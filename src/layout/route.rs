//! Choosing bends, loop sides and label places for states that stand still, and scoring the result.

use kurbo::{Point, Rect, Size, Vec2};

use super::plan::{LEFT, Plan, Wish};
use super::weights::{self, BLOCKED_START, LENGTH, TALLER, WIDER};
use crate::automaton::{Budget, Refusal};
use crate::diagram::{FURTHEST, LabelPlace};
use crate::figure::geometry::{RADIUS, gap, near};
use crate::figure::sketch::{CLASH, Course, Sketch, Wire};
use crate::figure::{LABEL_SIZE, MARGIN};

/// Text this large on a 1920×1080 slide is as good as any larger.
const AMPLE_TEXT: f64 = 50.0;
/// A machine of up to so many states is meant for a slide, where text below this size is hard to read.
const MOST_STATES_ON_SLIDE: usize = 25;
const LEGIBLE_TEXT: f64 = 36.0;
/// An edge shorter than this is mostly arrowhead.
const STUB_LENGTH: f64 = 50.0;
/// A label this near to another edge does not clash, but takes a second look.
const AMBIGUOUS_DISTANCE: f64 = 26.0;
/// Half the height of the lane that is kept free to the left of a start arrow.
const LANE: f64 = 6.0;

/// The size of the labels when a figure of this size is fitted to a 1920×1080 slide.
pub(super) fn text_on_slide(figure: Size) -> f64 {
    LABEL_SIZE * (1920.0 / (figure.width + 2.0 * MARGIN)).min(1080.0 / (figure.height + 2.0 * MARGIN))
}

/// What a figure's size costs: small text on a slide above all, and a little for being taller than a slide's shape.
/// It weighs more in a larger machine, which has more of everything else.
pub(super) fn size_cost(sketch: &Sketch) -> f64 {
    let size = sketch.bounds().size();
    let lacking = |wanted: f64| (wanted / text_on_slide(size)).ln().max(0.0);
    let illegible =
        if sketch.bodies.len() <= MOST_STATES_ON_SLIDE { weights::ILLEGIBLE_TEXT * lacking(LEGIBLE_TEXT) } else { 0.0 };
    let tall = (1.5 * size.height / size.width).ln().max(0.0);
    let weight = weights::SMALL_TEXT + weights::SMALL_TEXT_PER_EDGE * sketch.wires.len() as f64;
    weight * (lacking(AMPLE_TEXT) + illegible + weights::TALL_FIGURE * tall)
}

/// The wire at this angle, with its label where it is wished.
fn shaped(sketch: &Sketch, wire: &Wire, wish: Wish, angle: f64) -> Wire {
    let wire = sketch.turned(wire, angle);
    match wish {
        Wish::Straight { label_left } | Wish::Direct { label_left } if angle == 0.0 => {
            wire.with_place(LabelPlace { along: 0.5, left: label_left })
        }
        _ => wire,
    }
}

/// The sketch with its states at their points and every wire as it is wished, whatever is in the way.
pub(super) fn unrouted(blank: &Sketch, plan: &Plan) -> Sketch {
    let mut sketch = blank.clone();
    for (body, &point) in sketch.bodies.iter_mut().zip(&plan.points) {
        body.centre = point;
    }
    let as_wished = |(wire, &wish): (&Wire, &Wish)| match wish {
        Wish::Kept => sketch.turned(wire, wire.angle).with_place(wire.place),
        _ => shaped(&sketch, wire, wish, wish.angles(wire.course)[0]),
    };
    sketch.wires = blank.wires.iter().zip(&plan.wishes).map(as_wished).collect();
    sketch
}

/// What it costs that the label of wire number `own` stands near to other wires. It is too small a matter to bend for.
fn ambiguity(sketch: &Sketch, own: usize, wire: &Wire) -> f64 {
    let Some(label) = wire.label else { return 0.0 };
    let close = sketch.others(own).filter(|other| near(other.route.bounds, label, AMBIGUOUS_DISTANCE));
    let nearest =
        close.map(|other| other.route.distance_to_box(label, AMBIGUOUS_DISTANCE)).fold(AMBIGUOUS_DISTANCE, f64::min);
    weights::AMBIGUOUS_LABEL * (1.0 - nearest / AMBIGUOUS_DISTANCE)
}

struct Router<'a> {
    sketch: Sketch,
    wishes: &'a [Wish],
    /// The box around the states. A wire that leaves it enlarges the figure.
    frame: Rect,
    /// What lies to the left of each start arrow that wants it free.
    lanes: Vec<Rect>,
}

impl<'a> Router<'a> {
    fn new(blank: &Sketch, plan: &'a Plan) -> Self {
        let sketch = unrouted(blank, plan);
        let frame = sketch.bodies.iter().map(|body| body.bounds()).reduce(|a, b| a.union(b)).unwrap_or_default();
        let lane = |(wire, &wish): (&Wire, &Wish)| {
            let tip = sketch.bodies[wire.ends[0]].anchor(LEFT) - Vec2::new(RADIUS + 2.0, 0.0);
            let wanted = wire.course == Course::Start && wish == Wish::Near(LEFT);
            wanted.then(|| Rect::from_points(Point::new(-2.0 * FURTHEST, tip.y), tip).inflate(0.0, LANE))
        };
        let lanes = sketch.wires.iter().zip(&plan.wishes).filter_map(lane).collect();
        Self { sketch, wishes: &plan.wishes, frame: frame.inflate(20.0, 12.0), lanes }
    }

    /// What the wire costs whatever other wires do: its bend, its length, and how far it enlarges the figure.
    fn own_cost(&self, wire: &Wire, wish: Wish) -> f64 {
        let all = wire.bounds().union(self.frame);
        let blocks = |lane: &&Rect| wire.course != Course::Start && wire.route.distance_to_box(**lane, 1.0) == 0.0;
        wish.angle_cost(wire.course, wire.angle)
            + LENGTH * wire.route.length()
            + WIDER * (all.width() - self.frame.width())
            + TALLER * (all.height() - self.frame.height())
            + BLOCKED_START * self.lanes.iter().filter(blocks).count() as f64
    }

    /// Gives one wire its best shape. Labels count only for `label_weight` of their cost, as they may yet move aside.
    /// True if the shape changed.
    fn improve(&mut self, index: usize, wish: Wish, label_weight: f64) -> bool {
        let sketch = &self.sketch;
        let own = sketch.wires[index];
        if wish == Wish::Kept && !sketch.clashes(index) {
            return false;
        }
        let least_length = 0.8 * own.route.at(0.0).distance(own.route.at(1.0));
        let mut best = own;
        let mut best_cost = f64::INFINITY;
        let others = wish.angles(own.course).into_iter().filter(|&angle| angle != own.angle);
        for angle in std::iter::once(own.angle).chain(others) {
            // The terms are added from the quickest to the slowest, and only while this angle can still win.
            if wish.angle_cost(own.course, angle) + LENGTH * least_length >= best_cost {
                continue;
            }
            let wire = shaped(sketch, &own, wish, angle);
            let mut cost = self.own_cost(&wire, wish);
            if cost < best_cost {
                cost += sketch.against_states(&wire);
            }
            if cost < best_cost {
                cost += sketch.against_lines(index, &wire.route);
            }
            if cost < best_cost {
                cost += label_weight * sketch.against_labels(index, &wire.route);
            }
            if cost < best_cost {
                let (wire, label_cost) = sketch.best_label(index, &wire);
                cost += label_cost * label_weight.max(0.1);
                if cost < best_cost {
                    best = wire;
                    best_cost = cost;
                }
            }
        }
        self.sketch.wires[index] = best;
        (best.angle, best.place) != (own.angle, own.place)
    }

    /// Draws the wires one at a time in this order, so that each goes around those before it.
    fn build_up(&mut self, order: &[usize], budget: &Budget) -> Result<(), Refusal> {
        let mut wires = std::mem::take(&mut self.sketch.wires);
        for (drawn, &index) in order.iter().enumerate() {
            budget.proceed()?;
            self.sketch.wires.push(wires[index]);
            self.improve(drawn, self.wishes[index], 1.0);
            wires[index] = self.sketch.wires[drawn];
        }
        self.sketch.wires = wires;
        Ok(())
    }

    /// Improves each wire in turn, in one pass for each of these weights of the labels.
    fn refine(&mut self, order: &[usize], passes: &[f64], budget: &Budget) -> Result<(), Refusal> {
        for (pass, &label_weight) in passes.iter().enumerate() {
            let mut changed = false;
            for &index in order {
                budget.proceed()?;
                changed |= self.improve(index, self.wishes[index], label_weight);
            }
            if !changed && pass > 0 {
                break;
            }
        }
        Ok(())
    }

    /// Moves labels along their edges, away from the crossings and near neighbours that make them ambiguous.
    fn clarify_labels(&mut self) {
        for index in (0..self.wishes.len()).filter(|&index| self.wishes[index] == Wish::Free) {
            let sketch = &self.sketch;
            let own = &sketch.wires[index];
            if own.course != Course::Loop && ambiguity(sketch, index, own) > 0.0 {
                let cost = |wire: &Wire| sketch.label_cost(index, wire) + ambiguity(sketch, index, wire);
                self.sketch.wires[index] = sketch.turned(own, own.angle).with_cheapest_label(cost).0;
            }
        }
    }

    fn cost(&self) -> f64 {
        let sketch = &self.sketch;
        let mut cost = 0.0;
        for (index, (wire, &wish)) in sketch.wires.iter().zip(self.wishes).enumerate() {
            cost += self.own_cost(wire, wish)
                + weights::LABEL_OFF_MIDDLE * (2.0 * wire.place.along - 1.0).abs()
                + sketch.against_states(wire)
                + sketch.against_lines(index, &wire.route) / 2.0
                + sketch.label_cost(index, wire)
                + ambiguity(sketch, index, wire);
            if matches!(wire.course, Course::Between { .. }) {
                cost += weights::STUB * (STUB_LENGTH - wire.route.length()).max(0.0);
            }
        }
        let blocked = |lane: &&Rect| sketch.bodies.iter().any(|body| gap(body.spine(), **lane) < RADIUS);
        cost + BLOCKED_START * self.lanes.iter().filter(blocked).count() as f64
            + CLASH * sketch.touching_states() as f64
    }
}

/// The routed sketch, and what its wires cost.
pub(super) fn route(blank: &Sketch, plan: &Plan, budget: &Budget) -> Result<(Sketch, f64), Refusal> {
    let mut router = Router::new(blank, plan);
    let wires = &router.sketch.wires;
    let span = |index: usize| plan.points[wires[index].ends[0]].distance(plan.points[wires[index].ends[1]]);
    let is_straight = |index: usize| matches!(plan.wishes[index], Wish::Straight { .. });
    let mut order: Vec<usize> = (0..wires.len()).collect();
    if order.iter().any(|&index| is_straight(index)) {
        // The straight edges carry the structure, and arcs nest around them from the inside out.
        order.sort_by(|&a, &b| is_straight(b).cmp(&is_straight(a)).then(span(a).total_cmp(&span(b))));
        router.build_up(&order, budget)?;
        router.refine(&order, if order.len() <= 300 { &[1.0, 1.0] } else { &[1.0] }, budget)?;
    } else {
        // Long edges choose first: loops and labels can make way more easily.
        order.sort_by(|&a, &b| span(b).total_cmp(&span(a)));
        // Many wires get fewer passes.
        let passes: &[f64] = match order.len() {
            0..=300 => &[0.01, 0.1, 1.0, 1.0],
            301..=700 => &[0.01, 1.0],
            _ => &[0.1],
        };
        router.refine(&order, passes, budget)?;
    }
    router.clarify_labels();
    let cost = router.cost();
    Ok((router.sketch, cost))
}
