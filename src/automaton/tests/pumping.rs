//! Pumping, against the lemma's own statement.

use super::naive::{self, Set};
use crate::automaton::pumping::{Pumping, Split, pump};
use crate::automaton::{Budget, EPSILON, Nfa};

fn after(nfa: &Nfa, from: Set, word: &str) -> Set {
    word.chars().fold(naive::closure(nfa, from), |set, letter| naive::step(nfa, &set, &letter.to_string()))
}

/// Tries every state with every way to cut the word.
fn has_loop(nfa: &Nfa, word: &str) -> bool {
    let mut cuts = (0..word.len()).flat_map(|first| (first + 1..=word.len()).map(move |end| (first, end)));
    cuts.any(|(first, end)| {
        after(nfa, naive::start(nfa), &word[..first]).into_iter().any(|state| {
            after(nfa, Set::from([state]), &word[first..end]).contains(&state)
                && after(nfa, Set::from([state]), &word[end..]).into_iter().any(|last| nfa.is_accepting(last))
        })
    })
}

fn check_split(nfa: &Nfa, word: &str, split: &Split) {
    assert!(!split.y.span.is_empty() && split.y.span.end <= nfa.state_count());
    assert!(nfa.is_start(split.x.from) && split.y.from == split.z.from);
    let mut state = split.x.from;
    for stretch in [&split.x, &split.y, &split.z] {
        assert_eq!(stretch.from, state);
        let mut read = String::new();
        for transition in &stretch.transitions {
            assert!(transition.from == state && nfa.transitions().any(|own| own == *transition));
            if transition.symbol != EPSILON {
                read += nfa.alphabet.text(transition.symbol);
            }
            state = transition.to;
        }
        assert_eq!(read, word[stretch.span.clone()]);
    }
    assert!(nfa.is_accepting(state));
    assert_eq!(split.pumped(word.as_bytes(), 1), word.as_bytes());
    for turns in [0, 2, 3] {
        assert!(naive::accepts(nfa, std::str::from_utf8(&split.pumped(word.as_bytes(), turns)).unwrap()));
    }
}

#[test]
fn a_word_is_split_just_when_some_accepting_path_has_a_loop() {
    for seed in 0..300 {
        let nfa = naive::random(&mut fastrand::Rng::with_seed(seed), 7);
        for word in naive::words("ab", 4) {
            match pump(&nfa, nfa.alphabet.parse(&word), &Budget::default()).unwrap() {
                Pumping::Split(split) => check_split(&nfa, &word, &split),
                Pumping::Rejected => assert!(!naive::accepts(&nfa, &word), "seed {seed}: {word}"),
                Pumping::NoLoop => {
                    assert!(naive::accepts(&nfa, &word) && !has_loop(&nfa, &word), "seed {seed}: {word}");
                    assert!(word.len() < nfa.state_count());
                }
            }
        }
    }
}
