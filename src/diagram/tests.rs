use kurbo::{Point, Vec2};

use super::*;
use crate::automaton::tests::naive;
use crate::automaton::{Budget, EPSILON, Symbol, Symbols};
use crate::format;

fn one_edge(label: &str, symbols: Symbols, alphabet: &str) -> Diagram {
    let mut diagram = Diagram::with_settings(Settings { symbols, alphabet: alphabet.into(), ..Settings::default() });
    let key = (diagram.new_state(None), diagram.new_state(None));
    diagram.change_state(key.1, |state| state.accepting = true);
    diagram.add_edge(key, Edge::labelled(label));
    diagram
}

#[test]
fn labels_mean_what_the_manual_says() {
    let check = |label, alphabet, accepted: &[&str]| {
        let nfa = one_edge(label, Symbols::Characters, alphabet).automaton();
        let candidates = ["", "a", "b", "c", "ab", "5", ",", "-", "_", " ", "ε", "Q", "é", "α"];
        let mut found: Vec<_> = candidates.into_iter().filter(|word| nfa.accepts(word)).collect();
        found.retain(|&word| word != "ε" || nfa.alphabet.find("ε").is_some());
        assert_eq!(found, accepted, "{label}");
    };
    check("a, b", "", &["a", "b"]);
    for empty in ["", " ", "ε", "λ", "eps", "\\epsilon"] {
        check(empty, "", &[""]);
    }
    check("0-9", "", &["5"]);
    check("0..9, a", "", &["a", "5"]);
    check("[a-zA-Z_]", "", &["a", "b", "c", "_", "Q"]);
    check("Σ", "a, b", &["a", "b"]);
    check("\\Sigma", "{a, c}", &["a", "c"]);
    check("Σ-{a,b}, ε", "a-c", &["", "c"]);
    check("not a", "a-c", &["b", "c"]);
    check("\",\", \"ε\", \" \"", "", &[",", " ", "ε"]);
    check(",", "", &[","]);
    check("-", "", &["-"]);
    check("ab", "", &["ab"]);
    check("e\u{301}, \\alpha", "", &["é", "α"]);
    let named = one_edge("ab, send", Symbols::Named, "").automaton();
    assert_eq!(named.symbols().collect::<Vec<_>>(), ["ab", "send"]);
    for bad in ["a,", "a,,b", "z-a", "[ab", "\"ab", "Σ-{a", "not ab"] {
        assert_eq!(Meaning::of(&one_edge(bad, Symbols::Characters, "")).unreadable.len(), 1, "{bad}");
    }
}

#[test]
fn a_generated_diagram_means_its_automaton() {
    let awkward =
        [",", "-", "\"", " ", "ε", "Σ", "[", "]", "{", "}", "\\", "a", "b", "c", "d", "\n", "not", "eps", "a-c", "x y"];
    for seed in 0..300 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let usable = &awkward[..if seed % 2 == 0 { 16 } else { 20 }];
        let mut builder = crate::automaton::Builder::new().start("p").accepting("q");
        for _ in 0..rng.usize(..40) {
            builder = builder.transition("p", rng.choice(usable).unwrap(), if rng.u8(..8) == 0 { "p" } else { "q" });
        }
        for nfa in [builder.build(), naive::random(&mut rng, 5)] {
            let again = Diagram::from_automaton(&nfa).automaton();
            assert_eq!(
                (&again.alphabet, again.transitions().collect::<Vec<_>>()),
                (&nfa.alphabet, nfa.transitions().collect())
            );
        }
    }
    let dfa = one_edge("[0-9]", Symbols::Characters, "").automaton().to_dfa(&Budget::default()).unwrap();
    assert!(Diagram::from_automaton(&dfa).edges().values().all(|edge| edge.label == "0-9"));
}

#[test]
fn joining_labels_keeps_both_meanings() {
    let labels = ["", ",", "\"", "not a", "a", "Σ-{b}", "ab", "["];
    for (first, second) in labels.iter().flat_map(|a| labels.iter().map(move |b| (a, b))) {
        let read = |label: &str| one_edge(label, Symbols::Characters, "a-c, \",\", [, \"\\\"\"").automaton();
        let joined = read(&label::join(&[first, second], Symbols::Characters));
        for word in ["", "a", "b", "c", ",", "\"", "ab", "["] {
            assert_eq!(
                joined.accepts(word),
                read(first).accepts(word) || read(second).accepts(word),
                "{first} {second}"
            );
        }
    }
}

#[test]
fn an_escaped_hyphen_starts_no_range() {
    assert_eq!(crate::notation::Class::read("[a\\-z]").unwrap().0.members, ["a", "-", "z"]);
}

#[test]
fn a_pasted_label_keeps_its_meaning_or_is_refused() {
    let mut named = one_edge("send", Symbols::Named, "");
    let mut characters = one_edge("ab", Symbols::Characters, "");
    let before = characters.clone();
    assert!(characters.paste(&named, Vec2::ZERO).unwrap_err().to_string().contains("“send”") && characters == before);
    named.paste(&characters, Vec2::ZERO).unwrap();
    assert!(named.edges().values().map(|edge| &edge.label).eq(["send", "a b"]));
}

#[test]
fn an_empty_diagram_takes_a_whole_machine_with_its_tests() {
    let (whole, mut empty) = (crate::open("tests/fixtures/version-1.ron").unwrap().0, Diagram::default());
    empty.paste(&whole, Vec2::ZERO).unwrap();
    assert!(empty.settings() == whole.settings() && !empty.settings().tests.is_empty());
}

#[test]
fn an_excerpt_keeps_what_a_wildcard_covers() {
    let mut diagram = one_edge("not a", Symbols::Characters, "");
    let ends: Selection = diagram.states().keys().copied().map(Item::State).collect();
    let other = diagram.new_state(None);
    diagram.add_edge((other, other), Edge::labelled("b"));
    assert!(diagram.excerpt(&ends).automaton().accepts("b"));
}

fn random_edit(diagram: &mut Diagram, rng: &mut fastrand::Rng) {
    let point = Point::new(f64::from(rng.i16(..)) / 8.0, f64::from(rng.i16(..)));
    let ids: Vec<_> = diagram.states().keys().copied().collect();
    let (Some(&p), Some(&q)) = (rng.choice(&ids), rng.choice(&ids)) else {
        diagram.new_state(Some(point));
        return;
    };
    let text = rng.choice(["a", "b, c", "", "a,", "ab", "q0", "\"x\\", "Σ", "two\nlines"]).unwrap();
    let some: Selection = diagram.items().filter(|_| rng.u8(..4) == 0).collect();
    match rng.u8(..14) {
        0 | 1 => _ = diagram.new_state(Some(point)),
        2..=4 => diagram.add_edge((p, q), Edge::labelled(text)),
        5 => diagram.change_state(p, |s| (s.name, s.accepting, s.colour) = (text.into(), true, Some(Colour::Blue))),
        6 => diagram.change_edge((p, q), |e| {
            (e.bend, e.label_place) = (Some(12.5), Some(LabelPlace { along: 0.3, left: false }))
        }),
        7 => diagram.remove(&some),
        8 => drop(diagram.paste(&diagram.excerpt(&some), Vec2::new(8.0, 8.0))),
        9 => drop(diagram.add_note(Note { text: text.into(), position: point })),
        10 => diagram.align(&some, Axis::Vertical, Alignment::Even),
        11 => diagram.reconnect((p, q), (q, q)),
        12 => diagram.change_settings(|s| s.tests.push(Test { word: text.into(), accept: rng.bool() })),
        _ => drop(diagram.set_cell(p, EPSILON, "q1, new")),
    }
}

#[test]
fn random_edits_undo_to_the_start_and_survive_saving() {
    for seed in 0..60 {
        let (mut rng, mut editor) = (fastrand::Rng::with_seed(seed), Editor::default());
        let mut past = vec![(editor.version(), Diagram::default())];
        for _ in 0..40 {
            editor.step(|diagram| random_edit(diagram, &mut rng));
            if editor.version() != past.last().unwrap().0 {
                past.push((editor.version(), editor.diagram().clone()));
            }
            editor.edit(|diagram| random_edit(diagram, &mut rng));
            editor.roll_back();
            assert_eq!(editor.diagram(), &past.last().unwrap().1);
        }
        let text = format::native::write(editor.diagram());
        let opened = format::read(text.as_bytes(), format::Reading::default()).unwrap().machine.into_diagram();
        assert_eq!(format::native::write(&opened), text);
        assert!(opened.states().values().eq(editor.diagram().states().values()));
        assert!(opened.edges().values().eq(editor.diagram().edges().values()));
        assert_eq!(opened.settings(), editor.diagram().settings());
        for (version, diagram) in past.iter().rev() {
            assert_eq!((editor.version(), editor.diagram()), (*version, diagram));
            editor.undo();
        }
        past.iter().for_each(|_| editor.redo());
        assert_eq!(editor.diagram(), &past.last().unwrap().1);
    }
}

#[test]
fn editing_a_cell_changes_that_cell_alone() {
    for seed in 0..200 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let nfa = naive::random(&mut rng, 4);
        let Some(from) = rng.choice(nfa.states()) else { continue };
        let symbol = rng.choice(nfa.alphabet.all()).unwrap_or(EPSILON);
        let targets: Vec<_> = nfa.states().filter(|_| rng.bool()).collect();
        let mut diagram = Diagram::from_automaton(&nfa);
        diagram.set_cell(StateId::generated(from), symbol, &nfa.names.set(&targets)).unwrap();
        let edited = diagram.automaton();
        assert_eq!((&edited.alphabet, edited.targets(from, symbol).collect::<Vec<_>>()), (&nfa.alphabet, targets));
        let elsewhere = |t: &crate::automaton::Transition| (t.from, t.symbol) != (from, symbol);
        assert!(edited.transitions().filter(elsewhere).eq(nfa.transitions().filter(elsewhere)));
        assert_eq!(diagram.edges(), Diagram::from_automaton(&edited).edges());
    }
}

#[test]
fn columns_are_added_renamed_and_removed() {
    let mut diagram = one_edge("a-c, ab", Symbols::Characters, "");
    diagram.rename_symbol(Symbol::new(1), "x").unwrap();
    diagram.rename_symbol(Symbol::new(1), "").unwrap();
    diagram.add_symbols("go").unwrap();
    let nfa = diagram.automaton();
    assert_eq!(nfa.symbols().collect::<Vec<_>>(), ["a", "go", "x"]);
    assert_eq!(["a", "x", "a x", "c", "go"].map(|word| nfa.accepts(word)), [true, true, true, false, false]);
}

#[test]
fn the_tutor_points_at_each_kind_of_problem() {
    let mut diagram = one_edge("ab, a", Symbols::Characters, "a");
    let lost = diagram.add_state(State::named("q0"));
    diagram.add_edge((lost, lost), Edge::labelled("z-a"));
    let found = problems::find(&diagram, &Meaning::of(&diagram));
    for part in [
        "cannot be read",
        "declared alphabet: b",
        "Unreachable",
        "Dead",
        "2 states are named",
        "one after another",
        "Nondeterministic at q0 on a",
    ] {
        assert!(
            found.iter().any(|problem| problem.text.contains(part) && !problem.items.is_empty()),
            "{part}: {found:?}"
        );
    }
    found.iter().find_map(|problem| problem.fixes.first()).unwrap().1.apply(&mut diagram);
    assert!(diagram.automaton().accepts("b"));
}

#[test]
fn missing_transitions_are_a_remark_only_on_a_deterministic_machine() {
    for (label, is_listed) in [("a", true), ("ab, a", false)] {
        let diagram = one_edge(label, Symbols::Characters, "");
        let found = problems::find(&diagram, &Meaning::of(&diagram));
        assert_eq!(found.iter().any(|problem| problem.text.starts_with("Missing")), is_listed);
    }
}
