//! From the rules of a text to a grammar: what parts the alternatives, and which variable is the start.

use hashbrown::HashSet;

use super::body::BodyReader;
use super::lines::{Lines, Rule, find_arrow, is_bar, is_name_char, is_start_word};
use super::quotes::{masked, split_unquoted};
use super::{Cause, Element, Grammar, Parsed, Production, SyntaxError};
use crate::text::{cited, listed};

/// How many items a remark lists.
const MOST_LISTED: usize = 6;

/// The signs between and after the alternatives, which are the same throughout a grammar.
struct Punctuation {
    /// Some books have `/` or `,` in place of bars.
    separator: Option<char>,
    /// Whether a dot at the end of a rule is a full stop.
    has_full_stops: bool,
}

impl Punctuation {
    fn of(rules: &[Rule]) -> Self {
        let masks: Vec<String> = rules.iter().map(|rule| masked(without_comma(&rule.alternatives))).collect();
        let has_bars = masks.iter().any(|mask| mask.contains(is_bar));
        let parts_something = |sign: &char| {
            let mut with_sign = masks.iter().filter(|mask| mask.contains(*sign)).peekable();
            with_sign.peek().is_some() && with_sign.all(|mask| mask.split(*sign).all(|piece| !piece.trim().is_empty()))
        };
        let is_full_stop =
            |mask: &String| mask.strip_suffix('.').is_some_and(|before| !before.is_empty() && !before.ends_with(' '));
        let has_other_dots = masks.iter().any(|mask| mask.trim_end_matches('.').contains('.'));
        Self {
            separator: ['/', ','].into_iter().find(|sign| !has_bars && parts_something(sign)),
            has_full_stops: masks.last().is_some_and(is_full_stop) && !has_other_dots,
        }
    }

    fn alternatives<'a>(&self, rule: &'a Rule) -> Vec<&'a str> {
        let mut text = without_comma(&rule.alternatives);
        if self.has_full_stops {
            text = text.strip_suffix('.').unwrap_or(text);
        }
        split_unquoted(text, |c| is_bar(c) || Some(c) == self.separator)
    }

    fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        if let Some(sign) = self.separator {
            remarks.push(format!("“{sign}” was read as “or”. For a terminal, write \"{sign}\"."));
        }
        if self.has_full_stops {
            remarks.push("A dot at the end of a rule was read as a full stop. For a terminal, write \".\".".into());
        }
        remarks
    }
}

/// The right side without the comma or semicolon that ends it.
fn without_comma(alternatives: &str) -> &str {
    let text = alternatives.trim();
    match text.strip_suffix([',', ';']).map(str::trim_end) {
        Some(before) if !before.is_empty() && !before.ends_with(is_bar) => before,
        _ => text,
    }
}

/// Refuses what would otherwise be read as terminals against its author's meaning. May give a remark.
fn check_rule(rule: &Rule, names: &HashSet<&str>) -> Result<Option<String>, SyntaxError> {
    let whole = || format!("{} -> {}", rule.variable, rule.alternatives.trim());
    let error = |cause| SyntaxError { line: rule.line, cause };
    let mask = masked(&rule.alternatives);
    if find_arrow(&mask).is_some() {
        return Err(error(Cause::SecondArrow(whole())));
    }
    let encloses_bar = |after: &str| after.split_once([')', ']']).is_some_and(|(inside, _)| inside.contains(is_bar));
    if mask.split(['(', '[']).skip(1).any(encloses_bar) {
        return Err(error(Cause::BracketedAlternatives(whole())));
    }
    // `aS -> b` and `AB -> BA` are rules of a context-sensitive grammar.
    let name = &rule.variable;
    let is_short_word = matches!(name.len(), 2 | 3) && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let is_variable = |letter: &str| letter.starts_with(char::is_uppercase) && names.contains(letter);
    if !is_short_word || !name.split_inclusive(|_| true).any(is_variable) {
        return Ok(None);
    }
    if name.contains(char::is_lowercase) {
        return Err(error(Cause::NotOneVariable(whole())));
    }
    Ok(Some(format!("{} was read as the name of one variable.", cited(name))))
}

/// The variable that a heading such as `Start: A` or `G = (V, T, P, A)` names.
fn declared_start<'a>(heading: &'a str, names: &HashSet<&str>) -> Option<&'a str> {
    let outside_sets = heading.split('{').map(|piece| piece.rsplit('}').next().unwrap_or_default());
    let words: Vec<&str> =
        outside_sets.flat_map(|piece| piece.split(|c| !is_name_char(c) && c != '<' && c != '>')).collect();
    let is_tuple = heading.split_once('=').is_some_and(|(_, value)| value.trim_start().starts_with('('));
    if !is_tuple && !words.iter().any(|word| is_start_word(word)) {
        return None;
    }
    // The V, T and P of a tuple may be variables too.
    let variables: Vec<&str> = words.into_iter().filter(|word| names.contains(word)).collect();
    if is_tuple && variables.contains(&"S") { Some("S") } else { variables.last().copied() }
}

/// The first variable, unless there is an S that nothing else leads to. Gives a remark if there was a choice.
fn guessed_start(first: &str, productions: &[Production]) -> (String, Option<String>) {
    if first == "S" || productions.iter().all(|production| production.variable != "S") {
        return (first.to_owned(), None);
    }
    let leads_to_s = |production: &Production| {
        production.variable != "S" && production.body.iter().any(|element| element.variable() == Some("S"))
    };
    let (start, other) = if productions.iter().any(leads_to_s) { (first, "S") } else { ("S", first) };
    let remark = format!("{start} was taken for the start variable. For {other}, add the line “start: {other}”.");
    (start.to_owned(), Some(remark))
}

fn remarks_on_bodies(reader: &BodyReader, grammar: &Grammar) -> Vec<String> {
    let signs = |signs: &std::collections::BTreeSet<char>| {
        listed(signs.iter().map(|sign| cited(&sign.to_string())), MOST_LISTED)
    };
    let mut remarks = Vec::new();
    if !reader.undefined.is_empty() {
        let names = listed(reader.undefined.iter().map(|name| cited(name)), MOST_LISTED);
        remarks.push(format!(
            "These variables have no production, so they derive nothing: {names}. Put a terminal in quotation marks."
        ));
    }
    if !reader.doubtful_signs.is_empty() {
        remarks.push(format!("These signs were read as terminals: {}.", signs(&reader.doubtful_signs)));
    }
    if !reader.borrowed_signs.is_empty() {
        remarks.push(format!("{} was read as the empty word.", signs(&reader.borrowed_signs)));
    }
    if let Some(word) = &reader.spelled_word {
        remarks.push(format!("{} was read letter by letter. For one symbol, put it in quotation marks.", cited(word)));
    }
    // Some books write e for the empty word.
    let lone_e = [Element::Terminal("e".into())];
    let is_usual = |production: &Production| {
        production.body == lone_e || production.body.iter().filter_map(Element::terminal).all(|symbol| symbol != "e")
    };
    let has_lone_e = grammar.productions.iter().any(|production| production.body == lone_e);
    let has_d = grammar.elements().any(|element| element.terminal() == Some("d"));
    if has_lone_e && !has_d && grammar.productions.iter().all(is_usual) {
        remarks.push("“e” was read as a terminal. For the empty word, write ε.".into());
    }
    remarks
}

pub(crate) fn read(text: &str) -> Result<Parsed, SyntaxError> {
    let Lines { rules, headings, malformed, prose, .. } = Lines::of(text.lines());
    if let Some((line, rule)) = malformed.first() {
        return Err(SyntaxError { line: *line, cause: Cause::NotOneVariable(rule.clone()) });
    }
    let Some(first_rule) = rules.first() else {
        return Err(SyntaxError { line: 1, cause: Cause::NoProduction });
    };
    let names: HashSet<&str> = rules.iter().map(|rule| rule.variable.as_str()).collect();
    let punctuation = Punctuation::of(&rules);
    let mut reader = BodyReader::new(names.clone());
    let mut productions = Vec::new();
    let mut lines = Vec::new();
    let mut remark_on_name = None;
    let mut line_with_blank = None;
    for rule in &rules {
        remark_on_name = remark_on_name.or(check_rule(rule, &names)?);
        for alternative in punctuation.alternatives(rule) {
            if alternative.trim().is_empty() {
                line_with_blank.get_or_insert(rule.line);
            }
            if let Some(body) = reader.read(alternative).map_err(|cause| SyntaxError { line: rule.line, cause })? {
                productions.push(Production { variable: rule.variable.clone(), body });
                lines.push(rule.line);
            }
        }
    }
    let (start, remark_on_start) = match headings.iter().rev().find_map(|heading| declared_start(heading, &names)) {
        Some(start) => (start.to_owned(), None),
        None => guessed_start(&first_rule.variable, &productions),
    };
    let grammar = Grammar { start, productions, empty: reader.empty };

    let mut remarks = punctuation.remarks();
    remarks.extend(remark_on_name);
    remarks.extend(remark_on_start);
    remarks.extend(remarks_on_bodies(&reader, &grammar));
    if let Some(line) = line_with_blank {
        remarks.push(format!("The blank alternative on line {line} was read as the empty word."));
    }
    let is_long = |element: &Element| element.terminal().is_some_and(|symbol| symbol.chars().nth(1).is_some());
    if text.contains("::=") && grammar.elements().any(is_long) {
        remarks.push("Each text in quotation marks was read as one named symbol.".into());
    }
    if !prose.is_empty() {
        let numbers = listed(prose.iter().map(usize::to_string), MOST_LISTED);
        remarks.push(format!("These lines are no productions, and were left out: {numbers}."));
    }
    Ok(Parsed { grammar, lines, remarks })
}
