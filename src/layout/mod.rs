//! Positions and bends for a diagram. Every method is deterministic, and bounded by work and not by the clock.
//!
//! A machine with a known structure is drawn as a textbook draws it. For any other the best layout is searched for:
//! several first guesses are routed in full, and scored by their real geometry, with the costs in `weights.rs`.
//!
//! | word | meaning |
//! | --- | --- |
//! | wire | an edge or a start arrow, as a `Sketch` holds it |
//! | link | a pair of different states that an edge joins, in either direction |
//! | blank | the sketch that gives the sizes of states and labels, before anything is placed |
//! | plan | a point for each state, and a wish for the shape of each wire |
//! | pitch | the usual distance between the centres of neighbours |

mod additions;
mod adjust;
mod anneal;
mod candidate;
mod chance;
mod digraph;
mod graph;
#[cfg(feature = "gui")]
mod growth;
mod guess;
mod mirror;
mod numbering;
mod plan;
mod route;
mod search;
mod spread;
#[cfg(feature = "gui")]
pub(crate) mod springs;
#[cfg(feature = "gui")]
mod start_arrows;
mod stress;
mod structure;
#[cfg(test)]
mod tests;
mod weights;

use kurbo::{Point, Vec2};

pub(crate) use self::additions::{fit_additions, place_new};
pub(crate) use self::adjust::{Adjustment, adjusted};
use self::graph::Graph;
#[cfg(feature = "gui")]
pub(crate) use self::growth::fit_growth;
use self::guess::Wrap;
use self::numbering::Numbering;
use self::plan::Plan;
#[cfg(feature = "gui")]
pub(crate) use self::start_arrows::free_start_arrows;
use self::structure::Recognition;
use crate::automaton::{Budget, Refusal};
use crate::diagram::{Diagram, Edge, Item, Machine, Selection};
use crate::figure::Scene;
use crate::figure::geometry::Body;
use crate::figure::sketch::{Course, Sketch};
use crate::text::grouped;

/// Beyond this many states or edges, states go in layers and edges are left to the figure.
const MOST_SEARCHED_STATES: usize = 400;
const MOST_ROUTED_EDGES: usize = 1200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Best,
    LeftToRight,
    Ring,
    /// The states stay; only edges and labels are mended.
    Tidy,
    #[cfg(feature = "gui")]
    Springs,
}

/// The machine as a diagram in which every state has a position.
pub(crate) fn drawn(machine: Machine, budget: &Budget) -> Result<Diagram, Refusal> {
    machine.check_drawable()?;
    let mut diagram = machine.into_diagram();
    if diagram.states().values().all(|state| state.position.is_none()) {
        arrange(&mut diagram, Method::Best, budget)?;
    } else {
        place_new(&mut diagram);
    }
    Ok(diagram)
}

/// The machine laid out anew. Only tidying needs positions to start from.
pub(crate) fn drawn_by(machine: Machine, method: Method, budget: &Budget) -> Result<Diagram, Refusal> {
    machine.check_drawable()?;
    let mut diagram = if method == Method::Tidy { drawn(machine, budget)? } else { machine.into_diagram() };
    arrange(&mut diagram, method, budget)?;
    Ok(diagram)
}

fn is_routed(diagram: &Diagram) -> bool {
    diagram.states().len() <= MOST_SEARCHED_STATES && diagram.edges().len() <= MOST_ROUTED_EDGES
}

/// What to tell whoever has had this diagram laid out, if it is too large for its edges to be routed.
pub(crate) fn unrouted_notice(diagram: &Diagram) -> Option<String> {
    if is_routed(diagram) {
        return None;
    }
    Some(format!(
        "Edges are not routed past {} states or {} edges, so they may run through states and labels.",
        grouped(MOST_SEARCHED_STATES),
        grouped(MOST_ROUTED_EDGES)
    ))
}

/// The diagram as the placing methods see it: its numbering, and its sketch and graph in that order.
fn survey(diagram: &Diagram, scene: &Scene) -> (Numbering, Sketch, Graph) {
    let numbering = Numbering::of(diagram);
    let sketch = numbering.renumbered(scene.sketch());
    let graph = Graph::of(diagram, &numbering, &sketch);
    (numbering, sketch, graph)
}

pub(crate) fn arrange(diagram: &mut Diagram, method: Method, budget: &Budget) -> Result<(), Refusal> {
    if diagram.states().is_empty() {
        return Ok(());
    }
    let (numbering, mut blank, graph) = survey(diagram, &Scene::plain(diagram, 1.0));
    let routed = is_routed(diagram);
    if method != Method::Tidy {
        blank.texts.clear();
    }
    let spread_out = |plan: Plan| {
        if routed { search::spread_out(&blank, &plan, budget) } else { Ok(search::spread_out_unrouted(&blank, &plan)) }
    };
    let from_left = |points| spread_out(Plan::read_from_left(&blank, points));
    let sketch = match method {
        Method::Best if routed => match structure::find(&blank, &graph, budget)? {
            Recognition::Certain(sketch) => sketch,
            Recognition::Rivals(rivals) => search::best(&blank, &graph, rivals, budget)?,
        },
        Method::Tidy if routed => route::route(&blank, &Plan::free(&blank, blank.centres()), budget)?.0,
        Method::Tidy => blank,
        Method::Best => from_left(graph.spaced(&guess::layers(&graph, Wrap::ToSlide)))?,
        Method::LeftToRight => {
            let wrap = if routed { Wrap::Never } else { Wrap::ToSlide };
            from_left(graph.spaced(&guess::layers(&graph, wrap)))?
        }
        Method::Ring => from_left(guess::ring(&graph))?,
        #[cfg(feature = "gui")]
        Method::Springs => {
            let points = spread::scaled(&graph, &springs::positions(&graph, budget)?);
            spread_out(Plan::free(&blank, points))?
        }
    };
    write_states(diagram, &numbering, &sketch);
    if routed {
        write_wires(diagram, &numbering, &sketch, 0..sketch.wires.len());
    } else {
        leave_wires_open(diagram, &numbering);
    }
    if method != Method::Tidy {
        move_notes_clear(diagram, &sketch);
    }
    Ok(())
}

/// The selected states, unless they are fewer than two or all: then a command is meant for the whole.
fn chosen_part(diagram: &Diagram, selection: &Selection) -> Option<Selection> {
    let states: Selection = selection.iter().copied().filter(|item| item.state().is_some()).collect();
    (2..diagram.states().len()).contains(&states.len()).then_some(states)
}

/// Arranges the selected states, or with fewer than two the whole, about where they were.
pub(crate) fn rearrange(
    diagram: &Diagram,
    selection: &Selection,
    method: Method,
    budget: &Budget,
) -> Result<Diagram, Refusal> {
    let mut whole = diagram.clone();
    let Some(states) = chosen_part(diagram, selection) else {
        arrange(&mut whole, method, budget)?;
        return Ok(whole);
    };
    let mut part = diagram.excerpt(&states);
    let centre = part.extent().unwrap_or_default().center();
    arrange(&mut part, method, budget)?;
    if method != Method::Tidy {
        part.shift(states.iter().copied(), (centre - part.extent().unwrap_or_default().center()).round());
        let mut others = Scene::plain(diagram, 1.0);
        others.states.retain(|&id, _| !states.contains(&Item::State(id)));
        part.shift(states.iter().copied(), way_clear_of(&others, &part));
        for &(from, to) in diagram.edges().keys() {
            let leaves_the_part = states.contains(&Item::State(from)) != states.contains(&Item::State(to));
            if leaves_the_part {
                whole.change_edge((from, to), Edge::reset_shape);
            }
        }
    }
    whole.adopt_arrangement(&part);
    Ok(whole)
}

/// A short move that takes the states of `part` clear of those in the scene.
pub(crate) fn way_clear_of(scene: &Scene, part: &Diagram) -> Vec2 {
    let occupancy = spread::Occupancy::holding(scene.states.values().map(|shape| shape.body));
    let bodies: Vec<Body> = Scene::plain(part, 1.0).states.values().map(|shape| shape.body).collect();
    occupancy.offset_for(&bodies)
}

/// Moves the states to these points, scaled to a comfortable spacing and kept apart, and routes the edges.
#[cfg(feature = "gui")]
pub(crate) fn follow(diagram: &mut Diagram, points: &[Point], budget: &Budget) -> Result<(), Refusal> {
    let (numbering, _, graph) = survey(diagram, &Scene::plain(diagram, 1.0));
    for (&id, point) in numbering.ids.iter().zip(spread::scaled(&graph, &numbering.reordered(points))) {
        diagram.move_to(Item::State(id), point);
    }
    arrange(diagram, Method::Tidy, budget)
}

fn write_states(diagram: &mut Diagram, numbering: &Numbering, sketch: &Sketch) {
    for (&id, body) in numbering.ids.iter().zip(&sketch.bodies) {
        diagram.change_state(id, |state| state.position = Some(body.centre));
    }
}

/// Gives the diagram the shapes of the wires with these numbers.
fn write_wires(diagram: &mut Diagram, numbering: &Numbering, sketch: &Sketch, wires: impl Iterator<Item = usize>) {
    for index in wires {
        let wire = &sketch.wires[index];
        let Some(&key) = numbering.keys.get(index) else {
            diagram.change_state(numbering.ids[wire.ends[0]], |state| state.start_angle = Some(wire.angle));
            continue;
        };
        // A straight edge is left open, so that it bows when an opposite one is drawn.
        let open =
            wire.course == Course::Between { twin: false } && wire.angle == 0.0 && sketch.against_states(wire) == 0.0;
        diagram.change_edge(key, |edge| {
            edge.bend = (!open).then_some(wire.angle);
            edge.label_place = Some(wire.place);
        });
    }
}

fn leave_wires_open(diagram: &mut Diagram, numbering: &Numbering) {
    for &id in &numbering.ids {
        diagram.change_state(id, |state| state.start_angle = None);
    }
    for &key in &numbering.keys {
        diagram.change_edge(key, Edge::reset_shape);
    }
}

/// Notes that the new drawing would cover go below it.
fn move_notes_clear(diagram: &mut Diagram, sketch: &Sketch) {
    if diagram.notes().is_empty() {
        return;
    }
    let drawing = sketch.bounds();
    let mut corner = Point::new(drawing.x0, drawing.y1 + 30.0).round();
    for (id, note) in Scene::plain(diagram, 1.0).notes.into_iter().filter(|(_, note)| note.bounds().overlaps(drawing)) {
        diagram.move_to(Item::Note(id), corner);
        corner.y += (note.extent().height + 16.0).round();
    }
}
