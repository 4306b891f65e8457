//! The views of a machine. Each owns its own state, and is handed the document.

pub(super) mod canvas;
pub(super) mod explore;
pub(super) mod expression;
pub(super) mod inspector;
pub(super) mod pane_bar;
pub(super) mod reference;
pub(super) mod run_bar;
pub(super) mod selection;

use egui::{Frame, Id, Panel, Rect, Ui};

use self::canvas::Canvas;
use self::explore::Explore;
use self::inspector::Inspector;
use self::reference::Reference;
use self::run_bar::Runner;
use super::command::request::Shell;
use super::ui::theme::Colours;
use crate::app::command::entry::modifier_text;
use crate::diagram::Selection;
use crate::figure::{Glow, Highlights, Picture};
use crate::platform::background::Workers;
use crate::workspace::document::Document;
use crate::workspace::tabs::TabId;

/// A document and its views.
pub(super) struct MachineView {
    pub(super) document: Document,
    pub(super) canvas: Canvas,
    pub(super) runner: Runner,
    pub(super) inspector: Inspector,
    /// What corresponds here to that which is pointed at in a pane beside it.
    pub(super) corresponding: Selection,
    pub(super) reference: Option<Reference>,
    pub(super) explore: Option<Explore>,
}

impl MachineView {
    pub(super) fn new(document: Document) -> Self {
        Self {
            canvas: Canvas::of(&document),
            document,
            runner: Runner::default(),
            inspector: Inspector::default(),
            corresponding: Selection::new(),
            reference: None,
            explore: None,
        }
    }

    pub(super) fn shows_canvas(&self) -> bool {
        !self.document.is_large() && self.explore.is_none()
    }

    pub(super) fn toggle_explore(&mut self) {
        self.explore = self.explore.is_none().then(Explore::default);
    }

    /// What is pointed at in the inspector or in another pane, or else the run.
    pub(super) fn highlights(&self) -> Highlights {
        if !self.inspector.pointed.is_empty() {
            return self.inspector.pointed.clone();
        }
        if !self.corresponding.is_empty() {
            return self.corresponding.iter().map(|&item| (item, Glow::Live)).collect();
        }
        self.runner.highlights(&self.document)
    }

    /// After the document has followed its source, which gives its states other ids.
    pub(super) fn show_growth(&mut self, appeared: Selection) {
        self.runner.forget_start();
        self.canvas.show_growth(&self.document, appeared);
    }

    /// What the pointer and the keys can do now.
    pub(super) fn hint(&self, ctx: &egui::Context) -> String {
        if self.explore.is_some() {
            let ctrl = modifier_text(ctx, egui::Modifiers::COMMAND);
            format!("Drag states or the background · {ctrl}+wheel zooms · Double-click a state to centre on it")
        } else if self.document.is_large() {
            "Too large to draw: run, minimize, compare, export as text, or explore around a state".into()
        } else {
            self.canvas.hint(ctx, &self.document, self.runner.is_active())
        }
    }

    /// The step of the run that is on show, or else the drawing.
    pub(super) fn slide(&mut self, workers: &Workers) -> Picture {
        let diagram = self.document.diagram();
        self.runner.update(&self.document, workers);
        match self.runner.frame() {
            Some((playback, frame)) => playback.slide(diagram, frame),
            None => self.document.scene().picture(diagram, &self.highlights()),
        }
    }

    /// What stands around the drawing of the current tab.
    pub(super) fn show_panels(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let colours = Colours::of(ui);
        let document = &mut self.document;
        if shell.status.preferences.inspector {
            let most = (ui.available_width() * 0.6).max(300.0);
            Panel::right("inspector")
                .frame(colours.bar(0, 0))
                .default_size(364.0)
                .size_range(280.0..=most)
                .show(ui, |ui| self.inspector.show(ui, document, shell));
        }
        Panel::bottom("run")
            .frame(colours.bar(12, 8))
            .exact_size(self.runner.bar_height())
            .show(ui, |ui| self.runner.show_bar(ui, document, shell));
        if self.runner.shows_tree() {
            Panel::right("tree")
                .frame(Frame::new())
                .default_size(ui.available_width() * 0.4)
                .min_size(160.0)
                .show(ui, |ui| self.runner.show_tree(ui, document, &shell.workers));
        }
    }

    /// The bar that says whether the drawing agrees with its reference, if it has one.
    pub(super) fn show_reference(&mut self, ui: &mut Ui, tab: TabId, shell: &mut Shell) {
        let Some(reference) = &mut self.reference else { return };
        let panel = Panel::top(Id::new(("reference", tab))).frame(Colours::of(ui).bar(12, 5));
        if !panel.show(ui, |ui| reference.show(ui, &self.document, shell)).inner {
            self.reference = None;
        }
    }

    /// Returns the area that notices may float over.
    pub(super) fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
        self.canvas.refit |= self.document.poll_auto_layout(&shell.workers);
        let frame = ui.available_rect_before_wrap();
        if let Some(explore) = &mut self.explore {
            if !explore.show(ui, &self.document, shell) {
                self.explore = None;
            }
        } else if self.document.is_large() {
            self.inspector.show_large(ui, &mut self.document, shell);
        } else {
            let highlights = self.highlights();
            self.canvas.show(ui, &mut self.document, &mut self.runner, &highlights, shell);
        }
        frame
    }

    /// In a pane beside the current tab's. A press there makes it the current tab first.
    pub(super) fn show_unfocused(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
        let frame = ui.available_rect_before_wrap();
        self.explore = None;
        self.inspector.pointed.clear();
        if self.document.is_large() {
            self.inspector.show_large(ui, &mut self.document, shell);
        } else {
            let highlights = self.highlights();
            self.canvas.show_unfocused(ui, &self.document, &highlights, shell);
        }
        frame
    }
}
