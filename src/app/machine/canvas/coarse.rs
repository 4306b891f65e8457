//! States and arrows as one plain mesh, which is far cheaper than egui's shapes when thousands are in view.

use egui::{Color32, Mesh, Pos2, Vec2};

use crate::app::ui::camera::Camera;
use crate::figure::geometry::{ARROW_LENGTH, ARROW_WING, Body, Route};

/// With so many edges in view, lines lose their soft edges, and with them two thirds of their triangles.
const FEWEST_HARD_EDGED: usize = 4000;
/// On the screen: the shortest piece of a curve, and the shortest arrowhead that is drawn.
const LEAST_SEGMENT: f32 = 6.0;
const LEAST_HEAD: f32 = 2.0;
/// A state with a smaller radius on the screen is a dot: it has four corners and no rim.
pub(super) const DOT_RADIUS: f32 = 3.0;
/// Twelve points on the unit circle. Every third makes a square.
const CIRCLE: [(f32, f32); 12] = [
    (0.71, -0.71),
    (0.97, -0.26),
    (0.97, 0.26),
    (0.71, 0.71),
    (0.26, 0.97),
    (-0.26, 0.97),
    (-0.71, 0.71),
    (-0.97, 0.26),
    (-0.97, -0.26),
    (-0.71, -0.71),
    (-0.26, -0.97),
    (0.26, -0.97),
];

pub(super) struct Coarse {
    pub(super) mesh: Mesh,
    camera: Camera,
    has_soft_edges: bool,
}

impl Coarse {
    pub(super) fn new(camera: Camera, edges_in_view: usize) -> Self {
        Self { mesh: Mesh::default(), camera, has_soft_edges: edges_in_view < FEWEST_HARD_EDGED }
    }

    /// A convex polygon, as a fan of triangles.
    fn polygon(&mut self, corners: impl IntoIterator<Item = Pos2>, fill: Color32) {
        let first = self.mesh.vertices.len() as u32;
        for corner in corners {
            self.mesh.colored_vertex(corner, fill);
        }
        for corner in first + 2..self.mesh.vertices.len() as u32 {
            self.mesh.add_triangle(first, corner - 1, corner);
        }
    }

    fn segment(&mut self, a: Pos2, b: Pos2, width: f32, ink: Color32) {
        let across = (b - a).normalized().rot90() * width;
        if !self.has_soft_edges {
            let half = across / 2.0;
            self.polygon([a + half, b + half, b - half, a - half], ink);
            return;
        }
        // Two strips that share the centre line, and fade from it to nothing.
        let first = self.mesh.vertices.len() as u32;
        self.mesh.colored_vertex(a, ink);
        self.mesh.colored_vertex(b, ink);
        for corner in [b + across, a + across, b - across, a - across] {
            self.mesh.colored_vertex(corner, Color32::TRANSPARENT);
        }
        self.mesh.indices.extend([0, 1, 2, 0, 2, 3, 0, 1, 4, 0, 4, 5].map(|corner| first + corner));
    }

    pub(super) fn arrow(&mut self, route: &Route, width: f32, ink: Color32) {
        let points = route.points();
        let tip = self.camera.screen(points[points.len() - 1]);
        // The ends of the last piece that was drawn.
        let mut from = self.camera.screen(points[0]);
        let mut to = from;
        for &point in &points[1..] {
            let next = self.camera.screen(point);
            if next == tip || next.distance_sq(to) > LEAST_SEGMENT * LEAST_SEGMENT {
                (from, to) = (to, next);
                self.segment(from, to, width, ink);
            }
        }
        let head = (ARROW_LENGTH * self.camera.zoom) as f32;
        if head > LEAST_HEAD {
            let back = (from - tip).normalized() * head;
            let wing = back.rot90() * ARROW_WING as f32;
            self.polygon([tip, tip + back + wing, tip + back - wing], ink);
        }
    }

    /// `radius` is on the screen.
    pub(super) fn body(&mut self, body: Body, radius: f32, fill: Color32) {
        let centre = self.camera.screen(body.centre);
        let stretch = (body.stretch * self.camera.zoom) as f32;
        let corners = CIRCLE.iter().step_by(if radius < DOT_RADIUS { 3 } else { 1 });
        self.polygon(corners.map(|&(x, y)| centre + Vec2::new(x * radius + x.signum() * stretch, y * radius)), fill);
    }
}
