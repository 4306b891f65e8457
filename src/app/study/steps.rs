//! The tab that shows a method step by step.

use std::time::Duration;

use egui::{Align, Layout, Panel, Rect, Ui};

use super::stage::Stage;
use crate::app::command::Command;
use crate::app::command::request::{Request, Shell};
use crate::app::ui::player::Player;
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets;
use crate::automaton::State;
use crate::figure::Picture;
use crate::figure::worked::Hit;
use crate::operation::Problem;
use crate::operation::walk::{Conclusion, Walk};
use crate::text::{printable, shortened};
use crate::workspace::task::Task;

pub(in crate::app) struct WalkView {
    pub(in crate::app) problem: Problem,
    pub(in crate::app) walk: Walk,
    pub(in crate::app) player: Player,
    pub(in crate::app) stage: Stage,
    /// The number of the step that the stage holds.
    staged: usize,
    /// Works the method out anew in the order that the student chose.
    reordering: Option<Task<Result<Self, String>>>,
}

impl WalkView {
    pub(in crate::app) fn new(problem: Problem, walk: Walk) -> Self {
        Self::at(problem, walk, 0)
    }

    fn at(problem: Problem, walk: Walk, step: usize) -> Self {
        let mut player = Player::up_to(walk.slides.steps.len() - 1);
        player.step = step;
        let stage = Stage::new(walk.slides.steps[step].clone(), walk.slides.markups);
        Self { problem, walk, player, stage, staged: step, reordering: None }
    }

    /// The states of which the student may choose one to go next.
    fn choices(&self) -> &[(State, String)] {
        self.walk.order.as_ref().map_or(&[], |order| order.remaining(self.player.step))
    }

    pub(in crate::app) fn hint(&self, ctx: &egui::Context) -> String {
        let [export, present] = [Command::Export, Command::Present].map(|command| command.shortcut_text(ctx));
        if self.choices().is_empty() {
            format!("The arrow keys step · {export} makes slides or a handout · {present} presents")
        } else {
            format!("Click the state to eliminate next · The arrow keys step · {export} makes slides or a handout")
        }
    }

    fn follow_player(&mut self) {
        if self.staged != self.player.step {
            self.staged = self.player.step;
            self.stage.set(self.walk.slides.steps[self.staged].clone());
        }
    }

    /// Takes the keys that step, and gives the slide to present.
    pub(in crate::app) fn slide(&mut self, ui: &Ui) -> Picture {
        self.player.take_keys(ui);
        self.follow_player();
        self.stage.slide()
    }

    fn choose(&mut self, next: State, shell: &Shell) {
        let is_offered = self.choices().iter().any(|(state, _)| *state == next);
        if is_offered && let Some(order) = &self.walk.order {
            let mut problem = self.problem.clone();
            problem.input.order = order.choosing(self.player.step, next);
            let step = order.next_turn(self.player.step);
            self.reordering = Some(Task::start(&shell.workers, move |budget| {
                let walk = problem.solve(budget).map_err(|refusal| refusal.to_string())?;
                Ok(Self::at(problem, walk, step))
            }));
        }
    }

    fn take_reordering(&mut self, shell: &mut Shell) {
        let Some(result) = self.reordering.as_ref().and_then(|task| task.poll(Duration::ZERO)) else { return };
        self.reordering = None;
        match result.flatten() {
            Ok(view) => *self = view,
            Err(cause) => shell.ask(Request::Fail(cause)),
        }
    }

    fn show_choices(&mut self, ui: &mut Ui, shell: &Shell) {
        let mut choices = self.choices().to_vec();
        if choices.is_empty() {
            return;
        }
        choices.sort();
        ui.separator();
        widgets::faint(ui, "Eliminate next");
        egui::ScrollArea::horizontal().show(ui, |ui| {
            for (state, name) in choices {
                let response = ui.button(printable(&shortened(&name, 20)));
                if widgets::named(ui, response, &format!("Eliminate {name} next")).clicked() {
                    self.choose(state, shell);
                }
            }
        });
    }

    fn show_conclusion_button(&self, ui: &mut Ui, shell: &mut Shell) {
        match &self.walk.conclusion {
            Conclusion::Machine(diagram) => {
                if ui.button("Open the result").clicked() {
                    shell.ask(Request::OpenResult(Box::new(diagram.as_ref().clone())));
                }
            }
            Conclusion::Expression(expression) => {
                if ui.button("Copy the expression").clicked() {
                    ui.ctx().copy_text(expression.clone());
                    shell.ask(Request::Confirm("Copied the expression"));
                }
            }
        }
    }

    fn show_controls(&mut self, ui: &mut Ui, shell: &mut Shell) {
        self.player.controls(ui);
        let share = if self.walk.order.is_some() { 0.15 } else { 0.3 };
        ui.spacing_mut().slider_width = (share * ui.available_width()).clamp(60.0, 320.0);
        let slider = egui::Slider::new(&mut self.player.step, 0..=self.player.last).show_value(false);
        widgets::name_field(&ui.add(slider), "Step");
        widgets::faint(ui, format!("Step {} of {}", self.player.step + 1, self.player.last + 1));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("Export…").clicked() {
                shell.run(Command::Export);
            }
            self.show_conclusion_button(ui, shell);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.show_choices(ui, shell));
        });
    }

    pub(in crate::app) fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
        self.take_reordering(shell);
        if !shell.covered && !shell.control_focused {
            self.player.take_keys(ui);
        }
        Panel::bottom("steps").frame(Colours::of(ui).bar(14, 8)).exact_size(104.0).show(ui, |ui| {
            ui.horizontal(|ui| self.show_controls(ui, shell));
            self.follow_player();
            self.stage.show_caption(ui);
        });
        if let Some((_, Hit::State(id))) = self.stage.show_panes(ui) {
            self.choose(id.generated_from(), shell);
        }
        ui.available_rect_before_wrap()
    }
}
