//! The product construction, whose states are the reached pairs `(p,q)`.

use hashbrown::HashMap;

use super::names::member;
use super::{Budget, Names, Nfa, Refusal, State, Transition, transform};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Connective {
    Union,
    Intersection,
    Difference,
    SymmetricDifference,
}

/// What a factor must be for pairs to decide the connective.
enum Need {
    NoEmptyMoves,
    /// It must keep running after it has failed.
    Complete,
    /// Its rejecting must mean that no other run accepts.
    Dfa,
}

impl Connective {
    pub(crate) fn holds(self, first: bool, second: bool) -> bool {
        match self {
            Self::Union => first || second,
            Self::Intersection => first && second,
            Self::Difference => first && !second,
            Self::SymmetricDifference => first != second,
        }
    }

    fn needs(self) -> (Need, Need) {
        match self {
            Self::Union => (Need::Complete, Need::Complete),
            Self::Intersection => (Need::NoEmptyMoves, Need::NoEmptyMoves),
            Self::Difference => (Need::NoEmptyMoves, Need::Dfa),
            Self::SymmetricDifference => (Need::Dfa, Need::Dfa),
        }
    }
}

fn factor(nfa: &Nfa, need: Need, budget: &Budget) -> Result<Nfa, Refusal> {
    match need {
        Need::NoEmptyMoves => transform::remove_epsilon(nfa, budget),
        Need::Dfa if !nfa.is_deterministic() => nfa.to_dfa(budget),
        Need::Complete | Need::Dfa => transform::complete(&transform::remove_epsilon(nfa, budget)?, budget),
    }
}

#[derive(Default)]
struct Pairs {
    list: Vec<(State, State)>,
    numbers: HashMap<(State, State), State>,
}

impl Pairs {
    fn intern(&mut self, pair: (State, State)) -> State {
        *self.numbers.entry(pair).or_insert_with(|| {
            self.list.push(pair);
            State::new(self.list.len() - 1)
        })
    }
}

pub(crate) fn product(first: &Nfa, second: &Nfa, connective: Connective, budget: &Budget) -> Result<Nfa, Refusal> {
    let needs = connective.needs();
    let left = factor(&first.widened(&second.alphabet), needs.0, budget)?;
    let right = factor(&second.widened(&first.alphabet), needs.1, budget)?;
    budget.check_machine(left.starts.len() * right.starts.len(), 0)?;
    let mut pairs = Pairs::default();
    let starts = left.starts.iter().flat_map(|&p| right.starts.iter().map(move |&q| (p, q)));
    let starts = starts.map(|pair| pairs.intern(pair)).collect();
    let (mut accepting, mut transitions) = (Vec::new(), Vec::new());
    while let Some(&(p, q)) = pairs.list.get(accepting.len()) {
        let from = State::new(accepting.len());
        accepting.push(connective.holds(left.is_accepting(p), right.is_accepting(q)));
        for m in left.moves(p) {
            transitions.extend(right.targets(q, m.symbol).map(|to| Transition {
                from,
                symbol: m.symbol,
                to: pairs.intern((m.to, to)),
            }));
            budget.check_machine(pairs.list.len(), transitions.len())?;
        }
    }
    let (list, left_names, right_names) = (pairs.list, left.names, right.names);
    let names = Names::new(move |state| {
        let (p, q) = list[state];
        format!("({},{})", member(&left_names.get(p)), member(&right_names.get(q)))
    });
    Ok(Nfa::new(left.alphabet, names, starts, accepting, &transitions))
}
