//! The library, as a marking script uses it.

use std::fs;

use statecraft::automaton::{Budget, Builder, ExpressionError, Kind, Nfa, Plus, Refusal};

fn machine(expression: &str) -> Nfa {
    Nfa::from_regex(expression, Plus::Union, &["a", "b"], &Budget::default()).unwrap().0
}

#[test]
fn a_machine_can_be_rebuilt_from_its_lists() {
    let nfa = machine("(a + b)*ab").union(&machine("b*"), &Budget::default()).unwrap();
    let mut builder = Builder::new();
    for state in nfa.list_states() {
        if state.is_start {
            builder = builder.start(&state.number.to_string());
        }
        if state.is_accepting {
            builder = builder.accepting(&state.number.to_string());
        }
    }
    for transition in nfa.list_transitions() {
        let symbol = transition.symbol.unwrap_or_default();
        builder = builder.transition(&transition.from.to_string(), symbol, &transition.to.to_string());
    }
    let rebuilt = builder.build();
    assert_eq!((rebuilt.kind(), rebuilt.transition_count()), (Kind::EpsilonNfa, nfa.transition_count()));
    assert_eq!(rebuilt.distinguishing_word(&nfa, &Budget::default()), Ok(None));
}

#[test]
fn the_boolean_constructions_agree_with_running_each_word() -> Result<(), Refusal> {
    let budget = &Budget::default();
    let first = machine("Σ*aΣ");
    let second = machine("(ab)* + b*a");
    let union = first.union(&second, budget)?;
    let intersection = first.intersection(&second, budget)?;
    let difference = first.difference(&second, budget)?;
    let complement = first.complement(budget)?;
    let printed = machine(&difference.to_regex(Plus::Union, budget)?);
    for number in 1..128 {
        let word = format!("{number:b}")[1..].replace('0', "a").replace('1', "b");
        let (in_first, in_second) = (first.accepts(&word), second.accepts(&word));
        assert_eq!(union.accepts(&word), in_first || in_second);
        assert_eq!(intersection.accepts(&word), in_first && in_second);
        assert_eq!(difference.accepts(&word), in_first && !in_second);
        assert_eq!(printed.accepts(&word), in_first && !in_second);
        assert_eq!(complement.accepts(&word), !in_first);
    }
    assert_eq!(difference.shortest_word(), Some(vec!["a".into(), "a".into()]));
    assert_eq!(first.intersection(&complement, budget)?.shortest_word(), None);
    assert!(!complement.accepts("c") && first.with_symbols(&["c"]).complement(budget)?.accepts("c"));
    Ok(())
}

#[test]
fn an_expression_says_its_guesses_and_where_it_fails() {
    let read = |text, budget| Nfa::from_regex(text, Plus::Repetition, &[], &budget);
    assert!(read("a+b", Budget::default()).unwrap().1[0].contains("one or more"));
    assert!(matches!(read("ε(ab", Budget::default()), Err(ExpressionError::Syntax { column: 2, .. })));
    assert_eq!(read("abcd", Budget::with_max_states(2)).unwrap_err(), ExpressionError::Refused(Refusal::States(2)));
}

#[test]
fn a_bad_file_gives_its_place_and_a_bad_label_a_notice() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.ron");
    fs::write(&path, "(version: 2,\n states: [(name: 7)])").unwrap();
    let error = statecraft::open(&path).unwrap_err();
    assert_eq!((error.path(), error.line()), (&*path, Some(2)));
    let place = format!("line 2, column {}", error.column().unwrap());
    assert_eq!(error.to_string(), format!("{}: {place}: {}", path.display(), error.cause()));

    fs::write(&path, r#"(version: 2, states: [(name: "p")], edges: [(from: "p", to: "p", label: "\"a")])"#).unwrap();
    let (diagram, notices) = statecraft::open(&path).unwrap();
    assert!(notices[0].contains("on p → p cannot be read"), "{notices:?}");
    assert_eq!(diagram.unreadable_labels(), notices);
}
