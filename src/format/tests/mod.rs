//! Reading and writing, on small files of our own.

mod grammars;
mod habits;
mod pictures;
mod programs;
mod tables;
mod versions;

use super::*;
use crate::automaton::Alphabet;
use crate::automaton::regex::{Plus, Written};
use crate::automaton::tests::naive;
use crate::automaton::{Budget, Builder, Names, Nfa};
use crate::diagram::{Diagram, Machine};

fn opened(text: &str) -> Opened {
    read(text.as_bytes(), Reading::default()).unwrap_or_else(|fault| panic!("{fault}\nin {text}"))
}

#[track_caller]
fn refusal(text: &str) -> String {
    read(text.as_bytes(), Reading::default())
        .map(|file| panic!("opens with {:?}: {text}", file.notices))
        .unwrap_or_else(|fault| fault.to_string())
}

/// The machine has this many states, and the language of the expression.
#[track_caller]
fn check_language(file: &Opened, states: usize, expression: &str) {
    let (meaning, budget) = (file.machine.meaning(), &Budget::default());
    let meant = Written::read(expression, Plus::Repetition, &Alphabet::default()).unwrap().to_nfa(budget).unwrap();
    let table = || String::from_utf8(written(&file.machine, "md").files.remove(0)).unwrap();
    assert_eq!(
        (meaning.state_count(), meaning.nfa.distinguishing_word(&meant, budget)),
        (states, Ok(None)),
        "{:?}\n{}",
        file.notices,
        table()
    );
}

fn written(machine: &Machine, extension: &str) -> export::Written {
    write(machine.clone().into(), Format::named(extension).unwrap(), &Look::default(), &Budget::default()).unwrap()
}

const BOTH_WAYS: [&str; 9] = ["ron", "jff", "dot", "att", "csv", "tsv", "md", "mmd", "tikz"];
const AWKWARD: [&str; 34] = [
    "a<b&c",
    "50%_#$",
    "}{",
    "\"",
    "\\",
    "σ₁",
    "Жук",
    "1,2",
    "∅",
    "*",
    "->",
    "-",
    "=1+1",
    "'=x",
    "{p,q}",
    "a|b",
    "a;b",
    "start",
    "__start0",
    "&amp;",
    "x y",
    "`c`",
    "**",
    "\\N",
    "x1",
    "a_1",
    "q (final)",
    "F = p",
    "notes",
    "x=0",
    "from",
    "none",
    "?",
    "+",
];

/// A random machine whose states have awkward names. So have its symbols, for two seeds in three.
fn awkward_machine(rng: &mut fastrand::Rng, seed: u64) -> Nfa {
    let mut nfa = naive::random(rng, 4);
    if !seed.is_multiple_of(3) {
        let symbols: &[&str] = if seed % 3 == 1 {
            &[",", "ε", "λ", " ", "\"", "[", "-", "*", "=", "|", "Σ", "\\", "{", "}", "&", ";", "(", "'", "→"]
        } else {
            &AWKWARD
        };
        let mut builder = Builder::new().start("0").accepting("1");
        for _ in 0..8 {
            builder =
                builder.transition(&rng.u8(..3).to_string(), rng.choice(symbols).unwrap(), &rng.u8(..3).to_string());
        }
        nfa = builder.build();
    }
    nfa.names = Names::listed(nfa.states().map(|_| rng.choice(AWKWARD).unwrap().to_owned()).collect());
    nfa
}

#[test]
fn what_we_write_comes_back_with_the_same_language() {
    for seed in 0..120 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let nfa = awkward_machine(&mut rng, seed);
        let mut diagram = Diagram::from_automaton(&nfa);
        for (place, item) in diagram.items().enumerate().collect::<Vec<_>>() {
            diagram.move_to(item, kurbo::Point::new(200.0 * place as f64, 0.0));
        }
        for extension in BOTH_WAYS {
            let bytes = written(&Machine::Drawn(diagram.clone()), extension).files.remove(0);
            let (text, again) =
                (String::from_utf8_lossy(&bytes), opened(&String::from_utf8_lossy(&bytes)).machine.meaning().nfa);
            assert_eq!(again.distinguishing_word(&nfa, &Budget::default()), Ok(None), "{text}");
            if !["att", "jff", "tikz"].contains(&extension) {
                assert_eq!(again.names.sorted(again.states()), nfa.names.sorted(nfa.states()), "{text}");
            }
        }
    }
}

#[test]
fn labels_of_several_named_symbols_and_control_characters_come_back() {
    let drawn = opened(
        r#"(version: 2, named_symbols: true, states: [(name: "p\u{1}", start: true), (name: "q", accepting: true)],
            edges: [(from: "p\u{1}", to: "q", label: "send ack, \"send ack\", \"x\\u{2}y\", \"[a-c]\" go")])"#,
    )
    .machine;
    let nfa = drawn.meaning().nfa;
    assert!(nfa.accepts("send ack") && nfa.symbols().count() == 6);
    for extension in BOTH_WAYS {
        let file = written(&drawn, extension);
        let text = String::from_utf8_lossy(&file.files[0]);
        let again = opened(&text).machine.meaning().nfa;
        let is_said = extension == "att" && file.notices.concat().contains("control characters");
        assert!(is_said || again.distinguishing_word(&nfa, &Budget::default()) == Ok(None), "{text}");
        if extension == "jff" {
            assert_eq!(again.names.sorted(again.states()), nfa.names.sorted(nfa.states()));
        }
    }
}

#[test]
fn a_wide_alphabet_on_many_edges_is_refused_before_it_is_written_out() {
    use crate::diagram::{Edge, State};
    let mut diagram = Diagram::default();
    let symbols: Vec<String> = ('一'..).take(10_000).map(String::from).collect();
    diagram.change_settings(|settings| settings.alphabet = symbols.join(", "));
    for number in 0..10_000 {
        let id = diagram.add_state(State::named(number.to_string()));
        diagram.add_edge((id, id), Edge::labelled("Σ"));
    }
    assert!(diagram.unreadable_labels()[0].contains("limit of 50 million transitions"));
    assert_eq!(diagram.automaton().transition_count(), 0);
    let result =
        write(Machine::Drawn(diagram).into(), Format::named("jff").unwrap(), &Look::default(), &Budget::default());
    assert!(result.is_err_and(|error| error.to_string().contains("limit of 20,000,000 transitions")));
}

#[test]
fn every_encoding_gives_the_same_machine() {
    let nfa = Builder::new().start("début").transition("début", "é", "fin").accepting("fin").build();
    for extension in BOTH_WAYS {
        let text = String::from_utf8(written(&Machine::Bare(nfa.clone()), extension).files.remove(0))
            .unwrap()
            .replace('\u{feff}', "")
            .replace('→', "->");
        let wide = |text: &str, big: bool| {
            text.encode_utf16()
                .flat_map(|unit| if big { unit.to_be_bytes() } else { unit.to_le_bytes() })
                .collect::<Vec<u8>>()
        };
        let marked = format!("\u{feff}{text}");
        let legacy = encoding_rs::WINDOWS_1252.encode(&text).0.into_owned();
        for bytes in [
            marked.clone().into(),
            wide(&marked, false),
            wide(&marked, true),
            wide(&text, false),
            legacy,
            text.replace('\n', "\r\n").into(),
            text.replace('é', "e\u{301}").into(),
        ] {
            let again = read(&bytes, Reading::default()).unwrap().machine.meaning().nfa;
            assert_eq!(
                (again.state_count(), again.symbols().collect::<Vec<_>>(), again.accepts("e\u{301}")),
                (2, vec!["é"], true),
                "{extension}"
            );
        }
    }
}

#[test]
fn bad_input_is_refused_with_its_place_and_cause() {
    let deep = |before: &str, open: &str| format!("{before}{}", open.repeat(1_000_000));
    let state = "<structure><type>fa</type>\n<state id='0'><x>NaN</x><y>1</y></state></structure>";
    let cases: &[(&str, &[&str])] = &[
        ("", &["empty"]),
        ("\0\u{1}\u{2}PK\0\0\0\u{3}", &["binary"]),
        ("Dear reader", &["none of the formats"]),
        ("(version: 1,\n states: [(name: 3)])", &["line 2, column"]),
        ("(version: 7, drawing: !)", &["version 7", "newer"]),
        ("(version: 1, states: [(name: \"p\", at: (inf, 0))])", &["line 1", "not a finite number"]),
        (
            "(version: 1, states: [(name: \"p\")],\n edges: [(from: \"p\", to: \"q\")])",
            &["line 2", "“q”", "does not exist"],
        ),
        ("(version: 1, states: [(name: \"p\", acepting: true)])", &["acepting"]),
        (state, &["line 2", "not a finite number"]),
        (&state[..40], &["line 2", "cut off"]),
        (
            "<structure><type>fa</type><transition><from>0</from><to>1</to></transition></structure>",
            &["does not exist"],
        ),
        ("<structure><type>pda</type></structure>", &["pushdown"]),
        ("{\"projectType\": \"TM\", \"states\": [], \"transitions\": []}", &["Turing"]),
        ("digraph {\n a -> b [label=\"x", &["line 2", "cut off"]),
        ("graph { a -- b }", &["undirected"]),
        ("0\t1\ta\tb\n", &["line 1", "transducer"]),
        ("0\t1\ta\ta\n1\t2", &["line 2", "cut off"]),
        (",a\n->p,q\n", &["line 2, column 2", "does not exist"]),
        (",a\n->p,p,q\nq,q\n", &["line 2", "more cells"]),
        (",a,b\n->p,p,q\nq,q", &["line 3", "cut off"]),
        (&deep("<structure>", "<a>"), &["nesting"]),
        (&deep("digraph ", "{"), &["nesting"]),
        (&deep("{\"a\":", "["), &["nesting"]),
        (&deep("(version: 1, states: ", "["), &["line 1"]),
    ];
    for (text, parts) in cases {
        let message = read(text.as_bytes(), Reading::default()).unwrap_err().to_string();
        assert!(parts.iter().all(|part| message.contains(part)), "{message}");
    }
}

#[test]
fn what_a_format_cannot_hold_is_said() {
    let machine = opened(include_str!("../../../tests/fixtures/version-1.ron")).machine;
    for (extension, parts) in [
        ("jff", &["one start state", "named symbols", "colours", "test words"][..]),
        ("att", &["state names", "positions"]),
        ("csv", &["notes"]),
        ("ron", &[]),
    ] {
        let notices = written(&machine, extension).notices.join(" ");
        assert!(parts.iter().all(|part| notices.contains(part)) && notices.is_empty() == parts.is_empty(), "{notices}");
    }
}

#[test]
fn svg_keeps_its_contract_and_text_stays_text() {
    let nfa = Builder::new().start("a<b&c\u{1}").transition("a<b&c\u{1}", "</g>", "\"").build();
    let text = String::from_utf8(written(&Machine::Bare(nfa), "svg").files.remove(0)).unwrap();
    let document = roxmltree::Document::parse(&text).unwrap();
    let of_class = |class| document.descendants().filter(move |node| node.attribute("class") == Some(class));
    assert_eq!(["state", "start", "edge"].map(|class| of_class(class).count()), [2, 1, 1]);
    assert_eq!(
        of_class("label")
            .map(|node| (node.attribute("aria-label"), node.has_attribute("font-size")))
            .collect::<Vec<_>>(),
        [(Some("</g>"), true)]
    );
    assert!(
        document
            .descendants()
            .filter(roxmltree::Node::is_element)
            .all(|node| ["svg", "rect", "g", "path"].contains(&node.tag_name().name()))
    );
}

#[test]
fn a_failed_write_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.ron");
    disk::write(&path, b"old").unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    assert!(
        disk::write(&path, b"new")
            .unwrap_err()
            .to_string()
            .contains("old.ron: cannot be written: the file is read-only")
    );
    assert_eq!((std::fs::read(&path).unwrap(), folder.path().read_dir().unwrap().count()), (b"old".to_vec(), 1));
}
