//! `stateDiagram`, in which `[*] --> q` starts and `q --> [*]` accepts.

use super::error::StatementError;
use super::graph::{Graph, Link};
use super::{shown, statements};
use crate::format::Fault;
use crate::notation::is_epsilon;
use crate::text::lone_char;

const TERMINAL: &str = "[*]";

/// The state of `p` or `p:::final`.
fn state(text: &str, graph: &mut Graph) -> Result<usize, StatementError> {
    let (id, class) = text.trim().split_once(":::").unwrap_or((text.trim(), ""));
    if id.is_empty() || id.contains(char::is_whitespace) || id.contains("->") {
        return Err(StatementError::NotAState(text.trim().into()));
    }
    let node = graph.node(id);
    graph.nodes[node].classes.push(class.to_lowercase());
    Ok(node)
}

/// What stands before and after the colon that begins a label or a description.
fn split_at_label(statement: &str) -> (&str, &str) {
    // The colons of `:::` begin a class.
    let is_in_triple =
        |place: usize| (place.saturating_sub(2)..=place).any(|start| statement.as_bytes()[start..].starts_with(b":::"));
    match statement.match_indices(':').find(|&(place, _)| !is_in_triple(place)) {
        Some((place, _)) => (&statement[..place], &statement[place + 1..]),
        None => (statement, ""),
    }
}

fn transition(from: &str, to: &str, label: &str, graph: &mut Graph) -> Result<(), StatementError> {
    match (from.trim() == TERMINAL, to.trim() == TERMINAL) {
        (true, true) => return Err(StatementError::TerminalToTerminal),
        (true, false) => {
            let node = state(to, graph)?;
            graph.nodes[node].start = true;
        }
        (false, true) => {
            let node = state(from, graph)?;
            graph.nodes[node].accepting = true;
        }
        (false, false) => {
            let link = Link { from: state(from, graph)?, to: state(to, graph)?, label: shown(label) };
            graph.links.push(link);
            return Ok(());
        }
    }
    // A word such as “accept” only says what the arrow means. A symbol there would be lost.
    if shown(label).split(',').map(str::trim).any(|item| lone_char(item).is_some() && !is_epsilon(item)) {
        return Err(StatementError::SymbolAtTerminal(label.trim().into()));
    }
    Ok(())
}

fn statement(text: &str, graph: &mut Graph) -> Result<(), StatementError> {
    let (head, label) = split_at_label(text);
    if let Some((from, to)) = head.split_once("-->") {
        return transition(from, to, label, graph);
    }
    let (keyword, rest) = text.split_once(' ').unwrap_or((text, ""));
    match keyword.trim_end_matches(':') {
        "direction" | "classDef" | "style" | "accTitle" | "accDescr" | "hide" | "scale" | "note" | "title" => {}
        "class" => graph.assign_class(rest),
        "state" if text.ends_with('{') => return Err(StatementError::CompositeState),
        "state" if text.contains("<<") || text.contains("[[") => return Err(StatementError::Pseudostate),
        "state" => {
            let (name, id) = match rest.rsplit_once(" as ") {
                Some((name, id)) => (Some(shown(name)), id),
                None => (None, rest),
            };
            let node = state(id, graph)?;
            graph.nodes[node].text = name;
        }
        _ => {
            let node = state(head, graph)?;
            graph.nodes[node].caption = shown(label);
        }
    }
    Ok(())
}

/// A semicolon stays where it is a symbol, as in `p --> q : a, ;`, or ends an entity.
fn without_closing_semicolon(text: &str) -> &str {
    match text.strip_suffix(';') {
        Some(rest) if statements(text) == [rest] && !rest.trim_end().ends_with([':', ',']) => rest,
        _ => text,
    }
}

pub(super) fn read<'a>(lines: &mut impl Iterator<Item = (usize, &'a str)>, graph: &mut Graph) -> Result<(), Fault> {
    while let Some((number, line)) = lines.next() {
        let line = line.split(" %%").next().unwrap_or(line);
        if line.starts_with("note ") && !line.contains([':', '"']) {
            lines.find(|(_, line)| *line == "end note");
        } else if line.starts_with("accDescr") && line.ends_with('{') {
            lines.find(|(_, line)| line.ends_with('}'));
        } else {
            // After a colon a semicolon may be a symbol, so only a line of several arrows is split.
            let pieces =
                if line.matches("-->").count() > 1 || !line.contains(':') { statements(line) } else { vec![line] };
            for piece in pieces {
                statement(without_closing_semicolon(piece), graph)
                    .map_err(|error| Fault::on_line(number, error.to_string()))?;
            }
        }
    }
    Ok(())
}
