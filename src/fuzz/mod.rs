//! What must hold of each parser, whatever it is given. The fuzzer in `fuzz/` and the tests both call these checks.

#[cfg(test)]
mod tests;

use crate::automaton::regex::{self, Plus, Written};
use crate::automaton::{Alphabet, Budget, Builder, Symbols};
use crate::diagram::label;
use crate::figure::{Highlights, Scene};
use crate::format::{self, FORMATS, Opened, Reading, archive, link, native};
use crate::notation::word;
use crate::operation::grade::{Batch, Options, Problem, Sheet, feedback, scheme};

/// Panics on a fault. Otherwise it says whether the input could be read.
type Check = fn(&[u8]) -> bool;

const PARSERS: [(&str, Check); 14] = [
    ("label", |bytes| as_text(bytes, check_label_and_word)),
    ("expression", |bytes| as_text(bytes, check_expression)),
    ("grammar", |bytes| as_text(bytes, |text| format::grammar::read(text).map(check_opened).is_ok())),
    ("marking", |bytes| as_text(bytes, check_scheme)),
    // Neither has a mark of its own, so only their seeds keep them apart.
    ("table", |bytes| check_file(bytes, &[None])),
    ("definition", |bytes| check_file(bytes, &[None])),
    ("att", |bytes| check_file(bytes, &[Some("att")])),
    ("dot", |bytes| check_file(bytes, &[Some("dot")])),
    ("mermaid", |bytes| check_file(bytes, &[Some("mmd")])),
    ("tex", |bytes| check_file(bytes, &[Some("tikz")])),
    // Our readers on top of the crates that parse RON, XML and JSON.
    ("structured", |bytes| check_file(bytes, &[Some("ron"), Some("jff"), Some("json"), Some("ao")])),
    ("link", |bytes| link::recognises(&String::from_utf8_lossy(bytes)) && check_bytes(bytes)),
    ("workbook", |bytes| check_bytes(&zipped(bytes))),
    // The names that tell students and questions apart, and answers in prose.
    ("class", |bytes| check_class(&zipped(bytes))),
];

/// Only small machines are drawn and compared, so that the time goes to the parser.
const MOST_STATES: usize = 200;

/// The check of the parser that has this name.
#[cfg(feature = "fuzz")]
pub fn parser_check(name: &str) -> Option<Check> {
    PARSERS.into_iter().find(|(known, _)| *known == name).map(|(_, check)| check)
}

fn as_text(bytes: &[u8], check: fn(&str) -> bool) -> bool {
    check(&String::from_utf8_lossy(bytes))
}

/// A label and a word read the same once we have spelled them.
fn check_label_and_word(text: &str) -> bool {
    let mut is_read = false;
    for symbols in [Symbols::Characters, Symbols::Named] {
        label::doubt(text, symbols);
        label::shown(text);
        let alphabet = Alphabet::new(label::parse_alphabet(text, symbols).unwrap_or_default(), symbols);
        alphabet.parse(word::test_line(text, &alphabet).0);
        let each_symbol: Vec<_> = alphabet.all().take(MOST_STATES).collect();
        assert_eq!(alphabet.parse(&alphabet.spell(&each_symbol)), each_symbol);
        if let Ok(alternatives) = label::parse(text, symbols) {
            let spelled = label::spell(&alternatives, symbols);
            assert_eq!(label::parse(&spelled, symbols).ok().map(canonical), Some(canonical(alternatives)), "{spelled}");
            is_read = true;
        }
    }
    is_read
}

/// The alternatives as sets, which is all that they mean.
fn canonical(alternatives: Vec<label::Alternative>) -> hashbrown::HashSet<label::Alternative> {
    let sorted = |mut alternative| {
        if let label::Alternative::AnyBut(excluded) = &mut alternative {
            excluded.sort();
            excluded.dedup();
        }
        alternative
    };
    alternatives.into_iter().map(sorted).collect()
}

/// The expression that we print for an expression's machine has the same language.
fn check_expression(text: &str) -> bool {
    let budget = &Budget::with_max_states(MOST_STATES);
    let mut is_read = false;
    for plus in [Plus::Repetition, Plus::Union] {
        let written = match Written::read(text, plus, &Alphabet::default()) {
            Ok(written) => written,
            Err(error) => {
                error.pointer(text);
                continue;
            }
        };
        is_read = true;
        written.print(100);
        let Ok(nfa) = written.to_nfa(budget) else { continue };
        if nfa.transition_count() <= 20
            && let Ok(regex) = regex::from_nfa(&nfa, budget)
        {
            let printed = regex.print(&nfa.alphabet, plus);
            let again =
                Written::read(&printed, plus, &nfa.alphabet).unwrap_or_else(|error| panic!("{printed} {error}"));
            let difference = again.to_nfa(budget).and_then(|again| again.distinguishing_word(&nfa, budget));
            assert!(!matches!(difference, Ok(Some(_))), "{printed}");
        }
    }
    is_read
}

fn problems() -> [Problem; 3] {
    let reference =
        Builder::new().start("p").transition("p", "a", "p").transition("p", "b", "q").accepting("q").build();
    ["q1", "q2", "q1 b"].map(|name| Problem::new(name.into(), reference.clone(), Vec::new()))
}

/// A marking scheme reads the same once we have written it.
fn check_scheme(text: &str) -> bool {
    let mut problems = problems();
    let mut again = problems.clone();
    if scheme::apply(text, &mut problems).is_err() {
        return false;
    }
    let written = scheme::text(&problems, Some(text));
    assert_eq!(scheme::apply(&written, &mut again), Ok(()));
    assert_eq!(scheme::text(&again, None), scheme::text(&problems, None));
    true
}

/// A zip of the files in the text, each of which begins with a line `=== path`. Checksums would stop a fuzzer's own zips.
fn zipped(bytes: &[u8]) -> Vec<u8> {
    let text = String::from_utf8_lossy(bytes);
    archive::pack(&Vec::from_iter(text.split("=== ").filter_map(|file| file.split_once('\n'))))
}

/// Every student gets a verdict on every question, and feedback that is safe to print. Says whether any answer is right.
fn check_class(zip: &[u8]) -> bool {
    let path = std::env::temp_dir().join(format!("statecraft-class-{}.zip", std::process::id()));
    std::fs::write(&path, zip).expect("the temporary folder must be writable");
    let lone = Sheet::of_reference("sheet".into(), Builder::new().build(), Vec::new());
    let sheet = Sheet { problems: problems().into(), folder: Some("sheet".into()), ..lone };
    let budget = &Budget::default();
    let batch = Batch::collect(sheet, std::slice::from_ref(&path), budget);
    std::fs::remove_file(&path).expect("the file was just written");
    let Ok(batch) = batch else { return false };
    let options = Options { max_states: MOST_STATES, ..Options::default() };
    let marks = batch.mark(&options, budget).expect("one answer cannot stop the marking");
    for row in &marks.rows {
        assert_eq!(marks.cells(row).len(), marks.header().len());
        assert!(!feedback::text(&marks, row).contains(|c: char| c.is_control() && c != '\n'));
    }
    marks.rows.iter().flat_map(|row| &row.marks).any(|mark| mark.is_right())
}

/// Passes over a file that is marked as none of these formats, which keeps the fuzzer on its parser.
fn check_file(bytes: &[u8], extensions: &[Option<&str>]) -> bool {
    let Ok((text, _)) = format::decode(bytes) else { return false };
    let marked_as = FORMATS.iter().find(|format| format.recognises(&text)).map(|format| format.extension());
    extensions.contains(&marked_as) && check_bytes(bytes)
}

fn check_bytes(bytes: &[u8]) -> bool {
    let other_way = bytes.len().is_multiple_of(4);
    let reading = Reading { literal: other_way, zero_is_empty: other_way, picture: None };
    format::read(bytes, reading).map(check_opened).is_ok()
}

/// Whatever opens is safe to draw and to save: it comes back from our own format as the same machine.
fn check_opened(opened: Opened) {
    if opened.machine.state_count() > MOST_STATES {
        return;
    }
    let diagram = opened.machine.into_diagram();
    Scene::plain(&diagram, 1.0).picture(&diagram, &Highlights::new());
    let saved = native::write(&diagram);
    let again = format::read(saved.as_bytes(), Reading::default()).unwrap_or_else(|fault| panic!("{fault}\n{saved}"));
    assert!(again.machine.meaning().nfa.transitions().eq(diagram.automaton().transitions()), "{saved}");
}
