//! Why an expression cannot be read, and where.

use super::MOST_DEPTH;
use crate::notation::class::ClassError;
use crate::notation::composed;
use crate::text::{cited, grouped};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at character {}: {cause}", .place + 1)]
pub(crate) struct SyntaxError {
    /// Counted in characters, from zero.
    pub(crate) place: usize,
    pub(crate) cause: Cause,
}

impl SyntaxError {
    pub(super) fn at(text: &str, offset: usize, cause: Cause) -> Self {
        Self { place: text[..offset].chars().count(), cause }
    }

    /// The text around the error, and below it a mark that points at the place.
    pub(crate) fn pointer(&self, text: &str) -> String {
        let skipped = self.place.saturating_sub(40);
        let line: String =
            composed(text).chars().skip(skipped).take(70).map(|c| if c.is_control() { ' ' } else { c }).collect();
        format!("{line}\n{}^", " ".repeat(self.place - skipped))
    }
}

/// A `String` in a variant is the piece of the expression that is at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Cause {
    // Mistakes.
    #[error(transparent)]
    Class(#[from] ClassError),
    #[error("this {0} is never closed")]
    UnclosedBracket(String),
    #[error("this quotation mark is never closed")]
    UnclosedQuote,
    #[error("this group's name is never closed")]
    UnclosedGroupName,
    #[error("this power is never closed")]
    UnclosedPower,
    #[error("this {0} closes nothing; write \"{0}\" for the symbol")]
    StrayBracket(String),
    #[error("this ] closes nothing; write \\] for the symbol")]
    StraySquareBracket,
    #[error("an expression is missing here; write ε for the empty word")]
    MissingOperand,
    #[error("an expression is missing here")]
    NothingToComplement,
    #[error("{0} has nothing to repeat; write \"{0}\" for the symbol")]
    NothingToRepeat(String),
    #[error("nothing follows this {0}")]
    NothingFollows(char),
    #[error("nothing is under this bar")]
    EmptyBar,
    #[error("put a complement in brackets before you repeat it")]
    RepeatedBar,
    #[error("the count {0} runs backwards")]
    BackwardCount(String),
    #[error("the power {} is no number; for any number of times write *, and for the symbol ^ write \\^", cited(.0))]
    UnknownPower(String),
    #[error("only a symbol can have a subscript; write \\_ for the sign itself")]
    MisplacedSubscript,
    #[error("the command {} is not known; if \\{first} is meant, put a space after it", cited(&format!("\\{name}")))]
    UnknownCommand { name: String, first: char },
    #[error("\\{0} has no meaning in an expression")]
    MisplacedCommand(String),
    #[error("this stands for symbols of the alphabet, and there is no alphabet yet")]
    NoAlphabet,

    // What other notations have, and we do not read.
    #[error("this describes a set in words, and is no regular expression; write one such as (a|b)*a")]
    SetBuilder,
    #[error("reversal is not read in an expression; use the construction Reverse")]
    Reversal,
    #[error("write the complement of R as ¬(R)")]
    PostfixComplement,
    #[error("a power must be a number; for any number of times write *")]
    VariablePower,
    #[error("the shuffle is not read in an expression")]
    Shuffle,
    #[error("infinite words are beyond a finite automaton")]
    InfiniteWords,
    #[error("looking ahead or behind is not read; ∩ and ¬ can say the same")]
    LookAround,
    #[error("a flag such as (?i) is not read; write the cases out, as in [aA]")]
    InlineFlag,
    #[error("the flag i is not read; write the cases out, as in [aA]")]
    IgnoreCase,
    #[error("a back-reference is not regular, and cannot be read")]
    BackReference,
    #[error("a word boundary is not read; for the difference of two languages write ∖")]
    WordBoundary,
    #[error("Unicode classes are not read; list the symbols")]
    UnicodeClass,

    // Limits.
    #[error("brackets pass the nesting limit of {MOST_DEPTH}")]
    DeepBrackets,
    #[error("operators pass the nesting limit of {0}")]
    DeepOperators(usize),
    #[error("written out, the powers pass the limit of {} symbols", grouped(*.0))]
    LargePowers(usize),
}
