//! Renaming and relabelling in place.

use egui::{Align2, FontId, Id, Key, Rect, Response, TextEdit, Ui, vec2};

use super::Canvas;
use crate::app::ui::theme::Colours;
use crate::app::ui::{signs, widgets};
use crate::automaton::Symbols;
use crate::diagram::{EdgeKey, Item, label};
use crate::text::capitalized;
use crate::workspace::document::Document;
use crate::workspace::draft::Field;

const LONGEST_TEXT: usize = 10_000;

/// The item whose text is being typed.
pub(super) fn typed_item(document: &Document) -> Option<Item> {
    document.draft()?.field.item()
}

fn text_edit(text: &mut String, is_note: bool) -> TextEdit<'_> {
    if is_note {
        let new_line = egui::KeyboardShortcut::new(egui::Modifiers::SHIFT, Key::Enter);
        return TextEdit::multiline(text).desired_rows(1).return_key(new_line);
    }
    // Centred, the caret of an empty field would cut through its hint.
    let align = if text.is_empty() { egui::Align::Min } else { egui::Align::Center };
    TextEdit::singleline(text).horizontal_align(align)
}

/// Says below the field why a label cannot be read. One that ends in a comma is only unfinished.
fn show_label_error(ui: &Ui, field: &Response, text: &str, symbols: Symbols, frame: Rect) {
    let Err(cause) = label::parse(text, symbols) else { return };
    if text.trim_end().ends_with(',') {
        return;
    }
    let (ink, wash) = Colours::of(ui).verdict(false);
    let painter = ui.painter().with_clip_rect(frame);
    let galley = painter.layout(capitalized(&cause.to_string()), FontId::proportional(12.5), ink, 260.0);
    let area = Align2::CENTER_TOP.anchor_size(field.rect.center_bottom() + vec2(0.0, 10.0), galley.size());
    painter.rect_filled(area.expand(5.0), 6.0, wash);
    painter.galley(area.min, galley, ink);
}

impl Canvas {
    pub(in crate::app) fn open_inline(&mut self, document: &mut Document, item: Item) {
        let diagram = document.diagram();
        let text = match item {
            Item::State(id) => diagram.states().get(&id).map(|state| &state.name),
            Item::Edge(key) => diagram.edges().get(&key).map(|edge| &edge.label),
            Item::Note(id) => diagram.notes().get(&id).map(|note| &note.text),
        };
        if let Some(text) = text.cloned() {
            document.begin_draft(Field::Item(item), text);
            self.field_rect = None;
        }
    }

    /// Opens a label with a comma after it, ready for one more alternative.
    pub(super) fn extend_label(&mut self, document: &mut Document, key: EdgeKey) {
        let Some(edge) = document.diagram().edges().get(&key) else { return };
        let text = format!("{}, ", label::closed(&edge.label, document.diagram().settings().symbols));
        document.begin_draft(Field::LongerLabel(key), text);
        self.field_rect = None;
    }

    /// The field is placed by hand: an area that measures itself first would lose the keys of that frame.
    fn field_place(&self, at: kurbo::Point, text: &str, is_note: bool) -> Rect {
        let widest = text.lines().map(|line| line.chars().count()).max().unwrap_or(0) as f32;
        let least_width = if is_note { 220.0 } else { 72.0 };
        let size = vec2((widest * 9.5 + 34.0).clamp(least_width, 420.0), 32.0);
        let corner = self.camera.screen(at) - if is_note { vec2(9.0, 9.0) } else { size / 2.0 };
        let frame = self.camera.frame;
        Rect::from_min_size(corner.clamp(frame.min, (frame.max - size).max(frame.min)), size)
    }

    pub(super) fn show_inline(&mut self, ui: &Ui, document: &mut Document) {
        let Some(item) = typed_item(document) else { return };
        let is_note = matches!(item, Item::Note(_));
        let appends = is_note || document.draft().is_some_and(|draft| matches!(draft.field, Field::LongerLabel(_)));
        let symbols = document.diagram().settings().symbols;
        let empty = document.meaning().nfa.alphabet.empty.letter();
        let scene = document.scene();
        let (name, hint, at) = match item {
            Item::State(id) => ("State name", "name", scene.states.get(&id).map(|shape| shape.body.centre)),
            Item::Edge(key) => ("Edge label", empty, scene.edges.get(&key).map(|shape| shape.label.bounds().center())),
            Item::Note(id) => ("Note text", "A note", scene.notes.get(&id).map(|note| note.bounds().origin())),
        };
        let Some(at) = at else { return document.cancel() };
        let Some(text) = document.draft_text_mut() else { return };
        let has_just_opened = self.field_rect.is_none();
        if has_just_opened {
            widgets::focus_field(ui.ctx(), Id::new(name), text, !appends);
        }

        let rect = self.field_place(at, text, is_note);
        let layer = egui::LayerId::new(egui::Order::Middle, Id::new("inline"));
        let mut own = Ui::new(ui.ctx().clone(), layer.id, egui::UiBuilder::new().layer_id(layer).max_rect(rect));
        let edit = text_edit(text, is_note).font(FontId::proportional(16.0)).hint_text(hint);
        let field = widgets::field(&mut own, name, edit.desired_width(rect.width()).char_limit(LONGEST_TEXT));
        self.field_rect = Some(field.rect);
        if has_just_opened {
            // egui takes the click that opened the field for a click away from it.
            field.request_focus();
        }
        match item {
            Item::State(_) => signs::above(ui, &field, &["∅"]),
            Item::Edge(_) => {
                signs::above(ui, &field, &[empty, "∅", "Σ", "∪"]);
                show_label_error(&own, &field, text, symbols, self.camera.frame);
            }
            Item::Note(_) => signs::above(ui, &field, &[empty, "∅", "Σ", "∪"]),
        }

        let is_entered = ui.input(|input| input.key_pressed(Key::Enter) && !(is_note && input.modifiers.shift));
        if ui.input(|input| input.key_pressed(Key::Escape)) {
            document.cancel();
        } else if !has_just_opened && (is_entered || !ui.memory(|memory| memory.has_focus(field.id))) {
            field.surrender_focus();
            document.commit_draft();
        }
    }
}
