//! The arguments and flags that commands share.

use std::path::PathBuf;

use clap::{Arg, Args, Command, value_parser};

use super::output::Output;
use super::values::one_of;
use crate::layout::Method;
use crate::notation::{Empty, is_epsilon};

const METHODS: [(Method, &str); 4] =
    [(Method::Best, "best"), (Method::LeftToRight, "left-to-right"), (Method::Ring, "ring"), (Method::Tidy, "tidy")];

fn empty_letter(text: &str) -> Result<Empty, &'static str> {
    is_epsilon(text).then(|| Empty::of(text)).ok_or("give ε or λ, or epsilon or lambda")
}

#[derive(Args)]
#[command(next_help_heading = "Reading, notation and limits")]
pub(super) struct Common {
    /// Read JFLAP labels as JFLAP does: "a,b" is a, a comma, then b
    #[arg(long)]
    pub(super) literal: bool,
    /// Read the label 0 of AT&T text as ε, as OpenFst does without a symbol table
    #[arg(long)]
    pub(super) zero_is_empty: bool,
    /// Take the Nth automaton of a TeX or Markdown file, or of a workbook [default: the first]
    #[arg(long, value_name = "N")]
    pub(super) picture: Option<usize>,
    /// How the empty word is written in all output [default: as in the machine]
    #[arg(long, value_name = "ε|λ", value_parser = empty_letter)]
    pub(super) empty: Option<Empty>,
    /// A word on the start arrow of every drawing
    #[arg(long, value_name = "TEXT")]
    pub(super) start_text: Option<String>,
    /// Widen the alphabet by these symbols, as in a,b,c or a-z
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub(super) alphabet: Option<String>,
    /// Refuse work that needs more states than this [default: 5000000; for grade, 500000 an answer]
    #[arg(long, value_name = "N")]
    pub(super) max_states: Option<usize>,
}

#[derive(Args)]
pub(super) struct MachineOutput {
    #[command(flatten)]
    pub(super) output: Output,
    /// Print only the numbers of states and transitions
    #[arg(long)]
    pub(super) summary: bool,
    /// Rename the states q0, q1, …
    #[arg(long)]
    pub(super) rename: bool,
    /// Name the states A, B, C, and print the key
    #[arg(long, conflicts_with = "rename")]
    pub(super) letters: bool,
    /// Arrange the states anew
    #[arg(long, value_parser = one_of(&METHODS))]
    pub(super) layout: Option<Method>,
    /// Write the transition table as a figure or as LaTeX, not the drawing
    #[arg(long)]
    pub(super) table: bool,
    /// Write the 5-tuple with its table, as Markdown, LaTeX or a figure
    #[arg(long, conflicts_with = "table")]
    pub(super) tuple: bool,
}

#[derive(Args)]
pub(super) struct Run {
    pub(super) file: PathBuf,
    /// "" or ε is the empty word. Named symbols are separated by spaces
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    pub(super) given: Vec<String>,
    /// A file with a word on each line, or a .json array of words
    #[arg(long, value_name = "LIST")]
    pub(super) words: Option<PathBuf>,
    /// Run the test words saved in the file; the exit status says whether all are as expected
    #[arg(long, conflicts_with_all = ["given", "words"])]
    pub(super) tests: bool,
    /// Start in this state
    #[arg(long, value_name = "STATE")]
    pub(super) from: Option<String>,
    /// Print the live states after each symbol
    #[arg(long)]
    pub(super) trace: bool,
    /// Print the computation tree, or with -o draw it
    #[arg(long)]
    pub(super) tree: bool,
    #[command(flatten)]
    pub(super) output: Output,
}

#[derive(Args)]
pub(super) struct Convert {
    pub(super) file: PathBuf,
    /// Keep only this state and the edges among those kept; may be repeated
    #[arg(long, value_name = "STATE")]
    pub(super) only: Vec<String>,
    /// Light the accepting path of this word, or the states where it fails
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    pub(super) highlight: Option<String>,
    #[command(flatten)]
    pub(super) output: MachineOutput,
}

/// The arguments `first`, and for two machines `second`.
pub(super) fn with_machines(name: &'static str, two: bool) -> Command {
    let machine = |id, shown| Arg::new(id).value_name(shown).required(true).value_parser(value_parser!(PathBuf));
    Command::new(name).arg(machine("first", if two { "A" } else { "FILE" })).args(two.then(|| machine("second", "B")))
}
