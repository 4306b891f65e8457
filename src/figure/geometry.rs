//! The shapes of states and edges.

use std::f64::consts::PI;

use kurbo::{Arc, BezPath, CubicBez, Line, ParamCurve, ParamCurveDeriv, Point, Rect, RoundedRect, Shape, Size, Vec2};

use crate::diagram::LabelPlace;

pub(crate) const RADIUS: f64 = 24.0;
pub(crate) const ARROW_LENGTH: f64 = 11.0;
/// Beyond this an arc is mostly a detour.
pub(crate) const MOST_BEND: f64 = 135.0;
const START_LENGTH: f64 = 32.0;
const LABEL_GAP: f64 = 4.0;
/// The most straight pieces that stand in for a curve when distances are measured.
const SEGMENTS: usize = 10;
/// How far a path of Bézier curves may stray from a circle or an arc.
pub(super) const TOLERANCE: f64 = 0.02;
/// Half the width of an arrowhead, and the distance from its tip to the notch in its back, in its own lengths.
pub(crate) const ARROW_WING: f64 = 0.38;
const ARROW_NOTCH: f64 = 0.78;
/// In degrees off a loop's side: where it leaves the rim, and where its control points lie.
const LOOP_FOOT: f64 = 21.0;
const LOOP_SPREAD: f64 = 33.0;
/// From the state's centre to a loop's control points.
const LOOP_REACH: f64 = RADIUS + 52.0;

/// The unit vector at this angle.
pub(crate) fn direction(degrees: f64) -> Vec2 {
    Vec2::from_angle(-degrees.to_radians())
}

pub(crate) fn angle_of(vector: Vec2) -> f64 {
    (-vector.atan2().to_degrees()).rem_euclid(360.0)
}

/// A quarter turn to the left, as seen on the screen.
pub(crate) fn left_of(vector: Vec2) -> Vec2 {
    Vec2::new(vector.y, -vector.x)
}

pub(crate) fn unit(vector: Vec2) -> Vec2 {
    let length = vector.length();
    if length > 1e-9 { vector / length } else { Vec2::new(1.0, 0.0) }
}

/// The bend of the arc from `from` to `to` that passes through `point`.
pub(crate) fn bend_through(from: Point, to: Point, point: Point) -> f64 {
    let there = point - from;
    let onward = to - point;
    there.cross(onward).atan2(there.dot(onward)).to_degrees().clamp(-MOST_BEND, MOST_BEND)
}

pub(crate) fn distance_to_segment(point: Point, a: Point, b: Point) -> f64 {
    let along = b - a;
    let t = ((point - a).dot(along) / along.length_squared().max(1e-12)).clamp(0.0, 1.0);
    (point - a - along * t).length()
}

/// Zero if they overlap.
pub(crate) fn gap(a: Rect, b: Rect) -> f64 {
    let across = (a.x0 - b.x1).max(b.x0 - a.x1).max(0.0);
    let down = (a.y0 - b.y1).max(b.y0 - a.y1).max(0.0);
    Vec2::new(across, down).length()
}

/// Whether the boxes come within `reach` of each other along both axes.
#[inline]
pub(crate) fn near(a: Rect, b: Rect, reach: f64) -> bool {
    (a.x0 - reach < b.x1) & (b.x0 - reach < a.x1) & (a.y0 - reach < b.y1) & (b.y0 - reach < a.y1)
}

/// From the side or corner of a box that faces against this direction, to the box's centre.
fn offset_to_centre(direction: Vec2, size: Size) -> Vec2 {
    let share = |component: f64| (component * 3.0).clamp(-1.0, 1.0);
    Vec2::new(share(direction.x) * size.width / 2.0, share(direction.y) * size.height / 2.0)
}

/// A state's outline: a circle, or a pill when its name is long.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Body {
    pub(crate) centre: Point,
    /// Half the length of its straight sides.
    pub(crate) stretch: f64,
}

impl Body {
    pub(crate) fn around(name: Size, centre: Point) -> Self {
        let lacking = name.width / 2.0 + 8.0 - RADIUS;
        Self { centre, stretch: if lacking > 0.0 { (lacking + 3.0).ceil() } else { 0.0 } }
    }

    /// The level segment through its centre from which all of the outline is one radius away.
    pub(crate) fn spine(self) -> Rect {
        Rect::new(self.centre.x - self.stretch, self.centre.y, self.centre.x + self.stretch, self.centre.y)
    }

    pub(crate) fn bounds(self) -> Rect {
        self.spine().inflate(RADIUS, RADIUS)
    }

    /// Negative inside.
    pub(crate) fn distance(self, point: Point) -> f64 {
        let offset = point - self.centre;
        Vec2::new((offset.x.abs() - self.stretch).max(0.0), offset.y).length() - RADIUS
    }

    pub(crate) fn outline(self, growth: f64) -> BezPath {
        let radius = RADIUS + growth;
        if self.stretch == 0.0 {
            return kurbo::Circle::new(self.centre, radius).to_path(TOLERANCE);
        }
        RoundedRect::from_rect(self.spine().inflate(radius, radius), radius).to_path(TOLERANCE)
    }

    /// The point of the spine from which something on this side sets out.
    pub(crate) fn anchor(self, degrees: f64) -> Point {
        self.centre + Vec2::new((2.0 * direction(degrees).x).clamp(-1.0, 1.0) * self.stretch, 0.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Curve {
    Line(Line),
    Arc { centre: Point, radius: f64, start: f64, sweep: f64 },
    Cubic(CubicBez),
}

impl Curve {
    fn at(&self, t: f64) -> Point {
        match *self {
            Self::Line(line) => line.eval(t),
            Self::Arc { centre, radius, start, sweep } => centre + Vec2::from_angle(start + sweep * t) * radius,
            Self::Cubic(cubic) => cubic.eval(t),
        }
    }

    fn heading(&self, t: f64) -> Vec2 {
        match *self {
            Self::Line(line) => unit(line.p1 - line.p0),
            Self::Arc { start, sweep, .. } => Vec2::from_angle(start + sweep * t + PI / 2.0) * sweep.signum(),
            Self::Cubic(cubic) => unit(cubic.deriv().eval(t).to_vec2()),
        }
    }

    /// The distance covered per unit of `t`, near the end.
    fn speed(&self) -> f64 {
        let speed = match *self {
            Self::Line(line) => line.length(),
            Self::Arc { radius, sweep, .. } => radius * sweep.abs(),
            Self::Cubic(cubic) => cubic.deriv().eval(0.96).to_vec2().length(),
        };
        speed.max(1e-6)
    }

    fn part(&self, first: f64, last: f64) -> Self {
        match *self {
            Self::Line(line) => Self::Line(line.subsegment(first..last)),
            Self::Arc { centre, radius, start, sweep } => {
                Self::Arc { centre, radius, start: start + sweep * first, sweep: sweep * (last - first) }
            }
            Self::Cubic(cubic) => Self::Cubic(cubic.subsegment(first..last)),
        }
    }

    /// How much of the curve lies inside the body at one end. `t_at` gives the parameter at a distance from that end.
    /// It steps along by its depth in the body, which cannot overshoot the rim (sphere tracing).
    fn share_inside(&self, body: Body, t_at: impl Fn(f64) -> f64) -> f64 {
        let speed = self.speed();
        let mut covered = 0.0;
        for _ in 0..24 {
            let depth = -body.distance(self.at(t_at(covered)));
            if depth < 0.05 || covered >= 1.0 {
                break;
            }
            covered += depth / speed;
        }
        covered
    }
}

/// The course of an arrow, from rim to tip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Route {
    curve: Curve,
    points: [Point; SEGMENTS + 1],
    count: usize,
    pub(crate) bounds: Rect,
}

impl Route {
    fn new(curve: Curve) -> Self {
        let segments = match curve {
            Curve::Line(_) => 1,
            Curve::Arc { radius, sweep, .. } => {
                ((sweep.abs() * radius.sqrt() / 2.8).ceil() as usize).clamp(2, SEGMENTS)
            }
            Curve::Cubic(_) => 8,
        };
        let mut points = [Point::ORIGIN; SEGMENTS + 1];
        for (i, point) in points[..=segments].iter_mut().enumerate() {
            *point = curve.at(i as f64 / segments as f64);
        }
        let bounds = points[..=segments]
            .iter()
            .fold(Rect::from_points(points[0], points[0]), |bounds, &point| bounds.union_pt(point));
        Self { curve, points, count: segments + 1, bounds }
    }

    pub(crate) fn straight(from: Point, to: Point) -> Self {
        Self::new(Curve::Line(Line::new(from, to)))
    }

    /// A line or a circular arc through both centres, cut at the rims.
    pub(crate) fn between(from: Body, to: Body, bend: f64) -> Self {
        let chord = to.centre - from.centre;
        let angle = bend.clamp(-MOST_BEND, MOST_BEND).to_radians();
        let whole = if bend.abs() < 0.5 || chord.length() < 1.0 {
            Curve::Line(Line::new(from.centre, to.centre))
        } else {
            let centre = from.centre.midpoint(to.centre) - left_of(chord) / (2.0 * angle.tan());
            let spoke = from.centre - centre;
            Curve::Arc { centre, radius: spoke.length(), start: spoke.atan2(), sweep: 2.0 * angle }
        };
        let first = whole.share_inside(from, |covered| covered);
        let last = 1.0 - whole.share_inside(to, |covered| 1.0 - covered);
        // Between overlapping states nothing would be left to see or to grab.
        Self::new(if first < last { whole.part(first, last) } else { whole })
    }

    /// A loop that runs clockwise, so that its outside is on its left.
    pub(crate) fn looping(body: Body, side: f64) -> Self {
        let at = |turn: f64, reach: f64| body.anchor(side) + direction(side + turn) * reach;
        let on_rim = |turn: f64| {
            // On a pill's flat side the rim is further away than a radius.
            let mut reach = RADIUS;
            for _ in 0..3 {
                reach -= body.distance(at(turn, reach));
            }
            at(turn, reach)
        };
        let (start, end) = (on_rim(LOOP_FOOT), on_rim(-LOOP_FOOT));
        Self::new(Curve::Cubic(CubicBez::new(start, at(LOOP_SPREAD, LOOP_REACH), at(-LOOP_SPREAD, LOOP_REACH), end)))
    }

    pub(crate) fn start(body: Body, side: f64) -> Self {
        let at = |reach: f64| body.anchor(side) + direction(side) * reach;
        Self::straight(at(RADIUS + START_LENGTH), at(RADIUS))
    }

    /// Within a unit or two of the true curve.
    pub(crate) fn points(&self) -> &[Point] {
        &self.points[..self.count]
    }

    pub(crate) fn at(&self, along: f64) -> Point {
        self.curve.at(along)
    }

    pub(crate) fn length(&self) -> f64 {
        self.points().windows(2).map(|ends| ends[0].distance(ends[1])).sum()
    }

    pub(crate) fn distance(&self, point: Point) -> f64 {
        self.points().windows(2).map(|ends| distance_to_segment(point, ends[0], ends[1])).fold(f64::INFINITY, f64::min)
    }

    /// Zero if the route enters the box. Distances beyond `reach` are not told apart.
    pub(crate) fn distance_to_box(&self, rect: Rect, reach: f64) -> f64 {
        let corners = [(rect.x0, rect.y0), (rect.x1, rect.y0), (rect.x0, rect.y1), (rect.x1, rect.y1)].map(Point::from);
        let mut least = reach;
        for &[a, b] in self.points().array_windows() {
            if !near(Rect::from_points(a, b), rect, reach) {
                continue;
            }
            let sides = corners.map(|corner| (b - a).cross(corner - a) > 0.0);
            let line_parts_corners = sides.contains(&true) && sides.contains(&false);
            if line_parts_corners && near(Rect::from_points(a, b), rect, 1e-6) {
                return 0.0;
            }
            for corner in corners {
                least = least.min(distance_to_segment(corner, a, b));
            }
            for end in [a, b] {
                least = least.min(gap(Rect::from_points(end, end), rect));
            }
        }
        least
    }

    /// The line, which stops inside the arrowhead so as not to blunt its tip.
    pub(crate) fn shaft(&self, head: f64) -> BezPath {
        match self.curve.part(0.0, 1.0 - (0.65 * head / self.curve.speed()).min(0.5)) {
            Curve::Line(line) => line.to_path(TOLERANCE),
            Curve::Arc { centre, radius, start, sweep } => {
                Arc::new(centre, (radius, radius), start, sweep, 0.0).to_path(TOLERANCE)
            }
            Curve::Cubic(cubic) => cubic.to_path(TOLERANCE),
        }
    }

    pub(crate) fn arrowhead(&self, length: f64) -> BezPath {
        let tip = self.at(1.0);
        let back = unit(self.at(1.0 - (0.8 * length / self.curve.speed()).min(0.5)) - tip) * length;
        let wing = left_of(back) * ARROW_WING;
        let mut path = BezPath::new();
        path.move_to(tip);
        path.line_to(tip + back + wing);
        path.line_to(tip + back * ARROW_NOTCH);
        path.line_to(tip + back - wing);
        path.close_path();
        path
    }

    /// The box of a label that stands just clear of the line.
    pub(crate) fn label_box(&self, size: Size, place: LabelPlace) -> Rect {
        let left = left_of(self.curve.heading(place.along));
        let normal = if place.left { left } else { -left };
        // A wide box rests on the corner or side that faces the line, so that it stays beside its place.
        let is_wide = size.width > 2.0 * size.height;
        let offset = if is_wide { offset_to_centre(normal, size) } else { Vec2::ZERO };
        // How far the box reaches from its centre towards the line.
        let depth = (normal.x.abs() * size.width + normal.y.abs() * size.height) / 2.0;
        let centre = self.at(place.along) + offset + normal * (LABEL_GAP + depth - offset.dot(normal));
        Rect::from_center_size(centre, size)
    }

    /// The box of a word that stands just before the route begins.
    pub(crate) fn tail_box(&self, size: Size) -> Rect {
        let back = -self.curve.heading(0.0);
        let offset = offset_to_centre(back, size);
        Rect::from_center_size(self.at(0.0) + back * LABEL_GAP + offset, size)
    }

    /// The place for a label that is nearest to the point.
    pub(crate) fn place_near(&self, point: Point) -> LabelPlace {
        let stops = (2..=38).map(|stop| f64::from(stop) / 40.0);
        let distance = |along: f64| self.at(along).distance(point);
        let along = stops.min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0.5);
        let left = left_of(self.curve.heading(along)).dot(point - self.at(along)) >= 0.0;
        LabelPlace { along, left }
    }
}
