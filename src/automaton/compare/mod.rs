//! Equivalence and inclusion. Both stop at the first difference, and neither builds a DFA.

mod antichain;

use super::dfa::Columns;
use super::pool::ListPool;
use super::successors::Successors;
use super::{Budget, LazyDfa, Nfa, Refusal, State, Stepper, Symbol, Word, combine};

/// Which words count as a difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// Those that only the first machine accepts.
    First,
    /// Those that just one of the two accepts.
    Either,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Witness {
    /// Over the union of the two alphabets.
    pub(crate) word: Word,
    pub(crate) first_accepts: bool,
}

/// Both machines as one, so that a single subset holds the live states of both.
struct Pair {
    nfa: Nfa,
    columns: Columns,
    /// The second machine's first state.
    border: State,
    side: Side,
}

impl Pair {
    fn new(first: &Nfa, second: &Nfa, side: Side) -> Self {
        let nfa = combine::side_by_side(first, second);
        Self { columns: Columns::of(&nfa), nfa, border: State::new(first.state_count()), side }
    }

    /// Whether acceptance in this state could be a difference.
    fn counts(&self, state: State) -> bool {
        self.side == Side::Either || state < self.border
    }

    fn differs(&self, live: &[State]) -> bool {
        let accepts = |first| live.iter().any(|&state| (state < self.border) == first && self.nfa.is_accepting(state));
        let (first, second) = (accepts(true), accepts(false));
        first != second && (first || self.side == Side::Either)
    }

    /// Breadth first over the subsets, which meets words in the order that we want.
    fn first_difference(&self, budget: &Budget) -> Result<Option<Word>, Refusal> {
        let start = Stepper::new(&self.nfa).closure(&self.nfa.starts);
        if self.differs(&start) {
            return Ok(Some(Word::new()));
        }
        let mut pool = ListPool::starting_with(&start);
        let mut tree = SearchTree::default();
        tree.add(None);
        let mut successors = Successors::new(&self.nfa, &self.columns);
        let mut current = 0;
        while current < pool.len() {
            successors.leave(pool.get(State::new(current)));
            for (column, &symbol) in self.columns.symbols.iter().enumerate() {
                let next = successors.in_column(column, &pool);
                let can_differ = next.members.iter().any(|&state| self.counts(state));
                if can_differ && next.number_in(&mut pool).index() == tree.len() {
                    let node = tree.add(Some((current, symbol)));
                    if self.differs(next.members) {
                        return Ok(Some(tree.word(node)));
                    }
                    budget.check(pool.len(), pool.bytes() + pool.len() * 12)?;
                }
            }
            current += 1;
        }
        Ok(None)
    }
}

/// How a search came to each of its nodes: from which node, on which symbol.
#[derive(Default)]
pub(super) struct SearchTree {
    parents: Vec<Option<(u32, Symbol)>>,
}

impl SearchTree {
    pub(super) fn len(&self) -> usize {
        self.parents.len()
    }

    /// Adds a node, which is a root if it comes from none, and gives its number.
    pub(super) fn add(&mut self, from: Option<(usize, Symbol)>) -> usize {
        self.parents.push(from.map(|(parent, symbol)| (parent as u32, symbol)));
        self.parents.len() - 1
    }

    /// The symbols on the way from a root to this node.
    pub(super) fn word(&self, node: usize) -> Word {
        let steps = std::iter::successors(self.parents[node], |&(parent, _)| self.parents[parent as usize]);
        let mut word: Word = steps.map(|(_, symbol)| symbol).collect();
        word.reverse();
        word
    }
}

/// A shortest word on which the machines differ, the first in alphabet order.
pub(crate) fn difference(first: &Nfa, second: &Nfa, side: Side, budget: &Budget) -> Result<Option<Witness>, Refusal> {
    let pair = Pair::new(first, second, side);
    // Subsets are the quicker way until they start to explode; between two DFAs antichains save nothing.
    let word = if first.is_deterministic() && second.is_deterministic() {
        pair.first_difference(budget)?
    } else {
        match pair.first_difference(&budget.at_most(20_000 + 4 * pair.nfa.state_count())) {
            Err(Refusal::States(_)) => match antichain::first_difference(&pair, budget)? {
                antichain::Outcome::Decided(word) => word,
                antichain::Outcome::TooWide => pair.first_difference(budget)?,
            },
            found => found?,
        }
    };
    Ok(word.map(|word| {
        let accepts_in_first = |&state: &State| state < pair.border && pair.nfa.is_accepting(state);
        Witness { first_accepts: LazyDfa::new(&pair.nfa).after(&word).iter().any(accepts_in_first), word }
    }))
}

/// The antichain search alone, which small machines would otherwise never reach.
#[cfg(test)]
pub(super) fn by_antichains(first: &Nfa, second: &Nfa, side: Side) -> Option<Word> {
    match antichain::first_difference(&Pair::new(first, second, side), &Budget::default()) {
        Ok(antichain::Outcome::Decided(word)) => word,
        _ => unreachable!("small machines are always decided"),
    }
}
