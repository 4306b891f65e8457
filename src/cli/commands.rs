//! The list of commands. Those for constructions and questions come from their tables.

use std::path::PathBuf;

use clap::error::{ContextKind, ContextValue};
use clap::{Arg, Args, Command, Subcommand, value_parser};

use super::arguments::{Common, Convert, Run, with_machines};
use super::construct::{self, FromRegex, ToRegex};
use super::grade::GradeArguments;
use super::grammar::GrammarArguments;
use super::output::Output;
use crate::operation::{CONSTRUCTIONS, QUESTIONS};

const EXAMPLES: &str = "\
Examples:
  statecraft                                 open the editor
  statecraft run nfa.ron 101 1001            accept or reject each word
  statecraft dfa nfa.jff -o dfa.svg          a figure of the DFA
  statecraft dfa nfa.ron --steps -o dfa.pdf  the construction, a step a page
  statecraft from-regex '(a|b)*abb' | statecraft minimize -
  statecraft grade right.ron class/ -o marks.csv

A FILE is in any format that Statecraft reads; - is standard input.
Exit status: 0 yes or done, 1 no, 2 error.";

#[derive(Subcommand)]
pub(super) enum Fixed {
    /// Say what a file holds
    Info {
        file: PathBuf,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Accept or reject words; with -o, draw a run as slides
    Run(Run),
    /// Print each state's ε-closure
    Closures {
        file: PathBuf,
        #[command(flatten)]
        output: Output,
    },
    /// Write a machine in another format, or as a figure
    Convert(Convert),
    /// List accepted words, shortest first
    Words {
        file: PathBuf,
        /// Stop after this many
        #[arg(long, value_name = "N", default_value_t = 20)]
        limit: usize,
        /// Draw accepted words of this length at random instead
        #[arg(long, value_name = "LENGTH")]
        random: Option<usize>,
        /// Another seed gives other random words
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Count the accepted words of one length
    Count { file: PathBuf, length: usize },
    /// Print a shortest word that leads to a state
    Reach { file: PathBuf, state: String },
    /// Print a regular expression for a machine
    Regex(ToRegex),
    /// Make an NFA from a regular expression
    FromRegex(FromRegex),
    /// Print a right-linear grammar for a machine; any command reads a regular grammar as its FILE
    Grammar(GrammarArguments),
    /// Split an accepted word into the x, y and z of the pumping lemma
    Pump {
        file: PathBuf,
        /// Named symbols are separated by spaces
        #[arg(allow_negative_numbers = true)]
        word: String,
    },
    /// Mark a class against a reference, or against a sheet of questions
    Grade(GradeArguments),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

pub(super) fn command() -> Command {
    let files = Arg::new("FILE").help("Files to open in the editor").num_args(0..).value_parser(value_parser!(PathBuf));
    Fixed::augment_subcommands(Command::new("statecraft"))
        .subcommands(CONSTRUCTIONS.iter().map(construct::command))
        .subcommands(
            QUESTIONS.iter().map(|question| with_machines(question.name, question.binary).about(question.about)),
        )
        .mut_subcommands(super::steps::augment)
        .mut_subcommands(Common::augment_args)
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help(EXAMPLES)
        .args_conflicts_with_subcommands(true)
        .arg(files)
}

/// clap suggests a command only where the word could not be a file, so it is asked again without FILE.
pub(super) fn nearest_command(word: &str) -> Option<String> {
    let bare = Command::new("statecraft").subcommands(command().get_subcommands().cloned());
    match bare.try_get_matches_from(["statecraft", word]).err()?.get(ContextKind::SuggestedSubcommand)? {
        ContextValue::Strings(names) => names.iter().rfind(|name| name.get(..2) == word.get(..2)).cloned(),
        _ => None,
    }
}
