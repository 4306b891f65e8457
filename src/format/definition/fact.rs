//! The statements of a definition as homework has them: `F = {q}`, `δ(p, a) = q`, `Start state: p`, `p -a-> q`.

use crate::diagram::cell::{self, Marks};
use crate::notation::tex::{is_tex, untex};
use crate::notation::{ARROWS, Sign, is_dash, plain_letters};
use crate::text::{cited, inside_brackets, lone_char};

/// Each holds its states or symbols as the text of a table's cell.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::format) enum Fact {
    States(String),
    Alphabet(String),
    Start(String),
    /// The `q0` of `(Q, Σ, δ, q0, F)`: the start, if no line says what it stands for.
    StartVariable(String),
    /// `S = …`, which is the states in some books and the start in others.
    StatesOrStart(String),
    /// `I = …` or `E = …`: the alphabet if it holds the symbols, and else the states with this mark.
    AlphabetOr(String, Marks),
    Accepting(String),
    Move {
        from: String,
        label: String,
        to: String,
    },
    /// Such as `δ: Q × Σ → Q`, which says nothing about this machine.
    Signature,
}

#[derive(Debug, thiserror::Error)]
pub(in crate::format) enum FactError {
    #[error("δ has three arguments here, as in a pushdown automaton, and Statecraft opens only finite automata")]
    Pushdown,
    #[error("δ moves a head here, as in a Turing machine, and Statecraft opens only finite automata")]
    Turing,
    #[error("a tuple of more than five parts is no finite automaton")]
    LongTuple,
    #[error("{} is no transition such as δ(p, a) = q", cited(.0))]
    NotATransition(String),
}

type Facts = Result<Vec<Fact>, FactError>;

fn is_transition_function(name: &str) -> bool {
    let name = name.trim().split(['_', '\'']).next().unwrap_or_default().trim_end_matches(|c: char| c.is_numeric());
    ["δ", "Δ", "∂", "delta", "Delta", "d", "f", "t", "T", "move", "transitions", "Transitions"].contains(&name)
}

fn split_at_arrow(text: &str) -> Option<(&str, &str)> {
    let arrows = ARROWS.iter().filter_map(|arrow| Some((text.find(arrow)?, arrow)));
    let (place, arrow) = arrows.min_by_key(|&(place, _)| place)?;
    Some((text[..place].trim(), text[place + arrow.len()..].trim()))
}

fn transition(from: &str, label: &str, to: &str) -> Fact {
    Fact::Move { from: from.trim().into(), label: label.trim().into(), to: to.trim().into() }
}

/// The fact that a key such as `F` or “Start state” introduces.
fn keyed(key: &str, value: &str) -> Option<Fact> {
    let value = value.trim().to_owned();
    let words: Vec<String> =
        key.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect();
    let has = |known: &[&str]| words.iter().any(|word| known.contains(&word.as_str()));
    let is_sentence = words.len() > 6;
    if is_sentence || has(&["non", "not", "rejecting", "dead", "trap"]) {
        return None;
    }
    let variable = cell::loose_name(key.trim());

    let marks = words.iter().filter_map(|word| Marks::of_words(word)).fold(Marks::default(), Marks::or);
    Some(match &*variable {
        "Q" | "K" | "Z" => Fact::States(value),
        "S" => Fact::StatesOrStart(value),
        "q0" | "s" | "s0" | "z0" | "Q0" | "S0" | "qs" | "qi" | "qstart" => Fact::Start(value),
        "I" => Fact::AlphabetOr(value, Marks::START),
        "E" if !value.contains('(') => Fact::AlphabetOr(value, Marks::ACCEPTING),
        "F" | "A" | "QF" | "Qf" => Fact::Accepting(value),
        _ if marks.start && !marks.accepting => Fact::Start(value),
        _ if marks.accepting && !marks.start && !has(&["accepts", "accepted"]) => Fact::Accepting(value),
        _ if has(&["alphabet", "symbols", "inputs", "sigma", "σ"]) || Sign::of(&variable) == Some(Sign::Alphabet) => {
            Fact::Alphabet(value)
        }
        _ if has(&["states"]) => Fact::States(value),
        _ => return None,
    })
}

/// `(Q, Σ, δ, q0, F)`, with δ at any place and the parts written out or not.
fn tuple(parts: &[&str]) -> Facts {
    let is_function = |part: &&str| is_transition_function(part) || (part.starts_with("{(") && part.contains("),"));
    let place = (2..5).find(|&place| is_function(&parts[place])).unwrap_or(2);
    let mut rest: Vec<String> = parts.iter().map(|&part| part.to_owned()).collect();
    let function = rest.remove(place);
    let mut facts = match inside_brackets(&function, '{', '}') {
        Some(list) => transitions_in(list)?,
        None => Vec::new(),
    };
    // Some books put the alphabet first. The states are the set that holds the start.
    let has_start = |set: &str| cell::members(&rest[2]).iter().any(|start| cell::members(set).contains(start));
    if Sign::of(&rest[0]) == Some(Sign::Alphabet) || (has_start(&rest[1]) && !has_start(&rest[0])) {
        rest.swap(0, 1);
    }
    let kinds: [fn(String) -> Fact; 4] = [Fact::States, Fact::Alphabet, Fact::Start, Fact::Accepting];
    for (number, (part, kind)) in rest.into_iter().zip(kinds).enumerate() {
        if part.starts_with(['{', '∅']) {
            facts.push(kind(part));
        } else if number == 2 {
            facts.push(Fact::StartVariable(part));
        }
    }
    facts.push(Fact::Signature);
    Ok(facts)
}

/// The state and the symbol of `δ(p, a)` or `(p, a)`.
fn arguments(text: &str) -> Result<Option<(&str, &str)>, FactError> {
    let Some((name, rest)) = text.split_once('(') else { return Ok(None) };
    if !name.trim().is_empty() && !is_transition_function(name) {
        return Ok(None);
    }
    let Some(list) = rest.trim_end().strip_suffix(')') else { return Ok(None) };
    let parts = cell::split(list);
    let [from, second, ref more @ ..] = parts[..] else { return Ok(None) };
    // The symbol may be a comma itself, or a list of signs.
    let is_sign = second.len() == 1 && !second.starts_with(char::is_alphanumeric);
    if is_sign || more.iter().all(|part| part.is_empty()) {
        let from_comma = list.trim_start()[from.len()..].trim_start();
        return Ok(Some((from, from_comma[1..].trim())));
    }
    if more.len() == 1 && !name.is_empty() { Err(FactError::Pushdown) } else { Ok(None) }
}

/// What stands before and after the first `=` or arrow that follows a closing bracket.
fn split_equation(text: &str) -> Option<(&str, &str)> {
    text.match_indices(')').take(4).find_map(|(end, _)| {
        let after = text[end + 1..].trim_start();
        let after = ARROWS.iter().chain(&[":=", "=", ":"]).find_map(|sign| after.strip_prefix(sign))?;
        Some((&text[..=end], after.trim_start()))
    })
}

/// `δ(p, a) = δ(p, b) = q`, or `(p, a) → q`.
fn equations(text: &str) -> Facts {
    let mut sides = Vec::new();
    let mut rest = text;
    while let Some((side, after)) = split_equation(rest)
        && let Some(pair) = arguments(side)?
    {
        sides.push(pair);
        rest = after;
    }
    let moves_head = |list: &str| matches!(cell::split(list)[..], [_, _, "L" | "R"]);
    if !sides.is_empty() && inside_brackets(rest.trim(), '(', ')').is_some_and(moves_head) {
        return Err(FactError::Turing);
    }
    Ok(sides.into_iter().map(|(from, label)| transition(from, label, rest)).collect())
}

/// `p -a-> q`, `p, a -> q`, `p -> q : a` and `p -> q on a`.
fn arrow_form(text: &str) -> Option<Fact> {
    let unmarked = text.trim_start_matches(['-', '>', '→', '*', ' ']);
    let marks = &text[..text.len() - unmarked.len()];
    let (before, after) = split_at_arrow(unmarked)?;
    if split_at_arrow(after).is_some() {
        return None;
    }
    let (from, label, to) = if let Some((from, label)) = before.split_once(|c| is_dash(c) || c == ',') {
        (from, label.trim_matches(|c| is_dash(c) || c == ' '), after)
    } else {
        let (to, label) = after.split_once(':').or_else(|| after.split_once(" on "))?;
        (before, label, to)
    };
    let label = inside_brackets(label.trim(), '(', ')').or(inside_brackets(label.trim(), '[', ']')).unwrap_or(label);
    let is_name = !from.trim().is_empty() && !Marks::split(from.trim()).1.contains(' ');
    if !is_name || label.is_empty() || to.is_empty() {
        return None;
    }
    Some(transition(&format!("{marks}{from}"), label, to))
}

/// `start q0` and `From p on a go to q`.
fn in_words(text: &str) -> Option<Fact> {
    let words: Vec<&str> = text.split_whitespace().collect();
    match words[..] {
        ["from" | "From", from, "on" | "with" | "reading", label, .., "to", to] if words.len() < 8 => {
            Some(transition(from, label, to))
        }
        [key, name] if name.ends_with(char::is_numeric) || lone_char(name).is_some_and(char::is_alphabetic) => {
            if Marks::of_words(key).is_some() {
                keyed(key, name)
            } else {
                None
            }
        }
        _ => None,
    }
}

/// One statement, which has no comma outside brackets.
fn clause(text: &str) -> Facts {
    let mut text = text.trim();
    for word in ["where ", "and ", "with ", "Let ", "let "] {
        text = text.strip_prefix(word).unwrap_or(text);
    }
    let found = equations(text)?;
    if !found.is_empty() {
        return Ok(found);
    }
    if let Some(list) = inside_brackets(text.trim(), '(', ')') {
        let parts = cell::split(list);
        return match parts.len() {
            2 | 3 => triple(&parts),
            5 => tuple(&parts),
            6 | 7 => Err(FactError::LongTuple),
            _ => Ok(Vec::new()),
        };
    }
    if let Some((name, what)) = text.split_once(" is the ")
        && !name.contains(' ')
    {
        return Ok(Vec::from_iter(keyed(what, name)));
    }
    if let Some((key, value)) = [":=", "=", ":", " is ", " are "].iter().find_map(|sign| text.split_once(sign)) {
        return assignment(text, key, value.trim());
    }
    if let Some(fact) = in_words(text) {
        return Ok(vec![fact]);
    }
    if text.contains("δ(") {
        return Err(FactError::NotATransition(text.into()));
    }
    Ok(Vec::from_iter(arrow_form(text)))
}

/// A `text` of the form `key = value`, or with a colon or “is” between them.
fn assignment(text: &str, key: &str, value: &str) -> Facts {
    if is_transition_function(key) || key.to_lowercase().contains("transition") {
        if value.contains('×') {
            return Ok(vec![Fact::Signature]);
        }
        let found = transitions_in(inside_brackets(value, '{', '}').unwrap_or(value.trim_start_matches('{')))?;
        return Ok(if found.is_empty() { vec![Fact::Signature] } else { found });
    }
    let rounded = value.replace('<', "(").replace('>', ")");
    match inside_brackets(&rounded, '(', ')').map(cell::split) {
        Some(parts) if parts.len() == 5 && !key.trim().ends_with("start") => tuple(&parts),
        Some(parts) if parts.len() > 5 => Err(FactError::LongTuple),
        _ => Ok(Vec::from_iter(keyed(key, value).or_else(|| arrow_form(text)))),
    }
}

/// `(p, a, q)` or `((p, a), q)`, given what is inside the brackets.
fn triple(parts: &[&str]) -> Facts {
    Ok(match *parts {
        [from, label, to] => vec![transition(from, label, to)],
        [pair, to] => Vec::from_iter(arguments(pair)?.map(|(from, label)| transition(from, label, to))),
        _ => Vec::new(),
    })
}

/// The transitions inside `δ = {…}`.
fn transitions_in(list: &str) -> Facts {
    let mut facts = Vec::new();
    for piece in cell::split(list) {
        facts.extend(match inside_brackets(piece, '(', ')') {
            Some(parts) => triple(&cell::split(parts))?,
            None => equations(piece)?,
        });
    }
    Ok(facts)
}

/// A comment follows a finished equation: in `δ(p, # ) = q` the sign is a symbol.
fn without_comment<'a>(text: &'a str, sign: &str) -> &'a str {
    let is_finished = |before: &str| before.contains('=') && !before.trim_end().ends_with([',', '{', '(', '=']);
    match text.split_once(sign) {
        Some((before, _)) if is_finished(before) => before,
        _ => text,
    }
}

/// Puts a comma between equations that stand side by side.
fn with_commas_between_equations(text: &str) -> String {
    let first_sign = text.find('=').unwrap_or(text.len());
    let mut out = String::new();
    for piece in text.split_inclusive(' ') {
        let begins = piece.split_once('(').is_some_and(|(name, _)| is_transition_function(name));
        let ends = |c: char| c.is_alphanumeric() || matches!(c, '}' | '∅' | '\'');
        let is_variable = || piece.split_once('=').is_some_and(|(name, _)| lone_char(name).is_some());
        if (begins || is_variable()) && first_sign < out.len() && out.trim_end().ends_with(ends) {
            out.push(',');
        }
        out += piece;
    }
    out
}

/// The line without what stands around its statements: a comment, a number or bullet, and how the sentence goes on.
fn statements_of(mut text: &str) -> &str {
    for sign in ["//", " # ", " % "] {
        text = without_comment(text, sign);
    }
    text = text.trim();
    if let Some((number, rest)) = text.split_once(". ")
        && number.parse::<u8>().is_ok()
    {
        text = rest;
    }
    text = text.strip_prefix("- ").or(text.strip_prefix("• ")).unwrap_or(text);
    let continuations = ["where", "where:", "with", "with:", " and"];
    text = continuations.iter().find_map(|word| text.strip_suffix(word)).unwrap_or(text).trim();
    text = text.strip_suffix(['.', ',', ';']).unwrap_or(text).trim();
    // A set that began on an earlier line may end on this one.
    if text.matches('}').count() > text.matches('{').count() {
        text = text.strip_suffix('}').unwrap_or(text);
    }
    text
}

/// The facts of one line; none if it is something else.
pub(in crate::format) fn line(text: &str) -> Facts {
    let text =
        if is_tex(text) { untex(text).text.replace('\n', "; ") } else { text.replace("**", "").replace('`', "") };
    let text = plain_letters(&text).replace('⟨', "(").replace('⟩', ")");
    // A worked example, such as δ*(p, ab) = δ(δ(p, a), b), defines nothing.
    if ["δ(δ", "δ*", "δ^", "δ\u{302}"].iter().any(|sign| text.contains(sign)) {
        return Ok(Vec::new());
    }
    let text = statements_of(&text);
    if !text.contains(['(', '='])
        && let Some(fact) = arrow_form(text)
    {
        return Ok(vec![fact]);
    }
    let mut text = text.replace("...", "…");
    for separator in [" and ", " or ", " where ", ". "] {
        text = text.replace(separator, ", ");
    }
    let text = with_commas_between_equations(&text);
    let mut facts: Vec<Fact> = Vec::new();
    for piece in cell::split(&text) {
        let found = clause(piece)?;
        match facts.last_mut() {
            // The list after `Accepting: p` goes on past its comma.
            Some(
                Fact::States(list)
                | Fact::Alphabet(list)
                | Fact::Start(list)
                | Fact::StatesOrStart(list)
                | Fact::AlphabetOr(list, _)
                | Fact::Accepting(list)
                | Fact::Move { to: list, .. },
            ) if found.is_empty() && !piece.is_empty() && !piece.contains(' ') && !list.ends_with('}') => {
                *list += &format!(", {piece}");
            }
            _ => facts.extend(found),
        }
    }
    Ok(facts)
}
