//! Lists of options, and the styles that stand for more of them.

use std::rc::Rc;

use hashbrown::HashMap;

use super::error::TikzError;
use super::length::length;
use crate::notation::tex::{argument, bracketed, split_outside_braces};

/// No picture that a person wrote has more on one node, styles included.
const MOST_OPTIONS: usize = 1000;
const MOST_EXPANDED: usize = 32 << 20;
const MOST_STYLE_DEPTH: usize = 32;

/// Keys and values, with styles followed by what they stand for. The last of a key counts.
#[derive(Clone, Debug, Default)]
pub(super) struct Options(Vec<Rc<(String, String)>>);

/// Which ends of a line have an arrowhead.
#[derive(Clone, Copy, Default)]
pub(super) struct Arrowheads {
    pub(super) at_start: bool,
    pub(super) at_end: bool,
}

impl Options {
    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = (&str, &str)> {
        self.0.iter().map(|option| (option.0.as_str(), option.1.as_str()))
    }

    pub(super) fn get(&self, key: &str) -> Option<&str> {
        self.iter().rfind(|&(known, _)| known == key).map(|(_, value)| value)
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.get(key).is_some_and(|value| value != "false")
    }

    pub(super) fn length(&self, key: &str, bare_unit: f64) -> Option<f64> {
        length(self.get(key)?, bare_unit)
    }

    /// These options, and then the others. Beyond the limit the earliest go.
    pub(super) fn and(&self, others: &Self) -> Self {
        let all = self.0.iter().chain(&others.0);
        Self(all.skip((self.0.len() + others.0.len()).saturating_sub(MOST_OPTIONS)).cloned().collect())
    }

    /// By the last arrow specification, such as `->` or `latex-`.
    pub(super) fn arrowheads(&self) -> Arrowheads {
        const TIPS: [&str; 9] =
            ["<", ">", "latex", "stealth", "to", "triangle", "angle", "open triangle", "straight barb"];
        let is_head = |tip: &str| {
            let tip = tip.trim_matches(['{', '}', ' ']).to_lowercase();
            TIPS.iter().any(|known| tip.strip_prefix(known).is_some_and(|rest| !rest.starts_with(char::is_alphabetic)))
        };
        let is_tip = |tip: &str| tip.trim().len() <= 1 || is_head(tip);
        for (key, value) in self.iter().rev() {
            let mut tips = split_outside_braces(if key == "arrows" { value } else { key }, "-");
            if let (Some(start), Some(end)) = (tips.next(), tips.next())
                && is_tip(start)
                && is_tip(end)
            {
                return Arrowheads { at_start: is_head(start) && start.trim() != ">", at_end: is_head(end) };
            }
        }
        Arrowheads::default()
    }

    /// Whether what has these options cannot be seen.
    pub(super) fn hide(&self) -> bool {
        let hides = |(key, value): (&str, &str)| match key {
            "white" | "transparent" | "invisible" => Some(true),
            "draw" | "color" if !value.is_empty() => Some(matches!(value, "none" | "white")),
            "opacity" | "draw opacity" => Some(value.parse() == Ok(0.0)),
            _ => None,
        };
        self.iter().rev().find_map(hides).unwrap_or(false)
    }
}

fn unbraced(text: &str) -> &str {
    match bracketed(text, '{', '}') {
        Some((inside, "")) => inside.trim(),
        _ => text,
    }
}

/// An option's key, with single spaces, and its value. A label in quotation marks is all key.
fn key_and_value(option: &str) -> (String, &str) {
    let key = if option.starts_with('"') { option } else { split_outside_braces(option, "=").next().unwrap_or(option) };
    let value = unbraced(option.get(key.len() + 1..).unwrap_or_default().trim());
    (key.split_whitespace().collect::<Vec<_>>().join(" "), value)
}

#[derive(Clone, Default)]
pub(in crate::format) struct Styles {
    /// Shared until a picture defines one of its own.
    known: Rc<HashMap<String, String>>,
    /// The bytes that styles have expanded to.
    expanded: usize,
    /// What `\tikzset` has set outside the pictures.
    pub(super) global: Options,
}

impl Styles {
    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.known.contains_key(name)
    }

    pub(in crate::format) fn set_globally(&mut self, list: &str) -> Result<(), TikzError> {
        let more = self.options(list)?;
        self.global = self.global.and(&more);
        Ok(())
    }

    /// Reads a list, and records the styles that it defines.
    pub(super) fn options(&mut self, list: &str) -> Result<Options, TikzError> {
        let mut options = Options::default();
        self.add(list, 0, &mut options)?;
        Ok(options)
    }

    fn add(&mut self, list: &str, depth: usize, options: &mut Options) -> Result<(), TikzError> {
        const LONGEST_STYLE: usize = 1 << 14;
        for option in listed_options(list).filter(|option| !option.is_empty()) {
            let (key, value) = key_and_value(option);
            let key = key.strip_prefix("/tikz/").unwrap_or(&key);
            let handled = if key == "nodes" { Some(("every node", "append style")) } else { key.split_once("/.") };
            if let Some((name, handler)) = handled {
                let known = Rc::make_mut(&mut self.known).entry_ref(name.trim()).or_default();
                match handler {
                    "style" => *known = value.to_owned(),
                    "append style" | "prefix style" if known.len() < LONGEST_STYLE => *known += &format!(",{value}"),
                    _ => {}
                }
                continue;
            }
            if options.0.len() == MOST_OPTIONS
                || depth == MOST_STYLE_DEPTH
                || (depth > 0 && value.len() > LONGEST_STYLE)
            {
                return Err(TikzError::EndlessStyle(key.into()));
            }
            options.0.push(Rc::new((key.to_owned(), value.to_owned())));
            let implied = (key == "state").then_some("every state");
            for name in std::iter::once(key).chain(implied) {
                if let Some(style) = self.known.get(name).filter(|style| style.len() < LONGEST_STYLE) {
                    let list = style.replace("#1", &value[..value.floor_char_boundary(256)]);
                    self.expanded += list.len();
                    if self.expanded > MOST_EXPANDED {
                        return Err(TikzError::LargeStyles);
                    }
                    self.add(&list, depth + 1, options)?;
                }
            }
        }
        Ok(())
    }
}

/// The options that `\tikzset` or `\tikzstyle` sets, from after the command; and what follows them.
pub(in crate::format) fn settings<'a>(command: &str, text: &'a str) -> Option<(String, &'a str)> {
    if !matches!(command, "tikzset" | "tikzstyle") {
        return None;
    }
    let near = &text[..text.floor_char_boundary(1 << 16)];
    let (first, rest) = argument(near)?;
    let (list, rest) = if command == "tikzstyle" {
        let handler = if rest.trim_start().starts_with('+') { "append style" } else { "style" };
        let after_signs = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '+' || c == '=');
        let (style, rest) = bracketed(after_signs, '[', ']')?;
        (format!("{first}/.{handler}={{{style}}}"), rest)
    } else {
        (first.to_owned(), rest)
    };
    Some((list, &text[near.len() - rest.len()..]))
}

/// The options of a list. A comma in quotation marks is a part of a label.
fn listed_options(list: &str) -> impl Iterator<Item = &str> {
    let mut pieces = split_outside_braces(list, ",");
    let mut start = 0;
    std::iter::from_fn(move || {
        let first = pieces.next()?;
        let mut end = start + first.len();
        if first.trim_start().starts_with('"') && first.matches('"').count() == 1 {
            for piece in pieces.by_ref() {
                end += 1 + piece.len();
                if piece.contains('"') {
                    break;
                }
            }
        }
        let option = list[start..end].trim();
        start = end + 1;
        Some(option)
    })
}
