//! The options that make TikZ draw an edge where we draw it.

use kurbo::{CubicBez, ParamCurve, Point, Vec2};

use crate::figure::geometry::{Body, RADIUS, angle_of, direction};
use crate::figure::sketch::{Course, Wire};
use crate::format::svg::number;

/// At this scale our text is as large as TeX's 10 points.
pub(in crate::format) const UNITS_PER_CM: f64 = 60.0;
/// At looseness 1, TikZ puts a control point this share of the way between the two ends.
const USUAL_REACH: f64 = 0.3915;
/// TikZ's own loops leave and return at this angle from their side, and have this looseness.
const LOOP_SPREAD: f64 = 15.0;
const LOOP_LOOSENESS: f64 = 8.0;

pub(super) struct Curve {
    pub(super) options: Vec<String>,
    /// What follows the name of each end's node: nothing, or an anchor such as `.15`.
    pub(super) anchors: [String; 2],
    /// What TikZ will draw.
    pub(super) cubic: CubicBez,
}

pub(super) fn centimetres(length: f64) -> String {
    format!("{}cm", number(length / UNITS_PER_CM))
}

/// TikZ's word for an angle that points straight to one side.
pub(super) fn side(angle: f64) -> Option<&'static str> {
    let quarter = angle.rem_euclid(360.0) / 90.0;
    let is_straight = (quarter - quarter.round()).abs() < 0.03;
    is_straight.then(|| ["right", "above", "left", "below"][quarter.round() as usize % 4])
}

/// From -180 to 180, in whole degrees.
fn degrees(angle: f64) -> f64 {
    (angle + 180.0).rem_euclid(360.0).round() - 180.0
}

/// Where a ray from the centre meets the outline, which is where TikZ starts an edge.
fn rim(body: Body, angle: f64) -> Point {
    let mut point = body.centre;
    for _ in 0..24 {
        point -= direction(angle) * body.distance(point);
    }
    point
}

fn cubic(ends: [Point; 2], angles: [f64; 2], reach: f64) -> CubicBez {
    CubicBez::new(ends[0], ends[0] + direction(angles[0]) * reach, ends[1] + direction(angles[1]) * reach, ends[1])
}

/// How far out the control points must be for the middle of the curve to come nearest to `middle`.
fn reach_through(ends: [Point; 2], angles: [f64; 2], middle: Point) -> f64 {
    let pull: Vec2 = (direction(angles[0]) + direction(angles[1])) * 3.0 / 8.0;
    ((middle - ends[0].midpoint(ends[1])).dot(pull) / pull.length_squared().max(1e-6)).max(0.0)
}

impl Curve {
    pub(super) fn of(wire: &Wire, bodies: [Body; 2]) -> Self {
        match wire.course {
            Course::Loop => Self::looping(wire, bodies[0]),
            _ => Self::between(wire, bodies),
        }
    }

    fn between(wire: &Wire, bodies: [Body; 2]) -> Self {
        let ends = [wire.route.at(0.0), wire.route.at(1.0)];
        let chord = angle_of(bodies[1].centre - bodies[0].centre);
        let [out, back] = [0, 1].map(|end| angle_of(ends[end] - bodies[end].centre));
        let turns = [degrees(out - chord), degrees(chord + 180.0 - back)];
        let bend = (turns[0].midpoint(turns[1])).round();
        if bend == 0.0 {
            let line = cubic(ends, [chord, chord + 180.0], ends[0].distance(ends[1]) / 3.0);
            return Self { options: Vec::new(), anchors: Default::default(), cubic: line };
        }
        let (option, ends, angles) = if (turns[0] - turns[1]).abs() <= 4.0 {
            let ends = [rim(bodies[0], chord + bend), rim(bodies[1], chord + 180.0 - bend)];
            let chord = angle_of(ends[1] - ends[0]);
            let option = format!("bend {}={}", if bend > 0.0 { "left" } else { "right" }, bend.abs());
            (option, ends, [chord + bend, chord + 180.0 - bend])
        } else {
            (format!("out={}, in={}", degrees(out), degrees(back)), ends, [out, back])
        };
        let usual = cubic(ends, angles, USUAL_REACH * ends[0].distance(ends[1]));
        let fitted = cubic(ends, angles, reach_through(ends, angles, wire.route.at(0.5)));
        if usual.eval(0.5).distance(fitted.eval(0.5)) < 2.0 {
            return Self { options: vec![option], anchors: Default::default(), cubic: usual };
        }
        let looseness = fitted.p0.distance(fitted.p1) / usual.p0.distance(usual.p1).max(1.0);
        let options = vec![option, format!("looseness={}", number(looseness))];
        Self { options, anchors: Default::default(), cubic: fitted }
    }

    fn looping(wire: &Wire, body: Body) -> Self {
        let angles = [wire.angle + LOOP_SPREAD, wire.angle - LOOP_SPREAD];
        let turned = format!("out={}, in={}", degrees(angles[0]), degrees(angles[1]));
        if body.stretch == 0.0 || matches!(side(wire.angle), Some("above" | "below")) {
            let ends = angles.map(|angle| rim(body, angle));
            let option = side(wire.angle).map_or(format!("{turned}, loop"), |side| format!("loop {side}"));
            let reach = USUAL_REACH * LOOP_LOOSENESS * ends[0].distance(ends[1]);
            return Self { options: vec![option], anchors: Default::default(), cubic: cubic(ends, angles, reach) };
        }
        // Angles from the centre of a long state would give a loop as wide as the state.
        let near_rim = angles.map(|angle| body.anchor(wire.angle) + direction(angle) * RADIUS);
        let anchors = near_rim.map(|point| degrees(angle_of(point - body.centre)));
        let ends = anchors.map(|anchor| rim(body, anchor));
        let reach = reach_through(ends, angles, wire.route.at(0.5));
        Self {
            options: vec![turned, format!("distance={}", centimetres(reach))],
            anchors: anchors.map(|anchor| format!(".{anchor}")),
            cubic: cubic(ends, angles, reach),
        }
    }
}
