//! Handing input to egui a step at a time.
//!
//! On a slow frame a release, a label and its Enter can all arrive together, and the text would come before its field.

use std::collections::VecDeque;

use egui::{Event, Key};

#[derive(Default)]
pub(in crate::app) struct Pacer {
    waiting: VecDeque<Event>,
}

/// Whether the event may change what has the keyboard.
fn may_move_focus(event: &Event, typing: bool) -> bool {
    match event {
        Event::Key { key, pressed: true, modifiers, .. } => {
            !typing || modifiers.command || matches!(key, Key::Enter | Key::Escape | Key::Tab)
        }
        Event::PointerButton { .. } | Event::Copy | Event::Cut | Event::Paste(_) => true,
        _ => false,
    }
}

impl Pacer {
    /// Lets events through up to the first that may change what has the keyboard. Returns whether more are waiting.
    pub(in crate::app) fn pace(&mut self, events: &mut Vec<Event>, typing: bool) -> bool {
        self.waiting.extend(events.drain(..));
        while let Some(event) = self.waiting.pop_front() {
            if !may_move_focus(&event, typing) {
                events.push(event);
                continue;
            }
            // It has a frame to itself, so that what came before it has taken effect.
            if events.iter().any(|earlier| matches!(earlier, Event::Text(_) | Event::PointerMoved(_))) {
                self.waiting.push_front(event);
            } else {
                events.push(event);
                // The text that a key types belongs with that key.
                events.extend(self.waiting.pop_front_if(|next| matches!(next, Event::Text(_))));
            }
            break;
        }
        !self.waiting.is_empty()
    }
}
