//! The verdict on one answer to one question.

use super::answer::{Answer, open_answer};
use super::listing::Entry;
use super::{Options, Problem};
use crate::automaton::regex::Plus;
use crate::automaton::{Budget, Kind, Refusal};
use crate::format::{Fault, Form, Opened};
use crate::operation::Comparison;
use crate::operation::questions::shown;
use crate::text::capitalized;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Right,
    /// Its language is another.
    Wrong,
    NotAnAutomaton,
    NotADfa,
    NotComplete,
    NotMinimal,
    NotAnExpression,
    NotAGrammar,
    Missing,
    /// It cannot be read, or is too large to compare.
    Error,
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Right => "right",
            Self::Wrong => "wrong",
            Self::NotAnAutomaton => "not an automaton",
            Self::NotADfa => "not a DFA",
            Self::NotComplete => "not complete",
            Self::NotMinimal => "not minimal",
            Self::NotAnExpression => "not an expression",
            Self::NotAGrammar => "not a grammar",
            Self::Missing => "missing",
            Self::Error => "error",
        })
    }
}

/// What an answer turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Automaton { kind: Kind, states: usize },
    Expression,
    Grammar,
}

/// Why an answer has the verdict [`Verdict::Error`].
#[derive(Debug, thiserror::Error)]
enum AnswerError {
    #[error("{0}")]
    Unreadable(Fault),
    #[error(transparent)]
    TooLarge(#[from] Refusal),
}

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    /// `None` if the answer is missing.
    pub(crate) file: Option<Entry>,
    pub(crate) verdict: Verdict,
    pub(super) shape: Option<Shape>,
    pub(crate) comparison: Comparison,
    /// The reason for the verdict, and the guesses about the file, a sentence each.
    pub(crate) remarks: Vec<String>,
    /// The reading of `+` that the verdict rests on.
    plus: Plus,
}

impl Mark {
    pub(super) fn missing(remarks: Vec<String>) -> Self {
        Self {
            file: None,
            verdict: Verdict::Missing,
            shape: None,
            comparison: Comparison::default(),
            remarks,
            plus: Plus::default(),
        }
    }

    pub(super) fn of(file: &Entry, problem: &Problem, options: &Options, budget: &Budget) -> Self {
        let mark = Self::in_one_reading(file, problem, options, budget);
        // Books disagree on `+`, and a student should not lose by following the other one.
        let is_expression = matches!(mark.shape, Some(Shape::Expression) | None);
        let has_plus = || file.bytes().is_ok_and(|bytes| bytes.contains(&b'+'));
        if !matches!(mark.verdict, Verdict::Wrong | Verdict::Error) || !is_expression || !has_plus() {
            return mark;
        }
        let plus = Plus::union_if(options.plus == Plus::Repetition);
        let mut other = Self::in_one_reading(file, problem, &Options { plus, ..options.clone() }, budget);
        if other.verdict == Verdict::Error || (other.verdict, &other.comparison) == (mark.verdict, &mark.comparison) {
            return mark;
        }
        if other.verdict == Verdict::Wrong && mark.verdict == Verdict::Wrong {
            // Every `+` stands between two operands, so union is the likelier meaning.
            let (mut union, repetition) = if plus == Plus::Union { (other, mark) } else { (mark, other) };
            let examples = repetition.counterexamples().join(" ");
            union.remarks.push(format!(
                "Here {}. If {}, it is wrong too. {examples}",
                Plus::Union.reading(),
                Plus::Repetition.reading()
            ));
            return union;
        }
        other.remarks.push(format!("It was given the benefit of the doubt: {}.", plus.reading()));
        other
    }

    fn in_one_reading(file: &Entry, problem: &Problem, options: &Options, budget: &Budget) -> Self {
        let mut mark = Self { file: Some(file.clone()), plus: options.plus, ..Self::missing(Vec::new()) };
        mark.verdict = mark.judge(file, problem, options, &budget.aside(options.max_states)).unwrap_or_else(|error| {
            mark.remarks.insert(0, format!("{}.", capitalized(error.to_string().trim_end_matches('?'))));
            Verdict::Error
        });
        mark
    }

    /// Fills in all but the verdict as far as it gets.
    fn judge(
        &mut self,
        file: &Entry,
        problem: &Problem,
        options: &Options,
        budget: &Budget,
    ) -> Result<Verdict, AnswerError> {
        let reference = &problem.reference;
        let opened = open_answer(file, reference, options, budget).map_err(AnswerError::Unreadable)?;
        let answer = Answer::of(opened).map_err(AnswerError::Unreadable)?;
        let nfa = answer.source.nfa();
        self.remarks.clone_from(&answer.remarks);
        self.shape = Some(match answer.form {
            Form::Automaton => Shape::Automaton { kind: nfa.kind(), states: answer.source.meaning.state_count() },
            Form::Expression => Shape::Expression,
            Form::Grammar => Shape::Grammar,
        });
        self.comparison = Comparison::of(nfa, reference, budget)?;
        if !self.comparison.agrees() {
            return Ok(Verdict::Wrong);
        }
        for requirement in &problem.requirements {
            if let Some((verdict, reason)) = requirement.shortfall(&answer, &reference.alphabet, budget)? {
                self.remarks.insert(0, reason);
                return Ok(verdict);
            }
        }
        Ok(Verdict::Right)
    }

    pub(crate) fn is_right(&self) -> bool {
        self.verdict == Verdict::Right
    }

    /// Whether the answer could be read, and is an automaton, an expression or a grammar as the question asks.
    pub(super) fn has_form_for(&self, problem: &Problem) -> bool {
        let form = match self.shape {
            Some(Shape::Automaton { .. }) => Form::Automaton,
            Some(Shape::Expression) => Form::Expression,
            Some(Shape::Grammar) => Form::Grammar,
            None => return false,
        };
        problem.requirements.iter().all(|requirement| requirement.form().0 == form)
    }

    /// A sentence for each word that shows the answer to be wrong.
    pub(crate) fn counterexamples(&self) -> Vec<String> {
        let Comparison { wrongly_accepted, wrongly_rejected } = &self.comparison;
        let accepted = wrongly_accepted.iter().map(|word| format!("It wrongly accepts {}.", shown(word)));
        accepted.chain(wrongly_rejected.iter().map(|word| format!("It wrongly rejects {}.", shown(word)))).collect()
    }

    /// The answer's file, unless it is missing or could not be read.
    pub(crate) fn readable_file(&self) -> Option<&Entry> {
        self.shape.and(self.file.as_ref())
    }

    /// Reads the answer's file as it was read for this verdict.
    pub(crate) fn open(
        &self,
        file: &Entry,
        problem: &Problem,
        options: &Options,
        budget: &Budget,
    ) -> Result<Opened, Fault> {
        open_answer(file, &problem.reference, &Options { plus: self.plus, ..options.clone() }, budget)
    }
}
