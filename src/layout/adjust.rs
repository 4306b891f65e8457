//! The adjustments of the Arrange menu that need no search. None leaves one state on another.

use std::collections::BTreeMap;

use kurbo::Vec2;

use super::spread::Occupancy;
use super::{chosen_part, move_notes_clear};
use crate::diagram::{Alignment, Axis, Diagram, Item, Selection, StateId};
use crate::figure::Scene;
use crate::figure::geometry::Body;

#[derive(Clone, Copy)]
pub(crate) enum Adjustment {
    Align(Axis, Alignment),
    Flip(Axis),
    /// By so many quarter turns clockwise.
    Rotate(usize),
}

/// Flips and rotations take the whole if fewer than two states are selected.
pub(crate) fn adjusted(diagram: &Diagram, selection: &Selection, adjustment: Adjustment) -> Diagram {
    let mut result = diagram.clone();
    let all = || diagram.states().keys().copied().map(Item::State).collect();
    let states = chosen_part(diagram, selection).unwrap_or_else(all);
    let slide_axis = match adjustment {
        Adjustment::Align(axis, alignment) => {
            result.align(selection, axis, alignment);
            // A state that makes way must stay on the line that it was aligned to.
            match (axis, alignment) {
                (Axis::Vertical, Alignment::Same) | (Axis::Horizontal, Alignment::Even) => Axis::Horizontal,
                (Axis::Horizontal, Alignment::Same) | (Axis::Vertical, Alignment::Even) => Axis::Vertical,
            }
        }
        Adjustment::Flip(axis) => {
            result.flip(&states, axis);
            Axis::Horizontal
        }
        Adjustment::Rotate(quarter_turns) => {
            result.rotate(&states, quarter_turns);
            Axis::Horizontal
        }
    };
    slide_apart(&mut result, diagram, &states, slide_axis);
    if !matches!(adjustment, Adjustment::Align(..)) {
        let drawing = Scene::plain(&result, 1.0).sketch();
        move_notes_clear(&mut result, &drawing);
    }
    result
}

/// Slides each of these states along the axis until it touches no other. Those on one line keep their order, and
/// those on one spot take the order that they had `before`.
fn slide_apart(diagram: &mut Diagram, before: &Diagram, states: &Selection, axis: Axis) {
    let (along, across) = match axis {
        Axis::Horizontal => (Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)),
        Axis::Vertical => (Vec2::new(0.0, 1.0), Vec2::new(1.0, 0.0)),
    };
    let bodies = Scene::plain(diagram, 1.0).states.into_iter().map(|(id, shape)| (id, shape.body));
    let (mut moving, still): (Vec<_>, Vec<_>) = bodies.partition(|(id, _)| states.contains(&Item::State(*id)));
    let place = |body: &Body| body.centre.to_vec2().dot(along);
    let former_line = |id: &StateId| before.states()[id].centre().to_vec2().dot(across);
    moving.sort_by(|(a, a_body), (b, b_body)| {
        place(a_body).total_cmp(&place(b_body)).then(former_line(a).total_cmp(&former_line(b)))
    });
    let mut occupancy = Occupancy::holding(still.into_iter().map(|(_, body)| body));
    // For each line, how far along it the last state stands.
    let mut reached = BTreeMap::<i64, f64>::new();
    for (id, mut body) in moving {
        let own = body.centre.to_vec2();
        let last = reached.entry(own.dot(across).round() as i64).or_insert(f64::NEG_INFINITY);
        body.centre += along * (*last - own.dot(along)).max(0.0);
        body = occupancy.slide(body, along);
        *last = body.centre.to_vec2().dot(along);
        diagram.move_to(Item::State(id), body.centre);
    }
}
