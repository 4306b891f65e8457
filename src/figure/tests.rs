use kurbo::Point;

use super::geometry::{Body, Route, bend_through};
use super::markup::Markup;
use super::*;
use crate::diagram::{Diagram, Edge, Editor, Item, StateId};

fn row(count: usize) -> Diagram {
    let mut diagram = Diagram::default();
    (0..count).for_each(|place| _ = diagram.new_state(Some(Point::new(120.0 * place as f64, 0.0))));
    diagram
}

#[test]
fn arrows_run_from_rim_to_rim() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let from = Body { centre: Point::ORIGIN, stretch: f64::from(rng.u8(..2)) * 40.0 };
        let to = Body {
            centre: Point::new(200.0 + 300.0 * rng.f64(), 600.0 * rng.f64() - 300.0),
            stretch: 50.0 * rng.f64(),
        };
        let bend = f64::from(rng.i8(-100..100));
        let (route, round) = (Route::between(from, to, bend), Route::looping(to, 360.0 * rng.f64()));
        assert!(from.distance(route.at(0.0)).abs() < 0.2 && to.distance(route.at(1.0)).abs() < 0.2);
        assert!((bend_through(from.centre, to.centre, route.at(0.4)) - bend).abs() < 0.01);
        assert!(to.distance(round.at(1.0)).abs() < 2.0 && to.distance(round.at(0.5)) > 15.0);
    }
}

#[test]
fn edges_look_right_with_no_help() {
    let mut diagram = row(3);
    let keys = [(0, 1), (1, 0), (0, 2), (1, 1), (1, 2)].map(|(from, to)| (StateId(from), StateId(to)));
    keys.iter().for_each(|&key| diagram.add_edge(key, Edge::labelled("a, b")));
    let scene = Scene::of(&diagram);
    let middle = |key| scene.route(key).unwrap().at(0.5).y;
    assert!(middle(keys[0]) * middle(keys[1]) < 0.0, "opposite edges bow apart");
    assert!(middle(keys[2]).abs() > 30.0, "an edge goes around a state");
    assert!(middle(keys[2]) * middle(keys[3]) < 0.0, "a loop takes the free side");
    let sketch = scene.sketch();
    assert!(sketch.wires.iter().enumerate().all(|(index, wire)| sketch.label_cost(index, wire) < sketch::CLASH / 4.0));
}

#[test]
fn a_large_scene_updates_to_what_a_rebuild_gives() {
    let (mut rng, mut editor) = (fastrand::Rng::with_seed(2), Editor::new(row(450)));
    let mut scene = Scene::of(editor.diagram());
    for _ in 0..300 {
        let (p, q) = (StateId(rng.u32(..20)), StateId(rng.u32(..20)));
        match rng.u8(..10) {
            0 => editor.step(|diagram| diagram.remove(&[Item::State(p)].into())),
            1 | 2 => editor.undo(),
            3 | 4 => {
                editor.step(|diagram| diagram.move_to(Item::State(p), Point::new(900.0 * rng.f64(), 900.0 * rng.f64())))
            }
            _ => editor.step(|diagram| diagram.add_edge((p, q), Edge::labelled("a"))),
        }
        let touched = editor.take_touched();
        scene.update(editor.diagram(), &touched);
    }
    assert_eq!(format!("{scene:?}"), format!("{:?}", Scene::of(editor.diagram())));
}

#[test]
fn a_long_name_makes_a_pill() {
    let pill = Body::around(Placed::new("{1,3,5,7,9}", Markup::Prose, NAME_SIZE).extent(), Point::ORIGIN).bounds();
    assert!(pill.width() > 2.0 * pill.height());
}

#[test]
fn a_long_tape_is_paged_within_the_same_bounds() {
    let word = vec!["a".to_owned(); 1000];
    let bounds = [0, 500, 1000].map(|read| slide::tape(&word, read, Markup::Prose).bounds);
    assert!(bounds.iter().all(|own| *own == bounds[0] && own.size().max_side() < 1500.0));
}

#[test]
fn a_start_text_stands_clear_before_its_arrow() {
    let mut diagram = row(2);
    diagram.change_settings(|settings| settings.start_text = "start".into());
    diagram.add_edge((StateId(0), StateId(1)), Edge::labelled("a"));
    // The second state has no room on its left.
    diagram.change_state(StateId(1), |state| state.start = true);
    let scene = Scene::of(&diagram);
    assert!(scene.sketch().is_clear());
    let picture = scene.picture(&diagram, &Highlights::new());
    let starts = picture.groups.iter().filter(|group| group.role == Role::Start);
    let words: Vec<_> = starts
        .filter_map(|group| match group.marks.last() {
            Some(Mark::Text { text, .. }) => Some(text.bounds()),
            _ => None,
        })
        .collect();
    assert!(words.len() == 2 && words[0].x1 < scene.states[&StateId(0)].start.unwrap().route.at(0.0).x);
    assert!(words.iter().all(|word| picture.bounds.contains_rect(*word)));
}
