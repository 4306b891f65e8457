//! The rows below a table that are no states: a legend, or lines such as `Accepting: q`.

use hashbrown::HashSet;

use super::names::RowNames;
use super::row::Row;
use crate::automaton::State;
use crate::diagram::cell::{self, Marks};
use crate::format::definition::fact::{self, Fact};

/// A footer is short, so only this many of the last rows are examined.
const LONGEST: usize = 20;

/// `* = accepting`, `→ start state`, `Legend: …`.
pub(super) fn is_legend(text: &str) -> bool {
    let (marks, rest) = Marks::split(text);
    let has_word = |known: &str| super::header::has_word(rest, known);
    let explains = rest.split_whitespace().count() > 1 || rest.starts_with(['=', ':']);
    let has_sign = marks != Marks::default() || rest.contains(['*', '→', '>']);
    (explains && has_sign && has_word("start initial accepting accept final"))
        || (rest.starts_with(['=', ':']) && has_sign)
        || has_word("legend")
}

/// What a row says if it is read as one line of a definition.
pub(super) fn facts(row: &Row) -> Vec<Fact> {
    let mut cells = row.filled();
    let first = cells.next().unwrap_or_default();
    let rest = cells.collect::<Vec<_>>().join(", ");
    let text = if rest.is_empty() {
        first.to_owned()
    } else if first.ends_with([':', '=']) {
        format!("{first} {rest}")
    } else if first.contains([':', '=']) {
        format!("{first}, {rest}")
    } else {
        format!("{first}: {rest}")
    };
    // A row that is no definition may still be a state's, so it is no mistake here.
    fact::line(&text).unwrap_or_default()
}

pub(super) fn numbered_facts(row: &Row) -> impl Iterator<Item = (usize, Fact)> {
    facts(row).into_iter().map(|fact| (row.line, fact))
}

#[derive(Default)]
pub(super) struct Footer {
    pub(super) facts: Vec<(usize, Fact)>,
    /// The lines that said nothing that we understand.
    pub(super) unread: Vec<usize>,
}

/// Takes the footer off the body. A row whose name some cell uses is always a state.
pub(super) fn take(body: &mut Vec<Row>, name_column: usize) -> Footer {
    let mut footer = Footer::default();
    let is_surely_a_state = |row: &Row| {
        let name = Marks::split(row.get(name_column)).1;
        name.starts_with(['"', '{', '('])
            || name.ends_with("(F)")
            || name.ends_with("(S)")
            || (!name.contains([' ', ':', '=']) && !name.is_empty() && facts(row).is_empty())
    };
    if body.last().is_none_or(is_surely_a_state) {
        return footer;
    }
    let names = RowNames::of(body, name_column);
    let cells = body.iter().flat_map(|row| row.all_but(name_column));
    let used: HashSet<State> = cells.flat_map(|text| names.in_cell(text).unwrap_or_default()).collect();
    let marks = Marks::among(body.iter().flat_map(|row| &row.cells).filter(|text| !is_legend(text)));
    for _ in 0..LONGEST.min(body.len() - 1) {
        let number = body.len() - 1;
        if used.contains(&State::new(number)) {
            break;
        }
        let row = &body[number];
        let first = row.first_text();
        let tally = names.tally(row.all_but(name_column));
        let says_no_state = |text: &str| !text.is_empty() && cell::read(text, |_| false).is_empty();
        let is_filled_in = tally.others == 0 && (tally.states > 0 || row.all_but(name_column).any(says_no_state));
        // `Final, q` is a state's row in a table that has its marks.
        let is_believable = |fact: &Fact| match fact {
            _ if first.contains([':', '=']) => true,
            Fact::Start(_) => !marks.start && !row.has_marks(),
            Fact::Accepting(_) => {
                let is_like_a_key = first.len() > 1 && !first.starts_with(char::is_lowercase);
                !marks.accepting && !row.has_marks() && (is_like_a_key || row.filled_len() < body[0].filled_len())
            }
            _ => first.len() > 2 && !is_filled_in,
        };
        let said = facts(row);
        if !is_filled_in && is_legend(&row.filled().collect::<Vec<_>>().join(" ")) {
            // It only explains the marks.
        } else if !said.is_empty() && said.iter().all(is_believable) {
            footer.facts.extend(numbered_facts(row));
        } else if first.contains([' ', ':']) && !is_filled_in && tally.states == 0 && !row.has_marks() {
            footer.unread.insert(0, row.line);
        } else {
            break;
        }
        body.pop();
    }
    footer
}
