//! A sheet's `marking.txt`: a line for each question, with its points and what an answer must be.

use super::{Problem, Requirement};
use crate::format::Fault;
use crate::text::{cited, listed};

pub(super) const FILE_NAME: &str = "marking.txt";
/// The requirement that asks for nothing.
const ANY: &str = "any";
/// Words that only make a line read better.
const FILLERS: [&str; 9] = ["point", "points", "pt", "pts", "mark", "marks", "a", "an", "and"];

/// In hundredths, so that sums are exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Points(u64);

impl Points {
    pub(super) const ONE: Self = Self(100);
    pub(crate) const MOST: f64 = 10_000.0;

    pub(crate) fn new(points: f64) -> Option<Self> {
        (0.0..=Self::MOST).contains(&points).then(|| Self((points * 100.0).round() as u64))
    }

    pub(crate) fn value(self) -> f64 {
        self.0 as f64 / 100.0
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        Self(all.map(|points| points.0).sum())
    }
}

impl std::fmt::Display for Points {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.value().fmt(f)
    }
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | ':' | '=' | '"' | '(' | ')')
}

/// The place of the question that the line begins with, and the rest of the line. The line is in small letters.
fn leading_problem<'a>(line: &'a str, problems: &[Problem]) -> Option<(usize, &'a str)> {
    let after_name = |(place, problem): (usize, &Problem)| {
        let mut rest = line.strip_prefix(problem.name.to_lowercase().trim_start_matches(is_separator))?;
        if let Some(extension) = rest.strip_prefix('.').filter(|after| after.starts_with(char::is_alphabetic)) {
            rest = extension.trim_start_matches(char::is_alphabetic);
        }
        rest.chars().next().is_none_or(is_separator).then_some((place, rest))
    };
    problems.iter().enumerate().filter_map(after_name).min_by_key(|(_, rest)| rest.len())
}

/// The text with a point in place of the comma of `1,5`.
fn with_decimal_points(text: &str) -> String {
    let mut pieces = text.split(',');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |before, piece| {
        let is_decimal = before.ends_with(char::is_numeric) && piece.starts_with(char::is_numeric);
        before + if is_decimal { "." } else { "," } + piece
    })
}

/// Applies what a line says after its question's name.
fn apply_words(text: &str, problem: &mut Problem) -> Result<(), String> {
    let mut points = None;
    let mut requirements = None;
    for word in with_decimal_points(text).split(is_separator).filter(|word| !word.is_empty()) {
        let number = word.trim_end_matches(char::is_alphabetic);
        if let Some(&(requirement, _)) = Requirement::ALL.iter().find(|known| known.1 == word) {
            requirements.get_or_insert_with(Vec::new).push(requirement);
        } else if word == ANY {
            requirements = Some(Vec::new());
        } else if let Ok(value) = number.parse() {
            let given = Points::new(value).ok_or(format!("points go from 0 to {}", Points::MOST))?;
            if points.replace(given).is_some() {
                return Err("there are two numbers here, and a question has one number of points".into());
            }
        } else if !FILLERS.contains(&word) {
            let known = Requirement::ALL.map(|known| known.1).join(", ");
            return Err(format!("{} is neither a number of points nor one of {known} and {ANY}", cited(word)));
        }
    }
    if let Some(requirements) = requirements {
        if requirements.iter().any(|other| other.form().0 != requirements[0].form().0) {
            return Err("no answer can meet all of these requirements".into());
        }
        problem.requirements = requirements;
    }
    problem.points = points.unwrap_or(problem.points);
    Ok(())
}

pub(crate) fn apply(text: &str, problems: &mut [Problem]) -> Result<(), Fault> {
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.to_lowercase();
        let line = line.trim_start_matches(is_separator);
        let without_comment = |text| str::split(text, '#').next().unwrap_or_default();
        if let Some((place, rest)) = leading_problem(line, problems) {
            apply_words(without_comment(rest), &mut problems[place]).map_err(|cause| Fault::on_line(number, cause))?;
            continue;
        }
        let is_header = line.starts_with("question") && !line.contains(char::is_numeric);
        if !is_header && !without_comment(line).is_empty() {
            let names = listed(problems.iter().map(|problem| problem.name.clone()), 12);
            let cause = format!("{} begins with none of the questions, which are {names}", cited(line));
            return Err(Fault::on_line(number, cause));
        }
    }
    Ok(())
}

fn line_for(problem: &Problem) -> String {
    let names: Vec<&str> = problem.requirements.iter().map(|requirement| requirement.name()).collect();
    let requirements = if names.is_empty() { ANY.into() } else { names.join(" ") };
    format!("{}, {}, {requirements}", problem.name, problem.points)
}

/// The text that [`apply`] reads back. It keeps the comments of the `former` text, and the order of its lines.
pub(crate) fn text(problems: &[Problem], former: Option<&str>) -> String {
    let mut lines = Vec::new();
    let mut is_written = vec![false; problems.len()];
    for line in former.unwrap_or("# question, points, what an answer must be").lines() {
        let small = line.to_lowercase();
        let Some((place, rest)) = leading_problem(small.trim_start_matches(is_separator), problems) else {
            lines.push(line.to_owned());
            continue;
        };
        is_written[place] = true;
        // A question's name may have a `#` too.
        let comment = line.rmatch_indices('#').take(rest.matches('#').count()).last();
        lines.push(
            line_for(&problems[place]) + &comment.map_or(String::new(), |(start, _)| format!("  {}", &line[start..])),
        );
    }
    lines.extend(
        problems.iter().zip(is_written).filter(|(_, is_written)| !is_written).map(|(problem, _)| line_for(problem)),
    );
    lines.join("\n") + "\n"
}
