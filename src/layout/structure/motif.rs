//! Parts of a machine that have a shape of their own.

use kurbo::{Point, Rect};

use crate::layout::guess::extent;
use crate::layout::plan::Wish;

pub(super) struct Motif {
    /// The first is the entry: no edge from outside leads to any other.
    pub(super) states: Vec<usize>,
    /// Where each of the states stands, with the entry at the origin.
    pub(super) points: Vec<Point>,
    /// For the edges within the motif, by their wires.
    pub(super) wishes: Vec<(usize, Wish)>,
    /// The crossings that come with the shape.
    pub(super) crossings: usize,
    /// It may be enlarged, but not stretched one way only.
    pub(super) is_round: bool,
}

impl Motif {
    pub(super) fn point_of(&self, state: usize) -> Option<Point> {
        self.states.iter().position(|&own| own == state).map(|place| self.points[place])
    }

    pub(super) fn extent(&self) -> Rect {
        extent(&self.points)
    }
}
