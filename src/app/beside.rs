//! A result's source, shown beside it. It is a copy, so it outlives edits to the source and the closing of its tab.

use egui::Ui;

use super::camera::Camera;
use super::document::Document;
use super::paint;
use super::theme::Colours;
use crate::automaton::minimize::Origins;
use crate::diagram::Item;
use crate::figure::{Glow, Highlights, Scene};
use crate::operation::Source;
use crate::operation::walk::light_states;

pub(super) struct Origin {
    pub(super) shown: bool,
    source: Source,
    scene: Scene,
    origins: Origins,
    /// The result's states had the ids below this; later ones were drawn by hand.
    made: usize,
    camera: Camera,
}

impl Origin {
    pub(super) fn new(source: &Source, origins: Origins, made: usize) -> Option<Self> {
        const MOST_SHOWN: usize = 500;
        let diagram = source.diagram.as_ref().filter(|diagram| diagram.states().len() <= MOST_SHOWN)?;
        Some(Self {
            shown: false,
            scene: Scene::of(diagram),
            source: source.clone(),
            origins,
            made,
            camera: Camera::default(),
        })
    }
}

impl Document {
    /// The source's states that the state under the pointer stands for, or else the selected ones.
    pub(super) fn lit_origins(&self) -> Highlights {
        let mut highlights = Highlights::new();
        let Some(origin) = &self.origin else { return highlights };
        let hovered = self.canvas.hover.and_then(|target| target.item()).as_ref().and_then(Item::state);
        for id in hovered
            .map_or_else(|| self.selected_states(), |id| vec![id])
            .into_iter()
            .filter(|id| (id.0 as usize) < origin.made)
        {
            light_states(&mut highlights, &origin.source.meaning, &(origin.origins)(id.0), Glow::Live);
        }
        highlights
    }

    pub(super) fn show_origin(&mut self, ui: &mut Ui) {
        let (highlights, frame) = (self.lit_origins(), ui.available_rect_before_wrap());
        ui.expand_to_include_rect(frame);
        let Some(origin) = &mut self.origin else { return };
        let Some(diagram) = &origin.source.diagram else { return };
        paint::pane(
            ui,
            "Source",
            &mut origin.camera,
            &origin.scene.picture(diagram, &highlights),
            frame.shrink(6.0),
            1.2,
        );
        let title = format!("From {}", crate::text::cited(&origin.source.name));
        ui.painter_at(frame).text(
            frame.min + egui::vec2(14.0, 12.0),
            egui::Align2::LEFT_TOP,
            title,
            egui::FontId::proportional(12.5),
            Colours::of(ui).faint,
        );
    }
}
