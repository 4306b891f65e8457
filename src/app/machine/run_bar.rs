//! Running a word: the field, the verdict, the tape, and the computation tree.

use std::sync::Arc;

use egui::{Align2, Rect, Sense, Ui, vec2};

use crate::app::command::request::Shell;
use crate::app::command::{Command, menus};
use crate::app::ui::camera::Camera;
use crate::app::ui::paint;
use crate::app::ui::player::Player;
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets::{self, icon};
use crate::automaton::{Budget, State};
use crate::diagram::StateId;
use crate::figure::{Picture, tree};
use crate::operation::walk::{Frame, Playback};
use crate::platform::background::Workers;
use crate::text::{capitalized, printable};
use crate::workspace::document::Document;
use crate::workspace::task::Memo;

const FIELD: &str = "Word";

type RunKey = (u64, String, Option<State>);

/// What machines that stand side by side have in common: the word, and how far it has been read.
pub(in crate::app) struct SharedRun {
    word: String,
    active: bool,
    step: usize,
}

#[derive(Default)]
pub(in crate::app) struct Runner {
    pub(in crate::app) word: String,
    /// The run shows on the canvas. An empty field shows none until it is asked to.
    active: bool,
    pub(in crate::app) player: Player,
    from: Option<StateId>,
    pub(in crate::app) wants_focus: bool,
    pub(in crate::app) tree_shown: bool,
    playback: Memo<RunKey, Arc<Playback>>,
    /// The frame on show, and its step.
    frame: Option<(Arc<Playback>, usize, Frame)>,
    tree: Memo<(RunKey, bool), Picture>,
    tree_camera: Camera,
}

impl Runner {
    pub(in crate::app) fn is_active(&self) -> bool {
        self.active
    }

    /// Shows the verdict on a word.
    pub(in crate::app) fn run(&mut self, word: String) {
        (self.word, self.active, self.from, self.player) = (word, true, None, Player::at_end());
    }

    pub(in crate::app) fn stop(&mut self) {
        (self.active, self.player) = (false, Player::at_end());
    }

    pub(in crate::app) fn start_from(&mut self, state: Option<StateId>) {
        (self.from, self.active, self.wants_focus) = (state, true, true);
    }

    pub(in crate::app) fn forget_start(&mut self) {
        self.from = None;
    }

    pub(in crate::app) fn shared(&self) -> SharedRun {
        SharedRun { word: self.word.clone(), active: self.active, step: self.player.step }
    }

    pub(in crate::app) fn join(&mut self, run: &SharedRun, document: &Document, workers: &Workers) {
        self.word.clone_from(&run.word);
        self.active = run.active;
        self.player.step = run.step;
        if self.active {
            // Only the current tab says why there is no run.
            let _ = self.update_run(document, workers);
        }
    }

    pub(in crate::app) fn frame(&self) -> Option<(&Playback, &Frame)> {
        self.frame.as_ref().filter(|_| self.active).map(|(playback, _, frame)| (&**playback, frame))
    }

    pub(in crate::app) fn run_start(&self, document: &Document) -> Option<State> {
        document.meaning().state(self.from?)
    }

    fn run_key(&self, document: &Document) -> RunKey {
        (document.revision(), self.word.clone(), self.run_start(document))
    }

    /// Brings the run up to date with the word, the machine and the step. An error is why there is none.
    pub(in crate::app) fn update_run(&mut self, document: &Document, workers: &Workers) -> Result<(), String> {
        let key = self.run_key(document);
        let prepare = || {
            let (meaning, (_, word, from)) = (document.meaning().clone(), key.clone());
            move |budget: &Budget| Playback::of(&meaning, &word, from, budget).map(Arc::new)
        };
        let playback = self
            .playback
            .get(workers, key.clone(), prepare)
            .cloned()
            .unwrap_or(Err("running…".into()))
            .inspect_err(|_| self.frame = None)?;
        let step = self.player.step.min(playback.last());
        if !self
            .frame
            .as_ref()
            .is_some_and(|(known, known_step, _)| Arc::ptr_eq(known, &playback) && *known_step == step)
        {
            let frame = playback.frame(step);
            self.frame = Some((playback, step, frame));
        }
        self.player.last = self.frame.as_ref().map_or(0, |(playback, ..)| playback.last());
        Ok(())
    }

    fn word_field(&mut self, ui: &mut Ui, document: &mut Document) {
        if std::mem::take(&mut self.wants_focus) {
            widgets::focus_field(ui.ctx(), egui::Id::new(FIELD), &self.word, true);
        }
        let hint = if document.meaning().nfa.alphabet.symbols == crate::automaton::Symbols::Named {
            "Symbols, with spaces"
        } else {
            "Type a word to run"
        };
        let field = widgets::line(ui, FIELD, &mut self.word, hint, (ui.available_width() * 0.22).clamp(130.0, 220.0));
        if field.changed() || widgets::entered(&field) {
            (self.active, self.player) = (!self.word.is_empty() || !field.changed(), Player::at_end());
        }
        if widgets::entered(&field) {
            // The arrow keys step only while nothing is selected.
            document.select(None);
        }
    }

    pub(in crate::app) fn show_bar(&mut self, ui: &mut Ui, document: &mut Document, shell: &mut Shell) {
        let mut trouble = Ok(());
        ui.horizontal(|ui| {
            self.word_field(ui, document);
            trouble = self.update_run(document, &shell.workers);
            let from = self.run_start(document).map(|state| document.meaning().nfa.name(state));

            let Some(playback) =
                self.frame.as_ref().map(|frame| frame.0.clone()).filter(|_| document.meaning().state_count() > 0)
            else {
                return;
            };
            ui.allocate_ui_with_layout(vec2(98.0, 28.0), egui::Layout::left_to_right(egui::Align::Center), |ui| {
                ui.set_min_width(98.0);
                ui.spacing_mut().item_spacing.x = 4.0;
                let verdict = if playback.run.accepted { "accept" } else { "reject" };
                if self.active {
                    widgets::verdict(ui, playback.run.accepted, verdict);
                } else if self.word.is_empty() {
                    widgets::faint(ui, format!("{} is {verdict}ed", document.meaning().nfa.alphabet.empty.letter()));
                } else {
                    widgets::faint(ui, verdict);
                }
            });
            if !self.active {
                self.player.step = 0;
            }
            if self.player.controls(ui) && !std::mem::replace(&mut self.active, true) && self.player.step == 1 {
                self.player.step = 0;
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                menus::icon_button(ui, &Command::Tree.entry(), shell);
                if let Some(name) = from {
                    let response = ui.button((
                        format!("from {}", crate::text::shortened(&name, 14)),
                        widgets::glyph(icon::X).size(12.0),
                    ));
                    self.from.take_if(|_| widgets::named(ui, response, "Run from the start again").clicked());
                }
                if let Some(step) = tape(ui, &playback.tape, self.player.step, self.active) {
                    (self.player.step, self.active) = (step, true);
                }
            });
        });
        let trouble = trouble.and(self.update_run(document, &shell.workers)).err();
        let sentence = match (trouble, self.frame()) {
            (Some(cause), _) => egui::RichText::new(capitalized(&cause)).weak(),
            (None, Some((_, frame))) => egui::RichText::new(&frame.sentence),
            (None, None) => egui::RichText::new("The verdict shows as you type. Step through to see the live states.")
                .size(12.5)
                .weak(),
        };
        ui.add(egui::Label::new(sentence).truncate());
    }

    pub(in crate::app) fn show_tree(&mut self, ui: &mut Ui, document: &Document, workers: &Workers) {
        let (key, markup, frame) = (self.run_key(document), document.markup(), ui.available_rect_before_wrap());
        ui.expand_to_include_rect(frame);

        let Some((playback, step, _)) = self.frame.clone() else { return };
        let prepare = || move |_: &Budget| playback.tree_picture(markup, None);
        match self.tree.get(workers, (key, document.diagram().settings().subscripts), prepare) {
            Some(Ok(picture)) => {
                let row = self.tree_camera.screen(kurbo::Point::new(0.0, step as f64 * tree::ROW_PITCH)).y;
                if self.active && step < self.player.last {
                    let band = Rect::from_x_y_ranges(
                        frame.x_range(),
                        egui::Rangef::point(row).expand(32.0 * self.tree_camera.zoom as f32),
                    );
                    ui.painter_at(frame).rect_filled(band, 0.0, Colours::of(ui).wash);
                }
                paint::pane(ui, "Tree of the run", &mut self.tree_camera, picture, frame, 1.0);
            }
            Some(Err(cause)) => {
                drop(ui.put(frame.shrink(20.0), egui::Label::new(format!("{}.", capitalized(cause))).wrap()))
            }
            None => {}
        }
    }
}

/// The word in cells. Returns the step that was clicked or dragged to.
fn tape(ui: &mut Ui, symbols: &[String], step: usize, active: bool) -> Option<usize> {
    let colours = Colours::of(ui);
    let (frame, response) = ui.allocate_exact_size(vec2(ui.available_width(), 28.0), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Slider, true, "Tape"));
    let pitch = 20.0 + 7.5 * symbols.iter().map(|symbol| symbol.chars().count()).max().unwrap_or(1).min(14) as f32;
    let room = ((frame.width() / pitch) as usize).max(1);
    // A long tape moves a page at a time, so that it holds still under the pointer.
    let first = step.min(symbols.len()).saturating_sub(1) / room * room;
    for (place, symbol) in symbols.iter().enumerate().skip(first).take(room) {
        let cell = Rect::from_min_size(frame.min + vec2((place - first) as f32 * pitch, 1.0), vec2(pitch - 3.0, 26.0));
        let current = active && place + 1 == step;
        let (fill, stroke) = if current {
            (colours.wash, egui::Stroke::new(2.0, colours.accent))
        } else {
            (colours.paper, egui::Stroke::new(1.0, colours.hover))
        };
        ui.painter().rect(cell, 5.0, fill, stroke, egui::StrokeKind::Inside);
        let ink = if active && place + 1 < step && step <= symbols.len() { colours.faint } else { colours.text };
        ui.painter_at(cell).text(
            cell.center(),
            Align2::CENTER_CENTER,
            printable(symbol),
            egui::FontId::proportional(14.0),
            ink,
        );
    }
    response.interact_pointer_pos().map(|pos| {
        (first as f32 + (pos.x - frame.left()) / pitch + 1.0).clamp(first as f32, (symbols.len() + 1) as f32) as usize
    })
}
