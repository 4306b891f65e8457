//! What the placing methods hand to the router: a point for each state, and a wish for each edge and start arrow.

use kurbo::{Point, Vec2};

use super::weights::{ARC_ON_OTHER_SIDE, BLOCKED_START, LOOP_ON_OTHER_SIDE, NOT_STRAIGHT, OTHER_BEND, TURNED_LOOP};
use crate::figure::geometry::MOST_BEND;
use crate::figure::sketch::{Course, Sketch};

/// The sides of a state, as the angles of loops and start arrows.
pub(super) const RIGHT: f64 = 0.0;
pub(super) const ABOVE: f64 = 90.0;
pub(super) const LEFT: f64 = 180.0;
pub(super) const BELOW: f64 = 270.0;

/// The steps in which bends and loops are tried, in degrees.
const BEND_STEP: f64 = 7.0;
const LOOP_STEP: f64 = 15.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Wish {
    /// Whatever shape is clearest.
    Free,
    /// The shape that it has, unless that clashes.
    Kept,
    /// A straight edge, with its label on this side.
    Straight { label_left: bool },
    /// The same if the way is clear, or else as `Free`.
    Direct { label_left: bool },
    /// This bend of an edge, or this side for a loop. A start arrow with this wish has nothing to its left.
    Near(f64),
}

impl Wish {
    /// The angles worth trying, the most wanted first.
    pub(super) fn angles(self, course: Course) -> Vec<f64> {
        let around = |wished: f64, step: f64, steps: i32| {
            let offsets = std::iter::once(0).chain((1..=steps).flat_map(|count| [count, -count]));
            offsets.map(move |offset| wished + step * f64::from(offset))
        };
        match (self, course) {
            (Self::Near(side), Course::Loop) => {
                around(side, LOOP_STEP, 12).map(|side| side.rem_euclid(360.0)).collect()
            }
            (Self::Near(bend), Course::Between { .. }) => {
                around(bend, BEND_STEP, 13).filter(|angle| angle.abs() < MOST_BEND).collect()
            }
            (Self::Straight { .. }, _) => Course::Between { twin: false }.angles().to_vec(),
            _ => course.angles().to_vec(),
        }
    }

    /// What taking this angle costs in itself.
    pub(super) fn angle_cost(self, course: Course, angle: f64) -> f64 {
        match (self, course) {
            (Self::Free | Self::Kept | Self::Direct { .. }, _) => course.angle_cost(angle),
            (Self::Near(wished), _) if angle == wished => 0.0,
            (Self::Straight { .. }, _) if angle == 0.0 => 0.0,
            (Self::Straight { .. }, _) => NOT_STRAIGHT + Course::Between { twin: false }.angle_cost(angle),
            (Self::Near(_), Course::Start) => BLOCKED_START + course.angle_cost(angle),
            (Self::Near(side), Course::Loop) => {
                let turn = (angle - side).rem_euclid(360.0);
                LOOP_ON_OTHER_SIDE + TURNED_LOOP * turn.min(360.0 - turn)
            }
            (Self::Near(bend), Course::Between { .. }) => {
                OTHER_BEND * (angle - bend).abs() + if angle * bend <= 0.0 { ARC_ON_OTHER_SIDE } else { 0.0 }
            }
        }
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Plan {
    pub(super) points: Vec<Point>,
    /// In the order of the sketch's wires.
    pub(super) wishes: Vec<Wish>,
}

impl Plan {
    /// The states at these points, and every wire left to the router.
    pub(super) fn free(blank: &Sketch, points: Vec<Point>) -> Self {
        Self { points, wishes: vec![Wish::Free; blank.wires.len()] }
    }

    /// As `free`, but the start arrows come from the left.
    pub(super) fn read_from_left(blank: &Sketch, points: Vec<Point>) -> Self {
        let wish = |course| if course == Course::Start { Wish::Near(LEFT) } else { Wish::Free };
        Self { points, wishes: blank.wires.iter().map(|wire| wish(wire.course)).collect() }
    }

    pub(super) fn stretched(&self, factors: Vec2) -> Self {
        let points = self.points.iter().map(|point| Point::new(point.x * factors.x, point.y * factors.y).round());
        Self { points: points.collect(), wishes: self.wishes.clone() }
    }
}
