//! The subset construction (Rabin and Scott, 1959): start from the closure of the start states; follow a symbol, then
//! close. Subsets of up to 64 states are bit masks, and larger ones lists.

use std::sync::Arc;

use super::companions::Companions;
use super::dfa::Columns;
use super::ids::NONE;
use super::pool::{ListPool, MaskPool};
use super::{Budget, Dfa, EPSILON, Names, Nfa, Refusal, State, Stepper};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// All 2ⁿ subsets, the unreached ones after the reached.
    pub(crate) all_subsets: bool,
    /// Leave ∅ out, unless it is the start.
    pub(crate) partial: bool,
}

enum Store {
    Masks(Vec<u64>),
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
            Store::Masks(masks) => State::up_to(64).filter(|member| masks[state] >> member.index() & 1 == 1).collect(),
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
    // The lookup tables of `by_masks` take up to 16 kB a column.
    if options.all_subsets || (nfa.state_count() <= 64 && columns.len() <= 4096) {
        by_masks(nfa, columns, options, budget)
    } else {
        by_lists(nfa, columns, options, budget)
    }
}

fn mask_of(states: impl IntoIterator<Item = State>) -> u64 {
    states.into_iter().fold(0, |mask, state| mask | 1 << state.index())
}

/// For each byte of a subset and each value of that byte: a row of its closed successors, one for each column.
fn successors_by_byte(nfa: &Nfa, columns: &Columns) -> Vec<u64> {
    let mut stepper = Stepper::new(nfa);
    let closures: Vec<u64> = nfa.states().map(|state| mask_of(stepper.closure(&[state]))).collect();
    let width = columns.len();
    let mut rows = vec![0; nfa.state_count().div_ceil(8) * 256 * width];
    for state in nfa.states() {
        let byte = state.index() / 8;
        let bit = 1 << (state.index() % 8);
        for (column, &symbol) in columns.symbols.iter().enumerate() {
            let own = nfa.targets(state, symbol).fold(0, |mask, to| mask | closures[to]);
            for lower in 0..bit {
                rows[(byte * 256 + bit + lower) * width + column] = own | rows[(byte * 256 + lower) * width + column];
            }
        }
    }
    rows
}

fn by_masks(nfa: &Nfa, columns: Columns, options: Options, budget: &Budget) -> Result<Determinized, Refusal> {
    /// Successors are looked up many at a time, so that their cache misses overlap.
    const BATCH: usize = 64;
    let width = columns.len();
    let bytes = nfa.state_count().div_ceil(8);
    let rows = successors_by_byte(nfa, &columns);
    let mut pool = MaskPool::new(nfa.state_count());
    pool.intern(mask_of(Stepper::new(nfa).closure(&nfa.starts)));
    let mut table = Vec::new();
    let mut successors = Vec::new();
    let mut done = 0;
    let mut add_unreached = options.all_subsets;
    while done < pool.masks.len() {
        let batch = &pool.masks[done..pool.masks.len().min(done + BATCH)];
        done += batch.len();
        successors.clear();
        successors.resize(batch.len() * width, 0u64);
        for (subset, row) in batch.iter().zip(successors.chunks_exact_mut(width.max(1))) {
            for (byte, &value) in subset.to_le_bytes()[..bytes].iter().enumerate() {
                let part = &rows[(byte * 256 + usize::from(value)) * width..][..width];
                for (all, more) in row.iter_mut().zip(part) {
                    *all |= more;
                }
            }
        }
        let target = |&mask: &u64| if mask == 0 && options.partial { NONE } else { pool.intern(mask) };
        table.extend(successors.iter().map(target));
        if done == pool.masks.len() && std::mem::take(&mut add_unreached) {
            for mask in u64::from(options.partial)..1 << nfa.state_count() {
                pool.intern(mask);
            }
        }
        budget.check(pool.masks.len(), pool.bytes() + pool.masks.len() * columns.bytes_per_state())?;
    }
    let accepts = mask_of(nfa.accepting_states());
    let accepting = pool.masks.iter().map(|mask| mask & accepts != 0).collect();
    Ok(Determinized { dfa: Dfa { columns, table, accepting }, subsets: Subsets(Store::Masks(pool.masks).into()) })
}

fn by_lists(nfa: &Nfa, columns: Columns, options: Options, budget: &Budget) -> Result<Determinized, Refusal> {
    let mut stepper = Stepper::new(nfa);
    let mut pool = ListPool::default();
    pool.intern(&stepper.closure(&nfa.starts), &stepper.last_closed);
    let mut table = Vec::new();
    let mut accepting = Vec::new();
    let mut successors = vec![Vec::new(); columns.len()];
    while accepting.len() < pool.len() {
        let subset = pool.get(State::new(accepting.len()));
        accepting.push(nfa.any_accepting(subset));
        collect_successors(nfa, &columns, subset, &mut successors);
        for set in &mut successors {
            stepper.close(set);
            table.push(if set.is_empty() && options.partial { NONE } else { pool.intern(set, &stepper.last_closed) });
            set.clear();
            budget.check(pool.len(), pool.bytes() + pool.len() * columns.bytes_per_state())?;
        }
    }
    Ok(Determinized { dfa: Dfa { columns, table, accepting }, subsets: Subsets(Store::Lists(pool).into()) })
}

/// Adds the targets of the subset's moves to the set of their column.
pub(super) fn collect_successors(nfa: &Nfa, columns: &Columns, subset: &[State], successors: &mut [Vec<State>]) {
    for &state in subset {
        for run in nfa.moves(state).chunk_by(|a, b| a.symbol == b.symbol).filter(|run| run[0].symbol != EPSILON) {
            let column = columns.of_symbol[run[0].symbol] as usize;
            if columns.symbols[column] == run[0].symbol {
                successors[column].extend(run.iter().map(|m| m.to));
            }
        }
    }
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
