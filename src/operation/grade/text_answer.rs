//! Finding the answer in a text file, among a student's name, headings and explanations.

use super::only;
use crate::automaton::Alphabet;
use crate::automaton::regex::Plus;
use crate::notation::{expression, is_epsilon};

/// A line with more letters than this outside the alphabet is prose.
const MOST_FOREIGN_LETTERS: usize = 3;
const OPERATORS: [char; 5] = ['*', '|', '+', '∪', '\\'];
/// Every run of a line's words is tried, so only short texts are searched.
const MOST_WORDS: usize = 40;
const MOST_LINES: usize = 40;

/// The line without a heading such as `Answer:`, `Q2:` or `1.` before it.
fn without_heading(line: &str) -> &str {
    let is_words = |text: &str| text.len() > 1 && text.chars().all(|c| c.is_alphanumeric() || c == ' ');
    let is_number = |text: &str| matches!(text.len(), 1 | 2) && text.chars().all(|c| matches!(c, '1'..='9'));
    let after_words = line.split_once(": ").filter(|(heading, _)| is_words(heading));
    let after_number = || [". ", ") "].iter().filter_map(|sign| line.split_once(sign)).find(|split| is_number(split.0));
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
    let mut lines: Vec<&str> = lines.filter(|line| !is_prose(without_heading(line), alphabet)).collect();
    if lines.len() > 1 {
        lines.retain(|line| !is_said_of_it(line));
    }
    match lines[..] {
        [only] => Some(without_heading(only)),
        _ => None,
    }
}

/// The text without a final stop, and with other dots as concatenation, if it is then an expression over the alphabet.
fn fitting(text: &str, alphabet: &Alphabet) -> Option<String> {
    let fits = |text: &String| {
        let mut readings =
            [Plus::Repetition, Plus::Union].into_iter().flat_map(|plus| expression::read(text, plus, alphabet));
        !text.is_empty() && readings.any(|read| read.symbols.iter().all(|symbol| alphabet.find(symbol).is_some()))
    };
    let without_stop = text.trim_end_matches(['.', ';', ',']);
    [text.to_owned(), without_stop.to_owned(), without_stop.replace('.', "·")].into_iter().find(fits)
}

/// The longest run of the line's words that is an expression with an operator, if the rest has words of prose.
fn within_sentence(line: &str, alphabet: &Alphabet) -> Option<String> {
    let words: Vec<&str> = line.split_whitespace().collect();
    if words.len() > MOST_WORDS {
        return None;
    }
    let is_word = |word: &&str| word.chars().filter(|&c| is_foreign(c, alphabet)).count() > 1;
    let may_be_dropped = |rest: &[&str]| rest.is_empty() || rest.iter().any(is_word);
    let runs = (0..words.len()).flat_map(|first| (first + 1..=words.len()).map(move |end| (first, end)));
    runs.filter(|&(first, end)| may_be_dropped(&words[..first]) && may_be_dropped(&words[end..]))
        .filter_map(|(first, end)| fitting(&words[first..end].join(" "), alphabet))
        .filter(|text| text.contains(OPERATORS))
        .max_by_key(String::len)
}

/// The one expression in the text. `alphabet` is the reference's, or empty if this is the reference.
pub(super) fn expression_in(text: &str, alphabet: &Alphabet) -> Option<String> {
    let is_remark = |line: &str| ["# ", "//", "% ", "```"].iter().any(|mark| line.starts_with(mark));
    let may_be_answer = |line: &&str| !line.is_empty() && !is_remark(line) && !line.ends_with(':');
    let lines: Vec<&str> = text.lines().map(str::trim).filter(may_be_answer).collect();
    let lone = lone_line(&lines, alphabet);
    if alphabet.len() == 0 || lines.len() > MOST_LINES {
        return lone.map(str::to_owned);
    }
    // A line such as “Example: 011” fits too, so a line with an operator counts first.
    let whole: Vec<String> = lines.iter().filter_map(|line| fitting(without_heading(line), alphabet)).collect();
    let with_operator: Vec<String> = whole.iter().filter(|line| line.contains(OPERATORS)).cloned().collect();
    if !with_operator.is_empty() {
        return only(with_operator.into_iter());
    }
    only(lines.iter().filter_map(|line| within_sentence(without_heading(line), alphabet)))
        .or_else(|| lone.map(|line| fitting(line, alphabet).unwrap_or(line.to_owned())))
        .or_else(|| only(whole.into_iter()))
}

/// The text without lines such as `S => aS => ab`, if it has any.
pub(super) fn without_derivations(text: &str) -> Option<String> {
    let is_derivation = |line: &str| line.matches("=>").count() + line.matches(['⇒', '⟹']).count() > 1;
    let kept = text.lines().map(|line| if is_derivation(line) { "" } else { line });
    text.lines().any(is_derivation).then(|| kept.collect::<Vec<_>>().join("\n"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::Symbols;

    #[test]
    fn the_expression_is_found_among_what_else_a_student_writes() {
        let found = |text| expression_in(text, &Alphabet::new(["0", "1"], Symbols::Characters));
        for text in [
            "(0|1)*11\nHere (0|1)* matches any prefix.",
            "Ada\n12345678\nQ2\n(0|1)*11\nExample: 011",
            "The answer is (0|1)*11.",
            "(0|1)*11 # ends in 11",
            "(0|1)*11  (ends in 11)",
            "2) (0|1)*11;",
        ] {
            assert_eq!(found(text).as_deref(), Some("(0|1)*11"), "{text}");
        }
        assert_eq!(found("(0+1)*.1.1").as_deref(), Some("(0+1)*·1·1"));
        assert_eq!(found("Ada\n011").as_deref(), Some("011"));
        // A foreign symbol is a mistake to be shown, and of two answers neither is chosen.
        assert_eq!(found("(0|1)* 2").as_deref(), Some("(0|1)* 2"));
        assert_eq!(found("0*\n1*"), None);
        assert_eq!(found("S -> 0S | 1"), None);
    }
}
