//! The buttons to the right of the menus.

use egui::{Button, Sense, Ui};

use crate::app::command::entry::Place;
use crate::app::command::request::{Request, Shell};
use crate::app::command::table::ENTRIES;
use crate::app::command::{Command, Menu, menus};
use crate::app::ui::widgets::{self, glyph, icon};

pub(super) fn show(ui: &mut Ui, shell: &mut Shell) {
    ui.spacing_mut().button_padding.x = 14.0;
    let main = if shell.status.is_deterministic { Command::minimize() } else { Command::convert_to_dfa() };
    if let Some(entry) = main.map(Command::entry) {
        // Both names take the same room, so that the buttons beside it hold still.
        const WIDTH: f32 = 132.0;
        let size = egui::vec2(WIDTH, ui.spacing().interact_size.y);
        let layout = egui::Layout::centered_and_justified(egui::Direction::LeftToRight);
        let button =
            |ui: &mut Ui| ui.allocate_ui_with_layout(size, layout, |ui| widgets::primary(ui, &entry.name)).inner;
        let response = ui.add_enabled_ui((entry.enabled)(&shell.status), button).inner;
        menus::attach(response, &entry, shell);
    }
    ui.add_space(8.0);
    ui.spacing_mut().item_spacing.x = 2.0;
    let mut tools: Vec<_> = ENTRIES.iter().filter(|entry| entry.is_in(Place::TOOLBAR)).collect();
    tools.sort_by_key(|entry| entry.menu == Menu::File);
    // In a narrow window the menus come first.
    let room = ((ui.available_width() - 90.0) / 30.0).max(0.0) as usize;
    for entry in tools.into_iter().rev().take(room) {
        menus::icon_button(ui, entry, shell);
    }
    ui.add_space(8.0);
    ui.spacing_mut().button_padding.x = 8.0;
    let add = Command::AddState.entry();
    let handle = ui.add_enabled(
        (add.enabled)(&shell.status),
        Button::new((glyph(icon::CIRCLE), "State")).sense(Sense::click_and_drag()),
    );
    if handle.drag_started() {
        shell.ask(Request::PlaceState);
    }
    let about = format!("Drag a new state onto the canvas, or click ({})", add.shortcut_text(ui.ctx()));
    if widgets::named(ui, handle, "State").on_hover_text(about).clicked() {
        shell.run(add.command);
    }
}
