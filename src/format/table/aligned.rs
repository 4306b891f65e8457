//! Tables whose columns are lined up with spaces, as typed in a mail or copied from a PDF.

use unicode_width::UnicodeWidthStr;

use super::footer::is_legend;
use super::header::heads_states;
use super::row::{BARS, Row, is_rule};
use crate::diagram::cell::{self, Marks};
use crate::format::definition::fact;
use crate::format::{Fault, Opened};

const LONGEST_MARK: usize = 40;

#[derive(Clone)]
struct Cell {
    text: String,
    /// In columns of the screen.
    start: usize,
    end: usize,
}

impl Cell {
    fn gap_to(&self, other: &Self) -> usize {
        other.start.saturating_sub(self.end).max(self.start.saturating_sub(other.end))
    }
}

/// What separates two cells.
#[derive(Clone, Copy, PartialEq)]
enum Separator {
    AnySpace,
    /// Two spaces or a tab, which lets a cell hold several words.
    WideSpace,
}

struct Line {
    number: usize,
    cells: Vec<Cell>,
}

impl Line {
    /// Words are one cell where a set is open, a comma or a mark joins them, or no separator stands between them.
    fn of(number: usize, text: &str, separator: Separator) -> Self {
        let is_mark = |text: &str| text.len() < LONGEST_MARK && Marks::split(text).1.is_empty();
        let mut cells: Vec<Cell> = Vec::new();
        let mut column = 0;
        let mut follows_one_space = false;
        let mut open_brackets = 0;
        for piece in text.replace(BARS, "\t").replace('\u{a0}', " ").split_inclusive([' ', '\t']) {
            let word = piece.trim();
            let (start, end) = (column, column + word.width());
            column = end + 1;
            if word.is_empty() {
                follows_one_space = false;
                continue;
            }
            let joins = |last: &Cell| {
                let is_mark_in_brackets = word.starts_with('(') && is_mark(word);
                open_brackets > 0
                    || last.text.ends_with(',')
                    || is_mark(&last.text)
                    || (follows_one_space && (separator == Separator::WideSpace || is_mark_in_brackets))
            };
            match cells.last_mut() {
                Some(last) if joins(last) => {
                    last.text.extend([" ", word]);
                    last.end = end;
                }
                _ => cells.push(Cell { text: word.to_owned(), start, end }),
            }
            open_brackets = super::open_brackets_after(open_brackets, word);
            follows_one_space = !piece.ends_with('\t');
        }
        Self { number, cells }
    }

    fn is_marked(&self) -> bool {
        let (marks, name) = Marks::split(&self.cells[0].text);
        let has_other_habit =
            name.starts_with('?') || (name.len() > 1 && (name.starts_with('-') || name.ends_with('-')));
        marks != Marks::default() || (has_other_habit && self.cells.len() > 1)
    }

    /// Each cell goes under the nearest heading, unless there is one for each.
    fn under(self, headings: &[Cell]) -> Row {
        let mut texts = vec![String::new(); headings.len()];
        if self.cells.len() == headings.len() {
            return Row::new(self.number, self.cells.into_iter().map(|cell| cell.text));
        }
        for (place, cell) in self.cells.into_iter().enumerate() {
            let distance = |heading: &Cell| (cell.gap_to(heading), heading.start.abs_diff(cell.start));
            let nearest = (1..headings.len()).min_by_key(|&column| distance(&headings[column]));
            let column = if place == 0 { 0 } else { nearest.unwrap_or(0) };
            // Two cells for one column leave the row too long, which is reported.
            match texts.get_mut(column).filter(|text| text.is_empty()) {
                Some(text) => *text = cell.text,
                None => texts.push(cell.text),
            }
        }
        Row::new(self.number, texts.into_iter())
    }
}

/// The line above the first row. The rows reach up from the first marked one for as long as they name states.
fn header_place(lines: &[Line]) -> Option<usize> {
    let mut first = lines.iter().position(Line::is_marked).unwrap_or(lines.len().checked_sub(1)?);
    let names: hashbrown::HashSet<&str> = lines.iter().map(|line| Marks::split(&line.cells[0].text).1).collect();
    let indent = lines[first].cells.get(1).map_or(usize::MAX, |second| second.start);
    let is_row = |line: &Line| {
        let names_states = |cell: &Cell| cell::members(&cell.text).iter().all(|name| names.contains(name.as_str()));
        line.cells[0].start < indent && !heads_states(&line.cells[0].text) && line.cells[1..].iter().all(names_states)
    };
    while first > 1 && is_row(&lines[first - 1]) {
        first -= 1;
    }
    first.checked_sub(1)
}

fn read_with(text: &[(usize, &str)], separator: Separator) -> Option<Result<Opened, Fault>> {
    const MOST_COLUMNS: usize = 2000;
    let is_prose = |line: &str| {
        line.contains([':', '=']) && (is_legend(line.trim()) || fact::line(line).is_ok_and(|facts| !facts.is_empty()))
    };
    let (prose, table): (Vec<_>, Vec<_>) =
        text.iter().copied().filter(|(_, line)| !is_rule(line)).partition(|(_, line)| is_prose(line));
    let mut lines: Vec<Line> = table.iter().map(|&(number, line)| Line::of(number, line, separator)).collect();
    lines.retain(|line| !line.cells.is_empty());
    let body = lines.split_off(header_place(&lines)? + 1);
    let mut header = lines.pop()?;
    if header.cells.len() > MOST_COLUMNS || header.cells.len() * body.len() > super::MOST_CELLS {
        return None;
    }
    // The header may leave the corner above the names blank.
    let names_end = body.iter().filter(|line| line.cells.len() > 1).map(|line| line.cells[0].end).min()?;
    let is_short = body[0].cells.len() > header.cells.len();
    if !heads_states(&header.cells[0].text) && (is_short || header.cells[0].start >= names_end) {
        header.cells.insert(0, Cell { text: String::new(), start: 0, end: 0 });
    }
    let headings = header.cells.clone();
    let row = |line: Line| {
        let whole = line.cells.iter().map(|cell| &*cell.text).collect::<Vec<_>>().join(" ");
        let is_sentence = is_legend(&whole) || (line.cells.len() > headings.len() + 1 && !line.is_marked());
        if is_sentence { Row::new(line.number, std::iter::once(whole)) } else { line.under(&headings) }
    };
    let rows = std::iter::once(header.under(&headings)).chain(body.into_iter().map(row)).collect();
    super::read_rows(rows, prose.into_iter())
}

/// `None` if the numbered lines are no such table. Cells with spaces in them need two spaces between the columns.
pub(super) fn read(text: &[(usize, &str)]) -> Option<Result<Opened, Fault>> {
    let is_clean =
        |found: &Option<Result<Opened, Fault>>| matches!(found, Some(Ok(opened)) if opened.notices.is_empty());
    let narrow = read_with(text, Separator::AnySpace);
    if is_clean(&narrow) {
        return narrow;
    }
    let wide = read_with(text, Separator::WideSpace);
    let is_spaced_widely = || text.iter().all(|(_, line)| line.trim().is_empty() || line.trim().contains("  "));
    let is_wide_better =
        matches!(wide, Some(Ok(_))) && (is_clean(&wide) || !matches!(narrow, Some(Ok(_))) || is_spaced_widely());
    if is_wide_better { wide } else { narrow.or(wide) }
}
