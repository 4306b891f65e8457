//! What commands do to the drawing.

use kurbo::{Point, Vec2};

use super::keys::state_after;
use super::snap::GRID;
use super::{Canvas, Gesture, Target};
use crate::diagram::{Diagram, EditError, Item, Note, State, StateId};
use crate::figure::Scene;
use crate::layout::{self, Adjustment};
use crate::workspace::document::Document;

/// How far from the last a new state is put.
const STRIDE: f64 = 130.0;

impl Canvas {
    pub(super) fn add_state_at(&mut self, document: &mut Document, point: Point) {
        if document.check_room(1).is_ok() {
            let id = document.step(|diagram| diagram.new_state(Some(point)));
            document.stop_auto_layout();
            self.camera.fitted = false;
            self.go_to(document, Item::State(id));
        }
    }

    /// Where a context menu was opened, or else to the right of the selected or the newest state.
    pub(in crate::app) fn add_state(&mut self, document: &mut Document) {
        let beside = document
            .selected_states()
            .last()
            .or(document.diagram().states().keys().next_back())
            .and_then(|&id| document.diagram().position(Item::State(id)));
        let first = beside.map_or(self.camera.centre - Vec2::new(STRIDE, 0.0), |point| point + Vec2::new(STRIDE, 0.0));
        let free = (0..1000)
            .map(|step| first + Vec2::new(STRIDE * f64::from(step), 0.0))
            .find(|&point| document.scene().state_at(point, 50.0).is_none());
        let point = self.menu_point.take().or(free).unwrap_or(first);
        self.add_state_at(document, self.snap(document, point, |_| false).point);
    }

    /// Where a context menu was opened, or at the pointer if the paper is free there, or else below the drawing.
    pub(in crate::app) fn add_note(&mut self, document: &mut Document) {
        let at_pointer = if self.hover == Some(Target::Paper) { self.pointer } else { None };
        let below = document.scene().bounds().map(|bounds| Point::new(bounds.x0, bounds.y1 + 24.0));
        let position = self.menu_point.take().or(at_pointer).or(below).unwrap_or(self.camera.centre).round();
        let item = Item::Note(document.edit(|diagram| diagram.add_note(Note { text: String::new(), position })));
        self.go_to(document, item);
        self.open_inline(document, item);
    }

    pub(in crate::app) fn begin_edge(&mut self, document: &Document) {
        if let [from] = document.selected_states()[..] {
            self.gesture = Gesture::Choosing { from, to: state_after(document, from, true) };
        }
    }

    pub(in crate::app) fn add_loop(&mut self, document: &mut Document) {
        if let [id] = document.selected_states()[..] {
            self.connect(document, (id, id));
        }
    }

    pub(in crate::app) fn adjust(&mut self, document: &mut Document, adjustment: Adjustment) {
        let adjusted = layout::adjusted(document.diagram(), document.selection(), adjustment);
        let visible = self.camera.visible();
        let leaves_view = |(id, state): (&StateId, &State)| {
            visible.contains(document.diagram().states()[id].centre()) && !visible.contains(state.centre())
        };
        let refit = self.camera.fitted && matches!(adjustment, Adjustment::Rotate(_));
        self.rearrange(document, &adjusted, refit || adjusted.states().iter().any(leaves_view));
    }

    /// Adds the diagram where a context menu was opened, or at the pointer, or else below what is there.
    pub(in crate::app) fn paste(&mut self, document: &mut Document, other: &Diagram) -> Result<(), EditError> {
        let offset = match self.menu_point.take().or(self.pointer) {
            Some(point) => offset_to(point, document, other),
            None => offset_below(document, other),
        };
        self.insert(document, other, offset)
    }

    /// The copy goes below the drawing, as the pointer is likely to be on the original.
    pub(in crate::app) fn duplicate(&mut self, document: &mut Document) -> Result<(), EditError> {
        let copy = document.diagram().excerpt(document.selection());
        self.insert(document, &copy, offset_below(document, &copy))
    }

    fn insert(&mut self, document: &mut Document, other: &Diagram, offset: Vec2) -> Result<(), EditError> {
        document.check_room(other.states().len())?;
        let was_empty = document.diagram().is_empty();
        let pasted = document.step(|diagram| diagram.paste(other, (offset / GRID).round() * GRID))?;
        let bounds = pasted.iter().filter_map(|&item| document.scene().bounds_of(item)).reduce(|a, b| a.union(b));
        document.select(pasted);
        document.stop_auto_layout();
        let Some(bounds) = bounds else { return Ok(()) };
        let room = self.camera.visible().size() * 0.75;
        let is_small = bounds.width() < room.width && bounds.height() < room.height;
        if is_small && !(was_empty && self.pointer.is_none()) {
            self.camera.fitted = false;
            self.reveal(bounds);
        } else {
            self.refit = true;
        }
        Ok(())
    }
}

/// The move that centres `other` on the point, or as near to it as there is room.
fn offset_to(point: Point, document: &Document, other: &Diagram) -> Vec2 {
    let offset = point - other.extent().unwrap_or_default().center();
    let mut moved = other.clone();
    moved.shift(other.items(), offset);
    offset + layout::way_clear_of(document.scene(), &moved)
}

/// The move that puts `other` below the drawing.
fn offset_below(document: &Document, other: &Diagram) -> Vec2 {
    const GAP: f64 = 40.0;
    let Some((bounds, own)) = document.scene().bounds().zip(document.diagram().extent()) else { return Vec2::ZERO };
    let extent = other.extent().unwrap_or_default();
    let top = Scene::plain(other, 1.0).bounds().unwrap_or(extent).y0;
    let across = if extent.overlaps(own) { 0.0 } else { own.x0 - extent.x0 };
    Vec2::new(across, bounds.y1 + GAP - top)
}
