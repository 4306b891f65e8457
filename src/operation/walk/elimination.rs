//! State elimination, an edge at a time, in an order that the student may choose.

use std::collections::BTreeSet;

use kurbo::{Point, Vec2};

use super::shared::{Shown, check_states_within, check_steps, edge_item, edge_key, state_item};
use super::{Conclusion, Walk};
use crate::automaton::regex::{Elimination, Labels, Plus};
use crate::automaton::{Budget, Names, Refusal, State};
use crate::diagram::{self, Diagram, Edge, Item, StateId};
use crate::figure::worked::{Block, Drawing, Pane, Phrase, Slides, Step, phrase};
use crate::figure::{Glow, Scene};
use crate::layout::{self, Method};
use crate::operation::Input;
use crate::text::shortened;

/// Each stage is laid out anew, which takes too long for more.
const MOST_STATES: usize = 40;

/// The order of elimination, and the means to change it.
#[derive(Clone)]
pub(crate) struct EliminationOrder {
    /// Every drawn state, with its name.
    states: Vec<(State, String)>,
    /// For each step, how many of them are gone or going.
    settled: Vec<usize>,
}

impl EliminationOrder {
    /// The states that could go next after this step, with their names. The first is the one that would.
    pub(crate) fn remaining(&self, step: usize) -> &[(State, String)] {
        &self.states[self.settled[step]..]
    }

    /// The states to eliminate first, if `next` is to go next after this step.
    pub(crate) fn choosing(&self, step: usize, next: State) -> Vec<State> {
        self.states[..self.settled[step]].iter().map(|(state, _)| *state).chain([next]).collect()
    }

    /// The step at which the next state after this step begins to go. It is the same whichever is chosen.
    pub(crate) fn next_turn(&self, step: usize) -> usize {
        self.settled.partition_point(|&count| count <= self.settled[step])
    }
}

/// Draws the machine at each stage, with its states where the given drawing has them.
struct Drafter {
    /// All states, with the new start and the new end, and no edge. A state's id is its number.
    states: Diagram,
    names: Names,
}

impl Drafter {
    fn new(given: &Shown, (entry, exit): (State, State)) -> Self {
        const DISTANCE: f64 = 130.0;
        let (nfa, meaning, source) = (given.nfa(), &given.source.meaning, &given.drawing.diagram);
        let names = Names::listed(nfa.names.first(nfa.state_count()).chain(["s".into(), "f".into()]).collect());
        let position = |state: State| source.position(Item::State(meaning.id(state)?));
        let bodies = Scene::plain(source, 1.0).states.into_values().map(|shape| shape.body.spine());
        let extent = bodies.reduce(|a, b| a.union(b)).unwrap_or_default();
        let level = |states: Vec<State>| {
            let heights: Vec<f64> = states.into_iter().filter_map(position).map(|point| point.y).collect();
            if heights.is_empty() { extent.center().y } else { heights.iter().sum::<f64>() / heights.len() as f64 }
        };
        let mut states = Diagram::with_settings(source.settings().clone());
        for state in State::up_to(exit.index() + 1) {
            let position = match state {
                _ if state == entry => Some(Point::new(extent.x0 - DISTANCE, level(nfa.starts.clone()))),
                _ if state == exit => Some(Point::new(extent.x1 + DISTANCE, level(nfa.accepting_states().collect()))),
                _ => position(state),
            };
            let named = diagram::State::named(names.get(state));
            states.add_state(diagram::State { position, start: state == entry, accepting: state == exit, ..named });
        }
        Self { states, names }
    }

    fn name(&self, state: State) -> Phrase {
        Phrase::name(self.names.get(state))
    }

    fn remove(&mut self, state: State) {
        self.states.remove(&[state_item(state)].into());
    }

    /// The states move apart if the labels need it.
    fn draw(&self, labels: &Labels, budget: &Budget) -> Result<Drawing, Refusal> {
        const SPREADS: [f64; 5] = [1.0, 1.25, 1.55, 2.0, 2.6];
        const MOST_EDGES_SPREAD_FOR: usize = 40;
        let mut diagram = self.states.clone();
        diagram.add_edges(labels.iter().map(|(&(from, to), label)| (edge_key(from, to), Edge::labelled(label))));
        let mut routed = Drawing::typeset_expressions(&diagram);
        let places = places_for(&routed);
        for spread in SPREADS {
            for &(id, place) in &places {
                routed.move_to(Item::State(id), (place.to_vec2() * spread).to_point());
            }
            layout::arrange(&mut routed, Method::Tidy, budget)?;
            if labels.len() > MOST_EDGES_SPREAD_FOR || Scene::of(&routed).sketch().is_clear() {
                break;
            }
        }
        diagram.adopt_arrangement(&routed);
        Ok(Drawing::with_expressions(diagram))
    }
}

/// The states stay where they are, until the last three go in a row with room for their long labels.
fn places_for(diagram: &Diagram) -> Vec<(StateId, Point)> {
    const ROOM_FOR_A_STATE: f64 = 130.0;
    let mut places: Vec<(StateId, Point)> = diagram.states().iter().map(|(&id, state)| (id, state.centre())).collect();
    if places.len() > 3 {
        return places;
    }
    places.sort_by_key(|(id, _)| (!diagram.states()[id].start, diagram.states()[id].accepting));
    let scene = Scene::plain(diagram, 1.0);
    let width = |key| scene.edges.get(&key).map_or(0.0, |shape| shape.label.extent().width);
    for next in 1..places.len() {
        let (before, place) = places[next - 1];
        let id = places[next].0;
        let half_of_loop = width((before, before)).max(width((id, id))) / 2.0;
        places[next].1 = place + Vec2::new(width((before, id)).max(half_of_loop) + ROOM_FOR_A_STATE, 0.0);
    }
    places
}

/// The way from one state to another through the state that goes.
#[derive(Clone, Copy)]
struct Detour {
    from: State,
    through: State,
    to: State,
}

impl Detour {
    fn all(labels: &Labels, through: State) -> Vec<Self> {
        let proper = || labels.keys().filter(|(from, to)| from != to);
        let targets = || proper().filter(|(from, _)| *from == through).map(|&(_, to)| to);
        let sources = proper().filter(|(_, to)| *to == through).map(|&(from, _)| from);
        sources.flat_map(|from| targets().map(move |to| Self { from, through, to })).collect()
    }

    /// `old | (in)(loop)*(out) = new`, with each label cut short after `longest` characters.
    fn formula(self, before: &Labels, after: &Labels, plus: Plus, longest: usize) -> Phrase {
        let Self { from, through, to } = self;
        let label = |labels: &Labels, ends| {
            Phrase::expression(labels.get(&ends).map_or("∅".into(), |label| shortened(label, longest)))
        };
        let [old, into, around, onward] =
            [(from, to), (from, through), (through, through), (through, to)].map(|ends| label(before, ends));
        let new = label(after, (from, to));
        // The brackets are set as maths, like those in the labels.
        let bracketed =
            |part: Phrase, closing: &str| phrase!("{}{}{}", Phrase::expression("("), part, Phrase::expression(closing));
        let detour = phrase!("{}{}{}", bracketed(into, ")"), bracketed(around, ")*"), bracketed(onward, ")"));
        phrase!("{} {} {} = {}", old, union_sign(plus), detour, new)
    }

    fn lit_in(self, drawing: &Drawing) -> Drawing {
        let Self { from, through, to } = self;
        let mut drawing = drawing.clone();
        drawing.light([state_item(from), state_item(to), edge_item(from, to)], Glow::Dashed);
        let path = [edge_item(from, through), edge_item(through, through), edge_item(through, to)];
        drawing.light(path.into_iter().chain([state_item(through)]), Glow::Live);
        drawing
    }
}

fn union_sign(plus: Plus) -> &'static str {
    if plus == Plus::Union { "+" } else { "|" }
}

/// `old | (in)(loop)*(out)`.
fn general_formula(plus: Plus) -> Phrase {
    phrase!("old {} (in)(loop)*(out)", union_sign(plus))
}

/// The work so far.
struct Narrator {
    machine: Elimination,
    drafter: Drafter,
    plus: Plus,
    /// The machine as it stands.
    drawing: Drawing,
    steps: Vec<Step>,
    solution: Vec<Block>,
}

impl Narrator {
    fn add_step(&mut self, drawing: Drawing, caption: Phrase) {
        self.steps.push(Step::new(vec![Pane::new("Machine", drawing)], caption));
    }

    fn eliminate(&mut self, state: State, budget: &Budget) -> Result<(), Refusal> {
        const LONGEST_IN_A_CAPTION: usize = 90;
        let before = self.machine.labels();
        let detours = Detour::all(&before, state);
        check_steps(self.steps.len() + detours.len())?;
        self.machine.eliminate(state, budget)?;
        let after = self.machine.labels();
        let name = self.drafter.name(state);

        let mut lines = vec![phrase!("Eliminate {}:", &name)];
        for &detour in &detours {
            let edge = phrase!("{} → {}", self.drafter.name(detour.from), self.drafter.name(detour.to));
            let formula = |longest| detour.formula(&before, &after, self.plus, longest);
            lines.push(phrase!("{}: {}", &edge, formula(usize::MAX)));
            let general = general_formula(self.plus);
            let caption =
                phrase!("Eliminate {}. For {}, take {}:\n{}", &name, edge, general, formula(LONGEST_IN_A_CAPTION));
            self.add_step(detour.lit_in(&self.drawing), caption);
        }
        if detours.is_empty() {
            let sentence = phrase!("Eliminate {}. No path leads through it, so no label changes.", &name);
            let mut lit = self.drawing.clone();
            lit.light([state_item(state)], Glow::Live);
            self.add_step(lit, sentence.clone());
            lines = vec![sentence];
        }

        self.drafter.remove(state);
        self.drawing = self.drafter.draw(&after, budget)?;
        self.solution.push(Block::Working(lines, self.drawing.clone().into()));
        let mut changed = self.drawing.clone();
        changed.light(detours.iter().map(|detour| edge_item(detour.from, detour.to)), Glow::Live);
        let gain = if detours.is_empty() { "" } else { ", and every path through it has an edge of its own" };
        self.add_step(changed, phrase!("Now {} is gone{}.", name, gain));
        Ok(())
    }
}

pub(super) fn work(input: &Input, budget: &Budget) -> Result<Walk, Refusal> {
    let drawn_count = input.first.meaning.state_count();
    check_states_within(drawn_count, MOST_STATES)?;
    let given = Shown::of(&input.first, budget)?;
    let mut machine = Elimination::of(given.nfa(), input.plus, budget)?;
    let (entry, exit) = machine.ends();
    let mut drafter = Drafter::new(&given, (entry, exit));
    // The states inside a label such as `ab` were never drawn, so they go unseen.
    let inner: Vec<State> = given.nfa().states().skip(drawn_count).collect();
    for &state in &inner {
        machine.eliminate(state, budget)?;
    }
    drafter.states.remove(&inner.into_iter().map(state_item).collect());

    let drawing = drafter.draw(&machine.labels(), budget)?;
    let (start, end) = (drafter.name(entry), drafter.name(exit));
    let empty = given.nfa().alphabet.empty.letter();
    let opening = phrase!(
        "Add a new start {} and a new end {}, joined by {}-moves to the old start and from the accepting states.",
        &start,
        &end,
        empty
    );
    let method = phrase!("When a state goes, each edge that can pass through it gets {}.", general_formula(input.plus));
    let solution = vec![
        Block::figure("With a new start and end", drawing.clone()),
        Block::Text(phrase!("{} {}", &opening, method)),
    ];
    let mut narrator =
        Narrator { machine, drafter, plus: input.plus, drawing: drawing.clone(), steps: Vec::new(), solution };
    narrator.add_step(drawing, opening);

    let mut order = EliminationOrder { states: Vec::new(), settled: vec![0] };
    let mut left: BTreeSet<State> = State::up_to(drawn_count).collect();
    let mut wishes = input.order.iter().copied();
    while let Some(state) =
        wishes.find(|wish| left.contains(wish)).or_else(|| narrator.machine.cheapest(left.iter().copied()))
    {
        left.remove(&state);
        narrator.eliminate(state, budget)?;
        order.states.push((state, given.nfa().name(state)));
        order.settled.resize(narrator.steps.len(), order.states.len());
    }

    let Narrator { machine, mut steps, mut solution, .. } = narrator;
    let expression = machine.labels().remove(&(entry, exit)).unwrap_or("∅".into());
    let verdict =
        phrase!("Only {} and {} are left, so the expression is\n{}", start, end, Phrase::expression(&expression));
    solution.push(Block::Text(verdict.clone()));
    if let Some(last) = steps.last_mut() {
        last.caption = verdict;
    }
    Ok(Walk {
        slides: Slides { title: "State elimination".into(), markups: given.markups(), steps },
        given: vec![Block::figure("Given", given.drawing.clone())],
        solution,
        table: None,
        conclusion: Conclusion::Expression(expression),
        order: Some(order),
    })
}
