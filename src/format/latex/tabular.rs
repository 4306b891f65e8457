//! The rows of a `tabular` or an `array`.

use crate::format::table::Row;
use crate::notation::tex::{after_arguments, argument, bracketed, split_outside_braces, untex};

/// The body without the width and the alignment of its columns, on as many lines as before.
pub(super) fn without_preamble(environment: &str, body: &str) -> String {
    let rest = after_arguments(body, if matches!(environment, "tabular*" | "tabularx") { 2 } else { 1 });
    "\n".repeat(body[..body.len() - rest.len()].matches('\n').count()) + rest
}

/// The cell's text, and an empty cell for each further column that it spans.
fn cells(tex: &str) -> impl Iterator<Item = String> + use<> {
    const WIDEST: usize = 1000;
    let span = tex.split_once("\\multicolumn").and_then(|(_, rest)| argument(rest)?.0.trim().parse::<usize>().ok());
    let text = if tex.contains("\\diagbox") || tex.contains("slashbox") {
        String::new()
    } else {
        untex(tex).text.replace('\n', " ")
    };
    std::iter::once(text).chain(std::iter::repeat_n(String::new(), span.unwrap_or(1).clamp(1, WIDEST) - 1))
}

pub(super) fn rows(body: &str, mut line: usize) -> Vec<Row> {
    let mut rows = Vec::new();
    for row in split_outside_braces(&body.replace("\\tabularnewline", "\\\\"), "\\\\") {
        let first = line + row[..row.find('&').unwrap_or(0)].matches('\n').count();
        line += row.matches('\n').count();
        // `\\[2pt]` leaves its length here.
        let mut row = match bracketed(row, '[', ']') {
            Some((length, rest)) if length.ends_with(char::is_alphabetic) => rest.to_owned(),
            _ => row.to_owned(),
        };
        // booktabs' `\cmidrule(lr)` has its trimming in round brackets.
        for trim in ["(lr)", "(l)", "(r)"] {
            row = row.replace(&format!("rule{trim}"), "rule");
        }
        rows.push(Row::new(first, split_outside_braces(&row, "&").flat_map(cells)));
    }
    rows
}
