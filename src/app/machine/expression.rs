//! The parts of a field for a regular expression, in its dialog and above the machine that follows it.

use egui::text::LayoutJob;
use egui::{FontId, Stroke, TextFormat, Ui};

use crate::app::ui::theme::Colours;
use crate::app::ui::widgets;
use crate::automaton::Alphabet;
use crate::automaton::regex::Plus;
use crate::notation::expression::SyntaxError;
use crate::text::capitalized;
use crate::workspace::expression::TypedExpression;

pub(in crate::app) const SIGNS: [&str; 4] = ["ε", "∅", "Σ", "∪"];

/// Says how `+` is read, if there is one, with the other reading a click away.
pub(in crate::app) fn show_plus(ui: &mut Ui, expression: &mut TypedExpression, alphabet: &Alphabet) {
    let Some(plus) = expression.plus(alphabet) else { return };
    let (other, name) = match plus {
        Plus::Union => (Plus::Repetition, "Read it as “one or more”"),
        Plus::Repetition => (Plus::Union, "Read it as union"),
    };
    ui.horizontal(|ui| {
        widgets::faint(ui, format!("{}.", plus.reading()));
        if widgets::small_button(ui, name).clicked() {
            expression.chosen_plus = Some(other);
        }
    });
}

/// The text around the error with its place marked, and the cause.
pub(in crate::app) fn show_error(ui: &mut Ui, text: &str, error: &SyntaxError) {
    const BEFORE: usize = 24;
    const SHOWN: usize = 44;
    /// A plain space would not show its mark.
    const EN_SPACE: char = '\u{2002}';
    let colours = Colours::of(ui);
    let (ink, wash) = colours.verdict(false);
    let mut job = LayoutJob::default();
    for (place, c) in text.chars().chain([' ']).enumerate().skip(error.place.saturating_sub(BEFORE)).take(SHOWN) {
        let mut format = TextFormat::simple(FontId::proportional(15.0), colours.text);
        if place == error.place {
            format.background = wash;
            format.underline = Stroke::new(2.0, ink);
        }
        job.append(&if c == ' ' { EN_SPACE } else { c }.to_string(), 0.0, format);
    }
    ui.label(job);
    ui.colored_label(ink, capitalized(&error.to_string()));
}
