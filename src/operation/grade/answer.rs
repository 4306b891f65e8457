//! Reading an answer or a reference: a machine, a grammar, or an expression in a text file.

use std::path::Path;

use super::listing::Entry;
use super::text_answer::{Found, NotFound, OPERATORS, bare_grammar, expression_in};
use super::{Options, clutter};
use crate::automaton::regex::{Plus, Written};
use crate::automaton::{Alphabet, Budget, Nfa, Symbols};
use crate::diagram::Machine;
use crate::format::{self, FORMATS, Fault, FileError, Form, Opened};
use crate::notation::expression;
use crate::operation::Source;
use crate::text::{cited, listed};

/// A longer file holds something else than one expression.
const LONGEST_EXPRESSION_FILE: usize = 100_000;
const NOTHING_FOUND: &str =
    "no machine or grammar was found in it, nor just one regular expression on a line of its own";

/// An answer as it is compared with a reference.
pub(super) struct Answer {
    pub(super) source: Source,
    pub(super) form: Form,
    /// Every guess and doubt, a sentence each.
    pub(super) remarks: Vec<String>,
}

impl Answer {
    /// An answer with a label that cannot be read gets no verdict, as that could be wrong.
    pub(super) fn of(mut opened: Opened) -> Result<Self, Fault> {
        opened.drop_notice_of_form();
        let source = Source::new("", opened.machine);
        if let Some(cause) = source.unreadable() {
            return Err(Fault::new(cause));
        }
        let remarks = [opened.notices, source.doubts(true)].concat();
        Ok(Self { source, form: opened.form, remarks })
    }
}

fn notice_of(left_out: &[String]) -> Option<String> {
    (!left_out.is_empty()).then(|| format!("Left out: {}.", listed(left_out.iter().map(|text| cited(text)), 3)))
}

/// `None` if the file does not look like an expression.
fn read_expression(bytes: &[u8], alphabet: &Alphabet, plus: Plus, budget: &Budget) -> Option<Result<Opened, Fault>> {
    let (text, guess) = format::decode(bytes).ok()?;
    let Found { expression: ref line, left_out } = match expression_in(&text, alphabet) {
        Ok(found) => found,
        Err(NotFound::Nothing) => return None,
        Err(NotFound::Unclear(line)) => {
            let cause = "is partly in words or has several expressions, so a person must mark it";
            return Some(Err(Fault::new(format!("the answer {} {cause}", cited(&line)))));
        }
    };
    let open = || {
        let written = Written::read(line, plus, alphabet)
            .map_err(|error| Fault::new(format!("the expression {} cannot be read {error}", cited(line))))?;
        let nfa = written.to_nfa(budget).map_err(|refusal| Fault::new(refusal.to_string()))?;
        let mut notices = vec!["The file holds a regular expression.".to_owned()];
        // A plain one is the whole file, has an operator, and is unlikely to hold a heading.
        let may_hold_heading = alphabet.len() > 0 && (line.contains(' ') || nfa.alphabet.len() > alphabet.len());
        if line != text.trim() || !line.contains(OPERATORS) || may_hold_heading {
            notices.push(format!("The regular expression that was read is {}.", cited(line)));
        }
        notices.extend(notice_of(&left_out));
        notices.extend(written.remarks.into_iter().map(|remark| remark.text));
        notices.extend(guess);
        Ok(Opened::of_form(Form::Expression, Machine::Bare(nfa), notices))
    };
    Some(open())
}

fn read_explained_grammar(bytes: &[u8], alphabet: &Alphabet) -> Option<Opened> {
    let (text, _) = format::decode(bytes).ok()?;
    let (grammar, left_out) = bare_grammar(&text, alphabet)?;
    let mut opened = format::grammar::read(&grammar).ok()?;
    opened.notices.extend(notice_of(&left_out));
    Some(opened)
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
    let Ok(found) = expression_in(&text, alphabet) else { return false };
    let syntax = |plus| expression::read(&found.expression, plus, alphabet).map(|read| read.syntax);
    matches!((syntax(Plus::Union), syntax(Plus::Repetition)), (Ok(union), Ok(repetition)) if union != repetition)
}

/// `alphabet` holds the symbols that an expression is expected to be over, if they are known.
fn open(entry: &Entry, alphabet: &Alphabet, options: &Options, budget: &Budget) -> Result<Opened, Fault> {
    let bytes = entry.bytes()?;
    let opened = format::read(&bytes, options.reading);
    if !is_plain_text(entry.name()) || bytes.len() > LONGEST_EXPRESSION_FILE {
        return opened;
    }
    let may_be_grammar = opened.as_ref().map_or(true, |opened| opened.form == Form::Grammar);
    if may_be_grammar && let Some(grammar) = read_explained_grammar(&bytes, alphabet) {
        return Ok(grammar);
    }
    // `01` and `0 1 1` are also AT&T text, but for a machine that nobody would hand in.
    let is_line_of_digits = bytes.trim_ascii().iter().all(|byte| byte.is_ascii_digit() || *byte == b' ');
    if !is_line_of_digits && (opened.is_ok() || format::is_recognised(&bytes)) {
        return opened;
    }
    let is_text = format::decode(&bytes).is_ok_and(|(text, _)| !text.trim().is_empty());
    let explained = |fault| if is_text { Fault::new(NOTHING_FOUND) } else { fault };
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
    opened.drop_notice_of_form();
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
