//! Results that follow their sources.

use super::*;
use crate::diagram::Selection;

impl Window {
    fn pane(&self, place: usize) -> &MachineView {
        self.app().tabs.get(self.app().panes.shown()[place]).unwrap().content.machine().unwrap()
    }

    fn centre_in(&self, place: usize, name: &str) -> Pos2 {
        let view = self.pane(place);
        let state = view.document.diagram().states().values().find(|state| state.name == name).unwrap();
        view.canvas.camera.screen(state.centre())
    }

    fn lit_in(&self, place: usize) -> Vec<&str> {
        let view = self.pane(place);
        let lit: Selection = view.highlights().into_keys().collect();
        lit.iter().filter_map(Item::state).map(|id| view.document.diagram().name(id)).collect()
    }

    /// q0 -a-> q1 with a loop on q0, beside its DFA, which is the current tab.
    fn with_dfa() -> Self {
        let mut window = Self::with_two_states();
        window.connect("q0", "q0", "a, b");
        window.press("Convert to DFA");
        window
    }
}

#[test]
fn the_dfa_follows_the_drawing_beside_it() {
    let mut window = Window::with_dfa();
    window.drag(window.centre("{q0,q1}"), window.centre("{q0,q1}") + egui::vec2(0.0, 60.0));
    let places = ["{q0}", "{q0,q1}"].map(|name| window.diagram().states()[&window.id(name)].centre());

    window.double_click(window.centre_in(0, "q1"));
    assert!(window.pane(1).document.meaning().nfa.accepts("ba"));
    window.drag(window.rim("q1"), window.centre("q1") + egui::vec2(0.0, 110.0));
    window.enter("b");
    let dfa = window.pane(1).document.diagram();
    assert!(dfa.states().values().map(|state| &state.name).eq(["{q0}", "{q0,q1}", "{q0,q2}"]));
    assert!(dfa.states().values().take(2).map(|state| state.centre()).eq(places));
    assert!(window.pane(1).canvas.camera.visible().contains_rect(window.pane(1).document.scene().bounds().unwrap()));

    window.keys(CTRL, Key::Z);
    assert_eq!(window.pane(1).document.diagram().states().len(), 2);
    window.press("Convert to DFA");
    assert_eq!((window.app().tabs.iter().len(), window.app().tab().title.as_str()), (2, "Untitled DFA"));
}

#[test]
fn a_minimal_dfa_is_not_minimized_into_another_tab() {
    let mut window = Window::with_dfa();
    window.press("Minimize");
    window.press("Minimize");
    assert_eq!(window.app().tabs.iter().len(), 3);
    assert!(window.app().tab().notices.iter().any(|notice| notice.text == "This DFA is minimal already."));
}

#[test]
fn pointing_at_either_side_lights_the_other_and_a_word_runs_in_both() {
    let mut window = Window::with_dfa();
    window.point(window.centre("{q0,q1}"));
    window.settle();
    assert_eq!(window.lit_in(0), ["q0", "q1"]);
    window.point(window.centre_in(0, "q1"));
    window.settle();
    assert_eq!(window.lit_in(1), ["{q0,q1}"]);

    window.press("Word");
    window.write("ab");
    window.press("First step");
    window.press("Step forward");
    assert_eq!([window.lit_in(0), window.lit_in(1)], [vec!["q0", "q1"], vec!["{q0,q1}"]]);
}

#[test]
fn an_expression_is_followed_along_a_chain() {
    let mut window = Window::new();
    window.command("New from a regular expression");
    window.enter("(a|b)*a");
    let first = window.app().tab().id;
    window.press("Convert to DFA");
    window.press("Minimize");
    let last = window.app().tab().id;
    window.keys(CTRL, Key::I);
    assert!(window.app().panes.shown().len() == 3 && window.app().panes.shown()[0] == first);
    window.press("Expression of this machine");
    window.key(Key::End);
    window.write("(b");
    assert!(window.shows("Out of date: the expression cannot be read") && window.shows("Its source is out of date"));
    window.write("|");
    window.press("Type ε");
    window.write(")");
    let minimal = window.app().tabs.get(last).unwrap();
    assert_eq!(minimal.title, "(a|b)*a(b|ε) DFA minimal");
    assert!(minimal.document().unwrap().meaning().nfa.accepts("ab") && !window.shows("ut of date"));
}

#[test]
fn a_result_that_was_edited_or_saved_is_kept_and_says_so() {
    for is_saved in [false, true] {
        let mut window = Window::with_dfa();
        if is_saved {
            window.keys(CTRL, Key::S);
            window.enter(&window.path("dfa.ron"));
        } else {
            window.double_click(window.centre("{q0}"));
        }
        let (result, kept) = (window.app().tab().id, window.diagram().clone());
        assert!(!window.shows("The source has changed"));
        window.double_click(window.centre_in(0, "q1"));
        assert!(window.shows("The source has changed"));
        window.press("Convert again");
        assert!(window.accepts("a") && window.app().tabs.iter().len() == 3);
        assert_eq!(*window.app().tabs.get(result).unwrap().document().unwrap().diagram(), kept);
    }
}

#[test]
fn an_explosion_is_a_notice_and_the_result_waits() {
    let mut window = Window::new();
    let chain: String = (1..15).map(|i| format!("{i} {0} a\n{i} {0} b\n", i + 1)).collect();
    window.send([Event::Paste(format!("0 0 a\n0 1 a\n{chain}15\n"))]);
    window.settle();
    let source = window.app().tab().id;
    window.keys(CTRL_SHIFT, Key::D);
    let before = window.diagram().clone();
    window.keys(Modifiers::CTRL, Key::Tab);
    assert_eq!(window.app().tab().id, source);
    window.press("δ(0, b) = ∅");
    window.enter("0");
    window.key(Key::Escape);
    window.keys(Modifiers::CTRL, Key::Tab);
    assert!(window.shows("too large to follow") && *window.diagram() == before);
    window.press("Convert anyway");
    assert!(window.shows("DFA with 32,768 states"));
}

#[test]
fn a_source_that_was_closed_comes_back_beside_its_result() {
    let mut window = Window::with_dfa();
    window.press("Close Untitled");
    window.press("Don't save");
    assert_eq!(window.app().panes.shown().len(), 1);
    window.press("Side by side");
    window.double_click(window.centre_in(0, "q1"));
    assert!(window.pane(1).document.meaning().nfa.accepts("a"));
}

#[test]
fn a_restored_result_says_that_it_no_longer_follows() {
    let mut window = Window::with_example("ends-in-aa");
    window.press("Convert to DFA");
    let mut window = window.crash();
    window.press("Restore");
    assert!(window.shows("This no longer follows “Ends in aa”"));
}

#[test]
fn an_edit_of_the_expression_is_one_undo_step() {
    let mut window = Window::new();
    window.command("New from a regular expression");
    window.enter("a*");
    window.press("Expression of this machine");
    window.key(Key::End);
    window.write("b");
    window.enter("c");
    assert_eq!(window.app().tab().title, "a*bc");
    window.keys(CTRL, Key::Z);
    assert_eq!(window.app().tab().title, "a*");
    window.keys(CTRL, Key::Y);
    assert!(window.document().meaning().nfa.accepts("abc"));

    window.double_click(window.centre("q0"));
    window.press("Expression of this machine");
    window.key(Key::End);
    window.enter("d");
    window.keys(CTRL, Key::Z);
    assert!(window.accepts("") && !window.shows("The source has changed"));
}

#[test]
fn an_exercise_beside_its_dfa_stays_in_place_when_it_is_clicked() {
    let mut window = Window::new();
    window.command("the words that end in aa");
    window.add_states_in_a_row(&[200.0, 400.0], 350.0);
    window.connect("q0", "q1", "a");
    window.connect("q0", "q0", "a, b");
    window.press("Convert to DFA");
    let place = window.centre_in(0, "q1");
    window.double_click(place);
    assert_eq!((window.centre("q1"), window.diagram().states().len()), (place, 2));
    assert!(window.document().meaning().nfa.accepts("a"));

    window.press("Stop checking");
    window.command("the words that end in aa");
    assert!(window.app().tabs.iter().len() == 2 && window.shows("Differs from the solution"));
}
