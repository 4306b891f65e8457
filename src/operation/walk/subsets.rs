//! The subset construction, a cell of its table at a time.

use super::run::drawn;
use super::{Frame, Walk, check_steps, light_states, light_transitions, set_name};
use crate::automaton::run::leaving;
use crate::automaton::subset::{self, Subsets};
use crate::automaton::{Budget, EPSILON, Nfa, Refusal, State, Stepper, Symbol};
use crate::diagram::{Diagram, Item, Machine, StateId, label};
use crate::figure::grid::{Grid, Reveal};
use crate::figure::{Glow, Highlights};
use crate::format::table::row_name;
use crate::layout;
use crate::operation::Source;

/// The finished construction. Step 0 finds the start, and each later step fills a cell.
pub(in crate::operation) struct SubsetTable {
    pub(in crate::operation) source: Source,
    pub(in crate::operation) dfa: Nfa,
    pub(in crate::operation) subsets: Subsets,
    /// In a wide alphabet, symbols that no transition tells apart share a column.
    columns: Vec<Vec<Symbol>>,
    pub(in crate::operation) result: Diagram,
}

impl SubsetTable {
    pub(in crate::operation) fn of(
        source: &Source,
        options: subset::Options,
        budget: &Budget,
    ) -> Result<Self, Refusal> {
        check_steps(0, source.meaning.state_count())?;
        let nfa = source.nfa();
        let found = subset::determinize(nfa, options, budget)?;
        let (subsets, dfa) = (found.subsets.clone(), found.into_nfa(nfa));
        let columns = if nfa.alphabet.len() > 4 {
            subset::symbol_classes(nfa)
        } else {
            nfa.alphabet.all().map(|symbol| vec![symbol]).collect()
        };
        check_steps(dfa.state_count() * columns.len(), dfa.state_count())?;
        Ok(Self {
            source: drawn(source, budget)?,
            result: layout::drawn(Machine::Bare(dfa.clone()), budget)?,
            dfa,
            subsets,
            columns,
        })
    }

    /// The number of steps, the one that finds the start included.
    pub(in crate::operation) fn len(&self) -> usize {
        1 + self.dfa.state_count() * self.columns.len()
    }

    /// The row and the column that a step fills.
    pub(in crate::operation) fn cell(&self, step: usize) -> Option<(State, usize)> {
        step.checked_sub(1)
            .filter(|_| step < self.len())
            .map(|cell| (State::new(cell / self.columns.len()), cell % self.columns.len()))
    }

    pub(in crate::operation) fn symbol(&self, column: usize) -> Symbol {
        self.columns[column][0]
    }

    pub(in crate::operation) fn heading(&self, column: usize) -> String {
        label::generate(&self.columns[column], &self.dfa.alphabet)
    }

    /// The state that a step arrives at, unless that is ∅ and left out.
    fn target(&self, step: usize) -> Option<State> {
        self.cell(step).map_or(Some(State::FIRST), |(row, column)| self.dfa.targets(row, self.symbol(column)).next())
    }

    /// The step's set before its closure, and after.
    pub(in crate::operation) fn sets(&self, step: usize) -> (Vec<State>, Vec<State>) {
        let (nfa, mut stepper) = (self.source.nfa(), Stepper::new(self.source.nfa()));
        let moved = self.cell(step).map_or(nfa.starts.clone(), |(row, column)| {
            stepper.follow(&self.subsets.members(row), self.symbol(column))
        });
        let closed = stepper.closure(&moved);
        (moved, closed)
    }

    /// The number of states that the first `steps` steps have met.
    fn known(&self, steps: usize) -> usize {
        (0..steps.min(self.len()))
            .flat_map(|step| [self.target(step), self.cell(step).map(|cell| cell.0)])
            .flatten()
            .max()
            .map_or(0, |last| last.index() + 1)
    }

    pub(in crate::operation) fn grid(&self, accept_marks: bool) -> Grid {
        let dfa = &self.dfa;
        let header =
            std::iter::once("subset".to_owned()).chain((0..self.columns.len()).map(|column| self.heading(column)));
        let row = |state: State| {
            let cells = self
                .columns
                .iter()
                .map(|column| dfa.targets(state, column[0]).next().map_or("-".into(), |to| dfa.name(to)));
            std::iter::once(row_name(&dfa.name(state), state == State::FIRST, accept_marks && dfa.is_accepting(state)))
                .chain(cells)
                .collect()
        };
        Grid { rows: std::iter::once(header.collect()).chain(dfa.states().map(row)).collect(), marked: true }
    }

    /// What the first `steps` steps have built, with all else hidden.
    pub(in crate::operation) fn built(&self, steps: usize) -> Frame {
        let known = self.known(steps);
        let mut result: Highlights = self
            .result
            .items()
            .filter(|item| item.state().is_none_or(|id| id.0 as usize >= known))
            .map(|item| (item, Glow::Hidden))
            .collect();
        for step in 1..steps.min(self.len()) {
            if let Some(((row, _), to)) = self.cell(step).zip(self.target(step)) {
                result.remove(&Item::Edge((StateId::generated(row), StateId::generated(to))));
            }
        }
        let filled =
            self.cell(steps.clamp(1, self.len()) - 1).map_or((0, 0), |(row, column)| (row.index() + 1, column + 1));
        Frame {
            result,
            reveal: Some(Reveal { named: known + 1, filled, columns: usize::MAX, lit: None }),
            ..Frame::default()
        }
    }

    pub(in crate::operation) fn frame(&self, step: usize) -> Frame {
        let (meaning, nfa) = (&self.source.meaning, self.source.nfa());
        let (mut frame, (moved, closed), target) = (self.built(step + 1), self.sets(step), self.target(step));
        let mut opening = format!("Start from {}", set_name(meaning, &moved));
        if let Some((row, column)) = self.cell(step) {
            let members = self.subsets.members(row);
            light_states(&mut frame.source, meaning, &members, Glow::Dashed);
            light_transitions(&mut frame.source, meaning, &leaving(nfa, &members, self.symbol(column)));
            frame.result.insert(Item::State(StateId::generated(row)), Glow::Dashed);
            frame
                .result
                .extend(target.map(|to| (Item::Edge((StateId::generated(row), StateId::generated(to))), Glow::Live)));
            opening = format!(
                "On {}, {} moves to {}",
                self.heading(column),
                set_name(meaning, &members),
                set_name(meaning, &moved)
            );
        }
        light_transitions(&mut frame.source, meaning, &leaving(nfa, &closed, EPSILON));
        light_states(&mut frame.source, meaning, &closed, Glow::Live);
        frame.result.extend(target.map(|to| (Item::State(StateId::generated(to)), Glow::Live)));
        frame.reveal =
            frame.reveal.map(|reveal| Reveal { lit: Some(if step == 0 { (1, 0) } else { reveal.filled }), ..reveal });
        let empty = nfa.alphabet.empty.letter();
        let closure = match nfa.has_empty_moves() {
            true if moved == closed => format!(", which is its own {empty}-closure"),
            true => format!(", whose {empty}-closure is {}", set_name(meaning, &closed)),
            false => String::new(),
        };
        let news = match target {
            None => "which is left out",
            Some(_) if step == 0 => "the start state",
            Some(to) if to.index() >= self.known(step) => "new, so it gets its own row",
            Some(_) => "already known",
        };
        frame.sentence = format!("{opening}{closure}: {news}.");
        frame
    }

    pub(in crate::operation) fn finished(&self) -> Frame {
        let sentence = format!(
            "Every row is filled. The DFA has {}; those that hold an accepting state accept.",
            crate::text::counted(self.dfa.state_count(), "state")
        );
        Frame { sentence, ..Frame::default() }
    }
}

pub(crate) fn subsets(source: &Source, options: subset::Options, budget: &Budget) -> Result<Walk, Refusal> {
    let table = SubsetTable::of(source, options, budget)?;
    let frames = (0..table.len()).map(|step| table.frame(step)).chain([table.finished()]).collect();
    Ok(Walk {
        grid: Some(table.grid(true)),
        source: table.source.diagram.unwrap_or_default(),
        result: Some(table.result),
        tape: Vec::new(),
        frames,
    })
}
