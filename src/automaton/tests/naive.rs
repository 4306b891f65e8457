//! The definitions, written as plainly as possible. They judge the fast versions.

use std::collections::BTreeSet;

use crate::automaton::{Alphabet, EPSILON, Names, Nfa, State, Symbols, Transition};

pub(crate) type Set = BTreeSet<State>;

/// Machines with ε-cycles, several starts or none, no states, and differing alphabets.
pub(crate) fn random(rng: &mut fastrand::Rng, most_states: u32) -> Nfa {
    let size = rng.u32(0..=most_states);
    let alphabet =
        Alphabet::new(rng.choice(["ab", "ab", "ab", "abc", "bc", "a", ""]).unwrap().chars(), Symbols::Characters);
    let empty_moves = rng.bool();
    let mut transitions = Vec::new();
    for _ in 0..rng.u32(0..=3 * size) {
        let symbol = rng.choice(alphabet.all()).filter(|_| !empty_moves || rng.u8(..4) > 0).unwrap_or(EPSILON);
        transitions.push(Transition {
            from: State::new(rng.u32(..size) as usize),
            symbol,
            to: State::new(rng.u32(..size) as usize),
        });
    }
    if rng.u8(..4) == 0 {
        let cells = State::up_to(size as usize).flat_map(|from| alphabet.all().map(move |symbol| (from, symbol)));
        transitions =
            cells.map(|(from, symbol)| Transition { from, symbol, to: State::new(rng.u32(..size) as usize) }).collect();
        transitions.retain(|_| rng.u8(..6) > 0);
    }
    let starts = (0..rng.choice([1, 1, 1, 1, 2, 3, 0]).unwrap())
        .filter_map(|_| rng.choice(State::up_to(size as usize)))
        .collect();
    let accepting = (0..size).map(|_| rng.u8(..5) < 2).collect();
    Nfa::new(alphabet, Names::numbered(), starts, accepting, &transitions)
}

pub(crate) fn closure(nfa: &Nfa, mut set: Set) -> Set {
    while let Some(t) = nfa.transitions().find(|t| t.symbol == EPSILON && set.contains(&t.from) && !set.contains(&t.to))
    {
        set.insert(t.to);
    }
    set
}

pub(crate) fn start(nfa: &Nfa) -> Set {
    closure(nfa, nfa.starts.iter().copied().collect())
}

pub(crate) fn step(nfa: &Nfa, set: &Set, symbol: &str) -> Set {
    let reads = |t: &Transition| t.symbol != EPSILON && nfa.alphabet.text(t.symbol) == symbol;
    closure(nfa, nfa.transitions().filter(|t| reads(t) && set.contains(&t.from)).map(|t| t.to).collect())
}

pub(crate) fn accepts(nfa: &Nfa, word: &str) -> bool {
    word.chars().fold(start(nfa), |set, c| step(nfa, &set, &c.to_string())).iter().any(|&state| nfa.is_accepting(state))
}

/// The reached subsets, breadth first.
pub(crate) fn subsets(nfa: &Nfa) -> Vec<Set> {
    let (mut found, mut done) = (vec![start(nfa)], 0);
    while done < found.len() {
        for symbol in nfa.symbols() {
            let next = step(nfa, &found[done], symbol);
            if !found.contains(&next) {
                found.push(next);
            }
        }
        done += 1;
    }
    found
}

/// The number of classes of a complete DFA, by the table-filling algorithm.
pub(crate) fn classes(dfa: &Nfa) -> usize {
    let pairs = || dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q)));
    let mut apart: BTreeSet<_> = pairs().filter(|&(p, q)| dfa.is_accepting(p) != dfa.is_accepting(q)).collect();
    loop {
        let leads_apart = |&(p, q): &(State, State)| {
            dfa.moves(p).iter().zip(dfa.moves(q)).any(|(a, b)| apart.contains(&(a.to, b.to)))
        };
        let more: Vec<_> = pairs().filter(|pair| !apart.contains(pair)).filter(leads_apart).collect();
        if more.is_empty() {
            return dfa.states().filter(|&p| State::up_to(p.index()).all(|q| apart.contains(&(p, q)))).count();
        }
        apart.extend(more);
    }
}

/// All words up to this length, shortest first, then in alphabet order.
pub(crate) fn words(letters: &str, longest: usize) -> Vec<String> {
    let (mut words, mut done) = (vec![String::new()], 0);
    while done < words.len() && words[done].len() < longest {
        let word = words[done].clone();
        words.extend(letters.chars().map(|letter| format!("{word}{letter}")));
        done += 1;
    }
    words
}
