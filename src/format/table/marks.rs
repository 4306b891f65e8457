//! Which states start and accept, by whatever a table says so.

use hashbrown::HashSet;

use super::columns::{Column, yes_or_no};
use super::names::RowNames;
use super::row::Row;
use crate::diagram::cell::{self, Marks};
use crate::format::Fault;
use crate::format::definition::Listing;
use crate::format::definition::fact::Fact;
use crate::text::cited;

pub(super) const LOST_IN_SAVING: &str =
    "a sign that was lost in saving, as Windows PowerShell and Excel's plain CSV lose → and ∅";

/// A habit that is a mark only where the usual one is missing, and the cells name the state without it.
struct Habit {
    strip: fn(&str) -> Option<&str>,
    marks: Marks,
    what: &'static str,
}

const HABITS: [Habit; 7] = [
    Habit {
        strip: |name| name.strip_prefix("???").or(name.strip_prefix('?')),
        marks: Marks::START,
        what: "? before a name was read as →, which Windows PowerShell and Excel's plain CSV turn into that",
    },
    Habit {
        strip: |name| name.strip_prefix('±').or(name.strip_suffix('±')),
        marks: Marks { start: true, accepting: true },
        what: "± at a name was read as start and accepting",
    },
    Habit {
        strip: |name| name.strip_prefix('-').or(name.strip_suffix('-')),
        marks: Marks::START,
        what: "- at a name was read as the start",
    },
    Habit {
        strip: |name| name.strip_prefix('+').or(name.strip_suffix('+')),
        marks: Marks::ACCEPTING,
        what: "+ at a name was read as accepting",
    },
    Habit { strip: |name| name.strip_suffix("(S)"), marks: Marks::START, what: "(S) at a name was read as the start" },
    Habit {
        strip: |name| name.strip_suffix("(F)"),
        marks: Marks::ACCEPTING,
        what: "(F) at a name was read as accepting",
    },
    Habit {
        strip: |name| name.strip_prefix('(')?.strip_suffix(')').filter(|inside| !inside.contains(',')),
        marks: Marks::ACCEPTING,
        what: "Brackets around a name were read as accepting",
    },
];

/// Rewrites the marks of other habits as ours, and says which it found.
pub(super) fn translate_habits(body: &mut [Row], name_column: usize) -> Vec<String> {
    let names = || body.iter().map(|row| row.get(name_column));
    if !names().any(|name| HABITS.iter().any(|habit| (habit.strip)(name).is_some())) {
        return Vec::new();
    }
    let present = Marks::among(body.iter().flat_map(|row| &row.cells));
    let others = body.iter().flat_map(|row| row.cells.iter().enumerate().filter(|(column, _)| *column != name_column));
    let used: HashSet<String> = others.flat_map(|(_, text)| cell::members(text)).collect();
    let mut notices = Vec::new();
    for habit in
        HABITS.iter().filter(|habit| !(habit.marks.start && present.start) && (habit.marks.start || !present.accepting))
    {
        let mut is_found = false;
        for name in body.iter_mut().filter_map(|row| row.cells.get_mut(name_column)) {
            let (marks, written) = Marks::split(name);
            if let Some(bare) = (habit.strip)(written).map(str::trim).filter(|bare| {
                !bare.is_empty() && !used.contains(written) && !bare.chars().all(|c| c == '?')
                    || written.starts_with("? ")
            }) {
                *name = format!("{}{bare}", marks.or(habit.marks).signs());
                is_found = true;
            }
        }
        notices.extend(is_found.then(|| format!("{}.", habit.what)));
    }
    notices
}

/// The marks of each row, from its own cells.
pub(super) fn of_rows(body: &[Row], columns: &[Column]) -> Vec<Marks> {
    let of_row = |row: &Row, worded: bool| {
        let of_cell = |(place, column): (usize, &Column)| match column {
            Column::Remarks if worded => Marks::of_words(row.get(place)),
            Column::Flag(flag) if !worded => (yes_or_no(row.get(place)) == Some(true)).then_some(*flag),
            Column::Marks | Column::Name if !worded => Some(Marks::split(row.get(place)).0),
            _ => None,
        };
        columns.iter().enumerate().filter_map(of_cell).fold(Marks::default(), Marks::or)
    };
    let mut marks: Vec<Marks> = body.iter().map(|row| of_row(row, false)).collect();
    let present = marks.iter().copied().fold(Marks::default(), Marks::or);
    for (own, row) in marks.iter_mut().zip(body) {
        let worded = of_row(row, true);
        *own =
            own.or(Marks { start: worded.start && !present.start, accepting: worded.accepting && !present.accepting });
    }
    marks
}

/// Adds what the lines around the table say. Prose counts only for a kind of mark that the table lacks.
pub(super) fn add_facts(
    marks: &mut [Marks],
    names: &RowNames,
    own: Vec<(usize, Fact)>,
    prose: Vec<(usize, Fact)>,
) -> Result<(), Fault> {
    for (facts, is_prose) in [(own, false), (prose, true)] {
        let present = marks.iter().copied().fold(Marks::default(), Marks::or);
        let mut listing = Listing { facts, is_list: true };
        listing.settle();
        for (line, fact) in listing.facts {
            let (text, mark) = match &fact {
                Fact::Start(text) if !(is_prose && present.start) => (text, Marks::START),
                Fact::StartVariable(name) if !present.start && names.find(name).is_some() => (name, Marks::START),
                Fact::Accepting(text) if !(is_prose && present.accepting) => (text, Marks::ACCEPTING),
                _ => continue,
            };
            let states = names.in_cell(text).map_err(|name| {
                Fault::on_line(line, format!("the state {} does not exist: it has no row", cited(&name)))
            })?;
            for state in states {
                marks[state] = marks[state].or(mark);
            }
        }
    }
    Ok(())
}
