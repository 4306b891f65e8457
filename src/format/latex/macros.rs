//! An author's own macros, and `\foreach`. Expanding them keeps the lines of the text where they were.

use hashbrown::HashMap;

use super::source::commands;
use crate::format::MOST_NESTING;
use crate::format::tikz::evaluate;
use crate::notation::tex::{argument, bracketed, is_only_a_look, leading_command, split_outside_braces};

/// What the macros of one document may produce, beyond a few passes over the document itself.
const MOST_BYTES: usize = 8 << 20;
const MOST_TURNS: usize = 10_000;

#[derive(Debug, thiserror::Error)]
pub(super) enum MacroError {
    #[error("a macro or a loop here expands past the limit of 8 MB, perhaps without end")]
    TooLarge,
    #[error("the macro \\{0} expands without end")]
    Endless(String),
    #[error("a macro's argument is missing or never closed")]
    MissingArgument,
    #[error("loops pass the nesting limit")]
    DeepLoops,
    #[error("a \\foreach here is not understood")]
    UnknownLoop,
    #[error("only numbers can stand around ... in a \\foreach")]
    DotsWithoutNumbers,
    #[error("a \\foreach here passes the limit of 10,000 turns")]
    LongLoop,
}

#[derive(Clone, Default)]
struct Macro {
    body: String,
    arguments: usize,
    /// For an optional first argument.
    default: Option<String>,
    /// `\let` copies a meaning, which is not looked up again.
    is_final: bool,
}

pub(super) struct Macros {
    known: HashMap<String, Macro>,
    bytes_left: usize,
}

/// A definition is looked for only this far, so that one that never closes costs little.
fn within_reach(text: &str) -> &str {
    &text[..text.floor_char_boundary(1 << 16)]
}

fn macro_name(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = argument(text.strip_prefix('*').unwrap_or(text))?;
    Some((name.trim().strip_prefix('\\')?, rest))
}

fn optional(text: &str) -> (Option<&str>, &str) {
    bracketed(text.trim_start(), '[', ']').map_or((None, text), |(inside, rest)| (Some(inside), rest))
}

/// A macro with the parameters that follow its name and with no body yet, and what follows them.
fn parameters<'a>(command: &str, name: &str, text: &'a str) -> Option<(Macro, &'a str)> {
    let taking = |arguments| Macro { arguments, ..Macro::default() };
    if command.ends_with("def") {
        let end = if name == "csname" { text.find("\\endcsname")? + "\\endcsname".len() } else { text.find('{')? };
        return Some((taking(text[..end].matches('#').count()), &text[end..]));
    }
    if command == "NewDocumentCommand" {
        let (kinds, rest) = argument(text)?;
        return Some((taking(kinds.matches('m').count()), rest));
    }
    let (Some(count), rest) = optional(text) else { return Some((taking(0), text)) };
    let (default, rest) = optional(rest);
    Some((Macro { default: default.map(str::to_owned), ..taking(count.trim().parse().ok()?) }, rest))
}

impl Macros {
    pub(super) fn for_source(text: &str) -> Self {
        Self { known: HashMap::new(), bytes_left: MOST_BYTES + 4 * text.len() }
    }

    pub(super) fn spend(&mut self, bytes: usize) -> Result<(), MacroError> {
        self.bytes_left = self.bytes_left.saturating_sub(bytes);
        if self.bytes_left == 0 {
            return Err(MacroError::TooLarge);
        }
        Ok(())
    }

    /// Records the definition that this command begins, if it is one, and returns what follows it.
    pub(super) fn define<'a>(&mut self, command: &str, text: &'a str) -> Option<&'a str> {
        const DEFINERS: &str = "newcommand renewcommand providecommand DeclareRobustCommand DeclareMathOperator def gdef \
            edef xdef let pgfmathsetmacro pgfmathtruncatemacro NewDocumentCommand";
        if !DEFINERS.split(' ').any(|known| known == command) || self.bytes_left == 0 {
            return None;
        }
        let Some((name, definition, rest)) = self.definition(command, within_reach(text)) else {
            self.bytes_left = self.bytes_left.saturating_sub(within_reach(text).len());
            return None;
        };
        // What needs TeX's own machinery is better left unknown, and reported where it is used.
        let primitives = ["\\csname", "\\expandafter", "\\ifx", "\\ifmmode", "\\@"];
        let is_opaque = primitives.iter().any(|word| definition.body.contains(word));
        if !is_opaque && !is_only_a_look(name) && name != "csname" {
            self.bytes_left = self.bytes_left.saturating_sub(definition.body.len());
            self.known.insert(name.to_owned(), definition);
        }
        Some(&text[within_reach(text).len() - rest.len()..])
    }

    /// The name and the macro that are defined after this command, and what follows them.
    fn definition<'a>(&self, command: &str, text: &'a str) -> Option<(&'a str, Macro, &'a str)> {
        let (name, rest) = macro_name(text)?;
        if command == "let" {
            let (meaning, rest) = argument(rest.trim_start().trim_start_matches('='))?;
            let copied = meaning.strip_prefix('\\').and_then(|other| self.known.get(other)).cloned();
            return Some((
                name,
                copied.unwrap_or(Macro { body: meaning.into(), is_final: true, ..Macro::default() }),
                rest,
            ));
        }
        let (mut definition, rest) = parameters(command, name, rest)?;
        let (body, rest) = argument(rest)?;
        definition.body = body.replace('\n', " ");
        if command.starts_with("pgfmath") {
            let value = self.value_of(&definition.body)?;
            let value = if command.contains("truncate") { value.trunc() } else { value };
            definition = Macro { body: value.to_string(), ..Macro::default() };
        }
        (definition.arguments <= 9).then_some((name, definition, rest))
    }

    /// The value of a formula, in which short macros stand for numbers.
    fn value_of(&self, formula: &str) -> Option<f64> {
        let short_body =
            |name: &str| self.known.get(name).map(|known| known.body.as_str()).filter(|body| body.len() < 32);
        evaluate(&with_values(formula, short_body))
    }

    /// The expansion of a macro that puts a picture around its arguments, and what follows the call.
    pub(super) fn picture_around<'a>(
        &mut self,
        name: &str,
        text: &'a str,
    ) -> Result<Option<(String, &'a str)>, MacroError> {
        let is_wrapper = |known: &&Macro| known.arguments > 0 && known.body.contains("\\begin{tikzpicture}");
        let Some(known) = self.known.get(name).filter(is_wrapper).cloned() else { return Ok(None) };
        let mut out = String::new();
        let rest = self.call(&known, text, 0, &mut out)?;
        Ok(Some((out, rest)))
    }

    pub(super) fn expand(&mut self, text: &str) -> Result<String, MacroError> {
        let mut out = String::with_capacity(text.len());
        self.expand_into(text, 0, &mut out)?;
        Ok(out)
    }

    fn expand_into(&mut self, mut text: &str, depth: usize, out: &mut String) -> Result<(), MacroError> {
        self.spend(text.len() + 16)?;
        while let Some(start) = text.find('\\')
            && let Some((name, after)) = leading_command(&text[start..])
        {
            *out += &text[..start];
            let mark = out.len();
            let rest = match self.known.get(name).cloned() {
                Some(_) if depth == MOST_NESTING / 2 => return Err(MacroError::Endless(name.into())),
                Some(known) => self.call(&known, after, depth, out)?,
                None if name == "foreach" && depth == MOST_NESTING / 2 => return Err(MacroError::DeepLoops),
                None if name == "foreach" => self.repeat(after, depth, out)?,
                None => self.define(name, after).unwrap_or_else(|| {
                    *out += &text[start..text.len() - after.len()];
                    after
                }),
            };
            // The expansion goes on one line, and is followed by the line ends that its arguments had.
            let consumed = &after[..after.len() - rest.len()];
            if !consumed.is_empty() {
                let produced = out.split_off(mark).replace('\n', " ");
                *out += &produced;
                *out += &"\n".repeat(consumed.matches('\n').count());
            }
            text = rest;
        }
        *out += text;
        Ok(())
    }

    fn call<'a>(
        &mut self,
        known: &Macro,
        mut text: &'a str,
        depth: usize,
        out: &mut String,
    ) -> Result<&'a str, MacroError> {
        let mut values = Vec::new();
        for number in 0..known.arguments {
            let (value, rest) = match &known.default {
                Some(default) if number == 0 => (optional(text).0.unwrap_or(default), optional(text).1),
                _ => argument(text).ok_or(MacroError::MissingArgument)?,
            };
            values.push(value);
            text = rest;
        }
        let mut pieces = known.body.split('#');
        let mut body = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let number = piece.chars().next().and_then(|digit| digit.to_digit(10));
            match number.and_then(|number| values.get((number as usize).checked_sub(1)?)) {
                Some(value) => {
                    self.spend(value.len())?;
                    body.extend([value, &piece[1..]]);
                }
                None => body.extend(["#", piece]),
            }
        }
        // A letter that follows must not become a part of the last command's name.
        if body.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\')
            && !text.starts_with([',', ')', '}', '$'])
        {
            body += "{}";
        }
        if known.is_final {
            self.spend(body.len())?;
            *out += &body;
        } else {
            self.expand_into(&body, depth + 1, out)?;
        }
        Ok(text)
    }

    /// `\foreach \a/\b [count=\i] in {…} body`, from after the command.
    fn repeat<'a>(&mut self, text: &'a str, depth: usize, out: &mut String) -> Result<&'a str, MacroError> {
        let (head, list, rest) = loop_head(text).ok_or(MacroError::UnknownLoop)?;
        let (body, rest) = loop_body(rest).ok_or(MacroError::UnknownLoop)?;
        let (variables, options) = head.split_once('[').unwrap_or((head, ""));
        let template = evaluations(options) + body;
        let counter = counter(options);
        let mut expanded_list = String::new();
        self.expand_into(list, depth + 1, &mut expanded_list)?;
        for (turn, item) in (0..).zip(loop_items(&expanded_list)?) {
            let mut body = match counter {
                Some((name, first)) => with_value(&template, name, &first.saturating_add(turn).to_string()),
                None => template.clone(),
            };
            let values: Vec<&str> = split_outside_braces(&item, "/").map(str::trim).collect();
            for (place, name) in variables.split('/').enumerate() {
                // The last value serves for any that are missing.
                let mut value = values[place.min(values.len() - 1)];
                if let Some((inside, "")) = bracketed(value, '{', '}') {
                    value = inside;
                }
                self.spend(body.len() + body.matches('\\').count() * value.len())?;
                body = with_value(&body, name.trim().trim_start_matches('\\'), value);
            }
            self.expand_into(&body, depth + 1, out)?;
        }
        Ok(rest)
    }
}

/// A loop's variables and its list, from after the command; and what follows them.
fn loop_head(text: &str) -> Option<(&str, &str, &str)> {
    let mut splits =
        within_reach(text).match_indices("in").map(|(place, _)| (&text[..place], text[place + 2..].trim_start()));
    let (head, rest) = splits.find(|(head, rest)| head.ends_with([' ', ']', '\n']) && rest.starts_with(['{', '\\']))?;
    argument(rest).map(|(list, rest)| (head, list, rest.trim_start()))
}

/// The variable and the first value of a loop's option `count=\i from 0`.
fn counter(options: &str) -> Option<(&str, i64)> {
    let (_, setting) = options.split_once("count")?;
    let (name, rest) = leading_command(setting.trim_start_matches([' ', '=']))?;
    let from = rest.trim_start().strip_prefix("from").and_then(|rest| rest.split([']', ',']).next());
    Some((name, from.and_then(|first| first.trim().parse().ok()).unwrap_or(1)))
}

/// The options `evaluate=\i as \j using …` of a loop, as definitions to put before its body.
fn evaluations(options: &str) -> String {
    let definition = |option: &str| {
        let setting = option.trim().strip_prefix("evaluate")?.trim_start_matches([' ', '=']);
        let setting = bracketed(setting, '{', '}').map_or(setting, |(inside, _)| inside);
        let (name, formula) = setting.split_once(" as ")?.1.split_once(" using ")?;
        let formula = formula.trim();
        Some(match formula.strip_prefix("int").and_then(|rest| bracketed(rest, '(', ')')) {
            Some((inside, "")) => format!("\\pgfmathtruncatemacro{{{name}}}{{{inside}}}"),
            _ => format!("\\pgfmathsetmacro{{{name}}}{{{formula}}}"),
        })
    };
    split_outside_braces(options.trim_end().trim_end_matches(']'), ",").filter_map(definition).collect()
}

/// A group, a statement or another loop; and what follows it.
fn loop_body(text: &str) -> Option<(&str, &str)> {
    let mut innermost = text;
    while let Some(inner) = innermost.strip_prefix("\\foreach") {
        innermost = loop_head(inner)?.2;
    }
    let rest = match bracketed(innermost, '{', '}') {
        Some(group) if innermost.len() == text.len() => return Some(group),
        Some((_, rest)) => rest,
        None => innermost.get(split_outside_braces(innermost, ";").next()?.len() + 1..)?,
    };
    Some((&text[..text.len() - rest.len()], rest))
}

/// The text with each macro that has a value replaced by it.
fn with_values<'a>(text: &str, value_of: impl Fn(&str) -> Option<&'a str>) -> String {
    let mut out = String::new();
    let mut rest = text;
    for (name, whole, after) in commands(text) {
        if let Some(value) = value_of(name) {
            out += &rest[..rest.len() - whole.len()];
            out += value;
            rest = after;
        }
    }
    out + rest
}

fn with_value(text: &str, name: &str, value: &str) -> String {
    with_values(text, |command| (command == name).then_some(value))
}

/// The items of a loop's list, with `0,...,4` and `0,2,...,8` written out.
fn loop_items(list: &str) -> Result<Vec<String>, MacroError> {
    let written: Vec<&str> = split_outside_braces(list, ",").map(str::trim).filter(|item| !item.is_empty()).collect();
    let mut items = Vec::new();
    // In `0,2,...,5` no step lands on the last number, which is then left out.
    let mut is_passed = false;
    for (place, &item) in written.iter().enumerate() {
        let number = |place: Option<usize>| evaluate(written.get(place?)?);
        if item != "..." {
            if !is_passed {
                items.push(item.to_owned());
            }
            is_passed = false;
            continue;
        }
        let last = number(place.checked_sub(1)).ok_or(MacroError::DotsWithoutNumbers)?;
        let end = number(Some(place + 1)).ok_or(MacroError::DotsWithoutNumbers)?;
        let step = number(place.checked_sub(2)).map_or((end - last).signum(), |before| last - before);
        let count = ((end - last) / step - 1e-9).ceil();
        is_passed = end == last || (last + step * count - end).abs() > 1e-6;
        if !(0.0..=MOST_TURNS.saturating_sub(items.len()) as f64).contains(&count) {
            return Err(MacroError::LongLoop);
        }
        items.extend((1..count as usize).map(|turn| (last + step * turn as f64).to_string()));
    }
    Ok(items)
}
