//! Which question a file answers, going by its name.

use super::{Problem, clutter, only};
use crate::notation::composed;

/// The number after one of these is a question's.
const QUESTION_WORDS: &str = "q qn qu question ex exercise exo p prob problem task part no nr aufgabe aufg oppgave opgave \
    ejercicio esercizio exercice questao zadanie";
/// The number after one of these is not.
const SHEET_WORDS: &str = "hw homework sheet assignment assign lab week ps pset set tutorial blatt td v version try \
    attempt copy";
/// These say nothing about whose file it is, or which question it answers.
const GENERAL_WORDS: &str = "answer answers solution solutions submission submissions final new old draft fixed dfa nfa \
    regex grammar automaton machine untitled";
/// A larger number is a year or a student's.
const LARGEST_QUESTION: u64 = 99;

fn is_among(word: &str, words: &str) -> bool {
    words.split_whitespace().any(|known| known == word)
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Token {
    /// In small letters.
    Word(String),
    Number(u64),
}

/// The runs of letters and of digits in a name: `HW3_q01` has hw, 3, q, 1.
fn tokens(name: &str) -> Vec<Token> {
    let letters: Vec<char> = composed(name).to_lowercase().chars().collect();
    let class = |c: &char| (c.is_ascii_digit(), c.is_alphanumeric());
    let runs = letters.chunk_by(|a, b| class(a) == class(b)).filter(|run| run[0].is_alphanumeric());
    runs.map(String::from_iter).map(|run| run.parse().map_or(Token::Word(run), Token::Number)).collect()
}

/// Whether the name, such as `hw3`, `Q2` or `solutions`, could be anybody's.
pub(super) fn is_impersonal(name: &str) -> bool {
    let words =
        tokens(name).into_iter().filter_map(|token| if let Token::Word(word) = token { Some(word) } else { None });
    let words: Vec<String> = words.collect();
    // `p1` and `v2` may be students.
    let is_general = |word: &String| {
        let is_known = [QUESTION_WORDS, SHEET_WORDS, GENERAL_WORDS].iter().any(|known| is_among(word, known));
        is_known && (word.len() > 1 || word == "q")
    };
    !words.is_empty() && words.iter().all(is_general)
}

/// Whether the name has words, none of which announces a question.
fn has_other_word(name: &str) -> bool {
    let tokens = tokens(name);
    let mut words = tokens.iter().filter_map(|token| if let Token::Word(word) = token { Some(word) } else { None });
    words.clone().next().is_some() && !words.any(|word| is_among(word, QUESTION_WORDS))
}

/// The `2b` of `q2b`.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Label {
    number: u64,
    part: Option<String>,
}

/// The numbers in a name that could be its question's. One that follows a word such as `q` rules out the others.
fn labels(tokens: &[Token]) -> Vec<Label> {
    let word_at = |place: Option<usize>| match place.and_then(|place| tokens.get(place)) {
        Some(Token::Word(word)) => word.as_str(),
        _ => "",
    };
    let mut announced = Vec::new();
    let mut others = Vec::new();
    for (place, token) in tokens.iter().enumerate() {
        let &Token::Number(number @ ..=LARGEST_QUESTION) = token else { continue };
        let before = word_at(place.checked_sub(1));
        let after = word_at(Some(place + 1));
        let is_part = matches!(after.as_bytes(), [b'a'..=b'h']);
        let label = Label { number, part: is_part.then(|| after.to_owned()) };
        if is_among(before, QUESTION_WORDS) {
            announced.push(label);
        } else if !is_among(before, SHEET_WORDS) {
            others.push(label);
        }
    }
    if announced.is_empty() { others } else { announced }
}

fn contains(whole: &[Token], part: &[Token]) -> bool {
    let has_word = part.iter().any(|token| matches!(token, Token::Word(_)));
    has_word && whole.windows(part.len()).any(|window| window == part)
}

/// The name without the ` (2)` that a browser gives a second download.
fn without_copy_number(stem: &str) -> &str {
    match stem.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')) {
        Some((name, number)) if number.parse::<u8>().is_ok() && !name.trim().is_empty() => name.trim_end(),
        _ => stem,
    }
}

/// How well a file's name fits a question, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// `Q1` or `q_01` for `q1`. Anything less is a guess.
    SameName,
    /// `hw3_q1`.
    HoldsName,
    /// `1` or `Exercise 1`.
    SameNumber,
    /// `even` for `q1-even`.
    PartOfName,
    /// The sheet has no other question, and the name gives no other number.
    OnlyQuestion,
}

/// Finds the questions of one sheet by the names of files.
pub(super) struct Matcher {
    /// The tokens of each question's name.
    names: Vec<Vec<Token>>,
}

impl Matcher {
    pub(super) fn new(problems: &[Problem]) -> Self {
        Self { names: problems.iter().map(|problem| tokens(&problem.name)).collect() }
    }

    /// The question that passes the test, if just one does.
    fn only(&self, test: impl Fn(&[Token]) -> bool) -> Option<usize> {
        only((0..self.names.len()).filter(|&place| test(&self.names[place])))
    }

    fn by_stem(&self, stem: &str) -> Option<(usize, Fit)> {
        if let Some(place) = self.only(|name| name == tokens(stem)) {
            return Some((place, Fit::SameName));
        }
        let own = tokens(without_copy_number(stem));
        // `hw3_q1b` holds both `q1` and `q1b`, and means the longer.
        let is_outdone = |name: &[Token]| {
            self.names
                .iter()
                .any(|longer| longer.len() > name.len() && contains(longer, name) && contains(&own, longer))
        };
        let own_labels = labels(&own);
        // In `3.1` the last number is the question's, as it is in a reference named so.
        let has_own_number = |name: &[Token]| labels(name).last().is_some_and(|label| own_labels.contains(label));
        let found = [
            (self.only(|name| contains(&own, name) && !is_outdone(name)), Fit::HoldsName),
            (self.only(has_own_number), Fit::SameNumber),
            (self.only(|name| contains(name, &own) && !is_impersonal(stem)), Fit::PartOfName),
        ];
        found.into_iter().find_map(|(place, fit)| Some((place?, fit)))
    }

    /// The question's place on the sheet. `names` are the file's folders and then its own name, which counts first.
    pub(super) fn find(&self, names: &[String]) -> Option<(usize, Fit)> {
        let mut stems = names.iter().rev().map(|name| clutter::split_extension(name).0);
        let own = stems.next().unwrap_or_default();
        // A folder such as `hw3` or `3` may be the sheet's, so only a question's own name counts there.
        let by_folder = || stems.find_map(|stem| self.by_stem(stem).filter(|(_, fit)| *fit <= Fit::HoldsName));
        let as_only = || match &self.names[..] {
            [only] if labels(only).is_empty() || labels(&tokens(without_copy_number(own))).is_empty() => {
                Some((0, Fit::OnlyQuestion))
            }
            _ => None,
        };
        let by_own_name = self.by_stem(own);
        // The 1 of `q2/answer1` says less than its folder does, unlike that of `q2/ex1`.
        if matches!(by_own_name, Some((_, Fit::SameNumber)))
            && has_other_word(own)
            && let Some((place, Fit::SameName)) = names.iter().rev().nth(1).and_then(|folder| self.by_stem(folder))
        {
            return Some((place, Fit::HoldsName));
        }
        by_own_name.or_else(by_folder).or_else(as_only)
    }

    pub(super) fn is_a_name(&self, text: &str) -> bool {
        self.names.contains(&tokens(text))
    }

    /// Whether the piece of a file's name is all or part of a question's.
    pub(super) fn is_in_a_name(&self, piece: &str) -> bool {
        let own = tokens(piece);
        self.names.iter().any(|name| contains(name, &own))
    }
}

/// What a file's path says of its age, the newest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Age {
    Final,
    /// `q1 (2)` or `q1_v2`.
    LaterCopy,
    Unsaid,
    Old,
}

impl Age {
    /// `names` are the file's folders and its own name, as its student gave them.
    pub(super) fn of(names: &[String]) -> Self {
        let says = |known: &str| {
            let mut all = names.iter().flat_map(|name| tokens(name));
            all.any(|token| matches!(token, Token::Word(word) if is_among(&word, known)))
        };
        let stem = names.last().map_or("", |name| clutter::split_extension(name).0);
        let is_later_version =
            |pair: &[Token]| matches!(pair, [Token::Word(word), Token::Number(2..)] if is_among(word, "v version"));
        if says("old draft backup") {
            Self::Old
        } else if says("final new fixed corrected revised latest") {
            Self::Final
        } else if without_copy_number(stem) != stem || tokens(stem).windows(2).any(is_later_version) {
            Self::LaterCopy
        } else {
            Self::Unsaid
        }
    }
}
