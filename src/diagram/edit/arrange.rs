//! Aligning, flipping and rotating.

use kurbo::{Affine, Point, Rect};

use crate::diagram::{Diagram, Edge, EdgeKey, Item, Selection};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Horizontal,
    Vertical,
}

impl Axis {
    fn of(self, point: &mut Point) -> &mut f64 {
        if self == Self::Horizontal { &mut point.x } else { &mut point.y }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Alignment {
    /// All on their mean coordinate.
    Same,
    /// Evenly spaced between the outermost two.
    Even,
}

impl Diagram {
    pub(crate) fn align(&mut self, items: &Selection, axis: Axis, alignment: Alignment) {
        let mut placed: Vec<_> = items.iter().filter_map(|&item| Some((item, self.position(item)?))).collect();
        let coordinate = |&(_, mut point): &(Item, Point)| *axis.of(&mut point);
        placed.sort_by(|a, b| coordinate(a).total_cmp(&coordinate(b)));
        let [first, .., last] = &placed[..] else { return };
        let (first, last) = (coordinate(first), coordinate(last));
        let count = placed.len() as f64;
        let mean = placed.iter().map(coordinate).sum::<f64>() / count;
        for (place, (item, mut point)) in placed.into_iter().enumerate() {
            *axis.of(&mut point) = match alignment {
                Alignment::Same => mean.round(),
                Alignment::Even => first + (last - first) * place as f64 / (count - 1.0),
            };
            self.move_to(item, point);
        }
    }

    /// Mirrors these states so that their order along the axis is reversed.
    pub(crate) fn flip(&mut self, states: &Selection, axis: Axis) {
        self.transform(states, if axis == Axis::Horizontal { Affine::FLIP_X } else { Affine::FLIP_Y });
    }

    /// Turns these states clockwise by so many quarter turns.
    pub(crate) fn rotate(&mut self, states: &Selection, quarter_turns: usize) {
        // Written out, as a sine and a cosine would leave positions slightly off the grid.
        let quarter = Affine::new([0.0, 1.0, -1.0, 0.0, 0.0, 0.0]);
        self.transform(states, (0..quarter_turns).fold(Affine::IDENTITY, |turn, _| turn * quarter));
    }

    /// Maps the states about their middle, with their loops, start arrows and the edges between them. An edge to any
    /// other state loses its shape.
    fn transform(&mut self, states: &Selection, map: Affine) {
        let placed: Vec<_> = states.iter().filter_map(|&item| Some((item.state()?, self.position(item)?))).collect();
        let boxes = placed.iter().map(|&(_, point)| Rect::from_points(point, point));
        let Some(middle) = boxes.reduce(|a, b| a.union(b)).map(|all| all.center()) else { return };
        for (id, point) in placed {
            self.move_to(Item::State(id), middle + (map * (point - middle).to_point()).to_vec2());
            self.change_state(id, |state| state.start_angle = state.start_angle.map(|side| mapped_side(map, side)));
        }
        let is_mirror = map.determinant() < 0.0;
        for (from, to) in self.edges.keys().copied().collect::<Vec<EdgeKey>>() {
            let has_opposite = self.edges.contains_key(&(to, from));
            self.change_edge((from, to), |edge| match [from, to].map(|end| states.contains(&Item::State(end))) {
                [false, false] => {}
                [true, true] if from == to => {
                    edge.bend = edge.bend.map(|side| mapped_side(map, side));
                    if is_mirror && let Some(place) = &mut edge.label_place {
                        // A loop always runs clockwise.
                        place.along = 1.0 - place.along;
                    }
                }
                // Opposite edges that are left to the figure bow to their left in a mirror too.
                [true, true] if !is_mirror || (has_opposite && edge.bend.is_none()) => {}
                [true, true] => mirror(edge),
                _ => edge.reset_shape(),
            });
        }
    }
}

fn mirror(edge: &mut Edge) {
    edge.bend = edge.bend.map(|bend| 0.0 - bend);
    if let Some(place) = &mut edge.label_place {
        place.left = !place.left;
    }
}

/// The angle of a side of a state, after a map that takes axes to axes.
fn mapped_side(map: Affine, side: f64) -> f64 {
    let image_of_right = -(map * Point::new(1.0, 0.0)).to_vec2().atan2().to_degrees().round();
    (image_of_right + map.determinant() * side).rem_euclid(360.0)
}
