//! The tab in which a student does the subset construction.

use egui::{Key, Panel, Rect, Ui};

use super::steps::{panes, sentence};
use crate::app::command::request::{Request, Shell};
use crate::app::ui::camera::Camera;
use crate::app::ui::theme;
use crate::app::ui::widgets::{self, icon};
use crate::automaton::State;
use crate::diagram::{Diagram, StateId};
use crate::figure::Scene;
use crate::operation::practice::{Practice, Reply, Stage};
use crate::text::{printable, shortened};
use theme::Colours;

pub(in crate::app) struct PracticeView {
    pub(in crate::app) practice: Practice,
    cameras: [Camera; 3],
}

impl PracticeView {
    pub(in crate::app) fn new(practice: Practice) -> Self {
        Self { practice, cameras: Default::default() }
    }

    fn answer_bar(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let practice = &mut self.practice;
        sentence(ui, &practice.frame().sentence);
        let row = egui::vec2(ui.available_width(), theme::CONTROL_HEIGHT);
        ui.allocate_ui_with_layout(row, egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if practice.stage() == Stage::Done {
                if widgets::primary(ui, "Open the DFA").clicked() {
                    shell.ask(Request::OpenResult(Box::new(practice.result())));
                }
                if ui.button("Start again").clicked() {
                    practice.restart();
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
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                egui::ScrollArea::horizontal().show(ui, |ui| {
                    for state in practice.offered().states() {
                        let name = practice.offered().name(state);
                        let picked = practice.is_picked(state);
                        let response = ui.add(egui::Button::new(printable(&shortened(&name, 20))).selected(picked));
                        if picked {
                            let outline = egui::Stroke::new(2.0, Colours::of(ui).accent);
                            ui.painter().rect_stroke(response.rect, theme::RADIUS, outline, egui::StrokeKind::Inside);
                        }
                        if widgets::named(ui, response, &format!("Pick {name}")).clicked() {
                            practice.toggle(state);
                        }
                    }
                });
            });
        });
        if let Some((text, reply)) = &practice.feedback {
            ui.horizontal(|ui| {
                let (sign, ink) = match reply {
                    Reply::Right => (icon::CHECK_CIRCLE, Colours::of(ui).verdict(true).0),
                    Reply::Wrong => (icon::X_CIRCLE, Colours::of(ui).verdict(false).0),
                    Reply::Help => (icon::INFO, Colours::of(ui).accent),
                };
                widgets::sign(ui, sign, ink);
                ui.add(egui::Label::new(text).truncate());
            });
        }
    }

    pub(in crate::app) fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
        Panel::bottom("answer")
            .frame(Colours::of(ui).bar(14, 10))
            .exact_size(112.0)
            .show(ui, |ui| self.answer_bar(ui, shell));
        let walk = self.practice.walk();
        let state_at = |diagram: &Diagram, point| Scene::of(diagram).state_at(point, 4.0).map(|(id, _)| id);
        let picked: Option<State> =
            match (panes(ui, &mut self.cameras, &walk.parts(&walk.frames[0], 1.0)), self.practice.stage()) {
                (Some((0, point)), Stage::Subsets) => {
                    state_at(&walk.source, point).and_then(|id| self.practice.source().meaning.state(id))
                }
                (Some((2, point)), Stage::Accepting) => {
                    state_at(&self.practice.result(), point).map(StateId::generated_from)
                }
                _ => None,
            };
        if let Some(state) = picked {
            self.practice.toggle(state);
            ui.ctx().request_repaint();
        }
        ui.available_rect_before_wrap()
    }
}
