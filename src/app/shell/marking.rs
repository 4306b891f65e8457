//! Carrying out what a tab of marks asks for: choosing, marking, opening an answer and saving.

use std::path::PathBuf;
use std::sync::Arc;

use super::content::Content;
use super::dialog::PathRequest;
use crate::app::command::marking::MarkingRequest;
use crate::app::machine::MachineView;
use crate::app::machine::reference::Reference;
use crate::app::study::marks::MarksView;
use crate::app::{Action, App};
use crate::automaton::Budget;
use crate::automaton::regex::Plus;
use crate::figure::fonts;
use crate::operation::grade::{Batch, Options, Sheet, feedback};
use crate::workspace::jobs::JobKind;
use crate::workspace::open::{Loaded, title_of};
use crate::workspace::tabs::TabId;

impl App {
    fn marks_view(&mut self, id: TabId) -> Option<&mut MarksView> {
        if let Content::Marks(view) = &mut self.tabs.get_mut(id)?.content { Some(view) } else { None }
    }

    fn add_marks_tab(&mut self, sheet: Option<Sheet>) -> TabId {
        let options = Options { plus: Plus::union_if(self.preferences.plus_is_union), ..Options::default() };
        self.add_tab("Marks".into(), Content::Marks(Box::new(MarksView::new(sheet, options)))).id
    }

    pub(in crate::app) fn begin_marking_sheet(&mut self) {
        self.add_marks_tab(None);
    }

    /// The open machine is the reference.
    pub(in crate::app) fn ask_to_mark(&mut self) {
        let Some(source) = self.readable(self.tab().id) else { return };
        let sheet = Sheet::of_reference(source.name, source.meaning.nfa, Vec::new());
        self.ask_path(PathRequest::folder("Mark a folder", |app, folder| {
            let id = app.add_marks_tab(Some(sheet));
            app.take_class(id, folder);
        }));
    }

    pub(super) fn serve_marks(&mut self, request: MarkingRequest) {
        let id = self.tab().id;
        let take_class = move |app: &mut App, path| app.take_class(id, path);
        match request {
            MarkingRequest::ChooseSheet => {
                self.ask_path(PathRequest::folder("The sheet's folder", move |app, path| app.take_sheet(id, path)));
            }
            MarkingRequest::ChooseClassFolder => self.ask_path(PathRequest::folder("The class's folder", take_class)),
            MarkingRequest::ChooseClassZip => self.ask_path(PathRequest::zip("The class's zip", take_class)),
            MarkingRequest::MarkAgain => self.mark_again(id),
            MarkingRequest::OpenAnswer { row, problem } => self.open_answer(id, row, problem),
            MarkingRequest::SaveFeedback => {
                let save = move |app: &mut App, folder| app.save_feedback(id, folder);
                self.ask_path(PathRequest::folder("Where to make the folder “feedback”", save));
            }
            MarkingRequest::SaveScheme => self.save_scheme(id, None),
        }
    }

    fn take_sheet(&mut self, id: TabId, folder: PathBuf) {
        let Some(options) = self.marks_view(id).map(|view| view.options.clone()) else { return };
        let open =
            move |budget: &Budget| Sheet::open(&folder, &[], &options, budget).map_err(|error| error.to_string());
        self.start_job_of(JobKind::Compute, id, "Reading the sheet", open, move |app, sheet| {
            let Some(view) = app.marks_view(id) else { return };
            view.sheet = Some(sheet.clone());
            if let Some(class) = view.class.clone() {
                app.mark(id, sheet, class);
            }
        });
    }

    fn mark_again(&mut self, id: TabId) {
        if let Some(class) = self.marks_view(id).and_then(|view| view.class.clone()) {
            self.take_class(id, class);
        }
    }

    fn take_class(&mut self, id: TabId, class: PathBuf) {
        let Some(view) = self.marks_view(id) else { return };
        match view.current_sheet().cloned() {
            Some(sheet) => self.mark(id, sheet, class),
            None => view.class = Some(class),
        }
    }

    /// A sheet's folder is read anew. Points and requirements that were changed in the tab prevail over its own.
    fn mark(&mut self, id: TabId, sheet: Sheet, class: PathBuf) {
        self.jobs.cancel_marking(id);
        let Some(view) = self.marks_view(id) else { return };
        let options = view.options.clone();
        let paths = [class.clone()];
        let collect = move |budget: &Budget| {
            let Some(folder) = &sheet.folder else { return Batch::collect(sheet, &paths, budget) };
            let mut fresh = Sheet::open(folder, &[], &options, budget)?;
            fresh.copy_changes_from(&sheet);
            Batch::collect(fresh, &paths, budget)
        };
        let work = move |budget: &Budget| collect(budget).map_err(|error| error.to_string());
        self.start_job_of(JobKind::ListClass, id, "Listing the class", work, move |app, batch| {
            app.mark_batch(id, batch, class);
        });
    }

    fn mark_batch(&mut self, id: TabId, batch: Batch, class: PathBuf) {
        let Some(options) = self.marks_view(id).map(|view| view.options.clone()) else { return };
        let kind = JobKind::Mark(batch.size());
        let work = move |budget: &Budget| {
            let marks = batch.mark(&options, budget).map_err(|refusal| refusal.to_string())?;
            for text in marks.report().grid.rows.iter().flatten().chain(&marks.notices) {
                fonts::load_for(text);
            }
            Ok(marks)
        };
        self.start_job_of(kind, id, "Marking", work, move |app, mut marks| {
            let Some(tab) = app.tabs.get_mut(id) else { return };
            let Content::Marks(view) = &mut tab.content else { return };
            tab.title = format!("{} marks", title_of(&class));
            // Points may have been changed meanwhile.
            if let Some(sheet) = view.current_sheet() {
                marks.sheet.copy_changes_from(sheet);
            }
            view.class = Some(class);
            view.marks = Some(marks.into());
            view.is_out_of_date = false;
            // What went wrong before is past.
            tab.notices.clear();
        });
    }

    fn open_answer(&mut self, id: TabId, row: usize, place: usize) {
        let Some(view) = self.marks_view(id) else { return };
        let Some(marks) = &view.marks else { return };
        let options = view.options.clone();
        let mark = marks.rows[row].marks[place].clone();
        let problem = marks.sheet.problems[place].clone();
        let Some(file) = mark.file.clone() else { return };
        let title = if marks.is_by_student() {
            format!("{}, {}", marks.rows[row].name, problem.name)
        } else {
            title_of(file.name().as_ref())
        };
        let work = move |budget: &Budget| {
            let opened = mark.open(&file, &problem, &options, budget);
            let loaded = opened.and_then(|opened| Loaded::of(opened, options.reading, budget));
            let Loaded { mut document, mut notice } =
                loaded.map_err(|fault| fault.in_file(file.shown.as_ref()).to_string())?;
            // It may have been given the reference's symbols, which Ctrl+S must not write into the student's file.
            document.file.imported = file.path().map(PathBuf::from);
            if let Some(notice) = &mut notice
                && file.path().is_none()
            {
                // There is no file to read again in another way.
                notice.offer = None;
            }
            let mut view = MachineView::new(document);
            view.reference = Some(Reference::new(problem.name, problem.reference, None));
            if let Some(word) = mark.comparison.wrongly_accepted.or(mark.comparison.wrongly_rejected) {
                view.runner.run(word);
            }
            Ok((view, notice))
        };
        self.start_job("Opening", work, |app, (view, notice)| app.add_machine(title, view, notice));
    }

    fn save_feedback(&mut self, id: TabId, parent: PathBuf) {
        let Some(marks) = self.marks_view(id).and_then(|view| view.marks.clone()) else { return };
        let folder = if parent.ends_with("feedback") { parent } else { parent.join("feedback") };
        let work = move |_: &Budget| feedback::save(&marks, &folder).map_err(|error| error.to_string());
        self.start_job_of(JobKind::Export, id, "Saving the feedback", work, |app, done| app.confirm(done));
    }

    pub(super) fn save_scheme(&mut self, id: TabId, then: Option<Action>) {
        let Some(sheet) = self.marks_view(id).and_then(|view| view.current_sheet().cloned()) else { return };
        let Some(path) = sheet.scheme_path() else { return };
        let done = format!("Saved {}", path.display());
        let work = move |_: &Budget| sheet.save_scheme(&path).map_err(|error| error.to_string());
        self.start_job_of(JobKind::Export, id, "Saving the points", work, move |app, has_other_changes| {
            if let Some(marks) = app.marks_view(id).and_then(|view| view.marks.as_mut()) {
                Arc::make_mut(marks).sheet.count_as_saved();
            }
            app.confirm(done);
            if let Some(then) = then {
                then(app);
            }
            if has_other_changes {
                app.mark_again(id);
            }
        });
    }
}
