//! The language: an expression for it, questions about it, its first words, and their number by length.

use egui::{Align2, FontId, Rect, Sense, Ui, vec2};
use num_bigint::BigUint;

use crate::app::command::request::{Request, Shell};
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets;
use crate::automaton::language::Census;
use crate::automaton::regex::{self, Plus};
use crate::automaton::{Budget, Nfa, Refusal};
use crate::diagram::Machine;
use crate::notation::Empty;
use crate::operation::{Answer, QUESTIONS, Source};
use crate::platform::background::Workers;
use crate::text::{capitalized, shortened};
use crate::workspace::document::Document;
use crate::workspace::expression::first_words;
use crate::workspace::task::Memo;

const CHART_LENGTHS: usize = 12;
/// This page works unasked, so it gives up sooner than a command does.
const MOST_STATES: usize = 300_000;

pub(super) struct LanguagePage {
    expression: Memo<(u64, Plus), String>,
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
            answers: Memo::default(),
            first_words: Memo::default(),
            counts: Memo::default(),
            length: 8,
            seed: 1,
            sample: Memo::default(),
        }
    }
}

/// Shows why there is no value, if there is none.
fn worked_out<'a, K: PartialEq, T: Send + 'static>(
    ui: &mut Ui,
    workers: &Workers,
    memo: &'a mut Memo<K, T>,
    key: K,
    nfa: &Nfa,
    work: impl FnOnce(&Nfa, &Budget) -> Result<T, Refusal> + Send + 'static,
) -> Option<&'a T> {
    let prepare = || {
        let nfa = nfa.clone();
        move |budget: &Budget| work(&nfa, &budget.at_most(MOST_STATES.max(nfa.state_count() + 1)))
    };
    let result = memo.get(workers, key, prepare);
    match result {
        None => drop(widgets::faint(ui, "Working…")),
        Some(Err(cause)) => drop(widgets::faint(ui, format!("{}.", capitalized(cause)))),
        Some(Ok(_)) => {}
    }
    result?.as_ref().ok()
}

/// Returns the word that was clicked.
fn word_list(ui: &mut Ui, words: &[String], empty: Empty) -> Option<String> {
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        for word in words {
            if widgets::word(ui, word, empty) {
                clicked = Some(word.clone());
            }
        }
    });
    clicked
}

/// Returns the length that was clicked.
fn chart(ui: &mut Ui, counts: &[BigUint], chosen: usize) -> Option<usize> {
    let (colours, (_, area)) = (Colours::of(ui), ui.allocate_space(vec2(ui.available_width(), 84.0)));
    let size = |count: &BigUint| count.to_string().parse::<f64>().unwrap_or(f64::MAX);
    let (largest, pitch) = (counts.iter().map(size).fold(1.0, f64::max), area.width() / counts.len() as f32);
    let bar = |(length, count): (usize, &BigUint)| {
        let column = Rect::from_min_size(area.min + vec2(pitch * length as f32, 0.0), vec2(pitch, area.height()));
        let text = format!("{count} of length {length}");
        let response = widgets::named(ui, ui.interact(column, ui.id().with(("bar", length)), Sense::CLICK), &text)
            .on_hover_text(text);
        let (base, height) = (
            column.bottom() - 16.0,
            if count.bits() == 0 { 0.0 } else { (66.0 * size(count) / largest).max(2.0) as f32 },
        );
        let ink = colours.accent.gamma_multiply(if length == chosen || response.hovered() { 1.0 } else { 0.45 });
        ui.painter().rect_filled(Rect::from_x_y_ranges(column.x_range().shrink(3.0), base - height..=base), 2.0, ink);
        ui.painter().hline(column.x_range(), base, egui::Stroke::new(1.0, colours.border));
        ui.painter().text(
            column.center_bottom(),
            Align2::CENTER_BOTTOM,
            length,
            FontId::proportional(10.5),
            colours.faint,
        );
        response.clicked().then_some(length)
    };
    counts.iter().enumerate().filter_map(bar).next_back()
}

impl LanguagePage {
    fn show_expression(&mut self, ui: &mut Ui, document: &Document, shell: &mut Shell) {
        let mut union = shell.status.preferences.plus_is_union;
        let (plus, key) = (Plus::union_if(union), document.revision());
        widgets::heading(ui, "Regular expression");
        let work = move |nfa: &Nfa, budget: &Budget| Ok(regex::from_nfa(nfa, budget)?.print(&nfa.alphabet, plus));
        if let Some(text) =
            worked_out(ui, &shell.workers, &mut self.expression, (key, plus), &document.meaning().nfa, work)
        {
            let mut job = egui::text::LayoutJob::simple(
                shortened(text, 400),
                FontId::proportional(14.5),
                Colours::of(ui).text,
                ui.available_width(),
            );
            job.wrap.break_anywhere = true;
            ui.label(job);
            ui.horizontal(|ui| {
                if ui.button("Copy").clicked() {
                    ui.ctx().copy_text(text.clone());
                    shell.ask(Request::Confirm("Copied the expression"));
                }
                if widgets::checkbox(ui, &mut union, "+ means union").changed() {
                    shell.ask(Request::SetPlusIsUnion(union));
                }
            });
        }
    }

    /// Returns a word that was clicked.
    fn show_facts(&mut self, ui: &mut Ui, document: &Document, workers: &Workers) -> Option<String> {
        let key = document.revision();
        let nfa = &document.meaning().nfa;
        let empty = nfa.alphabet.empty;
        let (unary, mut clicked) = (|| QUESTIONS.iter().filter(|question| !question.binary), None);
        widgets::heading(ui, "Questions");
        let ask = move |nfa: &Nfa, budget: &Budget| {
            let source = Source::new("", Machine::Bare(nfa.clone()));
            Ok(unary().map(|question| (question.ask)(&source, &source, budget)).collect())
        };
        for (question, answer) in
            unary().zip(worked_out(ui, workers, &mut self.answers, key, nfa, ask).into_iter().flatten())
        {
            ui.horizontal(|ui| {
                ui.label(question.title).on_hover_text(question.about);
                ui.add_space((82.0 - ui.min_rect().width()).max(0.0));
                let text = answer.as_ref().map_or_else(|refusal| refusal.to_string(), |answer| answer.text.clone());
                ui.label(widgets::strong(
                    answer.as_ref().map_or("Unknown", |answer| if answer.yes { "Yes" } else { "No" }),
                ))
                .on_hover_text(capitalized(&text));
                if let Some(word) = answer.as_ref().ok().and_then(|answer| answer.word.as_ref()) {
                    widgets::faint(ui, "as shown by");
                    clicked = widgets::word(ui, word, empty).then(|| word.clone()).or(clicked.take());
                }
            });
        }
        widgets::heading(ui, "First words");
        let first = |nfa: &Nfa, budget: &Budget| first_words(nfa, 10, budget);
        match worked_out(ui, workers, &mut self.first_words, key, nfa, first) {
            Some(words) if words.is_empty() => drop(widgets::faint(ui, "It accepts no word.")),
            words => clicked = words.and_then(|words| word_list(ui, words, empty)).or(clicked),
        }
        widgets::heading(ui, "Words by length");
        if let Some(counts) = worked_out(ui, workers, &mut self.counts, key, nfa, |nfa, budget| {
            Census::of(nfa, budget)?.counts(0..=CHART_LENGTHS, budget)
        }) {
            self.length = chart(ui, counts, self.length).unwrap_or(self.length);
        }
        ui.horizontal(|ui| {
            ui.label("Of length");
            widgets::name_field(&ui.add(egui::DragValue::new(&mut self.length).range(0..=10_000).speed(0.2)), "Length");
            self.seed += u64::from(ui.button("Other random words").clicked());
        });
        let (length, seed) = (self.length, self.seed);
        let sample = move |nfa: &Nfa, budget: &Budget| {
            let census = Census::of(nfa, budget)?;
            let mut words: Vec<String> =
                census.sample(length, 4, seed, budget)?.iter().map(|word| nfa.alphabet.spell(word)).collect();
            words.sort();
            words.dedup();
            Ok((census.counts(length..=length, budget)?[0].to_string(), words))
        };
        let (count, words) = worked_out(ui, workers, &mut self.sample, (key, length, seed), nfa, sample)?;
        ui.add(
            egui::Label::new(if count == "1" {
                "There is 1 word.".into()
            } else {
                format!("There are {} words.", shortened(count, 400))
            })
            .wrap(),
        );
        word_list(ui, words, empty).or(clicked)
    }

    pub(super) fn show(&mut self, ui: &mut Ui, document: &Document, shell: &mut Shell) {
        if document.meaning().state_count() == 0 || !document.meaning().unreadable.is_empty() {
            ui.add_space(8.0);
            return drop(widgets::faint(
                ui,
                "Once there is a machine whose labels can all be read, this page tells of its language.",
            ));
        }
        self.show_expression(ui, document, shell);
        if let Some(word) = self.show_facts(ui, document, &shell.workers) {
            shell.ask(Request::RunWord(word));
        }
    }
}
