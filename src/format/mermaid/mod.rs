//! Mermaid's state diagrams and flowcharts are read, and a flowchart is written, since only that has double circles.

mod error;
mod flowchart;
mod graph;
mod state_diagram;
mod write;

use self::graph::Graph;
pub(super) use self::write::write;
use super::markup::leading_entity;
use super::{Fault, Opened, Reading};

/// A comment in the files that we write. It says that labels are in our own label language, and of which symbols.
const OWN_MARK: &str = "%% statecraft: ";

/// The lines that say something, with their numbers: no front matter, comments or blanks.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut all = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty()).peekable();
    if all.next_if(|(_, line)| *line == "---").is_some() {
        all.find(|(_, line)| *line == "---");
    }
    all.filter(|(_, line)| !line.starts_with("%%"))
}

/// The kind of diagram, and the rest of the line that names it.
fn heading(line: &str) -> Option<(&str, &str)> {
    let (kind, rest) = line.split_at(line.find([' ', ';', '\t']).unwrap_or(line.len()));
    let rest = rest.trim_start();
    let direction = ["LR", "RL", "TB", "TD", "BT"].into_iter().find_map(|direction| rest.strip_prefix(direction));
    match kind {
        "stateDiagram" | "stateDiagram-v2" => Some((kind, rest)),
        "flowchart" | "graph" if direction.is_some() || rest.is_empty() => Some((kind, direction.unwrap_or(rest))),
        _ => None,
    }
}

pub(super) fn recognises(text: &str) -> bool {
    let Some((_, line)) = lines(text).next() else { return false };
    heading(line).is_some_and(|(_, rest)| !rest.trim_start().starts_with('{'))
}

/// What Mermaid shows for a text: without its quotation marks, with entities resolved and `<br>` a new line.
fn shown(text: &str) -> String {
    const TAGS: [(&str, &str); 5] =
        [("<br>", "\n"), ("<br/>", "\n"), ("<br />", "\n"), ("<sub>", "_{"), ("</sub>", "}")];
    let mut unquoted = text.trim();
    // Backticks inside the quotation marks hold Markdown.
    for mark in ['"', '`'] {
        let Some(inside) = unquoted.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark)) else { break };
        unquoted = inside;
    }
    let mut text = unquoted.to_owned();
    for (tag, plain) in TAGS {
        text = text.replace(tag, plain);
    }
    let mut out = String::new();
    let mut rest = text.as_str();
    while let Some(first) = rest.chars().next() {
        let entity = leading_own_entity(rest).or(leading_entity(rest));
        let (c, after) = entity.unwrap_or((first, &rest[first.len_utf8()..]));
        out.push(c);
        rest = after;
    }
    out
}

/// Mermaid writes `#quot;` and `#35;` where HTML has `&quot;` and `&#35;`.
fn leading_own_entity(text: &str) -> Option<(char, &str)> {
    let text = text.strip_prefix('#')?;
    let end = text.bytes().take(10).position(|byte| byte == b';')?;
    let (name, rest) = text.split_at(end + 1);
    let html = if name.starts_with(|c: char| c.is_ascii_digit()) { format!("&#{name}") } else { format!("&{name}") };
    let (c, _) = leading_entity(&html)?;
    Some((c, rest))
}

/// The statements of a line, which semicolons separate outside texts and entities.
fn statements(line: &str) -> Vec<&str> {
    let mut quoted = false;
    let mut piped = false;
    let mut in_entity = false;
    let mut depth: usize = 0;
    let ends = |c: char| {
        let was_entity = in_entity;
        in_entity = matches!(c, '#' | '&') || (was_entity && c.is_ascii_alphanumeric());
        match c {
            '"' => quoted = !quoted,
            '|' if !quoted => piped = !piped,
            '(' | '[' if !quoted => depth += 1,
            ')' | ']' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == ';' && !quoted && !piped && !was_entity && depth == 0
    };
    line.split(ends).map(str::trim).filter(|statement| !statement.is_empty()).collect()
}

pub(super) fn read(text: &str, _: Reading) -> Result<Opened, Fault> {
    let mut lines = lines(text);
    let (first, line) = lines.next().unwrap_or((1, ""));
    let (kind, rest) =
        heading(line).ok_or_else(|| Fault::on_line(first, "this Mermaid diagram is no state diagram or flowchart"))?;
    let mut lines = std::iter::once((first, rest)).chain(lines);
    let mut graph = Graph::default();
    if kind.starts_with("state") {
        state_diagram::read(&mut lines, &mut graph)?;
    } else {
        for (number, line) in lines {
            for statement in statements(line) {
                flowchart::statement(statement, &mut graph)
                    .map_err(|error| Fault::on_line(number, error.to_string()))?;
            }
        }
    }
    let own = |key: &str| text.lines().find_map(|line| line.trim().strip_prefix(OWN_MARK)?.strip_prefix(key));
    graph.into_machine(own("symbols="), own("alphabet="))
}
