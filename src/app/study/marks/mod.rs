//! A tab of marks: first the choice of a sheet and a class, then their table, with one student's feedback beside it.

mod feedback;
mod scheme;
mod setup;
mod table;

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Label, Panel, Rect, Ui};

use crate::app::command::Command;
use crate::app::command::marking::MarkingRequest;
use crate::app::command::request::{Request, Shell};
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets::{self, icon};
use crate::automaton::regex::Plus;
use crate::figure::report::Report;
use crate::operation::grade::{Marks, Options, Sheet};
use crate::text::{cited, printable};

const FEEDBACK_WIDTH: f32 = 340.0;
const MOST_DOUBTS: usize = 3;

pub(in crate::app) struct MarksView {
    pub(in crate::app) options: Options,
    /// The chosen sheet, until the marks hold it.
    pub(in crate::app) sheet: Option<Sheet>,
    pub(in crate::app) class: Option<PathBuf>,
    pub(in crate::app) marks: Option<Arc<Marks>>,
    /// A requirement or the reading of `+` has changed since the class was marked.
    pub(in crate::app) is_out_of_date: bool,
    /// The row whose feedback is shown.
    selected: usize,
}

fn ask(shell: &mut Shell, request: MarkingRequest) {
    shell.ask(Request::Marking(request));
}

/// The buttons on the right of the bar, from the right.
fn actions(ui: &mut Ui, shell: &mut Shell) {
    if ui.button("Export report…").clicked() {
        shell.run(Command::Export);
    }
    if ui.button("Save feedback…").on_hover_text("Write a text file for each row into a folder").clicked() {
        ask(shell, MarkingRequest::SaveFeedback);
    }
    if ui.button("Mark again").on_hover_text("Read the files anew").clicked() {
        ask(shell, MarkingRequest::MarkAgain);
    }
    let another = ui.button("Another class");
    egui::Popup::menu(&another).show(|ui| setup::class_buttons(ui, shell));
}

/// The guesses about the references, on which every verdict rests, and the other reading of `+`.
fn doubts(ui: &mut Ui, sheet: &Sheet, plus: &mut Plus, shell: &mut Shell) {
    for doubt in sheet.notices.iter().take(MOST_DOUBTS) {
        ui.horizontal(|ui| {
            widgets::sign(ui, icon::WARNING, Colours::of(ui).warning());
            ui.add(Label::new(printable(doubt)).truncate());
        });
    }
    if let Some(rest @ [_, ..]) = sheet.notices.get(MOST_DOUBTS..) {
        let lines: Vec<String> = rest.iter().map(|doubt| printable(doubt)).collect();
        widgets::faint(ui, format!("and {} more", rest.len())).on_hover_text(lines.join("\n"));
    }
    if !sheet.has_doubtful_plus {
        return;
    }
    let mut is_union = *plus == Plus::Union;
    let checkbox = widgets::checkbox(ui, &mut is_union, "Read + in the references as union");
    if checkbox.on_hover_text("An answer passes if it is right in either reading").changed() {
        *plus = Plus::union_if(is_union);
        ask(shell, MarkingRequest::MarkAgain);
    }
}

impl MarksView {
    pub(in crate::app) fn new(sheet: Option<Sheet>, options: Options) -> Self {
        Self { options, sheet, class: None, marks: None, is_out_of_date: false, selected: 0 }
    }

    /// The sheet as it stands, with any changed points.
    pub(in crate::app) fn current_sheet(&self) -> Option<&Sheet> {
        self.marks.as_ref().map(|marks| &marks.sheet).or(self.sheet.as_ref())
    }

    /// Empty until a class is marked.
    pub(in crate::app) fn report(&self) -> Report {
        self.marks.as_ref().map(|marks| marks.report()).unwrap_or_default()
    }

    /// What the status line says.
    pub(in crate::app) fn hint(&self) -> &'static str {
        match &self.marks {
            None => "Marking starts when the sheet and the class are chosen",
            Some(marks) if marks.is_by_student() => {
                "Click a student for the feedback, or a question's heading for its points and requirement"
            }
            Some(_) => "Click a row to open that answer",
        }
    }

    /// `changed` gets the sheet with a new requirement, if one is chosen.
    fn bar(&self, ui: &mut Ui, marks: &Marks, changed: &mut Option<Sheet>, shell: &mut Shell) {
        let mut saves_scheme = false;
        let summary = |ui: &mut Ui| {
            ui.heading(marks.summary());
            if !marks.is_by_student() {
                scheme::requirement_menu(ui, &marks.sheet, changed);
            } else if marks.sheet.has_changes() {
                let tip = "Write them to marking.txt in the sheet's folder, for next time and for the command line";
                saves_scheme = widgets::primary(ui, "Save points and requirements").on_hover_text(tip).clicked();
            }
            if self.is_out_of_date {
                widgets::faint(ui, "before your change; Mark again brings it up to date");
            } else {
                widgets::faint(ui, format!("against {}", cited(&marks.sheet.name)));
            }
        };
        egui::Sides::new().height(28.0).shrink_left().truncate().show(ui, summary, |ui| actions(ui, shell));
        if saves_scheme {
            ask(shell, MarkingRequest::SaveScheme);
        }
    }

    /// New points count at once. A new requirement does once the class is marked again.
    fn take_scheme(&mut self, sheet: Sheet, shell: &mut Shell) {
        let Some(marks) = &mut self.marks else { return };
        if sheet.problems.iter().zip(&marks.sheet.problems).any(|(new, old)| new.requirements != old.requirements) {
            self.is_out_of_date = true;
            ask(shell, MarkingRequest::MarkAgain);
        }
        Arc::make_mut(marks).sheet = sheet;
    }

    /// Whether closing the tab would lose points or requirements that its sheet's folder could keep.
    pub(in crate::app) fn is_unsaved(&self) -> bool {
        self.current_sheet().is_some_and(|sheet| sheet.has_changes() && sheet.folder.is_some())
    }

    /// Returns the area that notices may float over.
    pub(in crate::app) fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
        let Some(marks) = &self.marks else {
            let frame = ui.available_rect_before_wrap();
            setup::show(ui, self.sheet.as_ref(), self.class.as_deref(), shell);
            return frame;
        };
        let colours = Colours::of(ui);
        let mut changed = None;
        Panel::top("marks").frame(colours.bar(14, 8)).show(ui, |ui| self.bar(ui, marks, &mut changed, shell));
        if !marks.sheet.notices.is_empty() || marks.sheet.has_doubtful_plus {
            let panel = Panel::top("doubts").frame(colours.bar(14, 6));
            let former_plus = self.options.plus;
            panel.show(ui, |ui| doubts(ui, &marks.sheet, &mut self.options.plus, shell));
            self.is_out_of_date |= self.options.plus != former_plus;
        }
        if !marks.notices.is_empty() {
            let panel = Panel::bottom("left out").frame(colours.bar(14, 6));
            panel.show(ui, |ui| widgets::faint(ui, marks.notices.join(" ")));
        }
        self.selected = self.selected.min(marks.rows.len() - 1);
        if marks.is_by_student() {
            let panel = Panel::right("feedback").frame(colours.bar(16, 10)).resizable(false);
            panel.exact_size(FEEDBACK_WIDTH).show(ui, |ui| feedback::show(ui, marks, self.selected, shell));
        }
        let frame = ui.available_rect_before_wrap();
        table::show(ui, marks, &mut self.selected, &mut changed, shell);
        if let Some(sheet) = changed {
            self.take_scheme(sheet, shell);
        }
        frame
    }
}
