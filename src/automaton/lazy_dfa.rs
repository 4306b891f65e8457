//! As much of the subset construction as the words need. A step that was taken before costs one lookup.

use hashbrown::HashMap;

use super::pool::{ListPool, hash_of_list};
use super::{Nfa, State, Stepper, Symbol};

pub(crate) struct LazyDfa<'a> {
    nfa: &'a Nfa,
    stepper: Stepper<'a>,
    /// The first is the start.
    subsets: ListPool,
    steps: HashMap<(State, Symbol), State>,
    /// Room for the subset that is being made.
    next: Vec<State>,
}

impl<'a> LazyDfa<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        let mut stepper = Stepper::new(nfa);
        let subsets = ListPool::starting_with(&stepper.closure(&nfa.starts));
        Self { nfa, stepper, subsets, steps: HashMap::new(), next: Vec::new() }
    }

    pub(super) fn bytes(&self) -> usize {
        self.subsets.bytes() + 16 * self.steps.len()
    }

    /// In no particular order.
    pub(super) fn members(&self, subset: State) -> &[State] {
        self.subsets.get(subset)
    }

    /// Subsets are numbered as they are met, from the start.
    pub(super) fn step(&mut self, subset: State, symbol: Symbol) -> State {
        if let Some(&known) = self.steps.get(&(subset, symbol)) {
            return known;
        }
        self.next.clear();
        self.next.extend(self.subsets.get(subset).iter().flat_map(|&state| self.nfa.targets(state, symbol)));
        let found = self.enter_next();
        self.steps.insert((subset, symbol), found);
        found
    }

    fn enter_next(&mut self) -> State {
        self.stepper.close(&mut self.next);
        self.subsets.intern(&self.next, hash_of_list(&self.next), |state| self.stepper.last_closed.contains(state))
    }

    /// Forgets all but the start and this subset, and gives its new number.
    fn keep_only(&mut self, subset: State) -> State {
        self.next = self.members(subset).to_vec();
        self.subsets = ListPool::starting_with(self.members(State::FIRST));
        self.steps.clear();
        self.enter_next()
    }

    /// The live states after the word, in no particular order.
    pub(crate) fn after(&mut self, word: &[Symbol]) -> &[State] {
        // Enough for many subsets of any machine. Where none comes back, a small memory is the quicker one.
        let most_bytes = (1 << 20) + 64 * self.nfa.state_count();
        let mut subset = State::FIRST;
        for &symbol in word {
            subset = self.step(subset, symbol);
            if self.bytes() > most_bytes {
                subset = self.keep_only(subset);
            }
        }
        self.members(subset)
    }

    pub(crate) fn accepts(&mut self, word: &[Symbol]) -> bool {
        self.nfa.any_accepting(self.after(word))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::tests::nth_from_end;

    #[test]
    fn forgetting_changes_no_verdict() {
        let nfa = nth_from_end(24);
        let mut lazy = LazyDfa::new(&nfa);
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let word: String = (0..60).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
            assert_eq!(lazy.accepts(&nfa.alphabet.parse(&word)), word.as_bytes()[60 - 24] == b'a');
        }
        assert!(lazy.subsets.len() < 20_000);
    }
}
