//! Marking in the window.

use std::path::{Path, PathBuf};

use super::*;

/// Writes the files below the window's folder, and gives the path of `folder` there.
fn folder_with(window: &Window, folder: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = window.folder.path().join(folder);
    for (name, text) in files {
        let path = folder.join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

fn mark_sheet(window: &mut Window, sheet: &Path, class: &Path) {
    window.command("Mark a sheet");
    window.press("Choose the sheet…");
    window.enter(sheet.to_str().unwrap());
    window.press("Choose a folder…");
    window.enter(class.to_str().unwrap());
}

const ENDS_IN_AA: &str = "0 0 a\n0 0 b\n0 1 a\n1 2 a\n2\n";
const ONLY_AA: &str = "0 1 a\n1 2 a\n2\n";

#[test]
fn a_marked_answer_opens_with_its_counterexample() {
    let mut window = Window::with_example("ends-in-aa");
    let answers = [("right.att", ENDS_IN_AA), ("wrong.att", ONLY_AA), ("broken.jff", "<structure>")];
    let class = folder_with(&window, "class", &answers);
    window.command("Mark a folder");
    window.enter(class.to_str().unwrap());
    assert!(window.shows("1 of 3 right") && window.shows("broken.jff: error"));
    window.press("Require: any");
    window.press("A DFA");
    assert!(window.shows("right.att: not a DFA"));
    window.press("wrong.att: wrong");
    assert_eq!(window.view().runner.word, "aaa");
    assert!(window.document().file.path.is_none());
}

#[test]
fn a_sheet_is_marked_scored_and_handed_back() {
    let mut window = Window::new();
    let sheet = folder_with(&window, "sheet", &[("q1.att", ENDS_IN_AA), ("q2.txt", "a*b")]);
    let answers = [("ada/q1.att", ENDS_IN_AA), ("ada/2.txt", "S -> aS | b"), ("bob/q1.att", ONLY_AA)];
    let class = folder_with(&window, "class", &answers);
    window.command("Mark a sheet");
    window.press("Choose a folder…");
    window.enter(class.to_str().unwrap());
    window.press("Choose the sheet…");
    window.enter(sheet.to_str().unwrap());
    assert!(window.shows("ada: right, right") && window.shows("bob: wrong, missing"));
    assert!(window.shows("Guessed that “2.txt” is the answer") && window.shows("Points: 2 of 2"));

    window.press("Question q2: 1 pt · any");
    window.press("Points of the question");
    window.keys(CTRL, Key::A);
    window.enter("2.5");
    assert!(window.shows("Points: 3.5 of 3.5"));
    window.press("A regular expression");
    assert!(window.shows("ada: right, not an expression") && window.shows("Points: 1 of 3.5"));
    window.press("Save points and requirements");
    assert!(std::fs::read_to_string(sheet.join("marking.txt")).unwrap().ends_with("q1, 1, any\nq2, 2.5, regex\n"));

    window.press("Save feedback…");
    window.enter(class.to_str().unwrap());
    assert!(std::fs::read_to_string(class.join("feedback/feedback-bob.txt")).unwrap().contains("wrongly rejects aaa"));
    window.press("Mark again");
    assert!(window.shows("2 students") && window.shows("Question q2: 2.5 pt · expression"));

    window.key(Key::ArrowDown);
    assert!(window.shows("It wrongly rejects aaa."));
    window.press("ada: right, not an expression");
    assert!(!window.shows("It wrongly rejects aaa."));
    window.press("bob: wrong, missing");
    window.press("Open the answer to q1");
    assert_eq!((window.app().tab().title.as_str(), window.view().runner.word.as_str()), ("bob, q1", "aaa"));
}

#[test]
fn the_other_reading_of_plus_in_a_reference_is_one_click_away() {
    let mut window = Window::new();
    let sheet = folder_with(&window, "sheet", &[("q1.txt", "(a+b)*aa")]);
    let class = folder_with(&window, "class", &[("ada/q1.att", ENDS_IN_AA)]);
    mark_sheet(&mut window, &sheet, &class);
    assert!(window.shows("ada: wrong") && window.shows("q1.txt: “+”"));
    window.press("Read + in the references as union");
    assert!(window.shows("ada: right") && !window.shows("q1.txt: “+”"));
}

#[test]
fn closing_asks_about_changed_points() {
    let mut window = Window::new();
    let sheet = folder_with(&window, "sheet", &[("q1.att", ENDS_IN_AA)]);
    let class = folder_with(&window, "class", &[("ada/q1.att", ENDS_IN_AA)]);
    mark_sheet(&mut window, &sheet, &class);
    window.press("Question q1: 1 pt · any");
    window.press("A DFA");
    window.keys(CTRL, Key::W);
    window.press("Save");
    assert!(std::fs::read_to_string(sheet.join("marking.txt")).unwrap().ends_with("q1, 1, dfa\n"));
    assert_eq!(window.app().tab().title, "Untitled");
}

#[test]
fn saving_points_keeps_what_was_changed_in_the_file_meanwhile() {
    let mut window = Window::new();
    let sheet = folder_with(&window, "sheet", &[("q1.att", ENDS_IN_AA), ("q2.att", ONLY_AA), ("marking.txt", "q1 2")]);
    let class = folder_with(&window, "class", &[("ada/q1.att", ENDS_IN_AA)]);
    mark_sheet(&mut window, &sheet, &class);
    window.press("Question q2: 1 pt · any");
    window.press("Points of the question");
    window.keys(CTRL, Key::A);
    window.enter("0,5");
    window.key(Key::Escape);
    std::fs::write(sheet.join("marking.txt"), "q1 5\nq2 3 dfa").unwrap();
    window.keys(CTRL, Key::S);
    assert_eq!(std::fs::read_to_string(sheet.join("marking.txt")).unwrap(), "q1, 5, any\nq2, 0.5, dfa\n");
    assert!(!window.app().tab().is_unsaved() && window.shows("Question q1: 5 pt"));
}
