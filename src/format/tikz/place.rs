//! Coordinates, and the options that place a node beside another.

use kurbo::{Affine, Point, Vec2};

use super::drawing::{Drawing, End};
use super::length::{POINT, evaluate, length};
use super::options::Options;
use crate::notation::tex::{bracketed, split_outside_braces};

const DIRECTIONS: [(&str, &str, f64); 8] = [
    ("right", "east", 0.0),
    ("above right", "north east", 45.0),
    ("above", "north", 90.0),
    ("above left", "north west", 135.0),
    ("left", "west", 180.0),
    ("below left", "south west", 225.0),
    ("below", "south", 270.0),
    ("below right", "south east", 315.0),
];

/// The angle of `above left` or `north west`.
pub(super) fn direction(name: &str) -> Option<f64> {
    let (.., angle) = DIRECTIONS.into_iter().find(|&(side, compass, _)| name == side || name == compass)?;
    Some(angle)
}

fn towards(degrees: f64) -> Vec2 {
    Vec2::from_angle(degrees.to_radians())
}

/// A name as TikZ compares it.
pub(super) fn node_name(text: &str) -> String {
    text.replace("{}", "").split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The scaling, turning and shifting that the options ask for.
pub(super) fn transform(options: &Options) -> Affine {
    let step = |(key, value): (&str, &str)| {
        Some(match key {
            "scale" => Affine::scale(evaluate(value)?),
            "xscale" | "x" => Affine::scale_non_uniform(evaluate(value)?, 1.0),
            "yscale" | "y" => Affine::scale_non_uniform(1.0, evaluate(value)?),
            "rotate" => Affine::rotate(evaluate(value)?.to_radians()),
            "xshift" => Affine::translate((length(value, POINT)?, 0.0)),
            "yshift" => Affine::translate((0.0, length(value, POINT)?)),
            "shift" => Affine::translate(vector(bracketed(value, '(', ')')?.0)?),
            _ => return None,
        })
    };
    options.iter().filter_map(step).fold(Affine::IDENTITY, |whole, step| whole * step)
}

/// `1,2` or `30:2cm`.
pub(super) fn vector(text: &str) -> Option<Vec2> {
    let pair = |separator| {
        let mut parts = split_outside_braces(text, separator);
        parts.next().zip(parts.next())
    };
    if let Some((x, y)) = pair(",") {
        return Some(Vec2::new(evaluate(x)?, evaluate(y)?));
    }
    let (angle, radius) = pair(":")?;
    Some(towards(direction(angle.trim()).or_else(|| evaluate(angle))?) * evaluate(radius)?)
}

impl Drawing {
    /// A node by its name, and the angle of the anchor after it if that is on its rim.
    fn anchored(&self, text: &str) -> Option<(usize, Option<f64>)> {
        let name = node_name(text);
        if let Some(&number) = self.numbers.get(&name) {
            return Some((number, None));
        }
        let (name, anchor) = name.split_once('.')?;
        Some((*self.numbers.get(name.trim())?, direction(anchor.trim()).or_else(|| evaluate(anchor))))
    }

    /// What the inside of a coordinate's brackets names.
    pub(super) fn end(&self, text: &str, transform: Affine) -> End {
        let unshifted = bracketed(text.trim(), '[', ']').map_or(text, |(_, rest)| rest);
        match self.anchored(unshifted) {
            Some((number, _)) if !self.nodes[number].options.has("coordinate") => End::Node(number),
            None if !text.contains([',', ':', '$', '|']) => End::Missing(node_name(text)),
            _ => End::Point(self.point(unshifted, transform)),
        }
    }

    pub(super) fn point(&self, text: &str, transform: Affine) -> Option<Point> {
        match text.trim().strip_prefix('$').and_then(|formula| formula.strip_suffix('$')) {
            Some(formula) => self.calculated(formula, transform),
            None => self.plain_point(text, transform),
        }
    }

    fn plain_point(&self, text: &str, transform: Affine) -> Option<Point> {
        let simple = |text: &str| match self.anchored(text) {
            Some((number, angle)) => {
                Some(self.nodes[number].position? + angle.map_or(Vec2::ZERO, towards) * self.nodes[number].radius())
            }
            None => Some(transform * vector(text)?.to_point()),
        };
        let crossing = text.split_once("|-").or(text.split_once("-|").map(|(level, upright)| (upright, level)));
        let point = match crossing {
            Some((upright, level)) => Point::new(simple(upright)?.x, simple(level)?.y),
            None => simple(text)?,
        };
        point.is_finite().then_some(point)
    }

    /// The `calc` library's sums, such as `(a) + 2*(1,0)`, and points along the way, such as `(a)!0.5!(b)`.
    fn calculated(&self, mut formula: &str, transform: Affine) -> Option<Point> {
        let mut sum = Vec2::ZERO;
        while let Some(open) = formula.find('(') {
            let factor = match formula[..open].trim().trim_end_matches('*') {
                "" | "+" => 1.0,
                "-" => -1.0,
                number => evaluate(number)?,
            };
            let (inside, rest) = bracketed(&formula[open..], '(', ')')?;
            let is_offset = sum != Vec2::ZERO && self.anchored(inside).is_none();
            let mut term =
                self.plain_point(inside, if is_offset { transform.with_translation(Vec2::ZERO) } else { transform })?;
            formula = rest.trim_start();
            if let Some((share, rest)) = formula.strip_prefix('!').and_then(|rest| rest.split_once('!')) {
                let (other, rest) = bracketed(rest.trim_start(), '(', ')')?;
                term = term.lerp(self.plain_point(other, transform)?, share.trim().parse().ok()?);
                formula = rest;
            }
            sum += term.to_vec2() * factor;
        }
        sum.is_finite().then(|| sum.to_point())
    }

    /// Where a node of this radius goes, which would otherwise stand at `here`. `inherited` has its scope's options too.
    pub(super) fn placed(&self, own: &Options, inherited: &Options, radius: f64, here: Option<Point>) -> Option<Point> {
        let usual = inherited.get("node distance").unwrap_or("1 and 1");
        let mut position = here;
        let mut shift = Vec2::ZERO;
        for (key, value) in own.iter() {
            if let Some(angle) = key.strip_suffix(" of").and_then(direction) {
                let distance = evaluate(usual.split("and").next()?)?;
                // These shifts add up, as in `below of=a, left of=a`.
                shift += towards(angle) * distance;
                position = self.point(value, Affine::IDENTITY);
            } else if let Some((angle, (distance, other))) = direction(key).zip(value.split_once("of ")) {
                let distance = Some(distance.trim()).filter(|distance| !distance.is_empty()).unwrap_or(usual);
                let way = towards(angle);
                let gap = match distance.split_once("and") {
                    Some((up, across)) => Vec2::new(way.x.round() * evaluate(across)?, way.y.round() * evaluate(up)?),
                    None => way * evaluate(distance)?,
                };
                let theirs = match self.anchored(other) {
                    Some((number, None)) => self.nodes[number].radius(),
                    _ => 0.0,
                };
                let rims = if inherited.has("on grid") { 0.0 } else { radius + theirs };
                position = self.point(other, Affine::IDENTITY).map(|other| other + gap + way * rims);
            }
        }
        Some(position? + shift + transform(own).translation())
    }
}
