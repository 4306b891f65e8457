//! Opening, saving, closing and the clipboard. Nothing here loses work without asking.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};

use egui::ViewportCommand;

use super::dialog::{Dialog, PathRequest};
use super::document::{Document, FileState};
use super::examples::Example;
use super::recovery::{Leftovers, Order};
use super::tab::{Content, Notice, Offer, Tab, TabId, Tone};
use super::{Action, App};
use crate::automaton::Budget;
use crate::diagram::Machine;
use crate::format::{self, Fault, Format, Reading, disk, native};

fn stamp(bytes: &[u8]) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(bytes)
}

pub(super) fn title_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// A file that is ready to become a tab.
pub(super) struct Loaded {
    pub(super) document: Box<Document>,
    notice: Option<Notice>,
}

impl Loaded {
    pub(super) fn from_file(
        path: &Path,
        reading: Reading,
        prepare: impl FnOnce(&mut Machine),
        budget: &Budget,
    ) -> Result<Self, String> {
        let bytes = disk::read(path).map_err(|error| error.to_string())?;
        let named = |fault: Fault| fault.in_file(path).to_string();
        let mut opened = format::read(&bytes, reading).map_err(named)?;
        prepare(&mut opened.machine);
        let mut document =
            Document::of(opened.machine, budget).map_err(|refusal| named(Fault::new(refusal.to_string())))?;
        if opened.native && !document.large {
            (document.file.path, document.file.stamp) = (Some(path.to_owned()), Some(stamp(&bytes)));
        } else {
            document.file.imported = Some(path.to_owned());
        }
        opened.notices.extend(reading.literal.then(|| "The labels are read as JFLAP reads them.".into()));
        let offer = (opened.doubtful || reading.literal).then_some(Offer::Reread { literal: !reading.literal });
        Ok(Self {
            document: Box::new(document),
            notice: Notice::of_all(Tone::Warning, &opened.notices).map(|notice| Notice { offer, ..notice }),
        })
    }
}

impl App {
    pub(super) fn add_loaded(&mut self, title: String, loaded: Loaded) {
        let tab = self.add_tab(title, Content::Machine(loaded.document));
        loaded.notice.into_iter().for_each(|notice| tab.notify(notice));
    }

    /// A `.ron` file that does not exist yet is an empty canvas to be saved there.
    pub(super) fn open_arguments(&mut self, paths: Vec<PathBuf>) {
        let is_new = |path: &PathBuf| {
            !path.exists() && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
        };
        let (new, existing): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_new);
        for path in new {
            let mut document = Box::new(Document::empty());
            document.file.path = Some(path.clone());
            self.add_tab(title_of(&path), Content::Machine(document));
        }
        self.open(existing);
    }

    pub(super) fn ask_to_open(&mut self) {
        self.ask_path(PathRequest::open("Open", App::open));
    }

    pub(super) fn open(&mut self, mut paths: Vec<PathBuf>) {
        paths.retain(|path| {
            let same =
                |own: &PathBuf| own.canonicalize().is_ok_and(|own| path.canonicalize().is_ok_and(|path| path == own));
            let open = self
                .tabs
                .iter()
                .find(|tab| tab.document().and_then(|document| document.file.path.as_ref()).is_some_and(same))
                .map(|tab| tab.id);
            open.inspect(|&id| self.show_tab(id)).is_none()
        });
        if paths.is_empty() {
            return;
        }
        let load = |budget: &Budget| {
            Ok(paths
                .into_iter()
                .map(|path| (Loaded::from_file(&path, Reading::default(), |_| {}, budget), path))
                .collect::<Vec<_>>())
        };
        self.start_job("Opening", load, |app, files| {
            let mut errors = Vec::new();
            for (loaded, path) in files {
                match loaded {
                    Ok(loaded) => {
                        app.preferences.remember(&path);
                        app.add_loaded(title_of(&path), loaded);
                    }
                    Err(error) => errors.push(error),
                }
            }
            app.tell_all(Tone::Error, &errors);
        });
    }

    /// The other reading takes the tab's place, unless that has been edited.
    pub(super) fn reread(&mut self, literal: bool) {
        let (id, Some(path)) =
            (self.tab().id, self.tab().document().and_then(|document| document.file.imported.clone()))
        else {
            return;
        };
        let title = title_of(&path);
        let load = move |budget: &Budget| Loaded::from_file(&path, Reading { literal }, |_| {}, budget);
        self.start_job("Opening", load, move |app, loaded| {
            app.add_loaded(title, loaded);
            if app.find_tab(id).is_some_and(|tab| !tab.is_unsaved()) {
                app.discard(id);
            }
        });
    }

    fn open_text(
        &mut self,
        job: &str,
        text: String,
        done: impl FnOnce(&mut App, Document, Vec<String>) + Send + 'static,
    ) {
        let read = move |budget: &Budget| {
            let opened = format::read(text.as_bytes(), Reading::default()).map_err(|fault| fault.to_string())?;
            Ok((Document::of(opened.machine, budget).map_err(|refusal| refusal.to_string())?, opened.notices))
        };
        self.start_job(job, read, |app, (document, notices)| done(app, document, notices));
    }

    pub(super) fn open_example(&mut self, example: &'static Example) {
        self.open_text("Opening", example.text.into(), |app, document, _| {
            _ = app.add_tab(example.name, Content::Machine(Box::new(document)))
        });
    }

    pub(super) fn copy(&mut self, cut: bool) {
        let ctx = self.ctx.clone();
        self.with_document(|document| {
            ctx.copy_text(native::write(&document.diagram().excerpt(&document.editor.selection)));
            if cut {
                document.delete();
            }
        });
    }

    pub(super) fn duplicate(&mut self) {
        if let Some(Err(cause)) = self
            .tab_mut()
            .document_mut()
            .map(|document| document.insert(&document.diagram().excerpt(&document.editor.selection)))
        {
            self.fail(&cause);
        }
    }

    /// Our own states join the drawing. A machine in any other format gets a tab of its own.
    pub(super) fn paste(&mut self, text: String) {
        self.settle();
        if let Some(own) = native::read_excerpt(&text)
            && let Some(document) =
                self.tab_mut().document_mut().filter(|document| !document.large && document.explore.is_none())
        {
            return document.insert(&own).unwrap_or_else(|cause| self.fail(&cause));
        }
        self.open_text("Pasting", text, |app, mut pasted, notices| {
            match app.tab_mut().document_mut().filter(|document| document.is_blank() && !pasted.large) {
                Some(document) => document.insert(pasted.diagram()).unwrap_or_default(),
                None => {
                    pasted.file.saved = None;
                    app.add_tab("Pasted", Content::Machine(Box::new(pasted)));
                }
            }
            app.tell_all(Tone::Warning, &notices);
        });
    }

    /// A path to offer for a file that comes from this tab.
    pub(super) fn suggestion(&self, tab: &Tab, extension: &str) -> PathBuf {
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

    /// `then` is done only once the tab is safely in a file of our own format.
    pub(super) fn save(&mut self, id: TabId, ask: bool, then: Option<Action>) {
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

    pub(super) fn save_to(&mut self, id: TabId, path: PathBuf, then: Option<Action>) {
        let Some(tab) = self.find_tab(id) else { return };
        let Some(document) = tab.document_mut() else { return };
        let foreign = Format::for_path(&path).is_ok_and(|format| format.extension() != "ron")
            && document.file.path.as_ref() != Some(&path);
        if foreign || document.large {
            return self.export_to(id, super::export::Choice::whole(&self.preferences), path);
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
        then.into_iter().for_each(|then| then(self));
    }

    pub(super) fn close(&mut self, id: TabId) {
        self.settle();
        if self.find_tab(id).is_some_and(|tab| tab.is_unsaved()) {
            self.show_tab(id);
            self.dialog = Some(Dialog::Unsaved { id, quitting: false });
        } else {
            self.discard(id);
        }
    }

    pub(super) fn discard(&mut self, id: TabId) {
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
    pub(super) fn quit(&mut self) {
        self.settle();
        if let Some(id) = self.tabs.iter().find(|tab| tab.is_unsaved()).map(|tab| tab.id) {
            self.show_tab(id);
            self.dialog = Some(Dialog::Unsaved { id, quitting: true });
        } else {
            self.quitting = true;
            self.ctx.send_viewport_cmd(ViewportCommand::Close);
        }
    }

    pub(super) fn restore(&mut self, mut leftovers: Leftovers) {
        for snapshot in std::mem::take(&mut leftovers.snapshots) {
            match Document::of(Machine::Drawn(snapshot.diagram), &Budget::default()) {
                Ok(mut document) => {
                    // With no stamp, saving asks before it replaces what is there now.
                    document.file = FileState { path: snapshot.path, ..FileState::default() };
                    self.add_tab(snapshot.title, Content::Machine(Box::new(document)));
                }
                Err(refusal) => return self.fail(&format!("{} cannot be restored: {refusal}", snapshot.title)),
            }
        }
        self.keep_work(true);
        self.keeper.order(Order::Discard(leftovers));
    }

    /// Dropped files, the close button, and the window's size and title.
    pub(super) fn take_window_events(&mut self) {
        let (dropped, viewport) = self.ctx.input(|input| {
            (input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect(), input.viewport().clone())
        });
        self.open(dropped);
        if viewport.close_requested() && !self.quitting {
            self.ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.quit();
        }
        if !self.presenting && viewport.fullscreen != Some(true) && viewport.maximized != Some(true) {
            self.preferences.window_size = self.ctx.content_rect().size().round().into();
        }
        let title = format!(
            "{}{} - Statecraft",
            crate::text::printable(&self.tab().title),
            if self.tab().is_unsaved() { " •" } else { "" }
        );
        if self.ctx.data_mut(|data| {
            std::mem::replace(data.get_temp_mut_or_default::<String>(egui::Id::new("title")), title.clone())
        }) != title
        {
            self.ctx.send_viewport_cmd(ViewportCommand::Title(title));
        }
    }
}
