//! A live spring layout on egui_graphs' `GraphView`, for machines too tangled for a diagram.
//! That view repaints without pause, so it exists only while it is open.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use egui::emath::TSTransform;
use egui::{Pos2, Shape, Ui};
use egui_graphs::{
    DisplayEdge, DisplayNode, DrawContext, EdgeProps, FruchtermanReingold, FruchtermanReingoldState, GraphChange,
    GraphView, LayoutForceDirected, Node, NodeProps,
};
use egui_graphs::{SettingsInteraction, SettingsNavigation};
use petgraph::Directed;

use crate::app::command::request::{Request, Shell};
use crate::app::ui::camera::{Camera, point, pos};
use crate::app::ui::paint::Brush;
use crate::app::ui::widgets;
use crate::automaton::{Budget, Names, Nfa, State, Transition};
use crate::diagram::{self, Diagram};
use crate::figure::geometry::Body;
use crate::figure::sketch::{Course, Wire};
use crate::figure::{EdgeShape, Glow, Group, Ink, Mark, Palette, Pen, Role, Scene, StateShape, Style};
use crate::layout::springs::seed_position;
use crate::platform::background::Workers;
use crate::workspace::document::Document;
use crate::workspace::task::Task;

/// A larger machine is shown only around one state.
const MOST_WHOLE: usize = 400;
const NEIGHBOURHOOD: usize = 14;
/// Below this zoom a double rim cannot be made out, so accepting states are filled and starts get a ring.
const LEAST_DETAILED_ZOOM: f32 = 0.2;

fn painted(groups: &[Group], context: &DrawContext) -> Vec<Shape> {
    let camera = Camera::from_transform(
        TSTransform::new(context.meta.canvas_to_screen_pos(Pos2::ZERO).to_vec2(), context.meta.zoom),
        context.painter.clip_rect(),
    );
    let mut brush = Brush::new(
        context.ctx,
        camera,
        Palette(if context.ctx.theme() == egui::Theme::Dark { Style::Dark } else { Style::Colour }),
    );
    groups.iter().flat_map(|group| &group.marks).for_each(|mark| brush.mark(mark));
    brush.shapes
}

type StateLook = Arc<(diagram::State, StateShape, bool)>;
type EdgeLook = Arc<(diagram::Edge, EdgeShape)>;

/// A state as the canvas draws it.
#[derive(Clone)]
struct Disc {
    look: StateLook,
    body: Body,
    lit: bool,
}

impl From<NodeProps<StateLook>> for Disc {
    fn from(props: NodeProps<StateLook>) -> Self {
        Self {
            body: Body { centre: point(props.location()), ..props.payload.1.body },
            lit: props.hovered || props.dragged || props.payload.2,
            look: props.payload,
        }
    }
}

impl DisplayNode<StateLook, EdgeLook, Directed, u32> for Disc {
    fn closest_boundary_point(&self, direction: egui::Vec2) -> Pos2 {
        pos(self.body.centre) + direction.normalized() * self.body.bounds().width() as f32 / 2.0
    }

    fn shapes(&mut self, context: &DrawContext) -> Vec<Shape> {
        let ((state, shape, _), body, mut groups) = (&*self.look, self.body, Vec::new());
        let start = state.start.then(|| Wire::new([0; 2], [body; 2], Course::Start, 180.0, None));
        StateShape { body, name: shape.name.clone().on_line(body.centre), caption: None, start, start_text: None }
            .draw(state, self.lit.then_some(Glow::Live), &mut groups);
        if context.meta.zoom < LEAST_DETAILED_ZOOM {
            let pixel = 1.0 / f64::from(context.meta.zoom);
            let filled = state.accepting.then(|| Mark::fill(body.outline(0.0), Ink::Accent));
            let ring = state.start.then(|| Mark::stroke(body.outline(5.0 * pixel), Pen::solid(Ink::Line, 1.5 * pixel)));
            groups.push(Group { role: Role::Other, marks: filled.into_iter().chain(ring).collect() });
        }
        painted(&groups, context)
    }

    fn update(&mut self, props: &NodeProps<StateLook>) {
        *self = props.clone().into();
    }

    fn is_inside(&self, pos: Pos2) -> bool {
        self.body.distance(point(pos)) < 4.0
    }
}

#[derive(Clone)]
struct Link(EdgeLook);

type GraphNode = Node<StateLook, EdgeLook, Directed, u32, Disc>;

impl From<EdgeProps<EdgeLook>> for Link {
    fn from(props: EdgeProps<EdgeLook>) -> Self {
        Self(props.payload)
    }
}

impl DisplayEdge<StateLook, EdgeLook, Directed, u32, Disc> for Link {
    fn shapes(&mut self, from: &GraphNode, to: &GraphNode, context: &DrawContext) -> Vec<Shape> {
        let ((edge, shape), mut groups) = (&*self.0, Vec::new());
        let bodies = [from, to].map(|node| Body { centre: point(node.location()), ..node.display().body });
        let wire =
            Wire::new([0; 2], bodies, shape.wire.course, shape.wire.course.angles()[0], Some(shape.label.extent()));
        EdgeShape::new(wire, shape.label.clone()).draw(edge, from.hovered().then_some(Glow::Live), &mut groups);
        painted(&groups, context)
    }

    fn update(&mut self, _: &EdgeProps<EdgeLook>) {}

    fn is_inside(&self, _: &GraphNode, _: &GraphNode, _: Pos2) -> bool {
        false
    }
}

/// A part of a machine, and which of its states that holds, the centre first.
type Neighbourhood = (Nfa, Vec<State>);

/// The states nearest to one, along transitions and against them.
fn neighbourhood(nfa: &Nfa, centre: State) -> Neighbourhood {
    let mut states = vec![centre];
    let mut sources = nfa.transitions().filter(|t| t.to == centre).map(|t| t.from).take(NEIGHBOURHOOD / 4);
    for next in 0..NEIGHBOURHOOD {
        let Some(&from) = states.get(next) else { break };
        for state in nfa.moves(from).iter().map(|m| m.to).chain(&mut sources) {
            if states.len() < NEIGHBOURHOOD && !states.contains(&state) {
                states.push(state);
            }
        }
    }
    let numbers: BTreeMap<State, State> = states.iter().copied().zip(State::up_to(states.len())).collect();
    let moves = numbers.iter().flat_map(|(&state, &from)| nfa.moves(state).iter().map(move |m| (from, m)));
    let transitions: Vec<_> =
        moves.filter_map(|(from, m)| Some(Transition { from, symbol: m.symbol, to: *numbers.get(&m.to)? })).collect();
    let starts = nfa.starts.iter().filter_map(|state| numbers.get(state).copied()).collect();
    let (names, accepting) = (
        Names::listed(states.iter().map(|&state| nfa.name(state)).collect()),
        states.iter().map(|&state| nfa.is_accepting(state)).collect(),
    );
    (Nfa::new(nfa.alphabet.clone(), names, starts, accepting, &transitions), states)
}

pub(in crate::app) struct Explore {
    graph: egui_graphs::Graph<StateLook, EdgeLook, Directed, u32, Disc, Link>,
    diagram: Diagram,
    /// The machine's states that the nodes stand for, the chosen one first, if this is only a neighbourhood.
    part: Option<Vec<State>>,
    revision: u64,
    /// The view follows the moving graph until the user takes hold of it.
    fitting: bool,
    sought: String,
    /// Finds the next centre and its neighbours, which takes a while among millions of states.
    search: Option<Task<Option<Neighbourhood>>>,
    /// The length of a spring at rest.
    spring: f32,
}

impl Explore {
    pub(in crate::app) fn new(document: &Document) -> Self {
        let nfa = &document.meaning().nfa;
        let centre = document.chosen_state().or(nfa.starts.first().copied()).unwrap_or(State::FIRST);
        Self::of(document, (document.meaning().state_count() > MOST_WHOLE).then(|| neighbourhood(nfa, centre)))
    }
    fn of(document: &Document, part: Option<Neighbourhood>) -> Self {
        let diagram = part.as_ref().map_or_else(|| document.diagram().clone(), |(nfa, _)| Diagram::from_automaton(nfa));
        let (scene, mut graph, mut nodes) = (Scene::plain(&diagram, 1.0), egui_graphs::Graph::new(), BTreeMap::new());
        for (place, (id, state)) in diagram.states().iter().enumerate() {
            let look = Arc::new((state.clone(), scene.states[id].clone(), part.is_some() && place == 0));
            let position = state
                .position
                .map_or(seed_position(place) * 3.0, |at| pos(at) + seed_position(place).to_vec2() / 100.0);
            nodes.insert(*id, graph.add_node_with_location(look, position));
        }
        for (key, edge) in diagram.edges() {
            graph.add_edge(nodes[&key.0], nodes[&key.1], Arc::new((edge.clone(), scene.edges[key].clone())));
        }
        Self {
            graph,
            diagram,
            part: part.map(|part| part.1),
            revision: document.revision(),
            fitting: true,
            sought: String::new(),
            search: None,
            spring: 100.0,
        }
    }

    /// How far springs push states apart depends on the graph's shape, so their length is steered a little each
    /// frame, until a typical edge has just the room that its states and its label need.
    fn adjust_springs(&mut self) -> f32 {
        let graph = self.graph.g();
        let slack = |(from, to)| {
            let [from, to]: [&GraphNode; 2] = [&graph[from], &graph[to]];
            let needed = 110.0 + (from.display().body.stretch + to.display().body.stretch) as f32;
            from.location().distance(to.location()) / needed
        };
        let links = graph.edge_indices().filter_map(|edge| graph.edge_endpoints(edge)).filter(|(from, to)| from != to);
        let mut slacks: Vec<f32> = links.map(slack).collect();
        slacks.sort_by(f32::total_cmp);
        if let Some(typical) = slacks.get(slacks.len() / 4) {
            // In a dense graph, states that no edge joins need room between them too.
            let density = (slacks.len() as f32 / graph.node_count() as f32).min(3.0);
            self.spring =
                (self.spring * typical.clamp(0.5, 2.0).powf(-0.02)).clamp(30.0 + 25.0 * density * density, 400.0);
        }
        self.spring
    }

    fn keep(&self, shell: &mut Shell) {
        let points = self.graph.nodes_iter().map(|(_, node)| point(node.location())).collect();
        shell.ask(Request::KeepArrangement {
            diagram: Box::new(self.diagram.clone()),
            points,
            whole: self.part.is_none(),
        });
    }

    fn centre_on(
        &mut self,
        nfa: &Nfa,
        workers: &Workers,
        find: impl FnOnce(&Nfa, &Budget) -> Option<State> + Send + 'static,
    ) {
        let nfa = nfa.clone();
        let work = move |budget: &Budget| find(&nfa, budget).map(|centre| neighbourhood(&nfa, centre));
        self.search = Some(Task::start(workers, work));
    }

    /// Follows an edit of the machine, or the end of a search.
    fn update(&mut self, document: &Document, shell: &mut Shell) {
        if self.revision != document.revision() {
            *self = Self::new(document);
        }
        let Some(found) = self.search.as_ref().and_then(|search| search.poll(Duration::ZERO)) else { return };
        self.search = None;
        match found {
            Ok(Some(part)) => *self = Self::of(document, Some(part)),
            Ok(None) => shell.ask(Request::Fail("No state has that name.".into())),
            Err(cause) => shell.ask(Request::Fail(cause)),
        }
    }

    /// Returns whether it stays open.
    pub(super) fn show(&mut self, ui: &mut Ui, document: &Document, shell: &mut Shell) -> bool {
        if document.meaning().state_count() == 0 {
            return false;
        }
        self.update(document, shell);
        let frame = ui.available_rect_before_wrap();
        let nfa = &document.meaning().nfa;
        // The view derives the springs' length from its area, so that is divided out.
        let k_scale = self.adjust_springs() / (frame.area() / self.graph.node_count() as f32).sqrt();
        egui_graphs::set_layout_state(
            ui,
            FruchtermanReingoldState { k_scale, dt: 0.12, max_step: 16.0, ..Default::default() },
            None,
        );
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
        self.fitting &= !(shown.response.is_pointer_button_down_on()
            || (shown.response.hovered() && ui.input(|input| input.zoom_delta() != 1.0)));
        let double_clicked = shown.changes.iter().find_map(|change| {
            if let GraphChange::NodeDoubleClicked { node } = change { Some(node.index()) } else { None }
        });
        if let Some(node) = double_clicked {
            let centre = self.part.as_ref().map_or(State::new(node), |states| states[node]);
            self.centre_on(nfa, &shell.workers, move |_, _| Some(centre));
        }
        if let Some((_, node)) = self.graph.nodes_iter().find(|(_, node)| node.hovered()) {
            shown.response.on_hover_text_at_pointer(crate::text::printable(&node.payload().0.name));
        }
        let mut whole = false;
        let open = widgets::island(ui, "explore", frame, egui::Align2::CENTER_BOTTOM, |ui| {
            let row = ui.horizontal(|ui| {
                if let Some(states) = &self.part {
                    widgets::faint(ui, format!("{} states around", states.len()));
                    if widgets::entered(&widgets::line(
                        ui,
                        "State to centre on",
                        &mut self.sought,
                        &nfa.name(states[0]),
                        130.0,
                    )) {
                        let name = self.sought.trim().to_owned();
                        self.centre_on(nfa, &shell.workers, move |nfa, budget| {
                            nfa.states().take_while(|_| budget.proceed().is_ok()).find(|&state| nfa.name(state) == name)
                        });
                    }
                    whole = document.meaning().state_count() <= MOST_WHOLE && ui.button("Show all").clicked();
                }
                if widgets::primary(ui, "Keep this arrangement").clicked() {
                    self.keep(shell);
                }
                self.fitting |= ui.button("Fit").clicked();
                !ui.button("Close").clicked()
            });
            row.inner
        });
        let escape = !shell.covered && !shell.typing && ui.input(|input| input.key_pressed(egui::Key::Escape));
        if whole {
            *self = Self::of(document, None);
        }
        open && !escape
    }
}
