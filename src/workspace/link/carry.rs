//! Carrying a result's arrangement, and what its user has added, over to the result of a changed source.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use kurbo::Point;

use super::recipe::Origin;
use crate::diagram::{Diagram, Edge, Item, Selection, StateId, Test};

/// So many states that have gone are remembered, in case they come back.
const MOST_REMEMBERED: usize = 1000;
/// States are paired by what they share only if there are at most so many pairs to compare.
const MOST_COMPARED: usize = 100_000;

/// A result as its construction gave it, before anyone changed it. The id of each state is its place in `origins`.
#[derive(Default)]
pub(super) struct Generated {
    pub(super) diagram: Diagram,
    pub(super) origins: Vec<Origin>,
    /// The texts of the notes that hold its key.
    pub(super) key_notes: BTreeSet<String>,
    /// Where the states of earlier results stood, by name.
    pub(super) former_places: BTreeMap<String, Point>,
}

/// For each new state that persists, the old one that it is.
pub(super) type Pairs = BTreeMap<StateId, StateId>;

impl Generated {
    pub(super) fn origin(&self, id: StateId) -> &[Selection] {
        self.origins.get(id.0 as usize).map_or(&[], Vec::as_slice)
    }

    fn ids(&self) -> impl Iterator<Item = StateId> {
        self.diagram.states().keys().copied()
    }
}

/// Pairs the states of two results, by the surest sign first. Renaming a state of the source keeps the origins,
/// and reordering its rows keeps the names. Letters say nothing of what a state is.
pub(super) fn pair_states(old: &Generated, new: &Generated) -> Pairs {
    let mut pairs = Pairs::new();
    pair_by(old, new, &mut pairs, |result, id| (result.diagram.name(id), result.origin(id)));
    if !new.diagram.settings().letters {
        pair_by(old, new, &mut pairs, |result, id| result.diagram.name(id));
    }
    pair_by(old, new, &mut pairs, Generated::origin);
    pair_by_overlap(old, new, &mut pairs);
    pairs
}

fn unpaired(old: &Generated, new: &Generated, pairs: &Pairs) -> (Vec<StateId>, Vec<StateId>) {
    let taken: BTreeSet<StateId> = pairs.values().copied().collect();
    let old_ids = old.ids().filter(|id| !taken.contains(id)).collect();
    let new_ids = new.ids().filter(|id| !pairs.contains_key(id)).collect();
    (old_ids, new_ids)
}

fn pair_by<'a, K: Ord>(
    old: &'a Generated,
    new: &'a Generated,
    pairs: &mut Pairs,
    key: impl Fn(&'a Generated, StateId) -> K,
) {
    let (old_ids, new_ids) = unpaired(old, new, pairs);
    let mut waiting = BTreeMap::<K, VecDeque<StateId>>::new();
    for id in old_ids {
        waiting.entry(key(old, id)).or_default().push_back(id);
    }
    for id in new_ids {
        if let Some(partner) = waiting.get_mut(&key(new, id)).and_then(VecDeque::pop_front) {
            pairs.insert(id, partner);
        }
    }
}

/// A subset that has gained or lost a member takes the place of the one that it was.
fn pair_by_overlap(old: &Generated, new: &Generated, pairs: &mut Pairs) {
    let (mut old_ids, new_ids) = unpaired(old, new, pairs);
    if old_ids.len() * new_ids.len() > MOST_COMPARED {
        return;
    }
    for id in new_ids {
        let shared = |other: StateId| -> usize {
            old.origin(other).iter().zip(new.origin(id)).map(|(a, b)| a.intersection(b).count()).sum()
        };
        let best = old_ids.iter().copied().rev().max_by_key(|&other| shared(other));
        if let Some(partner) = best.filter(|&partner| shared(partner) > 0) {
            pairs.insert(id, partner);
            old_ids.retain(|&other| other != partner);
        }
    }
}

/// Takes the user's value where it differs from the one that was generated.
fn keep_change<T: Clone + PartialEq>(generated: &T, shown: &T, new: &mut T) {
    if shown != generated {
        new.clone_from(shown);
    }
}

/// What the user has added, turned around or removed prevails over the tests of the source.
fn carry_tests(generated: &[Test], shown: &[Test], new: &mut Vec<Test>) {
    let by_word =
        |tests: &'_ [Test]| tests.iter().map(|test| (test.word.clone(), test.accept)).collect::<BTreeMap<_, _>>();
    let before = by_word(generated);
    let now = by_word(shown);
    let is_changed = |test: &Test| before.get(&test.word) != now.get(&test.word);
    new.retain(|test| !is_changed(test));
    new.extend(shown.iter().filter(|test| is_changed(test)).cloned());
}

/// The old result, as it was generated and as it is shown now.
pub(super) struct Carrier<'a> {
    pub(super) generated: &'a Generated,
    pub(super) shown: &'a Diagram,
    pub(super) pairs: &'a Pairs,
}

impl Carrier<'_> {
    /// Returns the items that are still to be placed or routed.
    pub(super) fn carry_to(&self, new: &mut Diagram) -> Selection {
        let mut unplaced = self.carry_states(new);
        let edges = self.carry_edges(new, &unplaced);
        unplaced.extend(edges);
        self.carry_settings(new);
        unplaced
    }

    fn carry_states(&self, new: &mut Diagram) -> Selection {
        // A construction that keeps its source's drawing has a place in mind for each state.
        let shift = self
            .pairs
            .iter()
            .find_map(|(&id, &old)| Some(self.shown.position(Item::State(old))? - new.position(Item::State(id))?));
        let mut unplaced = Selection::new();
        let mut added = Vec::new();
        for id in new.states().keys().copied().collect::<Vec<_>>() {
            let Some(old) = self.pairs.get(&id) else {
                new.change_state(id, |state| {
                    let suggested = state.position.zip(shift).map(|(position, shift)| position + shift);
                    state.position = self.generated.former_places.get(&state.name).copied().or(suggested);
                    state.start_angle = None;
                });
                unplaced.insert(Item::State(id));
                added.push(id);
                continue;
            };
            let generated = &self.generated.diagram.states()[old];
            let shown = &self.shown.states()[old];
            new.change_state(id, |state| {
                state.position = shown.position;
                state.start_angle = shown.start_angle;
                keep_change(&generated.name, &shown.name, &mut state.name);
                keep_change(&generated.colour, &shown.colour, &mut state.colour);
                // A longer name needs more room, which its old place may not have.
                if state.name.chars().count() > shown.name.chars().count() {
                    unplaced.insert(Item::State(id));
                }
            });
        }
        if self.was_renumbered() {
            for (id, name) in added.into_iter().zip(new.free_names()) {
                new.change_state(id, |state| state.name = name);
            }
        }
        unplaced
    }

    /// Whether the user has named all states q0, q1, ….
    fn was_renumbered(&self) -> bool {
        let is_numbered = |name: &str| name.strip_prefix('q').is_some_and(|number| number.parse::<u32>().is_ok());
        let all_numbered = |diagram: &Diagram| diagram.states().values().all(|state| is_numbered(&state.name));
        all_numbered(self.shown) && !all_numbered(&self.generated.diagram)
    }

    /// Returns the edges that have no shape yet.
    fn carry_edges(&self, new: &mut Diagram, unplaced: &Selection) -> Selection {
        let mut unrouted = Selection::new();
        for key @ (from, to) in new.edges().keys().copied().collect::<Vec<_>>() {
            new.change_edge(key, Edge::reset_shape);
            let old_key = self.pairs.get(&from).copied().zip(self.pairs.get(&to).copied());
            let Some(old_key) = old_key.filter(|old_key| self.shown.edges().contains_key(old_key)) else {
                unrouted.insert(Item::Edge(key));
                continue;
            };
            let shown = &self.shown.edges()[&old_key];
            let generated = &self.generated.diagram.edges()[&old_key];
            new.change_edge(key, |edge| {
                edge.bend = shown.bend;
                edge.label_place = shown.label_place;
                keep_change(&generated.colour, &shown.colour, &mut edge.colour);
            });
            let had_opposite = self.shown.edges().contains_key(&(old_key.1, old_key.0));
            let may_move = unplaced.contains(&Item::State(from)) || unplaced.contains(&Item::State(to));
            if may_move || had_opposite != new.edges().contains_key(&(to, from)) {
                unrouted.insert(Item::Edge(key));
            }
        }
        unrouted
    }

    pub(super) fn carry_settings(&self, new: &mut Diagram) {
        let generated = self.generated.diagram.settings();
        let shown = self.shown.settings();
        if shown.empty != generated.empty {
            new.set_empty(shown.empty);
        }
        new.change_settings(|settings| {
            keep_change(&generated.description, &shown.description, &mut settings.description);
            keep_change(&generated.start_text, &shown.start_text, &mut settings.start_text);
            keep_change(&generated.subscripts, &shown.subscripts, &mut settings.subscripts);
            keep_change(&generated.letters, &shown.letters, &mut settings.letters);
            carry_tests(&generated.tests, &shown.tests, &mut settings.tests);
        });
    }

    pub(super) fn carry_notes(&self, new: &mut Diagram) {
        for note in self.shown.notes().values().filter(|note| !self.generated.key_notes.contains(&note.text)) {
            new.add_note(note.clone());
        }
    }

    /// Where the states of the old result and of those before it stood.
    pub(super) fn places(&self) -> BTreeMap<String, Point> {
        let mut places = self.generated.former_places.clone();
        if places.len() > MOST_REMEMBERED {
            places.clear();
        }
        for (id, state) in self.shown.states() {
            places.insert(self.generated.diagram.name(*id).to_owned(), state.centre());
        }
        places
    }
}
