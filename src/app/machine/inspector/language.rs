//! The language: an expression and a grammar for it, questions about it, its first words, and their number by length.

use egui::{Align2, FontId, Rect, Sense, Ui, vec2};
use num_bigint::BigUint;

use crate::app::command::request::{Request, Shell};
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets;
use crate::automaton::language::WordCounter;
use crate::automaton::regex::{self, Plus};
use crate::automaton::{Budget, Nfa, Refusal};
use crate::diagram::Machine;
use crate::operation::{Answer, QUESTIONS, Question, Source, grammar_of};
use crate::platform::background::Workers;
use crate::text::{capitalized, counted, shortened};
use crate::workspace::document::Document;
use crate::workspace::expression::first_words;
use crate::workspace::task::Memo;

const CHART_LENGTHS: usize = 12;
/// This page works unasked, so it gives up sooner than a command does.
const MOST_STATES: usize = 300_000;

pub(super) struct LanguagePage {
    expression: Memo<(u64, Plus), String>,
    /// With the remarks on its variables.
    grammar: Memo<u64, (String, Vec<String>)>,
    answers: Memo<u64, Vec<Result<Answer, Refusal>>>,
    first_words: Memo<u64, Vec<String>>,
    counts: Memo<u64, Vec<BigUint>>,
    length: usize,
    seed: u64,
    /// The exact number of words of that length, and a few of them.
    sample: Memo<(u64, usize, u64), (String, Vec<String>)>,
}

impl Default for LanguagePage {
    fn default() -> Self {
        Self {
            expression: Memo::default(),
            grammar: Memo::default(),
            answers: Memo::default(),
            first_words: Memo::default(),
            counts: Memo::default(),
            length: 8,
            seed: 1,
            sample: Memo::default(),
        }
    }
}

/// What the page works from.
#[derive(Clone, Copy)]
struct Subject<'a> {
    nfa: &'a Nfa,
    revision: u64,
    workers: &'a Workers,
}

impl Subject<'_> {
    /// Shows why there is no value, if there is none.
    fn worked_out<'a, K: PartialEq, T: Send + 'static>(
        self,
        ui: &mut Ui,
        memo: &'a mut Memo<K, T>,
        key: K,
        work: impl FnOnce(&Nfa, &Budget) -> Result<T, Refusal> + Send + 'static,
    ) -> Option<&'a T> {
        let prepare = || {
            let nfa = self.nfa.clone();
            move |budget: &Budget| work(&nfa, &budget.at_most(MOST_STATES.max(nfa.state_count() + 1)))
        };
        let text = match memo.get(self.workers, key, prepare) {
            Some(Ok(value)) => return Some(value),
            Some(Err(cause)) => format!("{}.", capitalized(cause)),
            None => "Working…".into(),
        };
        widgets::faint(ui, text);
        None
    }

    fn show_words(self, ui: &mut Ui, words: &[String], shell: &mut Shell) {
        ui.horizontal_wrapped(|ui| {
            for word in words {
                if widgets::word(ui, word, self.nfa.alphabet.empty) {
                    shell.ask(Request::RunWord(word.clone()));
                }
            }
        });
    }
}

fn bare_source(nfa: &Nfa) -> Source {
    Source::new("", Machine::Bare(nfa.clone()))
}

fn questions() -> impl Iterator<Item = &'static Question> {
    QUESTIONS.iter().filter(|question| !question.binary)
}

/// Text that may break anywhere, as it has few spaces.
fn show_formula(ui: &mut Ui, text: String) {
    let font = FontId::proportional(14.5);
    let mut job = egui::text::LayoutJob::simple(text, font, Colours::of(ui).text, ui.available_width());
    job.wrap.break_anywhere = true;
    ui.label(job);
}

/// Returns the length that was clicked.
fn show_chart(ui: &mut Ui, counts: &[BigUint], chosen: usize) -> Option<usize> {
    const TALLEST_BAR: f64 = 66.0;
    let colours = Colours::of(ui);
    let (_, area) = ui.allocate_space(vec2(ui.available_width(), 84.0));
    let size = |count: &BigUint| count.to_string().parse::<f64>().unwrap_or(f64::MAX);
    let largest = counts.iter().map(size).fold(1.0, f64::max);
    let pitch = area.width() / counts.len() as f32;
    let mut clicked = None;
    for (length, count) in counts.iter().enumerate() {
        let column = Rect::from_min_size(area.min + vec2(pitch * length as f32, 0.0), vec2(pitch, area.height()));
        let text = format!("{count} of length {length}");
        let response = ui.interact(column, ui.id().with(("bar", length)), Sense::CLICK);
        let response = widgets::named(ui, response, &text).on_hover_text(text);
        let base = column.bottom() - 16.0;
        let height = if count.bits() == 0 { 0.0 } else { (TALLEST_BAR * size(count) / largest).max(2.0) as f32 };
        let ink = colours.accent.gamma_multiply(if length == chosen || response.hovered() { 1.0 } else { 0.45 });
        let painter = ui.painter();
        painter.rect_filled(Rect::from_x_y_ranges(column.x_range().shrink(3.0), base - height..=base), 2.0, ink);
        painter.hline(column.x_range(), base, egui::Stroke::new(1.0, colours.border));
        painter.text(column.center_bottom(), Align2::CENTER_BOTTOM, length, FontId::proportional(10.5), colours.faint);
        if response.clicked() {
            clicked = Some(length);
        }
    }
    clicked
}

fn show_answer(ui: &mut Ui, question: &Question, answer: &Result<Answer, Refusal>, shell: &mut Shell) {
    const TITLE_WIDTH: f32 = 76.0;
    ui.horizontal_top(|ui| {
        ui.spacing_mut().interact_size.y = 0.0;
        let width = ui.label(question.title).on_hover_text(question.about).rect.width();
        ui.add_space(TITLE_WIDTH - width);
        let (verdict, reason) = match answer {
            Ok(Answer { yes: true, .. }) => ("Yes", String::new()),
            Ok(answer) => ("No", answer.text.split_once(": ").map_or("", |(_, reason)| reason).to_owned()),
            Err(refusal) => ("Unknown", refusal.to_string()),
        };
        ui.label(widgets::strong(verdict));
        let label = egui::Label::new(egui::RichText::new(shortened(&reason, 200)).size(13.0).weak()).wrap();
        let Ok(Answer { word: Some(word), .. }) = answer else { return drop(ui.add(label)) };
        let response = ui.add(label.sense(Sense::click())).on_hover_cursor(egui::CursorIcon::PointingHand);
        if widgets::named(ui, response, &reason).on_hover_text("Run this word").clicked() {
            shell.ask(Request::RunWord(word.clone()));
        }
    });
}

impl LanguagePage {
    fn show_expression(&mut self, ui: &mut Ui, subject: Subject, shell: &mut Shell) {
        let mut is_union = shell.status.preferences.plus_is_union;
        let plus = Plus::union_if(is_union);
        widgets::heading(ui, "Regular expression");
        let work = move |nfa: &Nfa, budget: &Budget| {
            Ok(regex::from_nfa(nfa, budget)?.print_unambiguously(&nfa.alphabet, plus))
        };
        let Some(text) = subject.worked_out(ui, &mut self.expression, (subject.revision, plus), work) else { return };
        show_formula(ui, shortened(text, 400));
        ui.horizontal(|ui| {
            if widgets::small_button(ui, "Copy the expression").clicked() {
                ui.ctx().copy_text(text.clone());
                shell.ask(Request::Confirm("Copied the expression"));
            }
            if widgets::checkbox(ui, &mut is_union, "+ means union").changed() {
                shell.ask(Request::SetPlusIsUnion(is_union));
            }
        });
    }

    fn show_grammar(&mut self, ui: &mut Ui, subject: Subject, shell: &mut Shell) {
        const MOST_LINES: usize = 12;
        widgets::heading(ui, "Right-linear grammar");
        let work = |nfa: &Nfa, budget: &Budget| {
            grammar_of(&bare_source(nfa), budget).map(|(grammar, remarks)| (grammar.to_string(), remarks))
        };
        let Some((text, remarks)) = subject.worked_out(ui, &mut self.grammar, subject.revision, work) else { return };
        let mut lines = text.lines();
        let shown = lines.by_ref().take(MOST_LINES).map(|line| shortened(&line.replacen(" -> ", " → ", 1), 120));
        show_formula(ui, shown.collect::<Vec<_>>().join("\n"));
        match lines.count() {
            0 => {}
            more => _ = widgets::faint(ui, format!("And {}.", counted(more, "more line"))),
        }
        for remark in remarks {
            widgets::faint(ui, shortened(remark, 300));
        }
        if widgets::small_button(ui, "Copy the grammar").clicked() {
            ui.ctx().copy_text(text.clone());
            shell.ask(Request::Confirm("Copied the grammar"));
        }
    }

    fn show_questions(&mut self, ui: &mut Ui, subject: Subject, shell: &mut Shell) {
        widgets::heading(ui, "Questions");
        let ask = move |nfa: &Nfa, budget: &Budget| {
            let source = bare_source(nfa);
            Ok(questions().map(|question| (question.ask)(&source, &source, budget)).collect())
        };
        let Some(answers) = subject.worked_out(ui, &mut self.answers, subject.revision, ask) else { return };
        for (question, answer) in questions().zip(answers) {
            show_answer(ui, question, answer, shell);
        }
    }

    fn show_first_words(&mut self, ui: &mut Ui, subject: Subject, shell: &mut Shell) {
        widgets::heading(ui, "First words");
        let work = |nfa: &Nfa, budget: &Budget| first_words(nfa, 10, budget);
        match subject.worked_out(ui, &mut self.first_words, subject.revision, work) {
            Some(words) if words.is_empty() => _ = widgets::faint(ui, "It accepts no word."),
            Some(words) => subject.show_words(ui, words, shell),
            None => {}
        }
    }

    fn show_lengths(&mut self, ui: &mut Ui, subject: Subject, shell: &mut Shell) {
        widgets::heading(ui, "Words by length");
        let count = |nfa: &Nfa, budget: &Budget| WordCounter::of(nfa, budget)?.counts(0..=CHART_LENGTHS, budget);
        if let Some(counts) = subject.worked_out(ui, &mut self.counts, subject.revision, count)
            && let Some(length) = show_chart(ui, counts, self.length)
        {
            self.length = length;
        }
        ui.horizontal(|ui| {
            ui.label("Of length");
            widgets::name_field(&ui.add(egui::DragValue::new(&mut self.length).range(0..=10_000).speed(0.2)), "Length");
            if ui.button("Other random words").clicked() {
                self.seed += 1;
            }
        });
        let key @ (_, length, seed) = (subject.revision, self.length, self.seed);
        let sample = move |nfa: &Nfa, budget: &Budget| {
            let counter = WordCounter::of(nfa, budget)?;
            let mut words: Vec<String> =
                counter.sample(length, 4, seed, budget)?.iter().map(|word| nfa.alphabet.spell(word)).collect();
            words.sort();
            words.dedup();
            Ok((counter.counts(length..=length, budget)?[0].to_string(), words))
        };
        let Some((count, words)) = subject.worked_out(ui, &mut self.sample, key, sample) else { return };
        let sentence = if count == "1" {
            "There is 1 word.".into()
        } else {
            format!("There are {} words.", shortened(count, 400))
        };
        ui.add(egui::Label::new(sentence).wrap());
        subject.show_words(ui, words, shell);
    }

    pub(super) fn show(&mut self, ui: &mut Ui, document: &Document, shell: &mut Shell) {
        if document.meaning().state_count() == 0 || !document.meaning().unreadable.is_empty() {
            ui.add_space(8.0);
            widgets::faint(
                ui,
                "Once there is a machine whose labels can all be read, this page tells of its language.",
            );
            return;
        }
        let workers = shell.workers.clone();
        let subject = Subject { nfa: &document.meaning().nfa, revision: document.revision(), workers: &workers };
        self.show_expression(ui, subject, shell);
        // The text of a machine that is too large to draw would be too large to go through at each frame.
        if !document.is_large() {
            self.show_grammar(ui, subject, shell);
        }
        self.show_questions(ui, subject, shell);
        self.show_first_words(ui, subject, shell);
        self.show_lengths(ui, subject, shell);
    }
}
