//! `--steps` and the flags that go with it.

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::console::{Console, destination, find_state};
use super::output::Output;
use super::{Failure, Verdict, refused};
use crate::automaton::{Nfa, State};
use crate::operation::walk::{Conclusion, Extract, Walk};
use crate::operation::{Problem, WORKED_METHODS, WorkedMethod};
use crate::text::{cited, printable, unquote};

/// Flags about a finished machine, which steps have no use for.
const CONFLICTING: [&str; 4] = ["summary", "rename", "layout", "tuple"];

fn methods_of(command: &str) -> impl Iterator<Item = &'static WorkedMethod> {
    WORKED_METHODS.iter().filter(move |method| method.command == command)
}

/// Adds the flags of its worked methods to a command that has any.
pub(super) fn augment(command: Command) -> Command {
    let methods: Vec<&WorkedMethod> = methods_of(command.get_name()).collect();
    if methods.is_empty() {
        return command;
    }
    let has = |id: &&str| command.get_arguments().any(|argument| argument.get_id() == id);
    let conflicting: Vec<&str> = CONFLICTING.into_iter().filter(has).collect();
    let mut flags = vec![
        ("steps", "Print each step; with -o make slides, which in a .tex file are Beamer"),
        ("handout", "Write the worked solution on A4, as .pdf, .tex or .md"),
    ];
    if methods.iter().any(|method| method.has_table) {
        flags.push(("blank", "Write the method's table blank, to be filled in; with --handout, under the problem"));
    }
    flags.extend(methods.iter().filter_map(|method| method.flag).map(|flag| (flag.name, flag.help)));
    let switch = |(name, help): (&'static str, &'static str)| {
        Arg::new(name)
            .long(name)
            .help(help)
            .help_heading("Working")
            .action(ArgAction::SetTrue)
            .conflicts_with_all(&conflicting)
    };
    command.args(flags.into_iter().map(switch))
}

/// Whether a switch is on. Most commands have only some of them.
pub(super) fn is_on(matches: &ArgMatches, flag: &str) -> bool {
    matches.try_get_one(flag).is_ok_and(|value| value == Some(&true))
}

/// The method that the flags ask for, if they ask for one. Each flag about steps implies `--steps`.
pub(super) fn requested(command: &str, matches: &ArgMatches) -> Option<&'static WorkedMethod> {
    let chosen = methods_of(command).find(|method| method.flag.is_some_and(|flag| is_on(matches, flag.name)));
    let is_asked = ["steps", "handout", "blank"].iter().any(|flag| is_on(matches, flag))
        || matches.try_contains_id("order").unwrap_or(false);
    if chosen.is_none() && is_asked { methods_of(command).next() } else { chosen }
}

/// The names in `p,q,r`. A comma inside brackets or quotation marks belongs to its name.
fn split_names(list: &str) -> Vec<String> {
    let mut names = Vec::new();
    let mut rest = list.trim();
    while !rest.is_empty() {
        let mut depth = 0;
        let is_separator = |c: char| {
            depth += i32::from("{([".contains(c)) - i32::from("})]".contains(c));
            c == ',' && depth <= 0
        };
        let (name, after) = unquote(rest).unwrap_or_else(|| {
            let (name, after) = rest.split_at(rest.find(is_separator).unwrap_or(rest.len()));
            (name.trim().to_owned(), after)
        });
        names.push(name);
        rest = after.trim_start_matches([',', ' ']);
    }
    names
}

/// The states of `--order`.
pub(super) fn order(list: &str, nfa: &Nfa) -> Result<Vec<State>, Failure> {
    let mut order = Vec::new();
    for name in split_names(list) {
        let state = find_state(nfa, &name).map_err(|Failure(cause)| Failure(format!("--order: {cause}")))?;
        if order.contains(&state) {
            return Err(Failure(format!("--order names {} twice", cited(&name))));
        }
        order.push(state);
    }
    Ok(order)
}

/// The last line of an elimination is the expression alone, for the next program in a pipe.
fn print(walk: &Walk, console: &mut Console) -> Result<(), Failure> {
    for step in &walk.slides.steps {
        console.line(&step.caption)?;
    }
    match &walk.conclusion {
        Conclusion::Expression(expression) => console.line(printable(expression)),
        Conclusion::Machine(_) => Ok(()),
    }
}

pub(super) fn work(
    problem: &Problem,
    matches: &ArgMatches,
    output: &Output,
    console: &mut Console,
) -> Result<Verdict, Failure> {
    destination(output)?;
    let walk = console.work(|budget| problem.solve(budget)).map_err(refused(&problem.input.first))?;
    let extract = match (is_on(matches, "handout"), is_on(matches, "blank")) {
        (true, true) => Extract::Worksheet,
        (true, false) => Extract::Handout,
        (false, true) => Extract::BlankTable,
        (false, false) if is_on(matches, "table") => Extract::FilledTable,
        (false, false) if output.is_requested() => Extract::Slides,
        (false, false) => {
            print(&walk, console)?;
            return Ok(Verdict::Done);
        }
    };
    console.deliver(walk.extract(extract).map_err(Failure)?, output)?;
    Ok(Verdict::Done)
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_order_may_name_subsets_pairs_and_quoted_states() {
        assert_eq!(super::split_names(r#"p, {q,r},(1,2),"a,b",s"#), ["p", "{q,r}", "(1,2)", "a,b", "s"]);
    }
}
