//! Choosing bends, loop sides and label places for states that stand still, and scoring the result.

use kurbo::{Point, Rect};

use crate::automaton::{Budget, Refusal};
use crate::figure::geometry::{RADIUS, gap};
use crate::figure::sketch::{CLASH, Course, Sketch, Wire};
use crate::figure::{LABEL_SIZE, MARGIN};

/// Text this large on a 1920×1080 slide is as good as any larger.
const AMPLE_TEXT: f64 = 50.0;

/// What a figure's size costs: small text on a slide above all, and a little for being taller than a slide's shape.
/// It weighs more in a larger machine, which has more of everything else.
pub(super) fn size_cost(sketch: &Sketch) -> f64 {
    let size = sketch.bounds().inflate(MARGIN, MARGIN).size();
    let text = LABEL_SIZE * (1920.0 / size.width).min(1080.0 / size.height);
    let lacking = |wanted: f64| (wanted / text).ln().max(0.0);
    let illegible = if sketch.bodies.len() <= 25 { 3.0 * lacking(23.0) } else { 0.0 };
    let tall = (1.5 * size.height / size.width).ln().max(0.0);
    (500.0 + 22.0 * sketch.wires.len() as f64) * (lacking(AMPLE_TEXT) + illegible + 0.16 * tall)
}

/// What the wire costs whatever else is there: its bend, its length, and how far it enlarges the figure.
fn own_cost(wire: &Wire, frame: Rect) -> f64 {
    let all = wire.bounds().union(frame);
    wire.course.reluctance(wire.angle)
        + 0.08 * wire.route.length()
        + 0.05 * (all.width() - frame.width())
        + 0.12 * (all.height() - frame.height())
}

/// Gives one wire its best shape. Labels of other wires count for `firmness`, as they may yet move aside.
fn improve(sketch: &mut Sketch, index: usize, frame: Rect, firmness: f64) -> bool {
    let own = sketch.wires[index];
    let mut best = (own, f64::INFINITY);
    for &angle in [own.angle].iter().chain(own.course.angles().iter().filter(|&&angle| angle != own.angle)) {
        if own.course.reluctance(angle) + 0.08 * own.route.at(0.0).distance(own.route.at(1.0)) * 0.8 >= best.1 {
            continue;
        }
        let wire = sketch.turned(&own, angle);
        let terms: [&dyn Fn() -> f64; 3] =
            [&|| sketch.against_states(&wire), &|| sketch.against_lines(index, &wire.route), &|| {
                firmness * sketch.against_labels(index, &wire.route)
            }];
        let Some(cost) =
            terms.iter().try_fold(own_cost(&wire, frame), |cost, term| (cost < best.1).then(|| cost + term()))
        else {
            continue;
        };
        if cost < best.1 {
            let (wire, label_cost) = sketch.best_label(index, &wire);
            if cost + label_cost * firmness.max(0.1) < best.1 {
                best = (wire, cost + label_cost * firmness.max(0.1));
            }
        }
    }
    sketch.wires[index] = best.0;
    (best.0.angle, best.0.place) != (own.angle, own.place)
}

/// The sketch with its states at these points and every wire in its natural shape.
pub(super) fn moved(blank: &Sketch, points: &[Point]) -> Sketch {
    let mut sketch = blank.clone();
    sketch.bodies.iter_mut().zip(points).for_each(|(body, &point)| body.centre = point);
    sketch.wires = sketch.wires.iter().map(|wire| sketch.turned(wire, wire.course.angles()[0])).collect();
    sketch
}

/// The routed sketch, and what its wires cost.
pub(super) fn route(blank: &Sketch, points: &[Point], budget: &Budget) -> Result<(Sketch, f64), Refusal> {
    let mut sketch = moved(blank, points);
    let frame = sketch
        .bodies
        .iter()
        .map(|body| body.bounds())
        .reduce(|a, b| a.union(b))
        .unwrap_or_default()
        .inflate(20.0, 12.0);
    // Long edges choose first: loops and labels can make way more easily.
    let mut order: Vec<usize> = (0..sketch.wires.len()).collect();
    order.sort_by(|&a, &b| {
        sketch.wires[b]
            .route
            .bounds
            .size()
            .to_vec2()
            .length()
            .total_cmp(&sketch.wires[a].route.bounds.size().to_vec2().length())
    });
    // How firmly labels stand in each pass. Many wires get fewer passes.
    let passes: &[f64] = match order.len() {
        0..=300 => &[0.01, 0.1, 1.0, 1.0],
        301..=700 => &[0.01, 1.0],
        _ => &[0.1],
    };
    for (pass, &firmness) in passes.iter().enumerate() {
        let mut changed = false;
        for &index in &order {
            budget.proceed()?;
            changed |= improve(&mut sketch, index, frame, firmness);
        }
        if !changed && pass > 0 {
            break;
        }
    }
    let cost = cost(&sketch, frame);
    Ok((sketch, cost))
}

fn cost(sketch: &Sketch, frame: Rect) -> f64 {
    let wire = |(index, wire): (usize, &Wire)| {
        let off_middle = 30.0 * (wire.place.along - 0.5).abs();
        own_cost(wire, frame)
            + off_middle
            + sketch.against_states(wire)
            + sketch.against_lines(index, &wire.route) / 2.0
            + sketch.label_cost(index, wire)
    };
    let pairs = sketch
        .bodies
        .iter()
        .enumerate()
        .flat_map(|(index, a)| sketch.bodies[..index].iter().map(move |b| gap(a.spine(), b.spine())));
    let stubs = sketch
        .wires
        .iter()
        .filter(|wire| matches!(wire.course, Course::Between { .. }))
        .map(|wire| 4.0 * (50.0 - wire.route.length()).max(0.0));
    sketch.wires.iter().enumerate().map(wire).chain(stubs).sum::<f64>()
        + CLASH * pairs.filter(|&gap| gap < 2.0 * RADIUS + 8.0).count() as f64
}
