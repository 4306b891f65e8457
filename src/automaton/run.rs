//! A run kept step by step, to be shown.

use hashbrown::HashMap;

use super::{Budget, EPSILON, Nfa, Refusal, State, Stepper, Symbol, Transition, Word};

pub(crate) struct Run {
    pub(crate) word: Word,
    /// `live[k]` holds the live states after `k` symbols, sorted.
    pub(crate) live: Vec<Vec<State>>,
    pub(crate) accepted: bool,
}

impl Run {
    pub(crate) fn of(nfa: &Nfa, word: Word, budget: &Budget) -> Result<Self, Refusal> {
        let mut stepper = Stepper::new(nfa);
        let mut live = vec![stepper.closure(&nfa.starts)];
        let mut bytes = 0;
        for (read, &symbol) in word.iter().enumerate() {
            live.push(stepper.step(&live[read], symbol));
            bytes += 56 + live[read + 1].len() * 4;
            budget.check(0, bytes)?;
        }
        Ok(Self { accepted: nfa.any_accepting(&live[word.len()]), word, live })
    }

    /// The transitions that lead to the live states after `read` symbols: those on the last symbol, then ε-moves.
    pub(crate) fn taken(&self, nfa: &Nfa, read: usize) -> Vec<Transition> {
        let mut taken = match read.checked_sub(1) {
            Some(last) => leaving(nfa, &self.live[last], self.word[last]),
            None => Vec::new(),
        };
        taken.extend(leaving(nfa, &self.live[read], EPSILON));
        taken
    }

    /// The live states after `read` symbols that have no move on the next, and no ε-move either.
    pub(crate) fn jammed(&self, nfa: &Nfa, read: usize) -> Vec<State> {
        let Some(&symbol) = self.word.get(read) else { return Vec::new() };
        let stuck = |&state: &State| {
            nfa.targets(state, symbol).chain(nfa.targets(state, EPSILON).filter(|&to| to != state)).next().is_none()
        };
        self.live[read].iter().copied().filter(stuck).collect()
    }

    /// One accepting path: the state that it starts in, and its transitions.
    pub(crate) fn accepting_path(&self, nfa: &Nfa) -> Option<(State, Vec<Transition>)> {
        let mut state = self.live[self.word.len()].iter().copied().find(|&state| nfa.is_accepting(state))?;
        let mut path = Vec::new();
        for read in (0..=self.word.len()).rev() {
            let arrivals = self.arrivals(nfa, read);
            while let Some(&Some(transition)) = arrivals.get(&state) {
                path.push(transition);
                state = transition.from;
                if transition.symbol != EPSILON {
                    break;
                }
            }
        }
        path.reverse();
        Some((state, path))
    }

    /// How each live state is first reached after `read` symbols; a start state needs no transition.
    fn arrivals(&self, nfa: &Nfa, read: usize) -> HashMap<State, Option<Transition>> {
        let mut found: Vec<(State, Option<Transition>)> = match read.checked_sub(1) {
            None => nfa.starts.iter().map(|&state| (state, None)).collect(),
            Some(last) => {
                leaving(nfa, &self.live[last], self.word[last]).into_iter().map(|t| (t.to, Some(t))).collect()
            }
        };
        let mut arrivals = HashMap::new();
        let mut next = 0;
        while let Some(&(state, by)) = found.get(next) {
            if arrivals.try_insert(state, by).is_ok() {
                found.extend(nfa.targets(state, EPSILON).map(|to| (to, Some(Transition::empty(state, to)))));
            }
            next += 1;
        }
        arrivals
    }
}

/// The transitions from these states on one symbol.
pub(crate) fn leaving(nfa: &Nfa, states: &[State], symbol: Symbol) -> Vec<Transition> {
    states.iter().flat_map(|&from| nfa.targets(from, symbol).map(move |to| Transition { from, symbol, to })).collect()
}
