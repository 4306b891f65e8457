//! Typing into the table.

use egui::{FontId, Id, Key, Rect, TextEdit, Ui, vec2};

use super::Table;
use super::spot::spot_items;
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

impl Table {
    pub(super) fn begin_editing(&mut self, document: &mut Document, spot: Spot, shell: &mut Shell) {
        let text = match spot {
            Spot::NewState | Spot::NewSymbol => String::new(),
            Spot::Cell(state, symbol) if document.meaning().nfa.targets(state, symbol).next().is_none() => {
                String::new()
            }
            _ => self.spot_text(document, spot),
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
        let area = Rect::from_min_size(
            rect.min,
            vec2(rect.width().max(if hint.is_empty() { 0.0 } else { 90.0 }), rect.height()),
        );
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
        let [escape, enter, tab] = [Key::Escape, Key::Enter, Key::Tab].map(|key| ui.input(|it| it.key_pressed(key)));
        let back = ui.input(|input| input.modifiers.shift);
        if fresh || !(escape || enter || tab || !ui.memory(|memory| memory.has_focus(response.id))) {
            return;
        }
        response.surrender_focus();
        ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
        ui.ctx().request_repaint();
        if escape {
            document.cancel();
        } else {
            let rows = document.meaning().state_count();
            document.commit_draft();
            self.measure_table(document);
            let added_rows = spot == Spot::NewState && document.meaning().state_count() > rows;
            let left = if added_rows { Spot::Name(State::new(rows)) } else { spot };
            if (enter || tab)
                && let Some(next) = self.spot_after(document, left, enter, back)
            {
                self.begin_editing(document, next, shell);
            }
        }
    }
}
