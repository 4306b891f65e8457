//! The tabs that go through a construction: shown step by step, or done by the student.

use egui::{Key, Modifiers, Panel, Rect, Ui};

use super::camera::{Camera, point, pos};

use super::theme::Colours;
use super::widgets::{self, icon};
use super::{Shell, commands, paint};
use crate::automaton::State;
use crate::diagram::{Diagram, StateId};
use crate::figure::{Picture, Scene, slide};
use crate::operation::practice::{Practice, Stage};
use crate::operation::walk::Walk;
use crate::text::{printable, shortened};

/// A place in a sequence of steps, and the buttons that change it.
#[derive(Default)]
pub(super) struct Player {
    pub(super) step: usize,
    pub(super) last: usize,
    /// While playing: when the next step is due.
    due: Option<f64>,
}

impl Player {
    pub(super) fn at_end() -> Self {
        Self { step: usize::MAX, ..Self::default() }
    }

    pub(super) fn advance(&mut self, forward: bool) {
        let step = self.step.min(self.last);
        (self.step, self.due) = (if forward { (step + 1).min(self.last) } else { step.saturating_sub(1) }, None);
    }

    pub(super) fn take_keys(&mut self, ui: &Ui) {
        let take = |keys: &[Key]| keys.iter().any(|&key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
        let (on, back) = (
            take(&[Key::ArrowRight, Key::ArrowDown, Key::PageDown, Key::Space]),
            take(&[Key::ArrowLeft, Key::ArrowUp, Key::PageUp]),
        );
        if on || back {
            self.advance(on);
        }
        self.step = if take(&[Key::Home]) {
            0
        } else if take(&[Key::End]) {
            self.last
        } else {
            self.step
        };
    }

    /// Returns whether a button was pressed.
    pub(super) fn controls(&mut self, ui: &mut Ui) -> bool {
        const SECONDS: f64 = 0.9;
        let (now, spacing) =
            (ui.input(|input| input.time), std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 0.0));
        let play = if self.due.is_some() { (icon::PAUSE, "Pause") } else { (icon::PLAY, "Play") };
        let buttons = [
            (icon::SKIP_BACK, "First step"),
            (icon::CARET_LEFT, "Step back"),
            play,
            (icon::CARET_RIGHT, "Step forward"),
            (icon::SKIP_FORWARD, "Last step"),
        ];
        let pressed = buttons
            .map(|(icon, name)| widgets::icon_button(ui, icon, name).clicked())
            .iter()
            .position(|&clicked| clicked);
        ui.spacing_mut().item_spacing.x = spacing;
        ui.add_space(spacing);
        match pressed {
            Some(0) => (self.step, self.due) = (0, None),
            Some(button @ (1 | 3)) => self.advance(button == 3),
            Some(2) => {
                (self.step, self.due) =
                    (if self.step >= self.last { 0 } else { self.step }, self.due.xor(Some(now + SECONDS)))
            }
            Some(_) => (self.step, self.due) = (self.last, None),
            None if self.due.is_some_and(|due| now >= due) => {
                self.advance(true);
                self.due = (self.step < self.last).then_some(now + SECONDS);
            }
            None => {}
        }
        self.due.into_iter().for_each(|due| ui.ctx().request_repaint_after_secs((due - now) as f32));
        pressed.is_some()
    }
}

/// Shows the source, the table and the result, sharing the room as on a slide. Returns which was clicked, and where.
fn panes(ui: &mut Ui, cameras: &mut [Camera; 3], parts: &[Picture]) -> Option<(usize, kurbo::Point)> {
    let area = ui.available_rect_before_wrap().shrink(10.0);
    let frames = slide::frames(parts, kurbo::Rect::from_points(point(area.min), point(area.max))).0;
    let mut clicked = None;
    for (place, ((picture, frame), name)) in parts.iter().zip(frames).zip(["Source", "Table", "Result"]).enumerate() {
        let frame = Rect::from_min_max(pos(frame.origin()), pos(kurbo::Point::new(frame.x1, frame.y1))).expand(4.0);
        ui.painter().rect_stroke(
            frame,
            10.0,
            egui::Stroke::new(1.0, Colours::of(ui).border),
            egui::StrokeKind::Outside,
        );
        ui.painter().text(
            frame.min + egui::vec2(10.0, 8.0),
            egui::Align2::LEFT_TOP,
            name,
            egui::FontId::proportional(11.5),
            Colours::of(ui).faint,
        );
        clicked =
            clicked.or(paint::pane(ui, name, &mut cameras[place], picture, frame, 1.25).map(|point| (place, point)));
    }
    clicked
}

fn open_result(shell: &mut Shell, diagram: Diagram) {
    shell.then(|app| app.add_drawing(format!("{} result", app.tab().title), diagram));
}

fn sentence(ui: &mut Ui, text: &str) {
    ui.add(egui::Label::new(egui::RichText::new(text).size(16.0)).truncate());
}

pub(super) struct WalkView {
    pub(super) walk: Walk,
    pub(super) player: Player,
    cameras: [Camera; 3],
}

impl WalkView {
    pub(super) fn new(walk: Walk) -> Self {
        Self { player: Player { last: walk.frames.len() - 1, ..Player::default() }, walk, cameras: Default::default() }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
        if !shell.covered && !shell.control_focused {
            self.player.take_keys(ui);
        }
        Panel::bottom("steps").frame(Colours::of(ui).bar(14, 10)).exact_size(80.0).show(ui, |ui| {
            ui.horizontal(|ui| {
                self.player.controls(ui);
                ui.spacing_mut().slider_width = (ui.available_width() - 400.0).clamp(60.0, 320.0);
                widgets::name_field(
                    &ui.add(egui::Slider::new(&mut self.player.step, 0..=self.player.last).show_value(false)),
                    "Step",
                );
                widgets::faint(ui, format!("Step {} of {}", self.player.step + 1, self.player.last + 1));
                ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                    if ui.button("Export slides…").clicked() {
                        shell.run(commands::named("Export…"));
                    }
                    if ui.button("Open the result").clicked() {
                        open_result(shell, self.walk.result.clone().unwrap_or_default());
                    }
                });
            });
            sentence(ui, &self.walk.frames[self.player.step].sentence);
        });
        panes(ui, &mut self.cameras, &self.walk.parts(&self.walk.frames[self.player.step], 1.0));
        ui.available_rect_before_wrap()
    }
}

pub(super) struct PracticeView {
    pub(super) practice: Practice,
    cameras: [Camera; 3],
}

impl PracticeView {
    pub(super) fn new(practice: Practice) -> Self {
        Self { practice, cameras: Default::default() }
    }

    fn answer_bar(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let practice = &mut self.practice;
        sentence(ui, &practice.frame().sentence);
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Min), |ui| {
            if practice.stage() == Stage::Done {
                return widgets::primary(ui, "Open the DFA")
                    .clicked()
                    .then(|| open_result(shell, practice.result()))
                    .unwrap_or_default();
            }
            let actions: [(&str, fn(&mut Practice)); 3] =
                [("Finish", Practice::finish), ("Do this step", Practice::do_step), ("Hint", Practice::hint)];
            actions.into_iter().filter(|(name, _)| ui.button(*name).clicked()).for_each(|(_, action)| action(practice));
            let enter = !shell.covered && !shell.control_focused && ui.input(|input| input.key_pressed(Key::Enter));
            if widgets::primary(ui, "Check").clicked() || enter {
                practice.check();
            }
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Min), |ui| {
                egui::ScrollArea::horizontal().show(ui, |ui| {
                    for state in practice.offered().states() {
                        let name = practice.offered().name(state);
                        let response = ui.add(
                            egui::Button::new(printable(&shortened(&name, 20))).selected(practice.is_picked(state)),
                        );
                        if widgets::named(ui, response, &format!("Pick {name}")).clicked() {
                            practice.toggle(state);
                        }
                    }
                });
            });
        });
        if let Some((text, mistake)) = &practice.feedback {
            ui.horizontal(|ui| {
                let (sign, ink) = if *mistake {
                    (icon::X_CIRCLE, Colours::of(ui).verdict(false).0)
                } else {
                    (icon::INFO, Colours::of(ui).accent)
                };
                widgets::sign(ui, sign, ink);
                ui.add(egui::Label::new(text).truncate());
            });
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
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
                    state_at(&self.practice.result(), point).map(|StateId(state)| state)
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
