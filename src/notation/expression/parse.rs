//! From tokens to a tree, by recursive descent.
//!
//! From the loosest to the tightest: union and difference, intersection, concatenation, complement, repetition.

use super::error::Cause;
use super::token::{Bracket, Kind, Token};
use super::{MOST_DEPTH, Syntax, SyntaxError};
use crate::notation::Class;
use crate::notation::signs::Sign;

/// The most symbols that powers may add, once they are written out.
const MOST_WRITTEN_OUT: usize = 1_000_000;

/// A part of the tree, with what its limits need.
struct Part {
    syntax: Syntax,
    depth: usize,
    size: usize,
}

impl Part {
    fn leaf(syntax: Syntax) -> Self {
        Self { syntax, depth: 0, size: 1 }
    }

    fn list(mut parts: Vec<Part>, join: fn(Vec<Syntax>) -> Syntax) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let depth = parts.iter().map(|part| part.depth + 1).max().unwrap_or(0);
        let size = parts.iter().map(|part| part.size).sum();
        Self { syntax: join(parts.into_iter().map(|part| part.syntax).collect()), depth, size }
    }

    fn boolean(self, sign: Sign, other: Self) -> Self {
        let depth = self.depth.max(other.depth) + 1;
        let size = self.size + other.size;
        Self { syntax: Syntax::Boolean(sign, Box::new([self.syntax, other.syntax])), depth, size }
    }

    fn repeated(self, least: usize, most: Option<usize>) -> Self {
        let is_simple = |least: usize, most: Option<usize>| least <= 1 && matches!(most, None | Some(1));
        match self.syntax {
            // However many stars follow each other, they are one.
            Syntax::Repeat { inner, least: own_least, most: own_most }
                if is_simple(least, most) && is_simple(own_least, own_most) =>
            {
                Self { syntax: Syntax::Repeat { inner, least: least * own_least, most: most.and(own_most) }, ..self }
            }
            inner => Self {
                syntax: Syntax::Repeat { inner: Box::new(inner), least, most },
                depth: self.depth + 1,
                size: self.size.saturating_mul(most.unwrap_or(least).max(1)),
            },
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    /// The symbols that powers have added so far.
    added: usize,
}

type Parsed = Result<Part, SyntaxError>;

pub(super) fn syntax(text: &str, tokens: &[Token]) -> Result<Syntax, SyntaxError> {
    let mut parser = Parser { text, tokens, added: 0 };
    let whole = parser.union(0)?;
    match parser.tokens.first() {
        Some(stray) => Err(parser.error_at(stray, Cause::StrayBracket)),
        None => Ok(whole.syntax),
    }
}

impl<'a> Parser<'a> {
    fn error_at(&self, token: &Token, cause: impl FnOnce(String) -> Cause) -> SyntaxError {
        SyntaxError::at(self.text, token.span.start, cause(self.text[token.span.clone()].into()))
    }

    fn error_here(&self, cause: Cause) -> SyntaxError {
        SyntaxError::at(self.text, self.tokens.first().map_or(self.text.len(), |token| token.span.start), cause)
    }

    fn take_if(&mut self, fits: impl Fn(&Kind) -> bool) -> Option<&'a Token> {
        let (first, rest) = self.tokens.split_first().filter(|(first, _)| fits(&first.kind))?;
        self.tokens = rest;
        Some(first)
    }

    fn sign_among(&mut self, signs: &[Sign]) -> Option<Sign> {
        signs.iter().copied().find(|&sign| self.take_if(|kind| *kind == Kind::Sign(sign)).is_some())
    }

    /// A bracket holds at most a union of sequences of repetitions, so the tree may be three times as deep.
    fn checked(&self, part: Part) -> Parsed {
        if part.depth > 3 * MOST_DEPTH {
            return Err(self.error_here(Cause::DeepOperators(3 * MOST_DEPTH)));
        }
        Ok(part)
    }

    fn union(&mut self, depth: usize) -> Parsed {
        let mut parts = vec![self.intersection(depth)?];
        while let Some(sign) = self.sign_among(&[Sign::Union, Sign::Difference, Sign::SymmetricDifference]) {
            let next = self.intersection(depth)?;
            if sign == Sign::Union {
                parts.push(next);
            } else {
                parts = vec![self.checked(Part::list(parts, Syntax::Union).boolean(sign, next))?];
            }
        }
        Ok(Part::list(parts, Syntax::Union))
    }

    fn intersection(&mut self, depth: usize) -> Parsed {
        let mut whole = self.sequence(depth)?;
        while let Some(sign) = self.sign_among(&[Sign::Intersection]) {
            let next = self.sequence(depth)?;
            whole = self.checked(whole.boolean(sign, next))?;
        }
        Ok(whole)
    }

    fn sequence(&mut self, depth: usize) -> Parsed {
        let mut parts = Vec::new();
        loop {
            while self.sign_among(&[Sign::Concatenation]).is_some() {}
            match self.tokens.first() {
                Some(token) if token.kind.begins_operand() => parts.push(self.factor(depth)?),
                Some(token @ Token { kind: Kind::Repeat(..), .. }) => {
                    return Err(self.error_at(token, Cause::NothingToRepeat));
                }
                _ if parts.is_empty() => {
                    return Err(self.error_here(Cause::MissingOperand));
                }
                _ => return Ok(Part::list(parts, Syntax::Sequence)),
            }
        }
    }

    fn factor(&mut self, depth: usize) -> Parsed {
        let mut is_complement = false;
        while self.sign_among(&[Sign::Complement]).is_some() {
            is_complement = !is_complement;
        }
        let mut part = self.atom(depth)?;
        while let Some(token @ &Token { kind: Kind::Repeat(least, most), .. }) =
            self.take_if(|kind| matches!(kind, Kind::Repeat(..)))
        {
            if most.is_some_and(|most| most < least) {
                return Err(self.error_at(token, Cause::BackwardCount));
            }
            let before = part.size;
            part = self.checked(part.repeated(least, most))?;
            self.added = self.added.saturating_add(part.size - before);
            if self.added > MOST_WRITTEN_OUT {
                return Err(self.error_at(token, |_| Cause::LargePowers(MOST_WRITTEN_OUT)));
            }
        }
        if is_complement {
            part = Part { syntax: Syntax::Complement(Box::new(part.syntax)), depth: part.depth + 1, ..part };
        }
        Ok(part)
    }

    fn atom(&mut self, depth: usize) -> Parsed {
        let token = self.take_if(Kind::begins_operand).ok_or_else(|| self.error_here(Cause::NothingToComplement))?;
        Ok(Part::leaf(match &token.kind {
            Kind::Open(bracket) => return self.group(token, *bracket, depth),
            Kind::Char(c) => Syntax::Class(Class::of(*c)),
            Kind::Class(class) => Syntax::Class(class.clone()),
            Kind::Sign(Sign::EmptyWord) => Syntax::EmptyWord,
            Kind::Sign(Sign::Alphabet) => Syntax::Class(Class::any()),
            _ => Syntax::EmptySet,
        }))
    }

    fn group(&mut self, open: &Token, bracket: Bracket, depth: usize) -> Parsed {
        if depth == MOST_DEPTH {
            return Err(self.error_at(open, |_| Cause::DeepBrackets));
        }
        let closes = |kind: &Kind| *kind == Kind::Close(bracket);
        if self.take_if(closes).is_some() {
            return Ok(Part::leaf(if bracket == Bracket::Round { Syntax::EmptyWord } else { Syntax::EmptySet }));
        }
        if self.tokens.is_empty() {
            return Err(self.error_at(open, Cause::UnclosedBracket));
        }
        let inner = self.union(depth + 1)?;
        match self.take_if(closes) {
            Some(_) => Ok(inner),
            None => Err(self.error_at(open, Cause::UnclosedBracket)),
        }
    }
}
