//! The progress of jobs, in the status line, where it covers nothing.

use egui::Ui;

use crate::app::Action;
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets::{self, icon};
use crate::text::{counted, grouped};
use crate::workspace::jobs::{Job, JobKind, Jobs, UNSHOWN_SECONDS};

fn text(job: &Job<Action>, is_done: bool) -> String {
    let progress = job.task.budget.progress();
    match job.kind {
        _ if is_done => format!("{}: ready when you finish typing or dragging", job.title),
        JobKind::Mark(total) => format!("{}… {} of {}", job.title, grouped(progress), grouped(total)),
        _ if progress > 0 => format!("{}… {}", job.title, counted(progress, "state")),
        _ => format!("{}…", job.title),
    }
}

/// Shows the oldest job, from the right. Returns whether there is one to show.
pub(super) fn show(ui: &mut Ui, jobs: &mut Jobs<Action>) -> bool {
    let now = ui.input(|input| input.time);
    if jobs.iter().any(|(job, is_done)| !is_done || now - job.began < UNSHOWN_SECONDS) {
        ui.ctx().request_repaint_after_secs(0.1);
    }
    let others = jobs.iter().count().saturating_sub(1);
    let Some((job, is_done)) = jobs.iter().next().filter(|(job, _)| now - job.began >= UNSHOWN_SECONDS) else {
        return false;
    };
    let is_cancelled = widgets::small_button(ui, "Cancel").clicked();
    if others > 0 {
        widgets::faint(ui, format!("and {others} more"));
    }
    let accent = Colours::of(ui).accent;
    ui.label(widgets::strong(text(job, is_done)).size(12.5).color(accent));
    if is_done {
        widgets::sign(ui, icon::CHECK_CIRCLE, accent);
    } else {
        ui.add(egui::Spinner::new().color(accent).size(14.0));
    }
    if is_cancelled {
        jobs.cancel_oldest();
    }
    true
}
