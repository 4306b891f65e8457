//! The triangle of pairs as an exercise: a question for each round, up to the one that marks nothing.

use super::{Exercise, Picks, Question};
use crate::automaton::{Budget, Refusal};
use crate::figure::Glow;
use crate::figure::worked::{Hit, Pane, Phrase, TableView, phrase};
use crate::operation::Input;
use crate::operation::walk::Triangle;
use crate::text::counted;

pub(super) fn prepare(input: &Input, budget: &Budget) -> Result<Box<dyn Exercise>, Refusal> {
    Ok(Box::new(Triangle::of(input, budget)?))
}

impl Triangle {
    /// The places among `pairs` of those that the rounds before this one have left unmarked.
    fn open_before(&self, round: usize) -> impl Iterator<Item = usize> {
        (0..self.pairs.len()).filter(move |&option| self.round_of(self.pairs[option]).is_none_or(|own| own >= round))
    }

    fn is_due(&self, option: usize, round: usize) -> bool {
        self.round_of(self.pairs[option]) == Some(round)
    }
}

impl Exercise for Triangle {
    /// No round is needed to find that nothing changes once every pair is marked.
    fn question_count(&self) -> usize {
        self.idle_round() + usize::from(self.open_before(self.idle_round()).next().is_some())
    }

    fn question(&self, round: usize) -> Question {
        let answer: Picks = self.open_before(round).filter(|&option| self.is_due(option, round)).collect();
        let (prompt, method) = if round == 0 {
            let task = "Round 0: which pairs does the empty word tell apart? Click their boxes.".into();
            (
                Phrase::joined(self.minimization.preface().chain([task]), " "),
                "Mark each pair of which just one state accepts.".into(),
            )
        } else {
            (
                phrase!(
                    "Round {}: which pairs move to a pair that an earlier round marked? Click them, or none.",
                    round
                ),
                "For each empty box, follow each symbol from both states, and look up the box that they reach.".into(),
            )
        };
        let explanation = if round == self.idle_round() {
            phrase!("Round {} marks nothing, so the unmarked pairs are equivalent.", round)
        } else {
            phrase!("Round {} marks {}.", round, counted(answer.len(), "pair"))
        };
        let options =
            self.open_before(round).map(|option| (option, self.pair_name(self.pairs[option]).raw())).collect();
        Question { prompt, options, noun: "pair", answer, method, explanation }
    }

    fn panes(&self, round: usize, picks: &Picks) -> Vec<Pane> {
        // Stage 1 is the empty triangle.
        let table = self.table(|pair| self.round_of(pair).map_or(usize::MAX, |own| own + 2));
        if round == self.question_count() {
            let mut panes = self.minimization.merging_step().panes;
            panes.insert(1, Pane::new("Pairs", TableView::full(&table)));
            return panes;
        }
        let mut view = TableView::at(&table, round + 1);
        view.lit.extend(picks.iter().map(|&option| (Self::place(self.pairs[option]), Glow::Live)));
        Self::panes(self.minimization.drawing(), view)
    }

    fn option_at(&self, _: usize, _: usize, hit: Hit) -> Option<usize> {
        self.pairs.iter().position(|&pair| hit == Hit::Cell(Self::place(pair)))
    }

    fn mistake(&self, round: usize, picks: &Picks) -> Option<Phrase> {
        if let Some(&extra) = picks.iter().find(|&&option| !self.is_due(option, round)) {
            let pair = self.pairs[extra];
            let reason = match round {
                0 if self.minimization.dfa().is_accepting(pair.0) => "both of its states accept",
                0 => "neither of its states accepts",
                _ => "no symbol moves it to a pair that an earlier round marked",
            };
            return Some(phrase!("{} gets no mark in this round: {}.", self.pair_name(pair), reason));
        }
        let missed = self.open_before(round).find(|option| self.is_due(*option, round) && !picks.contains(option))?;
        Some(phrase!("{} is missing: {}.", self.pair_name(self.pairs[missed]), self.reason(self.pairs[missed])))
    }
}
