//! How the library's users read an [`Nfa`], and ask about its language.

use super::{Budget, EPSILON, LazyDfa, Nfa, Refusal, compare, language};

/// One state, as [`Nfa::list_states`] gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListedState {
    /// Its place in the list, from zero.
    pub number: usize,
    /// Two states of a drawing may share a name.
    pub name: String,
    /// Whether it is a start state.
    pub is_start: bool,
    /// Whether it is an accepting state.
    pub is_accepting: bool,
}

/// One transition, as [`Nfa::list_transitions`] gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListedTransition<'a> {
    /// The [`number`](ListedState::number) of its source.
    pub from: usize,
    /// `None` for an ε-move.
    pub symbol: Option<&'a str>,
    /// The [`number`](ListedState::number) of its target.
    pub to: usize,
}

impl Nfa {
    /// The states, in the order of their numbers. A drawn label such as `ab` adds a state between its symbols.
    pub fn list_states(&self) -> impl ExactSizeIterator<Item = ListedState> {
        self.states().map(|state| ListedState {
            number: state.index(),
            name: self.name(state),
            is_start: self.is_start(state),
            is_accepting: self.is_accepting(state),
        })
    }

    /// The transitions, by source, then symbol with ε last, then target.
    ///
    /// ```
    /// let nfa = statecraft::automaton::Builder::new().start("p").transition("p", "a", "q").build();
    /// let states: Vec<_> = nfa.list_states().collect();
    /// let first = nfa.list_transitions().next().unwrap();
    /// assert_eq!((&*states[first.from].name, first.symbol, &*states[first.to].name), ("p", Some("a"), "q"));
    /// ```
    pub fn list_transitions(&self) -> impl Iterator<Item = ListedTransition<'_>> {
        self.transitions().map(|transition| ListedTransition {
            from: transition.from.index(),
            symbol: (transition.symbol != EPSILON).then(|| self.alphabet.text(transition.symbol)),
            to: transition.to.index(),
        })
    }

    /// Runs a word, which is split into characters, or at spaces where symbols are named.
    pub fn accepts(&self, word: &str) -> bool {
        LazyDfa::new(self).accepts(&self.alphabet.parse(word))
    }

    /// The symbols of a shortest word that just one of the two accepts, the first in alphabet order.
    /// `None` means that they are equivalent.
    pub fn distinguishing_word(&self, other: &Nfa, budget: &Budget) -> Result<Option<Vec<String>>, Refusal> {
        let alphabet = self.alphabet.union(&other.alphabet);
        let witness = compare::difference(self, other, compare::Side::Either, budget)?;
        Ok(witness.map(|found| alphabet.owned_texts(&found.word)))
    }

    /// The symbols of a shortest accepted word, the first in alphabet order. `None` means that the language is empty.
    pub fn shortest_word(&self) -> Option<Vec<String>> {
        language::shortest_accepted(self).map(|word| self.alphabet.owned_texts(&word))
    }
}
