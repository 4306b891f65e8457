//! Saving and closing. Nothing here loses work without asking.

use std::path::{Path, PathBuf};

use egui::ViewportCommand;

use crate::app::shell::content::Content;
use crate::app::shell::dialog::{Dialog, PathRequest};
use crate::app::shell::export::choice::Choice;
use crate::app::{Action, App};
use crate::automaton::Budget;
use crate::format::Format;
use crate::platform::files;
use crate::workspace::document::Document;
use crate::workspace::jobs::JobKind;
use crate::workspace::notice::Tone;
use crate::workspace::open::title_of;
use crate::workspace::save::{Save, SaveResult};
use crate::workspace::tabs::{Tab, TabId};

impl App {
    /// A path to offer for a file that comes from this tab.
    pub(in crate::app) fn suggestion(&self, tab: &Tab<Content>, extension: &str) -> PathBuf {
        let exported = self.last_exports.get(&tab.id).map(|(_, path)| path.as_path());
        let recent = self.preferences.recent.first().map(PathBuf::as_path);
        let folder = exported.or(tab.file()).or(recent).and_then(Path::parent);
        let name: String =
            tab.title.chars().map(|c| if c.is_control() || "/\\:*?\"<>|".contains(c) { '_' } else { c }).collect();
        let path = folder.unwrap_or(Path::new("")).join(format!("{name}.{extension}"));
        files::lasting_path(&path).unwrap_or(path)
    }

    pub(in crate::app) fn save_for_jflap(&mut self) {
        let id = self.tab().id;
        let suggestion = self.suggestion(self.tab(), "jff");
        self.ask_path(PathRequest::save("Save for JFLAP", suggestion, move |app, path| app.save_to(id, path, None)));
    }

    /// `then` is done only once all of the tab is safely in a file.
    pub(in crate::app) fn save(&mut self, id: TabId, then: Option<Action>) {
        if self.jobs.is_saving(id) {
            return self.after_save(id, move |app| app.save(id, then));
        }
        if self.tabs.get(id).is_some_and(|tab| matches!(tab.content, Content::Marks(_))) {
            return self.save_scheme(id, then);
        }
        match self.tabs.get(id).and_then(Tab::document).and_then(|document| document.file.path.clone()) {
            Some(path) => self.start_save(id, path, false, then),
            None => self.save_as(id, then),
        }
    }

    pub(in crate::app) fn save_as(&mut self, id: TabId, then: Option<Action>) {
        let Some(tab) = self.tabs.get(id) else { return };
        let suggestion =
            self.suggestion(tab, if tab.document().is_some_and(Document::is_large) { "att" } else { "ron" });
        self.ask_path(PathRequest::save("Save as", suggestion, move |app, path| app.save_to(id, path, then)));
    }

    /// The user has agreed to replace whatever is at the path.
    pub(in crate::app) fn save_to(&mut self, id: TabId, path: PathBuf, then: Option<Action>) {
        if self.jobs.is_saving(id) {
            return self.after_save(id, move |app| app.save_to(id, path, then));
        }
        let Some(document) = self.tabs.get_mut(id).and_then(Tab::document_mut) else { return };
        let extension = Format::for_path(&path).map_or("ron", Format::extension);
        if !document.is_large() && (extension == "ron" || document.file.path.as_ref() == Some(&path)) {
            return self.start_save(id, path, true, then);
        }
        // JFLAP's format keeps a drawing, so for a tab with no file of our own it can stand in for one.
        let counts_as_saved = extension == "jff" && document.file.path.is_none();
        document.prepare_to_save();
        let version = document.version();
        self.export_to(id, Choice::whole(&self.preferences), path.clone(), move |app| {
            if counts_as_saved && let Some(document) = app.tabs.get_mut(id).and_then(Tab::document_mut) {
                document.file.saved = Some(version);
                app.confirm_saved(id, &path, then);
            }
        });
    }

    /// Two saves of one tab must not overtake each other, and closing it must know how its save has ended.
    fn after_save(&mut self, id: TabId, action: impl FnOnce(&mut App) + Send + 'static) {
        self.waiting_for_save.push((id, Box::new(action)));
    }

    fn start_save(&mut self, id: TabId, path: PathBuf, overwrite: bool, then: Option<Action>) {
        let Some(document) = self.tabs.get_mut(id).and_then(Tab::document_mut) else { return };
        let save = Save::of(document, &path);
        let work = move |budget: &Budget| Ok(save.write(overwrite, budget));
        self.start_job_of(JobKind::Save, id, "Saving", work, move |app, result| match result {
            SaveResult::Saved(file) => {
                let Some(tab) = app.tabs.get_mut(id) else { return };
                tab.notices.retain(|notice| notice.tone != Tone::Error && notice.offer.is_none());
                if let Some(document) = tab.document_mut() {
                    document.file = file;
                }
                app.preferences.remember(&path);
                // The list is not kept up while quitting.
                app.preferences.add_open_file(&path);
                app.confirm_saved(id, &path, then);
            }
            SaveResult::Refused(conflict) => {
                app.stop_quitting();
                if app.dialog.is_some() {
                    return app.fail(&format!("Not saved. Save again to decide about {}.", path.display()));
                }
                app.end_input();
                app.show_tab(id);
                app.dialog = Some(Dialog::Conflict { conflict, id, path, then });
            }
            SaveResult::Failed(cause) => {
                app.stop_quitting();
                app.fail(&format!("Not saved. {cause}"));
            }
        });
    }

    fn confirm_saved(&mut self, id: TabId, path: &Path, then: Option<Action>) {
        let Some(tab) = self.tabs.get_mut(id) else { return };
        tab.title = title_of(path);
        let was_edited_meanwhile = tab.is_unsaved();
        self.confirm(format!("Saved {}", path.display()));
        if !was_edited_meanwhile && let Some(then) = then {
            then(self);
        }
    }

    pub(in crate::app) fn close(&mut self, id: TabId) {
        self.end_input();
        if self.jobs.is_saving(id) {
            self.after_save(id, move |app| app.close(id));
        } else if self.tabs.get(id).is_some_and(Tab::is_unsaved) {
            self.show_tab(id);
            self.dialog = Some(Dialog::Unsaved { id, quitting: false });
        } else {
            self.discard(id);
        }
    }

    pub(in crate::app) fn close_others(&mut self) {
        let current = self.tab().id;
        let may_close = |tab: &&Tab<Content>| tab.id != current && !tab.is_unsaved() && !self.jobs.is_saving(tab.id);
        for id in self.tabs.iter().filter(may_close).map(|tab| tab.id).collect::<Vec<_>>() {
            self.discard(id);
        }
        let left = self.tabs.iter().len() - 1;
        if left > 0 {
            self.confirm(format!("Kept {} with unsaved changes", crate::text::counted(left, "tab")));
        }
    }

    pub(in crate::app) fn discard(&mut self, id: TabId) {
        self.last_exports.remove(&id);
        let closed = self.tabs.remove(id);
        self.closed_files.extend(closed.as_ref().and_then(Tab::file).map(Path::to_owned));
        // Freeing a machine of millions of states takes a while.
        self.workers.spawn(move || drop(closed));
    }

    /// Waits for the files that are being written, asks about each unsaved tab in turn, and then closes the window.
    pub(in crate::app) fn quit(&mut self) {
        self.end_input();
        if self.jobs.is_writing() {
            self.dialog = Some(Dialog::Writing);
        } else {
            self.quit_without_waiting();
        }
    }

    pub(in crate::app) fn quit_without_waiting(&mut self) {
        if let Some(id) = self.tabs.iter().find(|tab| tab.is_unsaved()).map(|tab| tab.id) {
            self.show_tab(id);
            self.dialog = Some(Dialog::Unsaved { id, quitting: true });
        } else {
            self.close_window();
        }
    }

    /// For when a file that quitting waits for is not written, which the user must see.
    pub(in crate::app) fn stop_quitting(&mut self) {
        self.dialog.take_if(|dialog| matches!(dialog, Dialog::Writing));
    }

    pub(in crate::app) fn close_window(&mut self) {
        self.quitting = true;
        self.ctx.send_viewport_cmd(ViewportCommand::Close);
    }

    /// Goes on with what waited for a file to be written.
    pub(in crate::app) fn resume_after_writes(&mut self) {
        if matches!(self.dialog, Some(Dialog::Writing)) && !self.jobs.is_writing() && self.waiting_for_save.is_empty() {
            self.dialog = None;
            self.quit();
        }
        if matches!(self.dialog, None | Some(Dialog::Writing))
            && let Some(place) = self.waiting_for_save.iter().position(|(id, _)| !self.jobs.is_saving(*id))
        {
            let (_, action) = self.waiting_for_save.remove(place);
            action(self);
            self.ctx.request_repaint();
        }
    }
}
