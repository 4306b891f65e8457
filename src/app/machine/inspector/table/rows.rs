//! Reordering the rows by dragging their names.

use egui::{CursorIcon, Pos2, Stroke, Ui};

use super::Table;
use super::geometry::ROW_HEIGHT;
use crate::app::machine::selection;
use crate::app::ui::theme::Colours;
use crate::automaton::State;
use crate::workspace::document::Document;

impl Table {
    /// Shows where the dragged row would go, and moves it there when it is dropped. `origin` is the header's corner.
    pub(super) fn follow_row_drag(&mut self, ui: &Ui, document: &mut Document, origin: Pos2) {
        let Some(from) = self.dragged_row.and_then(|state| document.meaning().id(state)) else { return };
        let pointer = ui.input(|input| input.pointer.interact_pos());
        let (Some(pointer), false) = (pointer, ui.input(|input| input.key_pressed(egui::Key::Escape))) else {
            self.dragged_row = None;
            return;
        };
        let last = document.meaning().state_count() - 1;
        let row = (((pointer.y - origin.y) / ROW_HEIGHT - 1.0).max(0.0) as usize).min(last);
        let Some(to) = document.meaning().id(State::new(row)) else { return };
        if !ui.input(|input| input.pointer.primary_down()) {
            self.dragged_row = None;
            return selection::move_row(document, from, to);
        }
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        let y = origin.y + ROW_HEIGHT * (row + 1 + usize::from(to > from)) as f32;
        ui.painter().hline(ui.clip_rect().x_range(), y, Stroke::new(2.0, Colours::of(ui).accent));
        ui.scroll_to_rect(egui::Rect::from_center_size(egui::pos2(pointer.x, y), egui::vec2(0.0, ROW_HEIGHT)), None);
    }
}
