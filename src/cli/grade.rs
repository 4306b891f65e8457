//! `statecraft grade`.

use std::path::PathBuf;

use clap::Args;

use super::console::{Console, is_standard, say};
use super::values::one_of;
use super::{Failure, Verdict};
use crate::automaton::regex::Plus;
use crate::format::{self, Fault, Format, Look, Subject, disk};
use crate::operation::grade::{Batch, Options, Requirement, Sheet, feedback, is_plain_text};

const SHEET_HELP: &str = "\
A sheet is a folder with a reference for each question: q1.jff, q2.ron, q3.txt. A question is worth 1 point,
unless a file marking.txt in that folder gives its points and its own requirement, a line each:

  q1  2    dfa
  q2  1.5  minimal
  q3  3    regex

The class is a folder or a zip with a folder for each student, or a download from Moodle or Canvas.
An answer is a machine in any format, or a text file with a regular expression or a regular grammar.";

#[derive(Args)]
#[command(after_help = SHEET_HELP)]
pub(super) struct GradeArguments {
    /// The right machine, or a sheet: a folder with a reference for each question
    #[arg(value_name = "REFERENCE|SHEET")]
    reference: PathBuf,
    /// Files, folders and zips of answers
    #[arg(required = true, value_name = "CLASS")]
    class: Vec<PathBuf>,
    /// Write the report to this file, and not to standard output
    #[arg(short = 'o', long = "output", value_name = "REPORT.csv")]
    report: Option<PathBuf>,
    /// Write each student's feedback, with the counterexamples, into this folder
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,
    /// What a right answer must also be, where the sheet does not say; may be repeated
    #[arg(long, value_parser = one_of(&Requirement::ALL), value_delimiter = ',')]
    require: Vec<Requirement>,
    /// Take + for union in a reference that is an expression. An answer passes if it is right in either reading
    #[arg(long)]
    plus_is_union: bool,
}

fn open_sheet(arguments: &GradeArguments, options: &Options, console: &Console) -> Result<Sheet, Failure> {
    let path = &arguments.reference;
    let mut sheet = if path.is_dir() {
        Sheet::open(path, &arguments.require, options, &console.budget)?
    } else if path.is_file() && is_plain_text(&path.file_name().unwrap_or_default().to_string_lossy()) {
        // It may hold an expression, which other commands do not read from a file.
        Sheet::of_file(path, &arguments.require, options, &console.budget)?
    } else {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let reference = console.open(path)?.meaning.nfa;
        Sheet { files: vec![path.clone()], ..Sheet::of_reference(name, reference, arguments.require.clone()) }
    };
    for problem in &mut sheet.problems {
        let alphabet = &mut problem.reference.alphabet;
        alphabet.empty = console.common.empty.unwrap_or(alphabet.empty);
    }
    for notice in &sheet.notices {
        say("warning", notice);
    }
    if sheet.has_doubtful_plus && !arguments.plus_is_union {
        say("note", "--plus-is-union reads + in the references as union.");
    }
    Ok(sheet)
}

pub(super) fn grade(arguments: &GradeArguments, console: &mut Console) -> Result<Verdict, Failure> {
    let report = arguments.report.as_deref().filter(|path| !is_standard(path));
    let format = match report {
        Some(path) => Format::for_path(path)
            .ok()
            .filter(|format| format.holds_tables())
            .ok_or_else(|| Fault::new("a report can be csv, tsv, md, tex, svg, png or pdf").in_file(path))?,
        None => Format::named("csv")?,
    };
    let options = Options {
        reading: console.reading(),
        plus: Plus::union_if(arguments.plus_is_union),
        alphabet: console.alphabet.clone(),
        max_states: console.common.max_states.unwrap_or(Options::default().max_states),
    };
    let sheet = open_sheet(arguments, &options, console)?;
    let batch = Batch::collect(sheet, &arguments.class, &console.budget)?;
    if let Some(path) = report {
        batch.check_destination(path)?;
    }
    let marks = console.work_through(Some(batch.size()), |budget| batch.mark(&options, budget))?;

    let written = format::write(Subject::Report(marks.report()), format, &Look::default(), &console.budget)?;
    match report {
        Some(path) => disk::write(path, &written.files[0])?,
        None => console.write(&written.files[0])?,
    }
    console.finish()?;
    for notice in &written.notices {
        say("warning", notice);
    }
    if let Some(folder) = &arguments.feedback {
        say("note", &format!("{}.", feedback::save(&marks, folder)?));
    }
    for notice in &marks.notices {
        say("note", notice);
    }
    say("note", &format!("{}.", marks.summary()));
    Ok(Verdict::yes_if(marks.are_all_right()))
}
