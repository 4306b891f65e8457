//! A run kept step by step, to be shown.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashMap;

use super::{Budget, EPSILON, LazyDfa, Nfa, Refusal, State, Symbol, Transition, Word};

/// With ε-moves a path can be as long as the word times the machine.
const LONGEST_PATH: usize = 10_000_000;

/// The state that it starts in, and its transitions.
pub(crate) type Path = (State, Vec<Transition>);

pub(crate) struct Run {
    pub(crate) word: Word,
    /// `live[k]` holds the live states after `k` symbols, sorted. Equal sets are shared.
    pub(crate) live: Vec<Arc<[State]>>,
    pub(crate) accepted: bool,
}

impl Run {
    pub(crate) fn of(nfa: &Nfa, word: Word, budget: &Budget) -> Result<Self, Refusal> {
        let sorted = |states: &[State]| {
            let mut states = states.to_vec();
            states.sort_unstable();
            Arc::<[State]>::from(states)
        };
        let mut dfa = LazyDfa::new(nfa);
        let mut subset = State::FIRST;
        let mut distinct = vec![sorted(dfa.members(subset))];
        let mut live = distinct.clone();
        let mut bytes = 0;
        for &symbol in &word {
            subset = dfa.step(subset, symbol);
            if subset.index() == distinct.len() {
                distinct.push(sorted(dfa.members(subset)));
            }
            live.push(distinct[subset].clone());
            // A shared set counts each time, as showing the run goes through it each time.
            bytes += 56 + distinct[subset].len() * 4;
            budget.check(0, bytes + dfa.bytes())?;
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

    /// One accepting path, if there is any.
    pub(crate) fn accepting_path(&self, nfa: &Nfa) -> Result<Option<Path>, Refusal> {
        let Some(mut state) = self.live[self.word.len()].iter().copied().find(|&state| nfa.is_accepting(state)) else {
            return Ok(None);
        };
        let mut backwards = Vec::new();
        // From the same live states, on the same symbol, the way into a state is the same.
        let mut known: HashMap<_, Range<usize>> = HashMap::new();
        for read in (0..=self.word.len()).rev() {
            let step = read.checked_sub(1).map(|last| (self.live[last].as_ptr(), self.word[last]));
            let first = backwards.len();
            match known.get(&(step, state)) {
                Some(way) => backwards.extend_from_within(way.clone()),
                None => {
                    backwards.extend(self.way_back(nfa, read, state));
                    known.insert((step, state), first..backwards.len());
                }
            }
            state = backwards.last().map_or(state, |transition: &Transition| transition.from);
            if backwards.len() > LONGEST_PATH {
                return Err(Refusal::size("the accepting path", LONGEST_PATH, "transitions"));
            }
        }
        backwards.reverse();
        Ok(Some((state, backwards)))
    }

    /// From a state that is live after `read` symbols: back along ε-moves, and then along the last symbol.
    fn way_back(&self, nfa: &Nfa, read: usize, mut state: State) -> Vec<Transition> {
        let arrivals = self.arrivals(nfa, read);
        let mut way = Vec::new();
        while let Some(&Some(transition)) = arrivals.get(&state) {
            way.push(transition);
            state = transition.from;
            if transition.symbol != EPSILON {
                break;
            }
        }
        way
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
