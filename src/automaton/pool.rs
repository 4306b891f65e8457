//! Numbering the subsets that a search meets: as bit masks for small machines, as lists otherwise.

use std::hint::black_box;

use super::State;

/// So many lookups are prepared together. What they read stays in the nearest cache.
const BATCH: usize = 128;
/// About what a core has of its own.
const CACHED_BYTES: usize = 512 << 10;

/// A hash of one word, by a folded multiplication.
#[inline]
pub(super) fn scramble(value: u64) -> u64 {
    let product = u128::from(value ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

/// Reads the values only to bring them into the cache. No read waits for another, so their cache misses overlap.
#[inline]
pub(super) fn prefetch(values: impl Iterator<Item = usize>) {
    black_box(values.fold(0, |all, value| all | value));
}

/// A set of at most `64 * WORDS` states, a bit for each.
pub(super) type Mask<const WORDS: usize> = [u64; WORDS];

#[inline]
fn hash_of<const WORDS: usize>(mask: &Mask<WORDS>) -> u64 {
    mask.iter().fold(0, |hash, word| scramble(hash ^ word))
}

/// An open-addressed hash table of numbers, with linear probing.
///
/// A slot is zero if it is free. Otherwise its low bits hold a number plus one, and the bits that this leaves over hold
/// a tag: a part of the hash, by which most other masks are passed over without being read.
struct Slots(Vec<u32>);

impl Slots {
    /// At most half full with this many numbers.
    fn with_room_for(count: usize) -> Self {
        Self(vec![0; (2 * count).next_power_of_two().max(64)])
    }

    #[inline]
    fn has_room_for(&self, count: usize) -> bool {
        count <= self.0.len() / 8 * 5
    }

    #[inline]
    fn number_bits(&self) -> u32 {
        (self.0.len() - 1) as u32
    }

    /// Where the search for a hash begins.
    #[inline]
    fn home(&self, hash: u64) -> usize {
        ((hash >> 32) as u32 & self.number_bits()) as usize
    }

    /// The number in a slot, if it has one with the tag of this hash.
    #[inline]
    fn candidate(&self, place: usize, hash: u64) -> Option<usize> {
        let slot = self.0[place];
        let has_tag = (slot ^ hash as u32) & !self.number_bits() == 0;
        if slot != 0 && has_tag { Some((slot & self.number_bits()) as usize - 1) } else { None }
    }

    /// The number under this hash that `is_wanted`. If there is none, `new` is entered.
    #[inline]
    fn find_or_insert(&mut self, hash: u64, new: usize, is_wanted: impl Fn(usize) -> bool) -> usize {
        let mut place = self.home(hash);
        while self.0[place] != 0 {
            if let Some(number) = self.candidate(place, hash)
                && is_wanted(number)
            {
                return number;
            }
            place = (place + 1) & self.number_bits() as usize;
        }
        self.0[place] = (hash as u32 & !self.number_bits()) | (new as u32 + 1);
        new
    }

    /// Brings the first slot of each hash into the cache.
    #[inline]
    fn prefetch(&self, hashes: impl Iterator<Item = u64>) {
        prefetch(hashes.map(|hash| self.0[self.home(hash)] as usize));
    }

    /// The numbers that looking up these hashes will most likely give.
    #[inline]
    fn candidates(&self, hashes: impl Iterator<Item = u64> + Clone) -> impl Iterator<Item = usize> + Clone {
        hashes.filter_map(|hash| self.candidate(self.home(hash), hash))
    }

    /// A table of these keys by their places, with room for as many more.
    #[cold]
    fn of<K>(keys: &[K], hash: impl Fn(&K) -> u64) -> Self {
        let mut slots = Self::with_room_for(2 * keys.len());
        for (first, batch) in (0..).step_by(BATCH).zip(keys.chunks(BATCH)) {
            slots.prefetch(batch.iter().map(&hash));
            for (number, key) in (first..).zip(batch) {
                slots.find_or_insert(hash(key), number, |_| false);
            }
        }
        slots
    }
}

enum Index {
    /// For every possible mask its number plus one, or zero.
    Direct(Vec<u32>),
    Hashed(Slots),
}

/// Numbers masks in the order that they are first met.
pub(super) struct MaskPool<const WORDS: usize> {
    pub(super) masks: Vec<Mask<WORDS>>,
    index: Index,
}

impl<const WORDS: usize> MaskPool<WORDS> {
    /// Up to here a slot for every subset is at most 16 MB, of which only the touched pages are real.
    const DIRECT_STATES: usize = 22;

    /// For subsets of this many states.
    pub(super) fn new(states: usize) -> Self {
        if states <= Self::DIRECT_STATES {
            Self { masks: Vec::new(), index: Index::Direct(vec![0; 1 << states]) }
        } else {
            Self::hashed(0)
        }
    }

    /// For any masks. It grows past the `expected` number if need be.
    pub(super) fn hashed(expected: usize) -> Self {
        Self { masks: Vec::with_capacity(expected), index: Index::Hashed(Slots::with_room_for(expected)) }
    }

    pub(super) fn bytes(&self) -> usize {
        self.masks.len() * (8 * WORDS + 16)
    }

    #[inline]
    pub(super) fn intern(&mut self, mask: &Mask<WORDS>) -> State {
        let masks = &mut self.masks;
        let new = masks.len();
        let number = match &mut self.index {
            Index::Direct(slots) => {
                let slot = &mut slots[mask[0] as usize];
                if *slot == 0 {
                    *slot = new as u32 + 1;
                }
                *slot as usize - 1
            }
            Index::Hashed(slots) => {
                if !slots.has_room_for(new + 1) {
                    *slots = Slots::of(masks, hash_of);
                }
                slots.find_or_insert(hash_of(mask), new, |known| masks[known] == *mask)
            }
        };
        if number == new {
            masks.push(*mask);
        }
        State::new(number)
    }

    /// Calls `each` with the masks in order, having first brought into the cache what interning them will read.
    #[inline]
    pub(super) fn in_batches(&mut self, masks: &[Mask<WORDS>], mut each: impl FnMut(&mut Self, &Mask<WORDS>)) {
        for batch in masks.chunks(BATCH) {
            // A lone lookup has nothing to overlap with, and a small pool is in the cache anyway.
            if batch.len() > 1 && self.bytes() > CACHED_BYTES {
                self.prefetch(batch);
            }
            for mask in batch {
                each(self, mask);
            }
        }
    }

    /// First the slots, then the masks that they point to.
    fn prefetch(&self, batch: &[Mask<WORDS>]) {
        let Index::Hashed(slots) = &self.index else { return };
        slots.prefetch(batch.iter().map(hash_of));
        let candidates = slots.candidates(batch.iter().map(hash_of));
        prefetch(candidates.map(|known| (self.masks[known][0] | self.masks[known][WORDS - 1]) as usize));
    }
}

/// The same in any order.
#[inline]
pub(super) fn hash_of_list(set: &[State]) -> u64 {
    set.iter().fold(0, |sum, &state| sum.wrapping_add(scramble(state.index() as u64)))
}

/// Subsets of any size, end to end in one vector, their members in no particular order.
pub(super) struct ListPool {
    members: Vec<State>,
    /// Where each set begins, and where the last ends.
    bounds: Vec<usize>,
    hashes: Vec<u64>,
    slots: Slots,
}

impl ListPool {
    pub(super) fn starting_with(first: &[State]) -> Self {
        let mut pool =
            Self { members: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: Slots::with_room_for(0) };
        pool.intern(first, hash_of_list(first), |_| false);
        pool
    }

    pub(super) fn len(&self) -> usize {
        self.hashes.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.members.len() * 4 + self.len() * 28
    }

    #[inline]
    pub(super) fn get(&self, number: State) -> &[State] {
        &self.members[self.bounds[number]..self.bounds[number.index() + 1]]
    }

    /// Brings into the cache what interning sets with these hashes will read: slots, then bounds, then members.
    pub(super) fn prefetch(&self, hashes: &[u64]) {
        if hashes.len() > 1 && self.bytes() > CACHED_BYTES {
            self.slots.prefetch(hashes.iter().copied());
            let known = self.slots.candidates(hashes.iter().copied()).map(|known| self.get(State::new(known)));
            prefetch(known.clone().map(<[State]>::len));
            prefetch(known.filter_map(|set| Some(set.first()?.index() | set.last()?.index())));
        }
    }

    /// `is_member` holds of just the members of `set`, which lets us compare sets without sorting them.
    #[inline]
    pub(super) fn intern(&mut self, set: &[State], hash: u64, is_member: impl Fn(State) -> bool) -> State {
        let new = self.len();
        if !self.slots.has_room_for(new + 1) {
            self.slots = Slots::of(&self.hashes, |&hash| hash);
        }
        let number = self.slots.find_or_insert(hash, new, |known| {
            let known = &self.members[self.bounds[known]..self.bounds[known + 1]];
            known.len() == set.len() && known.iter().all(|&state| is_member(state))
        });
        if number == new {
            self.members.extend_from_slice(set);
            self.bounds.push(self.members.len());
            self.hashes.push(hash);
        }
        State::new(number)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn masks_are_numbered_as_a_map_would_number_them() {
        let mut rng = fastrand::Rng::with_seed(1);
        // About half of them repeat, and many differ in one word only.
        let masks: Vec<Mask<3>> = (0..40_000).map(|_| [rng.u64(..30), rng.u64(..30) << 59, rng.u64(..30)]).collect();
        let mut known = BTreeMap::new();
        let mut pool = MaskPool::hashed(0);
        pool.in_batches(&masks, |pool, mask| {
            let next = known.len();
            assert_eq!(pool.intern(mask).index(), *known.entry(*mask).or_insert(next));
        });
        assert_eq!(pool.masks.len(), known.len());
    }

    #[test]
    fn equal_hashes_are_told_apart_past_the_end_of_the_table() {
        let mut slots = Slots::with_room_for(10);
        for number in 0..10 {
            assert_eq!(slots.find_or_insert(u64::MAX, number, |_| false), number);
        }
        for number in 0..10 {
            assert_eq!(slots.find_or_insert(u64::MAX, 10, |known| known == number), number);
        }
    }
}
