//! Finding a command by typing.

use egui::{Button, Key, Modifiers, Ui};

use crate::app::command::entry::Place;
use crate::app::command::request::Shell;
use crate::app::command::search::{find, menu_path};
use crate::app::command::table::MenuEntry;
use crate::app::ui::widgets;

const SHOWN: usize = 10;
const FIELD: &str = "Command";

#[derive(Default)]
pub(in crate::app) struct Palette {
    query: String,
    chosen: usize,
}

fn why_disabled(entry: &MenuEntry) -> &'static str {
    if entry.is_in(Place::STATE) {
        "Select the states for it first."
    } else if entry.is_in(Place::EDGE) {
        "Select an edge first."
    } else {
        "There is nothing in this tab that it could work on."
    }
}

impl Palette {
    /// Returns whether it stays open.
    pub(super) fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> bool {
        let take = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if take(Key::ArrowUp) {
            self.chosen = self.chosen.saturating_sub(1);
        }
        if take(Key::ArrowDown) {
            self.chosen += 1;
        }
        let is_entered = take(Key::Enter);
        ui.memory_mut(|memory| memory.request_focus(egui::Id::new(FIELD)));
        if widgets::line(ui, FIELD, &mut self.query, "Type a command or an example", ui.available_width()).changed() {
            self.chosen = 0;
        }
        let mut found = find(&self.query);
        found.sort_by_key(|entry| !(entry.enabled)(&shell.status));
        self.chosen = self.chosen.min(found.len().saturating_sub(1));

        ui.spacing_mut().item_spacing.y = 1.0;
        for (place, entry) in found.iter().enumerate().skip((self.chosen + 1).saturating_sub(SHOWN)).take(SHOWN) {
            let is_enabled = (entry.enabled)(&shell.status);
            let right = if entry.keys.is_empty() { menu_path(entry) } else { entry.shortcut_text(ui.ctx()) };
            let button = Button::selectable(place == self.chosen, &entry.name)
                .shortcut_text(right)
                .truncate()
                .min_size(egui::vec2(ui.available_width(), 30.0));
            if ui.add_enabled(is_enabled, button).clicked() || (is_entered && place == self.chosen && is_enabled) {
                shell.run(entry.command);
                return false;
            }
        }
        match found.get(self.chosen) {
            None => _ = widgets::faint(ui, "No command goes by that name."),
            Some(entry) if !(entry.enabled)(&shell.status) => {
                ui.add_space(6.0);
                widgets::faint(ui, why_disabled(entry));
            }
            Some(_) => {}
        }
        true
    }
}
