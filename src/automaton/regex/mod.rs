//! Regular expressions: reading them, writing them, and the way to and from machines.

mod eliminate;
mod expression;
mod glushkov;
mod parse;
mod print;

pub(crate) use eliminate::from_nfa;
pub(crate) use expression::Regex;
pub(crate) use parse::parse;

const MOST_DEPTH: usize = 200;

/// What `+` means; books disagree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Plus {
    #[default]
    Repetition,
    Union,
}

impl Plus {
    pub(crate) fn union_if(union: bool) -> Self {
        if union { Self::Union } else { Self::Repetition }
    }

    pub(crate) fn reading(self) -> &'static str {
        match self {
            Self::Repetition => "+ is read as “one or more”",
            Self::Union => "+ is read as union",
        }
    }
}
