//! A method done by the student, with each answer checked at once. An exercise is a file here and a row of `PRACTICES`.

mod pairs;
mod subsets;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use super::walk::{self, Walk};
use super::{Input, Problem, Source, WorkedMethod};
use crate::automaton::{Budget, Refusal};
use crate::figure::worked::{Hit, Pane, Phrase, Step, phrase};
use crate::text::counted;

/// Places among a question's options.
type Picks = BTreeSet<usize>;

/// It is answered by picking any number of its options.
struct Question {
    prompt: Phrase,
    /// Each with its place, which stays the same from question to question.
    options: Vec<(usize, String)>,
    /// What an option is: `state` or `pair`.
    noun: &'static str,
    answer: Picks,
    /// The first hint.
    method: Phrase,
    /// What is said once it is answered.
    explanation: Phrase,
}

/// The questions of one method on one machine, numbered from zero.
trait Exercise: Send {
    fn question_count(&self) -> usize;

    fn question(&self, number: usize) -> Question;

    /// What is built before this question, with the picks lit. Past the last question, all is.
    fn panes(&self, number: usize, picks: &Picks) -> Vec<Pane>;

    /// The option that a click in one of those panes picks.
    fn option_at(&self, number: usize, pane: usize, hit: Hit) -> Option<usize>;

    /// One thing that is wrong with the picks, explained without giving the rest away.
    fn mistake(&self, number: usize, picks: &Picks) -> Option<Phrase>;
}

type Prepare = fn(&Input, &Budget) -> Result<Box<dyn Exercise>, Refusal>;

pub(crate) struct PracticeKind {
    pub(crate) title: &'static str,
    /// The method that is practised.
    method: &'static WorkedMethod,
    prepare: Prepare,
}

pub(crate) static PRACTICES: &[PracticeKind] = &[
    PracticeKind { title: "Do the subset construction yourself", method: &walk::SUBSETS, prepare: subsets::prepare },
    PracticeKind { title: "Mark the triangle of pairs yourself", method: &walk::PAIRS, prepare: pairs::prepare },
];

impl PracticeKind {
    pub(crate) fn begin(&self, source: &Source, budget: &Budget) -> Result<Practice, Refusal> {
        let problem = self.method.on(Input::of(source.clone()));
        Ok(Practice {
            exercise: (self.prepare)(&problem.input, budget)?,
            solution: problem.solve(budget)?,
            problem,
            progress: Progress::default(),
            history: Vec::new(),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reply {
    Right,
    Wrong,
    Help,
}

/// How far the student has come.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Progress {
    number: usize,
    picks: Picks,
    /// Hints given for this question; each says more.
    hints: usize,
    mistakes: usize,
    /// The questions that the student answered rightly.
    solved: usize,
    /// The reply to the last answer or request.
    pub(crate) feedback: Option<(Phrase, Reply)>,
}

pub(crate) struct Practice {
    exercise: Box<dyn Exercise>,
    pub(crate) problem: Problem,
    pub(crate) solution: Walk,
    pub(crate) progress: Progress,
    /// The progress before each change of question.
    history: Vec<Progress>,
}

impl Practice {
    pub(crate) fn is_done(&self) -> bool {
        self.progress.number == self.exercise.question_count()
    }

    fn question(&self) -> Option<Question> {
        (!self.is_done()).then(|| self.exercise.question(self.progress.number))
    }

    /// What can be picked now, each with its name.
    pub(crate) fn options(&self) -> Vec<(usize, String)> {
        self.question().map_or(Vec::new(), |question| question.options)
    }

    pub(crate) fn is_picked(&self, option: usize) -> bool {
        self.progress.picks.contains(&option)
    }

    pub(crate) fn toggle(&mut self, option: usize) {
        let is_offered = self.options().iter().any(|(offered, _)| *offered == option);
        if is_offered && !self.progress.picks.remove(&option) {
            self.progress.picks.insert(option);
        }
    }

    pub(crate) fn click(&mut self, pane: usize, hit: Hit) {
        if let Some(option) = self.exercise.option_at(self.progress.number, pane, hit) {
            self.toggle(option);
        }
    }

    /// What is built, what is picked, and the question.
    pub(crate) fn step(&self) -> Step {
        let Progress { number, picks, solved, mistakes, .. } = &self.progress;
        let caption = match self.question() {
            Some(question) => question.prompt,
            None => phrase!(
                "Finished. You did {} of the {} yourself, with {}.",
                *solved,
                counted(*number, "step"),
                if *mistakes == 0 { "no mistake".into() } else { counted(*mistakes, "mistake") }
            ),
        };
        Step::new(self.exercise.panes(*number, picks), caption)
    }

    fn go_to(&mut self, number: usize, feedback: Option<(Phrase, Reply)>) {
        self.history.push(self.progress.clone());
        self.progress = Progress { number, picks: Picks::new(), hints: 0, feedback, ..self.progress };
    }

    pub(crate) fn check(&mut self) {
        let Some(question) = self.question() else { return };
        if let Some(mistake) = self.exercise.mistake(self.progress.number, &self.progress.picks) {
            self.progress.mistakes += 1;
            self.progress.feedback = Some((mistake, Reply::Wrong));
            return;
        }
        self.go_to(self.progress.number + 1, Some((phrase!("Right. {}", question.explanation), Reply::Right)));
        self.progress.solved += 1;
    }

    /// First the method, then the size of the answer, then one thing to mend.
    pub(crate) fn hint(&mut self) {
        let Some(question) = self.question() else { return };
        let Progress { number, picks, hints, .. } = &self.progress;
        let hint = match hints {
            0 => question.method,
            1 => phrase!("The answer has {}.", counted(question.answer.len(), question.noun)),
            _ => self.exercise.mistake(*number, picks).unwrap_or("What you have picked is right.".into()),
        };
        self.progress.hints += 1;
        self.progress.feedback = Some((hint, Reply::Help));
    }

    pub(crate) fn do_step(&mut self) {
        if let Some(question) = self.question() {
            self.go_to(self.progress.number + 1, Some((question.explanation, Reply::Help)));
        }
    }

    pub(crate) fn finish(&mut self) {
        self.go_to(self.exercise.question_count(), None);
    }

    pub(crate) fn restart(&mut self) {
        self.history.push(std::mem::take(&mut self.progress));
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.history.is_empty()
    }

    /// Takes back the last right answer, done step, finish or restart.
    pub(crate) fn undo(&mut self) {
        if let Some(earlier) = self.history.pop() {
            self.progress = earlier;
        }
    }
}
