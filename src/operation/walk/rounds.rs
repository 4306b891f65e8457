//! Minimization, a round of splitting at a time.

use std::sync::Arc;

use super::minimization::Minimization;
use super::shared::{MOST_STATES, name, set_name};
use super::{Walk, WorkedTable};
use crate::automaton::{Budget, Refusal, State};
use crate::figure::Glow;
use crate::figure::worked::{Block, Cell, Pane, Phrase, Shape, Step, Table, TableView, phrase};
use crate::format::table::row_name;
use crate::operation::Input;

const METHOD: &str = "Round 0 parts the accepting states from the others. Each later round splits a block whose states move, \
    on some symbol, to different blocks. The table gives the number of each state's block after each round.";

/// The block of each state after each round. Stage n + 1 is the table after round n.
fn table(minimization: &Minimization) -> Arc<Table> {
    let (dfa, blocks) = (minimization.dfa(), &minimization.rounds.blocks);
    let headings = (0..blocks.len()).map(|round| Cell::given(phrase!("round {}", round)));
    let mut rows = vec![std::iter::once(Cell::given("state")).chain(headings).collect()];
    for state in dfa.states() {
        let name = Phrase::name(row_name(&dfa.name(state), dfa.is_start(state), dfa.is_accepting(state)));
        let numbers = blocks.iter().enumerate().map(|(round, blocks)| Cell::at(round + 1, blocks[state] + 1));
        rows.push(std::iter::once(Cell::given(name)).chain(numbers).collect());
    }
    Arc::new(Table { rows, shape: Shape::Marked })
}

/// For each block that a round after round 0 splits: its parts, and the words that tell them apart.
fn splits(minimization: &Minimization, round: usize) -> Vec<Phrase> {
    const MOST_PARTS: usize = 6;
    let (dfa, rounds) = (minimization.dfa(), &minimization.rounds);
    let after = rounds.members(round);
    let mut splits = Vec::new();
    for block in rounds.members(round - 1) {
        let parts: Vec<&Vec<State>> = after.iter().filter(|part| block.contains(&part[0])).collect();
        if parts.len() == 1 {
            continue;
        }
        let reason = |pair: &[&Vec<State>]| {
            let (p, q) = (pair[0][0], pair[1][0]);
            phrase!("the word {} tells {} from {}", minimization.telling_word(p, q), name(dfa, p), name(dfa, q))
        };
        let pairs = (1..parts.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let reasons = pairs.map(|(earlier, later)| reason(&[parts[earlier], parts[later]]));
        splits.push(phrase!(
            "{} splits into {}, as {}",
            set_name(dfa, &block),
            Phrase::listed(parts.iter().map(|part| set_name(dfa, part)), MOST_PARTS),
            Phrase::listed(reasons, MOST_PARTS)
        ));
    }
    splits
}

/// Names at most `most_splits` of the blocks that split.
fn account(minimization: &Minimization, round: usize, most_splits: usize) -> Phrase {
    let dfa = minimization.dfa();
    if round == 0 {
        return match &minimization.rounds.members(0)[..] {
            [first, second] => phrase!(
                "Round 0: {} tells the accepting states from the others, which gives the blocks {} and {}.",
                Phrase::symbols(dfa.alphabet.spell(&[])),
                set_name(dfa, first),
                set_name(dfa, second)
            ),
            _ if dfa.is_accepting(State::FIRST) => "Round 0: all states accept, so they are one block.".into(),
            _ => "Round 0: no state accepts, so they are all one block.".into(),
        };
    }
    let mut splits = splits(minimization, round);
    if splits.len() > most_splits {
        let others = splits.split_off(most_splits).len();
        splits.push(if others == 1 { "one more block splits".into() } else { phrase!("{} more blocks split", others) });
    }
    phrase!("Round {}: {}.", round, Phrase::joined(splits, "; "))
}

pub(super) fn work(input: &Input, budget: &Budget) -> Result<Walk, Refusal> {
    const MOST_SPLITS_IN_A_CAPTION: usize = 2;
    let minimization = Minimization::of(input, MOST_STATES, budget)?;
    let rounds = &minimization.rounds;
    let table = table(&minimization);
    let step = |round: usize, caption: Phrase| {
        let mut view = TableView::at(&table, round + 1);
        for state in minimization.dfa().states() {
            view.lit.push(((state.index() + 1, round + 1), Glow::Block(rounds.blocks[round][state] as u32)));
        }
        Step::new(vec![Pane::new("DFA", minimization.drawing_in_blocks(round)), Pane::new("Blocks", view)], caption)
    };
    let stable =
        phrase!("Round {} splits nothing: on each symbol, a block's states all move to one block.", rounds.last() + 1);
    let mut steps = Vec::new();
    let mut reasons = Vec::new();
    for round in 0..=rounds.last() {
        steps.push(step(round, account(&minimization, round, MOST_SPLITS_IN_A_CAPTION)));
        reasons.push(account(&minimization, round, usize::MAX));
    }
    steps.push(step(rounds.last(), stable.clone()));
    reasons.push(stable);
    let reasons = vec![Block::Text(METHOD.into()), Block::List(reasons)];
    let table = WorkedTable { cells: table, task: METHOD.into() };
    Ok(minimization.walk("Minimization by splitting blocks", table, steps, reasons))
}
