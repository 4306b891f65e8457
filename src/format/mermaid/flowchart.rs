//! `flowchart` and `graph`, in which `(((q)))` accepts and an arrow from a marker starts.

use super::error::StatementError;
use super::graph::{Graph, Link, Node};
use super::shown;

/// Each longer bracket stands before those that begin it.
const SHAPES: [(&str, &str); 10] = [
    ("(((", ")))"),
    ("((", "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("{{", "}}"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    (">", "]"),
];
/// `&` on both sides of an arrow multiplies its links.
const MOST_BYTES: usize = 256 << 20;
const BYTES_OF_A_LINK: usize = 128;

/// What is before `close`, where a quotation that the text starts with may hold it; and what follows.
fn until<'a>(text: &'a str, close: &str) -> Option<(&'a str, &'a str)> {
    let quoted =
        text.trim_start().strip_prefix('"').and_then(|inside| Some(text.len() - inside.len() + inside.find('"')?));
    let start = quoted.unwrap_or(0);
    let end = start + text[start..].find(close)?;
    Some((&text[..end], &text[end + close.len()..]))
}

fn name_length(text: &str) -> usize {
    let ends = |&(place, c): &(usize, char)| {
        let is_inner_dash = c == '-' && text[place + 1..].starts_with(char::is_alphanumeric);
        !(c.is_alphanumeric() || c == '_' || c == '\'' || !c.is_ascii() || is_inner_dash)
    };
    text.char_indices().find(ends).map_or(text.len(), |(place, _)| place)
}

/// The inside of `@{ shape: circle, label: "p" }`.
fn apply_settings(node: &mut Node, settings: &str) {
    let value = |key: &str| {
        let mut settings = settings.split(',').map(str::trim);
        settings.find_map(|setting| setting.strip_prefix(key)?.trim_start().strip_prefix(':')).map(shown)
    };
    let shape = value("shape").unwrap_or_default();
    node.accepting |= matches!(&*shape, "dbl-circ" | "double-circle");
    node.is_round |= node.accepting || matches!(&*shape, "circle" | "circ");
    let is_dot = matches!(&*shape, "sm-circ" | "small-circle" | "start" | "f-circ" | "fr-circ" | "stop");
    node.text = if is_dot { Some(String::new()) } else { value("label") };
}

/// Reads a node with any shape and class, and returns what follows it too.
fn node<'a>(text: &'a str, graph: &mut Graph) -> Result<(usize, &'a str), StatementError> {
    let (id, mut rest) = text.split_at(name_length(text));
    if id.is_empty() {
        return Err(if text.is_empty() { StatementError::CutOff } else { StatementError::MissingNode(text.into()) });
    }
    let number = graph.node(id);
    let node = &mut graph.nodes[number];
    if let Some(inside) = rest.strip_prefix("@{") {
        let (settings, after) = inside.split_once('}').ok_or(StatementError::Unclosed("@{"))?;
        apply_settings(node, settings);
        rest = after;
    } else if let Some((open, close)) = SHAPES.into_iter().find(|(open, _)| rest.starts_with(open)) {
        let (inside, after) = until(&rest[open.len()..], close).ok_or(StatementError::Unclosed(open))?;
        node.text = Some(shown(inside));
        node.accepting |= open == "(((";
        node.is_round |= open.starts_with("((");
        rest = after;
    }
    if let Some(class) = rest.strip_prefix(":::") {
        let (class, after) = class.split_at(name_length(class));
        node.classes.push(class.to_lowercase());
        rest = after;
    }
    Ok((number, rest.trim_start()))
}

/// `p & q`.
fn nodes<'a>(text: &'a str, graph: &mut Graph) -> Result<(Vec<usize>, &'a str), StatementError> {
    let (first, mut rest) = node(text, graph)?;
    let mut all = vec![first];
    while let Some(more) = rest.strip_prefix('&') {
        let (next, after) = node(more.trim_start(), graph)?;
        all.push(next);
        rest = after;
    }
    Ok((all, rest))
}

struct Arrow {
    label: String,
    both_ways: bool,
    is_drawn: bool,
}

fn arrow(text: &str) -> Result<(Arrow, &str), StatementError> {
    let both_ways = text.starts_with('<');
    let line = &text[usize::from(both_ways)..];
    let after_line = line.trim_start_matches(['-', '=', '.', '~']);
    let drawn = &line[..line.len() - after_line.len()];
    if drawn.len() < 2 {
        return Err(StatementError::MissingArrow(text.into()));
    }
    let mut label = "";
    let mut rest = after_line.strip_prefix('>').unwrap_or(after_line);
    let is_drawn = !drawn.starts_with('~');
    if drawn.len() == 2 && !after_line.starts_with('>') {
        // The label stands within the arrow, as in `-- a -->`.
        let close = match drawn {
            "==" => "==>",
            "-." => ".->",
            _ => "-->",
        };
        (label, rest) = until(after_line, close).ok_or(StatementError::LabelWithoutHead)?;
        // The hyphen belongs to a longer arrow.
        if let Some(before) = label.strip_suffix('-')
            && before.ends_with(' ')
            && !before.trim().is_empty()
        {
            label = before;
        }
    } else if is_drawn && !after_line.starts_with('>') {
        return Err(StatementError::LineWithoutHead);
    }
    if let Some(inside) = rest.trim_start().strip_prefix('|') {
        (label, rest) = until(inside, "|").ok_or(StatementError::Unclosed("|"))?;
    }
    Ok((Arrow { label: shown(label), both_ways, is_drawn }, rest.trim_start()))
}

pub(super) fn statement(text: &str, graph: &mut Graph) -> Result<(), StatementError> {
    graph.has_markers = true;
    let (keyword, rest) = text.split_once(' ').unwrap_or((text, ""));
    match keyword.trim_end_matches(':') {
        "style" | "classDef" | "linkStyle" | "click" | "direction" | "subgraph" | "end" | "accTitle" | "accDescr" => {
            return Ok(());
        }
        "class" => {
            graph.assign_class(rest);
            return Ok(());
        }
        _ => {}
    }
    let (mut sources, mut rest) = nodes(text, graph)?;
    while !rest.is_empty() && !rest.starts_with("%%") {
        let (arrow, after) = arrow(rest)?;
        let (targets, after) = nodes(after, graph)?;
        graph.bytes += sources.len() * targets.len() * (arrow.label.len() + BYTES_OF_A_LINK);
        if graph.bytes > MOST_BYTES {
            return Err(StatementError::TooLarge);
        }
        for (&from, &to) in sources.iter().flat_map(|from| targets.iter().map(move |to| (from, to))) {
            if arrow.is_drawn {
                graph.links.push(Link { from, to, label: arrow.label.clone() });
            }
            if arrow.both_ways {
                graph.links.push(Link { from: to, to: from, label: arrow.label.clone() });
            }
        }
        sources = targets;
        rest = after;
    }
    Ok(())
}
