//! The pumping lemma on one word: an accepting path, split where it first comes back to a state.

use std::ops::Range;

use hashbrown::HashMap;

use super::run::{Path, Run};
use super::{Budget, EPSILON, Nfa, Refusal, State, Stepper, Symbol, Transition, Word, graph, transform};

/// The search among all paths of a short word may follow this many live states.
const MOST_SEARCHED: usize = 200_000_000;

/// A stretch of an accepting path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stretch {
    /// The symbols of the word that it reads.
    pub(crate) span: Range<usize>,
    pub(crate) from: State,
    /// ε-moves too.
    pub(crate) transitions: Vec<Transition>,
}

impl Stretch {
    /// The states on it in order, both ends included.
    pub(crate) fn states(&self) -> impl Iterator<Item = State> + '_ {
        std::iter::once(self.from).chain(self.transitions.iter().map(|transition| transition.to))
    }
}

/// A word as xyz, where y is not empty and leads from a state back to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Split {
    pub(crate) x: Stretch,
    pub(crate) y: Stretch,
    pub(crate) z: Stretch,
}

impl Split {
    /// x, then y this many times, then z. `word` is the word that was split, or anything in step with it.
    pub(crate) fn pumped<T: Clone>(&self, word: &[T], turns: usize) -> Vec<T> {
        let mut pumped = word[self.x.span.clone()].to_vec();
        for _ in 0..turns {
            pumped.extend_from_slice(&word[self.y.span.clone()]);
        }
        pumped.extend_from_slice(&word[self.z.span.clone()]);
        pumped
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Pumping {
    Split(Split),
    Rejected,
    /// No accepting path reads a symbol between two visits to a state. So the word is shorter than the number of states.
    NoLoop,
}

/// Cuts the path at the first state that it comes back to after reading something. That keeps xy no longer than the
/// number of states.
fn split_path(start: State, path: &[Transition]) -> Option<Split> {
    // For each state: how many transitions, and how many symbols, lie before the first visit.
    let mut first_visits: HashMap<State, (usize, usize)> = HashMap::from([(start, (0, 0))]);
    let mut read = 0;
    for (taken, transition) in (1..).zip(path) {
        read += usize::from(transition.symbol != EPSILON);
        let (taken_before, read_before) = *first_visits.entry(transition.to).or_insert((taken, read));
        if read_before < read {
            let length = path.iter().filter(|transition| transition.symbol != EPSILON).count();
            let stretch =
                |span, from, transitions: &[Transition]| Stretch { span, from, transitions: transitions.into() };
            return Some(Split {
                x: stretch(0..read_before, start, &path[..taken_before]),
                y: stretch(read_before..read, transition.to, &path[taken_before..taken]),
                z: stretch(read..length, transition.to, &path[taken..]),
            });
        }
    }
    None
}

/// A state, and a span of the word that some accepting path reads from that state back to it.
fn find_loop(nfa: &Nfa, run: &Run, budget: &Budget) -> Result<Option<(State, Range<usize>)>, Refusal> {
    let word = &run.word;
    let backwards = Run::of(&transform::reverse(nfa), word.iter().rev().copied().collect(), budget)?;
    let can_finish = |state: &State, read: usize| backwards.live[word.len() - read].binary_search(state).is_ok();
    let component = graph::components(nfa, |_| true);
    let mut stepper = Stepper::new(nfa);
    let mut searched = 0;
    for first in 0..word.len() {
        for &state in run.live[first].iter().filter(|state| can_finish(state, first)) {
            let mut live = stepper.closure(&[state]);
            for end in first + 1..=word.len() {
                searched += live.len();
                live = stepper.step(&live, word[end - 1]);
                live.retain(|other| component[*other] == component[state] && can_finish(other, end));
                if live.contains(&state) {
                    return Ok(Some((state, first..end)));
                }
                if live.is_empty() {
                    break;
                }
            }
            budget.proceed()?;
            if searched > MOST_SEARCHED {
                return Err(Refusal::size("the search for a loop", MOST_SEARCHED, "steps"));
            }
        }
    }
    Ok(None)
}

fn accepting_path(nfa: &Nfa, word: &[Symbol], budget: &Budget) -> Result<Path, Refusal> {
    Ok(Run::of(nfa, word.to_vec(), budget)?.accepting_path(nfa)?.unwrap_or_default())
}

pub(crate) fn pump(nfa: &Nfa, word: Word, budget: &Budget) -> Result<Pumping, Refusal> {
    let run = Run::of(nfa, word, budget)?;
    let Some((start, path)) = run.accepting_path(nfa)? else { return Ok(Pumping::Rejected) };
    if let Some(split) = split_path(start, &path) {
        return Ok(Pumping::Split(split));
    }
    // A word that is shorter than the lemma asks for may still have a loop on another of its paths.
    if nfa.is_deterministic() {
        return Ok(Pumping::NoLoop);
    }
    let Some((state, span)) = find_loop(nfa, &run, budget)? else { return Ok(Pumping::NoLoop) };
    let up_to_loop = nfa.accepting_where(|other| other == state);
    let (start, x) = accepting_path(&up_to_loop, &run.word[..span.start], budget)?;
    let (_, y) = accepting_path(&up_to_loop.starting_at(vec![state]), &run.word[span.clone()], budget)?;
    let (_, z) = accepting_path(&nfa.starting_at(vec![state]), &run.word[span.end..], budget)?;
    Ok(split_path(start, &[x, y, z].concat()).map_or(Pumping::NoLoop, Pumping::Split))
}
