//! Commands, groups and arguments.

/// The name of the command that `text` starts with, and what follows it.
pub(crate) fn leading_command(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix('\\')?;
    let letters = text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len());
    Some(text.split_at(if letters > 0 { letters } else { text.chars().next()?.len_utf8() }))
}

/// What is inside the brackets that `text` starts with, and what follows them. Braces hide other brackets.
pub(crate) fn bracketed(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let inside = text.strip_prefix(open)?;
    let mut braces: usize = 0;
    let mut depth: usize = 0;
    let mut escaped = false;
    for (place, c) in inside.char_indices() {
        match c {
            _ if escaped => escaped = false,
            '\\' => escaped = true,
            _ if c == close && braces == 0 && depth == 0 => {
                return Some((&inside[..place], &inside[place + c.len_utf8()..]));
            }
            '{' => braces += 1,
            '}' => braces = braces.checked_sub(1)?,
            _ if braces > 0 => {}
            _ if c == open => depth += 1,
            _ if c == close => depth -= 1,
            _ => {}
        }
    }
    None
}

/// A command's argument, which is a group, a command or one character; and what follows it.
pub(crate) fn argument(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    if text.starts_with('{') {
        return bracketed(text, '{', '}');
    }
    let length = match leading_command(text) {
        Some((name, _)) => name.len() + 1,
        None => text.chars().next()?.len_utf8(),
    };
    Some(text.split_at(length))
}

/// The text after this many arguments, and after any optional ones before each.
pub(crate) fn after_arguments(mut text: &str, count: usize) -> &str {
    for _ in 0..count {
        text = text.strip_prefix('*').unwrap_or(text);
        while let Some((_, rest)) = bracketed(text.trim_start(), '[', ']') {
            text = rest;
        }
        text = argument(text).map_or("", |(_, rest)| rest);
    }
    text
}

/// The pieces between the separators that stand outside braces and are not escaped.
pub(crate) fn split_outside_braces<'a>(text: &'a str, separator: &'a str) -> impl Iterator<Item = &'a str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let mut depth: usize = 0;
        let mut escaped = false;
        for (place, c) in text.char_indices() {
            match c {
                _ if escaped => escaped = false,
                _ if depth == 0 && text[place..].starts_with(separator) => {
                    rest = Some(&text[place + separator.len()..]);
                    return Some(&text[..place]);
                }
                '\\' => escaped = true,
                '{' => depth += 1,
                '}' => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        Some(text)
    })
}
