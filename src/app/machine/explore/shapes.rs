//! States and edges for egui_graphs, drawn as the canvas draws them.

use std::sync::Arc;

use egui::emath::TSTransform;
use egui::{Pos2, Shape};
use egui_graphs::{DisplayEdge, DisplayNode, DrawContext, EdgeProps, Node, NodeProps};
use petgraph::Directed;

use crate::app::ui::camera::{Camera, point, pos};
use crate::app::ui::paint::Brush;
use crate::app::ui::theme::Colours;
use crate::diagram::{Edge, State};
use crate::figure::geometry::Body;
use crate::figure::sketch::{Course, Wire};
use crate::figure::{EdgeShape, Glow, Group, Ink, Mark, Pen, Role, StateShape};

/// Below this zoom a double rim cannot be made out, so accepting states are filled and starts get a ring.
const LEAST_DETAILED_ZOOM: f32 = 0.2;
/// How far outside its rim a state can be grabbed.
const REACH: f64 = 4.0;

pub(super) struct NodeData {
    pub(super) state: State,
    pub(super) shape: StateShape,
    pub(super) is_centre: bool,
}

pub(super) struct EdgeData {
    pub(super) edge: Edge,
    pub(super) shape: EdgeShape,
}

// egui_graphs clones the data of every node and edge in each frame, hence the `Arc`s.
pub(super) type Graph = egui_graphs::Graph<Arc<NodeData>, Arc<EdgeData>, Directed, u32, NodeView, EdgeView>;
pub(super) type GraphNode = Node<Arc<NodeData>, Arc<EdgeData>, Directed, u32, NodeView>;

fn painted(groups: &[Group], context: &DrawContext) -> Vec<Shape> {
    let origin = context.meta.canvas_to_screen_pos(Pos2::ZERO);
    let screen_from_world = TSTransform::new(origin.to_vec2(), context.meta.zoom);
    let camera = Camera::from_transform(screen_from_world, context.painter.clip_rect());
    let mut brush = Brush::new(context.ctx, camera, Colours::new(context.ctx.theme()).palette);
    brush.groups(groups);
    brush.shapes
}

#[derive(Clone)]
pub(super) struct NodeView {
    data: Arc<NodeData>,
    pub(super) body: Body,
    is_lit: bool,
}

impl NodeView {
    /// Marks for accepting and start states that keep their size on the screen.
    fn marks_for_distance(&self, zoom: f32) -> Group {
        let pixel = 1.0 / f64::from(zoom);
        let mut marks = Vec::new();
        if self.data.state.accepting {
            marks.push(Mark::fill(self.body.outline(0.0), Ink::Accent));
        }
        if self.data.state.start {
            marks.push(Mark::stroke(self.body.outline(5.0 * pixel), Pen::solid(Ink::Line, 1.5 * pixel)));
        }
        Group { role: Role::Other, marks }
    }
}

impl From<NodeProps<Arc<NodeData>>> for NodeView {
    fn from(props: NodeProps<Arc<NodeData>>) -> Self {
        Self {
            body: Body { centre: point(props.location()), ..props.payload.shape.body },
            is_lit: props.hovered || props.dragged || props.payload.is_centre,
            data: props.payload,
        }
    }
}

impl DisplayNode<Arc<NodeData>, Arc<EdgeData>, Directed, u32> for NodeView {
    fn closest_boundary_point(&self, direction: egui::Vec2) -> Pos2 {
        pos(self.body.centre) + direction.normalized() * self.body.bounds().width() as f32 / 2.0
    }

    fn shapes(&mut self, context: &DrawContext) -> Vec<Shape> {
        let NodeData { state, shape, .. } = &*self.data;
        let body = self.body;
        let name = shape.name.clone().on_line(body.centre);
        let start = state.start.then(|| Wire::new([0; 2], [body; 2], Course::Start, 180.0, None));
        let moved = StateShape { body, name, caption: None, start, start_text: None };
        let mut groups = Vec::new();
        moved.draw(state, self.is_lit.then_some(Glow::Live), &mut groups);
        if context.meta.zoom < LEAST_DETAILED_ZOOM {
            groups.push(self.marks_for_distance(context.meta.zoom));
        }
        painted(&groups, context)
    }

    fn update(&mut self, props: &NodeProps<Arc<NodeData>>) {
        *self = props.clone().into();
    }

    fn is_inside(&self, pos: Pos2) -> bool {
        self.body.distance(point(pos)) < REACH
    }
}

#[derive(Clone)]
pub(super) struct EdgeView(Arc<EdgeData>);

impl From<EdgeProps<Arc<EdgeData>>> for EdgeView {
    fn from(props: EdgeProps<Arc<EdgeData>>) -> Self {
        Self(props.payload)
    }
}

impl DisplayEdge<Arc<NodeData>, Arc<EdgeData>, Directed, u32, NodeView> for EdgeView {
    fn shapes(&mut self, from: &GraphNode, to: &GraphNode, context: &DrawContext) -> Vec<Shape> {
        let EdgeData { edge, shape } = &*self.0;
        let bodies = [from, to].map(|node| Body { centre: point(node.location()), ..node.display().body });
        let course = shape.wire.course;
        let wire = Wire::new([0; 2], bodies, course, course.angles()[0], Some(shape.label.extent()));
        let mut groups = Vec::new();
        EdgeShape::new(wire, shape.label.clone()).draw(edge, from.hovered().then_some(Glow::Live), &mut groups);
        painted(&groups, context)
    }

    fn update(&mut self, _: &EdgeProps<Arc<EdgeData>>) {}

    fn is_inside(&self, _: &GraphNode, _: &GraphNode, _: Pos2) -> bool {
        false
    }
}
