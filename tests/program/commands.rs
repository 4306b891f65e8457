//! The contract of the command line.

use std::io::{Read, Write};
use std::process::Stdio;

use super::*;

#[test]
fn the_exit_status_says_yes_no_or_error() {
    let (scratch, file) = (Scratch::new(), &example("ends-in-aa"));
    let words = &scratch.file("words.json", r#"["aa", ["b", "a", "a"], "", "ax"]"#);
    let run = statecraft(&["run", file, "--words", words]);
    assert_eq!((run.status, &*run.out), (1, "accept\taa\naccept\tbaa\nreject\t\nreject\tax\n"));
    assert!(run.err.contains("“x”"));
    let differs = statecraft(&["subset", file, &example("third-from-end")]);
    assert!(differs.status == 1 && differs.out.starts_with(&format!("not included: aa is accepted by {file}")));
    assert_eq!(
        printed(&["info", file, "--json"]),
        "{\"states\":3,\"transitions\":4,\"alphabet\":[\"a\",\"b\"],\"start\":[\"q0\"],\"accepting\":[\"q2\"],\"kind\":\"NFA\"}\n"
    );
    assert_eq!(printed(&["words", file, "--limit", "3"]), "aa\naaa\nbaa\n");
    let mistyped = statecraft(&["minimise", file, "-o", "out.svg"]);
    assert!(mistyped.status == 2 && mistyped.err.contains("did you mean “minimize”?"), "{}", mistyped.err);
}

#[test]
fn a_failure_touches_no_output_file() {
    let scratch = Scratch::new();
    let (broken, output) =
        (&scratch.file("é broken.ron", "(version: 1,\n  states: [(name: )])"), &scratch.file("out.png", "old"));
    let file = &example("fourth-from-end");
    for (arguments, cause) in [
        (&["convert", broken][..], "é broken.ron: line 2, column"),
        (&["dfa", file, "--max-states", "9"], "limit of 9 states"),
        (&["convert", file, "--width", "20000"], "16,384"),
    ] {
        let failed = statecraft(&[arguments, &["-o", output]].concat());
        assert!(failed.status == 2 && failed.err.contains(cause) && scratch.read("out.png") == "old", "{}", failed.err);
    }
}

#[test]
fn commands_chain_through_pipes_and_survive_a_closed_one() {
    let spawn = |arguments: &[&str]| {
        Command::new(PROGRAM)
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    };
    let mut words = spawn(&["words", "-", "--limit", "100000000"]);
    words
        .stdin
        .take()
        .unwrap()
        .write_all(printed(&["from-regex", "a+b", "--plus-is-union", "--alphabet", "c"]).as_bytes())
        .unwrap();
    assert_eq!(words.wait_with_output().unwrap().stdout, b"a\nb\n");
    let mut twice = spawn(&["equiv", "-", "-"]);
    twice.stdin.take().unwrap().write_all(b"0 1 a\n1\n").unwrap();
    assert!(String::from_utf8_lossy(&twice.wait_with_output().unwrap().stderr).contains("only once"));
    let mut unheard = spawn(&["equiv", "-", &example("no-11")]);
    drop(unheard.stdout.take());
    unheard.stdin.take().unwrap().write_all(b"0 1 a\n1\n").unwrap();
    assert_eq!(unheard.wait().unwrap().code(), Some(1));
    let mut endless = spawn(&["words", &example("no-11"), "--limit", "100000000"]);
    endless.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let ended = endless.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty());
}

#[test]
fn a_construction_keeps_the_arrangement_and_colours_what_it_adds() {
    let star = printed(&["star", &example("ends-in-aa"), "--to", "ron"]);
    let coloured: Vec<&str> = star.lines().filter(|line| line.contains("orange")).collect();
    assert!(coloured.len() == 3 && coloured.iter().all(|line| line.contains("\"s\"") || line.contains("ε")), "{star}");
    assert_eq!(star.lines().filter(|line| line.contains("name:") && line.contains(", 0.0)")).count(), 4);
    assert!(statecraft(&["minimize", &example("length-2-or-3")]).err.contains("Merged: {2r0,3r0} ≡ {2r0,3r0,s}"));
}

#[test]
fn slides_are_numbered_and_all_the_same_size() {
    let scratch = Scratch::new();
    printed(&["run", &example("11-or-101"), "101", "-o", &scratch.path("run.svg")]);
    let heads: Vec<String> =
        (1..=5).map(|step| scratch.read(&format!("run-0{step}.svg")).lines().next().unwrap().into()).collect();
    assert!(heads.iter().all(|head| head.contains("width=\"960\" height=\"540\"")));
    printed(&["run", &example("11-or-101"), "11", "-o", &scratch.path("run.svg")]);
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 4);
    assert_eq!(printed(&["dfa", &example("ends-in-aa"), "--steps"]).lines().count(), 8);
    assert_eq!(
        printed(&["convert", &example("closures"), "--to", "pdf"]),
        printed(&["convert", &example("closures"), "--to", "pdf"])
    );
}

#[test]
fn a_class_is_marked_whatever_its_files_hold() {
    let (scratch, reference) = (Scratch::new(), &example("ends-in-aa"));
    scratch.file("class/1 broken.jff", "<structure>");
    scratch.file("class/2 formula.att", "0 1 =\n1 2 x\n2\n");
    scratch.file("class/3 empty word.csv", ",a,b\n->*p,p,p\n");
    scratch.file("class/4 nfa.gv", &printed(&["convert", reference, "--to", "dot"]));
    scratch.file("class/5/minimal.jff", &printed(&["minimize", reference, "--to", "jff"]));
    let graded = statecraft(&[
        "grade",
        reference,
        &scratch.path("class"),
        "--require",
        "minimal",
        "-o",
        &scratch.path("marks.csv"),
    ]);
    let report = scratch.read("marks.csv");
    let rows: Vec<&str> = report.lines().map(|line| line.split_once(',').unwrap().1).collect();
    assert!(
        graded.status == 1
            && report.starts_with("\u{feff}file,")
            && rows[1].starts_with("error,")
            && rows[1].contains("cut off")
    );
    let not_a_dfa = "not a DFA,NFA,3,,,State q0 has several moves on a.";
    assert_eq!(rows[2..], ["wrong,partial DFA,3,'=x,aa,", "wrong,DFA,1,ε,,", not_a_dfa, "right,DFA,3,,,"]);
    assert_eq!(statecraft(&["grade", reference, &scratch.path("class/5")]).status, 0);
}

#[test]
#[cfg(target_os = "linux")]
fn without_a_display_the_editor_says_what_to_do() {
    for display in ["", ":7777"] {
        let output = Command::new(PROGRAM).env("DISPLAY", display).env_remove("WAYLAND_DISPLAY").output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && message.contains("--help") && !message.contains("panicked"),
            "{message}"
        );
    }
}

#[test]
fn a_report_replaces_an_earlier_report_but_never_an_answer() {
    let (scratch, table) = (Scratch::new(), ",a\n->*p,p\n");
    let (reference, answer) = (&scratch.file("key.csv", table), &scratch.file("class/answer.csv", table));
    let grade = |report: &str| statecraft(&["grade", reference, &scratch.path("class"), "-o", report]).status;
    assert_eq!([grade(reference), grade(answer)], [2, 2]);
    assert_eq!([scratch.read("key.csv"), scratch.read("class/answer.csv")], [table; 2]);
    for report in ["out.csv", "out.csv", "out.md", "out.tex", "out.tex", "marks.pdf", "marks.pdf"] {
        assert_eq!(grade(&scratch.path(&format!("class/{report}"))), 0, "{report}");
    }
    let broken = &scratch.file("class/broken.csv", "my answer");
    assert_eq!((grade(broken), scratch.read("class/broken.csv").as_str()), (2, "my answer"));
}

#[test]
fn an_open_sigma_covers_the_alphabet_that_is_given() {
    let scratch = Scratch::new();
    let drawn = |label: &str| {
        let states = "[(name: \"p\", start: true, accepting: true)]";
        scratch.file(
            "drawn.ron",
            &format!("(version: 1, states: {states}, edges: [(from: \"p\", to: \"p\", label: \"{label}\")])"),
        )
    };
    assert!(statecraft(&["run", &drawn("Σ"), "a"]).err.contains("matches no symbol"));
    assert_eq!(printed(&["run", &drawn("Σ"), "ab", "--alphabet", "a,b"]), "accept\tab\n");
    assert!(printed(&["grade", &scratch.file("all.csv", ",a,b\n->*p,p,p\n"), &drawn("Σ")]).contains(",right,"));
    assert_eq!(statecraft(&["run", &drawn("a"), "a", "--alphabet", "ab"]).status, 2);
    assert!(statecraft(&["grade", &drawn("ab"), &drawn("ab"), "--require", "dfa"]).out.contains(",not a DFA,"));
}

#[test]
fn a_grammar_is_printed_saved_and_read_back() {
    let scratch = Scratch::new();
    let machine = &example("ends-in-aa");
    let grammar = statecraft(&["grammar", machine]);
    assert_eq!(grammar.out, "S -> aS | aA | bS\nA -> a\n");
    assert!(grammar.err.contains("S for q0, A for q1"));
    for name in ["grammar.txt", "grammar.jff"] {
        printed(&["grammar", machine, "-o", &scratch.path(name)]);
        assert_eq!(printed(&["equiv", machine, &scratch.path(name)]), "equivalent\n");
    }
    let refused = statecraft(&["grammar", &example("protocol"), "-o", &scratch.path("named.jff")]);
    assert!(refused.status == 2 && refused.err.contains("write the grammar as text"), "{}", refused.err);
}

#[test]
fn a_word_is_pumped_or_the_reason_is_given() {
    let scratch = Scratch::new();
    let machine = &scratch.file("machine.txt", "S -> aT\nT -> bU | c\nU -> bT");
    let pumped = printed(&["pump", machine, "abbc"]);
    assert!(pumped.starts_with("a\tbb\tc\n") && pumped.contains("ac, abbc, abbbbc"), "{pumped}");
    for (word, reason) in [("ac", "too short"), ("ab", "rejected"), ("ax", "rejected")] {
        let answer = statecraft(&["pump", machine, word]);
        assert!(answer.status == 1 && answer.out.contains(reason), "{}", answer.out);
    }
    assert!(statecraft(&["finite", machine]).out.ends_with("can be repeated: abbbbc, abbbbbbc, …\n"));
}

#[test]
fn a_sheet_is_marked_with_feedback_for_each_student() {
    let scratch = Scratch::new();
    scratch.file("sheet/q1.txt", "(a+b)*a");
    scratch.file("sheet/q2.txt", "S -> aS | ε");
    scratch.file("sheet/marking.txt", "q1 3 any");
    scratch.file("class/ada/q1.txt", "(a|b)*a");
    scratch.file("class/ada/q2.txt", "a*");
    scratch.file("class/bo/q2.att", "0 1 a\n1 1 a\n1\n");
    let [sheet, class, feedback] = &["sheet", "class", "class/feedback"].map(|name| scratch.path(name));
    // The second time, the feedback lies among the answers.
    for _ in 0..2 {
        let graded =
            statecraft(&["grade", sheet, class, "--plus-is-union", "--require", "dfa", "--feedback", feedback]);
        let rows: Vec<&str> = graded.out.lines().collect();
        assert!(graded.status == 1 && rows.len() == 3 && rows[1].starts_with("ada,right,not a DFA,3,"), "{rows:?}");
        assert_eq!([rows[0], rows[2]], ["student,q1,q2,total,remarks", "bo,missing,wrong,0,q2: It wrongly rejects ε."]);
    }
    assert_eq!(
        scratch.read("class/feedback/feedback-bo.txt"),
        "Feedback for bo\nPoints: 0 of 4\n\nq1: missing (0 of 3)\n\nq2: wrong (0 of 1)\n  File: q2.att\n  It wrongly rejects ε.\n"
    );
}
