//! A class's marks, and the table of them.

use super::clutter::{FILE_COLUMNS, STUDENT_COLUMNS};
use super::mark::Shape;
use super::{Mark, Points, Problem, Sheet};
use crate::figure::grid::Grid;
use crate::figure::report::Report;
use crate::text::{counted, grouped, printable};

/// One student on a sheet, or one file against a lone reference.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) name: String,
    /// A path without the class's own folder.
    pub(crate) short_name: String,
    /// For each question.
    pub(crate) marks: Vec<Mark>,
    /// What concerns no single question, a sentence each.
    pub(crate) remarks: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Marks {
    pub(crate) sheet: Sheet,
    pub(crate) rows: Vec<Row>,
    /// About files that were left out, a sentence each.
    pub(crate) notices: Vec<String>,
}

impl Marks {
    /// Whether the rows are students, and not files.
    pub(crate) fn is_by_student(&self) -> bool {
        self.sheet.folder.is_some()
    }

    pub(crate) fn total(&self, row: &Row) -> Points {
        let earned = row.marks.iter().zip(&self.sheet.problems).filter(|(mark, _)| mark.is_right());
        earned.map(|(_, problem)| problem.points).sum()
    }

    fn all(&self) -> impl Iterator<Item = &Mark> {
        self.rows.iter().flat_map(|row| &row.marks)
    }

    pub(crate) fn are_all_right(&self) -> bool {
        self.all().all(Mark::is_right)
    }

    /// `3 of 5 right`, or `2 students, 3 of 8 answers right`.
    pub(crate) fn summary(&self) -> String {
        let right = grouped(self.all().filter(|mark| mark.is_right()).count());
        let count = self.all().count();
        if self.is_by_student() {
            format!("{}, {right} of {} right", counted(self.rows.len(), "student"), counted(count, "answer"))
        } else {
            format!("{right} of {} right", grouped(count))
        }
    }

    pub(crate) fn header(&self) -> Vec<String> {
        let mut header: Vec<String> = FILE_COLUMNS.map(String::from).into();
        if self.is_by_student() {
            header = STUDENT_COLUMNS.map(String::from).into();
            header.splice(1..1, self.sheet.problems.iter().map(|problem| printable(&problem.name)));
        }
        header
    }

    fn file_cells(&self, row: &Row) -> Vec<String> {
        let mark = &row.marks[0];
        let word = |word: &Option<String>| match word.as_deref() {
            Some("") => self.sheet.problems[0].reference.alphabet.empty.letter().to_owned(),
            word => word.unwrap_or_default().to_owned(),
        };
        let (kind, states) = match mark.shape {
            Some(Shape::Automaton { kind, states }) => (kind.to_string(), states.to_string()),
            Some(Shape::Expression) => ("expression".into(), String::new()),
            Some(Shape::Grammar) => ("grammar".into(), String::new()),
            None => Default::default(),
        };
        let accepted = word(&mark.comparison.wrongly_accepted);
        let rejected = word(&mark.comparison.wrongly_rejected);
        vec![row.name.clone(), mark.verdict.to_string(), kind, states, accepted, rejected, mark.remarks.join(" ")]
    }

    fn student_cells(&self, row: &Row) -> Vec<String> {
        let mut cells = vec![row.name.clone()];
        let mut remarks = row.remarks.clone();
        for (mark, problem) in row.marks.iter().zip(&self.sheet.problems) {
            cells.push(mark.verdict.to_string());
            let sentences = [mark.counterexamples(), mark.remarks.clone()].concat();
            if !sentences.is_empty() {
                remarks.push(format!("{}: {}", problem.name, sentences.join(" ")));
            }
        }
        cells.extend([self.total(row).to_string(), remarks.join(" ")]);
        cells
    }

    /// A text for each column of [`Self::header`].
    pub(crate) fn cells(&self, row: &Row) -> Vec<String> {
        let cells = if self.is_by_student() { self.student_cells(row) } else { self.file_cells(row) };
        cells.iter().map(|text| printable(text)).collect()
    }

    /// `q1: 2 points, dfa. q2: 1 point. The total is out of 3.`
    fn scheme(&self) -> String {
        let asked =
            |problem: &Problem| Vec::from_iter(problem.requirements.iter().map(|required| required.name().to_owned()));
        if !self.is_by_student() {
            let asked = asked(&self.sheet.problems[0]);
            return format!(
                "Required: {}.",
                if asked.is_empty() { "the right language".into() } else { asked.join(", ") }
            );
        }
        let sentence = |problem: &Problem| {
            let points = format!("{} point{}", problem.points, if problem.points == Points::ONE { "" } else { "s" });
            format!("{}: {}. ", printable(&problem.name), [vec![points], asked(problem)].concat().join(", "))
        };
        let questions: String = self.sheet.problems.iter().map(sentence).collect();
        format!("{questions}The total is out of {}.", self.sheet.total())
    }

    pub(crate) fn report(&self) -> Report {
        let body = self.rows.iter().map(|row| self.cells(row));
        let grid = Grid { rows: std::iter::once(self.header()).chain(body).collect(), marked: false };
        Report {
            title: format!("Marks for {}: {}", printable(&self.sheet.name), self.summary()),
            preface: self.scheme(),
            grid,
        }
    }
}
