//! A result's source, shown beside it. It is a copy, so it outlives edits to the source and the closing of its tab.

use egui::Ui;

use super::canvas::Target;
use crate::app::ui::camera::Camera;
use crate::app::ui::paint;
use crate::app::ui::theme::Colours;
use crate::automaton::minimize::Origins;
use crate::diagram::Item;
use crate::figure::{Glow, Highlights, Scene};
use crate::operation::Source;
use crate::operation::walk::light_states;
use crate::workspace::document::Document;

pub(in crate::app) struct Origin {
    pub(in crate::app) shown: bool,
    source: Source,
    scene: Scene,
    origins: Origins,
    /// The result's states had the ids below this; later ones were drawn by hand.
    made: usize,
    camera: Camera,
}

impl Origin {
    pub(in crate::app) fn new(source: &Source, origins: Origins, made: usize) -> Option<Self> {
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

    /// The source's states that the result's state under the pointer stands for, or else the selected ones.
    pub(in crate::app) fn highlights(&self, document: &Document, hover: Option<Target>) -> Highlights {
        let mut highlights = Highlights::new();
        let hovered = hover.and_then(Target::item).as_ref().and_then(Item::state);
        for id in hovered.map_or_else(|| document.selected_states(), |id| vec![id]) {
            if (id.0 as usize) < self.made {
                light_states(&mut highlights, &self.source.meaning, &(self.origins)(id.generated_from()), Glow::Live);
            }
        }
        highlights
    }

    pub(super) fn show(&mut self, ui: &mut Ui, highlights: &Highlights) {
        let frame = ui.available_rect_before_wrap();
        ui.expand_to_include_rect(frame);
        let Some(diagram) = &self.source.diagram else { return };
        let picture = self.scene.picture(diagram, highlights);
        paint::pane(ui, "Source", &mut self.camera, &picture, frame.shrink(6.0), 1.2);
        let title = format!("From {}", crate::text::cited(&self.source.name));
        ui.painter_at(frame).text(
            frame.min + egui::vec2(14.0, 12.0),
            egui::Align2::LEFT_TOP,
            title,
            egui::FontId::proportional(12.5),
            Colours::of(ui).faint,
        );
    }
}
