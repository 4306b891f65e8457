//! How states are written in the cells of a transition table, in the inspector and in files.

use std::borrow::Cow;

use crate::automaton::names::member;
use crate::notation::{ARROWS, Sign, is_dash, natural_order, plain_letters, without_subscript_braces};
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
    fn split_one(text: &str) -> Option<(Self, &str)> {
        // Most names are as plain as this.
        if text.starts_with(|c: char| c.is_ascii_alphanumeric())
            && text.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '}')
        {
            return None;
        }
        if let Some(rest) = after_any(text, &BOTH_MARKS) {
            Some((Self::START.or(Self::ACCEPTING), rest))
        } else if let Some(rest) = after_any(text, &ARROWS).or(after_any(text, &START_MARKS)) {
            Some((Self::START, rest))
        } else if let Some(rest) = without_accepting_mark(text) {
            Some((Self::ACCEPTING, rest))
        } else {
            Self::split_words(text)
        }
    }

    /// Marks as words in brackets, as in `q0 (start)` and `[final] q1`.
    fn split_words(text: &str) -> Option<(Self, &str)> {
        let marked = |words: &str, name: &str| {
            // `(start,final)` alone is a pair of states.
            let is_pair = name.is_empty() && words.contains(',');
            Self::of_words(words).filter(|&marks| marks != Self::default() && !is_pair)
        };
        if let Some((name, words)) = text.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']))
            && let Some(marks) = marked(words, name)
        {
            return Some((marks, name));
        }
        let (words, name) = text.strip_prefix(['(', '['])?.split_once([')', ']'])?;
        Some((marked(words, name)?, name))
    }

    /// The marks before and after a name, and the name.
    pub(crate) fn split(mut text: &str) -> (Self, &str) {
        /// A long run of signs is a name.
        const MOST: usize = 8;
        let mut marks = Self::default();
        for _ in 0..MOST {
            let Some((more, rest)) = Self::split_one(text) else { break };
            marks = marks.or(more);
            text = rest.trim();
        }
        (marks, text)
    }
}

fn after_any<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))
}

/// The text without a star or a left arrow at one of its ends. The star may be a superscript.
fn without_accepting_mark(text: &str) -> Option<&str> {
    let is_mark = |c: char| Sign::of_char(c) == Some(Sign::Star) || c == '←';
    let after_mark = text.trim_start_matches('^').strip_prefix(is_mark).or(after_any(text, &["<-", "^{*}"]));
    let before_mark = text.strip_suffix(is_mark).map(|rest| rest.trim_end_matches('^')).or(text.strip_suffix("<-"));
    after_mark.or(before_mark)
}

/// Whether a cell says that there is no state.
fn is_nothing(text: &str) -> bool {
    const WORDS: [&str; 9] = ["none", "null", "nil", "phi", "empty", "n/a", "--", "---", "[]"];
    // Most names are as plain as this.
    if text.starts_with(|c: char| c.is_ascii_alphanumeric()) && text.ends_with(|c: char| c.is_ascii_digit()) {
        return false;
    }
    text.is_empty()
        || lone_char(text).is_some_and(is_dash)
        || WORDS.iter().any(|word| text.eq_ignore_ascii_case(word))
        || Sign::of(text) == Some(Sign::EmptySet)
}

/// The name without its marks of a subscript, by which `q0`, `q₀` and `q_{0}` are one.
pub(crate) fn loose_name(name: &str) -> String {
    let on_baseline = |c: char| match ('₀'..='₉').position(|lowered| lowered == c) {
        Some(digit) => char::from(b'0' + digit as u8),
        None => c,
    };
    let unbraced = without_subscript_braces(&plain_letters(name));
    unbraced.chars().filter(|c| !matches!(c, '_' | '$')).map(on_baseline).collect()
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
    let set = |spell: fn(&str) -> String| {
        let members: Vec<String> = targets.iter().map(|target| spell(target)).collect();
        format!("{{{}}}", members.join(","))
    };
    match targets {
        [] if deterministic || exists("∅") => "-".into(),
        [] => "∅".into(),
        [only] if deterministic => name(only).into_owned(),
        _ => {
            let plain = set(|target| name(target).into_owned());
            // Quotation marks tell the set from a state that is named like it.
            if exists(&plain) { set(quote) } else { plain }
        }
    }
}

/// Splits at the commas and semicolons outside brackets and quotes.
pub(crate) fn split(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut depth = 0;
    // Where the current piece begins.
    let mut first = 0;
    let mut rest = text;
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
    match unquote(text) {
        Some((name, "")) => name,
        _ => text.to_owned(),
    }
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

/// The members of `{p,q}` or `[p,q]`. Any other text is left as it is.
fn without_set_brackets(text: &str, exists: impl Fn(&str) -> bool) -> &str {
    if let Some(inside) = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'))
        && split(text).len() == 1
    {
        return inside;
    }
    if let Some(inside) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'))
        && !inside.contains(']')
        && !exists(text)
        && (inside.contains(',') || exists(inside))
    {
        return inside;
    }
    text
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
    let names = |piece: &str| {
        let words: Vec<&str> = piece.split_whitespace().collect();
        let spaced = !exists(piece) && words.iter().all(|word| exists(word));
        if spaced { words.into_iter().map(str::to_owned).collect() } else { vec![unquoted(piece)] }
    };
    let listed: Vec<String> = split(without_set_brackets(text, &exists)).into_iter().flat_map(names).collect();
    // People space and order the name of a subset as they please, and sometimes leave a comma in a name unquoted.
    if listed.iter().all(|name| exists(name)) {
        return listed;
    }
    let mut sorted = listed.clone();
    sorted.sort_by(|a, b| natural_order(a, b));
    let sorted = sorted.join(",");
    let spellings = [text.to_owned(), text.replace(' ', ""), format!("{{{sorted}}}"), format!("[{sorted}]")];
    let whole = spellings.into_iter().find(|spelling| exists(spelling));
    whole.map_or(listed, |whole| vec![whole])
}
