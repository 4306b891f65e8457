//! What hands that know other editors expect.

use egui::vec2;

use super::gestures::one_step;
use super::*;
use crate::app::command::search;
use crate::figure::Glow;

impl Window {
    fn starts(&self) -> Vec<&str> {
        self.diagram().states().values().filter(|state| state.start).map(|state| state.name.as_str()).collect()
    }

    fn names(&self) -> Vec<&str> {
        self.diagram().states().values().map(|state| state.name.as_str()).collect()
    }

    fn label_of(&self, from: &str, to: &str) -> Pos2 {
        self.screen(self.document().scene().edges[&self.key_of(from, to)].label.bounds().center())
    }

    fn right_click(&mut self, pos: Pos2) {
        self.clicks(pos, PointerButton::Secondary, 1);
    }
}

#[test]
fn typing_on_a_state_or_an_edge_changes_its_text() {
    let mut window = Window::with_two_states();
    window.click(window.centre("q1"));
    window.type_keys(Modifiers::NONE, "sink");
    window.key(Key::Enter);
    assert_eq!((window.names(), window.starts()), (vec!["q0", "sink"], vec!["q0"]));
    window.click(window.label_of("q0", "sink"));
    window.type_keys(Modifiers::NONE, "n");
    window.key(Key::Enter);
    assert_eq!(window.diagram().edges()[&window.key_of("q0", "sink")].label, "n");
    window.key(Key::Escape);
    window.type_keys(Modifiers::NONE, "n");
    assert_eq!(window.names(), ["q0", "sink", "q1"]);
}

#[test]
fn the_start_mark_moves_and_a_second_start_is_a_command_of_its_own() {
    let mut window = Window::with_two_states();
    window.click(window.centre("q1"));
    one_step(&mut window, |window| window.press("Start state"));
    assert_eq!(window.starts(), ["q1"]);
    window.press("Start mark of q0");
    assert_eq!(window.starts(), ["q0"]);
    one_step(&mut window, |window| window.drag(window.centre("q0") - vec2(46.0, 0.0), window.centre("q1")));
    assert_eq!(window.starts(), ["q1"]);
    window.right_click(window.centre("q0"));
    window.press("Another start state");
    assert_eq!(window.starts(), ["q0", "q1"]);
}

#[test]
fn a_start_arrow_never_comes_to_rest_on_an_edge() {
    let clearance = |window: &Window| {
        let scene = window.document().scene();
        let tail = scene.states[&window.id("q0")].start.unwrap().route.at(0.0);
        scene.edges.values().map(|edge| edge.wire.route.distance(tail)).fold(f64::INFINITY, f64::min)
    };
    let mut window = Window::with_two_states();
    window.drag(window.centre("q0") - vec2(46.0, 0.0), window.centre("q0") + vec2(70.0, 0.0));
    assert!(clearance(&window) > 10.0);
    let angle = window.diagram().states()[&window.id("q0")].start_angle.unwrap().to_radians() as f32;
    one_step(&mut window, |window| {
        window.drag(window.centre("q1"), window.centre("q0") + 170.0 * egui::Vec2::angled(-angle));
    });
    assert!(clearance(&window) > 10.0);
}

#[test]
fn escape_closes_a_menu_and_the_next_right_click_opens_one() {
    let mut window = Window::with_two_states();
    for _ in 0..2 {
        window.right_click(window.centre("q1"));
        assert!(window.shows("Draw an edge from here"));
        window.key(Key::Escape);
        assert!(!window.shows("Draw an edge from here") && !window.shows("Add a note"));
    }
}

#[test]
fn commands_are_found_by_the_words_of_other_books_and_despite_a_slip() {
    for (typed, name) in [
        ("regex", "New from a regular expression…"),
        ("final", "Accepting"),
        ("initial", "Start state"),
        ("trap", "Complete with a dead state"),
        ("determin", "Convert to DFA"),
        ("nfa to dfa", "Convert to DFA"),
        ("practice", "Do the subset construction yourself"),
        ("minimise", "Minimize"),
        ("compelment", "Complement"),
        ("exprot", "Export…"),
        ("lambda", "Remove ε-moves"),
    ] {
        let found: Vec<&str> = search::find(typed).iter().take(2).map(|entry| entry.name.as_str()).collect();
        assert!(found.contains(&name), "{typed} finds {found:?}");
    }
    let mut window = Window::with_example("11-or-101");
    window.command("nfa to dfa");
    assert_eq!(window.document().kind(), crate::automaton::Kind::Dfa);
    window.keys(CTRL, Key::K);
    window.write("initial");
    assert!(window.shows("Select the states for it first."));
}

#[test]
fn an_expression_is_read_as_it_is_typed() {
    let mut window = Window::new();
    window.keys(CTRL_SHIFT, Key::N);
    window.write("a+b");
    assert!(window.shows("+ is read as union") && window.shows("Its words: a, b"));
    window.press("Read it as “one or more”");
    assert!(window.shows("First words: ab, aab, "));
    window.key(Key::Escape);
    window.keys(CTRL_SHIFT, Key::N);
    window.write("a+b+");
    assert!(window.shows("+ is read as “one or more”"));
    ["Type ∪", "Type ε", "OK"].into_iter().for_each(|button| window.press(button));
    assert_eq!(["", "abb", "a"].map(|word| window.accepts(word)), [true, true, false]);
}

#[test]
fn a_sign_is_clicked_into_a_label() {
    let mut window = Window::with_two_states();
    window.drag(window.rim("q1"), window.centre("q0"));
    window.write("b, ");
    window.press("Type ε");
    window.enter(", c");
    assert_eq!(window.diagram().edges()[&window.key_of("q1", "q0")].label, "b, ε, c");
}

#[test]
fn the_right_arrow_steps_a_word_that_has_just_been_typed() {
    for is_entered in [false, true] {
        let mut window = Window::with_example("11-or-101");
        window.press("Word");
        window.write("101");
        if is_entered {
            window.key(Key::Enter);
        }
        window.key(Key::ArrowRight);
        assert!(window.shows("Start in q1"));
        window.key(Key::ArrowRight);
        assert!(window.shows("Read 1"));
        window.key(Key::ArrowLeft);
        assert!(window.shows("Start in q1"));
    }
}

#[test]
fn a_jam_is_marked_otherwise_than_the_end_of_the_word() {
    let mut window = Window::with_two_states();
    window.double_click(window.centre("q1"));
    window.connect("q0", "q0", "a, b");
    window.keys(CTRL, Key::R);
    window.enter("ab");
    let glows = ["q0", "q1"].map(|name| window.view().highlights()[&Item::State(window.id(name))]);
    assert_eq!(glows, [Glow::Fails, Glow::Jammed]);
}

#[test]
fn a_long_word_says_how_much_of_it_is_out_of_view() {
    let mut window = Window::with_example("no-11");
    window.keys(CTRL, Key::R);
    window.enter(&"10".repeat(40));
    assert!(window.shows("more before") && !window.shows("more after"));
    window.press("First step");
    let more = window.harness.get_by_label_contains("more after").rect().center();
    window.click(more);
    assert!(window.shows("more before") && window.shows("more after"));
}

#[test]
fn a_new_word_is_typed_while_presenting() {
    let mut window = Window::with_example("no-11");
    window.key(Key::F5);
    for word in ["101", "11"] {
        window.type_keys(Modifiers::NONE, word);
        window.key(Key::Enter);
        window.key(Key::ArrowRight);
        assert_eq!((window.view().runner.word.as_str(), window.view().runner.player.step), (word, 1));
    }
    window.type_keys(Modifiers::NONE, "0");
    window.key(Key::Escape);
    assert!(window.app().presenting);
}

#[test]
fn words_are_run_in_bulk_without_expectations_and_survive_a_crash() {
    let mut window = Window::with_example("no-11");
    window.press("Tests ✓ 5/5");
    window.press("Test words");
    window.write("1001\n0110");
    assert!(window.shows("Word 1001 is accepted") && window.shows("Word 0110 is rejected"));
    let mut window = window.crash();
    window.press("Restore");
    window.press("Tests ✓ 5/5");
    window.press("As they are");
    assert!(window.shows("Tests ✓ 7/7"));
}

#[test]
fn a_cell_takes_marks_and_rows_are_reordered() {
    let mut window = Window::with_two_states();
    window.press("δ(q1, a) = -");
    window.enter("*C");
    window.key(Key::Escape);
    assert!(window.names() == ["q0", "q1", "C"] && window.accepts("aa"));
    let row = |window: &Window, name: &str| window.harness.get_by_label(&format!("Row {name}")).rect().center();
    one_step(&mut window, |window| window.drag(row(window, "C"), row(window, "q0")));
    assert!(window.names() == ["C", "q0", "q1"] && window.accepts("aa"));
    window.click(window.centre("C"));
    window.keys(Modifiers::ALT, Key::ArrowDown);
    window.keys(CTRL, Key::S);
    window.enter(&window.path("order.ron"));
    let saved = crate::open(window.path("order.ron")).unwrap().0;
    assert!(saved.states().values().map(|state| &state.name).eq(["q0", "C", "q1"]));
}

#[test]
fn the_inspector_says_what_matters_of_an_nfa() {
    let mut window = Window::with_example("closures");
    assert!(!window.shows("Missing transitions"));
    assert!(window.harness.get_by_label_contains("E(F) = ").rect().bottom() < 690.0);
    window.press("Language");
    assert!(window.shows("Finite?") && window.shows("Right-linear grammar"));
    window.command("ends-in-aa");
    window.press("Language");
    assert!(window.shows("by way of a cycle, which can be repeated"));
}

#[test]
fn notes_and_pasted_states_go_to_the_pointer_and_clear_of_the_bar() {
    let mut window = Window::with_two_states();
    window.key(Key::Escape);
    window.point(pos2(600.0, 180.0));
    window.type_keys(Modifiers::NONE, "t");
    window.enter("here");
    assert!(
        window.screen(window.diagram().notes().values().next().unwrap().position).distance(pos2(600.0, 180.0)) < 2.0
    );

    let text = crate::format::native::write(&window.diagram().excerpt(&[Item::State(window.id("q1"))].into()));
    for (name, pos) in [("q2", pos2(700.0, 420.0)), ("q3", pos2(450.0, 555.0))] {
        window.point(pos);
        window.send([Event::Paste(text.clone())]);
        window.settle();
        let bar = window.harness.get_by_label("Delete").rect();
        assert!((window.centre(name).x - pos.x).abs() < 10.0 && window.centre(name).y + 26.0 < bar.top());
    }
}

#[test]
fn an_edge_is_reversed() {
    let mut window = Window::with_two_states();
    window.click(window.label_of("q0", "q1"));
    one_step(&mut window, |window| window.press("Reverse the edge"));
    assert!(window.diagram().edges().keys().eq([&window.key_of("q1", "q0")]));
}

#[test]
fn the_last_files_come_back_and_are_offered_on_an_empty_canvas() {
    let mut window = Window::new();
    for name in ["one.ron", "gone.ron", "two.ron"] {
        window.open(name, "(version: 2, states: [(name: \"p\")])");
    }
    std::fs::remove_file(window.path("gone.ron")).unwrap();
    let mut window = window.crash();
    assert!(window.app().tabs.iter().map(|tab| &tab.title).eq(["one", "two"]));

    window.right_click(window.harness.get_by_label("Tab one").rect().center());
    window.press("Close other tabs");
    assert!(window.app().tabs.iter().map(|tab| &tab.title).eq(["one"]));
    window.keys(CTRL_SHIFT, Key::T);
    assert_eq!(window.app().tab().title, "two");
    window.keys(CTRL, Key::W);
    window.keys(CTRL, Key::N);
    window.press("two.ron");
    assert_eq!(window.app().tab().title, "two");
    window.command("About");
    assert!(window.shows(env!("CARGO_PKG_VERSION")) && window.shows("MIT"));
}

#[test]
fn a_word_is_pumped() {
    let mut window = Window::with_two_states();
    window.double_click(window.centre("q1"));
    window.connect("q1", "q1", "b");
    window.command("pumping");
    window.enter("ab");
    let glow =
        |window: &Window, from, to| window.view().highlights().get(&Item::Edge(window.key_of(from, to))).copied();
    assert!(window.shows("y = b leads back to q1") && glow(&window, "q0", "q1") != glow(&window, "q1", "q1"));
    window.press("One turn more");
    assert_eq!(window.view().runner.frame().unwrap().0.tape[..], ["a", "b", "b"]);
    (0..2).for_each(|_| window.press("One turn less"));
    assert_eq!(glow(&window, "q1", "q1"), None);
}

#[test]
fn a_grammar_is_typed_and_one_that_is_not_regular_is_refused() {
    let mut window = Window::new();
    window.command("New from a regular grammar");
    window.write("S -> aSb");
    assert!(window.shows("“S -> aSb”"));
    window.key(Key::Backspace);
    window.write(" | b");
    window.keys(CTRL, Key::Enter);
    assert!(window.accepts("aab") && !window.accepts("aba"));
}

#[test]
fn an_exercise_is_checked_as_it_is_drawn_and_leads_to_the_next() {
    let mut window = Window::new();
    window.command("1. The words that end");
    assert!(window.shows("Draw a machine for the words that end in aa, over {a, b}.") && window.diagram().is_empty());
    window.add_states_in_a_row(&[200.0, 400.0, 600.0], 350.0);
    window.double_click(window.centre("q2"));
    window.connect("q0", "q1", "a");
    window.connect("q1", "q2", "a");
    assert!(window.shows("wrongly rejects") && window.shows("Run aaa"));
    window.connect("q0", "q0", "Σ");
    window.press("Next exercise");
    assert_eq!(window.app().tab().title, "Exercise 2");
}

#[test]
fn hints_name_the_keys_as_the_system_does() {
    use egui::os::OperatingSystem::{Mac, Windows};

    for (system, ctrl, alt) in [(Windows, "Ctrl", "Alt"), (Mac, "Cmd", "Option")] {
        let mut window = Window::with_example("no-11");
        window.harness.ctx.set_os(system);
        window.settle();
        assert!(window.shows(&format!("{ctrl}+wheel zooms")));
        window.click(window.centre("A"));
        window.point(window.centre("A") + egui::vec2(0.0, 150.0));
        window.settle();
        assert!(window.shows(&format!("{alt}+E draws an edge")));
        window.key(Key::F1);
        assert!(window.shows(&format!("Wheel; with {ctrl}")) && window.shows(&format!("({alt}: freely)")));
        assert!(window.shows(&format!("{ctrl}+S")));
    }
}

#[test]
fn a_tab_that_is_saved_while_quitting_comes_back() {
    let mut window = Window::with_two_states();
    window.keys(CTRL, Key::Q);
    window.press("Save");
    window.enter(&window.path("last.ron"));
    assert_eq!(window.crash().app().tab().title, "last");
}
