//! Minimization as it is taught: rounds of splitting, with the word that tells two states apart.

use hashbrown::{HashMap, HashSet};

use crate::automaton::{Nfa, State, Symbol, Word};

/// Round `k` tries the words of length at most `k`. The last round is stable.
pub(crate) struct Rounds {
    dfa: Nfa,
    /// `blocks[k][s]` is the block of state `s` after round `k`.
    /// A block keeps its number from round to round; when it splits, the part with its first state does.
    pub(crate) blocks: Vec<Vec<usize>>,
}

/// Splits each block into the states that have the same key. New blocks get the next free numbers.
fn split<K: std::hash::Hash + Eq>(blocks: &[usize], key: impl Fn(State) -> K) -> Vec<usize> {
    let mut free = blocks.iter().max().map_or(0, |last| last + 1);
    let mut inherited = HashSet::new();
    let mut numbers = HashMap::new();
    let number = |state: State| {
        *numbers.entry((blocks[state], key(state))).or_insert_with(|| {
            if inherited.insert(blocks[state]) {
                return blocks[state];
            }
            free += 1;
            free - 1
        })
    };
    State::up_to(blocks.len()).map(number).collect()
}

impl Rounds {
    /// `dfa` must be complete.
    pub(crate) fn of(dfa: &Nfa) -> Self {
        let mut blocks = vec![split(&vec![0; dfa.state_count()], |state| dfa.is_accepting(state))];
        loop {
            let last = &blocks[blocks.len() - 1];
            let next = split(last, |state| dfa.moves(state).iter().map(|m| last[m.to]).collect::<Vec<_>>());
            if next == *last {
                return Self { dfa: dfa.clone(), blocks };
            }
            blocks.push(next);
        }
    }

    pub(crate) fn last(&self) -> usize {
        self.blocks.len() - 1
    }

    /// The states of each block after this round, by the block's number.
    pub(crate) fn members(&self, round: usize) -> Vec<Vec<State>> {
        let blocks = &self.blocks[round];
        let mut members = vec![Vec::new(); blocks.iter().max().map_or(0, |last| last + 1)];
        for state in self.dfa.states() {
            members[blocks[state]].push(state);
        }
        members
    }

    /// The round that tells the two apart, unless they are equivalent.
    pub(crate) fn parting_round(&self, p: State, q: State) -> Option<usize> {
        self.blocks.iter().position(|blocks| blocks[p] != blocks[q])
    }

    /// Why a round after round 0 tells the two apart: on this symbol they move to states that the round before did.
    pub(crate) fn parting_move(&self, p: State, q: State) -> Option<(Symbol, State, State)> {
        let before = &self.blocks[self.parting_round(p, q)?.checked_sub(1)?];
        let mut moves = self.dfa.moves(p).iter().zip(self.dfa.moves(q));
        let (left, right) = moves.find(|(left, right)| before[left.to] != before[right.to])?;
        Some((left.symbol, left.to, right.to))
    }

    /// A shortest word that is accepted from just one of two states that are not equivalent.
    pub(crate) fn telling_word(&self, mut p: State, mut q: State) -> Word {
        let mut word = Word::new();
        while let Some((symbol, next_p, next_q)) = self.parting_move(p, q) {
            word.push(symbol);
            (p, q) = (next_p, next_q);
        }
        word
    }
}
