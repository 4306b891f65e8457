use kurbo::Point;

use super::*;
use crate::diagram::{Edge, StateId};
use crate::figure::Font;
use crate::notation::{Symbols, label};

/// States in a row, with an edge from each to the next.
fn chain(labels: &[&str]) -> Diagram {
    let mut diagram = Diagram::default();
    for place in 0..=labels.len() {
        diagram.new_state(Some(Point::new(130.0 * place as f64, 0.0)));
    }
    for (place, label) in (0..).zip(labels) {
        diagram.add_edge((StateId(place), StateId(place + 1)), Edge::labelled(*label));
    }
    diagram
}

fn written(subject: Subject, extension: &str, look: Look) -> Written {
    write(subject, Format::named(extension).unwrap(), &look, &Budget::default()).unwrap()
}

fn text(diagram: &Diagram, extension: &str, look: Look) -> String {
    String::from_utf8_lossy(&written(Machine::Drawn(diagram.clone()).into(), extension, look).files[0]).into_owned()
}

#[test]
fn tikz_has_commands_for_signs_and_markup() {
    let mut diagram = chain(&["≥, ⟨, x∈", "αb"]);
    diagram.change_settings(|settings| settings.alphabet = "b, \"%\"".into());
    for (id, name) in (0..).zip([r"\bar q_0'", "q^{10}", r"\overline{q0}"]) {
        diagram.change_state(StateId(id), |state| state.name = name.into());
    }
    let tikz = text(&diagram, "tikz", Look::default());
    for expected in [
        r"${\geq}, \langle, x{\in}$",
        r"$\alpha{}b$",
        r"$\bar{q}_{0}'$",
        "$q^{10}$",
        r"$\overline{q_{0}}$",
        "% statecraft: symbols=characters\n  % statecraft: alphabet=\"b, \\\"%\\\"\"\n",
    ] {
        assert!(tikz.contains(expected), "{expected} in {tikz}");
    }
    assert!(!tikz.contains("\\fill"));
}

#[test]
fn the_start_text_is_in_every_drawing() {
    let mut diagram = chain(&["a"]);
    diagram.change_settings(|settings| settings.start_text = "go & see".into());
    for (extension, expected) in [
        ("svg", "aria-label=\"go &amp; see\""),
        ("tikz", r"initial text={go $\&$ see}"),
        ("dot", "label=\"go &amp; see\""),
    ] {
        assert!(text(&diagram, extension, Look::default()).contains(expected), "{extension}");
    }
}

#[test]
fn a_length_is_the_width_of_each_kind_of_picture() {
    let (diagram, look) = (chain(&["a"]), Look { centimetres: Some(12.7), ..Look::default() });
    assert!(text(&diagram, "svg", look).contains("width=\"12.7cm\""));
    assert!(text(&diagram, "pdf", look).contains("/MediaBox [0 0 360 "));
    let png = written(Machine::Drawn(diagram).into(), "png", look);
    assert_eq!(png.files[0][16..20], 1500u32.to_be_bytes());
}

#[test]
fn a_pdf_embeds_the_chosen_font_and_is_the_same_each_time() {
    for (font, face) in [(Font::Serif, "+DejaVuSerif"), (Font::Sans, "+KaTeX_SansSerif"), (Font::Tex, "+KaTeX_Math")] {
        let pdf = || written(Machine::Drawn(chain(&["a", "b"])).into(), "pdf", Look { font, ..Look::default() }).files;
        let first = pdf();
        assert!(String::from_utf8_lossy(&first[0]).contains(face) && first[0].len() < 30_000);
        assert_eq!(first, pdf());
    }
}

#[test]
fn text_that_is_cut_short_is_warned_of_in_figures_and_in_tex() {
    let long = "a".repeat(500);
    let table = Subject::Table(Grid { rows: vec![vec![long.clone()]], marked: false }, Markup::Prose);
    for subject in [Machine::Drawn(chain(&[&long])).into(), table] {
        for extension in ["svg", "tex"] {
            assert!(written(subject.clone(), extension, Look::default()).notices.concat().contains("Cut short"));
        }
    }
}

#[test]
fn the_tuple_is_written_as_in_homework() {
    let mut diagram = chain(&["a", "b"]);
    diagram.change_state(StateId(2), |state| state.accepting = true);
    let nfa = Machine::Drawn(diagram).meaning().nfa;
    let tuple = Subject::tuple(&nfa, Markup::Name { digits: true }, &Budget::default()).unwrap();
    let text =
        |extension| String::from_utf8(written(tuple.clone(), extension, Look::default()).files.concat()).unwrap();
    let markdown = text("md");
    for line in ["M = (Q, Σ, δ, s, F)", "Q = {q0, q1, q2}", "Σ = {a, b}", "s = q0", "F = {q2}"] {
        assert!(markdown.lines().any(|own| own == line), "{line} in {markdown}");
    }
    assert!(crate::format::read(markdown.as_bytes(), Default::default()).unwrap().machine.meaning().nfa.accepts("ab"));
    assert!(text("tikz").contains(r"$Q = \{q_{0}, q_{1}, q_{2}\}$") && text("svg").contains("aria-label=\"{q2}\""));
    assert!(write(tuple.clone(), Format::named("csv").unwrap(), &Look::default(), &Budget::default()).is_err());
}

#[test]
fn tikz_labels_name_the_same_symbols_when_they_are_read_back() {
    for (symbols, count) in [(Symbols::Characters, 1), (Symbols::Named, 1), (Symbols::Named, 2)] {
        for label in ["x1", "x_1", "a_10", "x_{1}", "a₁", "a²", "a'", "ā", "−", "WAIT_12", "αb, \",\"", "Σ-{a}", "א,ב"]
        {
            // Alone, and beside a label that TeX sets in the same way as `x1`.
            let mut diagram = chain(&[label, "x_1"][..count]);
            diagram.change_settings(|settings| settings.symbols = symbols);
            let tikz = text(&diagram, "tikz", Look::default());
            let read = crate::format::read(tikz.as_bytes(), Default::default()).unwrap().machine.into_diagram();
            let meanings = |diagram: &Diagram| -> Vec<_> {
                diagram.edges().values().map(|edge| label::parse(&edge.label, symbols)).collect()
            };
            assert_eq!(meanings(&read), meanings(&diagram), "{tikz}");
        }
    }
}

#[test]
fn the_tuple_lists_q2_before_q10() {
    let mut diagram = chain(&["a", "b"]);
    diagram.change_state(StateId(1), |state| state.name = "q10".into());
    let nfa = Machine::Drawn(diagram).meaning().nfa;
    assert_eq!(crate::figure::tuple::parts(&nfa, nfa.kind(), 80)[0].value, "{q0, q2, q10}");
}

#[test]
fn a_file_that_we_would_refuse_to_open_is_announced() {
    let notice = |bytes: &[u8], extension| super::too_large_to_read(bytes, Format::named(extension).unwrap());
    let zeros = vec![0; (256 << 20) + 1];
    assert!(notice(&zeros, "ron").unwrap().contains("past the limit of 256 MB"));
    assert_eq!(notice(&zeros[1..], "ron"), None);
    assert!(notice(&vec![b','; 30_000_001], "csv").unwrap().contains("30,000,000 cells"));
}
