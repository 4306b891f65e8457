//! Constructions that set machines side by side and join them with ε-moves.
//! The operands' states keep their order, one machine after another, and a new state comes last.

use super::{Alphabet, Budget, Names, Nfa, Refusal, State, Transition};

/// Machines with their states renumbered apart, and nothing joined yet.
struct SideBySide {
    /// Each machine, and the number of states before its own.
    parts: Vec<(Nfa, usize)>,
    alphabet: Alphabet,
    accepting: Vec<bool>,
    transitions: Vec<Transition>,
}

impl SideBySide {
    fn of(first: &Nfa, second: &Nfa) -> Self {
        let alphabet = first.alphabet.union(&second.alphabet);
        let mut both = Self { parts: Vec::new(), alphabet, accepting: Vec::new(), transitions: Vec::new() };
        for nfa in [first, second] {
            let nfa = nfa.widened(&both.alphabet);
            let offset = both.accepting.len();
            both.transitions.extend(shifted(&nfa, offset));
            both.accepting.extend_from_slice(&nfa.accepting);
            both.parts.push((nfa, offset));
        }
        both
    }

    fn starts(&self) -> Vec<State> {
        self.parts.iter().flat_map(|(nfa, offset)| nfa.starts.iter().map(move |state| state.shifted(*offset))).collect()
    }

    fn finish(self, starts: Vec<State>) -> Nfa {
        let parts: Vec<_> = self.parts.iter().map(|(nfa, _)| (nfa.names.clone(), nfa.state_count())).collect();
        let size = self.accepting.len();
        let names = Names::deferred(move || {
            parts.iter().flat_map(|(names, count)| names.first(*count)).chain(["s".to_owned()]).take(size).collect()
        });
        Nfa::new(self.alphabet, names, starts, self.accepting, &self.transitions)
    }
}

fn shifted(nfa: &Nfa, offset: usize) -> impl Iterator<Item = Transition> + '_ {
    nfa.transitions().map(move |t| Transition { from: t.from.shifted(offset), to: t.to.shifted(offset), ..t })
}

/// ε-moves from the accepting states of `first` to the start states of `second`, each machine at its offset.
fn links(first: &Nfa, first_offset: usize, second: &Nfa, second_offset: usize) -> impl Iterator<Item = Transition> {
    first.accepting_states().flat_map(move |from| {
        second.starts.iter().map(move |to| Transition::empty(from.shifted(first_offset), to.shifted(second_offset)))
    })
}

/// Both machines as one, with the start states of both.
pub(super) fn side_by_side(first: &Nfa, second: &Nfa) -> Nfa {
    let both = SideBySide::of(first, second);
    let starts = both.starts();
    both.finish(starts)
}

pub(crate) fn union(first: &Nfa, second: &Nfa, budget: &Budget) -> Result<Nfa, Refusal> {
    let start = State::new(first.state_count() + second.state_count());
    budget.check_machine(start.index() + 1, first.transition_count() + second.transition_count())?;
    let mut both = SideBySide::of(first, second);
    both.transitions.extend(both.starts().into_iter().map(|to| Transition::empty(start, to)));
    both.accepting.push(false);
    Ok(both.finish(vec![start]))
}

pub(crate) fn concatenate(first: &Nfa, second: &Nfa, budget: &Budget) -> Result<Nfa, Refusal> {
    let added = first.accepting_states().count() * second.starts.len();
    budget.check_machine(
        first.state_count() + second.state_count(),
        first.transition_count() + second.transition_count() + added,
    )?;
    let mut both = SideBySide::of(first, second);
    both.transitions.extend(links(first, 0, second, first.state_count()));
    both.accepting[..first.state_count()].fill(false);
    Ok(both.finish(first.starts.clone()))
}

/// `exponent` copies, concatenated. With none, the language is {ε}.
pub(crate) fn power(nfa: &Nfa, exponent: usize, budget: &Budget) -> Result<Nfa, Refusal> {
    let size = nfa.state_count();
    if exponent == 0 {
        return Ok(Nfa::new(nfa.alphabet.clone(), Names::numbered(), vec![State::FIRST], vec![true], &[]));
    }
    if size == 0 {
        return Ok(nfa.clone());
    }
    let each = nfa.transition_count() + nfa.accepting_states().count() * nfa.starts.len();
    budget.check_machine(size.saturating_mul(exponent), each.saturating_mul(exponent))?;
    let mut transitions: Vec<_> = nfa.transitions().collect();
    for offset in (1..exponent).map(|copy| copy * size) {
        budget.proceed()?;
        transitions.extend(shifted(nfa, offset).chain(links(nfa, offset - size, nfa, offset)));
    }
    let mut accepting = vec![false; size * (exponent - 1)];
    accepting.extend_from_slice(&nfa.accepting);
    let names = nfa.names.clone();
    let names = Names::deferred(move || (0..exponent).flat_map(|_| names.first(size)).collect());
    Ok(Nfa::new(nfa.alphabet.clone(), names, nfa.starts.clone(), accepting, &transitions))
}
