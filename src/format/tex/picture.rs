//! The `tikzpicture` of a diagram. It is written from the diagram, not from the display list, to stay editable.

use std::collections::BTreeMap;

use kurbo::{Point, Rect};

use super::curve::{Curve, UNITS_PER_CM, centimetres, side};
use super::overlay::Variants;
use super::resources::Resources;
use super::{label, spelling};
use crate::automaton::{Budget, Refusal, Symbols};
use crate::diagram::{Diagram, Item, Note, State, StateId};
use crate::figure::geometry::angle_of;
use crate::figure::markup::Markup;
use crate::figure::sketch::Sketch;
use crate::figure::worked::Drawing;
use crate::figure::{Font, Glow, Highlights, Ink, LINE_WIDTH, Lettering, Pen, Scene, Style, inks, unshown_text};
use crate::format::Look;
use crate::format::svg::number;
use crate::text::quote;

/// TeX can measure little more than five metres.
const MOST_CM: f64 = 400.0;
/// With more edges than this, each label is placed with no regard for the others.
const MOST_CHECKED_EDGES: usize = 1500;

struct Writer<'a> {
    diagram: &'a Diagram,
    look: &'a Look,
    highlights: &'a Highlights,
    /// Measured in Computer Modern, as TeX will set it.
    scene: Scene,
    names: BTreeMap<StateId, String>,
    origin: Point,
    units_per_cm: f64,
    resources: &'a mut Resources,
}

fn bracketed(options: impl IntoIterator<Item = String>) -> String {
    Some(options.into_iter().collect::<Vec<_>>().join(", "))
        .filter(|list| !list.is_empty())
        .map(|list| format!("[{list}]"))
        .unwrap_or_default()
}

/// A state's own name where TikZ can take it as a node's.
fn node_names(diagram: &Diagram) -> BTreeMap<StateId, String> {
    let mut taken = std::collections::BTreeSet::new();
    let name = |(number, (&id, state)): (usize, (&StateId, &State))| {
        let fit = !state.name.is_empty()
            && state.name.chars().all(|c| c.is_ascii_alphanumeric())
            && taken.insert(state.name.clone());
        (id, if fit { state.name.clone() } else { format!("s-{number}") })
    };
    diagram.states().iter().enumerate().map(name).collect()
}

impl<'a> Writer<'a> {
    /// `extent` holds all states. Its corner is the origin.
    fn new(
        diagram: &'a Diagram,
        look: &'a Look,
        highlights: &'a Highlights,
        extent: Rect,
        resources: &'a mut Resources,
    ) -> Self {
        Self {
            diagram,
            look,
            highlights,
            scene: Scene::with_text_scale(diagram, Lettering { font: Font::Tex, scale: look.text_scale }),
            names: node_names(diagram),
            origin: extent.origin(),
            units_per_cm: UNITS_PER_CM.max(extent.size().max_side() / MOST_CM),
            resources,
        }
    }

    fn at(&self, point: Point) -> String {
        let offset = (point - self.origin) / self.units_per_cm;
        format!("({}, {})", number(offset.x), number(-offset.y))
    }

    fn rectangle(&self, rect: Rect) -> String {
        format!("{} rectangle {}", self.at(rect.origin()), self.at(Point::new(rect.x1, rect.y1)))
    }

    fn pen(&mut self, pen: Pen, key: &str) -> Vec<String> {
        let colour = (pen.ink != Ink::Line).then(|| format!("{key}={}", self.resources.colour(pen.ink)));
        colour
            .into_iter()
            .chain((pen.width > LINE_WIDTH).then(|| "very thick".into()))
            .chain(pen.dashed.then(|| "dashed".into()))
            .collect()
    }

    /// Sizes follow the document's, unless a size was asked for.
    fn font(&self, usual: Option<&str>, points: f64) -> Option<String> {
        if self.look.text_scale == 1.0 && self.look.centimetres.is_none() {
            return usual.map(|command| format!("font={command}"));
        }
        let size = points * self.look.text_scale;
        Some(format!("font=\\fontsize{{{}}}{{{}}}\\selectfont", number(size), number(1.2 * size)))
    }

    fn start_text(&mut self) -> String {
        let settings = self.diagram.settings();
        self.resources.setter.line(&Markup::notes(settings).letters(settings.start_text.trim()))
    }

    fn state(&mut self, id: StateId, state: &State) -> String {
        let settings = self.diagram.settings();
        let (body, start) = (self.scene.states[&id].body, self.scene.states[&id].start);
        let glow = self.highlights.get(&Item::State(id)).copied();
        let (pen, fill) = inks(state.colour, glow);
        let mut options = vec!["state".to_owned()];
        match start.and_then(|wire| side(wire.angle)) {
            Some("left") => options.push("initial".into()),
            Some(side) => options.push(format!("initial {side}")),
            None => {}
        }
        options.extend(state.accepting.then(|| "accepting".into()));
        if body.stretch > 0.0 {
            options.push(format!("rounded rectangle, minimum width={}", centimetres(body.bounds().width())));
        }
        options.extend(self.pen(pen, "draw"));
        options.extend((fill != Ink::Body).then(|| format!("fill={}", self.resources.colour(fill))));
        if !state.caption.trim().is_empty() {
            let style = bracketed(self.font(Some("\\scriptsize"), 7.0).into_iter().chain(["align=center".into()]));
            let caption = self.resources.setter.prose(&state.caption, Markup::notes(settings));
            options.push(format!("label={{{style}below:{{{caption}}}}}"));
        }
        if let Some(Glow::Block(block)) = glow {
            let [disc, digit] = [pen.ink, Ink::Paper].map(|ink| self.resources.colour(ink));
            let style = format!("circle, fill={disc}, text={digit}, inner sep=1pt, font=\\tiny, anchor=center");
            options.push(format!("label={{[{style}]below right:{}}}", block + 1));
        }
        let text = self.resources.setter.maths(&Markup::names(settings).letters(&state.name));
        let mut node =
            format!("\\node{} ({}) at {} {{{text}}};", bracketed(options), self.names[&id], self.at(state.centre()));

        // `initial` knows only the four sides.
        if let Some(wire) = start.filter(|wire| side(wire.angle).is_none()) {
            let (tail, tip) = (wire.route.at(0.0), wire.route.at(1.0));
            let word = match self.start_text() {
                text if text.is_empty() => text,
                text => format!(" node[{}] {{{text}}}", label::place_towards(tail - tip)),
            };
            let anchor = angle_of(tip - body.centre).round();
            node += &format!("\n  \\draw[->] {}{word} -- ({}.{anchor});", self.at(tail), self.names[&id]);
        }
        node
    }

    fn edges(&mut self, labels: &BTreeMap<&str, String>) -> Vec<(Item, String)> {
        let mut statements = Vec::new();
        let mut sketch = self.scene.sketch();
        for (index, (&key, edge)) in self.diagram.edges().iter().enumerate() {
            let wire = sketch.wires[index];
            let curve = Curve::of(&wire, wire.ends.map(|end| sketch.bodies[end]));
            let place = if self.diagram.edges().len() <= MOST_CHECKED_EDGES {
                label::options(&mut sketch, index, curve.cubic)
            } else {
                label::options(&mut Sketch { wires: vec![wire], ..Sketch::default() }, 0, curve.cubic)
            };
            let pen = self.pen(inks(edge.colour, self.highlights.get(&Item::Edge(key)).copied()).0, "color");
            let text = &labels[edge.label.as_str()];
            let [from, to] = [(key.0, 0), (key.1, 1)].map(|(id, end)| self.names[&id].clone() + &curve.anchors[end]);
            let style = bracketed(curve.options.into_iter().chain(pen));
            let path = format!("\\path[->] ({from}) edge{style} node{} {{{text}}} ({to});", bracketed(place));
            statements.push((Item::Edge(key), path));
        }
        statements
    }

    fn note(&mut self, note: &Note) -> String {
        let font = self.font(Some("\\footnotesize"), 8.0);
        let options = bracketed(["anchor=north west, inner sep=0pt, align=left".into()].into_iter().chain(font));
        let text = self.resources.setter.prose(&note.text, Markup::notes(self.diagram.settings()));
        format!("\\node{options} at {} {{{text}}};", self.at(note.position))
    }

    /// The statement that draws each item that is not hidden, and the comments for reading the picture back.
    fn statements(&mut self) -> (Vec<(Item, String)>, Vec<String>) {
        let diagram = self.diagram;
        let mut statements: Vec<(Item, String)> =
            diagram.states().iter().map(|(&id, state)| (Item::State(id), self.state(id, state))).collect();
        let spellings = spelling::of(diagram, &mut self.resources.setter);
        statements.extend(self.edges(&spellings.tex));
        statements.extend(diagram.notes().iter().map(|(&id, note)| (Item::Note(id), self.note(note))));
        statements.retain(|(item, _)| self.highlights.get(item) != Some(&Glow::Hidden));
        (statements, [comments(diagram), spellings.comments].concat())
    }

    /// TikZ's own box would reach to the control points of curves.
    fn bounding_box(&self, frame: Rect) -> String {
        format!("\\useasboundingbox {};", self.rectangle(frame))
    }

    /// The statements that fix the bounding box and draw the background, where either is wanted, and the picture's scale.
    fn frame(&mut self) -> (Vec<String>, f64) {
        let has_paper = self.look.style == Style::Dark && !self.look.transparent;
        let margin = if has_paper { 20.0 } else { 4.0 };
        let frame = self.scene.bounds().unwrap_or_default().inflate(margin, margin);
        let mut statements = Vec::new();
        if has_paper {
            let paper = self.resources.colour(Ink::Paper);
            statements.push(format!("\\fill[{paper}] {};", self.rectangle(frame)));
        }
        let Some(width) = self.look.centimetres else { return (statements, 1.0) };
        statements.insert(0, self.bounding_box(frame));
        let size = frame.size() / self.units_per_cm;
        // Rounded down, so that the picture is never too wide for its line.
        let scale = (width / (size.width + 0.01)).min(MOST_CM / size.height);
        (statements, (scale * 1000.0).floor().max(1.0) / 1000.0)
    }

    /// Widths of lines do not follow `scale`, so they are scaled here.
    fn picture_options(&mut self, scale: f64) -> Vec<String> {
        let points = |length: f64| format!("{}pt", number(length * scale));
        let line = if scale == 1.0 { "semithick".into() } else { format!("line width={}", points(0.6)) };
        let start_text = match self.start_text() {
            text if text.is_empty() => text,
            text => format!("{{{text}}}"),
        };
        let mut options = vec![format!(">=Stealth, {line}, auto, inner sep=2pt, initial text={start_text}")];
        options.extend((scale != 1.0).then(|| format!("scale={scale}, transform shape")));
        let mut state = "minimum size=0.8cm, inner sep=1pt".to_owned();
        if self.look.style != Style::Textbook {
            options.push(format!("color={}", self.resources.colour(Ink::Line)));
            state += &format!(", fill={}", self.resources.colour(Ink::Body));
        }
        options.push(format!("every state/.style={{{state}}}"));
        let gap = if self.look.style == Style::Dark { "=body" } else { "" };
        options.push(format!("accepting/.style={{double{gap}, double distance={}, outer sep=1.2pt}}", points(1.2)));
        options.extend(self.font(None, 10.0));
        options
    }

    fn notices(&self) -> Vec<String> {
        let mut notices = unshown_text(&[self.scene.picture(self.diagram, self.highlights)]);
        notices.extend(self.resources.setter.notice());
        if self.units_per_cm > UNITS_PER_CM {
            notices
                .push("The drawing is larger than TeX can measure, so its states were moved closer together.".into());
        }
        notices
    }
}

/// What a drawing cannot show, for reading the picture back.
fn comments(diagram: &Diagram) -> Vec<String> {
    let settings = diagram.settings();
    let symbols = if settings.symbols == Symbols::Named { "named" } else { "characters" };
    let mut comments = vec![format!("% statecraft: symbols={symbols}")];
    if !settings.alphabet.trim().is_empty() {
        comments.push(format!("% statecraft: alphabet={}", quote(&settings.alphabet)));
    }
    comments
}

fn environment(options: &[String], lines: impl Iterator<Item = String>) -> String {
    let body: String = lines.map(|line| format!("  {line}\n")).collect();
    format!("\\begin{{tikzpicture}}[{}]\n{body}\\end{{tikzpicture}}\n", options.join(",\n    "))
}

/// The picture after the definitions that it needs, and what it could not show.
pub(super) fn tikzpicture(diagram: &Diagram, look: &Look, highlights: &Highlights) -> (String, Vec<String>) {
    let mut resources = Resources::new(look.palette());
    let mut writer = Writer::new(diagram, look, highlights, diagram.extent().unwrap_or_default(), &mut resources);
    let (frame, scale) = writer.frame();
    let (statements, comments) = writer.statements();
    let lines = comments.into_iter().chain(frame).chain(statements.into_iter().map(|(_, statement)| statement));
    let picture = environment(&writer.picture_options(scale), lines);
    let notices = writer.notices();
    (resources.definitions() + &picture, notices)
}

/// One picture for drawings that have the same room. With several it is for a Beamer frame, a drawing a slide.
pub(super) fn overlaid(
    drawings: &[&Drawing],
    look: &Look,
    resources: &mut Resources,
    budget: &Budget,
) -> Result<String, Refusal> {
    // The page decides its size.
    let look = &Look { centimetres: None, ..*look };
    let mut options = Vec::new();
    let mut head = Vec::new();
    let mut boxes = Variants::default();
    let mut items: BTreeMap<Item, Variants<String>> = BTreeMap::new();
    for (slide, drawing) in drawings.iter().enumerate() {
        budget.proceed()?;
        let diagram = drawing.typeset();
        let mut writer = Writer::new(&diagram, look, &drawing.highlights, drawing.room, resources);
        let (statements, comments) = writer.statements();
        for (item, statement) in statements {
            items.entry(item).or_default().add(slide, statement);
        }
        for &frame in &drawing.boxes {
            let faint = writer.resources.colour(Ink::Faint);
            boxes
                .add(slide, format!("\\draw[{faint}, thin, dashed, rounded corners=6pt] {};", writer.rectangle(frame)));
        }
        if slide == 0 {
            options = writer.picture_options(1.0);
            head = comments;
            head.push(writer.bounding_box(drawing.room.union(writer.scene.bounds().unwrap_or(drawing.room))));
        }
    }
    let variants = std::iter::once(boxes).chain(items.into_values());
    Ok(environment(&options, head.into_iter().chain(variants.flat_map(|forms| forms.lines(drawings.len())))))
}
