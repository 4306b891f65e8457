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
        let mut ways_in = vec![0u8; nfa.state_count()];
        nfa.transitions().for_each(|t| ways_in[t.to] = ways_in[t.to].saturating_add(1));
        nfa.starts.iter().for_each(|&start| ways_in[start] = u8::MAX);
        let (mut groups, mut known, mut count) = (vec![NONE; nfa.state_count()], HashMap::new(), 0);
        let mut fresh = || {
            count += 1;
            State::new(count - 1)
        };
        let mut open: Vec<State> = nfa.states().filter(|&state| ways_in[state] != 1).collect();
        open.iter().for_each(|&state| groups[state] = fresh());
        while let Some(from) = open.pop() {
            for m in nfa.moves(from).iter().filter(|m| ways_in[m.to] == 1) {
                groups[m.to] = *known.entry((groups[from], m.symbol)).or_insert_with(&mut fresh);
                open.push(m.to);
            }
        }
        // What is left hangs on a cycle that nothing leads into.
        groups.iter_mut().filter(|group| **group == NONE).for_each(|group| *group = fresh());
        if count + nfa.state_count() / 50 >= nfa.state_count() {
            return None;
        }
        let transitions: Vec<_> =
            nfa.transitions().map(|t| Transition { from: groups[t.from], to: groups[t.to], ..t }).collect();
        let mut accepting = vec![false; count];
        nfa.accepting_states().for_each(|state| accepting[groups[state]] = true);
        let starts = nfa.starts.iter().map(|&start| groups[start]).collect();
        let (offsets, members) =
            graph::group(count, nfa.states().zip(&groups).map(|(state, &group)| (group.index(), state)));
        Some(Self {
            nfa: Nfa::new(nfa.alphabet.clone(), Names::numbered(), starts, accepting, &transitions),
            offsets,
            members,
        })
    }

    pub(super) fn members(&self, group: State) -> &[State] {
        &self.members[self.offsets[group] as usize..self.offsets[group.index() + 1] as usize]
    }
}
