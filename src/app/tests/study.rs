use super::*;
use crate::figure::Glow;

#[test]
fn a_run_is_explained_and_stepped() {
    let mut window = Window::with_example("11-or-101");
    window.press("Word");
    window.write("1001");
    assert!(window.shows("q3 has no move on 0 at position 2"));
    ["First step", "Step forward"].into_iter().for_each(|button| window.press(button));
    assert_eq!(window.view().highlights()[&Item::Edge(window.key_of("q2", "q3"))], Glow::Dashed);
    window.click(window.centre("q3"));
    window.key(Key::Delete);
    assert!(window.shows("Read 1: move to {q1,q2}."));
    window.key(Key::F5);
    window.key(Key::ArrowRight);
    assert_eq!((window.app().presenting, window.view().runner.player.step), (true, 1));
    window.key(Key::Escape);
    assert!(!window.app().presenting);
}

#[test]
fn a_whole_machine_is_typed_into_the_table() {
    let mut window = Window::new();
    window.press("Add symbols");
    for cell in ["b, a", "p", "p", "p, q", "new"] {
        window.write(cell);
        window.key(Key::Tab);
    }
    window.key(Key::Escape);
    window.press("Accept mark of q");
    window.press("Accept mark of new");
    assert_eq!(["a", "ba", "ab", "b"].map(|word| window.accepts(word)), [true, true, true, false]);
    window.press("Column b");
    window.enter("c");
    window.press("Row new");
    window.key(Key::Backspace);
    window.key(Key::Enter);
    assert_eq!((window.accepts("ca"), window.diagram().states().len()), (true, 2));
}

#[test]
fn tab_may_end_the_removal_of_the_last_row() {
    let mut window = Window::with_two_states();
    window.press("Row q1");
    [Key::Backspace, Key::Tab].into_iter().for_each(|key| window.key(key));
    assert_eq!(window.diagram().states().len(), 1);
}

#[test]
fn a_reference_with_an_unreadable_label_gives_no_verdict() {
    let mut window = Window::with_two_states();
    window.command("no-11");
    window.command("Check against");
    window.press("With Untitled");
    window.press("Tab Untitled, unsaved");
    window.connect("q1", "q0", "\"a");
    window.press("Tab No two 1s in a row");
    assert!(window.shows("has a label that cannot be read") && !window.shows("Differs from"));
}

#[test]
fn the_badge_reads_a_drawing_as_marking_does() {
    let mut window = Window::new();
    window.double_click(pos2(300.0, 300.0));
    window.double_click(window.centre("q0"));
    window.connect("q0", "q0", "Σ");
    window.command("Check against");
    window.enter("(a|b)*");
    assert!(window.shows("Agrees with") && window.shows("read over the reference's alphabet"));
}

#[test]
fn the_inspector_writes_the_empty_word_as_the_machine_does() {
    let mut window = Window::with_two_states();
    window.connect("q1", "q0", "λ");
    window.double_click(window.centre("q0"));
    assert!(window.shows("λ-closures"));
    window.press("Language");
    assert!(window.shows("Run λ") && !window.shows("Run ε"));
}

#[test]
fn explore_centres_on_a_state_that_is_sought_by_name() {
    let mut window = nth_from_end(14);
    window.keys(CTRL_SHIFT, Key::D);
    window.command("Explore");
    window.press("State to centre on");
    window.enter("nobody");
    assert!(window.shows("No state has that name."));
    window.press("State to centre on");
    window.keys(CTRL, Key::A);
    window.enter("{0,7,9}");
    window.press("Keep this arrangement");
    assert_eq!(window.diagram().states().values().next().unwrap().name, "{0,7,9}");
}

#[test]
fn tests_are_added_in_bulk_and_rechecked() {
    let mut window = Window::with_two_states();
    window.press("Tests");
    window.press("Test words");
    window.write("a\naa\treject\nε reject");
    window.press("Should accept");
    assert!(window.shows("Tests ✗ 2/3") && window.shows("Test a fails"));
    window.double_click(window.centre("q1"));
    assert!(window.shows("Tests ✓ 3/3"));
}

#[test]
fn every_construction_opens_a_tab_and_leaves_its_source() {
    let mut window = Window::with_example("no-11");
    window.command("ends-in-aa");
    let source = window.diagram().clone();
    for (name, _) in crate::operation::CONSTRUCTIONS.iter().flat_map(|construction| construction.entries) {
        window.command(name);
        match &window.app().dialog {
            Some(_) if window.shows("With No two 1s in a row") => window.press("With No two 1s in a row"),
            Some(_) => window.key(Key::Enter),
            None => {}
        }
        assert!(window.app().tabs.iter().len() == 3 && window.app().tab().is_unsaved(), "{name}");
        window.keys(CTRL, Key::W);
        window.press("Don't save");
        assert_eq!(*window.diagram(), source);
    }
}

#[test]
fn a_no_brings_a_word_that_one_click_runs() {
    let mut window = Window::with_example("ends-in-aa");
    window.command("Equivalent to");
    window.enter("(a|b)*a");
    assert!(window.shows("Not equivalent: a is accepted by (a|b)*a"));
    window.press("Run it");
    assert_eq!(window.view().runner.word, "a");
    window.command("Regular expression");
    assert!(window.shows("(a|b)*aa") && window.shows("There are 64 words."));
}

#[test]
fn the_reference_badge_follows_the_drawing_and_outlives_its_tab() {
    let mut window = Window::with_example("no-11");
    window.command("no-11");
    window.command("Check against");
    window.press("With No two 1s in a row");
    assert!(window.shows("Agrees with"));
    let first = window.harness.get_all_by_label("Close No two 1s in a row").next().unwrap().rect().center();
    window.click(first);
    ["B", "C"].into_iter().for_each(|name| window.double_click(window.centre(name)));
    assert!(
        window.app().tabs.iter().len() == 1
            && window.shows("Differs from")
            && window.shows("Run 11")
            && window.shows("Run 1")
    );
}

fn nth_from_end(n: usize) -> Window {
    let mut window = Window::new();
    window.send([Event::Paste(format!(
        "0 0 a\n0 0 b\n0 1 a\n{}{n}\n",
        (1..n).map(|i| format!("{i} {0} a\n{i} {0} b\n", i + 1)).collect::<String>()
    ))]);
    window.settle();
    window
}

#[test]
fn a_result_too_large_to_draw_is_a_table_that_still_runs() {
    let mut window = nth_from_end(14);
    window.keys(CTRL_SHIFT, Key::D);
    assert!(window.shows("DFA with 16,384 states") && window.shows("δ({0}, a) = {0,1}"));
    window.key(Key::W);
    window.enter("abbbbbbbbbbbbb");
    assert!(window.shows("Accepted"));
    window.command("Explore");
    window.press("Keep this arrangement");
    assert_eq!(window.diagram().states().len(), 14);
}

#[test]
fn a_construction_can_be_cancelled_and_the_source_edited_meanwhile() {
    let mut window = nth_from_end(40);
    window.key_event(Key::D, true, CTRL_SHIFT);
    let budget = window.app().jobs.iter().next().unwrap().0.task.budget.clone();
    window.key_event(Key::Z, true, CTRL);
    window.harness.run_steps(16);
    window.harness.get_by_label("Cancel").click();
    window.harness.run_steps(3);
    window.settle();
    assert!(budget.proceed().is_err() && window.app().tabs.iter().len() == 1 && window.diagram().is_empty());
}

#[test]
fn an_exercise_is_still_checked_after_a_crash() {
    let mut window = Window::new();
    window.command("the words that end in aa");
    window.double_click(Pos2::new(300.0, 300.0));
    let mut window = window.crash();
    window.press("Restore");
    assert!(window.view().reference.is_some() && window.shows("Show a solution"));
}
