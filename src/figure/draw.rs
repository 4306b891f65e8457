//! From a scene's shapes to marks, with highlights.

use hashbrown::HashMap;
use kurbo::{BezPath, Circle, Rect, Vec2};

use super::geometry::{ARROW_LENGTH, Body, RADIUS, Route, direction};
use super::{EdgeShape, Group, Ink, LINE_WIDTH, MARGIN, Mark, Pen, Picture, Placed, Role, Scene, StateShape};
use crate::diagram::{Colour, Diagram, Edge, Item, State};

/// Each differs in weight, dash or badge as well as in colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Glow {
    Live,
    /// Where a step comes from, or an ε-move.
    Dashed,
    /// Where a step comes from, and live after it too.
    DashedLive,
    /// On an accepting path.
    Path,
    Accepts,
    /// The word ended here, and the state does not accept.
    Fails,
    /// A branch of a run had no move here.
    Jammed,
    /// On one of several stretches of a path.
    Tinted(Colour),
    /// A member of a numbered block.
    Block(u32),
    /// Not yet built. It keeps its room, so that nothing shifts.
    Hidden,
}

pub(crate) type Highlights = HashMap<Item, Glow>;

/// The pen and the fill.
pub(crate) fn inks(colour: Option<Colour>, glow: Option<Glow>) -> (Pen, Ink) {
    let coloured = |colour, weight: f64| (Pen::solid(Ink::Strong(colour), LINE_WIDTH * weight), Ink::Wash(colour));
    match glow {
        Some(Glow::Live) => (Pen::solid(Ink::Accent, 2.0 * LINE_WIDTH), Ink::AccentWash),
        Some(Glow::Dashed) => (Pen { ink: Ink::Accent, width: 1.7 * LINE_WIDTH, dashed: true }, Ink::Body),
        Some(Glow::DashedLive) => (inks(colour, Some(Glow::Dashed)).0, Ink::AccentWash),
        Some(Glow::Path | Glow::Accepts) => coloured(Colour::Green, 2.0),
        Some(Glow::Fails) => coloured(Colour::Red, 1.6),
        Some(Glow::Jammed) => coloured(Colour::Orange, 1.6),
        Some(Glow::Tinted(colour)) => coloured(colour, 2.0),
        Some(Glow::Block(number)) => coloured(Colour::ALL[(4 + 2 * number as usize) % Colour::ALL.len()], 1.0),
        Some(Glow::Hidden) | None => {
            colour.map_or((Pen::solid(Ink::Line, LINE_WIDTH), Ink::Body), |colour| coloured(colour, 1.0))
        }
    }
}

pub(crate) fn arrow(route: &Route, pen: Pen) -> Vec<Mark> {
    let head = ARROW_LENGTH * (pen.width / LINE_WIDTH).powf(0.35);
    vec![Mark::stroke(route.shaft(head), pen), Mark::fill(route.arrowhead(head), pen.ink)]
}

/// The second rim of an accepting state.
pub(super) fn inner_rim(body: Body, ink: Ink) -> Mark {
    Mark::stroke(body.outline(-4.0), Pen::solid(ink, 0.85 * LINE_WIDTH))
}

/// A tick, a cross, a bar or a number in a small disc at the state's lower right.
pub(super) fn badge(body: Body, glow: Glow) -> Vec<Mark> {
    let centre = body.anchor(0.0) + direction(-45.0) * (RADIUS + 1.0);
    let stroke = |corners: &[(f64, f64)]| {
        let mut path = BezPath::new();
        path.move_to(centre + Vec2::from(corners[0]));
        for &corner in &corners[1..] {
            path.line_to(centre + Vec2::from(corner));
        }
        Mark::stroke(path, Pen::solid(Ink::Paper, 1.8))
    };
    let sign = match glow {
        Glow::Accepts => vec![stroke(&[(-3.8, 0.2), (-1.0, 3.0), (3.8, -2.8)])],
        Glow::Fails => vec![stroke(&[(-3.0, -3.0), (3.0, 3.0)]), stroke(&[(3.0, -3.0), (-3.0, 3.0)])],
        Glow::Jammed => vec![stroke(&[(-4.2, 0.0), (4.2, 0.0)])],
        Glow::Block(number) => vec![Mark::Text {
            text: Placed::new(&(number + 1).to_string(), super::markup::Markup::Prose, 12.0).centred(centre),
            ink: Ink::Paper,
        }],
        _ => return Vec::new(),
    };
    let (pen, _) = inks(None, Some(glow));
    let mut marks = vec![Mark::fill(Circle::new(centre, 8.5), pen.ink)];
    marks.extend(sign);
    marks
}

impl StateShape {
    pub(crate) fn draw(&self, state: &State, glow: Option<Glow>, out: &mut Vec<Group>) {
        if glow == Some(Glow::Hidden) {
            return;
        }
        let (pen, fill) = inks(state.colour, glow);
        if let Some(wire) = self.start {
            let pen = inks(state.colour, None).0;
            let mut marks = arrow(&wire.route, pen);
            if let Some((text, label)) = self.start_text.clone().zip(wire.label) {
                marks.push(Mark::Text { text: text.centred(label.center()), ink: pen.ink });
            }
            out.push(Group { role: Role::Start, marks });
        }
        let mut marks = vec![Mark::Shape { path: self.body.outline(0.0), fill: Some(fill), pen: Some(pen) }];
        if state.accepting {
            marks.push(inner_rim(self.body, pen.ink));
        }
        marks.push(Mark::Text { text: self.name.clone(), ink: Ink::Line });
        if let Some(glow) = glow {
            marks.extend(badge(self.body, glow));
        }
        out.push(Group { role: Role::State, marks });
        if let Some(caption) = &self.caption {
            out.push(Group { role: Role::Note, marks: vec![Mark::Text { text: caption.clone(), ink: Ink::Faint }] });
        }
    }
}

impl EdgeShape {
    pub(crate) fn draw(&self, edge: &Edge, glow: Option<Glow>, out: &mut Vec<Group>) {
        if glow != Some(Glow::Hidden) {
            let pen = inks(edge.colour, glow).0;
            let mut marks = arrow(&self.wire.route, pen);
            marks.push(Mark::Text { text: self.label.clone(), ink: pen.ink });
            out.push(Group { role: Role::Edge, marks });
        }
    }
}

impl Scene {
    pub(crate) fn draw(&self, diagram: &Diagram, item: Item, glow: Option<Glow>, out: &mut Vec<Group>) {
        match item {
            Item::State(id) => self.states[&id].draw(&diagram.states()[&id], glow, out),
            Item::Edge(key) => self.edges[&key].draw(&diagram.edges()[&key], glow, out),
            Item::Note(id) => out.push(Group {
                role: Role::Note,
                marks: vec![Mark::Text { text: self.notes[&id].clone(), ink: Ink::Line }],
            }),
        }
    }

    /// The bounds do not depend on the highlights.
    pub(crate) fn picture(&self, diagram: &Diagram, highlights: &Highlights) -> Picture {
        let mut groups = Vec::new();
        let (edges, rest): (Vec<Item>, Vec<Item>) = diagram.items().partition(|item| item.edge().is_some());
        for item in edges.into_iter().chain(rest) {
            self.draw(diagram, item, highlights.get(&item).copied(), &mut groups);
        }
        Picture { groups, bounds: self.bounds().unwrap_or(Rect::new(0.0, 0.0, 48.0, 48.0)).inflate(MARGIN, MARGIN) }
    }
}
