//! One student's feedback, beside the table. Each answer opens from here, with its counterexample running.

use egui::{ScrollArea, Sides, Ui};

use super::{ask, table};
use crate::app::command::marking::MarkingRequest;
use crate::app::command::request::{Request, Shell};
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets::{self, icon};
use crate::operation::grade::{Mark, Marks, Problem, feedback};
use crate::text::printable;

/// Returns whether the answer is to be opened.
fn answer(ui: &mut Ui, mark: &Mark, problem: &Problem) -> bool {
    let verdict = |ui: &mut Ui| {
        let (sign, ink) = table::look(mark.verdict, Colours::of(ui));
        widgets::sign(ui, sign, ink);
        ui.label(widgets::strong(printable(&format!("{}: {}", problem.name, mark.verdict))).color(ink));
    };
    let open = |ui: &mut Ui| {
        let Some(file) = mark.readable_file() else { return false };
        let button = ui.button("Open").on_hover_text(printable(&file.shown));
        widgets::named(ui, button, &format!("Open the answer to {}", problem.name)).clicked()
    };
    let (_, is_clicked) = Sides::new().height(28.0).shrink_left().truncate().show(ui, verdict, open);
    for sentence in mark.counterexamples() {
        ui.label(sentence);
    }
    for remark in &mark.remarks {
        widgets::faint(ui, printable(remark));
    }
    is_clicked
}

pub(super) fn show(ui: &mut Ui, marks: &Marks, place: usize, shell: &mut Shell) {
    let row = &marks.rows[place];
    let name = |ui: &mut Ui| ui.heading(printable(&row.name));
    let copy = |ui: &mut Ui| widgets::icon_button(ui, icon::COPY, "Copy the feedback").clicked();
    if Sides::new().height(28.0).shrink_left().truncate().show(ui, name, copy).1 {
        ui.ctx().copy_text(feedback::text(marks, row));
        shell.ask(Request::Confirm("Copied the feedback"));
    }
    ui.label(format!("Points: {} of {}", marks.total(row), marks.sheet.total()));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for remark in &row.remarks {
            widgets::faint(ui, printable(remark));
        }
        for (number, (mark, problem)) in row.marks.iter().zip(&marks.sheet.problems).enumerate() {
            ui.separator();
            if answer(ui, mark, problem) {
                ask(shell, MarkingRequest::OpenAnswer { row: place, problem: number });
            }
        }
        widgets::follow_focus(ui);
    });
}
