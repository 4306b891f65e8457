//! Finding the answer in a text file, among a student's name, headings and explanations.

use std::ops::Range;

use super::only;
use crate::automaton::Alphabet;
use crate::automaton::regex::Plus;
use crate::notation::{expression, is_epsilon};

/// A line with more letters than this outside the alphabet is prose.
const MOST_FOREIGN_LETTERS: usize = 3;
pub(super) const OPERATORS: [char; 5] = ['*', '|', '+', '∪', '\\'];
/// Every run of a line's words is tried, so only short texts are searched.
const MOST_WORDS: usize = 40;
const MOST_LINES: usize = 40;

/// Beside an expression these always join it to more of the answer, as in “followed by 0”.
const OPERATOR_WORDS: [&str; 7] = ["plus", "union", "followed", "concatenated", "intersected", "minus", "except"];
/// These do so only if an operand comes next.
const JOINING_WORDS: [&str; 7] = ["or", "and", "but", "then", "by", "with", "without"];
/// These change the language of the expression beside them.
const CHANGING_WORDS: [&str; 5] = ["complement", "reverse", "reversed", "repeated", "starred"];
/// After an expression these begin its explanation.
const EXPLAINING_WORDS: [&str; 5] = ["since", "because", "as", "where", "here"];

/// The expression that a text gives as its answer.
#[derive(Debug, PartialEq)]
pub(super) struct Found {
    pub(super) expression: String,
    /// What was passed over, though it may belong to the answer.
    pub(super) left_out: Vec<String>,
}

impl Found {
    fn alone(expression: impl Into<String>) -> Self {
        Self { expression: expression.into(), left_out: Vec::new() }
    }
}

#[derive(Debug, PartialEq)]
pub(super) enum NotFound {
    Nothing,
    /// This line has several expressions, or words that are part of the answer. Any verdict on it could be wrong.
    Unclear(String),
}

/// Whether the word numbers a question, as `Q2`, `1.`, `b)` or `(c)` do, and cannot begin an expression.
fn is_numbering(word: &str, alphabet: &Alphabet) -> bool {
    let bare = word.trim_start_matches('(').trim_end_matches(['.', ')']);
    if bare.is_empty() || bare.len() > 5 || !bare.chars().all(|c| c.is_ascii_alphanumeric()) {
        return false;
    }
    let is_small_number = bare.len() <= 2 && bare.chars().all(|c| matches!(c, '1'..='9'));
    let begins_foreign = alphabet.len() > 0 && bare.starts_with(|c| is_foreign(c, alphabet));
    let closes_nothing = word.contains(')') && !word.starts_with('(');
    closes_nothing
        || (is_small_number && word.strip_suffix('.') == Some(bare))
        || (begins_foreign && (bare.contains(|c: char| c.is_ascii_digit()) || (bare.len() == 1 && bare != word)))
}

/// The line without a heading such as `Answer:`, `Q2:` or `1.` before it.
fn without_heading<'a>(line: &'a str, alphabet: &Alphabet) -> &'a str {
    let is_heading = |(heading, rest): &(&str, &str)| {
        let has_foreign_letter = alphabet.len() > 0 && heading.contains(|c| is_foreign(c, alphabet));
        heading.chars().all(|c| c.is_alphanumeric() || c == ' ')
            && ((heading.len() > 1 && rest.starts_with(' ')) || (has_foreign_letter && alphabet.find(":").is_none()))
    };
    let is_bullet = |word: &str| matches!(word, "-" | "•") && alphabet.len() > 0 && alphabet.find(word).is_none();
    let after_words = line.split_once(':').filter(is_heading);
    let after_number = || line.split_once(' ').filter(|(first, _)| is_numbering(first, alphabet) || is_bullet(first));
    after_words.or_else(after_number).map_or(line, |(_, rest)| rest.trim())
}

/// Whether this is a letter that no symbol has.
fn is_foreign(c: char, alphabet: &Alphabet) -> bool {
    c.is_alphabetic() && !alphabet.texts().any(|symbol| symbol.contains(c))
}

/// Whether the line has many letters that are no symbols. With no alphabet to tell by, words must show it.
fn is_prose(line: &str, alphabet: &Alphabet) -> bool {
    let words = line.split(|c: char| !c.is_alphabetic()).filter(|word| !is_epsilon(word));
    let foreign: hashbrown::HashSet<char> = words.flat_map(str::chars).filter(|&c| is_foreign(c, alphabet)).collect();
    let has_operator = line.contains(OPERATORS);
    foreign.len() > MOST_FOREIGN_LETTERS && !has_operator && (alphabet.len() > 0 || line.contains(' '))
}

/// The one line that is not prose, whatever symbols it has.
fn lone_line<'a>(lines: &[&'a str], alphabet: &Alphabet) -> Option<&'a str> {
    let lines = lines.iter().copied().filter(|line| !line.contains("->") && !line.contains('→'));
    let is_said_of_it = |line: &&str| line.contains(": ") && !line.contains(['*', '|', '+', '(']);
    let mut lines: Vec<&str> = lines.filter(|line| !is_prose(without_heading(line, alphabet), alphabet)).collect();
    if lines.len() > 1 {
        lines.retain(|line| !is_said_of_it(line));
    }
    match lines[..] {
        [only] => Some(without_heading(only, alphabet)),
        _ => None,
    }
}

/// The text without a final stop or quotation marks, or with other dots as concatenation, if it is then an
/// expression over the alphabet.
fn fitting(text: &str, alphabet: &Alphabet) -> Option<String> {
    let fits = |text: &String| {
        let mut readings =
            [Plus::Repetition, Plus::Union].into_iter().flat_map(|plus| expression::read(text, plus, alphabet));
        !text.is_empty() && readings.any(|read| read.symbols.iter().all(|symbol| alphabet.find(symbol).is_some()))
    };
    let without_stop = text.trim_end_matches(['.', ';', ',']);
    let unquoted = without_stop.trim_matches(['"', '“', '”']);
    [text, without_stop, &without_stop.replace('.', "·"), unquoted].map(str::to_owned).into_iter().find(fits)
}

/// The runs of words that are an expression with an operator, where the rest has words of prose.
fn expressions_among(words: &[&str], alphabet: &Alphabet) -> Vec<(Range<usize>, String)> {
    let is_word = |word: &&str| word.chars().filter(|&c| is_foreign(c, alphabet)).count() > 1;
    let may_be_dropped = |rest: &[&str]| rest.is_empty() || rest.iter().any(is_word);
    let runs = (0..words.len()).flat_map(|first| (first + 1..=words.len()).map(move |end| first..end));
    runs.filter(|run| may_be_dropped(&words[..run.start]) && may_be_dropped(&words[run.end..]))
        .filter_map(|run| Some((run.clone(), fitting(&words[run].join(" "), alphabet)?)))
        .filter(|(_, text)| text.contains(OPERATORS))
        .collect()
}

fn in_small_letters(word: &str) -> String {
    word.trim_end_matches(['.', ',', ';', ':']).to_lowercase()
}

/// Whether the words on one side of an expression, the nearest first, go on with it.
fn continues<'a>(side: impl Iterator<Item = &'a str>, alphabet: &Alphabet) -> bool {
    let words: Vec<String> = side.map(in_small_letters).filter(|word| word != "the").collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let is_operand = |word: &&str| *word == "empty" || fitting(word, alphabet).is_some();
    let joining = words.iter().take_while(|word| JOINING_WORDS.contains(word)).count();
    match words[joining..] {
        [] => false,
        [nearest, ..] if OPERATOR_WORDS.contains(&nearest) || CHANGING_WORDS.contains(&nearest) => true,
        ["of", next, ..] => CHANGING_WORDS.contains(&next),
        [nearest, ..] if joining == 0 => nearest.starts_with(['|', '+', '∪', '∩']),
        _ if words[0] == "or" => words.iter().any(is_operand),
        // In “and a DFA” it is the article.
        ["a", next, ..] => is_operand(&next),
        [nearest, ..] => is_operand(&nearest),
    }
}

/// The expression in a line of prose: its only one, or else the first, if the rest explains that.
fn within_sentence(line: &str, alphabet: &Alphabet) -> Result<Found, NotFound> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let found = if words.len() > MOST_WORDS { Vec::new() } else { expressions_among(&words, alphabet) };
    let is_explained = |run: &Range<usize>| {
        let is_first = found.iter().all(|(other, _)| other.end > run.start);
        let explains =
            |next: &&str| next.starts_with(['(', '#', '/']) || EXPLAINING_WORDS.contains(&&*in_small_letters(next));
        let is_set_off = run.start == 0 && words[run.end - 1].ends_with([',', ';', '.']);
        is_first && (is_set_off || words.get(run.end).is_some_and(explains))
    };
    let best = found.iter().max_by_key(|(run, text)| (is_explained(run), text.len()));
    let (run, expression) = best.ok_or(NotFound::Nothing)?;
    let has_rival = found.iter().any(|(other, _)| other.end <= run.start || run.end <= other.start);
    let (before, after) = (&words[..run.start], &words[run.end..]);
    let is_continued = continues(before.iter().rev().copied(), alphabet)
        || before.last() == Some(&"not")
        || continues(after.iter().copied(), alphabet)
        || (words[run.end - 1] == "+" && !after.is_empty());
    if is_continued || (has_rival && !is_explained(run)) {
        return Err(NotFound::Unclear(line.to_owned()));
    }
    let left_out = [before, after].iter().filter(|side| !side.is_empty()).map(|side| side.join(" ")).collect();
    Ok(Found { expression: expression.clone(), left_out })
}

/// The headings and other lines around an expression that may be a part of the answer, or another one.
fn doubtful_parts(text: &str, expression: &str, alphabet: &Alphabet) -> Vec<String> {
    let mut parts = Vec::new();
    for line in text.lines().map(str::trim) {
        let heading = line.split_once(':').map_or("", |(heading, _)| heading);
        let rest = without_heading(line, alphabet);
        // A broken expression has its lines between spaces.
        let is_own = format!(" {expression} ").contains(&format!(" {rest} "))
            || fitting(rest, alphabet).as_deref() == Some(expression);
        if continues(heading.split_whitespace().rev(), alphabet) {
            parts.push(if is_own { heading } else { line }.to_owned());
        } else if !is_own
            && (line.contains(OPERATORS)
                || fitting(line, alphabet).is_some()
                || continues(line.split_whitespace(), alphabet))
        {
            parts.push(line.to_owned());
        }
    }
    parts
}

/// The lines, with those joined that an expression was broken over at an operator.
fn unbroken(lines: &[&str], alphabet: &Alphabet) -> Vec<String> {
    let goes_on = |line: &&str, next: &&str| {
        line.ends_with(['|', '∪', '·']) || line.ends_with(" +") || next.starts_with(['|', '∪', '·', '+'])
    };
    let joined = |group: &[&str]| match group.join(" ") {
        whole if fitting(without_heading(&whole, alphabet), alphabet).is_some() => vec![whole],
        _ => group.iter().map(|&line| line.to_owned()).collect(),
    };
    lines.chunk_by(goes_on).flat_map(joined).collect()
}

/// The one expression in the text. `alphabet` is the reference's, or empty if this is the reference.
pub(super) fn expression_in(text: &str, alphabet: &Alphabet) -> Result<Found, NotFound> {
    let is_remark = |line: &str| ["# ", "//", "% ", "```"].iter().any(|mark| line.starts_with(mark));
    let may_be_answer = |line: &&str| !line.is_empty() && !is_remark(line) && !line.ends_with(':');
    let lines: Vec<&str> = text.lines().map(str::trim).filter(may_be_answer).collect();
    let lone = lone_line(&lines, alphabet);
    if alphabet.len() == 0 || lines.len() > MOST_LINES {
        return lone.map(Found::alone).ok_or(NotFound::Nothing);
    }
    let lines = unbroken(&lines, alphabet);
    let as_expression = |line: &String| fitting(without_heading(line, alphabet), alphabet);

    // A line such as “Example: 011” fits too, so a line with an operator counts first.
    let whole: Vec<String> = lines.iter().filter_map(as_expression).collect();
    if whole.iter().any(|line| line.contains(OPERATORS)) {
        let expression = only(whole.into_iter().filter(|line| line.contains(OPERATORS))).ok_or(NotFound::Nothing)?;
        return Ok(Found { left_out: doubtful_parts(text, &expression, alphabet), expression });
    }
    let sentences = lines.iter().map(|line| within_sentence(without_heading(line, alphabet), alphabet));
    let mut sentences = sentences.filter(|found| *found != Err(NotFound::Nothing));
    match (sentences.next(), sentences.next()) {
        (Some(found), None) => found,
        _ => {
            let lone = lone.map(|line| fitting(line, alphabet).unwrap_or(line.to_owned()));
            lone.or_else(|| only(whole.into_iter())).map(Found::alone).ok_or(NotFound::Nothing)
        }
    }
}

/// The line without a comment in brackets at its end, such as `(any number of a)`.
fn without_aside<'a>(line: &'a str, alphabet: &Alphabet) -> &'a str {
    let is_word = |word: &str| word.chars().filter(|&c| c.is_lowercase() && is_foreign(c, alphabet)).count() > 1;
    let Some((rule, aside)) = line.trim_end().strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")) else {
        return line;
    };
    let is_comment = aside.split(' ').any(is_word) && !continues(aside.split(' '), alphabet);
    if is_comment && alphabet.len() > 0 && alphabet.find("(").is_none() { rule } else { line }
}

/// A grammar without its comments in brackets and its lines such as `S => aS => ab`, and those. `None` if it has none.
pub(super) fn bare_grammar(text: &str, alphabet: &Alphabet) -> Option<(String, Vec<String>)> {
    let is_derivation = |line: &str| line.matches("=>").count() + line.matches(['⇒', '⟹']).count() > 1;
    let mut grammar = String::new();
    let mut left_out = Vec::new();
    for line in text.lines() {
        let kept = if is_derivation(line) { "" } else { without_aside(line, alphabet) };
        grammar += kept;
        grammar.push('\n');
        if kept != line {
            left_out.push(line[kept.len()..].trim().to_owned());
        }
    }
    (!left_out.is_empty()).then_some((grammar, left_out))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::Symbols;

    fn search(text: &str) -> Result<Found, NotFound> {
        expression_in(text, &Alphabet::new(["0", "1"], Symbols::Characters))
    }

    #[test]
    fn the_expression_is_found_among_what_else_a_student_writes() {
        let found = |text| search(text).ok().map(|found| found.expression);
        for text in [
            "(0|1)*11\nHere (0|1)* matches any prefix.",
            "Ada\n12345678\nQ2\n(0|1)*11\nExample: 011",
            "The answer is (0|1)*11.",
            "(0|1)*11 # ends in 11",
            "(0|1)*11  (ends in 11)",
            "2) (0|1)*11;",
            "Q2. (0|1)*11",
            "Answer:(0|1)*11",
            "A: (0|1)*11",
            "- (0|1)*11",
            "The strings that end in 11 are given by (0|1)*11.",
            "(0|1)*11 and it accepts 011",
            "(0|1)*11, not sure though",
            "The answer is (0|1)*11 Because (0|1)* matches any prefix.",
            "The regex is (0|1)*11. Here (0|1)* matches anything.",
            "“(0|1)*11”",
            "(0|1)*11 since (0|1)* is any string",
            "Q2 (0|1)*11",
            "(b) (0|1)*11",
            "b) (0|1)*11",
            "Answer: (0|1)*11, since (0|1)*11(0|1)* would allow more after it",
            "(0|1)*11 and that is all",
        ] {
            assert_eq!(found(text).as_deref(), Some("(0|1)*11"), "{text}");
        }
        assert_eq!(found("(0+1)*.1.1").as_deref(), Some("(0+1)*·1·1"));
        assert_eq!(found("Ada\n011").as_deref(), Some("011"));
        // A foreign symbol is a mistake to be shown, and of two answers neither is chosen.
        assert_eq!(found("(0|1)* 2").as_deref(), Some("(0|1)* 2"));
        assert_eq!(found("0*\n1*"), None);
        assert_eq!(found("S -> 0S | 1"), None);
        assert_eq!(found("c (0|1)*").as_deref(), Some("c (0|1)*"));
        assert_eq!(found("(1) (0|1)*").as_deref(), Some("(1) (0|1)*"));
    }

    #[test]
    fn an_expression_may_be_broken_over_lines() {
        assert_eq!(search("Q1: 0*11 |\n1*11 |\n0"), Ok(Found::alone("0*11 | 1*11 | 0")));
        assert_eq!(search("(0|1)*11\n+ 0"), Ok(Found::alone("(0|1)*11 + 0")));
    }

    #[test]
    fn an_answer_that_is_partly_in_words_gets_no_verdict() {
        for text in [
            "(0|1)*11 | empty word",
            "(0|1)*11 + empty string",
            "(0|1)*11 union 00",
            "(0|1)*11 followed by 0",
            "0 followed by (0|1)*11",
            "(0|1)*11, or the empty word",
            "The complement of (0|1)*11",
            "My answer is 0*11 and not (0|1)*11",
            "(0|1)*11 or maybe (0|1)*1",
        ] {
            assert_eq!(search(text), Err(NotFound::Unclear(text.into())));
        }
    }

    #[test]
    fn what_may_belong_to_the_answer_is_named() {
        assert_eq!(search("It is 0*1 for all words").unwrap().left_out, ["It is", "for all words"]);
        assert_eq!(search("Ada\n(0|1)*\n11\nor the empty word").unwrap().left_out, ["11", "or the empty word"]);
        assert_eq!(search("The complement of:\n0*1\nExample: 01").unwrap().left_out, ["The complement of:"]);
        assert_eq!(
            search("0 followed by: 0*1\nActually it is 0*").unwrap().left_out,
            ["0 followed by", "Actually it is 0*"]
        );
    }
}
