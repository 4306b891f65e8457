//! The keys that the canvas takes itself: text, Escape, Tab and the arrows. All other keys are commands.

use egui::{FocusDirection, Key, Modifiers, Ui};
use kurbo::Vec2;

use super::snap::GRID;
use super::{Canvas, Gesture};
use crate::app::command::request::Shell;
use crate::app::machine::run_bar::Runner;
use crate::app::machine::selection;
use crate::app::ui::widgets;
use crate::diagram::{Item, StateId};
use crate::workspace::document::Document;

/// On the screen: how far an arrow key pans.
const PAN: f32 = 60.0;
/// In steps of the grid: how far an arrow key nudges with Shift.
const LONG_NUDGE: f64 = 5.0;

fn take(ui: &Ui, key: Key) -> bool {
    ui.input_mut(|input| input.consume_key(Modifiers::NONE, key))
}

/// Keeps egui from moving the keyboard to another control on a key that has been used here.
fn keep_focus(ui: &Ui) {
    ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
}

fn take_arrow(ui: &Ui) -> Option<Vec2> {
    let arrows = [
        (Key::ArrowLeft, Vec2::new(-1.0, 0.0)),
        (Key::ArrowRight, Vec2::new(1.0, 0.0)),
        (Key::ArrowUp, Vec2::new(0.0, -1.0)),
        (Key::ArrowDown, Vec2::new(0.0, 1.0)),
    ];
    let (_, direction) = arrows.into_iter().find(|&(key, _)| take(ui, key))?;
    keep_focus(ui);
    Some(direction)
}

fn is_forward(direction: Vec2) -> bool {
    direction.x + direction.y > 0.0
}

impl Canvas {
    pub(super) fn take_keys(&mut self, ui: &Ui, document: &mut Document, runner: &mut Runner, shell: &Shell) {
        if shell.typing || shell.covered {
            return;
        }
        if take(ui, Key::Escape) && !self.abandon_gesture(document) {
            runner.stop();
            document.select(None);
        }
        if let Gesture::Choosing { from, to } = self.gesture {
            return self.choose_target(ui, document, from, to);
        }
        if shell.control_focused || self.gesture.is_dragging() {
            return;
        }
        if shell.status.takes_text
            && widgets::has_typed_text(ui)
            && let Some(&item) = document.selection().first()
        {
            // The field is shown later in this frame, and takes the text itself.
            return self.open_inline(document, item);
        }
        self.enter_by_tab(ui, document);
        // With Alt, the arrows are commands.
        if !ui.input(|input| input.modifiers.alt)
            && let Some(direction) = take_arrow(ui)
        {
            self.follow_arrow(ui, direction, document, runner);
        }
    }

    /// Tab enters the drawing at its first state and goes round in it. Shift+Tab leads out to the controls.
    fn enter_by_tab(&mut self, ui: &Ui, document: &mut Document) {
        let is_tab = ui.input(|input| input.key_pressed(Key::Tab) && !input.modifiers.ctrl && !input.modifiers.shift);
        let first = document.diagram().items().next();
        if is_tab
            && self.focus.is_none_or(|item| Some(item) == document.diagram().items().last())
            && let Some(first) = first
        {
            self.go_to(document, first);
            keep_focus(ui);
            ui.memory_mut(|memory| memory.request_focus(egui::Id::new(first)));
        }
    }

    fn follow_arrow(&mut self, ui: &Ui, direction: Vec2, document: &mut Document, runner: &mut Runner) {
        if !document.selection().is_empty() {
            let steps = if ui.input(|input| input.modifiers.shift) { LONG_NUDGE } else { 1.0 };
            document.stop_auto_layout();
            selection::edit_selection(document, |diagram, item| diagram.shift([item], direction * GRID * steps));
        } else if runner.is_active() {
            runner.player.advance(is_forward(direction));
        } else {
            self.camera.pan(-PAN * egui::vec2(direction.x as f32, direction.y as f32));
        }
    }

    /// The arrows and Tab go through the states, and Enter draws the edge.
    fn choose_target(&mut self, ui: &Ui, document: &mut Document, from: StateId, to: StateId) {
        let forward = if take(ui, Key::Tab) {
            keep_focus(ui);
            Some(!ui.input(|input| input.modifiers.shift))
        } else {
            take_arrow(ui).map(is_forward)
        };
        if let Some(forward) = forward {
            let to = state_after(document, to, forward);
            self.gesture = Gesture::Choosing { from, to };
            if let Some(bounds) = document.scene().bounds_of(Item::State(to)) {
                self.reveal(bounds);
            }
        } else if take(ui, Key::Enter) {
            self.gesture = Gesture::Idle;
            self.connect(document, (from, to));
        }
    }
}

/// The next or the previous state, going round.
pub(super) fn state_after(document: &Document, id: StateId, forward: bool) -> StateId {
    let states = document.diagram().states();
    let next = if forward {
        states.range(StateId(id.0 + 1)..).chain(states).next()
    } else {
        states.iter().chain(states.range(..id)).next_back()
    };
    next.map_or(id, |(&next, _)| next)
}
