//! Minimization by the triangle of pairs (table filling), a mark at a time.

use std::sync::Arc;

use super::minimization::Minimization;
use super::shared::{edge_item, name, state_item};
use super::{Walk, WorkedTable};
use crate::automaton::{Budget, Refusal, State};
use crate::figure::Glow;
use crate::figure::worked::{Block, Cell, CellPlace, Drawing, Pane, Phrase, Shape, Step, Table, TableView, phrase};
use crate::operation::Input;

/// They make 990 pairs, and each may take a step.
const MOST_STATES: usize = 45;

/// Two states, the earlier first.
type Pair = (State, State);

/// The finished triangle. Round 0 marks the pairs of an accepting state and another. Each later round marks the pairs
/// that move to one that an earlier round has marked.
pub(in crate::operation) struct Triangle {
    pub(in crate::operation) minimization: Minimization,
    /// Column by column.
    pub(in crate::operation) pairs: Vec<Pair>,
}

/// `×₂` for round 2.
fn mark(round: usize) -> Phrase {
    phrase!("×{}", round.to_string().chars().filter_map(subscript).collect::<String>())
}

fn subscript(digit: char) -> Option<char> {
    char::from_u32('₀' as u32 + digit.to_digit(10)?)
}

impl Triangle {
    pub(in crate::operation) fn of(input: &Input, budget: &Budget) -> Result<Self, Refusal> {
        let minimization = Minimization::of(input, MOST_STATES, budget)?;
        let states = minimization.dfa().states();
        let pairs: Vec<Pair> =
            states.clone().flat_map(|p| states.clone().filter(move |&q| p < q).map(move |q| (p, q))).collect();
        Ok(Self { minimization, pairs })
    }

    pub(in crate::operation) fn place((p, q): Pair) -> CellPlace {
        (p.max(q).index(), p.min(q).index() + 1)
    }

    pub(in crate::operation) fn round_of(&self, (p, q): Pair) -> Option<usize> {
        self.minimization.rounds.parting_round(p, q)
    }

    /// The number of the first round that marks nothing after round 0.
    pub(in crate::operation) fn idle_round(&self) -> usize {
        self.minimization.rounds.last() + 1
    }

    fn marked_in(&self, round: usize) -> impl Iterator<Item = Pair> {
        self.pairs.iter().copied().filter(move |&pair| self.round_of(pair) == Some(round))
    }

    /// `{p,q}`.
    pub(in crate::operation) fn pair_name(&self, (p, q): Pair) -> Phrase {
        Phrase::name(self.minimization.dfa().names.set(&[p, q]))
    }

    /// `stage_of` gives the stage at which a pair gets its mark, or else its sign of equivalence.
    pub(in crate::operation) fn table(&self, stage_of: impl Fn(Pair) -> usize) -> Arc<Table> {
        let dfa = self.minimization.dfa();
        let given_name = |state| Cell::given(name(dfa, state));
        let feet = dfa.states().take(dfa.state_count() - 1).map(given_name);
        let mut rows = vec![std::iter::once(Cell::default()).chain(feet).collect()];
        rows.extend(dfa.states().skip(1).map(|state| vec![given_name(state)]));
        for &pair in &self.pairs {
            let sign = self.round_of(pair).map_or("≡".into(), mark);
            rows[Self::place(pair).0].push(Cell::at(stage_of(pair), sign));
        }
        Arc::new(Table { rows, shape: Shape::Triangle })
    }

    /// The symbol on which a pair moves to one that was marked before it, and that pair.
    fn parting_move(&self, (p, q): Pair) -> Option<(Phrase, Phrase)> {
        let (symbol, next_p, next_q) = self.minimization.rounds.parting_move(p, q)?;
        Some((Phrase::symbols(self.minimization.dfa().alphabet.spell(&[symbol])), self.pair_name((next_p, next_q))))
    }

    /// Why a pair has its mark.
    pub(in crate::operation) fn reason(&self, (p, q): Pair) -> Phrase {
        if let Some((symbol, next)) = self.parting_move((p, q)) {
            return phrase!("on {} it moves to {}, which is marked", symbol, next);
        }
        let dfa = self.minimization.dfa();
        let (yes, no) = if dfa.is_accepting(p) { (p, q) } else { (q, p) };
        phrase!("{} accepts and {} does not", name(dfa, yes), name(dfa, no))
    }

    /// A line of the handout, for a mark after round 0.
    fn short_reason(&self, pair: Pair) -> Option<Phrase> {
        let (symbol, next) = self.parting_move(pair)?;
        Some(phrase!("{} on {} to {}", self.pair_name(pair), symbol, next))
    }

    fn marking_step(&self, pair: Pair, round: usize, mut view: TableView) -> Step {
        let (p, q) = pair;
        let mut drawing = self.minimization.drawing();
        view.lit.push((Self::place(pair), Glow::Live));
        drawing.light([state_item(p), state_item(q)], Glow::Live);
        if let Some((_, next_p, next_q)) = self.minimization.rounds.parting_move(p, q) {
            view.lit.push((Self::place((next_p, next_q)), Glow::Dashed));
            drawing.light([edge_item(p, next_p), edge_item(q, next_q)], Glow::Live);
            for next in [next_p, next_q] {
                drawing.light([state_item(next)], if next == p || next == q { Glow::DashedLive } else { Glow::Dashed });
            }
        }
        let word = self.minimization.telling_word(p, q);
        let (name, reason) = (self.pair_name(pair), self.reason(pair));
        let caption = phrase!("Round {}: mark {}, as {}. The word {} tells the two apart.", round, name, reason, word);
        Step::new(Self::panes(drawing, view), caption)
    }

    pub(in crate::operation) fn panes(drawing: Drawing, view: TableView) -> Vec<Pane> {
        vec![Pane::new("DFA", drawing), Pane::new("Pairs", view)]
    }

    /// A step that lights these pairs all at once.
    fn step_on(&self, pairs: &[Pair], mut view: TableView, caption: Phrase) -> Step {
        view.lit.extend(pairs.iter().map(|&pair| (Self::place(pair), Glow::Live)));
        Step::new(Self::panes(self.minimization.drawing(), view), caption)
    }

    fn listed(&self, pairs: &[Pair], most: usize) -> Phrase {
        Phrase::listed(pairs.iter().map(|&pair| self.pair_name(pair)), most)
    }

    /// Names at most `most` pairs.
    fn first_round(&self, most: usize) -> Phrase {
        let pairs: Vec<Pair> = self.marked_in(0).collect();
        if pairs.is_empty() {
            return "Round 0 marks nothing, as no pair has just one accepting state.".into();
        }
        let empty = Phrase::symbols(self.minimization.dfa().alphabet.spell(&[]));
        phrase!(
            "Round 0: mark each pair with just one accepting state, as {} tells those apart: {}.",
            empty,
            self.listed(&pairs, most)
        )
    }

    fn last_round(&self, unmarked: &[Pair], most: usize) -> Phrase {
        if unmarked.is_empty() {
            return "No pair is left unmarked, so no two states are equivalent.".into();
        }
        let pairs = self.listed(unmarked, most);
        phrase!(
            "Round {} marks nothing. The states of each unmarked pair are equivalent: {}.",
            self.idle_round(),
            pairs
        )
    }

    fn walk(&self) -> Walk {
        const MOST_IN_A_CAPTION: usize = 8;
        // Stage 1 is the empty triangle and stage 2 is round 0. Then each mark is a stage.
        const FIRST_SINGLE_STAGE: usize = 3;
        let later: Vec<(usize, Pair)> =
            (1..self.idle_round()).flat_map(|round| self.marked_in(round).map(move |pair| (round, pair))).collect();
        let unmarked: Vec<Pair> = self.pairs.iter().copied().filter(|&pair| self.round_of(pair).is_none()).collect();
        let table = self.table(|pair| match self.round_of(pair) {
            Some(0) => 2,
            _ => FIRST_SINGLE_STAGE + later.iter().position(|marked| marked.1 == pair).unwrap_or(later.len()),
        });

        let method: Phrase =
            "Each pair of states has a box. Mark it, with the number of the round, once a word tells the two apart."
                .into();
        let mut steps = vec![
            self.step_on(&[], TableView::at(&table, 1), method.clone()),
            self.step_on(
                &Vec::from_iter(self.marked_in(0)),
                TableView::at(&table, 2),
                self.first_round(MOST_IN_A_CAPTION),
            ),
        ];
        for (place, &(round, pair)) in later.iter().enumerate() {
            steps.push(self.marking_step(pair, round, TableView::at(&table, FIRST_SINGLE_STAGE + place)));
        }
        steps.push(self.step_on(&unmarked, TableView::full(&table), self.last_round(&unmarked, MOST_IN_A_CAPTION)));

        let mut reasons = vec![Block::Text(method.clone()), Block::Text(self.first_round(usize::MAX))];
        for round in 1..self.idle_round() {
            reasons.push(Block::Text(phrase!("Round {} marks each pair that moves to a marked one:", round)));
            reasons.push(Block::List(self.marked_in(round).filter_map(|pair| self.short_reason(pair)).collect()));
        }
        reasons.push(Block::Text(self.last_round(&unmarked, usize::MAX)));
        let table = WorkedTable { cells: table, task: method };
        self.minimization.walk("Minimization by the triangle of pairs", table, steps, reasons)
    }
}

pub(super) fn work(input: &Input, budget: &Budget) -> Result<Walk, Refusal> {
    Ok(Triangle::of(input, budget)?.walk())
}
