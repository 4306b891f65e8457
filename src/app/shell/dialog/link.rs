//! Asking where the page is that a link should lead to.

use egui::Ui;

use super::buttons;
use crate::app::App;
use crate::app::ui::widgets;

const FIELD: &str = "Address of the page";

/// Returns whether it stays open.
pub(super) fn show(ui: &mut Ui, address: &mut String, app: &mut App) -> bool {
    ui.heading("Copy link");
    ui.label("The link holds the machine, and opens it in your course's copy of statecraft.html. Where is that?");
    if ui.memory(|memory| memory.focused().is_none()) {
        widgets::focus_field(ui.ctx(), egui::Id::new(FIELD), address, true);
    }
    widgets::line(ui, FIELD, address, "https://example.org/course/statecraft.html", ui.available_width());
    widgets::faint(ui, "Without an address, the link still opens when it is pasted into Statecraft.");
    let pressed = buttons(ui, &["Copy", "Cancel"]);
    if pressed == Some("Copy") {
        let address = address.trim().to_owned();
        app.preferences.page_address.clone_from(&address);
        app.later(move |app| app.copy_link_to(if address.is_empty() { "statecraft.html" } else { &address }));
    }
    pressed.is_none()
}
