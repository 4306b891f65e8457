//! Changing the order of the states, which is that of the table's rows.

use std::collections::BTreeMap;

use crate::diagram::{Change, Diagram, StateId};

impl Diagram {
    /// Moves a state to the place of another. The order is that of the ids, so the states between them pass theirs on,
    /// and the moved state then has the id `to`.
    pub(crate) fn move_row(&mut self, from: StateId, to: StateId) {
        if from == to || !self.states.contains_key(&from) || !self.states.contains_key(&to) {
            return;
        }
        let ids: Vec<StateId> = self.states.range(from.min(to)..=from.max(to)).map(|(&id, _)| id).collect();
        let mut reordered = ids.clone();
        if from < to {
            reordered.rotate_left(1);
        } else {
            reordered.rotate_right(1);
        }
        let new_ids: BTreeMap<StateId, StateId> = reordered.into_iter().zip(ids).collect();
        let new_id = |id| new_ids.get(&id).copied().unwrap_or(id);

        let states: Vec<_> = new_ids.iter().map(|(old, &new)| (new, self.states[old].clone())).collect();
        let touching =
            self.edges.iter().filter(|((from, to), _)| new_ids.contains_key(from) || new_ids.contains_key(to));
        let edges: Vec<_> = touching.map(|(&key, edge)| (key, edge.clone())).collect();
        for (id, state) in states {
            self.apply(Change::State(id, Some(state)));
        }
        for &(key, _) in &edges {
            self.apply(Change::Edge(key, None));
        }
        for ((from, to), edge) in edges {
            self.apply(Change::Edge((new_id(from), new_id(to)), Some(edge)));
        }
    }
}
