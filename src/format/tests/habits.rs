//! Other programs' files, as their authors write them.

use super::*;

#[track_caller]
fn check(opened: &Opened, states: usize, accepted: &[&str], rejected: &[&str]) {
    let meaning = opened.machine.meaning();
    assert_eq!(meaning.state_count(), states);
    accepted.iter().for_each(|word| assert!(meaning.nfa.accepts(word), "{word:?} is rejected"));
    rejected.iter().for_each(|word| assert!(!meaning.nfa.accepts(word), "{word:?} is accepted"));
}

pub(super) fn jflap(read: &str) -> String {
    format!(
        r#"<?xml version="1.0"?><structure><type>fa</type><automaton>&#13;
        <state id="3"><x>0</x><y>0</y><initial/><label>begin</label></state><state id="7" name="end"><x>200</x><y>0</y><final/></state>
        <transition><from>3</from><to>7</to><controlx>100</controlx><controly>-80</controly><read>{read}</read></transition>
        <note><text>a note</text><x>5</x><y>90</y></note></automaton></structure>"#
    )
}

const JFLAP_8: &str = include_str!("../../../fuzz/seeds/structured/machine-8.jflap");

pub(super) const AUTOMATARIUM: &str = include_str!("../../../fuzz/seeds/structured/automatarium.json");

const DOT: &str = include_str!("../../../fuzz/seeds/dot/habits.dot");

#[test]
fn doubtful_jflap_labels_are_read_as_meant_and_said() {
    let cases: [(&str, &[&str], &[&str]); 7] = [
        ("a,b", &["a", "b"], &["a,b"]),
        ("0, 1", &["1"], &["0, 1"]),
        ("λ", &[""], &["λ"]),
        ("0..9", &["5"], &["0..9"]),
        ("[a-zA-Z]", &["Q", "q"], &["q"]),
        ("[+-]", &["-"], &["A"]),
        ("[digit]", &["[digit]"], &["e"]),
    ];
    for (label, meant, literal) in cases {
        let file = opened(&jflap(label));
        check(&file, 2, meant, &["zz"]);
        assert!(file.other.is_some() && file.notices[0].contains("q3 → end"), "{label}");
        check(
            &read(jflap(label).as_bytes(), Reading { literal: true, ..Reading::default() }).unwrap(),
            2,
            literal,
            &["zz"],
        );
    }
    for (label, word) in [("[0-9]", "7"), (",", ","), ("ab", "ab"), ("", "")] {
        check(&opened(&jflap(label)), 2, &[word], &["a"]);
        assert!(opened(&jflap(label)).notices.is_empty());
    }
    for label in [" ", "a "] {
        check(&opened(&jflap(label)), 2, &[label], &["a", "0", ""]);
        assert_eq!(opened(&jflap(label)).notices.len(), 1, "{label}");
    }
}

#[test]
fn parallel_transitions_become_one_sorted_label() {
    let diagram =
        opened("digraph { p -> q [label=\"c,ε\"]; p -> q [label=a]; p -> q [label=\"x,b\"] }").machine.into_diagram();
    assert_eq!(diagram.edges().values().map(|edge| &edge.label).collect::<Vec<_>>(), ["a, b, c, x, ε"]);
}

#[test]
fn a_guess_about_a_heading_is_said() {
    for (headings, said) in [("a,∈", "read as ε"), ("zero,one", "is one symbol"), ("0,0", "more than one column")] {
        assert!(opened(&format!("State,{headings}\n->p,q,φ\n*q,,p\n")).notices[0].contains(said), "{headings}");
    }
    assert!(opened("state,a,final\n->0,1,0\n1,1,1\n").notices[0].contains("read as yes and no"));
    let named = opened("state,\"\"\"lambda\"\"\"\n->p,q\n*q,\n").machine;
    check(&opened(&String::from_utf8_lossy(&written(&named, "md").files[0])), 2, &["lambda"], &[""]);
    check(&opened(",0\n->{p},\"{q,p}\"\n\"*{p,q}\",{p}\n"), 2, &["0"], &["00"]);
}

#[test]
fn jflap_keeps_curves_captions_and_notes_both_ways() {
    let first = opened(&jflap("a")).machine;
    for machine in [opened(&String::from_utf8_lossy(&written(&first, "jff").files[0])).machine, first] {
        let diagram = machine.into_diagram();
        assert_eq!(diagram.edges().values().map(|edge| edge.bend).collect::<Vec<_>>(), [Some(44.0)]);
        assert_eq!(
            (&*diagram.states().values().find(|state| state.start).unwrap().caption, diagram.notes().len()),
            ("begin", 1)
        );
    }
    check(&opened(JFLAP_8), 2, &["ab"], &["a"]);
    check(&opened("<structure><type>re</type><expression>(a+!)b</expression></structure>"), 3, &["ab", "b"], &["aab"]);
}

#[test]
fn in_automatarium_each_character_is_an_alternative() {
    check(&opened(AUTOMATARIUM), 2, &["a", "y", "azx"], &["", "aa"]);
}

#[test]
fn dot_is_read_by_its_habits() {
    check(&opened(DOT), 4, &["a", "b", "ab"], &[""]);
    for marker in [
        "m [style=invis]",
        "m [shape=point]",
        "m [shape=plaintext]",
        "m [color=white, label=\"\"]",
        "m [width=0, label=\"\"]",
    ] {
        check(
            &opened(&format!("digraph {{ {marker}; m -> p; p -> q [label=go]; q [peripheries=2] }}")),
            2,
            &["go"],
            &[""],
        );
    }
    check(&opened("digraph { __start0 -> p; p -> q [label=a]; out [shape=point]; q -> out }"), 2, &["a"], &[""]);
    check(
        &opened("digraph { i [shape=point]; i -> start; start -> q [label=a]; node [shape=doublecircle]; q; r }"),
        3,
        &[],
        &["a"],
    );
    for start in ["m -> p; m -> q [style=invis]", "p -> m [dir=back]"] {
        let text = format!("digraph {{ m [shape=point]; q [shape=doublecircle]; {start}; p -> q [label=a] }}");
        check(&opened(&text), 2, &["a"], &[""]);
    }
    assert!(opened("digraph { p -> q [label=a] }").notices[0].contains("no start"));
}

#[test]
fn att_takes_its_start_from_the_first_line() {
    check(&opened("5 9 a\n9\t7\t@0@\t<eps>\r\n7 0.5\n"), 3, &["a"], &[""]);
}

#[test]
fn tables_are_read_as_people_save_them() {
    let tables = [
        ",0,1\n->p,\"p,q\",-\n*q,,∅\n",
        "My machine;;\n;;\n\nstate;0;1\n→ p;{p, q};\nq*;∅;{}\n",
        "\t\t0\t1\n->\tp\tp,q\t\n*\tq\t\t\n",
        "Exercise 2, part b\nδ,0,1\n->p,{p,q},∅\n*q,∅,∅\n",
        "state,start,final,0,1\np,yes,no,p q,\nq,no,yes,,\n",
        "state,0,1,final\n->0,\"0,1\",,0\n1,,,1\n",
        "| | 0 | 1 |\n|-|-|-|\n| → *p* | {p,q} | |\n| * *q* | | |\n",
        "# Title\n\n| | `0` | 1 |\n|---|:-:|---|\n| &rarr; **p** | {p,q} | |\n| \\*q | - | - |\n\nMore | text\n",
    ];
    for table in tables {
        check(&opened(table), 2, &["0", "000"], &["", "1", "01"]);
    }
}

#[test]
fn a_sign_that_is_kept_as_a_symbol_is_said() {
    let automatarium = AUTOMATARIUM.replace("a[x-z]", "λ");
    for text in ["0 1 eps\n1\n", &automatarium] {
        assert!(
            opened(text).notices.iter().any(|notice| notice.contains(" symbol,") || notice.contains(" symbol;")),
            "{text}"
        );
    }
}

#[test]
fn named_symbols_come_back_where_they_could_be_taken_for_something_else() {
    let states = r#"[(name: "0", start: true), (name: "1", accepting: true)]"#;
    let edges = r#"[(from: "0", to: "1", label: "a b")]"#;
    let letters = opened(&format!("(version: 1, named_symbols: true, states: {states}, edges: {edges})")).machine;
    check(&opened(&String::from_utf8_lossy(&written(&letters, "jff").files[0])), 2, &["ab"], &["a b"]);
    let never_accepts = opened("0 1 final\n1 1 final\n").machine;
    let table = opened(&String::from_utf8_lossy(&written(&never_accepts, "csv").files[0]));
    assert!(table.machine.meaning().nfa.symbols().eq(["final"]));
}
