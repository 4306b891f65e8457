//! Asking for a path: through the system's dialog where there is one, and otherwise in the window.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, TryRecvError};

use egui::Ui;

use super::{Dialog, buttons};
use crate::app::App;
use crate::app::host::{self, Picked, Wanted};
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets;
use crate::format::Format;
use crate::platform::{IN_BROWSER, files};

type Continuation = Box<dyn FnOnce(&mut App, Vec<PathBuf>) + Send>;

pub(in crate::app) struct PathRequest {
    title: &'static str,
    wanted: Wanted,
    text: String,
    then: Continuation,
    system: Option<Receiver<Picked>>,
    /// The existing file that the user has been warned of.
    replacing: Option<PathBuf>,
    trouble: Option<String>,
    /// The dialog that asked for the path, to which cancelling leads back.
    pub(super) asked_by: Option<Box<Dialog>>,
}

impl PathRequest {
    fn new(title: &'static str, wanted: Wanted, text: String, then: Continuation) -> Self {
        Self { title, wanted, text, then, system: None, replacing: None, trouble: None, asked_by: None }
    }

    fn for_one(
        title: &'static str,
        wanted: Wanted,
        text: String,
        then: impl FnOnce(&mut App, PathBuf) + Send + 'static,
    ) -> Self {
        Self::new(title, wanted, text, Box::new(|app, mut paths| then(app, paths.swap_remove(0))))
    }

    pub(in crate::app) fn open(
        title: &'static str,
        then: impl FnOnce(&mut App, Vec<PathBuf>) + Send + 'static,
    ) -> Self {
        Self::new(title, Wanted::Files, String::new(), Box::new(then))
    }

    pub(in crate::app) fn folder(title: &'static str, then: impl FnOnce(&mut App, PathBuf) + Send + 'static) -> Self {
        Self::for_one(title, Wanted::Folder, String::new(), then)
    }

    pub(in crate::app) fn zip(title: &'static str, then: impl FnOnce(&mut App, PathBuf) + Send + 'static) -> Self {
        Self::for_one(title, Wanted::Zip, String::new(), then)
    }

    pub(in crate::app) fn save(
        title: &'static str,
        suggestion: PathBuf,
        then: impl FnOnce(&mut App, PathBuf) + Send + 'static,
    ) -> Self {
        let extension = Format::for_path(&suggestion).map_or("ron", Format::extension);
        Self::for_one(title, Wanted::Destination(extension), suggestion.to_string_lossy().into(), then)
    }

    /// Goes on with the paths, unless the user must first be told something. `warned` is true of the system's dialog.
    fn accept(mut self, mut paths: Vec<PathBuf>, mut warned: bool, app: &mut App) -> Option<Dialog> {
        let path = &mut paths[0];
        if let Wanted::Destination(extension) = self.wanted {
            if Format::for_path(path).is_err() && !path.is_dir() {
                path.add_extension(extension);
                warned = false;
            }
            self.text = path.to_string_lossy().into();
            if path.is_file() && !warned && self.replacing.as_ref() != Some(path) {
                self.replacing = Some(path.clone());
                return Some(Dialog::Path(self));
            }
        }
        self.trouble = match self.wanted {
            Wanted::Files | Wanted::Folder | Wanted::Zip if !files::exists(path) => {
                Some("There is nothing at this path.".into())
            }
            Wanted::Files | Wanted::Destination(_) if path.is_dir() => {
                Some("This is a folder; add the name of a file.".into())
            }
            _ => None,
        };
        if self.trouble.is_some() {
            return Some(Dialog::Path(self));
        }
        app.later(|app| (self.then)(app, paths));
        None
    }

    fn typed_path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches('"');
        text.strip_prefix("~/").zip(std::env::home_dir()).map_or(text.into(), |(rest, home)| home.join(rest))
    }

    fn show_waiting(mut self, ui: &mut Ui) -> Option<Dialog> {
        ui.label("Choose in the system's file dialog.");
        let names: &[&str] = if IN_BROWSER { &["Cancel"] } else { &["Type a path instead", "Cancel"] };
        match buttons(ui, names) {
            Some("Cancel") => return Dialog::Path(self).cancelled(),
            Some(_) => self.system = None,
            None => {}
        }
        Some(Dialog::Path(self))
    }

    pub(super) fn show(mut self, ui: &mut Ui, app: &mut App) -> Option<Dialog> {
        ui.heading(self.title);
        if let Some(system) = &self.system {
            match system.try_recv() {
                Ok(Picked::Chosen(paths)) => {
                    self.system = None;
                    return self.accept(paths, true, app);
                }
                Ok(Picked::Cancelled) => return Dialog::Path(self).cancelled(),
                Ok(Picked::NoDialog) | Err(TryRecvError::Disconnected) => self.system = None,
                Err(TryRecvError::Empty) => return self.show_waiting(ui),
            }
        }
        let advice = match self.wanted {
            _ if IN_BROWSER => "Name the file. It goes to the browser's downloads.",
            Wanted::Folder => "Type the path of the folder.",
            _ => "Type the path of the file.",
        };
        widgets::faint(ui, advice);
        if ui.memory(|memory| memory.focused().is_none()) {
            widgets::focus_field(ui.ctx(), egui::Id::new("Path"), &self.text, true);
        }
        let field = widgets::line(ui, "Path", &mut self.text, "", ui.available_width());
        if field.changed() {
            self.replacing = None;
            self.trouble = None;
        }
        if let Some(text) = self.trouble.as_deref().or(self.replacing.as_ref().map(|_| "This file exists. Replace it?"))
        {
            ui.colored_label(Colours::of(ui).warning(), text);
        }
        let main = match self.wanted {
            Wanted::Destination(_) if self.replacing.is_some() => "Replace",
            Wanted::Destination(_) => "Save",
            Wanted::Files | Wanted::Folder | Wanted::Zip => "Open",
        };
        match buttons(ui, &[main, "Cancel"]) {
            Some("Cancel") => Dialog::Path(self).cancelled(),
            Some(_) if !self.text.trim().is_empty() => {
                let path = self.typed_path();
                self.accept(vec![path], false, app)
            }
            _ => Some(Dialog::Path(self)),
        }
    }
}

impl App {
    pub(in crate::app) fn ask_path(&mut self, mut request: PathRequest) {
        if self.system_dialogs {
            request.system =
                Some(host::pick(&self.workers, request.title, request.wanted, request.text.clone().into()));
        }
        self.dialog = Some(Dialog::Path(request));
    }
}
