//! The subset construction as an exercise: the start, then each cell, then the accepting states.

use super::{Exercise, Picks, Question};
use crate::automaton::run::leaving;
use crate::automaton::{Budget, EPSILON, Nfa, Refusal, State};
use crate::diagram::{Item, StateId};
use crate::figure::Glow;
use crate::figure::worked::{Drawing, Hit, Pane, Phrase, TableView, phrase};
use crate::operation::Input;
use crate::operation::walk::{SubsetTable, name};

const SOURCE_PANE: usize = 0;
const RESULT_PANE: usize = 2;

pub(super) fn prepare(input: &Input, budget: &Budget) -> Result<Box<dyn Exercise>, Refusal> {
    Ok(Box::new(SubsetTable::of(input, budget)?))
}

fn states(picks: &Picks) -> Vec<State> {
    picks.iter().copied().map(State::new).collect()
}

impl SubsetTable {
    fn dfa(&self) -> &Nfa {
        &self.search.growth.nfa
    }

    /// The number of the last question, which asks for the accepting states.
    fn accepting_question(&self) -> usize {
        self.search.step_count()
    }

    fn subset_question(&self, step: usize) -> Question {
        let nfa = self.given.nfa();
        let closing = if nfa.has_empty_moves() {
            phrase!(", then add all that {}-moves reach from there", nfa.alphabet.empty.letter())
        } else {
            Phrase::default()
        };
        let (prompt, method) = match self.search.entry(step) {
            None => (
                "Which NFA states make up the DFA's start state? Click them.".into(),
                phrase!("Take every start state{}.", closing),
            ),
            Some(entry) => {
                let symbol = self.search.growth.heading(entry.column);
                let subset = name(self.dfa(), entry.row);
                (
                    phrase!("Where does {} go on {}? Click the NFA states, or none for ∅.", subset, &symbol),
                    phrase!("From each dashed state follow every edge on {}{}.", symbol, closing),
                )
            }
        };
        Question {
            prompt,
            options: nfa.states().map(|state| (state.index(), nfa.name(state))).collect(),
            noun: "state",
            answer: self.sets(step).1.into_iter().map(State::index).collect(),
            method,
            explanation: self.caption(step),
        }
    }

    fn wrongly_in_subset(&self, step: usize, state: State) -> Phrase {
        let nfa = self.given.nfa();
        let mut reason = match self.search.entry(step) {
            None => "it is not a start state".into(),
            Some(entry) => phrase!(
                "no move on {} leads there from {}",
                self.search.growth.heading(entry.column),
                name(self.dfa(), entry.row)
            ),
        };
        if nfa.has_empty_moves() {
            reason.push(phrase!(", and no {}-move reaches it", nfa.alphabet.empty.letter()));
        }
        phrase!("{} does not belong: {}.", name(nfa, state), reason)
    }

    /// A state that the move itself reaches is named before one that the closure adds.
    fn missing_from_subset(&self, step: usize, picked: &[State]) -> Option<Phrase> {
        let nfa = self.given.nfa();
        if let Some(entry) = self.search.entry(step) {
            let moves = leaving(nfa, &self.subsets.members(entry.row), self.search.growth.symbol(entry));
            if let Some(missed) = moves.into_iter().find(|transition| !picked.contains(&transition.to)) {
                let symbol = self.search.growth.heading(entry.column);
                let (from, to) = (name(nfa, missed.from), name(nfa, missed.to));
                return Some(phrase!("{} is missing: {} moves there on {}.", to, from, symbol));
            }
        } else if let Some(&start) = nfa.starts.iter().find(|start| !picked.contains(start)) {
            return Some(phrase!("{} is missing: it is a start state.", name(nfa, start)));
        }
        let missed = leaving(nfa, picked, EPSILON).into_iter().find(|transition| !picked.contains(&transition.to))?;
        let (from, to) = (name(nfa, missed.from), name(nfa, missed.to));
        Some(phrase!("{} is missing: {}-move leads there from {}.", to, nfa.alphabet.empty.with_article(), from))
    }

    fn wrong_verdict(&self, picked: &[State]) -> Option<Phrase> {
        let dfa = self.dfa();
        if let Some(&state) = picked.iter().find(|&&state| !dfa.is_accepting(state)) {
            return Some(phrase!("{} does not accept: none of its members does.", name(dfa, state)));
        }
        let state = dfa.accepting_states().find(|state| !picked.contains(state))?;
        Some(phrase!("{} is missing: it holds an accepting state of the NFA.", name(dfa, state)))
    }

    fn without_verdicts(&self, mut result: Drawing) -> Drawing {
        for state in self.dfa().accepting_states() {
            result.diagram_mut().change_state(StateId::generated(state), |state| state.accepting = false);
        }
        result
    }
}

impl Exercise for SubsetTable {
    fn question_count(&self) -> usize {
        self.accepting_question() + 1
    }

    fn question(&self, number: usize) -> Question {
        if number < self.accepting_question() {
            return self.subset_question(number);
        }
        let rule: Phrase = "A subset accepts if it holds an accepting state of the NFA.".into();
        Question {
            prompt: "Which states of the DFA accept? Click them.".into(),
            options: self.dfa().states().map(|state| (state.index(), self.search.short_name(state))).collect(),
            noun: "state",
            answer: self.dfa().accepting_states().map(State::index).collect(),
            method: rule.clone(),
            explanation: rule,
        }
    }

    fn panes(&self, number: usize, picks: &Picks) -> Vec<Pane> {
        let is_done = number > self.accepting_question();
        let table = self.search.table("subset", |state| is_done && self.dfa().is_accepting(state));
        if number < self.accepting_question() {
            let members = self.search.entry(number).map_or(Vec::new(), |entry| self.subsets.members(entry.row));
            let source = self.given.moving(&members, &[], &states(picks));
            let result = self.without_verdicts(self.search.drawing_before(number));
            return Self::panes(source, self.search.table_view(&table, number, number), result);
        }
        let mut result = self.search.growth.drawing.clone();
        if !is_done {
            result = self.without_verdicts(result);
            result.light(states(picks).into_iter().map(StateId::generated).map(Item::State), Glow::Live);
        }
        Self::panes(self.given.drawing.clone(), TableView::full(&table), result)
    }

    fn option_at(&self, number: usize, pane: usize, hit: Hit) -> Option<usize> {
        match (hit, number < self.accepting_question()) {
            (Hit::State(id), true) if pane == SOURCE_PANE => self.given.source.meaning.state(id).map(State::index),
            (Hit::State(id), false) if pane == RESULT_PANE => Some(id.generated_from().index()),
            (Hit::Cell((row, 0)), false) => row.checked_sub(1),
            _ => None,
        }
    }

    fn mistake(&self, number: usize, picks: &Picks) -> Option<Phrase> {
        let picked = states(picks);
        if number == self.accepting_question() {
            return self.wrong_verdict(&picked);
        }
        let (_, answer) = self.sets(number);
        match picked.iter().find(|state| !answer.contains(state)) {
            Some(&extra) => Some(self.wrongly_in_subset(number, extra)),
            None => self.missing_from_subset(number, &picked),
        }
    }
}
