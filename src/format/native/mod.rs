//! Our own format: versioned RON that loses nothing.

mod file;
mod migration;
pub(super) mod version_1;

use hashbrown::{HashMap, HashSet};
use kurbo::Point;
use ron::extensions::Extensions;

use self::file::{EdgeEntry, Expected, File, Finite, NoteEntry, Side, StateEntry, Tint};
use self::migration::{Changes, migrate_labels};
use super::{Fault, Opened, OtherReading, Reading};
use crate::automaton::Symbols;
use crate::diagram::{Diagram, Edge, EdgeKey, LabelPlace, Machine, Note, Settings, State, StateId, Test};
use crate::notation::{Empty, composed};
use crate::text::cited;

const VERSION: u32 = 2;

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

/// The text after any white space and comments of the kind that RON and DOT share.
pub(super) fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = if text.starts_with("//") || text.starts_with('#') {
            "\n"
        } else if text.starts_with("/*") {
            "*/"
        } else {
            return text;
        };
        text = text.split_once(end).map_or("", |(_, rest)| rest);
    }
}

pub(super) fn recognises(text: &str) -> bool {
    let text = after_comments(text);
    let text = text.strip_prefix("Statecraft").unwrap_or(text).trim_start();
    let Some(inside) = text.strip_prefix('(').map(after_comments) else { return false };
    // A table's title may start with a bracket too, but no field's name and colon follow that.
    let rest = inside.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '_').trim_start();
    // Nor is the expression `(ab)*` one of our files, which have fields unless they are empty.
    let may_be_a_value = text.contains([':', '"']) || inside.trim() == ")";
    rest.is_empty() || (rest.starts_with([':', '(', '[', ')']) && !rest.starts_with(") ") && may_be_a_value)
}

/// Found without parsing, as a newer file need not be in a syntax that we know.
fn stated_version(text: &str) -> Option<u64> {
    let mut after_keys = text.match_indices("version").map(|(place, key)| text[place + key.len()..].trim_start());
    let value = after_keys.find_map(|rest| rest.strip_prefix(':'))?.trim_start();
    value[..value.find(|c: char| !c.is_ascii_digit())?].parse().ok()
}

fn parse(text: &str) -> Result<File, Fault> {
    let parsed = options().from_str::<File>(text);
    let version = match &parsed {
        Ok(file) => Some(file.version.into()),
        Err(_) => stated_version(text),
    };
    match version {
        Some(0) => Err(Fault::new("there is no version 0 of this format; the first is 1")),
        Some(version) if version > VERSION.into() => Err(Fault::new(format!(
            "the file is of format version {version}, from a newer Statecraft; this one reads up to version \
             {VERSION}, so please update"
        ))),
        _ => parsed.map_err(|error| Fault::at(error.span.start.line, error.span.start.col, error.code.to_string())),
    }
}

fn point((x, y): (Finite, Finite)) -> Point {
    Point::new(x.0, y.0)
}

/// Gives the states by what edges call them.
fn add_states(text: &str, entries: Vec<StateEntry>, diagram: &mut Diagram) -> Result<HashMap<String, StateId>, Fault> {
    let mut ids = HashMap::new();
    for entry in entries {
        let key = entry.id.unwrap_or_else(|| entry.name.clone());
        let id = diagram.add_state(State {
            name: entry.name,
            position: entry.at.map(point),
            start: entry.start,
            accepting: entry.accepting,
            start_angle: entry.start_angle.map(f64::from),
            colour: entry.colour.map(|tint| tint.0),
            caption: entry.caption,
        });
        if ids.insert(composed(&key).into_owned(), id).is_some() {
            let cause = format!("two states are called {}; give one of them an id", cited(&key));
            return Err(located(text, &["name", "id"], &key, 1, cause));
        }
    }
    Ok(ids)
}

fn read_edge(text: &str, entry: EdgeEntry, ids: &HashMap<String, StateId>) -> Result<(EdgeKey, Edge), Fault> {
    let id = |name: &str| {
        ids.get(&*composed(name)).copied().ok_or_else(|| {
            let cause = format!("an edge names the state {}, which does not exist", cited(name));
            located(text, &["from", "to"], name, 0, cause)
        })
    };
    let place = |(along, side): (Finite, Side)| LabelPlace { along: along.0.clamp(0.0, 1.0), left: side == Side::Left };
    let edge = Edge {
        label: entry.label,
        bend: entry.bend.map(f64::from),
        label_place: entry.label_at.map(place),
        colour: entry.colour.map(|tint| tint.0),
    };
    Ok(((id(&entry.from)?, id(&entry.to)?), edge))
}

pub(super) fn read(text: &str, _: Reading) -> Result<Opened, Fault> {
    let file = parse(text)?;
    let test = |expected| match expected {
        Expected::Accept(word) => Test { word, accept: true },
        Expected::Reject(word) => Test { word, accept: false },
    };
    let is_old = file.version == 1;
    let symbols = if file.named_symbols { Symbols::Named } else { Symbols::Characters };
    let mut diagram = Diagram::with_settings(Settings {
        description: file.description,
        symbols,
        alphabet: if is_old { version_1::alphabet(&file.alphabet, symbols) } else { file.alphabet },
        subscripts: !file.plain_digits,
        empty: if file.lambda { Empty::Lambda } else { Empty::Epsilon },
        letters: file.letters,
        start_text: file.start_text,
        tests: file.tests.into_iter().map(test).collect(),
    });
    let ids = add_states(text, file.states, &mut diagram)?;
    let mut edges = file.edges.into_iter().map(|entry| read_edge(text, entry, &ids)).collect::<Result<Vec<_>, _>>()?;
    let changes = if is_old { migrate_labels(&mut edges, symbols) } else { Changes::default() };
    diagram.add_edges(edges);
    if is_old && !diagram.settings().tests.is_empty() {
        let alphabet = diagram.automaton().alphabet;
        diagram.change_settings(|settings| {
            for test in &mut settings.tests {
                test.word = version_1::test_word(&test.word, &alphabet);
            }
        });
    }
    for note in file.notes {
        diagram.add_note(Note { text: note.text, position: point(note.at) });
    }
    let notices = changes.notices(&diagram);
    let other = (!changes.repairs.is_empty()).then_some(OtherReading::Repairs(changes.repairs));
    Ok(Opened { native: true, other, ..Opened::new(Machine::Drawn(diagram), notices) })
}

/// States that were copied from a canvas, if that is what the text holds.
pub(crate) fn read_excerpt(text: &str) -> Option<Diagram> {
    if !recognises(text) {
        return None;
    }
    let diagram = read(text, Reading::default()).ok()?.machine.into_diagram();
    diagram.states().values().all(|state| state.position.is_some()).then_some(diagram)
}

/// A fault at a place where one of these fields has this value; `skipped` such places come before it.
fn located(text: &str, fields: &[&str], value: &str, skipped: usize, cause: String) -> Fault {
    let is_value = |place: &usize| {
        let Some(before) = text[..*place].trim_end().strip_suffix(':') else { return false };
        fields.iter().any(|field| before.trim_end().ends_with(field))
    };
    match text.match_indices(&crate::text::quote(value)).map(|(place, _)| place).filter(is_value).nth(skipped) {
        Some(place) => Fault::at_byte(text, place, cause),
        None => Fault::new(cause),
    }
}

pub(crate) fn write(diagram: &Diagram) -> String {
    let pair = |point: Point| (Finite(point.x), Finite(point.y));
    let mut taken = HashSet::new();
    let mut keys = HashMap::new();
    let mut states = Vec::new();
    for (&id, state) in diagram.states() {
        let mut key = state.name.clone();
        let mut number = states.len();
        while !taken.insert(composed(&key).into_owned()) {
            key = format!("{}#{number}", state.name);
            number += 1;
        }
        states.push(StateEntry {
            name: state.name.clone(),
            id: (key != state.name).then(|| key.clone()),
            at: state.position.map(pair),
            start: state.start,
            start_angle: state.start_angle.map(Finite),
            accepting: state.accepting,
            colour: state.colour.map(Tint),
            caption: state.caption.clone(),
        });
        keys.insert(id, key);
    }
    let label_at = |place: LabelPlace| (Finite(place.along), if place.left { Side::Left } else { Side::Right });
    let note = |note: &Note| NoteEntry { text: note.text.clone(), at: pair(note.position) };
    let test = |Test { word, accept }| if accept { Expected::Accept(word) } else { Expected::Reject(word) };
    let edge = |((from, to), edge): (&EdgeKey, &Edge)| EdgeEntry {
        from: keys[from].clone(),
        to: keys[to].clone(),
        label: edge.label.clone(),
        bend: edge.bend.map(Finite),
        label_at: edge.label_place.map(label_at),
        colour: edge.colour.map(Tint),
    };
    let settings = diagram.settings();
    let file = File {
        version: VERSION,
        description: settings.description.clone(),
        named_symbols: settings.symbols == Symbols::Named,
        alphabet: settings.alphabet.clone(),
        plain_digits: !settings.subscripts,
        lambda: settings.empty == Empty::Lambda,
        letters: settings.letters,
        start_text: settings.start_text.clone(),
        states,
        edges: diagram.edges().iter().map(edge).collect(),
        notes: diagram.notes().values().map(note).collect(),
        tests: settings.tests.iter().cloned().map(test).collect(),
    };
    let style = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
    options().to_string_pretty(&file, style).expect("these types are all within RON's reach") + "\n"
}
