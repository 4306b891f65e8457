//! The subset construction, a cell of its table at a time.

use super::growth::{Search, columns};
use super::shared::{Shown, set_name};
use super::{Conclusion, Walk, WorkedTable};
use crate::automaton::run::leaving;
use crate::automaton::subset::{self, Subsets};
use crate::automaton::{Budget, EPSILON, Refusal, State, Stepper};
use crate::figure::worked::{Block, Drawing, Pane, Phrase, Slides, Step, TableView, phrase};
use crate::operation::Input;
use crate::text::counted;

/// The finished construction.
pub(in crate::operation) struct SubsetTable {
    pub(in crate::operation) given: Shown,
    pub(in crate::operation) search: Search,
    pub(in crate::operation) subsets: Subsets,
}

impl SubsetTable {
    pub(in crate::operation) fn of(input: &Input, budget: &Budget) -> Result<Self, Refusal> {
        let given = Shown::of(&input.first, budget)?;
        let nfa = given.nfa();
        let found = subset::determinize(nfa, input.subset_options(), budget)?;
        let subsets = found.subsets.clone();
        let search = Search::new(found.into_nfa(nfa), columns(&[nfa]), input, budget)?;
        Ok(Self { given, search, subsets })
    }

    /// The step's set before its closure, and after.
    pub(in crate::operation) fn sets(&self, step: usize) -> (Vec<State>, Vec<State>) {
        let mut stepper = Stepper::new(self.given.nfa());
        let moved = match self.search.entry(step) {
            Some(entry) => stepper.follow(&self.subsets.members(entry.row), self.search.growth.symbol(entry)),
            None => self.given.nfa().starts.clone(),
        };
        let closed = stepper.closure(&moved);
        (moved, closed)
    }

    fn source_drawing(&self, step: usize) -> Drawing {
        let nfa = self.given.nfa();
        let (_, closed) = self.sets(step);
        let mut members = Vec::new();
        let mut taken = Vec::new();
        if let Some(entry) = self.search.entry(step) {
            members = self.subsets.members(entry.row);
            taken = leaving(nfa, &members, self.search.growth.symbol(entry));
        }
        taken.extend(leaving(nfa, &closed, EPSILON));
        self.given.moving(&members, &taken, &closed)
    }

    /// Where the step's set comes from.
    fn reason(&self, step: usize) -> Phrase {
        let nfa = self.given.nfa();
        let (moved, closed) = self.sets(step);
        let mut reason = match self.search.entry(step) {
            Some(entry) => phrase!(
                "On {}, {} moves to {}",
                self.search.growth.heading(entry.column),
                set_name(nfa, &self.subsets.members(entry.row)),
                set_name(nfa, &moved)
            ),
            None => phrase!("Start from {}", set_name(nfa, &moved)),
        };
        let empty = nfa.alphabet.empty.letter();
        if moved != closed {
            reason.push(phrase!(", whose {}-closure is {}", empty, set_name(nfa, &closed)));
        } else if nfa.has_empty_moves() && !moved.is_empty() {
            reason.push(phrase!(", which is its own {}-closure", empty));
        }
        reason
    }

    pub(in crate::operation) fn caption(&self, step: usize) -> Phrase {
        let news = match self.search.entry(step).map(|entry| self.search.growth.targets(entry).pop()) {
            None if self.search.short_name(State::FIRST) != self.search.growth.nfa.name(State::FIRST) => {
                phrase!("the start state, {}", Phrase::name(self.search.short_name(State::FIRST)))
            }
            None => "the start state".into(),
            Some(None) => "it is left out".into(),
            Some(Some(target)) => self.search.news(target, step),
        };
        phrase!("{}: {}.", self.reason(step), news)
    }

    pub(in crate::operation) fn panes(source: Drawing, table: TableView, result: Drawing) -> Vec<Pane> {
        vec![Pane::new("Source", source), Pane::new("Table", table), Pane::new("Result", result)]
    }

    fn walk(&self) -> Walk {
        let search = &self.search;
        let (dfa, result) = (&search.growth.nfa, &search.growth.drawing);
        let table = search.table("subset", |state| dfa.is_accepting(state));
        let step = |step: usize| {
            let view = search.table_view(&table, step + 1, step);
            Step::new(Self::panes(self.source_drawing(step), view, search.drawing_after(step)), self.caption(step))
        };
        let mut steps: Vec<Step> = (0..search.step_count()).map(step).collect();
        let verdict =
            phrase!("The DFA has {}; those that hold an accepting state accept.", counted(dfa.state_count(), "state"));
        let panes = Self::panes(self.given.drawing.clone(), TableView::full(&table), result.clone());
        steps.push(Step::new(panes, phrase!("Every row is filled. {}", &verdict)));

        let mut solution = vec![Block::figure("The subsets", TableView::full(&table))];
        let method = if self.given.nfa().has_empty_moves() {
            phrase!("the {}-closure of where the row's states move", dfa.alphabet.empty.letter())
        } else {
            "where the row's states move".into()
        };
        solution.push(Block::Text(phrase!("{}. Each cell holds {} on the column's symbol.", self.reason(0), method)));
        // A cell needs a reason only where the closure adds to it.
        let closing = (1..search.step_count()).filter(|&step| self.sets(step).0 != self.sets(step).1);
        let reasons: Vec<Phrase> = closing.map(|step| phrase!("{}.", self.reason(step))).collect();
        if !reasons.is_empty() {
            solution.push(Block::List(reasons));
        }
        solution.extend([Block::Text(verdict), Block::figure("The DFA", result.clone())]);
        let task =
            "Fill in a row for each subset. Mark the start with an arrow and the accepting subsets with a star.".into();
        Walk {
            slides: Slides { title: "The subset construction".into(), markups: self.given.markups(), steps },
            given: vec![Block::figure("Given", self.given.drawing.clone())],
            solution,
            table: Some(WorkedTable { cells: table, task }),
            conclusion: Conclusion::Machine(result.diagram.clone()),
            order: None,
        }
    }
}

pub(super) fn work(input: &Input, budget: &Budget) -> Result<Walk, Refusal> {
    Ok(SubsetTable::of(input, budget)?.walk())
}
