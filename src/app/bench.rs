//! What `benches/frames.rs` measures. It lives here because it drives the window's private parts.

use std::time::{Duration, Instant};

use egui::{Event, PointerButton, RawInput, Rect, vec2};

use super::App;
use super::machine::canvas::Gesture;
use crate::automaton::{Alphabet, Budget, Names, Nfa, State, Symbols, Transition};
use crate::diagram::Machine;
use crate::platform::folders::Folders;

/// The time of each frame, tessellation included, while a state of a laid-out DFA is dragged in a 1280×720 window.
/// The DFA is that of the binary numbers divisible by `states`, whose edges are long. Without a zoom all of it is in view.
pub fn drag_frames(states: u32, zoom: Option<f64>, folder: &std::path::Path) -> Vec<Duration> {
    let transitions: Vec<_> =
        (0..2 * states).map(|number| Transition::numbered(number / 2, number % 2, number % states)).collect();
    let nfa = Nfa::new(
        Alphabet::new(["0", "1"], Symbols::Characters),
        Names::numbered(),
        vec![State::FIRST],
        (0..states).map(|state| state == 0).collect(),
        &transitions,
    );
    let diagram = crate::layout::drawn(Machine::Bare(nfa), &Budget::default()).expect("it is within the limit");
    let grabbed = diagram.states().values().nth(states as usize / 2).expect("it has states").centre();
    let ctx = egui::Context::default();
    let mut app = App::new(&ctx, Folders::under(folder));
    app.add_drawing("bench".into(), diagram);
    let frame = |app: &mut App, events: Vec<Event>| {
        let began = Instant::now();
        let mut output = ctx.run_ui(
            RawInput {
                screen_rect: Some(Rect::from_min_size(egui::Pos2::ZERO, vec2(1280.0, 720.0))),
                events,
                ..RawInput::default()
            },
            |ui| app.show(ui),
        );
        output.textures_delta.clear();
        std::hint::black_box(ctx.tessellate(output.shapes, output.pixels_per_point));
        began.elapsed()
    };
    (0..5).for_each(|_| _ = frame(&mut app, Vec::new()));
    let mut pos = egui::Pos2::ZERO;
    app.with_machine(|view| {
        let camera = &mut view.canvas.camera;
        (camera.centre, camera.zoom) = zoom.map_or((camera.centre, camera.zoom), |zoom| (grabbed, zoom));
        pos = camera.screen(grabbed);
    });
    frame(
        &mut app,
        vec![
            Event::PointerMoved(pos),
            Event::PointerButton {
                pos,
                button: PointerButton::Primary,
                pressed: true,
                modifiers: egui::Modifiers::NONE,
            },
        ],
    );
    let times = (0..200u8)
        .map(|step| frame(&mut app, vec![Event::PointerMoved(pos + egui::Vec2::angled(f32::from(step) / 8.0) * 90.0)]))
        .collect();
    assert!(
        app.tab().content.machine().is_some_and(|view| matches!(view.canvas.gesture, Gesture::Moving { .. })),
        "the drag must move a state"
    );
    times
}
