//! State elimination as a student does it. Only ∅ and ε are simplified away, so each label can be checked by eye.

use std::collections::BTreeMap;

use super::eliminate::{Algebra, Generalized};
use super::expression::Form;
use super::{Plus, Regex};
use crate::automaton::{Alphabet, Budget, Nfa, Refusal, State};

/// Nobody checks a longer label.
const MOST_SYMBOLS: usize = 2000;

const BY_HAND: Algebra = Algebra { union, sequence, star };

fn of_parts(mut parts: Vec<Regex>, none: Form, several: fn(Vec<Regex>) -> Form) -> Regex {
    match parts.len() {
        0 => Regex::new(none),
        1 => parts.remove(0),
        _ => Regex::new(several(parts)),
    }
}

fn alternatives(regex: &Regex) -> &[Regex] {
    match regex.form() {
        Form::Union(parts) => parts,
        _ => std::slice::from_ref(regex),
    }
}

fn union(parts: &[Regex]) -> Regex {
    let mut kept: Vec<Regex> = Vec::new();
    for part in parts.iter().flat_map(alternatives) {
        if let (Some(Form::Class(known)), Form::Class(more)) = (kept.last().map(Regex::form), part.form()) {
            let class = Regex::class([&known[..], more].concat());
            kept.pop();
            kept.push(class);
        } else if !kept.contains(part) {
            kept.push(part.clone());
        }
    }
    of_parts(kept, Form::Nothing, Form::Union)
}

fn sequence(parts: &[Regex]) -> Regex {
    of_parts(parts.iter().flat_map(Regex::factors).cloned().collect(), Form::Empty, Form::Sequence)
}

/// `(ε|r)*` and `(r*)*` are `r*`.
fn star(regex: &Regex) -> Regex {
    let proper = alternatives(regex).iter().filter(|part| *part.form() != Form::Empty).cloned().collect();
    let inner = of_parts(proper, Form::Empty, Form::Union);
    if matches!(inner.form(), Form::Empty | Form::Star(_)) { inner } else { Regex::new(Form::Star(inner)) }
}

/// The label of each edge, by its source and target.
pub(crate) type Labels = BTreeMap<(State, State), String>;

/// A machine whose edges carry expressions, with a new start state and a new accepting state.
pub(crate) struct Elimination {
    machine: Generalized,
    alphabet: Alphabet,
    plus: Plus,
}

impl Elimination {
    pub(crate) fn of(nfa: &Nfa, plus: Plus, budget: &Budget) -> Result<Self, Refusal> {
        let machine = Generalized::of(nfa, BY_HAND, MOST_SYMBOLS, budget)?;
        Ok(Self { machine, alphabet: nfa.alphabet.clone(), plus })
    }

    /// The new start state and the new accepting state.
    pub(crate) fn ends(&self) -> (State, State) {
        (self.machine.entry, self.machine.exit)
    }

    pub(crate) fn labels(&self) -> Labels {
        self.machine.edges.iter().map(|(&ends, regex)| (ends, regex.print(&self.alphabet, self.plus))).collect()
    }

    /// The one whose elimination adds the least text.
    pub(crate) fn cheapest(&self, states: impl Iterator<Item = State>) -> Option<State> {
        states.min_by_key(|&state| self.machine.cost(state))
    }

    pub(crate) fn eliminate(&mut self, state: State, budget: &Budget) -> Result<(), Refusal> {
        self.machine.eliminate(state, budget).map(|_| ())
    }
}
