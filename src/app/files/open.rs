//! Opening files and examples, each on a worker.

use std::path::{Path, PathBuf};

use super::{stamp, title_of};
use crate::app::App;
use crate::app::dialog::PathRequest;
use crate::app::document::Document;
use crate::app::examples::Example;
use crate::app::tab::{Content, Notice, Offer, Tone};
use crate::automaton::Budget;
use crate::diagram::Machine;
use crate::format::{self, Fault, Reading, disk};

/// A file that is ready to become a tab.
pub(in crate::app) struct Loaded {
    pub(in crate::app) document: Box<Document>,
    notice: Option<Notice>,
}

impl Loaded {
    pub(in crate::app) fn from_file(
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
    pub(in crate::app) fn add_loaded(&mut self, title: String, loaded: Loaded) {
        let tab = self.add_tab(title, Content::Machine(loaded.document));
        if let Some(notice) = loaded.notice {
            tab.notify(notice);
        }
    }

    /// A `.ron` file that does not exist yet is an empty canvas to be saved there.
    pub(in crate::app) fn open_arguments(&mut self, paths: Vec<PathBuf>) {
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

    pub(in crate::app) fn ask_to_open(&mut self) {
        self.ask_path(PathRequest::open("Open", App::open));
    }

    pub(in crate::app) fn open(&mut self, mut paths: Vec<PathBuf>) {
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
    pub(in crate::app) fn reread(&mut self, literal: bool) {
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

    pub(super) fn open_text(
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

    pub(in crate::app) fn open_example(&mut self, example: &'static Example) {
        self.open_text("Opening", example.text.into(), |app, document, _| {
            _ = app.add_tab(example.name, Content::Machine(Box::new(document)))
        });
    }
}
