//! Collecting transitions one by one. Those that come in the order of their sources are stored as a machine holds them.

use super::nfa::Move;
use super::{Alphabet, Names, Nfa, State, Symbol, Transition};

#[derive(Default)]
pub(crate) struct Rows {
    /// Where each state's moves begin, up to the last source so far.
    firsts: Vec<u32>,
    moves: Vec<Move>,
    out_of_order: Vec<Transition>,
}

impl Rows {
    #[inline(always)]
    pub(crate) fn push(&mut self, transition: Transition) {
        let rows = transition.from.index().saturating_add(1);
        if rows == self.firsts.len() + 1 {
            self.firsts.push(self.moves.len() as u32);
        } else if rows != self.firsts.len() {
            return self.push_elsewhere(transition);
        }
        self.moves.push(Move { symbol: transition.symbol, to: transition.to });
    }

    /// For a source that is neither the last one nor the next.
    #[cold]
    fn push_elsewhere(&mut self, transition: Transition) {
        let rows = transition.from.index().saturating_add(1);
        // A state with a huge number must not cost a huge table.
        if rows < self.firsts.len() || rows > 4 * self.moves.len() + 64 {
            return self.out_of_order.push(transition);
        }
        self.firsts.resize(rows, self.moves.len() as u32);
        self.moves.push(Move { symbol: transition.symbol, to: transition.to });
    }

    pub(crate) fn len(&self) -> usize {
        self.moves.len() + self.out_of_order.len()
    }

    fn row(&self, state: usize) -> &[Move] {
        let end = self.firsts.get(state + 1).map_or(self.moves.len(), |&end| end as usize);
        &self.moves[self.firsts[state] as usize..end]
    }

    pub(crate) fn transitions(&self) -> impl Iterator<Item = Transition> + '_ {
        let row =
            |from: State| self.row(from.index()).iter().map(move |m| Transition { from, symbol: m.symbol, to: m.to });
        State::up_to(self.firsts.len()).flat_map(row).chain(self.out_of_order.iter().copied())
    }

    /// Every source and every target, some of them more than once.
    pub(crate) fn states(&self) -> impl Iterator<Item = State> + '_ {
        let sources = State::up_to(self.firsts.len()).filter(|state| !self.row(state.index()).is_empty());
        sources.chain(self.moves.iter().map(|m| m.to)).chain(self.out_of_order.iter().flat_map(|t| [t.from, t.to]))
    }

    /// Gives symbol `s` the number `symbols[s]`. ε stays.
    pub(crate) fn renumber_symbols(&mut self, symbols: &[Symbol]) {
        let in_order = self.moves.iter_mut().map(|m| &mut m.symbol);
        for symbol in in_order.chain(self.out_of_order.iter_mut().map(|t| &mut t.symbol)) {
            *symbol = symbols.get(symbol.index()).copied().unwrap_or(*symbol);
        }
    }

    /// As [`Nfa::new`].
    pub(crate) fn into_nfa(
        mut self,
        alphabet: Alphabet,
        names: Names,
        starts: Vec<State>,
        accepting: Vec<bool>,
    ) -> Nfa {
        if !self.out_of_order.is_empty() {
            return Nfa::new(alphabet, names, starts, accepting, &Vec::from_iter(self.transitions()));
        }
        self.firsts.resize(accepting.len() + 1, self.moves.len() as u32);
        Nfa::from_unsorted_rows(alphabet, names, starts, accepting, self.firsts, self.moves)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::tests::naive;

    #[test]
    fn any_order_gives_the_same_machine() {
        for seed in 0..300 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let nfa = naive::random(&mut rng, 200);
            let mut given = Vec::from_iter(nfa.transitions().flat_map(|t| vec![t; rng.usize(1..=2)]));
            rng.shuffle(&mut given);
            if seed % 2 == 0 {
                given.sort_by_key(|t| t.from);
            }
            let mut rows = Rows::default();
            for &transition in &given {
                rows.push(transition);
            }
            assert_eq!(naive::Set::from_iter(rows.states()), given.iter().flat_map(|t| [t.from, t.to]).collect());
            let again = rows.into_nfa(nfa.alphabet.clone(), Names::numbered(), Vec::new(), nfa.accepting.to_vec());
            assert!(again.transitions().eq(nfa.transitions()), "seed {seed}");
        }
    }
}
