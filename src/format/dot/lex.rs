//! The tokens of DOT.

use std::borrow::Cow;

use crate::format::Fault;
use crate::format::markup::leading_entity;
use crate::format::native::after_comments;
use crate::text::cited;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A name or a number, which may be a keyword.
    Bare(&'a str),
    /// With backslashes still in it. An HTML string comes as the same kind of text.
    Quoted(Cow<'a, str>),
    Arrow {
        directed: bool,
    },
    Sign(char),
}

impl Token<'_> {
    pub(super) fn is(&self, keyword: &str) -> bool {
        matches!(self, Self::Bare(word) if word.eq_ignore_ascii_case(keyword))
    }
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
    /// Where the last token began.
    pub(super) start: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, rest: text, start: 0 }
    }

    pub(super) fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::at_byte(self.text, self.start, cause)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn length_while(&self, skipped: usize, fits: impl Fn(char) -> bool) -> usize {
        self.rest[skipped..].find(|c| !fits(c)).map_or(self.rest.len(), |end| skipped + end)
    }

    pub(super) fn next(&mut self) -> Result<Option<Token<'a>>, Fault> {
        self.rest = after_comments(self.rest);
        self.start = self.text.len() - self.rest.len();
        let Some(first) = self.rest.chars().next() else { return Ok(None) };
        let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii();
        Ok(Some(match first {
            '-' if self.rest.starts_with("->") || self.rest.starts_with("--") => {
                Token::Arrow { directed: self.take(2) == "->" }
            }
            '"' => Token::Quoted(self.quoted()?),
            '<' => Token::Quoted(self.html()?.into()),
            '{' | '}' | '[' | ']' | '=' | ';' | ',' | ':' | '+' => {
                self.take(1);
                Token::Sign(first)
            }
            '-' | '.' | '0'..='9' => {
                let length = self.length_while(1, |c| c.is_ascii_digit() || c == '.');
                if self.rest[length..].starts_with(is_letter) {
                    return Err(self.fault(
                        "a name that starts with a digit needs quotation marks; GraphViz would split it in two",
                    ));
                }
                Token::Bare(self.take(length))
            }
            c if is_letter(c) => Token::Bare(self.take(self.length_while(0, is_letter))),
            c => return Err(self.fault(format!("{} can stand only inside quotation marks", cited(&c.to_string())))),
        }))
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>, Fault> {
        let mut escaped = false;
        let closes = |c: char| {
            let was_escaped = escaped;
            escaped = c == '\\' && !was_escaped;
            c == '"' && !was_escaped
        };
        let end = self.rest[1..]
            .find(closes)
            .ok_or_else(|| self.fault("this quotation mark is never closed; is the file cut off?"))?;
        let inside = &self.take(end + 2)[1..=end];
        Ok(if inside.contains('\\') {
            inside.replace("\\\r\n", "").replace("\\\n", "").replace("\\\"", "\"").into()
        } else {
            inside.into()
        })
    }

    /// The text of an HTML string, with subscripts in our own notation and other tags dropped.
    fn html(&mut self) -> Result<String, Fault> {
        let mut depth = 0usize;
        let closes = |c: char| {
            depth = depth + usize::from(c == '<') - usize::from(c == '>');
            depth == 0
        };
        let end = self.rest.find(closes).ok_or_else(|| self.fault("this < is never closed; is the file cut off?"))?;
        let mut text = String::new();
        // Text and tags take turns.
        for (place, piece) in self.take(end + 1)[1..end].split(['<', '>']).enumerate() {
            text.push_str(&match piece.trim_end_matches(['/', ' ']).to_lowercase().as_str() {
                _ if place % 2 == 0 => piece.replace('\\', "\\\\").replace(['\n', '\r'], " "),
                "sub" => "_{".into(),
                "/sub" => "}".into(),
                "br" | "/tr" => "\\n".into(),
                _ => String::new(),
            });
        }
        Ok(text)
    }
}

/// What GraphViz shows for a label: escapes and entities resolved, and `\N` replaced by the node's name.
pub(super) fn shown(mut label: &str, node: &str) -> String {
    let mut out = String::new();
    loop {
        let mut chars = label.chars();
        match (leading_entity(label), chars.next()) {
            (Some((c, rest)), _) => {
                out.push(c);
                chars = rest.chars();
            }
            (_, Some('\\')) => match chars.next() {
                Some('n' | 'l' | 'r') => out.push('\n'),
                Some('N') => out.push_str(node),
                Some('\\') | None => out.push('\\'),
                // Kept for `\epsilon`, which people write for dot2tex.
                Some(c) if c.is_alphabetic() => out.extend(['\\', c]),
                Some(c) => out.push(c),
            },
            (_, Some(c)) => out.push(c),
            (_, None) => return out,
        }
        label = chars.as_str();
    }
}
