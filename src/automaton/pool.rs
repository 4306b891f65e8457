//! Numbering the subsets that a search meets: as one word each for small machines, as lists otherwise.

use hashbrown::HashTable;

use super::State;
use super::stepper::StampSet;

/// A hash of one word, by a folded multiplication.
#[inline]
pub(super) fn scramble(value: u64) -> u64 {
    let product = u128::from(value ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

enum Index {
    /// For every possible mask its number plus one, or zero.
    Direct(Vec<u32>),
    Hashed(HashTable<State>),
}

/// Subsets of at most 64 states, a bit for each.
pub(super) struct MaskPool {
    pub(super) masks: Vec<u64>,
    index: Index,
}

impl MaskPool {
    /// Up to here a slot for every subset is at most 16 MB, of which only the touched pages are real.
    const DIRECT_STATES: usize = 22;

    pub(super) fn new(states: usize) -> Self {
        if states <= Self::DIRECT_STATES {
            Self { masks: Vec::new(), index: Index::Direct(vec![0; 1 << states]) }
        } else {
            Self::hashed()
        }
    }

    pub(super) fn hashed() -> Self {
        Self { masks: Vec::new(), index: Index::Hashed(HashTable::new()) }
    }

    pub(super) fn bytes(&self) -> usize {
        self.masks.len() * 24
    }

    #[inline]
    pub(super) fn intern(&mut self, mask: u64) -> State {
        let next = State::new(self.masks.len());
        let masks = &mut self.masks;
        match &mut self.index {
            Index::Direct(slots) if slots[mask as usize] != 0 => return State::new(slots[mask as usize] as usize - 1),
            Index::Direct(slots) => slots[mask as usize] = masks.len() as u32 + 1,
            Index::Hashed(table) => {
                if let Some(&known) = table.find(scramble(mask), |&known| masks[known] == mask) {
                    return known;
                }
                if table.len() == table.capacity() {
                    Self::grow(table, masks);
                }
                table.insert_unique(scramble(mask), next, |&known| scramble(masks[known]));
            }
        }
        masks.push(mask);
        next
    }

    /// The table's own way of growing would read the masks in random order.
    #[cold]
    fn grow(table: &mut HashTable<State>, masks: &[u64]) {
        *table = HashTable::with_capacity(4 * masks.len() + 64);
        for (number, &mask) in State::up_to(masks.len()).zip(masks) {
            table.insert_unique(scramble(mask), number, |&known| scramble(masks[known]));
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
        let number = number.index();
        let start = if number == 0 { 0 } else { self.ends[number - 1] };
        &self.members[start..self.ends[number]]
    }

    /// `members` holds just the members of `set`, which lets us compare sets without sorting them.
    pub(super) fn intern(&mut self, set: &[State], members: &StampSet) -> State {
        let hash = set.iter().fold(0u64, |sum, &state| sum.wrapping_add(scramble(state.index() as u64)));
        let same = |&number: &State| {
            let known = self.get(number);
            known.len() == set.len() && known.iter().all(|&state| members.contains(state))
        };
        if let Some(&number) = self.numbers.find(hash, same) {
            return number;
        }
        let number = State::new(self.len());
        self.members.extend_from_slice(set);
        self.ends.push(self.members.len());
        self.hashes.push(hash);
        self.numbers.insert_unique(hash, number, |&known| self.hashes[known]);
        number
    }
}
