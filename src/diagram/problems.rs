//! What a tutor would point at in a diagram. None of it blocks editing or saving.

use std::collections::BTreeMap;

use super::label::{self, Alternative, Doubt, DoubtKind};
use super::{Diagram, EdgeKey, Item, Meaning, Selection};
use crate::automaton::{EPSILON, Kind, State, Symbols, Transition, graph};
use crate::text::{capitalized, cited, counted, listed, shortened};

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
    /// Give these edges these labels.
    Relabel(Vec<(EdgeKey, String)>),
    NameSymbols,
}

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) severity: Severity,
    pub(crate) text: String,
    pub(crate) items: Selection,
    pub(crate) fixes: Vec<(String, Fix)>,
}

impl Fix {
    pub(crate) fn apply(&self, diagram: &mut Diagram) {
        match self {
            Self::Relabel(labels) => {
                for (key, label) in labels {
                    diagram.change_edge(*key, |edge| edge.label.clone_from(label));
                }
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
    let of_alphabet = |cause| (None, format!("the declared alphabet cannot be read: {cause}"));
    let labels = meaning.unreadable.iter().map(|(key, cause)| {
        let label = cited(&diagram.edges[key].label);
        (Some(*key), format!("the label {label} on {} cannot be read: {cause}", diagram.edge_name(*key)))
    });
    meaning.unreadable_alphabet.iter().map(of_alphabet).chain(labels)
}

/// The declared alphabet lacks symbols that labels use.
pub(crate) fn undeclared(meaning: &Meaning) -> Option<String> {
    if meaning.undeclared.is_empty() {
        return None;
    }
    Some(format!("Used, but not in the declared alphabet: {}.", listed(meaning.undeclared.iter().cloned(), SHOWN)))
}

fn about_label(diagram: &Diagram, key: EdgeKey, remark: &str) -> String {
    format!("{} on {} {remark}.", cited(&diagram.edges[&key].label), diagram.edge_name(key))
}

/// A label that reads no symbol at all.
pub(crate) fn vacuous(diagram: &Diagram, meaning: &Meaning) -> Option<String> {
    let key = *meaning.vacuous.first()?;
    let is_empty_set =
        label::parse(&diagram.edges[&key].label, diagram.settings.symbols).is_ok_and(|all| all.is_empty());
    let remark = if is_empty_set {
        "is ∅, so that edge is never taken; for an empty move write ε"
    } else {
        "matches no symbol; declare an alphabet that has some"
    };
    Some(about_label(diagram, key, remark))
}

/// A problem for each kind of doubt about the labels, the most serious first.
pub(crate) fn doubts(diagram: &Diagram, meaning: &Meaning) -> Vec<(DoubtKind, Problem)> {
    let mut by_kind: BTreeMap<DoubtKind, Vec<(EdgeKey, &Doubt)>> = BTreeMap::new();
    for (key, doubt) in &meaning.doubtful {
        by_kind.entry(doubt.kind).or_default().push((*key, doubt));
    }
    by_kind.into_iter().map(|(kind, edges)| (kind, doubt_problem(diagram, kind, &edges))).collect()
}

/// One problem for all the edges that raise this kind of doubt. There must be one.
fn doubt_problem(diagram: &Diagram, kind: DoubtKind, edges: &[(EdgeKey, &Doubt)]) -> Problem {
    let (first_key, _) = edges[0];
    let mut text = about_label(diagram, first_key, kind.remark());
    if edges.len() > 1 {
        text += &format!(" So it is with {}.", counted(edges.len() - 1, "more label"));
    }
    let mut fixes = Vec::new();
    let repairs: Vec<_> = edges.iter().filter_map(|(key, doubt)| Some((*key, doubt.repair.clone()?))).collect();
    if let Some((_, first)) = repairs.first() {
        let offer = match repairs.len() {
            1 => format!("Make it {}", cited(first)),
            count => format!("Mend {count}, as in {}", cited(first)),
        };
        fixes.push((offer, Fix::Relabel(repairs)));
    }
    if edges.iter().any(|(_, doubt)| doubt.like_a_name) {
        fixes.push(("Use named symbols".into(), Fix::NameSymbols));
    }
    let severity = if kind < DoubtKind::Sequence { Severity::Fault } else { Severity::Remark };
    Problem { severity, text, items: edges.iter().map(|&(key, _)| Item::Edge(key)).collect(), fixes }
}

struct Checker<'a> {
    diagram: &'a Diagram,
    meaning: &'a Meaning,
    problems: Vec<Problem>,
}

pub(crate) fn find(diagram: &Diagram, meaning: &Meaning) -> Vec<Problem> {
    let mut checker = Checker { diagram, meaning, problems: Vec::new() };
    if !diagram.states.is_empty() {
        checker.labels();
        checker.states();
        checker.nondeterminism();
        checker.missing_transitions();
    }
    checker.problems.sort_by_key(|problem| problem.severity);
    checker.problems
}

impl Checker<'_> {
    fn add(&mut self, severity: Severity, text: String, items: impl IntoIterator<Item = Item>) {
        self.problems.push(Problem { severity, text, items: items.into_iter().collect(), fixes: Vec::new() });
    }

    fn drawn(&self) -> impl Iterator<Item = State> + use<> {
        State::up_to(self.meaning.state_count())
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
                let alternatives = label::parse(text, diagram.settings.symbols).unwrap_or_default();
                alternatives.iter().flat_map(Alternative::mentioned).any(|symbol| meaning.undeclared.contains(symbol))
            };
            let edges = diagram.edges.iter().filter(|(_, edge)| uses(&edge.label)).map(|(&key, _)| Item::Edge(key));
            self.add(Severity::Fault, text, edges);
        }
        self.problems.extend(doubts(diagram, meaning).into_iter().map(|(_, problem)| problem));
    }

    fn states(&mut self) {
        let nfa = &self.meaning.nfa;
        let reachable = graph::reachable(nfa);
        let productive = graph::productive(nfa);
        if nfa.starts.is_empty() {
            self.add(Severity::Fault, "No start state. Right-click a state to make it the start.".into(), None);
        } else {
            self.add_states(Severity::Fault, "Unreachable", self.drawn().filter(|&s| !reachable[s]).collect());
        }
        if nfa.accepting_states().next().is_none() {
            self.add(Severity::Remark, "No accepting state. Double-click a state to make it accept.".into(), None);
        } else {
            let dead = self.drawn().filter(|&state| !productive[state]).collect();
            self.add_states(Severity::Remark, "Dead, with no way to accept", dead);
        }
        let mut by_name: BTreeMap<&str, Vec<Item>> = BTreeMap::new();
        for (&id, state) in &self.diagram.states {
            by_name.entry(&state.name).or_default().push(Item::State(id));
        }
        by_name.retain(|name, items| items.len() > 1 && !name.is_empty());
        for (name, items) in by_name.into_iter().take(SHOWN) {
            self.add(Severity::Fault, format!("{} states are named {}.", items.len(), cited(name)), items);
        }
    }

    fn nondeterminism(&mut self) {
        let meaning = self.meaning;
        let nfa = &meaning.nfa;
        if nfa.starts.len() > 1 {
            self.add_states(Severity::Remark, "Nondeterministic, with several starts", nfa.starts.clone());
        }
        // The cells of the table in which a run has a choice, and the edges that they hold.
        let mut cells = Vec::new();
        let mut edges = Vec::new();
        for from in self.drawn() {
            for moves in nfa.moves(from).chunk_by(|a, b| a.symbol == b.symbol) {
                let symbol = moves[0].symbol;
                if moves.len() > 1 || symbol == EPSILON {
                    cells.push((from, symbol));
                    edges
                        .extend(moves.iter().filter_map(|step| meaning.edge(Transition { from, symbol, to: step.to })));
                }
            }
        }
        if !cells.is_empty() {
            let names =
                cells.iter().map(|&(state, symbol)| format!("{} on {}", nfa.name(state), nfa.alphabet.text(symbol)));
            let text = format!("Nondeterministic at {}.", listed(names, SHOWN));
            self.add(Severity::Remark, text, edges.into_iter().map(Item::Edge));
        }
    }

    /// Only of a deterministic machine: in an NFA they are normal.
    fn missing_transitions(&mut self) {
        let meaning = self.meaning;
        let nfa = &meaning.nfa;
        if nfa.kind() != Kind::PartialDfa {
            return;
        }
        let lacking = |state| nfa.alphabet.all().filter(move |&symbol| nfa.targets(state, symbol).next().is_none());
        let states: Vec<State> = self.drawn().filter(|&state| lacking(state).next().is_some()).collect();
        let describe = |&state: &State| {
            let texts = lacking(state).take(256).map(|symbol| nfa.alphabet.text(symbol));
            let symbols = label::folded(texts, nfa.alphabet.symbols);
            format!("{} on {}", nfa.name(state), shortened(&symbols.join(" or "), 30))
        };
        if !states.is_empty() {
            let text =
                format!("Missing transitions, where a run jams: {}.", listed(states.iter().map(describe), SHOWN));
            self.add(Severity::Remark, text, states.iter().filter_map(|&state| meaning.id(state)).map(Item::State));
        }
    }
}

pub(crate) fn unreadable_sentences(diagram: &Diagram, meaning: &Meaning) -> Vec<String> {
    unreadable(diagram, meaning).map(|(_, cause)| format!("{}.", crate::text::capitalized(&cause))).collect()
}
