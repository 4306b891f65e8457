//! Typed words: how they are split into symbols, and written so that they split the same again.

use std::borrow::Cow;

use super::unicode::{composed, plain_letters};
use super::{Symbols, is_epsilon};
use crate::text::{is_unprintable, quote, unquote};

/// A symbol's name is looked for across at most this many words, as in `coin in`.
const LONGEST_NAME: usize = 8;

/// What splitting a word needs to know of an alphabet.
pub(crate) trait Vocabulary {
    fn symbols(&self) -> Symbols;
    fn has(&self, symbol: &str) -> bool;
    fn is_empty(&self) -> bool;
}

/// The symbols of `"a" "b"`, if each is in quotation marks.
fn all_quoted(text: &str) -> Option<Vec<Cow<'_, str>>> {
    if !text.contains('"') {
        return None;
    }
    let mut symbols = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let (symbol, after) = unquote(rest)?;
        if !symbol.is_empty() {
            symbols.push(symbol.into());
        }
        rest = after.trim_start();
    }
    Some(symbols)
}

/// The named symbol that `text` starts with, and what follows it.
fn leading_name<'a>(text: &'a str, alphabet: &impl Vocabulary) -> (Cow<'a, str>, &'a str) {
    let mut ends = text.match_indices(char::is_whitespace).map(|(end, _)| end).chain([text.len()]).take(LONGEST_NAME);
    let first = &text[..ends.clone().next().unwrap_or(text.len())];
    if let Some((symbol, rest)) = unquote(text).filter(|(symbol, _)| alphabet.has(symbol) || !alphabet.has(first)) {
        return (symbol.into(), rest);
    }
    if let Some(end) = ends.find(|&end| alphabet.has(&text[..end])) {
        return (text[..end].into(), &text[end..]);
    }
    match first.split_once(',').filter(|(name, _)| alphabet.has(name)) {
        Some((name, _)) => (name.into(), &text[name.len() + 1..]),
        None => (first.into(), &text[first.len()..]),
    }
}

/// The symbols of a typed word, which must be composed. What the alphabet has is always read as it stands; only
/// other text can be a spelling of ε, symbols in quotation marks, or styled letters.
pub(crate) fn split<'a>(text: &'a str, alphabet: &impl Vocabulary) -> Vec<Cow<'a, str>> {
    let mut symbols: Vec<Cow<str>> = Vec::new();
    if alphabet.symbols() == Symbols::Characters {
        symbols.extend(Symbols::Characters.split(text).map(Cow::from));
    } else {
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let (symbol, after) = leading_name(rest, alphabet);
            if !symbol.is_empty() {
                symbols.push(symbol);
            }
            rest = after.trim_start();
        }
    }
    if symbols.iter().all(|symbol| alphabet.has(symbol)) {
        return symbols;
    }
    if is_epsilon(text.trim()) {
        return Vec::new();
    }
    let plain = |symbol: Cow<'a, str>| match plain_letters(&symbol).into_owned() {
        plain if !alphabet.has(&symbol) && alphabet.has(&plain) => plain.into(),
        _ => symbol,
    };
    all_quoted(text).unwrap_or_else(|| symbols.into_iter().map(plain).collect())
}

/// Each symbol in quotation marks, which machines of both kinds of symbol read alike.
pub(crate) fn spell_quoted(word: &[&str]) -> String {
    word.iter().map(|symbol| quote(symbol)).collect::<Vec<_>>().join(" ")
}

/// Each symbol in quotation marks, in a text that is not itself a word over the alphabet's characters.
fn spell_apart(word: &[&str], alphabet: &impl Vocabulary) -> String {
    let quoted = spell_quoted(word);
    if !Symbols::Characters.split(&quoted).all(|symbol| alphabet.has(symbol)) {
        return quoted;
    }
    // An empty quotation adds no symbol, and lets a space stand inside the text.
    let mut spaces = [" ", "\u{a0}", "\u{2009}"].into_iter();
    format!("\"\"{}{quoted}", spaces.find(|space| !alphabet.has(space)).unwrap_or("\u{205f}"))
}

/// The text that [`split`] reads as this word, which is not empty.
pub(crate) fn spell(word: &[&str], alphabet: &impl Vocabulary) -> String {
    if alphabet.symbols() == Symbols::Characters {
        let joined = word.concat();
        let is_plain = !joined.contains(is_unprintable) && composed(&joined) == joined;
        return if is_plain { joined } else { spell_apart(word, alphabet) };
    }
    let needs_quotes = |c: char| c.is_whitespace() || c == '"' || is_unprintable(c);
    let each = |symbol: &&str| if symbol.contains(needs_quotes) { quote(symbol) } else { (*symbol).to_owned() };
    word.iter().map(each).collect::<Vec<_>>().join(" ")
}

/// A line of a list of test words: the word, and whether it should be accepted if the line says so.
/// Where the whole line is a word, such as `listen accept`, only a tab sets a verdict apart.
pub(crate) fn test_line<'a>(line: &'a str, alphabet: &impl Vocabulary) -> (&'a str, Option<bool>) {
    let is_word = |text: &str| split(text, alphabet).iter().all(|symbol| alphabet.has(symbol));
    let is_part_of_word = |said: &str| if alphabet.symbols() == Symbols::Named { is_word(said) } else { is_word(line) };
    for separators in [&['\t'][..], &[' ', ',', ';']] {
        let verdict_first = line.split_once(separators).map(|(said, word)| (word, said));
        let verdict_last = line.rsplit_once(separators);
        for (word, said) in [verdict_first, verdict_last].into_iter().flatten() {
            let accept = match said.trim().to_lowercase().trim_end_matches("ed") {
                "accept" => true,
                "reject" => false,
                _ => continue,
            };
            if separators == ['\t'] || !is_part_of_word(said) {
                return (word.trim().trim_end_matches(','), Some(accept));
            }
        }
    }
    (line.trim(), None)
}
