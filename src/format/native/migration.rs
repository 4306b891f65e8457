//! Bringing the labels of an old file up to date, and telling what changed.

use hashbrown::{HashMap, HashSet};

use super::version_1;
use crate::diagram::{Diagram, Edge, EdgeKey};
use crate::notation::{Symbols, label};
use crate::text::{cited, listed};

/// The labels of an old file that today's rules read otherwise, as they were typed.
#[derive(Default)]
pub(super) struct Changes {
    /// They were put in quotation marks.
    quoted: Vec<(EdgeKey, String)>,
    /// They had no meaning then.
    readable: Vec<(EdgeKey, String)>,
    /// The label of each quoted edge as it was typed, with those parallel to it.
    pub(super) repairs: Vec<(EdgeKey, String)>,
}

impl Changes {
    pub(super) fn notices(&self, diagram: &Diagram) -> Vec<String> {
        let mut notices = Vec::new();
        let readable = "An earlier Statecraft could not read these labels, and this one does";
        for (sentence, edges) in [(version_1::QUOTED, &self.quoted), (readable, &self.readable)] {
            if !edges.is_empty() {
                let each = |(key, text): &(EdgeKey, String)| format!("{} on {}", cited(text), diagram.edge_name(*key));
                notices.push(format!("{sentence}: {}.", listed(edges.iter().map(each), 6)));
            }
        }
        notices
    }
}

pub(super) fn migrate_labels(edges: &mut [(EdgeKey, Edge)], symbols: Symbols) -> Changes {
    let mut changes = Changes::default();
    let mut known: HashMap<String, (String, bool)> = HashMap::new();
    let mut typed: Vec<(EdgeKey, String)> = Vec::with_capacity(edges.len());
    for (key, edge) in edges {
        let (new, is_newly_readable) = known.entry_ref(&edge.label).or_insert_with(|| {
            let is_readable = label::parse(&edge.label, symbols).is_ok();
            (version_1::label(&edge.label, symbols), is_readable && !version_1::had_a_meaning(&edge.label, symbols))
        });
        let old = std::mem::replace(&mut edge.label, new.clone());
        if *new != old {
            changes.quoted.push((*key, old.clone()));
        } else if *is_newly_readable {
            changes.readable.push((*key, old.clone()));
        }
        typed.push((*key, old));
    }
    let quoted: HashSet<EdgeKey> = changes.quoted.iter().map(|(key, _)| *key).collect();
    typed.retain(|(key, _)| quoted.contains(key));
    typed.sort_by_key(|(key, _)| *key);
    for parallel in typed.chunk_by(|a, b| a.0 == b.0) {
        let joined = label::join(&parallel.iter().map(|(_, text)| text).collect::<Vec<_>>(), symbols);
        if label::parse(&joined, symbols).is_ok() {
            changes.repairs.push((parallel[0].0, joined));
        }
    }
    changes
}
