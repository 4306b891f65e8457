//! What every command does with files and the terminal.

use std::io::{BufWriter, IsTerminal, StdoutLock, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::Failure;
use super::arguments::Common;
use super::output::Output;
use crate::automaton::{Alphabet, Budget, Nfa, State, Symbols};
use crate::diagram::{Diagram, Machine, label};
use crate::format::{self, Fault, Format, OtherReading, Reading, Subject, disk};
use crate::notation::composed;
use crate::operation::Source;
use crate::text::{cited, listed, printable};

/// A failure to write to standard error has nowhere to be reported.
pub(super) fn say(kind: &str, message: &str) {
    let lines: Vec<String> = message.lines().map(printable).collect();
    writeln!(std::io::stderr(), "{kind}: {}", lines.join("\n  ")).unwrap_or_default();
}

pub(super) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub(super) fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    static USED_UP: AtomicBool = AtomicBool::new(false);
    if !is_standard(path) {
        return Ok(disk::read(path)?);
    }
    if USED_UP.swap(true, Ordering::Relaxed) {
        return Err(Failure("standard input can be read only once; name a file for the other “-”".into()));
    }
    Ok(disk::read_from(std::io::stdin().lock(), 0, path)?)
}

pub(super) fn find_state(nfa: &Nfa, name: &str) -> Result<State, Failure> {
    let wanted = composed(name);
    nfa.states().find(|&state| composed(&nfa.name(state)) == wanted).ok_or_else(|| {
        Failure(format!(
            "there is no state {}; the states are {}",
            cited(name),
            listed(nfa.states().map(|state| nfa.name(state)), 12)
        ))
    })
}

pub(super) struct Console {
    pub(super) common: Common,
    /// What `--alphabet` adds.
    pub(super) alphabet: Alphabet,
    pub(super) budget: Budget,
    out: BufWriter<StdoutLock<'static>>,
    /// Whoever read our output has gone.
    pub(super) unread: bool,
}

impl Console {
    pub(super) fn new(common: Common) -> Result<Self, Failure> {
        let more = label::parse_alphabet(common.alphabet.as_deref().unwrap_or_default(), Symbols::Named);
        let alphabet =
            Alphabet::new(more.map_err(|cause| Failure(format!("--alphabet: {cause}")))?, Symbols::Characters);
        let budget = Budget::with_max_states(common.max_states.unwrap_or(Budget::DEFAULT_STATES));
        Ok(Self { common, alphabet, budget, out: BufWriter::new(std::io::stdout().lock()), unread: false })
    }

    pub(super) fn reading(&self) -> Reading {
        let Common { literal, zero_is_empty, picture, .. } = self.common;
        Reading { literal, zero_is_empty, picture }
    }

    /// Writes the machine as `--empty` and `--start-text` say.
    pub(super) fn apply_notation(&self, machine: &mut Machine) {
        match (self.common.empty, &mut *machine) {
            (Some(empty), Machine::Drawn(diagram)) => diagram.set_empty(empty),
            (Some(empty), Machine::Bare(nfa)) => nfa.alphabet.empty = empty,
            (None, _) => {}
        }
        if let Some(text) = &self.common.start_text {
            machine.change_settings(|settings| settings.start_text.clone_from(text));
        }
    }

    /// The machine in a file, whose labels need not all be readable.
    pub(super) fn open_as_it_is(&self, path: &Path) -> Result<Source, Failure> {
        let (bytes, reading) = (read_bytes(path)?, self.reading());
        let shown = if is_standard(path) { Path::new("standard input") } else { path };
        let mut opened = self.work(move |_| format::read(&bytes, reading)).map_err(|fault| fault.in_file(shown))?;
        let warn = |notice: &str| say("warning", &format!("{}: {notice}", shown.display()));
        opened.notices.iter().for_each(|notice| warn(notice));
        if opened.native && opened.machine.state_count() > 0 && !opened.machine.has_accepting() {
            warn("No state accepts, so no word is accepted.");
        }
        if let Some(other) = &opened.other {
            say(
                "note",
                match other {
                    OtherReading::Literal => "--literal reads this as JFLAP does.",
                    OtherReading::ZeroIsEmpty => "--zero-is-empty reads it as OpenFst does.",
                    OtherReading::Repairs(_) => {
                        "To read them as a course does, open the file in the editor and take the repair."
                    }
                },
            );
        }
        self.apply_notation(&mut opened.machine);
        if let Machine::Drawn(diagram) = &mut opened.machine
            && self.alphabet.len() > 0
        {
            diagram.extend_wildcards(&self.alphabet);
        }
        let mut source = Source::new(shown.to_string_lossy(), opened.machine);
        source.doubts(false).iter().for_each(|doubt| warn(doubt));
        let own = source.nfa().alphabet.clone();
        if self.alphabet.symbols == Symbols::Named && own.symbols == Symbols::Characters && own.len() > 0 {
            let cause = "its symbols are characters, so those of --alphabet need commas between them, as in a,b";
            return Err(Fault::new(cause).in_file(shown).into());
        }
        source.widen(&self.alphabet);
        if source.nfa().alphabet.len() > own.len() && source.diagram.as_ref().is_some_and(Diagram::has_wildcards) {
            warn("Σ and “not” keep to the alphabet that the file declares; the added symbols have no transitions.");
        }
        Ok(source)
    }

    pub(super) fn open(&self, path: &Path) -> Result<Source, Failure> {
        Ok(self.open_as_it_is(path)?.readable(path)?)
    }

    /// Does the work, showing on a terminal how many states it has come to.
    pub(super) fn work<T>(&self, work: impl FnOnce(&Budget) -> T) -> T {
        self.work_through(None, work)
    }

    /// With a `total`, the progress is a bar.
    pub(super) fn work_through<T>(&self, total: Option<usize>, work: impl FnOnce(&Budget) -> T) -> T {
        if !std::io::stderr().is_terminal() {
            return work(&self.budget);
        }
        let (budget, (working, finished)) = (&self.budget, mpsc::channel::<()>());
        std::thread::scope(|scope| {
            scope.spawn(move || {
                let template = if total.is_some() {
                    "{bar:40} {pos} of {len} files"
                } else {
                    "{spinner} working: {human_pos} states, {elapsed}"
                };
                let bar = ProgressBar::new(total.unwrap_or(0) as u64).with_style(
                    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
                );
                while finished.recv_timeout(Duration::from_millis(if total.is_some() { 20 } else { 200 }))
                    == Err(RecvTimeoutError::Timeout)
                {
                    bar.set_position(budget.progress() as u64);
                    bar.tick();
                }
                bar.finish_and_clear();
            });
            let _working = working;
            work(budget)
        })
    }

    /// A closed pipe is no error, and the command goes on to its verdict, which the exit status still carries.
    fn put(&mut self, write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<(), Failure> {
        match if self.unread { Ok(()) } else { write(&mut self.out) } {
            Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => self.unread = true,
            result => result?,
        }
        Ok(())
    }

    /// A byte-order mark is for files that Excel opens, and would only trip the next program in a pipe.
    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.put(|out| out.write_all(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)))
    }

    pub(super) fn line(&mut self, line: impl std::fmt::Display) -> Result<(), Failure> {
        self.put(|out| writeln!(out, "{line}"))
    }

    pub(super) fn finish(&mut self) -> Result<(), Failure> {
        self.put(|out| out.flush())
    }

    /// Writes where `output` says. Without a path or a format, that is a Markdown table on standard output.
    pub(super) fn deliver(&mut self, subject: Subject, output: &Output) -> Result<(), Failure> {
        let (path, format) = destination(output)?;
        let failure =
            |cause| path.map_or(Failure(String::clone(&cause)), |path| Fault::new(cause).in_file(path).into());
        let written = self.work(|budget| format::write(subject, format, &output.look(), budget)).map_err(failure)?;
        written.notices.iter().filter(|_| output.is_requested()).for_each(|notice| say("warning", notice));
        match (path, &written.files[..]) {
            (Some(path), files) => {
                let (paths, left_over) = format::series::write(path, files)?;
                if let [first, .., last] = &paths[..] {
                    say("note", &format!("Wrote {} to {}.", first.display(), last.display()));
                }
                if let Some(notice) = left_over {
                    say("warning", &notice);
                }
                Ok(())
            }
            (None, [_]) if matches!(format.extension(), "png" | "pdf") && std::io::stdout().is_terminal() => {
                Err(failure("this format is not text; name a file with -o".into()))
            }
            (None, [bytes]) => self.write(bytes),
            (None, _) => Err(failure("each slide needs a file of its own; name the first with -o".into())),
        }
    }
}

/// Also called before long work, so that a mistyped extension is refused at once.
pub(super) fn destination(output: &Output) -> Result<(Option<&PathBuf>, &'static Format), Failure> {
    let path = output.path.as_ref().filter(|path| !is_standard(path));
    Ok(match (path, &output.to) {
        (Some(file), None) => (path, Format::for_path(file)?),
        (_, name) => (path, Format::named(name.as_deref().unwrap_or("md")).map_err(Failure)?),
    })
}
