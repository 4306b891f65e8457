//! Runs and the methods of the course, step by step. A method is a file here and a row of `WORKED_METHODS`.

mod closures;
mod elimination;
mod growth;
mod minimization;
mod pairs;
mod product;
mod rounds;
mod run;
mod shared;
mod subsets;
#[cfg(test)]
mod tests;
mod thompson;

use std::sync::Arc;

pub(crate) use self::elimination::EliminationOrder;
pub(super) use self::pairs::Triangle;
pub(crate) use self::run::{Frame, Playback, run};
pub(crate) use self::shared::{light_states, name};
pub(super) use self::subsets::SubsetTable;
use super::{Flag, Input};
use crate::automaton::product::Connective;
use crate::automaton::{Budget, Refusal};
use crate::diagram::Diagram;
use crate::figure::worked::{Block, Handout, Phrase, Slides, Table, TableView};
use crate::format::Subject;
use crate::notation::Empty;

/// What a method arrives at.
#[derive(Clone)]
pub(crate) enum Conclusion {
    Machine(Arc<Diagram>),
    Expression(String),
}

/// The table that a method fills in.
#[derive(Clone)]
struct WorkedTable {
    cells: Arc<Table>,
    /// What a student is told to do with the blank one.
    task: Phrase,
}

/// What can be exported of a walk.
#[derive(Clone, Copy)]
pub(crate) enum Extract {
    Slides,
    Handout,
    /// What is given, and the blank table.
    Worksheet,
    FilledTable,
    BlankTable,
}

/// A method, worked out for one input.
#[derive(Clone)]
pub(crate) struct Walk {
    pub(crate) slides: Slides,
    /// The first part of the handout: what is given.
    given: Vec<Block>,
    /// The rest of it.
    solution: Vec<Block>,
    table: Option<WorkedTable>,
    pub(crate) conclusion: Conclusion,
    /// There if the student may choose how the method goes on.
    pub(crate) order: Option<EliminationOrder>,
}

impl Walk {
    fn handout_with(&self, rest: &[Block]) -> Handout {
        Handout { title: self.slides.title.clone(), markups: self.slides.markups, blocks: [&self.given, rest].concat() }
    }

    pub(crate) fn extract(&self, extract: Extract) -> Result<Subject, String> {
        let table = || self.table.as_ref().ok_or("this method fills in no table");
        Ok(match extract {
            Extract::Slides => Subject::Slides(self.slides.clone()),
            Extract::Handout => Subject::Handout(self.handout_with(&self.solution)),
            Extract::Worksheet => {
                let WorkedTable { cells, task } = table()?;
                let blank = Block::figure("", TableView::blank(cells));
                Subject::Handout(self.handout_with(&[Block::Text(task.clone()), blank]))
            }
            Extract::FilledTable => Subject::WorkedTable(TableView::full(&table()?.cells), self.slides.markups),
            Extract::BlankTable => Subject::WorkedTable(TableView::blank(&table()?.cells), self.slides.markups),
        })
    }
}

/// What a method starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Given {
    Machine,
    TwoMachines,
    /// Its input comes from `Input::of_expression`.
    Expression,
}

pub(crate) struct WorkedMethod {
    pub(crate) title: &'static str,
    /// The command whose `--steps` it is.
    pub(crate) command: &'static str,
    /// The flag that chooses it, where an earlier row has the same command.
    pub(crate) flag: Option<Flag>,
    pub(crate) given: Given,
    /// Whether its walk has a table.
    pub(crate) has_table: bool,
    work: fn(&Input, &Budget) -> Result<Walk, Refusal>,
}

impl WorkedMethod {
    const fn new(
        title: &'static str,
        command: &'static str,
        given: Given,
        work: fn(&Input, &Budget) -> Result<Walk, Refusal>,
    ) -> Self {
        Self { title, command, flag: None, given, has_table: true, work }
    }

    const fn without_table(self) -> Self {
        Self { has_table: false, ..self }
    }

    const fn chosen_by(self, name: &'static str, help: &'static str) -> Self {
        Self { flag: Some(Flag { name, help }), ..self }
    }

    pub(crate) fn on(&'static self, input: Input) -> Problem {
        Problem { method: self, input }
    }
}

/// A method with its input. It is kept, so that it can be solved again in another order or notation.
#[derive(Clone)]
pub(crate) struct Problem {
    pub(crate) method: &'static WorkedMethod,
    pub(crate) input: Input,
}

impl Problem {
    pub(crate) fn solve(&self, budget: &Budget) -> Result<Walk, Refusal> {
        (self.method.work)(&self.input, budget)
    }

    /// The letter that its solution writes for the empty word.
    pub(crate) fn empty(&self) -> Empty {
        self.input.first.nfa().alphabet.empty.or(self.input.second().nfa().alphabet.empty)
    }

    pub(crate) fn set_empty(&mut self, empty: Empty) {
        for source in std::iter::once(&mut self.input.first).chain(&mut self.input.second) {
            source.set_empty(empty);
        }
    }
}

pub(super) const SUBSETS: WorkedMethod = WorkedMethod::new("Subset construction", "dfa", Given::Machine, subsets::work);
pub(super) const PAIRS: WorkedMethod =
    WorkedMethod::new("Minimization by pairs", "minimize", Given::Machine, pairs::work)
        .chosen_by("pairs", "Work by marking the triangle of pairs, not by splitting blocks");

pub(crate) static WORKED_METHODS: &[WorkedMethod] = &[
    SUBSETS,
    WorkedMethod::new("Removing ε-moves", "remove-epsilon", Given::Machine, closures::work),
    WorkedMethod::new("Minimization by rounds", "minimize", Given::Machine, rounds::work),
    PAIRS,
    WorkedMethod::new("State elimination", "regex", Given::Machine, elimination::work).without_table(),
    WorkedMethod::new("Thompson's construction", "from-regex", Given::Expression, thompson::work).without_table(),
    WorkedMethod::new("Product for the union", "union", Given::TwoMachines, |input, budget| {
        product::work(input, Connective::Union, budget)
    }),
    WorkedMethod::new("Product for the intersection", "intersect", Given::TwoMachines, |input, budget| {
        product::work(input, Connective::Intersection, budget)
    }),
    WorkedMethod::new("Product for the difference", "difference", Given::TwoMachines, |input, budget| {
        product::work(input, Connective::Difference, budget)
    }),
    WorkedMethod::new("Product for the symmetric difference", "xor", Given::TwoMachines, |input, budget| {
        product::work(input, Connective::SymmetricDifference, budget)
    }),
];
