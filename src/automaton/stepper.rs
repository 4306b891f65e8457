//! Moving a set of states through a machine, in time proportional to the moves taken.

use super::{EPSILON, Nfa, State, Symbol};

/// A set of states that is emptied in constant time: a state is a member if its stamp is the current generation.
pub(super) struct StampSet {
    stamps: Vec<u32>,
    generation: u32,
}

impl StampSet {
    pub(super) fn new(size: usize) -> Self {
        Self { stamps: vec![0; size], generation: 1 }
    }

    pub(super) fn clear(&mut self) {
        if self.generation == u32::MAX {
            *self = Self::new(self.stamps.len());
        }
        self.generation += 1;
    }

    /// True if the state is new to the set.
    #[inline]
    pub(super) fn insert(&mut self, state: State) -> bool {
        std::mem::replace(&mut self.stamps[state], self.generation) != self.generation
    }

    #[inline]
    pub(super) fn contains(&self, state: State) -> bool {
        self.stamps[state] == self.generation
    }
}

pub(crate) struct Stepper<'a> {
    nfa: &'a Nfa,
    /// The members of the set that was closed last.
    pub(super) last_closed: StampSet,
    has_empty_moves: bool,
}

impl<'a> Stepper<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, last_closed: StampSet::new(nfa.state_count()), has_empty_moves: nfa.has_empty_moves() }
    }

    /// Drops repeats and adds what ε-moves reach, in no particular order.
    pub(super) fn close(&mut self, set: &mut Vec<State>) {
        self.last_closed.clear();
        set.retain(|&state| self.last_closed.insert(state));
        let mut next = 0;
        while self.has_empty_moves && next < set.len() {
            set.extend(self.nfa.targets(set[next], EPSILON).filter(|&to| self.last_closed.insert(to)));
            next += 1;
        }
    }

    /// The ε-closure, sorted.
    pub(crate) fn closure(&mut self, states: &[State]) -> Vec<State> {
        let mut set = states.to_vec();
        self.close(&mut set);
        set.sort_unstable();
        set
    }

    /// Where the symbol leads, before any closure; sorted.
    pub(crate) fn follow(&self, states: &[State], symbol: Symbol) -> Vec<State> {
        let mut set: Vec<_> = states.iter().flat_map(|&state| self.nfa.targets(state, symbol)).collect();
        set.sort_unstable();
        set.dedup();
        set
    }

    /// Follows the symbol, then closes; sorted.
    pub(crate) fn step(&mut self, states: &[State], symbol: Symbol) -> Vec<State> {
        self.closure(&self.follow(states, symbol))
    }
}
