//! Thousands of random events: no panic, a table that agrees with the drawing, and an undo that leads back.

use egui_kittest::kittest::NodeT;

use super::*;
use crate::app::command::Menu;
use crate::diagram::Meaning;

const KEYS: [Key; 20] = [
    Key::N,
    Key::N,
    Key::E,
    Key::L,
    Key::A,
    Key::S,
    Key::T,
    Key::F,
    Key::W,
    Key::Tab,
    Key::Enter,
    Key::Enter,
    Key::Escape,
    Key::Escape,
    Key::Delete,
    Key::F2,
    Key::ArrowLeft,
    Key::ArrowDown,
    Key::Space,
    Key::F5,
];

const TEXTS: [&str; 9] = ["a", "b", "a, b", "ab", "q1", "0-2", "Σ", ",", "\""];

/// Clicks a control and fills it in, which random points and keys would seldom do.
fn use_a_control(window: &mut Window, rng: &mut fastrand::Rng) {
    let controls: Vec<Pos2> = window
        .harness
        .root()
        .children_recursive()
        .filter(|node| node.accesskit_node().data().supports_action(egui::accesskit::Action::Focus))
        .filter(|node| node.accesskit_node().has_bounds())
        .map(|node| node.rect().center())
        .collect();
    let Some(pos) = rng.choice(controls) else { return };
    window.point(pos);
    [true, false].into_iter().for_each(|pressed| window.button(pos, PointerButton::Primary, pressed));
    window.harness.run_steps(2);
    if window.app().ctx.text_edit_focused() && window.app().dialog.is_none() {
        match rng.choice(TEXTS).filter(|_| rng.bool()) {
            Some(text) => window.write(text),
            None => window.key(Key::Backspace),
        }
        window.key(rng.choice([Key::Tab, Key::Enter]).unwrap());
    }
}

fn random_event(window: &mut Window, rng: &mut fastrand::Rng) {
    let states: Vec<Pos2> = window
        .app()
        .tab()
        .content
        .machine()
        .iter()
        .flat_map(|view| {
            view.document.scene().states.values().map(|shape| view.canvas.camera.screen(shape.body.centre))
        })
        .collect();
    let anywhere = pos2(1280.0 * rng.f32(), 720.0 * rng.f32());
    let pos = rng
        .choice(states)
        .filter(|_| rng.bool())
        .map_or(anywhere, |centre| centre + egui::vec2(rng.f32() - 0.5, rng.f32() - 0.5) * 70.0);
    let button = rng
        .choice(
            [PointerButton::Primary; 6]
                .into_iter()
                .chain([PointerButton::Secondary, PointerButton::Middle])
                .collect::<Vec<_>>(),
        )
        .unwrap();
    match rng.u8(..23) {
        20.. => use_a_control(window, rng),
        0 | 1 => window.point(pos),
        2..=4 => window.begin_drag(pos, anywhere),
        5..=7 => window.button(pos, button, false),
        8..=10 => {
            window.point(pos);
            (0..2 * rng.usize(1..3)).for_each(|step| window.button(pos, button, step % 2 == 0));
        }
        11..=13 => {
            let key = rng.choice(KEYS).unwrap();
            [true, false].into_iter().for_each(|pressed| window.key_event(key, pressed, window.modifiers));
        }
        14 => window.send([Event::Text(rng.choice(TEXTS).unwrap().into())]),
        15 => window.hold(
            rng.choice([Modifiers::NONE, Modifiers::NONE, Modifiers::NONE, Modifiers::SHIFT, Modifiers::ALT]).unwrap(),
        ),
        16 => window.send([rng
            .choice([
                Event::Cut,
                Event::Zoom(0.8),
                Event::Zoom(1.25),
                Event::PointerGone,
                Event::Paste(",a\n->p,p\n".into()),
            ])
            .unwrap()]),
        _ => {
            let command = rng.choice(&*ENTRIES).unwrap();
            let app = window.harness.state_mut().as_mut().unwrap();
            let small = app.tab().document().is_none_or(|document| document.meaning().nfa.state_count() < 9);
            if app.dialog.is_none()
                && (small || command.menu == Menu::Edit)
                && (command.menu != Menu::Examples || rng.u8(..4) == 0)
            {
                app.execute(command.command);
            }
            window.settle();
        }
    }
    // The test must not write wherever a dialog happens to point.
    window.harness.state_mut().as_mut().unwrap().dialog.take_if(|dialog| matches!(dialog, Dialog::Path(_)));
}

fn assert_in_step(window: &Window) {
    let Some(document) = window.app().tab().document().filter(|document| !document.is_large()) else { return };
    let (diagram, nfa) = (document.diagram(), Meaning::of(document.diagram()).nfa);
    assert!(
        document.meaning().nfa.transitions().eq(nfa.transitions())
            && document.scene().states.keys().eq(diagram.states().keys())
            && document.scene().edges.keys().eq(diagram.edges().keys())
    );
    let shown: Vec<String> = window
        .harness
        .root()
        .children_recursive()
        .filter_map(|node| node.accesskit_node().label())
        .filter(|label| label.starts_with("δ("))
        .collect();
    for (state, symbol) in nfa.states().flat_map(|state| nfa.alphabet.all().map(move |symbol| (state, symbol))) {
        let prefix = format!("δ({}, {}) = ", nfa.name(state), crate::format::table::heading(&nfa, symbol));
        if let Some(cell) = shown.iter().find_map(|label| label.strip_prefix(&prefix)) {
            let named = crate::diagram::cell::read(cell, |name| nfa.states().any(|state| nfa.name(state) == name));
            assert_eq!(named, nfa.names.sorted(nfa.targets(state, symbol)), "{prefix}{cell}");
        }
    }
}

#[test]
fn random_events_break_nothing() {
    let seeds = std::env::var("STATECRAFT_MONKEY_SEEDS").map_or(6, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let mut window = Window::with_example("11-or-101");
        let mut rng = fastrand::Rng::with_seed(seed);
        if seed % 2 == 1 {
            window.press("Convert to DFA");
        }
        let mut first = std::collections::BTreeMap::new();
        for round in 0..700 {
            for (tab, document) in window
                .app()
                .tabs
                .iter()
                .filter_map(|tab| Some((tab, tab.document()?)))
                .filter(|(_, document)| !document.can_undo())
            {
                // A result that follows its source begins its history anew.
                if tab.link.is_none() {
                    first.entry(tab.id).or_insert_with(|| document.diagram().clone());
                }
            }
            random_event(&mut window, &mut rng);
            // Otherwise the speed of the machine would decide when results arrive, and a seed would not repeat.
            window.wait_for_workers();
            if round % 10 == 0 {
                window.settle();
                assert_in_step(&window);
            }
        }
        for (&id, start) in &first {
            let Some(document) = window.app_mut().tabs.get_mut(id).and_then(Tab::document_mut) else { continue };
            document.commit_draft();
            while document.can_undo() {
                document.undo();
            }
            assert_eq!(document.diagram(), start, "seed {seed}");
        }
    }
}
