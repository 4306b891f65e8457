//! DOT with positions: `dot` lays it out anew, and `neato -n` keeps the drawing.

use hashbrown::{HashMap, HashSet};
use kurbo::Point;

use super::{OWN_MARK, VERSION_MARK};
use crate::automaton::Symbols;
use crate::diagram::{Diagram, MOST_DRAWN, StateId, label};
use crate::figure::geometry::RADIUS;
use crate::figure::{EdgeShape, Font, Highlights, Ink, LABEL_SIZE, NAME_SIZE, NOTE_SIZE, Scene, Style};
use crate::format::export::lost;
use crate::format::{Look, Output};
use crate::text::is_unprintable;

fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '&' => "&amp;".into(),
        '\n' => "\\n".into(),
        c if is_unprintable(c) => format!("&#{};", c as u32),
        c => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn coordinates(point: Point) -> String {
    format!("{:.1},{:.1}", point.x, 0.0 - point.y)
}

/// The line as one spline, which `neato -n2` keeps.
fn spline(shape: &EdgeShape) -> String {
    let route = &shape.wire.route;
    let shaft = route.shaft(15.0);
    let cubics: Vec<_> = shaft.segments().map(|segment| segment.to_cubic()).collect();
    let first = cubics.first().map(|cubic| cubic.p0);
    let points = first.into_iter().chain(cubics.iter().flat_map(|cubic| [cubic.p1, cubic.p2, cubic.p3]));
    format!("e,{} {}", coordinates(route.at(1.0)), points.map(coordinates).collect::<Vec<_>>().join(" "))
}

/// The value of an attribute that is left out when it is empty.
fn given(text: &str) -> Option<String> {
    if text.is_empty() { None } else { Some(text.to_owned()) }
}

struct Writer<'a> {
    diagram: &'a Diagram,
    look: &'a Look,
    /// `None` for a machine too large to draw.
    scene: Option<&'a Scene>,
    /// What each state is called in the file, in quotation marks.
    ids: HashMap<StateId, String>,
    out: String,
}

impl Writer<'_> {
    fn statement(&mut self, subject: &str, attributes: &[(&str, Option<String>)]) {
        let list: Vec<_> =
            attributes.iter().filter_map(|(key, value)| Some(format!("{key}={}", quoted(value.as_ref()?)))).collect();
        self.out +=
            &if list.is_empty() { format!("  {subject};\n") } else { format!("  {subject} [{}];\n", list.join(", ")) };
    }

    fn font_size(&self, size: f64) -> Option<String> {
        Some(format!("{:.0}", size * self.look.text_scale))
    }

    fn colour(&self, ink: Ink) -> String {
        self.look.palette().hex(ink)
    }

    fn defaults(&mut self) {
        let settings = self.diagram.settings();
        let paper = match self.look.style {
            _ if self.look.transparent => given("transparent"),
            Style::Dark => Some(self.colour(Ink::Paper)),
            _ => None,
        };
        let graph = [
            ("rankdir", given("LR")),
            ("splines", given("true")),
            ("bgcolor", paper),
            (OWN_MARK, given(if settings.symbols == Symbols::Named { "named" } else { "characters" })),
            (VERSION_MARK, given("2")),
            ("alphabet", given(&settings.alphabet)),
            ("comment", given(&settings.description)),
        ];
        let circle = [
            ("shape", given("circle")),
            ("width", Some(format!("{:.2}", 2.0 * RADIUS / 72.0))),
            ("margin", given("0.02")),
        ];
        let lines_and_text = |size: f64| {
            [
                ("fontname", if self.look.font == Font::Sans { given("Helvetica") } else { None }),
                ("fontsize", self.font_size(size)),
                ("color", Some(self.colour(Ink::Line))),
                ("fontcolor", Some(self.colour(Ink::Line))),
            ]
        };
        let node = [&circle[..], &lines_and_text(NAME_SIZE)].concat();
        let edge = lines_and_text(LABEL_SIZE);
        self.statement("graph", &graph);
        self.statement("node", &node);
        self.statement("edge", &edge);
    }

    fn states(&mut self) {
        let mut taken = HashSet::new();
        for (number, (&id, state)) in self.diagram.states().iter().enumerate() {
            // A name serves as the id unless GraphViz, or a reader of habits, would make something else of it.
            let is_special = |c| matches!(c, '\\' | '&' | '%') || is_unprintable(c);
            let name_is_id = !state.name.contains(is_special)
                && !state.name.starts_with("__")
                && !state.name.trim().is_empty()
                && taken.insert(crate::notation::composed(&state.name));
            let node = quoted(&if name_is_id { state.name.clone() } else { format!("__state{number}") });
            let is_pill = self.scene.is_some_and(|scene| scene.states[&id].body.stretch > 0.0);
            let (shape, peripheries) = match (is_pill, state.accepting) {
                (true, true) => ("ellipse", "2"),
                (true, false) => ("ellipse", ""),
                (false, true) => ("doublecircle", ""),
                (false, false) => ("", ""),
            };
            let attributes = [
                ("label", if name_is_id { None } else { Some(state.name.clone()) }),
                ("shape", given(shape)),
                ("peripheries", given(peripheries)),
                ("pos", state.position.map(coordinates)),
                ("xlabel", given(&state.caption)),
                ("style", state.colour.map(|_| "filled".into())),
                ("fillcolor", state.colour.map(|colour| self.colour(Ink::Wash(colour)))),
                ("tint", state.colour.map(|colour| colour.name().into())),
            ];
            self.statement(&node, &attributes);
            if state.start {
                self.start_arrow(id, &format!("__start{number}"), &node);
            }
            self.ids.insert(id, node);
        }
    }

    /// DOT has no arrow from nowhere, so it comes from a node that is unseen or holds the start text.
    fn start_arrow(&mut self, id: StateId, tail: &str, node: &str) {
        let mut attributes = match given(self.diagram.settings().start_text.trim()) {
            None => vec![("shape", given("point")), ("style", given("invis")), ("width", given("0.01"))],
            text => vec![("shape", given("plaintext")), ("label", text), ("height", given("0.01"))],
        };
        if let Some(wire) = self.scene.and_then(|scene| scene.states[&id].start) {
            let position = wire.label.map_or(wire.route.at(-0.3), |label| label.center());
            attributes.push(("pos", Some(coordinates(position))));
        }
        self.statement(tail, &attributes);
        self.statement(&format!("{tail} -> {node}"), &[]);
    }

    fn edges(&mut self) {
        for (key, edge) in self.diagram.edges() {
            let shape = self.scene.map(|scene| &scene.edges[key]);
            let text = label::shown(&edge.label);
            let attributes = [
                ("typed", if text == edge.label { None } else { given(&edge.label) }),
                ("label", Some(text)),
                ("pos", shape.map(spline)),
                ("lp", shape.map(|shape| coordinates(shape.label.bounds().center()))),
                ("color", edge.colour.map(|colour| self.colour(Ink::Strong(colour)))),
                ("tint", edge.colour.map(|colour| colour.name().into())),
            ];
            self.statement(&format!("{} -> {}", self.ids[&key.0], self.ids[&key.1]), &attributes);
        }
    }

    fn notes(&mut self) {
        for (id, note) in self.diagram.notes() {
            let centre = self.scene.map_or(note.position, |scene| scene.notes[id].bounds().center());
            let attributes = [
                ("shape", given("plaintext")),
                ("label", Some(note.text.clone())),
                ("fontsize", self.font_size(NOTE_SIZE)),
                ("pos", Some(coordinates(centre))),
            ];
            self.statement(&format!("__note{}", id.0), &attributes);
        }
    }
}

pub(in crate::format) fn write(diagram: &Diagram, look: &Look, _: &Highlights) -> Output {
    let scene = (diagram.states().len() <= MOST_DRAWN).then(|| Scene::with_text_scale(diagram, look.text_scale));
    let mut writer =
        Writer { diagram, look, scene: scene.as_ref(), ids: HashMap::new(), out: "digraph automaton {\n".into() };
    writer.defaults();
    writer.states();
    writer.edges();
    writer.notes();
    writer.out += "}\n";
    let lost = lost(&[(!diagram.settings().tests.is_empty(), "test words")]);
    (writer.out.into(), Vec::from_iter(lost))
}
