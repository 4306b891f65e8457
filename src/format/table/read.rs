//! From rows of cells to a machine, however people arrange them.

use super::columns::{self, Column, SAMPLE};
use super::marks::{self, LOST_ARROW, LOST_IN_SAVING};
use super::names::{RowNames, Tally};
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
    rows.retain(|row| row.filled_len() > 0);
    let prose = facts_in_prose(prose);
    if let Some(opened) = edges::machine(&rows, &prose) {
        return Some(opened);
    }
    // A definition's lines may stand above the table.
    let is_fact = |row: &Row| row.first_text().contains([':', '=']) && !footer::facts(row).is_empty();
    let preface: Vec<Row> = rows.drain(..rows.iter().take_while(|row| is_fact(row)).count()).collect();
    let (titles, header, body) = header::split(rows)?;
    let (mut header, mut body) = with_states_in_rows(header, body);
    let changed_headings = older::keep_headings(&mut header, &body);
    let name_column = columns::name_column(&header, &body)?;
    let mut footer = footer::take(&mut body, name_column);
    for row in preface.iter().chain(titles.iter().filter(|row| is_fact(row))) {
        footer.facts.extend(footer::numbered_facts(row));
    }
    let mut notices = marks::translate_habits(&mut body, name_column);
    notices.extend(changed_headings);
    if !footer.unread.is_empty() {
        notices.push(format!(
            "These lines are no states, and were left out: {}.",
            listed(footer.unread.iter().map(usize::to_string), 8)
        ));
    }
    let table = Table { names: RowNames::of(&body, name_column), header, body, name_column };
    table.is_transition_table().then(|| table.machine(footer.facts, prose, notices))
}

/// What the lines around a table say of its machine. Most say nothing, and that is no mistake.
fn facts_in_prose<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> Vec<(usize, Fact)> {
    const MOST_LINES: usize = 200;
    let without_bullets = lines.map(|(line, text)| (line, text.trim().trim_start_matches("* ")));
    let sentences = without_bullets.filter(|(_, text)| !text.is_empty() && !footer::is_legend(&text.replace("**", "")));
    let mut facts = Vec::new();
    for (line, text) in sentences.take(MOST_LINES) {
        facts.extend(fact::line(text).unwrap_or_default().into_iter().map(|fact| (line, fact)));
    }
    facts
}

/// Some books put the states across the top and the symbols down the side.
fn with_states_in_rows(header: Row, body: Vec<Row>) -> (Row, Vec<Row>) {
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
    let tally = across.tally(cells());
    let cells_name_headings = tally.states > 0 && tally.others == 0;
    let cells_name_rows = || RowNames::of(&body, 0).tally(cells()).others == 0;
    if !cells_name_headings || cells_name_rows() || body.iter().any(Row::has_marks) {
        return (header, body);
    }
    let column = |place: usize| {
        Row::new(header.line, std::iter::once(&header).chain(&body).map(|row| row.get(place).to_owned()))
    };
    (column(0), (1..header.filled_len()).map(column).collect())
}

struct Table {
    header: Row,
    body: Vec<Row>,
    name_column: usize,
    names: RowNames,
}

impl Table {
    /// Other tables, and prose with commas, have cells that name no rows.
    fn is_transition_table(&self) -> bool {
        let sample = &self.body[..self.body.len().min(SAMPLE)];
        let tally = |column: usize| self.names.tally(sample.iter().map(|row| row.get(column)));
        let columns = (0..self.header.filled_len().min(SAMPLE)).filter(|&column| column != self.name_column);
        let tallies: Vec<Tally> = columns.map(tally).collect();
        let has_start =
            sample.iter().any(|row| row.cells.iter().take(self.name_column + 1).any(|text| Marks::split(text).0.start));
        let has_symbol =
            self.header.cells.iter().skip(self.name_column + 1).any(|heading| lone_char(heading).is_some());
        let corner = self.header.get(self.name_column);
        tallies.iter().any(|tally| tally.states > tally.others)
            || (has_symbol && (has_start || header::heads_states(corner)))
            || (corner == CORNER && tallies.iter().all(|tally| tally.others == 0))
    }

    fn check_rows(&self, columns: &[Column]) -> Result<(), Fault> {
        for (number, (row, name)) in self.body.iter().zip(&self.names.names).enumerate() {
            // A remark may follow the last cell.
            let names_states = |column| self.names.in_cell(row.get(column)).is_ok_and(|states| !states.is_empty());
            if (columns.len()..row.filled_len()).any(names_states) {
                let cause =
                    "this row has more cells than the header; put a list of states in braces or quotation marks";
                return Err(row.fault(columns.len(), cause));
            }
            if Marks::split(row.get(self.name_column)).1.is_empty() {
                return Err(row.fault(self.name_column, "this row has no state name"));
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
        const ONLY_AUTOMATA: &str = "and Statecraft opens only finite automata";
        let has_output = name.split_once('/').is_some_and(|(state, _)| self.names.find(state.trim()).is_some());
        let moves_head = name.starts_with('(') && [",L)", ",R)"].iter().any(|end| name.replace(' ', "").ends_with(end));
        let cited = cited(name);
        if has_output {
            format!("{cited} has an output: this is a Mealy machine, {ONLY_AUTOMATA}")
        } else if moves_head {
            format!("{cited} moves a head: this is a Turing machine, {ONLY_AUTOMATA}")
        } else if name.contains('?') {
            format!("{cited} names no state; ? is perhaps {LOST_IN_SAVING}")
        } else {
            format!("the state {cited} does not exist: it has no row")
        }
    }

    fn transitions(
        &self,
        columns: &[(usize, &Vec<String>)],
        alphabet: &Alphabet,
        notices: &mut Vec<String>,
    ) -> Result<Vec<Transition>, Fault> {
        let budget = Budget::default();
        let mut transitions = Vec::new();
        let mut has_lost_cells = false;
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
                    for text in symbols {
                        transitions.push(Transition { from, symbol: alphabet.find(text).unwrap_or(EPSILON), to });
                    }
                }
                budget.check_machine(0, transitions.len()).map_err(|refusal| row.fault(place, refusal.to_string()))?;
            }
        }
        if has_lost_cells {
            notices.push(format!("A cell with ? was read as empty: it is probably {LOST_IN_SAVING}."));
        }
        Ok(transitions)
    }

    /// What was guessed about this column, as the rest of a sentence that begins with its heading.
    fn column_guess(&self, columns: &[Column], place: usize) -> Option<&'static str> {
        let heading = self.header.get(place);
        let mut cells = self.body.iter().map(|row| row.get(place));
        let says_only_marks = |text| Marks::of_words(text).is_some() || columns::yes_or_no(text) == Some(false);
        let is_name = |symbol: &String| symbol.chars().count() > 1;
        // A last column e is likely ε, unless it follows d.
        let is_like_epsilon = || {
            matches!(heading, "e" | "E" | "^" | "€")
                && place + 1 == columns.len()
                && place > 1
                && !matches!(self.header.get(place - 1), "d" | "D")
        };
        Some(match &columns[place] {
            Column::Flag(_) if cells.any(|text| self.names.exactly(text).is_some()) => {
                "was read as yes and no. If it is a symbol, put quotation marks around it"
            }
            Column::Remarks if !cells.all(says_only_marks) => "holds no transitions, and was left out",
            Column::Symbols(_) if is_epsilon(heading) && lone_char(heading).is_some_and(is_borrowed) => "was read as ε",
            Column::Symbols(_) if heading == "?" => {
                "was read as a symbol. If it was ε, the file was saved in an encoding without that letter"
            }
            Column::Symbols(symbols) if self.header.get(0) != CORNER && symbols.iter().any(is_name) => {
                "is one symbol, so words have spaces between their symbols"
            }
            Column::Symbols(_) if is_like_epsilon() => "was read as a symbol. For empty moves write ε",
            _ => return None,
        })
    }

    /// What was guessed about the rows and the columns, a sentence each.
    fn guesses(&self, columns: &[Column]) -> Vec<String> {
        const MOST_COLUMNS: usize = 4;
        let mut notices = Vec::new();
        let needed = columns.iter().rposition(|column| matches!(column, Column::Symbols(_))).map_or(0, |last| last + 1);
        if let Some(Row { line, .. }) = self.body.iter().find(|row| row.len() < needed) {
            notices
                .push(format!("The row on line {line} has fewer cells than the header; the rest were taken as empty."));
        }
        if let Some(Row { line, .. }) = self.body.iter().find(|row| row.filled_len() > columns.len()) {
            notices.push(format!("What follows the last column, as on line {line}, was left out."));
        }
        let is_like_a_legend = |name: &&String| {
            name.contains(' ') && (name.contains(['=', ':']) || header::has_word(name, "start initial final accepting"))
        };
        if let Some(name) = self.names.names.iter().find(is_like_a_legend) {
            notices.push(format!("{} was read as a state, though it looks like a legend.", cited(name)));
        }
        let column_notice = |place: usize| {
            let guess = self.column_guess(columns, place)?;
            Some(format!("The column {} {guess}.", cited(self.header.get(place))))
        };
        notices.extend((0..columns.len()).filter_map(column_notice).take(MOST_COLUMNS));
        notices
    }

    /// For a table whose → became ?. A heading ? is then a lost letter too, and no symbol.
    fn refuse_lost_heading(&self) -> Result<(), Fault> {
        const CAUSE: &str = "this heading was ε or another letter that Windows PowerShell or Excel turned into ?, as it \
                             did with →; save the table as UTF-8, or write it with -o instead of > or |";
        let is_lost = |&place: &usize| matches!(self.header.get(place), "?" | "??" | "???");
        match (self.name_column + 1..self.header.len()).find(is_lost) {
            Some(place) => Err(self.header.fault(place, CAUSE)),
            None => Ok(()),
        }
    }

    fn machine(
        self,
        facts: Vec<(usize, Fact)>,
        prose: Vec<(usize, Fact)>,
        mut notices: Vec<String>,
    ) -> Result<Opened, Fault> {
        if notices.iter().any(|notice| notice == LOST_ARROW) {
            self.refuse_lost_heading()?;
        }
        let columns = columns::classify(&self.header, &self.body, self.name_column, &self.names)?;
        self.check_rows(&columns)?;
        let mut marks = marks::of_rows(&self.body, &columns);
        marks::add_facts(&mut marks, &self.names, facts, prose)?;

        let mut symbol_columns = Vec::new();
        for (place, column) in columns.iter().enumerate() {
            if let Column::Symbols(symbols) = column {
                symbol_columns.push((place, symbols));
            }
        }
        let symbols = || symbol_columns.iter().flat_map(|(_, symbols)| *symbols).filter(|symbol| !symbol.is_empty());
        let mut alphabet = Alphabet::new(symbols(), Symbols::Characters);
        let empty_column = symbol_columns.iter().find(|(_, symbols)| symbols.iter().any(String::is_empty));
        alphabet.empty = empty_column.map(|(place, _)| Empty::of(self.header.get(*place))).unwrap_or_default();
        let transitions = self.transitions(&symbol_columns, &alphabet, &mut notices)?;

        notices.extend(self.guesses(&columns));
        if symbols().count() > alphabet.len() {
            notices.push("A symbol heads more than one column; their cells were joined.".into());
        }

        let starts = State::up_to(marks.len()).filter(|&state| marks[state].start).collect();
        let accepting = marks.iter().map(|marks| marks.accepting).collect();
        let nfa = Nfa::new(alphabet, Names::listed(self.names.names), starts, accepting, &transitions);
        Ok(Opened {
            marks_hint: Some(["Write → or -> before its name.", "Write * before its name."]),
            ..Opened::new(Machine::Bare(nfa), notices)
        })
    }
}
