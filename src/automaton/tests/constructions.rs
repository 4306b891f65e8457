use std::collections::BTreeSet;

use super::naive::{self, accepts, random, words};
use super::{machine, nth_from_end};
use crate::automaton::product::{Connective, product};
use crate::automaton::regex::{self, Plus, Written};
use crate::automaton::*;

fn for_random(rounds: u64, test: impl Fn(&Nfa, &Nfa, &Budget)) {
    for seed in 0..rounds {
        let mut rng = fastrand::Rng::with_seed(seed);
        test(&random(&mut rng, 5), &random(&mut rng, 4), &Budget::default());
    }
}

#[track_caller]
fn check(nfa: &Nfa, definition: impl Fn(&str) -> bool) {
    for word in words("abc", 4) {
        assert_eq!(nfa.accepts(&word), definition(&word), "on {word:?} in {nfa:?}");
    }
    assert_eq!(nfa.states().map(|s| nfa.name(s)).collect::<BTreeSet<_>>().len(), nfa.state_count(), "names repeat");
}

fn in_power(nfa: &Nfa, word: &str, exponent: usize) -> bool {
    match exponent {
        0 => word.is_empty(),
        _ => (0..=word.len()).any(|cut| accepts(nfa, &word[..cut]) && in_power(nfa, &word[cut..], exponent - 1)),
    }
}

fn in_star(nfa: &Nfa, word: &str) -> bool {
    word.is_empty() || (1..=word.len()).any(|cut| accepts(nfa, &word[..cut]) && in_star(nfa, &word[cut..]))
}

fn from_regex(text: &str, plus: Plus) -> Nfa {
    Written::read(text, plus, &Alphabet::default()).unwrap().to_nfa(&Budget::default()).unwrap()
}

#[test]
fn the_subset_construction_finds_the_naive_subsets_in_order() {
    for_random(300, |a, _, budget| {
        // Unreachable states between the machine's own take it through each way of storing subsets.
        for size in [0, 30, 70, 130, 250, 330, 510, 600] {
            let size = a.state_count().max(size);
            let spread = |state: State| State::new(state.index() * (size / a.state_count()));
            let mut accepting = vec![false; size];
            a.accepting_states().for_each(|state| accepting[spread(state)] = true);
            let starts = a.starts.iter().copied().map(spread).collect();
            let transitions: Vec<_> =
                a.transitions().map(|t| Transition { from: spread(t.from), to: spread(t.to), ..t }).collect();
            let a = Nfa::new(a.alphabet.clone(), Names::numbered(), starts, accepting, &transitions);
            let found = subset::determinize(&a, subset::Options::default(), budget).unwrap();
            let (subsets, dfa) = (found.subsets.clone(), found.into_nfa(&a));
            let subsets: Vec<naive::Set> = dfa.states().map(|s| subsets.members(s).into_iter().collect()).collect();
            assert_eq!(subsets, naive::subsets(&a));
            assert_eq!(dfa.kind(), Kind::Dfa);
            check(&dfa, |word| accepts(&a, word));
            let partial = subset::determinize(&a, subset::Options { partial: true, all_subsets: false }, budget)
                .unwrap()
                .into_nfa(&a);
            assert!(partial.states().skip(1).all(|s| partial.name(s) != "∅"));
            check(&partial, |word| accepts(&a, word));
        }
        let all =
            subset::determinize(a, subset::Options { partial: false, all_subsets: true }, budget).unwrap().into_nfa(a);
        assert_eq!(all.state_count(), 1 << a.state_count());
        check(&all, |word| accepts(a, word));
    });
}

#[test]
fn a_long_path_of_subsets_over_one_symbol_closes_or_ends_where_it_should() {
    for (cycles, partial) in [([7, 9], false), ([8, 1], true), ([13, 5], true), ([64, 1], false), ([11, 12], false)] {
        for is_closed in [true, false] {
            let mut builder = Builder::new();
            for (cycle, length) in cycles.into_iter().enumerate() {
                let name = |place: usize| format!("{cycle}.{}", if is_closed { place % length } else { place });
                builder = builder.start(&name(0)).accepting(&name(length - 1));
                builder =
                    (0..length).fold(builder, |builder, place| builder.transition(&name(place), "a", &name(place + 1)));
            }
            let nfa = builder.build();
            let found = subset::determinize(&nfa, subset::Options { partial, all_subsets: false }, &Budget::default());
            let dfa = found.unwrap().into_nfa(&nfa);
            let expected = naive::subsets(&nfa).iter().filter(|subset| !partial || !subset.is_empty()).count();
            assert_eq!(dfa.state_count(), expected);
            assert!((0..300).map(|length| "a".repeat(length)).all(|word| dfa.accepts(&word) == nfa.accepts(&word)));
        }
    }
}

#[test]
fn states_that_are_always_live_together_change_no_subset() {
    for seed in 0..20 {
        let (mut rng, mut builder) = (
            fastrand::Rng::with_seed(seed),
            Builder::new().start("0").transition("0", "a", "0").transition("0", "b", "0"),
        );
        for state in 1..75 {
            let from = if state % 4 == 1 { 0 } else { state - 1 };
            builder = builder.transition(
                &from.to_string(),
                rng.choice(["a", "b", "a", "b", ""]).unwrap(),
                &state.to_string(),
            );
        }
        let nfa = builder.transition(&rng.u8(1..75).to_string(), "a", &rng.u8(..75).to_string()).accepting("8").build();
        let found = subset::determinize(&nfa, subset::Options::default(), &Budget::default()).unwrap();
        let (subsets, dfa) = (found.subsets.clone(), found.into_nfa(&nfa));
        assert!(
            dfa.states()
                .map(|state| subsets.members(state).into_iter().collect::<naive::Set>())
                .eq(naive::subsets(&nfa))
        );
        check(&dfa, |word| nfa.accepts(word));
    }
}

#[test]
fn states_that_only_a_long_word_tells_apart_are_minimized_too() {
    for seed in 0..20 {
        let mut rng = fastrand::Rng::with_seed(seed);
        // Two copies of a long cycle with one accepting state, crossing over at random.
        let length = rng.u32(30..40);
        let mut step = |from: u32, symbol: u32| {
            Transition::numbered(from, symbol, (from + symbol) % length + length * rng.u32(..2))
        };
        let transitions: Vec<_> = (0..4 * length).map(|number| step(number / 2, number % 2)).collect();
        let accepting = (0..2 * length).map(|state| state % length == 0 || state == seed as u32 * 4).collect();
        let dfa = Nfa::new(nth_from_end(1).alphabet, Names::numbered(), vec![State::FIRST], accepting, &transitions);
        let (budget, minimal) = (&Budget::default(), dfa.to_minimal_dfa(&Budget::default()).unwrap());
        assert_eq!(
            minimal.state_count(),
            minimize::rounds::Rounds::of(&dfa.to_dfa(budget).unwrap()).blocks.last().unwrap().iter().max().unwrap() + 1
        );
        assert_eq!(minimal.distinguishing_word(&dfa, budget), Ok(None));
    }
}

#[test]
fn divisibility_by_m_times_two_to_the_k_needs_m_plus_k_states() {
    let (m, k) = (1001, 6);
    let size: u32 = m << k;
    let transitions: Vec<_> =
        (0..2 * size).map(|number| Transition::numbered(number / 2, number % 2, number % size)).collect();
    let accepting = (0..size).map(|state| state == 0).collect();
    let dfa = Nfa::new(nth_from_end(1).alphabet, Names::numbered(), vec![State::FIRST], accepting, &transitions);
    assert_eq!(dfa.to_minimal_dfa(&Budget::default()).unwrap().state_count(), (m + k) as usize);
}

#[test]
fn a_few_equivalent_states_among_many_different_ones_are_merged() {
    for seed in 0..3 {
        let mut rng = fastrand::Rng::with_seed(seed);
        // The last few states are copies of the first few.
        let (size, copies) = (6000, 2 * seed as u32);
        let jumps: Vec<u32> =
            (0..size).map(|state| if state < copies { size + state } else { rng.u32(..size) }).collect();
        let verdicts: Vec<bool> = (0..size).map(|_| rng.bool()).collect();
        let row = |from: u32| {
            [
                Transition::numbered(from, 0, (from + 1) % size),
                Transition::numbered(from, 1, jumps[(from % size) as usize]),
            ]
        };
        let transitions: Vec<_> = (0..size + copies).flat_map(row).collect();
        let accepting = (0..size + copies).map(|state| verdicts[(state % size) as usize]).collect();
        let dfa = Nfa::new(nth_from_end(1).alphabet, Names::numbered(), vec![State::FIRST], accepting, &transitions);
        let minimal = dfa.to_minimal_dfa(&Budget::default()).unwrap();
        assert_eq!(minimal.state_count(), size as usize);
        assert_eq!(minimal.distinguishing_word(&dfa, &Budget::default()), Ok(None));
    }
}

#[test]
fn minimization_agrees_with_table_filling() {
    for seed in 0..500 {
        let (a, budget) = (random(&mut fastrand::Rng::with_seed(seed), 9), Budget::default());
        let dfa = a.to_dfa(&budget).unwrap();
        let minimal = a.to_minimal_dfa(&budget).unwrap();
        assert_eq!((minimal.state_count(), minimal.kind()), (naive::classes(&dfa), Kind::Dfa));
        check(&minimal, |word| a.accepts(word));
        let partial = minimize::minimize(&a, true, &budget).unwrap().nfa;
        assert_eq!(partial.state_count(), transform::trim(&minimal).0.state_count().max(1));
        check(&partial, |word| a.accepts(word));
        let rounds = minimize::rounds::Rounds::of(&dfa);
        assert_eq!(rounds.members(rounds.last()).len(), minimal.state_count());
        for p in dfa.states().filter(|&p| rounds.parting_round(State::FIRST, p).is_some()) {
            let word = rounds.telling_word(State::FIRST, p);
            assert_ne!(LazyDfa::new(&dfa).accepts(&word), LazyDfa::new(&dfa.starting_at(vec![p])).accepts(&word));
        }
    }
}

#[test]
fn constructions_on_one_machine_meet_their_definitions() {
    for_random(150, |a, _, budget| {
        let over_alphabet = |word: &str| word.chars().all(|c| a.alphabet.find(&c.to_string()).is_some());
        check(&transform::reverse(a), |word| accepts(a, &word.chars().rev().collect::<String>()));
        check(&transform::star(a, budget).unwrap(), |word| in_star(a, word));
        check(
            &transform::plus(a, budget).unwrap(),
            |word| if word.is_empty() { accepts(a, word) } else { in_star(a, word) },
        );
        check(&transform::complement(a, budget).unwrap(), |word| over_alphabet(word) && !accepts(a, word));
        check(&transform::trim(a).0, |word| accepts(a, word));
        check(&transform::left_quotient(a, &a.alphabet.parse("ab")), |word| accepts(a, &format!("ab{word}")));
        check(&transform::right_quotient(a, &a.alphabet.parse("ab")), |word| accepts(a, &format!("{word}ab")));
        for exponent in 0..3 {
            check(&combine::power(a, exponent, budget).unwrap(), |word| in_power(a, word, exponent));
        }
        let complete = transform::complete(a, budget).unwrap();
        assert!(complete.states().all(|s| a.alphabet.all().all(|symbol| complete.targets(s, symbol).count() > 0)));
        check(&complete, |word| accepts(a, word));
    });
}

#[test]
fn epsilon_removal_closes_first_and_not_after() {
    for_random(300, |a, _, budget| {
        let plain = transform::remove_epsilon(a, budget).unwrap();
        assert!(!plain.has_empty_moves());
        for state in a.states() {
            let closure = naive::closure(a, [state].into());
            assert_eq!(plain.is_accepting(state), closure.iter().any(|&s| a.is_accepting(s)));
            for symbol in a.alphabet.all() {
                let expected: naive::Set = closure.iter().flat_map(|&s| a.targets(s, symbol)).collect();
                assert_eq!(plain.targets(state, symbol).collect::<naive::Set>(), expected);
            }
        }
    });
}

#[test]
fn constructions_on_two_machines_meet_their_definitions() {
    for_random(200, |a, b, budget| {
        check(&combine::union(a, b, budget).unwrap(), |word| accepts(a, word) || accepts(b, word));
        check(&combine::concatenate(a, b, budget).unwrap(), |word| {
            (0..=word.len()).any(|cut| accepts(a, &word[..cut]) && accepts(b, &word[cut..]))
        });
        for connective in
            [Connective::Union, Connective::Intersection, Connective::Difference, Connective::SymmetricDifference]
        {
            check(&product(a, b, connective, budget).unwrap(), |word| {
                connective.holds(accepts(a, word), accepts(b, word))
            });
        }
    });
}

#[test]
fn a_machine_keeps_its_language_through_an_expression() {
    for_random(600, |a, _, budget| {
        let regex = regex::from_nfa(a, budget).unwrap();
        for plus in [Plus::Repetition, Plus::Union] {
            let text = regex.print(&a.alphabet, plus);
            assert_eq!(from_regex(&text, plus).distinguishing_word(a, budget), Ok(None), "{text}");
        }
    });
}

#[test]
fn an_expression_means_what_its_parts_build() {
    fn grow(rng: &mut fastrand::Rng, depth: u32) -> (String, Nfa) {
        let budget = Budget::default();
        if depth == 0 {
            let (text, edge) = rng
                .choice([
                    ("a", "p a q"),
                    ("b", "p b q"),
                    ("a", "p a q"),
                    ("ε", "p _ q"),
                    ("∅", "p a p"),
                    ("[ab]", "p ab q"),
                ])
                .unwrap();
            return (text.into(), machine(edge, "q"));
        }
        let other_depth = rng.u32(..depth);
        let ((x, a), (y, b)) = (grow(rng, depth - 1), grow(rng, other_depth));
        match rng.u8(..7) {
            0 | 1 => (format!("({x}|{y})"), combine::union(&a, &b, &budget).unwrap()),
            2 | 3 => (format!("({x}{y})"), combine::concatenate(&a, &b, &budget).unwrap()),
            4 => (format!("{x}*"), transform::star(&a, &budget).unwrap()),
            5 => (format!("{x}+"), transform::plus(&a, &budget).unwrap()),
            _ => (format!("{x}?"), combine::union(&a, &machine("p _ q", "q"), &budget).unwrap()),
        }
    }
    for seed in 0..3000 {
        let (text, nfa) = grow(&mut fastrand::Rng::with_seed(seed), 5);
        assert_eq!(
            from_regex(&text, Plus::Repetition).distinguishing_word(&nfa, &Budget::default()),
            Ok(None),
            "{text}"
        );
    }
}

#[test]
fn expressions_are_compact_and_errors_have_a_place() {
    let nfa = from_regex("(a|b)*abb", Plus::Repetition);
    assert_eq!((nfa.state_count(), nfa.has_empty_moves()), (4, false));
    assert_eq!(regex::from_nfa(&nfa, &Budget::default()).unwrap().print(&nfa.alphabet, Plus::Repetition), "(a|b)*abb");
    assert!(from_regex("a+b", Plus::Repetition).accepts("aab") && from_regex("a+b", Plus::Union).accepts("b"));
    assert!(from_regex(r"\(\*\ε\ ", Plus::Repetition).accepts("(*ε "));
    assert!(from_regex(r#"("send" "ack")*"#, Plus::Repetition).accepts("send ack send ack"));
    let deep = "(".repeat(1_000_000);
    for (text, place) in [("ab)", 2), ("a(b", 1), ("*a", 0), ("a|", 2), ("a[b", 1), ("[z-a]", 0), ("", 0), (&deep, 200)]
    {
        assert_eq!(Written::read(text, Plus::Repetition, &Alphabet::default()).unwrap_err().place, place);
    }
}

#[test]
fn the_mistakes_of_other_tools_are_not_ours() {
    let budget = &Budget::default();
    assert_eq!(machine("p _ q; q b r", "r").to_dfa(budget).unwrap().name(State::FIRST), "{p,q}");
    check(&machine("p _ p; p _ q; q _ p; q a r", "r"), |word| word == "a");
    let branching = machine("p a q; p a r", "q").widened(&Alphabet::new(["b"], Symbols::Characters));
    check(&transform::complement(&branching, budget).unwrap(), |word| word != "a" && !word.contains('c'));
    assert_eq!(machine("p a q; q a r", "p q r").to_minimal_dfa(budget).unwrap().state_count(), 4);
    let star = transform::star(&machine("p a p; p b q", "q"), budget).unwrap();
    assert!(star.accepts("") && !star.accepts("a"));
    check(
        &product(&machine("p a p", "p"), &machine("p b p", "p"), Connective::Intersection, budget).unwrap(),
        str::is_empty,
    );
    let commas = machine("s a 1; s a 2; s b 1,2", "1,2");
    check(&commas.to_dfa(budget).unwrap(), |word| word == "b");
}

#[test]
fn the_algebra_of_the_course_holds() {
    let (budget, re) = (&Budget::default(), |text| from_regex(text, Plus::Repetition));
    let same = |a: Nfa, b: Nfa| assert_eq!(a.distinguishing_word(&b, budget), Ok(None));
    let concat = |a: &Nfa, b: &Nfa| combine::concatenate(a, b, budget).unwrap();
    same(concat(&re("a|ab"), &re("ε|b|bb")), re("a|ab|abb|abbb"));
    let swapped = concat(&re("ε|b|bb"), &re("a|ab"));
    assert_eq!(words("ab", 6).iter().filter(|word| swapped.accepts(word)).count(), 6);
    same(transform::star(&re("∅"), budget).unwrap(), re("ε"));
    same(concat(&re("(a|b)*"), &re("∅")), re("∅"));
    check(&combine::power(&re("a|b|c|ε"), 3, budget).unwrap(), |word| word.len() <= 3);
    let parity = |accepting| machine("e 0 e; e 1 o; o 0 o; o 1 e", accepting);
    same(concat(&parity("o"), &parity("e")), parity("o"));
    same(concat(&parity("o"), &parity("o")), product(&parity("e"), &re("0*"), Connective::Difference, budget).unwrap());
}

#[test]
fn work_past_a_limit_is_refused_by_name() {
    let refusal = nth_from_end(40).to_dfa(&Budget::with_max_states(1000)).unwrap_err();
    assert_eq!(refusal.to_string(), "the result would pass the limit of 1,000 states");
    assert_eq!(nth_from_end(3).to_dfa(&Budget::with_max_states(8)).unwrap().state_count(), 8);
    assert!(matches!(combine::power(&nth_from_end(3), usize::MAX, &Budget::default()), Err(Refusal::States(_))));
    let tangled = nth_from_end(9).to_dfa(&Budget::default()).unwrap();
    assert!(matches!(regex::from_nfa(&tangled, &Budget::default()), Err(Refusal::Size(_))));
    let cancelled = Budget::default();
    cancelled.cancel();
    assert_eq!(nth_from_end(40).to_dfa(&cancelled).unwrap_err(), Refusal::Cancelled);
}
