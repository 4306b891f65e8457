//! Marking, on small classes in temporary folders.

use std::path::{Path, PathBuf};

use super::matching::{Fit, Matcher};
use super::*;
use crate::automaton::{Budget, Builder};
use crate::format::archive::pack;

/// The minimal DFA of a*b, without its dead state.
const A_STAR_B: &str = "0 0 a\n0 1 b\n1\n";
const ONLY_A: &str = "0 1 a\n1\n";
const PICTURE: &str = "\u{89}PNG";

/// Paths, each with its bytes.
type Files<'a> = &'a [(&'a str, &'a [u8])];

/// Makes the only file of a zip declare this size.
fn declaring(mut zip: Vec<u8>, size: u32) -> Vec<u8> {
    let directory = zip.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    for place in [22, directory + 24] {
        zip[place..place + 4].copy_from_slice(&size.to_le_bytes());
    }
    zip
}

/// A folder whose `sheet` asks for a*b as q1 and for a as q2.
struct Desk(tempfile::TempDir);

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for (name, text) in [("sheet/q1.att", A_STAR_B), ("sheet/q2.att", ONLY_A)].iter().chain(files) {
            desk.put(name, text.as_bytes());
        }
        desk
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    /// A name that ends in `/` is an empty folder.
    fn put(&self, name: &str, bytes: &[u8]) {
        if name.ends_with('/') {
            return std::fs::create_dir_all(self.path(name)).unwrap();
        }
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    fn sheet(&self) -> Result<Sheet, MarkingError> {
        Sheet::open(&self.path("sheet"), &[], &Options::default(), &Budget::default())
    }

    fn first_question(&self, requirements: &[Requirement]) -> Sheet {
        Sheet::of_reference("q1".into(), self.sheet().unwrap().problems.remove(0).reference, requirements.to_vec())
    }

    fn mark(&self, sheet: Sheet, class: &str) -> Result<Marks, MarkingError> {
        let budget = Budget::default();
        Ok(Batch::collect(sheet, &[self.path(class)], &budget)?.mark(&Options::default(), &budget)?)
    }

    /// Each row as `name: verdict, verdict`.
    fn verdicts(&self, sheet: Sheet, class: &str) -> Vec<String> {
        let line = |row: &Row| {
            let verdicts: Vec<String> = row.marks.iter().map(|mark| mark.verdict.to_string()).collect();
            format!("{}: {}", row.short_name, verdicts.join(", "))
        };
        self.mark(sheet, class).unwrap().rows.iter().map(line).collect()
    }

    fn students(&self, class: &str) -> Vec<String> {
        self.verdicts(self.sheet().unwrap(), class)
    }
}

#[test]
fn files_are_matched_to_questions_forgivingly() {
    let cases = [
        ("q1 q2 q3 q10", "Q1.jff", Some(("q1", Fit::SameName))),
        ("q1 q2 q3 q10", "q_01.JFF", Some(("q1", Fit::SameName))),
        ("q1 q2 q3 q10", "q10.jff", Some(("q10", Fit::SameName))),
        ("q1 q2 q3 q10", "q2/answer.jff", Some(("q2", Fit::SameName))),
        ("q1 q2 q3 q10", "q2/answer1.jff", Some(("q2", Fit::HoldsName))),
        ("q1 q2 q3 q10", "q1-3/2.jff", Some(("q2", Fit::SameNumber))),
        ("q1 q2 q3 q10", "q1/Question 2.jff", Some(("q2", Fit::SameNumber))),
        ("q1 q2 q3 q10", "q2/my_q1.jff", Some(("q1", Fit::HoldsName))),
        ("q1 q2 q3 q10", "hw3_q1.jff", Some(("q1", Fit::HoldsName))),
        ("q1 q2 q3 q10", "q1 (2).jff", Some(("q1", Fit::HoldsName))),
        ("q1 q2 q3 q10", "q1.jff.txt", Some(("q1", Fit::HoldsName))),
        ("q1 q2 q3 q10", "1.jff", Some(("q1", Fit::SameNumber))),
        ("q1 q2 q3 q10", "1 (2).jff", Some(("q1", Fit::SameNumber))),
        ("q1 q2 q3 q10", "hw3-2.jff", Some(("q2", Fit::SameNumber))),
        ("q1 q2 q3 q10", "Sheet 3 Exercise 2 v1.jff", Some(("q2", Fit::SameNumber))),
        ("q1 q2 q3 q10", "20231234_2.jff", Some(("q2", Fit::SameNumber))),
        ("q1 q2 q3 q10", "hw3.jff", None),
        ("q1 q2 q3 q10", "hw3/answer.jff", None),
        ("q1 q2 q3 q10", "q1_q2.jff", None),
        ("q1 q2 q3 q10", "q7_1.jff", None),
        ("1 2 3", "hw3_q1.jff", Some(("1", Fit::SameNumber))),
        ("q1 q1b", "hw_q1b.jff", Some(("q1b", Fit::HoldsName))),
        ("q1a q1b", "1b.jff", Some(("q1b", Fit::SameNumber))),
        ("q1a q1b", "q1.jff", None),
        ("q1-even q2-odd", "Odd.jff", Some(("q2-odd", Fit::PartOfName))),
        ("q1", "mine.jff", Some(("q1", Fit::OnlyQuestion))),
        ("q1", "q2.jff", None),
    ];
    for (questions, file, expected) in cases {
        let problem = |name: &str| Sheet::of_reference(name.into(), Builder::new().build(), Vec::new()).problems;
        let problems: Vec<Problem> = questions.split(' ').flat_map(problem).collect();
        let found = Matcher::new(&problems).find(&file.split('/').map(String::from).collect::<Vec<_>>());
        assert_eq!(found.map(|(place, fit)| (&*problems[place].name, fit)), expected, "{file} among {questions}");
    }
}

#[test]
fn the_report_has_a_row_for_each_student_and_says_what_it_guessed() {
    let desk = Desk::with(&[
        ("sheet/marking.txt", "# points\nQ1.att: 2 points, minimal DFA\r\nq2;1,5\n"),
        ("sheet/sheet.pdf", PICTURE),
        ("class/ada/Q1.att", A_STAR_B),
        ("class/ada/q2.att", ONLY_A),
        ("class/ada/q2.png", PICTURE),
        ("class/Bob/hw3_q1.att", ONLY_A),
        ("class/Bob/work/2.txt", "a"),
        ("class/Bob/scratch.att", ONLY_A),
        ("class/cy/", ""),
        ("class/di/q1.png", PICTURE),
        ("class/di/q2.att", "<structure>"),
        ("class/di/q2_old.att", ONLY_A),
        ("class/marks.csv", "student,q1,q2,total,remarks\n"),
    ]);
    let rows = desk.mark(desk.sheet().unwrap(), "class").unwrap().report().grid.rows;
    let lines: Vec<String> = rows.iter().map(|row| row[..4].join(",")).collect();
    let expected = [
        "student,q1,q2,total",
        "ada,right,right,3.5",
        "Bob,wrong,right,1.5",
        "cy,missing,missing,0",
        "di,missing,error,0",
    ];
    assert_eq!(lines, expected);
    assert_eq!(rows[1][4], "");
    for remark in
        ["for “scratch.att”", "q1: It wrongly accepts a.", "Guessed that “hw3_q1.att”", "Guessed that “2.txt”"]
    {
        assert!(rows[2][4].contains(remark), "{}", rows[2][4]);
    }
    assert!(rows[4][4].contains("only “q1.png”") && rows[4][4].contains("not “q2_old.att”"), "{}", rows[4][4]);
}

#[test]
fn a_class_is_found_however_it_was_downloaded() {
    let own_zip = pack(&[("hw/q1.att", A_STAR_B.as_bytes()), ("__MACOSX/hw/._q1.att", b"\0")]);
    let first = A_STAR_B.as_bytes();
    let second = ONLY_A.as_bytes();
    let classes: [(Files, &[&str]); 13] = [
        (
            &[
                ("Ada Lee_11_assignsubmission_file_/q1.att", first),
                ("Ada Lee_11_assignsubmission_onlinetext_/onlinetext.html", b"<p>"),
                ("Ada Lee_12_assignsubmission_file/q2.att", second),
                ("Bo_2_assignsubmission_file_work.zip", &own_zip),
                ("Bo_2_assignsubmission_file_q2.att", second),
            ],
            &["Ada Lee (11): right, missing", "Ada Lee (12): missing, right", "Bo: right, right"],
        ),
        (
            &[
                ("leeada_11_502_q1-1.att", first),
                ("leeada_11_501_q1.att", second),
                ("leeada_11_503_2-1.att", second),
                ("o_bo_LATE_2_504_work.zip", &own_zip),
                ("zed_3_text.html", b"<p>"),
            ],
            &["leeada: right, right", "o_bo: right, missing", "zed: missing, missing"],
        ),
        (&[("CS 1/ada/q1.att", first), ("CS 1/bo.zip", &own_zip)], &["ada: right, missing", "bo: right, missing"]),
        (&[("class/ada/q1.att", first)], &["ada: right, missing"]),
        (&[("ada/hw3/q1.att", first), ("ada/old/q2.att", second)], &["ada: right, right"]),
        (&[("ada/q1.att", first), ("Qu/q2.att", second)], &["ada: right, missing", "Qu: missing, right"]),
        (&[("ada_q1.att", first), ("Ada-hw3-2.att", second)], &["Ada: right, right"]),
        (&[("team_1_q1.att", first), ("team_2_q1.att", second)], &["team 1: right, missing", "team 2: wrong, missing"]),
        (&[("01_q1.att", first), ("02_hw3_q2.att", second)], &["01: right, missing", "02: missing, right"]),
        (&[("ada/q1.att", second), ("ada/q1_v2.att", first)], &["ada: right, missing"]),
        (&[("01_ada_1_q1.att", first), ("02_ada_2_q2.att", second)], &["ada: right, right"]),
        (&[("q1/ada.att", first), ("q2/ada.att", second)], &["ada: right, right"]),
        (&[("q1.att", first), ("hw3_q2.att", second)], &["class: right, right"]),
    ];
    for (files, expected) in classes {
        let desk = Desk::with(&[]);
        desk.put("class.zip", &pack(files));
        for (name, bytes) in files {
            desk.put(&format!("class/{name}"), bytes);
        }
        assert_eq!(desk.students("class.zip"), expected);
        assert_eq!(desk.students("class"), expected);
    }
}

#[test]
fn of_several_files_the_one_of_the_required_form_is_marked() {
    let desk = Desk::with(&[
        ("sheet/marking.txt", "q2 regex"),
        ("class/ada/q1.att", A_STAR_B),
        ("class/ada/q1.txt", "aab"),
        ("class/ada/q2.att", ONLY_A),
        ("class/ada/q2.txt", "a"),
        ("class/bo/monday/q1.att", A_STAR_B),
        ("class/bo/tuesday/q1.att", ONLY_A),
    ]);
    assert_eq!(desk.students("class"), ["ada: right, right", "bo: wrong, missing"]);
    let remarks = &desk.mark(desk.sheet().unwrap(), "class").unwrap().rows[1].marks[0].remarks;
    assert_eq!(remarks[..], ["Guessed that “bo/tuesday/q1.att” is the answer, and not “bo/monday/q1.att”."]);
}

#[test]
fn a_zips_paths_never_reach_the_disk() {
    let desk = Desk::with(&[]);
    let answer = A_STAR_B.as_bytes();
    desk.put(
        "in/class.zip",
        &pack(&[("../../ada/q1.att", answer), ("/bo/q1.att", answer), ("..\\c:y\\q1.att", answer)]),
    );
    let marks = desk.mark(desk.sheet().unwrap(), "in/class.zip").unwrap();
    feedback::save(&marks, &desk.path("in/out")).unwrap();
    let names =
        |folder| listing::children(&desk.path(folder)).unwrap().into_iter().map(|path| listing::own_name(&path));
    assert!(names("").eq(["in", "sheet"]) && names("in").eq(["class.zip", "out"]));
    assert!(names("in/out").eq(["feedback-ada.txt", "feedback-bo.txt", "feedback-c-y.txt"]));
}

#[test]
fn a_zip_that_unpacks_past_the_limit_is_refused() {
    let desk = Desk::with(&[("class/ada/q1.att", A_STAR_B)]);
    let zip = pack(&[("bo/q1.att", &[b' '; 100_000])]);
    desk.put("large.zip", &declaring(zip.clone(), 1 << 30));
    let refusal = desk.mark(desk.sheet().unwrap(), "large.zip").unwrap_err().to_string();
    assert!(refusal.ends_with("large.zip: the zip unpacks to more than the limit of 256 MB"), "{refusal}");
    desk.put("understated.zip", &declaring(zip.clone(), 10));
    assert_eq!(desk.students("understated.zip"), ["bo: error, missing"]);

    // One student's zip does not stop the rest.
    desk.put("class/bo.zip", &declaring(zip, 1 << 30));
    let rows = desk.mark(desk.sheet().unwrap(), "class").unwrap().report().grid.rows;
    assert!(rows[1][1] == "right" && rows[2][4].contains("limit of 16 MB"), "{rows:?}");
}

#[test]
fn an_answer_may_be_an_expression_or_a_grammar() {
    let jflap = "<structure><type>re</type><expression>a*b</expression></structure>";
    let cases: [(&str, &[Requirement], Verdict); 27] = [
        ("a*b\n", &[], Verdict::Right),
        ("b|aa*b", &[], Verdict::Right),
        ("b + aa*b", &[], Verdict::Right),
        ("(a+)?b", &[], Verdict::Right),
        ("$(a \\cup \\varepsilon)^* b$", &[], Verdict::Right),
        ("Name: Ada\nHere is my answer to it\nQ1: a*b\n", &[], Verdict::Right),
        ("S -> aS | b", &[Requirement::Grammar], Verdict::Right),
        ("a*b", &[Requirement::Expression], Verdict::Right),
        ("S -> aS | b (any number of a)", &[], Verdict::Right),
        ("S -> aS | b\nS => aS => ab", &[], Verdict::Right),
        ("a*b followed by a", &[], Verdict::Error),
        ("a*b\n| a", &[], Verdict::Wrong),
        ("a|b", &[], Verdict::Wrong),
        ("(a)*b", &[], Verdict::Right),
        ("(ab)*", &[], Verdict::Wrong),
        ("S -> aS | b (or empty)", &[], Verdict::Wrong),
        ("0", &[], Verdict::Wrong),
        ("0 1 1", &[Requirement::Expression], Verdict::Wrong),
        ("(a*b", &[], Verdict::Error),
        ("S -> aSb | b", &[], Verdict::Error),
        ("Sorry, I ran out of time", &[], Verdict::Error),
        ("a*b\nb*a", &[], Verdict::Error),
        (jflap, &[Requirement::Dfa], Verdict::NotADfa),
        (jflap, &[Requirement::Minimal], Verdict::NotADfa),
        ("S -> aS | b", &[Requirement::Automaton], Verdict::NotAnAutomaton),
        ("a*b", &[Requirement::Grammar], Verdict::NotAGrammar),
        (A_STAR_B, &[Requirement::Expression], Verdict::NotAnExpression),
    ];
    for (text, requirements, verdict) in cases {
        let desk = Desk::with(&[("answer.txt", text)]);
        let mark = &desk.mark(desk.first_question(requirements), "answer.txt").unwrap().rows[0].marks[0];
        assert_eq!(mark.verdict, verdict, "{text}: {:?}", mark.remarks);
        let needs_remark =
            text.contains("Ada") || text.contains(" + ") || !matches!(verdict, Verdict::Right | Verdict::Wrong);
        assert!(!needs_remark || !mark.remarks.is_empty(), "{text}");
        assert!(text != "a*b\n" || mark.remarks.is_empty());
    }
}

#[test]
fn where_both_readings_of_plus_are_wrong_the_counterexample_is_that_of_union() {
    let desk = Desk::with(&[("answer.txt", "a+b")]);
    let mark = &desk.mark(desk.first_question(&[]), "answer.txt").unwrap().rows[0].marks[0];
    assert_eq!(mark.verdict, Verdict::Wrong);
    assert_eq!(mark.counterexamples(), ["It wrongly accepts a.", "It wrongly rejects ab."]);
    assert!(mark.remarks.last().unwrap().ends_with("it is wrong too. It wrongly rejects b."), "{:?}", mark.remarks);
}

#[test]
fn a_minimal_dfa_may_have_any_part_of_its_dead_state() {
    for (more, verdict, remark) in [
        ("", Verdict::Right, ""),
        ("1 2 a\n1 2 b\n", Verdict::Right, ""),
        ("1 2 a\n2 2 a\n", Verdict::Right, ""),
        ("1 2 a\n1 2 b\n2 2 a\n2 2 b\n", Verdict::Right, ""),
        ("1 2 a\n1 3 b\n", Verdict::NotMinimal, "It has 4 states, where 3 would do."),
        ("2 2 a\n", Verdict::NotMinimal, "No word leads to 2."),
        ("0 2 b\n", Verdict::NotADfa, "State 0 has several moves on b."),
    ] {
        let desk = Desk::with(&[("answer.att", &format!("{A_STAR_B}{more}"))]);
        let mark = &desk.mark(desk.first_question(&[Requirement::Minimal]), "answer.att").unwrap().rows[0].marks[0];
        assert_eq!((mark.verdict, mark.remarks.concat().as_str()), (verdict, remark), "{more}");
    }
}

#[test]
fn against_one_reference_only_answers_and_empty_folders_get_rows() {
    let desk = Desk::with(&[
        ("class/ada/answer.att", A_STAR_B),
        ("class/ada/answer.png", PICTURE),
        ("class/ada/old/", ""),
        ("class/bo/", ""),
        ("class/cy/photo.jpg", PICTURE),
        ("class/last week.csv", "\u{feff}file,verdict,kind,states,wrongly accepted,wrongly rejected,remarks\n"),
        ("class/run.log", "started\n"),
    ]);
    assert_eq!(
        desk.verdicts(desk.first_question(&[]), "class"),
        ["ada/answer.att: right", "bo: missing", "cy: missing"]
    );
}

#[test]
#[cfg(target_os = "linux")]
fn names_in_latin_1_keep_their_letters() {
    use std::os::unix::ffi::OsStrExt;
    let desk = Desk::with(&[]);
    for name in [b"class/M\xfcller", b"class/M\xf6ller"] {
        let folder = desk.path(std::ffi::OsStr::from_bytes(name));
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(folder.join("q1.att"), A_STAR_B).unwrap();
    }
    assert_eq!(desk.students("class"), ["Möller: right, missing", "Müller: right, missing"]);
    assert!(desk.mark(desk.first_question(&[]), "class").unwrap().rows[0].name.ends_with("Möller/q1.att"));

    // In a zip, ü is as Latin-1 has it or as DOS does.
    for letter in [0xfc, 0x81] {
        let mut zip = pack(&[("M~ller/q1.att", A_STAR_B.as_bytes())]);
        for place in 0..zip.len() {
            if zip[place..].starts_with(b"~ller") {
                zip[place] = letter;
            }
        }
        desk.put("class.zip", &zip);
        assert_eq!(desk.students("class.zip"), ["Müller: right, missing"]);
    }
}

#[test]
fn a_mistake_in_the_sheet_is_named() {
    for (file, text, cause) in [
        (
            "marking.txt",
            "q1 2\nq7 1",
            "marking.txt: line 2: “q7 1” begins with none of the questions, which are q1, q2",
        ),
        ("marking.txt", "q1 minmal", "line 1: “minmal” is neither a number of points nor one of dfa"),
        ("marking.txt", "q1 -2", "points go from 0"),
        ("marking.txt", "q1 2 3", "two numbers"),
        ("marking.txt", "q1 dfa regex", "no answer can meet"),
        ("Q1.txt", "a*b", "two references for the question"),
        ("q3.jff", "<structure>", "q3.jff: line 1"),
    ] {
        let refusal = Desk::with(&[(&format!("sheet/{file}"), text)]).sheet().unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn neither_a_question_nor_a_sheet_is_taken_for_a_student() {
    let desk = Desk::with(&[
        ("sheet/q3b.att", ONLY_A),
        ("by-question/q1/ada.att", A_STAR_B),
        ("by-question/q3b/ada.att", ONLY_A),
        ("by-question/q3b/bob.att", A_STAR_B),
        ("by-number/hw_3_20231234_q1.att", A_STAR_B),
        ("by-number/hw_3_20235678_q1.att", ONLY_A),
    ]);
    let verdicts = |class| desk.verdicts(desk.sheet().unwrap(), class);
    assert_eq!(verdicts("by-question"), ["ada: right, missing, right", "bob: missing, missing, wrong"]);
    assert_eq!(verdicts("by-number"), ["20231234: right, missing, missing", "20235678: wrong, missing, missing"]);
}

#[test]
fn the_newer_of_two_files_is_marked_and_a_derivation_is_left_out() {
    let desk = Desk::with(&[
        ("class/ada/q1.att", ONLY_A),
        ("class/ada/q1_final.att", A_STAR_B),
        ("class/ada/q2_old.att", A_STAR_B),
        ("class/ada/q2_b.att", ONLY_A),
        ("class/bob/q1.txt", "S -> aS | b\nExample: S => aS => ab"),
        ("class/bob/q2.att", A_STAR_B),
        ("class/bob/q2 (1).att", ONLY_A),
    ]);
    assert_eq!(desk.verdicts(desk.sheet().unwrap(), "class"), ["ada: right, right", "bob: right, right"]);
}

#[test]
fn comments_and_edited_feedback_outlive_saving() {
    let desk =
        Desk::with(&[("sheet/marking.txt", "# Agreed\nQ2 3 dfa # Partial is fine\n"), ("class/ada/q2.att", ONLY_A)]);
    let read = |name| std::fs::read_to_string(desk.path(name)).unwrap();
    desk.sheet().unwrap().save_scheme(&desk.path("sheet/marking.txt")).unwrap();
    assert_eq!(read("sheet/marking.txt"), "# Agreed\nq2, 3, dfa  # Partial is fine\nq1, 1, any\n");

    let marks = desk.mark(desk.sheet().unwrap(), "class").unwrap();
    let save = || feedback::save(&marks, &desk.path("class/feedback")).unwrap();
    save();
    assert!(!save().contains("earlier"));
    let edited = read("class/feedback/feedback-ada.txt") + "Well done.";
    desk.put("class/feedback/feedback-ada.txt", edited.as_bytes());
    assert!(save().contains("moved 1 file"));
    assert_eq!(read("class/feedback/earlier/1-feedback-ada.txt"), edited);
    assert_eq!(desk.verdicts(desk.sheet().unwrap(), "class"), ["ada: missing, right"]);
}
