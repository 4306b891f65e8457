//! A diagram whose states move under springs (Fruchterman and Reingold, 1991), on egui_graphs' `GraphView`.

use std::collections::BTreeMap;
use std::sync::Arc;

use egui::Ui;
use egui_graphs::{
    FruchtermanReingold, FruchtermanReingoldState, GraphChange, GraphView, LayoutForceDirected, SettingsInteraction,
    SettingsNavigation,
};

use super::neighbourhood::Neighbourhood;
use super::shapes::{EdgeData, Graph, GraphNode, NodeData};
use crate::app::command::request::Request;
use crate::app::ui::camera::{point, pos};
use crate::automaton::State;
use crate::diagram::Diagram;
use crate::figure::Scene;
use crate::layout::springs::seed_position;
use crate::text::printable;

/// The distance that two round states with a short label between them need.
const EDGE_ROOM: f32 = 110.0;
const FIRST_SPRING_LENGTH: f32 = 100.0;
const LONGEST_SPRING: f32 = 400.0;
/// How much of the springs' error is taken away in one frame.
const STEERING: f32 = 0.02;

pub(super) struct Springs {
    graph: Graph,
    diagram: Diagram,
    /// The machine's states that the nodes stand for, the centre first, if this is only a neighbourhood.
    pub(super) part: Option<Vec<State>>,
    /// The view follows the moving graph until the user takes hold of it.
    pub(super) fitting: bool,
    /// At rest.
    spring_length: f32,
}

impl Springs {
    pub(super) fn of_whole(diagram: &Diagram) -> Self {
        Self::new(diagram.clone(), None)
    }

    pub(super) fn of_part(part: Neighbourhood) -> Self {
        Self::new(Diagram::from_automaton(&part.nfa), Some(part.states))
    }

    fn new(diagram: Diagram, part: Option<Vec<State>>) -> Self {
        let scene = Scene::plain(&diagram, 1.0);
        let mut graph = Graph::new();
        let mut nodes = BTreeMap::new();
        for (place, (id, state)) in diagram.states().iter().enumerate() {
            let is_centre = part.is_some() && place == 0;
            let data = NodeData { state: state.clone(), shape: scene.states[id].clone(), is_centre };
            let location = match state.position {
                // States on one spot would never part, so each is moved a little.
                Some(position) => pos(position) + seed_position(place).to_vec2() / 100.0,
                None => seed_position(place) * 3.0,
            };
            nodes.insert(id, graph.add_node_with_location(Arc::new(data), location));
        }
        for (key @ (from, to), edge) in diagram.edges() {
            let data = EdgeData { edge: edge.clone(), shape: scene.edges[key].clone() };
            graph.add_edge(nodes[from], nodes[to], Arc::new(data));
        }
        Self { graph, diagram, part, fitting: true, spring_length: FIRST_SPRING_LENGTH }
    }

    /// How far springs push states apart depends on the graph's shape, so their length is steered a little each
    /// frame, until a typical edge has just the room that its states and its label need.
    fn adjust_springs(&mut self) {
        let graph = self.graph.g();
        let slack = |from: &GraphNode, to: &GraphNode| {
            let needed = EDGE_ROOM + (from.display().body.stretch + to.display().body.stretch) as f32;
            from.location().distance(to.location()) / needed
        };
        let links = graph.edge_indices().filter_map(|edge| graph.edge_endpoints(edge)).filter(|(from, to)| from != to);
        let mut slacks: Vec<f32> = links.map(|(from, to)| slack(&graph[from], &graph[to])).collect();
        slacks.sort_by(f32::total_cmp);
        let Some(typical) = slacks.get(slacks.len() / 4) else { return };
        // In a dense graph, states that no edge joins need room between them too.
        let density = (slacks.len() as f32 / graph.node_count() as f32).min(3.0);
        let shortest = 30.0 + 25.0 * density * density;
        let steered = self.spring_length * typical.clamp(0.5, 2.0).powf(-STEERING);
        self.spring_length = steered.clamp(shortest, LONGEST_SPRING);
    }

    /// Asks for a drawing with the states where they are now.
    pub(super) fn request_to_keep(&self) -> Request {
        Request::KeepArrangement {
            diagram: Box::new(self.diagram.clone()),
            points: self.graph.nodes_iter().map(|(_, node)| point(node.location())).collect(),
            whole: self.part.is_none(),
        }
    }

    /// Moves the states one step and paints them. Returns the state that was double-clicked.
    pub(super) fn show(&mut self, ui: &mut Ui) -> Option<State> {
        self.adjust_springs();
        // The view derives the springs' length from its area, so that is divided out.
        let area_per_node = ui.available_rect_before_wrap().area() / self.graph.node_count() as f32;
        let k_scale = self.spring_length / area_per_node.sqrt();
        let layout = FruchtermanReingoldState { k_scale, dt: 0.12, max_step: 16.0, ..Default::default() };
        egui_graphs::set_layout_state(ui, layout, None);
        let navigation = SettingsNavigation::new()
            .with_fit_to_screen_enabled(self.fitting)
            .with_zoom_and_pan_enabled(true)
            .with_fit_to_screen_padding(0.25);
        let interaction = SettingsInteraction::new()
            .with_dragging_enabled(true)
            .with_hover_enabled(true)
            .with_node_clicking_enabled(true);
        let view = GraphView::<FruchtermanReingoldState, LayoutForceDirected<FruchtermanReingold>>::new()
            .with_navigations(&navigation)
            .with_interactions(&interaction);
        let shown = view.show(ui, &mut self.graph);

        let is_zoomed = shown.response.hovered() && ui.input(|input| input.zoom_delta() != 1.0);
        if is_zoomed || shown.response.is_pointer_button_down_on() {
            self.fitting = false;
        }
        if let Some((_, node)) = self.graph.nodes_iter().find(|(_, node)| node.hovered()) {
            shown.response.on_hover_text_at_pointer(printable(&node.payload().state.name));
        }
        let node = shown.changes.iter().find_map(|change| match change {
            GraphChange::NodeDoubleClicked { node } => Some(node.index()),
            _ => None,
        })?;
        Some(self.part.as_ref().map_or(State::new(node), |states| states[node]))
    }
}
