//! The buttons to the right of the menus.

use egui::{Button, Sense, Ui};

use crate::app::canvas::Gesture;
use crate::app::commands::{self, COMMANDS, Place};
use crate::app::widgets::{self, glyph, icon};
use crate::app::{Shell, menus};

pub(super) fn show(ui: &mut Ui, shell: &mut Shell) {
    let convert = commands::named("Convert to DFA");
    ui.spacing_mut().button_padding.x = 14.0;
    let response = ui.add_enabled_ui((convert.enabled)(&shell.status), |ui| widgets::primary(ui, &convert.name)).inner;
    menus::attach(response, convert, shell);
    ui.add_space(8.0);
    ui.spacing_mut().item_spacing.x = 2.0;
    let mut tools: Vec<_> = COMMANDS.iter().filter(|command| command.is_in(Place::TOOLBAR)).collect();
    tools.sort_by_key(|command| command.menu == commands::Menu::File);
    // In a narrow window the menus come first.
    let room = ((ui.available_width() - 90.0) / 30.0).max(0.0) as usize;
    tools.into_iter().rev().take(room).for_each(|command| menus::icon_button(ui, command, shell));
    ui.add_space(8.0);
    ui.spacing_mut().button_padding.x = 8.0;
    let add = commands::named("Add a state");
    let handle = ui.add_enabled(
        (add.enabled)(&shell.status),
        Button::new((glyph(icon::CIRCLE), "State")).sense(Sense::click_and_drag()),
    );
    if handle.drag_started() {
        shell.then(|app| app.with_document(|document| document.canvas.gesture = Gesture::Placing(None)));
    }
    if widgets::named(ui, handle, "State").on_hover_text("Drag a new state onto the canvas, or click (N)").clicked() {
        shell.run(add);
    }
}
