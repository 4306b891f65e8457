//! The sheet of gestures, labels and keys.

use egui::{Modifiers, Ui};

use super::buttons;
use crate::app::command::entry::modifier_text;
use crate::app::command::table::ENTRIES;
use crate::app::ui::widgets;

fn gestures(ui: &mut Ui) {
    let moving = format!("move it ({}: freely)", modifier_text(ui.ctx(), Modifiers::ALT));
    let wheel = format!("Wheel; with {}", modifier_text(ui.ctx(), Modifiers::COMMAND));
    let rows = [
        ("Double-click the canvas", "a new state"),
        ("Double-click a state", "accepting or not"),
        ("Type on a state or an edge", "its name or label"),
        ("Drag a state", &moving),
        ("Drag from its rim", "an edge, or a loop"),
        ("Drag an edge or its end", "bend, or reconnect"),
        ("Drag a label or start arrow", "slide; turn or move"),
        ("Drag the canvas", "select (Shift: add)"),
        (&wheel, "scroll; zoom"),
        ("Space+drag", "pan"),
        ("Tab", "select the next"),
        ("Arrow keys", "nudge, or step a run"),
        ("Escape", "abandon the gesture"),
    ];
    section(ui, "Gestures", rows.into_iter().map(|(gesture, effect)| (gesture, effect.into())));
}

const LABELS: [(&str, &str); 8] = [
    ("a, b   a|b   a + b", "a or b"),
    ("nothing, ε, λ, eps", "an empty move"),
    ("0-9, [a-zA-Z_]", "ranges"),
    ("Σ, \\Sigma", "any symbol"),
    ("!a, Σ-{a,b}", "any but those"),
    ("\",\"", "that text itself"),
    ("ab", "a, then b"),
    ("q_0, \\alpha", "q₀, α"),
];

fn section<'a>(ui: &mut Ui, title: &str, rows: impl Iterator<Item = (&'a str, String)>) {
    widgets::heading(ui, title);
    ui.spacing_mut().interact_size.y = 18.0;
    ui.spacing_mut().item_spacing = egui::vec2(6.0, 3.0);
    for (left, right) in rows {
        egui::Sides::new().shrink_left().truncate().show(
            ui,
            |ui| ui.label(egui::RichText::new(left).size(12.5)),
            |ui| widgets::faint(ui, right),
        );
    }
}

/// Returns whether it stays open.
pub(super) fn show(ui: &mut Ui) -> bool {
    ui.heading("Gestures, keys and labels");
    let keys: Vec<_> = ENTRIES
        .iter()
        .filter(|entry| !entry.keys.is_empty())
        .map(|entry| (entry.name.trim_end_matches('…'), entry.shortcut_text(ui.ctx())))
        .collect();
    let height = ui.ctx().content_rect().height() - 170.0;
    egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
        // Room for the scroll bar, which floats over the content.
        ui.set_max_width(ui.available_width() - 10.0);
        ui.spacing_mut().item_spacing.x = 24.0;
        ui.columns_const(|[first, second, third]| {
            gestures(first);
            section(first, "Labels", LABELS.into_iter().map(|(typed, meaning)| (typed, meaning.into())));
            for ((column, title), keys) in
                [(second, "Keys"), (third, "")].into_iter().zip(keys.chunks(keys.len().div_ceil(2)))
            {
                section(column, title, keys.iter().cloned());
            }
        });
    });
    buttons(ui, &["Close"]).is_none()
}
