//! The automaton that a diagram means.

use hashbrown::HashMap;

use super::label::{self, Alternative, Doubt};
use super::{Diagram, EdgeKey, StateId};
use crate::automaton::{Alphabet, EPSILON, Names, Nfa, State, Symbol, Transition};
use crate::notation::Empty;

/// `Σ` on many edges over a wide alphabet could otherwise fill the memory.
const MOST_TRANSITIONS: usize = 50_000_000;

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
        let listed: Vec<Symbol> = alternative.mentioned().iter().filter_map(|text| alphabet.find(text)).collect();
        match alternative {
            Alternative::Sequence(_) => sequences.push(if listed.is_empty() { vec![EPSILON] } else { listed }),
            Alternative::AnyBut(_) => sequences.extend(alphabet.all().filter(|s| !listed.contains(s)).map(|s| vec![s])),
        }
    }
    sequences.sort();
    sequences.dedup();
    sequences
}

impl Meaning {
    pub(crate) fn of(diagram: &Diagram) -> Self {
        let symbols = diagram.settings.symbols;
        let mut labels = HashMap::new();
        for edge in diagram.edges.values() {
            labels.entry(edge.label.as_str()).or_insert_with(|| label::parse(&edge.label, symbols));
        }
        let declared = label::parse_alphabet(&diagram.settings.alphabet, symbols);
        let used = Alphabet::new(labels.values().flatten().flatten().flat_map(Alternative::mentioned), symbols);
        let own = Alphabet::new(declared.iter().flatten(), symbols);
        let undeclared =
            used.texts().filter(|text| own.len() > 0 && own.find(text).is_none()).map(str::to_owned).collect();
        let mut alphabet = own.union(&used);
        let written = labels.keys().filter_map(|text| label::empty_letter(text));
        let written = written.reduce(|a, b| if a == b { a } else { Empty::Epsilon });
        alphabet.empty = diagram.settings.empty.or(written.unwrap_or_default());
        let doubts: HashMap<&str, Doubt> =
            labels.keys().filter_map(|&text| Some((text, label::doubt(text, symbols)?))).collect();
        let doubtful =
            diagram.edges.iter().filter_map(|(&key, edge)| Some((key, doubts.get(&*edge.label)?.clone()))).collect();

        let ids: Vec<StateId> = diagram.states.keys().copied().collect();
        let number = |id| State::new(ids.binary_search(&id).unwrap_or_default());
        let (mut transitions, mut inner, mut unreadable) = (Vec::new(), Vec::new(), Vec::new());
        let (mut resolved, mut vacuous) = (HashMap::new(), Vec::new());
        for (&key, edge) in &diagram.edges {
            let sequences = match &labels[edge.label.as_str()] {
                Ok(alternatives) if transitions.len() < MOST_TRANSITIONS => {
                    resolved.entry(&edge.label).or_insert_with(|| resolve(alternatives, &alphabet))
                }
                refused => {
                    let cause = refused
                        .clone()
                        .err()
                        .unwrap_or("the machine passes the limit of 50 million transitions".into());
                    unreadable.push((key, cause));
                    continue;
                }
            };
            vacuous.extend(sequences.is_empty().then_some(key));
            for sequence in sequences {
                let mut from = number(key.0);
                for (place, &symbol) in sequence.iter().enumerate() {
                    let mut to = number(key.1);
                    if place + 1 < sequence.len() {
                        to = State::new(ids.len() + inner.len());
                        inner.push(key);
                    }
                    transitions.push(Transition { from, symbol, to });
                    from = to;
                }
            }
        }
        let starts = State::up_to(ids.len())
            .zip(diagram.states.values())
            .filter(|(_, state)| state.start)
            .map(|(number, _)| number)
            .collect();
        let accepting =
            diagram.states.values().map(|state| state.accepting).chain(inner.iter().map(|_| false)).collect();
        let nfa = Nfa::new(alphabet, names(diagram, &inner), starts, accepting, &transitions);
        Self { nfa, ids, inner, unreadable, unreadable_alphabet: declared.err(), undeclared, vacuous, doubtful }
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
