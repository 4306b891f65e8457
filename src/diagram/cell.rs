//! How states are written in the cells of a transition table, in the inspector and in files.

use std::borrow::Cow;

use crate::automaton::names::member;
use crate::notation::{ARROWS, Sign, is_dash, natural_order, plain_letters};
use crate::text::{lone_char, quote, unquote};

/// Beside the arrows.
const START_MARKS: [&str; 7] = ["\\rightarrow", "\\to ", ">", "▶", "►", "▷", "»"];
const BOTH_MARKS: [&str; 2] = ["↔", "<->"];
const START_WORDS: &str = "start starting initial init inicial iniziale startzustand anfangszustand начальное 初态";
const ACCEPTING_WORDS: &str = "accept accepting accepts accepted acceptance final finals finale finales finais finali \
    finaux aceptación aceitação acceptant endzustand endzustände akzeptierend допускающее конечное 终态";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Marks {
    pub(crate) start: bool,
    pub(crate) accepting: bool,
}

impl Marks {
    pub(crate) const START: Self = Self { start: true, accepting: false };
    pub(crate) const ACCEPTING: Self = Self { start: false, accepting: true };

    pub(crate) fn or(self, other: Self) -> Self {
        Self { start: self.start || other.start, accepting: self.accepting || other.accepting }
    }

    /// Every mark that any of the cells has.
    pub(crate) fn among<'a>(cells: impl Iterator<Item = &'a String>) -> Self {
        cells.fold(Self::default(), |all, text| all.or(Self::split(text).0))
    }

    /// As we write them before a name.
    pub(crate) fn signs(self) -> String {
        format!("{}{}", if self.start { "→ " } else { "" }, if self.accepting { "* " } else { "" })
    }

    /// The marks of `start` or `initial and final state`, if the text says nothing else.
    pub(crate) fn of_words(text: &str) -> Option<Self> {
        let of_word = |word: &str| match &*word.to_lowercase() {
            word if START_WORDS.split(' ').any(|known| known == word) => Some(Self::START),
            word if ACCEPTING_WORDS.split(' ').any(|known| known == word) => Some(Self::ACCEPTING),
            "state" | "and" | "normal" | "reject" | "rejecting" | "intermediate" => Some(Self::default()),
            _ => None,
        };
        let mut words = text.split([' ', ',', '/', '&', '+', ';']).filter(|word| !word.is_empty());
        words.try_fold(Self::default(), |all, word| Some(all.or(of_word(word)?)))
    }

    /// One mark at either end of the text, and the rest.
    fn one(text: &str) -> Option<(Self, &str)> {
        // Most names are as plain as this.
        if text.starts_with(|c: char| c.is_ascii_alphanumeric())
            && text.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '}')
        {
            return None;
        }
        let is_star = |c: char| Sign::of_char(c) == Some(Sign::Star) || c == '←';
        let after = |signs: &[&str]| signs.iter().find_map(|sign| text.strip_prefix(sign));
        let both = || Some((Self::START.or(Self::ACCEPTING), after(&BOTH_MARKS)?));
        let start = || Some((Self::START, after(&ARROWS).or(after(&START_MARKS))?));
        let star = || {
            let before = text.trim_start_matches('^').strip_prefix(is_star).or(after(&["<-", "^{*}"]));
            let behind = text.strip_suffix(is_star).map(|rest| rest.trim_end_matches('^')).or(text.strip_suffix("<-"));
            Some((Self::ACCEPTING, before.or(behind)?))
        };
        let worded = || {
            let last = text
                .strip_suffix([')', ']'])
                .and_then(|rest| rest.rsplit_once(['(', '[']))
                .map(|(name, words)| (words, name));
            let first = text.strip_prefix(['(', '[']).and_then(|rest| rest.split_once([')', ']']));
            // `(start,final)` alone is a pair of states.
            [last, first]
                .into_iter()
                .flatten()
                .filter(|(words, name)| !name.is_empty() || !words.contains(','))
                .find_map(|(words, name)| {
                    Some((Self::of_words(words).filter(|&marks| marks != Self::default())?, name))
                })
        };
        both().or_else(start).or_else(star).or_else(worded)
    }

    /// The marks before and after a name, and the name.
    pub(crate) fn split(mut text: &str) -> (Self, &str) {
        /// A long run of signs is a name.
        const MOST: usize = 8;
        let mut marks = Self::default();
        for _ in 0..MOST {
            let Some((more, rest)) = Self::one(text) else { break };
            (marks, text) = (marks.or(more), rest.trim());
        }
        (marks, text)
    }
}

/// Whether a cell says that there is no state.
fn is_nothing(text: &str) -> bool {
    let is_word = || {
        ["none", "null", "nil", "phi", "empty", "n/a", "--", "---", "[]"]
            .iter()
            .any(|word| text.eq_ignore_ascii_case(word))
    };
    let is_plain_name =
        text.starts_with(|c: char| c.is_ascii_alphanumeric()) && text.ends_with(|c: char| c.is_ascii_digit());
    !is_plain_name
        && (text.is_empty()
            || lone_char(text).is_some_and(is_dash)
            || is_word()
            || Sign::of(text) == Some(Sign::EmptySet))
}

/// The name without its marks of a subscript, by which `q0`, `q₀` and `q_{0}` are one.
pub(crate) fn loose_name(name: &str) -> String {
    let level =
        |c: char| ('₀'..='₉').position(|lowered| lowered == c).map_or(c, |digit| char::from(b'0' + digit as u8));
    let plain = plain_letters(name);
    let mut pieces = plain.split("_{");
    let unbraced = pieces.next().into_iter().map(str::to_owned).chain(pieces.map(|piece| piece.replacen('}', "", 1)));
    unbraced.collect::<String>().chars().filter(|c| !matches!(c, '_' | '$')).map(level).collect()
}

/// A name, quoted if a reader could take it for a mark, a list, a legend or no state at all.
pub(crate) fn name(name: &str) -> Cow<'_, str> {
    // A word such as `none` means no state only where no state has that name.
    let blank =
        name != "∅" && is_nothing(name) && (name.is_empty() || !name.bytes().all(|byte| byte.is_ascii_alphabetic()));
    if Marks::split(name).1 != name || blank || name.trim() != name || name.contains([';', ':', '=']) {
        quote(name).into()
    } else {
        member(name)
    }
}

/// One state by its name in a DFA's table, and a set in any other. `exists` tells whether a state has some name.
pub(crate) fn write(targets: &[String], deterministic: bool, exists: impl Fn(&str) -> bool) -> String {
    let set = |each: &dyn Fn(&str) -> String| {
        format!("{{{}}}", targets.iter().map(|target| each(target)).collect::<Vec<_>>().join(","))
    };
    match targets {
        [] => if deterministic || exists("∅") { "-" } else { "∅" }.into(),
        [only] if deterministic => name(only).into_owned(),
        _ => Some(set(&|target| name(target).into_owned())).filter(|text| !exists(text)).unwrap_or_else(|| set(&quote)),
    }
}

/// Splits at the commas and semicolons outside brackets and quotes.
pub(crate) fn split(text: &str) -> Vec<&str> {
    let (mut pieces, mut depth, mut first, mut rest) = (Vec::new(), 0, 0, text);
    while let Some(c) = rest.chars().next() {
        let place = text.len() - rest.len();
        depth += i32::from(matches!(c, '{' | '(')) - i32::from(matches!(c, '}' | ')'));
        if matches!(c, ',' | ';') && depth == 0 {
            pieces.push(text[first..place].trim());
            first = place + 1;
        }
        // A quotation cannot begin at an escaped mark; trying each would take the square of the time.
        let quoted = if text[..place].ends_with('\\') { None } else { unquote(rest) };
        rest = quoted.map_or(&rest[c.len_utf8()..], |(_, after)| after);
    }
    pieces.push(text[first..].trim());
    pieces
}

/// The name that this text spells.
pub(crate) fn unquoted(text: &str) -> String {
    unquote(text).filter(|(_, rest)| rest.is_empty()).map_or_else(|| text.to_owned(), |(name, _)| name)
}

/// We write these for no state whatever the states are called, and quote a state of such a name.
fn is_ours_for_nothing(text: &str) -> bool {
    matches!(text, "" | "-")
}

/// The names in a set or a list, none of which need be known.
pub(crate) fn members(text: &str) -> Vec<String> {
    read(text, |_| false)
}

/// The names in a cell with their marks, as in `*C`. A name that a state has, or one in quotation marks, has no marks.
pub(crate) fn read_marked(text: &str, exists: impl Fn(&str) -> bool) -> Vec<(Marks, String)> {
    let (marks, unmarked) = Marks::split(text.trim());
    if marks != Marks::default() && !exists(text.trim()) && exists(unmarked) {
        return vec![(marks, unmarked.to_owned())];
    }
    let with_marks = |name: String| match Marks::split(&name) {
        (marks, bare) if !bare.is_empty() && bare != name && !exists(&name) && !text.contains(&quote(&name)) => {
            (marks, unquoted(bare))
        }
        _ => (Marks::default(), name),
    };
    read(text, &exists).into_iter().map(with_marks).collect()
}

/// The names in a cell. A text that is the name of a state means that state, though it look like a set.
pub(crate) fn read(text: &str, exists: impl Fn(&str) -> bool) -> Vec<String> {
    let text = text.trim();
    if exists(text)
        && !text.starts_with('"')
        && !is_ours_for_nothing(text)
        && (!text.contains(',') || name(text) == text)
    {
        return vec![text.to_owned()];
    }
    if is_nothing(text) {
        return Vec::new();
    }
    let inside = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).filter(|_| split(text).len() == 1);
    let in_square_brackets = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let is_set = |inside: &&str| !inside.contains(']') && !exists(text) && (inside.contains(',') || exists(inside));
    let inside = inside.or(in_square_brackets.filter(is_set));
    let names = |piece: &str| {
        let words: Vec<&str> = piece.split_whitespace().collect();
        let spaced = !exists(piece) && words.iter().all(|word| exists(word));
        if spaced { words.into_iter().map(str::to_owned).collect() } else { vec![unquoted(piece)] }
    };
    let listed: Vec<String> = split(inside.unwrap_or(text)).into_iter().flat_map(names).collect();
    // People space and order the name of a subset as they please, and sometimes leave a comma in a name unquoted.
    if listed.iter().all(|name| exists(name)) {
        return listed;
    }
    let mut sorted = listed.clone();
    sorted.sort_by(|a, b| natural_order(a, b));
    let sorted = sorted.join(",");
    let whole = [text.to_owned(), text.replace(' ', ""), format!("{{{sorted}}}"), format!("[{sorted}]")]
        .into_iter()
        .find(|whole| exists(whole));
    whole.map_or(listed, |whole| vec![whole])
}
