//! The part of a large machine that lies around one state.

use std::collections::BTreeMap;

use crate::automaton::{Names, Nfa, State, Transition};

const MOST_STATES: usize = 14;
/// Of those, how many may be taken for leading to the centre.
const MOST_PREDECESSORS: usize = MOST_STATES / 4;

pub(super) struct Neighbourhood {
    /// The part as a machine of its own.
    pub(super) nfa: Nfa,
    /// What each of its states is in the whole machine. The centre comes first.
    pub(super) states: Vec<State>,
}

impl Neighbourhood {
    /// Finding what leads to the centre reads all transitions, so this belongs on a worker.
    pub(super) fn around(nfa: &Nfa, centre: State) -> Self {
        let states = nearest_states(nfa, centre);
        Self { nfa: restricted(nfa, &states), states }
    }
}

/// Breadth first along the transitions, and one step against them from the centre.
fn nearest_states(nfa: &Nfa, centre: State) -> Vec<State> {
    let into_centre = nfa.transitions().filter(|transition| transition.to == centre);
    let mut predecessors = into_centre.map(|transition| transition.from).take(MOST_PREDECESSORS);
    let mut states = vec![centre];
    let mut next = 0;
    while let Some(&from) = states.get(next) {
        // The first round uses up the predecessors.
        for state in nfa.moves(from).iter().map(|step| step.to).chain(&mut predecessors) {
            if states.len() == MOST_STATES {
                return states;
            }
            if !states.contains(&state) {
                states.push(state);
            }
        }
        next += 1;
    }
    states
}

/// The machine with only these states, in this order.
fn restricted(nfa: &Nfa, states: &[State]) -> Nfa {
    let renumbered: BTreeMap<State, State> = states.iter().copied().zip(State::up_to(states.len())).collect();
    let mut transitions = Vec::new();
    for (&state, &from) in &renumbered {
        for step in nfa.moves(state) {
            if let Some(&to) = renumbered.get(&step.to) {
                transitions.push(Transition { from, symbol: step.symbol, to });
            }
        }
    }
    let names = Names::listed(states.iter().map(|&state| nfa.name(state)).collect());
    let starts = nfa.starts.iter().filter_map(|state| renumbered.get(state).copied()).collect();
    let accepting = states.iter().map(|&state| nfa.is_accepting(state)).collect();
    Nfa::new(nfa.alphabet.clone(), names, starts, accepting, &transitions)
}
