//! Drawing a construction's result as its operands were drawn, with what it added in colour.

use kurbo::{Point, Rect, Vec2};

use super::Source;
use crate::automaton::{Budget, Nfa, State, Symbols};
use crate::diagram::label::{self, Alternative};
use crate::diagram::{Colour, Diagram, Edge, EdgeKey, Item, MOST_DRAWN, Machine, StateId};
use crate::figure::Scene;
use crate::layout;

/// How the operands' drawings are set down.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placement {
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

    /// The key in the result of the edge between these states.
    fn key(&self, from: State, to: State, placement: Placement) -> Option<EdgeKey> {
        let from = StateId::generated((self.became)(from)?);
        let to = StateId::generated((self.became)(to)?);
        Some(if placement == Placement::Mirrored { (to, from) } else { (from, to) })
    }

    /// The box around its states' centres and the box around all of its drawing, if it has one.
    fn boxes(&self) -> Option<(Rect, Rect)> {
        let diagram = self.source.diagram.as_ref()?;
        if diagram.states().len() > MOST_DRAWN {
            return None;
        }
        Some((diagram.extent()?, Scene::plain(diagram, 1.0).bounds()?))
    }

    /// Takes the colour of what is new from the states and edges that the operand had already.
    fn unmark(&self, result: &mut Diagram, placement: Placement) {
        let nfa = self.source.nfa();
        for state in nfa.states().filter_map(&self.became) {
            result.change_state(StateId::generated(state), |state| state.colour = None);
        }
        for transition in nfa.transitions() {
            if let Some(key) = self.key(transition.from, transition.to, placement) {
                result.change_edge(key, |edge| edge.colour = None);
            }
        }
    }

    /// Copies positions, colours, captions and the shapes of edges.
    fn copy_onto(&self, result: &mut Diagram, place: impl Fn(Point) -> Point, placement: Placement) {
        let Some(diagram) = &self.source.diagram else { return };
        let meaning = &self.source.meaning;
        for (&id, old) in diagram.states() {
            let Some(state) = meaning.state(id).and_then(&self.became) else { continue };
            result.change_state(StateId::generated(state), |new| {
                new.position = old.position.map(&place);
                new.colour = old.colour.filter(|&colour| colour != Colour::ADDED);
                new.caption.clone_from(&old.caption);
            });
        }
        let symbols = result.settings().symbols;
        for (&(from, to), old) in diagram.edges() {
            let (Some(from), Some(to)) = (meaning.state(from), meaning.state(to)) else { continue };
            let Some(key) = self.key(from, to, placement) else { continue };
            let old = if placement == Placement::Mirrored { &mirrored(old, key) } else { old };
            result.change_edge(key, |new| copy_edge(old, new, symbols));
        }
    }
}

/// The edge once it is flipped left to right and turned around, which together leave an arc's bend as it was.
fn mirrored(edge: &Edge, (from, to): EdgeKey) -> Edge {
    let mut edge = edge.clone();
    if from == to {
        edge.bend = edge.bend.map(|side| (180.0 - side).rem_euclid(360.0));
    }
    if let Some(place) = &mut edge.label_place {
        place.along = 1.0 - place.along;
    }
    edge
}

/// A label's alternatives in a fixed order, unless it cannot be read or has a wildcard.
fn sequences(text: &str, symbols: Symbols) -> Option<Vec<Alternative>> {
    let mut alternatives = label::parse(text, symbols).ok()?;
    alternatives.sort_by(|a, b| a.mentioned().cmp(b.mentioned()));
    alternatives.iter().all(|one| matches!(one, Alternative::Sequence(_))).then_some(alternatives)
}

/// A label that reads the same keeps its spelling and its place. One that has gained symbols is marked as new.
fn copy_edge(old: &Edge, new: &mut Edge, symbols: Symbols) {
    new.bend = old.bend;
    let (Some(before), Some(after)) = (sequences(&old.label, symbols), sequences(&new.label, symbols)) else { return };
    if before == after {
        new.label.clone_from(&old.label);
        new.label_place = old.label_place;
    } else if before.iter().all(|one| one.mentioned().len() < 2) {
        new.colour = Some(Colour::ADDED);
    }
}

/// If an operand has no drawing, no state gets a position, and the result is laid out anew when it is drawn.
pub(super) fn keep(nfa: Nfa, pieces: &[Piece], placement: Placement) -> Machine {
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
    let boxes: Vec<_> = pieces.iter().map(Piece::boxes).collect();
    let all_drawn = boxes.iter().all(Option::is_some);
    // How far along the row or down the column the next piece begins.
    let mut reached = 0.0;
    for (piece, boxes) in pieces.iter().zip(boxes) {
        let (extent, bounds) = boxes.unwrap_or_default();
        let offset = match placement {
            Placement::Row => Vec2::new(reached - bounds.x0, -extent.center().y),
            Placement::Column => Vec2::new(-extent.x0, reached - bounds.y0),
            Placement::Mirrored => Vec2::ZERO,
        };
        reached += if placement == Placement::Row { bounds.width() + GAP } else { bounds.height() + GAP / 2.0 };
        let place = |point: Point| {
            if placement == Placement::Mirrored {
                Point::new(extent.x0 + extent.x1 - point.x, point.y)
            } else {
                point + offset.round()
            }
        };
        piece.unmark(&mut result, placement);
        piece.copy_onto(&mut result, place, placement);
    }
    if !all_drawn {
        for id in result.states().keys().copied().collect::<Vec<_>>() {
            result.change_state(id, |state| state.position = None);
        }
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
                let result = keep(construct(source.nfa(), &budget).unwrap(), &[Piece::at(&source, 0)], Placement::Row);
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
