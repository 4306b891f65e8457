//! Markdown and plain text: the diagrams in its fences, its TikZ pictures and its ruled tables, in their order.

use std::ops::Range;

use super::table::{self, ruled};
use super::{FORMATS, Fault, Opened, Part, Reader, Reading, definition, dot, latex, mermaid};

/// The lines inside each fenced block.
fn fences(lines: &[&str]) -> Vec<Range<usize>> {
    let is_fence =
        |place: &usize| ["```", "~~~", ":::"].iter().any(|fence| lines[*place].trim_start().starts_with(fence));
    let places: Vec<usize> = (0..lines.len()).filter(is_fence).collect();
    places.chunks(2).map(|pair| pair[0] + 1..pair.get(1).copied().unwrap_or(lines.len())).collect()
}

pub(super) fn has_fences(text: &str) -> bool {
    // One character is far quicker to look for than three.
    text.contains('`') && text.lines().any(|line| line.trim_start().starts_with("```"))
}

pub(super) fn text_reader(text: &str) -> Option<Reader> {
    let mut readers = FORMATS.iter().map(|format| format.reader);
    readers.find(|reader| matches!(reader, Reader::Text { recognises, .. } if recognises(text)))
}

/// The machine in a fenced block. `None` if the block holds something else.
fn diagram(lines: &[&str], block: Range<usize>, reading: Reading) -> Option<Result<Opened, Fault>> {
    let text = lines[block.clone()].join("\n");
    let opened = if mermaid::recognises(&text) {
        mermaid::read(&text, reading)
    } else if dot::recognises(&text) {
        dot::read(&text, reading)
    } else if let Some(Reader::Text { read, .. }) = text_reader(&text) {
        // A block of other XML, JSON or numbers is no mistake.
        Ok(read(&text, reading).ok()?)
    } else if text.contains(table::BARS) || latex::has_picture(&text) {
        return None;
    } else if definition::recognises(&text) {
        definition::read(&text, reading)
    } else {
        table::read_plain(&text)?
    };
    // Notes have flowcharts of other things too.
    let is_automaton =
        |opened: &Opened| text.contains("stateDiagram") || opened.machine.has_start() || opened.machine.has_accepting();
    match opened {
        Ok(opened) if is_automaton(&opened) => Some(Ok(opened)),
        Ok(_) => None,
        Err(fault) => Some(Err(fault.below(block.start))),
    }
}

/// Empty if the text has none.
pub(super) fn parts(text: &str, reading: Reading) -> Result<Vec<Part>, Fault> {
    let lines: Vec<&str> = text.lines().collect();
    let mut parts = if latex::has_picture(text) { latex::pictures(text)? } else { Vec::new() };
    let mut prose = lines.clone();
    for block in fences(&lines) {
        if let Some(opened) = diagram(&lines, block.clone(), reading) {
            parts.push(Part::on_line(block.start + 1, opened));
            Part::check_count(&parts)?;
            prose[block].fill("");
        }
    }
    let blocks = ruled::blocks(&prose);
    let is_heading = |place: &usize| prose[*place].starts_with('#');
    for (place, block) in blocks.iter().enumerate().take(10 * Part::MOST) {
        // What is said between two tables is about the second.
        let after_previous = if place == 0 { 0 } else { blocks[place - 1].end };
        let heading = if blocks.len() > 1 { (after_previous..block.start).rev().find(is_heading) } else { None };
        let first = heading.unwrap_or(after_previous);
        let end = match blocks.get(place + 1) {
            Some(next) => (block.end..next.start).find(is_heading).unwrap_or(block.end),
            None => prose.len(),
        };
        if let Some(opened) = ruled::read(&prose, block.clone(), first..end, !text.ends_with('\n')) {
            parts.push(Part::on_line(block.start + 1, opened));
        }
        Part::check_count(&parts)?;
    }
    parts.sort_by_key(|part| part.line);
    Ok(parts)
}
