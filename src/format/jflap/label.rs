//! What a JFLAP label means to JFLAP, and what its author meant by it.

use crate::automaton::{Symbols, range};
use crate::diagram::label::{self, bounds, class};
use crate::text::lone_char;

pub(super) struct Translated {
    /// In our label language.
    pub(super) text: String,
    /// How it was read, where that needs saying.
    pub(super) remark: Option<&'static str>,
}

fn sequence(text: &str) -> String {
    label::literal(&Symbols::Characters.split(text).collect::<Vec<_>>(), Symbols::Characters)
}

fn any_of(mut members: Vec<String>) -> String {
    members.sort_unstable();
    members.dedup();
    label::folded(members.iter().map(String::as_str), Symbols::Characters).join(", ")
}

/// JFLAP takes the first and third characters after a bracket as the bounds of a range.
pub(super) fn as_jflap_reads(read: &str) -> String {
    let mut inside = read.split_once('[').into_iter().flat_map(|(_, inside)| inside.chars());
    let members = inside.next().zip(inside.nth(1)).and_then(|(first, last)| range(first, last).ok());
    members.map_or_else(|| sequence(read), any_of)
}

fn one_as_meant(item: &str) -> Translated {
    let translated = |text, remark| Translated { text, remark: Some(remark) };
    if lone_char(item).is_some() && label::is_epsilon(item) {
        return translated("ε".into(), "Read as an empty move, where JFLAP reads an ordinary symbol");
    }
    let ranged = bounds(item).and_then(|(first, last)| range(first, last).ok());
    if let Some(members) = ranged.clone().filter(|_| item.contains("..")) {
        return translated(any_of(members), "Read as a range, where JFLAP reads each character in turn");
    }
    let inside = item
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
        .filter(|inside| !inside.is_empty() && !inside.contains(['[', ']']));
    let is_word = |inside: &str| {
        inside.len() > 3 && inside.chars().all(|c| c.is_alphabetic() || c == ' ') && !inside.chars().is_sorted()
    };
    if let Some((inside, members)) = inside
        .filter(|inside| !is_word(inside) && !inside.starts_with('^'))
        .and_then(|inside| Some((inside, class(inside).ok()?)))
    {
        let plain_range = inside.chars().count() == 3 && bounds(inside).is_some() && !inside.starts_with('\\');
        return Translated {
            text: any_of(members),
            remark: (!plain_range).then_some("Read as a whole class of symbols, which JFLAP does not do"),
        };
    }
    let distinct = item.chars().filter(|c| c.is_alphabetic()).collect::<std::collections::BTreeSet<_>>().len();
    let lists = item.chars().count() > 2 && item.contains(['+', '|', ';', '/']);
    let prose = lists
        || ["eps", "Σ"].contains(&item)
        || item.contains('[')
        || ranged.is_some()
        || distinct > 3
        || (item.trim().contains(' ') && item.len() > 2);
    Translated {
        text: sequence(item),
        remark: prose.then_some("Kept as characters to be read in turn, though it may only describe the input"),
    }
}

pub(super) fn as_meant(read: &str) -> Translated {
    let items: Vec<&str> = read.split(',').map(str::trim).collect();
    let whole_class = read.starts_with('[') && read.find(']') == Some(read.len() - 1);
    if items.len() == 1 || whole_class || items.iter().all(|item| item.is_empty()) {
        let padded = read.trim() != read;
        let one = one_as_meant(read);
        return Translated {
            remark: one.remark.or(padded.then_some("The space in the label is a symbol, as it is to JFLAP")),
            ..one
        };
    }
    let texts: Vec<String> =
        items.into_iter().filter(|item| !item.is_empty()).map(|item| one_as_meant(item).text).collect();
    Translated {
        text: texts.join(", "),
        remark: Some("Commas were read as “or”, where JFLAP reads every character in turn"),
    }
}
