//! The JSON that the Finite State Machine Designer keeps in the browser.

use kurbo::{Point, Vec2};
use serde::Deserialize;

use super::import::{Import, LongLabels};
use super::json::{self, Coordinate};
use super::{Fault, Opened, Reading};
use crate::diagram::{Edge, Item, State};
use crate::figure::geometry::angle_of;
use crate::notation::tex_letter;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Node {
    x: Coordinate,
    y: Coordinate,
    #[serde(default)]
    text: String,
    #[serde(default)]
    is_accept_state: bool,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
enum Kind {
    Link,
    SelfLink,
    StartLink,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Link {
    r#type: Kind,
    #[serde(default)]
    text: String,
    node: Option<i64>,
    node_a: Option<i64>,
    node_b: Option<i64>,
    /// A loop's side, in radians with y pointing down.
    anchor_angle: Option<Coordinate>,
    /// The tail of a start arrow, from its state.
    delta_x: Option<Coordinate>,
    delta_y: Option<Coordinate>,
    /// A point on the arc: this share of the way along, and this far to the right.
    parallel_part: Option<Coordinate>,
    perpendicular_part: Option<Coordinate>,
}

#[derive(Deserialize)]
struct Backup {
    nodes: Vec<Node>,
    links: Vec<Link>,
}

pub(super) fn recognises(text: &str) -> bool {
    json::has_key(text, "nodes") && json::has_key(text, "links")
}

/// The Designer replaces a Greek letter's command wherever it stands, and knows no other TeX.
fn with_letters(mut text: &str) -> String {
    let mut out = String::new();
    while let Some(first) = text.chars().next() {
        let (c, rest) = tex_letter(text).unwrap_or((first, &text[first.len_utf8()..]));
        out.push(c);
        text = rest;
    }
    out
}

pub(super) fn read(text: &str, _: Reading) -> Result<Opened, Fault> {
    let mut backup: Backup = json::parse(text, "a file of the Finite State Machine Designer")?;
    let mut import = Import::default();
    let state = |node: &Node| State {
        position: Some(Point::new(node.x.0, node.y.0)),
        accepting: node.is_accept_state,
        ..State::named(with_letters(node.text.trim()))
    };
    let ids: Vec<_> = backup.nodes.iter().map(|node| import.diagram.add_state(state(node))).collect();
    for link in &mut backup.links {
        link.text = with_letters(&link.text);
    }
    let labels = backup.links.iter().filter(|link| link.r#type != Kind::StartLink).map(|link| link.text.as_str());
    import.refuse_other_kinds(labels.clone())?;
    import.choose_symbols(labels, LongLabels::MayBeWords);
    for (place, link) in backup.links.iter().enumerate() {
        let id = |number: Option<i64>| {
            let found = number.and_then(|number| ids.get(usize::try_from(number).ok()?));
            found.copied().ok_or_else(|| Fault::new(format!("links[{place}]: its state does not exist")))
        };
        let value = |number: Option<Coordinate>| number.unwrap_or_default().0;
        let key = if link.r#type == Kind::Link {
            (id(link.node_a)?, id(link.node_b)?)
        } else {
            (id(link.node)?, id(link.node)?)
        };
        if link.r#type == Kind::StartLink {
            let tail = Vec2::new(value(link.delta_x), value(link.delta_y));
            let angle = (tail != Vec2::ZERO).then(|| angle_of(tail).round());
            import.diagram.change_state(key.0, |state| {
                state.start = true;
                state.start_angle = angle;
            });
            continue;
        }
        import.add_written(key, &link.text, Edge::default());
        let [from, to] = [key.0, key.1].map(|id| import.diagram.position(Item::State(id)).unwrap_or_default());
        if key.0 == key.1 {
            import.bend_through(key, from + Vec2::from_angle(value(link.anchor_angle)));
        } else if from != to && value(link.perpendicular_part) != 0.0 {
            let across = (to - from).normalize().turn_90() * value(link.perpendicular_part);
            import.bend_through(key, from.lerp(to, value(link.parallel_part).clamp(0.1, 0.9)) + across);
        }
    }
    import.fold_labels();
    Ok(import.finish(1.05))
}
