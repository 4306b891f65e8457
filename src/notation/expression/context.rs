//! The spellings whose meaning depends on their neighbours: `+`, `U`, braces, anchors and borrowed letters.

use super::Plus;
use super::remark::{Guess, Guesses, PLUS};
use super::token::{Bracket, Kind, Token, count};
use crate::notation::signs::Sign;
use crate::notation::word::Vocabulary;
use crate::notation::{Class, range};

const AS_SYMBOL: &[(&str, Option<&str>)] = &[("a symbol", None)];

const DOT: Guess = Guess {
    sentence: "is read as a symbol. For any symbol write Σ; for concatenation write · or nothing.",
    others: &[("any symbol", Some("Σ")), ("concatenation", Some("·"))],
};
const COMMA: Guess = Guess {
    sentence: "is read as a symbol. For union write |, or a set such as {a,b}.",
    others: &[("union", Some("|"))],
};
const LETTER_FOR_UNION: Guess =
    Guess { sentence: "is read as a symbol. For union write |.", others: &[("union", Some("|"))] };
const LIKE_EPSILON: Guess =
    Guess { sentence: "is read as a symbol. For the empty word write ε.", others: &[("the empty word", Some("ε"))] };
const DOLLAR: Guess = Guess {
    sentence: "is read as a symbol. An expression needs no anchor: it always matches whole words.",
    others: &[("an anchor", Some(""))],
};
const AMPERSAND: Guess =
    Guess { sentence: "is read as a symbol. For intersection write ∩.", others: &[("intersection", Some("∩"))] };
const HYPHEN: Guess = Guess {
    sentence: "is read as a symbol. For a difference write ∖, and for a range [a-z].",
    others: &[("difference", Some("∖"))],
};
const NEGATION: Guess =
    Guess { sentence: "is read as a symbol. For the complement write ¬.", others: &[("complement", Some("¬"))] };
const APOSTROPHE: Guess = Guess {
    sentence: "is read as a symbol. For the complement write ¬ before the bracket, and to quote write \"a\".",
    others: &[],
};
const LAZY: Guess = Guess {
    sentence: "makes the repetition before it optional. A lazy repetition needs no ? here.",
    others: &[("lazy", Some(""))],
};
const SET: Guess = Guess {
    sentence: "is read as a set of symbols. For a number of repetitions write a power, as in a^2.",
    others: &[],
};
const COUNT: Guess =
    Guess { sentence: "is read as a number of repetitions. For a set of symbols, put · before it.", others: &[] };

fn taken_for(sign: Sign) -> Guess {
    let sentence = match sign {
        Sign::EmptyWord => "is read as the empty word. For the symbol, put it in quotation marks.",
        Sign::EmptySet => "is read as the empty set. For the symbol, put it in quotation marks.",
        Sign::Union => "is read as union. For the symbol, put it in quotation marks.",
        Sign::Intersection => "is read as intersection. For the symbol, put it in quotation marks.",
        Sign::Difference => "is read as a difference. For the symbol, put it in quotation marks.",
        Sign::Complement => "is read as the complement. For the symbol, put it in quotation marks.",
        _ => "is read as concatenation. For the symbol, put it in quotation marks.",
    };
    Guess { sentence, others: AS_SYMBOL }
}

/// The tokens with each character that stands for a sign replaced by that sign.
pub(super) fn resolve(
    text: &str,
    tokens: Vec<Token>,
    plus: Plus,
    alphabet: &impl Vocabulary,
    guesses: &mut Guesses,
) -> Vec<Token> {
    let tokens = with_counts(text, with_ranges(without_anchors(tokens)), guesses);
    let context = Context::of(text, &tokens);
    let mut resolved: Vec<Token> = Vec::with_capacity(tokens.len());
    for (place, token) in tokens.iter().enumerate() {
        let before = resolved.last().map(|last| &last.kind);
        let after = tokens.get(place + 1).map(|next| &next.kind);
        let (kind, guess) = match token.kind {
            Kind::Char('+') if plus == Plus::Union => (Kind::Sign(Sign::Union), None),
            Kind::Char('+') => (Kind::Repeat(1, None), after.is_some_and(Kind::begins_operand).then_some(PLUS)),
            Kind::Char(c) if alphabet.has(&c.to_string()) => (Kind::Char(c), None),
            Kind::Char(c) => context.character(c, token, before, after),
            Kind::Repeat(0, Some(1))
                if matches!(before, Some(Kind::Repeat(1.., _))) && &text[token.span.clone()] == "?" =>
            {
                (token.kind.clone(), Some(LAZY))
            }
            _ => (token.kind.clone(), None),
        };
        if let Some(guess) = guess {
            guesses.add(guess, token.span.clone());
        }
        resolved.push(Token { kind, span: token.span.clone() });
    }
    resolved
}

/// What the rest of the expression tells about a character.
struct Context<'a> {
    text: &'a str,
    /// The letters that stand bare, each once.
    letters: Vec<char>,
    /// Whether any of them is a capital other than `U`.
    has_capitals: bool,
}

impl<'a> Context<'a> {
    fn of(text: &'a str, tokens: &[Token]) -> Self {
        let letter = |token: &Token| match token.kind {
            Kind::Char(c) if c.is_alphabetic() && Sign::of_char(c).is_none() => Some(c),
            _ => None,
        };
        let mut letters: Vec<char> = tokens.iter().filter_map(letter).collect();
        letters.sort_unstable();
        letters.dedup();
        let has_capitals = letters.iter().any(|&other| other != 'U' && other.is_ascii_uppercase());
        Self { text, letters, has_capitals }
    }

    /// Whether other letters come from the same block of Unicode: φ among α and β is a letter, as is ø among æ and å.
    fn has_script_of(&self, c: char) -> bool {
        let block = |letter: char| letter as u32 >> 8;
        let first = self.letters.partition_point(|&other| other.is_ascii() || block(other) < block(c));
        c.is_alphabetic() && self.letters.get(first).is_some_and(|&other| block(other) == block(c))
    }

    fn character(&self, c: char, token: &Token, before: Option<&Kind>, after: Option<&Kind>) -> (Kind, Option<Guess>) {
        let follows = before.is_some_and(Kind::ends_operand);
        let precedes = after.is_some_and(Kind::begins_operand);
        let is_between = follows && precedes;
        let is_spaced = self.text[..token.span.start].ends_with(' ') && self.text[token.span.end..].starts_with(' ');
        let is_beside_group =
            matches!(before, Some(Kind::Close(_) | Kind::Repeat(..))) && matches!(after, Some(Kind::Open(_)));
        let is_alternative = !follows && !precedes && [before, after].contains(&Some(&Kind::Sign(Sign::Union)));
        let guessed = |sign| (Kind::Sign(sign), Some(taken_for(sign)));
        let kept = |guess| (Kind::Char(c), Some(guess));
        match c {
            'U' if is_between && is_spaced && !self.has_capitals => (Kind::Sign(Sign::Union), None),
            'U' if is_between && (is_spaced || !self.has_capitals || is_beside_group) => guessed(Sign::Union),
            'U' if is_between => kept(LETTER_FOR_UNION),
            'u' | 'v' | 'V' if is_between && is_spaced => kept(LETTER_FOR_UNION),
            '&' if is_between && is_spaced => guessed(Sign::Intersection),
            '&' if is_between => kept(AMPERSAND),
            '−' if is_between => guessed(Sign::Difference),
            '-' | '–' | '\\' if is_between && is_spaced => guessed(Sign::Difference),
            '-' | '–' if is_between => kept(HYPHEN),
            '~' | '!' if !follows && matches!(after, Some(Kind::Open(_))) => guessed(Sign::Complement),
            '~' | '!' if precedes => kept(NEGATION),
            '.' => kept(DOT),
            ',' if is_between => kept(COMMA),
            '^' => kept(LIKE_EPSILON),
            'e' if is_alternative && self.letters.iter().all(|letter| "abce".contains(*letter)) => kept(LIKE_EPSILON),
            '\'' | '’' | '′' => kept(APOSTROPHE),
            '$' if after.is_none() && follows => kept(DOLLAR),
            _ => match Sign::of_char(c) {
                Some(Sign::Concatenation) if !is_between => (Kind::Char(c), None),
                Some(sign) if !self.has_script_of(c) => guessed(sign),
                _ => (Kind::Char(c), None),
            },
        }
    }
}

/// A programmer's `^` and `$` around the whole, or around each alternative of the whole, say nothing here.
fn without_anchors(tokens: Vec<Token>) -> Vec<Token> {
    let is = |place: usize, kind: Kind| tokens.get(place).is_some_and(|token| token.kind == kind);
    let begins = |place: usize| {
        is(place, Kind::Char('^')) && tokens.get(place + 1).is_some_and(|next| next.kind.begins_operand())
    };
    if !begins(0) {
        return tokens;
    }
    let mut kept = Vec::new();
    let mut depth = 0;
    for (place, token) in tokens.iter().enumerate() {
        depth += i32::from(matches!(token.kind, Kind::Open(_))) - i32::from(matches!(token.kind, Kind::Close(_)));
        let is_first = place == 0 || is(place - 1, Kind::Sign(Sign::Union));
        let is_last = place + 1 == tokens.len() || is(place + 1, Kind::Sign(Sign::Union));
        let is_anchor = depth == 0 && ((is_first && begins(place)) || (is_last && token.kind == Kind::Char('$')));
        if !is_anchor {
            kept.push(token.clone());
        } else if is_last && place > 0 && begins(place - 1) {
            // `^$` matches the empty word.
            kept.push(Token { kind: Kind::Sign(Sign::EmptyWord), span: token.span.clone() });
        }
    }
    kept
}

/// The dots of `0|1|…|9` and `{a, ..., z}` are the symbols between their neighbours.
fn with_ranges(tokens: Vec<Token>) -> Vec<Token> {
    let mut kept = Vec::new();
    let mut place = 0;
    while place < tokens.len() {
        let (token, length) = range_at(&tokens, place).unwrap_or_else(|| (tokens[place].clone(), 1));
        kept.push(token);
        place += length;
    }
    kept
}

/// The class that dots at this place stand for, and the number of their tokens.
fn range_at(tokens: &[Token], place: usize) -> Option<(Token, usize)> {
    let dots = tokens[place..].iter().take(3).take_while(|token| token.kind == Kind::Char('.')).count();
    let length = match tokens[place].kind {
        Kind::Char('…' | '⋯') => 1,
        _ if dots > 1 => dots,
        _ => return None,
    };
    let [first, before, .., after, last] = tokens.get(place.checked_sub(2)?..place + length + 2)? else {
        return None;
    };
    let is_union = |token: &Token| matches!(token.kind, Kind::Sign(Sign::Union) | Kind::Char('+'));
    if !is_union(before) || !is_union(after) {
        return None;
    }
    let (Kind::Char(first), Kind::Char(last)) = (&first.kind, &last.kind) else { return None };
    let members = range(*first, *last).ok()?;
    let span = tokens[place].span.start..tokens[place + length - 1].span.end;
    Some((Token { kind: Kind::Class(Class { members, negated: false }), span }, length))
}

/// Braces after an operand that hold what could be a count.
struct PossibleCount {
    close: usize,
    repeat: Kind,
}

fn possible_count(text: &str, tokens: &[Token], open: usize) -> Option<PossibleCount> {
    const MOST_TOKENS: usize = 48;
    let follows_operand =
        open > 0 && tokens[open - 1].kind.ends_operand() && tokens[open - 1].span.end == tokens[open].span.start;
    if tokens[open].kind != Kind::Open(Bracket::Brace) || !follows_operand {
        return None;
    }
    let close =
        open + tokens[open..].iter().take(MOST_TOKENS).position(|token| matches!(token.kind, Kind::Close(_)))?;
    let inside = &text[tokens[open].span.end..tokens[close].span.start];
    let (least, most) = count(inside)?;
    let is_word = |number: &str| number.trim().len() > 1 && number.trim().starts_with('0');
    let is_repeated = tokens.get(close + 1).is_some_and(|next| matches!(next.kind, Kind::Repeat(_, None)));
    let is_binary = inside.chars().all(|c| "01, ".contains(c));
    let is_set =
        inside.split(',').any(is_word) || (is_binary && (is_repeated || most.is_some_and(|most| most < least)));
    if is_set { None } else { Some(PossibleCount { close, repeat: Kind::Repeat(least, most) }) }
}

/// `a{2,3}` repeats, while in `{0,1}*1{0,1}` both braces are sets.
fn with_counts(text: &str, tokens: Vec<Token>, guesses: &mut Guesses) -> Vec<Token> {
    // What the rest of the expression uses.
    let mut symbols = std::collections::BTreeSet::new();
    let mut has_sets = false;
    let mut place = 0;
    while place < tokens.len() {
        match (possible_count(text, &tokens, place), &tokens[place].kind) {
            (Some(found), _) => place = found.close,
            (None, Kind::Open(Bracket::Brace | Bracket::Set)) => has_sets = true,
            (None, Kind::Char(c)) if c.is_alphanumeric() => _ = symbols.insert(*c),
            _ => {}
        }
        place += 1;
    }
    let is_binary = !symbols.is_empty() && symbols.iter().all(|c| matches!(c, '0' | '1'));

    let mut kept = Vec::new();
    let mut place = 0;
    while place < tokens.len() {
        let mut token = tokens[place].clone();
        if let Some(found) = possible_count(text, &tokens, place) {
            let span = token.span.start..tokens[found.close].span.end;
            let written = text[span.clone()].replace(' ', "");
            let is_symbol = |digit: char| symbols.contains(&digit) || (is_binary && digit < '2');
            let could_be_set = !written.contains("{,")
                && !written.contains(",}")
                && written.chars().filter(char::is_ascii_digit).all(is_symbol);
            if could_be_set && (has_sets || (is_binary && written == "{0,1}")) {
                guesses.add(SET, span);
            } else {
                if could_be_set && written.contains(',') {
                    guesses.add(COUNT, span.clone());
                }
                token = Token { kind: found.repeat, span };
                place = found.close;
            }
        }
        kept.push(token);
        place += 1;
    }
    kept
}
