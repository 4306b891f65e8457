//! The product construction, whose states are the reached pairs `(p,q)`.

use std::sync::Arc;

use hashbrown::HashMap;

use super::minimize::Origins;
use super::names::member;
use super::subset::{self, Subsets};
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

/// An operand, made fit for the product.
pub(crate) struct Factor {
    pub(crate) nfa: Nfa,
    /// There if the operand was made a DFA. Otherwise it has kept its states, and may have gained a dead one.
    pub(crate) subsets: Option<Subsets>,
    operand_size: usize,
}

impl Factor {
    fn of(operand: &Nfa, need: Need, budget: &Budget) -> Result<Self, Refusal> {
        let mut subsets = None;
        let nfa = match need {
            Need::NoEmptyMoves => transform::remove_epsilon(operand, budget)?,
            Need::Dfa if !operand.is_deterministic() => {
                let found = subset::determinize(operand, subset::Options::default(), budget)?;
                subsets = Some(found.subsets.clone());
                found.into_nfa(operand)
            }
            Need::Complete | Need::Dfa => transform::complete(&transform::remove_epsilon(operand, budget)?, budget)?,
        };
        Ok(Self { nfa, subsets, operand_size: operand.state_count() })
    }
}

#[derive(Default)]
struct Pairs {
    list: Vec<[State; 2]>,
    numbers: HashMap<[State; 2], State>,
}

impl Pairs {
    fn intern(&mut self, pair: [State; 2]) -> State {
        *self.numbers.entry(pair).or_insert_with(|| {
            self.list.push(pair);
            State::new(self.list.len() - 1)
        })
    }
}

pub(crate) struct Product {
    /// Its states are numbered breadth first.
    pub(crate) nfa: Nfa,
    pub(crate) factors: [Factor; 2],
    /// For each state, its state in each factor.
    pub(crate) pairs: Arc<Vec<[State; 2]>>,
}

impl Product {
    pub(crate) fn of(first: &Nfa, second: &Nfa, connective: Connective, budget: &Budget) -> Result<Self, Refusal> {
        let needs = connective.needs();
        let factors = [
            Factor::of(&first.widened(&second.alphabet), needs.0, budget)?,
            Factor::of(&second.widened(&first.alphabet), needs.1, budget)?,
        ];
        let (left, right) = (&factors[0].nfa, &factors[1].nfa);
        budget.check_machine(left.starts.len() * right.starts.len(), 0)?;
        let mut pairs = Pairs::default();
        let starts = left.starts.iter().flat_map(|&p| right.starts.iter().map(move |&q| [p, q]));
        let starts = starts.map(|pair| pairs.intern(pair)).collect();
        let mut accepting = Vec::new();
        let mut transitions = Vec::new();
        while let Some(&[p, q]) = pairs.list.get(accepting.len()) {
            let from = State::new(accepting.len());
            accepting.push(connective.holds(left.is_accepting(p), right.is_accepting(q)));
            for m in left.moves(p) {
                for to in right.targets(q, m.symbol) {
                    transitions.push(Transition { from, symbol: m.symbol, to: pairs.intern([m.to, to]) });
                }
                budget.check_machine(pairs.list.len(), transitions.len())?;
            }
        }
        let pairs = Arc::new(pairs.list);
        let names = pair_names(pairs.clone(), left.names.clone(), right.names.clone());
        let nfa = Nfa::new(left.alphabet.clone(), names, starts, accepting, &transitions);
        Ok(Self { nfa, factors, pairs })
    }

    /// The states of operand 0 or 1 that each state stands for.
    pub(crate) fn origins(&self, side: usize) -> Origins {
        let pairs = self.pairs.clone();
        let subsets = self.factors[side].subsets.clone();
        let size = self.factors[side].operand_size;
        Arc::new(move |state| {
            let half = pairs[state][side];
            match &subsets {
                Some(subsets) => subsets.members(half),
                None if half.index() < size => vec![half],
                None => Vec::new(),
            }
        })
    }
}

fn pair_names(pairs: Arc<Vec<[State; 2]>>, left: Names, right: Names) -> Names {
    Names::new(move |state| {
        let [p, q] = pairs[state];
        format!("({},{})", member(&left.get(p)), member(&right.get(q)))
    })
}

pub(crate) fn product(first: &Nfa, second: &Nfa, connective: Connective, budget: &Budget) -> Result<Nfa, Refusal> {
    Product::of(first, second, connective, budget).map(|product| product.nfa)
}
