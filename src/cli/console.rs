//! What every command does with files and the terminal.

use std::io::{BufWriter, IsTerminal, StdoutLock, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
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

pub(super) fn say(kind: &str, message: &str) {
    let lines: Vec<String> = message.lines().map(printable).collect();
    // A failure to write to standard error has nowhere to be reported.
    let _ = writeln!(std::io::stderr(), "{kind}: {}", lines.join("\n  "));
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
    if let Some(state) = nfa.states().find(|&state| composed(&nfa.name(state)) == wanted) {
        return Ok(state);
    }
    let names = listed(nfa.states().map(|state| nfa.name(state)), 12);
    Err(Failure(format!("there is no state {}; the states are {names}", cited(name))))
}

fn how_to_get(reading: &OtherReading) -> &'static str {
    match reading {
        OtherReading::Literal => "--literal reads this as JFLAP does.",
        OtherReading::ZeroIsEmpty => "--zero-is-empty reads it as OpenFst does.",
        OtherReading::Repairs(_) => "To read them as a course does, open the file in the editor and take the repair.",
    }
}

/// Shows the budget's progress until the channel closes: as a bar of files if there is a `total`, or else as states.
fn show_progress(budget: &Budget, total: Option<usize>, finished: Receiver<()>) {
    let (template, interval) = match total {
        Some(_) => ("{bar:40} {pos} of {len} files", Duration::from_millis(20)),
        None => ("{spinner} working: {human_pos} states, {elapsed}", Duration::from_millis(200)),
    };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(total.unwrap_or(0) as u64).with_style(style);
    while finished.recv_timeout(interval) == Err(RecvTimeoutError::Timeout) {
        bar.set_position(budget.progress() as u64);
        bar.tick();
    }
    bar.finish_and_clear();
}

pub(super) struct Console {
    pub(super) common: Common,
    /// What `--alphabet` adds.
    pub(super) alphabet: Alphabet,
    pub(super) budget: Budget,
    out: BufWriter<StdoutLock<'static>>,
    /// Whoever read our output has gone.
    pub(super) is_pipe_closed: bool,
}

impl Console {
    pub(super) fn new(common: Common) -> Result<Self, Failure> {
        let more = label::parse_alphabet(common.alphabet.as_deref().unwrap_or_default(), Symbols::Named);
        let alphabet =
            Alphabet::new(more.map_err(|cause| Failure(format!("--alphabet: {cause}")))?, Symbols::Characters);
        let budget = Budget::with_max_states(common.max_states.unwrap_or(Budget::DEFAULT_STATES));
        Ok(Self { common, alphabet, budget, out: BufWriter::new(std::io::stdout().lock()), is_pipe_closed: false })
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
        let reading = self.reading();
        let shown = if is_standard(path) { Path::new("standard input") } else { path };
        let mut opened = if is_standard(path) {
            let bytes = read_bytes(path)?;
            self.work(move |_| format::read(&bytes, reading)).map_err(|fault| fault.in_file(shown))?
        } else {
            self.work(|_| format::open(path, reading))?
        };
        let warn = |notice: &str| say("warning", &format!("{}: {notice}", shown.display()));
        for notice in &opened.notices {
            warn(notice);
        }
        if opened.native && opened.machine.state_count() > 0 && !opened.machine.has_accepting() {
            warn("No state accepts, so no word is accepted.");
        }
        if let Some(other) = &opened.other {
            say("note", how_to_get(other));
        }
        self.apply_notation(&mut opened.machine);
        if let Machine::Drawn(diagram) = &mut opened.machine
            && self.alphabet.len() > 0
        {
            diagram.extend_wildcards(&self.alphabet);
        }
        let mut source = Source::new(shown.to_string_lossy(), opened.machine);
        for doubt in source.doubts(false) {
            warn(&doubt);
        }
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
        let budget = &self.budget;
        let (working, finished) = mpsc::channel();
        std::thread::scope(|scope| {
            scope.spawn(move || show_progress(budget, total, finished));
            // The channel closes when the work ends, even by a panic.
            let _working = working;
            work(budget)
        })
    }

    /// A closed pipe is no error, and the command goes on to its verdict, which the exit status still carries.
    fn put(&mut self, write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<(), Failure> {
        if self.is_pipe_closed {
            return Ok(());
        }
        match write(&mut self.out) {
            Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => self.is_pipe_closed = true,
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
        let failure = |cause: &str| match path {
            Some(path) => Failure::from(Fault::new(cause).in_file(path)),
            None => Failure(cause.to_owned()),
        };
        let written = self.work(|budget| format::write(subject, format, &output.look(), budget));
        let written = written.map_err(|error| failure(&error.to_string()))?;
        if output.is_requested() {
            for notice in &written.notices {
                say("warning", notice);
            }
        }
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
                Err(failure("this format is not text; name a file with -o"))
            }
            (None, [bytes]) => self.write(bytes),
            (None, _) => Err(failure("each slide needs a file of its own; name the first with -o")),
        }
    }
}

/// Also called before long work, so that a mistyped extension is refused at once.
pub(super) fn destination(output: &Output) -> Result<(Option<&PathBuf>, &'static Format), Failure> {
    let path = output.path.as_ref().filter(|path| !is_standard(path));
    Ok(match (path, &output.to) {
        (Some(file), None) => (path, Format::for_path(file)?),
        (_, name) => (path, Format::named(name.as_deref().unwrap_or("md"))?),
    })
}
