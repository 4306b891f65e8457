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
        || rest.starts_with(['=', ':']) && has_sign
        || has_word("legend")
}

/// What a row says if it is read as one line of a definition.
pub(super) fn facts(row: &Row) -> Vec<Fact> {
    let mut cells = row.filled();
    let (first, rest) = (cells.next().unwrap_or_default(), cells.collect::<Vec<_>>().join(", "));
    let text = match () {
        _ if rest.is_empty() => first.to_owned(),
        _ if first.ends_with([':', '=']) => format!("{first} {rest}"),
        _ if first.contains([':', '=']) => format!("{first}, {rest}"),
        _ => format!("{first}: {rest}"),
    };
    fact::line(&text).unwrap_or_default()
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
    let is_plain = |row: &Row| {
        let name = Marks::split(row.get(name_column)).1;
        name.starts_with(['"', '{', '('])
            || name.ends_with("(F)")
            || name.ends_with("(S)")
            || (!name.contains([' ', ':', '=']) && !name.is_empty() && facts(row).is_empty())
    };
    if body.last().is_none_or(is_plain) {
        return footer;
    }
    let names = RowNames::of(body, name_column);
    let others = |row: &Row| {
        (0..row.len())
            .filter(|&column| column != name_column)
            .map(|column| row.get(column).to_owned())
            .collect::<Vec<_>>()
    };
    let used: HashSet<State> =
        body.iter().flat_map(others).flat_map(|text| names.in_cell(&text).unwrap_or_default()).collect();
    let marks = Marks::among(body.iter().flat_map(|row| &row.cells).filter(|text| !is_legend(text)));
    for _ in 0..LONGEST.min(body.len() - 1) {
        let (number, row) = (body.len() - 1, &body[body.len() - 1]);
        let (first, cells) = (row.get(row.margin()), others(row));
        let (good, bad) = names.tally(cells.iter().map(String::as_str));
        let is_filled_in = bad == 0
            && (good > 0 || cells.iter().any(|text| !text.is_empty() && cell::read(text, |_| false).is_empty()));
        // `Final, q` is a state's row in a table that has its marks.
        let is_news = |fact: &Fact| match fact {
            _ if first.contains([':', '=']) => true,
            Fact::Start(_) => !marks.start && !row.has_marks(),
            Fact::Accepting(_) => {
                !marks.accepting
                    && !row.has_marks()
                    && (first.len() > 1 && !first.starts_with(char::is_lowercase) || row.reach() < body[0].reach())
            }
            _ => first.len() > 2 && !is_filled_in,
        };
        let said = facts(row);
        match () {
            _ if used.contains(&State::new(number)) => break,
            _ if is_legend(&row.filled().collect::<Vec<_>>().join(" ")) && !is_filled_in => {}
            _ if !said.is_empty() && said.iter().all(is_news) => {
                footer.facts.extend(said.into_iter().map(|fact| (row.line, fact)))
            }
            _ if first.contains([' ', ':']) && !is_filled_in && good == 0 && !row.has_marks() => {
                footer.unread.insert(0, row.line)
            }
            _ => break,
        }
        body.pop();
    }
    footer
}
