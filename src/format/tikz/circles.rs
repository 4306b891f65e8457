//! Pictures of bare circles, arcs and arrowheads, as the Finite State Machine Designer exports them.
//! Each shape is followed by its text, and each line by its arrowhead.

use kurbo::{Circle, Point};

use super::drawing::{Drawing, End, Label, Link, Node, Shape};
use super::options::Styles;

/// Each line is compared with every circle.
const MOST_SHAPES: usize = 5000;

/// The Designer's circles are larger than TikZ's states, so its drawing shrinks.
fn shrunk(point: Point) -> Point {
    (point.to_vec2() * 0.8).to_point()
}

/// Adds a node for each circle and a link for each line, if the picture is of this kind.
pub(super) fn find_machine(drawing: &mut Drawing) {
    let has = |fits: fn(&Shape) -> bool| drawing.shapes.iter().any(fits);
    if drawing.shapes.len() > MOST_SHAPES
        || !has(|shape| matches!(shape, Shape::Circle(_)))
        || !has(|shape| matches!(shape, Shape::Arrowhead(_)))
        || !drawing.links.is_empty()
    {
        return;
    }
    let style = |list: &str| Styles::default().options(list).expect("no style is defined that could expand");
    let texts = std::mem::take(&mut drawing.nodes);
    let text_after = |shapes: std::ops::RangeInclusive<usize>| {
        let first = texts.partition_point(|text| text.after_shapes <= *shapes.start());
        texts.get(first).filter(|text| text.after_shapes <= shapes.end() + 1).map(|text| text.text.clone())
    };
    let mut circles: Vec<Circle> = Vec::new();
    for (place, shape) in drawing.shapes.iter().enumerate() {
        let Shape::Circle(circle) = shape else { continue };
        match circles.iter().position(|known| known.center.distance(circle.center) < 0.05 * known.radius) {
            Some(outer) => drawing.nodes[outer].options = style("state, accepting"),
            None => {
                circles.push(*circle);
                drawing.nodes.push(Node {
                    name: String::new(),
                    text: text_after(place..=place).unwrap_or_default(),
                    options: style("state"),
                    unknown_styles: Vec::new(),
                    position: Some(shrunk(circle.center)),
                    line: 0,
                    after_shapes: 0,
                });
            }
        }
    }
    let end_at = |point: Point| {
        let is_on_rim = |circle: &Circle| (circle.center.distance(point) - circle.radius).abs() < 0.15 * circle.radius;
        circles.iter().position(is_on_rim).map_or(End::Point(Some(shrunk(point))), End::Node)
    };
    for (place, shape) in drawing.shapes.iter().enumerate() {
        let &Shape::Stroke([mut from, middle, mut to], line) = shape else { continue };
        let Some(&Shape::Arrowhead(tip)) = drawing.shapes.get(place + 1) else {
            drawing.unread.push((line, "a line without an arrowhead".into()));
            continue;
        };
        if tip.distance(from) < tip.distance(to) {
            (from, to) = (to, from);
        }
        drawing.links.push(Link {
            from: end_at(from),
            to: end_at(to),
            options: style("->"),
            labels: Vec::from_iter(text_after(place..=place + 1).map(|text| Label { text, options: style("") })),
            through: Some(shrunk(middle)),
            line,
        });
    }
}
