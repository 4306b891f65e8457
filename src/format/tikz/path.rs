//! One path, up to its semicolon: the nodes on it, and the links between them.

use kurbo::{Affine, Circle, CubicBez, ParamCurve, Point, Vec2};

use super::drawing::{End, Label, Link, Node, Shape};
use super::error::TikzError;
use super::length::evaluate;
use super::options::Options;
use super::place::{node_name, transform, vector};
use super::reader::Reader;
use crate::notation::tex::{bracketed, leading_command};

pub(super) const COMMANDS: [&str; 9] =
    ["node", "coordinate", "path", "draw", "fill", "filldraw", "shade", "clip", "useasboundingbox"];

/// TikZ's own options without a value that a node may have. Any other is a style, or a colour.
const PLAIN_OPTIONS: &str = "state|accepting|initial|circle|ellipse|rectangle|rounded rectangle|circle split|diamond|\
    draw|fill|double|thin|very thin|ultra thin|semithick|thick|very thick|ultra thick|dashed|dotted|densely dashed|\
    densely dotted|loosely dashed|solid|rounded corners|on grid|auto|text centered|transform shape|sloped|swap|\
    coordinate|every node|drop shadow|circular drop shadow|on chain|overlay|above|below|left|right|above left|\
    above right|below left|below right|black|white|gray|darkgray|lightgray|red|green|blue|cyan|magenta|yellow|orange|\
    purple|violet|brown|teal|olive|lime|pink";

/// A line that has begun and has yet to reach a node.
struct OpenLine {
    link: Link,
    /// An `edge` is a path of its own, and leaves the pen where it was.
    is_edge: bool,
    /// Whether an operation such as `--` still waits for its target.
    awaits_target: bool,
    waypoints: Vec<Point>,
    controls: Vec<Point>,
    is_hidden: bool,
}

struct Path<'r, 'a> {
    reader: &'r mut Reader<'a>,
    options: Options,
    transform: Affine,
    is_drawn: bool,
    is_filled: bool,
    pen: End,
    open: Option<OpenLine>,
    /// The link that the last coordinate ended, which a node after it may still label.
    last_link: Option<usize>,
}

pub(super) fn read(reader: &mut Reader, command: &str) -> Result<(), TikzError> {
    let transform = reader.scope.transform;
    let mut path = Path {
        reader,
        options: Options::default(),
        transform,
        is_drawn: command.ends_with("draw"),
        is_filled: command == "fill",
        pen: End::Point(Some(transform * Point::ORIGIN)),
        open: None,
        last_link: None,
    };
    if matches!(command, "node" | "coordinate") {
        path.node(command)?;
    }
    // A forgotten semicolon ends the path at the next statement.
    let ends = |rest: &str| {
        rest.is_empty()
            || rest.starts_with('}')
            || leading_command(rest).is_some_and(|(name, _)| COMMANDS.contains(&name) || name == "end")
    };
    while !path.reader.eat(";") && !ends(path.reader.rest) {
        path.operation()?;
    }
    path.lift_pen();
    Ok(())
}

impl Path<'_, '_> {
    fn here(&self) -> Option<Point> {
        self.reader.drawing.position(&self.pen)
    }

    fn operation(&mut self) -> Result<(), TikzError> {
        let rest = self.reader.rest;
        let word = &rest[..rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len())];
        if rest.starts_with(['[', '<']) {
            let options = self.reader.options()?;
            match &mut self.open {
                Some(open) if open.awaits_target => open.link.options = open.link.options.and(&options),
                _ => {
                    self.transform *= transform(&options);
                    self.options = self.options.and(&options);
                }
            }
        } else if rest.starts_with(['(', '+']) {
            let end = self.coordinate()?;
            self.arrive(end);
        } else if self.reader.eat("--") || self.reader.eat("-|") || self.reader.eat("|-") {
            self.begin(false, Options::default());
        } else if self.reader.eat("..") {
            self.controls()?;
        } else if word.is_empty() {
            let command = leading_command(rest);
            self.reader.skip_to(command.map_or(&rest[rest.ceil_char_boundary(1)..], |(_, after)| after));
            if let Some((name, _)) = command {
                self.reader.not_understood(&format!("\\{name}"));
            }
        } else {
            self.reader.eat(word);
            self.word(word)?;
        }
        Ok(())
    }

    fn word(&mut self, word: &str) -> Result<(), TikzError> {
        match word {
            "node" | "coordinate" => self.node(word)?,
            "edge" | "to" => {
                let options = self.reader.options()?;
                self.begin(word == "edge", options);
            }
            "circle" => {
                let options = self.reader.options()?;
                let radius = self.reader.group('(', ')')?.or(options.get("radius")).and_then(evaluate);
                if self.is_drawn
                    && let Some((centre, radius)) = self.here().zip(radius)
                {
                    let circle = Circle::new(centre, radius * self.scale());
                    self.reader.drawing.shapes.push(Shape::Circle(circle));
                }
            }
            "arc" => self.arc()?,
            "cycle" => self.open = None,
            "rectangle" | "grid" | "ellipse" => _ = self.coordinate()?,
            _ => self.reader.not_understood(word),
        }
        Ok(())
    }

    fn scale(&self) -> f64 {
        self.transform.determinant().abs().sqrt()
    }

    fn coordinate(&mut self) -> Result<End, TikzError> {
        let is_relative = self.reader.eat("++") || self.reader.eat("+");
        let Some(text) = self.reader.group('(', ')')? else { return Ok(End::Point(None)) };
        if is_relative {
            let offset =
                vector(text).map(|offset| (self.transform.with_translation(Vec2::ZERO) * offset.to_point()).to_vec2());
            return Ok(End::Point(self.here().zip(offset).map(|(here, offset)| here + offset)));
        }
        Ok(if text.trim().is_empty() { self.pen.clone() } else { self.reader.drawing.end(text, self.transform) })
    }

    /// `.. controls a and b ..`, from after the first dots.
    fn controls(&mut self) -> Result<(), TikzError> {
        self.begin(false, Options::default());
        let mut controls = Vec::new();
        while self.reader.eat("controls") || self.reader.eat("and") {
            let end = self.coordinate()?;
            controls.extend(self.reader.drawing.position(&end));
        }
        self.reader.eat("..");
        if let Some(open) = &mut self.open {
            open.controls = controls;
        }
        Ok(())
    }

    fn arc(&mut self) -> Result<(), TikzError> {
        self.reader.options()?;
        let numbers: Option<Vec<f64>> =
            self.reader.group('(', ')')?.and_then(|text| text.split(':').map(evaluate).collect());
        let (Some(&[first, last, radius]), Some(start)) = (numbers.as_deref(), self.here()) else {
            self.reader.not_understood("arc");
            return Ok(());
        };
        let spoke = |degrees: f64| Vec2::from_angle(degrees.to_radians()) * radius * self.scale();
        let [middle, end] = [(first + last) / 2.0, last].map(|degrees| start - spoke(first) + spoke(degrees));
        if matches!(self.pen, End::Node(_)) {
            self.reader.not_understood("an arc from a node");
        }
        self.reader.drawing.shapes.push(Shape::Stroke([start, middle, end], self.reader.line));
        self.pen = End::Point(Some(end));
        Ok(())
    }

    fn begin(&mut self, is_edge: bool, options: Options) {
        self.last_link = None;
        if !is_edge
            && let Some(open) = &mut self.open
            && !open.awaits_target
        {
            open.link.options = open.link.options.and(&options);
            open.awaits_target = true;
            return;
        }
        self.lift_pen();
        // A style that cannot be expanded is passed over here.
        let every =
            if is_edge { self.reader.styles.options("every edge").unwrap_or_default() } else { Options::default() };
        let own = self.options.and(&options);
        let is_brace = own.get("decoration").is_some_and(|decoration| decoration.contains("brace"));
        let is_hidden = is_brace || own.hide() || !(is_edge || self.is_drawn || own.has("draw"));
        let options = self.reader.scope.options.and(&self.options).and(&every).and(&options);
        let link = Link {
            from: self.pen.clone(),
            to: self.pen.clone(),
            options,
            labels: Vec::new(),
            through: None,
            line: self.reader.line,
        };
        self.open = Some(OpenLine {
            link,
            is_edge,
            awaits_target: true,
            waypoints: Vec::new(),
            controls: Vec::new(),
            is_hidden,
        });
    }

    fn arrive(&mut self, end: End) {
        let Some(open) = self.open.as_mut().filter(|open| open.awaits_target) else {
            self.lift_pen();
            self.last_link = None;
            if self.is_filled
                && let Some(corner) = self.reader.drawing.position(&end)
            {
                self.reader.drawing.shapes.push(Shape::Arrowhead(corner));
            }
            self.pen = end;
            return;
        };
        open.link.to = end.clone();
        open.awaits_target = false;
        let is_edge = open.is_edge;
        match end {
            End::Point(point) if !is_edge => open.waypoints.extend(point),
            _ => self.lift_pen(),
        }
        if !is_edge {
            self.pen = end;
        }
    }

    /// Ends the line that is being drawn.
    fn lift_pen(&mut self) {
        let Some(OpenLine { mut link, mut waypoints, controls, is_hidden, awaits_target, .. }) = self.open.take()
        else {
            return;
        };
        let drawing = &mut self.reader.drawing;
        let is_loop = link.options.iter().any(|(key, _)| key.starts_with("loop"));
        if is_loop {
            link.to = link.from.clone();
        } else if awaits_target {
            drawing.unread.push((link.line, "an edge without a target".into()));
            return;
        }
        if is_hidden {
            return;
        }
        let ends = drawing.position(&link.from).zip(drawing.position(&link.to));
        if matches!(link.to, End::Point(_)) {
            waypoints.pop();
        }
        link.through = match (ends, &controls[..]) {
            (Some((from, to)), [first, ..]) => {
                Some(CubicBez::new(from, *first, controls[controls.len() - 1], to).eval(0.5))
            }
            _ => waypoints.first().zip(waypoints.last()).map(|(first, last)| first.midpoint(*last)),
        };
        if let (End::Point(Some(from)), End::Point(Some(to))) = (&link.from, &link.to) {
            let middle = link.through.unwrap_or(from.midpoint(*to));
            drawing.shapes.push(Shape::Stroke([*from, middle, *to], link.line));
            return;
        }
        link.labels.extend(labels_in_options(&link.options));
        self.last_link = Some(drawing.links.len());
        let joins_nodes = matches!((&link.from, &link.to), (End::Node(_), End::Node(_)));
        self.reader.bare_link = if joins_nodes && link.labels.is_empty() { self.last_link } else { None };
        drawing.links.push(link);
    }

    /// A node's options, name, place and text, which come in any order.
    fn node(&mut self, command: &str) -> Result<(), TikzError> {
        let line = self.reader.line;
        let mut options = self.reader.styles.options(if command == "node" { "every node" } else { "coordinate" })?;
        let mut name = None;
        let mut at = None;
        let text = loop {
            options = options.and(&self.reader.options()?);
            if self.reader.eat("at") {
                at = self.reader.group('(', ')')?;
            } else if command == "coordinate" && name.is_some() {
                break "";
            } else if let Some(own) = self.reader.group('(', ')')? {
                name = Some(own);
            } else if !self.reader.eat(",") {
                break self.reader.group('{', '}')?.ok_or(TikzError::NodeWithoutText)?;
            }
        };
        let at = at.or_else(|| Some(bracketed(options.get("at")?, '(', ')')?.0));
        let at = at.map(|at| self.reader.drawing.point(at, self.transform));
        let name = node_name(name.or(options.get("name")).unwrap_or_default());
        let unknown_styles = self.unknown_styles(&options);
        let after_shapes = self.reader.drawing.shapes.len();
        let node = Node { name, text: text.to_owned(), options, unknown_styles, position: None, line, after_shapes };
        self.add(node, at);
        Ok(())
    }

    fn unknown_styles(&self, options: &Options) -> Vec<String> {
        let is_known = |key: &str| {
            PLAIN_OPTIONS.split('|').any(|known| known == key)
                || self.reader.styles.is_defined(key)
                || key.contains(['!', '"', '-'])
                || key.contains("text")
                || ["initial ", "accepting ", "state with"].iter().any(|family| key.starts_with(family))
        };
        options
            .iter()
            .filter(|(key, value)| value.is_empty() && !is_known(key))
            .map(|(key, _)| key.to_owned())
            .collect()
    }

    /// Makes the node a label of a link, or a thing of its own. `at` is `Some(None)` for a place that is given but
    /// cannot be worked out.
    fn add(&mut self, mut node: Node, at: Option<Option<Point>>) {
        let here = at.unwrap_or(self.here());
        let is_along = node.options.iter().any(|(key, _)| matches!(key, "midway" | "pos") || key.contains("near "));
        // dot2tex draws each label after its edge, as a nameless node at a point.
        let is_like_a_label = self.is_drawn && node.name.is_empty() && matches!(self.pen, End::Point(_));
        let bare_link = self.reader.bare_link.take();
        let drawing = &mut self.reader.drawing;
        let link = match (&mut self.open, self.last_link) {
            _ if at.is_some() || node.options.has("coordinate") => None,
            (Some(open), _) if open.awaits_target || is_along || !node.has_state_style() => Some(&mut open.link),
            (None, Some(last)) if is_along || (drawing.links[last].labels.is_empty() && !node.has_state_style()) => {
                Some(&mut drawing.links[last])
            }
            _ if is_like_a_label => bare_link.map(|bare| &mut drawing.links[bare]),
            _ => None,
        };
        if let Some(link) = link {
            link.labels.push(Label { text: node.text, options: node.options });
            return;
        }
        let inherited = self.reader.scope.options.and(&self.options).and(&node.options);
        let is_left_to_tikz = self.reader.scope.is_matrix || inherited.has("on chain");
        if !is_left_to_tikz {
            node.position = drawing.placed(&node.options, &inherited, node.radius(), here);
        }
        let number = drawing.nodes.len();
        drawing.numbers.insert(node.name.clone(), number);
        let is_shape = !node.name.is_empty() && !node.options.has("coordinate");
        drawing.nodes.push(node);
        if is_shape && self.open.is_none() {
            self.pen = End::Node(number);
        }
    }
}

/// The labels that `"a"`, `edge label=a` and `edge node={node {a}}` give.
pub(super) fn labels_in_options(options: &Options) -> Vec<Label> {
    let label = |(key, value): (&str, &str)| {
        let text = match key {
            "edge label" | "edge label'" => value,
            "edge node" => {
                let after_options = &value[value.rfind(']').unwrap_or(0)..];
                bracketed(after_options.trim_start_matches(|c| c != '{'), '{', '}')?.0
            }
            _ => key.strip_prefix('"')?.rsplit_once('"')?.0,
        };
        Some(Label { text: text.to_owned(), options: Options::default() })
    };
    options.iter().filter_map(label).collect()
}
