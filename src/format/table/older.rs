//! Tables that an earlier Statecraft wrote, which left headings unquoted that now say more than a symbol.

use super::row::Row;
use super::{CORNER, header};
use crate::format::native::version_1;
use crate::notation::{Symbols, is_epsilon};
use crate::text::{cited, listed, quote};

/// In a table with our corner and our arrow, such a heading stays one symbol. Returns a sentence if there is any.
pub(super) fn keep_headings(header: &mut Row, body: &[Row]) -> Option<String> {
    if header.get(0) != CORNER || !body.iter().any(|row| row.get(0).starts_with("→ ")) {
        return None;
    }
    let mut kept = Vec::new();
    let mut empty = None;
    // A symbol with a space, a comma or a brace was always quoted.
    for heading in header.cells.iter_mut().skip(1).filter(|heading| !heading.contains([' ', ',', '"', '{'])) {
        let is_changed =
            version_1::label(heading, Symbols::Named) != *heading || header::symbol_within(heading).is_some();
        if is_changed && is_epsilon(heading) {
            // Someone who adds a column to our table is likelier than a symbol of this name.
            let is_spelled_out = heading.len() >= 8 || heading.eq_ignore_ascii_case("epsilon") || heading == "lambda";
            if empty.is_none() && !is_spelled_out {
                empty = Some(cited(heading));
            }
        } else if is_changed {
            kept.push(cited(heading));
            *heading = quote(heading);
        }
    }
    let mut sentences = Vec::new();
    if !kept.is_empty() {
        let headings = listed(kept, 6);
        sentences.push(format!(
            "As in the tables that Statecraft writes, each of these headings is one symbol: {headings}."
        ));
    }
    if let Some(heading) = empty {
        sentences.push(format!("The heading {heading} was read as ε; for a symbol, put quotation marks around it."));
    }
    if sentences.is_empty() { None } else { Some(sentences.join(" ")) }
}
