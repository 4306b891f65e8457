//! Which nodes are states, and how they are marked.

use crate::diagram::cell::Marks;
use crate::format::import::Incidence;
use crate::format::tikz::drawing::{Drawing, End, Link, Node};
use crate::format::tikz::place::direction;
use crate::notation::tex::untex;

impl Node {
    /// The marks that TikZ's own options give.
    pub(in crate::format::tikz) fn marks(&self) -> Marks {
        let has = |family: &str| {
            let is_mark = |key: &str| {
                key.strip_prefix(family)
                    .is_some_and(|rest| rest.is_empty() || rest.starts_with(" by ") || direction(rest.trim()).is_some())
            };
            self.options.iter().any(|(key, _)| is_mark(key))
        };
        Marks {
            start: has("initial"),
            accepting: has("accepting") || self.options.get("double").is_some_and(|value| value != "none"),
        }
    }

    /// The marks that the names of styles from a file that we do not have suggest.
    pub(super) fn guessed_marks(&self) -> Marks {
        let is_negated = |style: &&String| style.starts_with("non") || style.starts_with("not");
        let words =
            self.unknown_styles.iter().filter(|style| !is_negated(style)).flat_map(|style| style.split([' ', '_']));
        words
            .filter_map(|word| Marks::of_words(word.trim_end_matches("state").trim_end_matches("State")))
            .fold(Marks::default(), Marks::or)
    }
}

fn has_label(link: &Link) -> bool {
    link.labels.iter().any(|label| !untex(&label.text).text.is_empty())
}

/// `has_styles` says whether any node of the picture has the style `state`.
fn is_state(node: &Node, edges: Incidence, has_styles: bool) -> bool {
    let text = untex(&node.text).text;
    if node.options.hide() && text.is_empty() && !edges.is_target {
        return false;
    }
    // “tate” is in both `state` and `State`.
    let is_styled =
        node.has_state_style() || node.marks().start || node.unknown_styles.iter().any(|style| style.contains("tate"));
    let looks_like_one =
        node.is_round() || !node.unknown_styles.is_empty() || (has_styles && !text.eq_ignore_ascii_case("start"));
    let is_used_like_one = edges.is_target || (edges.is_source && !text.is_empty());
    is_styled || (looks_like_one && is_used_like_one) || (node.is_round() && node.marks().accepting)
}

/// Which nodes are states. `None` if the picture shows no automaton.
pub(super) fn states_among(drawing: &Drawing) -> Option<Vec<bool>> {
    // Only labelled links count.
    let mut incidences = vec![Incidence::default(); drawing.nodes.len()];
    for link in drawing.links.iter().filter(|link| has_label(link)) {
        if let End::Node(number) = link.from {
            incidences[number].is_source = true;
        }
        if let End::Node(number) = link.to {
            incidences[number].is_target = true;
        }
    }
    let has_styles = drawing.nodes.iter().any(Node::has_state_style);
    let nodes = drawing.nodes.iter().zip(&incidences);
    let states: Vec<bool> = nodes.map(|(node, &edges)| is_state(node, edges, has_styles)).collect();
    let is_marked = |node: &Node| node.marks().or(node.guessed_marks()) != Marks::default();
    let has_marked_state = drawing.nodes.iter().zip(&states).any(|(node, &is_state)| is_state && is_marked(node));
    let is_automaton = has_styles || (has_marked_state && incidences.iter().any(|edges| edges.is_source));
    (is_automaton && states.contains(&true)).then_some(states)
}
