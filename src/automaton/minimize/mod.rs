//! The minimal DFA, and which states it merges.

mod hopcroft;
mod moore;
pub(crate) mod rounds;

use std::sync::{Arc, LazyLock};

use super::ids::NONE;
use super::names::member;
use super::{Budget, Dfa, Names, Nfa, Refusal, State, graph, subset};

/// Gives the states of a source machine that a state of a result stands for.
pub(crate) type Origins = Arc<dyn Fn(State) -> Vec<State> + Send + Sync>;

pub(crate) struct Minimized {
    pub(crate) nfa: Nfa,
    /// The states of the complete DFA that each state merges, and their names.
    pub(crate) merged: Origins,
    pub(crate) merged_names: Names,
    pub(crate) origins: Origins,
}

/// A complete DFA with no unreachable state, which keeps the names of a machine that is deterministic already.
fn complete_dfa(nfa: &Nfa, budget: &Budget) -> Result<(Dfa, Names, Origins), Refusal> {
    if !nfa.is_deterministic() {
        let subset::Determinized { dfa, subsets } = subset::determinize(nfa, subset::Options::default(), budget)?;
        return Ok((dfa, subsets.names(nfa), Arc::new(move |state| subsets.members(state))));
    }
    let (dfa, sources) = Dfa::of_deterministic(nfa, budget)?;
    let size = nfa.state_count();
    let sources = Arc::new(sources);
    let names = {
        let names = nfa.names.and(size, "∅");
        let sources = sources.clone();
        Names::new(move |state| names.get(sources[state]))
    };
    // An added dead state stands for none.
    let origins = move |state: State| match sources.get(state.index()) {
        Some(&source) if source.index() < size => vec![source],
        _ => Vec::new(),
    };
    Ok((dfa, names, Arc::new(origins)))
}

/// With `partial` the dead state is left out, unless it is the start.
pub(crate) fn minimize(nfa: &Nfa, partial: bool, budget: &Budget) -> Result<Minimized, Refusal> {
    let (dfa, merged_names, sources) = complete_dfa(nfa, budget)?;
    let blocks = moore::refine(&dfa, budget)?;
    let blocks = if blocks.stable { blocks.of_state } else { hopcroft::refine(&dfa, &blocks, budget)? };
    let (quotient, classes) = quotient(dfa, blocks, partial);
    let count = quotient.len();
    let members = LazyLock::new(move || {
        let kept = State::up_to(classes.len()).zip(&classes).filter(|&(_, &class)| class != NONE);
        graph::group(count, kept.map(|(state, &class)| (class.index(), state)))
    });
    let merged: Origins = Arc::new(move |class| {
        let (offsets, states) = &*members;
        graph::of_key(offsets, states, class.index()).to_vec()
    });
    let classes = merged.clone();
    let names = merged_names.clone();
    let names = Names::deferred(move || State::up_to(count).map(|class| class_name(&names, &classes(class))).collect());
    let classes = merged.clone();
    let origins = Arc::new(move |class| classes(class).into_iter().flat_map(|state| sources(state)).collect());
    Ok(Minimized { nfa: quotient.into_nfa(&nfa.alphabet, names), merged, merged_names, origins })
}

/// A lone state keeps its name, a few become `{p,q}`, and a long list becomes `[p]`: the class of its first.
fn class_name(names: &Names, members: &[State]) -> String {
    const LONGEST: usize = 18;
    if let [state] = members {
        return names.get(*state);
    }
    let set = names.set(&members[..members.len().min(LONGEST)]);
    if set.chars().count() <= LONGEST { set } else { format!("[{}]", member(&names.get(members[0]))) }
}

/// Merges the states of each block. Numbering blocks by their first state keeps the order breadth first.
fn quotient(dfa: Dfa, blocks: Vec<u32>, partial: bool) -> (Dfa, Vec<State>) {
    let is_trap = |state: usize| dfa.row(State::new(state)).iter().all(|&to| blocks[to] == blocks[state]);
    let dead_state = if partial { (0..dfa.len()).find(|&state| !dfa.accepting[state] && is_trap(state)) } else { None };
    let dead = dead_state.map(|state| blocks[state]);
    let mut numbers = vec![NONE; dfa.len()];
    let mut firsts = Vec::new();
    let number = |(state, block): (usize, u32)| {
        let number = &mut numbers[block as usize];
        if *number == NONE && Some(block) != dead {
            *number = State::new(firsts.len());
            firsts.push(State::new(state));
        }
        *number
    };
    let classes: Vec<State> = blocks.into_iter().enumerate().map(number).collect();
    if firsts.len() == dfa.len() {
        return (dfa, classes);
    }
    if firsts.is_empty() {
        let table = vec![NONE; dfa.columns.len()];
        return (Dfa { columns: dfa.columns.clone(), table, accepting: vec![false] }, vec![State::FIRST; dfa.len()]);
    }
    let mut table = Vec::with_capacity(firsts.len() * dfa.columns.len());
    for &state in &firsts {
        table.extend(dfa.row(state).iter().map(|&to| classes[to]));
    }
    let accepting = firsts.iter().map(|&state| dfa.accepting[state]).collect();
    (Dfa { columns: dfa.columns.clone(), table, accepting }, classes)
}
