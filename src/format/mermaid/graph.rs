//! What both kinds of Mermaid diagram come to, and the machine that it means.

use hashbrown::HashMap;

use crate::diagram::{Edge, State};
use crate::format::import::{Import, Incidence, LongLabels};
use crate::format::{Fault, Opened};
use crate::notation::Symbols;
use crate::text::{cited, unquote};

#[derive(Default)]
pub(super) struct Node {
    pub(super) id: String,
    pub(super) text: Option<String>,
    pub(super) caption: String,
    pub(super) start: bool,
    pub(super) accepting: bool,
    pub(super) is_round: bool,
    pub(super) classes: Vec<String>,
}

impl Node {
    fn name(&self) -> &str {
        self.text.as_deref().unwrap_or(&self.id)
    }

    fn is_called(&self, words: &[&str]) -> bool {
        let is_among = |text: &str| {
            words.iter().any(|word| {
                text.trim_matches('_').trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case(word)
            })
        };
        self.name().trim().is_empty() || is_among(&self.id) || is_among(self.name())
    }
}

pub(super) struct Link {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) label: String,
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
    numbers: HashMap<String, usize>,
    pub(super) links: Vec<Link>,
    /// About what the links take.
    pub(super) bytes: usize,
    /// Whether starts and ends are drawn as nodes, as a flowchart must.
    pub(super) has_markers: bool,
}

impl Graph {
    pub(super) fn node(&mut self, id: &str) -> usize {
        *self.numbers.entry_ref(id).or_insert_with(|| {
            self.nodes.push(Node { id: id.to_owned(), ..Node::default() });
            self.nodes.len() - 1
        })
    }

    /// `class p,q final`, from after the keyword.
    pub(super) fn assign_class(&mut self, text: &str) {
        let Some((ids, class)) = text.trim().rsplit_once(' ') else { return };
        for id in ids.split(',') {
            let node = self.node(id.trim());
            self.nodes[node].classes.push(class.to_lowercase());
        }
    }

    /// Takes the nodes that only mark a start or an end, and returns which they are.
    fn take_markers(&mut self, is_own: bool) -> Vec<bool> {
        let edges = self.links.iter().map(|link| (link.from, link.to, &link.label));
        let incidences = Incidence::of(self.nodes.len(), edges, is_own);
        let states_are_round = self.nodes.iter().any(|node| node.is_round);
        let is_marker = |(node, edges): (&Node, &Incidence)| match (edges.is_source, edges.is_target) {
            _ if !self.has_markers || node.accepting || edges.has_label => false,
            (true, false) => {
                node.is_called(&["start", "begin", "init", "initial", "entry"]) || (states_are_round && !node.is_round)
            }
            (false, true) => node.is_called(&["end", "stop", "accept", "final", "exit"]),
            _ => false,
        };
        let markers: Vec<bool> = self.nodes.iter().zip(&incidences).map(is_marker).collect();
        for &Link { from, to, .. } in &self.links {
            self.nodes[to].start |= markers[from];
            self.nodes[from].accepting |= markers[to];
        }
        self.links.retain(|link| !markers[link.from] && !markers[link.to]);
        markers
    }

    /// Where nothing else marks them, people give accepting states a class and style that.
    fn mark_by_classes(&mut self) -> Option<String> {
        let is_accepting =
            |class: &&String| (class.contains("accept") || class.contains("final")) && !class.starts_with("no");
        let class = self.nodes.iter().flat_map(|node| &node.classes).find(is_accepting)?.clone();
        if self.nodes.iter().any(|node| node.accepting) {
            return None;
        }
        for node in &mut self.nodes {
            node.accepting = node.classes.contains(&class);
        }
        Some(format!("The states of the class {} were taken to accept.", cited(&class)))
    }

    /// `own` and `alphabet` come from the comments in a file of our own.
    pub(super) fn into_machine(mut self, own: Option<&str>, alphabet: Option<&str>) -> Result<Opened, Fault> {
        let markers = self.take_markers(own.is_some());
        let mut import = Import::default();
        import.notices.extend(self.mark_by_classes());
        let state = |node: &Node| State {
            start: node.start,
            accepting: node.accepting,
            caption: node.caption.clone(),
            ..State::named(node.name())
        };
        let mut ids = Vec::new();
        for (node, is_marker) in self.nodes.iter().zip(markers) {
            ids.push(if is_marker { None } else { Some(import.diagram.add_state(state(node))) });
        }
        let labels = self.links.iter().map(|link| link.label.as_str());
        if own.is_some() {
            import.diagram.change_settings(|settings| {
                settings.symbols = if own == Some("named") { Symbols::Named } else { Symbols::Characters };
                settings.alphabet = alphabet.and_then(unquote).map(|(text, _)| text).unwrap_or_default();
            });
        } else {
            import.refuse_other_kinds(labels.clone())?;
            import.choose_symbols(labels, LongLabels::AreNames);
        }
        for Link { from, to, label: text } in &self.links {
            match ids[*from].zip(ids[*to]) {
                Some(key) if own.is_some() => import.add_edge(key, Edge::labelled(text)),
                Some(key) => import.add_written(key, text, Edge::default()),
                None => {}
            }
        }
        if own.is_none() {
            import.fold_labels();
        }
        let hints = if self.has_markers {
            ["Write start --> q.", "Write (((q)))."]
        } else {
            ["Write [*] --> q.", "Write q --> [*]."]
        };
        Ok(Opened { marks_hint: Some(hints), ..import.finish(1.0) })
    }
}
