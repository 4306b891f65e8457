//! The habits of programs that write DOT: where they start, and how they spell their labels.

use super::parse::{Graph, Link, Node};
use crate::notation::label::Alternative;
use crate::notation::{ClassError, Sign, is_epsilon, range};
use crate::text::{cited, lone_char};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    /// State 0 starts, and spaces separate the alternatives.
    Foma,
    /// fstdraw: the bold state starts, and a label is `input:output/weight`.
    OpenFst,
    /// Characters are quoted or given by their codes, with actions after a slash.
    Ragel,
    /// dk.brics and Lucene: one character or one range, with `\u0020` for the unprintable.
    Brics,
}

pub(super) struct Label {
    pub(super) alternatives: Vec<Alternative>,
    pub(super) remark: Option<&'static str>,
}

#[derive(Debug, thiserror::Error)]
pub(super) enum DialectError {
    #[error("an edge has no label")]
    NoLabel,
    #[error(
        "an edge reads {} and writes {}: the file is a transducer, and Statecraft opens only finite automata",
        cited(.input),
        cited(.output)
    )]
    Transducer { input: String, output: String },
    #[error("{0} is no character's code")]
    NotACharacter(i64),
    #[error(transparent)]
    Range(#[from] ClassError),
    #[error("Ragel's label {} cannot be read; conditions are beyond a finite automaton", cited(.0))]
    Ragel(String),
}

const PRINTABLE: std::ops::RangeInclusive<char> = ' '..='~';
const CLIPPED: &str = "A range that runs to the end of the character set was cut to printable ASCII";

impl Dialect {
    pub(super) fn of(graph: &Graph) -> Option<Self> {
        let is_numbered = |node: &Node| node.name.bytes().all(|byte| byte.is_ascii_digit());
        let labels = || graph.links.iter().map(|link| link.attributes.get("label").unwrap_or_default());
        let has_style = |node: &Node, style: &str| node.attributes.get("style") == Some(style);
        let others: Vec<&Node> = graph.nodes.iter().filter(|node| !is_numbered(node)).take(2).collect();
        let is_entry =
            |link: &Link| graph.nodes[link.ends[0]].name == "ENTRY" && link.attributes.get("label") == Some("IN");
        // People draw so too, but their ε is no symbol and their labels are not all of this form.
        let is_like_brics = |link: &Link| {
            let label = link.text();
            let is_range = brics_bounds(&label).is_some_and(|(first, last)| first <= last)
                && (label.is_ascii() || Sign::of(&label).is_none());
            is_range || graph.nodes[link.ends[0]].name == "initial"
        };
        let is_like_open_fst = || {
            let is_styled = graph.nodes.iter().all(|node| has_style(node, "bold") || has_style(node, "solid"));
            let bold = graph.nodes.iter().filter(|node| has_style(node, "bold")).count();
            bold == 1
                && (is_styled || labels().all(|label| label.contains(':')))
                && labels().all(|label| !label.contains(',') || label.starts_with(','))
        };
        match others[..] {
            _ if graph.links.iter().any(is_entry) => Some(Self::Ragel),
            [marker] if marker.name == "initial" && graph.links.iter().all(is_like_brics) => Some(Self::Brics),
            [] if graph.nodes.iter().all(|node| has_style(node, "filled"))
                && labels().all(|label| label.ends_with(' ')) =>
            {
                Some(Self::Foma)
            }
            [] if is_like_open_fst() => Some(Self::OpenFst),
            _ => None,
        }
    }

    pub(super) fn starts_at(self, node: &Node) -> bool {
        match self {
            Self::Foma => node.name == "0",
            Self::OpenFst => node.attributes.get("style") == Some("bold"),
            Self::Ragel | Self::Brics => false,
        }
    }

    /// Ragel draws its named entries, its errors and its actions at the end of input as nodes.
    pub(super) fn is_decoration(self, node: &Node) -> bool {
        self == Self::Ragel && ["en_", "eof_", "err_"].iter().any(|prefix| node.name.starts_with(prefix))
    }

    /// `siblings` gives the labels of the other edges from the same state.
    pub(super) fn label(
        self,
        text: &str,
        zero_is_empty: bool,
        siblings: impl FnOnce() -> Vec<String>,
    ) -> Result<Label, DialectError> {
        match self {
            Self::Foma => foma(text),
            Self::OpenFst => open_fst(text, zero_is_empty),
            Self::Ragel if text.split(" / ").next() == Some("DEF") => {
                // A sibling that cannot be read is reported in its own turn.
                let labels = siblings().into_iter().filter_map(|text| ragel(&text).ok());
                let taken: Vec<Alternative> = labels.flat_map(|label| label.alternatives).collect();
                let alternatives =
                    PRINTABLE.map(Alternative::symbol).filter(|symbol| !taken.contains(symbol)).collect();
                Ok(Label { alternatives, remark: Some("Read as every other printable ASCII character") })
            }
            Self::Ragel => ragel(text),
            Self::Brics => {
                let (first, last) = brics_bounds(text).ok_or(DialectError::NoLabel)?;
                codes(&[(first as i64, last as i64)])
            }
        }
    }
}

fn transducer(input: &str, output: &str) -> DialectError {
    DialectError::Transducer { input: input.into(), output: output.into() }
}

fn foma(text: &str) -> Result<Label, DialectError> {
    let text = text.replace('\n', " ");
    let mut label = Label { alternatives: Vec::new(), remark: None };
    // Each symbol is followed by one space, so the symbol for a space makes a longer gap.
    if text.starts_with(' ') || text.contains("   ") {
        label.alternatives.push(Alternative::symbol(" "));
    }
    for word in text.split_whitespace() {
        if let Some((input, output)) = word.strip_prefix('<').and_then(|pair| pair.strip_suffix('>')?.split_once(':')) {
            return Err(transducer(input, output));
        }
        match word {
            "0" => label.alternatives.push(Alternative::Sequence(Vec::new())),
            "@" | "?" => label.remark = Some("foma's sign for any symbol outside its alphabet was left out"),
            "\"0\"" | "\"?\"" => label.alternatives.push(Alternative::symbol(&word[1..2])),
            _ => label.alternatives.push(Alternative::symbol(word)),
        }
    }
    Ok(label)
}

/// The text before a weight such as `/1.5`, and whether there was one.
pub(super) fn without_weight(text: &str) -> (&str, bool) {
    match text.rsplit_once('/') {
        Some((before, weight)) if !before.is_empty() && weight.parse::<f64>().is_ok() => (before, true),
        _ => (text, false),
    }
}

fn open_fst(text: &str, zero_is_empty: bool) -> Result<Label, DialectError> {
    let (pair, is_weighted) = without_weight(text);
    // Splitting in the middle first lets the symbol hold a colon itself.
    let halves = pair.split_at_checked(pair.len() / 2).and_then(|(input, rest)| Some((input, rest.strip_prefix(':')?)));
    let symbol = match (halves, pair.split_once(':')) {
        (Some((input, output)), _) if input == output && !input.is_empty() => input,
        (_, Some((input, output))) if !input.is_empty() && !output.is_empty() => return Err(transducer(input, output)),
        _ => pair,
    };
    let is_empty = symbol.is_empty() || is_epsilon(symbol) || (zero_is_empty && symbol == "0");
    let alternative = if is_empty { Alternative::Sequence(Vec::new()) } else { Alternative::symbol(symbol) };
    Ok(Label { alternatives: vec![alternative], remark: is_weighted.then_some("The weight was left out") })
}

/// The characters in these ranges of codes.
fn codes(ranges: &[(i64, i64)]) -> Result<Label, DialectError> {
    let mut label = Label { alternatives: Vec::new(), remark: None };
    for &(mut first, mut last) in ranges {
        if first < last && (first <= 0 || matches!(last, 127 | 255 | 0xffff | 0x10ffff)) {
            (first, last) = (first.max(*PRINTABLE.start() as i64), last.min(*PRINTABLE.end() as i64));
            label.remark = Some(CLIPPED);
        }
        let character =
            |code: i64| u32::try_from(code).ok().and_then(char::from_u32).ok_or(DialectError::NotACharacter(code));
        if first <= last {
            label.alternatives.extend(range(character(first)?, character(last)?)?.into_iter().map(Alternative::symbol));
        }
    }
    Ok(label)
}

/// Reads one of Ragel's keys, and returns its code and what follows it.
fn ragel_key(text: &str) -> Option<(i64, &str)> {
    const ESCAPES: [(char, i64); 8] =
        [('0', 0), ('a', 7), ('b', 8), ('t', 9), ('n', 10), ('v', 11), ('f', 12), ('r', 13)];
    if let Some(rest) = text.strip_prefix("SP") {
        return Some((32, rest));
    }
    let Some(quoted) = text.strip_prefix('\'') else {
        let (number, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '-').unwrap_or(text.len()));
        return Some((number.parse().ok()?, rest));
    };
    let mut chars = quoted.chars();
    let (first, second) = (chars.next()?, chars.next()?);
    if first == '\\'
        && let Some(&(_, code)) = ESCAPES.iter().find(|(letter, _)| *letter == second)
    {
        return Some((code, chars.as_str().strip_prefix('\'')?));
    }
    (second == '\'').then_some((first as i64, chars.as_str()))
}

fn ragel(text: &str) -> Result<Label, DialectError> {
    let unreadable = || DialectError::Ragel(text.into());
    let mut ranges = Vec::new();
    let mut rest = text;
    loop {
        let (first, after) = ragel_key(rest).ok_or_else(unreadable)?;
        let (last, after) = match after.strip_prefix("..") {
            Some(upper) => ragel_key(upper).ok_or_else(unreadable)?,
            None => (first, after),
        };
        ranges.push((first, last));
        match after.strip_prefix(", ") {
            Some(more) => rest = more,
            None if after.is_empty() || after.starts_with(" / ") => return codes(&ranges),
            None => return Err(unreadable()),
        }
    }
}

/// A character as it is, or as `\u0020`.
fn brics_character(text: &str) -> Option<char> {
    if let Some(c) = lone_char(text) {
        return Some(c);
    }
    let digits = text.strip_prefix("\\u").or(text.strip_prefix("\\U"))?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

fn brics_bounds(text: &str) -> Option<(char, char)> {
    if let Some(only) = brics_character(text) {
        return Some((only, only));
    }
    // Either bound may be a hyphen itself.
    let mut hyphens = text.match_indices('-').take(3);
    hyphens.find_map(|(place, _)| brics_character(&text[..place]).zip(brics_character(&text[place + 1..])))
}
