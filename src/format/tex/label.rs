//! The options that make TikZ put a label as clear of everything as we put it.

use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, Rect, Vec2};

use super::curve::{UNITS_PER_CM, side};
use crate::figure::geometry::{left_of, unit};
use crate::figure::sketch::{Course, Sketch, Wire};
use crate::format::svg::number;

/// The `inner sep` of 2 points.
const PADDING: f64 = 4.2;
/// A place of TikZ's own is taken if it is this near to ours, and this little more crowded.
const MOST_DISTANCE: f64 = 14.0;
const MOST_EXTRA_COST: f64 = 25.0;

/// TikZ's words for where a node stands, and the signs of those directions.
const PLACES: [(&str, Vec2); 8] = [
    ("above", Vec2::new(0.0, -1.0)),
    ("below", Vec2::new(0.0, 1.0)),
    ("left", Vec2::new(-1.0, 0.0)),
    ("right", Vec2::new(1.0, 0.0)),
    ("above left", Vec2::new(-1.0, -1.0)),
    ("above right", Vec2::new(1.0, -1.0)),
    ("below left", Vec2::new(-1.0, 1.0)),
    ("below right", Vec2::new(1.0, 1.0)),
];

/// Any slope beyond one in twenty makes `auto` put the node by its corner.
fn signs(outward: Vec2) -> Vec2 {
    let sign = |part: f64| if part.abs() > 0.05 { part.signum() } else { 0.0 };
    Vec2::new(sign(outward.x), sign(outward.y))
}

/// The word for a node that stands in this direction from its point.
pub(super) fn place_towards(outward: Vec2) -> &'static str {
    let wanted = signs(unit(outward));
    PLACES.iter().find(|(_, signs)| *signs == wanted).map_or("above", |(word, _)| word)
}

/// The options for the label of wire number `index`. The sketch learns where TikZ will put it.
pub(super) fn options(sketch: &mut Sketch, index: usize, cubic: CubicBez) -> Vec<String> {
    let wire = sketch.wires[index];
    let Some(ours) = wire.label else { return Vec::new() };
    let along = wire.place.along;
    let point = cubic.eval(along);
    let outward = left_of(unit(cubic.deriv().eval(along).to_vec2())) * if wire.place.left { 1.0 } else { -1.0 };
    let boxed = |signs: Vec2| {
        let half = ours.size().to_vec2() / 2.0 + Vec2::new(PADDING, PADDING);
        Rect::from_center_size(point + Vec2::new(signs.x * half.x, signs.y * half.y), ours.size())
    };
    let cost = |label: Rect| sketch.label_cost(index, &Wire { label: Some(label), ..wire });
    let distance = |label: Rect| label.center().distance(ours.center());
    let will_do = |label: Rect| distance(label) < MOST_DISTANCE && cost(label) < cost(ours) + MOST_EXTRA_COST;

    // `loop above` brings its own place for the label, which `swap` does not change.
    let is_fixed = wire.course == Course::Loop && side(wire.angle).is_some() && (along != 0.5 || !wire.place.left);
    let mut candidates: Vec<(Option<&str>, Rect)> =
        PLACES.iter().map(|&(word, signs)| (Some(word), boxed(signs))).collect();
    candidates.sort_by(|a, b| distance(a.1).total_cmp(&distance(b.1)));
    if !is_fixed {
        let option = if wire.place.left { None } else { Some("swap") };
        candidates.insert(0, (option, boxed(signs(outward))));
    }
    let mut options = Vec::new();
    if along != 0.5 {
        options.push(format!("pos={}", number(along)));
    }
    match candidates.into_iter().find(|&(_, label)| will_do(label)) {
        Some((word, label)) => {
            options.extend(word.map(str::to_owned));
            sketch.wires[index].label = Some(label);
        }
        None => {
            let shift = (ours.center() - point) / UNITS_PER_CM;
            options.push(format!("anchor=center, shift={{({}, {})}}", number(shift.x), number(-shift.y)));
        }
    }
    options
}
