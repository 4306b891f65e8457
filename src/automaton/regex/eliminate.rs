//! From a machine to an expression, by eliminating the state that costs least until none is left.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use hashbrown::HashMap;

use super::expression::Form;
use super::{MOST_DEPTH, Regex};
use crate::automaton::{Budget, EPSILON, Nfa, Refusal, State, minimize, transform};

/// No reader has use for more, unless the machine itself is that long.
const MOST_SYMBOLS: usize = 100_000;

/// How labels are put together.
#[derive(Clone, Copy)]
pub(super) struct Algebra {
    pub(super) union: fn(&[Regex]) -> Regex,
    pub(super) sequence: fn(&[Regex]) -> Regex,
    pub(super) star: fn(&Regex) -> Regex,
}

const SIMPLIFYING: Algebra = Algebra { union: Regex::union, sequence: Regex::sequence, star: Regex::star };

/// A machine whose edges carry expressions. The two states after the machine's own are its entry and its exit.
pub(super) struct Generalized {
    pub(super) edges: BTreeMap<(State, State), Regex>,
    pub(super) entry: State,
    pub(super) exit: State,
    /// The edges again, as (target, source).
    incoming: BTreeSet<(State, State)>,
    /// For each state the number and the total size of its edges in, then out; loops apart.
    tallies: Vec<[(usize, usize); 2]>,
    algebra: Algebra,
    /// The size of all labels together.
    total: usize,
    /// The size that no label may pass.
    limit: usize,
}

impl Generalized {
    pub(super) fn of(nfa: &Nfa, algebra: Algebra, limit: usize, budget: &Budget) -> Result<Self, Refusal> {
        budget.check(nfa.state_count(), (nfa.transition_count() + nfa.state_count()) * 200)?;
        let entry = State::new(nfa.state_count());
        let exit = entry.shifted(1);
        let tallies = vec![[(0, 0); 2]; exit.index() + 1];
        let mut machine =
            Self { edges: BTreeMap::new(), entry, exit, incoming: BTreeSet::new(), tallies, algebra, total: 0, limit };
        let empty = Regex::new(Form::Empty);
        let symbols: Vec<Regex> = nfa.alphabet.all().map(|symbol| Regex::class(vec![symbol])).collect();
        for t in nfa.transitions() {
            budget.proceed()?;
            machine.add(t.from, t.to, if t.symbol == EPSILON { &empty } else { &symbols[t.symbol] }.clone())?;
        }
        for &start in &nfa.starts {
            machine.add(entry, start, empty.clone())?;
        }
        for end in nfa.accepting_states() {
            machine.add(end, exit, empty.clone())?;
        }
        Ok(machine)
    }

    fn add(&mut self, from: State, to: State, regex: Regex) -> Result<(), Refusal> {
        let regex = match self.take(from, to) {
            Some(known) => (self.algebra.union)(&[known, regex]),
            None => regex,
        };
        self.put(from, to, regex)
    }

    /// There must be no such edge yet.
    fn put(&mut self, from: State, to: State, regex: Regex) -> Result<(), Refusal> {
        self.total += regex.size() + 1;
        if regex.size() > self.limit || self.total > 4 * self.limit {
            return Err(Refusal::size("the regular expression", self.limit, "symbols"));
        }
        if regex.depth() > MOST_DEPTH {
            return Err(Refusal::size("the regular expression", MOST_DEPTH, "levels of nesting"));
        }
        self.tally(from, to, |(count, size)| (count + 1, size + regex.size()));
        self.incoming.insert((to, from));
        self.edges.insert((from, to), regex);
        Ok(())
    }

    fn take(&mut self, from: State, to: State) -> Option<Regex> {
        let regex = self.edges.remove(&(from, to))?;
        self.incoming.remove(&(to, from));
        self.total -= regex.size() + 1;
        self.tally(from, to, |(count, size)| (count - 1, size - regex.size()));
        Some(regex)
    }

    fn tally(&mut self, from: State, to: State, change: impl Fn((usize, usize)) -> (usize, usize)) {
        for (state, side) in [(to, 0), (from, 1)].into_iter().filter(|_| from != to) {
            self.tallies[state][side] = change(self.tallies[state][side]);
        }
    }

    /// The text that eliminating the state would add, then the text that it would touch.
    pub(super) fn cost(&self, state: State) -> (usize, usize) {
        let [(ins, size_in), (outs, size_out)] = self.tallies[state];
        let around = self.edges.get(&(state, state)).map_or(0, Regex::size);
        let copies = |count: usize| count.saturating_sub(1);
        let added = size_in * copies(outs) + size_out * copies(ins) + (around + 1).saturating_mul(copies(ins * outs));
        (added, size_in + size_out)
    }

    /// Returns the neighbours, whose cost has changed.
    pub(super) fn eliminate(&mut self, state: State, budget: &Budget) -> Result<Vec<State>, Refusal> {
        let around = self.take(state, state).map_or(Regex::new(Form::Empty), |regex| (self.algebra.star)(&regex));
        let row = (state, State::FIRST)..(state.shifted(1), State::FIRST);
        let sources: Vec<State> = self.incoming.range(row.clone()).map(|pair| pair.1).collect();
        let targets: Vec<State> = self.edges.range(row).map(|(pair, _)| pair.1).collect();
        let ins: Vec<_> = sources.iter().filter_map(|&from| self.take(from, state)).collect();
        let outs: Vec<_> = targets.iter().filter_map(|&to| self.take(state, to)).collect();
        // In a dense machine many pairs have the same three labels, and joining them takes as long as they are.
        let mut joined = HashMap::new();
        for (&from, before) in sources.iter().zip(&ins) {
            for (&to, after) in targets.iter().zip(&outs) {
                budget.proceed()?;
                let label = joined.entry((self.take(from, to), before, after)).or_insert_with_key(|(direct, ..)| {
                    let detour = (self.algebra.sequence)(&[before.clone(), around.clone(), after.clone()]);
                    match direct {
                        Some(direct) => (self.algebra.union)(&[direct.clone(), detour]),
                        None => detour,
                    }
                });
                self.put(from, to, label.clone())?;
            }
        }
        Ok([sources, targets].concat())
    }
}

fn by_elimination(nfa: &Nfa, budget: &Budget) -> Result<Regex, Refusal> {
    let nfa = transform::trim(nfa).0;
    let limit = MOST_SYMBOLS.max(2 * (nfa.transition_count() + nfa.state_count()));
    let mut machine = Generalized::of(&nfa, SIMPLIFYING, limit, budget)?;
    let (entry, exit) = (machine.entry, machine.exit);
    let mut queue: BinaryHeap<_> = nfa.states().map(|state| (Reverse(machine.cost(state)), state)).collect();
    let mut gone = vec![false; nfa.state_count()];
    while let Some((Reverse(cost), state)) = queue.pop() {
        if cost == machine.cost(state) && !std::mem::replace(&mut gone[state], true) {
            let neighbours = machine.eliminate(state, budget)?;
            queue.extend(
                neighbours
                    .into_iter()
                    .filter(|&other| other < entry)
                    .map(|other| (Reverse(machine.cost(other)), other)),
            );
        }
    }
    Ok(machine.take(entry, exit).unwrap_or(Regex::new(Form::Nothing)))
}

/// The shorter of what the machine itself and its minimal DFA give.
pub(crate) fn from_nfa(nfa: &Nfa, budget: &Budget) -> Result<Regex, Refusal> {
    let direct = by_elimination(nfa, budget);
    let minimal =
        minimize::minimize(nfa, true, &budget.at_most(2_000)).and_then(|minimal| by_elimination(&minimal.nfa, budget));
    budget.proceed()?;
    match (direct, minimal) {
        (Ok(direct), Ok(minimal)) if minimal.size() < direct.size() => Ok(minimal),
        (Err(_), Ok(minimal)) => Ok(minimal),
        (direct, _) => direct,
    }
}
