//! From TeX to the text that it sets.

use super::command::Command;
use super::scan::{after_arguments, argument, bracketed, leading_command};
use crate::notation::composed;

#[derive(Debug, Default)]
pub(crate) struct Plain {
    /// Subscripts and superscripts stay as `q_{10}`, and each row of a stack is a line.
    pub(crate) text: String,
    /// The commands that are not known. One with an argument gave way to it; the others stand as they were.
    pub(crate) unknown: Vec<String>,
}

/// Text nested deeper than this is left as it is.
const MOST_DEPTH: usize = 24;

impl Plain {
    /// The text that a nested piece sets, apart from the text so far.
    fn nested(&mut self, tex: &str, depth: usize) -> String {
        let outer = std::mem::take(&mut self.text);
        self.read(tex, depth + 1);
        std::mem::replace(&mut self.text, outer).trim().to_owned()
    }

    fn space(&mut self) {
        if !self.text.ends_with([' ', '\n']) {
            self.text.push(' ');
        }
    }

    fn read(&mut self, mut tex: &str, depth: usize) {
        if depth > MOST_DEPTH {
            return self.text.push_str(tex);
        }
        while let Some(c) = tex.chars().next() {
            let rest = &tex[c.len_utf8()..];
            tex = match (c, leading_command(tex)) {
                (_, Some((name, rest))) => self.command(name, rest, depth),
                ('_' | '^', _) => self.script(c, rest, depth),
                ('$' | '{' | '}', _) => rest,
                (c, _) if c.is_whitespace() || c == '~' || c == '&' => {
                    self.space();
                    rest
                }
                (c, _) => {
                    self.text.push(c);
                    rest
                }
            };
        }
    }

    fn script<'a>(&mut self, sign: char, tex: &'a str, depth: usize) -> &'a str {
        let Some((script, rest)) = argument(tex) else {
            self.text.push(sign);
            return "";
        };
        // `q_\mathrm{end}` takes the command's argument too.
        let takes_more = script.starts_with('\\') && !tex.trim_start().starts_with('{') && rest.starts_with('{');
        let rest = if takes_more { after_arguments(rest, 1) } else { rest };
        let script = self.nested(&tex[..tex.len() - rest.len()], depth);
        if !script.is_empty() && script.chars().all(|c| c == '\'') {
            self.text += &script;
        } else if script.chars().count() == 1 && !rest.starts_with(char::is_alphanumeric) {
            self.text += &format!("{sign}{script}");
        } else if !script.is_empty() {
            self.text += &format!("{sign}{{{script}}}");
        }
        rest
    }

    fn command<'a>(&mut self, name: &str, rest: &'a str, depth: usize) -> &'a str {
        match Command::named(name) {
            Some(Command::Sign('′')) => self.text.push('\''),
            Some(Command::Sign(sign)) => self.text.push(sign),
            Some(Command::Space) => self.space(),
            Some(Command::NewLine) => {
                self.text.truncate(self.text.trim_end_matches(' ').len());
                self.text.push('\n');
                return after_option(rest);
            }
            Some(Command::Look { skipped: 0 }) if matches!(name, "shortstack" | "makecell" | "makebox") => {
                return after_option(after_option(rest));
            }
            Some(Command::Look { skipped }) => {
                let rest = after_arguments(if name.len() > 1 { after_slides(rest) } else { rest }, skipped);
                return if name.len() > 1 { rest.trim_start() } else { rest };
            }
            Some(Command::Accent(mark)) => return self.accent(name, mark, rest, depth),
            Some(Command::Script(sign)) => return self.script(sign, rest, depth),
            Some(Command::Stack) => {
                let (top, rest) = argument(rest).unwrap_or_default();
                let (bottom, rest) = argument(rest).unwrap_or_default();
                let rows = [self.nested(top, depth), self.nested(bottom, depth)].join("\n");
                self.column(&rows);
                return rest;
            }
            Some(Command::Begin) => return self.environment(rest, depth),
            Some(Command::End) => return after_arguments(rest, 1),
            None => return self.other_command(name, rest),
        }
        rest
    }

    fn accent<'a>(&mut self, name: &str, mark: char, tex: &'a str, depth: usize) -> &'a str {
        let (base, rest) = argument(tex).unwrap_or_default();
        let base = if base == "\\i" { "i".into() } else { self.nested(base, depth) };
        let mut letters = base.chars();
        match letters.next() {
            // `\^{}` is the sign itself.
            None if name.len() == 1 => self.text += name,
            None => {}
            // A bar over a list says “none of these”.
            Some(_) if name == "overline" && base.contains([',', '|', '∣', '+']) => {
                self.text += &format!("¬({base})")
            }
            Some(first) => self.text.extend([first, mark].into_iter().chain(letters)),
        }
        rest
    }

    /// A column of symbols, which is one symbol in the alphabets for addition and the like.
    fn column(&mut self, rows: &str) {
        self.text += &format!("({})", rows.lines().map(str::trim).collect::<Vec<_>>().join(";"));
    }

    fn environment<'a>(&mut self, tex: &'a str, depth: usize) -> &'a str {
        let (name, rest) = argument(tex).unwrap_or_default();
        let is_vector = name.ends_with("matrix") && (name != "matrix" || self.text.trim_end().ends_with(['[', '(']));
        if is_vector && let Some((inside, rest)) = rest.split_once(&format!("\\end{{{name}}}")) {
            let rows = self.nested(inside, depth);
            self.column(&rows);
            return rest;
        }
        after_arguments(rest, usize::from(matches!(name, "array" | "tabular" | "minipage" | "varwidth")))
    }

    /// `\char`, `\verb`, beamer's overlays, and whatever is not known.
    fn other_command<'a>(&mut self, name: &str, rest: &'a str) -> &'a str {
        let digits = rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len());
        if name == "char"
            && let Some(c) = rest[..digits].parse().ok().and_then(char::from_u32)
        {
            self.text.push(c);
            return &rest[digits..];
        }
        if name == "verb"
            && let Some(fence) = rest.chars().next()
            && let Some((inside, rest)) = rest[fence.len_utf8()..].split_once(fence)
        {
            self.text += inside;
            return rest;
        }
        let shown = after_slides(rest);
        // An overlay's text is short, and looking further for each of many would take long.
        let first = bracketed(&shown[..shown.floor_char_boundary(256)], '{', '}');
        let after_first = first.map_or(shown, |(inside, _)| shown[inside.len() + 2..].trim_start());
        // Of the texts that take turns on beamer's slides, the last is kept.
        let takes_turns = name == "alt" || (name == "only" && after_first.starts_with("\\only"));
        if matches!(name, "only" | "uncover" | "visible" | "onslide") && !takes_turns {
            return shown;
        }
        self.unknown.push(format!("\\{name}"));
        if takes_turns {
            return after_first;
        }
        // Before the first symbol of an item an unknown command is a font, as in `\code a`, and elsewhere a sign.
        let begins_item = self.text.trim_end_matches(' ').chars().next_back().is_none_or(|c| c == ',' || c == '\n');
        if begins_item && rest.trim_start().starts_with(char::is_alphanumeric) {
            return rest.trim_start();
        }
        if !rest.starts_with('{') || rest.starts_with("{}") {
            self.text += &format!("\\{name}");
        }
        rest
    }
}

/// The text after beamer's `<2-4>`.
fn after_slides(text: &str) -> &str {
    let is_slides = |inside: &str| inside.contains(|c: char| c.is_ascii_digit() || c == '+');
    match bracketed(&text[..text.floor_char_boundary(32)], '<', '>') {
        Some((inside, _)) if is_slides(inside) => &text[inside.len() + 2..],
        _ => text,
    }
}

/// The text after a length or an alignment in square brackets, such as that of `\\[2pt]`.
fn after_option(text: &str) -> &str {
    let is_option = |inside: &str| {
        ["pt", "em", "ex", "mm", "cm"].iter().any(|unit| inside.ends_with(unit)) || matches!(inside, "l" | "c" | "r")
    };
    match bracketed(&text[..text.floor_char_boundary(16)], '[', ']') {
        Some((inside, _)) if is_option(inside) => &text[inside.len() + 2..],
        _ => text,
    }
}

pub(crate) fn untex(tex: &str) -> Plain {
    let mut plain = Plain::default();
    plain.text = composed(&plain.nested(tex, 0)).into_owned();
    plain
}
