//! A result that grows as its transition table is filled in, a cell at a time and row by row.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::shared::{check_states, check_steps, drawn_result, edge_item, edge_key, state_item};
use crate::automaton::{Budget, Nfa, Refusal, State, Symbol, subset};
use crate::diagram::cell::Marks;
use crate::diagram::{Item, Machine, StateId, label};
use crate::figure::Glow;
use crate::figure::worked::{Cell, Drawing, Phrase, Shape, Table, TableView, phrase};
use crate::format::table::row_name;
use crate::operation::lettering::letter;
use crate::operation::{Input, Key};

/// The symbols of each column. In a wide alphabet, those that none of the machines tells apart share a column.
pub(super) fn columns(machines: &[&Nfa]) -> Vec<Vec<Symbol>> {
    const MOST_SINGLE: usize = 4;
    let alphabet = &machines[0].alphabet;
    if alphabet.len() <= MOST_SINGLE {
        return alphabet.all().map(|symbol| vec![symbol]).collect();
    }
    let mut classes_of = vec![Vec::new(); alphabet.len()];
    for machine in machines {
        for (class, symbols) in subset::symbol_classes(machine).into_iter().enumerate() {
            for symbol in symbols {
                classes_of[symbol].push(class);
            }
        }
    }
    let mut alike: BTreeMap<&[usize], Vec<Symbol>> = BTreeMap::new();
    for symbol in alphabet.all() {
        alike.entry(&classes_of[symbol]).or_default().push(symbol);
    }
    let mut columns: Vec<Vec<Symbol>> = alike.into_values().collect();
    columns.sort();
    columns
}

/// A cell of the transition table. Columns are counted without the one that names the rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::operation) struct Entry {
    pub(in crate::operation) row: State,
    pub(in crate::operation) column: usize,
}

/// The finished result.
pub(in crate::operation) struct Growth {
    pub(in crate::operation) nfa: Nfa,
    pub(in crate::operation) drawing: Drawing,
    columns: Vec<Vec<Symbol>>,
}

impl Growth {
    /// `machine` is `nfa` as it is to be drawn.
    pub(super) fn new(
        nfa: Nfa,
        machine: Machine,
        columns: Vec<Vec<Symbol>>,
        input: &Input,
        budget: &Budget,
    ) -> Result<Self, Refusal> {
        check_steps(nfa.state_count() * columns.len())?;
        check_states(nfa.state_count())?;
        Ok(Self { nfa, drawing: drawn_result(machine, input, budget)?, columns })
    }

    pub(super) fn row(&self, row: State) -> impl Iterator<Item = Entry> + use<> {
        (0..self.columns.len()).map(move |column| Entry { row, column })
    }

    pub(in crate::operation) fn symbol(&self, entry: Entry) -> Symbol {
        self.columns[entry.column][0]
    }

    pub(in crate::operation) fn heading(&self, column: usize) -> Phrase {
        Phrase::symbols(label::generate(&self.columns[column], &self.nfa.alphabet))
    }

    pub(super) fn headings(&self) -> impl Iterator<Item = Cell> {
        (0..self.columns.len()).map(|column| Cell::given(self.heading(column)))
    }

    pub(super) fn targets(&self, entry: Entry) -> Vec<State> {
        self.nfa.targets(entry.row, self.symbol(entry)).collect()
    }

    /// The drawing with only the transitions of the cells before `next`.
    pub(super) fn drawing_before(&self, next: Entry) -> Drawing {
        let mut drawing = self.drawing.clone();
        let later = self.drawing.diagram.edges().keys().filter(|(from, _)| from.generated_from() >= next.row);
        drawing.light(later.copied().map(Item::Edge), Glow::Hidden);
        let mut done: BTreeMap<State, Vec<Symbol>> = BTreeMap::new();
        for column in 0..next.column {
            for to in self.targets(Entry { column, ..next }) {
                done.entry(to).or_default().extend(&self.columns[column]);
            }
        }
        for (to, mut symbols) in done {
            drawing.highlights.remove(&edge_item(next.row, to));
            if symbols.len() < self.nfa.moves(next.row).iter().filter(|m| m.to == to).count() {
                symbols.sort_unstable();
                let label = label::generate(&symbols, &self.nfa.alphabet);
                drawing.diagram_mut().change_edge(edge_key(next.row, to), |edge| edge.label = label);
            }
        }
        drawing
    }

    /// The drawing just after this cell is filled, with what it added lit.
    pub(super) fn drawing_after(&self, entry: Entry) -> Drawing {
        let mut drawing = self.drawing_before(Entry { column: entry.column + 1, ..entry });
        drawing.light([state_item(entry.row)], Glow::Dashed);
        for to in self.targets(entry) {
            drawing.light([edge_item(entry.row, to)], Glow::Live);
            drawing.light([state_item(to)], if to == entry.row { Glow::DashedLive } else { Glow::Live });
        }
        drawing
    }
}

/// A growth whose states are found on the way, breadth first. Step 0 finds the start, and each later one fills a cell.
pub(in crate::operation) struct Search {
    pub(in crate::operation) growth: Growth,
    /// The cell of each step after step 0.
    entries: Vec<Entry>,
    /// The step that finds each state.
    found_at: Vec<usize>,
    /// Whether the drawing and the cells name the states A, B, C.
    letters: bool,
}

impl Search {
    pub(super) fn new(nfa: Nfa, columns: Vec<Vec<Symbol>>, input: &Input, budget: &Budget) -> Result<Self, Refusal> {
        check_steps(nfa.state_count() * columns.len())?;
        check_states(nfa.state_count())?;
        let mut machine = Machine::Bare(nfa.clone());
        if input.letters {
            Key::rename(&mut machine);
        }
        let growth = Growth::new(nfa, machine, columns, input, budget)?;
        let entries: Vec<Entry> = growth.nfa.states().flat_map(|row| growth.row(row)).collect();
        let mut found_at = vec![entries.len(); growth.nfa.state_count()];
        for (place, &entry) in entries.iter().enumerate().rev() {
            // A subset that nothing leads to is first met as a row.
            for state in growth.targets(entry).into_iter().chain([entry.row]) {
                found_at[state] = place + 1;
            }
        }
        for &start in &growth.nfa.starts {
            found_at[start] = 0;
        }
        Ok(Self { growth, entries, found_at, letters: input.letters })
    }

    pub(in crate::operation) fn step_count(&self) -> usize {
        1 + self.entries.len()
    }

    pub(in crate::operation) fn entry(&self, step: usize) -> Option<Entry> {
        self.entries.get(step.checked_sub(1)?).copied()
    }

    pub(super) fn is_found_at(&self, state: State, step: usize) -> bool {
        self.found_at[state] == step
    }

    /// As the drawing names it.
    pub(in crate::operation) fn short_name(&self, state: State) -> String {
        if self.letters { letter(state.index()) } else { self.growth.nfa.name(state) }
    }

    /// What a step that arrives at this state has learnt.
    pub(super) fn news(&self, state: State, step: usize) -> Phrase {
        let letter = Phrase::name(self.short_name(state));
        match (self.is_found_at(state, step), self.letters) {
            (true, true) => phrase!("new, so it gets its own row as {}", letter),
            (true, false) => "new, so it gets its own row".into(),
            (false, true) => phrase!("already known as {}", letter),
            (false, false) => "already known".into(),
        }
    }

    fn cell_text(&self, entry: Entry, is_deterministic: bool) -> Phrase {
        let names: Vec<String> = self.growth.targets(entry).into_iter().map(|to| self.short_name(to)).collect();
        Phrase::name(match &names[..] {
            [] if is_deterministic => "-".into(),
            [] => "∅".into(),
            [only] if is_deterministic => only.clone(),
            _ => format!("{{{}}}", names.join(",")),
        })
    }

    /// Stage n + 1 is the table after step n. Without `accepting`, no row is marked as accepting.
    pub(in crate::operation) fn table(&self, corner: &str, accepting: impl Fn(State) -> bool) -> Arc<Table> {
        let nfa = &self.growth.nfa;
        let is_deterministic = nfa.is_deterministic();
        let mut rows = vec![std::iter::once(Cell::given(corner)).chain(self.growth.headings()).collect()];
        for state in nfa.states() {
            let marks = Marks { start: nfa.is_start(state), accepting: accepting(state) };
            let name = if self.letters {
                format!("{}{} = {}", marks.signs(), self.short_name(state), nfa.name(state))
            } else {
                row_name(&nfa.name(state), marks.start, marks.accepting)
            };
            rows.push(vec![Cell::at(self.found_at[state] + 1, Phrase::name(name))]);
        }
        for (place, &entry) in self.entries.iter().enumerate() {
            rows[entry.row.index() + 1].push(Cell::at(place + 2, self.cell_text(entry, is_deterministic)));
        }
        Arc::new(Table { rows, shape: Shape::Marked })
    }

    /// The table as the first `steps` steps leave it, with the cell of `step` lit.
    pub(in crate::operation) fn table_view(&self, table: &Arc<Table>, steps: usize, step: usize) -> TableView {
        let place = self.entry(step).map_or((1, 0), |entry| (entry.row.index() + 1, entry.column + 1));
        let view = TableView::at(table, steps);
        if self.growth.nfa.state_count() == 0 { view } else { view.working_on(place) }
    }

    fn hide_unfound(&self, drawing: &mut Drawing, steps: usize) {
        let unfound = self.growth.nfa.states().filter(|&state| self.found_at[state] >= steps);
        drawing.light(unfound.map(state_item), Glow::Hidden);
    }

    /// The drawing as the steps before this one leave it, with the state that it starts from lit.
    pub(in crate::operation) fn drawing_before(&self, step: usize) -> Drawing {
        let entry = self.entry(step);
        let mut drawing = self.growth.drawing_before(entry.unwrap_or(Entry { row: State::FIRST, column: 0 }));
        self.hide_unfound(&mut drawing, step);
        drawing.light(entry.map(|entry| Item::State(StateId::generated(entry.row))), Glow::Dashed);
        drawing
    }

    /// The drawing as this step leaves it, with what it added lit.
    pub(super) fn drawing_after(&self, step: usize) -> Drawing {
        let Some(entry) = self.entry(step) else {
            let mut drawing = self.drawing_before(0);
            drawing.light(self.growth.nfa.starts.iter().copied().map(state_item), Glow::Live);
            return drawing;
        };
        let mut drawing = self.growth.drawing_after(entry);
        self.hide_unfound(&mut drawing, step + 1);
        drawing
    }
}
