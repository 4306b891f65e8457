//! A machine's right-linear grammar, with what a reader needs to relate the two.

use super::Source;
use crate::automaton::{Budget, Refusal, grammar};
use crate::notation::grammar::Grammar;
use crate::text::{listed, printable};

/// How many names a remark lists.
const MOST_LISTED: usize = 26;

/// The grammar, and a sentence each on its variables and on the states that have none.
pub(crate) fn grammar_of(source: &Source, budget: &Budget) -> Result<(Grammar, Vec<String>), Refusal> {
    let nfa = source.nfa();
    let made = grammar::from_nfa(nfa, budget)?;
    let mut remarks = Vec::new();
    if !made.key.is_empty() {
        let pairs = made.key.iter().map(|(variable, state)| format!("{variable} for {}", printable(state)));
        remarks.push(format!("The variables stand for states: {}.", listed(pairs, MOST_LISTED)));
    }
    if made.useless.len() == nfa.state_count() {
        remarks.push("No word is accepted, so no derivation ends.".into());
    } else if !made.useless.is_empty() {
        let names = made.useless.iter().map(|&state| printable(&nfa.name(state)));
        remarks.push(format!("States on no accepting path have no variable: {}.", listed(names, MOST_LISTED)));
    }
    Ok((made.grammar, remarks))
}
