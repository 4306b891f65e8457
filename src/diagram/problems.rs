//! What a tutor would point at in a diagram. None of it blocks editing or saving.

use std::collections::BTreeMap;

use super::label::{self, Alternative};
use super::{Diagram, EdgeKey, Item, Meaning, Selection};
use crate::automaton::{EPSILON, Kind, State, Symbols, Transition, graph};
use crate::text::{capitalized, cited, listed, shortened};

/// Longer lists are cut short.
const SHOWN: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Severity {
    /// The machine is probably not what was meant.
    Fault,
    Remark,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Fix {
    /// Read `ab` as `a, b`.
    Separate(Vec<EdgeKey>),
    NameSymbols,
}

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) severity: Severity,
    pub(crate) text: String,
    pub(crate) items: Selection,
    pub(crate) fixes: Vec<(String, Fix)>,
}

fn separated(text: &str) -> String {
    let single = |alternative: Alternative| match alternative {
        Alternative::Sequence(symbols) if symbols.len() > 1 => {
            symbols.into_iter().map(|s| Alternative::Sequence(vec![s])).collect()
        }
        other => vec![other],
    };
    let alternatives = label::parse(text, Symbols::Characters).unwrap_or_default();
    label::spell(&alternatives.into_iter().flat_map(single).collect::<Vec<_>>(), Symbols::Characters)
}

impl Fix {
    pub(crate) fn apply(&self, diagram: &mut Diagram) {
        match self {
            Self::Separate(keys) => {
                keys.iter().for_each(|&key| diagram.change_edge(key, |edge| edge.label = separated(&edge.label)))
            }
            Self::NameSymbols => diagram.change_settings(|settings| settings.symbols = Symbols::Named),
        }
    }
}

/// What keeps the diagram from having a definite meaning, a sentence each.
pub(crate) fn unreadable<'a>(
    diagram: &'a Diagram,
    meaning: &'a Meaning,
) -> impl Iterator<Item = (Option<EdgeKey>, String)> + 'a {
    let labels = meaning.unreadable.iter().map(|(key, cause)| {
        (
            Some(*key),
            format!(
                "the label {} on {} cannot be read: {cause}",
                cited(&diagram.edges[key].label),
                diagram.edge_name(*key)
            ),
        )
    });
    meaning
        .unreadable_alphabet
        .iter()
        .map(|cause| (None, format!("the declared alphabet cannot be read: {cause}")))
        .chain(labels)
}

/// The declared alphabet lacks symbols that labels use.
pub(crate) fn undeclared(meaning: &Meaning) -> Option<String> {
    (!meaning.undeclared.is_empty()).then(|| {
        format!("Used, but not in the declared alphabet: {}.", listed(meaning.undeclared.iter().cloned(), SHOWN))
    })
}

fn about_label(diagram: &Diagram, key: EdgeKey, remark: &str) -> String {
    format!("{} on {} {remark}.", cited(&diagram.edges[&key].label), diagram.edge_name(key))
}

/// A label that reads no symbol at all.
pub(crate) fn vacuous(diagram: &Diagram, meaning: &Meaning) -> Option<String> {
    Some(about_label(diagram, *meaning.vacuous.first()?, "matches no symbol; declare an alphabet that has some"))
}

/// A label such as `ab`, which may not be meant as it is read.
pub(crate) fn sequence(diagram: &Diagram, meaning: &Meaning) -> Option<String> {
    Some(about_label(diagram, *meaning.sequences().first()?, "reads its characters one after another"))
        .filter(|_| diagram.settings.symbols == Symbols::Characters)
}

struct Tutor<'a> {
    diagram: &'a Diagram,
    meaning: &'a Meaning,
    problems: Vec<Problem>,
}

pub(crate) fn find(diagram: &Diagram, meaning: &Meaning) -> Vec<Problem> {
    let mut tutor = Tutor { diagram, meaning, problems: Vec::new() };
    if !diagram.states.is_empty() {
        tutor.labels();
        tutor.states();
        tutor.transitions();
    }
    tutor.problems.sort_by_key(|problem| problem.severity);
    tutor.problems
}

impl Tutor<'_> {
    fn add(&mut self, severity: Severity, text: String, items: impl IntoIterator<Item = Item>) {
        self.problems.push(Problem { severity, text, items: items.into_iter().collect(), fixes: Vec::new() });
    }

    fn drawn(&self) -> std::ops::Range<State> {
        0..self.meaning.state_count() as State
    }

    fn add_states(&mut self, severity: Severity, what: &str, states: Vec<State>) {
        let meaning = self.meaning;
        if !states.is_empty() {
            let text = format!("{what}: {}.", listed(states.iter().map(|&state| meaning.nfa.name(state)), SHOWN));
            self.add(severity, text, states.into_iter().filter_map(|state| meaning.id(state)).map(Item::State));
        }
    }

    fn labels(&mut self) {
        let (diagram, meaning) = (self.diagram, self.meaning);
        for (key, text) in unreadable(diagram, meaning).take(SHOWN) {
            self.add(Severity::Fault, format!("{}.", capitalized(&text)), key.map(Item::Edge));
        }
        if let Some(text) = vacuous(diagram, meaning) {
            self.add(Severity::Fault, text, meaning.vacuous.iter().copied().map(Item::Edge));
        }
        if let Some(text) = undeclared(meaning) {
            let uses = |text: &str| {
                label::parse(text, diagram.settings.symbols)
                    .iter()
                    .flatten()
                    .flat_map(Alternative::mentioned)
                    .any(|s| meaning.undeclared.contains(s))
            };
            let edges = diagram.edges.iter().filter(|(_, edge)| uses(&edge.label)).map(|(&key, _)| Item::Edge(key));
            self.add(Severity::Fault, text, edges);
        }
        if let Some(text) = sequence(diagram, meaning) {
            let keys = meaning.sequences();
            let offer = match keys[..] {
                [only] => format!("Make it {}", cited(&separated(&diagram.edges[&only].label))),
                _ => "Put commas between".into(),
            };
            self.problems.push(Problem {
                severity: Severity::Remark,
                text,
                items: keys.iter().copied().map(Item::Edge).collect(),
                fixes: vec![(offer, Fix::Separate(keys)), ("Use named symbols".into(), Fix::NameSymbols)],
            });
        }
    }

    fn states(&mut self) {
        let nfa = &self.meaning.nfa;
        let (reachable, productive) = (graph::reachable(nfa), graph::productive(nfa));
        if nfa.starts.is_empty() {
            self.add(Severity::Fault, "No start state. Right-click a state to make it the start.".into(), None);
        } else {
            self.add_states(Severity::Fault, "Unreachable", self.drawn().filter(|&s| !reachable[s as usize]).collect());
        }
        if nfa.accepting_states().next().is_none() {
            self.add(Severity::Remark, "No accepting state. Double-click a state to make it accept.".into(), None);
        } else {
            self.add_states(
                Severity::Remark,
                "Dead, with no way to accept",
                self.drawn().filter(|&s| !productive[s as usize]).collect(),
            );
        }
        let mut by_name: BTreeMap<&str, Vec<Item>> = BTreeMap::new();
        self.diagram
            .states
            .iter()
            .for_each(|(&id, state)| by_name.entry(&state.name).or_default().push(Item::State(id)));
        for (name, items) in by_name.into_iter().filter(|(name, items)| items.len() > 1 && !name.is_empty()).take(SHOWN)
        {
            self.add(Severity::Fault, format!("{} states are named {}.", items.len(), cited(name)), items);
        }
    }

    fn transitions(&mut self) {
        let (meaning, nfa) = (self.meaning, &self.meaning.nfa);
        if nfa.starts.len() > 1 {
            self.add_states(Severity::Remark, "Nondeterministic, with several starts", nfa.starts.clone());
        }
        let cell = |state, symbol| format!("{} on {}", nfa.name(state), nfa.alphabet.text(symbol));
        let runs = self
            .drawn()
            .flat_map(|from| nfa.moves(from).chunk_by(|a, b| a.symbol == b.symbol).map(move |run| (from, run)));
        let choices: Vec<_> = runs.filter(|(_, run)| run.len() > 1 || run[0].symbol == EPSILON).collect();
        if !choices.is_empty() {
            let text = format!(
                "Nondeterministic at {}.",
                listed(choices.iter().map(|(from, run)| cell(*from, run[0].symbol)), SHOWN)
            );
            let transitions = choices
                .iter()
                .flat_map(|&(from, run)| run.iter().map(move |m| Transition { from, symbol: m.symbol, to: m.to }));
            self.add(Severity::Remark, text, transitions.filter_map(|t| meaning.edge(t)).map(Item::Edge));
        }
        let lacking = |state| nfa.alphabet.all().filter(move |&symbol| nfa.targets(state, symbol).next().is_none());
        let states: Vec<State> = self.drawn().filter(|&state| lacking(state).next().is_some()).collect();
        if nfa.kind() != Kind::Dfa && !states.is_empty() {
            let each = |&state: &State| {
                let symbols = label::folded(
                    lacking(state).take(256).map(|symbol| nfa.alphabet.text(symbol)),
                    nfa.alphabet.symbols,
                );
                format!("{} on {}", nfa.name(state), shortened(&symbols.join(" or "), 30))
            };
            let text = format!("Missing transitions, where a run jams: {}.", listed(states.iter().map(each), SHOWN));
            self.add(Severity::Remark, text, states.iter().filter_map(|&state| meaning.id(state)).map(Item::State));
        }
    }
}
