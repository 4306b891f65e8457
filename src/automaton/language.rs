//! Questions about the language of one machine. Among shortest words, the first in alphabet order is given.

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::compare::{self, SearchTree, Side};
use super::stepper::StampSet;
use super::{
    Budget, EPSILON, Names, Nfa, Refusal, State, Stepper, Symbol, Transition, Word, graph, minimize, transform,
};

/// A shortest word that leads to a state where `goal` holds.
pub(crate) fn shortest_to(nfa: &Nfa, goal: impl Fn(State) -> bool) -> Option<Word> {
    // Each node is a word and the states that no earlier word reaches, so every state is handled once.
    let mut seen = StampSet::new(nfa.state_count());
    let mut claim = |mut states: Vec<State>| {
        states.retain(|&state| seen.insert(state));
        let mut next = 0;
        while let Some(&state) = states.get(next) {
            states.extend(nfa.targets(state, EPSILON).filter(|&to| seen.insert(to)));
            next += 1;
        }
        states
    };
    let mut tree = SearchTree::default();
    let mut queue = std::collections::VecDeque::from([(tree.add(None), claim(nfa.starts.clone()))]);
    while let Some((node, states)) = queue.pop_front() {
        if states.iter().any(|&state| goal(state)) {
            return Some(tree.word(node));
        }
        let mut moves: Vec<_> =
            states.iter().flat_map(|&state| nfa.moves(state)).filter(|m| m.symbol != EPSILON).collect();
        moves.sort_unstable();
        for run in moves.chunk_by(|a, b| a.symbol == b.symbol) {
            let reached = claim(run.iter().map(|m| m.to).collect());
            if !reached.is_empty() {
                queue.push_back((tree.add(Some((node, run[0].symbol))), reached));
            }
        }
    }
    None
}

pub(crate) fn shortest_accepted(nfa: &Nfa) -> Option<Word> {
    shortest_to(nfa, |state| nfa.is_accepting(state))
}

pub(crate) fn shortest_rejected(nfa: &Nfa, budget: &Budget) -> Result<Option<Word>, Refusal> {
    let loops: Vec<_> =
        nfa.alphabet.all().map(|symbol| Transition { from: State::FIRST, symbol, to: State::FIRST }).collect();
    let everything = Nfa::new(nfa.alphabet.clone(), Names::numbered(), vec![State::FIRST], vec![true], &loops);
    Ok(compare::difference(&everything, nfa, Side::First, budget)?.map(|witness| witness.word))
}

/// A shortest accepted word that reads a symbol on a cycle, and so can be pumped. `None` if the language is finite.
pub(crate) fn shortest_pumpable(nfa: &Nfa) -> Option<Word> {
    let component = graph::components(nfa, |_| true);
    let size = nfa.state_count();
    // Two copies of the machine: a symbol read on a cycle leads from the first to the second.
    let copies = |t: Transition| {
        let on_cycle = t.symbol != EPSILON && component[t.from] == component[t.to];
        [
            Transition { to: if on_cycle { t.to.shifted(size) } else { t.to }, ..t },
            Transition { from: t.from.shifted(size), to: t.to.shifted(size), ..t },
        ]
    };
    let transitions: Vec<_> = nfa.transitions().flat_map(copies).collect();
    let accepting = nfa.states().map(|_| false).chain(nfa.accepting.iter().copied()).collect();
    shortest_accepted(&Nfa::new(nfa.alphabet.clone(), Names::numbered(), nfa.starts.clone(), accepting, &transitions))
}

/// Gives `each` the accepted words, shortest first, until it returns false. No DFA is built.
pub(crate) fn enumerate(nfa: &Nfa, budget: &Budget, mut each: impl FnMut(&[Symbol]) -> bool) -> Result<(), Refusal> {
    let nfa = transform::trim(nfa).0;
    let reversed = transform::reverse(&nfa);
    let mut forward = Stepper::new(&nfa);
    let mut backward = Stepper::new(&reversed);
    let start = forward.closure(&nfa.starts);
    // `finishers[k]` holds the states that accept some word of just `k` symbols, so no branch below is in vain.
    let mut finishers = vec![backward.closure(&reversed.starts)];
    let mut bytes = 0;
    while let Some(longest) = finishers.last().filter(|states| !states.is_empty()) {
        let length = finishers.len() - 1;
        let useful = |mut states: Vec<State>, read: usize| {
            states.retain(|state| finishers[length - read].binary_search(state).is_ok());
            if states.is_empty() { None } else { Some(states) }
        };
        // Depth first: for each prefix of `word`, its live states and the symbols not yet tried after it.
        let mut word = Word::new();
        let mut path = Vec::new();
        if let Some(live) = useful(start.clone(), 0) {
            path.push((live, nfa.alphabet.all()));
        }
        while let Some((live, untried)) = path.last_mut() {
            budget.proceed()?;
            let next = if word.len() < length {
                untried.find_map(|symbol| Some((symbol, useful(forward.step(live, symbol), word.len() + 1)?)))
            } else if each(&word) {
                None
            } else {
                return Ok(());
            };
            if let Some((symbol, live)) = next {
                word.push(symbol);
                path.push((live, nfa.alphabet.all()));
            } else {
                word.pop();
                path.pop();
            }
        }
        let moves_back = longest.iter().flat_map(|&state| reversed.moves(state));
        let before: Vec<_> = moves_back.filter(|m| m.symbol != EPSILON).map(|m| m.to).collect();
        finishers.push(backward.closure(&before));
        bytes += 48 + finishers[length + 1].len() * 4;
        budget.check(0, bytes)?;
    }
    Ok(())
}

/// Counts and samples words on the minimal partial DFA, where words and paths are the same thing.
pub(crate) struct WordCounter(Nfa);

impl WordCounter {
    /// Machine words added up, at which a count is refused: a few seconds' work.
    const MOST_WORK: u64 = 4_000_000_000;
    const LONGEST: usize = 10_000_000;

    pub(crate) fn of(nfa: &Nfa, budget: &Budget) -> Result<Self, Refusal> {
        Ok(Self(minimize::minimize(nfa, true, budget)?.nfa))
    }

    /// The exact number of accepted words of each of these lengths.
    pub(crate) fn counts(
        &self,
        lengths: std::ops::RangeInclusive<usize>,
        budget: &Budget,
    ) -> Result<Vec<BigUint>, Refusal> {
        let dfa = &self.0;
        // The paths of a finite language run out, whatever the length.
        if *lengths.end() > Self::LONGEST && shortest_pumpable(dfa).is_some() {
            return Err(Refusal::size("the length", Self::LONGEST, "symbols"));
        }
        let mut paths = HashMap::from([(State::FIRST, BigUint::from(1u8))]);
        let mut counts = Vec::new();
        let mut work = 0;
        for length in 0..=*lengths.end() {
            if lengths.contains(&length) {
                counts.push(paths.iter().filter(|(state, _)| dfa.is_accepting(**state)).map(|(_, count)| count).sum());
            }
            if paths.is_empty() || length == *lengths.end() {
                break;
            }
            let mut longer: HashMap<State, BigUint> = HashMap::with_capacity(paths.len());
            for (&state, count) in &paths {
                for m in dfa.moves(state) {
                    *longer.entry(m.to).or_default() += count;
                    work += 16 + count.bits() / 64;
                }
                budget.check(longer.len(), longer.len() * (128 + count.bits() as usize / 4))?;
            }
            if work > Self::MOST_WORK {
                return Err(Refusal::Size(format!("counting passed the work limit at length {length}")));
            }
            paths = longer;
        }
        counts.resize(lengths.count(), BigUint::ZERO);
        Ok(counts)
    }

    /// Accepted words of this length, each drawn uniformly; none if there are none.
    pub(crate) fn sample(
        &self,
        length: usize,
        amount: usize,
        seed: u64,
        budget: &Budget,
    ) -> Result<Vec<Word>, Refusal> {
        let bytes_per_symbol = (self.0.state_count() * 8 + 40).saturating_add(amount.saturating_mul(8));
        budget.check(0, length.saturating_add(4).saturating_mul(bytes_per_symbol))?;
        let ways = self.log_counts(length, budget)?;
        if !ways[length][State::FIRST].is_finite() {
            return Ok(Vec::new());
        }
        let mut rng = fastrand::Rng::with_seed(seed);
        Ok((0..amount).filter_map(|_| self.draw(&ways, &mut rng)).collect())
    }

    /// For each length and each state, the logarithm of the number of words that it accepts. The numbers would overflow.
    fn log_counts(&self, longest: usize, budget: &Budget) -> Result<Vec<Vec<f64>>, Refusal> {
        let dfa = &self.0;
        let of_empty_word = dfa.accepting.iter().map(|&accepts| if accepts { 0.0 } else { f64::NEG_INFINITY });
        let mut ways: Vec<Vec<f64>> = vec![of_empty_word.collect()];
        for length in 0..longest {
            budget.proceed()?;
            let log_sum = |state| {
                let terms = dfa.moves(state).iter().map(|m| ways[length][m.to]);
                let largest = terms.clone().fold(f64::NEG_INFINITY, f64::max);
                if largest.is_finite() {
                    largest + terms.map(|term| (term - largest).exp()).sum::<f64>().ln()
                } else {
                    largest
                }
            };
            ways.push(dfa.states().map(log_sum).collect());
        }
        Ok(ways)
    }

    /// Takes each move with a chance in proportion to the number of ways to finish after it.
    fn draw(&self, ways: &[Vec<f64>], rng: &mut fastrand::Rng) -> Option<Word> {
        let mut state = State::FIRST;
        let mut word = Word::new();
        for [after, before] in ways.array_windows().rev() {
            let mut chance = rng.f64();
            // If rounding leaves some chance over, the last move is taken.
            let mut chosen = None;
            for m in self.0.moves(state).iter().filter(|m| after[m.to].is_finite()) {
                chosen = Some(m);
                chance -= (after[m.to] - before[state]).exp();
                if chance < 0.0 {
                    break;
                }
            }
            let chosen = chosen?;
            state = chosen.to;
            word.push(chosen.symbol);
        }
        Some(word)
    }
}
