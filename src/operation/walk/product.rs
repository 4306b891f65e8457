//! The product construction, a cell of its table at a time.

use super::growth::{Search, columns};
use super::shared::{Shown, check_states, name, set_name, who_accepts};
use super::{Conclusion, Walk, WorkedTable};
use crate::automaton::product::{Connective, Factor, Product};
use crate::automaton::run::leaving;
use crate::automaton::{Budget, Refusal, State};
use crate::diagram::Machine;
use crate::figure::worked::{Block, Drawing, Markups, Pane, Phrase, Slides, Step, TableView, phrase};
use crate::operation::arrangement::{Piece, Placement, keep};
use crate::operation::{Input, Source};
use crate::text::{capitalized, counted};

const ORDINALS: [&str; 2] = ["first", "second"];

/// An operand as it is given, and as it enters the product.
struct Side {
    given: Shown,
    /// What was done to it first, and what that made of it.
    prepared: Option<(Phrase, Shown)>,
}

impl Side {
    fn of(source: &Source, factor: &Factor, ordinal: &str, budget: &Budget) -> Result<Self, Refusal> {
        let given = Shown::of(source, budget)?;
        let nfa = &factor.nfa;
        check_states(nfa.state_count())?;
        let mut changes = Vec::new();
        let machine = if factor.subsets.is_some() {
            changes.push("is made a DFA by the subset construction".into());
            Machine::Bare(nfa.clone())
        } else {
            if given.nfa().has_empty_moves() {
                changes.push(phrase!("has its {}-moves removed", nfa.alphabet.empty.letter()));
            }
            if nfa.state_count() > given.nfa().state_count() {
                changes.push("gets a dead state, so that it can always move".into());
            }
            if changes.is_empty() {
                let mut given = given;
                given.source.widen(&nfa.alphabet);
                return Ok(Self { given, prepared: None });
            }
            keep(nfa.clone(), &[Piece::at(&given.source, 0)], Placement::Row)
        };
        let mut prepared = Shown::of(&Source::new("", machine), budget)?;
        prepared.source.widen(&nfa.alphabet);
        let sentence = phrase!("The {} machine {}.", ordinal, Phrase::joined(changes, ", and "));
        Ok(Self { given, prepared: Some((sentence, prepared)) })
    }

    fn factor(&self) -> &Shown {
        self.prepared.as_ref().map_or(&self.given, |(_, prepared)| prepared)
    }
}

/// The operation's name, and when a pair accepts.
fn wording(connective: Connective) -> (&'static str, &'static str) {
    match connective {
        Connective::Union => ("union", "at least one of its states does"),
        Connective::Intersection => ("intersection", "both of its states do"),
        Connective::Difference => ("difference", "its first state does and its second does not"),
        Connective::SymmetricDifference => ("symmetric difference", "just one of its states does"),
    }
}

struct PairTable {
    sides: [Side; 2],
    product: Product,
    search: Search,
}

impl PairTable {
    fn factor_drawing(&self, side: usize, step: usize) -> Drawing {
        let factor = self.sides[side].factor();
        let Some(entry) = self.search.entry(step) else { return factor.moving(&[], &[], &factor.nfa().starts) };
        let from = [self.product.pairs[entry.row][side]];
        let taken = leaving(factor.nfa(), &from, self.search.growth.symbol(entry));
        factor.moving(&from, &taken, &Vec::from_iter(taken.iter().map(|transition| transition.to)))
    }

    fn caption(&self, step: usize) -> Phrase {
        const MOST_NAMED: usize = 8;
        let growth = &self.search.growth;
        let listed = |states: &[State]| Phrase::listed(states.iter().map(|&to| name(&growth.nfa, to)), MOST_NAMED);
        let Some(entry) = self.search.entry(step) else {
            return match &growth.nfa.starts[..] {
                [] => "One of the machines has no start state, so no pair is reached.".into(),
                starts => {
                    phrase!("Run both machines at once. Start in {}, pairing their start states.", listed(starts))
                }
            };
        };
        let half = |side: usize| {
            let nfa = &self.product.factors[side].nfa;
            let from = self.product.pairs[entry.row][side];
            match nfa.targets(from, growth.symbol(entry)).collect::<Vec<_>>()[..] {
                [] => phrase!("{} cannot move", name(nfa, from)),
                [to] => phrase!("{} moves to {}", name(nfa, from), name(nfa, to)),
                ref several => phrase!("{} moves to {}", name(nfa, from), set_name(nfa, several)),
            }
        };
        let targets = growth.targets(entry);
        let outcome = match targets[..] {
            [] => "has no move".into(),
            [to] => phrase!("moves to {}: {}", name(&growth.nfa, to), self.search.news(to, step)),
            _ => match targets.iter().filter(|&&to| self.search.is_found_at(to, step)).count() {
                0 => phrase!("moves to {}: already known", listed(&targets)),
                new => phrase!("moves to {}: {}", listed(&targets), counted(new, "new row")),
            },
        };
        let pair = name(&growth.nfa, entry.row);
        phrase!("On {}, {} and {}. So {} {}.", growth.heading(entry.column), half(0), half(1), pair, outcome)
    }
}

fn operand_panes([first, second]: [Drawing; 2]) -> Vec<Pane> {
    vec![Pane::new("First", first), Pane::new("Second", second)]
}

fn panes(operands: [Drawing; 2], table: TableView, result: Drawing) -> Vec<Pane> {
    let mut panes = operand_panes(operands);
    panes.extend([Pane::new("Table", table), Pane::new("Result", result)]);
    panes
}

pub(super) fn work(input: &Input, connective: Connective, budget: &Budget) -> Result<Walk, Refusal> {
    let sources = [&input.first, input.second()];
    check_states(sources[0].meaning.state_count().max(sources[1].meaning.state_count()))?;
    let product = Product::of(sources[0].nfa(), sources[1].nfa(), connective, budget)?;
    let columns = columns(&[&product.factors[0].nfa, &product.factors[1].nfa]);
    let search = Search::new(product.nfa.clone(), columns, input, budget)?;
    let side = |side: usize| Side::of(sources[side], &product.factors[side], ORDINALS[side], budget);
    let work = PairTable { sides: [side(0)?, side(1)?], product, search };
    let PairTable { sides, search, .. } = &work;
    let (nfa, result) = (&search.growth.nfa, &search.growth.drawing);

    let mut steps = Vec::new();
    let mut given = Vec::new();
    let mut preparation = Vec::new();
    for (side, ordinal) in sides.iter().zip(ORDINALS) {
        given.push(Block::figure(format!("{} machine", capitalized(ordinal)), side.given.drawing.clone()));
        if let Some((sentence, prepared)) = &side.prepared {
            let before = Pane::new("Given", side.given.drawing.clone());
            steps.push(Step::new(vec![before, Pane::new("Prepared", prepared.drawing.clone())], sentence.clone()));
            preparation.push(Block::Working(vec![sentence.clone()], prepared.drawing.clone().into()));
        }
    }
    given.extend(preparation);
    let table = search.table("pair", |state| nfa.is_accepting(state));
    for step in 0..search.step_count() {
        let operands = [0, 1].map(|side| work.factor_drawing(side, step));
        let view = search.table_view(&table, step + 1, step);
        steps.push(Step::new(panes(operands, view, search.drawing_after(step)), work.caption(step)));
    }
    let (operation, rule) = wording(connective);
    let verdict = phrase!("For the {}, a pair accepts if {}. So {}.", operation, rule, who_accepts(nfa));
    let operands = sides.each_ref().map(|side| side.factor().drawing.clone());
    steps.push(Step::new(panes(operands, TableView::full(&table), result.clone()), verdict.clone()));

    let method = "In a pair, each state moves as in its own machine. Only the pairs that can be reached are listed.";
    let solution = vec![
        Block::Text(phrase!("{} {}", method, verdict)),
        Block::figure("The pairs", TableView::full(&table)),
        Block::figure("The product", result.clone()),
    ];
    let title = phrase!("The product construction for the {}", operation);
    let task =
        "Fill in a row for each pair that is reached. Mark the start with an arrow and the accepting pairs with a star.".into();
    Ok(Walk {
        slides: Slides { title, markups: Markups::of(result.diagram.settings()), steps },
        given,
        solution,
        table: Some(WorkedTable { cells: table, task }),
        conclusion: Conclusion::Machine(result.diagram.clone()),
        order: None,
    })
}
