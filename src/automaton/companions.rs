//! States that are always live together, such as those on the shared beginnings of a list of keywords.
//! The subset construction can treat each such group as one state, and finds the same subsets.

use hashbrown::HashMap;

use super::ids::NONE;
use super::{Names, Nfa, State, Transition, graph};

pub(super) struct Companions {
    /// A state for each group.
    pub(super) nfa: Nfa,
    offsets: Vec<u32>,
    members: Vec<State>,
}

impl Companions {
    /// Two states are companions if the one way into each is on the same symbol, from states that are companions.
    /// `None` if too few are for it to pay.
    pub(super) fn of(nfa: &Nfa) -> Option<Self> {
        let (groups, count) = group_of_each_state(nfa);
        if count + nfa.state_count() / 50 >= nfa.state_count() {
            return None;
        }
        let transitions: Vec<_> =
            nfa.transitions().map(|t| Transition { from: groups[t.from], to: groups[t.to], ..t }).collect();
        let mut accepting = vec![false; count];
        for state in nfa.accepting_states() {
            accepting[groups[state]] = true;
        }
        let starts = nfa.starts.iter().map(|&start| groups[start]).collect();
        let (offsets, members) = graph::group(count, nfa.states().map(|state| (groups[state].index(), state)));
        let nfa = Nfa::new(nfa.alphabet.clone(), Names::numbered(), starts, accepting, &transitions);
        Some(Self { nfa, offsets, members })
    }

    pub(super) fn members(&self, group: State) -> &[State] {
        graph::of_key(&self.offsets, &self.members, group.index())
    }
}

/// With it comes the number of groups.
fn group_of_each_state(nfa: &Nfa) -> (Vec<State>, usize) {
    let mut ways_in = vec![0u8; nfa.state_count()];
    for t in nfa.transitions() {
        ways_in[t.to] = ways_in[t.to].saturating_add(1);
    }
    for &start in &nfa.starts {
        ways_in[start] = u8::MAX;
    }
    let mut count = 0;
    let mut new_group = || {
        count += 1;
        State::new(count - 1)
    };
    let mut groups = vec![NONE; nfa.state_count()];
    let mut open: Vec<State> = nfa.states().filter(|&state| ways_in[state] != 1).collect();
    for &state in &open {
        groups[state] = new_group();
    }
    let mut by_way_in = HashMap::new();
    while let Some(from) = open.pop() {
        for m in nfa.moves(from).iter().filter(|m| ways_in[m.to] == 1) {
            groups[m.to] = *by_way_in.entry((groups[from], m.symbol)).or_insert_with(&mut new_group);
            open.push(m.to);
        }
    }
    // What is left hangs on a cycle that nothing leads into.
    for group in groups.iter_mut().filter(|group| **group == NONE) {
        *group = new_group();
    }
    (groups, count)
}
