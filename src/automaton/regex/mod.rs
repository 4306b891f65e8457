//! Regular expressions: writing them, and the way to and from machines.

mod by_hand;
mod eliminate;
mod expression;
mod glushkov;
mod print;
mod thompson;
mod written;

pub(crate) use by_hand::{Elimination, Labels};
pub(crate) use eliminate::from_nfa;
pub(crate) use expression::Regex;
pub(crate) use thompson::{Part, Rule, Thompson};
pub(crate) use written::Written;

use crate::notation::expression::MOST_DEPTH;
pub(crate) use crate::notation::expression::Plus;
