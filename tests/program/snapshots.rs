//! What people see, kept as text in `snapshots`, so that a change to it shows in review.
//! `INSTA_UPDATE=always cargo test --test program snapshots` takes on a change that is meant.

use insta::assert_snapshot;

use super::*;

/// One of each thing that a figure can hold. Positions are given, so that a change to the layout leaves these alone.
const DRAWING: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/version-2.ron");

/// The SVG with an element on each line. Glyph outlines are long and tell a reader nothing, so only their start is kept.
fn readable(svg: &str) -> String {
    let mut lines = Vec::new();
    let mut is_text = false;
    for element in svg.split_inclusive('>').map(str::trim).filter(|element| !element.is_empty()) {
        match (element.find(['L', 'Q', 'C']), element.rfind("\" fill=")) {
            (Some(start), Some(end)) if is_text => lines.push(format!("{}…{}", &element[..start], &element[end..])),
            _ => lines.push(element.to_owned()),
        }
        is_text = element.contains("aria-label");
    }
    lines.join("\n")
}

#[test]
fn svg() {
    assert_snapshot!(readable(&printed(&["convert", DRAWING, "--to", "svg"])));
}

#[test]
fn svg_for_a_latex_page() {
    let svg = printed(&["convert", DRAWING, "--to", "svg", "--style", "textbook", "--font", "tex", "--width", "8cm"]);
    assert_snapshot!(readable(&svg));
}

#[test]
fn tikz() {
    assert_snapshot!(printed(&["convert", DRAWING, "--to", "tikz"]));
}

#[test]
fn latex_document() {
    assert_snapshot!(printed(&["convert", &example("closures"), "--to", "tex", "--style", "textbook"]));
}

/// On Windows the program is called by its file's name.
fn help(command: &[&str]) -> String {
    printed(&[command, &["--help"]].concat()).replace("statecraft.exe", "statecraft")
}

#[test]
fn help_of_the_program() {
    assert_snapshot!(help(&[]));
}

#[test]
fn help_of_a_construction() {
    assert_snapshot!(help(&["dfa"]));
}
