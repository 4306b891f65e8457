//! Escaping for XML, and the character entities of HTML.

use crate::notation::tex_sign;
use crate::text::{is_unprintable, printable};

pub(super) fn is_barred_from_xml(c: char) -> bool {
    matches!(c, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}')
}

/// The text as XML content or as an attribute's value. What XML cannot hold at all is spelled as an escape.
pub(super) fn xml_escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '"' => "&quot;".to_owned(),
        c if is_barred_from_xml(c) => printable(&c.to_string()),
        c if is_unprintable(c) => format!("&#{};", c as u32),
        c => c.to_string(),
    };
    if text.chars().all(char::is_alphanumeric) { text.to_owned() } else { text.chars().map(escape).collect() }
}

fn entity(name: &str) -> Option<char> {
    const NAMED: [(&str, char); 9] = [
        ("amp", '&'),
        ("lt", '<'),
        ("gt", '>'),
        ("quot", '"'),
        ("apos", '\''),
        ("nbsp", ' '),
        ("empty", '∅'),
        ("rarr", '→'),
        ("epsi", 'ε'),
    ];
    if let Some(number) = name.strip_prefix('#') {
        let code = match number.strip_prefix(['x', 'X']) {
            Some(hex) => u32::from_str_radix(hex, 16),
            None => number.parse(),
        };
        return char::from_u32(code.ok()?);
    }
    match NAMED.iter().find(|(known, _)| *known == name) {
        Some(&(_, c)) => Some(c),
        // HTML names the Greek letters as TeX does.
        None => tex_sign(name),
    }
}

/// Reads the entity that `text` starts with, and returns what follows it too.
pub(super) fn leading_entity(text: &str) -> Option<(char, &str)> {
    let end = text.strip_prefix('&')?.bytes().take(12).position(|byte| byte == b';')?;
    Some((entity(&text[1..=end])?, &text[end + 2..]))
}
