//! Writing a diagram as JFLAP 7 does, and saying what JFLAP cannot hold of it.

use hashbrown::HashSet;
use kurbo::{Point, Rect, Vec2};

use super::{LITERAL_MARK, NAMED_MARK, OWN_LABEL, OWN_NAME, SCALE, XML_DECLARATION};
use crate::automaton::{Refusal, Symbols};
use crate::diagram::label::{self, Alternative};
use crate::diagram::{Diagram, Edge, EdgeKey, Machine, Meaning, State, StateId, problems};
use crate::figure::Highlights;
use crate::figure::geometry::{MOST_BEND, left_of};
use crate::format::export::lost;
use crate::format::markup::{is_barred_from_xml, xml_escaped};
use crate::format::{Look, Output};
use crate::notation::composed;
use crate::text::{cited, listed, quote};

/// JFLAP shows nothing left of or above its origin, so the drawing begins this far from it.
const MARGIN: Vec2 = Vec2::new(180.0, 110.0);
/// States without a position are set in rows of this many, this far apart.
const ROW_LENGTH: usize = 100;
const PITCH: f64 = 120.0;
/// How far left of the drawing a new start state stands.
const NEW_START_DISTANCE: f64 = 140.0;
/// Their XML takes over a gigabyte.
const MOST_TRANSITIONS: usize = 20_000_000;
/// A bracket starts a range in JFLAP, so the bracket itself must be written as one.
const BRACKET: &str = "[[-[]";

fn is_misread_by_jflap(read: &str) -> bool {
    (read.contains('[') && read != BRACKET) || read.contains(is_barred_from_xml)
}

/// An attribute of our own, which holds any text.
fn exactly(attribute: &str, text: &str) -> String {
    format!(" {attribute}=\"{}\"", xml_escaped(&quote(text)))
}

/// JFLAP has no `Σ`, so a small drawing over a wide alphabet can make a huge file.
pub(in crate::format) fn check_size(machine: &Machine) -> Result<(), Refusal> {
    let transitions = match machine {
        Machine::Drawn(diagram) => Meaning::most_transitions(diagram),
        Machine::Bare(nfa) => nfa.transition_count() as u64,
    };
    if transitions > MOST_TRANSITIONS as u64 {
        return Err(Refusal::size("a JFLAP file, which has no Σ,", MOST_TRANSITIONS, "transitions"));
    }
    Ok(())
}

struct Writer<'a> {
    diagram: &'a Diagram,
    meaning: Meaning,
    /// Named only if some symbol is longer than a character.
    symbols: Symbols,
    extent: Rect,
    xml: String,
    /// The labels that JFLAP will not read as they are meant.
    misread: Vec<String>,
}

impl Writer<'_> {
    fn element(&mut self, tag: &str, attributes: &str, children: &str) {
        self.xml += &format!("\t\t<{tag}{attributes}>{children}</{tag}>\n");
    }

    fn number(&self, id: StateId) -> usize {
        self.meaning.state(id).unwrap_or_default().index()
    }

    fn position(&self, id: StateId) -> Point {
        let number = self.number(id);
        let cell = Vec2::new((number % ROW_LENGTH) as f64, (number / ROW_LENGTH) as f64);
        self.diagram.states()[&id].position.unwrap_or(self.extent.origin() + cell * PITCH)
    }

    fn in_jflap(&self, point: Point) -> Vec2 {
        ((point - self.extent.origin()) / SCALE + MARGIN).round()
    }

    fn coordinates(&self, point: Point) -> String {
        let Vec2 { x, y } = self.in_jflap(point);
        format!("<x>{x:.1}</x><y>{y:.1}</y>")
    }

    fn write_state(&mut self, id: StateId, state: &State) {
        let mut attributes = format!(" id=\"{}\" name=\"{}\"", self.number(id), xml_escaped(&state.name));
        if state.name.contains(is_barred_from_xml) {
            attributes += &exactly(OWN_NAME, &state.name);
        }
        let mut children = self.coordinates(self.position(id));
        if !state.caption.is_empty() {
            children += &format!("<label>{}</label>", xml_escaped(&state.caption));
        }
        if state.start && self.meaning.nfa.starts.len() == 1 {
            children += "<initial/>";
        }
        if state.accepting {
            children += "<final/>";
        }
        self.element("state", &attributes, &children);
    }

    /// One start state, with an empty move to each of ours.
    fn write_new_start(&mut self) {
        let number = self.diagram.states().len();
        let position = self.extent.origin() + Vec2::new(-NEW_START_DISTANCE, self.extent.height() / 2.0);
        let children = self.coordinates(position) + "<initial/>";
        self.element("state", &format!(" id=\"{number}\" name=\"start\""), &children);
        for start in self.meaning.nfa.starts.clone() {
            self.element("transition", "", &format!("<from>{number}</from><to>{}</to><read/>", start.index()));
        }
    }

    /// The symbols that each of an edge's transitions reads in turn.
    fn sequences(&self, text: &str) -> Option<Vec<Vec<String>>> {
        let alphabet = &self.meaning.nfa.alphabet;
        let mut sequences = Vec::new();
        for alternative in label::parse(text, alphabet.symbols).ok()? {
            match alternative {
                Alternative::Sequence(symbols) => sequences.push(symbols),
                Alternative::AnyBut(excluded) => {
                    let excluded: HashSet<&str> = excluded.iter().map(String::as_str).collect();
                    let symbols = alphabet.texts().filter(|symbol| !excluded.contains(symbol));
                    sequences.extend(symbols.map(|symbol| vec![symbol.to_owned()]));
                }
            }
        }
        Some(sequences)
    }

    /// The control point of the quadratic curve whose middle is that of our arc.
    fn control_point(&self, (from, to): EdgeKey, bend: f64) -> Vec2 {
        let (from, to) = (self.position(from), self.position(to));
        let bulge = (bend.clamp(-MOST_BEND, MOST_BEND).to_radians() / 2.0).tan();
        self.in_jflap(from.midpoint(to) + left_of(to - from) * bulge)
    }

    fn write_edge(&mut self, (from, to): EdgeKey, edge: &Edge) {
        let mut course = format!("<from>{}</from><to>{}</to>", self.number(from), self.number(to));
        if let Some(bend) = edge.bend
            && bend != 0.0
            && from != to
        {
            let Vec2 { x, y } = self.control_point((from, to), bend);
            course += &format!("<controlx>{x:.0}</controlx><controly>{y:.0}</controly>");
        }
        let Some(sequences) = self.sequences(&edge.label) else {
            // A label that cannot be read is kept as text.
            return self.write_transition(&course, &edge.label, Some(&edge.label));
        };
        for sequence in sequences {
            let mut read = sequence.join(self.symbols.separator());
            if read == "[" && self.symbols == Symbols::Characters {
                read = BRACKET.into();
            }
            let is_misread = is_misread_by_jflap(&read);
            if is_misread {
                self.misread.push(cited(&read));
            }
            let is_lossy =
                is_misread || (self.symbols == Symbols::Named && sequence.len() > 1) || composed(&read) != read;
            self.write_transition(&course, &read, is_lossy.then(|| label::literal(&sequence, self.symbols)).as_deref());
        }
    }

    /// `own_label` is for us alone, where `read` would not come back as it is meant.
    fn write_transition(&mut self, course: &str, read: &str, own_label: Option<&str>) {
        let attribute = match own_label {
            Some(label) => exactly(OWN_LABEL, label),
            None => String::new(),
        };
        let read = if read.is_empty() { "<read/>".into() } else { format!("<read>{}</read>", xml_escaped(read)) };
        self.element("transition", &attribute, &format!("{course}{read}"));
    }

    fn write_document(&mut self) {
        let mut marks = LITERAL_MARK.to_owned();
        if self.symbols == Symbols::Named {
            marks += &format!(" {NAMED_MARK}");
        }
        self.xml += &format!("{XML_DECLARATION}\n<!--{marks}-->\n<structure>\n\t<type>fa</type>\n\t<automaton>\n");
        for (&id, state) in self.diagram.states() {
            self.write_state(id, state);
        }
        if self.meaning.nfa.starts.len() > 1 {
            self.write_new_start();
        }
        for (&key, edge) in self.diagram.edges() {
            self.write_edge(key, edge);
        }
        for note in self.diagram.notes().values() {
            let children = format!("<text>{}</text>{}", xml_escaped(&note.text), self.coordinates(note.position));
            self.element("note", "", &children);
        }
        self.xml += "\t</automaton>\n</structure>\n";
    }

    fn notices(&self) -> Vec<String> {
        let nfa = &self.meaning.nfa;
        let settings = self.diagram.settings();
        let is_named = self.symbols == Symbols::Named;
        let mut notices = problems::unreadable_sentences(self.diagram, &self.meaning);
        if nfa.starts.len() > 1 {
            let empty = nfa.alphabet.empty.letter();
            notices.push(format!("JFLAP has one start state, so a new one leads to yours by {empty}-moves."));
        }
        if is_named {
            notices.push("JFLAP has no named symbols: it will read each name as its characters in turn.".into());
        }
        if !self.misread.is_empty() {
            let labels = listed(self.misread.iter().cloned(), 6);
            notices.push(format!("JFLAP cannot read these labels as they are meant: {labels}."));
        }
        notices.extend(lost(&[
            (!nfa.unused_symbols().is_empty(), "symbols that no transition reads"),
            (self.diagram.has_colours(), "colours"),
            (!settings.description.is_empty(), "the description"),
            (!settings.tests.is_empty(), "test words"),
        ]));
        notices
    }
}

pub(in crate::format) fn write(diagram: &Diagram, _: &Look, _: &Highlights) -> Output {
    let meaning = Meaning::of(diagram);
    let symbols = Symbols::fitting(meaning.nfa.alphabet.texts());
    let extent = diagram.extent().unwrap_or_default();
    let mut writer = Writer { diagram, meaning, symbols, extent, xml: String::new(), misread: Vec::new() };
    writer.write_document();
    let notices = writer.notices();
    (writer.xml.into_bytes(), notices)
}
