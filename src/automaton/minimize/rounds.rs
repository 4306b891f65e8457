//! Minimization as it is taught: rounds of splitting, with the word that tells two states apart.

use hashbrown::HashMap;

use crate::automaton::{Nfa, State, Word};

/// `rounds[k][s]` is the block of state `s` when words of length at most `k` are tried. The last round is stable.
pub(crate) struct Rounds<'a> {
    dfa: &'a Nfa,
    pub(crate) rounds: Vec<Vec<u32>>,
}

/// Numbers the keys in order of first appearance.
fn number<K: std::hash::Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<u32> {
    let mut numbers = HashMap::new();
    keys.map(|key| {
        let next = numbers.len() as u32;
        *numbers.entry(key).or_insert(next)
    })
    .collect()
}

impl<'a> Rounds<'a> {
    /// `dfa` must be complete.
    pub(crate) fn of(dfa: &'a Nfa) -> Self {
        let mut rounds = vec![number(dfa.accepting.iter())];
        loop {
            let last = &rounds[rounds.len() - 1];
            let targets = |state| dfa.moves(state).iter().map(|m| last[m.to]).collect::<Vec<_>>();
            let next = number(dfa.states().map(|state| (last[state], targets(state))));
            if next == *last {
                return Self { dfa, rounds };
            }
            rounds.push(next);
        }
    }

    /// A shortest word that is accepted from just one of the two states.
    pub(crate) fn telling_word(&self, mut p: State, mut q: State) -> Option<Word> {
        let length = self.rounds.iter().position(|blocks| blocks[p] != blocks[q])?;
        let step = |blocks: &Vec<u32>| {
            let mut pairs = self.dfa.moves(p).iter().zip(self.dfa.moves(q));
            let (left, right) = pairs.find(|(a, b)| blocks[a.to] != blocks[b.to])?;
            (p, q) = (left.to, right.to);
            Some(left.symbol)
        };
        self.rounds[..length].iter().rev().map(step).collect()
    }
}
