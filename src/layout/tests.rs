use std::collections::BTreeMap;

use kurbo::Affine;

use super::*;
use crate::automaton::tests::{machine, naive, nth_from_end};
use crate::automaton::{Nfa, State, Transition};
use crate::diagram::{Alignment, Axis, StateId};

fn laid_out(nfa: &Nfa) -> Diagram {
    drawn(Machine::Bare(nfa.clone()), &Budget::default()).unwrap()
}

fn assert_apart(diagram: &Diagram) {
    let bodies = Scene::of(diagram).sketch().bodies;
    for (index, body) in bodies.iter().enumerate() {
        assert!(bodies[..index].iter().all(|other| crate::figure::geometry::gap(other.spine(), body.spine()) > 48.0));
    }
}

#[test]
fn nothing_clashes_and_the_result_is_repeatable() {
    let random = (0..12).map(|seed| naive::random(&mut fastrand::Rng::with_seed(seed), 7));
    for nfa in random.chain([nth_from_end(3).to_dfa(&Budget::default()).unwrap()]) {
        let diagram = laid_out(&nfa);
        assert!(Scene::of(&diagram).sketch().is_clear());
        assert_eq!(diagram, laid_out(&nfa));
    }
}

/// The same diagram with its states listed in another order.
fn shuffled(diagram: &Diagram, rng: &mut fastrand::Rng) -> Diagram {
    let mut states: Vec<_> = diagram.states().iter().collect();
    rng.shuffle(&mut states);
    let mut other = Diagram::with_settings(diagram.settings().clone());
    let ids: BTreeMap<_, _> = states.into_iter().map(|(&id, state)| (id, other.add_state(state.clone()))).collect();
    other.add_edges(diagram.edges().iter().map(|((from, to), edge)| ((ids[from], ids[to]), edge.clone())));
    other
}

#[test]
fn the_order_of_a_file_decides_nothing() {
    let by_name = |mut diagram: Diagram| {
        arrange(&mut diagram, Method::Best, &Budget::default()).unwrap();
        let states = diagram.states().values().map(|state| (state.name.clone(), state.clone()));
        let edges = diagram.edges().iter().map(|(&key, edge)| (diagram.edge_name(key), edge.clone()));
        (BTreeMap::from_iter(states), BTreeMap::from_iter(edges))
    };
    for mut rng in (20..36).map(fastrand::Rng::with_seed) {
        let diagram = Diagram::from_automaton(&naive::random(&mut rng, 7));
        assert_eq!(by_name(shuffled(&diagram, &mut rng)), by_name(diagram));
    }
}

#[test]
fn several_rings_stand_in_a_row_when_a_stack_would_be_too_tall() {
    let ring = |size: usize| (0..size).map(move |step| format!("{size}r{step} a {size}r{}", (step + 1) % size));
    let rows = [4, 5, 6, 7].into_iter().flat_map(|size| [format!("s _ {size}r0")].into_iter().chain(ring(size)));
    let extent = laid_out(&machine(&Vec::from_iter(rows).join(";"), "s")).extent().unwrap();
    assert!(extent.width() > extent.height());
}

#[test]
fn only_a_machine_past_the_limit_has_a_notice() {
    let notice = |states: usize| unrouted_notice(&Diagram::from_automaton(&nth_from_end(states - 1)));
    assert!(notice(400).is_none() && notice(401).unwrap().contains("not routed"));
}

#[test]
fn no_adjustment_leaves_a_state_on_another() {
    let mut diagram = laid_out(&machine("s a long_name_1; s b long_name_2; s c long_name_3; long_name_1 a t", "t"));
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let selection: Selection = diagram.items().filter(|_| rng.u8(..4) > 0).collect();
        let axis = if rng.bool() { Axis::Horizontal } else { Axis::Vertical };
        let [same, even] = [Alignment::Same, Alignment::Even].map(|alignment| Adjustment::Align(axis, alignment));
        let adjustment = [same, even, Adjustment::Flip(axis), Adjustment::Rotate(1)][rng.usize(..4)];
        if selection.iter().filter_map(Item::state).count() > 1 {
            diagram = adjusted(&diagram, &selection, adjustment);
            assert_apart(&diagram);
        }
    }
}

#[test]
fn flips_and_rotations_carry_the_edges_along() {
    let diagram = laid_out(&machine("0 b 0; 0 a 1; 1 a 1; 1 b 2; 2 a 1; 2 b 3; 3 b 0", "3"));
    let middle = diagram.extent().unwrap().center().to_vec2();
    for (adjustment, map) in [
        (Adjustment::Flip(Axis::Horizontal), Affine::FLIP_X),
        (Adjustment::Flip(Axis::Vertical), Affine::FLIP_Y),
        (Adjustment::Rotate(1), Affine::rotate(90_f64.to_radians())),
        (Adjustment::Rotate(3), Affine::rotate(-90_f64.to_radians())),
    ] {
        let after = Scene::of(&adjusted(&diagram, &Selection::new(), adjustment)).sketch();
        for (old, new) in Scene::of(&diagram).sketch().wires.iter().zip(&after.wires) {
            let image = |point: Point| map * (point - middle) + middle;
            assert!(image(old.route.at(0.5)).distance(new.route.at(0.5)) < 0.1);
            assert!(old.label.zip(new.label).is_none_or(|(old, new)| image(old.center()).distance(new.center()) < 8.0));
        }
    }
}

#[test]
fn a_symmetric_machine_is_drawn_symmetric() {
    let diagram = laid_out(&nth_from_end(3).to_dfa(&Budget::default()).unwrap());
    let centres: Vec<Point> = diagram.states().values().map(|state| state.centre()).collect();
    let mirrored = |point: &Point| Point::new(point.x, 2.0 * centres[0].y - point.y);
    assert!(centres.iter().all(|point| centres.iter().any(|other| other.distance(mirrored(point)) < 2.0)));
}

#[test]
fn every_method_keeps_states_apart_at_every_size() {
    for size in [1, 2, 9, 500] {
        let transitions: Vec<_> = (0..size)
            .flat_map(|from| [0, 1].map(|symbol| Transition::numbered(from, symbol, (2 * from + symbol) % size)))
            .collect();
        let nfa = Nfa::new(
            nth_from_end(1).alphabet,
            crate::automaton::Names::numbered(),
            vec![State::FIRST],
            vec![false; size as usize],
            &transitions,
        );
        for method in [Method::Best, Method::LeftToRight, Method::Ring] {
            let mut diagram = Diagram::from_automaton(&nfa);
            arrange(&mut diagram, method, &Budget::default()).unwrap();
            assert_apart(&diagram);
        }
    }
}

#[test]
fn tidying_and_partial_layouts_leave_other_states_alone() {
    let (diagram, budget) = (laid_out(&nth_from_end(4)), Budget::default());
    let position = |diagram: &Diagram, id| diagram.states()[&StateId(id)].position;
    let tidied = rearrange(&diagram, &Selection::new(), Method::Tidy, &budget).unwrap();
    assert!((0..5).all(|id| position(&tidied, id) == position(&diagram, id)));
    let mut part =
        rearrange(&diagram, &(0..3).map(|id| Item::State(StateId(id))).collect(), Method::Ring, &budget).unwrap();
    (0..30).for_each(|_| _ = part.new_state(None));
    place_new(&mut part);
    assert!(position(&part, 4) == position(&diagram, 4) && position(&part, 1) != position(&diagram, 1));
    assert_apart(&part);
}
