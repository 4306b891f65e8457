//! The command line. Results go to standard output; warnings, errors and progress to standard error.

mod arguments;
mod commands;
mod console;
mod construct;
mod grade;
mod grammar;
mod inspect;
mod output;
mod run;
mod steps;
mod values;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgMatches, Command, FromArgMatches};

use self::arguments::Common;
use self::commands::Fixed;
use self::console::Console;
use crate::automaton::Refusal;
use crate::operation::{CONSTRUCTIONS, QUESTIONS, Source};
use crate::text::cited;

/// What the arguments came to.
pub(crate) enum Request {
    Done(ExitCode),
    Editor(Vec<PathBuf>),
}

/// Ends a command with exit status 2.
#[derive(Debug)]
struct Failure(String);

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

fn refused(source: &Source) -> impl Fn(Refusal) -> Failure {
    move |refusal| Failure(format!("{}: {refusal}", source.name))
}

/// How a command ends that does not fail. It gives the exit status.
#[derive(Clone, Copy)]
enum Verdict {
    /// The command asked no question.
    Done,
    Yes,
    No,
}

impl Verdict {
    fn yes_if(condition: bool) -> Self {
        if condition { Self::Yes } else { Self::No }
    }
}

fn dispatch(name: &str, matches: &ArgMatches, all: &ArgMatches, console: &mut Console) -> Result<Verdict, Failure> {
    if let Some(construction) = CONSTRUCTIONS.iter().find(|construction| construction.name == name) {
        return construct::construct(construction, matches, console);
    }
    if let Some(question) = QUESTIONS.iter().find(|question| question.name == name) {
        return inspect::ask(question, matches, console);
    }
    match Fixed::from_arg_matches(all)? {
        Fixed::Info { file, json } => inspect::info(&file, json, console),
        Fixed::Run(arguments) => run::run(&arguments, console),
        Fixed::Closures { file, output } => inspect::closures(&file, &output, console),
        Fixed::Convert(arguments) => construct::convert(&arguments, console),
        Fixed::Words { file, limit, random, seed } => {
            inspect::words(&file, limit, random.map(|length| (length, seed)), console)
        }
        Fixed::Count { file, length } => inspect::count(&file, length, console),
        Fixed::Reach { file, state } => inspect::reach(&file, &state, console),
        Fixed::Regex(arguments) => construct::regex(&arguments, matches, console),
        Fixed::FromRegex(arguments) => construct::from_regex(&arguments, matches, console),
        Fixed::Grammar(arguments) => grammar::grammar(&arguments, console),
        Fixed::Pump { file, word } => inspect::pump(&file, &word, console),
        Fixed::Grade(arguments) => grade::grade(&arguments, console),
        Fixed::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut commands::command(), "statecraft", &mut script);
            console.write(&script)?;
            Ok(Verdict::Done)
        }
    }
}

/// Prints an error, and gives the exit status for one.
pub(crate) fn fail(message: &str) -> ExitCode {
    console::say("error", message);
    ExitCode::from(2)
}

/// The error for a first argument that is neither a command, a flag nor likely to be a file.
fn mistyped_command(command: &Command) -> Option<String> {
    let first = PathBuf::from(std::env::args_os().nth(1)?);
    let word = first.to_string_lossy();
    let is_file = first.extension().is_some() || first.exists();
    if is_file || word.starts_with('-') || word == "help" || command.find_subcommand(&*word).is_some() {
        return None;
    }
    let advice = match commands::nearest_command(&word) {
        Some(name) => format!("did you mean {}?", cited(&name)),
        None => "see statecraft --help".to_owned(),
    };
    Some(format!("{} is neither a command nor a file; {advice}", cited(&word)))
}

/// `matches` are those of the command `name`, and `all` those of the whole command line.
fn run_command(name: &str, matches: &ArgMatches, all: &ArgMatches) -> Result<Verdict, Failure> {
    let mut console = Console::new(Common::from_arg_matches(matches)?)?;
    let verdict = dispatch(name, matches, all, &mut console)?;
    console.finish()?;
    Ok(verdict)
}

pub(crate) fn run() -> Request {
    let command = commands::command();
    if let Some(message) = mistyped_command(&command) {
        return Request::Done(fail(&message));
    }
    let all = command.get_matches();
    let Some((name, matches)) = all.subcommand() else {
        return Request::Editor(all.get_many("FILE").into_iter().flatten().cloned().collect());
    };
    for warning in output::ignored::flags(name, matches) {
        console::say("warning", &warning);
    }
    Request::Done(match run_command(name, matches, &all) {
        Ok(Verdict::Done | Verdict::Yes) => ExitCode::SUCCESS,
        Ok(Verdict::No) => ExitCode::from(1),
        Err(Failure(message)) => fail(&message),
    })
}
