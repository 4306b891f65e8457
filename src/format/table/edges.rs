//! Tables that have a row for each edge: source, symbol and target.

use std::collections::BTreeSet;

use super::columns::{SAMPLE, yes_or_no};
use super::footer;
use super::header::{flag_of, has_word};
use super::row::Row;
use crate::diagram::cell::{self, Marks};
use crate::format::definition::Listing;
use crate::format::definition::fact::Fact;
use crate::format::{Fault, Opened};

struct Columns {
    from: usize,
    symbol: usize,
    to: usize,
}

fn headed(row: &Row) -> Option<Columns> {
    let find = |words: &str, taken: &[usize]| {
        let fits = |heading: &str| heading.len() < 24 && has_word(&heading.replace("State", " state"), words);
        (0..row.len()).find(|column| !taken.contains(column) && fits(row.get(*column)))
    };
    let to = find("to target next destination dest dst end new successor", &[])?;
    let symbol = find("symbol symbols input label read reads letter char character on via event trigger", &[to])?;
    let from = find("from source src current present state origin start old", &[to, symbol])?;
    // “Input a” heads the column of one symbol.
    super::header::symbol_within(row.get(symbol)).is_none().then_some(Columns { from, symbol, to })
}

/// Whether the row is a line such as `Accepting: p`. The `q0` of `q0,a,q1` names a state, not the start.
fn is_fact(row: &Row) -> bool {
    (row.first_text().contains([':', '=']) || row.filled().count() < 3) && !footer::facts(row).is_empty()
}

/// Without a header, the sources and the targets show by being the same names.
fn unheaded(rows: &[Row]) -> Option<Columns> {
    let sample = &rows[..rows.len().min(SAMPLE)];
    let edges = || sample.iter().filter(|row| row.filled_len() == 3 && !is_fact(row));
    let column = |place: usize| edges().map(|row| Marks::split(row.get(place)).1).collect::<BTreeSet<_>>();
    let sources = column(0);
    let holds_sources = |place: usize| !column(place).is_disjoint(&sources);
    let columns = match (holds_sources(1), holds_sources(2)) {
        (false, true) => Columns { from: 0, symbol: 1, to: 2 },
        (true, false) => Columns { from: 0, symbol: 2, to: 1 },
        _ => return None,
    };
    // A transition table would have one row for each state, below a header that names none.
    let first = edges().next()?;
    let says_first_starts = |row: &Row| is_fact(row) && footer::facts(row).contains(&Fact::Start(first.get(0).into()));
    let begins_with_state =
        first.has_marks() || sources.contains(first.get(columns.to)) || sample.iter().any(says_first_starts);
    let is_list = (edges().count() > sources.len() || begins_with_state)
        && rows.iter().all(|row| row.filled_len() <= 3 || is_fact(row))
        && !sources.contains("")
        && !rows[0].cells.iter().any(|text| super::header::heads_states(text));
    is_list.then_some(columns)
}

/// `p a q` on each line, perhaps among lines such as `start: p`.
pub(super) fn spaced(text: &str) -> Option<Result<Opened, Fault>> {
    let row = |(number, line): (usize, &str)| {
        let words = || line.split_whitespace().map(str::to_owned);
        if words().count() == 3 && !line.contains([':', '=', ',', '{']) {
            return Some(Row::new(number, words()));
        }
        Some(Row::new(number, std::iter::once(line.to_owned()))).filter(is_fact)
    };
    let rows: Vec<Row> =
        (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).map(row).collect::<Option<_>>()?;
    machine(&rows, &[])
}

/// The place of the header among the rows, and the columns that it names.
fn find_header(rows: &[Row]) -> Option<(usize, Columns)> {
    const MOST_TITLES: usize = 10;
    let (place, columns) =
        rows.iter().take(MOST_TITLES).enumerate().find_map(|(place, row)| Some((place, headed(row)?)))?;
    // In a transition table, a second row of headings may come under “State, Input, Next state”.
    let is_followed_by_edge = !rows.get(place + 1)?.get(columns.from).is_empty();
    is_followed_by_edge.then_some((place, columns))
}

/// A table with symbols named `read` and `next` has a row for each state, and states in both those columns.
fn is_transition_table(corner: &str, body: &[Row], columns: &Columns) -> bool {
    let sources: hashbrown::HashSet<&str> = body.iter().map(|row| Marks::split(row.get(columns.from)).1).collect();
    let symbols = || body.iter().map(|row| row.get(columns.symbol));
    sources.len() == body.len()
        && symbols().all(|text| cell::members(text).iter().all(|name| sources.contains(name.as_str())))
        && (corner == super::CORNER || symbols().any(|text| sources.contains(text.trim_matches(['{', '}']))))
}

/// The marks that a row's columns of yes and no give to its source.
fn flags(header: &Row, row: &Row, columns: &Columns) -> Marks {
    let says_yes = |&column: &usize| column != columns.from && yes_or_no(row.get(column)) == Some(true);
    (0..header.len()).filter(says_yes).map(|column| flag_of(header.get(column))).fold(Marks::default(), Marks::or)
}

/// `None` if the rows are no list of edges.
pub(super) fn machine(rows: &[Row], prose: &[(usize, Fact)]) -> Option<Result<Opened, Fault>> {
    let (titles, header, body, columns) = match find_header(rows) {
        Some((place, columns)) => (&rows[..place], Some(&rows[place]), &rows[place + 1..], columns),
        None => (&rows[..0], None, rows, unheaded(rows)?),
    };
    if is_transition_table(rows[0].get(0), body, &columns) {
        return None;
    }
    let mut facts = prose.to_vec();
    facts.extend(titles.iter().flat_map(footer::numbered_facts));
    let mut source = "";
    for row in body {
        if footer::is_legend(row.first_text()) || is_fact(row) {
            facts.extend(footer::numbered_facts(row));
            continue;
        }
        // A spreadsheet leaves a repeated source blank.
        if !row.get(columns.from).is_empty() {
            source = row.get(columns.from);
        }
        let label = row.get(columns.symbol);
        if !label.is_empty() && row.len() <= columns.to {
            return Some(Err(row.fault(columns.to, "this edge has no target; is the file cut off?")));
        }
        facts.push((row.line, Fact::Move { from: source.into(), label: label.into(), to: row.get(columns.to).into() }));
        let marks = header.map(|header| flags(header, row, &columns)).unwrap_or_default();
        if marks.start {
            facts.push((row.line, Fact::Start(source.into())));
        }
        if marks.accepting {
            facts.push((row.line, Fact::Accepting(source.into())));
        }
    }
    Some(Listing { facts, is_list: true }.into_machine())
}
