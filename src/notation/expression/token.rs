//! The tokens of an expression, and which one a character or a power gives.

use std::ops::Range;

use super::error::Cause;
use crate::notation::Class;
use crate::notation::signs::{Sign, is_borrowed};
use crate::text::lone_char;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    /// Some books group with these too.
    Square,
    /// `{a,b}`, which may yet turn out to be a count.
    Brace,
    /// TeX's `\{a,b\}`.
    Set,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// A character as it was typed. It is a symbol unless its neighbours say otherwise.
    Char(char),
    Class(Class),
    Sign(Sign),
    /// The least number of times, and the most if there is a limit.
    Repeat(usize, Option<usize>),
    Open(Bracket),
    Close(Bracket),
}

impl Kind {
    fn is_constant(&self) -> bool {
        matches!(self, Self::Class(_) | Self::Sign(Sign::EmptyWord | Sign::EmptySet | Sign::Alphabet))
            || matches!(self, Self::Char(c) if *c != '+')
    }

    /// `+` counts, as it may be “one or more”.
    pub(super) fn ends_operand(&self) -> bool {
        self.is_constant() || matches!(self, Self::Repeat(..) | Self::Close(_) | Self::Char('+'))
    }

    pub(super) fn begins_operand(&self) -> bool {
        self.is_constant() || matches!(self, Self::Open(_) | Self::Sign(Sign::Complement))
    }

    pub(super) fn symbols(&self) -> Vec<String> {
        match self {
            Self::Char(c) => vec![c.to_string()],
            Self::Class(class) => class.members.clone(),
            _ => Vec::new(),
        }
    }

    pub(super) fn needs_alphabet(&self) -> bool {
        matches!(self, Self::Class(Class { negated: true, .. }) | Self::Sign(Sign::Alphabet | Sign::Complement))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Range<usize>,
}

/// Why a sign of some course cannot be read. It must not become a symbol.
pub(super) fn unsupported(c: char) -> Option<Cause> {
    match c {
        'ᴿ' | 'ʳ' => Some(Cause::Reversal),
        'ᶜ' | '\u{304}' | '\u{305}' | '‾' => Some(Cause::PostfixComplement),
        'ⁿ' | 'ᵐ' | 'ᵏ' | 'ⁱ' | 'ʲ' => Some(Cause::VariablePower),
        '⧢' => Some(Cause::Shuffle),
        _ => None,
    }
}

/// A borrowed sign stays a character, as only its neighbours can decide.
pub(super) fn character(c: char) -> Result<Kind, Cause> {
    if let Some(cause) = unsupported(c) {
        return Err(cause);
    }
    Ok(match Sign::of_char(c) {
        Some(_) if is_borrowed(c) => Kind::Char(c),
        Some(Sign::Star) => Kind::Repeat(0, None),
        Some(sign) => Kind::Sign(sign),
        None => Kind::Char(c),
    })
}

/// The numbers of `2`, `2,3`, `2,` or `,3`.
pub(super) fn count(text: &str) -> Option<(usize, Option<usize>)> {
    let number = |digits: &str| {
        let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| digits.parse().unwrap_or(usize::MAX))
    };
    match text.split_once(',').map(|(least, most)| (least.trim(), most.trim())) {
        None => number(text.trim()).map(|exact| (exact, Some(exact))),
        Some(("", most)) => Some((0, Some(number(most)?))),
        Some((least, "")) => Some((number(least)?, None)),
        Some((least, most)) => Some((number(least)?, Some(number(most)?))),
    }
}

/// The repetition that this exponent stands for.
pub(super) fn power_of(text: &str) -> Result<Kind, Cause> {
    let bounds = if let Some(least) = text.strip_prefix('≥') {
        count(&format!("{least},"))
    } else if let Some(most) = text.strip_prefix('≤') {
        count(&format!(",{most}"))
    } else {
        count(text)
    };
    if let Some((least, most)) = bounds {
        return Ok(Kind::Repeat(least, most));
    }
    match lone_char(text) {
        Some(star) if Sign::of_char(star) == Some(Sign::Star) => Ok(Kind::Repeat(0, None)),
        Some('+' | '⁺') => Ok(Kind::Repeat(1, None)),
        Some('?') => Ok(Kind::Repeat(0, Some(1))),
        Some('R' | 'r') => Err(Cause::Reversal),
        Some('c' | 'C' | '∁') => Err(Cause::PostfixComplement),
        Some('ω') => Err(Cause::InfiniteWords),
        _ => Err(Cause::UnknownPower(text.into())),
    }
}
