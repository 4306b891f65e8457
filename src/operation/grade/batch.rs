//! What a class handed in, sorted into rows and questions, and marking all of it.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hashbrown::HashSet;
use rayon::prelude::*;

use super::answer::is_plain_text;
use super::listing::{Entry, Lister, Role, Root};
use super::matching::{Age, Fit, Matcher};
use super::students::{HandedIn, Student, students};
use super::{Mark, MarkingError, Marks, Options, Problem, Row, Sheet, Verdict, clutter};
use crate::automaton::{Budget, Refusal};
use crate::format::{Fault, FileError};
use crate::notation::natural_order;
use crate::text::{listed, printable};

/// How many files a remark lists.
const MOST_LISTED: usize = 6;
const LONGEST_CITED_BYTES: usize = 60;

#[derive(Clone)]
struct Candidate {
    entry: Entry,
    fit: Fit,
    age: Age,
}

/// The files of one row that fit one question.
#[derive(Default)]
struct Candidates {
    /// Those that fit best, in the order in which they are tried.
    best: Vec<Entry>,
    is_guess: bool,
    /// Those that fit less well.
    others: Vec<Entry>,
    /// The names of pictures and the like.
    unmarkable: Vec<String>,
}

/// A row of the report, before it is marked.
struct Submission {
    name: String,
    short_name: String,
    /// For each question.
    answers: Vec<Candidates>,
    remarks: Vec<String>,
}

pub(crate) struct Batch {
    sheet: Sheet,
    submissions: Vec<Submission>,
    /// The files on the disk that were listed.
    files: Vec<PathBuf>,
    notices: Vec<String>,
}

/// A long name keeps its end, as Moodle and Canvas put the file's own name last.
fn cited_file(name: &str) -> String {
    let start = name.ceil_char_boundary(name.len().saturating_sub(LONGEST_CITED_BYTES));
    format!("“{}{}”", if start > 0 { "…" } else { "" }, printable(&name[start..]))
}

fn cited_list(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    listed(names.into_iter().map(|name| cited_file(name.as_ref())).collect::<Vec<_>>(), MOST_LISTED)
}

impl Candidates {
    fn of(mut files: Vec<Candidate>) -> Self {
        let unmarkable = files.extract_if(.., |file| file.entry.role != Role::Answer);
        let unmarkable = unmarkable.map(|file| file.entry.name().to_owned()).collect();
        // Of `q1_v1` and `q1_v2`, and of Canvas's numbered uploads, the later is the one to mark.
        files.sort_by(|a, b| natural_order(&b.entry.shown, &a.entry.shown));
        // `q1_final` is as surely for the question as `q1` is. `q1_old` does not stand in for a broken `q1`.
        let sureness = |file: &Candidate| (file.fit.max(Fit::HoldsName), file.age == Age::Old);
        // A `q1.txt` beside a `q1.jff` more likely explains it than replaces it.
        files.sort_by_key(|file| (sureness(file), file.age, file.fit, is_plain_text(file.entry.name())));
        let is_guess = files.first().is_none_or(|file| file.fit != Fit::SameName);
        let surest = files.first().map(sureness);
        let best = files.extract_if(.., |file| Some(sureness(file)) == surest).map(|file| file.entry).collect();
        Self { best, is_guess, others: files.into_iter().map(|file| file.entry).collect(), unmarkable }
    }

    /// The mark of the first of the best files that can be read and has the form that is asked for. Being right plays
    /// no part in the choice.
    fn mark(&self, problem: &Problem, options: &Options, budget: &Budget) -> Mark {
        let mut marks = Vec::new();
        for file in &self.best {
            let mark = Mark::of(file, problem, options, budget);
            if mark.has_form_for(problem) {
                return self.with_guess(mark);
            }
            marks.push(mark);
        }
        if let Some(mark) = marks.into_iter().min_by_key(|mark| mark.verdict == Verdict::Error) {
            return self.with_guess(mark);
        }
        let names = cited_list(&self.unmarkable);
        let remark = format!("There is only {names}, which cannot be marked by a program.");
        Mark::missing(if self.unmarkable.is_empty() { Vec::new() } else { vec![remark] })
    }

    /// Adds a remark if the choice of the mark's file was a guess.
    fn with_guess(&self, mut mark: Mark) -> Mark {
        let Some(file) = &mark.file else { return mark };
        let all = self.best.iter().chain(&self.others);
        let unmarked: Vec<&Entry> = all.filter(|other| other.shown != file.shown).collect();
        let needs_folders = unmarked.iter().any(|other| other.name() == file.name());
        let name = |entry: &Entry| if needs_folders { entry.names.join("/") } else { entry.name().to_owned() };
        let guess = format!("Guessed that {} is the answer", cited_file(&name(file)));
        if !unmarked.is_empty() {
            mark.remarks.push(format!("{guess}, and not {}.", cited_list(unmarked.into_iter().map(name))));
        } else if self.is_guess {
            mark.remarks.push(format!("{guess}."));
        }
        mark
    }
}

impl Submission {
    /// For the report on one reference.
    fn of_file(entry: &Entry) -> Self {
        let only = Candidates { best: vec![entry.clone()], ..Candidates::default() };
        Self { name: entry.shown.clone(), short_name: entry.names.join("/"), answers: vec![only], remarks: Vec::new() }
    }

    /// For the report on one reference: a folder that holds these files, none of which is an answer.
    fn of_folder(shown: &str, short_name: String, files: &[&Entry]) -> Self {
        let unmarkable = files.iter().map(|file| file.name().to_owned()).collect();
        let nothing = Candidates { unmarkable, ..Candidates::default() };
        Self { name: shown.to_owned(), short_name, answers: vec![nothing], remarks: Vec::new() }
    }

    fn of_student(student: Student, sheet: &Sheet, matcher: &Matcher) -> Self {
        let mut fitting = vec![Vec::new(); sheet.problems.len()];
        let mut unmatched = Vec::new();
        let mut remarks = Vec::new();
        let has_answers = student.files.iter().any(|file| file.entry.role == Role::Answer);
        for HandedIn { entry, own_names } in student.files {
            if entry.role == Role::EarlierOutput {
                continue;
            }
            if let Some(Err(fault)) = clutter::is_zip(entry.name()).then(|| entry.bytes()) {
                remarks.push(format!("{}: {fault}.", cited_file(entry.name())));
            } else if let Some((place, fit)) = matcher.find(&own_names) {
                fitting[place].push(Candidate { entry, fit, age: Age::of(&own_names) });
            } else if entry.role == Role::Answer || !has_answers {
                unmatched.push(entry);
            }
        }
        let by_hand: Vec<Entry> = unmatched.extract_if(.., |entry| entry.role != Role::Answer).collect();
        if !by_hand.is_empty() {
            remarks.push(format!("A program cannot mark {}.", cited_list(by_hand.iter().map(Entry::name))));
        }
        if !unmatched.is_empty() {
            remarks.push(format!("No question was found for {}.", cited_list(unmatched.iter().map(Entry::name))));
        }
        if student.is_guessed {
            remarks.push("The student's name was guessed from the names of the files.".into());
        }
        if student.is_late {
            remarks.push("Handed in late.".into());
        }
        let answers = fitting.into_iter().map(Candidates::of).collect();
        Self { short_name: student.name.clone(), name: student.name, answers, remarks }
    }
}

/// A row for each answer, and one for each student's folder without any. Such a folder lies in the root, or in a
/// folder that has answers only in its subfolders.
fn rows_by_file(root: &Root, is_alone: bool) -> Vec<Submission> {
    let answers = || root.entries.iter().filter(|entry| entry.role == Role::Answer);
    let with_own_answers: HashSet<&[String]> = answers().map(|entry| &entry.names[..entry.names.len() - 1]).collect();
    let with_answers: HashSet<&[String]> =
        with_own_answers.iter().flat_map(|folder| (0..=folder.len()).map(|depth| &folder[..depth])).collect();
    let is_student = |folder: &[String]| {
        let parent = &folder[..folder.len() - 1];
        parent.is_empty() || (with_answers.contains(parent) && !with_own_answers.contains(parent))
    };
    let mut rows = Vec::new();
    if root.is_folder && !is_alone && root.entries.iter().all(|entry| entry.role == Role::Other) {
        rows.push(Submission::of_folder(&root.shown, root.name.clone(), &root.entries.iter().collect::<Vec<_>>()));
    }
    for (place, entry) in root.entries.iter().enumerate() {
        if entry.role == Role::Answer {
            rows.push(Submission::of_file(entry));
        } else if entry.role == Role::Folder && !with_answers.contains(&entry.names[..]) && is_student(&entry.names) {
            let below = root.entries[place + 1..].iter().take_while(|other| other.names.starts_with(&entry.names));
            let files: Vec<&Entry> = below.filter(|other| other.role != Role::Folder).collect();
            if files.is_empty() || files.iter().any(|file| file.role == Role::Other) {
                rows.push(Submission::of_folder(&entry.shown, entry.names.join("/"), &files));
            }
        }
    }
    rows
}

impl Batch {
    /// Lists the class, which is one or more folders, zips and files.
    pub(crate) fn collect(sheet: Sheet, class: &[PathBuf], budget: &Budget) -> Result<Self, MarkingError> {
        let mut lister = Lister::new(sheet.folder.as_deref(), budget);
        let mut roots = Vec::new();
        for path in class {
            // Against a sheet a mistyped path would pass for a student who handed in nothing.
            if sheet.folder.is_some() && !path.exists() {
                return Err(Fault::new("there is nothing at this path").in_file(path).into());
            }
            roots.push(lister.list(path)?);
        }
        let entries = || roots.iter().flat_map(|root| &root.entries);
        let passed_over: Vec<&str> = entries().filter(|entry| entry.role == Role::Other).map(Entry::name).collect();
        let mut notices = Vec::new();
        if !passed_over.is_empty() {
            notices.push(format!("Pictures, logs and the like were passed over: {}.", cited_list(passed_over)));
        }
        let mut submissions: Vec<Submission>;
        if sheet.folder.is_some() {
            let matcher = Matcher::new(&sheet.problems);
            let (students, mut strays) = students(&roots, &matcher);
            strays.retain(|stray| stray.role == Role::Answer);
            if !strays.is_empty() {
                let names = cited_list(strays.iter().map(Entry::name));
                notices.push(format!("No student and no question was found for {names}."));
            }
            submissions =
                students.into_iter().map(|student| Submission::of_student(student, &sheet, &matcher)).collect();
        } else {
            submissions = roots.iter().flat_map(|root| rows_by_file(root, roots.len() == 1)).collect();
            // A file that was given twice, or with its folder, is marked once.
            let mut seen = HashSet::new();
            submissions.retain(|row| {
                let path = row.answers[0].best.first().and_then(Entry::path);
                path.is_none_or(|path| seen.insert(path.to_owned()))
            });
        }
        if submissions.is_empty() || !class.iter().any(|path| path.exists()) {
            let cause = format!("there is no file here to mark. {}", notices.join(" "));
            return Err(Fault::new(cause.trim_end_matches(['.', ' '])).in_file(&class[0]).into());
        }
        Ok(Self { sheet, submissions, files: lister.files, notices })
    }

    /// The number of marks to give, up to which the progress of [`Self::mark`] counts.
    pub(crate) fn size(&self) -> usize {
        self.submissions.len() * self.sheet.problems.len()
    }

    /// Refuses a path for the report that is a reference or was handed in. An earlier report may be replaced.
    pub(crate) fn check_destination(&self, report: &Path) -> Result<(), FileError> {
        let Ok(target) = report.canonicalize() else { return Ok(()) };
        let mut inputs = self.sheet.files.iter().chain(&self.files);
        let is_input = |file: &PathBuf| file.canonicalize().is_ok_and(|file| file == target);
        if Entry::on_disk(report).role != Role::EarlierOutput && inputs.any(is_input) {
            let cause = "the report would replace this file, which is an answer or a reference; give it another name";
            return Err(Fault::new(cause).in_file(report));
        }
        Ok(())
    }

    pub(crate) fn mark(self, options: &Options, budget: &Budget) -> Result<Marks, Refusal> {
        let done = AtomicUsize::new(0);
        let mark_one = |(candidates, problem): (&Candidates, &Problem)| {
            budget.report(done.fetch_add(1, Relaxed))?;
            Ok(candidates.mark(problem, options, budget))
        };
        let mark_row = |submission: Submission| {
            let marks = submission.answers.iter().zip(&self.sheet.problems).map(mark_one).collect::<Result<_, _>>()?;
            Ok(Row { name: submission.name, short_name: submission.short_name, marks, remarks: submission.remarks })
        };
        let rows = self.submissions.into_par_iter().map(mark_row).collect::<Result<_, Refusal>>()?;
        // An answer that was being compared when the work was cancelled has a false error.
        budget.proceed()?;
        Ok(Marks { sheet: self.sheet, rows, notices: self.notices })
    }
}
