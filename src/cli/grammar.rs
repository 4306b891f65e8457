//! `statecraft grammar`.

use std::path::PathBuf;

use clap::Args;

use super::console::{Console, is_standard, say};
use super::{Failure, Verdict, refused};
use crate::format::grammar::GrammarFormat;
use crate::format::{Fault, disk};
use crate::operation::grammar_of;

#[derive(Args)]
pub(super) struct GrammarArguments {
    file: PathBuf,
    /// Write to this file: a .jff for JFLAP, or else text
    #[arg(short = 'o', long = "output", value_name = "OUT")]
    path: Option<PathBuf>,
    /// The format, named by its extension: txt or jff
    #[arg(long, value_name = "FORMAT")]
    to: Option<String>,
}

pub(super) fn grammar(arguments: &GrammarArguments, console: &mut Console) -> Result<Verdict, Failure> {
    let path = arguments.path.as_deref().filter(|path| !is_standard(path));
    let failure = |fault: Fault| match path {
        Some(path) => Failure::from(fault.in_file(path)),
        None => Failure(fault.to_string()),
    };
    let format = match (&arguments.to, path) {
        (Some(extension), _) => GrammarFormat::named(extension).map_err(failure)?,
        (None, Some(path)) => GrammarFormat::for_path(path).map_err(failure)?,
        (None, None) => GrammarFormat::Text,
    };
    let source = console.open(&arguments.file)?;
    let (grammar, remarks) = console.work(|budget| grammar_of(&source, budget)).map_err(refused(&source))?;
    let (bytes, notices) = format.write(&grammar).map_err(failure)?;
    for remark in remarks {
        say("note", &remark);
    }
    for notice in notices {
        say("warning", &notice);
    }
    match path {
        Some(path) => disk::write(path, &bytes)?,
        None => console.write(&bytes)?,
    }
    Ok(Verdict::Done)
}
