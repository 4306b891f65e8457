//! Typing a regular grammar, to make a machine of it.

use egui::{Key, Modifiers, TextEdit, Ui};

use super::buttons;
use crate::app::command::entry::modifier_text;
use crate::app::ui::theme::Colours;
use crate::app::ui::{signs, widgets};
use crate::format::{Opened, grammar};
use crate::text::{capitalized, counted};

const FIELD: &str = "Grammar";

#[derive(Default)]
pub(in crate::app) struct GrammarDialog {
    text: String,
    /// The machine of the text, or why it has none. There is nothing to say of an empty text.
    reading: Option<Result<Opened, String>>,
}

pub(super) enum Reply {
    Pending,
    Cancelled,
    Given(Box<Opened>),
}

impl GrammarDialog {
    fn show_reading(&self, ui: &mut Ui) {
        match &self.reading {
            None => {
                _ = widgets::faint(ui, "Right-linear or left-linear, a line for each variable. The first is the start.")
            }
            Some(Err(cause)) => _ = ui.colored_label(Colours::of(ui).verdict(false).0, capitalized(cause)),
            Some(Ok(opened)) => {
                let states = counted(opened.machine.state_count(), "state");
                ui.label(format!("It gives {states}. {}+Enter opens it.", modifier_text(ui.ctx(), Modifiers::COMMAND)));
                for notice in &opened.notices {
                    widgets::faint(ui, notice);
                }
            }
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui) -> Reply {
        ui.heading("New from a regular grammar");
        let is_entered = ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::Enter));
        if self.text.is_empty() && ui.memory(|memory| memory.focused().is_none()) {
            widgets::focus_field(ui.ctx(), egui::Id::new(FIELD), "", false);
        }
        let edit = TextEdit::multiline(&mut self.text)
            .desired_rows(6)
            .desired_width(ui.available_width())
            .char_limit(widgets::LONGEST_LINE)
            .hint_text("S -> aS | bA\nA -> b | ε");
        let field = egui::ScrollArea::vertical().max_height(240.0).show(ui, |ui| widgets::field(ui, FIELD, edit)).inner;
        signs::row(ui, &["ε"]);
        if field.changed() {
            let is_blank = self.text.trim().is_empty();
            self.reading = (!is_blank).then(|| grammar::read(&self.text).map_err(|fault| fault.to_string()));
        }
        self.show_reading(ui);
        match buttons(ui, &["OK", "Cancel"]) {
            Some("Cancel") => Reply::Cancelled,
            None if !is_entered => Reply::Pending,
            _ => match self.reading.take_if(|reading| reading.is_ok()) {
                Some(Ok(opened)) => Reply::Given(Box::new(opened)),
                _ => Reply::Pending,
            },
        }
    }
}
