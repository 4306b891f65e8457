//! What is around the views: toolbar, tabs, status line, notices and dialogs, and carrying out commands.

pub(super) mod content;
pub(super) mod dialog;
mod execute;
pub(super) mod export;
mod files;
mod marking;
mod notices;
mod operate;
pub(super) mod panes;
mod progress;
mod purpose;
mod results;
mod status;
mod tabs;
mod toolbar;

use egui::{CentralPanel, Frame, Panel, Ui};

use super::App;
use super::command::menus;
use super::command::request::Shell;
use super::ui::theme::Colours;
use super::ui::widgets;

impl App {
    pub(super) fn show_chrome(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let colours = Colours::of(ui);
        Panel::top("toolbar").frame(colours.bar(8, 6)).show_separator_line(false).show(ui, |ui| {
            egui::MenuBar::new().ui(ui, |ui| {
                menus::bar(ui, shell);
                ui.reset_style();
                widgets::from_the_right(ui, |ui| toolbar::show(ui, shell));
            });
        });
        Panel::top("tabs")
            .frame(colours.bar(8, 0))
            .exact_size(34.0)
            .show(ui, |ui| widgets::from_the_right(ui, |ui| tabs::show(ui, &self.tabs, shell)));
        Panel::bottom("status").frame(colours.bar(14, 0)).exact_size(28.0).show(ui, |ui| {
            ui.horizontal_centered(|ui| status::show(ui, self.tabs.current(), &mut self.jobs, &mut self.toast))
        });
        let central = CentralPanel::default()
            .frame(Frame::new().fill(colours.paper))
            .show(ui, |ui| self.panes.show(ui, &mut self.tabs, shell));
        notices::show(ui, central.inner, self.tabs.current_mut(), shell);
    }
}
