//! Presenting: the same slides that are exported, on the whole screen.

use egui::{CentralPanel, Frame, Key, Ui};

use super::tab::Content;
use super::theme::Colours;
use super::{App, Shell, paint};
use crate::operation::walk::Walk;

impl App {
    pub(super) fn set_presenting(&mut self, on: bool) {
        self.presenting = on && self.tab().document().is_none_or(|document| !document.large);
        self.ctx.send_viewport_cmd(egui::ViewportCommand::Fullscreen(self.presenting));
        self.ctx.memory_mut(|memory| memory.stop_text_input());
        if self.presenting {
            self.with_document(|document| document.runner.player.step = 0);
        }
    }

    pub(super) fn present(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let colours = Colours::of(ui);
        let picture = match &mut self.tabs[self.current].content {
            Content::Machine(document) => {
                document.runner.player.take_keys(ui);
                let run = document.update_run(ui.ctx()).ok().and(document.runner.frame());
                let slide = run.map(|(playback, frame)| {
                    Walk {
                        source: document.diagram().clone(),
                        result: None,
                        grid: None,
                        tape: playback.tape.clone(),
                        frames: Vec::new(),
                    }
                    .slide(frame, 1.0)
                });
                Some(slide.unwrap_or_else(|| document.scene.picture(document.diagram(), &document.highlights())))
            }
            Content::Walk(view) => {
                view.player.take_keys(ui);
                Some(view.walk.slide(&view.walk.frames[view.player.step], 1.0))
            }
            Content::Practice(view) => Some(view.practice.walk()).map(|walk| walk.slide(&walk.frames[0], 1.0)),
            Content::Marks(_) => None,
        };
        if picture.is_none() || ui.input(|input| input.key_pressed(Key::Escape)) {
            shell.then(|app| app.set_presenting(false));
        }
        CentralPanel::default().frame(Frame::new().fill(colours.paper)).show(ui, |ui| {
            let frame = ui.max_rect();
            if let Some(picture) = &picture {
                paint::fitted(ui, picture, frame.shrink(24.0), colours.palette, 4.0);
            }
            ui.painter().text(
                frame.right_bottom() - egui::vec2(12.0, 8.0),
                egui::Align2::RIGHT_BOTTOM,
                "Esc ends",
                egui::FontId::proportional(11.0),
                colours.faint.gamma_multiply(0.7),
            );
        });
    }
}
