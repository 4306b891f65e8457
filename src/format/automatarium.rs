//! Automatarium's JSON. Unlike in JFLAP, each character of a label is an alternative.

use hashbrown::HashMap;
use kurbo::Point;
use serde::Deserialize;

use super::import::Import;
use super::json::{self, Coordinate};
use super::{Fault, Opened, Reading};
use crate::automaton::Symbols;
use crate::diagram::label::{self, Alternative};
use crate::diagram::{Edge, EdgeKey, Note, State, Test};
use crate::notation::{composed, is_epsilon};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct StateEntry {
    id: i64,
    x: Option<Coordinate>,
    y: Option<Coordinate>,
    #[serde(default)]
    is_final: bool,
    name: Option<String>,
    label: Option<String>,
}

#[derive(Deserialize)]
struct TransitionEntry {
    from: i64,
    to: i64,
    read: Option<String>,
}

#[derive(Deserialize)]
struct Comment {
    x: Coordinate,
    y: Coordinate,
    text: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Tests {
    single: String,
    batch: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Config {
    r#type: Option<String>,
    state_prefix: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Project {
    project_type: Option<String>,
    initial_state: Option<i64>,
    states: Vec<StateEntry>,
    transitions: Vec<TransitionEntry>,
    #[serde(default)]
    comments: Vec<Comment>,
    #[serde(default)]
    tests: Tests,
    #[serde(default)]
    config: Config,
}

/// Automatarium's ranges run in this order, so `[a-Z]` is every letter.
const ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The members of the range such as `[a-c]` that `text` starts with, and what follows it.
fn leading_range(text: &str) -> Option<(&'static str, &str)> {
    let [b'[', first, b'-', last, b']', ..] = *text.as_bytes() else { return None };
    let first = ORDER.find(char::from(first))?;
    let last = ORDER.find(char::from(last))?;
    Some((ORDER.get(first..=last).unwrap_or_default(), &text[5..]))
}

/// The symbols of a run of characters and ranges, sorted.
fn members(mut text: &str) -> Vec<String> {
    let mut members = Vec::new();
    while let Some(first) = text.chars().next() {
        let (more, rest) = leading_range(text).unwrap_or(text.split_at(first.len_utf8()));
        members.extend(more.chars().filter(|c| !c.is_whitespace()).map(String::from));
        text = rest;
    }
    members.sort_unstable();
    members.dedup();
    members
}

fn alternatives(read: &str) -> Vec<Alternative> {
    let read = composed(read.trim());
    if read.is_empty() {
        return vec![Alternative::Sequence(Vec::new())];
    }
    let Some(excluded) = read.strip_prefix('!').filter(|rest| !rest.is_empty()) else {
        return members(&read).into_iter().map(Alternative::symbol).collect();
    };
    // `!(a&b)` is neither a nor b.
    let excluded = match excluded.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(inside) if !inside.is_empty() => members(&inside.replace(['&', '|'], "")),
        _ => members(excluded),
    };
    vec![Alternative::AnyBut(excluded)]
}

fn add_transition(import: &mut Import, key: EdgeKey, read: &str) {
    const LIKE_EPSILON: &str = "Read as an ordinary symbol, as Automatarium does, and not as an empty move";
    const LIKE_A_LIST: &str = "Each character is a symbol of its own, as in Automatarium, commas and brackets too";
    const NEGATION: &str =
        "A negation covers only the symbols that the machine mentions, unless you declare an alphabet";
    let alternatives = alternatives(read);
    let symbols = || alternatives.iter().flat_map(Alternative::mentioned).map(String::as_str);
    if symbols().any(is_epsilon) {
        import.remark(LIKE_EPSILON, key, read);
    }
    if read.chars().count() > 2 && read.contains([',', '|', '[']) && symbols().any(|symbol| ",|[".contains(symbol)) {
        import.remark(LIKE_A_LIST, key, read);
    }
    let text = match &alternatives[..] {
        [] => "∅".into(),
        [Alternative::AnyBut(_)] => {
            import.remark(NEGATION, key, read);
            label::spell(&alternatives, Symbols::Characters)
        }
        _ => label::folded(symbols(), Symbols::Characters).join(", "),
    };
    import.add_edge(key, Edge::labelled(text));
}

fn add_tests(import: &mut Import, tests: Tests) {
    let words: Vec<String> = std::iter::once(tests.single).chain(tests.batch).filter(|word| !word.is_empty()).collect();
    if words.is_empty() {
        return;
    }
    let nfa = import.diagram.automaton();
    let tests = words.into_iter().map(|word| Test { accept: nfa.accepts(&word), word }).collect();
    import.diagram.change_settings(|settings| settings.tests = tests);
    let notice = "The file's test words have no expected verdicts, so each expects what the machine says now.";
    import.notices.push(notice.into());
}

pub(super) fn read(text: &str, _: Reading) -> Result<Opened, Fault> {
    let project: Project = json::parse(text, "an Automatarium project")?;
    match project.project_type.or(project.config.r#type).map(|kind| kind.trim().to_uppercase()).as_deref() {
        None | Some("FSA") => {}
        Some("PDA") => return Err(Fault::other_kind("a pushdown automaton")),
        Some("TM") => return Err(Fault::other_kind("a Turing machine")),
        Some(other) => return Err(Fault::other_kind(&format!("a project of type {other}"))),
    }
    let mut import = Import::default();
    let mut ids = HashMap::new();
    let prefix = project.config.state_prefix.as_deref().unwrap_or("q");
    for (place, entry) in project.states.into_iter().enumerate() {
        let state = State {
            name: entry.name.filter(|name| !name.is_empty()).unwrap_or_else(|| format!("{prefix}{}", entry.id)),
            position: entry.x.zip(entry.y).map(|(x, y)| Point::new(x.0, y.0)),
            start: project.initial_state == Some(entry.id),
            accepting: entry.is_final,
            caption: entry.label.unwrap_or_default(),
            ..State::default()
        };
        if ids.insert(entry.id, import.diagram.add_state(state)).is_some() {
            return Err(Fault::new(format!("states[{place}]: the id {} is used twice", entry.id)));
        }
    }
    for (place, entry) in project.transitions.iter().enumerate() {
        let id = |id: i64| match ids.get(&id) {
            Some(&found) => Ok(found),
            None => Err(Fault::new(format!("transitions[{place}]: the state {id} does not exist"))),
        };
        let key = (id(entry.from)?, id(entry.to)?);
        add_transition(&mut import, key, entry.read.as_deref().unwrap_or_default());
    }
    import.fold_labels();
    for comment in project.comments {
        import.diagram.add_note(Note { text: comment.text, position: Point::new(comment.x.0, comment.y.0) });
    }
    add_tests(&mut import, project.tests);
    Ok(import.finish(1.05))
}
