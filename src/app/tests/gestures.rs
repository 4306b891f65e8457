use egui::vec2;

use super::*;

/// The gesture must change the diagram, and one undo must take all of it back.
#[track_caller]
pub(super) fn one_step(window: &mut Window, gesture: impl FnOnce(&mut Window)) {
    let before = window.diagram().clone();
    gesture(window);
    let after = window.diagram().clone();
    assert_ne!(after, before);
    window.keys(CTRL, Key::Z);
    assert_eq!(*window.diagram(), before);
    window.keys(CTRL_SHIFT, Key::Z);
    assert_eq!(*window.diagram(), after);
}

fn along(window: &Window, key: EdgeKey, t: f64) -> Pos2 {
    window.screen(window.document().scene().route(key).unwrap().at(t))
}

#[test]
fn states_come_from_a_double_click_or_the_toolbar() {
    let mut window = Window::new();
    one_step(&mut window, |window| window.double_click(pos2(300.0, 300.0)));
    one_step(&mut window, |window| {
        window.drag(window.harness.get_by_label("State").rect().center(), pos2(600.0, 304.0))
    });
    one_step(&mut window, |window| window.double_click(window.centre("q1")));
    assert_eq!(
        window.diagram().states().values().map(|state| (state.start, state.accepting)).collect::<Vec<_>>(),
        [(true, false), (false, true)]
    );
    assert_eq!(window.centre("q0").y, window.centre("q1").y);
}

#[test]
fn a_drag_moves_the_selection_and_snaps_unless_alt_is_held() {
    let mut window = Window::with_two_states();
    let start = window.centre("q1");
    one_step(&mut window, |window| window.drag(start, start + vec2(103.0, 6.0)));
    assert_eq!(window.centre("q1"), start + vec2(100.0, 0.0));
    window.hold(Modifiers::ALT);
    window.drag(window.centre("q1"), start + vec2(3.0, 6.0));
    assert_eq!(window.centre("q1"), start + vec2(3.0, 6.0));
    window.hold(Modifiers::NONE);
    window.drag(pos2(100.0, 200.0), pos2(700.0, 400.0));
    assert_eq!(window.document().selection().len(), 3);
    one_step(&mut window, |window| window.drag(window.centre("q0"), window.centre("q0") + vec2(0.0, 100.0)));
    assert_eq!(window.centre("q1"), start + vec2(3.0, 106.0));
    one_step(&mut window, |window| window.press("Align in a row"));
    assert_eq!(window.centre("q0").y, window.centre("q1").y);
}

#[test]
fn edges_come_from_the_rim_or_with_shift() {
    let mut window = Window::with_two_states();
    one_step(&mut window, |window| window.connect("q1", "q1", "b"));
    one_step(&mut window, |window| window.connect("q0", "q1", "c"));
    one_step(&mut window, |window| {
        window.hold(Modifiers::SHIFT);
        window.drag(window.centre("q1"), pos2(700.0, 450.0));
        window.hold(Modifiers::NONE);
        window.key(Key::Enter);
    });
    let labels = [("q0", "q1"), ("q1", "q1"), ("q1", "q2")]
        .map(|(from, to)| window.diagram().edges()[&window.key_of(from, to)].label.clone());
    assert_eq!(labels, ["a, c", "b", ""]);
}

#[test]
fn a_symbol_added_to_an_exclusion_is_not_excluded() {
    let mut window = Window::with_two_states();
    window.connect("q1", "q0", "not a");
    window.connect("q1", "q0", "b");
    window.double_click(window.centre("q0"));
    assert!(window.accepts("ab") && !window.accepts("aa"));
}

#[test]
fn edges_bend_slide_turn_and_reconnect() {
    let mut window = Window::with_two_states();
    let key = window.key_of("q0", "q1");
    one_step(&mut window, |window| window.drag(along(window, key, 0.3), pos2(350.0, 220.0)));
    let bend = window.diagram().edges()[&key].bend;
    assert!(bend.unwrap() > 30.0 && along(&window, key, 0.5).distance(pos2(350.0, 220.0)) < 8.0);
    window.drag(window.centre("q1"), pos2(600.0, 400.0));
    assert_eq!(window.diagram().edges()[&key].bend, bend);

    one_step(&mut window, |window| {
        window.drag(
            window.screen(window.document().scene().edges[&key].label.bounds().center()),
            along(window, key, 0.2) + vec2(0.0, 20.0),
        )
    });
    assert!(window.diagram().edges()[&key].label_place.is_some_and(|place| place.along < 0.35 && !place.left));
    one_step(&mut window, |window| {
        window.drag(window.centre("q0") - vec2(46.0, 0.0), window.centre("q0") + vec2(0.0, 80.0))
    });
    assert_eq!(window.diagram().states()[&key.0].start_angle, Some(270.0));

    window.connect("q1", "q1", "b");
    let round = (key.1, key.1);
    one_step(&mut window, |window| window.drag(along(window, round, 0.5), window.centre("q1") + vec2(0.0, 70.0)));
    assert_eq!(window.diagram().edges()[&round].bend, Some(270.0));
    window.double_click(pos2(800.0, 200.0));
    one_step(&mut window, |window| window.drag(along(window, key, 0.975), window.centre("q2")));
    assert_eq!(window.diagram().edges().keys().copied().collect::<Vec<_>>(), [window.key_of("q0", "q2"), round]);
}

#[test]
fn names_labels_and_notes_are_edited_in_place() {
    let mut window = Window::with_two_states();
    let key = window.key_of("q0", "q1");
    for (open, name) in [(Key::F2, "p"), (Key::Enter, "q_{10}")] {
        window.click(window.screen(window.diagram().states()[&key.0].centre()));
        window.key(open);
        one_step(&mut window, |window| window.enter(name));
        assert_eq!(window.diagram().name(key.0), name);
    }
    window.double_click(window.screen(window.document().scene().edges[&key].label.bounds().center()));
    window.enter("ab");
    window.press("Make it “a, b”");
    assert_eq!(window.diagram().edges()[&key].label, "a, b");
    one_step(&mut window, |window| {
        window.clicks(pos2(300.0, 450.0), PointerButton::Secondary, 1);
        window.press("Add a note");
        window.enter("hello");
    });
    assert!(
        window.shows("Note: hello")
            && window.screen(window.diagram().notes().values().next().unwrap().position).distance(pos2(300.0, 450.0))
                < 2.0
    );
}

#[test]
fn escape_abandons_any_gesture() {
    let mut window = Window::with_two_states();
    let before = window.diagram().clone();
    for from in [window.centre("q1"), window.rim("q1"), along(&window, window.key_of("q0", "q1"), 0.3)] {
        window.begin_drag(from, pos2(700.0, 450.0));
        window.key(Key::Escape);
        window.button(pos2(700.0, 450.0), PointerButton::Primary, false);
        assert_eq!(*window.diagram(), before);
    }
    window.drag(window.rim("q1"), pos2(700.0, 450.0));
    window.write("b");
    window.key(Key::Escape);
    assert_eq!(*window.diagram(), before);
}

#[test]
fn the_view_scrolls_zooms_pans_and_fits() {
    let mut window = Window::with_two_states();
    let (at, wheel) = (window.centre("q0"), |modifiers| Event::MouseWheel {
        unit: egui::MouseWheelUnit::Point,
        delta: vec2(0.0, 5.0),
        phase: egui::TouchPhase::Move,
        modifiers,
    });
    window.point(at);
    window.send([wheel(CTRL), Event::Zoom(1.5)]);
    assert!(window.view().canvas.camera.zoom > 1.5 && window.centre("q0").distance(at) < 0.1);
    window.send([wheel(Modifiers::NONE)]);
    window.settle();
    window.key_event(Key::Space, true, Modifiers::NONE);
    window.drag(at, at + vec2(50.0, 0.0));
    window.key_event(Key::Space, false, Modifiers::NONE);
    window.button(at + vec2(50.0, 0.0), PointerButton::Middle, true);
    window.point(at + vec2(50.0, 20.0));
    window.button(at + vec2(50.0, 20.0), PointerButton::Middle, false);
    assert!(window.centre("q0").distance(at + vec2(50.0, 25.0)) < 0.5 && window.diagram().edges().len() == 1);
    window.keys(CTRL, Key::Num1);
    assert!(window.view().canvas.camera.visible().contains_rect(window.document().scene().bounds().unwrap()));
}

#[test]
fn states_are_copied_between_tabs_duplicated_and_deleted() {
    let mut window = Window::with_two_states();
    window.click(window.centre("q0"));
    window.hold(Modifiers::SHIFT);
    window.click(window.centre("q1"));
    window.hold(Modifiers::NONE);
    window.send([Event::Cut]);
    let [egui::OutputCommand::CopyText(text)] = &window.harness.output().platform_output.commands.clone()[..] else {
        panic!("nothing was copied")
    };
    assert!(window.diagram().is_empty());
    window.keys(CTRL, Key::N);
    one_step(&mut window, |window| window.send([Event::Paste(text.clone())]));
    one_step(&mut window, |window| window.keys(CTRL, Key::D));
    assert_eq!(
        (window.diagram().states().len(), window.diagram().edges().len(), window.document().meaning().nfa.starts.len()),
        (4, 2, 1)
    );
    one_step(&mut window, |window| window.press("Blue"));
    one_step(&mut window, |window| window.key(Key::Backspace));
    window.keys(CTRL, Key::A);
    window.key(Key::Delete);
    assert!(window.diagram().is_empty());
}

#[test]
fn a_machine_is_built_and_run_by_keyboard_alone() {
    let mut window = Window::new();
    window.type_keys(Modifiers::ALT, "nnnal");
    window.enter("c");
    for (from, label, tabs) in [("q0", "a", 1), ("q1", "b", 3)] {
        // Tab goes round from the last edge to the first state.
        (0..tabs).for_each(|_| window.key(Key::Tab));
        assert_eq!(window.document().selected_states(), [window.id(from)]);
        window.type_keys(Modifiers::ALT, "e");
        [Key::ArrowRight, Key::ArrowLeft, Key::Enter].into_iter().for_each(|key| window.key(key));
        window.enter(label);
    }
    window.keys(CTRL, Key::R);
    window.enter("abcc");
    assert!(window.shows("Accepted, by the path q0 → q1 → q2 → q2 → q2."));
    window.key(Key::ArrowLeft);
    assert!(window.shows("Read c"));
}

#[test]
fn each_arrangement_is_one_step() {
    let mut window = Window::with_example("closures");
    for name in ["Ring", "Springs", "Left to right", "Best layout"] {
        one_step(&mut window, |window| window.command(name));
    }
    window.command("Explore");
    one_step(&mut window, |window| window.press("Keep this arrangement"));
}

#[test]
fn the_drawing_is_flipped_and_rotated_from_the_menu() {
    let mut window = Window::with_two_states();
    let mut step_after = |name: &str| {
        one_step(&mut window, |window| {
            window.press("Arrange");
            window.press(name);
        });
        let [from, to] = ["q0", "q1"].map(|name| window.diagram().states()[&window.id(name)].centre());
        (to - from).normalize()
    };
    assert_eq!(step_after("Flip left to right"), (-1.0, 0.0).into());
    assert_eq!(step_after("Rotate clockwise"), (0.0, -1.0).into());
    assert_eq!(step_after("Flip top to bottom"), (0.0, 1.0).into());
    assert_eq!(step_after("Rotate anticlockwise"), (1.0, 0.0).into());
}

#[test]
fn a_row_that_is_aligned_in_a_column_keeps_its_order() {
    let mut window = Window::with_two_states();
    window.keys(CTRL, Key::A);
    one_step(&mut window, |window| window.command("Align in a column"));
    let [first, second] = ["q0", "q1"].map(|name| window.diagram().states()[&window.id(name)].centre());
    assert!(first.x == second.x && second.y - first.y > 80.0);
}
