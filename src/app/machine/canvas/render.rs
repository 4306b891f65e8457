//! Painting a diagram at a cost that follows what can be seen: with much in view, shapes become one plain mesh.

use kurbo::Rect;

use super::coarse::{Coarse, DOT_RADIUS};
use crate::app::ui::paint::{Brush, LEAST_TEXT};
use crate::app::ui::theme::{Colours, colour};
use crate::diagram::{Diagram, Edge, Item, State};
use crate::figure::geometry::RADIUS;
use crate::figure::{EdgeShape, Glow, Highlights, LABEL_SIZE, NAME_SIZE, Scene, StateShape, inks};

/// With more than this in view, states and edges lose their detail, and then their text.
const MOST_DETAILED: usize = 350;
const MOST_TEXTS: usize = 1200;
/// What lies this far outside the view may still reach into it, by an arrowhead or a glow.
const VIEW_MARGIN: f64 = 12.0;

struct VisibleEdge<'a> {
    edge: &'a Edge,
    shape: &'a EdgeShape,
    glow: Option<Glow>,
}

struct VisibleState<'a> {
    state: &'a State,
    shape: &'a StateShape,
    glow: Option<Glow>,
}

/// The states and edges that can be seen.
struct View<'a> {
    area: Rect,
    edges: Vec<VisibleEdge<'a>>,
    states: Vec<VisibleState<'a>>,
}

fn is_edge_in(area: Rect, shape: &EdgeShape) -> bool {
    let route = &shape.wire.route;
    // The quick tests come first.
    let line_enters =
        route.bounds.overlaps(area) && (area.contains(route.points()[0]) || route.distance_to_box(area, 1.0) == 0.0);
    line_enters || shape.wire.label.is_some_and(|label| label.overlaps(area))
}

impl<'a> View<'a> {
    fn of(area: Rect, diagram: &'a Diagram, scene: &'a Scene, highlights: &Highlights) -> Self {
        let glow = |item| highlights.get(&item).copied();
        let mut view = Self { area, edges: Vec::new(), states: Vec::new() };
        for ((&key, shape), edge) in scene.edges.iter().zip(diagram.edges().values()) {
            if is_edge_in(area, shape) {
                view.edges.push(VisibleEdge { edge, shape, glow: glow(Item::Edge(key)) });
            }
        }
        for ((&id, shape), state) in scene.states.iter().zip(diagram.states().values()) {
            if shape.bounds().overlaps(area) {
                view.states.push(VisibleState { state, shape, glow: glow(Item::State(id)) });
            }
        }
        view
    }

    fn paint_coarse_edges(&self, brush: &mut Brush, colours: Colours) {
        let zoom = brush.camera.zoom;
        // Lines fade as they crowd, which keeps the states in sight.
        let faded = colours.text.gamma_multiply((zoom as f32 * 1.5).clamp(0.12, 1.0));
        let mut coarse = Coarse::new(brush.camera, self.edges.len());
        coarse.mesh.reserve_vertices(8 * self.edges.len());
        for &VisibleEdge { edge, shape, glow } in &self.edges {
            if edge.colour.is_some() || glow.is_some() {
                let (pen, _) = inks(edge.colour, glow);
                coarse.arrow(&shape.wire.route, 1.8, colour(colours.palette, pen.ink));
            } else {
                coarse.arrow(&shape.wire.route, 1.1, faded);
            }
        }
        brush.shapes.push(coarse.mesh.into());

        let labels = self.edges.iter().map(|edge| &edge.shape.label).filter(|label| label.bounds().overlaps(self.area));
        if LABEL_SIZE * zoom >= LEAST_TEXT && labels.clone().count() <= MOST_TEXTS {
            for label in labels {
                brush.text(label, colours.text);
            }
        }
    }

    fn paint_coarse_states(&self, brush: &mut Brush, colours: Colours) {
        let zoom = brush.camera.zoom;
        let radius = ((RADIUS * zoom) as f32).max(1.5);
        let has_rim = radius > DOT_RADIUS;
        let mut coarse = Coarse::new(brush.camera, self.edges.len());
        for &VisibleState { state, shape, glow } in &self.states {
            let (pen, fill) = inks(state.colour, glow);
            let ink = colour(colours.palette, pen.ink);
            let is_marked = state.colour.is_some() || glow.is_some();
            if let Some(start) = &shape.start {
                coarse.arrow(&start.route, 1.5, ink);
            }
            // Too small for a rim, an accepting state is the darker dot.
            let outside = if has_rim || is_marked || state.accepting { ink } else { colours.faint };
            coarse.body(shape.body, if is_marked { radius + 1.0 } else { radius }, outside);
            if has_rim {
                let rim = if state.accepting { 2.2 } else { 1.0 };
                coarse.body(shape.body, radius - rim, colour(colours.palette, fill));
            }
        }
        brush.shapes.push(coarse.mesh.into());

        if NAME_SIZE * zoom >= LEAST_TEXT && self.states.len() <= MOST_TEXTS {
            for state in &self.states {
                brush.text(&state.shape.name, colours.text);
            }
        }
    }
}

pub(super) fn diagram(brush: &mut Brush, diagram: &Diagram, scene: &Scene, highlights: &Highlights, colours: Colours) {
    let area = brush.camera.visible().inflate(VIEW_MARGIN, VIEW_MARGIN);
    let view = View::of(area, diagram, scene, highlights);
    let mut detailed = Vec::new();
    if view.edges.len() <= MOST_DETAILED {
        for &VisibleEdge { edge, shape, glow } in &view.edges {
            shape.draw(edge, glow, &mut detailed);
        }
    } else {
        view.paint_coarse_edges(brush, colours);
    }
    let has_detailed_states = view.states.len() <= MOST_DETAILED;
    if has_detailed_states {
        for &VisibleState { state, shape, glow } in &view.states {
            shape.draw(state, glow, &mut detailed);
        }
    }
    for (&id, note) in &scene.notes {
        if note.bounds().overlaps(area) {
            scene.draw(diagram, Item::Note(id), None, &mut detailed);
        }
    }
    brush.groups(&detailed);
    if !has_detailed_states {
        view.paint_coarse_states(brush, colours);
    }
}
