//! The status line: what the machine is, and what the pointer can do now.

use egui::Ui;

use super::content::Content;
use super::progress;
use crate::app::Action;
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets;
use crate::text::counted;
use crate::workspace::document::Document;
use crate::workspace::jobs::Jobs;
use crate::workspace::tabs::Tab;

fn summary(document: &Document) -> String {
    let meaning = document.meaning();
    format!("{} · {}", counted(meaning.state_count(), "state"), counted(meaning.transition_count(), "transition"))
}

pub(super) fn show(ui: &mut Ui, tab: &Tab<Content>, jobs: &mut Jobs<Action>, toast: &mut Option<(String, f64)>) {
    const TOAST_SECONDS: f64 = 4.0;
    let now = ui.input(|input| input.time);
    toast.take_if(|(_, given)| now - *given > TOAST_SECONDS);
    ui.spacing_mut().item_spacing.x = 10.0;
    if let Some(document) = tab.document().filter(|document| document.meaning().state_count() > 0) {
        ui.label(widgets::strong(document.kind().to_string()).size(12.5).color(Colours::of(ui).accent));
        widgets::faint(ui, summary(document));
    }
    widgets::from_the_right(ui, |ui| {
        if let Some(view) = tab.content.machine().filter(|view| view.shows_canvas()) {
            widgets::faint(ui, format!("{:.0}%", 100.0 * view.canvas.camera.zoom));
            ui.separator();
        }
        if progress::show(ui, jobs) {
            return;
        }
        let text = match (&toast, &tab.content) {
            (Some((text, given)), _) => {
                ui.ctx().request_repaint_after_secs((given + TOAST_SECONDS - now) as f32 + 0.05);
                widgets::strong(format!("✓ {text}")).color(Colours::of(ui).verdict(true).0)
            }
            (_, Content::Machine(view)) => egui::RichText::new(view.hint(ui.ctx())).weak(),
            (_, Content::Walk(view)) => egui::RichText::new(view.hint(ui.ctx())).weak(),
            (_, Content::Practice(view)) => egui::RichText::new(view.hint(ui.ctx())).weak(),
            (_, Content::Marks(view)) => egui::RichText::new(view.hint()).weak(),
        };
        ui.add(egui::Label::new(text.size(12.5)).truncate());
    });
}
