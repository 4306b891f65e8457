//! Constructions on one machine that keep its states: each keeps their numbers, and puts a new state last.

use super::nfa::Move;
use super::{Budget, EPSILON, LazyDfa, Names, Nfa, Refusal, State, Symbol, Transition, graph};

pub(crate) fn reverse(nfa: &Nfa) -> Nfa {
    let transitions: Vec<_> = nfa.transitions().map(|t| Transition { from: t.to, to: t.from, ..t }).collect();
    let accepting = nfa.states().map(|state| nfa.is_start(state)).collect();
    Nfa::new(nfa.alphabet.clone(), nfa.names.clone(), nfa.accepting_states().collect(), accepting, &transitions)
}

/// The machine's transitions, and ε-moves from its accepting states back to its start states.
fn repeating(nfa: &Nfa, budget: &Budget) -> Result<Vec<Transition>, Refusal> {
    let added = (nfa.accepting_states().count() + 1) * nfa.starts.len();
    budget.check_machine(nfa.state_count(), nfa.transition_count() + added)?;
    let mut transitions: Vec<_> = nfa.transitions().collect();
    for from in nfa.accepting_states() {
        transitions.extend(nfa.starts.iter().filter(|&&to| to != from).map(|&to| Transition::empty(from, to)));
    }
    Ok(transitions)
}

pub(crate) fn plus(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Refusal> {
    let transitions = repeating(nfa, budget)?;
    Ok(Nfa::new(nfa.alphabet.clone(), nfa.names.clone(), nfa.starts.clone(), nfa.accepting.to_vec(), &transitions))
}

/// The new start state is needed: letting the old one accept would accept words that merely return to it.
pub(crate) fn star(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Refusal> {
    let size = nfa.state_count();
    let mut transitions = repeating(nfa, budget)?;
    budget.check_machine(size + 1, transitions.len())?;
    transitions.extend(nfa.starts.iter().map(|&to| Transition::empty(State::new(size), to)));
    let accepting = [&nfa.accepting[..], &[true]].concat();
    Ok(Nfa::new(nfa.alphabet.clone(), nfa.names.and(size, "s"), vec![State::new(size)], accepting, &transitions))
}

/// Sends every missing transition to a new dead state, which is also the start if there is none.
pub(crate) fn complete(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Refusal> {
    let size = nfa.state_count();
    let dead = State::new(size);
    budget.check_machine(size, nfa.transition_count().max(size * nfa.alphabet.len()))?;
    let cells =
        nfa.states().flat_map(|from| nfa.alphabet.all().map(move |symbol| Transition { from, symbol, to: dead }));
    let mut transitions: Vec<_> = cells.filter(|t| nfa.targets(t.from, t.symbol).next().is_none()).collect();
    if transitions.is_empty() && !nfa.starts.is_empty() {
        return Ok(nfa.clone());
    }
    budget.check_machine(size + 1, transitions.len())?;
    transitions.extend(nfa.transitions());
    transitions.extend(nfa.alphabet.all().map(|symbol| Transition { from: dead, symbol, to: dead }));
    let starts = if nfa.starts.is_empty() { vec![dead] } else { nfa.starts.clone() };
    let accepting = [&nfa.accepting[..], &[false]].concat();
    Ok(Nfa::new(nfa.alphabet.clone(), nfa.names.and(size, "∅"), starts, accepting, &transitions))
}

/// Swapping accepting and other states is right only in a complete DFA, so any other machine is made one first.
pub(crate) fn complement(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Refusal> {
    let dfa = if nfa.is_deterministic() { complete(nfa, budget)? } else { nfa.to_dfa(budget)? };
    Ok(dfa.accepting_where(|state| !dfa.is_accepting(state)))
}

/// The words `w` such that `prefix w` is accepted.
pub(crate) fn left_quotient(nfa: &Nfa, prefix: &[Symbol]) -> Nfa {
    nfa.starting_at(LazyDfa::new(nfa).after(prefix).to_vec())
}

/// The words `w` such that `w suffix` is accepted.
pub(crate) fn right_quotient(nfa: &Nfa, suffix: &[Symbol]) -> Nfa {
    let backwards: Vec<_> = suffix.iter().rev().copied().collect();
    let ends = left_quotient(&reverse(nfa), &backwards);
    nfa.accepting_where(|state| ends.is_start(state))
}

/// Keeps the states that lie on a path from a start to an accepting state, and says which those were.
pub(crate) fn trim(nfa: &Nfa) -> (Nfa, Vec<State>) {
    let reachable = graph::reachable(nfa);
    let productive = graph::productive(nfa);
    let kept: Vec<State> = nfa.states().filter(|&s| reachable[s] && productive[s]).collect();
    let mut numbers = vec![None; nfa.state_count()];
    for (number, &state) in kept.iter().enumerate() {
        numbers[state] = Some(State::new(number));
    }
    let renumber = |t: Transition| Some(Transition { from: numbers[t.from]?, to: numbers[t.to]?, ..t });
    let transitions: Vec<_> = nfa.transitions().filter_map(renumber).collect();
    let starts = nfa.starts.iter().filter_map(|&state| numbers[state]).collect();
    let accepting = kept.iter().map(|&state| nfa.is_accepting(state)).collect();
    let names = nfa.names.clone();
    let sources = kept.clone();
    let names = Names::new(move |state| names.get(sources[state]));
    (Nfa::new(nfa.alphabet.clone(), names, starts, accepting, &transitions), kept)
}

/// Close first, then follow the symbol, with no closure after. A state accepts if its closure holds one that does.
pub(crate) fn remove_epsilon(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Refusal> {
    if !nfa.has_empty_moves() {
        return Ok(nfa.clone());
    }
    // States on one ε-cycle share a closure, and each closure builds on those that it leads to.
    let component = graph::components(nfa, |symbol| symbol == EPSILON);
    let mut order: Vec<State> = nfa.states().collect();
    order.sort_unstable_by_key(|&state| component[state]);
    // For each component, the moves out of its closure, and whether that accepts.
    let mut closed: Vec<(Vec<Move>, bool)> = Vec::new();
    let mut total = 0;
    for members in order.chunk_by(|&a, &b| component[a] == component[b]) {
        let mut moves = Vec::new();
        let mut accepts = nfa.any_accepting(members);
        for m in members.iter().flat_map(|&state| nfa.moves(state)) {
            if m.symbol != EPSILON {
                moves.push(*m);
            } else if let Some((more, also_accepts)) = closed.get(component[m.to] as usize) {
                moves.extend_from_slice(more);
                accepts |= also_accepts;
                budget.check_machine(closed.len(), total + moves.len())?;
            }
        }
        moves.sort();
        moves.dedup();
        moves.shrink_to_fit();
        total += moves.len() * members.len();
        closed.push((moves, accepts));
        budget.check_machine(closed.len(), total)?;
    }
    let mut offsets = vec![0];
    let mut moves = Vec::with_capacity(total);
    let mut accepting = Vec::new();
    for state in nfa.states() {
        let (own, accepts) = &closed[component[state] as usize];
        moves.extend_from_slice(own);
        offsets.push(moves.len() as u32);
        accepting.push(*accepts);
    }
    Ok(Nfa::from_rows(nfa.alphabet.clone(), nfa.names.clone(), nfa.starts.clone(), accepting, offsets, moves))
}
