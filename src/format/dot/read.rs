//! From a graph to a machine, by the habits of those who draw automata in DOT.

use kurbo::Point;

use super::attributes::{has, is_invisible, point, visible_links};
use super::dialect::{Dialect, without_weight};
use super::edges::{Author, Edges};
use super::lex::shown;
use super::parse::{Attributes, Graph, Link, Node, parse};
use super::{OWN_MARK, VERSION_MARK};
use crate::automaton::Symbols;
use crate::diagram::{Colour, Diagram, Note, State, StateId};
use crate::format::import::{Import, Incidence, bad_coordinate};
use crate::format::native::version_1;
use crate::format::{Fault, Opened, Reading};
use crate::notation::composed;
use crate::notation::tex::leading_command;

fn number(attributes: &Attributes, key: &str) -> Option<f64> {
    attributes.get(key)?.trim().parse().ok()
}

impl Node<'_> {
    fn text(&self) -> String {
        shown(self.attributes.get("label").unwrap_or("\\N"), &self.name)
    }

    fn is_accepting(&self) -> bool {
        let attributes = &self.attributes;
        // dot2tex passes TikZ's styles on.
        let is_double =
            has(attributes, "shape", &["doublecircle", "doubleoctagon"]) || has(attributes, "style", &["accepting"]);
        number(attributes, "peripheries").map_or(is_double, |count| count >= 2.0)
    }

    fn is_dot_or_unseen(&self) -> bool {
        let tiny = ["width", "height"].iter().any(|key| number(&self.attributes, key).is_some_and(|size| size <= 0.11));
        is_invisible(&self.attributes)
            || has(&self.attributes, "shape", &["point"])
            || (self.text().trim().is_empty() && (tiny || self.is_rimless()))
    }

    fn is_rimless(&self) -> bool {
        let attributes = &self.attributes;
        let white = has(attributes, "color", &["white", "#ffffff", "transparent", "none", "invis"])
            && !has(attributes, "style", &["filled"]);
        white
            || has(attributes, "shape", &["none", "plain", "plaintext"])
            || ["penwidth", "peripheries"].iter().any(|key| number(attributes, key) == Some(0.0))
    }

    fn is_named_start(&self) -> bool {
        self.name.trim_matches('_').trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case("start")
            || self.name.trim().is_empty()
    }
}

impl Link<'_> {
    pub(super) fn text(&self) -> String {
        let written = match self.attributes.get("label") {
            None | Some("") => self.attributes.get("xlabel").unwrap_or_default(),
            Some(label) => label,
        };
        // `\l` and `\n` end a line, but not in these commands, which people write for dot2tex.
        let is_command = |rest: &str| {
            leading_command(rest).is_some_and(|(name, _)| ["lambda", "ldots", "lnot", "lor", "neg"].contains(&name))
        };
        let mut escaped = String::new();
        for (place, c) in written.char_indices() {
            if c == '\\' && !written[..place].ends_with('\\') && is_command(&written[place..]) {
                escaped.push('\\');
            }
            escaped.push(c);
        }
        composed(&shown(&escaped, "")).into_owned()
    }
}

/// What a node of the graph is for.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    State,
    /// Its arrows point at the start states.
    Entry,
    /// The accepting states point at it.
    Exit,
    Caption,
    Nothing,
}

fn roles(graph: &Graph, author: Author) -> Vec<Role> {
    let edges = visible_links(graph).map(|link| (link.ends[0], link.ends[1], link.text()));
    let incidences = Incidence::of(graph.nodes.len(), edges, author == Author::Statecraft);
    let nodes = || graph.nodes.iter().zip(&incidences);
    let is_faint = |node: &Node| node.is_dot_or_unseen() || node.is_rimless();
    // Where states themselves are drawn as dots or bare text, those looks mark nothing.
    let looks_tell = !nodes().any(|(node, edges)| edges.is_source && edges.is_target && is_faint(node));
    let role = |(node, edges): (&Node, &Incidence)| {
        if matches!(author, Author::Program(dialect) if dialect.is_decoration(node)) {
            return Role::Nothing;
        }
        let is_like_an_entry = || is_faint(node) || (node.is_named_start() && !node.is_accepting());
        match (edges.is_source, edges.is_target) {
            (true, false) if !edges.has_label && is_like_an_entry() => Role::Entry,
            (true, false) if looks_tell && node.is_dot_or_unseen() => Role::Entry,
            (false, true) if looks_tell && !edges.has_label && is_faint(node) => Role::Exit,
            (false, false) if looks_tell && node.is_dot_or_unseen() => Role::Nothing,
            (false, false) if looks_tell && node.is_rimless() => Role::Caption,
            _ => Role::State,
        }
    };
    nodes().map(role).collect()
}

fn read_settings(graph: &Graph, diagram: &mut Diagram) {
    let setting = |key| shown(graph.attributes.get(key).unwrap_or_default(), "");
    diagram.change_settings(|settings| {
        let Some(symbols) = graph.attributes.get(OWN_MARK) else {
            settings.description = setting("label");
            return;
        };
        settings.description = setting("comment");
        settings.alphabet = setting("alphabet");
        settings.symbols = if symbols == "named" { Symbols::Named } else { Symbols::Characters };
        if graph.attributes.get(VERSION_MARK).is_none() {
            settings.alphabet = version_1::alphabet(&settings.alphabet, settings.symbols);
        }
    });
}

fn state_name(node: &Node, author: Author) -> String {
    if author == Author::Statecraft {
        return node.text();
    }
    let text = node.text().split_whitespace().collect::<Vec<_>>().join(" ");
    let name = if author == Author::Program(Dialect::OpenFst) { without_weight(&text).0 } else { &text };
    if name.is_empty() { node.name.clone() } else { name.to_owned() }
}

fn state(node: &Node, position: Option<Point>, author: Author) -> State {
    let attributes = &node.attributes;
    let starts_by_dialect = matches!(author, Author::Program(dialect) if dialect.starts_at(node));
    State {
        position,
        start: starts_by_dialect || has(attributes, "style", &["initial"]),
        accepting: node.is_accepting(),
        colour: attributes.get("tint").or(attributes.get("fillcolor")).and_then(Colour::named),
        caption: shown(attributes.get("xlabel").unwrap_or_default(), &node.name),
        ..State::named(state_name(node, author))
    }
}

/// Gives for each node the state that it became.
fn add_nodes(text: &str, graph: &Graph, author: Author, diagram: &mut Diagram) -> Result<Vec<Option<StateId>>, Fault> {
    let roles = roles(graph, author);
    let mut ids = vec![None; graph.nodes.len()];
    for (number, node) in graph.nodes.iter().enumerate() {
        let position = match node.attributes.get("pos") {
            None | Some("") => None,
            Some(pos) => Some(point(pos).ok_or_else(|| Fault::at_byte(text, node.place, bad_coordinate(pos)))?),
        };
        match roles[number] {
            Role::State => ids[number] = Some(diagram.add_state(state(node, position, author))),
            Role::Caption => {
                diagram.add_note(Note { text: node.text(), position: position.unwrap_or_default() });
            }
            Role::Entry if author == Author::Statecraft && node.attributes.get("label").is_some() => {
                diagram.change_settings(|settings| settings.start_text = node.text());
            }
            Role::Entry | Role::Exit | Role::Nothing => {}
        }
    }
    for &Link { ends: [from, to], .. } in visible_links(graph) {
        match (ids[from], ids[to]) {
            (None, Some(id)) if roles[from] == Role::Entry => diagram.change_state(id, |state| state.start = true),
            (Some(id), None) if roles[to] == Role::Exit => diagram.change_state(id, |state| state.accepting = true),
            _ => {}
        }
    }
    Ok(ids)
}

/// Positions for neato and fdp are in inches, and those from dot in points. Only the drawing's size tells which.
fn convert_inches(diagram: &mut Diagram) {
    const MOST_INCHES: f64 = 30.0;
    if diagram.extent().is_some_and(|extent| extent.size().max_side() < MOST_INCHES) {
        for id in Vec::from_iter(diagram.states().keys().copied()) {
            diagram
                .change_state(id, |state| state.position = state.position.map(|at| (at.to_vec2() * 72.0).to_point()));
        }
    }
}

pub(in crate::format) fn read(text: &str, reading: Reading) -> Result<Opened, Fault> {
    const RELABELLED: &str =
        "The graph is strict, so of several edges between two nodes only the last label counts, as in GraphViz.";
    const MARKS_HINT: [&str; 2] = [
        "Draw an arrow to it from a node with shape=point.",
        "Give one shape=doublecircle; node [shape=…] holds only for nodes that are first named after it.",
    ];
    let (mut graph, has_more_graphs) = parse(text)?;
    for link in graph.links.iter_mut().filter(|link| has(&link.attributes, "dir", &["back"])) {
        link.ends.reverse();
    }
    let author = match graph.attributes.get(OWN_MARK) {
        Some(_) => Author::Statecraft,
        None => Dialect::of(&graph).map_or(Author::Person, Author::Program),
    };
    let mut import = Import::default();
    read_settings(&graph, &mut import.diagram);
    let ids = add_nodes(text, &graph, author, &mut import.diagram)?;
    let other = Edges::of(text, &graph, &ids).add_to(&mut import, author, reading)?;
    if graph.relabelled {
        import.notices.push(RELABELLED.into());
    }
    if has_more_graphs {
        import.notices.push("Only the file's first graph was read.".into());
    }
    let mut scale = 1.0;
    if author != Author::Statecraft {
        convert_inches(&mut import.diagram);
        scale = 1.1;
    }
    Ok(Opened { other, marks_hint: Some(MARKS_HINT), ..import.finish(scale) })
}
