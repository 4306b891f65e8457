//! Moore's rounds, done by hashing: a few passes over the table that settle most machines outright.
//!
//! Equivalent states always get equal hashes. A collision can only leave states together that should part,
//! and such a partition is not stable, so the result never rests on luck.

use crate::automaton::pool::{MaskPool, scramble};
use crate::automaton::{Budget, Dfa, Refusal, State};

/// The rounds between two checks for stability. Machines that need more are left to Hopcroft's algorithm.
const ROUNDS: [usize; 3] = [10, 6, 8];

pub(super) struct Blocks {
    pub(super) of_state: Vec<u32>,
    pub(super) count: usize,
    /// No word tells two states of a block apart.
    pub(super) stable: bool,
}

/// The lowest bit of a hash says whether the state accepts, so no collision can mix the two kinds.
fn round(dfa: &Dfa, hashes: &[u64], next: &mut Vec<u64>) {
    let hash = |(row, &own): (&[State], &u64)| {
        row.iter().fold(own, |hash, &to| scramble(hash.rotate_left(7) ^ hashes[to as usize])) << 1 | own & 1
    };
    next.clear();
    next.extend(dfa.table.chunks_exact(dfa.columns.len()).zip(hashes).map(hash));
}

fn blocks(dfa: &Dfa, hashes: &[u64]) -> Blocks {
    let mut pool = MaskPool::hashed(hashes.len());
    let of_state: Vec<u32> = hashes.iter().map(|&hash| pool.intern(hash)).collect();
    let (count, mut firsts) = (pool.masks.len(), Vec::new());
    let like_first = |(state, &block): (State, &u32)| {
        if block as usize == firsts.len() {
            firsts.push(state);
        }
        dfa.row(state)
            .iter()
            .zip(dfa.row(firsts[block as usize]))
            .all(|(&a, &b)| a == b || of_state[a as usize] == of_state[b as usize])
    };
    Blocks { stable: count == dfa.len() || (0..).zip(&of_state).all(like_first), of_state, count }
}

/// Blocks of a complete DFA that part no equivalent states.
pub(super) fn refine(dfa: &Dfa, budget: &Budget) -> Result<Blocks, Refusal> {
    let (mut hashes, mut next): (Vec<u64>, _) =
        (dfa.accepting.iter().map(|&accepts| accepts.into()).collect(), Vec::new());
    let mut found = None;
    for rounds in ROUNDS {
        for _ in 0..if dfa.table.is_empty() { 0 } else { rounds } {
            budget.proceed()?;
            round(dfa, &hashes, &mut next);
            std::mem::swap(&mut hashes, &mut next);
        }
        if found.insert(blocks(dfa, &hashes)).stable {
            break;
        }
    }
    Ok(found.expect("there is a round"))
}
