//! JFLAP's regular expressions, in which `+` is union and `!` the empty word.

use super::MOST_NAMES;
use crate::automaton::regex::{Plus, Written};
use crate::automaton::{Alphabet, Budget, Nfa, Refusal, Symbols};
use crate::diagram::Machine;
use crate::format::{Form, Opened, OtherReading};
use crate::notation::Sign;
use crate::notation::expression::SyntaxError;
use crate::text::{cited, lone_char, quote};

#[derive(Debug, thiserror::Error)]
pub(super) enum ExpressionError {
    #[error("the expression {} cannot be read: {}", cited(.written), .error.cause)]
    Syntax { written: String, error: SyntaxError },
    #[error(transparent)]
    Refused(#[from] Refusal),
}

/// The expression in our notation. JFLAP itself takes all but brackets, stars, `+` and the empty word for symbols.
fn translated(mut written: &str, names: &[&str], literal: bool) -> String {
    let mut out = String::new();
    while let Some(c) = written.chars().next() {
        let name = names.iter().filter(|name| written.starts_with(**name)).max_by_key(|name| name.len());
        match (name, c) {
            (Some(name), _) => out += &quote(name),
            (_, '!') => out.push('ε'),
            (_, '(' | ')' | '*' | '+' | ' ' | 'λ' | 'ε' | '∅') => out.push(c),
            _ if literal || matches!(c, '"' | '\\' | '.' | ',') => out += &quote(&c.to_string()),
            _ => out.push(c),
        }
        written = &written[name.map_or(c.len_utf8(), |name| name.len())..];
    }
    if out.is_empty() { "ε".into() } else { out }
}

/// `declared` is JFLAP 8's alphabet, to which it adds every character typed, signs too.
pub(super) fn read(written: &str, declared: &[&str], literal: bool) -> Result<Opened, ExpressionError> {
    let names: Vec<&str> =
        declared.iter().copied().filter(|name| name.chars().nth(1).is_some()).take(MOST_NAMES).collect();
    let is_symbol =
        |text: &&str| lone_char(text).is_some_and(|c| c.is_alphanumeric() && c != 'U' && Sign::of_char(c).is_none());
    let alphabet = Alphabet::new(declared.iter().copied().filter(is_symbol), Symbols::Characters);
    let machine = |literal: bool| -> Result<(Nfa, Written), ExpressionError> {
        let read = Written::read(&translated(written, &names, literal), Plus::Union, &alphabet)
            .map_err(|error| ExpressionError::Syntax { written: written.to_owned(), error })?;
        Ok((read.to_nfa(&Budget::default())?, read))
    };
    let as_jflap = machine(true);
    let mut notices = vec![format!(
        "The file holds the regular expression {}; this is its NFA, and {}.",
        cited(written),
        Plus::Union.reading()
    )];
    let meant = if literal { None } else { machine(false).ok() };
    let differs = |nfa: &Nfa| as_jflap.as_ref().map_or(true, |(other, _)| !other.symbols().eq(nfa.symbols()));
    let Some((nfa, read)) = meant.filter(|(nfa, _)| differs(nfa)) else {
        return Ok(Opened::of_form(Form::Expression, Machine::Bare(as_jflap?.0), notices));
    };
    notices.push(format!("It was read as {}, where JFLAP takes its other signs for symbols.", cited(&read.print(40))));
    notices.extend(read.remarks.into_iter().map(|remark| remark.text));
    let opened = Opened::of_form(Form::Expression, Machine::Bare(nfa), notices);
    Ok(Opened { other: Some(OtherReading::Literal), ..opened })
}
