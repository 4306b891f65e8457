//! From rows of cells to a machine, however people arrange them.

use super::columns::{self, Column, SAMPLE};
use super::marks::{self, LOST_IN_SAVING};
use super::names::RowNames;
use super::row::Row;
use super::{CORNER, edges, footer, header, older};
use crate::automaton::{Alphabet, Budget, EPSILON, Names, Nfa, State, Symbols, Transition};
use crate::diagram::Machine;
use crate::diagram::cell::Marks;
use crate::format::definition::fact::{self, Fact};
use crate::format::{Fault, Opened};
use crate::notation::{Empty, is_borrowed, is_epsilon};
use crate::text::{cited, listed, lone_char};

/// The machine in the rows, or `None` if they are no transition table. `prose` is the numbered lines around them.
pub(in crate::format) fn read_rows<'a>(
    mut rows: Vec<Row>,
    prose: impl Iterator<Item = (usize, &'a str)>,
) -> Option<Result<Opened, Fault>> {
    const MOST_PROSE: usize = 200;
    rows.retain(|row| row.reach() > 0);
    let prose = prose
        .filter(|(_, text)| {
            !text.trim().is_empty() && !footer::is_legend(&text.trim().trim_start_matches("* ").replace("**", ""))
        })
        .take(MOST_PROSE);
    let prose: Vec<(usize, Fact)> = prose
        .flat_map(|(line, text)| {
            fact::line(text.trim().trim_start_matches("* "))
                .unwrap_or_default()
                .into_iter()
                .map(move |fact| (line, fact))
        })
        .collect();
    if let Some(opened) = edges::machine(&rows, &prose) {
        return Some(opened);
    }
    // A definition's lines may stand above the table.
    let is_fact = |row: &Row| row.get(row.margin()).contains([':', '=']) && !footer::facts(row).is_empty();
    let preface: Vec<Row> = rows.drain(..rows.iter().take_while(|row| is_fact(row)).count()).collect();
    let (titles, header, body) = header::split(rows)?;
    let (mut header, mut body) = upright(header, body);
    let changed_headings = older::keep_headings(&mut header, &body);
    let name_column = columns::name_column(&header, &body)?;
    let mut footer = footer::take(&mut body, name_column);
    footer.facts.extend(
        preface
            .iter()
            .chain(titles.iter().filter(|row| is_fact(row)))
            .flat_map(|row| footer::facts(row).into_iter().map(|fact| (row.line, fact))),
    );
    let mut notices = marks::translate_habits(&mut body, name_column);
    notices.extend(changed_headings);
    if !footer.unread.is_empty() {
        notices.push(format!(
            "These lines are no states, and were left out: {}.",
            listed(footer.unread.iter().map(usize::to_string), 8)
        ));
    }
    let table = Table { names: RowNames::of(&body, name_column), header, body, name_column };
    table.is_one().then(|| table.machine(footer.facts, prose, notices))
}

/// Some books put the states across the top and the symbols down the side.
fn upright(header: Row, body: Vec<Row>) -> (Row, Vec<Row>) {
    if body.len() > SAMPLE
        || header.len() > SAMPLE
        || header.get(0) == CORNER
        || header.cells.iter().skip(1).any(|text| header::heads_states(text))
        || body.iter().any(|row| Marks::split(row.get(0)).0.start)
    {
        return (header, body);
    }
    let cells = || body.iter().flat_map(|row| row.cells.iter().skip(1).map(String::as_str));
    let across = RowNames::listing(header.cells.iter().skip(1).map(|text| Marks::split(text).1.to_owned()).collect());
    let (good, bad) = across.tally(cells());
    if good == 0 || bad > 0 || RowNames::of(&body, 0).tally(cells()).1 == 0 || body.iter().any(Row::has_marks) {
        return (header, body);
    }
    let column = |place: usize| {
        Row::new(header.line, std::iter::once(&header).chain(&body).map(|row| row.get(place).to_owned()))
    };
    (column(0), (1..header.reach()).map(column).collect())
}

struct Table {
    header: Row,
    body: Vec<Row>,
    name_column: usize,
    names: RowNames,
}

impl Table {
    /// Other tables, and prose with commas, have cells that name no rows.
    fn is_one(&self) -> bool {
        let sample = &self.body[..self.body.len().min(SAMPLE)];
        let tally = |column: usize| self.names.tally(sample.iter().map(|row| row.get(column)));
        let columns = (0..self.header.reach().min(SAMPLE)).filter(|&column| column != self.name_column);
        let tallies: Vec<(usize, usize)> = columns.map(tally).collect();
        let has_start =
            sample.iter().any(|row| row.cells.iter().take(self.name_column + 1).any(|text| Marks::split(text).0.start));
        let has_symbol =
            self.header.cells.iter().skip(self.name_column + 1).any(|heading| lone_char(heading).is_some());
        let corner = self.header.get(self.name_column);
        tallies.iter().any(|&(good, bad)| good > bad)
            || (has_symbol && (has_start || header::heads_states(corner)))
            || (corner == CORNER && tallies.iter().all(|tally| tally.1 == 0))
    }

    fn check_rows(&self, columns: &[Column]) -> Result<(), Fault> {
        for (number, (row, name)) in self.body.iter().zip(&self.names.names).enumerate() {
            // A remark may follow the last cell.
            if row.reach() > columns.len()
                && (columns.len()..row.reach())
                    .any(|column| self.names.in_cell(row.get(column)).is_ok_and(|states| !states.is_empty()))
            {
                return Err(row.fault(
                    columns.len(),
                    "this row has more cells than the header; put a list of states in braces or quotation marks".into(),
                ));
            }
            if Marks::split(row.get(self.name_column)).1.is_empty() {
                return Err(row.fault(self.name_column, "this row has no state name".into()));
            }
            if self.names.exactly(name) != Some(State::new(number)) {
                let cause = if name.contains('?') { format!("; ? is perhaps {LOST_IN_SAVING}") } else { String::new() };
                return Err(Fault::on_line(
                    row.line,
                    format!("the state {} has a second row here{cause}", cited(name)),
                ));
            }
        }
        Ok(())
    }

    /// Why a cell's state has no row.
    fn unknown_state(&self, name: &str) -> String {
        match name.split_once('/') {
            Some((state, _)) if self.names.find(state.trim()).is_some() => {
                format!(
                    "{} has an output: this is a Mealy machine, and Statecraft opens only finite automata",
                    cited(name)
                )
            }
            _ if name.starts_with('(') && [",L)", ",R)"].iter().any(|end| name.replace(' ', "").ends_with(end)) => {
                format!(
                    "{} moves a head: this is a Turing machine, and Statecraft opens only finite automata",
                    cited(name)
                )
            }
            _ if name.contains('?') => format!("{} names no state; ? is perhaps {LOST_IN_SAVING}", cited(name)),
            _ => format!("the state {} does not exist: it has no row", cited(name)),
        }
    }

    fn transitions(
        &self,
        columns: &[(usize, &Vec<String>)],
        alphabet: &Alphabet,
        notices: &mut Vec<String>,
    ) -> Result<Vec<Transition>, Fault> {
        let (mut transitions, mut has_lost_cells, budget) = (Vec::new(), false, Budget::default());
        for (from, row) in State::up_to(self.body.len()).zip(&self.body) {
            for &(place, symbols) in columns.iter().take_while(|(place, _)| *place < row.len()) {
                let targets = match self.names.in_cell(row.get(place)) {
                    Ok(targets) => targets,
                    Err(_) if matches!(row.get(place), "?" | "???") => {
                        has_lost_cells = true;
                        continue;
                    }
                    Err(name) => return Err(row.fault(place, self.unknown_state(&name))),
                };
                for to in targets {
                    transitions.extend(symbols.iter().map(|text| Transition {
                        from,
                        symbol: alphabet.find(text).unwrap_or(EPSILON),
                        to,
                    }));
                }
                budget.check_machine(0, transitions.len()).map_err(|refusal| row.fault(place, refusal.to_string()))?;
            }
        }
        notices.extend(
            has_lost_cells.then(|| format!("A cell with ? was read as empty: it is probably {LOST_IN_SAVING}.")),
        );
        Ok(transitions)
    }

    /// What was guessed about the columns, a sentence each.
    fn column_notices(&self, columns: &[Column]) -> Vec<String> {
        let notice = |(place, column): (usize, &Column)| {
            let (heading, mut cells) = (self.header.get(place), self.body.iter().map(|row| row.get(place)));
            let said = match column {
                Column::Flag(_) if cells.any(|text| self.names.exactly(text).is_some()) => {
                    "was read as yes and no. If it is a symbol, put quotation marks around it"
                }
                Column::Remarks
                    if !cells
                        .all(|text| Marks::of_words(text).is_some() || columns::yes_or_no(text) == Some(false)) =>
                {
                    "holds no transitions, and was left out"
                }
                Column::Symbols(_) if is_epsilon(heading) && lone_char(heading).is_some_and(is_borrowed) => {
                    "was read as ε"
                }
                Column::Symbols(_) if heading == "?" => {
                    "was read as a symbol. If it was ε, the file was saved in an encoding without that letter"
                }
                Column::Symbols(symbols)
                    if self.header.get(0) != CORNER
                        && symbols.iter().any(|symbol| lone_char(symbol).is_none() && !symbol.is_empty()) =>
                {
                    "is one symbol, so words have spaces between their symbols"
                }
                Column::Symbols(_)
                    if matches!(heading, "e" | "E" | "^" | "€")
                        && place + 1 == columns.len()
                        && place > 1
                        && !matches!(self.header.get(place - 1), "d" | "D") =>
                {
                    "was read as a symbol. For empty moves write ε"
                }
                _ => return None,
            };
            Some(format!("The column {} {said}.", cited(heading)))
        };
        columns.iter().enumerate().filter_map(notice).take(4).collect()
    }

    fn machine(
        self,
        facts: Vec<(usize, Fact)>,
        prose: Vec<(usize, Fact)>,
        mut notices: Vec<String>,
    ) -> Result<Opened, Fault> {
        let lost_heading = self
            .header
            .cells
            .iter()
            .skip(self.name_column + 1)
            .position(|heading| matches!(&**heading, "?" | "??" | "???"));
        if let Some(place) = lost_heading.filter(|_| notices.iter().any(|notice| notice.starts_with('?'))) {
            let cause = "this heading was ε or another letter that Windows PowerShell or Excel turned into ?, as it did with →; \
                         save the table as UTF-8, or write it with -o instead of > or |";
            return Err(self.header.fault(self.name_column + 1 + place, cause.into()));
        }
        let columns = columns::classify(&self.header, &self.body, self.name_column, &self.names)?;
        self.check_rows(&columns)?;
        let mut marks = marks::of_rows(&self.body, &columns);
        marks::add_facts(&mut marks, &self.names, facts, prose)?;

        let symbol_columns: Vec<(usize, &Vec<String>)> = columns
            .iter()
            .enumerate()
            .filter_map(
                |(place, column)| if let Column::Symbols(symbols) = column { Some((place, symbols)) } else { None },
            )
            .collect();
        let symbols = || symbol_columns.iter().flat_map(|(_, symbols)| *symbols).filter(|symbol| !symbol.is_empty());
        let mut alphabet = Alphabet::new(symbols(), Symbols::Characters);
        let empty_column = symbol_columns.iter().find(|(_, symbols)| symbols.iter().any(String::is_empty));
        alphabet.empty = empty_column.map(|(place, _)| Empty::of(self.header.get(*place))).unwrap_or_default();
        let transitions = self.transitions(&symbol_columns, &alphabet, &mut notices)?;

        let needed = symbol_columns.last().map_or(0, |(place, _)| place + 1);
        if let Some(row) = self.body.iter().find(|row| row.len() < needed) {
            notices.push(format!(
                "The row on line {} has fewer cells than the header; the rest were taken as empty.",
                row.line
            ));
        }
        if let Some(row) = self.body.iter().find(|row| row.reach() > columns.len()) {
            notices.push(format!("What follows the last column, as on line {}, was left out.", row.line));
        }
        if let Some(name) = self.names.names.iter().find(|name| {
            name.contains(' ') && (name.contains(['=', ':']) || header::has_word(name, "start initial final accepting"))
        }) {
            notices.push(format!("{} was read as a state, though it looks like a legend.", cited(name)));
        }
        notices.extend(self.column_notices(&columns));
        notices.extend(
            (symbols().count() > alphabet.len())
                .then(|| "A symbol heads more than one column; their cells were joined.".into()),
        );

        let starts =
            State::up_to(marks.len()).zip(&marks).filter(|(_, marks)| marks.start).map(|(state, _)| state).collect();
        let accepting = marks.iter().map(|marks| marks.accepting).collect();
        let nfa = Nfa::new(alphabet, Names::listed(self.names.names), starts, accepting, &transitions);
        Ok(Opened {
            marks_hint: Some(["Write → or -> before its name.", "Write * before its name."]),
            ..Opened::new(Machine::Bare(nfa), notices)
        })
    }
}
