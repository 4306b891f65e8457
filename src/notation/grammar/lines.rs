//! What each line of a grammar is: rules, a heading such as `V = {S, A}`, or something else.

use std::ops::Range;

use super::quotes::{masked, rewritten, split_unquoted};
use crate::notation::tex::{has_command, untex};
use crate::notation::{ARROWS, Sign, composed, plain_letters, without_subscript_braces};

/// A longer left side is prose.
const LONGEST_NAME: usize = 80;

/// `variable -> alternatives`, with its right side still as text.
pub(super) struct Rule {
    pub(super) line: usize,
    pub(super) variable: String,
    pub(super) alternatives: String,
}

/// The lines of a text, sorted by what they are.
#[derive(Default)]
pub(super) struct Lines {
    pub(super) rules: Vec<Rule>,
    /// What is said about the grammar, such as its start variable.
    pub(super) headings: Vec<String>,
    /// The lines with an arrow whose left side is not one name.
    pub(super) malformed: Vec<(usize, String)>,
    /// The numbers of all other lines that say something.
    pub(super) prose: Vec<usize>,
    /// The text has no arrow, so `=` and `:` stand for one.
    lacks_arrows: bool,
    /// The rules stand in a set, `P = { … }`, that is still open.
    is_in_set: bool,
}

pub(super) fn is_bar(c: char) -> bool {
    Sign::of_char(c) == Some(Sign::Union)
}

pub(super) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'')
}

/// Where the first of the arrows stands.
fn find_among<'a>(mask: &str, arrows: impl Iterator<Item = &'a str>) -> Option<Range<usize>> {
    arrows.filter_map(|arrow| mask.find(arrow).map(|place| place..place + arrow.len())).min_by_key(|span| span.start)
}

pub(super) fn find_arrow(mask: &str) -> Option<Range<usize>> {
    find_among(mask, ARROWS.into_iter().chain(["::=", ":="]))
}

/// The line in everyday letters, without TeX and without a comment.
fn plain(line: &str) -> String {
    let line = composed(line.trim());
    if ["#", "%", "```", "~~~"].iter().any(|mark| line.starts_with(mark)) {
        return String::new();
    }
    let line = if has_command(&line) && !line.contains('"') { untex(&line).text.into() } else { line };
    let mask = masked(&line);
    let end = ["//", "  #"].iter().filter_map(|mark| mask.find(mark)).min().unwrap_or(line.len());
    let everyday = |text: &str| without_subscript_braces(&plain_letters(text)).replace(['′', '’'], "'");
    rewritten(line[..end].trim_end(), everyday, str::to_owned)
}

/// Splits the text before an arrow into the name at its end, and what precedes that.
fn split_off_name(left: &str) -> Option<(&str, &str)> {
    let left = left.trim_end();
    let start = match left.chars().next_back()? {
        '>' => left.rfind('<')?,
        '⟩' => left.rfind('⟨')?,
        _ => left.trim_end_matches(is_name_char).len(),
    };
    let (before, name) = left.split_at(start);
    let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '<' || c == '⟨') && name.len() <= LONGEST_NAME;
    is_name.then_some((before.trim(), name))
}

/// Whether this may stand before a rule: a number, a bullet, or an opening such as `P = {`.
fn is_preamble(text: &str) -> bool {
    let is_number = text.len() <= 5 && text.ends_with(['.', ')']);
    let is_bullet = matches!(text, "-" | "*" | "•");
    let opening = text.trim_end_matches(['{', ' ']);
    is_number || is_bullet || opening.is_empty() || opening.ends_with(['=', ':']) || text.contains("= (")
}

/// The words that say which variable is the start.
pub(super) fn is_start_word(word: &str) -> bool {
    ["start", "starting", "initial", "axiom"].iter().any(|known| word.eq_ignore_ascii_case(known))
}

fn is_heading(line: &str) -> bool {
    const WORDS: [&str; 6] = ["grammar", "variables", "nonterminals", "terminals", "productions", "rules"];
    let key = line.split(['=', ':']).next().unwrap_or_default().trim();
    let mut words = line.split(|c: char| !c.is_alphabetic());
    ["G", "V", "N", "T", "Σ", "P", "R"].contains(&key)
        || words.any(|word| is_start_word(word) || WORDS.contains(&word.to_lowercase().as_str()))
}

/// Where a brace closes that was opened before the text.
fn end_of_set(mask: &str) -> Option<usize> {
    let mut depth = 0;
    mask.find(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth < 0
    })
}

impl Lines {
    pub(super) fn of<'a>(lines: impl Iterator<Item = &'a str>) -> Self {
        let lines: Vec<String> = lines.map(plain).collect();
        let lacks_arrows = lines.iter().all(|line| find_arrow(&masked(line)).is_none());
        let mut sorted = Self { lacks_arrows, ..Self::default() };
        for (number, line) in (1..).zip(&lines) {
            sorted.add_line(number, line.trim());
        }
        sorted
    }

    fn arrow_in(&self, text: &str) -> Option<Range<usize>> {
        let mask = masked(text);
        if !self.lacks_arrows {
            return find_arrow(&mask);
        }
        if is_heading(text) { None } else { find_among(&mask, ["=", ":"].into_iter()) }
    }

    fn add_line(&mut self, number: usize, line: &str) {
        let Some(arrow) = self.arrow_in(line) else { return self.add_line_without_arrow(number, line) };
        let Some((preamble, name)) = split_off_name(&line[..arrow.start]).filter(|(before, _)| is_preamble(before))
        else {
            self.malformed.push((number, line.to_owned()));
            return;
        };
        self.is_in_set |= preamble.ends_with('{');
        let (right, after_set) = self.split_at_end_of_set(&line[arrow.end..]);
        if preamble.contains('(') && preamble.contains('=') {
            self.headings.push(format!("{preamble}{after_set}"));
        }
        self.add_rules(number, name, right);
    }

    fn split_at_end_of_set<'a>(&mut self, text: &'a str) -> (&'a str, &'a str) {
        match end_of_set(&masked(text)) {
            Some(end) if self.is_in_set => {
                self.is_in_set = false;
                text.split_at(end)
            }
            _ => (text, ""),
        }
    }

    /// More rules may follow the first on its line, each after a comma or a semicolon.
    fn add_rules(&mut self, line: usize, first_name: &str, right: &str) {
        let mut rule = Rule { line, variable: first_name.to_owned(), alternatives: String::new() };
        let mut start = 0;
        for piece in split_unquoted(right, |c| c == ',' || c == ';') {
            let head = self.arrow_in(piece).and_then(|arrow| Some((split_off_name(&piece[..arrow.start])?, arrow.end)));
            match head {
                Some((("", name), end)) if start > 0 => {
                    let next = Rule { line, variable: name.to_owned(), alternatives: piece[end..].to_owned() };
                    self.rules.push(std::mem::replace(&mut rule, next));
                }
                // Any other piece stays in its rule, with the separator before it.
                _ => rule.alternatives += &right[start.max(1) - 1..start + piece.len()],
            }
            start += piece.len() + 1;
        }
        self.rules.push(rule);
    }

    fn add_line_without_arrow(&mut self, number: usize, line: &str) {
        let is_open = |rule: &Rule| rule.alternatives.trim_end().ends_with(is_bar) && !line.is_empty();
        let continues = self.rules.last().is_some_and(|rule| line.starts_with(is_bar) || is_open(rule));
        if continues {
            let (more, _) = self.split_at_end_of_set(line);
            let last = self.rules.len() - 1;
            self.rules[last].alternatives += more;
        } else if is_heading(line) || !line.contains(char::is_alphanumeric) {
            self.is_in_set |= line.ends_with('{');
            self.headings.push(line.to_owned());
        } else {
            self.prose.push(number);
        }
    }
}

/// How much a text looks like a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resemblance {
    None,
    /// It has a grammar among other lines, or one without arrows.
    Partial,
    /// It holds nothing but a grammar.
    Complete,
}

/// Judges by the beginning of the text.
pub(crate) fn resemblance(text: &str) -> Resemblance {
    const ENOUGH_BYTES: usize = 1 << 14;
    let head = &text[..text.floor_char_boundary(ENOUGH_BYTES)];
    let whole_lines = match head.rsplit_once('\n') {
        Some((before, _)) if head.len() < text.len() => before,
        _ => head,
    };
    let Lines { rules, malformed, prose, lacks_arrows, .. } = Lines::of(whole_lines.lines());
    // `p -> q : a`, `p -> q on a` and `p -> q [label=a]` are edges.
    let is_edge = |rule: &Rule| [":", " on ", "="].iter().any(|sign| masked(&rule.alternatives).contains(sign));
    let is_typical = |rule: &Rule| !rule.variable.starts_with(char::is_lowercase) || rule.alternatives.contains(is_bar);
    let is_recursive = |rule: &Rule| {
        let mut ends = rule.alternatives.split(is_bar).map(str::trim).filter(|text| !text.contains(['{', '(']));
        ends.any(|text| rules.iter().any(|other| text.ends_with(&other.variable) || text.starts_with(&other.variable)))
    };
    let others = malformed.len() + prose.len();
    if !rules.iter().any(is_typical) || rules.iter().any(is_edge) || others > 3 * rules.len() {
        Resemblance::None
    } else if others == 0 && !lacks_arrows {
        Resemblance::Complete
    } else if rules.iter().any(is_recursive) && (others == 0 || !lacks_arrows) {
        Resemblance::Partial
    } else {
        Resemblance::None
    }
}
