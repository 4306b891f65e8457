//! The closed successors of a subset in every column, for machines too large for bit masks.
//!
//! Many symbols lead to the same states. So a band of 32 columns is followed at once, with a bit for each column.

use super::dfa::Columns;
use super::pool::{ListPool, hash_of_list};
use super::{EPSILON, Nfa, State, graph};

const BAND: usize = u32::BITS as usize;

/// The moves from one state to another in one band.
#[derive(Clone, Copy)]
struct Link {
    band: u32,
    to: State,
    columns: u32,
}

pub(super) struct Successors {
    /// The links of state `s` are `links[link_offsets[s]..link_offsets[s + 1]]`, and so with its ε-moves.
    link_offsets: Vec<u32>,
    links: Vec<Link>,
    empty_offsets: Vec<u32>,
    empty_targets: Vec<State>,
    /// The links that leave the current subset, by band.
    leaving: Vec<Vec<Link>>,
    /// The band that the fields below are about.
    band: Option<usize>,
    /// For each state, the columns whose successor holds it.
    columns_of: Vec<u32>,
    /// The states that have any such column.
    reached: Vec<State>,
    /// The states whose ε-moves are still to be followed.
    open: Vec<State>,
    /// The successor in each column of the band, and its hash.
    members: Vec<Vec<State>>,
    hashes: Vec<u64>,
}

/// The successor in one column.
pub(super) struct Successor<'a> {
    /// In no particular order.
    pub(super) members: &'a [State],
    hash: u64,
    columns_of: &'a [u32],
    column: u32,
}

impl Successor<'_> {
    #[inline]
    pub(super) fn number_in(&self, pool: &mut ListPool) -> State {
        pool.intern(self.members, self.hash, |state| self.columns_of[state] & self.column != 0)
    }
}

fn links_of(nfa: &Nfa, columns: &Columns) -> (Vec<u32>, Vec<Link>) {
    let mut offsets = vec![0];
    let mut links = Vec::new();
    let mut own = Vec::new();
    for state in nfa.states() {
        own.clear();
        for m in nfa.moves(state).iter().filter(|m| m.symbol != EPSILON) {
            let column = columns.of_symbol[m.symbol] as usize;
            own.push(Link { band: (column / BAND) as u32, to: m.to, columns: 1 << (column % BAND) });
        }
        own.sort_unstable_by_key(|link| (link.band, link.to));
        for parallel in own.chunk_by(|a, b| (a.band, a.to) == (b.band, b.to)) {
            links.push(Link { columns: parallel.iter().fold(0, |all, link| all | link.columns), ..parallel[0] });
        }
        offsets.push(links.len() as u32);
    }
    (offsets, links)
}

impl Successors {
    pub(super) fn new(nfa: &Nfa, columns: &Columns) -> Self {
        let (link_offsets, links) = links_of(nfa, columns);
        let empty_moves = nfa.transitions().filter(|t| t.symbol == EPSILON).map(|t| (t.from.index(), t.to));
        let (empty_offsets, empty_targets) = graph::group(nfa.state_count(), empty_moves);
        Self {
            link_offsets,
            links,
            empty_offsets,
            empty_targets,
            leaving: vec![Vec::new(); columns.len().div_ceil(BAND)],
            band: None,
            columns_of: vec![0; nfa.state_count()],
            reached: Vec::new(),
            open: Vec::new(),
            members: vec![Vec::new(); columns.len().min(BAND)],
            hashes: Vec::new(),
        }
    }

    /// Makes this the subset that [`Self::in_column`] answers for.
    pub(super) fn leave(&mut self, subset: &[State]) {
        self.band = None;
        self.leaving.iter_mut().for_each(Vec::clear);
        for &state in subset {
            for &link in graph::of_key(&self.link_offsets, &self.links, state.index()) {
                self.leaving[link.band as usize].push(link);
            }
        }
    }

    /// Quickest if the columns are asked for in order, and numbered in this pool.
    #[inline]
    pub(super) fn in_column(&mut self, column: usize, pool: &ListPool) -> Successor<'_> {
        if self.band != Some(column / BAND) {
            self.follow(column / BAND);
            self.close();
            self.list_members();
            pool.prefetch(&self.hashes);
        }
        let place = column % BAND;
        Successor {
            members: &self.members[place],
            hash: self.hashes[place],
            columns_of: &self.columns_of,
            column: 1 << place,
        }
    }

    fn follow(&mut self, band: usize) {
        self.band = Some(band);
        for state in self.reached.drain(..) {
            self.columns_of[state] = 0;
        }
        for link in &self.leaving[band] {
            if self.columns_of[link.to] == 0 {
                self.reached.push(link.to);
            }
            self.columns_of[link.to] |= link.columns;
        }
    }

    /// A state is opened again only when it gains a column, so this is never more work than closing each column alone.
    fn close(&mut self) {
        if self.empty_targets.is_empty() {
            return;
        }
        self.open.extend(&self.reached);
        while let Some(state) = self.open.pop() {
            let columns = self.columns_of[state];
            for &to in graph::of_key(&self.empty_offsets, &self.empty_targets, state.index()) {
                let before = self.columns_of[to];
                if columns & !before != 0 {
                    self.columns_of[to] |= columns;
                    self.open.push(to);
                    if before == 0 {
                        self.reached.push(to);
                    }
                }
            }
        }
    }

    fn list_members(&mut self) {
        self.members.iter_mut().for_each(Vec::clear);
        for &state in &self.reached {
            let mut columns = self.columns_of[state];
            while columns != 0 {
                self.members[columns.trailing_zeros() as usize].push(state);
                columns &= columns - 1;
            }
        }
        self.hashes.clear();
        self.hashes.extend(self.members.iter().map(|set| hash_of_list(set)));
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::automaton::tests::naive;
    use crate::automaton::{Alphabet, Names, Symbols, Transition};

    #[test]
    fn each_column_of_a_wide_alphabet_has_the_naive_successor() {
        for seed in 0..40 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let alphabet = Alphabet::new(('一'..).take(rng.usize(1..100)), Symbols::Characters);
            let mut transitions = Vec::new();
            for _ in 0..300 {
                let symbol = if rng.u8(..30) == 0 { EPSILON } else { rng.choice(alphabet.all()).unwrap() };
                transitions.push(Transition { symbol, ..Transition::numbered(rng.u32(..12), 0, rng.u32(..12)) });
            }
            let nfa = Nfa::new(alphabet, Names::numbered(), Vec::new(), vec![false; 12], &transitions);
            let columns = Columns::of(&nfa);
            let mut successors = Successors::new(&nfa, &columns);
            let mut pool = ListPool::starting_with(&[]);
            let mut numbers = BTreeMap::from([(naive::Set::new(), 0)]);
            for _ in 0..5 {
                let mut subset = Vec::new();
                for state in nfa.states() {
                    if rng.u8(..3) == 0 {
                        subset.push(state);
                    }
                }
                successors.leave(&subset);
                for symbol in nfa.alphabet.all() {
                    let expected = naive::step(&nfa, &subset.iter().copied().collect(), nfa.alphabet.text(symbol));
                    let found = successors.in_column(columns.of_symbol[symbol] as usize, &pool);
                    assert_eq!(found.members.len(), expected.len());
                    assert_eq!(found.members.iter().copied().collect::<naive::Set>(), expected);
                    let next = numbers.len();
                    assert_eq!(found.number_in(&mut pool).index(), *numbers.entry(expected).or_insert(next));
                }
            }
        }
    }
}
