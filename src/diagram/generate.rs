//! The diagram of an automaton.

use hashbrown::HashMap;

use super::{Diagram, Edge, Settings, State, StateId, label};
use crate::automaton::{Alphabet, Nfa, Symbol};

/// The alphabet as a declaration.
pub(super) fn declaration(alphabet: &Alphabet) -> String {
    label::folded(alphabet.texts(), alphabet.symbols).join(", ")
}

impl Diagram {
    /// A diagram without positions that means this machine.
    pub fn from_automaton(nfa: &Nfa) -> Self {
        let state = |number| State {
            start: nfa.is_start(number),
            accepting: nfa.is_accepting(number),
            ..State::named(nfa.name(number))
        };
        let mut labels: HashMap<Vec<Symbol>, String> = HashMap::new();
        let mut edges = Vec::new();
        for from in nfa.states() {
            let mut moves = nfa.moves(from).to_vec();
            moves.sort_unstable_by_key(|m| (m.to, m.symbol));
            for run in moves.chunk_by(|a, b| a.to == b.to) {
                let label = labels
                    .entry(run.iter().map(|m| m.symbol).collect())
                    .or_insert_with_key(|read| label::generate(read, &nfa.alphabet));
                edges.push(((StateId::generated(from), StateId::generated(run[0].to)), Edge::labelled(label.clone())));
            }
        }
        let declare = !nfa.unused_symbols().is_empty() || labels.values().any(|label| label.starts_with('Σ'));
        let alphabet = if declare { declaration(&nfa.alphabet) } else { String::new() };
        Self {
            states: nfa.states().map(|number| (StateId::generated(number), state(number))).collect(),
            edges: edges.into_iter().collect(),
            next_state: super::NextId(nfa.state_count() as u32),
            ..Self::with_settings(Settings {
                symbols: nfa.alphabet.symbols,
                empty: nfa.alphabet.empty,
                alphabet,
                ..Settings::default()
            })
        }
    }
}
