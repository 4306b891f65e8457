//! From text to tokens. What a token means among its neighbours is left to `context`.

use super::error::{Cause, SyntaxError};
use super::remark::{Guess, Guesses};
use super::token::{Bracket, Kind, Token, character, power_of};
use super::wrapping::{has_power, unwrap};
use crate::notation::Class;
use crate::notation::class::{escaped_char, is_comma_list};
use crate::notation::composed;
use crate::notation::signs::Sign;
use crate::notation::tex::{Command, after_arguments, argument, has_command, leading_command, untex};
use crate::notation::unicode::{is_invisible, raised_digit, unstyled};
use crate::text::unquote;

const LONG_POWER: Guess =
    Guess { sentence: "may be a power of one digit or of several. Write it in braces, as in a^{12}.", others: &[] };
const CLASS_COMMAS: Guess =
    Guess { sentence: "is read without its commas. For a comma among the symbols, write \\,.", others: &[] };

const SQUARE_GROUP: Guess = Guess {
    sentence: "is read as a bracket that groups. For a class of symbols, put \\ before each operator in it.",
    others: &[],
};
const ESCAPED_BAR: Guess = Guess {
    sentence: "is read as union. For the symbol, put it in quotation marks.",
    others: &[("a symbol", Some("\"|\""))],
};
const QUOTED_EXPRESSION: Guess =
    Guess { sentence: "is read as one named symbol. For an expression, leave out the quotation marks.", others: &[] };

/// Whether square brackets hold an expression, as in `[(a+b)c]*`, given what follows the first. A class has ranges or
/// escapes, or lists its members in order.
fn holds_expression(text: &str, is_tex: bool) -> bool {
    let Some((inside, _)) = text[..text.floor_char_boundary(1024)].split_once(']') else { return false };
    let plain = if is_tex { untex(inside).text } else { inside.to_owned() };
    let chars: Vec<char> = plain.chars().filter(|c| !c.is_whitespace() && *c != '^').collect();
    let is = |c: char, sign| Sign::of_char(c) == Some(sign);
    let joins = |three: &[char]| {
        (three[0].is_alphanumeric() || three[0] == ')' || is(three[0], Sign::Star))
            && (three[1] == '+' || is(three[1], Sign::Union))
            && (three[2].is_alphanumeric() || three[2] == '(')
    };
    let repeats = |two: &[char]| two[0].is_alphanumeric() && (two[1] == ')' || is(two[1], Sign::Star));
    !inside.starts_with('^')
        && !plain.contains(['-', '\\'])
        && !chars.is_sorted_by(|a, b| a < b)
        && chars.iter().filter(|c| **c == '(').count() >= chars.iter().filter(|c| **c == ')').count()
        && (chars.windows(3).any(joins) || chars.windows(2).any(repeats))
}

struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
    /// Where `rest` ends.
    end: usize,
    is_tex: bool,
    /// The brackets that are open. The braces of `\mathtt{…}` group nothing, and are `None`.
    open: Vec<Option<Bracket>>,
    /// Whether a digit has been read as a symbol, which makes `^12` doubtful.
    has_digits: bool,
    tokens: Vec<Token>,
    guesses: &'a mut Guesses,
}

/// What the lexer read. Spaces and commands that only change the look give no token.
type Step = Result<Option<Kind>, Cause>;

pub(super) fn tokens(text: &str, guesses: &mut Guesses) -> Result<Vec<Token>, SyntaxError> {
    let (span, is_maths) = unwrap(text, guesses)?;
    let is_tex = is_maths || has_command(text) || (text.contains("\\{") && has_power(text));
    let mut lexer = Lexer {
        text,
        rest: &text[span.clone()],
        end: span.end,
        is_tex,
        open: Vec::new(),
        has_digits: false,
        tokens: Vec::new(),
        guesses,
    };
    while !lexer.rest.is_empty() {
        let start = lexer.place();
        if let Some(kind) = lexer.next().map_err(|cause| SyntaxError::at(text, start, cause))? {
            lexer.has_digits |= matches!(kind, Kind::Char('0'..='9'));
            lexer.tokens.push(Token { kind, span: start..lexer.place() });
        }
    }
    Ok(lexer.tokens)
}

impl<'a> Lexer<'a> {
    fn place(&self) -> usize {
        self.end - self.rest.len()
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(prefix) else { return false };
        self.rest = rest;
        true
    }

    fn next(&mut self) -> Step {
        let whole = self.rest;
        let start = self.place();
        if let Some(sign) = self.keyword() {
            return Ok(Some(Kind::Sign(sign)));
        }
        let mut chars = whole.chars();
        let c = unstyled(chars.next().unwrap_or(' '));
        self.rest = chars.as_str();
        Ok(Some(match c {
            '\\' => return self.command(whole),
            '"' | '“' | '„' => self.quotation(c, whole)?,
            '[' if holds_expression(self.rest, self.is_tex) => {
                self.guesses.add(SQUARE_GROUP, start..self.place());
                self.opening(Bracket::Square)
            }
            ']' if self.open.last() == Some(&Some(Bracket::Square)) => self.close(Bracket::Square),
            '[' => self.class(whole)?,
            ']' => return Err(Cause::StraySquareBracket),
            '(' => return self.round_bracket(),
            ')' => self.close(Bracket::Round),
            '{' => self.opening(Bracket::Brace),
            '}' if self.open.pop_if(|open| open.is_none()).is_some() => return Ok(None),
            '}' => self.close(Bracket::Brace),
            ',' if matches!(self.open.iter().rev().flatten().next(), Some(Bracket::Brace | Bracket::Set)) => {
                Kind::Sign(Sign::Union)
            }
            '^' | 'ˆ' => return self.caret(start),
            '_' if self.is_tex => return self.subscript(),
            '~' | '$' if self.is_tex => return Ok(None),
            '?' => Kind::Repeat(0, Some(1)),
            '⁺' => Kind::Repeat(1, None),
            c if raised_digit(c).is_some() => {
                let digits = whole.chars().map_while(raised_digit);
                let power = digits.fold(0, |sum: usize, digit| sum.saturating_mul(10).saturating_add(digit));
                self.rest = whole.trim_start_matches(|c| raised_digit(c).is_some());
                Kind::Repeat(power, Some(power))
            }
            c if c.is_whitespace() || is_invisible(c) => return Ok(None),
            c => return character(c).map(Some),
        }))
    }

    /// A symbol in quotation marks. `whole` starts at the opening `mark`.
    fn quotation(&mut self, mark: char, whole: &'a str) -> Result<Kind, Cause> {
        let start = self.end - whole.len();
        let is_curly = mark != '"';
        let quoted = if is_curly {
            self.rest.split_once(['”', '“']).map(|(name, rest)| (name.to_owned(), rest))
        } else {
            unquote(whole)
        };
        let (name, rest) = quoted.ok_or(Cause::UnclosedQuote)?;
        let name = composed(&name).into_owned();
        self.rest = rest;
        let is_everything = self.tokens.is_empty() && rest.trim().is_empty();
        if is_curly && is_everything && name.contains(['*', '|', '∪']) {
            self.guesses.add(QUOTED_EXPRESSION, start..self.place());
        }
        Ok(if name.is_empty() { Kind::Sign(Sign::EmptyWord) } else { Kind::Class(Class::of(name)) })
    }

    /// A class in square brackets. `whole` starts at the bracket.
    fn class(&mut self, whole: &'a str) -> Result<Kind, Cause> {
        let start = self.end - whole.len();
        let (class, rest) = Class::read(whole)?;
        let is_list = is_comma_list(self.rest.trim_start_matches('^'));
        self.rest = rest;
        if is_list && !self.text[start..self.place()].contains(", ") {
            self.guesses.add(CLASS_COMMAS, start..self.place());
        }
        Ok(Kind::Class(class))
    }

    /// A word such as `eps` or `or`, where no other letter touches it.
    fn keyword(&mut self) -> Option<Sign> {
        let before = &self.text[..self.place()];
        if before.ends_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        let letters = self.rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(letters);
        let follows_operand = self.tokens.last().is_some_and(|last| last.kind.ends_operand());
        let is_between = follows_operand && before.ends_with(' ') && rest.starts_with(' ');
        let is_or = is_between
            && word.eq_ignore_ascii_case("or")
            && !rest.trim_start().starts_with(['|', ')'])
            && !rest.trim().is_empty();
        let sign = if is_or { Sign::Union } else { Sign::of_name(word)? };
        self.rest = rest;
        Some(sign)
    }

    fn opening(&mut self, bracket: Bracket) -> Kind {
        self.open.push(Some(bracket));
        Kind::Open(bracket)
    }

    fn close(&mut self, bracket: Bracket) -> Kind {
        self.open.pop();
        Kind::Close(bracket)
    }

    fn round_bracket(&mut self) -> Step {
        if ["?=", "?!", "?<=", "?<!"].iter().any(|sign| self.rest.starts_with(sign)) {
            return Err(Cause::LookAround);
        }
        if self.eat("?P<") || self.eat("?<") {
            self.rest = self.rest.split_once('>').ok_or(Cause::UnclosedGroupName)?.1;
        } else if !self.eat("?:")
            && self.rest.strip_prefix('?').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
        {
            return Err(Cause::InlineFlag);
        }
        Ok(Some(self.opening(Bracket::Round)))
    }

    /// A power. With nothing before it, `^` is left for the context to decide.
    fn caret(&mut self, start: usize) -> Step {
        let has_base = self.tokens.last().is_some_and(|last| last.kind.ends_operand());
        let after = self.rest.trim_start();
        if !has_base || after.is_empty() || after.starts_with([')', '|']) {
            return Ok(Some(Kind::Char('^')));
        }
        let mut digits = after.find(|c: char| !c.is_ascii_digit()).unwrap_or(after.len());
        let is_doubtful = digits > 1 && (self.has_digits || self.is_tex);
        // In 0^21 the 1 is a symbol, but no one writes a power of 1.
        if is_doubtful && !after.starts_with('1') {
            digits = 1;
        }
        let (power, rest) = match after.strip_prefix('(') {
            _ if digits > 0 => after.split_at(digits),
            Some(inside) => inside.split_once(')').ok_or(Cause::UnclosedPower)?,
            None => argument(after).ok_or(Cause::UnclosedPower)?,
        };
        self.rest = rest;
        if is_doubtful {
            let after_digits = after.trim_start_matches(|c: char| c.is_ascii_digit());
            self.guesses.add(LONG_POWER, start..self.end - after_digits.len());
        }
        power_of(&untex(power).text).map(Some)
    }

    /// `a_1` is one named symbol.
    fn subscript(&mut self) -> Step {
        let (script, rest) = argument(self.rest).ok_or(Cause::NothingFollows('_'))?;
        let Some(Token { kind: base @ Kind::Char(_), .. }) = self.tokens.last_mut() else {
            return Err(Cause::MisplacedSubscript);
        };
        let name = untex(&format!("{}_{{{script}}}", base.symbols().concat())).text;
        *base = Kind::Class(Class::of(name));
        self.rest = rest;
        Ok(None)
    }

    /// A TeX command or a programmer's escape. `whole` starts at the backslash.
    fn command(&mut self, whole: &'a str) -> Step {
        let escape = self.rest;
        let head = format!("\\{}", &escape[..escape.floor_char_boundary(32)]);
        let (name, _) = leading_command(&head).ok_or(Cause::NothingFollows('\\'))?;
        let rest = &escape[name.len()..];
        let could_be_tex = (self.is_tex && name != "^") || name == "O";
        if could_be_tex && let Some(command) = Command::named(name) {
            self.rest = rest;
            return self.tex_command(name, command);
        }
        let first = name.chars().next().unwrap_or('\\');
        let start = self.end - whole.len();
        if name == " " && self.text[..start].ends_with(' ') {
            return Ok(Some(Kind::Char('\\')));
        }
        // A bar is written so in TeX, and in a Markdown table.
        if name == "|" && self.text[..start].ends_with(' ') && rest.starts_with(' ') {
            self.rest = rest;
            self.guesses.add(ESCAPED_BAR, start..self.place());
            return Ok(Some(Kind::Sign(Sign::Union)));
        }
        let (symbol, after) = escaped_char(escape).ok_or(Cause::NothingFollows('\\'))?;
        let is_code = symbol != first && matches!(first, 'x' | 'u');
        if name.len() > 1 && first.is_ascii() && !is_code && (name.len() > 3 || self.is_tex) {
            return Err(Cause::UnknownCommand { name: name.into(), first });
        }
        self.rest = after;
        match first {
            '1'..='9' => Err(Cause::BackReference),
            'b' | 'B' => Err(Cause::WordBoundary),
            'p' | 'P' if after.starts_with('{') => Err(Cause::UnicodeClass),
            _ => Ok(Some(Kind::Class(Class::shorthand(first).unwrap_or_else(|| Class::of(symbol))))),
        }
    }

    fn tex_command(&mut self, name: &str, command: Command) -> Step {
        Ok(Some(match command {
            Command::Sign('{') => self.opening(Bracket::Set),
            Command::Sign('}') => self.close(Bracket::Set),
            Command::Sign('∼') => Kind::Sign(Sign::Complement),
            Command::Sign('\\') if name == "backslash" => Kind::Sign(Sign::Difference),
            Command::Sign(sign) if sign.is_ascii() && !matches!(sign, '|' | '*') => Kind::Class(Class::of(sign)),
            Command::Sign(sign) => character(sign)?,
            Command::Accent(_) if matches!(name, "overline" | "bar") => {
                self.rest = self.rest.trim_start();
                // The bar covers its argument and no star after it, so that must be written apart.
                let (_, after) = argument(self.rest).ok_or(Cause::EmptyBar)?;
                if after.trim_start().starts_with(['^', '*']) {
                    return Err(Cause::RepeatedBar);
                }
                Kind::Sign(Sign::Complement)
            }
            Command::Script('^') => return self.caret(self.place()),
            Command::Script(_) => return self.subscript(),
            Command::Space | Command::NewLine => return Ok(None),
            Command::Look { skipped } => {
                self.rest = after_arguments(self.rest, skipped);
                if self.eat("{") {
                    self.open.push(None);
                }
                return Ok(None);
            }
            _ => return Err(Cause::MisplacedCommand(name.into())),
        }))
    }
}
