//! The frame around a tab: toolbar, tab strip, status line, and what floats over the content.

mod notices;
mod status;
mod tabs;
mod toolbar;

use egui::{Align, CentralPanel, Frame, Layout, Panel, Rect, Ui};

use super::document::Document;
use super::tab::Content;
use super::theme::Colours;
use super::{App, Shell, menus};

fn from_the_right<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    ui.with_layout(Layout::right_to_left(Align::Center), content).inner
}

impl App {
    pub(super) fn show_chrome(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let colours = Colours::of(ui);
        Panel::top("toolbar").frame(colours.bar(8, 6)).show_separator_line(false).show(ui, |ui| {
            egui::MenuBar::new().ui(ui, |ui| {
                menus::bar(ui, shell);
                ui.reset_style();
                from_the_right(ui, |ui| toolbar::show(ui, shell));
            });
        });
        Panel::top("tabs")
            .frame(colours.bar(8, 0))
            .exact_size(34.0)
            .show(ui, |ui| from_the_right(ui, |ui| self.tab_strip(ui, shell)));
        Panel::bottom("status")
            .frame(colours.bar(14, 0))
            .exact_size(28.0)
            .show(ui, |ui| ui.horizontal_centered(|ui| self.status_line(ui)));
        let id = self.tab().id;
        let central = CentralPanel::default().frame(Frame::new().fill(colours.paper)).show(ui, |ui| {
            ui.push_id(id, |ui| match &mut self.tabs[self.current].content {
                Content::Machine(document) => document.show_all(ui, shell),
                Content::Walk(view) => view.show(ui, shell),
                Content::Practice(view) => view.show(ui, shell),
                Content::Marks(marks) => marks.show(ui, shell),
            })
        });
        self.float(ui, central.inner.inner, shell);
    }
}

impl Document {
    /// Returns the area that notices may float over.
    fn show_all(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
        let colours = Colours::of(ui);
        if shell.status.preferences.inspector {
            let most = (ui.available_width() * 0.6).max(300.0);
            Panel::right("inspector")
                .frame(colours.bar(0, 0))
                .default_size(364.0)
                .size_range(280.0..=most)
                .show(ui, |ui| self.show_inspector(ui, shell));
        }
        self.refresh();
        Panel::bottom("run").frame(colours.bar(12, 8)).exact_size(72.0).show(ui, |ui| self.show_run_bar(ui, shell));
        if self.reference.is_some() {
            Panel::top("reference").frame(colours.bar(12, 5)).show(ui, |ui| self.show_reference(ui));
        }
        if self.runner.tree_shown {
            Panel::right("tree")
                .frame(Frame::new())
                .default_size(ui.available_width() * 0.4)
                .min_size(160.0)
                .show(ui, |ui| self.show_tree(ui));
        }
        if self.origin.as_ref().is_some_and(|origin| origin.shown) {
            Panel::left("source")
                .frame(Frame::new())
                .default_size(ui.available_width() * 0.4)
                .min_size(160.0)
                .show(ui, |ui| self.show_origin(ui));
        }
        let frame = ui.available_rect_before_wrap();
        if self.explore.is_some() {
            self.show_explore(ui, frame, shell);
        } else if self.large {
            self.show_large(ui, shell);
        } else {
            self.show_canvas(ui, frame, shell);
        }
        frame
    }
}
