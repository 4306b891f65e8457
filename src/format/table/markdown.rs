//! Writing Markdown tables. They are aligned, so they also serve for the terminal.

use unicode_width::UnicodeWidthStr;

use crate::figure::grid::Grid;
use crate::figure::markup::Markup;

/// Escapes only what Markdown would act on, to stay readable as it is.
pub(in crate::format) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for (place, c) in text.char_indices() {
        let after = &text[place + c.len_utf8()..];
        let inside_word = text[..place].ends_with(char::is_alphanumeric) && !after.is_empty();
        if "\\|<&`$[~".contains(c) || (c == '*' && !after.starts_with(' ')) || (c == '_' && !inside_word) {
            out.push('\\');
        }
        if c != '|' && super::BARS.contains(&c) {
            out += &format!("&#{};", c as u32);
        } else {
            out.push(c);
        }
    }
    out
}

pub(in crate::format) fn write(grid: &Grid, _: Markup) -> Vec<u8> {
    /// One long name does not widen every row.
    const WIDEST: usize = 60;
    let mut widths = vec![3; grid.rows.first().map_or(0, Vec::len)];
    for row in &grid.rows {
        for (width, text) in widths.iter_mut().zip(row) {
            *width = escaped(text).width().clamp(*width, WIDEST);
        }
    }
    let mut out = String::new();
    for (place, row) in grid.rows.iter().enumerate() {
        for (column, (text, width)) in row.iter().map(|text| escaped(text)).zip(&widths).enumerate() {
            let padding = " ".repeat(width.saturating_sub(text.width()));
            out.extend(if column == 0 && grid.marked {
                ["| ", &padding, &text, " "]
            } else {
                ["| ", &text, &padding, " "]
            });
        }
        out.push_str("|\n");
        if place == 0 {
            let rule = |(column, width): (usize, &usize)| {
                format!("|{}{}", "-".repeat(width + 1), if column == 0 && grid.marked { ':' } else { '-' })
            };
            out.extend(widths.iter().enumerate().map(rule).chain(["|\n".into()]));
        }
    }
    out.into()
}
