//! The inspector: the machine as mathematics, always in step with the drawing.

mod language;
mod machine;
mod settings;
mod table;
mod words;

use egui::{Margin, Ui};

use super::document::Document;
use super::theme::Colours;
use super::{Shell, commands, widgets};
use crate::automaton::State;
use crate::figure::Highlights;
use crate::text::{counted, grouped};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Page {
    #[default]
    Machine,
    Tests,
    Language,
}

#[derive(Default)]
pub(super) struct Inspector {
    pub(super) page: Page,
    /// What the pointer rests on here, to be lit on the canvas.
    pub(super) pointed: Highlights,
    /// A machine that is too large to draw has no selection but this.
    pub(super) chosen_row: Option<State>,
    table: table::TableState,
    drafts: settings::Drafts,
    words: words::WordsState,
    language: language::LanguageState,
}

impl Document {
    /// Puts what is being typed here into the diagram.
    pub(super) fn finish_fields(&mut self, ctx: &egui::Context) {
        self.finish_cell(ctx);
        self.finish_drafts();
        self.refresh();
    }

    pub(super) fn show_inspector(&mut self, ui: &mut Ui, shell: &mut Shell) {
        self.inspector.pointed.clear();
        let tests = match self.test_score(ui.ctx()) {
            Some((passed, all)) if all > 0 => format!("Tests {} {passed}/{all}", if passed == all { "✓" } else { "✗" }),
            _ => "Tests".into(),
        };
        egui::Frame::new().inner_margin(Margin { left: 10, right: 10, top: 8, bottom: 0 }).show(ui, |ui| {
            let pages = [(Page::Machine, "Machine".into()), (Page::Tests, tests), (Page::Language, "Language".into())];
            let pages = pages.into_iter().filter(|(page, _)| *page != Page::Tests || !self.large);
            if widgets::choices(ui, &mut self.inspector.page, pages) {
                self.finish_fields(ui.ctx());
            }
        });
        egui::ScrollArea::vertical().id_salt(self.inspector.page as u8).auto_shrink(false).show(ui, |ui| {
            egui::Frame::new().inner_margin(Margin { left: 14, right: 14, top: 2, bottom: 16 }).show(
                ui,
                |ui| match self.inspector.page {
                    Page::Machine => self.show_machine(ui, shell),
                    Page::Tests => self.show_tests(ui),
                    Page::Language => self.show_language(ui, shell),
                },
            );
            widgets::follow_focus(ui);
        });
    }

    /// What stands in for the canvas when the machine is too large to draw.
    pub(super) fn show_large(&mut self, ui: &mut Ui, shell: &mut Shell) {
        egui::Frame::new().inner_margin(16).show(ui, |ui| {
            ui.heading(format!("{} with {}", self.kind, counted(self.meaning.state_count(), "state")));
            ui.horizontal_wrapped(|ui| {
                ui.colored_label(
                    Colours::of(ui).faint,
                    format!("A drawing holds at most {}, so here is its table.", grouped(crate::diagram::MOST_DRAWN)),
                );
                for name in ["Minimize", "Explore", "Export…"] {
                    if ui.button(name).clicked() {
                        shell.run(commands::named(name));
                    }
                }
            });
            self.show_table(ui, ui.available_height());
        });
    }
}
