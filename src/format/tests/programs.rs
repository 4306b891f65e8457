//! What other programs write.

use super::habits::{AUTOMATARIUM, jflap};
use super::*;

const STATE_DIAGRAM: &str = include_str!("../../../fuzz/seeds/mermaid/states.mmd");
const FLOWCHART: &str = include_str!("../../../fuzz/seeds/mermaid/flowchart.mmd");
const DESIGNER: &str = include_str!("../../../fuzz/seeds/structured/designer.json");

#[test]
fn a_label_means_the_same_in_every_format() {
    let dot = |label: &str| format!("digraph {{ start -> p; q [shape=doublecircle]; p -> q [label=\"{label}\"] }}");
    let mermaid = |label: &str| format!("stateDiagram\n[*] --> p\np --> q : {label}\nq --> [*]");
    let tikz = |label: &str| {
        format!(
            "\\node[state,initial](p){{}}; \\node[state,accepting](q){{}}; \\path[->](p) edge node {{{}}} (q);",
            label.replace('{', "\\{").replace('}', "\\}")
        )
    };
    let edges = |label: &str| format!("from\tsymbol\tto\n->p\t{label}\t*q\n");
    for (label, meaning) in [
        ("a|b", "a|b"),
        ("a + b", "a|b"),
        ("{a,b}", "a|b"),
        ("a or b", "a|b"),
        ("a-c", "a|b|c"),
        ("0, ..., 2", "0|1|2"),
        ("𝜀", "()"),
        ("Λ, a", "a?"),
        ("epsilon", "()"),
        ("∅", "∅"),
        ("b, !b", "b"),
        ("Σ, a", "a"),
        ("|", "\\|"),
    ] {
        for text in [dot(label), jflap(label), mermaid(label), tikz(label), edges(label)] {
            check_language(&opened(&text), 2, meaning);
        }
    }
    for label in ["!=", "||", "!IsGrabbing", "[x>0]", "not ready", "coin in", "z-a"] {
        assert!(opened(&dot(label)).machine.meaning().nfa.symbols().eq([label]), "{label}");
        assert!(opened(&jflap(&label.replace('>', "&gt;"))).machine.meaning().nfa.accepts(label), "{label}");
    }
    for label in ["a|b", "Σ", "∅", "eps", "!a", "{a,b}"] {
        assert_eq!(opened(&jflap(label)).other, Some(OtherReading::Literal));
        let literal = read(jflap(label).as_bytes(), Reading { literal: true, ..Reading::default() }).unwrap();
        assert!(literal.machine.meaning().nfa.accepts(label) && !literal.machine.meaning().nfa.accepts("a"), "{label}");
    }
}

#[test]
fn dot_is_read_as_its_program_means_it() {
    let foma = |label: &str| {
        format!(
            "digraph A {{ node [shape=circle,style=filled] 0\nnode [shape=doublecircle,style=filled] 1\n0 -> 1 [label=\"{label}\"]; }}"
        )
    };
    let fst = |label: &str| {
        format!(
            "digraph FST {{ 0 [label=\"0/2\", shape=doublecircle, style=solid]\n1 [shape=circle, style=bold]\n1 -> 0 [label=\"{label}\"]; }}"
        )
    };
    let ragel = |label: &str| {
        format!(
            "digraph m {{ node [shape=point]; ENTRY; en_1; eof_2; node [shape=doublecircle]; 2; node [shape=circle];\n\
             1 -> 2 [label=\"{label}\"]; ENTRY -> 1 [label=\"IN\"]; en_1 -> 1 [label=\"main\"]; 2 -> eof_2 [label=\"EOF / A\"]; }}"
        )
    };
    let brics = |label: &str| {
        format!(
            "digraph Automaton {{ 0 [shape=circle,label=\"\"]; initial [shape=plaintext,label=\"\"]; initial -> 0\n0 -> 1 [label=\"{label}\"]\n1 [shape=doublecircle,label=\"\"]; }}"
        )
    };
    for (text, meaning) in [
        (foma(r#"a   , \"0\"\ncat 0 "#), r#"a|" "|","|0|"cat"|()"#),
        (fst("a:a/1.5"), "a"),
        (fst("<eps>:<eps>"), "()"),
        (fst(":"), ":"),
        (ragel(r"'\\n', SP, ''', ',', 'a'..'c' / act"), r#"\n|" "|'|","|a|b|c"#),
        (ragel("48..49, 97"), "0|1|a"),
        (brics("a-c"), "a|b|c"),
        (brics(r"\u0020-!"), r#"" "|"!""#),
        (brics(r"}-\uffff"), r#""}"|"~""#),
    ] {
        check_language(&opened(&text), 2, meaning);
    }
    assert!([foma("<a:b> "), fst("a:b")].iter().all(|text| refusal(text).contains("transducer")));
    assert_eq!(opened(&fst("0:0")).other, Some(OtherReading::ZeroIsEmpty));
}

#[test]
fn fstprint_is_read_with_its_weights_and_dead_ends() {
    check_language(&opened("0\t1\ta\t2\n0\t2\tb\n1\t3\n2\tInfinity\n"), 3, "a");
    check_language(&opened("0\t1\t1\t2\n1\t1\t2\n1\n"), 2, "12*");
    let numeric = "0\t1\t0\t0\n1\t2\t1\t1\n2\n";
    check_language(&opened(numeric), 3, "01");
    assert!(opened(numeric).notices[0].contains("OpenFst"));
    check_language(&read(numeric.as_bytes(), Reading { zero_is_empty: true, ..Reading::default() }).unwrap(), 3, "1");
}

#[test]
fn a_large_att_file_opens_as_its_bytes_do() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("large.att");
    let chain: String = (0..20_000).map(|state| format!("{state}\t{}\ta\n", state + 1)).collect();
    let outline = |opened: Opened| (Vec::from_iter(opened.machine.meaning().nfa.transitions()), opened.notices);
    for (end, is_plain) in
        [(&b"7\n"[..], true), (b"", true), (b"7 8 b 2\n", false), (b"7 8 \xe9\n", false), (b"7\t8", false)]
    {
        let bytes = [chain.as_bytes(), end].concat();
        std::fs::write(&path, &bytes).unwrap();
        assert_eq!(read::read_large(&path, Reading::default()).is_some(), is_plain);
        let from_file = open(&path, Reading::default()).map(outline).map_err(|error| error.fault);
        assert_eq!(from_file, read(&bytes, Reading::default()).map(outline));
    }
}

#[test]
fn att_is_written_for_foma_and_openfst() {
    let machine = Machine::Bare(
        Builder::new().start("0").transition("0", "0", "1").transition("1", " ", "1").accepting("1").build(),
    );
    let att = written(&machine, "att");
    assert_eq!(att.files[0], b"0\t1\t0\t0\n1\t1\t \t \n1\n");
    assert!(att.notices[0].contains("OpenFst") && att.notices[0].contains(".syms"));
    assert_eq!(written(&machine, "syms").files[0], b"@0@\t0\n \t1\n0\t2\n");
}

#[test]
fn jflap_expressions_are_read_as_meant_or_literally() {
    let eight = |symbols: &str, text: &str| {
        format!(
            "<structure type='regex'><structure type='input_alph'>{symbols}</structure><structure type='exp'><exp>{text}</exp></structure></structure>"
        )
    };
    check_language(&opened(&eight("<symbol>a</symbol>", "(a+!)b*")), 2, "a?b*");
    check_language(&opened(&eight("<symbol>go</symbol>", "go*")), 1, "\"go\"*");
    let bar = eight("<symbol>|</symbol>", "a|b");
    check_language(&opened(&bar), 2, "a|b");
    check_language(&read(bar.as_bytes(), Reading { literal: true, ..Reading::default() }).unwrap(), 4, r"a\|b");
}

#[test]
fn automatarium_has_its_own_ranges_and_negations() {
    let with = |first: &str, second: &str| opened(&AUTOMATARIUM.replace("a[x-z]", first).replace("!a", second));
    check_language(&with("[8-b] [z-A]", "[b-a]"), 2, "[89abzA]");
    check_language(&with("[a-c]", "!(a&b)"), 2, "[abc]c*");
    check_language(&with("[a-c]", "![b-c]"), 2, "[abc]a*");
}

#[test]
fn mermaid_is_read_in_both_kinds() {
    check_language(&opened(STATE_DIAGRAM), 2, "(a|b)*a");
    check_language(&opened(FLOWCHART), 3, "a(ba)*");
    check_language(
        &opened("stateDiagram\n[*] --> p\np --> q : a\nclassDef final stroke-width:4px\nclass q final"),
        2,
        "a",
    );
    assert!(refusal("stateDiagram\n[*] --> p\nstate p {\n}").contains("line 3"));
    assert!(refusal("```mermaid\nflowchart LR\np((p)) -->|a q\n```").contains("line 3"));
}

#[test]
fn the_designer_keeps_its_shapes() {
    check_language(&opened(DESIGNER), 2, "a?b*");
    let diagram = opened(DESIGNER).machine.into_diagram();
    assert_eq!(diagram.edges().values().map(|edge| edge.bend).collect::<Vec<_>>(), [Some(44.0), Some(270.0)]);
    assert!(
        diagram.states().values().map(|state| (&*state.name, state.start_angle)).eq([("q_0", Some(90.0)), ("α", None)])
    );
}

#[test]
fn what_we_cannot_read_is_refused_by_name() {
    for (text, name) in [
        ("<mxfile host='x'><diagram/></mxfile>", "draw.io"),
        ("{\"type\": \"excalidraw\", \"elements\": []}", "Excalidraw"),
        ("<?xml version='1.0'?><graphml/>", "GraphML"),
        ("<svg xmlns='x'/>", "SVG"),
        ("@startuml\n[*] --> p\n@enduml", "PlantUML"),
        ("%PDF-1.7", "PDF"),
        ("S -> aSb | b\nT -> b\n", "grammar"),
        ("(a|b)*abb\n", "regular expression"),
        ("state,0\n->p,p/1\n", "Mealy"),
        ("s = p\nδ(p, x) = p for all x\n", "no state's name"),
        ("s = p\nδ(p, a, Z) = (p, AZ)\n", "pushdown"),
        ("Dear all, here is my answer.\nIt took long, sorry.\n", "none of the formats"),
        ("name,mark\nAda,10\nBob,7\n", "none of the formats"),
        ("def step(state, symbol):\n    return table[state, symbol]\n", "none of the formats"),
    ] {
        assert!(refusal(text).contains(name), "{text}: {}", refusal(text));
    }
}

#[test]
fn a_person_is_not_taken_for_a_program() {
    check_language(
        &opened("digraph { initial [shape=point]; initial -> 0; 2 [shape=doublecircle]; 0 -> 1 [label=a]; 1 -> 2 }"),
        3,
        "a",
    );
    assert!(
        opened("digraph { 0 [style=bold]; 0 -> 1 [label=\"0,1\"] }").machine.meaning().nfa.symbols().eq(["0", "1"])
    );
    assert!(opened("digraph { 0 -> 1 [label=\"a\\negg\"] }").machine.meaning().nfa.symbols().eq(["a", "egg"]));
}
