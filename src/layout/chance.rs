//! Random choices that are the same on every system. fastrand's own draw a `usize`, which in a browser has 32 bits.

use fastrand::Rng;

pub(super) fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u64(..bound as u64) as usize
}

pub(super) fn choice<'a, T>(rng: &mut Rng, items: &'a [T]) -> Option<&'a T> {
    if items.is_empty() { None } else { Some(&items[below(rng, items.len())]) }
}

/// Fisher–Yates.
pub(super) fn shuffle<T>(rng: &mut Rng, items: &mut [T]) {
    for place in 1..items.len() {
        items.swap(place, below(rng, place + 1));
    }
}
