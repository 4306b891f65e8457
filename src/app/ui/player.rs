//! Stepping through a sequence, by buttons and keys.

use egui::{Key, Modifiers, Ui};

use super::widgets::{self, icon};

/// From one step to the next, while playing.
const SECONDS: f64 = 0.9;
/// Stands for the last step of a sequence that nobody has stepped through yet, however long it is.
const NOT_BEGUN: usize = usize::MAX;

/// A place in a sequence of steps, and the buttons that change it.
#[derive(Default)]
pub(in crate::app) struct Player {
    pub(in crate::app) step: usize,
    pub(in crate::app) last: usize,
    /// While playing: when the next step is due.
    due: Option<f64>,
}

impl Player {
    pub(in crate::app) fn up_to(last: usize) -> Self {
        Self { last, ..Self::default() }
    }

    /// Shows the last step, from which a step forward leads to the first.
    pub(in crate::app) fn at_end() -> Self {
        Self { step: NOT_BEGUN, ..Self::default() }
    }

    /// As `at_end`, for a sequence whose length is known.
    pub(in crate::app) fn go_to_verdict(&mut self) {
        self.go_to(NOT_BEGUN);
    }

    pub(in crate::app) fn has_begun(&self) -> bool {
        self.step != NOT_BEGUN
    }

    fn go_to(&mut self, step: usize) {
        self.step = step;
        self.due = None;
    }

    pub(in crate::app) fn advance(&mut self, forward: bool) {
        self.go_to(match (forward, self.has_begun()) {
            (true, false) => 0,
            (true, true) => (self.step + 1).min(self.last),
            (false, _) => self.step.min(self.last).saturating_sub(1),
        });
    }

    pub(in crate::app) fn take_keys(&mut self, ui: &Ui) {
        let take = |keys: &[Key]| keys.iter().any(|&key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
        if take(&[Key::ArrowRight, Key::ArrowDown, Key::PageDown, Key::Space]) {
            self.advance(true);
        } else if take(&[Key::ArrowLeft, Key::ArrowUp, Key::PageUp]) {
            self.advance(false);
        } else if take(&[Key::Home]) {
            self.go_to(0);
        } else if take(&[Key::End]) {
            self.go_to(self.last);
        }
    }

    fn toggle_playing(&mut self, now: f64) {
        if self.due.take().is_none() {
            if self.step >= self.last {
                self.step = 0;
            }
            self.due = Some(now + SECONDS);
        }
    }

    fn play_on(&mut self, ui: &Ui, now: f64) {
        if self.due.is_some_and(|due| now >= due) {
            self.advance(true);
            if self.step < self.last {
                self.due = Some(now + SECONDS);
            }
        }
        if let Some(due) = self.due {
            ui.ctx().request_repaint_after_secs((due - now) as f32);
        }
    }

    /// Returns whether a button was pressed.
    pub(in crate::app) fn controls(&mut self, ui: &mut Ui) -> bool {
        let now = ui.input(|input| input.time);
        let spacing = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 0.0);
        let mut was_pressed = false;
        let mut button = |icon, name| {
            let is_clicked = widgets::icon_button(ui, icon, name).clicked();
            was_pressed |= is_clicked;
            is_clicked
        };
        if button(icon::SKIP_BACK, "First step") {
            self.go_to(0);
        }
        if button(icon::CARET_LEFT, "Step back") {
            self.advance(false);
        }
        let (play_icon, play_name) = if self.due.is_some() { (icon::PAUSE, "Pause") } else { (icon::PLAY, "Play") };
        if button(play_icon, play_name) {
            self.toggle_playing(now);
        }
        if button(icon::CARET_RIGHT, "Step forward") {
            self.advance(true);
        }
        if button(icon::SKIP_FORWARD, "Last step") {
            self.go_to(self.last);
        }
        ui.spacing_mut().item_spacing.x = spacing;
        ui.add_space(spacing);
        self.play_on(ui, now);
        was_pressed
    }
}
