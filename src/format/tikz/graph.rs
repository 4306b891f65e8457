//! The chains of the `graphs` library: `\graph { p [initial] -> ["a"] q [accepting]; }`.

use super::drawing::{End, Link, Node};
use super::error::TikzError;
use super::options::Options;
use super::path::labels_in_options;
use super::reader::Reader;
use crate::notation::tex::{bracketed, split_outside_braces};

const ARROWS: [&str; 4] = ["<->", "->", "<-", "--"];

/// The `name` or `name/text` that `text` starts with.
fn leading_node(text: &str) -> &str {
    let mut depth = 0;
    for (place, c) in text.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        let ends = "[,;\n".contains(c) || ARROWS.iter().any(|arrow| text[place..].starts_with(arrow));
        if depth < 0 || (depth == 0 && ends) {
            return &text[..place];
        }
    }
    text
}

/// Reads a node with its options, and returns its number. A name that was used before is that node again.
fn node(reader: &mut Reader, inherited: &Options) -> Result<usize, TikzError> {
    let rest = reader.rest;
    let written = leading_node(rest);
    let mut parts = split_outside_braces(written, "/").map(|part| part.trim().trim_matches('"'));
    let name = parts.next().filter(|name| !name.is_empty() && !name.starts_with('{'));
    let name = name.ok_or(TikzError::GroupInGraph)?;
    let name = bracketed(name, '(', ')').map_or(name, |(inside, _)| inside);
    let text = parts.next().unwrap_or(name);
    let line = reader.line;
    reader.skip_to(&rest[written.len()..]);
    let own = reader.group('[', ']')?.unwrap_or_default();
    let options = inherited.and(&reader.styles.options(own)?);
    let drawing = &mut reader.drawing;
    if let Some(&known) = drawing.numbers.get(name) {
        return Ok(known);
    }
    let number = drawing.nodes.len();
    drawing.numbers.insert(name.to_owned(), number);
    drawing.nodes.push(Node {
        name: name.to_owned(),
        text: options.get("as").unwrap_or(text).to_owned(),
        options,
        unknown_styles: Vec::new(),
        position: None,
        line,
        after_shapes: drawing.shapes.len(),
    });
    Ok(number)
}

/// From after the command. The positions are left to a layout.
pub(super) fn read(reader: &mut Reader) -> Result<(), TikzError> {
    let graph = reader.options()?;
    let nodes = reader.styles.options("every node")?;
    let edges = reader.styles.options(graph.get("edges").unwrap_or_default())?;
    let first = reader.drawing.nodes.len();
    if !reader.eat("{") {
        return Err(TikzError::GraphWithoutBraces);
    }
    while !reader.eat("}") {
        if reader.eat(",") || reader.eat(";") {
            continue;
        }
        let mut from = node(reader, &nodes)?;
        while let Some(arrow) = ARROWS.into_iter().find(|arrow| reader.eat(arrow)) {
            let line = reader.line;
            let options = reader.styles.options(arrow)?.and(&edges).and(&reader.options()?);
            let to = node(reader, &nodes)?;
            let labels = labels_in_options(&options);
            let link = Link { from: End::Node(from), to: End::Node(to), options, labels, through: None, line };
            reader.drawing.links.push(link);
            reader.check_size()?;
            from = to;
        }
        reader.check_size()?;
    }
    // The style of the nodes is often defined elsewhere, so the marks alone show an automaton.
    let state = reader.styles.options("state")?;
    let own = &mut reader.drawing.nodes[first..];
    if own.iter().any(|node| node.marks().start || node.marks().accepting) {
        for node in own.iter_mut().filter(|node| !node.text.is_empty()) {
            node.options = state.and(&node.options);
        }
    }
    Ok(())
}
