//! Tables with bars between their cells: Markdown's, and those ruled with dashes or box-drawing characters.

use super::row::{BARS, Row, is_rule};
use crate::format::markup::leading_entity;
use crate::format::{Fault, Opened};
use crate::notation::tex::{has_command, untex};

/// Without the pairs of ticks or stars that set code, bold type and italics.
fn undecorated(text: &str) -> String {
    let mut text = text.to_owned();
    if text.contains("<sub>") {
        text = text.replace("<sub>", "_{").replace("</sub>", "}");
    }
    for sign in ["`", "**", "*"] {
        let unescaped =
            text.match_indices(sign).map(|(place, _)| place).filter(|&place| !text[..place].ends_with('\\'));
        let [open, close] = unescaped.take(3).collect::<Vec<_>>()[..] else { continue };
        let inside = &text[open + sign.len()..close];
        let is_accepting_mark = sign == "*" && inside.starts_with(' ');
        if !inside.is_empty() && !is_accepting_mark {
            text = [&text[..open], inside, &text[close + sign.len()..]].concat();
        }
    }
    text
}

fn unescaped(mut text: &str) -> String {
    let mut out = String::new();
    while let Some(first) = text.chars().next() {
        let escaped = text.strip_prefix('\\').and_then(|rest| rest.chars().next()).filter(char::is_ascii_punctuation);
        let (c, rest) = match escaped {
            Some(c) => (c, &text[2..]),
            None => leading_entity(text).unwrap_or((first, &text[first.len_utf8()..])),
        };
        out.push(c);
        text = rest;
    }
    out
}

fn cell(text: &str) -> String {
    if !text.contains(['`', '*', '\\', '&', '$', '<']) {
        return text.to_owned();
    }
    let text = undecorated(text);
    let dollars = text.match_indices('$').filter(|(place, _)| !text[..*place].ends_with('\\')).count();
    // GitHub needs a second backslash before a brace in mathematics.
    if dollars >= 2 || has_command(&text) {
        untex(&text.replace("\\\\{", "\\{").replace("\\\\}", "\\}").replace("\\*", "*")).text
    } else {
        unescaped(&text)
    }
}

/// In a framed table each line begins and ends with a bar.
fn row(number: usize, line: &str, is_framed: bool) -> Row {
    let line = line.trim();
    let mut escaped = false;
    let divides = |c: char| {
        let was_escaped = escaped;
        escaped = c == '\\' && !was_escaped;
        BARS.contains(&c) && !was_escaped
    };
    let inside = if is_framed { line.strip_prefix(BARS).unwrap_or(line) } else { line };
    let mut cells: Vec<&str> = inside.split(divides).collect();
    if is_framed && cells.last() == Some(&"") {
        cells.pop();
    }
    Row::new(number, cells.into_iter().map(cell))
}

/// The places of the runs of lines that have bars or are rules.
pub(in crate::format) fn blocks(lines: &[&str]) -> Vec<std::ops::Range<usize>> {
    let mut blocks = Vec::new();
    let mut first = 0;
    for run in lines.chunk_by(|a, b| [a, b].iter().all(|line| line.contains(BARS) || is_rule(line))) {
        let rows = run.iter().filter(|line| !is_rule(line)).count();
        let has_rule = rows < run.len();
        if rows > 1 || (rows == 1 && has_rule) {
            blocks.push(first..first + run.len());
        }
        first += run.len();
    }
    blocks
}

/// The table in `block`, with what the lines of `section` say around it. `None` if it is no transition table.
pub(in crate::format) fn read(
    lines: &[&str],
    block: std::ops::Range<usize>,
    section: std::ops::Range<usize>,
    is_cut: bool,
) -> Option<Result<Opened, Fault>> {
    let numbered = |range: std::ops::Range<usize>| range.map(|place| (place + 1, lines[place]));
    let is_framed = match lines[block.clone()].iter().find(|line| is_rule(line)) {
        Some(rule) if !rule.trim_start().starts_with(['-', '=', ':', '_', '─', '═']) => true,
        _ => lines[block.clone()].iter().all(|line| is_rule(line) || line.trim_start().starts_with(BARS)),
    };
    let rows: Vec<Row> = numbered(block.clone())
        .filter(|(_, line)| !is_rule(line))
        .map(|(number, line)| row(number, line, is_framed))
        .collect();
    // A textbook rules off only the first column, and lines the others up.
    let holds_several_headings = |text: &String| {
        text.contains("  ") || (text.contains(' ') && text.split(' ').all(|word| word.chars().count() == 1))
    };
    if let Some(header) = rows.first()
        && header.len() <= 3
        && header.cells.iter().skip(1).any(holds_several_headings)
    {
        return super::aligned::read(&numbered(section).collect::<Vec<_>>());
    }
    let cut_short = match &rows[..] {
        [header, .., last] if is_cut && last.line == lines.len() && last.len() < header.len() => Some(last.line),
        _ => None,
    };
    let prose = numbered(section.start..block.start).chain(numbered(block.end..section.end));
    let opened = super::read_rows(rows, prose)?;
    Some(match cut_short {
        Some(line) => Err(super::cut_off(line)),
        None => opened,
    })
}
