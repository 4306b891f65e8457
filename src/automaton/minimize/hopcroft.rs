//! Hopcroft's partition refinement (1971), on flat arrays.

use crate::automaton::{Budget, Dfa, Refusal, State, graph};

#[derive(Clone, Copy)]
struct Block {
    first: u32,
    end: u32,
    /// The marked states stand in `first..unmarked`.
    unmarked: u32,
}

/// Kept together because marking a state needs both.
#[derive(Clone, Copy, Default)]
struct Place {
    block: u32,
    index: u32,
}

struct Partition {
    /// The states, block by block.
    states: Vec<State>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks with a marked state.
    touched: Vec<u32>,
}

impl Partition {
    fn new(block_of: &[u32], count: usize) -> Self {
        let by_block = State::up_to(block_of.len()).zip(block_of).map(|(state, &block)| (block as usize, state));
        let (offsets, states) = graph::group(count, by_block);
        let mut places = vec![Place::default(); states.len()];
        for (index, &state) in (0..).zip(&states) {
            places[state] = Place { block: block_of[state], index };
        }
        let blocks = offsets.windows(2).map(|ends| Block { first: ends[0], end: ends[1], unmarked: ends[0] }).collect();
        Self { states, places, blocks, touched: Vec::new() }
    }

    fn members(&self, block: u32) -> &[State] {
        let block = self.blocks[block as usize];
        &self.states[block.first as usize..block.end as usize]
    }

    #[inline]
    fn mark(&mut self, state: State) {
        let place = self.places[state];
        let block = &mut self.blocks[place.block as usize];
        if block.end - block.first == 1 {
            return;
        }
        if block.unmarked == block.first {
            self.touched.push(place.block);
        }
        let other = std::mem::replace(&mut self.states[block.unmarked as usize], state);
        self.states[place.index as usize] = other;
        self.places[other].index = place.index;
        self.places[state].index = block.unmarked;
        block.unmarked += 1;
    }

    /// Separates the marked states from the others. The smaller part becomes the new block, and a splitter.
    fn split(&mut self, splitters: &mut Vec<u32>) {
        while let Some(number) = self.touched.pop() {
            let Block { first, end, unmarked } = self.blocks[number as usize];
            let marked = Block { first, end: unmarked, unmarked: first };
            let rest = Block { first: unmarked, end, unmarked };
            let (smaller, larger) = if unmarked - first <= end - unmarked { (marked, rest) } else { (rest, marked) };
            self.blocks[number as usize] = larger;
            if smaller.first < smaller.end {
                let block = self.blocks.len() as u32;
                for &state in &self.states[smaller.first as usize..smaller.end as usize] {
                    self.places[state].block = block;
                }
                self.blocks.push(smaller);
                splitters.push(block);
            }
        }
    }
}

/// The block of each state of a complete DFA: two states share one if no word tells them apart.
pub(super) fn refine(dfa: &Dfa, first: &super::moore::Blocks, budget: &Budget) -> Result<Vec<u32>, Refusal> {
    let width = dfa.columns.len();
    budget.check(dfa.len(), dfa.len() * (dfa.columns.bytes_per_state() + width * 8 + 40))?;
    let mut partition = Partition::new(&first.of_state, first.count);
    let rows = State::up_to(dfa.len()).flat_map(|from| {
        dfa.row(from).iter().enumerate().map(move |(column, &to)| (to.index() * width + column, from))
    });
    let (offsets, sources) = graph::group(dfa.len() * width, rows);
    // Splitting by all blocks but one splits by that one too.
    let mut splitters: Vec<u32> = (0..partition.blocks.len() as u32).collect();
    let largest = splitters.iter().copied().max_by_key(|&block| partition.members(block).len());
    splitters.retain(|&block| Some(block) != largest);
    let mut splitter = Vec::new();
    while let Some(block) = splitters.pop() {
        splitter.clear();
        splitter.extend_from_slice(partition.members(block));
        for column in 0..width {
            for &state in &splitter {
                budget.proceed()?;
                let key = state.index() * width + column;
                for &from in graph::of_key(&offsets, &sources, key) {
                    partition.mark(from);
                }
            }
            partition.split(&mut splitters);
        }
    }
    Ok(partition.places.iter().map(|place| place.block).collect())
}
