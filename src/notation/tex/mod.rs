//! Reading TeX without running it.

mod command;
mod plain;
mod scan;

pub(super) use self::command::Command;
pub(crate) use self::plain::untex;
pub(crate) use self::scan::{after_arguments, argument, bracketed, leading_command, split_outside_braces};

/// Whether the command changes only how text looks, as `\small` does.
pub(crate) fn is_only_a_look(name: &str) -> bool {
    matches!(Command::named(name), Some(Command::Look { .. }))
}

/// Whether the text has a command of several letters that we know. `\d` and `\*` are as likely a programmer's.
pub(crate) fn has_command(mut text: &str) -> bool {
    while let Some(place) = text.find('\\')
        && let Some((name, rest)) = leading_command(&text[place..])
    {
        if name.len() > 1 && Command::named(name).is_some() {
            return true;
        }
        text = rest;
    }
    false
}

/// Whether the text is surely TeX: it has a command, or mathematics between dollars or in `\(…\)`.
pub(crate) fn is_tex(text: &str) -> bool {
    let pieces: Vec<&str> = text.split('$').collect();
    // In `$, #, $` the dollars are symbols of a list.
    let is_maths = |piece: &&str| !piece.trim_start().starts_with(',') && piece.chars().any(|c| !c.is_whitespace());
    let has_dollars = pieces.len() > 2 && (pieces.len() % 2 == 1 || text.contains("\\$"));
    let has_pair = |open: &str, close: &str| text.len() > 4 && text.contains(open) && text.contains(close);
    has_command(text)
        || (has_dollars && pieces[1..pieces.len() - 1].iter().any(is_maths))
        || has_pair("\\(", "\\)")
        || has_pair("\\{", "\\}")
}
