//! Ranges such as `a-z`, and classes such as `[a-zA-Z_]` and `\d`, in labels and in expressions alike.

use super::composed;
use super::signs::is_dash;
use super::unicode::unstyled;
use crate::text::cited;

const WIDEST_RANGE: usize = 1024;
const WIDEST_CLASS: usize = 4 * WIDEST_RANGE;

const NAMED: [(&str, &str); 10] = [
    ("digit", "0-9"),
    ("lower", "a-z"),
    ("upper", "A-Z"),
    ("alpha", "a-zA-Z"),
    ("alnum", "a-zA-Z0-9"),
    ("xdigit", "a-fA-F0-9"),
    ("word", "a-zA-Z0-9_"),
    ("space", " \t\n\r\u{b}\u{c}"),
    ("blank", " \t"),
    ("punct", "!-/:-@[-`{-~"),
];

/// One of these symbols, or with `negated` any other symbol of the alphabet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Class {
    pub(crate) members: Vec<String>,
    pub(crate) negated: bool,
}

/// Why a range or a class cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ClassError {
    #[error("the range {} runs backwards", cited(&format!("{}-{}", .0, .1)))]
    BackwardRange(char, char),
    #[error("the range {} holds over {WIDEST_RANGE} symbols", cited(&format!("{}-{}", .0, .1)))]
    WideRange(char, char),
    #[error("the class holds over {WIDEST_CLASS} symbols")]
    WideClass,
    #[error("there is no class {}", cited(.0))]
    UnknownName(String),
    #[error("{0} cannot stand inside square brackets")]
    NegatedShorthand(String),
    #[error("a [ is never closed")]
    Unclosed,
}

/// The symbols from `first` to `last`. A character that is read as another, as the Greek `;` is, is none.
pub(crate) fn range(first: char, last: char) -> Result<Vec<String>, ClassError> {
    match (last as usize).checked_sub(first as usize) {
        None => Err(ClassError::BackwardRange(first, last)),
        Some(WIDEST_RANGE..) => Err(ClassError::WideRange(first, last)),
        Some(_) => Ok((first..=last).map(String::from).filter(|symbol| composed(symbol) == *symbol).collect()),
    }
}

pub(super) fn is_ellipsis(text: &str) -> bool {
    matches!(text, ".." | "..." | "…" | "⋯" | ". . .")
}

/// The bounds of `a-z`, `0..9` or `0 to 9`.
pub(crate) fn bounds(text: &str) -> Option<(char, char)> {
    let mut chars = text.chars();
    let (first, last) = (chars.next()?, chars.next_back()?);
    let between = chars.as_str().trim();
    let is_range =
        crate::text::lone_char(between).is_some_and(is_dash) || is_ellipsis(between) || chars.as_str() == " to ";
    // TeX sets two hyphens as one dash.
    let is_tex_range = between == "--" && first.is_alphanumeric() && last.is_alphanumeric();
    (is_range || is_tex_range).then_some((first, last))
}

/// The character that a programmer's escape stands for, given what follows the backslash; and what follows that.
pub(super) fn escaped_char(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    let first = chars.next()?;
    let rest = chars.as_str();
    Some(match first {
        'n' => ('\n', rest),
        't' => ('\t', rest),
        'r' => ('\r', rest),
        'x' => hex_char(rest, 2).unwrap_or((first, rest)),
        'u' => hex_char(rest, 4).unwrap_or((first, rest)),
        _ => (first, rest),
    })
}

/// Reads a character's code, in braces or as so many hexadecimal digits, and returns what follows it too.
fn hex_char(text: &str, digits: usize) -> Option<(char, &str)> {
    let (code, rest) = match text.strip_prefix('{') {
        Some(braced) => {
            let end = braced[..braced.floor_char_boundary(8)].find('}')?;
            (&braced[..end], &braced[end + 1..])
        }
        None => text.split_at_checked(digits)?,
    };
    let code = u32::from_str_radix(code, 16).ok()?;
    Some((char::from_u32(code)?, rest))
}

impl Class {
    pub(super) fn of(symbol: impl Into<String>) -> Self {
        Self { members: vec![symbol.into()], negated: false }
    }

    pub(super) fn any() -> Self {
        Self { members: Vec::new(), negated: true }
    }

    fn named(name: &str) -> Option<Self> {
        let (_, inside) = NAMED.iter().find(|(known, _)| *known == name)?;
        Self::read(&format!("[{inside}]")).ok().map(|(class, _)| class)
    }

    /// `\d`, `\w` and `\s`, and in capitals their opposites.
    pub(super) fn shorthand(letter: char) -> Option<Self> {
        let name = match letter.to_ascii_lowercase() {
            'd' => "digit",
            'w' => "word",
            's' => "space",
            _ => return None,
        };
        Some(Self { negated: letter.is_ascii_uppercase(), ..Self::named(name)? })
    }

    /// Reads the class in square brackets that `text` starts with, and returns what follows it too.
    pub(crate) fn read(text: &str) -> Result<(Self, &str), ClassError> {
        let inside = text.strip_prefix('[').unwrap_or(text);
        let negated = inside.starts_with('^') && !inside.starts_with("^]");
        let mut rest = &inside[usize::from(negated)..];
        let commas_separate = is_comma_list(rest);
        let mut members = Vec::new();
        loop {
            if let Some(after) = rest.strip_prefix(']') {
                return Ok((Self { members, negated }, after));
            }
            if let Some(after) = rest.strip_prefix(',')
                && (commas_separate || after.starts_with(' '))
                && !members.is_empty()
                && !after.starts_with(']')
                && !after.starts_with(" ]")
            {
                rest = after.trim_start_matches(' ');
            }
            let (more, after) = Self::members(rest)?;
            members.extend(more);
            rest = after;
            if members.len() > WIDEST_CLASS {
                return Err(ClassError::WideClass);
            }
        }
    }

    /// Reads one character, one range or one named class.
    fn members(text: &str) -> Result<(Vec<String>, &str), ClassError> {
        if let Some(named) = text.strip_prefix("[:")
            && let Some(end) = named[..named.floor_char_boundary(10)].find(":]")
        {
            let name = &named[..end];
            let class = Self::named(name).ok_or_else(|| ClassError::UnknownName(name.into()))?;
            return Ok((class.members, &named[end + 2..]));
        }
        if let Some(class) = text.strip_prefix('\\').and_then(|rest| Self::shorthand(rest.chars().next()?)) {
            if class.negated {
                return Err(ClassError::NegatedShorthand(text[..2].into()));
            }
            return Ok((class.members, &text[2..]));
        }
        let (first, rest) = member(text)?;
        let dots = ["...", "..", "…"].into_iter().find_map(|dots| rest.strip_prefix(dots));
        let after_dots = dots.filter(|after| first.is_alphanumeric() && after.starts_with(char::is_alphanumeric));
        match rest.strip_prefix(['-', '–']).or(after_dots).filter(|after| !after.starts_with(']')) {
            Some(after) => {
                let (last, rest) = member(after)?;
                Ok((range(first, last)?, rest))
            }
            None => Ok((vec![first.into()], rest)),
        }
    }
}

fn member(text: &str) -> Result<(char, &str), ClassError> {
    let mut chars = text.chars();
    let found = match chars.next() {
        Some('\\') => escaped_char(chars.as_str()),
        first => first.map(|first| (unstyled(first), chars.as_str())),
    };
    found.ok_or(ClassError::Unclosed)
}

/// Whether a class, from after its bracket, is letters, digits and ranges with a comma between each two: `a,b,0-9]`.
pub(super) fn is_comma_list(text: &str) -> bool {
    let Some((inside, _)) = text.split_once(']') else { return false };
    let is_member =
        |item: &str| item.starts_with(char::is_alphanumeric) && (item.chars().count() == 1 || bounds(item).is_some());
    inside.contains(',') && inside.split(',').map(str::trim).all(is_member)
}
