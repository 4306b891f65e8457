//! What the program is, and under which licences.

use egui::Ui;

use super::buttons;
use crate::app::ui::widgets;

const LICENCE: &str = include_str!("../../../../LICENSE");
const FONT_NOTICES: &str = include_str!("../../../../assets/FONT-NOTICES.txt");

/// Returns whether it stays open.
pub(super) fn show(ui: &mut Ui) -> bool {
    ui.heading(concat!("Statecraft ", env!("CARGO_PKG_VERSION")));
    ui.label(env!("CARGO_PKG_DESCRIPTION"));
    widgets::faint(ui, "Free software. It collects nothing, and sends nothing anywhere.");
    widgets::heading(ui, "Licences");
    egui::ScrollArea::vertical().max_height(200.0).auto_shrink([false, true]).show(ui, |ui| {
        for text in [LICENCE, FONT_NOTICES] {
            ui.label(egui::RichText::new(text).monospace().size(10.0).weak());
        }
    });
    buttons(ui, &["Close"]).is_none()
}
