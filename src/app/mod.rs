//! The window. It decides nothing about automata: it shows documents, and passes commands down.

#[cfg(feature = "bench")]
pub(crate) mod bench;
mod beside;
mod camera;
mod canvas;
mod chrome;
mod commands;
mod dialog;
mod document;
mod examples;
mod explore;
mod export;
mod files;
mod inspector;
mod launch;
mod marks;
mod menus;
mod operate;
mod pacing;
mod paint;
mod player;
mod practice;
mod preferences;
mod present;
mod recovery;
mod reference;
mod run_bar;
mod steps;
mod tab;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;
mod worker;

use std::time::Duration;

use egui::Ui;
pub(crate) use launch::run;

use self::commands::{Command, Status};
use self::dialog::Dialog;
use self::document::Document;
use self::preferences::{Preferences, ThemeChoice};
use self::recovery::{Folders, Keeper, Leftovers, Order};
use self::tab::{Content, Notice, Tab, TabId, Tone};
use self::worker::Task;
use crate::automaton::Budget;
use crate::text::capitalized;

/// Something to do once the frame is drawn, when the whole app is free to be changed.
type Action = Box<dyn FnOnce(&mut App) + Send>;

/// What every part of the window may know of the rest, and its way to ask for changes.
struct Shell {
    status: Status,
    /// A dialog or a menu is open.
    covered: bool,
    /// A text field has the keyboard.
    typing: bool,
    /// Something other than the canvas has it.
    control_focused: bool,
    actions: Vec<Action>,
}

impl Shell {
    fn then(&mut self, action: impl FnOnce(&mut App) + Send + 'static) {
        self.actions.push(Box::new(action));
    }

    fn run(&mut self, command: &'static Command) {
        self.then(|app| command.execute(app));
    }
}

/// Work that the user asked for, and may cancel.
struct Job {
    title: String,
    /// The number of files that the progress counts up to; otherwise it counts states.
    total: Option<usize>,
    began: f64,
    task: Task<Result<Action, String>>,
}

struct App {
    ctx: egui::Context,
    /// Never empty.
    tabs: Vec<Tab>,
    current: usize,
    tabs_made: u32,
    jobs: Vec<Job>,
    dialog: Option<Dialog>,
    /// A short confirmation, and when it was given.
    toast: Option<(String, f64)>,
    presenting: bool,
    /// The regular expression that was last used, to be offered again.
    last_expression: String,
    /// The user has answered for all unsaved work, so the window may close.
    quitting: bool,
    preferences: Preferences,
    stored_preferences: Preferences,
    keeper: Keeper,
    /// When the changes that are not yet kept for recovery must be.
    keep_by: Option<f64>,
    /// Whether to try the system's file dialogs before our own.
    system_dialogs: bool,
    pacer: pacing::Pacer,
    /// How many of the figures' faces egui has been given.
    faces: usize,
}

impl App {
    fn new(ctx: &egui::Context, folders: Folders) -> Self {
        theme::install_style(ctx);
        let (preferences, leftovers) = (Preferences::load(&folders.preferences), Leftovers::find(&folders.recovery));
        let mut app = Self {
            ctx: ctx.clone(),
            tabs: Vec::new(),
            current: 0,
            tabs_made: 0,
            jobs: Vec::new(),
            dialog: None,
            toast: None,
            presenting: false,
            last_expression: String::new(),
            quitting: false,
            stored_preferences: preferences.clone(),
            preferences,
            keeper: Keeper::start(ctx, folders),
            keep_by: None,
            system_dialogs: false,
            pacer: pacing::Pacer::default(),
            faces: theme::install_fonts(ctx),
        };
        app.new_tab();
        app.apply_theme();
        app.tell_all(Tone::Warning, &leftovers.troubles);
        if leftovers.snapshots.is_empty() {
            app.keeper.order(Order::Discard(leftovers));
        } else {
            app.dialog = Some(Dialog::Recover(leftovers));
        }
        app
    }

    fn apply_theme(&self) {
        self.ctx.set_theme(match self.preferences.theme {
            ThemeChoice::System => egui::ThemePreference::System,
            ThemeChoice::Light => egui::ThemePreference::Light,
            ThemeChoice::Dark => egui::ThemePreference::Dark,
        });
    }

    fn now(&self) -> f64 {
        self.ctx.input(|input| input.time)
    }

    fn tab(&self) -> &Tab {
        &self.tabs[self.current]
    }

    fn tab_mut(&mut self) -> &mut Tab {
        &mut self.tabs[self.current]
    }

    fn find_tab(&mut self, id: TabId) -> Option<&mut Tab> {
        self.tabs.iter_mut().find(|tab| tab.id == id)
    }

    fn with_document(&mut self, action: impl FnOnce(&mut Document)) {
        if let Some(document) = self.tab_mut().document_mut() {
            action(document);
            document.refresh();
        }
    }

    /// Ends what is half done: typed text is kept, and a drag is abandoned.
    fn settle(&mut self) {
        if let Some(document) = self.tabs.get_mut(self.current).and_then(Tab::document_mut) {
            document.finish_inline();
            document.abandon_gesture();
            document.finish_fields(&self.ctx);
        }
    }

    fn leave_tab(&mut self) {
        self.settle();
        if self.dialog.is_none() {
            self.ctx.memory_mut(|memory| memory.stop_text_input());
        }
    }

    fn show_tab(&mut self, id: TabId) {
        if let Some(place) = self.tabs.iter().position(|tab| tab.id == id).filter(|&place| place != self.current) {
            self.leave_tab();
            self.current = place;
        }
    }

    fn add_tab(&mut self, title: impl Into<String>, content: Content) -> &mut Tab {
        self.leave_tab();
        let is_blank =
            matches!(&content, Content::Machine(document) if document.is_blank() && document.file.path.is_none());
        let notices = if !is_blank && self.tabs.get(self.current).is_some_and(Tab::is_blank) {
            self.tabs.remove(self.current).notices
        } else {
            Vec::new()
        };
        self.tabs_made += 1;
        self.tabs.push(Tab { id: TabId(self.tabs_made), title: title.into(), content, notices, last_export: None });
        self.current = self.tabs.len() - 1;
        self.tab_mut()
    }

    fn new_tab(&mut self) {
        let titles = std::iter::once("Untitled".to_owned()).chain((2..).map(|number| format!("Untitled {number}")));
        let title =
            titles.into_iter().find(|title| self.tabs.iter().all(|tab| tab.title != *title)).unwrap_or_default();
        self.add_tab(title, Content::Machine(Box::new(Document::empty())));
    }

    fn fail(&mut self, message: &str) {
        self.tab_mut().notify(Notice::new(Tone::Error, message));
    }

    fn tell_all(&mut self, tone: Tone, sentences: &[String]) {
        if let Some(notice) = Notice::of_all(tone, sentences) {
            self.tab_mut().notify(notice);
        }
    }

    fn confirm(&mut self, text: impl Into<String>) {
        self.toast = Some((text.into(), self.now()));
    }

    /// Does the work on a worker, and then `done` with its result. An error becomes a notice.
    fn start_job<T: Send + 'static>(
        &mut self,
        title: &str,
        work: impl FnOnce(&Budget) -> Result<T, String> + Send + 'static,
        done: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        let task = Task::start(&self.ctx, |budget| {
            work(budget).map(|result| Box::new(|app: &mut App| done(app, result)) as Action)
        });
        self.jobs.push(Job { title: title.into(), total: None, began: self.now(), task });
    }

    fn collect_work(&mut self) {
        let mut finished = Vec::new();
        self.jobs.retain(|job| {
            job.task.poll(Duration::ZERO).map(|result| finished.push((job.title.clone(), result))).is_none()
        });
        for (title, result) in finished {
            match result.and_then(|inner| inner) {
                Ok(action) => action(self),
                Err(cause) => self.fail(&format!("{title}: {cause}")),
            }
        }
        while let Ok(trouble) = self.keeper.troubles.try_recv() {
            self.fail(&capitalized(&trouble));
        }
    }

    /// New fonts reach egui a frame after they are set, and may not be used before that.
    fn update_fonts(&mut self) {
        self.ctx.data_mut(|data| data.insert_temp(paint::installed_faces(), self.faces));
        if crate::figure::fonts::loaded().len() > self.faces {
            self.faces = theme::install_fonts(&self.ctx);
            self.ctx.request_repaint();
        }
    }

    fn shell(&self) -> Shell {
        let focused = self.ctx.memory(|memory| memory.focused());
        let on_canvas = self.tab().document().and_then(|document| document.canvas.focus).map(egui::Id::new);
        Shell {
            status: Status::of(self),
            covered: self.dialog.is_some() || self.ctx.any_popup_open(),
            typing: self.ctx.text_edit_focused(),
            control_focused: focused.is_some() && focused != on_canvas,
            actions: Vec::new(),
        }
    }

    /// What must go on while the window is minimized, when no frame is drawn and the clock of the input stands still.
    fn work_unseen(&mut self) {
        self.take_close_request();
        self.keep_work(true);
    }

    fn show(&mut self, ui: &mut Ui) {
        self.update_fonts();
        // A dialog is about the tab behind it, so what arrives meanwhile opens in the background.
        let behind_dialog = self.dialog.is_some().then(|| self.tab().id);
        self.collect_work();
        self.take_dropped_files();
        behind_dialog.into_iter().for_each(|id| self.show_tab(id));
        self.take_close_request();
        self.follow_window();
        self.with_document(|_| {});
        self.follow_references();
        let mut shell = self.shell();
        if self.presenting {
            self.present(ui, &mut shell);
        } else {
            self.show_chrome(ui, &mut shell);
        }
        self.show_dialog(&mut shell);
        commands::take_shortcuts(&self.ctx, &mut shell);
        if !shell.actions.is_empty() {
            self.ctx.request_repaint();
        }
        shell.actions.into_iter().for_each(|action| action(self));
        widgets::drop_stray_focus(&self.ctx);
        self.keep_work(false);
        if self.preferences != self.stored_preferences {
            self.stored_preferences = self.preferences.clone();
            self.keeper.order(Order::Preferences(self.preferences.clone()));
        }
        if crate::figure::fonts::loaded().len() > self.faces {
            self.ctx.request_repaint();
        }
    }
}

/// Also on the way out of a panic, so that the very last edit is kept.
impl Drop for App {
    fn drop(&mut self) {
        self.keep_work(true);
    }
}
