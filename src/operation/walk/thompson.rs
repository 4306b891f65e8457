//! Thompson's construction, a part of the expression at a time.

use super::shared::{Shown, edge_item, name, state_item};
use super::{Conclusion, Walk};
use crate::automaton::regex::{Part, Rule};
use crate::automaton::{Budget, EPSILON, Nfa, Refusal};
use crate::diagram::StateId;
use crate::figure::Glow;
use crate::figure::worked::{Block, Drawing, Pane, Phrase, Slides, Step, phrase};
use crate::operation::Input;
use crate::operation::nesting::Nesting;
use crate::text::{counted, shortened};

/// How the part is made.
fn recipe(nfa: &Nfa, parts: &[Part], part: &Part) -> Phrase {
    const MOST_LINKS: usize = 6;
    let empty = nfa.alphabet.empty.letter();
    let (start, end) = (name(nfa, part.start), name(nfa, part.end));
    let ends = |operand: usize| (name(nfa, parts[operand].start), name(nfa, parts[operand].end));
    match &part.rule {
        Rule::Moves(symbols) if symbols.is_empty() => phrase!("no move leads from {} to {}", start, end),
        Rule::Moves(symbols) if symbols[0] == EPSILON => {
            phrase!("{}-move leads from {} to {}", nfa.alphabet.empty.with_article(), start, end)
        }
        Rule::Moves(symbols) if symbols.len() == 1 => phrase!("{} moves to {} on that symbol", start, end),
        Rule::Moves(_) => phrase!("{} moves to {} on each of those symbols", start, end),
        Rule::Concatenation(_) => {
            let links = part.added.iter().map(|link| phrase!("{} to {}", name(nfa, link.from), name(nfa, link.to)));
            phrase!("join each part's end to the next one's start by {}: {}", empty, Phrase::listed(links, MOST_LINKS))
        }
        Rule::Union([upper, lower]) => {
            let (upper, lower) = (ends(*upper), ends(*lower));
            let branching = phrase!("a new start {} branches by {} to {} and {}", start, empty, upper.0, lower.0);
            phrase!("{}, and {} and {} lead to a new end {}", branching, upper.1, lower.1, end)
        }
        Rule::Star(inner) | Rule::Plus(inner) | Rule::Optional(inner) => {
            let (first, last) = ends(*inner);
            let mut extras = Vec::new();
            if !matches!(part.rule, Rule::Optional(_)) {
                extras.push(phrase!("from {} back to {} repeats it", last, first));
            }
            if !matches!(part.rule, Rule::Plus(_)) {
                extras.push(phrase!("from {} to {} skips it", &start, &end));
            }
            let article = nfa.alphabet.empty.with_article();
            let extras = Phrase::joined(extras, ", and one ");
            phrase!("put the part between a new start {} and a new end {}; {}-move {}", start, end, article, extras)
        }
    }
}

/// The parts up to `current`. Each that no later one has taken up yet is a machine with a start and an end.
fn grown(whole: &Drawing, parts: &[Part], current: usize) -> Drawing {
    let mut drawing = whole.clone();
    drawing.light(whole.diagram.items(), Glow::Hidden);
    let mut loose: Vec<usize> = Vec::new();
    for (place, part) in parts[..=current].iter().enumerate() {
        loose.retain(|earlier| !part.rule.operands().contains(earlier));
        loose.push(place);
        let edges = part.added.iter().map(|transition| edge_item(transition.from, transition.to));
        let has_own_states = !matches!(part.rule, Rule::Concatenation(_));
        let states = has_own_states.then_some([state_item(part.start), state_item(part.end)]);
        for item in edges.chain(states.into_iter().flatten()) {
            if place == current {
                drawing.highlights.insert(item, Glow::Live);
            } else {
                drawing.highlights.remove(&item);
            }
        }
    }
    let diagram = drawing.diagram_mut();
    for part in loose.into_iter().map(|place| &parts[place]) {
        diagram.change_state(StateId::generated(part.start), |state| state.start = true);
        diagram.change_state(StateId::generated(part.end), |state| state.accepting = true);
    }
    drawing
}

pub(super) fn work(input: &Input, budget: &Budget) -> Result<Walk, Refusal> {
    const LONGEST_PART: usize = 80;
    let Some(thompson) = &input.thompson else {
        return Err(Refusal::Size("Thompson's construction starts from an expression".into()));
    };
    let given = Shown::of(&input.first, budget)?;
    let (nfa, parts) = (given.nfa(), &thompson.parts);
    let expressions = thompson.expressions(&nfa.alphabet, input.plus);
    let nesting = Nesting::of(thompson);
    let mut whole = given.drawing.clone();
    whole.room = whole.room.union(nesting.frame(parts.len() - 1));

    let mut steps = Vec::new();
    for (place, part) in parts.iter().enumerate() {
        let mut drawing = grown(&whole, parts, place);
        drawing.boxes = part.rule.operands().iter().map(|&operand| nesting.frame(operand)).collect();
        let expression = Phrase::expression(shortened(&expressions[place], LONGEST_PART));
        let caption = phrase!("For {}: {}.", expression, recipe(nfa, parts, part));
        steps.push(Step::new(vec![Pane::new("Machine", drawing)], caption));
    }
    let recipes = steps.iter().map(|step| step.caption.clone()).collect();
    let last = &parts[parts.len() - 1];
    let expression = Phrase::expression(&expressions[parts.len() - 1]);
    let verdict = phrase!(
        "The machine for {} has {}. It starts in {}, and only {} accepts.",
        &expression,
        counted(nfa.state_count(), "state"),
        name(nfa, last.start),
        name(nfa, last.end)
    );
    steps.push(Step::new(vec![Pane::new("Machine", whole.clone())], verdict.clone()));
    Ok(Walk {
        slides: Slides {
            title: phrase!("Thompson's construction for {}", expression),
            markups: given.markups(),
            steps,
        },
        given: Vec::new(),
        solution: vec![Block::List(recipes), Block::Text(verdict), Block::figure("The machine", whole)],
        table: None,
        conclusion: Conclusion::Machine(given.drawing.diagram.clone()),
        order: None,
    })
}
