//! The word in cells.

use std::ops::Range;

use egui::{Align2, FontId, Rect, Sense, Stroke, Ui, vec2};

use crate::app::ui::theme::{Colours, colour};
use crate::app::ui::widgets;
use crate::diagram::Colour;
use crate::figure::Ink;
use crate::text::{grouped, printable};

const HEIGHT: f32 = 28.0;
/// A cell of a longer symbol cuts it short.
const LONGEST_SYMBOL: usize = 14;
/// The room at each end for the number of symbols that are out of view.
const COUNT_WIDTH: f32 = 46.0;

pub(super) struct Tape<'a> {
    pub(super) symbols: &'a [String],
    /// The number of symbols read, if the run is on show. It may be past the end.
    pub(super) step: Option<usize>,
    /// Stretches of the word in colour.
    pub(super) parts: Vec<(Range<usize>, Colour)>,
}

impl Tape<'_> {
    /// The distance from one cell to the next. Cells narrow before any go out of view.
    fn pitch(&self, width: f32) -> f32 {
        let longest = self.symbols.iter().map(|symbol| symbol.chars().count()).max().unwrap_or(1).min(LONGEST_SYMBOL);
        let text = 7.5 * longest as f32;
        (width / self.symbols.len() as f32).clamp(text + 11.0, text + 20.0)
    }

    /// A long tape moves a page at a time, so that it holds still under the pointer. Its last page is full.
    fn in_view(&self, room: usize) -> Range<usize> {
        let count = self.symbols.len();
        let last_read = self.step.unwrap_or(0).min(count).saturating_sub(1);
        let first = (last_read / room * room).min(count.saturating_sub(room));
        first..count.min(first + room)
    }

    fn paint_cell(&self, ui: &Ui, place: usize, cell: Rect) {
        let colours = Colours::of(ui);
        let step = self.step.filter(|&step| step <= self.symbols.len());
        let tint = self.parts.iter().find(|(span, _)| span.contains(&place)).map(|&(_, tint)| tint);
        let ink = |ink| colour(colours.palette, ink);
        let (fill, stroke) = match tint {
            _ if step == Some(place + 1) => (colours.wash, Stroke::new(2.0, colours.accent)),
            Some(tint) => (ink(Ink::Wash(tint)), Stroke::new(1.2, ink(Ink::Strong(tint)))),
            None => (colours.paper, Stroke::new(1.0, colours.hover)),
        };
        ui.painter().rect(cell, 5.0, fill, stroke, egui::StrokeKind::Inside);
        let is_read = step.is_some_and(|step| place + 1 < step);
        let text = printable(&self.symbols[place]);
        let ink = if is_read { colours.faint } else { colours.text };
        ui.painter_at(cell).text(cell.center(), Align2::CENTER_CENTER, text, FontId::proportional(14.0), ink);
    }

    /// Says how many symbols lie beyond one end. Returns whether that was clicked.
    fn show_count(ui: &Ui, rect: Rect, count: usize, side: &str, text: &str) -> bool {
        if count == 0 {
            return false;
        }
        let response = ui.interact(rect, ui.id().with(side), Sense::CLICK);
        let ink = if response.hovered() { Colours::of(ui).accent } else { Colours::of(ui).faint };
        ui.painter().text(rect.center(), Align2::CENTER_CENTER, text, FontId::proportional(12.0), ink);
        let name = format!("{} more {side}", grouped(count));
        widgets::named(ui, response, &name).on_hover_text(name).clicked()
    }

    /// Returns the step that was clicked or dragged to.
    pub(super) fn show(&self, ui: &mut Ui) -> Option<usize> {
        let (_, whole) = ui.allocate_space(vec2(ui.available_width(), HEIGHT));
        let count = self.symbols.len();
        let pitch = self.pitch(whole.width());
        let fits = pitch * count as f32 <= whole.width() + 0.5;
        let frame = if fits { whole } else { whole.shrink2(vec2(COUNT_WIDTH, 0.0)) };
        let shown = if fits { 0..count } else { self.in_view(((frame.width() / pitch) as usize).max(1)) };

        let response = ui.interact(frame, ui.id().with("tape"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Slider, true, "Tape"));
        for place in shown.clone() {
            let corner = frame.min + vec2((place - shown.start) as f32 * pitch, 1.0);
            self.paint_cell(ui, place, Rect::from_min_size(corner, vec2(pitch - 3.0, HEIGHT - 2.0)));
        }
        let (before, after) = (shown.start, count - shown.end);
        let right = whole.with_min_x(frame.left() + pitch * shown.len() as f32);
        if Self::show_count(ui, whole.with_max_x(frame.left()), before, "before", &format!("‹ {before}")) {
            return Some(shown.start);
        }
        if Self::show_count(ui, right, after, "after", &format!("{after} ›")) {
            return Some(shown.end + 1);
        }
        let cells = (response.interact_pointer_pos()?.x - frame.left()) / pitch;
        let last = if after == 0 { count + 1 } else { shown.end };
        let first = if before == 0 { 0 } else { shown.start + 1 };
        Some(((shown.start as f32 + cells + 1.0) as usize).clamp(first, last))
    }
}
