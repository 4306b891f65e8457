//! Snapping a position to the other states and to the grid.

use kurbo::{Line, Point};

use super::Canvas;
use crate::diagram::Item;
use crate::workspace::document::Document;

pub(super) const GRID: f64 = 10.0;
/// On the screen, at any zoom.
const REACH: f64 = 8.0;

#[derive(Clone, Debug, Default)]
pub(in crate::app) struct Snapped {
    pub(super) point: Point,
    /// Lines to the states that it lines up with.
    pub(super) guides: Vec<Line>,
}

/// Adding zero turns -0 into 0, which would otherwise show in the file.
fn on_grid(value: f64) -> f64 {
    (value / GRID).round() * GRID + 0.0
}

impl Canvas {
    /// Only states in view attract, and none of those that are `moving`.
    pub(super) fn snap(&self, document: &Document, wish: Point, moving: impl Fn(Item) -> bool) -> Snapped {
        let reach = self.camera.reach(REACH).min(3.0 * GRID);
        let visible = self.camera.visible();
        // Of the states that are in line along this axis, the one that is most nearly so, and then the nearest.
        let best_in_line = |axis: fn(Point) -> f64| {
            let offset = |centre: Point| (axis(centre) - axis(wish)).abs();
            let in_line = document.scene().states.iter().filter_map(|(&id, shape)| {
                let centre = shape.body.centre;
                let attracts = offset(centre) <= reach && visible.contains(centre) && !moving(Item::State(id));
                attracts.then_some(centre)
            });
            in_line.min_by(|&a, &b| offset(a).total_cmp(&offset(b)).then(a.distance(wish).total_cmp(&b.distance(wish))))
        };
        let in_column = best_in_line(|point| point.x);
        let in_row = best_in_line(|point| point.y);
        let x = in_column.map_or(on_grid(wish.x), |other| other.x);
        let y = in_row.map_or(on_grid(wish.y), |other| other.y);
        let point = Point::new(x, y);
        let guides = [in_column, in_row].into_iter().flatten().map(|other| Line::new(other, point)).collect();
        Snapped { point, guides }
    }
}
