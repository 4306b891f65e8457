//! The subset construction done by the student, with each answer checked at once.

use std::collections::BTreeSet;

use super::Source;
use super::walk::{Frame, SubsetTable, Walk, light_states};
use crate::automaton::run::leaving;
use crate::automaton::{Budget, EPSILON, Nfa, Refusal, State, subset};
use crate::diagram::{Diagram, Item, StateId};
use crate::figure::Glow;
use crate::figure::grid::Reveal;
use crate::text::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// States of the NFA are picked: for the start, and then for each cell.
    Subsets,
    /// States of the DFA are picked.
    Accepting,
    Done,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reply {
    Right,
    Wrong,
    Help,
}

pub(crate) struct Practice {
    table: SubsetTable,
    step: usize,
    picked: BTreeSet<State>,
    /// Hints given for this step; each says more.
    hints: usize,
    mistakes: usize,
    /// The steps that the student answered rightly.
    solved: usize,
    /// The reply to the last answer or request.
    pub(crate) feedback: Option<(String, Reply)>,
}

impl Practice {
    pub(crate) fn of(source: &Source, budget: &Budget) -> Result<Self, Refusal> {
        Ok(Self {
            table: SubsetTable::of(source, subset::Options::default(), budget)?,
            step: 0,
            picked: BTreeSet::new(),
            hints: 0,
            mistakes: 0,
            solved: 0,
            feedback: None,
        })
    }

    pub(crate) fn stage(&self) -> Stage {
        match self.step.checked_sub(self.table.len()) {
            None => Stage::Subsets,
            Some(0) => Stage::Accepting,
            Some(_) => Stage::Done,
        }
    }

    pub(crate) fn source(&self) -> &Source {
        &self.table.source
    }

    /// The machine whose states are picked now.
    pub(crate) fn offered(&self) -> &Nfa {
        if self.stage() == Stage::Subsets { self.table.source.nfa() } else { &self.table.dfa }
    }

    pub(crate) fn is_picked(&self, state: State) -> bool {
        self.picked.contains(&state)
    }

    pub(crate) fn toggle(&mut self, state: State) {
        if self.stage() != Stage::Done && !self.picked.remove(&state) {
            self.picked.insert(state);
        }
    }

    /// The DFA, which shows no accepting state until the student has found them.
    pub(crate) fn result(&self) -> Diagram {
        let mut result = self.table.result.clone();
        for state in self.table.dfa.states().filter(|_| self.stage() != Stage::Done) {
            result.change_state(StateId::generated(state), |state| state.accepting = false);
        }
        result
    }

    /// The exercise as it stands, as a walk of one frame.
    pub(crate) fn walk(&self) -> Walk {
        let (source, grid) =
            (self.table.source.diagram.clone().unwrap_or_default(), Some(self.table.grid(self.stage() == Stage::Done)));
        Walk { source, result: Some(self.result()), grid, tape: Vec::new(), frames: vec![self.frame()] }
    }

    /// What is built, what is picked, and the question.
    pub(crate) fn frame(&self) -> Frame {
        let (table, meaning) = (&self.table, &self.table.source.meaning);
        let (mut frame, picked) = (table.built(self.step), Vec::from_iter(self.picked.iter().copied()));
        frame.sentence = match (self.stage(), table.cell(self.step)) {
            (Stage::Subsets, None) => "Which NFA states make up the DFA's start state? Click them.".into(),
            (Stage::Subsets, Some((row, column))) => {
                light_states(&mut frame.source, meaning, &table.subsets.members(row), Glow::Dashed);
                frame.result.insert(Item::State(StateId::generated(row)), Glow::Dashed);
                // An edge's label may hold the symbol that is asked about, so a row's edges wait until it is full.
                let unfinished = table.result.edges().keys().filter(|(from, _)| *from == StateId::generated(row));
                frame.result.extend(unfinished.map(|&key| (Item::Edge(key), Glow::Hidden)));
                frame.reveal = frame.reveal.map(|reveal| Reveal { lit: Some((row.index() + 1, column + 1)), ..reveal });
                format!(
                    "Where does {} go on {}? Click the NFA states, or none for ∅.",
                    table.dfa.name(row),
                    table.heading(column)
                )
            }
            (Stage::Accepting, _) => "Which states of the DFA accept? Click them.".into(),
            (Stage::Done, _) => format!(
                "The DFA is finished. You did {} of its {} steps yourself, with {}.",
                self.solved,
                table.len() + 1,
                if self.mistakes == 0 { "no mistake".into() } else { counted(self.mistakes, "mistake") }
            ),
        };
        if self.stage() == Stage::Subsets {
            light_states(&mut frame.source, meaning, &picked, Glow::Live);
        } else {
            frame.result.extend(picked.into_iter().map(|state| (Item::State(StateId::generated(state)), Glow::Live)));
        }
        frame
    }

    fn answer(&self) -> Vec<State> {
        if self.stage() == Stage::Subsets {
            self.table.sets(self.step).1
        } else {
            self.table.dfa.accepting_states().collect()
        }
    }

    /// One thing that is wrong with the pick, explained without giving the rest away.
    fn mistake(&self) -> Option<String> {
        let (table, nfa, answer) = (&self.table, self.table.source.nfa(), self.answer());
        let missing = |state: &State| !self.picked.contains(state);
        let extra = self.picked.iter().copied().find(|state| !answer.contains(state));
        if self.stage() != Stage::Subsets {
            let lacking =
                answer.iter().copied().find(missing).map(|state| {
                    format!("{} is missing: it holds an accepting state of the NFA.", table.dfa.name(state))
                });
            return extra
                .map(|state| format!("{} does not accept: none of its members does.", table.dfa.name(state)))
                .or(lacking);
        }
        let cell = table
            .cell(self.step)
            .map(|(row, column)| (table.subsets.members(row), table.symbol(column), table.heading(column)));
        if let Some(state) = extra {
            let reason = cell.map_or("it is not a start state".into(), |(members, _, heading)| {
                format!("no move on {heading} leads there from {}", nfa.names.set(&members))
            });
            let by_empty_moves = if nfa.has_empty_moves() {
                format!(", and no {}-move reaches it", nfa.alphabet.empty.letter())
            } else {
                String::new()
            };
            return Some(format!("{} does not belong: {reason}{by_empty_moves}.", nfa.name(state)));
        }
        let direct = match cell {
            None => nfa
                .starts
                .iter()
                .copied()
                .find(missing)
                .map(|state| format!("{} is missing: it is a start state.", nfa.name(state))),
            Some((members, symbol, heading)) => leaving(nfa, &members, symbol)
                .into_iter()
                .find(|t| missing(&t.to))
                .map(|t| format!("{} is missing: {} moves there on {heading}.", nfa.name(t.to), nfa.name(t.from))),
        };
        let onward =
            leaving(nfa, &Vec::from_iter(self.picked.iter().copied()), EPSILON).into_iter().find(|t| missing(&t.to));
        direct.or(onward.map(|t| {
            format!(
                "{} is missing: {}-move leads there from {}.",
                nfa.name(t.to),
                nfa.alphabet.empty.with_article(),
                nfa.name(t.from)
            )
        }))
    }

    fn advance(&mut self, reply: Reply) {
        let praise = if reply == Reply::Right { "Right. " } else { "" };
        self.solved += usize::from(reply == Reply::Right);
        let explanation =
            if self.stage() == Stage::Subsets { self.table.frame(self.step).sentence } else { String::new() };
        self.feedback = Some((format!("{praise}{explanation}"), reply)).filter(|(text, _)| !text.is_empty());
        (self.step, self.hints) = ((self.step + 1).min(self.table.len() + 1), 0);
        self.picked.clear();
    }

    pub(crate) fn check(&mut self) {
        match self.mistake() {
            _ if self.stage() == Stage::Done => {}
            None => self.advance(Reply::Right),
            Some(mistake) => {
                self.mistakes += 1;
                self.feedback = Some((mistake, Reply::Wrong));
            }
        }
    }

    /// First the method, then the size of the answer, then one thing to mend.
    pub(crate) fn hint(&mut self) {
        let closing = if self.table.source.nfa().has_empty_moves() {
            format!(", then add all that {}-moves reach from there", self.table.source.nfa().alphabet.empty.letter())
        } else {
            String::new()
        };
        let hint = match (self.hints, self.stage(), self.table.cell(self.step)) {
            (0, Stage::Subsets, None) => format!("Take every start state{closing}."),
            (0, Stage::Subsets, Some((_, column))) => {
                format!("From each dashed state follow every edge on {}{closing}.", self.table.heading(column))
            }
            (0, ..) => "A subset accepts if it holds an accepting state of the NFA.".into(),
            (1, ..) => format!("The answer has {}.", counted(self.answer().len(), "state")),
            _ => self.mistake().unwrap_or("What you have picked is right.".into()),
        };
        self.hints += 1;
        self.feedback = Some((hint, Reply::Help));
    }

    pub(crate) fn do_step(&mut self) {
        self.advance(Reply::Help);
    }

    pub(crate) fn finish(&mut self) {
        self.step = self.table.len();
        self.advance(Reply::Help);
    }

    pub(crate) fn restart(&mut self) {
        (self.step, self.hints, self.mistakes, self.solved, self.feedback) = (0, 0, 0, 0, None);
        self.picked.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::tests::{machine, naive};
    use crate::diagram::Machine;

    fn practice(nfa: Nfa) -> Practice {
        Practice::of(&Source::new("", Machine::Bare(nfa)), &Budget::default()).unwrap()
    }

    #[test]
    fn only_the_right_pick_moves_on() {
        for seed in 0..25 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let nfa = naive::random(&mut rng, 3);
            let subsets = naive::subsets(&nfa);
            let cells = subsets.iter().flat_map(|subset| nfa.symbols().map(|symbol| naive::step(&nfa, subset, symbol)));
            let accepting = State::up_to(subsets.len())
                .zip(&subsets)
                .filter(|(_, subset)| subset.iter().any(|&state| nfa.is_accepting(state)))
                .map(|(state, _)| state)
                .collect();
            let mut practice = practice(nfa.clone());
            for answer in std::iter::once(subsets[0].clone()).chain(cells).chain([accepting]) {
                answer.iter().for_each(|&state| practice.toggle(state));
                if let Some(slip) = rng.choice(practice.offered().states()) {
                    practice.toggle(slip);
                    practice.check();
                    assert_eq!(practice.feedback.as_ref().unwrap().1, Reply::Wrong);
                    practice.toggle(slip);
                }
                practice.check();
                assert_eq!(practice.feedback.as_ref().unwrap().1, Reply::Right);
            }
            assert_eq!(practice.stage(), Stage::Done);
        }
    }

    #[test]
    fn a_mistake_is_explained_without_the_rest() {
        let mut practice = practice(machine("q1 _ q2; q2 _ q3; q3 _ q4", "q4"));
        for state in State::up_to(2) {
            practice.toggle(state);
        }
        practice.check();
        assert_eq!(practice.feedback.unwrap().0, "q3 is missing: an ε-move leads there from q2.");
    }
}
