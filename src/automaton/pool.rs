//! Numbering the subsets that a search meets: as one word each for small machines, as lists otherwise.

use hashbrown::HashTable;

use super::State;
use super::stepper::Marks;

#[inline]
fn scramble(value: u64) -> u64 {
    let product = u128::from(value ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

/// Subsets of at most 64 states, a bit for each.
pub(super) struct MaskPool {
    pub(super) masks: Vec<u64>,
    /// A subset's number plus one, or zero. The slot is the mask itself if every mask has one, else its hash.
    slots: Vec<u32>,
    direct: bool,
}

impl MaskPool {
    /// Up to here a slot for every subset is at most 16 MB, of which only the touched pages are real.
    const DIRECT_STATES: usize = 22;

    pub(super) fn new(states: usize) -> Self {
        let direct = states <= Self::DIRECT_STATES;
        Self { masks: Vec::new(), slots: vec![0; if direct { 1 << states } else { 1024 }], direct }
    }

    pub(super) fn bytes(&self) -> usize {
        self.masks.len() * 8 + self.slots.len() * 4
    }

    #[inline]
    pub(super) fn intern(&mut self, mask: u64) -> State {
        let slot = if self.direct { mask as usize } else { self.probe(mask) };
        if self.slots[slot] != 0 {
            return self.slots[slot] - 1;
        }
        self.masks.push(mask);
        self.slots[slot] = self.masks.len() as u32;
        if !self.direct && self.masks.len() * 2 > self.slots.len() {
            self.grow();
        }
        self.masks.len() as State - 1
    }

    #[inline]
    fn probe(&self, mask: u64) -> usize {
        let last = self.slots.len() - 1;
        let mut slot = scramble(mask) as usize & last;
        while self.slots[slot] != 0 && self.masks[self.slots[slot] as usize - 1] != mask {
            slot = (slot + 1) & last;
        }
        slot
    }

    fn grow(&mut self) {
        self.slots = vec![0; self.slots.len() * 4];
        let last = self.slots.len() - 1;
        for (number, &mask) in (1..).zip(&self.masks) {
            let mut slot = scramble(mask) as usize & last;
            while self.slots[slot] != 0 {
                slot = (slot + 1) & last;
            }
            self.slots[slot] = number;
        }
    }
}

/// Subsets of any size, end to end in one vector, their members in no particular order.
#[derive(Default)]
pub(super) struct ListPool {
    members: Vec<State>,
    ends: Vec<usize>,
    hashes: Vec<u64>,
    numbers: HashTable<State>,
}

impl ListPool {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.members.len() * 4 + self.len() * 28
    }

    pub(super) fn get(&self, number: State) -> &[State] {
        let number = number as usize;
        &self.members[number.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[number]]
    }

    /// `marks` holds just the members of `set`, which lets us compare sets without sorting them.
    pub(super) fn intern(&mut self, set: &[State], marks: &Marks) -> State {
        let hash = set.iter().fold(0u64, |sum, &state| sum.wrapping_add(scramble(state.into())));
        let same = |&number: &State| {
            let known = self.get(number);
            known.len() == set.len() && known.iter().all(|&state| marks.contains(state))
        };
        if let Some(&number) = self.numbers.find(hash, same) {
            return number;
        }
        let number = self.len() as State;
        self.members.extend_from_slice(set);
        self.ends.push(self.members.len());
        self.hashes.push(hash);
        self.numbers.insert_unique(hash, number, |&known| self.hashes[known as usize]);
        number
    }
}
