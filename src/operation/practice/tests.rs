use super::*;
use crate::automaton::tests::{machine, naive};
use crate::automaton::{Nfa, State};
use crate::diagram::Machine;
use crate::figure::worked::Exhibit;

const SUBSETS: usize = 0;
const PAIRS: usize = 1;

fn practice(kind: usize, nfa: &Nfa) -> Practice {
    PRACTICES[kind].begin(&Source::new("", Machine::Bare(nfa.clone())), &Budget::default()).unwrap()
}

fn feedback(practice: &Practice) -> (String, Reply) {
    let (phrase, reply) = practice.progress.feedback.as_ref().unwrap();
    (phrase.to_string(), *reply)
}

/// Gives the answer with one option wrong, and then as it is.
fn slip_and_answer(practice: &mut Practice, answer: impl IntoIterator<Item = usize>, rng: &mut fastrand::Rng) {
    for option in answer {
        practice.toggle(option);
    }
    if let Some((slip, _)) = rng.choice(practice.options()) {
        practice.toggle(slip);
        practice.check();
        assert_eq!(feedback(practice).1, Reply::Wrong);
        practice.toggle(slip);
    }
    practice.check();
    assert_eq!(feedback(practice).1, Reply::Right);
}

#[test]
fn only_the_right_subset_moves_on() {
    for seed in 0..12 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let nfa = naive::random(&mut rng, 3);
        let subsets = naive::subsets(&nfa);
        let cells = subsets.iter().flat_map(|subset| nfa.symbols().map(|symbol| naive::step(&nfa, subset, symbol)));
        let mut practice = practice(SUBSETS, &nfa);
        for answer in std::iter::once(subsets[0].clone()).chain(cells) {
            slip_and_answer(&mut practice, answer.into_iter().map(State::index), &mut rng);
        }
        let accepts = |&row: &usize| subsets[row].iter().any(|&state| nfa.is_accepting(state));
        slip_and_answer(&mut practice, (0..subsets.len()).filter(accepts), &mut rng);
        assert!(practice.is_done());
    }
}

#[test]
fn round_k_marks_the_pairs_that_a_word_of_length_k_first_tells_apart() {
    for seed in 0..12 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let dfa = naive::random(&mut rng, 3).to_dfa(&Budget::default()).unwrap();
        let letters: String = dfa.symbols().collect();
        let pairs: Vec<_> =
            dfa.states().flat_map(|p| dfa.states().filter(move |&q| p < q).map(move |q| (p, q))).collect();
        let mut practice = practice(PAIRS, &dfa);
        let mut round = 0;
        while !practice.is_done() {
            let words = naive::words(&letters, round);
            let differs = |&option: &usize| {
                let [p, q] = [pairs[option].0, pairs[option].1].map(|state| dfa.starting_at(vec![state]));
                words.iter().any(|word| naive::accepts(&p, word) != naive::accepts(&q, word))
            };
            let answer: Vec<usize> = practice.options().into_iter().map(|(option, _)| option).filter(differs).collect();
            slip_and_answer(&mut practice, answer, &mut rng);
            round += 1;
        }
    }
}

#[test]
fn a_mistake_is_explained_without_the_rest() {
    let mut practice = practice(SUBSETS, &machine("q1 _ q2; q2 _ q3; q3 _ q4", "q4"));
    practice.toggle(0);
    practice.toggle(1);
    practice.check();
    assert_eq!(feedback(&practice).0, "q3 is missing: an ε-move leads there from q2.");
}

#[test]
fn no_label_gives_the_next_answer_away() {
    let mut practice = practice(SUBSETS, &machine("p ab q", "q"));
    for expected in [vec![], vec!["a"], vec!["a, b"]] {
        practice.do_step();
        let Exhibit::Drawing(result) = practice.step().panes.remove(2).exhibit else { panic!("no drawing") };
        let edges = result.diagram.edges().iter();
        let shown = edges.filter(|(key, _)| !result.highlights.contains_key(&crate::diagram::Item::Edge(**key)));
        assert_eq!(shown.map(|(_, edge)| edge.label.as_str()).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn finishing_can_be_undone_with_the_picks_as_they_were() {
    let mut practice = practice(SUBSETS, &machine("p a q", "q"));
    practice.do_step();
    practice.toggle(1);
    practice.finish();
    assert!(practice.is_done());
    practice.undo();
    practice.check();
    assert_eq!(feedback(&practice).1, Reply::Right);
}
