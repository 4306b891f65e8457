//! Marking the labels that cannot be read, or may not be meant as they are read, and offering the repair in place.

use egui::{Align2, Color32, Rect, Shape, Stroke, Ui, pos2};

use crate::app::ui::paint::Brush;
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets::{self, icon};
use crate::diagram::problems::Fix;
use crate::diagram::{EdgeKey, Item};
use crate::notation::label::DoubtKind;
use crate::text::{capitalized, cited};
use crate::workspace::document::Document;

/// More marks than this would say nothing, and slow the frame.
const MOST_MARKED: usize = 500;
/// At this zoom and below, labels are too small to be marked.
const UNMARKED_ZOOM: f64 = 0.35;

/// What is wrong with a label, or may be.
struct Trouble {
    sentence: String,
    /// Each with the text of its button.
    fixes: Vec<(String, Fix)>,
}

fn wavy_line(under: Rect, ink: Color32) -> Shape {
    const STEP: f32 = 2.5;
    let count = ((under.width().min(2000.0) + 4.0) / STEP).ceil() as usize;
    let point = |place: usize| {
        let drop = if place.is_multiple_of(2) { 2.5 } else { 0.5 };
        pos2(under.left() - 2.0 + place as f32 * STEP, under.bottom() + drop)
    };
    Shape::line((0..=count).map(point).collect(), Stroke::new(1.2, ink))
}

/// A wavy line as a spelling checker draws it: red if the label cannot be read, amber for a doubt.
pub(super) fn underline(brush: &mut Brush, document: &Document, colours: Colours) {
    if brush.camera.zoom <= UNMARKED_ZOOM {
        return;
    }
    let meaning = document.meaning();
    let unreadable = meaning.unreadable.iter().map(|(key, _)| (key, colours.verdict(false).0));
    let doubtful =
        meaning.doubtful.iter().filter(|(_, doubt)| doubt.kind != DoubtKind::QuotedSequence).map(|(key, _)| key);
    let doubtful = doubtful.chain(&meaning.vacuous).map(|key| (key, colours.warning()));
    for (key, ink) in unreadable.chain(doubtful).take(MOST_MARKED) {
        if let Some(shape) = document.scene().edges.get(key) {
            brush.shapes.push(wavy_line(brush.camera.screen_rect(shape.label.bounds()), ink));
        }
    }
}

pub(super) fn is_marked(document: &Document, key: EdgeKey) -> bool {
    label_trouble(document, key).is_some()
}

fn label_trouble(document: &Document, key: EdgeKey) -> Option<Trouble> {
    let meaning = document.meaning();
    let label = cited(&document.diagram().edges().get(&key)?.label);
    let mut fixes = Vec::new();
    if let Some((_, cause)) = meaning.unreadable.iter().find(|(own, _)| *own == key) {
        return Some(Trouble { sentence: format!("{}.", capitalized(cause)), fixes });
    }
    if meaning.vacuous.contains(&key) {
        return Some(Trouble { sentence: format!("{label} matches no symbol, so this edge is never taken."), fixes });
    }
    let (_, doubt) = meaning.doubtful.iter().find(|(own, _)| *own == key)?;
    if let Some(repair) = &doubt.repair {
        fixes.push((format!("Make it {}", cited(repair)), Fix::Relabel(vec![(key, repair.clone())])));
    }
    if doubt.like_a_name {
        fixes.push(("Use named symbols".to_owned(), Fix::NameSymbols));
    }
    Some(Trouble { sentence: format!("{label} {}.", doubt.kind.remark()), fixes })
}

/// For the one edge that is selected, above the bar of its commands.
pub(super) fn show_label_trouble(ui: &Ui, document: &mut Document, frame: Rect) {
    const BAR_HEIGHT: f32 = 52.0;
    const BUTTON_WIDTH: f32 = 150.0;
    const LEAST_TEXT_WIDTH: f32 = 160.0;
    let selection = document.selection();
    let key = if selection.len() == 1 { selection.first().and_then(Item::edge) } else { None };
    let Some(Trouble { sentence, fixes }) = key.and_then(|key| label_trouble(document, key)) else { return };
    widgets::island(ui, "label trouble", frame.with_max_y(frame.bottom() - BAR_HEIGHT), Align2::CENTER_BOTTOM, |ui| {
        let room = frame.width() - 100.0;
        let room_beside_buttons = room - BUTTON_WIDTH * fixes.len() as f32;
        let is_narrow = room_beside_buttons < LEAST_TEXT_WIDTH;
        let mut buttons = |ui: &mut Ui| {
            for (name, fix) in &fixes {
                if ui.button(name).clicked() {
                    document.step(|diagram| fix.apply(diagram));
                }
            }
        };
        ui.vertical(|ui| {
            ui.horizontal(|ui| {
                let colours = Colours::of(ui);
                widgets::sign(ui, icon::WARNING, colours.warning());
                let width = if is_narrow { room } else { room_beside_buttons }.clamp(LEAST_TEXT_WIDTH, 480.0);
                ui.label(ui.painter().layout(sentence, egui::FontId::proportional(13.0), colours.text, width));
                if !is_narrow {
                    buttons(ui);
                }
            });
            if is_narrow && !fixes.is_empty() {
                ui.horizontal(buttons);
            }
        });
    });
}
