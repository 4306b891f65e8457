//! Minimization, a round of splitting at a time.

use super::run::drawn;
use super::{Frame, Walk, check_steps};
use crate::automaton::minimize::minimize;
use crate::automaton::minimize::rounds::Rounds;
use crate::automaton::{Budget, Kind, Nfa, Refusal, State, graph, transform};
use crate::diagram::{Item, Machine, StateId};
use crate::figure::Glow;
use crate::figure::grid::{Grid, Reveal};
use crate::layout;
use crate::operation::Source;
use crate::operation::arrangement::{Order, Piece, keep};
use crate::text::{counted, listed};

/// The complete DFA with no unreachable state that the rounds start from, and what was done to get it.
fn prepared(source: &Source, budget: &Budget) -> Result<(Machine, &'static str), Refusal> {
    let nfa = source.nfa();
    if !nfa.is_deterministic() || graph::reachable(nfa).contains(&false) {
        return Ok((Machine::Bare(nfa.to_dfa(budget)?), "Start from the DFA of the subset construction. "));
    }
    let remark = if nfa.kind() == Kind::Dfa { "" } else { "First the dead state is added. " };
    Ok((keep(transform::complete(nfa, budget)?, &[Piece::at(source, 0)], Order::Row), remark))
}

fn blocks(round: &[u32]) -> Vec<Vec<State>> {
    let mut blocks = vec![Vec::new(); round.iter().max().map_or(0, |last| *last as usize + 1)];
    for (state, &block) in round.iter().enumerate() {
        blocks[block as usize].push(State::new(state));
    }
    blocks
}

/// For each block that this round splits off: a word, and the two states that it tells apart.
fn splits(dfa: &Nfa, rounds: &Rounds, round: usize) -> Vec<String> {
    let before = blocks(&rounds.rounds[round - 1]);
    let split = |block: &Vec<State>| {
        let (new, old) = (block[0], before[rounds.rounds[round - 1][block[0]] as usize][0]);
        rounds
            .telling_word(old, new)
            .map(|word| format!("{} tells {} from {}", dfa.alphabet.spell(&word), dfa.name(old), dfa.name(new)))
    };
    blocks(&rounds.rounds[round]).iter().filter_map(split).collect()
}

pub(crate) fn rounds(source: &Source, partial: bool, budget: &Budget) -> Result<Walk, Refusal> {
    let (machine, preface) = prepared(source, budget)?;
    check_steps(0, machine.state_count())?;
    let source = drawn(&Source::new("", machine), budget)?;
    let dfa = source.nfa();
    let (rounds, minimal) = (Rounds::of(dfa), minimize(dfa, partial, budget)?);
    let result = layout::drawn(Machine::Bare(minimal.nfa.clone()), budget)?;
    let last = rounds.rounds.len() - 1;
    let rows = dfa.states().map(|state| {
        std::iter::once(dfa.name(state))
            .chain(rounds.rounds.iter().map(|round| (round[state] + 1).to_string()))
            .collect()
    });
    let header = std::iter::once("round".to_owned()).chain((0..=last).map(|round| round.to_string())).collect();
    let frame = |round: usize| Frame {
        source: dfa
            .states()
            .zip(&rounds.rounds[round])
            .map(|(state, &block)| (Item::State(StateId::generated(state)), Glow::Block(block)))
            .collect(),
        result: result.items().map(|item| (item, Glow::Hidden)).collect(),
        reveal: Some(Reveal { named: usize::MAX, filled: (usize::MAX, 0), columns: round + 2, lit: None }),
        sentence: match round {
            0 => format!(
                "{preface}Round 0: {} tells accepting states from the others, which gives {}.",
                dfa.alphabet.empty.letter(),
                counted(blocks(&rounds.rounds[0]).len(), "block")
            ),
            _ => format!("Round {round}: {}.", listed(splits(dfa, &rounds, round), 3)),
        },
        ..Frame::default()
    };
    let mut frames: Vec<Frame> = (0..=last).map(frame).collect();
    let block_of = |state: State| Some(rounds.rounds[last][*(minimal.origins)(state).first()?]);
    let merged = minimal
        .nfa
        .states()
        .filter_map(|state| Some((Item::State(StateId::generated(state)), Glow::Block(block_of(state)?))))
        .collect();
    let sentence = format!(
        "Another round splits nothing, so each block is one state: the minimal DFA has {}.",
        counted(minimal.nfa.state_count(), "state")
    );
    frames.push(Frame { result: merged, sentence, ..frame(last) });
    let grid = Grid { rows: std::iter::once(header).chain(rows).collect(), marked: false };
    Ok(Walk {
        source: source.diagram.clone().unwrap_or_default(),
        result: Some(result),
        grid: Some(grid),
        tape: Vec::new(),
        frames,
    })
}
