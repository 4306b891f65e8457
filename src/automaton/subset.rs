//! The subset construction (Rabin and Scott, 1959): start from the closure of the start states; follow a symbol, then
//! close. The subsets of a machine of up to 512 states are bit masks, and those of a larger one lists.

use std::sync::Arc;

use super::companions::Companions;
use super::dfa::Columns;
use super::ids::NONE;
use super::pool::{ListPool, Mask, MaskPool};
use super::successors::Successors;
use super::{Budget, Dfa, Names, Nfa, Refusal, State, Stepper};

/// A larger `SuccessorTable` takes more than a few milliseconds to fill, which a small result would not repay.
const MOST_TABLE_BYTES: usize = 8 << 20;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// All 2ⁿ subsets, the unreached ones after the reached.
    pub(crate) all_subsets: bool,
    /// Leave ∅ out, unless it is the start.
    pub(crate) partial: bool,
}

enum Store {
    /// End to end, each of so many words.
    Masks(Vec<u64>, usize),
    Lists(ListPool),
    /// Subsets of groups of states.
    Grouped(Subsets, Box<Companions>),
}

/// The subset that each state of a DFA stands for.
#[derive(Clone)]
pub(crate) struct Subsets(Arc<Store>);

impl Subsets {
    /// Sorted.
    pub(crate) fn members(&self, state: State) -> Vec<State> {
        let mut members: Vec<State> = match &*self.0 {
            Store::Masks(masks, words) => {
                let mask = &masks[state.index() * words..][..*words];
                let is_member = |member: &State| mask[member.index() / 64] >> (member.index() % 64) & 1 == 1;
                State::up_to(64 * words).filter(is_member).collect()
            }
            Store::Lists(pool) => pool.get(state).to_vec(),
            Store::Grouped(groups, companions) => {
                groups.members(state).into_iter().flat_map(|group| companions.members(group)).copied().collect()
            }
        };
        members.sort_unstable();
        members
    }

    pub(super) fn names(&self, source: &Nfa) -> Names {
        let subsets = self.clone();
        let names = source.names.clone();
        Names::new(move |state| names.set(&subsets.members(state)))
    }
}

pub(crate) struct Determinized {
    pub(super) dfa: Dfa,
    pub(crate) subsets: Subsets,
}

impl Determinized {
    pub(crate) fn into_nfa(self, source: &Nfa) -> Nfa {
        self.dfa.into_nfa(&source.alphabet, self.subsets.names(source))
    }
}

pub(crate) fn determinize(nfa: &Nfa, options: Options, budget: &Budget) -> Result<Determinized, Refusal> {
    if options.all_subsets {
        let all = 2_usize.saturating_pow(nfa.state_count() as u32) - usize::from(options.partial);
        budget.check(all, all.saturating_mul(16))?;
    }
    let companions = if nfa.state_count() > 64 { Companions::of(nfa) } else { None };
    let Some(companions) = companions else {
        return explore(nfa, options, budget);
    };
    let found = explore(&companions.nfa, options, budget)?;
    Ok(Determinized { subsets: Subsets(Store::Grouped(found.subsets, companions.into()).into()), ..found })
}

fn explore(nfa: &Nfa, options: Options, budget: &Budget) -> Result<Determinized, Refusal> {
    let columns = Columns::of(nfa);
    let table_bytes = |words: usize| (nfa.state_count().div_ceil(8) * 256 * words * 8).saturating_mul(columns.len());
    let fits = |words: usize| table_bytes(words) <= MOST_TABLE_BYTES;
    let search = match nfa.state_count().div_ceil(64) {
        // With one word the table takes up to 16 kB a column.
        0 | 1 if options.all_subsets || columns.len() <= 4096 => by_masks::<1>,
        2 if fits(2) => by_masks::<2>,
        3 if fits(3) => by_masks::<3>,
        4 if fits(4) => by_masks::<4>,
        5 | 6 if fits(6) => by_masks::<6>,
        7 | 8 if fits(8) => by_masks::<8>,
        _ => by_lists,
    };
    search(nfa, columns, options, budget)
}

fn mask_of<const WORDS: usize>(states: impl IntoIterator<Item = State>) -> Mask<WORDS> {
    let mut mask = [0; WORDS];
    for state in states {
        mask[state.index() / 64] |= 1 << (state.index() % 64);
    }
    mask
}

#[inline]
fn union<const WORDS: usize>(first: Mask<WORDS>, second: Mask<WORDS>) -> Mask<WORDS> {
    std::array::from_fn(|word| first[word] | second[word])
}

/// For each byte of a subset and each value of that byte: a row of its closed successors, one for each column.
struct SuccessorTable<const WORDS: usize> {
    rows: Vec<Mask<WORDS>>,
    width: usize,
}

impl<const WORDS: usize> SuccessorTable<WORDS> {
    fn of(nfa: &Nfa, columns: &Columns) -> Self {
        let mut stepper = Stepper::new(nfa);
        let closures: Vec<Mask<WORDS>> = nfa.states().map(|state| mask_of(stepper.closure(&[state]))).collect();
        let width = columns.len();
        let mut rows = vec![[0; WORDS]; nfa.state_count().div_ceil(8) * 256 * width];
        for state in nfa.states() {
            let first_row = state.index() / 8 * 256;
            let bit = 1 << (state.index() % 8);
            for (column, &symbol) in columns.symbols.iter().enumerate() {
                let own = nfa.targets(state, symbol).fold([0; WORDS], |mask, to| union(mask, closures[to]));
                for lower in first_row..first_row + bit {
                    rows[(lower + bit) * width + column] = union(own, rows[lower * width + column]);
                }
            }
        }
        Self { rows, width }
    }

    /// Adds the subset's successor in each column to that column of `row`.
    #[inline]
    fn add_successors(&self, subset: &Mask<WORDS>, row: &mut [Mask<WORDS>]) {
        for (place, &word) in subset.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                let byte = rest.trailing_zeros() as usize / 8;
                let value = usize::from((rest >> (8 * byte)) as u8);
                rest &= !(0xff << (8 * byte));
                let part = &self.rows[((8 * place + byte) * 256 + value) * self.width..][..self.width];
                for (all, &more) in row.iter_mut().zip(part) {
                    *all = union(*all, more);
                }
            }
        }
    }
}

fn by_masks<const WORDS: usize>(
    nfa: &Nfa,
    columns: Columns,
    options: Options,
    budget: &Budget,
) -> Result<Determinized, Refusal> {
    /// So many subsets are followed before their successors are looked up, which is quicker for many at a time.
    const BATCH: usize = 64;
    let width = columns.len();
    let successor_table = SuccessorTable::<WORDS>::of(nfa, &columns);
    let mut pool = MaskPool::new(nfa.state_count());
    pool.intern(&mask_of(Stepper::new(nfa).closure(&nfa.starts)));
    let mut table = Vec::new();
    let mut successors = Vec::new();
    let mut done = 0;
    let mut add_unreached = options.all_subsets;
    while done < pool.masks.len() {
        let batch = &pool.masks[done..pool.masks.len().min(done + BATCH)];
        done += batch.len();
        successors.clear();
        successors.resize(batch.len() * width, [0; WORDS]);
        for (place, subset) in batch.iter().enumerate() {
            successor_table.add_successors(subset, &mut successors[place * width..][..width]);
        }
        // Over one symbol the subsets form a single path, so a batch must be made by going ahead along it.
        let goes_ahead = successors.len() == 1;
        while goes_ahead && successors.len() < BATCH {
            let mut next = [[0; WORDS]];
            successor_table.add_successors(&successors[successors.len() - 1], &mut next);
            successors.extend(next);
        }
        pool.in_batches(&successors, |pool, mask| {
            table.push(if options.partial && *mask == [0; WORDS] { NONE } else { pool.intern(mask) });
        });
        if goes_ahead {
            // The path may have closed or ended on the way.
            done = table.len().min(pool.masks.len());
            table.truncate(done);
        }
        if done == pool.masks.len() && std::mem::take(&mut add_unreached) {
            // The budget allows all subsets only of a machine that fits one word.
            for bits in u64::from(options.partial)..1 << nfa.state_count() {
                pool.intern(&std::array::from_fn(|word| if word == 0 { bits } else { 0 }));
            }
        }
        let rows_bytes = pool.masks.len().saturating_mul(columns.bytes_per_state());
        budget.check(pool.masks.len(), rows_bytes.saturating_add(pool.bytes()))?;
    }
    let accepts: Mask<WORDS> = mask_of(nfa.accepting_states());
    let accepting = pool.masks.iter().map(|mask| mask.iter().zip(&accepts).any(|(a, b)| a & b != 0)).collect();
    let subsets = Subsets(Store::Masks(pool.masks.into_flattened(), WORDS).into());
    Ok(Determinized { dfa: Dfa { columns, table, accepting }, subsets })
}

fn by_lists(nfa: &Nfa, columns: Columns, options: Options, budget: &Budget) -> Result<Determinized, Refusal> {
    let mut successors = Successors::new(nfa, &columns);
    let mut pool = ListPool::starting_with(&Stepper::new(nfa).closure(&nfa.starts));
    let mut table = Vec::new();
    let mut accepting = Vec::new();
    while accepting.len() < pool.len() {
        let subset = pool.get(State::new(accepting.len()));
        accepting.push(nfa.any_accepting(subset));
        successors.leave(subset);
        for column in 0..columns.len() {
            let next = successors.in_column(column, &pool);
            let is_left_out = next.members.is_empty() && options.partial;
            table.push(if is_left_out { NONE } else { next.number_in(&mut pool) });
            budget.check(pool.len(), pool.bytes() + pool.len() * columns.bytes_per_state())?;
        }
    }
    Ok(Determinized { dfa: Dfa { columns, table, accepting }, subsets: Subsets(Store::Lists(pool).into()) })
}

/// The symbols in classes that no transition tells apart.
pub(crate) fn symbol_classes(nfa: &Nfa) -> Vec<Vec<super::Symbol>> {
    let columns = Columns::of(nfa);
    let mut classes = vec![Vec::new(); columns.len()];
    for symbol in nfa.alphabet.all() {
        classes[columns.of_symbol[symbol] as usize].push(symbol);
    }
    classes
}
