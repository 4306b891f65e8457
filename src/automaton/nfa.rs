//! The one type of machine: any number of start states, ε-moves, and missing transitions.

use std::sync::Arc;

use super::{Alphabet, EPSILON, Names, State, Symbol};

/// A transition as seen from its source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Move {
    pub(crate) symbol: Symbol,
    pub(crate) to: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Transition {
    pub(crate) from: State,
    pub(crate) symbol: Symbol,
    pub(crate) to: State,
}

impl Transition {
    /// For machines that are made by arithmetic.
    #[cfg(any(test, feature = "bench"))]
    pub(crate) fn numbered(from: u32, symbol: u32, to: u32) -> Self {
        Self { from: State::new(from as usize), symbol: Symbol::new(symbol as usize), to: State::new(to as usize) }
    }

    pub(crate) fn empty(from: State, to: State) -> Self {
        Self { from, symbol: EPSILON, to }
    }
}

/// The narrowest class that a machine belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// One start state, and exactly one transition for each state and symbol.
    Dfa,
    /// One start state, and at most one transition for each state and symbol.
    PartialDfa,
    /// Any other machine without ε-moves.
    Nfa,
    /// A machine with ε-moves.
    EpsilonNfa,
}

impl std::fmt::Display for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Dfa => "DFA",
            Self::PartialDfa => "partial DFA",
            Self::Nfa => "NFA",
            Self::EpsilonNfa => "ε-NFA",
        })
    }
}

/// A finite automaton. A DFA is one whose [`kind`](Self::kind) says so. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) names: Names,
    /// Sorted.
    pub(crate) starts: Vec<State>,
    pub(crate) accepting: Arc<[bool]>,
    /// The moves of state `s` are `moves[offsets[s]..offsets[s + 1]]`, sorted.
    offsets: Arc<Vec<u32>>,
    moves: Arc<Vec<Move>>,
}

/// Drops repeats too.
fn sort_rows(offsets: &mut [u32], moves: &mut Vec<Move>) {
    let states = offsets.len() - 1;
    let mut kept = 0;
    for state in 0..states {
        let (first, end) = (offsets[state] as usize, offsets[state + 1] as usize);
        moves[first..end].sort_unstable();
        offsets[state] = kept as u32;
        for i in first..end {
            if i == first || moves[i] != moves[kept - 1] {
                moves[kept] = moves[i];
                kept += 1;
            }
        }
    }
    offsets[states] = kept as u32;
    moves.truncate(kept);
}

impl Nfa {
    /// There are as many states as `accepting` has entries. Transitions may repeat and come in any order.
    pub(crate) fn new(
        alphabet: Alphabet,
        names: Names,
        starts: Vec<State>,
        accepting: Vec<bool>,
        transitions: &[Transition],
    ) -> Self {
        let pairs = transitions.iter().map(|t| (t.from.index(), Move { symbol: t.symbol, to: t.to }));
        let (offsets, moves) = super::graph::group(accepting.len(), pairs);
        Self::from_unsorted_rows(alphabet, names, starts, accepting, offsets, moves)
    }

    pub(super) fn from_unsorted_rows(
        alphabet: Alphabet,
        names: Names,
        mut starts: Vec<State>,
        accepting: Vec<bool>,
        mut offsets: Vec<u32>,
        mut moves: Vec<Move>,
    ) -> Self {
        let is_tidy = |row: &[u32]| moves[row[0] as usize..row[1] as usize].is_sorted_by(|a, b| a < b);
        if !offsets.windows(2).all(is_tidy) {
            sort_rows(&mut offsets, &mut moves);
        }
        starts.sort_unstable();
        starts.dedup();
        Self::from_rows(alphabet, names, starts, accepting, offsets, moves)
    }

    /// For constructions that make each state's moves in order.
    pub(super) fn from_rows(
        alphabet: Alphabet,
        names: Names,
        starts: Vec<State>,
        accepting: Vec<bool>,
        offsets: Vec<u32>,
        moves: Vec<Move>,
    ) -> Self {
        Self { alphabet, names, starts, accepting: accepting.into(), offsets: offsets.into(), moves: moves.into() }
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The number of transitions, each on one symbol or on ε.
    pub fn transition_count(&self) -> usize {
        self.moves.len()
    }

    /// The alphabet, in order.
    pub fn symbols(&self) -> impl Iterator<Item = &str> {
        self.alphabet.texts()
    }

    /// Whether this is a DFA, and if not, how far from one.
    pub fn kind(&self) -> Kind {
        let branches = |state| self.moves(state).windows(2).any(|pair| pair[0].symbol == pair[1].symbol);
        if self.has_empty_moves() {
            Kind::EpsilonNfa
        } else if self.starts.len() != 1 || self.states().any(branches) {
            Kind::Nfa
        } else if self.transition_count() < self.state_count() * self.alphabet.len() {
            Kind::PartialDfa
        } else {
            Kind::Dfa
        }
    }

    pub(crate) fn is_deterministic(&self) -> bool {
        matches!(self.kind(), Kind::Dfa | Kind::PartialDfa)
    }

    pub(crate) fn has_empty_moves(&self) -> bool {
        self.moves.iter().any(|m| m.symbol == EPSILON)
    }

    pub(crate) fn states(&self) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator + Clone + use<> {
        State::up_to(self.state_count())
    }

    pub(crate) fn name(&self, state: State) -> String {
        self.names.get(state)
    }

    /// The names of these states in the order that a table lists them.
    pub(crate) fn listed(&self, states: impl Iterator<Item = State>) -> Vec<String> {
        let mut names: Vec<String> = states.map(|state| self.name(state)).collect();
        crate::notation::listing_order(&names).into_iter().map(|place| std::mem::take(&mut names[place])).collect()
    }

    #[inline]
    pub(crate) fn is_accepting(&self, state: State) -> bool {
        self.accepting[state]
    }

    pub(crate) fn is_start(&self, state: State) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    pub(crate) fn any_accepting(&self, states: &[State]) -> bool {
        states.iter().any(|&state| self.is_accepting(state))
    }

    pub(crate) fn accepting_states(&self) -> impl Iterator<Item = State> + '_ {
        self.states().filter(|&state| self.is_accepting(state))
    }

    #[inline]
    pub(crate) fn moves(&self, state: State) -> &[Move] {
        &self.moves[self.offsets[state] as usize..self.offsets[state.index() + 1] as usize]
    }

    #[inline]
    pub(crate) fn targets(&self, state: State, symbol: Symbol) -> impl Iterator<Item = State> + '_ {
        let moves = self.moves(state);
        let first = moves.partition_point(|m| m.symbol < symbol);
        moves[first..].iter().take_while(move |m| m.symbol == symbol).map(|m| m.to)
    }

    pub(crate) fn transitions(&self) -> impl Iterator<Item = Transition> + Clone + '_ {
        self.states()
            .flat_map(move |from| self.moves(from).iter().map(move |m| Transition { from, symbol: m.symbol, to: m.to }))
    }

    /// The symbols that no transition reads.
    pub(crate) fn unused_symbols(&self) -> Vec<Symbol> {
        let mut used = vec![false; self.alphabet.len()];
        for m in self.moves.iter().filter(|m| m.symbol != EPSILON) {
            used[m.symbol] = true;
        }
        self.alphabet.all().filter(|&symbol| !used[symbol]).collect()
    }

    /// The same machine over an alphabet that also has these symbols.
    pub(crate) fn widened(&self, more: &Alphabet) -> Nfa {
        let alphabet = self.alphabet.union(more);
        if alphabet.len() == self.alphabet.len() {
            return Self { alphabet, ..self.clone() };
        }
        let places: Vec<Symbol> = self.alphabet.texts().filter_map(|text| alphabet.find(text)).collect();
        let renumber = |m: &Move| Move { symbol: places.get(m.symbol.index()).copied().unwrap_or(EPSILON), to: m.to };
        Self { alphabet, moves: Arc::new(self.moves.iter().map(renumber).collect()), ..self.clone() }
    }

    pub(crate) fn starting_at(&self, mut starts: Vec<State>) -> Nfa {
        starts.sort_unstable();
        Self { starts, ..self.clone() }
    }

    pub(crate) fn accepting_where(&self, accepts: impl Fn(State) -> bool) -> Nfa {
        Self { accepting: self.states().map(accepts).collect(), ..self.clone() }
    }
}
