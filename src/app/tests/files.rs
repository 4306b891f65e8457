use std::fs;

use super::*;

impl Window {
    pub(super) fn path(&self, name: &str) -> String {
        self.folder.path().join(name).to_str().unwrap().into()
    }

    pub(super) fn open(&mut self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
        self.keys(CTRL, Key::O);
        self.enter(&self.path(name));
    }

    /// Ends the app without its having been told to quit, and starts another.
    pub(super) fn crash(self) -> Self {
        let folder = self.folder.clone();
        drop(self);
        Self::in_folder(folder)
    }
}

#[test]
fn saving_asks_before_it_replaces_someone_elses_change() {
    let mut window = Window::with_two_states();
    window.keys(CTRL, Key::S);
    window.enter(&window.path("mine"));
    assert_eq!((&*window.app().tab().title, window.app().tab().is_unsaved()), ("mine", false));
    assert_eq!(crate::open(window.path("mine.ron")).unwrap().0, *window.diagram());

    fs::write(window.path("mine.ron"), "theirs").unwrap();
    window.double_click(window.centre("q1"));
    window.keys(CTRL, Key::S);
    window.key(Key::Escape);
    assert_eq!(
        (fs::read_to_string(window.path("mine.ron")).unwrap(), window.app().tab().is_unsaved()),
        ("theirs".into(), true)
    );
    window.keys(CTRL, Key::S);
    window.press("Overwrite");
    assert!(crate::open(window.path("mine.ron")).unwrap().0.automaton().accepts("a"));
}

#[test]
fn unsaved_work_is_not_closed_unless_it_is_saved_or_given_up() {
    let mut window = Window::with_two_states();
    for leave in [Key::W, Key::Q] {
        window.keys(CTRL, leave);
        window.press("Cancel");
        window.keys(CTRL, leave);
        window.press("Save");
        window.enter(&window.path("no such folder/a.ron"));
        assert!(window.shows("Not saved") && window.app().tab().is_unsaved() && !window.app().quitting);
    }
    window.keys(CTRL, Key::Q);
    window.press("Don't save");
    assert!(window.app().quitting);
    assert!(window.crash().app().dialog.is_none());
}

#[test]
fn an_import_is_read_both_ways_and_never_saved_over() {
    let text = "<structure><type>fa</type><state id='0'><initial/><final/></state><transition><from>0</from><to>0</to><read>a,b</read></transition></structure>";
    let mut window = Window::new();
    window.open("old.jff", text);
    assert!(window.shows("“a,b” on q0 → q0") && window.accepts("ba"));
    window.press("Read as JFLAP does");
    assert!(window.accepts("a,b") && !window.accepts("ba") && window.app().tabs.iter().len() == 1);
    window.keys(CTRL, Key::S);
    window.key(Key::Enter);
    assert!(fs::read_to_string(window.path("old.jff")).unwrap() == text && fs::exists(window.path("old.ron")).unwrap());
    window.open("broken.ron", "(version: 1,\nstates: [");
    assert!(window.shows("broken.ron: line 2") && window.accepts("a,b"));
}

#[test]
fn a_drawing_that_jflap_can_hold_counts_as_saved_there() {
    let mut window = Window::with_two_states();
    window.command("Save for JFLAP");
    window.enter(window.folder.path().join("homework").to_str().unwrap());
    assert!(fs::read_to_string(window.path("homework.jff")).unwrap().contains("<read>a</read>"));
    assert!(!window.app().tab().is_unsaved());
    window.command("Add a state");
    window.command("Red");
    window.command("Save for JFLAP");
    window.enter(window.folder.path().join("coloured").to_str().unwrap());
    assert!(window.shows("no place for colours") && window.app().tab().is_unsaved());
}

#[test]
fn a_dropped_file_opens_and_a_pasted_table_makes_a_machine() {
    #[derive(Debug)]
    struct Dropped(std::path::PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &std::path::Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let mut window = Window::new();
    window.send([Event::Paste("\ta\n->p\tq\n*q\t\n".into())]);
    window.settle();
    assert!(window.accepts("a"));
    let path = window.folder.path().join("dropped.gv");
    fs::write(&path, "digraph { start -> p; p -> p [label=b]; p [shape=doublecircle] }").unwrap();
    window.harness.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
    window.settle();
    assert!(window.accepts("bb") && window.app().tabs.iter().len() == 2);
}

#[test]
fn unsaved_tabs_come_back_and_a_living_window_keeps_its_own() {
    let mut window = Window::with_two_states();
    let drawn = window.diagram().clone();
    window.command("Dark");
    window.harness.run_steps(40);
    let root = window.folder.path().join("own/recovery");
    while root.read_dir().into_iter().flatten().count() < 2 {
        std::thread::yield_now();
    }
    assert!(Window::in_folder(window.folder.clone()).app().dialog.is_none());

    fs::create_dir(root.join("window-0")).unwrap();
    fs::write(root.join("window-0/tab-1.ron"), "(version: 1, sta").unwrap();
    let mut window = window.crash();
    assert!(window.shows("cannot be read") && root.join("unreadable/window-0-tab-1.ron").exists());
    window.key(Key::Escape);
    let mut window = window.crash();
    window.press("Restore");
    assert_eq!(
        (window.diagram(), window.app().tab().is_unsaved(), window.app().preferences.theme),
        (&drawn, true, ThemeChoice::Dark)
    );
    let mut window = window.crash();
    assert!(window.shows("1 unsaved tab"));
    window.press("Discard");
    assert!(window.crash().app().dialog.is_none());
}

#[test]
fn text_that_is_still_being_typed_is_saved_and_stays_in_its_tab() {
    let mut window = Window::new();
    window.open("mine.ron", "(version: 1, states: [(name: \"p\")])");
    let saved = |window: &Window| crate::open(window.path("mine.ron")).unwrap().0;
    window.press("Description");
    window.write("Nothing");
    for focused in [false, true] {
        window.harness.input_mut().focused = focused;
        window.send([Event::WindowFocused(focused)]);
    }
    window.keys(CTRL, Key::S);
    assert_eq!(saved(&window).settings().description, "Nothing");
    window.press("Row p");
    window.write("r");
    window.keys(CTRL, Key::S);
    assert_eq!(saved(&window).automaton().name(crate::automaton::State::FIRST), "r");
    window.press("Declared alphabet");
    window.write("x");
    window.keys(CTRL, Key::N);
    let alphabets = window.app().tabs.iter().map(|tab| &*tab.document().unwrap().diagram().settings().alphabet);
    assert_eq!(alphabets.collect::<Vec<_>>(), ["x", ""]);
}

#[test]
fn a_minimized_window_asks_before_it_closes() {
    let mut window = Window::with_two_states();
    let (ctx, mut input) = (window.app().ctx.clone(), egui::RawInput::default());
    input.viewports.entry(input.viewport_id).or_default().events.push(egui::ViewportEvent::Close);
    let output = ctx.run_logic(&input, |_| window.harness.state_mut().as_mut().unwrap().work_unseen());
    assert!(output.viewport_commands[&input.viewport_id].contains(&egui::ViewportCommand::CancelClose));
    window.settle();
    assert!(window.shows("Save “Untitled”?"));
}

#[test]
fn numbered_slides_are_not_replaced_unasked() {
    let mut window = Window::with_example("ends-in-aa");
    fs::write(window.path("talk-01.svg"), "old").unwrap();
    window.command("Subset construction, step");
    for (answer, kept) in [("Cancel", true), ("Replace", false)] {
        window.keys(CTRL, Key::E);
        window.press("Export…");
        window.enter(&window.path("talk.svg"));
        window.press(answer);
        assert_eq!(fs::read_to_string(window.path("talk-01.svg")).unwrap() == "old", kept);
    }
}

#[test]
fn a_restored_tab_of_test_words_alone_does_not_give_way() {
    let mut window = Window::new();
    window.press("Tests");
    window.press("Test words");
    window.write("ab");
    window.press("Should accept");
    let mut window = window.crash();
    window.press("Restore");
    window.command("no-11");
    assert_eq!(window.app().tabs.iter().len(), 2);
}

#[test]
fn a_note_that_is_being_typed_is_recovered() {
    let mut window = Window::with_example("no-11");
    window.key(Key::T);
    window.write("A long thought");
    let mut window = window.crash();
    window.press("Restore");
    assert!(window.shows("Note: A long thought"));
}

#[test]
fn a_restored_tab_is_saved_without_a_question() {
    let mut window = Window::new();
    window.open("mine.ron", "(version: 2, states: [(name: \"p\")])");
    window.key(Key::N);
    let mut window = window.crash();
    window.press("Restore");
    window.keys(CTRL, Key::S);
    assert!(window.app().dialog.is_none() && !window.app().tab().is_unsaved());
}

#[test]
fn saving_from_a_table_cell_leaves_the_tab_saved() {
    let mut window = Window::new();
    window.keys(CTRL, Key::S);
    window.enter(&window.path("typed"));
    window.press("Add symbols");
    for cell in ["a", "p, q, r"] {
        window.write(cell);
        window.key(Key::Tab);
    }
    window.write("s");
    window.keys(CTRL, Key::S);
    assert!(!window.app().tab().is_unsaved() && window.diagram().states().len() == 4);
    assert_eq!(crate::open(window.path("typed.ron")).unwrap().0, *window.diagram());
}

#[test]
fn saving_asks_before_it_drops_comments() {
    let text = "// Exercise 3\n(version: 2, states: [(name: \"p\")])";
    let mut window = Window::new();
    window.open("mine.ron", text);
    window.key(Key::N);
    for (answer, kept) in [("Cancel", true), ("Overwrite", false)] {
        window.keys(CTRL, Key::S);
        assert!(window.shows("The file has comments"));
        window.press(answer);
        assert_eq!(fs::read_to_string(window.path("mine.ron")).unwrap() == text, kept);
    }
}

#[test]
fn a_copied_link_opens_in_another_window_and_a_cut_one_is_refused() {
    let mut window = Window::with_example("11-or-101");
    window.command("Copy link");
    window.write("https://example.org/statecraft.html");
    window.key_event(Key::Enter, true, Modifiers::NONE);
    let link = window.harness.output().platform_output.commands.iter().find_map(|command| match command {
        egui::OutputCommand::CopyText(text) => Some(text.clone()),
        _ => None,
    });
    let link = link.unwrap();
    assert!(link.starts_with("https://example.org/statecraft.html#machine="));

    let mut other = Window::new();
    for text in [&link, &link, &link[..link.len() - 9]] {
        other.send([Event::Paste(text.into())]);
        other.settle();
    }
    assert!(other.app().tabs.iter().map(|tab| &tab.title).eq([&window.app().tab().title]));
    assert!(other.diagram().is_same_machine(window.diagram()) && other.shows("damaged or cut short"));
}
