//! The commands that make a machine.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

use super::arguments::{Convert, MachineOutput, with_machines};
use super::console::{Console, destination, find_state, say};
use super::output::Output;
use super::{Failure, Verdict, refused, steps};
use crate::automaton::Names;
use crate::automaton::regex::{self, Plus};
use crate::diagram::{Item, Machine, Selection};
use crate::figure::Highlights;
use crate::format::{Subject, table};
use crate::layout;
use crate::notation::expression::Topic;
use crate::operation::walk::Playback;
use crate::operation::{self, Construction, Extra, Input, Key, Outcome, Source};

#[derive(Args)]
struct PlusFlag {
    /// Take + for union, as some books do, and not for "one or more"
    #[arg(long)]
    plus_is_union: bool,
}

impl PlusFlag {
    fn get(&self) -> Plus {
        Plus::union_if(self.plus_is_union)
    }
}

#[derive(Args)]
pub(super) struct ToRegex {
    file: PathBuf,
    #[command(flatten)]
    plus: PlusFlag,
    /// Show the steps, eliminating these states first
    #[arg(long, value_name = "p,q,r", allow_hyphen_values = true, help_heading = "Working")]
    order: Option<String>,
    #[command(flatten)]
    output: Output,
}

#[derive(Args)]
pub(super) struct FromRegex {
    #[arg(allow_hyphen_values = true)]
    expression: String,
    /// Make Thompson's ε-NFA, drawn as the expression is nested
    #[arg(long)]
    thompson: bool,
    #[command(flatten)]
    plus: PlusFlag,
    #[command(flatten)]
    output: MachineOutput,
}

/// The command of a construction, with its arguments and flags.
pub(super) fn command(construction: &Construction) -> Command {
    let switch = |name, help| Arg::new(name).long(name).help(help).action(ArgAction::SetTrue);
    let extra = match construction.extra {
        Extra::Number => Some(Arg::new("N").required(true).value_parser(value_parser!(usize))),
        Extra::Word => Some(Arg::new("WORD").required(true).allow_negative_numbers(true)),
        Extra::Nothing | Extra::Machine => None,
    };
    let command = with_machines(construction.name, construction.extra == Extra::Machine)
        .args(extra)
        .args(construction.flags().map(|flag| switch(flag.name, flag.help)));
    MachineOutput::augment_args(command).about(construction.about)
}

/// The machines in the arguments `first` and `second`.
pub(super) fn operands(matches: &ArgMatches, console: &Console) -> Result<(Source, Option<Source>), Failure> {
    let open = |id| matches.try_get_one::<PathBuf>(id).ok().flatten().map(|path| console.open(path)).transpose();
    Ok((open("first")?.ok_or(Failure("a machine is needed".into()))?, open("second")?))
}

/// The key goes below a printed table, and to standard output where that is otherwise silent.
fn print_key(key: &Key, wish: &MachineOutput, console: &mut Console) -> Result<(), Failure> {
    let (path, format) = destination(&wish.output)?;
    if path.is_none() && format.extension() != "md" {
        say("key", &key.lines().collect::<Vec<_>>().join("\n"));
        return Ok(());
    }
    if path.is_none() {
        console.line("")?;
    }
    for line in key.lines() {
        console.line(line)?;
    }
    Ok(())
}

/// `key` is there if a construction has named the states by letters already.
fn deliver(
    mut machine: Machine,
    highlights: Highlights,
    key: Option<Key>,
    wish: &MachineOutput,
    console: &mut Console,
) -> Result<Verdict, Failure> {
    if wish.summary {
        let meaning = machine.meaning();
        console.line(format_args!("{} states, {} transitions", meaning.state_count(), meaning.transition_count()))?;
        if wish.output.path.is_none() {
            return Ok(Verdict::Done);
        }
    }
    match &mut machine {
        Machine::Drawn(diagram) if wish.rename => diagram.renumber(),
        Machine::Bare(nfa) if wish.rename => nfa.names = Names::numbered(),
        _ => {}
    }
    let key = if wish.rename { None } else { key.or_else(|| wish.letters.then(|| Key::rename(&mut machine))) };
    let is_drawing = !wish.table && !wish.tuple && destination(&wish.output)?.1.holds_positions();
    let is_laid_out = wish.layout.is_some() || machine.diagram().is_none_or(|diagram| diagram.extent().is_none());
    if is_drawing && is_laid_out && machine.check_drawable().is_ok() {
        let diagram = machine.into_diagram();
        if let Some(notice) = layout::unrouted_notice(&diagram) {
            say("warning", &notice);
        }
        machine = Machine::Drawn(diagram);
    }
    if let Some(method) = wish.layout {
        machine = Machine::Drawn(console.work(|budget| layout::drawn_by(machine, method, budget))?);
    }
    if is_drawing && let Some(key) = &key {
        machine = console.work(|budget| key.drawn(machine, budget))?;
    }
    let subject = if wish.table || wish.tuple {
        let source = Source::new("", machine);
        if let Some(cause) = source.unreadable() {
            return Err(Failure(cause));
        }
        if wish.tuple {
            Subject::tuple(source.nfa(), source.markup(), &console.budget)?
        } else {
            Subject::Table(table::transitions(source.nfa(), &console.budget)?, source.markup())
        }
    } else {
        Subject::Machine(machine, highlights)
    };
    console.deliver(subject, &wish.output)?;
    if let Some(key) = key {
        print_key(&key, wish, console)?;
    }
    Ok(Verdict::Done)
}

fn deliver_outcome(outcome: Outcome, wish: &MachineOutput, console: &mut Console) -> Result<Verdict, Failure> {
    if !wish.summary {
        for remark in &outcome.remarks {
            say("note", remark);
        }
    }
    deliver(outcome.machine, Highlights::new(), outcome.key, wish, console)
}

pub(super) fn construct(
    construction: &Construction,
    matches: &ArgMatches,
    console: &mut Console,
) -> Result<Verdict, Failure> {
    let wish = MachineOutput::from_arg_matches(matches)?;
    destination(&wish.output)?;
    let (first, second) = operands(matches, console)?;
    let mut input = Input {
        second,
        number: matches.try_get_one("N").ok().flatten().copied().unwrap_or_default(),
        word: matches.try_get_one("WORD").ok().flatten().cloned().unwrap_or_default(),
        flags: construction.flags().filter(|flag| matches.get_flag(flag.name)).collect(),
        ..Input::of(first)
    };
    input.letters = (input.letters || wish.letters) && !wish.rename && !wish.summary;
    if let Some(method) = steps::requested(construction.name, matches) {
        return steps::work(&method.on(input), matches, &wish.output, console);
    }
    let outcome = console.work(|budget| construction.run(&input, budget)).map_err(refused(&input.first))?;
    deliver_outcome(outcome, &wish, console)
}

pub(super) fn regex(arguments: &ToRegex, matches: &ArgMatches, console: &mut Console) -> Result<Verdict, Failure> {
    let method = steps::requested("regex", matches);
    if method.is_none() && arguments.output.is_requested() {
        return Err(Failure("the expression is only printed; -o and --to go with --steps or --handout".into()));
    }
    let source = console.open(&arguments.file)?;
    let plus = arguments.plus.get();
    if let Some(method) = method {
        let order = steps::order(arguments.order.as_deref().unwrap_or_default(), source.nfa())?;
        let problem = method.on(Input { plus, order, ..Input::of(source) });
        return steps::work(&problem, matches, &arguments.output, console);
    }
    let regex = console.work(|budget| regex::from_nfa(source.nfa(), budget)).map_err(refused(&source))?;
    console.line(regex.print(&source.nfa().alphabet, plus))?;
    Ok(Verdict::Done)
}

fn advice(topic: Topic) -> &'static str {
    match topic {
        Topic::Plus => " Or give --plus-is-union.",
        Topic::Alphabet => " Give --alphabet for another.",
        Topic::Spelling => "",
    }
}

pub(super) fn from_regex(
    arguments: &FromRegex,
    matches: &ArgMatches,
    console: &mut Console,
) -> Result<Verdict, Failure> {
    let FromRegex { expression, output: wish, .. } = arguments;
    let plus = arguments.plus.get();
    let alphabet = console.alphabet.clone();
    let method = steps::requested("from-regex", matches);
    let construct = if arguments.thompson || method.is_some() { operation::thompson } else { operation::from_regex };
    let mut outcome = console.work(|budget| construct(expression, plus, &alphabet, advice, budget)).map_err(Failure)?;
    // A guess about the expression bears on a summary too.
    for remark in std::mem::take(&mut outcome.remarks) {
        say("note", &remark);
    }
    console.apply_notation(&mut outcome.machine);
    let Some(method) = method else { return deliver_outcome(outcome, wish, console) };
    if wish.letters {
        Key::rename(&mut outcome.machine);
    }
    let input = console.work(|budget| Input::of_expression(expression, plus, &alphabet, budget)).map_err(Failure)?;
    let input = Input { first: Source::new(outcome.name, outcome.machine), ..input };
    steps::work(&method.on(input), matches, &wish.output, console)
}

pub(super) fn convert(arguments: &Convert, console: &mut Console) -> Result<Verdict, Failure> {
    destination(&arguments.output.output)?;
    let mut source = console.open_as_it_is(&arguments.file)?;
    if let Some(cause) = source.unreadable() {
        say("warning", &format!("{}: {cause}", source.name));
    }
    if console.alphabet.len() > 0
        && let Some(diagram) = &mut source.diagram
    {
        diagram.widen(&console.alphabet);
    }
    if arguments.only.is_empty() && arguments.highlight.is_none() {
        let machine = source.diagram.map_or(Machine::Bare(source.meaning.nfa), Machine::Drawn);
        return deliver(machine, Highlights::new(), None, &arguments.output, console);
    }
    let diagram = console.work(|budget| layout::drawn(source.machine(), budget))?;
    let meaning = crate::diagram::Meaning::of(&diagram);
    let mut highlights = Highlights::new();
    if let Some(word) = &arguments.highlight {
        let playback = Playback::of(&meaning, word, None, &console.budget)?;
        highlights = playback.frame(playback.last()).source;
    }
    let states = arguments.only.iter().map(|name| find_state(&meaning.nfa, name)).collect::<Result<Vec<_>, _>>()?;
    let kept: Selection = states.into_iter().filter_map(|state| meaning.id(state)).map(Item::State).collect();
    let shown = if kept.is_empty() { diagram } else { diagram.excerpt(&kept) };
    deliver(Machine::Drawn(shown), highlights, None, &arguments.output, console)
}
