//! The picture of a computation tree: a row for each symbol read, with ε-moves running sideways.

use kurbo::{Line, Point, Rect, Vec2};

use super::draw::{badge, inner_rim};
use super::geometry::{Body, RADIUS, Route};
use super::markup::Markup;
use super::sketch::{Course, Wire};
use super::{Glow, Ink, LABEL_SIZE, LINE_WIDTH, MARGIN, Mark, NAME_SIZE, Pen, Picture, Placed, TextStyle, arrow};
use crate::automaton::tree::{Fate, Node, Tree};
use crate::automaton::{EPSILON, Nfa};
use crate::diagram::Colour;

pub(crate) const ROW_PITCH: f64 = 84.0;
/// Between neighbours in a row, without and with room for the arrow of an ε-move.
const GAP: f64 = 22.0;
const GAP_FOR_ARROW: f64 = 40.0;
/// How high an ε-move arches over the nodes between its ends.
const ARCH_HEIGHT: f64 = 38.0;

/// Each node's column: a leaf takes the next free one, and any other node stands over the children below it.
fn columns(tree: &Tree) -> Vec<f64> {
    let order = tree.depth_first();
    let below = |node: usize| tree.0[node].children.iter().copied().filter(|&child| !tree.came_by_empty_move(child));
    let mut columns = vec![0.0; tree.0.len()];
    let mut next = 0.0;
    for &(node, _) in order.iter().filter(|(node, _)| below(*node).next().is_none()) {
        columns[node] = next;
        next += 1.0;
    }
    for &(node, _) in order.iter().rev() {
        if let Some((first, last)) = below(node).next().zip(below(node).next_back()) {
            columns[node] = (columns[first] + columns[last]) / 2.0;
        }
    }
    columns
}

/// For each node, whether it lies on the way to the first node that accepts.
fn accepting_path(tree: &Tree) -> Vec<bool> {
    let mut on_path = vec![false; tree.0.len()];
    let mut next = tree.0.iter().position(|node| node.fate == Fate::Accepts);
    while let Some(node) = next {
        on_path[node] = true;
        next = tree.0[node].parent;
    }
    on_path
}

/// A picture of a tree while it is being drawn.
struct Drawing {
    /// By node.
    bodies: Vec<Body>,
    marks: Vec<Mark>,
    bounds: Rect,
}

impl Drawing {
    /// A dashed line under each row, with the symbol that is read there on its left. The nodes begin at `left`.
    fn add_symbols(&mut self, word: &[String], style: TextStyle, left: f64) {
        let right = self.bounds.x1;
        let pen = Pen { ink: Ink::Wash(Colour::Grey), width: 1.5, dashed: true };
        for (row, symbol) in word.iter().enumerate() {
            let y = (row as f64 + 0.5) * ROW_PITCH;
            self.marks.push(Mark::stroke(Line::new((left - 12.0, y), (right, y)), pen));
            let text = Placed::new(symbol, style, LABEL_SIZE);
            let start = Point::new(left - 24.0 - text.extent().width, y);
            let text = text.starting_at(start);
            self.bounds = self.bounds.union(text.bounds());
            self.marks.push(Mark::Text { text, ink: Ink::Line });
        }
    }

    fn add_move(&mut self, parent: usize, child: usize, pen: Pen) {
        let to_rim = Vec2::new(0.0, RADIUS);
        let route = Route::straight(self.bodies[parent].centre + to_rim, self.bodies[child].centre - to_rim);
        self.marks.extend(arrow(&route, pen));
    }

    /// It runs sideways, over the heads of any nodes between.
    fn add_empty_move(&mut self, parent: usize, child: usize, label: Placed, pen: Pen) {
        let (from, to) = (self.bodies[parent], self.bodies[child]);
        let between = from.centre.x + 1.0..to.centre.x - 1.0;
        let is_blocked =
            self.bodies.iter().any(|other| other.centre.y == to.centre.y && between.contains(&other.centre.x));
        let span = to.centre.x - from.centre.x;
        let bend = if is_blocked { 2.0 * (2.0 * ARCH_HEIGHT / span).atan().to_degrees() } else { 0.0 };
        let wire = Wire::new([0; 2], [from, to], Course::Between { twin: false }, bend, Some(label.extent()));
        self.bounds = self.bounds.union(wire.bounds());
        self.marks.extend(arrow(&wire.route, Pen { dashed: true, ..pen }));
        self.marks.push(Mark::Text { text: label.centred(wire.label.unwrap_or_default().center()), ink: pen.ink });
    }

    fn add_node(&mut self, body: Body, node: &Node, nfa: &Nfa, name: Placed, pen: Pen, fill: Ink) {
        let is_folded = node.fate == Fate::Folded;
        let pen = if is_folded { Pen { ink: Ink::Faint, width: LINE_WIDTH, dashed: true } } else { pen };
        self.marks.push(Mark::Shape { path: body.outline(0.0), fill: Some(fill), pen: Some(pen) });
        if nfa.is_accepting(node.state) {
            self.marks.push(inner_rim(body, pen.ink));
        }
        let ink = if is_folded { Ink::Faint } else { Ink::Line };
        self.marks.push(Mark::Text { text: name.on_line(body.centre), ink });
        match node.fate {
            Fate::Accepts => self.marks.extend(badge(body, Glow::Accepts)),
            Fate::Rejects | Fate::Jams => self.marks.extend(badge(body, Glow::Fails)),
            Fate::Continues | Fate::Folded => {}
        }
    }
}

/// `word` holds the symbols as text. The row `lit` is highlighted.
pub(crate) fn picture(
    tree: &Tree,
    nfa: &Nfa,
    word: &[String],
    style: impl Into<TextStyle>,
    lit: Option<usize>,
) -> Picture {
    let style = style.into();
    let nodes = &tree.0;
    let names: Vec<Placed> = nodes.iter().map(|node| Placed::new(&nfa.name(node.state), style, NAME_SIZE)).collect();
    let stretch = |name: &Placed| Body::around(name.extent(), Point::ORIGIN).stretch;
    let half_width = RADIUS + names.iter().map(stretch).fold(0.0, f64::max);
    let column_pitch = 2.0 * half_width + if nfa.has_empty_moves() { GAP_FOR_ARROW } else { GAP };

    let bounds = Rect::new(-half_width, -RADIUS - 16.0, half_width, word.len() as f64 * ROW_PITCH + RADIUS);
    let mut drawing = Drawing { bodies: Vec::new(), marks: Vec::new(), bounds };
    for (index, column) in columns(tree).into_iter().enumerate() {
        let centre = Point::new(column * column_pitch, nodes[index].level as f64 * ROW_PITCH);
        let body = Body { centre, stretch: stretch(&names[index]) };
        drawing.bounds = drawing.bounds.union(body.bounds());
        drawing.bodies.push(body);
    }
    drawing.add_symbols(word, style, -half_width);

    let on_accepting_path = accepting_path(tree);
    let empty = Placed::new(nfa.alphabet.text(EPSILON), Markup::Characters.in_font(style.font), 0.85 * LABEL_SIZE);
    for (index, (node, name)) in nodes.iter().zip(names).enumerate() {
        let pen = if on_accepting_path[index] {
            Pen::solid(Ink::Strong(Colour::Green), 1.8 * LINE_WIDTH)
        } else {
            Pen::solid(Ink::Line, LINE_WIDTH)
        };
        match node.parent {
            Some(parent) if tree.came_by_empty_move(index) => drawing.add_empty_move(parent, index, empty.clone(), pen),
            Some(parent) => drawing.add_move(parent, index, pen),
            None => {}
        }
        let fill = if lit == Some(node.level) { Ink::AccentWash } else { Ink::Body };
        drawing.add_node(drawing.bodies[index], node, nfa, name, pen, fill);
    }
    Picture::of_marks(drawing.marks, drawing.bounds.inflate(MARGIN, MARGIN))
}
