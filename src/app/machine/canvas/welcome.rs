//! What an empty canvas says.

use egui::{Align2, FontId, Rect, Ui, vec2};

use crate::app::command::request::{Request, Shell};
use crate::app::command::{Command, menus};
use crate::app::ui::paint::fitted;
use crate::app::ui::theme::{self, Colours};
use crate::app::ui::widgets;
use crate::diagram::{Diagram, Edge};
use crate::figure::{Highlights, Scene};
use crate::workspace::examples;

fn illustration() -> Diagram {
    let mut diagram = Diagram::default();
    let [first, second] = [0.0, 130.0].map(|x| diagram.new_state(Some(kurbo::Point::new(x, 0.0))));
    diagram.change_state(second, |state| state.accepting = true);
    diagram.add_edge((first, second), Edge::labelled("a"));
    diagram.add_edge((second, second), Edge::labelled("a, b"));
    diagram
}

/// The text is only painted, so a double-click on it makes a state as anywhere else.
pub(super) fn show_advice(ui: &mut Ui, frame: Rect) {
    let colours = Colours::of(ui);
    let centre = frame.center() - vec2(0.0, 24.0);
    let diagram = illustration();
    ui.scope(|ui| {
        ui.set_opacity(0.4);
        let area = Rect::from_center_size(centre - vec2(12.0, 84.0), vec2(240.0, 120.0));
        fitted(ui, &Scene::of(&diagram).picture(&diagram, &Highlights::new()), area, colours.palette, 1.0);
    });
    let painter = ui.painter_at(frame);
    painter.text(
        centre + vec2(0.0, 6.0),
        Align2::CENTER_CENTER,
        "Double-click anywhere to add a state",
        theme::strong(19.0),
        colours.text,
    );
    for (row, line) in
        ["Drag from its rim to draw an edge, and type the label.", "Double-click a state to make it accept."]
            .into_iter()
            .enumerate()
    {
        painter.text(
            centre + vec2(0.0, 40.0 + 23.0 * row as f32),
            Align2::CENTER_CENTER,
            line,
            FontId::proportional(14.0),
            colours.faint,
        );
    }
}

/// A heading of one width, so that the rows of buttons line up.
fn row(ui: &mut Ui, heading: &str, buttons: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        let width = widgets::faint(ui, heading).rect.width();
        ui.add_space(62.0 - width);
        buttons(ui);
    });
}

/// Recent files and examples.
pub(super) fn show_offers(ui: &mut Ui, frame: Rect, shell: &mut Shell) {
    let room = (((frame.width() - 110.0) / 160.0) as usize).clamp(1, 4);
    let recent = shell.status.preferences.recent.clone();
    widgets::island(ui, "welcome", frame, Align2::CENTER_BOTTOM, |ui| {
        row(ui, if recent.is_empty() { "Your files" } else { "Recent" }, |ui| {
            for path in recent.into_iter().take(room - 1) {
                if ui.button(menus::file_name(&path, 20)).on_hover_text(path.to_string_lossy()).clicked() {
                    shell.ask(Request::OpenFile(path));
                }
            }
            menus::button(ui, Command::Open, shell);
        });
        row(ui, "Examples", |ui| {
            for example in examples::first().take(room) {
                menus::button(ui, Command::Example(example), shell);
            }
        });
    });
}
