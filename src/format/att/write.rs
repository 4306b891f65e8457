//! Writing AT&T text, and the table of its symbols.

use std::io::Write;

use super::{EMPTY, SPELLED, TAB};
use crate::automaton::{EPSILON, Nfa, State, Symbol};
use crate::format::Output;
use crate::format::export::lost;
use crate::notation::is_empty_word_code;
use crate::text::{is_unprintable, printable};

/// foma takes a space as it is, and `@_SPACE_@` for one long symbol.
fn spell(symbol: &str) -> String {
    if symbol == "\t" { TAB.into() } else { printable(symbol) }
}

/// The table that OpenFst needs to read our symbols as they are meant.
pub(in crate::format) fn write_symbols(nfa: &Nfa) -> Output {
    let symbols = std::iter::once(EMPTY.to_owned()).chain(nfa.alphabet.texts().map(spell));
    let table: String = symbols.enumerate().map(|(number, symbol)| format!("{symbol}\t{number}\n")).collect();
    let mut notices = Vec::new();
    if nfa.alphabet.texts().any(|symbol| symbol.contains(' ')) {
        notices.push("For symbols with spaces, OpenFst needs --fst_field_separator set to a tab.".into());
    }
    (table.into(), notices)
}

/// Symbols that would not read back as they are.
fn is_unfit(symbol: &str) -> bool {
    is_empty_word_code(symbol)
        || SPELLED.iter().any(|(spelling, _)| *spelling == symbol)
        || (symbol.contains(is_unprintable) && symbol != "\t")
        || (symbol.len() > 1 && symbol.trim() != symbol)
}

pub(in crate::format) fn write(nfa: &Nfa) -> Output {
    const IN_MEMORY: &str = "writing to memory cannot fail";
    // The start is state 0, and the source of the first line. If the machine has no such state, one is added.
    let own_start = match nfa.starts[..] {
        [start] if !nfa.moves(start).is_empty() => Some(start),
        _ => None,
    };
    let number = |state: State| match own_start {
        Some(start) if state == start => 0,
        Some(start) if state > start => state.index(),
        _ => state.index() + 1,
    };

    let symbols: Vec<String> = nfa.alphabet.texts().map(spell).collect();
    let mut out = Vec::new();
    let mut arc = |from: usize, symbol: Symbol, to: usize| {
        let text = symbols.get(symbol.index()).map_or(EMPTY, String::as_str);
        writeln!(out, "{from}\t{to}\t{text}\t{text}").expect(IN_MEMORY);
    };
    if nfa.starts.is_empty() {
        arc(0, EPSILON, 0);
    } else if own_start.is_none() {
        for &start in &nfa.starts {
            arc(0, EPSILON, number(start));
        }
    }
    for from in own_start.into_iter().chain(nfa.states().filter(|&state| Some(state) != own_start)) {
        for m in nfa.moves(from) {
            arc(number(from), m.symbol, number(m.to));
        }
    }
    for state in nfa.accepting_states() {
        writeln!(out, "{}", number(state)).expect(IN_MEMORY);
    }

    let mut notices = Vec::from_iter(lost(&[
        (nfa.states().take(100).any(|state| nfa.name(state) != number(state).to_string()), "state names"),
        (!nfa.unused_symbols().is_empty(), "symbols that no transition reads"),
        (nfa.alphabet.texts().any(is_unfit), "symbols with control characters, outer spaces or a reserved spelling"),
    ]));
    if own_start.is_none() {
        notices.push("The format has one start state, the source of its first arc, so a new one was added.".into());
    }
    if nfa.alphabet.find("0").is_some() {
        let advice = "OpenFst takes the symbol 0 for ε unless it has a symbol table: write this machine as .syms too, \
                      and give that to fstcompile as --isymbols and --osymbols.";
        notices.push(advice.into());
    }
    (out, notices)
}
