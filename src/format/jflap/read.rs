use hashbrown::HashMap;
use kurbo::{Point, Vec2};
use roxmltree::Node;

use super::xml::{child, children, fault, parse_xml, text_of};
use super::{LITERAL_MARK, NAMED_MARK, SCALE, expression, grammar, label};
use crate::automaton::Symbols;
use crate::diagram::{Edge, EdgeKey, Item, Note, State, StateId};
use crate::format::import::{Import, bad_coordinate, is_coordinate};
use crate::format::{Fault, Opened, OtherReading, Reading};
use crate::notation::composed;
use crate::text::cited;

fn point(node: Node, names: [&'static str; 2]) -> Result<Option<Point>, Fault> {
    let coordinate = |name| {
        let written = child(node, name)
            .and_then(|element| Some((element, element.text()?.trim())))
            .filter(|(_, text)| !text.is_empty());
        written
            .map(|(element, text)| {
                text.parse()
                    .ok()
                    .filter(|&value| is_coordinate(value))
                    .ok_or_else(|| fault(element, bad_coordinate(text)))
            })
            .transpose()
    };
    Ok(coordinate(names[0])?.zip(coordinate(names[1])?).map(Point::from))
}

/// The `point` child that JFLAP 8 keeps positions in.
fn inner_point(node: Node) -> Result<Option<Point>, Fault> {
    child(node, "point").map_or(Ok(None), |inner| point(inner, ["x", "y"]))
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

struct Reader<'a> {
    import: Import,
    ids: HashMap<&'a str, StateId>,
    literal: bool,
    named: bool,
    doubtful: bool,
}

impl<'a> Reader<'a> {
    /// JFLAP 8 has the id as a child, the others as an attribute.
    fn add_state(&mut self, node: Node<'a, '_>) -> Result<(), Fault> {
        let id =
            node.attribute("id").or(text_of(node, "id")).ok_or_else(|| fault(node, "this state has no id"))?.trim();
        let state = State {
            name: node
                .attribute("name")
                .or(text_of(node, "name"))
                .map_or_else(|| format!("q{id}"), |name| composed(name).into()),
            position: point(node, ["x", "y"])?,
            start: child(node, "initial").is_some(),
            accepting: child(node, "final").is_some(),
            caption: text_of(node, "label").unwrap_or_default().trim().into(),
            ..State::default()
        };
        match self.ids.insert(id, self.import.diagram.add_state(state)) {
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
        let (key, read) = (self.ends(node)?, composed(text_of(node, label_tag).unwrap_or_default()));
        let text = if self.named && !read.is_empty() {
            crate::diagram::label::literal(&[&read], Symbols::Named)
        } else if self.literal {
            label::as_jflap_reads(&read)
        } else {
            let (meant, differs) = label::as_meant(&read);
            if let Some(remark) = meant.remark {
                self.import.remark(remark, key, &read);
            }
            self.doubtful |= differs;
            meant.text
        };
        self.import.add_edge(key, Edge::labelled(text));
        Ok(key)
    }

    /// A quadratic curve passes half way between its control point and the middle of its ends.
    fn curve(&mut self, key: EdgeKey, control: Option<Point>) {
        let position = |id| self.import.diagram.position(Item::State(id));
        if let Some(((from, to), control)) = position(key.0).zip(position(key.1)).zip(control) {
            self.import.bend_through(key, from.midpoint(to).midpoint(control));
        }
    }

    fn add_note(&mut self, text: Option<&str>, position: Option<Point>) {
        if let Some(text) = text.map(str::trim).filter(|text| !text.is_empty()) {
            self.import.diagram.add_note(Note { text: text.replace('\r', ""), position: position.unwrap_or_default() });
        }
    }

    fn up_to_version_7(&mut self, root: Node<'a, '_>) -> Result<(), Fault> {
        let automaton = child(root, "automaton").unwrap_or(root);
        children(automaton, "state").try_for_each(|node| self.add_state(node))?;
        for node in children(automaton, "transition") {
            let key = self.add_transition(node, "read")?;
            self.curve(key, point(node, ["controlx", "controly"])?);
        }
        children(automaton, "note")
            .try_for_each(|node| point(node, ["x", "y"]).map(|position| self.add_note(text_of(node, "text"), position)))
    }

    fn version_8(&mut self, root: Node<'a, '_>, fsa: Node<'a, '_>) -> Result<(), Fault> {
        let part = |kind: &'static str, tag| {
            fsa.children()
                .filter(move |node| node.attribute("type") == Some(kind))
                .flat_map(move |node| children(node, tag))
        };
        let all = |tag: &'static str| root.descendants().filter(move |node| node.has_tag_name(tag));
        part("state_set", "state").try_for_each(|node| self.add_state(node))?;
        for node in part("start_state", "state") {
            self.import.diagram.change_state(self.state(node)?, |state| state.start = true);
        }
        for node in part("final_states", "state") {
            self.import.diagram.change_state(self.state(node)?, |state| state.accepting = true);
        }
        for node in all("state_point") {
            if let Some((Ok(id), position)) =
                child(node, "state").map(|state| self.state(state)).zip(inner_point(node)?)
            {
                self.import.diagram.move_to(Item::State(id), position);
            }
        }
        part("transition_set", "fsa_trans").try_for_each(|node| self.add_transition(node, "input").map(drop))?;
        for node in all("control_point") {
            if let Ok(key) = self.ends(node) {
                self.curve(key, inner_point(node)?);
            }
        }
        for node in all("note") {
            // A state's caption is a note at that state's own position.
            let (text, position) = (text_of(node, "value"), inner_point(node)?);
            let captions = node.parent().is_some_and(|parent| parent.has_tag_name("state_label_map"));
            let owner = self
                .import
                .diagram
                .states()
                .iter()
                .take(2000)
                .find(|(_, state)| captions && position.is_some_and(|at| at.distance(state.centre()) < 30.0));
            match owner.map(|(&id, _)| id) {
                Some(id) => {
                    self.import.diagram.change_state(id, |state| state.caption = text.unwrap_or_default().trim().into())
                }
                None => self.add_note(text, position.map(|at| at - Vec2::new(20.0, 8.0))),
            }
        }
        Ok(())
    }
}

fn read_expression(root: Node, reading: Reading) -> Result<Opened, Fault> {
    let named = |names: &'static [&str]| root.descendants().filter(move |node| names.contains(&node.tag_name().name()));
    let node = named(&["expression", "exp"]).next().ok_or_else(|| fault(root, "the expression is missing"))?;
    let declared: Vec<&str> = named(&["symbol"]).filter_map(|symbol| symbol.text()).collect();
    expression::read(node.text().unwrap_or_default().trim(), &declared, reading.literal)
        .map_err(|cause| fault(node, cause))
}

pub(in crate::format) fn read(text: &str, reading: Reading) -> Result<Opened, Fault> {
    let document = parse_xml(text.trim_start())?;
    let root = document.root_element();
    if !root.has_tag_name("structure") {
        return Err(fault(
            root,
            format!("this XML is no JFLAP file: it starts with <{}>, not <structure>", root.tag_name().name()),
        ));
    }
    let marked = |mark| {
        document
            .root()
            .children()
            .any(|node| node.is_comment() && node.text().is_some_and(|comment| comment.contains(mark)))
    };
    let mut reader = Reader {
        import: Import::default(),
        ids: HashMap::new(),
        literal: reading.literal || marked(LITERAL_MARK),
        named: marked(NAMED_MARK),
        doubtful: false,
    };
    if reader.named {
        reader.import.diagram.change_settings(|settings| settings.symbols = Symbols::Named);
    }
    let mut typed = root.descendants().filter_map(|node| Some((node, node.attribute("type")?)));
    let machine = typed.find(|(_, kind)| !kind.ends_with("_panel") && !kind.ends_with("_graph"));
    match text_of(root, "type")
        .map(|kind| (root, kind.trim()))
        .or(machine)
        .ok_or_else(|| fault(root, "this structure has no type"))?
    {
        (_, "fa") => reader.up_to_version_7(root)?,
        (fsa, "fsa") => reader.version_8(root, fsa)?,
        (_, "re" | "regex") => return read_expression(root, reading),
        (_, "grammar") => return grammar::read(root, reader.literal),
        (_, kind) => return Err(Fault::other_kind(&plain_name(kind))),
    }
    reader.import.fold_labels();
    Ok(Opened { other: reader.doubtful.then_some(OtherReading::Literal), ..reader.import.finish(SCALE) })
}
