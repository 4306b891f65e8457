//! Transition tables, and the table of ε-closures.

pub(crate) mod delimited;
pub(super) mod markdown;
mod read;

use hashbrown::HashSet;

use crate::automaton::{Budget, EPSILON, Nfa, Refusal, State, Stepper, Symbol};
use crate::diagram::{cell, label};
use crate::figure::grid::Grid;

/// The corner of the tables that we write.
const CORNER: &str = "state";

/// A state's name with its marks: `→ * q0`.
pub(crate) fn row_name(name: &str, start: bool, accepting: bool) -> String {
    format!("{}{}{}", if start { "→ " } else { "" }, if accepting { "* " } else { "" }, cell::name(name))
}

/// A column for each symbol, and one for ε if it is needed.
pub(crate) fn columns(nfa: &Nfa) -> Vec<Symbol> {
    nfa.alphabet.all().chain(nfa.has_empty_moves().then_some(EPSILON)).collect()
}

pub(crate) fn heading(nfa: &Nfa, symbol: Symbol) -> String {
    let could_be_flag = |text: &str| {
        let flag = read::flag_of(text);
        (flag.start && nfa.starts.is_empty()) || (flag.accepting && nfa.accepting_states().next().is_none())
    };
    match nfa.alphabet.text(symbol) {
        text if symbol == EPSILON => text.into(),
        text if read::heads_empty_moves(text) || could_be_flag(text) => crate::text::quote(text),
        text => label::literal(&[text], crate::automaton::Symbols::Named),
    }
}

/// Roughly what a row takes, as cells and again as the text of a file.
fn bytes(row: &[String]) -> usize {
    row.iter().map(|text| 56 + 2 * text.len()).sum()
}

pub(crate) fn transitions(nfa: &Nfa, budget: &Budget) -> Result<Grid, Refusal> {
    let (columns, deterministic) = (columns(nfa), nfa.is_deterministic());
    budget.check(0, nfa.state_count() * (columns.len() + 1) * 56)?;
    let names: Vec<String> = nfa.names.first(nfa.state_count()).collect();
    let set_like: HashSet<&str> = names
        .iter()
        .map(String::as_str)
        .filter(|name| *name == "∅" || (!deterministic && name.starts_with('{')))
        .collect();
    let mut rows =
        vec![std::iter::once(CORNER.into()).chain(columns.iter().map(|&symbol| heading(nfa, symbol))).collect()];
    let mut total = 0;
    for state in nfa.states() {
        let cell = |&symbol: &Symbol| {
            let targets: Vec<String> = nfa.targets(state, symbol).map(|to| names[to as usize].clone()).collect();
            cell::write(&targets, deterministic, |name| set_like.contains(name))
        };
        let row: Vec<String> =
            std::iter::once(row_name(&names[state as usize], nfa.is_start(state), nfa.is_accepting(state)))
                .chain(columns.iter().map(cell))
                .collect();
        total += bytes(&row);
        budget.check(0, total)?;
        rows.push(row);
    }
    Ok(Grid { rows, marked: true })
}

/// The closures of the first `count` states. Together they can hold the square of that, so there is a limit.
pub(crate) fn closures(nfa: &Nfa, count: usize, budget: &Budget) -> Result<Grid, Refusal> {
    const MOST_MEMBERS: usize = 20_000_000;
    let (mut stepper, mut sets, mut members) = (Stepper::new(nfa), Vec::new(), 0);
    for state in 0..count as State {
        budget.proceed()?;
        sets.push(stepper.closure(&[state]));
        members += sets[state as usize].len();
        if members > MOST_MEMBERS {
            return Err(Refusal::size("the table of closures", MOST_MEMBERS, "entries"));
        }
    }
    let rows = (0..).zip(sets).map(|(state, set)| vec![crate::text::printable(&nfa.name(state)), nfa.names.set(&set)]);
    Ok(Grid { rows: std::iter::once(vec![CORNER.into(), "ε-closure".into()]).chain(rows).collect(), marked: false })
}
