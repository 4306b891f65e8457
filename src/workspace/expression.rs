//! A regular expression as it is being typed, and what is shown of its meaning meanwhile.

use crate::automaton::regex::{Plus, Written};
use crate::automaton::{Alphabet, Budget, Nfa, Refusal, language};
use crate::notation::expression::{self, SyntaxError, Topic};
use crate::operation::{self, Input, Outcome};

/// Which machine an expression becomes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Target {
    /// Without ε-moves.
    #[default]
    SmallNfa,
    Thompson,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct TypedExpression {
    pub(crate) text: String,
    /// What the user has said that `+` means. Without that, the text decides.
    pub(crate) chosen_plus: Option<Plus>,
    pub(crate) target: Target,
}

impl TypedExpression {
    pub(crate) fn new(text: &str) -> Self {
        Self { text: text.to_owned(), ..Self::default() }
    }

    /// How `+` is read, or `None` if that makes no difference. Where every `+` stands between two operands, it is
    /// taken for union, unless the text has another sign for that.
    pub(crate) fn plus(&self, alphabet: &Alphabet) -> Option<Plus> {
        let syntax = |plus| expression::read(&self.text, plus, alphabet).map(|read| read.syntax).ok();
        let as_union = syntax(Plus::Union);
        if as_union == syntax(Plus::Repetition) {
            return None;
        }
        Some(self.chosen_plus.unwrap_or(Plus::union_if(as_union.is_some() && !self.text.contains(['|', '∪']))))
    }

    /// Without the remark on `+`, whose reading is shown beside the field.
    pub(crate) fn read(&self, alphabet: &Alphabet) -> Result<Written, SyntaxError> {
        let mut written = Written::read(&self.text, self.plus(alphabet).unwrap_or_default(), alphabet)?;
        written.remarks.retain(|remark| remark.topic != Topic::Plus);
        Ok(written)
    }

    pub(crate) fn to_machine(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Outcome, String> {
        let plus = self.plus(alphabet).unwrap_or_default();
        let construct = match self.target {
            Target::SmallNfa => operation::from_regex,
            Target::Thompson => operation::thompson,
        };
        let mut outcome = construct(&self.text, plus, alphabet, |_| "", budget)?;
        let remarks = self.read(alphabet).map(|written| written.remarks).unwrap_or_default();
        outcome.remarks = remarks.into_iter().map(|remark| remark.text).collect();
        Ok(outcome)
    }

    /// For a worked method that starts from an expression.
    pub(crate) fn to_input(&self, budget: &Budget) -> Result<Input, String> {
        let alphabet = Alphabet::default();
        Input::of_expression(&self.text, self.plus(&alphabet).unwrap_or_default(), &alphabet, budget)
    }
}

/// The shortest words that the machine accepts, up to `most` of them. A very long one ends the list.
pub(crate) fn first_words(nfa: &Nfa, most: usize, budget: &Budget) -> Result<Vec<String>, Refusal> {
    const LONG_WORD: usize = 2000;
    let mut words = Vec::new();
    language::enumerate(nfa, budget, |word| {
        let is_long = words.push_mut(nfa.alphabet.spell(word)).len() >= LONG_WORD;
        !is_long && words.len() < most
    })?;
    Ok(words)
}
