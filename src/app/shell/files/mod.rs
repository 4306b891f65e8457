//! Tabs and their files.

mod clipboard;
mod links;
mod open;
mod save;
mod session;

use egui::ViewportCommand;

use crate::app::App;

impl App {
    pub(in crate::app) fn take_dropped_files(&mut self) {
        self.open(self.ctx.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect()));
    }

    pub(in crate::app) fn take_close_request(&mut self) {
        if self.quitting || !self.ctx.input(|input| input.viewport().close_requested()) {
            return;
        }
        self.quit();
        if !self.quitting {
            // The question must be seen, also when the request came from the task bar.
            for command in [ViewportCommand::CancelClose, ViewportCommand::Minimized(false), ViewportCommand::Focus] {
                self.ctx.send_viewport_cmd(command);
            }
        }
    }

    /// The window's size and title.
    pub(in crate::app) fn follow_window(&mut self) {
        let viewport = self.ctx.input(|input| input.viewport().clone());
        // The first size may not fit a small screen once the desktop has put its frame around it.
        let too_tall =
            viewport.outer_rect.zip(viewport.monitor_size).is_some_and(|(outer, screen)| outer.height() > screen.y);
        if too_tall && self.ctx.cumulative_frame_nr() < 5 {
            self.ctx.send_viewport_cmd(ViewportCommand::Maximized(true));
        }
        if !self.presenting && viewport.fullscreen != Some(true) && viewport.maximized != Some(true) {
            self.preferences.window_size = self.ctx.content_rect().size().round().into();
        }
        let title = format!(
            "{}{} - Statecraft",
            crate::text::printable(&self.tab().title),
            if self.tab().is_unsaved() { " •" } else { "" }
        );
        if title != self.window_title {
            self.window_title.clone_from(&title);
            self.ctx.send_viewport_cmd(ViewportCommand::Title(title));
        }
    }
}
