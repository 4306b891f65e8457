//! Moore's refinement (1956), done by hashing: a few passes over the table that finish most machines outright.
//!
//! Equivalent states always get equal hashes. A collision can only leave states together that should part,
//! and such a partition is not stable, so the result never rests on luck.

use rayon::prelude::*;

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
fn hash_rows(dfa: &Dfa, first: usize, hashes: &[u64], next: &mut [u64]) {
    let rows = dfa.table[first * dfa.columns.len()..].chunks_exact(dfa.columns.len()).zip(&dfa.accepting[first..]);
    for (hash, (row, &accepts)) in next.iter_mut().zip(rows) {
        let mixed = row.iter().fold(0u64, |sum, &to| sum.rotate_left(23).wrapping_mul(5).wrapping_add(hashes[to]));
        *hash = scramble(mixed) << 1 | u64::from(accepts);
    }
}

/// A round waits on memory more than on arithmetic, so a large table is shared among threads.
fn round(dfa: &Dfa, hashes: &[u64], next: &mut [u64]) {
    const CELLS_PER_TASK: usize = 50_000;
    if dfa.table.len() < 2 * CELLS_PER_TASK {
        return hash_rows(dfa, 0, hashes, next);
    }
    let rows = CELLS_PER_TASK.div_ceil(dfa.columns.len());
    next.par_chunks_mut(rows).enumerate().for_each(|(task, next)| hash_rows(dfa, task * rows, hashes, next));
}

fn blocks(dfa: &Dfa, hashes: &[u64]) -> Blocks {
    let mut pool = MaskPool::<1>::hashed();
    let mut of_state = Vec::with_capacity(hashes.len());
    pool.in_batches(hashes.as_chunks().0, |pool, hash| of_state.push(pool.intern(hash).index() as u32));
    let count = pool.masks.len();
    let mut firsts = Vec::new();
    let like_first = |(state, &block): (State, &u32)| {
        if block as usize == firsts.len() {
            firsts.push(state);
        }
        let mut targets = dfa.row(state).iter().zip(dfa.row(firsts[block as usize]));
        targets.all(|(&a, &b)| a == b || of_state[a] == of_state[b])
    };
    Blocks { stable: count == dfa.len() || State::up_to(dfa.len()).zip(&of_state).all(like_first), of_state, count }
}

/// A partition of a complete DFA in which equivalent states share a block. Others may too, unless it is stable.
pub(super) fn refine(dfa: &Dfa, budget: &Budget) -> Result<Blocks, Refusal> {
    let mut hashes: Vec<u64> =
        dfa.accepting.iter().map(|&accepts| scramble(accepts.into()) << 1 | u64::from(accepts)).collect();
    let mut next = vec![0; dfa.len()];
    let mut found = None;
    for rounds in ROUNDS {
        let rounds = if dfa.table.is_empty() { 0 } else { rounds };
        for _ in 0..rounds {
            budget.proceed()?;
            round(dfa, &hashes, &mut next);
            std::mem::swap(&mut hashes, &mut next);
        }
        let blocks = blocks(dfa, &hashes);
        if blocks.stable {
            return Ok(blocks);
        }
        found = Some(blocks);
    }
    Ok(found.expect("there is a round"))
}
