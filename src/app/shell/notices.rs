//! What floats over a tab: its notices.

use egui::{Align2, Rect, Ui};

use super::content::Content;
use crate::app::command::request::{Request, Shell};
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets::{self, icon};
use crate::text::shortened;
use crate::workspace::document::Document;
use crate::workspace::notice::{Notice, Offer, Tone};
use crate::workspace::tabs::Tab;

/// Returns whether it was dismissed.
fn notice(ui: &mut Ui, notice: &Notice, width: f32, shell: &mut Shell) -> bool {
    let colours = Colours::of(ui);
    let (sign, ink) = match notice.tone {
        Tone::Plain => (icon::INFO, colours.accent),
        Tone::Yes => (icon::CHECK_CIRCLE, colours.verdict(true).0),
        Tone::No => (icon::X_CIRCLE, colours.verdict(false).0),
        Tone::Warning => (icon::WARNING, colours.warning()),
        Tone::Error => (icon::WARNING_OCTAGON, colours.verdict(false).0),
    };
    let row = ui.horizontal(|ui| {
        widgets::sign(ui, sign, ink);
        let text = ui.painter().layout(
            shortened(&notice.text, 900),
            egui::FontId::proportional(13.0),
            colours.text,
            width - if notice.offer.is_some() { 240.0 } else { 80.0 },
        );
        ui.label(text);
        if let Some(offer) = &notice.offer {
            let name = match offer {
                Offer::Run(_) => "Run it",
                Offer::Rename => "Shorten the names",
                Offer::Reread(name, _) => name,
                Offer::Repair(_) => "Read them as meant",
            };
            if ui.button(name).clicked() {
                shell.ask(Request::TakeOffer(offer.clone()));
            }
        }
        widgets::icon_button(ui, icon::X, "Dismiss").clicked()
    });
    row.inner
}

pub(super) fn show(ui: &Ui, frame: Rect, tab: &mut Tab<Content>, shell: &mut Shell) {
    let revision = tab.document().map(Document::revision);
    tab.notices.retain(|notice| notice.revision.is_none() || notice.revision == revision);
    if tab.notices.is_empty() {
        return;
    }
    let covered = widgets::island(ui, "notices", frame, Align2::CENTER_TOP, |ui| {
        tab.notices.retain(|shown| !notice(ui, shown, (frame.width() - 50.0).clamp(320.0, 760.0), shell));
        (!ui.is_sizing_pass()).then(|| ui.min_rect())
    });
    if let Some((view, covered)) = tab.content.machine_mut().zip(covered) {
        view.canvas.keep_clear_of(&view.document, covered.expand(8.0));
    }
}
