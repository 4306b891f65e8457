//! Presenting: the same slides that are exported, on the whole screen.

use egui::{CentralPanel, Frame, Key, Ui};

use crate::app::command::request::{Request, Shell};
use crate::app::ui::paint;
use crate::app::ui::theme::Colours;
use crate::figure::Picture;

/// Without a picture the presentation ends.
pub(in crate::app) fn show(ui: &mut Ui, picture: Option<Picture>, shell: &mut Shell) {
    let colours = Colours::of(ui);
    if picture.is_none() || ui.input(|input| input.key_pressed(Key::Escape)) {
        shell.ask(Request::StopPresenting);
    }
    let hint = if shell.status.document { "Type a word to run it · Esc ends" } else { "Esc ends" };
    CentralPanel::default().frame(Frame::new().fill(colours.paper)).show(ui, |ui| {
        let frame = ui.max_rect();
        if let Some(picture) = &picture {
            paint::fitted(ui, picture, frame.shrink(24.0), colours.palette, 4.0);
        }
        ui.painter().text(
            frame.right_bottom() - egui::vec2(12.0, 8.0),
            egui::Align2::RIGHT_BOTTOM,
            hint,
            egui::FontId::proportional(11.0),
            colours.faint.gamma_multiply(0.7),
        );
    });
}
