use std::fmt::Write;

use kurbo::{Point, Vec2};

use super::{LITERAL_MARK, NAMED_MARK, SCALE, XML_DECLARATION};
use crate::automaton::Symbols;
use crate::diagram::label::{self, Alternative};
use crate::diagram::{Diagram, Meaning, StateId, problems};
use crate::figure::Highlights;
use crate::figure::geometry::left_of;
use crate::format::export::lost;
use crate::format::markup::xml_escaped;
use crate::format::{Look, Output};
use crate::text::{capitalized, cited, is_unprintable, listed};

/// What each of an edge's transitions reads. A label that cannot be read is kept as text.
fn reads(text: &str, meaning: &Meaning, written: Symbols) -> Vec<String> {
    let alphabet = &meaning.nfa.alphabet;
    let each = |alternative: Alternative| match alternative {
        Alternative::Sequence(symbols) => vec![symbols.join(written.separator())],
        Alternative::AnyBut(excluded) => {
            alphabet.texts().map(str::to_owned).filter(|symbol| !excluded.contains(symbol)).collect()
        }
    };
    let reads = label::parse(text, alphabet.symbols)
        .map_or_else(|_| vec![text.to_owned()], |all| all.into_iter().flat_map(each).collect());
    // A bracket starts a range in JFLAP, so the bracket itself must be written as one.
    reads
        .into_iter()
        .map(|read| if read == "[" && written == Symbols::Characters { "[[-[]".into() } else { read })
        .collect()
}

pub(in crate::format) fn write(diagram: &Diagram, _: &Look, _: &Highlights) -> Output {
    let meaning = Meaning::of(diagram);
    let (nfa, settings) = (&meaning.nfa, diagram.settings());
    let written = Symbols::fitting(nfa.alphabet.texts());
    let named = written == Symbols::Named;
    let number = |id: StateId| meaning.state(id).unwrap_or_default().index() as u32;
    // JFLAP shows nothing left of or above its origin.
    let corner = diagram.extent().unwrap_or_default().origin();
    let place = |point: Point| ((point - corner) / SCALE + Vec2::new(180.0, 110.0)).round();
    let position = |id: StateId| {
        diagram.states()[&id]
            .position
            .unwrap_or(corner + Vec2::new((number(id) % 100).into(), (number(id) / 100).into()) * 120.0)
    };

    let mut out = format!(
        "{XML_DECLARATION}\n<!--{LITERAL_MARK}{}-->\n",
        if named { format!(" {NAMED_MARK}") } else { String::new() }
    );
    out.push_str("<structure>\n\t<type>fa</type>\n\t<automaton>\n");
    let mut element = |tag: &str, attributes: &str, children: &str| {
        writeln!(out, "\t\t<{tag}{attributes}>{children}</{tag}>").unwrap_or_default()
    };
    let xy = |at: Vec2| format!("<x>{:.1}</x><y>{:.1}</y>", at.x, at.y);
    for (&id, state) in diagram.states() {
        let caption = if state.caption.is_empty() {
            String::new()
        } else {
            format!("<label>{}</label>", xml_escaped(&state.caption))
        };
        let marks = [(state.start && nfa.starts.len() == 1, "<initial/>"), (state.accepting, "<final/>")]
            .map(|(is, mark)| if is { mark } else { "" })
            .concat();
        element(
            "state",
            &format!(" id=\"{}\" name=\"{}\"", number(id), xml_escaped(&state.name)),
            &format!("{}{caption}{marks}", xy(place(position(id)))),
        );
    }
    let mut notices: Vec<String> =
        problems::unreadable(diagram, &meaning).map(|(_, cause)| format!("{}.", capitalized(&cause))).collect();
    if nfa.starts.len() > 1 {
        let (joined, height) = (diagram.states().len(), diagram.extent().unwrap_or_default().height());
        element(
            "state",
            &format!(" id=\"{joined}\" name=\"start\""),
            &format!("{}<initial/>", xy(place(corner + Vec2::new(-140.0, height / 2.0)))),
        );
        nfa.starts
            .iter()
            .map(|start| start.index())
            .for_each(|to| element("transition", "", &format!("<from>{joined}</from><to>{to}</to><read/>")));
        notices.push(format!(
            "JFLAP has one start state, so a new one leads to yours by {}-moves.",
            nfa.alphabet.empty.letter()
        ));
    }
    let mut misread = Vec::new();
    for (&(from, to), edge) in diagram.edges() {
        let control = edge.bend.filter(|&bend| from != to && bend != 0.0).map(|bend| {
            let at = place(
                position(from).midpoint(position(to))
                    + left_of(position(to) - position(from)) * (bend.clamp(-135.0, 135.0).to_radians() / 2.0).tan(),
            );
            format!("<controlx>{:.0}</controlx><controly>{:.0}</controly>", at.x, at.y)
        });
        for read in reads(&edge.label, &meaning, written) {
            let unfit = (read.contains('[') && read != "[[-[]")
                || read.contains(|c| is_unprintable(c) && c < ' ' && !"\t\n\r".contains(c));
            misread.extend(unfit.then(|| cited(&read)));
            let read = if read.is_empty() { "<read/>".into() } else { format!("<read>{}</read>", xml_escaped(&read)) };
            element(
                "transition",
                "",
                &format!(
                    "<from>{}</from><to>{}</to>{}{read}",
                    number(from),
                    number(to),
                    control.as_deref().unwrap_or_default()
                ),
            );
        }
    }
    for note in diagram.notes().values() {
        element("note", "", &format!("<text>{}</text>{}", xml_escaped(&note.text), xy(place(note.position))));
    }
    out.push_str("\t</automaton>\n</structure>\n");
    notices
        .extend(named.then(|| "JFLAP has no named symbols: it will read each name as its characters in turn.".into()));
    notices.extend(
        (!misread.is_empty())
            .then(|| format!("JFLAP cannot read these labels as they are meant: {}.", listed(misread, 6))),
    );
    notices.extend(lost(&[
        (!nfa.unused_symbols().is_empty(), "symbols that no transition reads"),
        (diagram.has_colours(), "colours"),
        (!settings.description.is_empty(), "the description"),
        (!settings.tests.is_empty(), "test words"),
        (named && !meaning.sequences().is_empty(), "several named symbols in turn"),
    ]));
    (out.into(), notices)
}
