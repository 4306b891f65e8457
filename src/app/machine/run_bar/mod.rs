//! Running a word: the field, the verdict, the steps, and what is said of each.

mod pump;
mod tape;
mod tree;

use std::sync::Arc;

use egui::{Align, Id, Key, Label, Layout, Modifiers, RichText, Ui, vec2};

use self::pump::Pump;
use self::tape::Tape;
use self::tree::TreePane;
use crate::app::command::request::Shell;
use crate::app::command::{Command, menus};
use crate::app::ui::player::Player;
use crate::app::ui::signs;
use crate::app::ui::widgets::{self, icon};
use crate::automaton::{Budget, State, Symbols};
use crate::diagram::StateId;
use crate::figure::Highlights;
use crate::operation::walk::{Frame, Playback};
use crate::platform::background::Workers;
use crate::text::{capitalized, shortened};
use crate::workspace::document::Document;
use crate::workspace::task::Memo;

const FIELD: &str = "Word";

/// The document's revision, the word, and the state to start in if that is not the machine's own start.
type RunKey = (u64, String, Option<State>);

/// What machines that stand side by side have in common: the word, and how far it has been read.
pub(in crate::app) struct SharedRun {
    word: String,
    active: bool,
    step: usize,
}

/// The step of a run that is on show.
struct Shown {
    playback: Arc<Playback>,
    step: usize,
    frame: Frame,
}

#[derive(Default)]
pub(in crate::app) struct Runner {
    pub(in crate::app) word: String,
    /// The run shows on the canvas. An empty field shows none until it is asked to.
    active: bool,
    pub(in crate::app) player: Player,
    from: Option<StateId>,
    pub(in crate::app) wants_focus: bool,
    playback: Memo<RunKey, Arc<Playback>>,
    shown: Option<Shown>,
    /// Why nothing is shown.
    trouble: Option<String>,
    pump: Option<Pump>,
    tree: Option<TreePane>,
}

impl Runner {
    pub(in crate::app) fn is_active(&self) -> bool {
        self.active
    }

    /// Shows the verdict on a word.
    pub(in crate::app) fn run(&mut self, word: String) {
        self.word = word;
        self.active = true;
        self.from = None;
        self.player = Player::at_end();
    }

    pub(in crate::app) fn stop(&mut self) {
        self.active = false;
        self.pump = None;
        self.player = Player::at_end();
    }

    pub(in crate::app) fn start_from(&mut self, state: Option<StateId>) {
        self.from = state;
        self.pump = None;
        self.active = true;
        self.wants_focus = true;
    }

    pub(in crate::app) fn forget_start(&mut self) {
        self.from = None;
    }

    pub(in crate::app) fn is_pumping(&self) -> bool {
        self.pump.is_some()
    }

    pub(in crate::app) fn toggle_pumping(&mut self) {
        if self.pump.take().is_none() {
            self.pump = Some(Pump::default());
            self.wants_focus = self.word.is_empty();
            self.run(self.word.clone());
            self.active = !self.word.is_empty();
        }
    }

    pub(in crate::app) fn shows_tree(&self) -> bool {
        self.tree.is_some()
    }

    pub(in crate::app) fn toggle_tree(&mut self) {
        if self.tree.take().is_none() {
            self.tree = Some(TreePane::default());
        }
    }

    /// What is typed, or that word pumped.
    fn word_to_run(&self) -> String {
        self.pump.as_ref().and_then(Pump::word).unwrap_or_else(|| self.word.clone())
    }

    pub(in crate::app) fn shared(&self) -> SharedRun {
        SharedRun { word: self.word_to_run(), active: self.active, step: self.player.step }
    }

    pub(in crate::app) fn join(&mut self, run: &SharedRun, document: &Document, workers: &Workers) {
        self.word.clone_from(&run.word);
        self.active = run.active;
        self.player.step = run.step;
        self.pump = None;
        if self.active {
            self.update(document, workers);
        }
    }

    pub(in crate::app) fn frame(&self) -> Option<(&Playback, &Frame)> {
        let shown = self.shown.as_ref()?;
        self.active.then_some((&shown.playback, &shown.frame))
    }

    /// The pump, at the end of a run. Before that the steps speak for themselves.
    fn pump_on_show(&self) -> Option<&Pump> {
        if self.active && self.player.step >= self.player.last { self.pump.as_ref() } else { None }
    }

    pub(in crate::app) fn highlights(&self, document: &Document) -> Highlights {
        let pumped = self.pump_on_show().and_then(|pump| pump.highlights(document.meaning()));
        pumped.or_else(|| self.frame().map(|(_, frame)| frame.source.clone())).unwrap_or_default()
    }

    pub(in crate::app) fn run_start(&self, document: &Document) -> Option<State> {
        document.meaning().state(self.from?)
    }

    fn key(&self, document: &Document) -> RunKey {
        (document.revision(), self.word_to_run(), self.run_start(document))
    }

    /// Brings the run up to date with the word, the machine and the step.
    pub(in crate::app) fn update(&mut self, document: &Document, workers: &Workers) {
        if let Some(pump) = &mut self.pump {
            pump.update(document, &self.word, workers);
        }
        let key = self.key(document);
        let prepare = || {
            let meaning = document.meaning().clone();
            let (_, word, from) = key.clone();
            move |budget: &Budget| Playback::of(&meaning, &word, from, budget).map(Arc::new)
        };
        let result = self.playback.get(workers, key.clone(), prepare).cloned().unwrap_or(Err("running…".into()));
        self.trouble = result.as_ref().err().cloned();
        let Ok(playback) = result else {
            self.shown = None;
            return;
        };
        self.player.last = playback.last();
        let step = self.player.step.min(playback.last());
        if !self.shown.as_ref().is_some_and(|shown| Arc::ptr_eq(&shown.playback, &playback) && shown.step == step) {
            self.shown = Some(Shown { frame: playback.frame(step), playback, step });
        }
    }

    /// In the field, → steps once the caret is at the end, and ← steps back once that has begun.
    fn take_arrows(&mut self, ui: &Ui) {
        let id = Id::new(FIELD);
        let range = egui::text_edit::TextEditState::load(ui.ctx(), id).and_then(|state| state.cursor.char_range());
        let end = egui::text::CCursor::new(self.word.chars().count());
        let is_at_end = range.is_some_and(|range| range.is_empty() && range.primary.index == end.index);
        if !is_at_end || !ui.memory(|memory| memory.has_focus(id)) || ui.input(|input| input.modifiers.any()) {
            return;
        }
        let take = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if take(Key::ArrowRight) {
            self.step(true);
        } else if self.active && self.player.has_begun() && self.player.step > 0 && take(Key::ArrowLeft) {
            self.step(false);
        }
    }

    fn step(&mut self, forward: bool) {
        if !self.active {
            self.active = true;
            self.player = Player::at_end();
        }
        self.player.advance(forward);
    }

    fn word_field(&mut self, ui: &mut Ui, document: &mut Document) {
        // A dialog that has just closed holds the keyboard for one more frame.
        if self.wants_focus && ui.memory(|memory| memory.top_modal_layer().is_none()) {
            self.wants_focus = false;
            widgets::focus_field(ui.ctx(), Id::new(FIELD), &self.word, true);
        }
        self.take_arrows(ui);
        let alphabet = &document.meaning().nfa.alphabet;
        let hint = if alphabet.symbols == Symbols::Named { "Symbols, with spaces" } else { "Type a word to run" };
        let field = widgets::line(ui, FIELD, &mut self.word, hint, (ui.available_width() * 0.22).clamp(130.0, 220.0));
        if self.word.is_empty() {
            signs::above(ui, &field, &[alphabet.empty.letter()]);
        }
        if field.changed() {
            self.active = !self.word.is_empty();
            self.player = Player::at_end();
        } else if widgets::entered(&field) {
            self.active = true;
            self.player = Player::at_end();
            // The arrow keys step only while nothing is selected.
            document.select(None);
        }
    }

    fn show_verdict(&self, ui: &mut Ui, document: &Document, is_accepted: bool) {
        const WIDTH: f32 = 98.0;
        ui.allocate_ui_with_layout(vec2(WIDTH, 28.0), Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_width(WIDTH);
            ui.spacing_mut().item_spacing.x = 4.0;
            let verdict = if is_accepted { "accept" } else { "reject" };
            if self.active {
                widgets::verdict(ui, is_accepted, verdict);
            } else if self.word.is_empty() {
                widgets::faint(ui, format!("{} is {verdict}ed", document.meaning().nfa.alphabet.empty.letter()));
            } else {
                widgets::faint(ui, verdict);
            }
        });
    }

    fn show_steps(&mut self, ui: &mut Ui, document: &Document, playback: &Playback, shell: &mut Shell) {
        self.show_verdict(ui, document, playback.run.accepted);
        if !self.active {
            self.player.go_to_verdict();
        }
        self.active |= self.player.controls(ui);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            menus::icon_button(ui, &Command::Tree.entry(), shell);
            menus::icon_button(ui, &Command::Pump.entry(), shell);
            ui.add_space(4.0);
            if let Some(state) = self.run_start(document) {
                let text = format!("from {}", shortened(&document.meaning().nfa.name(state), 14));
                let button = ui.button((text, widgets::glyph(icon::X).size(12.0)));
                if widgets::named(ui, button, "Run from the start again").clicked() {
                    self.from = None;
                }
            }
            let tape = Tape {
                symbols: &playback.tape,
                step: self.active.then_some(self.player.step),
                parts: self.pump.as_ref().map(Pump::parts).unwrap_or_default(),
            };
            if let Some(step) = tape.show(ui) {
                self.player.step = step;
                self.active = true;
            }
        });
    }

    fn sentence(&self) -> RichText {
        if let Some(reason) = self.pump_on_show().and_then(Pump::reason) {
            return RichText::new(reason).size(12.5);
        }
        match (&self.trouble, self.frame()) {
            (Some(cause), _) => RichText::new(capitalized(cause)).weak(),
            (None, Some((_, frame))) => RichText::new(&frame.sentence),
            (None, None) if self.is_pumping() => {
                RichText::new("Type an accepted word that is long enough to go round a loop.").size(12.5).weak()
            }
            (None, None) => RichText::new("The verdict shows as you type. → steps through the word.").size(12.5).weak(),
        }
    }

    pub(in crate::app) fn bar_height(&self) -> f32 {
        if self.is_pumping() { 90.0 } else { 72.0 }
    }

    pub(in crate::app) fn show_bar(&mut self, ui: &mut Ui, document: &mut Document, shell: &mut Shell) {
        ui.horizontal(|ui| {
            self.word_field(ui, document);
            self.update(document, &shell.workers);
            if document.meaning().state_count() > 0
                && let Some(playback) = self.shown.as_ref().map(|shown| shown.playback.clone())
            {
                self.show_steps(ui, document, &playback, shell);
            }
        });
        // A button may have changed the step.
        self.update(document, &shell.workers);
        let sentence = Label::new(self.sentence());
        let Some(pump) = &mut self.pump else { return drop(ui.add(sentence.truncate())) };
        ui.horizontal(|ui| {
            if pump.show_turns(ui) {
                self.player = Player::at_end();
            }
            ui.add(sentence.wrap());
        });
    }

    /// While presenting: typing begins a new word, in a field that floats over the slide until Enter.
    pub(in crate::app) fn show_prompt(&mut self, ui: &mut Ui) {
        const PROMPT: &str = "Word to present";
        let id = Id::new(PROMPT);
        if !ui.memory(|memory| memory.has_focus(id) || memory.had_focus_last_frame(id)) {
            if !widgets::has_typed_text(ui) {
                return self.player.take_keys(ui);
            }
            self.word.clear();
            widgets::focus_field(ui.ctx(), id, "", false);
        }
        let rect = egui::Rect::from_min_size(ui.max_rect().min + vec2(16.0, 16.0), vec2(260.0, 30.0));
        let layer = egui::LayerId::new(egui::Order::Middle, id.with("layer"));
        let mut own = Ui::new(ui.ctx().clone(), layer.id, egui::UiBuilder::new().layer_id(layer).max_rect(rect));
        let field = widgets::line(&mut own, PROMPT, &mut self.word, "A word, then Enter", rect.width());
        if field.changed() {
            self.run(self.word.clone());
            self.player.step = 0;
        }
        let take = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if take(Key::Escape) {
            field.surrender_focus();
        } else if take(Key::ArrowRight) {
            field.surrender_focus();
            self.player.advance(true);
        }
    }

    pub(in crate::app) fn show_tree(&mut self, ui: &mut Ui, document: &Document, workers: &Workers) {
        let key = self.key(document);
        let frame = ui.available_rect_before_wrap();
        ui.expand_to_include_rect(frame);
        if let Some(tree) = &mut self.tree
            && let Some(shown) = &self.shown
        {
            let row = (self.active && shown.step < self.player.last).then_some(shown.step);
            tree.show(ui, document, key, &shown.playback, row, workers);
        }
    }
}
