//! Writing a regular expression so that it reads back the same.

use super::expression::Form;
use super::{Plus, Regex};
use crate::automaton::{Alphabet, Symbol, Symbols};
use crate::notation::expression::{is_keyword, is_special, is_wrapped};
use crate::text::{is_unprintable, lone_char, quote};

/// How tightly a piece of text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Sequence,
    Repetition,
    Atom,
}

struct Printer<'a> {
    alphabet: &'a Alphabet,
    plus: Plus,
    one_or_more: char,
}

impl Regex {
    pub(crate) fn print(&self, alphabet: &Alphabet, plus: Plus) -> String {
        Printer { alphabet, plus, one_or_more: if plus == Plus::Union { '⁺' } else { '+' } }.whole(self)
    }

    /// With `a⁺b` for “one or more”, where `a+b` could be taken for a union.
    pub(crate) fn print_unambiguously(&self, alphabet: &Alphabet, plus: Plus) -> String {
        Printer { alphabet, plus, one_or_more: '⁺' }.whole(self)
    }
}

impl Printer<'_> {
    fn whole(&self, regex: &Regex) -> String {
        let text = self.within(regex, Binding::Union);
        if is_wrapped(&text) { format!("({text})") } else { text }
    }

    fn or(&self) -> &'static str {
        if self.plus == Plus::Union { "+" } else { "|" }
    }

    fn within(&self, regex: &Regex, needed: Binding) -> String {
        let all = |parts: &[Regex], needed| parts.iter().map(|part| self.within(part, needed)).collect::<Vec<_>>();
        let repeated = |inner, sign| (format!("{}{sign}", self.within(inner, Binding::Atom)), Binding::Repetition);
        let (text, binding) = match regex.form() {
            Form::Nothing => ("∅".into(), Binding::Atom),
            Form::Empty => (self.alphabet.empty.letter().into(), Binding::Atom),
            Form::Class(symbols) => self.class(symbols),
            Form::Sequence(parts) => (self.in_a_row(all(parts, Binding::Sequence)), Binding::Sequence),
            Form::Union(parts) => (all(parts, Binding::Union).join(self.or()), Binding::Union),
            Form::Star(inner) => repeated(inner, '*'),
            Form::Optional(inner) if self.plus == Plus::Union => {
                (format!("{}+{}", self.alphabet.empty.letter(), self.within(inner, Binding::Union)), Binding::Union)
            }
            Form::Optional(inner) => repeated(inner, '?'),
            Form::Plus(inner) => repeated(inner, self.one_or_more),
        };
        if binding < needed { format!("({text})") } else { text }
    }

    /// The letters of a word such as `eps` are kept apart, or they would be read as a sign.
    fn in_a_row(&self, mut factors: Vec<String>) -> String {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let mut first = 0;
        for place in 0..factors.len() {
            if factors[place].len() == 1 && factors[place].starts_with(is_letter) && place + 1 < factors.len() {
                continue;
            }
            let run = factors[first..=place].concat();
            if is_keyword(run.split(|c| !is_letter(c)).next().unwrap_or_default()) {
                factors[first].push('·');
            }
            first = place + 1;
        }
        factors.join(self.alphabet.symbols.separator())
    }

    fn class(&self, symbols: &[Symbol]) -> (String, Binding) {
        let texts = || symbols.iter().map(|&symbol| self.alphabet.text(symbol));
        let chars: Option<Vec<char>> = texts()
            .map(|text| lone_char(text).filter(|&c| !is_unprintable(c) && (c.is_ascii() || !is_special(c))))
            .collect();
        let Some(chars) = chars.filter(|chars| chars.len() > 3) else {
            let binding = if symbols.len() == 1 { Binding::Atom } else { Binding::Union };
            return (
                texts().map(|text| escaped(text, self.alphabet.symbols)).collect::<Vec<_>>().join(self.or()),
                binding,
            );
        };
        let member = |c: char| if "[]\\^-–,.…".contains(c) { format!("\\{c}") } else { c.into() };
        let run = |run: &[char]| match run {
            [first, _, .., last] => format!("{}-{}", member(*first), member(*last)),
            _ => run.iter().copied().map(member).collect(),
        };
        let runs =
            chars.chunk_by(|&a, &b| a as u32 + 1 == b as u32 && a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric());
        (format!("[{}]", runs.map(run).collect::<String>()), Binding::Atom)
    }
}

fn escaped(symbol: &str, symbols: Symbols) -> String {
    // Between the spaces of named symbols, a dash or a `u` would look like an operator.
    let is_spaced_sign = |c: char| symbols == Symbols::Named && "-–uvV|".contains(c);
    match lone_char(symbol).filter(|&c| !is_unprintable(c)) {
        Some(c) if is_spaced_sign(c) => quote(symbol),
        Some(c @ ('\\' | '"' | '[' | ']' | '(' | ')' | '|' | '*' | '+' | '?' | '.')) => format!("\\{c}"),
        Some(c) if !is_special(c) => c.into(),
        _ => quote(symbol),
    }
}
