//! From facts about a machine to the machine.

use std::mem::take;

use hashbrown::{HashMap, HashSet};

use super::fact::Fact;
use crate::diagram::cell::{self, Marks};
use crate::diagram::{Edge, EdgeKey, State, StateId};
use crate::format::import::{Import, LongLabels};
use crate::format::{Fault, Opened};
use crate::notation::{Symbols, is_dash, label};
use crate::text::cited;

/// Facts, each with its line.
#[derive(Default)]
pub(in crate::format) struct Listing {
    pub(in crate::format) facts: Vec<(usize, Fact)>,
    /// Whether the transitions come from the cells of a table, and not from running text.
    pub(in crate::format) is_list: bool,
}

#[derive(Default)]
struct States {
    import: Import,
    ids: HashMap<String, StateId>,
    /// By the name without its marks of a subscript, since one text may have both `q0` and `q₀`.
    loose_ids: HashMap<String, StateId>,
    /// Whether the states were declared, so that any other name is a mistake.
    are_declared: bool,
    /// In a list of edges a cell is a name, spaces and all.
    is_list: bool,
}

impl States {
    fn find(&self, name: &str) -> Option<StateId> {
        self.ids.get(name).or_else(|| self.loose_ids.get(&cell::loose_name(name))).copied()
    }

    fn add(&mut self, name: &str) -> StateId {
        let id = self.import.diagram.add_state(State::named(name));
        self.ids.insert(name.to_owned(), id);
        self.loose_ids.entry(cell::loose_name(name)).or_insert(id);
        id
    }

    fn mark(&mut self, id: StateId, marks: Marks) {
        self.import.diagram.change_state(id, |state| {
            state.start |= marks.start;
            state.accepting |= marks.accepting;
        });
    }

    /// The states that a cell names, which take any marks that it gives them.
    fn named(&mut self, text: &str, line: usize) -> Result<Vec<StateId>, Fault> {
        let mut ids = Vec::new();
        let sets = if self.find(text).is_some() { vec![text] } else { text.split('∪').collect() };
        let names = sets.into_iter().flat_map(|set| cell::read(set, |name| self.find(name).is_some()));
        for written in written_out(names.collect()) {
            let (marks, name) =
                if self.find(&written).is_some() { (Marks::default(), &*written) } else { Marks::split(&written) };
            let id = match self.find(name) {
                Some(id) => id,
                None if self.are_declared => {
                    return Err(Fault::on_line(line, format!("the state {} is not among those declared", cited(name))));
                }
                None if name.is_empty() => return Err(Fault::on_line(line, "a state's name is missing here")),
                None if !self.is_list && !text.contains('"') && is_like_a_phrase(name) => {
                    let cause = format!("{} is no state's name; write each state and transition out", cited(name));
                    return Err(Fault::on_line(line, cause));
                }
                None => self.add(name),
            };
            self.mark(id, marks);
            ids.push(id);
        }
        Ok(ids)
    }

    /// A definition often leaves the start unsaid, since books call it q0.
    fn assume_start(&mut self) {
        let has_start = self.import.diagram.states().values().any(|state| state.start);
        if !has_start && let Some(id) = ["q0", "s0", "z0"].into_iter().find_map(|name| self.find(name)) {
            self.mark(id, Marks::START);
            let name = cited(self.import.diagram.name(id));
            self.import.notices.push(format!("No start state is named, so {name} was taken for it."));
        }
    }

    /// As `named`, where `Q` is all states and `Q - {p}` all but some.
    fn in_set(&mut self, text: &str, line: usize) -> Result<Vec<StateId>, Fault> {
        let is_minus = |c: char| is_dash(c) || c == '\\' || c == '∖';
        let excluded = match text.strip_prefix('Q') {
            _ if self.find(text).is_some() => None,
            Some("") => Some(""),
            Some(rest) => rest.trim().strip_prefix(is_minus),
            None => None,
        };
        let Some(excluded) = excluded else { return self.named(text, line) };
        let excluded: HashSet<StateId> = self.named(excluded.trim(), line)?.into_iter().collect();
        Ok(self.ids.values().copied().filter(|id| !excluded.contains(id)).collect())
    }
}

/// Words or a difference of sets, where a name should be.
fn is_like_a_phrase(name: &str) -> bool {
    name.contains([' ', '∖', '\\']) && !name.starts_with(['{', '('])
}

/// The names with the dots of `q0, …, q4` written out.
fn written_out(mut names: Vec<String>) -> Vec<String> {
    if let Some(dots) = names.iter().position(|name| matches!(&**name, "…" | "⋯"))
        && dots > 0
        && let Some(last) = names.get(dots + 1)
        && let Some(between) = names_between(&names[dots - 1], last)
    {
        names.splice(dots..=dots, between);
    }
    names
}

fn names_between(first: &str, last: &str) -> Option<Vec<String>> {
    const MOST: usize = 100;
    let stem_and_number = |name: &str| {
        let name = cell::loose_name(name);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem.to_owned(), name[stem.len()..].parse::<usize>().ok()?))
    };
    let (stem, first) = stem_and_number(first)?;
    let (last_stem, last) = stem_and_number(last)?;
    if stem != last_stem || !(1..MOST).contains(&last.checked_sub(first)?) {
        return None;
    }
    Some((first + 1..last).map(|number| format!("{stem}{number}")).collect())
}

impl Listing {
    /// Decides what `S`, `I`, `E` and the tuple's `q0` stand for.
    pub(in crate::format) fn resolve_variables(&mut self) {
        let has_states = self.facts.iter().any(|(_, fact)| matches!(fact, Fact::States(_)));
        let label =
            |(_, fact): &(usize, Fact)| if let Fact::Move { label, .. } = fact { Some(label.clone()) } else { None };
        let labels: HashSet<String> = self.facts.iter().filter_map(label).collect();
        for (_, fact) in &mut self.facts {
            *fact = match fact {
                Fact::StatesOrStart(text) if !has_states && text.contains(',') => Fact::States(take(text)),
                Fact::AlphabetOr(text, _)
                    if !labels.is_empty() && labels.is_subset(&cell::members(text).into_iter().collect()) =>
                {
                    Fact::Alphabet(take(text))
                }
                Fact::StatesOrStart(text) | Fact::AlphabetOr(text, Marks::START) => Fact::Start(take(text)),
                Fact::AlphabetOr(text, _) => Fact::Accepting(take(text)),
                _ => continue,
            };
        }
        if self.facts.iter().any(|(_, fact)| matches!(fact, Fact::Start(_))) {
            self.facts.retain(|(_, fact)| !matches!(fact, Fact::StartVariable(_)));
        }
    }

    pub(in crate::format) fn into_machine(mut self) -> Result<Opened, Fault> {
        self.resolve_variables();
        let mut states = self.declared_states();
        let edges = self.edges(&mut states)?;
        let mut alphabet = Vec::new();
        for (line, fact) in &self.facts {
            let (text, marks) = match fact {
                Fact::StartVariable(name) if states.find(name).is_some() => (name, Marks::START),
                Fact::Start(text) => (text, Marks::START),
                Fact::Accepting(text) => (text, Marks::ACCEPTING),
                Fact::Alphabet(text) => {
                    alphabet.extend(declared_symbols(text, *line)?);
                    continue;
                }
                _ => continue,
            };
            let known = states.ids.len();
            for id in states.in_set(text, *line)? {
                states.mark(id, marks);
            }
            if states.ids.len() > known && !edges.is_empty() {
                states.import.notices.push(format!("Line {line} names a state that no transition has."));
            }
        }
        if !self.is_list {
            states.assume_start();
        }

        let mut import = states.import;
        let labels = edges.iter().map(|&(_, label)| label);
        import.choose_symbols(labels.chain(alphabet.iter().map(String::as_str)), LongLabels::AreNames);
        alphabet.sort_unstable();
        alphabet.dedup();
        import.diagram.change_settings(|settings| {
            settings.alphabet = label::folded(alphabet.iter().map(String::as_str), settings.symbols).join(", ");
        });
        for (key, text) in edges {
            import.add_written(key, text, Edge::default());
        }
        import.fold_labels();
        Ok(import.finish(1.0))
    }

    fn declared_states(&self) -> States {
        let mut states = States { is_list: self.is_list, ..States::default() };
        for (_, fact) in &self.facts {
            let Fact::States(list) = fact else { continue };
            for name in written_out(cell::members(list)) {
                if !states.ids.contains_key(&name) {
                    states.add(&name);
                }
            }
            states.are_declared = true;
        }
        states
    }

    /// Each with its label as it was written.
    fn edges(&self, states: &mut States) -> Result<Vec<(EdgeKey, &str)>, Fault> {
        let mut edges = Vec::new();
        for (line, fact) in &self.facts {
            let Fact::Move { from, label, to } = fact else { continue };
            let sources = states.named(from, *line)?;
            let targets = states.named(to, *line)?;
            let [source] = sources[..] else {
                return Err(Fault::on_line(*line, format!("a transition leaves one state, not {}", cited(from))));
            };
            edges.extend(targets.into_iter().map(|target| ((source, target), label.as_str())));
        }
        Ok(edges)
    }
}

/// Some list ε among the symbols, or add it with `∪ {ε}`.
fn declared_symbols(text: &str, line: usize) -> Result<Vec<String>, Fault> {
    let read = label::parse(text, Symbols::Named)
        .map_err(|cause| Fault::on_line(line, format!("the alphabet cannot be read: {cause}")))?;
    Ok(read.iter().flat_map(|alternative| alternative.mentioned().to_vec()).collect())
}
