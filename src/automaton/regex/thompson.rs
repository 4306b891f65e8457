//! Thompson's construction (1968), with ε-moves between the factors of a concatenation as in Hopcroft and Ullman.
//! Nothing is simplified: each part of the expression has a start and an end of its own.

use super::expression::Form;
use super::written::{Written, members};
use super::{Plus, Regex};
use crate::automaton::{Alphabet, Budget, EPSILON, Names, Nfa, Refusal, State, Symbol, Transition};
use crate::notation::expression::Syntax;

/// How a part is made. A number is the place of an earlier part.
#[derive(Clone, Debug)]
pub(crate) enum Rule {
    /// A move on each of these symbols: on none for ∅, and on `EPSILON` for ε.
    Moves(Vec<Symbol>),
    Concatenation(Vec<usize>),
    Union([usize; 2]),
    Star(usize),
    Plus(usize),
    Optional(usize),
}

impl Rule {
    pub(crate) fn operands(&self) -> &[usize] {
        match self {
            Self::Moves(_) => &[],
            Self::Concatenation(parts) => parts,
            Self::Union(parts) => parts,
            Self::Star(part) | Self::Plus(part) | Self::Optional(part) => std::slice::from_ref(part),
        }
    }
}

/// Its states are those from `start` to `end`.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub(crate) rule: Rule,
    pub(crate) start: State,
    pub(crate) end: State,
    /// The transitions that it adds to those of its operands.
    pub(crate) added: Vec<Transition>,
}

#[derive(Clone, Debug)]
pub(crate) struct Thompson {
    pub(crate) nfa: Nfa,
    /// Each comes after its operands, so the last is the whole.
    pub(crate) parts: Vec<Part>,
}

impl Thompson {
    pub(crate) fn of(written: &Written, budget: &Budget) -> Result<Self, Refusal> {
        let alphabet = &written.alphabet;
        let mut builder = Builder { alphabet, budget, parts: Vec::new(), state_count: 0, transition_count: 0 };
        let whole = builder.build(&written.syntax)?;
        let Builder { parts, state_count, .. } = builder;
        let accepting = State::up_to(state_count).map(|state| state == parts[whole].end).collect();
        let transitions: Vec<Transition> = parts.iter().flat_map(|part| &part.added).copied().collect();
        let nfa = Nfa::new(alphabet.clone(), Names::numbered(), vec![parts[whole].start], accepting, &transitions);
        Ok(Self { nfa, parts })
    }

    /// The expression of each part. Together they can be as long as the square of the whole.
    pub(crate) fn expressions(&self, alphabet: &Alphabet, plus: Plus) -> Vec<String> {
        let mut trees: Vec<Regex> = Vec::new();
        for part in &self.parts {
            let operands = || part.rule.operands().iter().map(|&operand| trees[operand].clone()).collect();
            let form = match &part.rule {
                Rule::Moves(symbols) if symbols.is_empty() => Form::Nothing,
                Rule::Moves(symbols) if symbols[0] == EPSILON => Form::Empty,
                Rule::Moves(symbols) => Form::Class(symbols.clone()),
                Rule::Concatenation(_) => Form::Sequence(operands()),
                Rule::Union(_) => Form::Union(operands()),
                Rule::Star(inner) => Form::Star(trees[*inner].clone()),
                Rule::Plus(inner) => Form::Plus(trees[*inner].clone()),
                Rule::Optional(inner) => Form::Optional(trees[*inner].clone()),
            };
            trees.push(Regex::new(form));
        }
        trees.iter().map(|tree| tree.print(alphabet, plus)).collect()
    }
}

/// A part's start is numbered before its operands and its end after them, so numbers run from left to right.
struct Builder<'a> {
    alphabet: &'a Alphabet,
    budget: &'a Budget,
    parts: Vec<Part>,
    state_count: usize,
    transition_count: usize,
}

impl Builder<'_> {
    fn new_state(&mut self) -> State {
        self.state_count += 1;
        State::new(self.state_count - 1)
    }

    /// Adds the part that begins at `start`, and returns its place.
    fn finish(&mut self, start: State, rule: Rule) -> Result<usize, Refusal> {
        let operands: Vec<(State, State)> =
            rule.operands().iter().map(|&operand| (self.parts[operand].start, self.parts[operand].end)).collect();
        let end = match (&rule, operands.last()) {
            (Rule::Concatenation(_), Some(&(_, end))) => end,
            _ => self.new_state(),
        };
        let empty = Transition::empty;
        let through = operands.iter().flat_map(|&(first, last)| [empty(start, first), empty(last, end)]);
        let back = operands.iter().map(|&(first, last)| empty(last, first));
        let added: Vec<Transition> = match &rule {
            Rule::Moves(symbols) => symbols.iter().map(|&symbol| Transition { from: start, symbol, to: end }).collect(),
            Rule::Concatenation(_) => operands.windows(2).map(|pair| empty(pair[0].1, pair[1].0)).collect(),
            Rule::Union(_) => through.collect(),
            Rule::Star(_) => through.chain(back).chain([empty(start, end)]).collect(),
            Rule::Plus(_) => through.chain(back).collect(),
            Rule::Optional(_) => through.chain([empty(start, end)]).collect(),
        };
        self.transition_count += added.len();
        // A part takes about as much memory as four transitions do.
        self.budget.check_machine(self.state_count, self.transition_count + 4 * self.parts.len())?;
        self.parts.push(Part { rule, start, end, added });
        Ok(self.parts.len() - 1)
    }

    fn moves(&mut self, symbols: Vec<Symbol>) -> Result<usize, Refusal> {
        let start = self.new_state();
        self.finish(start, Rule::Moves(symbols))
    }

    fn around(&mut self, inner: &Syntax, rule: fn(usize) -> Rule) -> Result<usize, Refusal> {
        let start = self.new_state();
        let inner = self.build(inner)?;
        self.finish(start, rule(inner))
    }

    fn concatenation(&mut self, factors: Vec<usize>) -> Result<usize, Refusal> {
        match factors[..] {
            [] => self.moves(vec![EPSILON]),
            [only] => Ok(only),
            [first, ..] => self.finish(self.parts[first].start, Rule::Concatenation(factors)),
        }
    }

    /// `a|b|c` is `(a|b)|c`.
    fn union(&mut self, alternatives: &[Syntax]) -> Result<usize, Refusal> {
        let Some((first, others)) = alternatives.split_first() else { return self.moves(Vec::new()) };
        let starts: Vec<State> = others.iter().map(|_| self.new_state()).collect();
        let mut whole = self.build(first)?;
        for (alternative, &start) in others.iter().zip(starts.iter().rev()) {
            let next = self.build(alternative)?;
            whole = self.finish(start, Rule::Union([whole, next]))?;
        }
        Ok(whole)
    }

    /// A power is written out: `a{2,3}` is `aaa?`.
    fn power(&mut self, inner: &Syntax, least: usize, most: Option<usize>) -> Result<usize, Refusal> {
        let mut factors = Vec::new();
        for _ in 0..least {
            factors.push(self.build(inner)?);
        }
        match most {
            None => factors.push(self.around(inner, Rule::Star)?),
            Some(most) => {
                for _ in least..most {
                    factors.push(self.around(inner, Rule::Optional)?);
                }
            }
        }
        self.concatenation(factors)
    }

    fn build(&mut self, syntax: &Syntax) -> Result<usize, Refusal> {
        match syntax {
            Syntax::EmptySet => self.moves(Vec::new()),
            Syntax::EmptyWord => self.moves(vec![EPSILON]),
            Syntax::Class(class) => self.moves(members(class, self.alphabet)),
            Syntax::Sequence(factors) => {
                let factors = factors.iter().map(|factor| self.build(factor)).collect::<Result<_, _>>()?;
                self.concatenation(factors)
            }
            Syntax::Union(alternatives) => self.union(alternatives),
            Syntax::Repeat { inner, least: 1, most: None } => self.around(inner, Rule::Plus),
            Syntax::Repeat { inner, least, most } => self.power(inner, *least, *most),
            Syntax::Complement(_) | Syntax::Boolean(..) => Err(Refusal::Size(
                "Thompson's construction has no rule for an intersection, a difference or a complement".into(),
            )),
        }
    }
}
