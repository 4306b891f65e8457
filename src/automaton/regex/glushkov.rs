//! From an expression to a small NFA without ε-moves: Glushkov's positions, merged where their futures agree.

use hashbrown::HashMap;

use super::Regex;
use super::expression::Form;
use crate::automaton::{Alphabet, Budget, Names, Nfa, Refusal, State, Symbol, Transition};

struct Positions<'a> {
    /// What is read on entering each position. Position 0 is the start.
    classes: Vec<&'a [Symbol]>,
    transitions: Vec<Transition>,
    budget: &'a Budget,
}

/// The positions at which a word of some expression can begin, and end.
#[derive(Default)]
struct Ends {
    first: Vec<State>,
    last: Vec<State>,
}

impl<'a> Positions<'a> {
    fn link(&mut self, sources: &[State], targets: &[State]) -> Result<(), Refusal> {
        let each: usize = targets.iter().map(|&to| self.classes[to].len()).sum();
        self.budget.check_machine(self.classes.len(), self.transitions.len() + sources.len() * each)?;
        for (&from, &to) in sources.iter().flat_map(|from| targets.iter().map(move |to| (from, to))) {
            self.transitions.extend(self.classes[to].iter().map(|&symbol| Transition { from, symbol, to }));
        }
        Ok(())
    }

    fn visit(&mut self, regex: &'a Regex) -> Result<Ends, Refusal> {
        let mut ends = Ends::default();
        match regex.form() {
            Form::Nothing | Form::Empty => {}
            Form::Class(symbols) => {
                let position = State::new(self.classes.len());
                self.classes.push(symbols);
                ends = Ends { first: vec![position], last: vec![position] };
            }
            Form::Union(parts) => {
                for part in parts {
                    let part = self.visit(part)?;
                    ends.first.extend(part.first);
                    ends.last.extend(part.last);
                }
            }
            Form::Sequence(parts) => {
                let mut nothing_read = true;
                for part in parts {
                    let next = self.visit(part)?;
                    self.link(&ends.last, &next.first)?;
                    if nothing_read {
                        ends.first.extend(next.first);
                    }
                    if !part.nullable() {
                        ends.last.clear();
                        nothing_read = false;
                    }
                    ends.last.extend(next.last);
                }
            }
            Form::Optional(inner) => ends = self.visit(inner)?,
            Form::Plus(inner) | Form::Star(inner) => {
                ends = self.visit(inner)?;
                self.link(&ends.last, &ends.first)?;
            }
        }
        Ok(ends)
    }
}

/// Merges states that have the same moves and the same verdict.
fn merge_twins(nfa: &Nfa) -> Nfa {
    let (mut known, mut accepting) = (HashMap::new(), Vec::new());
    let number = |state| {
        *known.entry((nfa.moves(state), nfa.is_accepting(state))).or_insert_with(|| {
            accepting.push(nfa.is_accepting(state));
            State::new(accepting.len() - 1)
        })
    };
    let numbers: Vec<State> = nfa.states().map(number).collect();
    let transitions: Vec<_> =
        nfa.transitions().map(|t| Transition { from: numbers[t.from], to: numbers[t.to], ..t }).collect();
    Nfa::new(nfa.alphabet.clone(), Names::numbered(), vec![State::FIRST], accepting, &transitions)
}

impl Regex {
    pub(crate) fn to_nfa(&self, alphabet: Alphabet, budget: &Budget) -> Result<Nfa, Refusal> {
        const MERGING_ROUNDS: usize = 4;
        let mut positions = Positions { classes: vec![&[]], transitions: Vec::new(), budget };
        let ends = positions.visit(self)?;
        positions.link(&[State::FIRST], &ends.first)?;
        let mut accepting = vec![false; positions.classes.len()];
        accepting[0] = self.nullable();
        for &position in &ends.last {
            accepting[position] = true;
        }
        let nfa = Nfa::new(alphabet, Names::numbered(), vec![State::FIRST], accepting, &positions.transitions);
        Ok((0..MERGING_ROUNDS).fold(nfa, |nfa, _| merge_twins(&nfa)))
    }
}
