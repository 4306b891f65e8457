//! Regular expressions as courses and programmers write them: from text to a tree, with a remark for each guess.

mod context;
mod error;
mod lex;
mod parse;
mod remark;
mod token;
mod wrapping;

use self::error::Cause;
pub(crate) use self::error::SyntaxError;
use self::remark::Guesses;
pub(crate) use self::remark::{Remark, Topic};
pub(crate) use self::wrapping::is_wrapped;
use super::signs::Sign;
use super::unicode::{is_composable, is_invisible, raised_digit, unstyled};
use super::word::Vocabulary;
use super::{Class, Empty, composed};

pub(crate) const MOST_DEPTH: usize = 200;

/// What `+` means in a regular expression; books disagree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Plus {
    /// `a+` is one or more of `a`.
    #[default]
    Repetition,
    /// `a + b` is `a` or `b`.
    Union,
}

impl Plus {
    pub(crate) fn union_if(union: bool) -> Self {
        if union { Self::Union } else { Self::Repetition }
    }

    pub(crate) fn reading(self) -> &'static str {
        match self {
            Self::Repetition => "+ is read as “one or more”",
            Self::Union => "+ is read as union",
        }
    }
}

/// An expression as it was written, with nothing simplified.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Syntax {
    EmptySet,
    EmptyWord,
    Class(Class),
    Sequence(Vec<Syntax>),
    Union(Vec<Syntax>),
    /// From `least` to `most` words of `inner` in a row; without `most`, any number more.
    Repeat {
        inner: Box<Syntax>,
        least: usize,
        most: Option<usize>,
    },
    Complement(Box<Syntax>),
    /// An intersection, a difference or a symmetric difference.
    Boolean(Sign, Box<[Syntax; 2]>),
}

pub(crate) struct Expression {
    pub(crate) syntax: Syntax,
    /// Those that it names.
    pub(crate) symbols: Vec<String>,
    /// The letter that it writes for the empty word.
    pub(crate) empty: Empty,
    pub(crate) remarks: Vec<Remark>,
}

/// `alphabet` holds the symbols that were declared, if any: `U` or `φ` among them is no sign.
pub(crate) fn read(text: &str, plus: Plus, alphabet: &impl Vocabulary) -> Result<Expression, SyntaxError> {
    let text = composed(text);
    let mut guesses = Guesses::default();
    let tokens = lex::tokens(&text, &mut guesses)?;
    let tokens = context::resolve(&text, tokens, plus, alphabet, &mut guesses);
    let mut symbols: Vec<String> = tokens.iter().flat_map(|token| token.kind.symbols()).collect();
    symbols.sort_unstable();
    symbols.dedup();
    let mut remarks = guesses.into_remarks(&text);
    if alphabet.is_empty()
        && let Some(token) = tokens.iter().find(|token| token.kind.needs_alphabet())
    {
        if symbols.is_empty() {
            return Err(SyntaxError::at(&text, token.span.start, Cause::NoAlphabet));
        }
        remarks.push(Remark::assumed_alphabet(&symbols));
    }
    let empty_word = tokens.iter().find(|token| token.kind == token::Kind::Sign(Sign::EmptyWord));
    let empty = empty_word.map(|token| Empty::of(&text[token.span.clone()])).unwrap_or_default();
    Ok(Expression { syntax: parse::syntax(&text, &tokens)?, symbols, empty, remarks })
}

/// Whether the character would be read as anything but itself, or would bring a remark, if it stood bare.
pub(crate) fn is_special(c: char) -> bool {
    "\\\"“„[](){}^$+?⁺.,&~!−U'’′…⋯".contains(c)
        || c.is_whitespace()
        || is_invisible(c)
        || is_composable(c)
        || unstyled(c) != c
        || Sign::of_char(c).is_some()
        || raised_digit(c).is_some()
        || token::unsupported(c).is_some()
}

/// Whether these letters in a row would be read as a sign, as `eps` is.
pub(crate) fn is_keyword(letters: &str) -> bool {
    Sign::of_name(letters).is_some()
}
