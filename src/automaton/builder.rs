//! Putting a machine together from names.

use hashbrown::HashMap;

use super::{Alphabet, EPSILON, Names, Nfa, State, Symbols, Transition};
use crate::notation::composed;

/// Builds an [`Nfa`]. A state exists from its first mention, and the alphabet is what the transitions read.
#[derive(Debug, Default)]
#[must_use]
pub struct Builder {
    names: Vec<String>,
    states: HashMap<String, State>,
    starts: Vec<State>,
    accepting: Vec<bool>,
    transitions: Vec<(State, String, State)>,
}

impl Builder {
    /// A machine with no states.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes this a start state. There may be several.
    pub fn start(mut self, name: &str) -> Self {
        let state = self.state(name);
        self.starts.push(state);
        self
    }

    /// Makes this an accepting state.
    pub fn accepting(mut self, name: &str) -> Self {
        let state = self.state(name);
        self.accepting[state] = true;
        self
    }

    /// Adds a transition on one symbol, or an ε-move if `symbol` is empty.
    /// A symbol of several characters makes all symbols named.
    pub fn transition(mut self, from: &str, symbol: &str, to: &str) -> Self {
        let (from, to) = (self.state(from), self.state(to));
        self.transitions.push((from, composed(symbol).into_owned(), to));
        self
    }

    /// The finished machine.
    pub fn build(self) -> Nfa {
        let read = self.transitions.iter().map(|(_, symbol, _)| symbol).filter(|symbol| !symbol.is_empty());
        let alphabet = Alphabet::new(read, Symbols::Characters);
        let mut transitions = Vec::new();
        for &(from, ref text, to) in &self.transitions {
            transitions.push(Transition { from, symbol: alphabet.find(text).unwrap_or(EPSILON), to });
        }
        Nfa::new(alphabet, Names::listed(self.names), self.starts, self.accepting, &transitions)
    }

    fn state(&mut self, name: &str) -> State {
        *self.states.entry_ref(name).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.accepting.push(false);
            State::new(self.names.len() - 1)
        })
    }
}
