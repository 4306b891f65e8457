//! The automaton that a diagram means.

use hashbrown::HashMap;

use super::label::{self, Alternative, Doubt, LabelError};
use super::{Diagram, EdgeKey, StateId};
use crate::automaton::{Alphabet, EPSILON, Names, Nfa, State, Symbol, Transition};
use crate::notation::Empty;

/// `Σ` on many edges over a wide alphabet could otherwise fill the memory.
const MOST_TRANSITIONS: u64 = 50_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Meaning {
    /// The drawn states come first, in order; after them, those inside labels such as `ab`.
    pub(crate) nfa: Nfa,
    ids: Vec<StateId>,
    /// The edge that each undrawn state lies on.
    inner: Vec<EdgeKey>,
    pub(crate) unreadable: Vec<(EdgeKey, String)>,
    pub(crate) unreadable_alphabet: Option<String>,
    /// Symbols that labels use although the declared alphabet lacks them. They count all the same.
    pub(crate) undeclared: Vec<String>,
    /// Edges that read nothing, as their `Σ` or `not a` leaves no symbol of the alphabet, or as they say `∅`.
    pub(crate) vacuous: Vec<EdgeKey>,
    /// Edges whose labels may not be meant as they are read.
    pub(crate) doubtful: Vec<(EdgeKey, Doubt)>,
}

/// The sequences of symbols that a label offers; an empty move is the sequence of ε alone.
fn resolve(alternatives: &[Alternative], alphabet: &Alphabet) -> Vec<Vec<Symbol>> {
    let mut sequences = Vec::new();
    for alternative in alternatives {
        let mut listed: Vec<Symbol> = alternative.mentioned().iter().filter_map(|text| alphabet.find(text)).collect();
        match alternative {
            Alternative::Sequence(_) => sequences.push(if listed.is_empty() { vec![EPSILON] } else { listed }),
            Alternative::AnyBut(_) => {
                listed.sort_unstable();
                let others = alphabet.all().filter(|symbol| listed.binary_search(symbol).is_err());
                sequences.extend(others.map(|symbol| vec![symbol]));
            }
        }
    }
    sequences.sort();
    sequences.dedup();
    sequences
}

/// Each distinct label of a diagram, read once.
type Labels<'a> = HashMap<&'a str, Result<Vec<Alternative>, LabelError>>;

fn read_labels(diagram: &Diagram) -> Labels<'_> {
    let mut labels = Labels::new();
    for edge in diagram.edges.values() {
        labels.entry(&edge.label).or_insert_with(|| label::parse(&edge.label, diagram.settings.symbols));
    }
    labels
}

fn declared_alphabet(diagram: &Diagram) -> Result<Alphabet, LabelError> {
    let symbols = diagram.settings.symbols;
    Ok(Alphabet::new(label::parse_alphabet(&diagram.settings.alphabet, symbols)?, symbols))
}

fn used_alphabet(diagram: &Diagram, labels: &Labels) -> Alphabet {
    Alphabet::new(labels.values().flatten().flatten().flat_map(Alternative::mentioned), diagram.settings.symbols)
}

/// For each edge in order, how many transitions it gives if no two of its alternatives share one.
fn edge_sizes(diagram: &Diagram, labels: &Labels, alphabet: &Alphabet) -> Vec<u64> {
    let size = |alternative: &Alternative| match alternative {
        Alternative::Sequence(symbols) => symbols.len().max(1) as u64,
        Alternative::AnyBut(_) => alphabet.len() as u64,
    };
    let of_label: HashMap<&str, u64> =
        labels.iter().map(|(&text, alternatives)| (text, alternatives.iter().flatten().map(size).sum())).collect();
    diagram.edges.values().map(|edge| of_label[edge.label.as_str()]).collect()
}

/// λ if the settings say so, or if every label with an empty move writes it.
fn empty_letter(diagram: &Diagram, labels: &Labels) -> Empty {
    let written = labels.keys().filter_map(|text| label::empty_letter(text));
    let agreed = written.reduce(|a, b| if a == b { a } else { Empty::Epsilon });
    diagram.settings.empty.or(agreed.unwrap_or_default())
}

fn doubtful_edges(diagram: &Diagram, labels: &Labels) -> Vec<(EdgeKey, Doubt)> {
    let symbols = diagram.settings.symbols;
    let doubts: HashMap<&str, Option<Doubt>> = labels.keys().map(|&text| (text, label::doubt(text, symbols))).collect();
    diagram.edges.iter().filter_map(|(&key, edge)| Some((key, doubts[edge.label.as_str()].clone()?))).collect()
}

/// What the edges of a diagram come to. The lists are those of a [`Meaning`].
#[derive(Default)]
struct Edges {
    transitions: Vec<Transition>,
    inner: Vec<EdgeKey>,
    unreadable: Vec<(EdgeKey, String)>,
    vacuous: Vec<EdgeKey>,
}

impl Edges {
    fn of(diagram: &Diagram, ids: &[StateId], labels: &Labels, alphabet: &Alphabet) -> Self {
        let mut edges = Self::default();
        let mut resolved = HashMap::new();
        let sizes = edge_sizes(diagram, labels, alphabet);
        let total: u64 = sizes.iter().sum();
        // Past the limit, the edges that take more than their share of it are left out.
        let share = if total > MOST_TRANSITIONS { MOST_TRANSITIONS / diagram.edges.len() as u64 } else { total };
        for ((&key, edge), size) in diagram.edges.iter().zip(sizes) {
            match &labels[edge.label.as_str()] {
                Err(error) => edges.unreadable.push((key, error.to_string())),
                Ok(_) if size > share => {
                    edges.unreadable.push((key, "the machine passes the limit of 50 million transitions".into()));
                }
                Ok(alternatives) => {
                    let sequences = resolved.entry(&edge.label).or_insert_with(|| resolve(alternatives, alphabet));
                    edges.add(key, sequences, ids);
                }
            }
        }
        edges
    }

    /// A sequence of several symbols passes through a new state after each but the last.
    fn add(&mut self, key: EdgeKey, sequences: &[Vec<Symbol>], ids: &[StateId]) {
        if sequences.is_empty() {
            self.vacuous.push(key);
        }
        let number = |id| State::new(ids.binary_search(&id).unwrap_or_default());
        for sequence in sequences {
            let mut from = number(key.0);
            for (place, &symbol) in sequence.iter().enumerate() {
                let mut to = number(key.1);
                if place + 1 < sequence.len() {
                    to = State::new(ids.len() + self.inner.len());
                    self.inner.push(key);
                }
                self.transitions.push(Transition { from, symbol, to });
                from = to;
            }
        }
    }
}

impl Meaning {
    pub(crate) fn of(diagram: &Diagram) -> Self {
        let labels = read_labels(diagram);
        let (declared, unreadable_alphabet) = match declared_alphabet(diagram) {
            Ok(alphabet) => (alphabet, None),
            Err(error) => (Alphabet::default(), Some(error.to_string())),
        };
        let used = used_alphabet(diagram, &labels);
        let is_undeclared = |text: &&str| declared.len() > 0 && declared.find(text).is_none();
        let undeclared = used.texts().filter(is_undeclared).map(str::to_owned).collect();
        let mut alphabet = declared.union(&used);
        alphabet.empty = empty_letter(diagram, &labels);

        let ids: Vec<StateId> = diagram.states.keys().copied().collect();
        let Edges { transitions, inner, unreadable, vacuous } = Edges::of(diagram, &ids, &labels, &alphabet);
        let mut starts = Vec::new();
        let mut accepting = vec![false; ids.len() + inner.len()];
        for (number, state) in diagram.states.values().enumerate() {
            if state.start {
                starts.push(State::new(number));
            }
            accepting[number] = state.accepting;
        }
        let nfa = Nfa::new(alphabet, names(diagram, &inner), starts, accepting, &transitions);
        let doubtful = doubtful_edges(diagram, &labels);
        Self { nfa, ids, inner, unreadable, unreadable_alphabet, undeclared, vacuous, doubtful }
    }

    /// A bound on the transitions of a diagram, found without making them.
    pub(crate) fn most_transitions(diagram: &Diagram) -> u64 {
        let labels = read_labels(diagram);
        let alphabet = declared_alphabet(diagram).unwrap_or_default().union(&used_alphabet(diagram, &labels));
        edge_sizes(diagram, &labels, &alphabet).iter().sum()
    }

    /// For a machine that has no drawing.
    pub(crate) fn bare(nfa: Nfa) -> Self {
        Self {
            nfa,
            ids: Vec::new(),
            inner: Vec::new(),
            unreadable: Vec::new(),
            unreadable_alphabet: None,
            undeclared: Vec::new(),
            vacuous: Vec::new(),
            doubtful: Vec::new(),
        }
    }

    /// The number of states, without those inside labels.
    pub(crate) fn state_count(&self) -> usize {
        self.nfa.state_count() - self.inner.len()
    }

    /// A label such as `ab` counts once.
    pub(crate) fn transition_count(&self) -> usize {
        self.nfa.transition_count() - self.inner.len()
    }

    pub(crate) fn id(&self, state: State) -> Option<StateId> {
        self.ids.get(state.index()).copied()
    }

    pub(crate) fn state(&self, id: StateId) -> Option<State> {
        self.ids.binary_search(&id).ok().map(State::new)
    }

    /// The edge whose label holds this undrawn state.
    pub(crate) fn inside(&self, state: State) -> Option<EdgeKey> {
        self.inner.get(state.index().checked_sub(self.ids.len())?).copied()
    }

    pub(crate) fn edge(&self, transition: Transition) -> Option<EdgeKey> {
        self.inside(transition.from)
            .or(self.inside(transition.to))
            .or_else(|| self.id(transition.from).zip(self.id(transition.to)))
    }

    /// The edges whose labels read several symbols in turn.
    pub(crate) fn sequences(&self) -> Vec<EdgeKey> {
        let mut keys = self.inner.clone();
        keys.dedup();
        keys
    }
}

/// The states inside the labels that leave `p` are `p.1`, `p.2`, …; a blank name gives way to a number.
fn names(diagram: &Diagram, inner: &[EdgeKey]) -> Names {
    let drawn = |(id, state): (&StateId, &super::State)| {
        if state.name.trim().is_empty() { format!("#{}", id.0) } else { state.name.clone() }
    };
    let mut names: Vec<String> = diagram.states.iter().map(drawn).collect();
    for run in inner.chunk_by(|a, b| a.0 == b.0) {
        let source = crate::text::shortened(diagram.name(run[0].0), 100);
        names.extend((1..=run.len()).map(|place| format!("{source}.{place}")));
    }
    Names::deferred(move || names)
}
