//! What the methods have in common: their limits, drawing and lighting machines, and naming states in sentences.

use crate::automaton::{Budget, EPSILON, Nfa, Refusal, State, Transition};
use crate::diagram::{EdgeKey, Item, Machine, Meaning, StateId};
use crate::figure::worked::{Drawing, Markups, Phrase, phrase};
use crate::figure::{Glow, Highlights};
use crate::layout;
use crate::operation::{Input, Source};

/// Nobody follows more than these.
const MOST_STEPS: usize = 1000;
pub(super) const MOST_STATES: usize = 256;

pub(super) fn check_steps(steps: usize) -> Result<(), Refusal> {
    if steps > MOST_STEPS { Err(Refusal::size("showing each step", MOST_STEPS, "steps")) } else { Ok(()) }
}

pub(super) fn check_states(states: usize) -> Result<(), Refusal> {
    check_states_within(states, MOST_STATES)
}

/// For a method that has a lower limit.
pub(super) fn check_states_within(states: usize, most: usize) -> Result<(), Refusal> {
    if states > most { Err(Refusal::size("showing each step", most, "states")) } else { Ok(()) }
}

/// A given machine with its drawing.
pub(in crate::operation) struct Shown {
    /// Its diagram has positions, and its meaning is over the alphabet that it was given with.
    pub(in crate::operation) source: Source,
    pub(in crate::operation) drawing: Drawing,
}

impl Shown {
    pub(super) fn of(given: &Source, budget: &Budget) -> Result<Self, Refusal> {
        check_states(given.meaning.state_count())?;
        let diagram = layout::drawn(given.machine(), budget)?;
        let mut source = Source::new(&given.name, Machine::Drawn(diagram.clone()));
        source.widen(&given.nfa().alphabet);
        Ok(Self { source, drawing: Drawing::of(diagram) })
    }

    pub(in crate::operation) fn nfa(&self) -> &Nfa {
        self.source.nfa()
    }

    pub(in crate::operation) fn markups(&self) -> Markups {
        Markups::of(self.drawing.diagram.settings())
    }

    /// The drawing with a move lit: the states that it leaves, its transitions, and where it arrives.
    pub(in crate::operation) fn moving(&self, from: &[State], along: &[Transition], to: &[State]) -> Drawing {
        let meaning = &self.source.meaning;
        let mut drawing = self.drawing.clone();
        light_states(&mut drawing.highlights, meaning, from, Glow::Dashed);
        light_transitions(&mut drawing.highlights, meaning, along);
        light_states(&mut drawing.highlights, meaning, to, Glow::Live);
        drawing
    }
}

/// A machine that a method has made, drawn in the notation of the input.
pub(super) fn drawn_result(mut machine: Machine, input: &Input, budget: &Budget) -> Result<Drawing, Refusal> {
    machine.change_settings(|settings| {
        input.pass_notation_to(settings);
        if let Some(given) = &input.first.diagram {
            settings.subscripts = given.settings().subscripts;
        }
    });
    Ok(Drawing::of(layout::drawn(machine, budget)?))
}

/// A state in the diagram that was generated from its machine.
pub(super) fn state_item(state: State) -> Item {
    Item::State(StateId::generated(state))
}

pub(super) fn edge_key(from: State, to: State) -> EdgeKey {
    (StateId::generated(from), StateId::generated(to))
}

pub(super) fn edge_item(from: State, to: State) -> Item {
    Item::Edge(edge_key(from, to))
}

/// A state inside a label such as `ab` lights that edge.
pub(crate) fn light_states(highlights: &mut Highlights, meaning: &Meaning, states: &[State], glow: Glow) {
    let item = |&state: &State| meaning.id(state).map(Item::State).or(meaning.inside(state).map(Item::Edge));
    for item in states.iter().filter_map(item) {
        let stays = item.state().is_some() && glow == Glow::Live && highlights.get(&item) == Some(&Glow::Dashed);
        highlights.insert(item, if stays { Glow::DashedLive } else { glow });
    }
}

/// ε-moves are dashed, unless their edge was taken on a symbol before.
pub(super) fn light_transitions(highlights: &mut Highlights, meaning: &Meaning, transitions: &[Transition]) {
    for &transition in transitions {
        if let Some(key) = meaning.edge(transition) {
            let glow = if transition.symbol == EPSILON { Glow::Dashed } else { Glow::Live };
            highlights.entry(Item::Edge(key)).or_insert(glow);
        }
    }
}

pub(crate) fn name(nfa: &Nfa, state: State) -> Phrase {
    Phrase::name(nfa.name(state))
}

/// `{p,q}`, or the number of the states if they are many.
pub(super) fn set_name(nfa: &Nfa, states: &[State]) -> Phrase {
    const MOST_NAMED: usize = 12;
    if states.len() > MOST_NAMED {
        phrase!("a set of {} states", states.len())
    } else {
        Phrase::name(nfa.names.set(states))
    }
}

/// `p, q and r`.
pub(super) fn names(nfa: &Nfa, states: impl IntoIterator<Item = State>) -> Phrase {
    const MOST_NAMED: usize = 12;
    Phrase::listed(states.into_iter().map(|state| name(nfa, state)), MOST_NAMED)
}

/// `p accepts`, `p and q accept` or `no state accepts`.
pub(super) fn who_accepts(nfa: &Nfa) -> Phrase {
    let mut phrase = names(nfa, nfa.accepting_states());
    phrase.push(match nfa.accepting_states().count() {
        0 => "no state accepts",
        1 => " accepts",
        _ => " accept",
    });
    phrase
}
