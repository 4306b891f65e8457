//! The computation tree of a word: every branch of the run.

use hashbrown::HashSet;

use super::{EPSILON, Nfa, Refusal, State, Symbol};

/// A level wider than this follows each state once.
const WIDE: usize = 8;
const MOST_NODES: usize = 20_000;

/// What becomes of a branch at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Continues,
    Accepts,
    /// The word ends in a state that does not accept.
    Rejects,
    /// There is no move on the next symbol.
    Jams,
    /// The same state is followed elsewhere on this level.
    Folded,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) state: State,
    /// The number of symbols read. A child on its parent's level came by an ε-move.
    pub(crate) level: usize,
    pub(crate) parent: Option<usize>,
    pub(crate) children: Vec<usize>,
    pub(crate) fate: Fate,
}

/// The nodes, level by level, parents before their children.
pub(crate) struct Tree(pub(crate) Vec<Node>);

impl Tree {
    pub(crate) fn of(nfa: &Nfa, word: &[Symbol]) -> Result<Self, Refusal> {
        let mut tree = Self(Vec::new());
        let mut arrivals: Vec<(Option<usize>, State)> = nfa.starts.iter().map(|&state| (None, state)).collect();
        for level in 0..=word.len() {
            let first = tree.0.len();
            for (parent, state) in arrivals.drain(..) {
                tree.add(parent, state, level)?;
            }
            let mut followed = HashSet::new();
            let mut current = first;
            while let Some(state) = tree.0.get(current).map(|node| node.state) {
                let repeated = !followed.insert(state);
                tree.0[current].fate = if repeated && (tree.0.len() - first > WIDE || tree.closes_cycle(current)) {
                    Fate::Folded
                } else {
                    for to in nfa.targets(state, EPSILON) {
                        tree.add(Some(current), to, level)?;
                    }
                    let known = arrivals.len();
                    if let Some(&symbol) = word.get(level) {
                        arrivals.extend(nfa.targets(state, symbol).map(|to| (Some(current), to)));
                    }
                    let is_at_end = level == word.len();
                    let goes_on = arrivals.len() > known || !tree.0[current].children.is_empty();
                    if is_at_end && nfa.is_accepting(state) {
                        Fate::Accepts
                    } else if goes_on {
                        Fate::Continues
                    } else if is_at_end {
                        Fate::Rejects
                    } else {
                        Fate::Jams
                    }
                };
                current += 1;
            }
        }
        Ok(tree)
    }

    fn add(&mut self, parent: Option<usize>, state: State, level: usize) -> Result<(), Refusal> {
        let number = self.0.len();
        if number == MOST_NODES {
            return Err(Refusal::size("the computation tree", MOST_NODES, "nodes"));
        }
        if let Some(parent) = parent {
            self.0[parent].children.push(number);
        }
        self.0.push(Node { state, level, parent, children: Vec::new(), fate: Fate::Continues });
        Ok(())
    }

    /// Whether ε-moves have led back to a state that they started from.
    fn closes_cycle(&self, node: usize) -> bool {
        let node = &self.0[node];
        let ancestors = std::iter::successors(node.parent, |&above| self.0[above].parent).map(|above| &self.0[above]);
        ancestors.take_while(|above| above.level == node.level).any(|above| above.state == node.state)
    }

    pub(crate) fn came_by_empty_move(&self, node: usize) -> bool {
        self.0[node].parent.is_some_and(|parent| self.0[parent].level == self.0[node].level)
    }

    /// Node numbers with their depths, each node before its children, and those by ε-moves last.
    pub(crate) fn depth_first(&self) -> Vec<(usize, usize)> {
        let mut open: Vec<_> =
            (0..self.0.len()).rev().filter(|&node| self.0[node].parent.is_none()).map(|node| (node, 0)).collect();
        let mut order = Vec::new();
        while let Some((node, depth)) = open.pop() {
            order.push((node, depth));
            let mut children = self.0[node].children.clone();
            children.sort_by_key(|&child| self.came_by_empty_move(child));
            open.extend(children.into_iter().rev().map(|child| (child, depth + 1)));
        }
        order
    }
}
