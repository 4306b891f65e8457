//! Regular grammars: opened as their machines, and written as text or for JFLAP.

use std::path::Path;

use super::{FORMATS, Fault, Form, Opened, Output, jflap};
use crate::automaton::grammar::to_nfa;
use crate::diagram::Machine;
use crate::notation::grammar::{self, Grammar};
use crate::text::cited;

/// The machine of a grammar. `fault` places a cause at the production with the given number.
pub(super) fn open(
    grammar: &Grammar,
    remarks: Vec<String>,
    fault: impl FnOnce(usize, String) -> Fault,
) -> Result<Opened, Fault> {
    let (nfa, linearity) = to_nfa(grammar).map_err(|error| fault(error.production(), error.cause(grammar)))?;
    let mut notices = vec![format!("This is the NFA of a {linearity} grammar.")];
    notices.extend(remarks);
    Ok(Opened::of_form(Form::Grammar, Machine::Bare(nfa), notices))
}

/// Reads text that is known to be meant as a grammar.
pub(crate) fn read(text: &str) -> Result<Opened, Fault> {
    let parsed = grammar::read(text).map_err(|error| Fault::on_line(error.line, error.cause.to_string()))?;
    open(&parsed.grammar, parsed.remarks, |production, cause| Fault::on_line(parsed.lines[production], cause))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GrammarFormat {
    Text,
    Jflap,
}

impl GrammarFormat {
    /// An extension of no other format, such as `.cfg`, is text too.
    pub(crate) fn named(extension: &str) -> Result<Self, Fault> {
        match extension.trim_start_matches('.').to_lowercase().as_str() {
            "jff" => Ok(Self::Jflap),
            "txt" | "md" => Ok(Self::Text),
            other if FORMATS.iter().any(|format| format.extensions.contains(&other)) => {
                Err(Fault::new(format!("a grammar is written as txt or jff, not as {}", cited(extension))))
            }
            _ => Ok(Self::Text),
        }
    }

    pub(crate) fn for_path(path: &Path) -> Result<Self, Fault> {
        Self::named(&path.extension().unwrap_or_default().to_string_lossy())
    }

    /// The file's bytes, and a sentence for each thing that the format forced.
    pub(crate) fn write(self, grammar: &Grammar) -> Result<Output, Fault> {
        match self {
            Self::Text => Ok((grammar.to_string().into_bytes(), Vec::new())),
            Self::Jflap => jflap::write_grammar(grammar),
        }
    }
}
