//! Numbering states and edges by what the machine is, so that the order in which a file lists them decides nothing.

use std::collections::{BTreeMap, BTreeSet};

use super::digraph::Digraph;
use crate::diagram::label::{self, Alternative};
use crate::diagram::{Diagram, EdgeKey, StateId};
use crate::figure::sketch::{Sketch, Wire};
use crate::notation::Symbols;

/// The number of states and edges that colour refinement may visit, over all its rounds.
const MOST_REFINEMENT_WORK: usize = 100_000;

/// A label's place among the machine's labels in alphabetical order.
pub(super) type Rank = usize;
/// The rank of a label that reads nothing.
pub(super) const EMPTY: Rank = Rank::MAX;

/// An alternative of a label in a form that sorts. Those that say "anything but" come last.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Read {
    Sequence(Vec<String>),
    AnyBut(Vec<String>),
}

/// The alternatives of a label, without ε.
pub(super) type SymbolsRead = BTreeSet<Read>;

/// States breadth first from the start, and the edges of each in the order of the symbols that they lead to.
pub(super) struct Numbering {
    pub(super) ids: Vec<StateId>,
    pub(super) keys: Vec<EdgeKey>,
    /// The label of each edge of `keys`.
    pub(super) labels: Vec<Rank>,
    /// What the labels read, by their rank.
    pub(super) symbols_read: Vec<SymbolsRead>,
    /// For each state and each edge, its place in the diagram's own order.
    state_places: Vec<usize>,
    edge_places: Vec<usize>,
}

struct Move {
    edge: usize,
    label: Rank,
    to: usize,
}

impl Numbering {
    pub(super) fn of(diagram: &Diagram) -> Self {
        let ids: Vec<StateId> = diagram.states().keys().copied().collect();
        let keys: Vec<EdgeKey> = diagram.edges().keys().copied().collect();
        let states: Vec<_> = diagram.states().values().collect();
        let (labels, symbols_read) = label_ranks(diagram);
        let place_of = |id| ids.binary_search(&id).unwrap_or_default();
        let mut moves: Vec<Vec<Move>> = ids.iter().map(|_| Vec::new()).collect();
        for (edge, &(from, to)) in keys.iter().enumerate() {
            moves[place_of(from)].push(Move { edge, label: labels[edge], to: place_of(to) });
        }

        let first_read = first_read(&moves);
        let colours = refined(&moves, states.iter().map(|state| usize::from(!state.accepting)).collect());
        // Names decide only between states that nothing else tells apart.
        let order_of = |state: usize| {
            let name = &states[state].name;
            (first_read[state], colours[state], name.len(), name)
        };
        for own in &mut moves {
            own.sort_by_key(|m| (if m.label == EMPTY { first_read[m.to] } else { m.label }, order_of(m.to)));
        }
        let digraph = Digraph::new(moves.iter().map(|own| own.iter().map(|m| m.to).collect()).collect());
        let predecessors = digraph.reversed();
        let mut roots: Vec<usize> = (0..ids.len()).collect();
        roots.sort_by_key(|&state| (!states[state].start, !predecessors[state].is_empty(), order_of(state)));
        let (state_places, _) = digraph.breadth_first(&roots, states.iter().filter(|state| state.start).count());

        let edge_places: Vec<usize> = state_places.iter().flat_map(|&state| &moves[state]).map(|m| m.edge).collect();
        Self {
            ids: state_places.iter().map(|&place| ids[place]).collect(),
            keys: edge_places.iter().map(|&place| keys[place]).collect(),
            labels: edge_places.iter().map(|&place| labels[place]).collect(),
            symbols_read,
            state_places,
            edge_places,
        }
    }

    /// For each state in this order, its item of a list that is in the diagram's own order.
    pub(super) fn reordered<T: Copy>(&self, items: &[T]) -> Vec<T> {
        self.state_places.iter().map(|&place| items[place]).collect()
    }

    /// The diagram's sketch in this order. The start arrows still come after the edges.
    pub(super) fn renumbered(&self, sketch: Sketch) -> Sketch {
        let mut numbers = vec![0; self.ids.len()];
        for (number, &place) in self.state_places.iter().enumerate() {
            numbers[place] = number;
        }
        let edges = self.edge_places.iter().map(|&place| &sketch.wires[place]);
        let mut wires: Vec<Wire> = edges
            .chain(&sketch.wires[self.keys.len()..])
            .map(|wire| Wire { ends: wire.ends.map(|end| numbers[end]), ..*wire })
            .collect();
        wires[self.keys.len()..].sort_by_key(|start| start.ends);
        Sketch { bodies: self.reordered(&sketch.bodies), wires, ..sketch }
    }
}

/// Each item's place among the distinct items in order.
fn ranks<T: Ord>(items: &[T]) -> Vec<usize> {
    let distinct = Vec::from_iter(BTreeSet::from_iter(items));
    items.iter().map(|item| distinct.binary_search(&item).unwrap_or_default()).collect()
}

/// A label that cannot be read counts as one symbol.
fn symbols_read(text: &str, symbols: Symbols) -> SymbolsRead {
    let Ok(alternatives) = label::parse(text, symbols) else {
        return [Read::Sequence(vec![text.to_owned()])].into();
    };
    let mut read = SymbolsRead::new();
    for alternative in alternatives {
        match alternative {
            Alternative::Sequence(symbols) if symbols.is_empty() => continue,
            Alternative::Sequence(symbols) => read.insert(Read::Sequence(symbols)),
            Alternative::AnyBut(symbols) => read.insert(Read::AnyBut(symbols)),
        };
    }
    read
}

/// The rank of each edge's label, and what each rank reads. Labels that list the same symbols have the same rank.
fn label_ranks(diagram: &Diagram) -> (Vec<Rank>, Vec<SymbolsRead>) {
    let texts: BTreeSet<&str> = diagram.edges().values().map(|edge| edge.label.as_str()).collect();
    let read: Vec<SymbolsRead> = texts.iter().map(|text| symbols_read(text, diagram.settings().symbols)).collect();
    let mut rank_of = BTreeMap::new();
    for (place, (text, rank)) in texts.into_iter().zip(ranks(&read)).enumerate() {
        rank_of.insert(text, if read[place].is_empty() { EMPTY } else { rank });
    }
    let labels = diagram.edges().values().map(|edge| rank_of[edge.label.as_str()]).collect();
    let distinct = BTreeSet::from_iter(read);
    (labels, distinct.into_iter().collect())
}

/// For each state, the least label that can be read from it after ε-moves. It puts a above b in `a|b`.
fn first_read(moves: &[Vec<Move>]) -> Vec<Rank> {
    let empty_moves = |own: &Vec<Move>| own.iter().filter(|m| m.label == EMPTY).map(|m| m.to).collect();
    let before = Digraph::new(moves.iter().map(empty_moves).collect()).reversed();
    let mut open: Vec<(Rank, usize)> = Vec::new();
    for (state, own) in moves.iter().enumerate() {
        if let Some(least) = own.iter().map(|m| m.label).min() {
            open.push((least, state));
        }
    }
    open.sort_unstable_by(|a, b| b.cmp(a));
    let mut first = vec![EMPTY; moves.len()];
    while let Some((label, state)) = open.pop() {
        if label < first[state] {
            first[state] = label;
            open.extend(before[state].iter().map(|&other| (label, other)));
        }
    }
    first
}

/// Colour refinement (one-dimensional Weisfeiler-Leman): two states keep one colour while their moves lead to the same
/// colours.
fn refined(moves: &[Vec<Move>], mut colours: Vec<usize>) -> Vec<usize> {
    let work = moves.len() + moves.iter().map(Vec::len).sum::<usize>();
    for _ in 0..(MOST_REFINEMENT_WORK / work.max(1)).min(moves.len()) {
        let signature = |(own, &colour): (&Vec<Move>, &usize)| {
            let mut targets: Vec<_> = own.iter().map(|m| (m.label, colours[m.to])).collect();
            targets.sort_unstable();
            (colour, targets)
        };
        let finer = ranks(&moves.iter().zip(&colours).map(signature).collect::<Vec<_>>());
        if finer == colours {
            break;
        }
        colours = finer;
    }
    colours
}
