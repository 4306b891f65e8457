//! How a name, a label or a note is set: scripts, primes, accents, TeX's signs, and variables in italics.

#[cfg(test)]
mod tests;

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::accent::Accent;
use crate::automaton::Symbols;
use crate::diagram::Settings;
use crate::notation::{composed, tex_letter};
use crate::text::{printable, shortened};

/// A longer line is cut short in a figure, so that it cannot take over the page.
pub(super) const LONGEST: usize = 400;
pub(crate) const PRIME: char = '′';
const COMBINING_OVERLINE: char = '\u{305}';

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Script {
    #[default]
    Base,
    Sub,
    Super,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Letter {
    pub(crate) c: char,
    pub(crate) italic: bool,
    pub(crate) script: Script,
    pub(crate) accent: Option<Accent>,
    pub(crate) overlined: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Markup {
    /// Upright and exactly as typed.
    Prose,
    /// `digits` sets `q0` as `q_0`.
    Name { digits: bool },
    /// Lines of words, with names among them. A letter with nothing on it may be a word, and stays upright.
    Note { digits: bool },
    /// Every letter is a symbol of its own.
    Characters,
}

impl Markup {
    pub(crate) fn names(settings: &Settings) -> Self {
        Self::Name { digits: settings.subscripts }
    }

    pub(crate) fn notes(settings: &Settings) -> Self {
        Self::Note { digits: settings.subscripts }
    }

    /// With character symbols `a0` is a and then 0, so it gets no subscript.
    pub(crate) fn labels(settings: &Settings) -> Self {
        if settings.symbols == Symbols::Named { Self::names(settings) } else { Self::Characters }
    }

    /// Whether a line break starts a new line. Elsewhere it is shown as `\n`.
    pub(super) fn has_lines(self) -> bool {
        matches!(self, Self::Prose | Self::Note { .. })
    }

    /// The letters of one line.
    pub(crate) fn letters(self, text: &str) -> Vec<Letter> {
        let text = shortened(text, LONGEST);
        let text = printable(&composed(&text));
        if self == Self::Prose {
            return text.chars().map(|c| Letter { c, ..Letter::default() }).collect();
        }
        let mut parser =
            Parser { markup: self, letters: Vec::new(), script: Script::Base, maths: false, slants: Vec::new() };
        parser.read(&text);
        parser.finish()
    }
}

struct Parser {
    markup: Markup,
    letters: Vec<Letter>,
    /// Where the next letter goes.
    script: Script,
    /// Whether we are between dollar signs.
    maths: bool,
    /// The letters that `$…$` makes italic and `\text` upright, inner groups first.
    slants: Vec<(Range<usize>, bool)>,
}

/// Each method that takes text reads one piece of markup from its start, and returns what follows that piece.
impl Parser {
    fn read(&mut self, mut text: &str) {
        while let Some(first) = text.chars().next() {
            let rest = &text[first.len_utf8()..];
            let after_markup = match first {
                _ if first.is_ascii_alphabetic() || self.is_literal() => None,
                '$' => self.formula(rest),
                '\\' => self.command(text),
                '_' => self.subscript(rest),
                '^' => self.superscript(rest),
                '0'..='9' => self.index(text),
                _ => self.sign(first, rest).then_some(rest),
            };
            if after_markup.is_none() {
                self.push(first, self.script);
            }
            text = after_markup.unwrap_or(rest);
        }
    }

    fn push(&mut self, c: char, script: Script) {
        let script = if c == PRIME && script == Script::Base { Script::Super } else { script };
        self.letters.push(Letter { c, script, ..Letter::default() });
    }

    /// Reads all of the text, and returns the letters that it made.
    fn group(&mut self, text: &str) -> Range<usize> {
        let first = self.letters.len();
        self.read(text);
        first..self.letters.len()
    }

    /// A script's own scripts stay on its line.
    fn scripted(&mut self, text: &str, script: Script) {
        let outer = self.script;
        if outer == Script::Base {
            self.script = script;
        }
        self.read(text);
        self.script = outer;
    }

    /// Inside a class or quotation marks `_` is a symbol. A name such as `[q_0]` is no class: it holds no range.
    fn is_literal(&self) -> bool {
        let bracket = self.letters.iter().rposition(|letter| matches!(letter.c, '[' | ']'));
        let open = bracket.filter(|&place| self.letters[place].c == '[');
        match self.markup {
            _ if self.maths => false,
            Markup::Characters => {
                open.is_some() || self.letters.iter().filter(|letter| letter.c == '"').count() % 2 == 1
            }
            _ => open.is_some_and(|place| self.letters[place..].iter().any(|letter| letter.c == '-')),
        }
    }

    /// Whether the last apostrophe began a word, and so opened a quotation.
    fn is_quoted(&self) -> bool {
        let last = self.letters.iter().rposition(|letter| matches!(letter.c, '\'' | '‘' | '’'));
        last.is_some_and(|place| self.letters[..place].last().is_none_or(|before| !before.c.is_alphanumeric()))
    }

    /// The length of the word that a script would belong to, counted up to two. Its other scripts are passed over.
    fn base_length(&self) -> usize {
        let own_line = self.letters.iter().rev().skip_while(|letter| letter.script != self.script);
        own_line.take_while(|letter| letter.script == self.script && letter.c.is_alphanumeric()).take(2).count()
    }

    fn has_base(&self) -> bool {
        let can_carry = |letter: &Letter| letter.c.is_alphanumeric() || ")]}⟩∅".contains(letter.c);
        self.letters.last().is_some_and(|last| self.maths || last.script != self.script || can_carry(last))
    }

    /// The dollar signs of prices have a space on their inner side or a digit on their outer, and stay text.
    fn formula<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let (end, _) = text.match_indices('$').find(|(place, _)| !text[..*place].ends_with('\\'))?;
        let (inside, after) = (&text[..end], &text[end + 1..]);
        let digit_outside =
            self.letters.last().is_some_and(|last| last.c.is_ascii_digit() && last.script == Script::Base)
                || after.starts_with(|c: char| c.is_ascii_digit());
        if self.maths || digit_outside || inside.is_empty() || inside.trim_matches([' ', ',']) != inside {
            return None;
        }
        self.maths = true;
        let letters = self.group(inside);
        self.maths = false;
        self.slants.push((letters, true));
        Some(after)
    }

    fn command<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        if let Some((c, after)) = tex_letter(text) {
            self.push(c, self.script);
            return Some(after);
        }
        let (name, after) = split_while(&text[1..], |c| c.is_ascii_alphabetic());
        if name.is_empty() {
            return self.escape(after);
        }
        let (argument, after) = token(after.trim_start())?;
        match name {
            "text" | "textrm" | "mathrm" | "mathit" | "textit" => {
                let letters = self.group(argument);
                self.slants.push((letters, name.ends_with("it")));
            }
            _ => {
                let accent = Accent::of_command(name);
                if accent.is_none() && name != "overline" {
                    return None;
                }
                let letters = self.group(argument);
                match &mut self.letters[letters] {
                    [first, others @ ..] if accent.is_some() && (others.is_empty() || name != "bar") => {
                        first.accent = accent
                    }
                    all => {
                        for letter in all {
                            letter.overlined = true;
                        }
                    }
                }
            }
        }
        Some(after)
    }

    /// What follows a backslash. In `Σ\{a}` the backslash is a minus, so `\{` is a brace only if `\}` follows.
    fn escape<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let c = match text.chars().next()? {
            ',' | ';' | ' ' if self.maths => ' ',
            _ if self.markup == Markup::Characters && !self.maths => return None,
            '{' if self.maths || text.contains("\\}") => '{',
            c @ ('}' | '$' | '_' | '#' | '%' | '&') => c,
            _ => return None,
        };
        self.push(c, self.script);
        Some(&text[1..])
    }

    /// `on_timeout` has no subscript.
    fn subscript<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let (word, after_word) = split_while(text, char::is_alphanumeric);
        let (lowered, after) = if text.starts_with(['{', '\\']) || (self.maths && !is_number(word)) {
            token(text)?
        } else if is_number(word) || (!word.is_empty() && self.base_length() == 1) {
            (word, after_word)
        } else {
            return None;
        };
        let repeated = self.script == Script::Base && self.letters.last()?.script == Script::Sub;
        if repeated || !self.has_base() {
            return None;
        }
        self.scripted(lowered, Script::Sub);
        Some(after)
    }

    /// A number or one token, so that `a^nb^n` reads as in TeX.
    fn superscript<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        if !self.has_base() || !text.starts_with(|c: char| c.is_alphanumeric() || "{\\*+-′∗†".contains(c)) {
            return None;
        }
        let (number, after_number) = split_while(text, |c| c.is_ascii_digit());
        let (raised, after) = if number.is_empty() { token(text)? } else { (number, after_number) };
        self.scripted(raised, Script::Super);
        Some(after)
    }

    /// The digits of `q0`.
    fn index<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let wanted = matches!(self.markup, Markup::Name { digits: true } | Markup::Note { digits: true });
        let follows_letter =
            self.letters.last().is_some_and(|last| last.script == Script::Base && last.c.is_alphabetic());
        let (word, after) = split_while(text, |c| c.is_alphanumeric() && unicode_script(c).is_none());
        if !(wanted && self.script == Script::Base && follows_letter && self.base_length() == 1 && is_number(word)) {
            return None;
        }
        self.scripted(word, Script::Sub);
        Some(after)
    }

    /// Takes a character that is markup in itself, and says whether it was.
    fn sign(&mut self, c: char, after: &str) -> bool {
        if let Some((plain, script)) = unicode_script(c) {
            self.push(plain, script);
            return true;
        }
        match c {
            '\'' | '’' if self.is_prime_before(after) => self.push(PRIME, self.script),
            '″' => self.read("′′"),
            '-' if self.maths || self.script == Script::Super => self.push('−', self.script),
            '*' if self.script == Script::Super => self.push('∗', self.script),
            _ => return self.put_on_last(c),
        }
        true
    }

    /// Marks on the letters of other scripts are left to their fonts.
    fn put_on_last(&mut self, mark: char) -> bool {
        let Some(last) = self.letters.last_mut().filter(|last| last.c.is_ascii() || is_variable(last.c)) else {
            return false;
        };
        match Accent::of_mark(mark) {
            Some(accent) if last.accent.is_none() => last.accent = Some(accent),
            _ if mark == COMBINING_OVERLINE => last.overlined = true,
            _ => return false,
        }
        true
    }

    /// An apostrophe in a word, and one that closes a quotation, is no prime.
    fn is_prime_before(&self, after: &str) -> bool {
        let ends_word = !after.starts_with(char::is_alphabetic);
        let fits = match self.markup {
            Markup::Characters => true,
            Markup::Note { .. } => ends_word && self.base_length() == 1,
            _ => ends_word,
        };
        self.has_base() && (self.maths || (fits && !self.is_quoted()))
    }

    /// Decides which letters are variables.
    fn finish(mut self) -> Vec<Letter> {
        let letters = &mut self.letters;
        let mut italic = vec![false; letters.len()];
        let mut start = 0;
        for word in letters.chunk_by(|a, b| a.c.is_alphabetic() && b.c.is_alphabetic() && a.script == b.script) {
            let end = start + word.len();
            let variables = match self.markup {
                Markup::Characters => start > 0 || !letters.iter().map(|letter| letter.c).take(4).eq("not ".chars()),
                Markup::Note { .. } => word.len() == 1 && is_mathematical(&word[0], letters.get(end)),
                _ => word.len() == 1,
            };
            italic[start..end].fill(variables);
            start = end;
        }
        for (range, slanted) in self.slants.into_iter().rev() {
            italic[range].fill(slanted);
        }
        for (letter, italic) in letters.iter_mut().zip(italic) {
            if italic && let Some((base, accent)) = Accent::split(letter.c).filter(|split| is_variable(split.0)) {
                letter.c = base;
                letter.accent = Some(accent);
            }
            letter.italic = italic && is_variable(letter.c);
        }
        self.letters
    }
}

/// Whether mathematics sets it in italics.
fn is_variable(c: char) -> bool {
    c.is_ascii_alphabetic() || ('α'..='ω').contains(&c) || c == 'ϵ'
}

/// Whether a lone letter in a sentence cannot be a word.
fn is_mathematical(letter: &Letter, next: Option<&Letter>) -> bool {
    let scripted = letter.script != Script::Base || next.is_some_and(|next| next.script != Script::Base);
    scripted || letter.accent.is_some() || letter.overlined || "ελδσ".contains(letter.c)
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn split_while(text: &str, belongs: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()))
}

/// A command's argument, and what follows it: the inside of a group, a sign such as `\alpha`, or one character.
fn token(text: &str) -> Option<(&str, &str)> {
    match text.chars().next()? {
        '{' => {
            let mut depth = 0;
            let end = text.find(|c| {
                depth += i32::from(c == '{') - i32::from(c == '}');
                depth == 0
            })?;
            (end > 1).then(|| (&text[1..end], &text[end + 1..]))
        }
        '\\' => tex_letter(text).map(|(_, after)| text.split_at(text.len() - after.len())),
        first => Some(text.split_at(first.len_utf8())),
    }
}

/// The plain form of a character such as `²` or `ᵢ`, and where it stands.
fn unicode_script(c: char) -> Option<(char, Script)> {
    let script = match c {
        '₀'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ' => Script::Sub,
        '¹' | '²' | '³' | '⁰'..='ⁿ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵡ' | 'ᶜ' | 'ᶠ' | 'ᶻ' => {
            Script::Super
        }
        _ => return None,
    };
    std::iter::once(c).nfkd().next().filter(|&plain| plain != c).map(|plain| (plain, script))
}
