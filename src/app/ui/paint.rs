//! The display list, painted by egui.

use egui::epaint::{PathShape, PathStroke, TextShape};
use egui::{Color32, FontId, Id, Pos2, Rect, Sense, Shape, Stroke, Ui};
use kurbo::{BezPath, PathEl, Point};

use super::camera::Camera;
use super::theme::{self, Colours};
use super::widgets;
use crate::figure::{Group, Mark, Palette, Pen, Picture, Placed, fonts};

/// Smaller text cannot be read, so it is left out.
pub(in crate::app) const LEAST_TEXT: f64 = 4.5;
/// On the screen: the thinnest line, the shortest dash, and how far the pieces of a curve may stray from it.
const LEAST_WIDTH: f64 = 0.8;
const LEAST_DASH: f64 = 2.0;
const TOLERANCE: f64 = 0.08;
/// A longer line, which is mostly off the screen, gets longer dashes and not more of them.
const LONGEST_DASHED: f32 = 8000.0;

/// Where the window keeps how many of the figures' faces egui has been given.
pub(in crate::app) fn installed_faces() -> Id {
    Id::new("installed faces")
}

pub(in crate::app) struct Brush<'a> {
    ctx: &'a egui::Context,
    pub(in crate::app) camera: Camera,
    palette: Palette,
    /// How many of the figures' faces egui has been given.
    faces: usize,
    least_text: f64,
    pub(in crate::app) shapes: Vec<Shape>,
}

impl<'a> Brush<'a> {
    pub(in crate::app) fn new(ctx: &'a egui::Context, camera: Camera, palette: Palette) -> Self {
        Self {
            ctx,
            camera,
            palette,
            faces: ctx.data(|data| data.get_temp(installed_faces())).unwrap_or(0),
            least_text: LEAST_TEXT,
            shapes: Vec::new(),
        }
    }

    /// The path on the screen, and whether it is closed.
    fn flattened(&self, path: &BezPath) -> (Vec<Pos2>, bool) {
        let mut points = Vec::<Pos2>::with_capacity(32);
        let mut closed = false;
        kurbo::flatten(path, self.camera.reach(TOLERANCE), |element| {
            if element == PathEl::ClosePath {
                closed = true;
            }
            // egui cannot find the direction of a line between two points that coincide.
            if let Some(next) = element.end_point().map(|point| self.camera.screen(point))
                && points.last().is_none_or(|last| last.distance_sq(next) > 0.01)
            {
                points.push(next);
            }
        });
        if closed && points.len() > 1 && points[0].distance_sq(points[points.len() - 1]) < 0.1 {
            points.pop();
        }
        (points, closed)
    }

    /// The stroke's width is on the screen.
    pub(in crate::app) fn path(&mut self, path: &BezPath, fill: Color32, stroke: Stroke) {
        let (points, closed) = self.flattened(path);
        let closed = closed && points.len() > 2;
        let fill = if closed { fill } else { Color32::TRANSPARENT };
        self.shapes.push(PathShape { points, closed, fill, stroke: PathStroke::from(stroke) }.into());
    }

    fn stroke(&self, pen: Pen) -> Stroke {
        Stroke::new((pen.width * self.camera.zoom).max(LEAST_WIDTH) as f32, theme::colour(self.palette, pen.ink))
    }

    fn dashed_path(&mut self, path: &BezPath, stroke: Stroke, dashes: [f64; 2]) {
        let (mut points, closed) = self.flattened(path);
        if closed && let Some(&first) = points.first() {
            points.push(first);
        }
        let stretch = (Rect::from_points(&points).size().length() / LONGEST_DASHED).max(1.0);
        let [dash, gap] = dashes.map(|length| (length * self.camera.zoom).max(LEAST_DASH) as f32 * stretch);
        self.shapes.extend(Shape::dashed_line(&points, stroke, dash, gap));
    }

    pub(in crate::app) fn mark(&mut self, mark: &Mark) {
        match mark {
            Mark::Text { text, ink } => self.text(text, theme::colour(self.palette, *ink)),
            Mark::Shape { path, fill, pen } => {
                let fill = fill.map_or(Color32::TRANSPARENT, |ink| theme::colour(self.palette, ink));
                let stroke = pen.map_or(Stroke::NONE, |pen| self.stroke(pen));
                if let Some(dashes) = pen.and_then(Pen::dashes) {
                    self.path(path, fill, Stroke::NONE);
                    self.dashed_path(path, stroke, dashes);
                } else {
                    self.path(path, fill, stroke);
                }
            }
        }
    }

    /// egui shapes each word again, and it starts where the figure's metrics put it.
    pub(in crate::app) fn text(&mut self, placed: &Placed, colour: Color32) {
        let size = placed.size * self.camera.zoom;
        if size < self.least_text {
            return;
        }
        let camera = self.camera;
        let on_screen = |point: Point| camera.screen(placed.origin + point.to_vec2() * placed.size);
        for run in placed.text.runs.iter().filter(|run| run.shaped.ink.is_some()) {
            let face = if run.face < self.faces { run.face } else { fonts::SIGNS };
            // Few distinct sizes keep the font atlas small while zooming.
            let font = FontId::new(((size * run.size * 2.0).round() / 2.0) as f32, theme::face_family(face));
            let galley = self.ctx.fonts_mut(|fonts| fonts.layout_no_wrap(run.text.clone(), font, Color32::PLACEHOLDER));
            let baseline =
                galley.rows.first().and_then(|row| Some(row.pos.y + row.glyphs.first()?.pos.y)).unwrap_or(0.0);
            let corner = on_screen(run.offset.to_point()) - egui::vec2(0.0, baseline);
            self.shapes.push(TextShape::new(corner, galley, colour).into());
        }
        for rule in &placed.text.rules {
            let ends = [rule.x0, rule.x1].map(|x| on_screen(Point::new(x, rule.center().y)));
            let width = (rule.height() * size).max(LEAST_WIDTH) as f32;
            self.shapes.push(Shape::line_segment(ends, Stroke::new(width, colour)));
        }
    }

    pub(in crate::app) fn groups(&mut self, groups: &[Group]) {
        for mark in groups.iter().flat_map(|group| &group.marks) {
            self.mark(mark);
        }
    }

    pub(in crate::app) fn picture(&mut self, picture: &Picture) {
        let visible = self.camera.visible().inflate(20.0, 20.0);
        let bounds = |mark: &Mark| match mark {
            Mark::Shape { path, .. } => path.control_box(),
            Mark::Text { text, .. } => text.bounds(),
        };
        for mark in picture.marks() {
            if bounds(mark).overlaps(visible) {
                self.mark(mark);
            }
        }
    }

    pub(in crate::app) fn finish(self, ui: &Ui) {
        ui.painter_at(self.camera.frame).extend(self.shapes);
    }
}

/// Paints a picture as large as the frame allows.
pub(in crate::app) fn fitted(ui: &Ui, picture: &Picture, frame: Rect, palette: Palette, most_zoom: f64) {
    let mut camera = Camera { frame, ..Camera::default() };
    camera.fit(picture.bounds, egui::Vec2::ZERO, most_zoom);
    let mut brush = Brush::new(ui.ctx(), camera, palette);
    // In a small view of a page, text that cannot be read still shows that it is there.
    brush.least_text = 1.5;
    brush.picture(picture);
    brush.finish(ui);
}

/// A picture that can be scrolled, zoomed and dragged, but not edited. Returns the point that was clicked.
pub(in crate::app) fn pane(
    ui: &mut Ui,
    name: &str,
    camera: &mut Camera,
    picture: &Picture,
    frame: Rect,
    most_zoom: f64,
) -> Option<Point> {
    let response = ui.interact(frame, Id::new(name), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Image, true, name));
    camera.resize(frame);
    if camera.fitted {
        camera.fit(picture.bounds, egui::Vec2::splat(10.0), most_zoom);
    }
    camera.follow_wheel(ui);
    if response.dragged() {
        camera.pan(response.drag_delta());
    }
    let mut brush = Brush::new(ui.ctx(), *camera, Colours::of(ui).palette);
    brush.picture(picture);
    brush.finish(ui);
    if !camera.fitted {
        let corner = Rect::from_min_size(frame.right_top() + egui::vec2(-36.0, 6.0), egui::Vec2::splat(28.0));
        let mut ui = ui.new_child(egui::UiBuilder::new().max_rect(corner).id_salt(name));
        camera.fitted = widgets::icon_button(&mut ui, widgets::icon::CORNERS_OUT, "Fit").clicked();
    }
    if response.clicked() { response.interact_pointer_pos().map(|pos| camera.world(pos)) } else { None }
}
