//! The computation tree of the word that is run.

use std::sync::Arc;

use egui::{Rect, Ui};

use super::RunKey;
use crate::app::ui::camera::Camera;
use crate::app::ui::paint;
use crate::app::ui::theme::Colours;
use crate::automaton::Budget;
use crate::figure::{Picture, tree};
use crate::operation::walk::Playback;
use crate::platform::background::Workers;
use crate::text::capitalized;
use crate::workspace::document::Document;
use crate::workspace::task::Memo;

#[derive(Default)]
pub(super) struct TreePane {
    picture: Memo<RunKey, Picture>,
    camera: Camera,
}

impl TreePane {
    /// `row` is the level of the tree that the run has reached.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        key: RunKey,
        playback: &Arc<Playback>,
        row: Option<usize>,
        workers: &Workers,
    ) {
        let frame = ui.max_rect();
        let markup = document.markup();
        let prepare = || {
            let playback = playback.clone();
            move |_: &Budget| playback.tree_picture(markup, None)
        };
        match self.picture.get(workers, key, prepare) {
            Some(Ok(picture)) => {
                if let Some(row) = row {
                    let y = self.camera.screen(kurbo::Point::new(0.0, row as f64 * tree::ROW_PITCH)).y;
                    let rows = egui::Rangef::point(y).expand(32.0 * self.camera.zoom as f32);
                    let band = Rect::from_x_y_ranges(frame.x_range(), rows);
                    ui.painter_at(frame).rect_filled(band, 0.0, Colours::of(ui).wash);
                }
                paint::pane(ui, "Tree of the run", &mut self.camera, picture, frame, 1.0);
            }
            Some(Err(cause)) => {
                ui.put(frame.shrink(20.0), egui::Label::new(format!("{}.", capitalized(cause))).wrap());
            }
            None => {}
        }
    }
}
