//! What the values of attributes mean.

use kurbo::Point;

use super::parse::{Attributes, Graph, Link};
use crate::format::import::is_coordinate;

pub(super) fn has(attributes: &Attributes, key: &str, values: &[&str]) -> bool {
    attributes.get(key).is_some_and(|value| {
        value.split(',').any(|part| values.iter().any(|known| part.trim().eq_ignore_ascii_case(known)))
    })
}

pub(super) fn is_invisible(attributes: &Attributes) -> bool {
    has(attributes, "style", &["invis", "invisible"])
}

pub(super) fn visible_links<'a>(graph: &'a Graph<'a>) -> impl Iterator<Item = &'a Link<'a>> {
    graph.links.iter().filter(|link| !is_invisible(&link.attributes))
}

/// `x,y`, with y turned to point down.
pub(super) fn point(text: &str) -> Option<Point> {
    let coordinate = |number: &str| number.trim().parse().ok().filter(|&value| is_coordinate(value));
    let mut numbers = text.trim().trim_end_matches('!').split(',');
    let x = coordinate(numbers.next()?)?;
    let y = coordinate(numbers.next()?)?;
    Some(Point::new(x, 0.0 - y))
}
