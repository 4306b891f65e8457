use std::fs;

use super::*;

impl Window {
    fn path(&self, name: &str) -> String {
        self.folder.path().join(name).to_str().unwrap().into()
    }

    fn open(&mut self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
        self.keys(CTRL, Key::O);
        self.enter(&self.path(name));
    }

    /// Ends the app without its having been told to quit, and starts another.
    fn crash(self) -> Self {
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
    assert!(window.accepts("a,b") && !window.accepts("ba") && window.app().tabs.len() == 1);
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
    assert!(window.accepts("bb") && window.app().tabs.len() == 2);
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
