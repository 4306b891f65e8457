//! What `benches/frames.rs` measures. It lives here because it drives the window's private parts.

use std::path::Path;
use std::time::{Duration, Instant};

use egui::{Event, PointerButton, RawInput, Rect, vec2};

use super::App;
use super::command::Command;
use crate::automaton::{Alphabet, Budget, Names, Nfa, State, Symbols, Transition};
use crate::diagram::{Edge, Item, Machine, StateId};
use crate::platform::folders::Folders;

/// A 1280×720 window that is drawn nowhere.
struct Window {
    ctx: egui::Context,
    app: App,
}

impl Window {
    /// With the machine over `0` and `1` whose first state is the start and accepts.
    fn with_machine(states: u32, transitions: &[Transition], folder: &Path) -> Self {
        let alphabet = Alphabet::new(["0", "1"], Symbols::Characters);
        let accepting = (0..states).map(|state| state == 0).collect();
        let nfa = Nfa::new(alphabet, Names::numbered(), vec![State::FIRST], accepting, transitions);
        let diagram = crate::layout::drawn(Machine::Bare(nfa), &Budget::default()).expect("it is within the limit");
        let ctx = egui::Context::default();
        let mut window = Self { app: App::new(&ctx, Folders::under(folder)), ctx };
        window.app.add_drawing("bench".into(), diagram);
        window.settle();
        window
    }

    /// The time that the frame takes, tessellation included.
    fn frame(&mut self, events: Vec<Event>) -> Duration {
        let began = Instant::now();
        let screen = Rect::from_min_size(egui::Pos2::ZERO, vec2(1280.0, 720.0));
        let input = RawInput { screen_rect: Some(screen), events, ..RawInput::default() };
        let mut output = self.ctx.run_ui(input, |ui| self.app.show(ui));
        output.textures_delta.clear();
        std::hint::black_box(self.ctx.tessellate(output.shapes, output.pixels_per_point));
        began.elapsed()
    }

    fn settle(&mut self) {
        while !self.app.jobs.is_empty() {
            self.frame(Vec::new());
        }
        for _ in 0..5 {
            self.frame(Vec::new());
        }
    }
}

/// The DFA of the binary numbers that are divisible by `states`. Its edges are long.
fn divisibility(states: u32) -> Vec<Transition> {
    (0..2 * states).map(|number| Transition::numbered(number / 2, number % 2, number % states)).collect()
}

/// The time of each frame while a state of a laid-out DFA is dragged. Without a zoom all of it is in view.
pub fn drag_frames(states: u32, zoom: Option<f64>, folder: &Path) -> Vec<Duration> {
    let mut window = Window::with_machine(states, &divisibility(states), folder);
    let mut pos = egui::Pos2::ZERO;
    window.app.with_canvas(|canvas, document| {
        let grabbed = document.diagram().states()[&StateId(states / 2)].centre();
        if let Some(zoom) = zoom {
            canvas.camera.centre = grabbed;
            canvas.camera.zoom = zoom;
        }
        pos = canvas.camera.screen(grabbed);
    });
    let modifiers = egui::Modifiers::NONE;
    let press = Event::PointerButton { pos, button: PointerButton::Primary, pressed: true, modifiers };
    window.frame(vec![Event::PointerMoved(pos), press]);
    let circle = (0..200u8).map(|step| pos + egui::Vec2::angled(f32::from(step) / 8.0) * 90.0);
    let times = circle.map(|pos| window.frame(vec![Event::PointerMoved(pos)])).collect();
    assert!(window.app.tab().document().is_some_and(|it| it.is_mid_edit()), "the drag must move a state");
    times
}

/// For random edits of NFAs of up to `states` states: the size of the DFA beside it afterwards, and the time from the
/// edit to the end of the first frame that shows that DFA. Frames come sixty a second. Each edit adds or removes an edge.
pub fn follow_times(states: u32, seed: u64, folder: &Path) -> Vec<(usize, Duration)> {
    const EDITS: usize = 40;
    const FRAME: Duration = Duration::from_micros(16_667);
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut window = Window::with_machine(states, &divisibility(states), folder);
    let source = window.app.tab().id;
    window.app.execute(Command::convert_to_dfa().expect("it is in the table"));
    window.settle();
    let result = window.app.tab().id;
    window.app.show_tab(source);
    let dfa = |app: &App| {
        let document = app.tabs.get(result).and_then(|tab| tab.document()).expect("the DFA is open");
        (document.revision(), document.meaning().state_count())
    };
    let mut times = Vec::new();
    for edit in 0..EDITS {
        let before = dfa(&window.app).0;
        let began = Instant::now();
        window.app.with_document(|document| {
            let key = (StateId(rng.u32(..states)), StateId(rng.u32(..states)));
            match edit % 4 {
                0 | 1 if document.diagram().edges().contains_key(&key) => {
                    document.step(|diagram| diagram.remove(&[Item::Edge(key)].into()));
                }
                0 | 1 => document.step(|diagram| diagram.add_edge(key, Edge::labelled(["0", "1"][edit % 2]))),
                _ => document.undo(),
            }
        });
        let is_stale =
            |app: &App| app.tabs.get(result).and_then(|tab| tab.link.as_ref()).is_some_and(|it| it.is_stale());
        while dfa(&window.app).0 == before && !is_stale(&window.app) {
            let taken = window.frame(Vec::new());
            std::thread::sleep(FRAME.saturating_sub(taken));
        }
        window.frame(Vec::new());
        if !is_stale(&window.app) {
            times.push((dfa(&window.app).1, began.elapsed()));
        }
    }
    times
}
