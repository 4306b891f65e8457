//! The language of edge labels: a list of alternatives.

mod doubt;
mod error;
mod list;
mod write;

pub(crate) use self::doubt::{Doubt, DoubtKind, doubt};
pub(crate) use self::error::LabelError;
pub(crate) use self::list::{alternatives_of, items, normalized};
use self::list::{leading_quote, whole_group};
pub(crate) use self::write::{any_but, closed, empty_letter, folded, join, literal, shown, spell, with_empty};
use super::class::{Class, bounds, is_ellipsis, range};
use super::signs::{Sign, is_dash, is_epsilon};
use super::{Symbols, composed};
use crate::text::lone_char;

const MOST_ALTERNATIVES: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Alternative {
    /// These symbols in turn. None at all is an empty move.
    Sequence(Vec<String>),
    /// Any one symbol of the alphabet but these.
    AnyBut(Vec<String>),
}

impl Alternative {
    pub(crate) fn symbol(symbol: impl Into<String>) -> Self {
        Self::Sequence(vec![symbol.into()])
    }

    pub(crate) fn mentioned(&self) -> &[String] {
        let (Self::Sequence(symbols) | Self::AnyBut(symbols)) = self;
        symbols
    }
}

type Alternatives = Result<Vec<Alternative>, LabelError>;

/// What a label means, or why it cannot be read. `∅` has no alternative at all.
pub(crate) fn parse(text: &str, symbols: Symbols) -> Alternatives {
    match normalized(text).trim() {
        "" => Ok(vec![Alternative::Sequence(Vec::new())]),
        text => Reader { symbols, depth: 0 }.list(text),
    }
}

/// A declared alphabet: `a, b`, `a-z`, or the same in braces.
pub(crate) fn parse_alphabet(text: &str, symbols: Symbols) -> Result<Vec<String>, LabelError> {
    let text = normalized(text);
    let members = match text.split_once('=') {
        Some((name, members)) if Sign::of(name.trim()) == Some(Sign::Alphabet) => members,
        _ => &text,
    };
    match members.trim() {
        "" => Ok(Vec::new()),
        members => single_symbols(Reader { symbols, depth: 0 }.list(members)?),
    }
}

fn single_symbols(alternatives: Vec<Alternative>) -> Result<Vec<String>, LabelError> {
    let single = |alternative| match alternative {
        Alternative::Sequence(mut symbols) if symbols.len() == 1 => Ok(symbols.remove(0)),
        Alternative::Sequence(symbols) if symbols.len() > 1 => Err(LabelError::SeveralSymbols(symbols.concat())),
        _ => Err(LabelError::NotASymbol),
    };
    alternatives.into_iter().map(single).collect()
}

/// What `Σ-…` or `not …` leaves out.
fn after_exclusion(text: &str) -> Option<&str> {
    let after_sigma = text.strip_prefix(|c| Sign::of_char(c) == Some(Sign::Alphabet)).or(text.strip_prefix("Sigma"));
    let minus = |c| is_dash(c) || c == '\\' || Sign::of_char(c) == Some(Sign::Difference);
    let excluded = match after_sigma.map(str::trim_start) {
        Some(set) if set.starts_with('{') => Some(set),
        Some(rest) => {
            rest.strip_prefix(minus).or(rest.strip_prefix('/').filter(|set| set.trim_start().starts_with('{')))
        }
        None => ["not ", "any but ", "all but ", "except "].into_iter().find_map(|words| text.strip_prefix(words)),
    };
    excluded.map(str::trim).filter(|excluded| !excluded.is_empty())
}

/// What `!a` or `¬{a,b}` leaves out. `!=` and `!ready` are text.
fn after_negation(text: &str) -> Option<&str> {
    let excluded = text.strip_prefix(['!', '¬', '≠', '~'])?.trim_start();
    let is_letter = lone_char(excluded).is_some_and(char::is_alphanumeric);
    let is_quoted = leading_quote(excluded).is_some_and(|(_, rest)| rest.is_empty());
    let is_list = whole_group(excluded).is_some_and(|(bracket, inside)| {
        bracket != '(' || inside.split(['|', '∣', '+', ',']).all(|item| lone_char(item.trim()).is_some())
    });
    (is_letter || is_quoted || is_list).then_some(excluded)
}

/// The set of `x ∈ Σ` or `x ∈ {a, b}`.
fn after_membership(text: &str) -> Option<&str> {
    let mut chars = text.strip_prefix('∀').unwrap_or(text).trim_start().chars();
    if !chars.next()?.is_alphabetic() {
        return None;
    }
    let set = chars.as_str().trim_start().strip_prefix('∈')?.trim_start();
    set.starts_with(['{', '[', 'Σ']).then_some(set)
}

/// The symbols that an ellipsis stands for, if this place of a list holds one between two symbols.
fn dots_at(list: &[&str], place: usize) -> Option<Alternatives> {
    if !is_ellipsis(list[place]) {
        return None;
    }
    let first = lone_char(list[place.checked_sub(1)?])?;
    let last = lone_char(list.get(place + 1)?)?;
    Some(symbols_between(first, last))
}

fn symbols_between(first: char, last: char) -> Alternatives {
    Ok(range(first, last)?.into_iter().map(Alternative::symbol).collect())
}

#[derive(Clone, Copy)]
struct Reader {
    symbols: Symbols,
    depth: usize,
}

impl Reader {
    fn deeper(self) -> Result<Self, LabelError> {
        const MOST_DEPTH: usize = 8;
        if self.depth == MOST_DEPTH {
            return Err(LabelError::TooDeep(MOST_DEPTH));
        }
        Ok(Self { depth: self.depth + 1, ..self })
    }

    fn list(self, text: &str) -> Alternatives {
        let items = items(text);
        let mut all = Vec::new();
        for (place, &item) in items.iter().enumerate() {
            match (item, dots_at(&items, place)) {
                ("", _) if place + 1 == items.len() => return Err(LabelError::TrailingComma),
                ("", _) => return Err(LabelError::StrayComma),
                (_, Some(between)) => all.extend(between?),
                _ if after_exclusion(item).is_some_and(|excluded| whole_group(excluded).is_none()) => {
                    // Without brackets, an exception takes the whole rest of the list.
                    all.extend(self.item(&items[place..].join(", "))?);
                    break;
                }
                _ if after_exclusion(item).is_some() => all.extend(self.item(item)?),
                _ => {
                    let alternatives = alternatives_of(item, self.symbols);
                    for (place, alternative) in alternatives.iter().enumerate() {
                        all.extend(dots_at(&alternatives, place).unwrap_or_else(|| self.item(alternative))?);
                    }
                }
            }
            if all.len() > MOST_ALTERNATIVES {
                return Err(LabelError::TooLong);
            }
        }
        Ok(all)
    }

    fn item(self, text: &str) -> Alternatives {
        match Sign::of(text) {
            Some(Sign::EmptyWord) => return Ok(vec![Alternative::Sequence(Vec::new())]),
            Some(Sign::Alphabet) => return Ok(vec![Alternative::AnyBut(Vec::new())]),
            // φ and ø are letters first, and an edge that reads nothing is rare.
            Some(Sign::EmptySet) if !lone_char(text).is_some_and(super::is_borrowed) => return Ok(Vec::new()),
            _ if lone_char(text).is_some() => return Ok(vec![Alternative::symbol(text)]),
            _ => {}
        }
        if let Some(excluded) = after_exclusion(text).or(after_negation(text)) {
            return self.exclusion(excluded);
        }
        if let Some(set) = after_membership(text) {
            return self.deeper()?.list(set);
        }
        match whole_group(text) {
            Some(('{', inside)) => return self.deeper()?.list(inside),
            Some(('(', inside)) if items(inside).len() == 1 && alternatives_of(inside, self.symbols).len() > 1 => {
                return self.deeper()?.list(inside);
            }
            Some(('(', inside)) if is_epsilon(inside) || bounds(inside).is_some() => {
                return self.deeper()?.list(inside);
            }
            _ => {}
        }
        if text.starts_with('[') {
            return match Class::read(text)? {
                (class, _) if class.members.is_empty() => Err(LabelError::EmptyClass),
                (class, "") => Ok(alternatives_in(class)),
                (_, rest) => Err(LabelError::MissingComma(rest.trim_start().into())),
            };
        }
        if let Some(class) = text.strip_prefix('\\').and_then(lone_char).and_then(Class::shorthand) {
            return Ok(alternatives_in(class));
        }
        if let Some(class) = bare_class(text) {
            return Ok(alternatives_in(class));
        }
        match bounds(text) {
            Some((first, last)) if leading_quote(text).is_none() => symbols_between(first, last),
            _ => self.sequence(text),
        }
    }

    fn exclusion(self, excluded: &str) -> Alternatives {
        let list = match whole_group(excluded) {
            Some(('(', inside)) => inside,
            None if excluded.len() > 1 && excluded.starts_with('{') && !excluded.contains('}') => {
                return Err(LabelError::UnclosedBrace);
            }
            _ => excluded,
        };
        Ok(vec![Alternative::AnyBut(single_symbols(self.deeper()?.list(list)?)?)])
    }

    /// Symbols in turn, of which any may be in quotation marks.
    fn sequence(self, text: &str) -> Alternatives {
        let mut read: Vec<String> = Vec::new();
        let mut rest = text;
        while !rest.is_empty() {
            if let Some((literal, after)) = leading_quote(rest) {
                let literal = composed(&literal);
                match self.symbols {
                    Symbols::Named if literal.is_empty() => {}
                    Symbols::Named => read.push(literal.into_owned()),
                    Symbols::Characters => read.extend(literal.chars().map(String::from)),
                }
                rest = after.trim_start();
            } else if rest.starts_with('"') && rest.len() == text.len() {
                return Err(LabelError::UnclosedQuote);
            } else {
                let (word, after) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
                read.extend(self.symbols.split(word).map(String::from));
                rest = after.trim_start();
            }
        }
        Ok(vec![Alternative::Sequence(read)])
    }
}

/// `a-zA-Z`: several ranges, with the brackets left out.
fn bare_class(text: &str) -> Option<Class> {
    let ranges = text.replace("--", "-").replace('–', "-");
    let is_range = |three: &[u8]| {
        matches!(
            three,
            [b'a'..=b'z', b'-', b'a'..=b'z'] | [b'A'..=b'Z', b'-', b'A'..=b'Z'] | [b'0'..=b'9', b'-', b'0'..=b'9']
        )
    };
    if ranges.len() <= 3 || !ranges.as_bytes().chunks(3).all(is_range) {
        return None;
    }
    let (class, _) = Class::read(&format!("[{ranges}]")).ok()?;
    Some(class)
}

fn alternatives_in(class: Class) -> Vec<Alternative> {
    if class.negated {
        return vec![Alternative::AnyBut(class.members)];
    }
    class.members.into_iter().map(Alternative::symbol).collect()
}
