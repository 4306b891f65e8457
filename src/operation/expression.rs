//! From a typed regular expression to a machine.

use super::nesting::Nesting;
use super::{Input, Outcome, Source};
use crate::automaton::regex::{Plus, Thompson, Written};
use crate::automaton::{Alphabet, Budget};
use crate::diagram::{MOST_DRAWN, Machine};
use crate::notation::expression::Topic;
use crate::text::shortened;

/// How the front lets one choose the other reading of a remark's topic.
type Advice = fn(Topic) -> &'static str;

/// The error shows the place on a line of its own.
fn read(text: &str, plus: Plus, alphabet: &Alphabet) -> Result<Written, String> {
    Written::read(text, plus, alphabet)
        .map_err(|error| format!("the expression cannot be read {error}\n{}", error.pointer(text)))
}

fn outcome(text: &str, written: &Written, machine: Machine, advice: Advice) -> Outcome {
    let remarks = written.remarks.iter().map(|remark| format!("{}{}", remark.text, advice(remark.topic))).collect();
    Outcome { remarks, ..Outcome::new(title(text), machine) }
}

fn title(text: &str) -> String {
    shortened(text.trim(), 40)
}

/// A small NFA without ε-moves.
pub(crate) fn from_regex(
    text: &str,
    plus: Plus,
    alphabet: &Alphabet,
    advice: Advice,
    budget: &Budget,
) -> Result<Outcome, String> {
    let written = read(text, plus, alphabet)?;
    let nfa = written.to_nfa(budget).map_err(|refusal| refusal.to_string())?;
    Ok(outcome(text, &written, Machine::Bare(nfa), advice))
}

fn by_thompson(written: &Written, budget: &Budget) -> Result<(Thompson, Machine), String> {
    let thompson = Thompson::of(written, budget).map_err(|refusal| refusal.to_string())?;
    let machine = if thompson.nfa.state_count() <= MOST_DRAWN {
        Machine::Drawn(Nesting::of(&thompson).diagram(&thompson))
    } else {
        Machine::Bare(thompson.nfa.clone())
    };
    Ok((thompson, machine))
}

/// Thompson's ε-NFA, drawn as the expression is nested.
pub(crate) fn thompson(
    text: &str,
    plus: Plus,
    alphabet: &Alphabet,
    advice: Advice,
    budget: &Budget,
) -> Result<Outcome, String> {
    let written = read(text, plus, alphabet)?;
    let (_, machine) = by_thompson(&written, budget)?;
    Ok(outcome(text, &written, machine, advice))
}

impl Input {
    /// For a method that is given an expression. Its machine is Thompson's.
    pub(crate) fn of_expression(text: &str, plus: Plus, alphabet: &Alphabet, budget: &Budget) -> Result<Self, String> {
        let (thompson, machine) = by_thompson(&read(text, plus, alphabet)?, budget)?;
        Ok(Self { plus, thompson: Some(thompson), ..Self::of(Source::new(title(text), machine)) })
    }
}
