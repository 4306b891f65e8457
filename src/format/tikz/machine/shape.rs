//! An edge's bend, the place of its label, and colours, from TikZ's options.

use kurbo::Vec2;

use crate::diagram::{Colour, LabelPlace};
use crate::format::tikz::drawing::Link;
use crate::format::tikz::length::evaluate;
use crate::format::tikz::place::direction;

/// TikZ sets out from the rim and we from the centre, so its angle is this share of ours.
const BEND_SHARE: f64 = 0.9;

/// Between -180 and 180.
fn signed(degrees: f64) -> f64 {
    (degrees + 180.0).rem_euclid(360.0) - 180.0
}

/// `way` leads from the link's source to its target.
pub(super) fn bend(link: &Link, way: Option<Vec2>) -> Option<f64> {
    let number = |key: &str| link.options.get(key).and_then(|value| direction(value).or_else(|| evaluate(value)));
    let angles = number("out").zip(number("in"));
    if link.from == link.to {
        let side = link.options.iter().rev().find_map(|(key, _)| direction(key.strip_prefix("loop ")?));
        let between = angles.map(|(out, back)| out + signed(back - out) / 2.0);
        let plain = link.options.has("loop").then_some(90.0);
        return Some(between.or(side).or(plain)?.rem_euclid(360.0).round());
    }
    let bent = link.options.iter().rev().find_map(|(key, value)| {
        let sign = match key {
            "bend left" => 1.0,
            "bend right" => -1.0,
            _ => return None,
        };
        Some(sign * evaluate(value).or(number("bend angle")).unwrap_or(30.0) / BEND_SHARE)
    });
    let aimed = angles.zip(way).map(|((out, back), way)| {
        let heading = way.angle().to_degrees();
        (signed(out - heading) + signed(heading + 180.0 - back)) / 2.0
    });
    // Without a bend the figure chooses, so that an edge does not run through a state that has grown.
    bent.or(aimed).map(|bend| bend.clamp(-150.0, 150.0).round())
}

/// Where the picture says so; otherwise the figure finds a free side.
pub(super) fn label_place(link: &Link, way: Option<Vec2>) -> Option<LabelPlace> {
    let options = &link.labels.first()?.options;
    let along = options.iter().rev().find_map(|(key, value)| match key {
        "pos" => evaluate(value),
        "near start" => Some(0.25),
        "near end" => Some(0.75),
        _ => None,
    });
    let side = options.iter().rev().find_map(|(key, _)| direction(key));
    // Positive if that side is left of the edge, and near zero if it lies along the edge.
    let leftness = match (side, way) {
        (Some(angle), Some(way)) if way.length() > 0.0 => way.normalize().cross(Vec2::from_angle(angle.to_radians())),
        _ => 0.0,
    };
    let left = if leftness.abs() > 0.3 {
        leftness > 0.0
    } else if options.has("swap") || link.options.has("swap") {
        false
    } else if along.is_some() {
        true
    } else {
        return None;
    };
    Some(LabelPlace { along: along.unwrap_or(0.5).clamp(0.1, 0.9), left })
}

/// `red!20`, `gray`, or a name that we write, such as `bluewash`.
pub(super) fn colour(name: &str) -> Option<Colour> {
    let name = name.split('!').next()?.trim().trim_end_matches("wash").trim_end_matches("ink");
    Colour::named(name).or(match name {
        "gray" | "lightgray" => Some(Colour::Grey),
        "violet" | "magenta" => Some(Colour::Purple),
        _ => None,
    })
}

pub(super) fn line_colour(link: &Link) -> Option<Colour> {
    link.options.iter().rev().find_map(|(key, value)| colour(if matches!(key, "color" | "draw") { value } else { key }))
}
