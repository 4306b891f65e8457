//! Drawing a construction's result as its operands were drawn, with what it added in colour.

use kurbo::{Point, Vec2};

use super::Source;
use crate::automaton::{Budget, Nfa, State};
use crate::diagram::label::{self, Alternative};
use crate::diagram::{Colour, Diagram, Edge, Item, LabelPlace, MOST_DRAWN, Machine, StateId};
use crate::figure::Scene;
use crate::layout;

/// How the operands' drawings are set down.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    Row,
    Column,
    /// One drawing, flipped left to right, whose edges have been turned around.
    Mirrored,
}

/// An operand, and for each of its states the state that it became.
pub(super) struct Piece<'a> {
    source: &'a Source,
    became: Box<dyn Fn(State) -> Option<State> + 'a>,
}

impl<'a> Piece<'a> {
    pub(super) fn at(source: &'a Source, offset: usize) -> Self {
        Self { source, became: Box::new(move |state| Some(state.shifted(offset))) }
    }

    pub(super) fn keeping(source: &'a Source, kept: &'a [State]) -> Self {
        Self { source, became: Box::new(|state| kept.binary_search(&state).ok().map(State::new)) }
    }

    fn id(&self, id: StateId) -> Option<StateId> {
        (self.became)(self.source.meaning.state(id)?).map(StateId::generated)
    }

    /// Copies positions and shapes. Any edge that is as it was loses the colour of what is new.
    fn copy_onto(&self, result: &mut Diagram, place: impl Fn(Point) -> Point, mirrored: bool) {
        for state in self.source.nfa().states().filter_map(&self.became) {
            result.change_state(StateId::generated(state), |state| state.colour = None);
        }
        for t in self.source.nfa().transitions() {
            if let Some((from, to)) = (self.became)(t.from)
                .zip((self.became)(t.to))
                .map(|ends| if mirrored { (ends.1, ends.0) } else { ends })
            {
                result.change_edge((StateId::generated(from), StateId::generated(to)), |edge| edge.colour = None);
            }
        }
        let Some(diagram) = &self.source.diagram else { return };
        let own = |colour: Option<Colour>| colour.filter(|&colour| colour != Colour::ADDED);
        for (id, old) in diagram.states().iter().filter_map(|(&id, state)| Some((self.id(id)?, state))) {
            result.change_state(id, |new| {
                (new.position, new.colour, new.caption) =
                    (old.position.map(&place), own(old.colour), old.caption.clone())
            });
        }
        let symbols = result.settings().symbols;
        for ((from, to), old) in
            diagram.edges().iter().filter_map(|(key, edge)| Some((self.id(key.0).zip(self.id(key.1))?, edge)))
        {
            result.change_edge(if mirrored { (to, from) } else { (from, to) }, |new: &mut Edge| {
                new.bend =
                    old.bend.map(|bend| if mirrored && from == to { (180.0 - bend).rem_euclid(360.0) } else { bend });
                let listed = |text: &str| {
                    let mut alternatives = label::parse(text, symbols).ok()?;
                    alternatives.sort_by(|a, b| a.mentioned().cmp(b.mentioned()));
                    alternatives.iter().all(|one| matches!(one, Alternative::Sequence(_))).then_some(alternatives)
                };
                match listed(&old.label).zip(listed(&new.label)) {
                    Some((was, is)) if was == is => {
                        new.label.clone_from(&old.label);
                        new.label_place = old.label_place.map(|place| LabelPlace {
                            along: if mirrored { 1.0 - place.along } else { place.along },
                            ..place
                        });
                    }
                    Some((was, _)) if was.iter().all(|one| one.mentioned().len() < 2) => {
                        new.colour = Some(Colour::ADDED)
                    }
                    _ => {}
                }
            });
        }
    }
}

/// If an operand has no drawing, no state gets a position, and the result is laid out anew when it is drawn.
pub(super) fn keep(nfa: Nfa, pieces: &[Piece], order: Order) -> Machine {
    const GAP: f64 = 70.0;
    if nfa.state_count() > MOST_DRAWN {
        return Machine::Bare(nfa);
    }
    let mut result = Diagram::from_automaton(&nfa);
    for item in result.items().collect::<Vec<_>>() {
        match item {
            Item::State(id) => result.change_state(id, |state| state.colour = Some(Colour::ADDED)),
            Item::Edge(key) => result.change_edge(key, |edge| edge.colour = Some(Colour::ADDED)),
            Item::Note(_) => {}
        }
    }
    let drawn = |piece: &Piece| {
        piece
            .source
            .diagram
            .as_ref()
            .filter(|diagram| diagram.states().len() <= MOST_DRAWN)
            .and_then(|diagram| diagram.extent().zip(Scene::plain(diagram, 1.0).bounds()))
    };
    let all_drawn = pieces.iter().all(|piece| drawn(piece).is_some());
    let mut reached = 0.0;
    for piece in pieces {
        let (extent, bounds) = drawn(piece).unwrap_or_default();
        let offset = match order {
            Order::Row => Vec2::new(reached - bounds.x0, -extent.center().y),
            Order::Column => Vec2::new(-extent.x0, reached - bounds.y0),
            Order::Mirrored => Vec2::ZERO,
        };
        reached += if order == Order::Row { bounds.width() + GAP } else { bounds.height() + GAP / 2.0 };
        let place = |point: Point| {
            if order == Order::Mirrored {
                Point::new(extent.x0 + extent.x1 - point.x, point.y)
            } else {
                point + offset.round()
            }
        };
        piece.copy_onto(&mut result, place, order == Order::Mirrored);
    }
    for id in result.states().keys().copied().filter(|_| !all_drawn).collect::<Vec<_>>() {
        result.change_state(id, |state| state.position = None);
    }
    if let Some(first) = pieces.first().and_then(|piece| piece.source.diagram.as_ref()) {
        result.change_settings(|settings| settings.subscripts = first.settings().subscripts);
    }
    if all_drawn && !pieces.is_empty() {
        // Its work is bounded, and nothing cancels this budget, so it cannot be refused.
        let _ = layout::fit_additions(&mut result, &Budget::default());
    }
    Machine::Drawn(result)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::tests::machine;
    use crate::automaton::transform;

    #[test]
    fn what_a_construction_adds_keeps_clear_of_the_drawing() {
        let budget = Budget::default();
        let matcher = machine("0 a 0; 0 b 1; 1 a 0; 1 b 2; 2 b 2; 2 a 3; 3 ab 3", "3");
        let trie = machine("0 t 1; 1 o 2; 1 e 3; 3 a 4; 3 n 5; 0 i 6; 6 n 7; 7 n 8", "2 4 5 7 8");
        for nfa in [matcher, trie] {
            let before = layout::drawn(Machine::Bare(nfa), &budget).unwrap();
            let source = Source::new("", Machine::Drawn(before.clone()));
            for construct in [transform::star, transform::plus, transform::complete] {
                let result = keep(construct(source.nfa(), &budget).unwrap(), &[Piece::at(&source, 0)], Order::Row);
                let after = layout::drawn(result, &budget).unwrap();
                assert!(Scene::of(&after).sketch().is_clear());
                let direction = |diagram: &Diagram, id| {
                    (diagram.states()[id].centre() - diagram.states()[&StateId::generated(State::FIRST)].centre())
                        .atan2()
                };
                assert!(before.states().keys().all(|id| (direction(&before, id) - direction(&after, id)).abs() < 0.02));
            }
        }
    }
}
