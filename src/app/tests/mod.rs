//! The window, driven through real pointer and key events.

mod exporting;
mod files;
mod gestures;
mod habits;
mod live;
mod marking;
mod monkey;
mod notation;
mod steps;
mod study;
mod work;

use std::time::Duration;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::command::table::ENTRIES;
use super::*;
use crate::diagram::{Diagram, EdgeKey, Item, StateId};
use crate::workspace::examples;

const CTRL: Modifiers = Modifiers::COMMAND.plus(Modifiers::CTRL);
const CTRL_SHIFT: Modifiers = CTRL.plus(Modifiers::SHIFT);

struct Window {
    harness: Harness<'static, Option<App>>,
    folder: std::sync::Arc<tempfile::TempDir>,
    modifiers: Modifiers,
}

impl Window {
    fn new() -> Self {
        Self::in_folder(tempfile::tempdir().unwrap().into())
    }

    fn in_folder(folder: std::sync::Arc<tempfile::TempDir>) -> Self {
        let folders = Folders::under(&folder.path().join("own"));
        // Fonts take effect a frame after they are set, so the first frame only makes the app.
        let show = move |ui: &mut Ui, app: &mut Option<App>| match app {
            Some(app) => egui::CentralPanel::no_frame().show(ui, |ui| app.show(ui)).inner,
            None => app.insert(App::new(ui.ctx(), folders.clone())).open_arguments(Vec::new()),
        };
        let mut window = Self {
            harness: Harness::builder().with_size([1280.0, 720.0]).with_step_dt(0.02).build_ui_state(show, None),
            folder,
            modifiers: Modifiers::NONE,
        };
        window.settle();
        window.app_mut().copy_image = |_, _| Ok(());
        window
    }

    fn with_example(name: &str) -> Self {
        let mut window = Self::new();
        window.command(name);
        window
    }

    fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    fn app_mut(&mut self) -> &mut App {
        self.harness.state_mut().as_mut().unwrap()
    }

    fn view(&self) -> &MachineView {
        self.app().tab().content.machine().unwrap()
    }

    fn document(&self) -> &Document {
        self.app().tab().document().unwrap()
    }

    fn diagram(&self) -> &Diagram {
        self.document().diagram()
    }

    fn accepts(&self, word: &str) -> bool {
        self.document().meaning().nfa.accepts(word)
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    /// Returns whether any were at work.
    fn wait_for_workers(&self) -> bool {
        let are_busy = || self.harness.state().as_ref().is_some_and(|app| !app.workers.is_idle());
        let were_busy = are_busy();
        while are_busy() {
            std::thread::sleep(Duration::from_millis(1));
        }
        were_busy
    }

    /// Runs until all background work is done and all that it changed is on the screen.
    fn settle(&mut self) {
        let mut quiet_frames = 0;
        while quiet_frames < 6 {
            quiet_frames = if self.wait_for_workers() { 1 } else { quiet_frames + 1 };
            self.harness.step();
        }
    }

    fn send(&mut self, events: impl IntoIterator<Item = Event>) {
        self.harness.input_mut().events.extend(events);
        self.harness.step();
    }

    fn hold(&mut self, modifiers: Modifiers) {
        self.modifiers = modifiers;
        self.send([Event::ModifiersChanged(modifiers)]);
    }

    fn point(&mut self, pos: Pos2) {
        self.send([Event::PointerMoved(pos)]);
    }

    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.send([Event::PointerButton { pos, button, pressed, modifiers: self.modifiers }]);
    }

    fn clicks(&mut self, pos: Pos2, button: PointerButton, count: usize) {
        self.harness.run_steps(25);
        self.point(pos);
        (0..2 * count).for_each(|step| self.button(pos, button, step % 2 == 0));
        self.settle();
    }

    fn click(&mut self, pos: Pos2) {
        self.clicks(pos, PointerButton::Primary, 1);
    }

    fn double_click(&mut self, pos: Pos2) {
        self.clicks(pos, PointerButton::Primary, 2);
    }

    fn add_states_in_a_row(&mut self, xs: &[f32], y: f32) {
        for &x in xs {
            self.double_click(pos2(x, y));
        }
    }

    fn press(&mut self, label: &str) {
        let centre = self.harness.get_all_by_label(label).next_back().unwrap().rect().center();
        self.click(centre);
    }

    fn begin_drag(&mut self, from: Pos2, to: Pos2) {
        self.point(from);
        self.button(from, PointerButton::Primary, true);
        [from.lerp(to, 0.5), to].into_iter().for_each(|pos| self.point(pos));
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.begin_drag(from, to);
        self.button(to, PointerButton::Primary, false);
        self.settle();
    }

    fn key_event(&mut self, key: Key, pressed: bool, modifiers: Modifiers) {
        self.send([Event::Key { key, physical_key: None, pressed, repeat: false, modifiers }]);
    }

    fn keys(&mut self, modifiers: Modifiers, key: Key) {
        self.hold(modifiers);
        [true, false].into_iter().for_each(|pressed| self.key_event(key, pressed, modifiers));
        self.hold(Modifiers::NONE);
        self.settle();
    }

    fn key(&mut self, key: Key) {
        self.keys(Modifiers::NONE, key);
    }

    /// As a keyboard does: each letter is a key and then a text.
    fn type_keys(&mut self, modifiers: Modifiers, text: &str) {
        self.hold(modifiers);
        for letter in text.chars().map(String::from) {
            let key = Key::from_name(&letter).unwrap();
            let press = Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers };
            self.send([press, Event::Text(letter)]);
            self.key_event(key, false, modifiers);
        }
        self.hold(Modifiers::NONE);
        self.settle();
    }

    fn write(&mut self, text: &str) {
        self.send([Event::Text(text.into())]);
        self.settle();
    }

    fn enter(&mut self, text: &str) {
        self.write(text);
        self.key(Key::Enter);
    }

    fn command(&mut self, name: &str) {
        self.keys(CTRL, Key::K);
        self.enter(name);
        self.harness.run_steps(20);
    }

    fn id(&self, name: &str) -> StateId {
        *self.diagram().states().iter().find(|(_, state)| state.name == name).unwrap().0
    }

    fn key_of(&self, from: &str, to: &str) -> EdgeKey {
        (self.id(from), self.id(to))
    }

    fn screen(&self, point: kurbo::Point) -> Pos2 {
        self.view().canvas.camera.screen(point)
    }

    fn centre(&self, name: &str) -> Pos2 {
        self.screen(self.diagram().states()[&self.id(name)].centre())
    }

    /// The bottom of the rim.
    fn rim(&self, name: &str) -> Pos2 {
        self.screen(self.diagram().states()[&self.id(name)].centre() + (0.0, 24.0))
    }

    fn connect(&mut self, from: &str, to: &str, label: &str) {
        self.drag(self.rim(from), self.centre(to));
        self.enter(label);
    }

    /// q0 -a-> q1, drawn by hand.
    fn with_two_states() -> Self {
        let mut window = Self::new();
        window.add_states_in_a_row(&[200.0, 500.0], 300.0);
        window.connect("q0", "q1", "a");
        window
    }
}

#[test]
fn the_main_job_from_an_empty_canvas_to_a_slide() {
    let mut window = Window::new();
    assert!(window.shows("Third from the end"));
    window.add_states_in_a_row(&[150.0, 330.0, 510.0, 690.0], 300.0);
    window.double_click(window.centre("q3"));
    [("q0", "q0", "a, b"), ("q0", "q1", "a"), ("q1", "q2", "a, b"), ("q2", "q3", "a, b")]
        .into_iter()
        .for_each(|(from, to, label)| window.connect(from, to, label));
    assert!(window.shows("δ(q0, a) = {q0,q1}") && window.shows("Nondeterministic at q0 on a"));
    window.press("Convert to DFA");
    assert_eq!(
        (window.app().tabs.iter().len(), window.diagram().states().len(), window.document().kind()),
        (2, 8, crate::automaton::Kind::Dfa)
    );

    let path = window.folder.path().join("slide.svg");
    window.keys(CTRL, Key::E);
    window.key(Key::Enter);
    window.enter(path.with_extension("").to_str().unwrap());
    assert_eq!(std::fs::read_to_string(&path).unwrap().matches("class=\"state\"").count(), 8);
    std::fs::remove_file(&path).unwrap();
    window.keys(CTRL_SHIFT, Key::E);
    assert!(path.exists());
}

#[test]
fn no_two_commands_share_a_name_or_a_key() {
    for (place, command) in ENTRIES.iter().enumerate() {
        assert!(
            ENTRIES[..place]
                .iter()
                .all(|other| other.name != command.name && !other.keys.iter().any(|keys| command.keys.contains(keys))),
            "{}",
            command.name
        );
    }
}

#[test]
fn every_example_is_in_the_menu() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/saves")).unwrap();
    assert_eq!(files.count(), examples::EXAMPLES.len());
}

#[test]
fn a_tab_that_has_left_the_strip_is_in_the_list() {
    let mut window = Window::with_example("11-or-101");
    let (first, title) = (window.app().tab().id, window.app().tab().title.clone());
    assert!(!window.shows("All tabs"));
    (0..16).for_each(|_| window.keys(CTRL, Key::N));
    window.press("All tabs");
    window.press(&format!("Go to {title}"));
    assert_eq!(window.app().tab().id, first);
}

#[test]
fn a_click_on_the_stub_of_a_tab_shows_it_and_does_not_close_it() {
    let mut window = Window::new();
    let rect = |window: &Window, name: String| window.harness.get_by_label(&name).rect();
    let stub = (0..40).find_map(|number| {
        let name = format!("{} {}.ron", "long".repeat(number % 4 + 1), number);
        window.open(&name, "(version: 2, states: [(name: \"p\")])");
        let is_stub = |title: &String| {
            rect(&window, format!("Tab {title}")).left() < 0.0 && rect(&window, format!("Close {title}")).left() > 20.0
        };
        window.app().tabs.iter().map(|tab| tab.title.clone()).find(is_stub)
    });
    let (title, count) = (stub.unwrap(), window.app().tabs.iter().len());
    window.click(rect(&window, format!("Close {title}")).center());
    assert_eq!((window.app().tabs.iter().len(), &window.app().tab().title), (count, &title));
}

#[test]
fn the_keyboard_never_rests_on_what_is_not_drawn() {
    let mut window = Window::new();
    let focus = |app: &mut App, ()| app.ctx.memory_mut(|memory| memory.request_focus(egui::Id::new("gone")));
    window.harness.state_mut().as_mut().unwrap().start_job("Focusing", |_| Ok(()), focus);
    window.settle();
    assert_eq!(window.app().ctx.memory(|memory| memory.focused()), None);
}

#[test]
fn an_idle_window_asks_for_no_frames() {
    let mut window = Window::with_example("11-or-101");
    window.keys(CTRL, Key::R);
    window.write("101");
    window.harness.run_steps(300);
    assert_eq!(window.harness.output().viewport_output[&egui::ViewportId::ROOT].repaint_delay, Duration::MAX);
}

#[test]
fn every_control_has_a_name() {
    use egui::accesskit::Action;
    use egui_kittest::kittest::NodeT;
    let mut window = Window::with_example("11-or-101");
    window.click(window.centre("q2"));
    for page in ["Tests ✓ 6/6", "Language", "Machine", "Export…"] {
        window.press(page);
        for node in window
            .harness
            .root()
            .children_recursive()
            .map(|node| node.accesskit_node())
            .filter(|node| node.data().supports_action(Action::Focus))
        {
            let is_frame = matches!(
                node.role(),
                egui::accesskit::Role::Unknown
                    | egui::accesskit::Role::GenericContainer
                    | egui::accesskit::Role::ScrollBar
            );
            assert!(
                is_frame || node.label().is_some_and(|label| label.chars().any(char::is_alphanumeric)),
                "{:?} {:?}",
                node.role(),
                node.bounding_box()
            );
        }
    }
    assert!(window.shows("State q1, start") && window.shows("Edge from q2 to q3 on 0, ε"));
}
