//! What each column of a table holds. Its cells decide, and its heading only helps.

use std::cell::LazyCell;

use super::header::{flag_of, heads_closures, heads_remarks, heads_states, symbol_within, symbols_of};
use super::names::RowNames;
use super::row::Row;
use crate::diagram::cell::Marks;
use crate::format::Fault;
use crate::text::{cited, lone_char};

/// So many rows are enough to tell what a column holds.
pub(super) const SAMPLE: usize = 500;

pub(super) enum Column {
    Marks,
    /// Yes or no, under a heading such as `start` or `final`.
    Flag(Marks),
    Name,
    /// An empty text is ε.
    Symbols(Vec<String>),
    /// Anything else. A cell that says only “start” or “final” marks its row.
    Remarks,
}

pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    let among = |words: &str| words.split(' ').any(|word| text.to_lowercase() == word);
    if among("yes true x y t 1 ✓ ✔ ✅ ☑ √ ja oui sí si sim да 是") {
        Some(true)
    } else if text.is_empty() || among("no false n f 0 - – — ✗ ✘ ❌ nein non não нет 否") {
        Some(false)
    } else {
        None
    }
}

fn cells(body: &[Row], column: usize) -> impl Iterator<Item = &str> + Clone {
    body.iter().map(move |row| row.get(column))
}

fn has_only_marks(body: &[Row], column: usize) -> bool {
    cells(body, column).all(|text| Marks::split(text).1.is_empty())
}

/// The first yes in a column that has only yes and no.
fn word_for_yes(body: &[Row], column: usize) -> Option<&str> {
    let yes = cells(body, column).find(|text| yes_or_no(text) == Some(true))?;
    cells(body, column).all(|text| yes_or_no(text).is_some()).then_some(yes)
}

/// The column of the states' names: the one headed so, or else the first, unless the cells name those of another.
pub(super) fn name_column(header: &Row, body: &[Row]) -> Option<usize> {
    const MOST_TRIED: usize = 12;
    let sample = &body[..body.len().min(SAMPLE)];
    let is_flag = |column: usize| {
        flag_of(header.get(column)) != Marks::default() && cells(sample, column).all(|text| yes_or_no(text).is_some())
    };
    let candidates: Vec<usize> = (0..header.len())
        .filter(|&column| (body.is_empty() || !has_only_marks(sample, column)) && !is_flag(column))
        .take(MOST_TRIED)
        .collect();
    // Names that are missing are reported as such, and not looked for under a symbol.
    if header.get(0) == super::CORNER && cells(sample, 0).all(str::is_empty) {
        return Some(0);
    }
    let first = *candidates.first()?;
    let is_headed = |heading: &str| heads_states(heading) && symbol_within(heading).is_none();
    if let Some(&headed) = candidates.iter().find(|&&column| is_headed(header.get(column))) {
        return Some(headed);
    }
    let is_named_elsewhere = |column: usize| {
        let others = sample.iter().flat_map(|row| row.all_but(column));
        RowNames::of(sample, column).tally(others).states > 0
    };
    if body.len() > SAMPLE || is_named_elsewhere(first) {
        return Some(first);
    }
    let has_start = |column: usize| cells(sample, column).any(|text| Marks::split(text).0.start);
    Some(candidates.into_iter().find(|&column| has_start(column) && is_named_elsewhere(column)).unwrap_or(first))
}

pub(super) fn classify(header: &Row, body: &[Row], name_column: usize, names: &RowNames) -> Result<Vec<Column>, Fault> {
    let sample = &body[..body.len().min(SAMPLE)];
    if header.filled_len().saturating_mul(body.len()) > super::MOST_CELLS {
        return Err(super::too_many_cells());
    }
    let present = LazyCell::new(|| Marks::among(body.iter().flat_map(|row| &row.cells)));
    let column = |place: usize| {
        if place == name_column {
            return Ok(Column::Name);
        }
        let heading = header.get(place);
        let is_blank = cells(body, place).all(str::is_empty);
        if has_only_marks(body, place) && (heading.is_empty() || place < name_column || !is_blank) {
            return Ok(Column::Marks);
        }
        let flag = flag_of(heading);
        if flag != Marks::default()
            && let Some(yes) = word_for_yes(body, place)
        {
            // Where 1 is also a state, only the marks tell a column of yes and no from a symbol named `start`.
            let is_marked_elsewhere = || (present.start && flag.start) || (present.accepting && flag.accepting);
            if names.exactly(yes).is_none() || !is_marked_elsewhere() {
                return Ok(Column::Flag(flag));
            }
        }
        let tally = names.tally(cells(sample, place));
        let is_symbol = lone_char(heading).is_some_and(|c| c != '#' || place > name_column)
            || heading.starts_with('"')
            || symbol_within(heading).is_some();
        let is_like_remarks = (tally.states == 0 && tally.others > 0)
            || heads_closures(heading)
            || (heads_remarks(heading) && (tally.others > 0 || is_blank));
        if is_like_remarks && !is_symbol {
            return Ok(Column::Remarks);
        }
        if heading.is_empty() {
            return Err(header.fault(place, "this column has no symbol above it; write ε for empty moves"));
        }
        match symbols_of(heading) {
            Ok(symbols) => Ok(Column::Symbols(symbols)),
            Err(error) => Err(header.fault(place, format!("the heading {} cannot be read: {error}", cited(heading)))),
        }
    };
    (0..header.filled_len().max(name_column + 1)).map(column).collect()
}
