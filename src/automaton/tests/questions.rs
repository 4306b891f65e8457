use super::naive::{self, accepts, random, words};
use super::{machine, nth_from_end};
use crate::automaton::compare::{self, Side};
use crate::automaton::run::Run;
use crate::automaton::tree::{Fate, Tree};
use crate::automaton::*;

fn text(alphabet: &Alphabet, word: &[Symbol]) -> String {
    word.iter().map(|&symbol| alphabet.text(symbol)).collect()
}

/// `found` must be the first word with the property; beyond the words tried, it must at least have it.
#[track_caller]
fn check_first(alphabet: &Alphabet, found: Option<Word>, property: impl Fn(&str) -> bool) {
    let found = found.map(|word| text(alphabet, &word));
    match words(&alphabet.texts().collect::<String>(), 5).into_iter().find(|word| property(word)) {
        Some(first) => assert_eq!(found, Some(first)),
        None => assert!(found.is_none_or(|word| property(&word))),
    }
}

#[test]
fn every_no_brings_the_first_shortest_word() {
    for seed in 0..400 {
        let (mut rng, budget) = (fastrand::Rng::with_seed(seed), &Budget::default());
        let (a, b) = (&random(&mut rng, 5), &random(&mut rng, 5));
        let both = a.alphabet.union(&b.alphabet);
        for side in [Side::First, Side::Either] {
            let witness = compare::difference(a, b, side, budget).unwrap();
            assert!(witness.iter().all(|w| w.first_accepts == accepts(a, &text(&both, &w.word))));
            let word = witness.map(|witness| witness.word);
            assert_eq!(compare::by_antichains(a, b, side), word);
            check_first(&both, word, |word| {
                accepts(a, word) != accepts(b, word) && (side == Side::Either || accepts(a, word))
            });
        }
        check_first(&a.alphabet, language::shortest_accepted(a), |word| accepts(a, word));
        check_first(&a.alphabet, language::shortest_rejected(a, budget).unwrap(), |word| !accepts(a, word));
    }
}

#[test]
fn comparison_does_not_build_an_exploding_dfa() {
    let budget = &Budget::with_max_states(50_000);
    assert_eq!(nth_from_end(30).distinguishing_word(&nth_from_end(30), budget), Ok(None));
    assert_eq!(
        nth_from_end(30).distinguishing_word(&nth_from_end(31), budget).unwrap().unwrap().concat(),
        "a".repeat(30)
    );
}

#[test]
fn words_are_listed_counted_and_sampled_rightly() {
    for seed in 0..300 {
        let (a, budget) = (&random(&mut fastrand::Rng::with_seed(seed), 3), &Budget::default());
        let expected: Vec<_> =
            words(&a.symbols().collect::<String>(), 5).into_iter().filter(|word| accepts(a, word)).collect();
        let mut listed = Vec::new();
        let each = |word: &[Symbol]| {
            listed.extend((word.len() <= 5).then(|| text(&a.alphabet, word)));
            word.len() <= 5
        };
        language::enumerate(a, budget, each).unwrap();
        assert_eq!(listed, expected);
        // A machine of n states has an infinite language just if it accepts a word of length n to 2n - 1.
        assert_eq!(language::shortest_pumpable(a).is_some(), expected.iter().any(|word| word.len() >= 3));
        let counter = language::WordCounter::of(a, budget).unwrap();
        for (length, count) in counter.counts(0..=5, budget).unwrap().into_iter().enumerate() {
            assert_eq!(count, expected.iter().filter(|word| word.len() == length).count().into());
            let drawn = counter.sample(length, 3, seed, budget).unwrap();
            assert_eq!(drawn.is_empty(), count.bits() == 0);
            assert!(drawn.iter().all(|word| word.len() == length && accepts(a, &text(&a.alphabet, word))));
        }
    }
}

#[test]
fn runs_paths_and_trees_agree_with_the_naive_run() {
    for seed in 0..200 {
        let a = &random(&mut fastrand::Rng::with_seed(seed), 6);
        for word in words("ab", 4) {
            let run = Run::of(a, a.alphabet.parse(&word), &Budget::default()).unwrap();
            let tree = Tree::of(a, &run.word).unwrap();
            let mut live = naive::start(a);
            for read in 0..=word.len() {
                assert_eq!(*run.live[read], Vec::from_iter(live.clone()));
                assert_eq!(
                    tree.0.iter().filter(|node| node.level == read).map(|node| node.state).collect::<naive::Set>(),
                    live
                );
                live = naive::step(a, &live, word.get(read..=read).unwrap_or(""));
            }
            assert_eq!(tree.0.iter().any(|node| node.fate == Fate::Accepts), accepts(a, &word));
            assert_eq!(run.accepting_path(a).unwrap().is_some(), accepts(a, &word));
            if let Some((start, path)) = run.accepting_path(a).unwrap() {
                let end = path.iter().try_fold(start, |at, t| {
                    (t.from == at && a.targets(at, t.symbol).any(|to| to == t.to)).then_some(t.to)
                });
                assert!(a.is_start(start) && a.is_accepting(end.unwrap()));
                assert_eq!(path.iter().map(|t| t.symbol).filter(|&s| s != EPSILON).collect::<Word>(), run.word);
            }
        }
    }
}

#[test]
fn a_path_through_a_long_chain_of_empty_moves_for_each_symbol_is_refused() {
    let chain: String = (0..5000).map(|state| format!("{state} _ {}; ", state + 1)).collect();
    let nfa = super::machine(&format!("{chain}5000 a 0"), "5000");
    let path = |length| {
        let run = Run::of(&nfa, nfa.alphabet.parse(&"a".repeat(length)), &Budget::default()).unwrap();
        assert!(run.accepted);
        run.accepting_path(&nfa)
    };
    assert_eq!(path(3).unwrap().unwrap().1.len(), 4 * 5000 + 3);
    assert!(path(5000).unwrap_err().to_string().contains("10,000,000 transitions"));
}

#[test]
fn a_wide_tree_is_folded() {
    let doubling = machine("p a p; p a q; q a p; q a q; p _ q; q _ p", "q");
    assert!(Tree::of(&doubling, &[Symbol::new(0); 40]).unwrap().0.len() < 40 * 30);
}

#[test]
fn nothing_recurses_to_the_depth_of_a_machine() {
    const LENGTH: usize = 100_000;
    for symbol in [Symbol::new(0), EPSILON] {
        let transitions: Vec<_> =
            State::up_to(LENGTH).map(|from| Transition { from, symbol, to: from.shifted(1) }).collect();
        let accepting = (0..=LENGTH).map(|state| state == LENGTH).collect();
        let chain = Nfa::new(
            Alphabet::new(["a"], Symbols::Characters),
            Names::numbered(),
            vec![State::FIRST],
            accepting,
            &transitions,
        );
        let (budget, length) = (&Budget::default(), if symbol == EPSILON { 0 } else { LENGTH });
        assert_eq!(chain.to_minimal_dfa(budget).unwrap().state_count(), length + 2);
        assert_eq!(
            language::shortest_accepted(&transform::remove_epsilon(&chain, budget).unwrap()).unwrap().len(),
            length
        );
        assert_eq!(language::shortest_pumpable(&chain), None);
        assert_eq!(
            regex::from_nfa(&chain, budget).unwrap().print(&chain.alphabet, regex::Plus::Union).chars().count(),
            length.max(1)
        );
    }
}
