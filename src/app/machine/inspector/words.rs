//! Words in bulk: a box whose lines are run as they are typed, and the test words, which are rechecked at every edit.

use egui::{Align2, FontId, RichText, Sense, TextEdit, Ui, vec2};

use crate::app::command::request::{Request, Shell};
use crate::app::ui::signs;
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets::{self, icon};
use crate::automaton::{Budget, Nfa, Refusal};
use crate::diagram::Test;
use crate::notation::word::test_line;
use crate::operation::check_tests;
use crate::platform::background::Workers;
use crate::workspace::document::Document;
use crate::workspace::task::Memo;

const ROW_HEIGHT: f32 = 28.0;

/// A line of the box.
struct Line {
    word: String,
    /// What the line itself says should happen.
    expected: Option<bool>,
    is_accepted: bool,
}

#[derive(Default)]
pub(super) struct TestsPage {
    /// By the revision, and a hash of the box's text.
    lines: Memo<(u64, egui::Id), Vec<Line>>,
    /// Whether each test passes.
    passes: Memo<u64, Vec<bool>>,
}

fn run_lines(nfa: &Nfa, text: &str, budget: &Budget) -> Result<Vec<Line>, Refusal> {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let lines: Vec<_> = lines.map(|line| test_line(line, &nfa.alphabet)).collect();
    let tests: Vec<Test> = lines.iter().map(|&(word, _)| Test { word: word.into(), accept: true }).collect();
    let verdicts = check_tests(nfa, &tests, budget)?;
    let line = |((word, expected), is_accepted): ((&str, _), _)| Line { word: word.into(), expected, is_accepted };
    Ok(lines.into_iter().zip(verdicts).map(line).collect())
}

fn change_tests(document: &mut Document, change: impl FnOnce(&mut Vec<Test>)) {
    document.step(|diagram| diagram.change_settings(|settings| change(&mut settings.tests)));
}

/// The rest of a row: the word, which runs when it is clicked. `state` ends its name for screen readers.
fn show_word(ui: &mut Ui, document: &Document, word: &str, (kind, state): (&str, &str), shell: &mut Shell) {
    let colours = Colours::of(ui);
    let shown = if word.is_empty() { document.meaning().nfa.alphabet.empty.letter() } else { word };
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    if response.hovered() {
        ui.painter().rect_filled(rect, 6.0, colours.control);
    }
    let cell = rect.shrink2(vec2(4.0, 0.0));
    widgets::clipped_text(ui, cell, Align2::LEFT_CENTER, shown, FontId::proportional(13.5), colours.text);
    if widgets::named(ui, response, &format!("{kind} {shown} {state}")).on_hover_text("Run this word").clicked() {
        shell.ask(Request::RunWord(word.to_owned()));
    }
}

impl TestsPage {
    /// How many tests pass, and how many there are.
    pub(super) fn score(&mut self, document: &Document, workers: &Workers) -> Option<(usize, usize)> {
        let tests = &document.diagram().settings().tests;
        if tests.is_empty() {
            return Some((0, 0));
        }
        let prepare = || {
            let nfa = document.meaning().nfa.clone();
            let tests = tests.clone();
            move |budget: &Budget| check_tests(&nfa, &tests, budget)
        };
        let passes = self.passes.get(workers, document.revision(), prepare)?.as_ref().ok()?;
        Some((passes.iter().filter(|&&passes| passes).count(), tests.len()))
    }

    fn show_box(ui: &mut Ui, document: &mut Document) {
        widgets::heading(ui, "Run words, one on each line");
        let empty = document.meaning().nfa.alphabet.empty.letter();
        let edit = TextEdit::multiline(&mut document.typed_words)
            .desired_rows(3)
            .desired_width(ui.available_width() - signs::width(&[empty]) - 2.0 * ui.spacing().item_spacing.x)
            .hint_text(format!("Type or paste. {empty} is the empty word.\nA line may end in accept or reject."));
        ui.horizontal_top(|ui| {
            let scroll = egui::ScrollArea::vertical().id_salt("typed words").max_height(110.0);
            scroll.show(ui, |ui| widgets::field(ui, "Test words", edit));
            signs::row(ui, &[empty]);
        });
    }

    /// The verdict on each line of the box, and the buttons that keep them as tests.
    fn show_lines(&mut self, ui: &mut Ui, document: &mut Document, shell: &mut Shell) {
        const MOST_ROWS: f32 = 8.5;
        let prepare = || {
            let nfa = document.meaning().nfa.clone();
            let text = document.typed_words.clone();
            move |budget: &Budget| run_lines(&nfa, &text, budget)
        };
        let key = (document.revision(), egui::Id::new(&document.typed_words));
        let Some(Ok(lines)) = self.lines.get(&shell.workers, key, prepare) else {
            return widgets::heading(ui, "Running…");
        };
        let accepted = lines.iter().filter(|line| line.is_accepted).count();
        widgets::heading(ui, &format!("{accepted} of {} accepted", lines.len()));
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let height = MOST_ROWS * ROW_HEIGHT;
            let scroll = egui::ScrollArea::vertical().id_salt("lines").max_height(height).min_scrolled_height(height);
            scroll.show_rows(ui, ROW_HEIGHT, lines.len(), |ui, rows| {
                for line in &lines[rows] {
                    let verdict = if line.is_accepted { "accepted" } else { "rejected" };
                    ui.horizontal(|ui| {
                        widgets::from_the_right(ui, |ui| {
                            ui.add_space(8.0);
                            ui.label(
                                RichText::new(verdict).size(12.5).color(Colours::of(ui).verdict(line.is_accepted).0),
                            );
                            show_word(ui, document, &line.word, ("Word", &format!("is {verdict}")), shell);
                        });
                    });
                }
            });
        });
        widgets::faint(ui, "Keep them as tests:");
        ui.horizontal(|ui| {
            for (name, accept) in [("As they are", None), ("Should accept", Some(true)), ("Should reject", Some(false))]
            {
                if widgets::small_button(ui, name).clicked() {
                    let test = |line: &Line| Test {
                        word: line.word.clone(),
                        accept: line.expected.or(accept).unwrap_or(line.is_accepted),
                    };
                    change_tests(document, |tests| tests.extend(lines.iter().map(test)));
                    document.typed_words.clear();
                }
            }
        });
    }

    pub(super) fn show(&mut self, ui: &mut Ui, document: &mut Document, shell: &mut Shell) {
        Self::show_box(ui, document);
        if !document.typed_words.trim().is_empty() {
            self.show_lines(ui, document, shell);
        }
        match self.score(document, &shell.workers) {
            Some((_, 0)) => {
                widgets::faint(
                    ui,
                    "Words that are kept as tests are saved with the diagram, and checked at every edit.",
                );
                return;
            }
            Some((passed, all)) => widgets::heading(ui, &format!("{passed} of {all} tests as expected")),
            None => widgets::heading(ui, "Checking…"),
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let revision = document.revision();
        let count = document.diagram().settings().tests.len();
        let height = (ui.clip_rect().bottom() - ui.cursor().top() - 20.0).max(120.0);
        let scroll = egui::ScrollArea::vertical().id_salt("tests").max_height(height).min_scrolled_height(height);
        scroll.show_rows(ui, ROW_HEIGHT, count, |ui, rows| {
            for place in rows {
                // A button of an earlier row may have changed the list.
                if document.revision() != revision {
                    break;
                }
                let passes = self.passes.value().and_then(|passes| passes.get(place).copied());
                ui.horizontal(|ui| show_test(ui, document, place, passes, shell));
            }
        });
    }
}

fn show_test(ui: &mut Ui, document: &mut Document, place: usize, passes: Option<bool>, shell: &mut Shell) {
    let colours = Colours::of(ui);
    let test = document.diagram().settings().tests[place].clone();
    let (sign, ink, state) = match passes {
        Some(true) => (icon::CHECK_CIRCLE, colours.verdict(true).0, "passes"),
        Some(false) => (icon::X_CIRCLE, colours.verdict(false).0, "fails"),
        None => (icon::CIRCLE, colours.faint, "is being checked"),
    };
    widgets::sign(ui, sign, ink);
    widgets::from_the_right(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let cross = widgets::glyph(icon::X).size(12.0).weak();
        if widgets::bare_icon(ui, cross, &format!("Remove test {}", test.word), false).clicked() {
            change_tests(document, |tests| _ = tests.remove(place));
        }
        let expected = RichText::new(if test.accept { "should accept" } else { "should reject" })
            .size(12.5)
            .color(if passes == Some(false) { ink } else { colours.faint });
        if ui.add(egui::Button::selectable(false, expected)).on_hover_text("Click to expect the opposite").clicked() {
            change_tests(document, |tests| tests[place].accept = !test.accept);
        }
        show_word(ui, document, &test.word, ("Test", state), shell);
    });
}
