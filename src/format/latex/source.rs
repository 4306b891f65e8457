//! A document's text without what TeX does not set, and its environments.

use crate::notation::tex::leading_command;

/// Environments whose text is not read as TeX.
const VERBATIM: [&str; 5] = ["verbatim", "Verbatim", "lstlisting", "minted", "comment"];

fn uncommented(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for line in text.lines() {
        let mut escaped = false;
        let begins_comment = |c: char| {
            let was_escaped = escaped;
            escaped = c == '\\' && !was_escaped;
            c == '%' && !was_escaped
        };
        out += line.split(begins_comment).next().unwrap_or_default();
        out.push('\n');
    }
    out
}

/// The name of each command in turn, with the text from its backslash on and the text after it.
pub(super) fn commands(mut text: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    std::iter::from_fn(move || {
        let whole = &text[text.find('\\')?..];
        let (name, after) = leading_command(whole)?;
        text = after;
        Some((name, whole, after))
    })
}

/// The text after `{name}`, if it starts so.
fn after_name<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    text.trim_start().strip_prefix('{')?.strip_prefix(name)?.strip_prefix('}')
}

/// The inside of an environment, from after its `\begin`, and what follows its `\end`.
pub(super) fn environment<'a>(text: &'a str, name: &str) -> Option<(&'a str, &'a str)> {
    let mut depth = 0usize;
    for (command, whole, after) in commands(text) {
        match (command, after_name(after, name)) {
            ("begin", Some(_)) => depth += 1,
            ("end", Some(after)) if depth == 0 => return Some((&text[..text.len() - whole.len()], after)),
            ("end", Some(_)) => depth -= 1,
            _ => {}
        }
    }
    None
}

/// What follows the part that this command hides, if it hides any.
fn after_hidden<'a>(command: &str, rest: &'a str) -> Option<&'a str> {
    match command {
        "iffalse" => Some(after_false_branch(rest)),
        "begin" => {
            let (name, body) = VERBATIM.into_iter().find_map(|name| Some((name, after_name(rest, name)?)))?;
            Some(body.split_once(&format!("\\end{{{name}}}")).map_or("", |(_, after)| after))
        }
        _ => None,
    }
}

/// What follows the `\else` or `\fi` that belongs to a conditional, from inside it.
fn after_false_branch(text: &str) -> &str {
    let mut depth: usize = 0;
    for (name, _, after) in commands(text) {
        match name {
            "fi" | "else" if depth == 0 => return after,
            "fi" => depth -= 1,
            "iff" | "ifthenelse" => {}
            _ if name.starts_with("if") => depth += 1,
            _ => {}
        }
    }
    ""
}

/// The text without its comments, listings and parts that are switched off, line for line.
pub(super) fn visible(source: &str) -> String {
    let text = uncommented(source);
    let mut out = String::with_capacity(text.len());
    let mut rest = text.as_str();
    // `\let\ifdraft\iffalse` only names the command.
    let is_named =
        |before: &str| before[before.floor_char_boundary(before.len().saturating_sub(40))..].contains("\\let\\");
    let hidden = |rest| {
        commands(rest).find_map(|(name, whole, after)| {
            let after = after_hidden(name, after)?;
            if is_named(&text[..text.len() - whole.len()]) { None } else { Some((whole, after)) }
        })
    };
    while let Some((whole, after)) = hidden(rest) {
        out += &rest[..rest.len() - whole.len()];
        out += &"\n".repeat(whole[..whole.len() - after.len()].matches('\n').count());
        rest = after;
    }
    out + rest
}
