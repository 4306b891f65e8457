//! Which part of the world a pane shows.

use egui::{Pos2, Rect, Ui, emath::TSTransform};
use kurbo::Point;

pub(in crate::app) const MOST_ZOOM: f64 = 5.0;
const LEAST_ZOOM: f64 = 0.001;

pub(in crate::app) fn pos(point: Point) -> Pos2 {
    Pos2::new(point.x as f32, point.y as f32)
}

pub(in crate::app) fn point(pos: Pos2) -> Point {
    Point::new(pos.x.into(), pos.y.into())
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::app) struct Camera {
    /// The point of the world in the middle of the frame.
    pub(in crate::app) centre: Point,
    pub(in crate::app) zoom: f64,
    pub(in crate::app) frame: Rect,
    /// Until the user moves the view, it is fitted again whenever its frame changes.
    pub(in crate::app) fitted: bool,
}

impl Default for Camera {
    fn default() -> Self {
        Self { centre: Point::ORIGIN, zoom: 1.0, frame: Rect::ZERO, fitted: true }
    }
}

impl Camera {
    pub(in crate::app) fn from_transform(screen_from_world: TSTransform, frame: Rect) -> Self {
        Self {
            centre: point(screen_from_world.inverse() * frame.center()),
            zoom: screen_from_world.scaling.into(),
            frame,
            fitted: false,
        }
    }

    #[inline]
    pub(in crate::app) fn screen(&self, world: Point) -> Pos2 {
        self.frame.center() + pos(((world - self.centre) * self.zoom).to_point()).to_vec2()
    }

    pub(in crate::app) fn world(&self, screen: Pos2) -> Point {
        self.centre + (point(screen) - point(self.frame.center())) / self.zoom
    }

    pub(in crate::app) fn screen_rect(&self, world: kurbo::Rect) -> Rect {
        Rect::from_min_max(self.screen(world.origin()), self.screen(Point::new(world.x1, world.y1)))
    }

    pub(in crate::app) fn visible(&self) -> kurbo::Rect {
        kurbo::Rect::from_points(self.world(self.frame.min), self.world(self.frame.max))
    }

    /// The length in the world of this many points on the screen.
    pub(in crate::app) fn reach(&self, points: f64) -> f64 {
        points / self.zoom
    }

    pub(in crate::app) fn fit(&mut self, bounds: kurbo::Rect, margin: egui::Vec2, most_zoom: f64) {
        let room = (self.frame.size() - 2.0 * margin).max(self.frame.size() / 2.0);
        let zoom = (f64::from(room.x) / bounds.width().max(1.0)).min(f64::from(room.y) / bounds.height().max(1.0));
        self.centre = bounds.center();
        self.zoom = zoom.clamp(LEAST_ZOOM, most_zoom);
        self.fitted = true;
    }

    /// Takes a new frame, and returns whether the view should be fitted to it. Otherwise nothing moves on the screen.
    pub(in crate::app) fn resize(&mut self, frame: Rect) -> bool {
        let changed = frame != self.frame;
        let had_frame = self.frame != Rect::ZERO;
        if changed && had_frame {
            self.centre = self.world(frame.center());
        }
        self.frame = frame;
        changed && self.fitted
    }

    pub(in crate::app) fn pan(&mut self, by: egui::Vec2) {
        self.centre -= point(by.to_pos2()).to_vec2() / self.zoom;
        self.fitted = false;
    }

    pub(in crate::app) fn zoom_about(&mut self, fixed: Pos2, factor: f64) {
        let anchor = self.world(fixed);
        self.zoom = (self.zoom * factor).clamp(LEAST_ZOOM, MOST_ZOOM);
        self.pan(fixed - self.screen(anchor));
    }

    /// Pans as little as it takes to show this.
    pub(in crate::app) fn reveal(&mut self, bounds: kurbo::Rect) {
        let inner = self.frame.shrink(24.0);
        let shown = self.screen_rect(bounds);
        let by = (inner.min - shown.min).max(egui::Vec2::ZERO) + (inner.max - shown.max).min(egui::Vec2::ZERO);
        if by != egui::Vec2::ZERO && self.frame != Rect::ZERO {
            self.pan(by);
        }
    }

    /// The wheel scrolls; with Ctrl, or by a pinch, it zooms at the pointer. Two fingers do both.
    pub(in crate::app) fn follow_wheel(&mut self, ui: &Ui) {
        if let Some(fingers) = ui.input(|input| input.multi_touch()) {
            if self.frame.contains(fingers.start_pos) {
                self.pan(fingers.translation_delta);
                self.zoom_about(fingers.center_pos, fingers.zoom_delta.into());
            }
            return;
        }
        if !ui.rect_contains_pointer(self.frame) {
            return;
        }
        let Some(pointer) = ui.input(|input| input.pointer.hover_pos()) else { return };
        let zoom = ui.input(|input| input.zoom_delta());
        let scroll = ui.input(|input| input.smooth_scroll_delta());
        if zoom != 1.0 {
            self.zoom_about(pointer, zoom.into());
        } else if scroll != egui::Vec2::ZERO {
            self.pan(scroll);
        }
    }
}
