//! Saving and closing. Nothing here loses work without asking.

use std::path::{Path, PathBuf};

use egui::ViewportCommand;

use super::{stamp, title_of};
use crate::app::dialog::{Dialog, PathRequest};
use crate::app::document::FileState;
use crate::app::export::{Choice, EXPORTING};
use crate::app::tab::{Tab, TabId, Tone};
use crate::app::{Action, App};
use crate::format::{Format, disk, native};

impl App {
    /// A path to offer for a file that comes from this tab.
    pub(in crate::app) fn suggestion(&self, tab: &Tab, extension: &str) -> PathBuf {
        let own = tab.document().and_then(|document| document.file.path.as_ref().or(document.file.imported.as_ref()));
        let folder = tab
            .last_export
            .as_ref()
            .map(|export| &export.1)
            .or(own)
            .or(self.preferences.recent.first())
            .and_then(|path| path.parent());
        let name: String =
            tab.title.chars().map(|c| if c.is_control() || "/\\:*?\"<>|".contains(c) { '_' } else { c }).collect();
        std::path::absolute(folder.unwrap_or(Path::new("")).join(format!("{name}.{extension}"))).unwrap_or_default()
    }

    pub(in crate::app) fn save_for_jflap(&mut self) {
        let (id, suggestion) = (self.tab().id, self.suggestion(self.tab(), "jff"));
        self.ask_path(PathRequest::save("Save for JFLAP", suggestion, move |app, path| app.save_to(id, path, None)));
    }

    /// `then` is done only once all of the tab is safely in a file.
    pub(in crate::app) fn save(&mut self, id: TabId, ask: bool, then: Option<Action>) {
        let Some((tab, document)) =
            self.tabs.iter().find(|tab| tab.id == id).and_then(|tab| Some((tab, tab.document()?)))
        else {
            return;
        };
        let Some(path) = document.file.path.clone().filter(|_| !ask) else {
            let suggestion = self.suggestion(tab, if document.large { "att" } else { "ron" });
            return self
                .ask_path(PathRequest::save("Save as", suggestion, move |app, path| app.save_to(id, path, then)));
        };
        if disk::read(&path).is_ok_and(|bytes| Some(stamp(&bytes)) != document.file.stamp) {
            self.dialog = Some(Dialog::Changed { id, path, then });
        } else {
            self.save_to(id, path, then);
        }
    }

    pub(in crate::app) fn save_to(&mut self, id: TabId, path: PathBuf, then: Option<Action>) {
        let Some(tab) = self.find_tab(id) else { return };
        let Some(document) = tab.document_mut() else { return };
        let extension = Format::for_path(&path).map_or("ron", Format::extension);
        if (extension != "ron" && document.file.path.as_ref() != Some(&path)) || document.large {
            // JFLAP's format keeps a drawing, so for a tab with no file of our own it can stand in for one.
            let version =
                Some(document.editor.version()).filter(|_| extension == "jff" && document.file.path.is_none());
            let (title, shown) = (title_of(&path), path.display().to_string());
            return self.export_to(id, Choice::whole(&self.preferences), path, move |app| {
                let Some(tab) = app.find_tab(id).filter(|_| version.is_some()) else { return };
                tab.title = title;
                if let Some(document) = tab.document_mut() {
                    document.file.saved = version;
                }
                let saved = !tab.is_unsaved();
                app.confirm(format!("Saved {shown}"));
                if let Some(then) = then.filter(|_| saved) {
                    then(app);
                }
            });
        }
        let text = native::write(document.diagram());
        if let Err(error) = disk::write(&path, text.as_bytes()) {
            return self.fail(&format!("Not saved. {error}"));
        }
        document.file = FileState {
            path: Some(path.clone()),
            stamp: Some(stamp(text.as_bytes())),
            saved: Some(document.editor.version()),
            imported: None,
        };
        tab.title = title_of(&path);
        tab.notices.retain(|notice| notice.tone != Tone::Error && notice.offer.is_none());
        self.preferences.remember(&path);
        self.confirm(format!("Saved {}", path.display()));
        if let Some(then) = then {
            then(self);
        }
    }

    pub(in crate::app) fn close(&mut self, id: TabId) {
        self.settle();
        if self.find_tab(id).is_some_and(|tab| tab.is_unsaved()) {
            self.show_tab(id);
            self.dialog = Some(Dialog::Unsaved { id, quitting: false });
        } else {
            self.discard(id);
        }
    }

    pub(in crate::app) fn discard(&mut self, id: TabId) {
        let Some(place) = self.tabs.iter().position(|tab| tab.id == id) else { return };
        let closed = self.tabs.remove(place);
        // Freeing a machine of millions of states takes a while.
        std::thread::spawn(move || drop(closed));
        self.current = self.current.saturating_sub(usize::from(place <= self.current));
        if self.tabs.is_empty() {
            self.new_tab();
        }
    }

    /// Asks about each unsaved tab in turn, and then closes the window.
    pub(in crate::app) fn quit(&mut self) {
        self.settle();
        if let Some(id) = self.tabs.iter().find(|tab| tab.is_unsaved()).map(|tab| tab.id) {
            self.show_tab(id);
            self.dialog = Some(Dialog::Unsaved { id, quitting: true });
        } else {
            self.quit_now();
        }
    }

    pub(in crate::app) fn quit_now(&mut self) {
        if self.jobs.iter().all(|job| job.title != EXPORTING) {
            return self.close_window();
        }
        self.dialog = Some(Dialog::Risk {
            title: "A file is still being written",
            text: "If you quit now, it will not be there.".into(),
            verb: "Quit anyway",
            then: Box::new(App::close_window),
        });
    }

    fn close_window(&mut self) {
        self.quitting = true;
        self.ctx.send_viewport_cmd(ViewportCommand::Close);
    }
}
