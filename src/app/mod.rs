//! The window. It decides nothing about automata: it shows documents, and passes commands down.

#[cfg(feature = "bench")]
pub(crate) mod bench;
mod command;
mod host;
mod machine;
mod shell;
mod study;
#[cfg(test)]
mod tests;
mod ui;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

use egui::Ui;
pub(crate) use host::run;

use self::command::keys;
use self::command::request::Shell;
use self::machine::MachineView;
use self::machine::canvas::{Canvas, Gesture};
use self::shell::content::Content;
use self::shell::dialog::Dialog;
use self::shell::export::choice::Choice;
use self::shell::panes::Panes;
use self::study::present;
use self::ui::pacing::Pacer;
use self::ui::{paint, signs, theme, widgets};
use crate::automaton::Budget;
use crate::platform::IN_BROWSER;
use crate::platform::background::Workers;
use crate::platform::folders::Folders;
use crate::text::capitalized;
use crate::workspace::document::Document;
use crate::workspace::expression::TypedExpression;
use crate::workspace::jobs::{Job, JobKind, Jobs};
use crate::workspace::notice::{Notice, Tone};
use crate::workspace::preferences::{Preferences, ThemeChoice};
use crate::workspace::recovery::{Leftovers, Message, Recovery};
use crate::workspace::tabs::{Tab, TabId, Tabs};
use crate::workspace::task::Task;

/// In seconds: how long edits gather before they are copied for recovery.
const RECOVERY_DELAY: f64 = 0.6;

/// How the shell goes on after a dialog or a job. Views never make one: they ask with a `Request`.
type Action = Box<dyn FnOnce(&mut App) + Send>;

struct App {
    ctx: egui::Context,
    workers: Rc<Workers>,
    tabs: Tabs<Content>,
    panes: Panes,
    jobs: Jobs<Action>,
    /// What dialogs have left to do once the frame is drawn.
    deferred: Vec<Action>,
    waiting_for_save: Vec<(TabId, Action)>,
    last_exports: BTreeMap<TabId, (Choice, PathBuf)>,
    /// Those of the tabs that were closed, the latest last.
    closed_files: Vec<PathBuf>,
    window_title: String,
    dialog: Option<Dialog>,
    /// A short confirmation, and when it was given.
    toast: Option<(String, f64)>,
    presenting: bool,
    /// The regular expression that was last used, to be offered again.
    last_expression: TypedExpression,
    /// The user has answered for all unsaved work, so the window may close.
    quitting: bool,
    preferences: Preferences,
    stored_preferences: Preferences,
    recovery: Recovery,
    /// Whether to try the system's file dialogs before our own.
    system_dialogs: bool,
    /// The host's. Tests put another in its place, to leave the desktop's clipboard alone.
    copy_image: fn(&egui::Context, egui::ColorImage) -> Result<(), String>,
    pacer: Pacer,
    /// How many of the figures' faces egui has been given.
    faces: usize,
}

impl App {
    fn new(ctx: &egui::Context, folders: Folders) -> Self {
        theme::install_style(ctx);
        let preferences = Preferences::load(&folders.preferences);
        let leftovers = Leftovers::find(&folders.recovery);
        let waker = ctx.clone();
        let wake = move || waker.request_repaint();
        let mut app = Self {
            ctx: ctx.clone(),
            workers: Rc::new(Workers::new(wake.clone())),
            tabs: Tabs::new(),
            panes: Panes::default(),
            jobs: Jobs::new(),
            deferred: Vec::new(),
            waiting_for_save: Vec::new(),
            last_exports: BTreeMap::new(),
            closed_files: Vec::new(),
            window_title: String::new(),
            dialog: None,
            toast: None,
            presenting: false,
            last_expression: TypedExpression::default(),
            quitting: false,
            stored_preferences: preferences.clone(),
            preferences,
            recovery: Recovery::start(folders, wake),
            system_dialogs: false,
            copy_image: host::copy_image,
            pacer: Pacer::default(),
            faces: theme::install_fonts(ctx),
        };

        app.apply_theme();
        app.tell_all(Tone::Warning, &leftovers.troubles);
        if leftovers.snapshots.is_empty() {
            app.recovery.send(Message::Discard(leftovers));
        } else if IN_BROWSER {
            // Leaving a page is no crash, so the work comes back unasked.
            app.restore(leftovers);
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

    fn tab(&self) -> &Tab<Content> {
        self.tabs.current()
    }

    fn tab_mut(&mut self) -> &mut Tab<Content> {
        self.tabs.current_mut()
    }

    fn with_machine(&mut self, action: impl FnOnce(&mut MachineView)) {
        if let Some(view) = self.tab_mut().content.machine_mut() {
            action(view);
        }
    }

    fn with_document(&mut self, action: impl FnOnce(&mut Document)) {
        self.with_machine(|view| action(&mut view.document));
    }

    fn with_canvas(&mut self, action: impl FnOnce(&mut Canvas, &mut Document)) {
        self.with_machine(|view| action(&mut view.canvas, &mut view.document));
    }

    fn later(&mut self, action: impl FnOnce(&mut App) + Send + 'static) {
        self.deferred.push(Box::new(action));
    }

    /// Ends what is half done: typed text is kept, and a drag is abandoned.
    fn end_input(&mut self) {
        self.with_canvas(|canvas, document| {
            document.commit_draft();
            canvas.abandon_gesture(document);
        });
    }

    /// Also takes the keyboard from any field of the tab.
    fn leave_tab(&mut self) {
        self.end_input();
        self.leave_field();
    }

    fn leave_field(&self) {
        if self.dialog.is_none() {
            self.ctx.memory_mut(|memory| memory.stop_text_input());
        }
    }

    fn show_tab(&mut self, id: TabId) {
        if id != self.tab().id {
            self.leave_tab();
            self.tabs.show(id);
        }
    }

    fn add_tab(&mut self, title: String, content: Content) -> &mut Tab<Content> {
        self.leave_tab();
        self.tabs.add(title, content)
    }

    fn add_machine(&mut self, title: String, view: MachineView, notice: Option<Notice>) {
        let tab = self.add_tab(title, Content::Machine(Box::new(view)));
        if let Some(notice) = notice {
            tab.notify(notice);
        }
    }

    fn new_tab(&mut self) {
        self.leave_tab();
        self.tabs.add_blank();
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
        // A result waits while a field has the keyboard, which should hold only for typing that begins after this.
        self.leave_field();
        self.start_job_of(JobKind::Compute, self.tab().id, title, work, done);
    }

    fn start_job_of<T: Send + 'static>(
        &mut self,
        kind: JobKind,
        tab: TabId,
        title: &str,
        work: impl FnOnce(&Budget) -> Result<T, String> + Send + 'static,
        done: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        let task = Task::start(&self.workers, |budget| {
            work(budget).map(|result| Box::new(|app: &mut App| done(app, result)) as Action)
        });
        self.jobs.add(Job { kind, title: title.into(), tab, began: self.now(), task });
    }

    fn in_gesture(&self) -> bool {
        self.tab().content.machine().is_some_and(|view| !matches!(view.canvas.gesture, Gesture::Idle))
    }

    fn collect_work(&mut self) {
        let is_typing = self.dialog.is_none() && self.ctx.text_edit_focused();
        let in_gesture = self.in_gesture();
        while let Some((job, result)) = self.jobs.take_finished(&self.tabs, is_typing || in_gesture) {
            // A dialog is about the tab behind it, so what arrives meanwhile opens in the background.
            let behind_dialog = (self.dialog.is_some() && !job.kind.writes_file()).then(|| self.tab().id);
            match result {
                Ok(action) => action(self),
                Err(cause) => {
                    self.stop_quitting();
                    self.fail(&format!("{}: {cause}", job.title));
                }
            }
            if let Some(id) = behind_dialog {
                self.show_tab(id);
            }
        }
        self.resume_after_writes();
        while let Ok(trouble) = self.recovery.troubles.try_recv() {
            self.fail(&capitalized(&trouble));
        }
    }

    /// Brings each badge up to date with the tab that it follows.
    fn follow_references(&mut self) {
        let updated =
            |tab: &Tab<Content>| Some((tab.id, tab.content.machine()?.reference.as_ref()?.updated(&self.tabs)?));
        let updates: Vec<_> = self.tabs.iter().filter_map(updated).collect();
        for (id, reference) in updates {
            if let Some(view) = self.tabs.get_mut(id).and_then(|tab| tab.content.machine_mut()) {
                view.reference = Some(reference);
            }
        }
    }

    /// Sends what has changed to the recovery files within this many seconds.
    fn update_recovery(&mut self, delay: f64) {
        let now = self.now();
        let kept = if self.quitting { [].iter() } else { self.tabs.iter() };
        if let Some(remaining) = self.recovery.update(kept, now, delay) {
            self.ctx.request_repaint_after_secs(remaining as f32 + 0.02);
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

    /// Whether a dialog or a menu is open. `Context::any_popup_open` would know only of menus drawn in this frame so far.
    fn is_covered(&self) -> bool {
        self.dialog.is_some() || egui::Popup::is_any_open(&self.ctx)
    }

    fn shell(&self) -> Shell {
        let focused = self.ctx.memory(|memory| memory.focused());
        let on_canvas = self.tab().content.machine().and_then(|view| view.canvas.focus).map(egui::Id::new);
        Shell {
            status: self.status(),
            covered: self.is_covered(),
            typing: self.ctx.text_edit_focused(),
            control_focused: focused.is_some() && focused != on_canvas,
            workers: self.workers.clone(),
            requests: Vec::new(),
        }
    }

    /// Holds back the events that should wait for the next frame.
    fn pace(&mut self, events: &mut Vec<egui::Event>) {
        if self.pacer.pace(events, self.ctx.text_edit_focused()) {
            self.ctx.request_repaint();
        }
    }

    /// What must go on while the window is minimized, when no frame is drawn and the clock of the input stands still.
    fn work_unseen(&mut self) {
        self.take_close_request();
        self.update_recovery(0.0);
    }

    fn show(&mut self, ui: &mut Ui) {
        self.update_fonts();
        self.collect_work();
        self.take_dropped_files();
        self.take_close_request();
        self.follow_window();

        signs::begin_frame(&self.ctx);
        if !self.presenting
            && !self.is_covered()
            && let Some(id) = self.panes.pressed(&self.ctx)
            && id != self.tab().id
        {
            // Two selections on the screen would leave in doubt which one a key is for.
            self.with_document(|document| document.select(None));
            self.show_tab(id);
        }
        self.follow_sources();
        self.follow_references();
        let mut shell = self.shell();
        if self.presenting {
            let slide = self.tabs.current_mut().content.slide(ui, &self.workers);
            present::show(ui, slide, &mut shell);
        } else {
            self.show_chrome(ui, &mut shell);
        }
        self.show_dialog(&mut shell);
        keys::take_shortcuts(&self.ctx, &mut shell);
        if !shell.requests.is_empty() || !self.deferred.is_empty() {
            self.ctx.request_repaint();
        }
        for action in std::mem::take(&mut self.deferred) {
            action(self);
        }
        for request in shell.requests {
            self.handle(request);
        }
        // An edit of this frame is followed at once, whether or not another frame comes.
        self.follow_sources();
        widgets::drop_stray_focus(&self.ctx);
        self.update_recovery(RECOVERY_DELAY);
        self.remember_open_files();
        if self.preferences != self.stored_preferences {
            self.stored_preferences = self.preferences.clone();
            self.recovery.send(Message::Preferences(self.preferences.clone()));
        }
        if crate::figure::fonts::loaded().len() > self.faces {
            self.ctx.request_repaint();
        }
    }
}

/// Also on the way out of a panic, so that the very last edit is kept.
impl Drop for App {
    fn drop(&mut self) {
        self.update_recovery(0.0);
    }
}
