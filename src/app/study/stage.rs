//! A step in the window: its panes, which share the room as on a slide, and its caption.

use egui::{Align2, FontId, Rect, Sense, Stroke, StrokeKind, Ui, WidgetInfo, WidgetType, vec2};

use crate::app::ui::camera::{Camera, point, pos};
use crate::app::ui::paint;
use crate::app::ui::theme::Colours;
use crate::figure::slide::Placer;
use crate::figure::worked::{Hit, Markups, Phrase, Step};
use crate::figure::{Font, Picture};

const MOST_ZOOM: f64 = 1.25;
/// Above a pane's picture, for its title.
const TITLE_HEIGHT: f32 = 14.0;

/// Holds the step on show, so that its pictures are made once.
pub(in crate::app) struct Stage {
    pub(in crate::app) step: Step,
    pub(in crate::app) markups: Markups,
    pictures: Vec<Picture>,
    pub(in crate::app) cameras: Vec<Camera>,
    placer: Placer,
}

impl Stage {
    pub(super) fn new(step: Step, markups: Markups) -> Self {
        let pictures = step.pictures(markups, 1.0.into());
        Self { cameras: vec![Camera::default(); pictures.len()], step, markups, pictures, placer: Placer::default() }
    }

    /// A pane keeps its zoom for as long as it shows the same thing.
    pub(super) fn set(&mut self, step: Step) {
        let titles = |step: &Step| step.panes.iter().map(|pane| pane.title).collect::<Vec<_>>();
        if titles(&step) != titles(&self.step) {
            self.cameras = vec![Camera::default(); step.panes.len()];
        }
        self.pictures = step.pictures(self.markups, 1.0.into());
        self.step = step;
    }

    pub(super) fn slide(&mut self) -> Picture {
        self.step.slide(&mut self.placer, self.markups, 1.0.into())
    }

    /// Returns the number of the pane that was clicked, and what was hit in it.
    pub(super) fn show_panes(&mut self, ui: &mut Ui) -> Option<(usize, Hit)> {
        let colours = Colours::of(ui);
        let area = ui.available_rect_before_wrap().shrink(14.0);
        let placements = self.placer.place(&self.pictures, kurbo::Rect::from_points(point(area.min), point(area.max)));
        let mut clicked = None;
        for (number, (pane, placement)) in self.step.panes.iter().zip(placements).enumerate() {
            let corner = kurbo::Point::new(placement.frame.x1, placement.frame.y1);
            let mut frame = Rect::from_min_max(pos(placement.frame.origin()), pos(corner)).expand(4.0);
            ui.painter().rect_stroke(frame, 10.0, Stroke::new(1.0, colours.border), StrokeKind::Outside);
            let font = FontId::proportional(11.5);
            ui.painter().text(frame.min + vec2(10.0, 8.0), Align2::LEFT_TOP, pane.title, font, colours.faint);
            frame.min.y += TITLE_HEIGHT;
            let zoom = placement.scale.min(MOST_ZOOM);
            if let Some(point) =
                paint::pane(ui, pane.title, &mut self.cameras[number], &self.pictures[number], frame, zoom)
            {
                clicked = pane.exhibit.hit(self.markups, point).map(|hit| (number, hit));
            }
        }
        clicked
    }

    pub(super) fn show_caption(&self, ui: &mut Ui) {
        const HEIGHT: f32 = 50.0;
        self.show_phrase(ui, &self.step.caption, 17.0, vec2(ui.available_width(), HEIGHT));
    }

    /// Sets the phrase as the drawings are set, flush left in a space of this size.
    pub(super) fn show_phrase(&self, ui: &mut Ui, phrase: &Phrase, size: f64, space: egui::Vec2) {
        let (frame, response) = ui.allocate_exact_size(space, Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, phrase.to_string()));
        let room = kurbo::Size::new(space.x.into(), space.y.into());
        let picture = phrase.flush_left(self.markups, Font::default(), size, room);
        paint::fitted(ui, &picture, frame, Colours::of(ui).palette, 1.0);
    }
}
