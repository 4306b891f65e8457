//! Results that follow random edits, judged by converting anew.

use std::collections::BTreeMap;

use kurbo::Point;

use super::{Argument, Link, LinkStatus, Recipe};
use crate::automaton::Budget;
use crate::diagram::{Diagram, Edge, Item, StateId, Test};
use crate::operation::{CONSTRUCTIONS, Construction, Extra};
use crate::platform::background::Workers;
use crate::workspace::document::Document;
use crate::workspace::results;
use crate::workspace::tabs::{TabId, Tabs};
use crate::workspace::tests::wait_for;

fn recipe(construction: &'static Construction) -> Recipe {
    Recipe::Construction { construction, flags: &[], number: 2, word: "a".into() }
}

fn named(name: &str) -> Recipe {
    recipe(CONSTRUCTIONS.iter().find(|construction| construction.name == name).unwrap())
}

fn document(tabs: &mut Tabs<Document>, id: TabId) -> &mut Document {
    &mut tabs.get_mut(id).unwrap().content
}

fn status(tabs: &Tabs<Document>, id: TabId) -> LinkStatus {
    tabs.get(id).unwrap().link.as_ref().unwrap().status()
}

fn make(tabs: &Tabs<Document>, recipe: &Recipe, sources: &[TabId]) -> super::Linked {
    let argument = |&id: &TabId| {
        let tab = tabs.get(id).unwrap();
        Argument { tab: Some(id), revision: tab.content.revision(), source: tab.source().unwrap() }
    };
    Link::make(recipe.clone(), sources.iter().map(argument).collect(), &Budget::default()).unwrap()
}

fn convert(tabs: &mut Tabs<Document>, recipe: &Recipe, sources: &[TabId]) -> TabId {
    let linked = make(tabs, recipe, sources);
    let tab = tabs.add(linked.title, linked.document);
    tab.link = Some(linked.link);
    tab.id
}

fn settle(tabs: &mut Tabs<Document>) {
    let workers = Workers::new(|| {});
    for _ in 0..=2 * tabs.iter().len() {
        results::follow(tabs, false, &workers, 0.0);
        wait_for(&workers);
    }
}

/// Three states in a row, of which the last accepts, and which read `a` in turn.
fn with_source() -> (Tabs<Document>, TabId) {
    let mut tabs = Tabs::<Document>::new();
    tabs.current_mut().content.step(|diagram| {
        let ids = [0.0, 130.0, 260.0].map(|x| diagram.new_state(Some(Point::new(x, 0.0))));
        diagram.change_state(ids[2], |state| state.accepting = true);
        for (from, to, label) in [(0, 0, "a, b"), (0, 1, "a"), (1, 2, "a")] {
            diagram.add_edge((ids[from], ids[to]), Edge::labelled(label));
        }
    });
    let id = tabs.current().id;
    (tabs, id)
}

fn random_edit(diagram: &mut Diagram, rng: &mut fastrand::Rng) {
    let ids: Vec<StateId> = diagram.states().keys().copied().collect();
    let (from, to) = (ids[rng.usize(..ids.len())], ids[rng.usize(..ids.len())]);
    match rng.u8(..8) {
        0 if ids.len() < 5 => _ = diagram.new_state(Some(Point::new(130.0 * f64::from(rng.u8(..9)), 130.0))),
        1 if ids.len() > 2 => diagram.remove(&[Item::State(from)].into()),
        2 => diagram.change_state(from, |state| state.accepting ^= true),
        3 => diagram.change_state(from, |state| state.start ^= true),
        4 => diagram.remove(&[Item::Edge((from, to))].into()),
        _ => diagram.add_edge((from, to), Edge::labelled(rng.choice(["a", "b", "ε", "ab"]).unwrap())),
    }
}

fn places(diagram: &Diagram) -> BTreeMap<String, Point> {
    diagram.states().values().map(|state| (state.name.clone(), state.centre())).collect()
}

#[test]
fn every_construction_follows_random_edits_and_keeps_its_places() {
    for (seed, construction) in (0..).zip(CONSTRUCTIONS) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (mut tabs, source) = with_source();
        let sources = vec![source; if construction.extra == Extra::Machine { 2 } else { 1 }];
        let result = convert(&mut tabs, &recipe(construction), &sources);
        for _ in 0..12 {
            let before = places(document(&mut tabs, result).diagram());
            document(&mut tabs, source).step(|diagram| random_edit(diagram, &mut rng));
            settle(&mut tabs);
            let anew = make(&tabs, &recipe(construction), &sources).document;
            assert_eq!(status(&tabs, result), LinkStatus::Current);
            let followed = document(&mut tabs, result);
            let after = places(followed.diagram());
            assert!(followed.diagram().is_same_machine(anew.diagram()), "{}", construction.name);
            assert!(after.keys().eq(places(anew.diagram()).keys()), "{}", construction.name);
            if construction.name == "dfa" {
                assert!(after.iter().all(|(name, place)| before.get(name).is_none_or(|old| old == place)));
                assert_eq!(followed.scene().sketch().touching_states(), 0);
            }
        }
    }
}

#[test]
fn a_subset_that_comes_back_takes_its_old_place() {
    let (mut tabs, source) = with_source();
    let result = convert(&mut tabs, &named("dfa"), &[source]);
    document(&mut tabs, result).step(|diagram| diagram.move_to(Item::State(StateId(2)), Point::new(700.0, 700.0)));
    let before = places(document(&mut tabs, result).diagram());
    document(&mut tabs, source).step(|diagram| diagram.remove(&[Item::State(StateId(2))].into()));
    settle(&mut tabs);
    assert_eq!(document(&mut tabs, result).diagram().states().len(), 2);
    document(&mut tabs, source).undo();
    settle(&mut tabs);
    assert_eq!(places(document(&mut tabs, result).diagram()), before);
}

#[test]
fn names_notes_and_tests_that_were_added_to_a_result_stay() {
    let (mut tabs, source) = with_source();
    let result = convert(&mut tabs, &named("dfa"), &[source]);
    document(&mut tabs, result).step(|diagram| {
        diagram.renumber();
        diagram.add_note(crate::diagram::Note { text: "mine".into(), position: Point::new(0.0, 500.0) });
        diagram.change_settings(|settings| settings.tests.push(Test { word: "b".into(), accept: false }));
    });
    for label in ["b", "ε"] {
        document(&mut tabs, source).step(|diagram| diagram.add_edge((StateId(1), StateId(2)), Edge::labelled(label)));
        settle(&mut tabs);
    }
    let diagram = document(&mut tabs, result).diagram();
    assert!(diagram.automaton().accepts("a"));
    assert!(
        places(diagram).len() == diagram.states().len() && places(diagram).keys().all(|name| name.starts_with('q'))
    );
    assert_eq!((diagram.notes().len(), diagram.settings().tests.len()), (1, 1));
}

#[test]
fn a_test_word_passes_in_a_result_just_if_it_does_in_the_source() {
    let (mut tabs, source) = with_source();
    let results = ["dfa", "complement"].map(|name| convert(&mut tabs, &named(name), &[source]));
    let tests = ["aa", "b"].map(|word| Test { word: word.into(), accept: true });
    document(&mut tabs, source).step(|diagram| diagram.change_settings(|settings| settings.tests = tests.into()));
    settle(&mut tabs);
    let expected = results.map(|id| {
        document(&mut tabs, id).diagram().settings().tests.iter().map(|test| test.accept).collect::<Vec<_>>()
    });
    assert_eq!(expected, [[true, true], [false, false]]);
}

#[test]
fn an_edited_result_is_kept_and_holds_up_the_chain_until_the_edit_is_undone() {
    let (mut tabs, source) = with_source();
    let dfa = convert(&mut tabs, &named("dfa"), &[source]);
    let minimal = convert(&mut tabs, &named("minimize"), &[dfa]);
    document(&mut tabs, dfa).step(|diagram| diagram.change_state(StateId(0), |state| state.accepting = true));
    let edited = document(&mut tabs, dfa).diagram().clone();
    document(&mut tabs, source).step(|diagram| diagram.change_state(StateId(1), |state| state.accepting = true));
    settle(&mut tabs);
    assert_eq!([status(&tabs, dfa), status(&tabs, minimal)], [LinkStatus::Kept, LinkStatus::SourceOutOfDate]);
    assert_eq!(*document(&mut tabs, dfa).diagram(), edited);
    document(&mut tabs, dfa).undo();
    settle(&mut tabs);
    assert_eq!([status(&tabs, dfa), status(&tabs, minimal)], [LinkStatus::Current, LinkStatus::Current]);
    assert!(document(&mut tabs, minimal).meaning().nfa.accepts("ba"));
}

#[test]
fn half_an_edit_is_not_followed() {
    let (mut tabs, source) = with_source();
    let dfa = convert(&mut tabs, &named("dfa"), &[source]);
    document(&mut tabs, source).edit(|diagram| diagram.add_edge((StateId(0), StateId(2)), Edge::default()));
    settle(&mut tabs);
    assert!(!document(&mut tabs, dfa).meaning().nfa.accepts(""));
    document(&mut tabs, source).commit();
    settle(&mut tabs);
    assert!(document(&mut tabs, dfa).meaning().nfa.accepts(""));
}

#[test]
fn a_result_keeps_its_lambda_and_the_edits_to_its_tests() {
    let test = |word: &str, accept| Test { word: word.into(), accept };
    let (mut tabs, source) = with_source();
    let set_tests = |tabs: &mut Tabs<Document>, id, tests| {
        document(tabs, id).step(|diagram| diagram.change_settings(|settings| settings.tests = tests));
    };
    set_tests(&mut tabs, source, vec![test("aa", true), test("a", true), test("b", false)]);
    let result = convert(&mut tabs, &named("dfa"), &[source]);
    set_tests(&mut tabs, result, vec![test("aa", true), test("a", false), test("baa", true)]);
    document(&mut tabs, result).step(|diagram| diagram.set_empty(crate::notation::Empty::Lambda));

    set_tests(&mut tabs, source, vec![test("a", true), test("b", false), test("baa", true), test("ab", false)]);
    settle(&mut tabs);
    let settings = document(&mut tabs, result).diagram().settings();
    assert_eq!(settings.tests, [test("ab", false), test("a", false), test("baa", true)]);
    assert_eq!(settings.empty, crate::notation::Empty::Lambda);
}
