use super::*;
use crate::automaton::tests::{machine, naive, nth_from_end};
use crate::automaton::{Nfa, Transition};
use crate::figure::sketch::CLASH;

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
        assert_apart(&diagram);
        let sketch = Scene::of(&diagram).sketch();
        assert!(
            sketch
                .wires
                .iter()
                .enumerate()
                .all(|(index, wire)| sketch.against_states(wire) + sketch.label_cost(index, wire) < CLASH)
        );
        assert_eq!(diagram, laid_out(&nfa));
    }
}

#[test]
fn a_chain_is_straight_and_a_cycle_is_a_ring() {
    let centres = |nfa| laid_out(&nfa).states().values().map(|state| state.centre()).collect::<Vec<_>>();
    assert!(centres(nth_from_end(4)).windows(2).all(|pair| pair[0].y == pair[1].y && pair[0].x < pair[1].x));
    let is_round = |ring: &[Point], tolerance: f64| {
        let middle = (ring.iter().map(|point| point.to_vec2()).sum::<Vec2>() / ring.len() as f64).to_point();
        ring.iter().all(|point| (point.distance(middle) / ring[0].distance(middle) - 1.0).abs() < tolerance)
    };
    let ring = centres(machine("0 a 1; 1 a 2; 2 a 3; 3 a 4; 4 a 5; 5 a 6; 6 a 0", "0"));
    assert!(is_round(&ring, 0.05) && ring.iter().all(|point| point.x >= ring[0].x));
    let two = "0 a 1; 1 a 2; 2 a 3; 3 a 4; 4 a 5; 5 a 1; 0 b 6; 6 a 7; 7 a 8; 8 a 9; 9 a 10; 10 a 11; 11 a 6";
    let rings = centres(machine(two, "0"));
    assert!(is_round(&rings[1..6], 0.08) && is_round(&rings[6..], 0.08));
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
            .flat_map(|from| [0, 1].map(|symbol| Transition { from, symbol, to: (2 * from + symbol) % size }))
            .collect();
        let nfa = Nfa::new(
            nth_from_end(1).alphabet,
            crate::automaton::Names::numbered(),
            vec![0],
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
