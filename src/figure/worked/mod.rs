//! A method worked out: its steps, and its solution as a handout. The window and every export show these.

mod drawing;
mod handout;
mod phrasing;
mod table;

use std::sync::Arc;

use kurbo::Point;

pub(crate) use self::drawing::Drawing;
pub(crate) use self::handout::{Block, Figure, Handout, Strip};
pub(crate) use self::phrasing::{Gap, Markups, Phrase, phrase};
pub(crate) use self::table::{Cell, CellPlace, Shape, Table, TableView};
use super::{Lettering, Picture, Scene, slide};
use crate::diagram::StateId;

/// A drawing or a table, as it stands at one step.
#[derive(Clone, Debug)]
pub(crate) enum Exhibit {
    Drawing(Drawing),
    Table(TableView),
}

/// The part of an exhibit that lies under a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hit {
    State(StateId),
    Cell(CellPlace),
}

impl Exhibit {
    pub(crate) fn picture(&self, markups: Markups, lettering: Lettering) -> Picture {
        match self {
            Self::Drawing(drawing) => drawing.picture(lettering),
            Self::Table(view) => view.picture(markups, lettering.font),
        }
    }

    /// `point` is in the picture that has the lettering of the canvas.
    pub(crate) fn hit(&self, markups: Markups, point: Point) -> Option<Hit> {
        const REACH: f64 = 4.0;
        match self {
            Self::Drawing(drawing) => Scene::of(&drawing.diagram).state_at(point, REACH).map(|(id, _)| Hit::State(id)),
            Self::Table(view) => view.cell_at(markups, point).map(Hit::Cell),
        }
    }
}

impl From<Drawing> for Exhibit {
    fn from(drawing: Drawing) -> Self {
        Self::Drawing(drawing)
    }
}

impl From<TableView> for Exhibit {
    fn from(view: TableView) -> Self {
        Self::Table(view)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Pane {
    /// What the window calls it.
    pub(crate) title: &'static str,
    pub(crate) exhibit: Exhibit,
}

impl Pane {
    pub(crate) fn new(title: &'static str, exhibit: impl Into<Exhibit>) -> Self {
        Self { title, exhibit: exhibit.into() }
    }
}

/// The word of a run.
#[derive(Clone, Debug)]
pub(crate) struct Tape {
    pub(crate) symbols: Arc<[String]>,
    pub(crate) read: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub(crate) panes: Vec<Pane>,
    pub(crate) tape: Option<Tape>,
    pub(crate) caption: Phrase,
}

impl Step {
    pub(crate) fn new(panes: Vec<Pane>, caption: Phrase) -> Self {
        Self { panes, tape: None, caption }
    }

    pub(crate) fn pictures(&self, markups: Markups, lettering: Lettering) -> Vec<Picture> {
        self.panes.iter().map(|pane| pane.exhibit.picture(markups, lettering)).collect()
    }

    pub(crate) fn slide(&self, placer: &mut slide::Placer, markups: Markups, lettering: Lettering) -> Picture {
        let style = markups.names.in_font(lettering.font);
        let tape = self.tape.as_ref().map(|tape| slide::tape(&tape.symbols, tape.read, style));
        let caption = self.caption.fitted(markups, lettering.font, slide::CAPTION_SIZE, slide::CAPTION);
        slide::compose(placer, self.pictures(markups, lettering), tape, caption)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Slides {
    pub(crate) title: Phrase,
    pub(crate) markups: Markups,
    /// Never empty.
    pub(crate) steps: Vec<Step>,
}

impl Slides {
    pub(crate) fn with_only(&self, step: Step) -> Self {
        Self { title: self.title.clone(), markups: self.markups, steps: vec![step] }
    }

    pub(crate) fn pages(&self, lettering: Lettering) -> impl Iterator<Item = Picture> {
        let mut placer = slide::Placer::default();
        self.steps.iter().map(move |step| step.slide(&mut placer, self.markups, lettering))
    }
}
