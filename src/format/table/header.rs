//! Finding a table's header, and what its headings say.

use super::CORNER;
use super::row::Row;
use crate::diagram::cell::Marks;
use crate::notation::label::{self, Alternative, LabelError};
use crate::notation::{Symbols, is_epsilon, plain_letters};

#[derive(Debug, thiserror::Error)]
pub(super) enum HeadingError {
    #[error(transparent)]
    Label(#[from] LabelError),
    #[error("list the symbols instead of using Σ")]
    AnySymbol,
    #[error("∅ is no symbol; for empty moves write ε")]
    NoSymbol,
}

/// In lower case. `isFinal` is two words.
fn words(heading: &str) -> Vec<String> {
    let mut spaced = plain_letters(heading).into_owned();
    for (joined, apart) in [("isF", "is F"), ("isA", "is A"), ("isS", "is S"), ("isI", "is I")] {
        spaced = spaced.replace(joined, apart);
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

fn is_made_of(heading: &str, known: &str) -> bool {
    let words = words(heading);
    !words.is_empty() && words.iter().all(|word| known.split(' ').any(|known| known == word))
}

pub(super) fn has_word(heading: &str, known: &str) -> bool {
    words(heading).iter().any(|word| known.split(' ').any(|known| known == word))
}

/// Whether the heading is that of the states' names.
pub(super) fn heads_states(heading: &str) -> bool {
    let state = "state states zustand estado état stato δ delta";
    has_word(heading, state) && is_made_of(heading, &format!("{state} present current name input inputs symbol q σ"))
}

/// Such as “Next state” above the symbols.
fn heads_a_group(heading: &str) -> bool {
    is_made_of(
        heading,
        "next state states input inputs symbol symbols alphabet transition transitions function for on δ delta σ",
    )
}

pub(super) fn heads_closures(heading: &str) -> bool {
    let bare = heading.replace(' ', "");
    has_word(heading, "closure closures eclose eclosure hülle") || ["E(q)", "ε*", "λ*", "ε^*", "λ^*"].contains(&&*bare)
}

pub(super) fn heads_remarks(heading: &str) -> bool {
    has_word(heading, "remark remarks comment comments note notes meaning description explanation invariant type kind")
}

/// The mark that a column of yes and no under this heading would give.
pub(super) fn flag_of(heading: &str) -> Marks {
    let words = words(heading);
    let said: Vec<&str> =
        words.iter().map(String::as_str).filter(|word| !matches!(*word, "is" | "state" | "states" | "in")).collect();
    match said[..] {
        _ if heading.starts_with('"') => Marks::default(),
        ["f"] if heading.contains('F') => Marks::ACCEPTING,
        [word] => Marks::of_words(word).unwrap_or_default(),
        _ => Marks::default(),
    }
}

/// The symbol in `δ(q, a)`, `Input a`, `on a` or `x = a`.
pub(super) fn symbol_within(heading: &str) -> Option<&str> {
    let (before, rest) = heading.split_at(heading.find(['(', '=', ':']).or(heading.rfind(' '))?);
    let symbol = match rest.split_at(1) {
        ("(", arguments) if is_made_of(before, "δ delta d f t move dtran next state input on") => {
            let arguments = arguments.strip_suffix(')')?;
            arguments.split_once(',').map_or(arguments, |(_, symbol)| symbol)
        }
        ("=", symbol) if is_made_of(before, "next state input symbol for on with x w i a c s σ") => symbol,
        (" " | ":", symbol)
            if is_made_of(before, "next state input symbol for of on with read reading after upon")
                && !heads_a_group(heading) =>
        {
            symbol
        }
        _ => return None,
    };
    Some(symbol.trim()).filter(|symbol| !symbol.is_empty())
}

/// Whether a symbol of this name needs quotation marks as a heading.
pub(super) fn is_more_than_a_symbol(text: &str) -> bool {
    symbol_within(text).is_some()
        || heads_closures(text)
        || heads_remarks(text)
        || (text.contains(['-', '?']) && text.len() > 1)
}

/// The symbols that a heading lists. An empty text is ε.
pub(super) fn symbols_of(heading: &str) -> Result<Vec<String>, HeadingError> {
    let heading = if heading.starts_with('"') { heading } else { symbol_within(heading).unwrap_or(heading) };
    // As in “ε-moves”.
    if let Some((sign, noun)) = heading.split_once(['-', ' '])
        && is_epsilon(sign)
        && is_made_of(noun, "move moves transition transitions")
    {
        return Ok(vec![String::new()]);
    }
    let mut symbols = Vec::new();
    for alternative in label::parse(heading, Symbols::Named)? {
        match alternative {
            Alternative::Sequence(words) => symbols.push(words.join(" ")),
            Alternative::AnyBut(_) => return Err(HeadingError::AnySymbol),
        }
    }
    if symbols.is_empty() { Err(HeadingError::NoSymbol) } else { Ok(symbols) }
}

/// Skips titles: rows with one cell at the left, and rows that stand apart from or are narrower than an unmarked row.
fn place(rows: &[Row]) -> Option<usize> {
    let margin = rows.iter().map(Row::first_filled).min()?;
    let is_title = |place: usize| {
        let row = &rows[place];
        if row.filled_len() <= margin + 1 {
            return true;
        }
        let [next, after_next, ..] = &rows[place + 1..] else { return false };
        let is_narrower = row.filled_len() < next.filled_len();
        let stands_apart = next.line > row.line + 1 && after_next.has_marks() && next.filled_len() == row.filled_len();
        !next.has_marks() && (is_narrower || stands_apart) && row.get(margin) != CORNER
    };
    (0..rows.len()).find(|&place| !is_title(place)).or_else(|| rows.iter().position(|row| row.get(margin) == CORNER))
}

/// Whether `lower` is the second row of the header that `upper` begins.
fn continues(upper: &Row, lower: &Row) -> bool {
    if lower.has_marks() {
        return false;
    }
    let is_indented = lower.first_filled() > upper.first_filled();
    let is_group = upper.filled_len() > 1 && upper.cells[1..].iter().all(|text| text.is_empty() || heads_a_group(text));
    let only_lower_heads_states = heads_states(lower.first_text()) && !heads_states(upper.get(lower.first_filled()));
    is_indented || (upper.get(0) != CORNER && (is_group || only_lower_heads_states))
}

/// Splits the rows into titles, the header and the rest. A header of two rows becomes one.
pub(super) fn split(mut rows: Vec<Row>) -> Option<(Vec<Row>, Row, Vec<Row>)> {
    let mut body = rows.split_off(place(&rows)?);
    let mut header = body.remove(0);
    if body.len() > 1 && continues(&header, &body[0]) {
        let lower = body.remove(0);
        let heading = |column: usize| {
            let row = if lower.get(column).is_empty() { &header } else { &lower };
            row.get(column).to_owned()
        };
        header = Row::new(lower.line, (0..header.len().max(lower.len())).map(heading));
    }
    Some((rows, header, body))
}
