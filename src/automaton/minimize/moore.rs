//! Moore's refinement (1956), done by hashing: a few passes over the table that finish most machines outright.
//!
//! Equivalent states always get equal hashes. A collision can only leave states together that should part,
//! and such a partition is not stable, so the result never rests on luck.

use hashbrown::HashMap;
use rayon::prelude::*;

use crate::automaton::pool::{MaskPool, scramble};
use crate::automaton::{Budget, Dfa, Refusal, State};

/// The rounds between two checks for stability. Machines that need more are left to Hopcroft's algorithm.
const ROUNDS: [usize; 4] = [9, 6, 4, 5];

pub(super) struct Blocks {
    pub(super) of_state: Vec<u32>,
    pub(super) count: usize,
    /// No word tells two states of a block apart.
    pub(super) stable: bool,
}

/// The lowest bit of a hash says whether the state accepts, so no collision can mix the two kinds.
#[inline]
fn hash_of_row(row: &[State], accepts: bool, hashes: &[u32]) -> u64 {
    let mixed = row.iter().fold(0u64, |sum, &to| sum.rotate_left(32).wrapping_mul(5).wrapping_add(hashes[to].into()));
    scramble(mixed) << 1 | u64::from(accepts)
}

/// Between rounds only half of each hash is kept, which halves the memory that a round goes through.
#[inline(always)]
fn hash_rows_of_width(width: usize, dfa: &Dfa, first: usize, hashes: &[u32], next: &mut [u32]) {
    let rows = dfa.table[first * width..].chunks_exact(width).zip(&dfa.accepting[first..]);
    for (hash, (row, &accepts)) in next.iter_mut().zip(rows) {
        *hash = hash_of_row(row, accepts, hashes) as u32;
    }
}

/// A short row takes half the time where the compiler knows its length.
fn hash_rows(dfa: &Dfa, first: usize, hashes: &[u32], next: &mut [u32]) {
    match dfa.columns.len() {
        1 => hash_rows_of_width(1, dfa, first, hashes, next),
        2 => hash_rows_of_width(2, dfa, first, hashes, next),
        3 => hash_rows_of_width(3, dfa, first, hashes, next),
        4 => hash_rows_of_width(4, dfa, first, hashes, next),
        width => hash_rows_of_width(width, dfa, first, hashes, next),
    }
}

/// A round waits on memory more than on arithmetic, so a large table is shared among threads.
fn round(dfa: &Dfa, hashes: &[u32], next: &mut [u32]) {
    const CELLS_PER_TASK: usize = 50_000;
    if dfa.table.len() < 2 * CELLS_PER_TASK {
        return hash_rows(dfa, 0, hashes, next);
    }
    let rows = CELLS_PER_TASK.div_ceil(dfa.columns.len());
    next.par_chunks_mut(rows).enumerate().for_each(|(task, next)| hash_rows(dfa, task * rows, hashes, next));
}

/// The blocks after one more round. Its hashes are whole, as among a million halves some would collide.
fn blocks(dfa: &Dfa, hashes: &[u32]) -> Blocks {
    const STATES_AT_ONCE: usize = 1024;
    let mut pool = MaskPool::<1>::hashed(0);
    let mut of_state = Vec::with_capacity(dfa.len());
    let mut states = State::up_to(dfa.len());
    let mut whole = Vec::new();
    while of_state.len() < dfa.len() {
        let some = states.by_ref().take(STATES_AT_ONCE);
        whole.clear();
        whole.extend(some.map(|state| [hash_of_row(dfa.row(state), dfa.accepting[state], hashes)]));
        pool.in_batches(&whole, |pool, hash| of_state.push(pool.intern(hash).index() as u32));
    }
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

/// Whether a round has parted two of a few states. That is a quick sign that more rounds are needed.
fn parts_a_sample(before: &[u32], after: &[u32]) -> bool {
    const SAMPLE: usize = 2048;
    let mut became = HashMap::new();
    let mut sample = (0..SAMPLE as u64).map(|number| (scramble(number) % before.len() as u64) as usize);
    before.len() > SAMPLE && sample.any(|state| *became.entry(before[state]).or_insert(after[state]) != after[state])
}

/// A partition of a complete DFA in which equivalent states share a block. Others may too, unless it is stable.
pub(super) fn refine(dfa: &Dfa, budget: &Budget) -> Result<Blocks, Refusal> {
    let mut hashes: Vec<u32> = dfa.accepting.iter().map(|&accepts| accepts.into()).collect();
    let mut next = vec![0; dfa.len()];
    for rounds in ROUNDS {
        let rounds = if dfa.table.is_empty() { 0 } else { rounds };
        for _ in 0..rounds {
            budget.proceed()?;
            round(dfa, &hashes, &mut next);
            std::mem::swap(&mut hashes, &mut next);
        }
        if !parts_a_sample(&next, &hashes) {
            let blocks = blocks(dfa, &hashes);
            if blocks.stable {
                return Ok(blocks);
            }
        }
    }
    Ok(blocks(dfa, &hashes))
}
