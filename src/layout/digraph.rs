//! A directed graph as lists of successors, and the classic walks over it.

use std::ops::Index;

#[derive(Clone, PartialEq)]
pub(super) struct Digraph {
    successors: Vec<Vec<usize>>,
}

impl Index<usize> for Digraph {
    type Output = [usize];

    fn index(&self, node: usize) -> &[usize] {
        &self.successors[node]
    }
}

impl Digraph {
    pub(super) fn new(successors: Vec<Vec<usize>>) -> Self {
        Self { successors }
    }

    /// Each node's successors keep the order of the edges. Loops and repeated edges are left out.
    pub(super) fn from_edges(size: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut successors = vec![Vec::new(); size];
        let mut seen = hashbrown::HashSet::new();
        for (from, to) in edges {
            if from != to && seen.insert((from, to)) {
                successors[from].push(to);
            }
        }
        Self { successors }
    }

    pub(super) fn len(&self) -> usize {
        self.successors.len()
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.successors.iter().enumerate().flat_map(|(from, own)| own.iter().map(move |&to| (from, to)))
    }

    pub(super) fn has(&self, from: usize, to: usize) -> bool {
        self[from].contains(&to)
    }

    pub(super) fn reversed(&self) -> Self {
        Self::from_edges(self.len(), self.edges().map(|(from, to)| (to, from)))
    }

    pub(super) fn filtered(&self, keep: impl Fn(usize, usize) -> bool) -> Self {
        Self::from_edges(self.len(), self.edges().filter(|&(from, to)| keep(from, to)))
    }

    /// The nodes in breadth-first order, and their depths. The first `together` roots set out at once. Each further
    /// root sets out when the walk has ended without reaching it. A node never reached has the depth `usize::MAX`.
    pub(super) fn breadth_first(&self, roots: &[usize], together: usize) -> (Vec<usize>, Vec<usize>) {
        let mut order = roots[..together].to_vec();
        let mut depth = vec![usize::MAX; self.len()];
        for &root in &order {
            depth[root] = 0;
        }
        let mut later = roots[together..].iter();
        for next in 0..self.len() {
            if next == order.len() {
                let Some(&root) = later.find(|&&root| depth[root] == usize::MAX) else { break };
                depth[root] = 0;
                order.push(root);
            }
            let from = order[next];
            for &to in &self[from] {
                if depth[to] == usize::MAX {
                    depth[to] = depth[from] + 1;
                    order.push(to);
                }
            }
        }
        (order, depth)
    }

    /// For each node, whether it reaches each node. Every node reaches itself.
    pub(super) fn reachability(&self) -> Vec<Vec<bool>> {
        let reached_from = |root| {
            let (_, depths) = self.breadth_first(&[root], 1);
            depths.iter().map(|&depth| depth != usize::MAX).collect()
        };
        (0..self.len()).map(reached_from).collect()
    }

    /// The nodes that the root reaches, in the reverse postorder of a depth-first walk. Only the edges that close a
    /// cycle go against this order.
    pub(super) fn reverse_postorder(&self, root: usize) -> Vec<usize> {
        let mut seen = vec![false; self.len()];
        seen[root] = true;
        let mut path = vec![(root, self[root].iter())];
        let mut order = Vec::new();
        while let Some((node, successors)) = path.last_mut() {
            if let Some(&next) = successors.find(|&&next| !seen[next]) {
                seen[next] = true;
                path.push((next, self[next].iter()));
            } else {
                order.push(*node);
                path.pop();
            }
        }
        order.reverse();
        order
    }
}
