//! The command line. Results go to standard output; warnings, errors and progress to standard error.

mod arguments;
mod console;
mod construct;
mod grade;
mod grammar;
mod inspect;
mod output;
mod run;
mod steps;
mod values;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{ArgMatches, FromArgMatches};

use self::arguments::{Common, Fixed};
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

/// Yes or done, or no.
type Verdict = Result<bool, Failure>;

fn dispatch(name: &str, matches: &ArgMatches, all: &ArgMatches, console: &mut Console) -> Verdict {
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
            clap_complete::generate(shell, &mut arguments::command(), "statecraft", &mut script);
            console.write(&script).map(|()| true)
        }
    }
}

/// Prints an error, and gives the exit status for one.
pub(crate) fn fail(message: &str) -> ExitCode {
    console::say("error", message);
    ExitCode::from(2)
}

fn unknown(word: &str) -> String {
    let advice = arguments::nearest_command(word)
        .map_or("see statecraft --help".into(), |name| format!("did you mean {}?", cited(&name)));
    format!("{} is neither a command nor a file; {advice}", cited(word))
}

pub(crate) fn run() -> Request {
    let first =
        std::env::args_os().nth(1).map(PathBuf::from).filter(|first| first.extension().is_none() && !first.exists());
    let command = arguments::command();
    if let Some(word) = first.as_deref().map(Path::to_string_lossy)
        && !(word.starts_with('-') || word == "help" || command.find_subcommand(&*word).is_some())
    {
        return Request::Done(fail(&unknown(&word)));
    }
    let all = command.get_matches();
    let Some((name, matches)) = all.subcommand() else {
        return Request::Editor(all.get_many("FILE").into_iter().flatten().cloned().collect());
    };
    for warning in output::ignored::flags(name, matches) {
        console::say("warning", &warning);
    }
    let verdict =
        Common::from_arg_matches(matches).map_err(Failure::from).and_then(Console::new).and_then(|mut console| {
            let verdict = dispatch(name, matches, &all, &mut console)?;
            console.finish().map(|()| verdict)
        });
    Request::Done(match verdict {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(Failure(message)) => fail(&message),
    })
}
