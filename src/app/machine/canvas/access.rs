//! Names for the painted states and edges, so that screen readers and the Tab key reach them.

use egui::{Id, Sense, Ui, WidgetInfo, WidgetType};
use kurbo::Rect;

use super::Canvas;
use super::inline::typed_item;
use crate::diagram::{Diagram, Item, label};
use crate::figure::Scene;
use crate::workspace::document::Document;

/// In a larger drawing only this many of those in view are named.
const MOST_EXPOSED: usize = 400;

fn description(diagram: &Diagram, item: Item) -> String {
    match item {
        Item::State(id) => {
            let state = &diagram.states()[&id];
            let start = if state.start { ", start" } else { "" };
            let accepting = if state.accepting { ", accepting" } else { "" };
            format!("State {}{start}{accepting}", state.name)
        }
        Item::Edge((from, to)) => {
            let label = label::shown(&diagram.edges()[&(from, to)].label);
            format!("Edge from {} to {} on {label}", diagram.name(from), diagram.name(to))
        }
        Item::Note(id) => format!("Note: {}", diagram.notes()[&id].text),
    }
}

/// The items that get a name, each with its box.
fn exposed_items(scene: &Scene, visible: Rect) -> impl Iterator<Item = (Item, Rect)> {
    let states = scene.states.iter().map(|(&id, shape)| (Item::State(id), shape.body.bounds()));
    let edges = scene.edges.iter().map(|(&key, shape)| (Item::Edge(key), shape.label.bounds()));
    let notes = scene.notes.iter().map(|(&id, note)| (Item::Note(id), note.bounds()));
    let is_small = scene.states.len() + scene.edges.len() <= MOST_EXPOSED;
    let all = states.chain(edges).chain(notes);
    all.filter(move |(_, bounds)| is_small || bounds.overlaps(visible)).take(MOST_EXPOSED)
}

impl Canvas {
    /// Focus and selection follow each other: tabbing to an item selects it, and Tab goes on from what is selected.
    pub(super) fn expose(&mut self, ui: &Ui, document: &mut Document) {
        let former_focus = self.focus.take();
        let is_focus_free = ui.memory(|memory| memory.focused().is_none()) && !ui.ctx().any_popup_open();
        let has_one_selected = document.selection().len() == 1 && typed_item(document).is_none();
        // The item that should have the focus.
        let mut wanted = None;
        for (item, bounds) in exposed_items(document.scene(), self.camera.visible()) {
            let is_selected = document.selection().contains(&item);
            let rect = self.camera.screen_rect(bounds);
            let response = ui.interact(rect, Id::new(item), Sense::focusable_noninteractive());
            response.widget_info(|| {
                WidgetInfo::selected(WidgetType::Button, true, is_selected, description(document.diagram(), item))
            });
            if ui.memory(|memory| memory.has_focus(response.id)) {
                self.focus = Some(item);
            }
            if has_one_selected && is_selected {
                wanted = Some(item);
            }
        }
        if let Some(item) = self.focus
            && self.focus != former_focus
        {
            self.go_to(document, item);
            return;
        }
        // Focus that Tab has just taken off the canvas is not taken back.
        let is_leaving = former_focus == wanted || ui.input(|input| input.key_pressed(egui::Key::Tab));
        let may_move_focus = self.focus.is_some() || (is_focus_free && !is_leaving);
        if self.focus != wanted && may_move_focus {
            self.move_focus(ui, wanted);
        }
    }

    fn move_focus(&mut self, ui: &Ui, to: Option<Item>) {
        if let Some(item) = to {
            ui.memory_mut(|memory| memory.request_focus(Id::new(item)));
        } else if let Some(item) = self.focus {
            ui.memory_mut(|memory| memory.surrender_focus(Id::new(item)));
        }
        self.focus = to;
    }
}
