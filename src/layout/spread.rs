//! Keeping states apart.

use hashbrown::HashMap;
use kurbo::{Point, Vec2};

use super::graph::Graph;
use crate::figure::geometry::{Body, RADIUS, gap};

/// The least room between two rims.
const CLEARANCE: f64 = 34.0;
/// With less room than this, two states look stacked.
const TOUCHING: f64 = 4.0;
/// The steps in which states move to get clear: half of the usual distance between two.
const STEP: f64 = 54.0;
/// A group of states is moved by at most so many steps.
const MOST_STEPS: usize = 100_000;
/// The side of a square of the spatial hash.
const BUCKET: f64 = 128.0;

/// The states placed so far, by the squares that they reach into.
#[derive(Default)]
pub(super) struct Occupancy {
    buckets: HashMap<(i64, i64), Vec<Body>>,
    /// How far the search around a square has come, so that a crowd does not search the same places again.
    searched: HashMap<(i64, i64), usize>,
}

fn buckets(body: Body) -> impl Iterator<Item = (i64, i64)> {
    let reach = body.bounds().inflate(CLEARANCE / 2.0, CLEARANCE / 2.0).scale_from_origin(1.0 / BUCKET);
    let span = |low: f64, high: f64| low.floor() as i64..=high.floor() as i64;
    span(reach.x0, reach.x1).flat_map(move |x| span(reach.y0, reach.y1).map(move |y| (x, y)))
}

/// Offsets that wind outwards from straight below and cover the plane evenly, as a sunflower's seeds do (Vogel, 1979).
fn spiral(turn: usize) -> Vec2 {
    const GOLDEN_ANGLE: f64 = 2.399_963;
    const DOWN: f64 = 1.57;
    const FIRST_RADIUS: f64 = 22.0;
    let angle = DOWN + GOLDEN_ANGLE * turn.saturating_sub(1) as f64;
    (Vec2::from_angle(angle) * FIRST_RADIUS * (turn as f64).sqrt()).round()
}

impl Occupancy {
    pub(super) fn holding(bodies: impl Iterator<Item = Body>) -> Self {
        let mut occupancy = Self::default();
        for body in bodies {
            occupancy.add(body);
        }
        occupancy
    }

    fn add(&mut self, body: Body) {
        for bucket in buckets(body) {
            self.buckets.entry(bucket).or_default().push(body);
        }
    }

    fn is_free(&self, body: Body, offset: Vec2) -> bool {
        self.leaves(CLEARANCE, Body { centre: body.centre + offset, ..body })
    }

    /// Whether the body leaves this much room, which is at most `CLEARANCE`, to all others.
    fn leaves(&self, room: f64, body: Body) -> bool {
        buckets(body)
            .filter_map(|bucket| self.buckets.get(&bucket))
            .flatten()
            .all(|other| gap(other.spine(), body.spine()) >= 2.0 * RADIUS + room)
    }

    /// Places the body in a free place near its own.
    pub(super) fn place_near(&mut self, mut body: Body) -> Body {
        let home = ((body.centre.x / 16.0) as i64, (body.centre.y / 16.0) as i64);
        let mut turn = self.searched.get(&home).copied().unwrap_or(0);
        while !self.is_free(body, spiral(turn)) {
            turn += 1 + turn / 2000;
        }
        self.searched.insert(home, turn);
        body.centre += spiral(turn);
        self.add(body);
        body
    }

    /// Places the body where it is, or if it touches another there, in the first free place in this direction.
    pub(super) fn slide(&mut self, mut body: Body, direction: Vec2) -> Body {
        if !self.leaves(TOUCHING, body) {
            while !self.leaves(CLEARANCE, body) {
                body.centre += STEP * direction;
            }
        }
        self.add(body);
        body
    }

    /// A short move that takes all these bodies to free places.
    pub(super) fn offset_for(&self, bodies: &[Body]) -> Vec2 {
        let steps = (1..).flat_map(|count| [count, -count]);
        let steps = std::iter::once(0).chain(steps).map(|count| Vec2::new(0.0, STEP * f64::from(count)));
        steps.take(MOST_STEPS).find(|&offset| bodies.iter().all(|&body| self.is_free(body, offset))).unwrap_or_default()
    }
}

/// The points, scaled so that a typical link is one pitch long, with no state on another.
pub(super) fn scaled(graph: &Graph, points: &[Point]) -> Vec<Point> {
    let mut lengths: Vec<f64> =
        graph.links.iter().map(|&[a, b]| points[a].distance(points[b])).filter(|&length| length > 1e-6).collect();
    lengths.sort_by(f64::total_cmp);
    let typical = lengths.get(lengths.len() / 3).copied().unwrap_or(1.0);
    let mut occupancy = Occupancy::default();
    let place = |(point, &stretch): (&Point, &f64)| {
        let centre = Point::new(point.x * graph.pitch.x / typical, point.y * graph.pitch.y / typical).round();
        occupancy.place_near(Body { centre, stretch }).centre
    };
    points.iter().zip(&graph.stretch).map(place).collect()
}
