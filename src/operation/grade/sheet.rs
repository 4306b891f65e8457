//! The questions that a class is marked on.

use std::path::{Path, PathBuf};

use super::answer::{Reference, open_reference};
use super::listing::{self, Entry, Role};
use super::{MarkingError, Options, Points, Requirement, clutter, scheme};
use crate::automaton::{Budget, Nfa};
use crate::format::{self, Fault, FileError, disk};
use crate::notation::natural_order;
use crate::text::cited;

/// One question of a sheet. (A `Question` is one about a machine, such as whether it is finite.)
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) name: String,
    pub(crate) reference: Nfa,
    pub(crate) requirements: Vec<Requirement>,
    pub(crate) points: Points,
    /// Whether these were set by hand, and the sheet's folder does not have them yet.
    has_new_points: bool,
    has_new_requirements: bool,
}

impl Problem {
    /// It is worth one point.
    pub(crate) fn new(name: String, reference: Nfa, requirements: Vec<Requirement>) -> Self {
        Self { name, reference, requirements, points: Points::ONE, has_new_points: false, has_new_requirements: false }
    }

    pub(crate) fn set_points(&mut self, points: Points) {
        self.points = points;
        self.has_new_points = true;
    }

    pub(crate) fn set_requirements(&mut self, requirements: Vec<Requirement>) {
        self.requirements = requirements;
        self.has_new_requirements = true;
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub(crate) name: String,
    /// There is at least one.
    pub(crate) problems: Vec<Problem>,
    /// `None` for a lone reference, against which every file is marked by itself.
    pub(crate) folder: Option<PathBuf>,
    /// The files that it was read from.
    pub(crate) files: Vec<PathBuf>,
    /// Guesses and doubts about the references, a sentence each.
    pub(crate) notices: Vec<String>,
    /// A reference is an expression whose language depends on [`Options::plus`].
    pub(crate) has_doubtful_plus: bool,
}

fn is_scheme(path: &Path) -> bool {
    let name = listing::own_name(path).to_lowercase();
    // Notepad adds a second `.txt`.
    [scheme::FILE_NAME, "marking.txt.txt", "marking.csv"].contains(&name.as_str())
}

impl Sheet {
    pub(crate) fn of_reference(name: String, reference: Nfa, requirements: Vec<Requirement>) -> Self {
        let problem = Problem::new(name.clone(), reference, requirements);
        Self {
            name,
            problems: vec![problem],
            folder: None,
            files: Vec::new(),
            notices: Vec::new(),
            has_doubtful_plus: false,
        }
    }

    /// The lone reference in this file.
    pub(crate) fn of_file(
        path: &Path,
        requirements: &[Requirement],
        options: &Options,
        budget: &Budget,
    ) -> Result<Self, FileError> {
        let Reference { nfa, doubts, has_doubtful_plus } = open_reference(path, options, budget)?;
        let file = listing::own_name(path);
        let name = clutter::split_extension(&file).0.to_owned();
        Ok(Self {
            files: vec![path.to_owned()],
            notices: doubts.iter().map(|doubt| format!("{file}: {doubt}")).collect(),
            has_doubtful_plus,
            ..Self::of_reference(name, nfa, requirements.to_vec())
        })
    }

    /// A question for each reference in the folder, in the natural order of their names. `requirements` are for the
    /// questions to which the folder's scheme gives none.
    pub(crate) fn open(
        folder: &Path,
        requirements: &[Requirement],
        options: &Options,
        budget: &Budget,
    ) -> Result<Self, MarkingError> {
        let mut files = listing::children(folder).map_err(|error| disk::failure(folder, "read", &error))?;
        files.retain(|path| path.is_file());
        let mut problems: Vec<Problem> = Vec::new();
        let mut notices = Vec::new();
        let mut has_doubtful_plus = false;
        for path in files.iter().filter(|path| !is_scheme(path)) {
            let entry = Entry::on_disk(path);
            if entry.role != Role::Answer || clutter::is_zip(entry.name()) {
                continue;
            }
            let single = Self::of_file(path, requirements, options, budget).map_err(|error| {
                let advice = ". Each file in a sheet's folder is a reference, but for the points in marking.txt";
                error.fault.adding(advice).in_file(path)
            })?;
            if problems.iter().any(|other| other.name.to_lowercase() == single.name.to_lowercase()) {
                let cause = format!("there are two references for the question {}; keep one", cited(&single.name));
                return Err(Fault::new(cause).in_file(path).into());
            }
            problems.extend(single.problems);
            notices.extend(single.notices);
            has_doubtful_plus |= single.has_doubtful_plus;
        }
        if problems.is_empty() {
            let cause = "there is no reference here; a sheet is a folder with a file for each question";
            return Err(Fault::new(cause).in_file(folder).into());
        }
        problems.sort_by(|a, b| natural_order(&a.name.to_lowercase(), &b.name.to_lowercase()));
        if let Some(path) = files.iter().find(|path| is_scheme(path)) {
            let bytes = disk::read(path)?;
            let applied = format::decode(&bytes).and_then(|(text, _)| scheme::apply(&text, &mut problems));
            applied.map_err(|fault| fault.in_file(path))?;
        }
        Ok(Self {
            name: listing::own_name(folder),
            problems,
            folder: Some(folder.to_owned()),
            files,
            notices,
            has_doubtful_plus,
        })
    }

    pub(crate) fn total(&self) -> Points {
        self.problems.iter().map(|problem| problem.points).sum()
    }

    /// Takes the points and requirements that were set by hand in `other`.
    pub(crate) fn copy_changes_from(&mut self, other: &Self) {
        for problem in &mut self.problems {
            let Some(same) = other.problems.iter().find(|same| same.name == problem.name) else { continue };
            if same.has_new_points {
                problem.set_points(same.points);
            }
            if same.has_new_requirements {
                problem.set_requirements(same.requirements.clone());
            }
        }
    }

    pub(crate) fn has_changes(&self) -> bool {
        self.problems.iter().any(|problem| problem.has_new_points || problem.has_new_requirements)
    }

    pub(crate) fn count_as_saved(&mut self) {
        for problem in &mut self.problems {
            problem.has_new_points = false;
            problem.has_new_requirements = false;
        }
    }

    /// Where its points and requirements are kept. A lone reference has no such place.
    pub(crate) fn scheme_path(&self) -> Option<PathBuf> {
        let new = self.folder.as_ref()?.join(scheme::FILE_NAME);
        Some(self.files.iter().find(|path| is_scheme(path)).cloned().unwrap_or(new))
    }

    /// What the file says stays, but for what was set by hand. It may have been edited since the sheet was read,
    /// and then this returns true.
    pub(crate) fn save_scheme(&self, path: &Path) -> Result<bool, FileError> {
        let bytes = if path.exists() { Some(disk::read(path)?) } else { None };
        let former = bytes.as_deref().map(format::decode).transpose().map_err(|fault| fault.in_file(path))?;
        let former = former.as_ref().map(|(text, _)| &**text);
        let mut merged = self.clone();
        scheme::apply(former.unwrap_or_default(), &mut merged.problems).map_err(|fault| fault.in_file(path))?;
        merged.copy_changes_from(self);
        disk::write(path, scheme::text(&merged.problems, former).as_bytes())?;
        Ok(scheme::text(&merged.problems, None) != scheme::text(&self.problems, None))
    }
}
