//! Opening files and examples, each on a worker.

use std::path::{Path, PathBuf};

use crate::app::App;
use crate::app::machine::MachineView;
use crate::app::machine::reference::Reference;
use crate::app::shell::content::Content;
use crate::app::shell::dialog::{Dialog, PathRequest, PictureChooser};
use crate::automaton::Budget;
use crate::format::{Opened, Reading, disk};
use crate::text::cited;
use crate::workspace::document::Document;
use crate::workspace::examples::{Example, Exercise};
use crate::workspace::notice::Tone;
use crate::workspace::open::{Found, Loaded, title_of};
use crate::workspace::recovery::{Leftovers, Message};
use crate::workspace::tabs::{Tab, TabId};

impl App {
    pub(in crate::app) fn add_loaded(&mut self, title: String, loaded: Loaded) {
        let mut view = MachineView::new(loaded.document);
        if let Some((exercise, solution)) = Exercise::resume(view.document.diagram()) {
            view.reference = Some(Reference::of_exercise(exercise, solution));
        }
        self.add_machine(title, view, loaded.notice);
    }

    /// Gives a lone automaton to `take`, and shows several to choose from.
    pub(super) fn offer(
        &mut self,
        title: String,
        mut found: Found,
        take: fn(&mut App, String, Loaded),
    ) -> Result<(), String> {
        if found.len() == 1 {
            return found.remove(0).1.map(|loaded| take(self, title, loaded));
        }
        if self.dialog.is_some() {
            return Err(format!("{} holds several automata; open it by itself to choose among them", cited(&title)));
        }
        self.dialog = Some(Dialog::Pictures(PictureChooser::new(title, found)));
        Ok(())
    }

    /// A `.ron` file that does not exist yet is an empty canvas to be saved there. Without any, the last tabs come back.
    pub(in crate::app) fn open_arguments(&mut self, paths: Vec<PathBuf>) {
        if paths.is_empty() {
            return self.reopen_last_files();
        }
        let is_new = |path: &PathBuf| {
            !path.exists() && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
        };
        let (new, existing): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_new);
        for path in new {
            let mut document = Document::empty();
            document.file.path = Some(path.clone());
            self.add_tab(title_of(&path), document.into());
        }
        self.open(existing);
    }

    pub(in crate::app) fn ask_to_open(&mut self) {
        self.ask_path(PathRequest::open("Open", App::open));
    }

    /// The tab that Save writes to this file.
    fn tab_of(&self, path: &Path) -> Option<TabId> {
        let path = path.canonicalize().ok()?;
        let has_it = |tab: &&Tab<Content>| {
            let own = tab.document().and_then(|document| document.file.path.as_ref());
            own.is_some_and(|own| own.canonicalize().is_ok_and(|own| own == path))
        };
        self.tabs.iter().find(has_it).map(|tab| tab.id)
    }

    pub(in crate::app) fn open(&mut self, paths: Vec<PathBuf>) {
        let mut closed = Vec::new();
        for path in paths {
            match self.tab_of(&path) {
                Some(id) => self.show_tab(id),
                None => closed.push(path),
            }
        }
        if closed.is_empty() {
            return;
        }
        let load = |budget: &Budget| {
            let load_one = |path: PathBuf| {
                let bytes = disk::read(&path).map_err(|error| error.to_string());
                (bytes.and_then(|bytes| Loaded::all(&bytes, Some(&path), budget)), path)
            };
            Ok(closed.into_iter().map(load_one).collect::<Vec<_>>())
        };
        self.start_job("Opening", load, |app, files| {
            let mut errors = Vec::new();
            for (found, path) in files {
                match found.and_then(|found| app.offer(title_of(&path), found, App::add_loaded)) {
                    Ok(()) => app.preferences.remember(&path),
                    Err(error) => errors.push(error),
                }
            }
            app.tell_all(Tone::Error, &errors);
        });
    }

    /// Opens the copies that dead windows left, and then removes them.
    pub(in crate::app) fn restore(&mut self, leftovers: Leftovers) {
        let work = move |budget: &Budget| {
            let mut documents = Vec::new();
            for snapshot in &leftovers.snapshots {
                let restored = snapshot.restore(budget).map_err(|refusal| format!("{}: {refusal}", snapshot.title));
                documents.push((snapshot.title.clone(), Loaded { document: restored?, notice: snapshot.notice() }));
            }
            Ok((documents, leftovers))
        };
        self.start_job("Restoring", work, |app, (documents, leftovers)| {
            for (title, loaded) in documents {
                app.add_loaded(title, loaded);
            }
            app.update_recovery(0.0);
            app.recovery.send(Message::Discard(leftovers));
        });
    }

    /// The other reading takes the tab's place, unless that has been edited.
    pub(in crate::app) fn reread(&mut self, reading: Reading) {
        let id = self.tab().id;
        let Some(path) = self.tab().document().and_then(|document| document.file.imported.clone()) else { return };
        let title = title_of(&path);
        let load = move |budget: &Budget| Loaded::from_file(&path, reading, budget);
        self.start_job("Opening", load, move |app, loaded| {
            app.add_loaded(title, loaded);
            if app.tabs.get_mut(id).is_some_and(|tab| !tab.is_unsaved()) {
                app.discard(id);
            }
        });
    }

    pub(in crate::app) fn open_example(&mut self, example: &'static Example) {
        self.start_job("Opening", |budget| example.load(budget), |app, it| app.add_loaded(example.title.into(), it));
    }

    /// An attempt that is open already is shown, and checked again.
    pub(in crate::app) fn open_exercise(&mut self, exercise: &'static Exercise) {
        self.start_job(
            "Opening",
            move |budget| exercise.begin(budget),
            move |app, (document, solution)| {
                let is_attempt =
                    |tab: &&Tab<Content>| tab.document().is_some_and(|own| exercise.is_task_of(own.diagram()));
                match app.tabs.iter().find(is_attempt).map(|tab| tab.id) {
                    Some(id) => app.show_tab(id),
                    None => {
                        app.add_machine(format!("Exercise {}", exercise.number()), MachineView::new(document), None)
                    }
                }
                app.with_machine(|view| view.reference = Some(Reference::of_exercise(exercise, solution)));
            },
        );
    }

    /// What there was to say of its reading has been said in the dialog.
    pub(in crate::app) fn open_grammar(&mut self, opened: Opened) {
        let load = |budget: &Budget| Document::of(opened.machine, budget).map_err(|refusal| refusal.to_string());
        self.start_job("Opening", load, |app, mut document| {
            document.file.saved = None;
            app.add_tab(app.tabs.free_title("Grammar"), document.into());
        });
    }
}
