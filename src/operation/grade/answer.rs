//! Reading an answer or a reference: a machine, a grammar, or an expression in a text file.

use std::path::Path;

use super::listing::Entry;
use super::{Options, clutter};
use crate::automaton::regex::{Plus, Written};
use crate::automaton::{Alphabet, Budget, Nfa, Symbols};
use crate::diagram::Machine;
use crate::format::{self, FORMATS, Fault, FileError, Form, Opened};
use crate::notation::{expression, is_epsilon};
use crate::operation::Source;
use crate::text::cited;

/// A longer file holds something else than one expression.
const LONGEST_EXPRESSION_FILE: usize = 100_000;
/// A line with more letters than this outside the alphabet is prose.
const MOST_FOREIGN_LETTERS: usize = 3;

/// An answer as it is compared with a reference.
pub(super) struct Answer {
    pub(super) source: Source,
    pub(super) form: Form,
    /// Every guess and doubt, a sentence each.
    pub(super) remarks: Vec<String>,
}

impl Answer {
    /// An answer with a label that cannot be read gets no verdict, as that could be wrong.
    pub(super) fn of(opened: Opened) -> Result<Self, Fault> {
        let source = Source::new("", opened.machine);
        if let Some(cause) = source.unreadable() {
            return Err(Fault::new(cause));
        }
        let remarks = [opened.notices, source.doubts(true)].concat();
        Ok(Self { source, form: opened.form, remarks })
    }
}

/// The line without a heading such as `Answer:`, `Q2:` or `1.` before it.
fn without_heading(line: &str) -> &str {
    let is_words = |text: &str| text.len() > 1 && text.chars().all(|c| c.is_alphanumeric() || c == ' ');
    let is_number = |text: &str| matches!(text.len(), 1 | 2) && text.chars().all(|c| matches!(c, '1'..='9'));
    let after_words = line.split_once(": ").filter(|(heading, _)| is_words(heading));
    let after_number = || [". ", ") "].iter().filter_map(|sign| line.split_once(sign)).find(|split| is_number(split.0));
    after_words.or_else(after_number).map_or(line, |(_, rest)| rest.trim())
}

/// Whether the line has many letters that are no symbols. With no alphabet to tell by, words must show it.
fn is_prose(line: &str, alphabet: &Alphabet) -> bool {
    let is_foreign = |c: &char| c.is_alphabetic() && !alphabet.texts().any(|symbol| symbol.contains(*c));
    let words = line.split(|c: char| !c.is_alphabetic()).filter(|word| !is_epsilon(word));
    let foreign: hashbrown::HashSet<char> = words.flat_map(str::chars).filter(is_foreign).collect();
    let has_operator = line.contains(['*', '|', '+', '∪', '\\']);
    foreign.len() > MOST_FOREIGN_LETTERS && !has_operator && (alphabet.len() > 0 || line.contains(' '))
}

/// The one line of the text that could be an expression.
fn expression_line<'a>(text: &'a str, alphabet: &Alphabet) -> Option<&'a str> {
    let is_remark = |line: &str| ["# ", "//", "% ", "```"].iter().any(|mark| line.starts_with(mark));
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_remark(line) && !line.ends_with(':'));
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

/// `None` if the file does not look like an expression.
fn read_expression(bytes: &[u8], alphabet: &Alphabet, plus: Plus, budget: &Budget) -> Option<Result<Opened, Fault>> {
    let (text, guess) = format::decode(bytes).ok()?;
    let line = expression_line(&text, alphabet)?;
    let open = || {
        let written = Written::read(line, plus, alphabet)
            .map_err(|error| Fault::new(format!("the expression {} cannot be read {error}", cited(line))))?;
        let nfa = written.to_nfa(budget).map_err(|refusal| Fault::new(refusal.to_string()))?;
        let mut notices = vec![format!("The file holds the regular expression {}.", cited(line))];
        notices.extend(written.remarks.into_iter().map(|remark| remark.text));
        notices.extend(guess);
        Ok(Opened::of_form(Form::Expression, Machine::Bare(nfa), notices))
    };
    Some(open())
}

/// Whether a file of this name may hold a bare expression.
pub(crate) fn is_plain_text(name: &str) -> bool {
    let (_, extension) = clutter::split_extension(name);
    matches!(&*extension, "txt" | "md") || FORMATS.iter().all(|format| !format.extensions.contains(&&*extension))
}

/// Whether the file holds an expression with a `+` that can be read either way.
fn has_doubtful_plus(entry: &Entry, alphabet: &Alphabet) -> bool {
    let Ok(bytes) = entry.bytes() else { return false };
    let Ok((text, _)) = format::decode(&bytes) else { return false };
    let Some(line) = expression_line(&text, alphabet) else { return false };
    let syntax = |plus| expression::read(line, plus, alphabet).map(|read| read.syntax);
    matches!((syntax(Plus::Union), syntax(Plus::Repetition)), (Ok(union), Ok(repetition)) if union != repetition)
}

/// `alphabet` holds the symbols that an expression is expected to be over, if they are known.
fn open(entry: &Entry, alphabet: &Alphabet, options: &Options, budget: &Budget) -> Result<Opened, Fault> {
    let bytes = entry.bytes()?;
    let opened = format::read(&bytes, options.reading);
    if !is_plain_text(entry.name()) || bytes.len() > LONGEST_EXPRESSION_FILE {
        return opened;
    }
    // `01` and `0 1 1` are also AT&T text, but for a machine that nobody would hand in.
    let is_line_of_digits = bytes.trim_ascii().iter().all(|byte| byte.is_ascii_digit() || *byte == b' ');
    if !is_line_of_digits && (opened.is_ok() || format::is_recognised(&bytes)) {
        return opened;
    }
    let advice = ". A regular expression must be the only one in its file, on a line of its own";
    let explained = |fault: Fault| if bytes.trim_ascii().is_empty() { fault } else { fault.adding(advice) };
    read_expression(&bytes, alphabet, options.plus, budget).unwrap_or_else(|| opened.map_err(explained))
}

/// The answer's machine, over the reference's symbols where it leaves them open.
pub(super) fn open_answer(entry: &Entry, reference: &Nfa, options: &Options, budget: &Budget) -> Result<Opened, Fault> {
    let mut opened = open(entry, &reference.alphabet, options, budget)?;
    opened.notices.extend(match_symbols(&mut opened.machine, reference));
    Ok(opened)
}

/// The right answer to a question.
pub(super) struct Reference {
    pub(super) nfa: Nfa,
    /// Every guess and doubt, a sentence each.
    pub(super) doubts: Vec<String>,
    /// It is an expression whose language depends on what `+` means.
    pub(super) has_doubtful_plus: bool,
}

pub(super) fn open_reference(path: &Path, options: &Options, budget: &Budget) -> Result<Reference, FileError> {
    let entry = Entry::on_disk(path);
    let mut opened = open(&entry, &options.alphabet, options, budget).map_err(|fault| fault.in_file(path))?;
    let has_doubtful_plus =
        opened.form == Form::Expression && is_plain_text(entry.name()) && has_doubtful_plus(&entry, &options.alphabet);
    if opened.form != Form::Automaton {
        // The first notice only says what the file holds.
        opened.notices.remove(0);
    }
    if let Machine::Drawn(diagram) = &mut opened.machine {
        diagram.extend_wildcards(&options.alphabet);
    }
    let source = Source::new("", opened.machine).readable(path)?;
    let doubts = [opened.notices, source.doubts(false)].concat();
    Ok(Reference { nfa: source.nfa().widened(&options.alphabet), doubts, has_doubtful_plus })
}

/// A drawing as the window's badge compares it with a reference, just as marking does, and remarks on that.
pub(crate) fn read_answer(mut answer: Machine, reference: &Nfa) -> (Source, Vec<String>) {
    let remarks = match_symbols(&mut answer, reference);
    (Source::new("", answer), remarks)
}

/// Reads an answer over the reference's symbols where it leaves them open, and says so.
fn match_symbols(answer: &mut Machine, reference: &Nfa) -> Vec<String> {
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
