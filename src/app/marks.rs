//! A class's answers, marked. A row opens that answer with its counterexample.

use std::path::PathBuf;

use egui::{Align2, Panel, Rect, Sense, Ui, vec2};

use super::dialog::PathRequest;
use super::files::{Loaded, title_of};
use super::reference::Reference;
use super::tab::{Content, TabId};
use super::theme::{self, Colours};
use super::widgets::{self, icon};
use super::{App, Shell, commands};
use crate::automaton::Budget;
use crate::format::Reading;
use crate::operation::grade::{self, HEADER, Mark, Requirement, Scheme};
use crate::text::{capitalized, cited, grouped};

const ROW_HEIGHT: f32 = 30.0;
/// Where each column starts, as a share of the width.
const COLUMNS: [f32; 8] = [0.0, 0.24, 0.35, 0.44, 0.5, 0.63, 0.76, 1.0];

#[derive(Clone)]
struct Assignment {
    name: String,
    folder: PathBuf,
    scheme: Scheme,
}

pub(super) struct Marks {
    assignment: Assignment,
    pub(super) marks: Vec<Mark>,
}

fn paint_row(ui: &Ui, row: Rect, cells: &[String], verdict: Option<bool>) {
    let colours = Colours::of(ui);
    for (column, text) in cells.iter().enumerate() {
        let mut cell = Rect::from_x_y_ranges(
            row.left() + 14.0 + COLUMNS[column] * row.width()..=row.left() + COLUMNS[column + 1] * row.width(),
            row.y_range(),
        );
        let (font, ink) = match verdict {
            None => (theme::strong(12.5), colours.faint),
            Some(right) if column == 1 => {
                ui.painter().text(
                    cell.left_center(),
                    Align2::LEFT_CENTER,
                    if right { icon::CHECK_CIRCLE } else { icon::X_CIRCLE },
                    theme::icons(16.0),
                    colours.verdict(right).0,
                );
                cell.min.x += 21.0;
                (theme::strong(13.0), colours.verdict(right).0)
            }
            Some(_) => (egui::FontId::proportional(13.0), colours.text),
        };
        widgets::clipped_text(ui, cell, Align2::LEFT_CENTER, text, font, ink);
    }
}

impl Marks {
    fn header(&self, ui: &mut Ui, shell: &mut Shell) {
        let (right, mut assignment) =
            (self.marks.iter().filter(|mark| mark.is_right()).count(), self.assignment.clone());
        ui.horizontal(|ui| {
            ui.heading(format!("{} of {} right", grouped(right), grouped(self.marks.len())));
            widgets::faint(ui, format!("against {}", cited(&assignment.name)));
            ui.add_space(12.0);
            let mut required = assignment.scheme.requirements.first().copied();
            let options = [
                (None, "Any machine"),
                (Some(Requirement::Dfa), "A DFA"),
                (Some(Requirement::Complete), "A complete DFA"),
                (Some(Requirement::Minimal), "A minimal DFA"),
            ];
            let mut again = false;
            for (option, name) in options {
                again |= ui.selectable_value(&mut required, option, name).changed();
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if ui.button("Export report…").clicked() {
                    shell.run(commands::named("Export…"));
                }
                again |= ui.button("Mark again").clicked();
            });
            if again {
                assignment.scheme.requirements = Vec::from_iter(required);
                shell.then(|app| app.mark(assignment, Some(app.tab().id)));
            }
        });
    }

    pub(super) fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
        let colours = Colours::of(ui);
        Panel::top("marks").frame(colours.bar(14, 8)).show(ui, |ui| self.header(ui, shell));
        let frame = ui.available_rect_before_wrap();
        ui.spacing_mut().item_spacing.y = 0.0;
        let (_, heading) = ui.allocate_space(vec2(frame.width(), ROW_HEIGHT + 4.0));
        paint_row(ui, heading, &HEADER.map(capitalized), None);
        egui::ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW_HEIGHT, self.marks.len(), |ui, rows| {
            for mark in &self.marks[rows] {
                let mut cells = mark.cells();
                cells[0] =
                    mark.path.strip_prefix(&self.assignment.folder).unwrap_or(&mark.path).to_string_lossy().into();
                let (row, response) = ui.allocate_exact_size(vec2(frame.width(), ROW_HEIGHT), Sense::click());
                ui.painter().rect_filled(row, 0.0, if response.hovered() { colours.wash } else { colours.paper });
                ui.painter().hline(row.x_range(), row.top(), egui::Stroke::new(1.0, colours.border));
                paint_row(ui, row, &cells, Some(mark.is_right()));
                let response = widgets::named(ui, response, &format!("{}: {}", cells[0], cells[1]));
                if (if cells[6].is_empty() { response } else { response.on_hover_text_at_pointer(&cells[6]) }).clicked()
                {
                    let (mark, assignment) = (mark.clone(), self.assignment.clone());
                    shell.then(|app| app.open_answer(mark, assignment));
                }
            }
        });
        frame
    }
}

impl App {
    pub(super) fn ask_to_mark(&mut self) {
        let Some(source) = self.readable(self.tab().id) else { return };
        let scheme = Scheme {
            reference: source.meaning.nfa,
            requirements: Vec::new(),
            reading: Reading::default(),
            max_states: grade::DEFAULT_STATES,
        };
        self.ask_path(PathRequest::folder("Mark a folder", |app, folder| {
            app.mark(Assignment { name: source.name, folder, scheme }, None)
        }));
    }

    /// Into the tab `into`, or a new one.
    fn mark(&mut self, assignment: Assignment, into: Option<TabId>) {
        let report = into.and_then(|id| self.find_tab(id)?.last_export.as_ref()?.1.canonicalize().ok());
        let mut files = grade::files(std::slice::from_ref(&assignment.folder));
        files.retain(|file| report.as_ref().is_none_or(|report| !grade::is_report(file, report)));
        let total = files.len();
        if total == 0 {
            return self.fail(&format!("{} holds no file to mark.", assignment.folder.display()));
        }
        let work = move |budget: &Budget| {
            Ok(Marks {
                marks: assignment.scheme.mark_all(&files, budget).map_err(|refusal| refusal.to_string())?,
                assignment,
            })
        };
        self.start_job("Marking", work, move |app, marks| {
            let (title, content) =
                (format!("{} marks", title_of(&marks.assignment.folder)), Content::Marks(Box::new(marks)));
            match into.and_then(|id| app.find_tab(id)) {
                Some(tab) => tab.content = content,
                None => _ = app.add_tab(title, content),
            }
        });
        if let Some(job) = self.jobs.last_mut() {
            job.total = Some(total);
        }
    }

    fn open_answer(&mut self, mark: Mark, assignment: Assignment) {
        let (title, reference) = (title_of(&mark.path), assignment.scheme.reference);
        let work = move |budget: &Budget| {
            let mut loaded = Loaded::from_file(
                &mark.path,
                Reading::default(),
                |machine| drop(grade::match_symbols(machine, &reference)),
                budget,
            )?;
            // It may have been given the reference's symbols, which Ctrl+S must not write into the student's file.
            (loaded.document.file.path, loaded.document.file.imported) = (None, Some(mark.path));
            loaded.document.reference = Some(Reference::new(assignment.name, reference, None));
            if let Some(word) = mark.comparison.wrongly_accepted.or(mark.comparison.wrongly_rejected) {
                loaded.document.runner.run(word);
            }
            Ok(loaded)
        };
        self.start_job("Opening", work, |app, loaded| app.add_loaded(title, loaded));
    }
}
