//! Editing a diagram through its transition table.

use std::collections::{BTreeMap, BTreeSet};

use super::generate::declaration;
use super::label::{self, Alternative};
use super::{Diagram, Edge, EdgeKey, EditError, Item, Meaning, State, StateId, cell};
use crate::automaton::{Alphabet, EPSILON, Symbol, Symbols};
use crate::notation::{Empty, bounds, range};

/// The names of a range such as `1-9`, or else the one name.
fn names_in(text: &str) -> Vec<String> {
    let members = bounds(text).and_then(|(first, last)| range(first, last).ok());
    members.unwrap_or_else(|| vec![cell::unquoted(text)])
}

impl Diagram {
    /// Makes the cell of `from` and `symbol` hold the states that `text` names. New names become unplaced states.
    pub(crate) fn set_cell(&mut self, from: StateId, symbol: Symbol, text: &str) -> Result<(), EditError> {
        let meaning = Meaning::of(self);
        let nfa = &meaning.nfa;
        if let Some((key, _)) = meaning.unreadable.iter().find(|(key, _)| key.0 == from) {
            return Err(EditError::UnreadableLabel { edge: self.edge_name(*key) });
        }
        let mut known: BTreeMap<String, Option<StateId>> =
            nfa.states().map(|state| (nfa.name(state), meaning.id(state))).collect();
        let mut new = BTreeSet::new();
        for (marks, name) in cell::read_marked(text, |name| known.contains_key(name)) {
            let id = match known.get(&name) {
                Some(Some(id)) => *id,
                // A state inside a label such as `ab`.
                Some(None) => continue,
                None => self.add_state(State::named(&name)),
            };
            known.insert(name, Some(id));
            self.add_marks(id, marks);
            new.insert(id);
        }
        let mut old = BTreeSet::new();
        if let Some(state) = meaning.state(from) {
            old.extend(nfa.targets(state, symbol).filter_map(|to| meaning.id(to)));
        }
        for &to in new.symmetric_difference(&old) {
            let (mut read, longer) = self.reading(&meaning, (from, to));
            read.retain(|&other| other != symbol);
            if new.contains(&to) {
                read.push(symbol);
            }
            self.relabel((from, to), read, &longer, &nfa.alphabet);
        }
        self.declare_if_needed(&nfa.alphabet);
        Ok(())
    }

    /// Adds a state for each name in `text`, with its marks: `->p, q, *r`, or a range such as `1-9`.
    pub(crate) fn add_rows(&mut self, text: &str) -> Result<(), EditError> {
        let was_empty = self.states.is_empty();
        let mut added = Vec::new();
        for piece in cell::split(text) {
            let (marks, names) = cell::Marks::split(piece);
            if names.is_empty() {
                continue;
            }
            for name in names_in(names) {
                if self.states.values().any(|state| state.name == name) {
                    return Err(EditError::NameTaken(name));
                }
                let state = State { start: marks.start, accepting: marks.accepting, ..State::named(name) };
                added.push(self.add_state(state));
            }
        }
        if was_empty
            && !self.states.values().any(|state| state.start)
            && let Some(&id) = added.first()
        {
            self.change_state(id, |state| state.start = true);
        }
        Ok(())
    }

    /// Renames a state and sets the marks that `text` has, or removes it if `text` is blank.
    pub(crate) fn rename_row(&mut self, id: StateId, text: &str) {
        if text.is_empty() {
            return self.remove(&[Item::State(id)].into());
        }
        let (marks, name) = cell::Marks::split(text);
        self.add_marks(id, marks);
        if !name.is_empty() {
            self.change_state(id, |state| state.name = cell::unquoted(name));
        }
    }

    /// A start mark moves here from wherever it was.
    fn add_marks(&mut self, id: StateId, marks: cell::Marks) {
        if marks.accepting {
            self.change_state(id, |state| state.accepting = true);
        }
        if marks.start && self.states.get(&id).is_some_and(|state| !state.start) {
            self.set_starts(&[id]);
        }
    }

    /// Adds columns for the symbols that `text` lists.
    pub(crate) fn add_symbols(&mut self, text: &str) -> Result<(), EditError> {
        let symbols = label::parse_alphabet(text, Symbols::Named)?;
        self.widen(&Alphabet::new(symbols, Symbols::Characters));
        Ok(())
    }

    /// Adds symbols to the alphabet, and keeps the language as it is.
    pub(crate) fn widen(&mut self, more: &Alphabet) {
        self.rewrite(&self.automaton().alphabet.union(more), |text| Some(text.to_owned()));
    }

    /// Chooses the letter for the empty word, and writes it in every label.
    pub(crate) fn set_empty(&mut self, empty: Empty) {
        self.change_settings(|settings| settings.empty = empty);
        for key in self.edges.keys().copied().collect::<Vec<_>>() {
            self.change_edge(key, |edge| edge.label = label::with_empty(&edge.label, empty));
        }
    }

    /// Whether a label says `Σ` or `not a`, and so depends on the alphabet.
    pub(crate) fn has_wildcards(&self) -> bool {
        let alternatives = self.edges.values().flat_map(|edge| label::parse(&edge.label, self.settings.symbols));
        alternatives.flatten().any(|one| matches!(one, Alternative::AnyBut(_)))
    }

    /// Where no alphabet is declared, makes `Σ` and `not a` cover these symbols too. Returns whether that adds any.
    pub(crate) fn extend_wildcards(&mut self, more: &Alphabet) -> bool {
        if !self.settings.alphabet.is_empty() || !self.has_wildcards() {
            return false;
        }
        let own = self.automaton().alphabet;
        let all = own.union(more);
        let grows = all.len() > own.len() && all.symbols == own.symbols;
        if grows {
            self.declare_if_needed(&all);
        }
        grows
    }

    /// Renames a column, or removes it with its transitions if `text` is blank.
    pub(crate) fn rename_symbol(&mut self, symbol: Symbol, text: &str) -> Result<(), EditError> {
        let old = self.automaton().alphabet;
        let new = match &label::parse_alphabet(text, Symbols::Named)?[..] {
            [] => None,
            [one] => Some(one.clone()),
            _ => return Err(EditError::SeveralSymbols(text.to_owned())),
        };
        let rename = |text: &str| if text == old.text(symbol) { new.clone() } else { Some(text.to_owned()) };
        self.rewrite(&Alphabet::new(old.texts().filter_map(rename), old.symbols), rename);
        Ok(())
    }

    /// The single symbols that an edge reads, and its longer sequences.
    fn reading(&self, meaning: &Meaning, key: EdgeKey) -> (Vec<Symbol>, Vec<Alternative>) {
        let mut read = Vec::new();
        if let (Some(from), Some(to)) = (meaning.state(key.0), meaning.state(key.1)) {
            read.extend(meaning.nfa.moves(from).iter().filter(|step| step.to == to).map(|step| step.symbol));
        }
        let mut longer = Vec::new();
        if let Some(edge) = self.edges.get(&key) {
            longer = label::parse(&edge.label, meaning.nfa.alphabet.symbols).unwrap_or_default();
            longer.retain(|alternative| matches!(alternative, Alternative::Sequence(symbols) if symbols.len() > 1));
        }
        (read, longer)
    }

    fn relabel(&mut self, key: EdgeKey, mut read: Vec<Symbol>, longer: &[Alternative], alphabet: &Alphabet) {
        read.sort_unstable();
        read.dedup();
        let mut parts = Vec::new();
        if !read.is_empty() {
            parts.push(label::generate(&read, alphabet));
        }
        if !longer.is_empty() {
            parts.push(label::spell(longer, alphabet.symbols));
        }
        let label = parts.join(", ");
        if label.is_empty() {
            self.remove(&[Item::Edge(key)].into());
        } else if self.edges.contains_key(&key) {
            self.change_edge(key, |edge| edge.label = label);
        } else {
            self.add_edge(key, Edge::labelled(label));
        }
    }

    /// Moves to a new alphabet. A label is written anew only where its text would no longer say the right thing.
    fn rewrite(&mut self, alphabet: &Alphabet, rename: impl Fn(&str) -> Option<String>) {
        let meaning = Meaning::of(self);
        let old = &meaning.nfa.alphabet;
        self.change_settings(|settings| settings.symbols = alphabet.symbols);
        for (key, edge) in self.edges.clone() {
            let Ok(alternatives) = label::parse(&edge.label, old.symbols) else { continue };
            let untouched =
                alternatives.iter().flat_map(Alternative::mentioned).all(|text| rename(text).as_ref() == Some(text));
            let would_grow =
                alphabet.len() > old.len() && alternatives.iter().any(|one| matches!(one, Alternative::AnyBut(_)));
            if untouched && !would_grow && label::parse(&edge.label, alphabet.symbols) == Ok(alternatives) {
                continue;
            }
            let (read, longer) = self.reading(&meaning, key);
            let symbol =
                |symbol| if symbol == EPSILON { Some(EPSILON) } else { alphabet.find(&rename(old.text(symbol))?) };
            let sequence = |longer: &Alternative| {
                longer.mentioned().iter().map(|text| rename(text)).collect::<Option<_>>().map(Alternative::Sequence)
            };
            let read = read.into_iter().filter_map(symbol).collect();
            let longer: Vec<Alternative> = longer.iter().filter_map(sequence).collect();
            self.relabel(key, read, &longer, alphabet);
        }
        self.declare_if_needed(alphabet);
    }

    /// A column stays although its last transition has gone.
    pub(super) fn declare_if_needed(&mut self, alphabet: &Alphabet) {
        if !self.automaton().symbols().eq(alphabet.texts()) {
            self.change_settings(|settings| settings.alphabet = declaration(alphabet));
        }
    }
}
