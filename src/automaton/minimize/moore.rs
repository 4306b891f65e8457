//! Moore's refinement (1956), done by hashing: a few passes over the table that finish most machines outright.
//!
//! Equivalent states always get equal hashes. A collision can only leave states together that should part,
//! and such a partition is not stable, so the result never rests on luck.

use hashbrown::HashMap;
use rayon::prelude::*;

use crate::automaton::pool::{MaskPool, scramble};
use crate::automaton::{Budget, Dfa, Refusal, State};

/// Machines that need more are left to Hopcroft's algorithm.
const MOST_ROUNDS: usize = 24;
/// A check for stability costs as much as several rounds, so it waits for this many.
const ROUNDS_BEFORE_A_CHECK: usize = 9;
const ROUNDS_BETWEEN_CHECKS: usize = 5;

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

/// The compiler unrolls the loop over a row whose length it knows.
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

/// Whether every state moves to the same blocks as the first state of its block.
fn is_stable(dfa: &Dfa, block_of: &[u32]) -> bool {
    let mut firsts = Vec::new();
    State::up_to(dfa.len()).zip(block_of).all(|(state, &block)| {
        if block as usize == firsts.len() {
            firsts.push(state);
        }
        let mut targets = dfa.row(state).iter().zip(dfa.row(firsts[block as usize]));
        targets.all(|(&a, &b)| a == b || block_of[a] == block_of[b])
    })
}

/// The blocks after one more round, of which about `expected` are foreseen.
/// Its hashes are whole, as among a million halves some would collide.
fn blocks(dfa: &Dfa, hashes: &[u32], expected: usize) -> Blocks {
    const STATES_AT_ONCE: usize = 1024;
    let mut pool = MaskPool::<1>::hashed(expected);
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
    Blocks { stable: count == dfa.len() || is_stable(dfa, &of_state), of_state, count }
}

/// What a round did to a few of the states. It is only a hint as to when a check is worth its cost.
#[derive(Clone, Copy, PartialEq)]
enum Sample {
    /// Two were parted, so more rounds are needed.
    Parting,
    /// None was. In the first rounds the partings may be too few to see.
    Quiet,
    /// All were apart already.
    Apart,
}

impl Sample {
    fn of(before: &[u32], after: &[u32]) -> Self {
        const SIZE: usize = 2048;
        let stride = before.len() / SIZE;
        if stride == 0 {
            return Self::Quiet;
        }
        let mut became = HashMap::new();
        for number in 0..SIZE {
            let state = number * stride + scramble(number as u64) as usize % stride;
            if *became.entry(before[state]).or_insert(after[state]) != after[state] {
                return Self::Parting;
            }
        }
        if became.len() == SIZE { Self::Apart } else { Self::Quiet }
    }
}

/// A partition of a complete DFA in which equivalent states share a block. Others may too, unless it is stable.
pub(super) fn refine(dfa: &Dfa, budget: &Budget) -> Result<Blocks, Refusal> {
    let mut hashes: Vec<u32> = dfa.accepting.iter().map(|&accepts| accepts.into()).collect();
    if dfa.table.is_empty() {
        return Ok(blocks(dfa, &hashes, 0));
    }
    let mut next = vec![0; dfa.len()];
    let mut last_check = None;
    for done in 1..=MOST_ROUNDS {
        budget.proceed()?;
        round(dfa, &hashes, &mut next);
        std::mem::swap(&mut hashes, &mut next);
        let sample = Sample::of(&next, &hashes);
        let is_due = match (sample, last_check) {
            (Sample::Parting, _) => false,
            (Sample::Apart, None) => true,
            (Sample::Quiet, None) => done >= ROUNDS_BEFORE_A_CHECK,
            (_, Some(last)) => done >= last + ROUNDS_BETWEEN_CHECKS,
        };
        if is_due && done < MOST_ROUNDS {
            let blocks = blocks(dfa, &hashes, if sample == Sample::Apart { dfa.len() } else { 0 });
            if blocks.stable {
                return Ok(blocks);
            }
            last_check = Some(done);
        }
    }
    Ok(blocks(dfa, &hashes, 0))
}
