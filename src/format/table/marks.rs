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

pub(super) const LOST_ARROW: &str =
    "? before a name was read as →, which Windows PowerShell and Excel's plain CSV turn into that.";

/// A habit that is a mark only where the usual one is missing, and the cells name the state without it.
struct Habit {
    strip: fn(&str) -> Option<&str>,
    marks: Marks,
    notice: &'static str,
}

const HABITS: [Habit; 7] = [
    Habit {
        strip: |name| name.strip_prefix("???").or(name.strip_prefix('?')),
        marks: Marks::START,
        notice: LOST_ARROW,
    },
    Habit {
        strip: |name| name.strip_prefix('±').or(name.strip_suffix('±')),
        marks: Marks { start: true, accepting: true },
        notice: "± at a name was read as start and accepting.",
    },
    Habit {
        strip: |name| name.strip_prefix('-').or(name.strip_suffix('-')),
        marks: Marks::START,
        notice: "- at a name was read as the start.",
    },
    Habit {
        strip: |name| name.strip_prefix('+').or(name.strip_suffix('+')),
        marks: Marks::ACCEPTING,
        notice: "+ at a name was read as accepting.",
    },
    Habit {
        strip: |name| name.strip_suffix("(S)"),
        marks: Marks::START,
        notice: "(S) at a name was read as the start.",
    },
    Habit {
        strip: |name| name.strip_suffix("(F)"),
        marks: Marks::ACCEPTING,
        notice: "(F) at a name was read as accepting.",
    },
    Habit {
        strip: |name| name.strip_prefix('(')?.strip_suffix(')').filter(|inside| !inside.contains(',')),
        marks: Marks::ACCEPTING,
        notice: "Brackets around a name were read as accepting.",
    },
];

/// Rewrites the marks of other habits as ours, and says which it found.
pub(super) fn translate_habits(body: &mut [Row], name_column: usize) -> Vec<String> {
    let names = || body.iter().map(|row| row.get(name_column));
    if !names().any(|name| HABITS.iter().any(|habit| (habit.strip)(name).is_some())) {
        return Vec::new();
    }
    let present = Marks::among(body.iter().flat_map(|row| &row.cells));
    let used: HashSet<String> = body.iter().flat_map(|row| row.all_but(name_column)).flat_map(cell::members).collect();
    let mut notices = Vec::new();
    for habit in &HABITS {
        let has_usual_mark = if habit.marks.start { present.start } else { present.accepting };
        if has_usual_mark {
            continue;
        }
        let mut is_found = false;
        for name in body.iter_mut().filter_map(|row| row.cells.get_mut(name_column)) {
            let (marks, written) = Marks::split(name);
            let Some(bare) = (habit.strip)(written).map(str::trim) else { continue };
            let is_a_name = !bare.chars().all(|c| c == '?');
            if (is_a_name && !used.contains(written)) || written.starts_with("? ") {
                *name = format!("{}{bare}", marks.or(habit.marks).signs());
                is_found = true;
            }
        }
        if is_found {
            notices.push(habit.notice.into());
        }
    }
    notices
}

/// The marks of each row, from its own cells. Words among the remarks count only for a kind that no row has otherwise.
pub(super) fn of_rows(body: &[Row], columns: &[Column]) -> Vec<Marks> {
    let mut marks = vec![Marks::default(); body.len()];
    let mut in_words = marks.clone();
    for (number, row) in body.iter().enumerate() {
        for (place, column) in columns.iter().enumerate() {
            let text = row.get(place);
            match column {
                Column::Marks | Column::Name => marks[number] = marks[number].or(Marks::split(text).0),
                Column::Flag(flag) if yes_or_no(text) == Some(true) => marks[number] = marks[number].or(*flag),
                Column::Remarks => in_words[number] = in_words[number].or(Marks::of_words(text).unwrap_or_default()),
                Column::Flag(_) | Column::Symbols(_) => {}
            }
        }
    }
    let present = marks.iter().copied().fold(Marks::default(), Marks::or);
    for (own, in_words) in marks.iter_mut().zip(in_words) {
        own.start |= in_words.start && !present.start;
        own.accepting |= in_words.accepting && !present.accepting;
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
        listing.resolve_variables();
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
