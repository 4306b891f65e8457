//! The tab in which a student does a method.

use egui::{Align, Key, Layout, Panel, Rect, Ui};

use super::stage::Stage;
use crate::app::command::Command;
use crate::app::command::request::{Request, Shell};
use crate::app::ui::theme::{self, Colours};
use crate::app::ui::widgets::{self, icon};
use crate::figure::Picture;
use crate::operation::practice::{Practice, Progress, Reply};
use crate::operation::walk::Conclusion;
use crate::text::{printable, shortened};

pub(in crate::app) struct PracticeView {
    pub(in crate::app) practice: Practice,
    pub(in crate::app) stage: Stage,
    /// The progress that the stage shows.
    staged: Progress,
}

impl PracticeView {
    pub(in crate::app) fn new(practice: Practice) -> Self {
        let stage = Stage::new(practice.step(), practice.solution.slides.markups);
        Self { stage, staged: practice.progress.clone(), practice }
    }

    pub(in crate::app) fn hint(&self, ctx: &egui::Context) -> String {
        let [export, undo] = [Command::Export, Command::Undo].map(|command| command.shortcut_text(ctx));
        if self.practice.is_done() {
            format!("{export} exports the DFA · {undo} goes back")
        } else {
            format!("Click to pick · Enter checks · {undo} goes back · {export} exports the blank table")
        }
    }

    pub(in crate::app) fn slide(&mut self, ui: &Ui) -> Picture {
        self.follow_progress(ui);
        self.stage.slide()
    }

    fn follow_progress(&mut self, ui: &Ui) {
        if self.staged != self.practice.progress {
            self.staged = self.practice.progress.clone();
            self.stage.set(self.practice.step());
            ui.ctx().request_repaint();
        }
    }

    fn show_options(&mut self, ui: &mut Ui) {
        for (option, name) in self.practice.options() {
            let is_picked = self.practice.is_picked(option);
            let response = ui.add(egui::Button::new(printable(&shortened(&name, 20))).selected(is_picked));
            if is_picked {
                let outline = egui::Stroke::new(2.0, Colours::of(ui).accent);
                ui.painter().rect_stroke(response.rect, theme::RADIUS, outline, egui::StrokeKind::Inside);
            }
            if widgets::named(ui, response, &format!("Pick {name}")).clicked() {
                self.practice.toggle(option);
            }
        }
        widgets::follow_focus(ui);
    }

    /// From the right.
    fn show_buttons(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let practice = &mut self.practice;
        if ui.add_enabled(practice.can_undo(), egui::Button::new("Go back")).clicked() {
            practice.undo();
        }
        if practice.is_done() {
            if ui.button("Start again").clicked() {
                practice.restart();
            }
            if let Conclusion::Machine(diagram) = &practice.solution.conclusion
                && widgets::primary(ui, "Open the DFA").clicked()
            {
                shell.ask(Request::OpenResult(Box::new(diagram.as_ref().clone())));
            }
            return;
        }
        if ui.button("Finish").clicked() {
            practice.finish();
        }
        if ui.button("Do this step").clicked() {
            practice.do_step();
        }
        if ui.button("Hint").clicked() {
            practice.hint();
        }
        let enter = !shell.covered && !shell.control_focused && ui.input(|input| input.key_pressed(Key::Enter));
        if widgets::primary(ui, "Check").clicked() || enter {
            practice.check();
        }
    }

    fn show_feedback(&self, ui: &mut Ui) {
        const HEIGHT: f32 = 24.0;
        let Some((phrase, reply)) = &self.practice.progress.feedback else { return };
        let colours = Colours::of(ui);
        let (sign, ink) = match reply {
            Reply::Right => (icon::CHECK_CIRCLE, colours.verdict(true).0),
            Reply::Wrong => (icon::X_CIRCLE, colours.verdict(false).0),
            Reply::Help => (icon::INFO, colours.accent),
        };
        ui.horizontal(|ui| {
            widgets::sign(ui, sign, ink);
            self.stage.show_phrase(ui, phrase, 15.0, egui::vec2(ui.available_width(), HEIGHT));
        });
    }

    pub(in crate::app) fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
        self.follow_progress(ui);
        Panel::bottom("answer").frame(Colours::of(ui).bar(14, 6)).exact_size(136.0).show(ui, |ui| {
            self.stage.show_caption(ui);
            let row = egui::vec2(ui.available_width(), theme::CONTROL_HEIGHT);
            ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), |ui| {
                self.show_buttons(ui, shell);
                // A long row of options must not run into the buttons.
                ui.add_space(16.0);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    egui::ScrollArea::horizontal().show(ui, |ui| self.show_options(ui));
                });
            });
            self.show_feedback(ui);
        });
        if let Some((pane, hit)) = self.stage.show_panes(ui) {
            self.practice.click(pane, hit);
        }
        self.follow_progress(ui);
        ui.available_rect_before_wrap()
    }
}
