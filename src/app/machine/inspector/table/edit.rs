//! Typing into the table.

use egui::{FontId, Id, Key, Rect, TextEdit, Ui, vec2};

use super::Table;
use super::spot::{Direction, spot_after, spot_items, spot_text};
use crate::app::command::request::{Request, Shell};
use crate::app::ui::{signs, widgets};
use crate::automaton::State;
use crate::workspace::document::Document;
use crate::workspace::draft::{Field, Spot};

const FIELD: &str = "Table cell";

/// The spot whose text is being typed.
pub(super) fn typed_spot(document: &Document) -> Option<Spot> {
    match document.draft()?.field {
        Field::Table(spot) => Some(spot),
        _ => None,
    }
}

/// Where the key that was pressed in this frame leads.
fn direction_pressed(input: &egui::InputState) -> Option<Direction> {
    let is_back = input.modifiers.shift;
    if input.key_pressed(Key::Enter) {
        Some(if is_back { Direction::Up } else { Direction::Down })
    } else if input.key_pressed(Key::Tab) {
        Some(if is_back { Direction::Previous } else { Direction::Next })
    } else {
        None
    }
}

impl Table {
    /// Commits the text of a spot, and goes on to the next if there is a direction.
    fn finish_editing(&mut self, document: &mut Document, spot: Spot, direction: Option<Direction>, shell: &mut Shell) {
        let former_rows = document.meaning().state_count();
        document.commit_draft();
        self.measures.update(document);
        let rows = document.meaning().state_count();
        // After adding states, typing goes on in the first of them.
        let from =
            if spot == Spot::NewState && rows > former_rows { Spot::Name(State::new(former_rows)) } else { spot };
        if let Some(next) = direction.and_then(|direction| spot_after(from, direction, &self.measures.columns, rows)) {
            self.begin_editing(document, next, shell);
        }
    }
    pub(super) fn begin_editing(&mut self, document: &mut Document, spot: Spot, shell: &mut Shell) {
        let text = match spot {
            Spot::NewState | Spot::NewSymbol => String::new(),
            Spot::Cell(state, symbol) if document.meaning().nfa.targets(state, symbol).next().is_none() => {
                String::new()
            }
            _ => spot_text(document, spot, &self.measures.set_like),
        };
        document.begin_draft(Field::Table(spot), text);
        self.field_is_new = true;
        document.select(spot_items(document, spot));
        shell.ask(Request::RevealSelection);
    }

    pub(super) fn show_field(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        spot: Spot,
        rect: Rect,
        shell: &mut Shell,
    ) {
        let empty = document.meaning().nfa.alphabet.empty.letter();
        let Some(text) = document.draft_text_mut() else { return };
        let fresh = std::mem::take(&mut self.field_is_new);
        if fresh {
            widgets::focus_field(ui.ctx(), Id::new(FIELD), text, true);
            ui.scroll_to_rect(rect, None);
        }
        let hint = match spot {
            Spot::NewState => "->p, q, *r",
            Spot::NewSymbol => "a, b",
            _ => "",
        };
        // The field is wide enough for its hint, and moves left to stay in view.
        let width = if hint.is_empty() { rect.width() } else { rect.width().max(90.0) };
        let area = Rect::from_min_size(rect.min, vec2(width, rect.height()));
        let area = area.translate(vec2((ui.clip_rect().right() - area.right()).min(0.0), 0.0));
        let edit = TextEdit::singleline(text)
            .hint_text(hint)
            .font(FontId::proportional(13.0))
            .desired_width(area.width())
            .lock_focus(true);
        let response = widgets::field(&mut ui.new_child(egui::UiBuilder::new().max_rect(area)), FIELD, edit);
        match spot {
            Spot::NewSymbol => signs::above(ui, &response, &[empty]),
            Spot::Cell(..) => signs::above(ui, &response, &["∅"]),
            _ => {}
        }
        let escape = ui.input(|input| input.key_pressed(Key::Escape));
        let direction = ui.input(direction_pressed);
        let has_focus = ui.memory(|memory| memory.has_focus(response.id));
        let is_left = escape || direction.is_some() || !has_focus;
        if fresh || !is_left {
            return;
        }
        response.surrender_focus();
        ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
        ui.ctx().request_repaint();
        if escape {
            document.cancel();
        } else {
            self.finish_editing(document, spot, direction, shell);
        }
    }
}
