//! Each method against the definition of what it works out, on seeded random machines.

use super::*;
use crate::automaton::regex::{Plus, Written};
use crate::automaton::tests::{machine, naive};
use crate::automaton::{Alphabet, Nfa, State};
use crate::diagram::{Item, Machine};
use crate::figure::worked::{Drawing, Exhibit, Step};
use crate::figure::{Glow, Scene};
use crate::operation::Source;

fn input(nfa: &Nfa) -> Input {
    Input::of(Source::new("", Machine::Bare(nfa.clone())))
}

fn worked(title: &str, input: &Input) -> Walk {
    let method = WORKED_METHODS.iter().find(|method| method.title == title).unwrap();
    method.on(input.clone()).solve(&Budget::default()).unwrap()
}

fn concluded(walk: &Walk, plus: Plus) -> Nfa {
    match &walk.conclusion {
        Conclusion::Machine(diagram) => diagram.automaton(),
        Conclusion::Expression(text) => {
            Written::read(text, plus, &Alphabet::default()).unwrap().to_nfa(&Budget::default()).unwrap()
        }
    }
}

fn captions(walk: &Walk) -> Vec<String> {
    walk.slides.steps.iter().map(|step| step.caption.to_string()).collect()
}

fn drawing(step: &Step, pane: usize) -> &Drawing {
    let Exhibit::Drawing(drawing) = &step.panes[pane].exhibit else { panic!("pane {pane} holds a table") };
    drawing
}

fn shown_labels(drawing: &Drawing) -> Vec<&str> {
    let is_shown = |key| drawing.highlights.get(&Item::Edge(key)) != Some(&Glow::Hidden);
    drawing.diagram.edges().iter().filter(|(key, _)| is_shown(**key)).map(|(_, edge)| edge.label.as_str()).collect()
}

/// Hopcroft, Motwani and Ullman's example, in which nothing leads to D.
fn eight_states() -> Nfa {
    machine(
        "A 0 B; A 1 F; B 0 G; B 1 C; C 0 A; C 1 C; D 0 C; D 1 G; E 0 H; E 1 F; F 0 C; F 1 G; G 0 G; G 1 E; H 0 G; H 1 C",
        "C",
    )
}

#[test]
fn every_method_on_machines_concludes_the_right_language_and_can_be_drawn() {
    for seed in 0..5 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let [first, second] = [3, 2].map(|size| naive::random(&mut rng, size));
        let input = Input { second: Some(input(&second).first), letters: seed % 3 == 0, ..input(&first) };
        for method in WORKED_METHODS.iter().filter(|method| method.given != Given::Expression) {
            let walk = worked(method.title, &input);
            let result = concluded(&walk, input.plus);
            for word in naive::words("abc", 3) {
                let (left, right) = (naive::accepts(&first, &word), naive::accepts(&second, &word));
                let expected = match method.command {
                    "union" => left || right,
                    "intersect" => left && right,
                    "difference" => left && !right,
                    "xor" => left != right,
                    _ => left,
                };
                assert_eq!(result.accepts(&word), expected, "{} on {word:?}, seed {seed}", method.title);
            }
            assert_eq!(walk.table.is_some(), method.has_table);
            assert_eq!(
                walk.handout_with(&walk.solution).layout(1.0.into()).pages.len(),
                1,
                "{}, seed {seed}",
                method.title
            );
        }
    }
}

#[test]
fn an_edge_shows_only_the_symbols_that_are_done() {
    let walk = worked("Subset construction", &input(&machine("p ab p", "p")));
    let labels: Vec<_> = walk.slides.steps.iter().map(|step| shown_labels(drawing(step, 2)).concat()).collect();
    assert_eq!(labels, ["", "a", "a, b", "a, b"]);
}

#[test]
fn a_dfa_keeps_its_names_and_an_unreachable_state_is_dropped_aloud() {
    for title in ["Minimization by rounds", "Minimization by pairs"] {
        let walk = worked(title, &input(&eight_states()));
        let captions = captions(&walk);
        assert_eq!(captions[0], "No word leads to D, so it is dropped.");
        assert!(captions.last().unwrap().starts_with("Merge each of {A,E} and {B,H} into one state."));
        assert!(!captions.concat().contains("subset"));
    }
}

#[test]
fn a_block_that_never_splits_keeps_its_colour() {
    let walk = worked("Minimization by rounds", &input(&eight_states()));
    let colour_of_c = |step| {
        let drawing = drawing(step, 0);
        let (&id, _) = drawing.diagram.states().iter().find(|(_, state)| state.name == "C").unwrap();
        drawing.highlights[&Item::State(id)]
    };
    assert!(walk.slides.steps[1..].iter().all(|step| colour_of_c(step) == colour_of_c(&walk.slides.steps[1])));
}

#[test]
fn each_mark_of_the_triangle_rests_on_an_earlier_one() {
    let captions = captions(&worked("Minimization by pairs", &input(&eight_states())));
    let marks: Vec<(usize, &str)> = captions
        .iter()
        .enumerate()
        .filter_map(|(step, text)| Some((step, text.split_once("it moves to ")?.1)))
        .collect();
    assert_eq!(marks.len(), 13);
    for (step, reason) in marks {
        let pair = &reason[..5];
        let marked_it = |earlier: &String| {
            earlier.contains(&format!("mark {pair}")) || (earlier.starts_with("Round 0") && earlier.contains(pair))
        };
        assert!(captions[..step].iter().any(marked_it), "{}", captions[step]);
    }
}

#[test]
fn elimination_gives_the_language_in_any_order_and_either_notation() {
    for seed in 0..12 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let nfa = naive::random(&mut rng, 4);
        let mut order: Vec<State> = nfa.states().collect();
        rng.shuffle(&mut order);
        let plus = Plus::union_if(rng.bool());
        let walk = worked("State elimination", &Input { plus, order: order.clone(), ..input(&nfa) });
        assert_eq!(concluded(&walk, plus).distinguishing_word(&nfa, &Budget::default()), Ok(None), "seed {seed}");
        assert!(walk.order.unwrap().remaining(0).iter().map(|(state, _)| state).eq(&order));
    }
}

#[test]
fn a_chosen_state_goes_next_with_its_formula_filled_in() {
    let input = input(&machine("p a q; q b q; q c r; p d r", "r"));
    let order = worked("State elimination", &input).order.unwrap();
    let walk = worked("State elimination", &Input { order: order.choosing(0, State::new(1)), ..input });
    let step = order.next_turn(0);
    assert_eq!(captions(&walk)[step], "Eliminate q. For p → r, take old | (in)(loop)*(out): d | (a)(b)*(c) = d|ab*c");
}

fn random_expression(rng: &mut fastrand::Rng, depth: usize) -> String {
    if depth == 0 {
        return rng.choice(["a", "b", "a", "b", "ε", "∅", "[ab]"]).unwrap().into();
    }
    let [first, second, third] = [1, 2, 3].map(|_| {
        let depth = rng.usize(..depth);
        random_expression(rng, depth)
    });
    match rng.usize(..8) {
        0 => format!("({first}|{second})"),
        1 => format!("({first}|{second}|{third})"),
        2 | 3 => format!("({first}{second})"),
        4 => format!("({first})*"),
        5 => format!("({first})+"),
        6 => format!("({first})?"),
        _ => format!("({first}){{1,2}}"),
    }
}

#[test]
fn thompsons_machine_has_the_language_the_textbook_form_and_a_clear_drawing() {
    let budget = Budget::default();
    let mut unclear = Vec::new();
    for seed in 0..200 {
        let text = random_expression(&mut fastrand::Rng::with_seed(seed), 4);
        let input = Input::of_expression(&text, Plus::Repetition, &Alphabet::default(), &budget).unwrap();
        let nfa = input.first.nfa();
        let meant = Written::read(&text, Plus::Repetition, &Alphabet::default()).unwrap().to_nfa(&budget).unwrap();
        assert_eq!(nfa.distinguishing_word(&meant, &budget), Ok(None), "{text}");
        let end = State::new(nfa.state_count() - 1);
        assert!(nfa.starts == [State::FIRST] && nfa.accepting_states().eq([end]), "{text}");
        assert!(nfa.transitions().all(|transition| transition.to != State::FIRST && transition.from != end), "{text}");
        let sketch = Scene::of(input.first.diagram.as_ref().unwrap()).sketch();
        if !sketch.is_clear() || sketch.crossings() > 0 {
            unclear.push(text);
        }
    }
    assert!(unclear.is_empty(), "{unclear:#?}");
}

#[test]
fn thompsons_machine_grows_from_the_parts() {
    let input = Input::of_expression("(a|b)*c", Plus::Repetition, &Alphabet::default(), &Budget::default()).unwrap();
    let walk = worked("Thompson's construction", &input);
    let edges: Vec<usize> = walk.slides.steps.iter().map(|step| shown_labels(drawing(step, 0)).len()).collect();
    assert_eq!(edges, [1, 2, 6, 10, 11, 12, 12]);
}

#[test]
fn removing_empty_moves_spends_no_step_on_an_empty_cell() {
    let walk = worked("Removing ε-moves", &input(&machine("p _ q; q a r; r b r", "r")));
    let moves = captions(&walk).into_iter().filter(|caption| caption.starts_with("On "));
    assert_eq!(moves.count(), 3);
    let Exhibit::Table(before_the_last) = &walk.slides.steps.iter().nth_back(1).unwrap().panes[1].exhibit else {
        panic!("no table")
    };
    assert!((1..4).all(|row| (0..5).all(|column| before_the_last.shows((row, column)))));
}

#[test]
fn a_triangle_that_is_too_large_is_refused_by_its_states() {
    let edges: Vec<String> = (0..46).map(|state| format!("q{state} a q{}", (state + 1) % 46)).collect();
    let refusal = PAIRS.on(input(&machine(&edges.join("; "), "q0"))).solve(&Budget::default()).err().unwrap();
    assert!(refusal.to_string().ends_with("45 states"), "{refusal}");
}
