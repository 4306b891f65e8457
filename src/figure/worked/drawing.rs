//! A diagram as it stands at one step.

use std::borrow::Cow;
use std::sync::Arc;

use kurbo::Rect;

use super::phrasing::expression_pieces;
use crate::diagram::{Diagram, Item};
use crate::figure::{Glow, Group, Highlights, Ink, Lettering, MARGIN, Mark, Pen, Picture, Role, Scene};
use crate::text::shortened;

/// Clones share the diagram.
#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    pub(crate) diagram: Arc<Diagram>,
    pub(crate) highlights: Highlights,
    /// The least bounds of its picture. Steps that share them do not shift against each other.
    pub(crate) room: Rect,
    /// Dashed boxes around parts of the machine.
    pub(crate) boxes: Vec<Rect>,
    /// Whether the labels are regular expressions.
    has_expressions: bool,
}

impl Drawing {
    /// Every state must have a position.
    pub(crate) fn of(diagram: Diagram) -> Self {
        let room = Scene::of(&diagram).bounds().unwrap_or_default().inflate(MARGIN, MARGIN);
        Self {
            diagram: Arc::new(diagram),
            highlights: Highlights::new(),
            room,
            boxes: Vec::new(),
            has_expressions: false,
        }
    }

    pub(crate) fn with_expressions(diagram: Diagram) -> Self {
        let room = Self::of(Self::typeset_expressions(&diagram)).room;
        Self {
            diagram: Arc::new(diagram),
            highlights: Highlights::new(),
            room,
            boxes: Vec::new(),
            has_expressions: true,
        }
    }

    /// Raises the stars of the labels, and cuts short a label that would dwarf the drawing.
    pub(crate) fn typeset_expressions(diagram: &Diagram) -> Diagram {
        let longest = if diagram.edges().len() == 1 { 100 } else { 48 };
        let mut typeset = diagram.clone();
        for &key in diagram.edges().keys() {
            typeset.change_edge(key, |edge| {
                edge.label = expression_pieces(&shortened(&edge.label, longest)).concat();
            });
        }
        typeset
    }

    /// The diagram with its labels as they are drawn.
    pub(crate) fn typeset(&self) -> Cow<'_, Diagram> {
        if self.has_expressions {
            Cow::Owned(Self::typeset_expressions(&self.diagram))
        } else {
            Cow::Borrowed(&self.diagram)
        }
    }

    /// The diagram, for a change that holds only at this step.
    pub(crate) fn diagram_mut(&mut self) -> &mut Diagram {
        Arc::make_mut(&mut self.diagram)
    }

    pub(crate) fn light(&mut self, items: impl IntoIterator<Item = Item>, glow: Glow) {
        self.highlights.extend(items.into_iter().map(|item| (item, glow)));
    }

    pub(crate) fn picture(&self, lettering: Lettering) -> Picture {
        const CORNER_RADIUS: f64 = 14.0;
        let diagram = self.typeset();
        let mut picture = Scene::with_text_scale(&diagram, lettering).picture(&diagram, &self.highlights);
        picture.bounds = picture.bounds.union(self.room);
        if !self.boxes.is_empty() {
            let pen = Pen { ink: Ink::Faint, width: 1.2, dashed: true };
            let marks = self.boxes.iter().map(|frame| Mark::stroke(frame.to_rounded_rect(CORNER_RADIUS), pen));
            picture.groups.insert(0, Group { role: Role::Other, marks: marks.collect() });
        }
        picture
    }
}
