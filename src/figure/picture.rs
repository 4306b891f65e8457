//! The display list that the canvas, SVG, PNG and PDF all paint.

use std::borrow::Cow;
use std::collections::BTreeSet;

use kurbo::{Affine, BezPath, Rect, Shape, Vec2};

use super::geometry::TOLERANCE;
use super::markup::LONGEST;
use super::typeset::MOST_LINES;
use super::{Ink, Placed};
use crate::text::{cited, listed};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub(crate) ink: Ink,
    pub(crate) width: f64,
    pub(crate) dashed: bool,
}

impl Pen {
    pub(crate) fn solid(ink: Ink, width: f64) -> Self {
        Self { ink, width, dashed: false }
    }

    /// The lengths of a dash and of a gap.
    pub(crate) fn dashes(self) -> Option<[f64; 2]> {
        self.dashed.then_some([2.2 * self.width, 2.2 * self.width])
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Mark {
    /// One subpath. If it is filled, all of it can be seen from its first point, which keeps the canvas simple.
    Shape {
        path: BezPath,
        fill: Option<Ink>,
        pen: Option<Pen>,
    },
    Text {
        text: Placed,
        ink: Ink,
    },
}

impl Mark {
    /// Its path, fill and pen; text gives its outlines.
    pub(crate) fn as_shape(&self) -> (Cow<'_, BezPath>, Option<Ink>, Option<Pen>) {
        match self {
            Self::Shape { path, fill, pen } => (Cow::Borrowed(path), *fill, *pen),
            Self::Text { text, ink } => (Cow::Owned(text.outline()), Some(*ink), None),
        }
    }

    pub(crate) fn stroke(shape: impl Shape, pen: Pen) -> Self {
        Self::Shape { path: shape.into_path(TOLERANCE), fill: None, pen: Some(pen) }
    }

    pub(crate) fn fill(shape: impl Shape, ink: Ink) -> Self {
        Self::Shape { path: shape.into_path(TOLERANCE), fill: Some(ink), pen: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    State,
    Start,
    /// Its first mark is its line, and its text is its label.
    Edge,
    Note,
    Other,
}

#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(crate) role: Role,
    pub(crate) marks: Vec<Mark>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Picture {
    pub(crate) groups: Vec<Group>,
    pub(crate) bounds: Rect,
}

impl Picture {
    pub(crate) fn of_marks(marks: Vec<Mark>, bounds: Rect) -> Self {
        Self { groups: vec![Group { role: Role::Other, marks }], bounds }
    }

    pub(crate) fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.groups.iter().flat_map(|group| &group.marks)
    }

    /// Scaled about the origin, then moved.
    pub(crate) fn transformed(mut self, scale: f64, offset: Vec2) -> Self {
        let affine = Affine::translate(offset) * Affine::scale(scale);
        for mark in self.groups.iter_mut().flat_map(|group| &mut group.marks) {
            match mark {
                Mark::Shape { path, pen, .. } => {
                    path.apply_affine(affine);
                    if let Some(pen) = pen {
                        pen.width *= scale;
                    }
                }
                Mark::Text { text, .. } => {
                    text.origin = affine * text.origin;
                    text.size *= scale;
                }
            }
        }
        self.bounds = affine.transform_rect_bbox(self.bounds);
        self
    }

    /// With its top left corner at the origin.
    pub(crate) fn at_origin(self) -> Self {
        let offset = -self.bounds.origin().to_vec2();
        self.transformed(1.0, offset)
    }

    /// The scale at which it would just fit the frame.
    pub(crate) fn scale_in(&self, frame: Rect) -> f64 {
        (frame.width() / self.bounds.width().max(1.0)).min(frame.height() / self.bounds.height().max(1.0))
    }

    pub(crate) fn fitted(self, frame: Rect, largest_scale: f64) -> Self {
        let scale = self.scale_in(frame).min(largest_scale);
        let offset = frame.center().to_vec2() - self.bounds.center().to_vec2() * scale;
        self.transformed(scale, offset)
    }
}

/// What of their text these pictures fail to show, a sentence each.
pub(crate) fn unshown_text(pictures: &[Picture]) -> Vec<String> {
    let mut missing = BTreeSet::<char>::new();
    let mut cut = BTreeSet::new();
    for mark in pictures.iter().flat_map(Picture::marks) {
        if let Mark::Text { text: Placed { text, .. }, .. } = mark {
            missing.extend(&text.missing);
            if text.cut_short {
                cut.insert(cited(&text.source));
            }
        }
    }
    let mut notices = Vec::new();
    if !missing.is_empty() {
        let characters = listed(missing.into_iter().map(|c| format!("{c} (U+{:04X})", c as u32)), 6);
        notices.push(format!("No font on this computer can draw {characters}, so the figure shows \u{fffd} there."));
    }
    if !cut.is_empty() {
        let texts = listed(cut, 3);
        notices.push(format!("Cut short at {LONGEST} characters a line, or at {MOST_LINES} lines: {texts}."));
    }
    notices
}
