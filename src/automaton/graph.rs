//! A machine seen as a graph. Nothing here recurses, so depth is no limit.

use super::{Nfa, State, Symbol};

/// A counting sort: the values of key `k` end up in `values[offsets[k]..offsets[k + 1]]`, in their order.
pub(crate) fn group<T: Copy + Default>(
    keys: usize,
    pairs: impl Iterator<Item = (usize, T)> + Clone,
) -> (Vec<u32>, Vec<T>) {
    let mut offsets = vec![0u32; keys + 2];
    // `for_each` runs through nested iterators faster than a `for` loop does.
    pairs.clone().for_each(|(key, _)| offsets[key + 2] += 1);
    for key in 2..keys + 2 {
        offsets[key] += offsets[key - 1];
    }
    let mut values = vec![T::default(); offsets[keys + 1] as usize];
    pairs.for_each(|(key, value)| {
        values[offsets[key + 1] as usize] = value;
        offsets[key + 1] += 1;
    });
    offsets.pop();
    (offsets, values)
}

/// The values of one key in what [`group`] gives.
#[inline]
pub(super) fn of_key<'a, T>(offsets: &[u32], values: &'a [T], key: usize) -> &'a [T] {
    &values[offsets[key] as usize..offsets[key + 1] as usize]
}

fn reached<I: Iterator<Item = State>>(size: usize, mut open: Vec<State>, next: impl Fn(State) -> I) -> Vec<bool> {
    let mut seen = vec![false; size];
    for &state in &open {
        seen[state] = true;
    }
    while let Some(state) = open.pop() {
        open.extend(next(state).filter(|&to| !std::mem::replace(&mut seen[to], true)));
    }
    seen
}

pub(crate) fn reachable(nfa: &Nfa) -> Vec<bool> {
    reached(nfa.state_count(), nfa.starts.clone(), |state| nfa.moves(state).iter().map(|m| m.to))
}

/// The states from which an accepting state can be reached.
pub(crate) fn productive(nfa: &Nfa) -> Vec<bool> {
    let (offsets, sources) = group(nfa.state_count(), nfa.transitions().map(|t| (t.to.index(), t.from)));
    reached(nfa.state_count(), nfa.accepting_states().collect(), |state| {
        of_key(&offsets, &sources, state.index()).iter().copied()
    })
}

/// Each state's strongly connected component, along the moves whose symbol is `followed`, by Tarjan's algorithm (1972).
/// Such a move never leads to a component with a higher number.
pub(crate) fn components(nfa: &Nfa, followed: impl Fn(Symbol) -> bool) -> Vec<u32> {
    const UNSET: u32 = u32::MAX;
    let size = nfa.state_count();
    // When each state was first visited, and the earliest pending state that it is known to reach.
    let mut order = vec![UNSET; size];
    let mut low = vec![0; size];
    let mut component = vec![UNSET; size];
    // The visited states that have no component yet.
    let mut pending = Vec::new();
    // In place of recursion: the states being visited, each with the number of its next move.
    let mut path = Vec::new();
    let mut visited = 0;
    let mut found = 0;
    for root in 0..size {
        if order[root] == UNSET {
            path.push((root, 0));
        }
        while let Some((state, next)) = path.pop() {
            if order[state] == UNSET {
                (order[state], low[state]) = (visited, visited);
                visited += 1;
                pending.push(state);
            }
            if let Some(m) = nfa.moves(State::new(state)).get(next) {
                path.push((state, next + 1));
                let to = m.to.index();
                if followed(m.symbol) && order[to] == UNSET {
                    path.push((to, 0));
                } else if followed(m.symbol) && component[to] == UNSET {
                    low[state] = low[state].min(order[to]);
                }
            } else if low[state] == order[state] {
                while let Some(member) = pending.pop_if(|member| order[*member] >= order[state]) {
                    component[member] = found;
                }
                found += 1;
            } else if let Some(&(parent, _)) = path.last() {
                low[parent] = low[parent].min(low[state]);
            }
        }
    }
    component
}
