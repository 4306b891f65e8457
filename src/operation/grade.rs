//! Marking a class's answers against a reference.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Comparison, Source};
use crate::automaton::minimize::minimize;
use crate::automaton::{Budget, Kind, Nfa, Refusal, Symbols};
use crate::diagram::Machine;
use crate::figure::grid::Grid;
use crate::format::{self, Reading};
use crate::notation::Empty;
use crate::text::{capitalized, printable};

/// An answer that needs more has exploded, and should not hold up the rest.
pub(crate) const DEFAULT_STATES: usize = 500_000;
const NOT_A_DFA: &str = "not a DFA";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Requirement {
    /// Deterministic; transitions may be missing.
    Dfa,
    /// Deterministic, with no transition missing.
    Complete,
    /// Deterministic, with the fewest states; the dead state may be left out.
    Minimal,
}

impl Requirement {
    pub(crate) const ALL: [(Self, &str); 3] =
        [(Self::Dfa, "dfa"), (Self::Complete, "complete"), (Self::Minimal, "minimal")];

    /// The verdict on a machine that falls short.
    fn failure(self, nfa: &Nfa, budget: &Budget) -> Result<Option<&'static str>, Refusal> {
        Ok(match self {
            _ if !nfa.is_deterministic() => Some(NOT_A_DFA),
            Self::Complete if nfa.kind() != Kind::Dfa => Some("not complete"),
            Self::Minimal if minimize(nfa, nfa.kind() != Kind::Dfa, budget)?.nfa.state_count() < nfa.state_count() => {
                Some("not minimal")
            }
            _ => None,
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub(crate) path: PathBuf,
    pub(crate) verdict: &'static str,
    pub(crate) size: Option<(Kind, usize)>,
    pub(crate) comparison: Comparison,
    /// The reference's letter for the empty word.
    empty: Empty,
    /// Doubts about how it was read, and the cause of an error.
    pub(crate) remarks: Vec<String>,
}

impl Mark {
    pub(crate) fn is_right(&self) -> bool {
        self.verdict == "right"
    }

    pub(crate) fn cells(&self) -> Vec<String> {
        let word = |word: &Option<String>| {
            word.as_deref()
                .map(|word| if word.is_empty() { self.empty.letter() } else { word })
                .unwrap_or_default()
                .to_owned()
        };
        let (kind, states) = self.size.map(|(kind, states)| (kind.to_string(), states.to_string())).unwrap_or_default();
        let cells = [
            self.path.to_string_lossy().into(),
            self.verdict.into(),
            kind,
            states,
            word(&self.comparison.wrongly_accepted),
            word(&self.comparison.wrongly_rejected),
            self.remarks.join(" "),
        ];
        cells.iter().map(|text| printable(text)).collect()
    }
}

pub(crate) const HEADER: [&str; 7] =
    ["file", "verdict", "kind", "states", "wrongly accepted", "wrongly rejected", "remarks"];

pub(crate) fn report(marks: &[Mark]) -> Grid {
    Grid {
        rows: std::iter::once(HEADER.map(String::from).to_vec()).chain(marks.iter().map(Mark::cells)).collect(),
        marked: false,
    }
}

/// The files among and below the paths, in order. Hidden ones and links to folders are passed over.
pub(crate) fn files(paths: &[PathBuf], budget: &Budget) -> Result<Vec<PathBuf>, Refusal> {
    let (mut open, mut found) = (Vec::from_iter(paths.iter().rev().cloned()), Vec::new());
    while let Some(path) = open.pop() {
        budget.proceed()?;
        let Ok(entries) = path.read_dir() else {
            found.push(path);
            continue;
        };
        let shown = |entry: &std::fs::DirEntry| {
            !entry.file_name().to_string_lossy().starts_with('.') && entry.file_name() != "__MACOSX"
        };
        let mut inside: Vec<PathBuf> = entries
            .flatten()
            .filter(shown)
            .map(|entry| entry.path())
            .filter(|path| !(path.is_symlink() && path.is_dir()))
            .collect();
        inside.sort_by(|a, b| b.cmp(a));
        open.extend(inside);
    }
    let mut seen = hashbrown::HashSet::new();
    found.retain(|path| seen.insert(path.clone()));
    Ok(found)
}

/// `report` is canonical. The names are compared first, which spares the disk a question for each answer.
pub(crate) fn is_report(file: &Path, report: &Path) -> bool {
    file.file_name() == report.file_name() && file.canonicalize().is_ok_and(|file| file == report)
}

#[derive(Clone)]
pub(crate) struct Scheme {
    pub(crate) reference: Nfa,
    pub(crate) requirements: Vec<Requirement>,
    pub(crate) reading: Reading,
    pub(crate) max_states: usize,
}

/// A folder of answers, and how they are marked.
#[derive(Clone)]
pub(crate) struct Assignment {
    /// That of the reference.
    pub(crate) name: String,
    pub(crate) folder: PathBuf,
    pub(crate) scheme: Scheme,
}

impl Scheme {
    fn judge(&self, mark: &mut Mark, budget: &Budget) -> Result<&'static str, String> {
        // Reading a pipe or a device might never end.
        if mark.path.exists() && !mark.path.is_file() {
            return Err("this is not an ordinary file that can be read".into());
        }
        let mut opened = format::open(&mark.path, self.reading).map_err(|error| error.fault.to_string())?;
        mark.remarks = std::mem::take(&mut opened.notices);
        let is_automaton = opened.form == format::Form::Automaton;
        let (answer, remarks) = read_answer(opened.machine, &self.reference);
        mark.remarks.extend(remarks);
        let answer = answer.readable(Path::new("")).map_err(|error| error.fault.to_string())?;
        mark.remarks.extend(answer.doubts(true));
        mark.size = Some((answer.nfa().kind(), answer.meaning.state_count()));
        let refused = |refusal: Refusal| refusal.to_string();
        mark.comparison = Comparison::of(answer.nfa(), &self.reference, budget).map_err(refused)?;
        if !mark.comparison.agrees() {
            return Ok("wrong");
        }
        let could_be_dfa = is_automaton && answer.meaning.sequences().is_empty();
        if !self.requirements.is_empty() && !could_be_dfa {
            return Ok(NOT_A_DFA);
        }
        let nfa = answer.nfa().widened(&self.reference.alphabet);
        let failure = self.requirements.iter().find_map(|requirement| {
            requirement
                .failure(if *requirement == Requirement::Complete { &nfa } else { answer.nfa() }, budget)
                .transpose()
        });
        failure.unwrap_or(Ok("right")).map_err(refused)
    }

    fn mark(&self, path: &Path, budget: &Budget) -> Mark {
        let mut mark = Mark {
            path: path.to_owned(),
            verdict: "error",
            size: None,
            comparison: Comparison::default(),
            empty: self.reference.alphabet.empty,
            remarks: Vec::new(),
        };
        match self.judge(&mut mark, &budget.aside(self.max_states)) {
            Ok(verdict) => mark.verdict = verdict,
            Err(cause) => mark.remarks.insert(0, format!("{}.", capitalized(cause.trim_end_matches('?')))),
        }
        mark
    }

    /// A mark for each file, in their order. The budget's progress counts the files.
    pub(crate) fn mark_all(&self, files: &[PathBuf], budget: &Budget) -> Result<Vec<Mark>, Refusal> {
        let next = AtomicUsize::new(0);
        let work = || {
            let places = std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
                .take_while(|&place| place < files.len() && budget.report(place).is_ok());
            places.map(|place| (place, self.mark(&files[place], budget))).collect::<Vec<_>>()
        };
        let threads = std::thread::available_parallelism().map_or(1, |count| count.get().min(4));
        let mut marks: Vec<_> = std::thread::scope(|scope| {
            let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
            workers
                .into_iter()
                .flat_map(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect()
        });
        budget.proceed()?;
        marks.sort_by_key(|(place, _)| *place);
        Ok(marks.into_iter().map(|(_, mark)| mark).collect())
    }
}

/// The answer as it is compared with a reference, by marking and by the window's badge alike, and remarks on that.
pub(crate) fn read_answer(mut answer: Machine, reference: &Nfa) -> (Source, Vec<String>) {
    let remarks = match_symbols(&mut answer, reference);
    (Source::new("", answer), remarks)
}

/// Reads an answer over the reference's symbols where it leaves them open, and says so.
pub(crate) fn match_symbols(answer: &mut Machine, reference: &Nfa) -> Vec<String> {
    let Machine::Drawn(diagram) = answer else { return Vec::new() };
    let mut remarks = Vec::new();
    // JFLAP has no named symbols, so there a label such as `send` is the only way to write one.
    if Symbols::fitting(reference.symbols()) == Symbols::Named && diagram.settings().symbols == Symbols::Characters {
        diagram.change_settings(|settings| settings.symbols = Symbols::Named);
        remarks.push("Its labels were read as named symbols, as the reference has them.".into());
    }
    if diagram.extend_wildcards(&reference.alphabet) {
        remarks.push("Σ and “not” were read over the reference's alphabet.".into());
    }
    remarks
}
