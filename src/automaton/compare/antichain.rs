//! Looking for a difference with antichains (De Wulf, Doyen, Henzinger and Raskin, 2006).
//!
//! A node is one state of one machine and the live states of the other. If the other machine fails from some set,
//! it fails from every subset too, so for each state only the minimal sets need following.

use std::rc::Rc;

use hashbrown::HashMap;

use super::{Pair, SearchTree};
use crate::automaton::{Budget, Refusal, State, Stepper, Symbol, Word};

/// Comparing sets is quadratic in an antichain's width; past this many comparisons plain subsets are the better bet.
const MOST_COMPARISONS: usize = 150_000_000;

pub(super) enum Outcome {
    Decided(Option<Word>),
    TooWide,
}

struct Node {
    state: State,
    /// The live states of the other machine.
    others: Rc<[State]>,
    depth: usize,
    /// A smaller set was found at the same depth.
    superseded: bool,
}

struct Search<'a> {
    pair: &'a Pair,
    nodes: Vec<Node>,
    tree: SearchTree,
    /// For each state, the nodes with minimal sets.
    minimal: HashMap<State, Vec<usize>>,
    comparisons: usize,
    bytes: usize,
}

fn is_subset(small: &[State], large: &[State]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len() && small.iter().all(|member| rest.find(|other| *other >= member) == Some(member))
}

impl Search<'_> {
    /// Adds a node unless a known one is at least as promising. True if it shows a difference.
    fn add(&mut self, node: Node, from: Option<(usize, Symbol)>) -> bool {
        let known = self.minimal.entry(node.state).or_default();
        self.comparisons += known.len();
        if known.iter().any(|&other| is_subset(&self.nodes[other].others, &node.others)) {
            return false;
        }
        known.retain(|&other| {
            let other = &mut self.nodes[other];
            let larger = is_subset(&node.others, &other.others);
            // A shallower node must still be followed, or the word found would not be shortest.
            other.superseded |= larger && other.depth == node.depth;
            !larger
        });
        known.push(self.nodes.len());
        let differs = self.pair.nfa.is_accepting(node.state) && !self.pair.nfa.any_accepting(&node.others);
        self.bytes += 80 + node.others.len() * 4;
        self.nodes.push(node);
        self.tree.add(from);
        differs
    }

    fn found(&self) -> Outcome {
        Outcome::Decided(Some(self.tree.word(self.nodes.len() - 1)))
    }
}

/// Some shortest word of at most `longest` symbols on which the machines differ, starting from these live states.
fn shortest(pair: &Pair, live: &[State], longest: usize, budget: &Budget) -> Result<Outcome, Refusal> {
    let mut search = Search {
        pair,
        nodes: Vec::new(),
        tree: SearchTree::default(),
        minimal: HashMap::new(),
        comparisons: 0,
        bytes: 0,
    };
    let mut stepper = Stepper::new(&pair.nfa);
    let (first, second) = live.split_at(live.partition_point(|&state| state < pair.border));
    for (own, others) in [(first, Rc::from(second)), (second, Rc::from(first))] {
        for &state in own.iter().filter(|&&state| pair.counts(state)) {
            if search.add(Node { state, others: Rc::clone(&others), depth: 0, superseded: false }, None) {
                return Ok(search.found());
            }
        }
    }
    let mut current = 0;
    while let Some(node) = search.nodes.get(current).filter(|node| node.depth < longest) {
        let state = node.state;
        let others = Rc::clone(&node.others);
        let depth = node.depth + 1;
        let symbols: &[Symbol] = if node.superseded { &[] } else { &pair.columns.symbols };
        for &symbol in symbols {
            let targets = stepper.step(&[state], symbol);
            if targets.is_empty() {
                continue;
            }
            let others: Rc<[State]> = stepper.step(&others, symbol).into();
            for state in targets {
                let node = Node { state, others: Rc::clone(&others), depth, superseded: false };
                if search.add(node, Some((current, symbol))) {
                    return Ok(search.found());
                }
            }
            budget.check(search.nodes.len(), search.bytes)?;
        }
        if search.comparisons > MOST_COMPARISONS {
            return Ok(Outcome::TooWide);
        }
        current += 1;
    }
    Ok(Outcome::Decided(None))
}

/// Finds a shortest difference, then lowers each of its symbols as far as a difference of that length remains.
pub(super) fn first_difference(pair: &Pair, budget: &Budget) -> Result<Outcome, Refusal> {
    let mut stepper = Stepper::new(&pair.nfa);
    let mut live = stepper.closure(&pair.nfa.starts);
    let mut word = match shortest(pair, &live, usize::MAX, budget)? {
        Outcome::Decided(Some(word)) => word,
        other => return Ok(other),
    };
    for place in 0..word.len() {
        let known = word[place];
        for &symbol in pair.columns.symbols.iter().take_while(|&&symbol| symbol < known) {
            match shortest(pair, &stepper.step(&live, symbol), word.len() - place - 1, budget)? {
                Outcome::TooWide => return Ok(Outcome::TooWide),
                Outcome::Decided(None) => {}
                Outcome::Decided(Some(rest)) => {
                    word.splice(place.., [symbol].into_iter().chain(rest));
                    break;
                }
            }
        }
        live = stepper.step(&live, word[place]);
    }
    Ok(Outcome::Decided(Some(word)))
}
