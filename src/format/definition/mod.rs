//! A machine defined in words and equations, as in homework; or listed edge by edge.

pub(super) mod fact;
mod listing;

use self::fact::Fact;
pub(super) use self::listing::Listing;
use super::{Fault, Opened, Reading};
use crate::text::listed;

/// The lines with their numbers. One that leaves a set open after a comma goes on in the next.
fn lines(text: &str) -> Vec<(usize, String)> {
    const LONGEST: usize = 1 << 16;
    let mut all: Vec<(usize, String)> = Vec::new();
    let mut is_open = false;
    for (number, line) in (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty()) {
        match all.last_mut() {
            Some((_, open)) if is_open && open.len() < LONGEST => *open += &format!(" {line}"),
            _ => all.push((number, line.to_owned())),
        }
        let whole = all.last().map_or("", |last| &last.1);
        is_open = line.ends_with([',', '{'])
            && whole.matches('{').count() > whole.matches('}').count()
            && !whole.contains('(');
    }
    all
}

/// A definition has a transition, or says what the states are and has no table.
pub(super) fn recognises(text: &str) -> bool {
    const SAMPLE: usize = 200;
    let lines = lines(&text[..text.floor_char_boundary(1 << 16)]);
    let sample = || lines.iter().take(SAMPLE).map(|(_, line)| line.as_str());
    let has_key = sample().any(|line| fact::line(line).is_ok_and(|facts| !facts.iter().all(is_move)));
    let moves = sample().filter(|line| gives_a_move(line)).count();
    let is_all_facts = || lines.iter().all(|(_, line)| fact::line(line).is_ok_and(|facts| !facts.is_empty()));
    (moves > 0 && (has_key || moves == sample().count())) || (lines.len() > 2 && has_key && is_all_facts())
}

fn is_move(fact: &Fact) -> bool {
    matches!(fact, Fact::Move { .. })
}

/// A line that tries to give a transition and fails counts too, so that its mistake is reported.
fn gives_a_move(line: &str) -> bool {
    // A table's rows and headings can hold arrows, pairs and δ too.
    if !line.contains('=') && (line.contains(['|', '\t']) || line.contains("δ(")) {
        return false;
    }
    match fact::line(line) {
        Ok(facts) => facts.iter().any(is_move),
        Err(_) => true,
    }
}

pub(super) fn read(text: &str, _: Reading) -> Result<Opened, Fault> {
    let mut listing = Listing::default();
    let mut unread = Vec::new();
    for (number, line) in lines(text) {
        let facts = fact::line(&line).map_err(|error| Fault::on_line(number, error.to_string()))?;
        let is_heading = line.starts_with('#') || line.ends_with(':') || !line.contains(char::is_alphanumeric);
        if facts.is_empty() && !is_heading {
            unread.push(number.to_string());
        }
        listing.facts.extend(facts.into_iter().map(|fact| (number, fact)));
    }
    let mut opened = listing.into_machine()?;
    if !unread.is_empty() {
        opened.notices.push(format!("These lines were not understood, and were left out: {}.", listed(unread, 8)));
    }
    Ok(opened)
}
