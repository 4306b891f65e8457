//! The commands that tell something about a machine.

use std::path::Path;

use clap::ArgMatches;

use super::console::{Console, find_state, say};
use super::construct::operands;
use super::output::Output;
use super::{Failure, Verdict, refused};
use crate::automaton::language::{self, WordCounter};
use crate::automaton::names;
use crate::format::{Subject, table};
use crate::operation::{self, PumpedWord, Question};
use crate::text::printable;

#[derive(serde::Serialize)]
struct Info {
    states: usize,
    transitions: usize,
    alphabet: Vec<String>,
    start: Vec<String>,
    accepting: Vec<String>,
    kind: String,
}

pub(super) fn info(path: &Path, json: bool, console: &mut Console) -> Result<Verdict, Failure> {
    let source = console.open_as_it_is(path)?;
    if let Some(cause) = source.unreadable() {
        say("warning", &format!("{}: {cause}", source.name));
    }
    let nfa = source.nfa();
    let info = Info {
        states: source.meaning.state_count(),
        transitions: source.meaning.transition_count(),
        alphabet: nfa.symbols().map(str::to_owned).collect(),
        start: nfa.listed(nfa.starts.iter().copied()),
        accepting: nfa.listed(nfa.accepting_states()),
        kind: nfa.kind().to_string(),
    };
    if json {
        console.line(serde_json::to_string(&info)?)?;
        return Ok(Verdict::Done);
    }
    let list = |items: &[String]| items.iter().map(|item| names::member(item)).collect::<Vec<_>>().join(", ");
    console.line(format_args!("states: {}", info.states))?;
    console.line(format_args!("transitions: {}", info.transitions))?;
    console.line(format_args!("alphabet: {}", list(&info.alphabet)))?;
    console.line(format_args!("start: {}", list(&info.start)))?;
    console.line(format_args!("accepting: {}", list(&info.accepting)))?;
    console.line(format_args!("kind: {}", info.kind))?;
    Ok(Verdict::Done)
}

pub(super) fn closures(path: &Path, output: &Output, console: &mut Console) -> Result<Verdict, Failure> {
    let source = console.open(path)?;
    let grid = console
        .work(|budget| table::closures(source.nfa(), source.meaning.state_count(), budget))
        .map_err(refused(&source))?;
    if output.is_requested() {
        console.deliver(Subject::Table(grid, source.markup()), output)?;
    } else {
        for row in &grid.rows[1..] {
            console.line(row.join("\t"))?;
        }
    }
    Ok(Verdict::Done)
}

pub(super) fn ask(question: &Question, matches: &ArgMatches, console: &mut Console) -> Result<Verdict, Failure> {
    let (first, second) = operands(matches, console)?;
    let answer = console
        .work(|budget| (question.ask)(&first, second.as_ref().unwrap_or(&first), budget))
        .map_err(refused(&first))?;
    console.line(&answer.text)?;
    Ok(Verdict::yes_if(answer.yes))
}

/// `random` is a length and a seed.
pub(super) fn words(
    path: &Path,
    limit: usize,
    random: Option<(usize, u64)>,
    console: &mut Console,
) -> Result<Verdict, Failure> {
    let source = console.open(path)?;
    let alphabet = &source.nfa().alphabet;
    if let Some((length, seed)) = random {
        let words = console
            .work(|budget| WordCounter::of(source.nfa(), budget)?.sample(length, limit, seed, budget))
            .map_err(refused(&source))?;
        for word in &words {
            console.line(printable(&alphabet.spell(word)))?;
        }
        return Ok(Verdict::yes_if(!words.is_empty() || limit == 0));
    }
    let budget = console.budget.clone();
    let mut left = limit;
    let mut written = Ok(());
    // Returns whether to go on.
    let print = |word: &[_]| {
        written = console.line(printable(&alphabet.spell(word)));
        left -= 1;
        left > 0 && written.is_ok() && !console.is_pipe_closed
    };
    if limit > 0 {
        language::enumerate(source.nfa(), &budget, print).map_err(refused(&source))?;
    }
    written?;
    Ok(Verdict::Done)
}

pub(super) fn count(path: &Path, length: usize, console: &mut Console) -> Result<Verdict, Failure> {
    let source = console.open(path)?;
    let counts = console
        .work(|budget| WordCounter::of(source.nfa(), budget)?.counts(length..=length, budget))
        .map_err(refused(&source))?;
    console.line(&counts[0])?;
    Ok(Verdict::Done)
}

pub(super) fn pump(path: &Path, word: &str, console: &mut Console) -> Result<Verdict, Failure> {
    let source = console.open(path)?;
    let pumped = console.work(|budget| PumpedWord::of(source.nfa(), word, budget)).map_err(refused(&source))?;
    if let Some(split) = pumped.split() {
        console.line([&split.x, &split.y, &split.z].map(|stretch| pumped.text(stretch)).join("\t"))?;
    }
    console.line(pumped.reason())?;
    Ok(Verdict::yes_if(pumped.split().is_some()))
}

pub(super) fn reach(path: &Path, name: &str, console: &mut Console) -> Result<Verdict, Failure> {
    let source = console.open(path)?;
    let Some(word) = operation::reach(source.nfa(), find_state(source.nfa(), name)?) else {
        say("note", &format!("No word leads to {name}."));
        return Ok(Verdict::No);
    };
    console.line(printable(&word))?;
    Ok(Verdict::Done)
}
