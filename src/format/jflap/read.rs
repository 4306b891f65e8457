//! Reading JFLAP's finite automata. Up to version 7 a state holds its own position; version 8 keeps positions apart.

use hashbrown::HashMap;
use kurbo::{Point, Vec2};
use roxmltree::Node;

use super::pieces::{Piece, Pieces};
use super::xml::{child, children, fault, parse_xml, text_of};
use super::{LITERAL_MARK, NAMED_MARK, OWN_LABEL, OWN_NAME, SCALE, expression, grammar, label};
use crate::automaton::Symbols;
use crate::diagram::{Edge, EdgeKey, Item, Note, State, StateId};
use crate::format::import::{Import, bad_coordinate, is_coordinate};
use crate::format::{Fault, Opened, OtherReading, Reading};
use crate::notation::composed;
use crate::text::{cited, unquote};

const PIECE_BYTES: usize = 1 << 20;
/// A caption of JFLAP 8 is a note that lies within this distance of its state.
const CAPTION_REACH: f64 = 30.0;
/// A caption's state is sought among this many, so that a huge file takes no quadratic time.
const MOST_CAPTIONED: usize = 2000;
/// From the top left corner of a note to the point that JFLAP 8 keeps for it.
const NOTE_ANCHOR: Vec2 = Vec2::new(20.0, 8.0);

/// The number in the child of this name, unless that is missing or empty.
fn coordinate(node: Node, name: &'static str) -> Result<Option<f64>, Fault> {
    let Some(element) = child(node, name) else { return Ok(None) };
    let text = element.text().unwrap_or_default().trim();
    if text.is_empty() {
        return Ok(None);
    }
    match text.parse() {
        Ok(value) if is_coordinate(value) => Ok(Some(value)),
        _ => Err(fault(element, bad_coordinate(text))),
    }
}

fn point(node: Node, [x_name, y_name]: [&'static str; 2]) -> Result<Option<Point>, Fault> {
    let x = coordinate(node, x_name)?;
    let y = coordinate(node, y_name)?;
    Ok(x.zip(y).map(Point::from))
}

/// The `point` child that JFLAP 8 keeps positions in.
fn inner_point(node: Node) -> Result<Option<Point>, Fault> {
    child(node, "point").map_or(Ok(None), |inner| point(inner, ["x", "y"]))
}

fn own_attribute(node: Node, name: &str) -> Option<String> {
    unquote(node.attribute(name)?).map(|(text, _)| text)
}

fn plain_name(kind: &str) -> String {
    match kind {
        "pda" => "a pushdown automaton".into(),
        "mealy" | "mealy_machine" => "a Mealy machine".into(),
        "moore" | "moore_machine" => "a Moore machine".into(),
        "lsystem" | "l_system" => "an L-system".into(),
        _ if kind.contains("turing") || kind.contains("tm") => "a Turing machine".into(),
        _ if kind.contains("pumping") => "a pumping lemma game".into(),
        _ => format!("a JFLAP file of type {}", cited(kind)),
    }
}

struct Reader {
    import: Import,
    ids: HashMap<Box<str>, StateId>,
    /// Labels mean what JFLAP takes them to mean, not what a course would.
    literal: bool,
    /// Each label is one named symbol.
    named: bool,
    /// Some label was read otherwise than JFLAP reads it.
    differs_from_jflap: bool,
}

impl Reader {
    /// JFLAP 8 has the id as a child, the others as an attribute.
    fn add_state(&mut self, node: Node) -> Result<(), Fault> {
        let field = |name| node.attribute(name).or(text_of(node, name));
        let id = field("id").ok_or_else(|| fault(node, "this state has no id"))?.trim();
        let state = State {
            name: own_attribute(node, OWN_NAME)
                .unwrap_or_else(|| field("name").map_or_else(|| format!("q{id}"), |name| composed(name).into())),
            position: point(node, ["x", "y"])?,
            start: child(node, "initial").is_some(),
            accepting: child(node, "final").is_some(),
            caption: text_of(node, "label").unwrap_or_default().trim().into(),
            ..State::default()
        };
        match self.ids.insert(id.into(), self.import.diagram.add_state(state)) {
            Some(_) => Err(fault(node, format!("two states have the id {}", cited(id)))),
            None => Ok(()),
        }
    }

    fn state(&self, node: Node) -> Result<StateId, Fault> {
        let id = text_of(node, "id").or(node.text()).unwrap_or_default().trim();
        self.ids.get(id).copied().ok_or_else(|| fault(node, format!("the state with id {} does not exist", cited(id))))
    }

    fn ends(&self, node: Node) -> Result<EdgeKey, Fault> {
        let end = |name| {
            self.state(child(node, name).ok_or_else(|| fault(node, format!("this transition has no <{name}>")))?)
        };
        Ok((end("from")?, end("to")?))
    }

    fn add_transition(&mut self, node: Node, label_tag: &'static str) -> Result<EdgeKey, Fault> {
        let key = self.ends(node)?;
        let read = composed(text_of(node, label_tag).unwrap_or_default());
        let text = if let Some(label) = own_attribute(node, OWN_LABEL) {
            label
        } else if self.named && !read.is_empty() {
            crate::diagram::label::literal(&[&read], Symbols::Named)
        } else if self.literal {
            label::as_jflap_reads(&read)
        } else {
            let (meant, differs) = label::as_meant(&read);
            if let Some(remark) = meant.remark {
                self.import.remark(remark, key, &read);
            }
            self.differs_from_jflap |= differs;
            meant.text
        };
        self.import.add_edge(key, Edge::labelled(text));
        Ok(key)
    }

    /// A quadratic curve passes half way between its control point and the middle of its ends.
    fn curve(&mut self, key: EdgeKey, control: Option<Point>) {
        let position = |id| self.import.diagram.position(Item::State(id));
        if let (Some(from), Some(to), Some(control)) = (position(key.0), position(key.1), control) {
            self.import.bend_through(key, from.midpoint(to).midpoint(control));
        }
    }

    fn add_note(&mut self, text: Option<&str>, position: Option<Point>) {
        if let Some(text) = text.map(str::trim).filter(|text| !text.is_empty()) {
            self.import.diagram.add_note(Note { text: text.replace('\r', ""), position: position.unwrap_or_default() });
        }
    }

    /// A transition may come before its states. `root` is that of the first piece.
    fn up_to_version_7(&mut self, root: Node, pieces: &Pieces) -> Result<(), Fault> {
        if pieces.is_whole() {
            self.add_states(automaton(root))?;
            return self.add_transitions_and_notes(automaton(root));
        }
        let has_states = |piece: &Piece| piece.contains("state");
        for piece in pieces.all().filter(has_states) {
            with_automaton(&piece, |automaton| self.add_states(automaton))?;
        }
        let has_more = |piece: &Piece| !has_states(piece) || piece.contains("transition") || piece.contains("note");
        for piece in pieces.all().filter(has_more) {
            with_automaton(&piece, |automaton| self.add_transitions_and_notes(automaton))?;
        }
        Ok(())
    }

    fn add_states(&mut self, automaton: Node) -> Result<(), Fault> {
        children(automaton, "state").try_for_each(|node| self.add_state(node))
    }

    fn add_transitions_and_notes(&mut self, automaton: Node) -> Result<(), Fault> {
        for node in children(automaton, "transition") {
            let key = self.add_transition(node, "read")?;
            self.curve(key, point(node, ["controlx", "controly"])?);
        }
        for node in children(automaton, "note") {
            self.add_note(text_of(node, "text"), point(node, ["x", "y"])?);
        }
        Ok(())
    }

    fn version_8(&mut self, root: Node, fsa: Node) -> Result<(), Fault> {
        let part = |kind: &'static str, tag| {
            fsa.children()
                .filter(move |node| node.attribute("type") == Some(kind))
                .flat_map(move |node| children(node, tag))
        };
        let all = |tag: &'static str| root.descendants().filter(move |node| node.has_tag_name(tag));
        for node in part("state_set", "state") {
            self.add_state(node)?;
        }
        for node in part("start_state", "state") {
            self.import.diagram.change_state(self.state(node)?, |state| state.start = true);
        }
        for node in part("final_states", "state") {
            self.import.diagram.change_state(self.state(node)?, |state| state.accepting = true);
        }
        for node in all("state_point") {
            if let Some(position) = inner_point(node)?
                && let Some(state) = child(node, "state")
                && let Ok(id) = self.state(state)
            {
                self.import.diagram.move_to(Item::State(id), position);
            }
        }
        for node in part("transition_set", "fsa_trans") {
            self.add_transition(node, "input")?;
        }
        for node in all("control_point") {
            if let Ok(key) = self.ends(node) {
                self.curve(key, inner_point(node)?);
            }
        }
        for node in all("note") {
            self.add_note_or_caption(node)?;
        }
        Ok(())
    }

    /// In version 8 a state's caption is a note at that state's own position.
    fn add_note_or_caption(&mut self, node: Node) -> Result<(), Fault> {
        let text = text_of(node, "value");
        let position = inner_point(node)?;
        let is_caption = node.parent().is_some_and(|parent| parent.has_tag_name("state_label_map"));
        if is_caption && let Some(id) = position.and_then(|position| self.state_near(position)) {
            self.import.diagram.change_state(id, |state| state.caption = text.unwrap_or_default().trim().into());
        } else {
            self.add_note(text, position.map(|position| position - NOTE_ANCHOR));
        }
        Ok(())
    }

    fn state_near(&self, position: Point) -> Option<StateId> {
        let mut states = self.import.diagram.states().iter().take(MOST_CAPTIONED);
        states.find(|(_, state)| position.distance(state.centre()) < CAPTION_REACH).map(|(&id, _)| id)
    }
}

/// Version 4 has no `<automaton>` around its states.
fn automaton<'a, 'i>(root: Node<'a, 'i>) -> Node<'a, 'i> {
    child(root, "automaton").unwrap_or(root)
}

/// Parses the piece.
fn with_automaton(piece: &Piece, read: impl FnOnce(Node) -> Result<(), Fault>) -> Result<(), Fault> {
    let text = piece.text();
    let document = parse_xml(&text).map_err(|fault| piece.locate(fault))?;
    read(automaton(document.root_element())).map_err(|fault| piece.locate(fault))
}

/// The element that holds the machine, expression or grammar, and its type. Version 8 wraps it in panels and graphs.
fn content<'a, 'i>(root: Node<'a, 'i>) -> Option<(Node<'a, 'i>, &'a str)> {
    if let Some(kind) = text_of(root, "type") {
        return Some((root, kind.trim()));
    }
    let mut typed = root.descendants().filter_map(|node| Some((node, node.attribute("type")?)));
    typed.find(|(_, kind)| !kind.ends_with("_panel") && !kind.ends_with("_graph"))
}

fn read_expression(root: Node, reading: Reading) -> Result<Opened, Fault> {
    let named = |names: &'static [&str]| root.descendants().filter(move |node| names.contains(&node.tag_name().name()));
    let node = named(&["expression", "exp"]).next().ok_or_else(|| fault(root, "the expression is missing"))?;
    let declared: Vec<&str> = named(&["symbol"]).filter_map(|symbol| symbol.text()).collect();
    expression::read(node.text().unwrap_or_default().trim(), &declared, reading.literal)
        .map_err(|error| fault(node, error.to_string()))
}

pub(in crate::format) fn read(text: &str, reading: Reading) -> Result<Opened, Fault> {
    read_in_pieces(text.trim_start(), reading, PIECE_BYTES)
}

pub(super) fn read_in_pieces(text: &str, reading: Reading, piece_bytes: usize) -> Result<Opened, Fault> {
    let pieces = Pieces::of(text, piece_bytes);
    let first = pieces.first();
    let first_text = first.text();
    let document = parse_xml(&first_text).map_err(|fault| first.locate(fault))?;
    let root = document.root_element();
    if !root.has_tag_name("structure") {
        let tag = root.tag_name().name();
        return Err(fault(root, format!("this XML is no JFLAP file: it starts with <{tag}>, not <structure>")));
    }
    let comments = document.root().children().filter(Node::is_comment).filter_map(|comment| comment.text());
    let marked = |mark| comments.clone().any(|comment| comment.contains(mark));
    let mut reader = Reader {
        import: Import::default(),
        ids: HashMap::new(),
        literal: reading.literal || marked(LITERAL_MARK),
        named: marked(NAMED_MARK),
        differs_from_jflap: false,
    };
    if reader.named {
        reader.import.diagram.change_settings(|settings| settings.symbols = Symbols::Named);
    }
    match content(root).ok_or_else(|| fault(root, "this structure has no type"))? {
        (_, "fa") => reader.up_to_version_7(root, &pieces)?,
        (fsa, "fsa") => reader.version_8(root, fsa)?,
        (_, "re" | "regex") => return read_expression(root, reading),
        (_, "grammar") => return grammar::read(root, reader.literal),
        (_, kind) => return Err(Fault::other_kind(&plain_name(kind))),
    }
    reader.import.fold_labels();
    Ok(Opened { other: reader.differs_from_jflap.then_some(OtherReading::Literal), ..reader.import.finish(SCALE) })
}
