//! Transition tables, and the table of ε-closures.

mod aligned;
mod columns;
pub(crate) mod delimited;
mod edges;
mod footer;
mod header;
pub(super) mod markdown;
mod marks;
mod names;
mod older;
mod read;
mod row;
pub(super) mod ruled;
pub(super) mod workbook;

use hashbrown::HashSet;

pub(super) use self::read::read_rows;
pub(super) use self::row::{BARS, Row};
use super::{Fault, Opened};
use crate::automaton::{Budget, EPSILON, Nfa, Refusal, State, Stepper, Symbol};
use crate::diagram::{cell, label};
use crate::figure::grid::Grid;
use crate::notation::{listing_order, natural_order};

/// The corner of the tables that we write.
const CORNER: &str = "state";
pub(super) const MOST_CELLS: usize = 30_000_000;

fn too_many_cells() -> Fault {
    Fault::new("the table passes the limit of 30,000,000 cells")
}

fn cut_off(line: usize) -> Fault {
    Fault::on_line(line, "the last row stops short; is the file cut off?")
}

/// How many brackets are open after this text, given how many were before it.
fn open_brackets_after(open: usize, text: &str) -> usize {
    (open + text.matches(['{', '(']).count()).saturating_sub(text.matches(['}', ')']).count())
}

/// Whether the text begins as the CSV and TSV that we write.
pub(super) fn is_like_ours(text: &str) -> bool {
    text.strip_prefix(CORNER).is_some_and(|rest| rest.starts_with([',', '\t']))
}

/// Judged by what could part two cells, before any is made.
pub(super) fn has_too_many_cells(text: &[u8]) -> bool {
    text.iter().filter(|byte| b",;\t|\n".contains(byte)).count() > MOST_CELLS
}

/// The table in a text without rules, if it holds one.
pub(super) fn read_plain(text: &str) -> Option<Result<Opened, Fault>> {
    if has_too_many_cells(text.as_bytes()) {
        return Some(Err(too_many_cells()));
    }
    if let Some(opened @ Ok(_)) = edges::spaced(text) {
        return Some(opened);
    }
    let delimited = delimited::read(text);
    if matches!(delimited, Some(Ok(_))) {
        return delimited;
    }
    // The commas of sets can make a table that is lined up look like CSV.
    let aligned = aligned::read(&(1..).zip(text.lines()).collect::<Vec<_>>());
    let has_semicolons = |opened: &Opened| opened.machine.meaning().nfa.symbols().any(|symbol| symbol.contains(';'));
    match &aligned {
        Some(Ok(opened)) if !has_semicolons(opened) => aligned,
        _ => delimited.or(aligned),
    }
}

/// A state's name with its marks: `→ * q0`.
pub(crate) fn row_name(name: &str, start: bool, accepting: bool) -> String {
    cell::Marks { start, accepting }.signs() + &cell::name(name)
}

/// A column for each symbol, and one for ε if it is needed.
pub(crate) fn columns(nfa: &Nfa) -> Vec<Symbol> {
    nfa.alphabet.all().chain(nfa.has_empty_moves().then_some(EPSILON)).collect()
}

pub(crate) fn heading(nfa: &Nfa, symbol: Symbol) -> String {
    let could_be_flag = |text: &str| {
        let flag = header::flag_of(text);
        (flag.start && nfa.starts.is_empty()) || (flag.accepting && nfa.accepting_states().next().is_none())
    };
    match nfa.alphabet.text(symbol) {
        text if symbol == EPSILON => text.into(),
        text if could_be_flag(text) || header::is_more_than_a_symbol(text) => crate::text::quote(text),
        text => label::literal(&[text], crate::automaton::Symbols::Named),
    }
}

/// Roughly what a row takes, as cells and again as the text of a file.
fn bytes(row: &[String]) -> usize {
    row.iter().map(|text| 56 + 2 * text.len()).sum()
}

pub(crate) fn transitions(nfa: &Nfa, budget: &Budget) -> Result<Grid, Refusal> {
    let columns = columns(nfa);
    let deterministic = nfa.is_deterministic();
    budget.check(0, nfa.state_count() * (columns.len() + 1) * 56)?;
    let names: Vec<String> = nfa.names.first(nfa.state_count()).collect();
    let is_set_like = |name: &&str| *name == "∅" || (!deterministic && name.starts_with('{'));
    let set_like: HashSet<&str> = names.iter().map(String::as_str).filter(is_set_like).collect();
    let mut header = vec![CORNER.to_owned()];
    header.extend(columns.iter().map(|&symbol| heading(nfa, symbol)));
    let mut rows = vec![header];
    let mut total = 0;
    for state in listing_order(&names).into_iter().map(State::new) {
        let cell = |&symbol: &Symbol| {
            let mut targets: Vec<String> = nfa.targets(state, symbol).map(|to| names[to].clone()).collect();
            targets.sort_by(|a, b| natural_order(a, b));
            cell::write(&targets, deterministic, |name| set_like.contains(name))
        };
        let name = row_name(&names[state], nfa.is_start(state), nfa.is_accepting(state));
        let row: Vec<String> = std::iter::once(name).chain(columns.iter().map(cell)).collect();
        total += bytes(&row);
        budget.check(0, total)?;
        rows.push(row);
    }
    Ok(Grid { rows, marked: true })
}

/// The closures of the first `count` states. Together they can hold the square of that, so there is a limit.
pub(crate) fn closures(nfa: &Nfa, count: usize, budget: &Budget) -> Result<Grid, Refusal> {
    const MOST_MEMBERS: usize = 20_000_000;
    let mut stepper = Stepper::new(nfa);
    let mut sets = Vec::new();
    let mut members = 0;
    for state in State::up_to(count) {
        budget.proceed()?;
        sets.push(stepper.closure(&[state]));
        members += sets[state].len();
        if members > MOST_MEMBERS {
            return Err(Refusal::size("the table of closures", MOST_MEMBERS, "entries"));
        }
    }
    let names: Vec<String> = nfa.names.first(count).collect();
    let mut rows = vec![vec![CORNER.into(), format!("{}-closure", nfa.alphabet.empty.letter())]];
    for place in listing_order(&names) {
        rows.push(vec![crate::text::printable(&names[place]), nfa.names.set(&sets[place])]);
    }
    Ok(Grid { rows, marked: false })
}
