//! The first page: what a tutor would point at, the table, the 5-tuple and the closures.

use egui::{Button, RichText, Sense, Ui, vec2};

use super::Inspector;
use crate::app::command::Command;
use crate::app::command::request::{Request, Shell};
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets::{self, icon};
use crate::automaton::{Kind, State, Stepper};
use crate::diagram::Item;
use crate::diagram::problems::Severity;
use crate::figure::{Glow, tuple};
use crate::layout::Method;
use crate::operation::walk::light_states;
use crate::text::printable;
use crate::workspace::document::Document;

const ROW_HEIGHT: f32 = 22.0;
/// A longer set is cut short.
const LONGEST_SET: usize = 80;

impl Inspector {
    fn show_problems(&mut self, ui: &mut Ui, document: &mut Document, shell: &mut Shell) {
        let colours = Colours::of(ui);
        if document.problems().is_empty() && document.meaning().state_count() > 0 {
            widgets::faint(ui, "No problems.");
        }
        for problem in document.problems().to_vec() {
            ui.horizontal_top(|ui| {
                let (sign, ink) = if problem.severity == Severity::Fault {
                    (icon::WARNING, colours.warning())
                } else {
                    (icon::INFO, colours.faint)
                };
                widgets::sign(ui, sign, ink);
                ui.spacing_mut().interact_size.y = 0.0;
                ui.spacing_mut().button_padding = vec2(2.0, 0.0);
                let response = ui.add(
                    Button::new(RichText::new(printable(&problem.text)).size(12.5)).wrap().frame_when_inactive(false),
                );
                if response.hovered() {
                    self.pointed.extend(problem.items.iter().map(|&item| (item, Glow::Live)));
                }
                if response.clicked() {
                    document.select(problem.items.iter().copied());
                    shell.ask(Request::RevealSelection);
                }
            });
            if !problem.fixes.is_empty() {
                ui.horizontal_wrapped(|ui| {
                    for (name, fix) in &problem.fixes {
                        if widgets::small_button(ui, name).clicked() {
                            document.step(|diagram| fix.apply(diagram));
                        }
                    }
                });
            }
        }
    }

    fn show_closures(&mut self, ui: &mut Ui, document: &mut Document, shell: &mut Shell) {
        let meaning = document.meaning().clone();
        let colours = Colours::of(ui);
        ui.spacing_mut().item_spacing.y = 0.0;
        let height = 6.5 * ROW_HEIGHT;
        egui::ScrollArea::vertical().id_salt("closures").max_height(height).min_scrolled_height(height).show_rows(
            ui,
            ROW_HEIGHT,
            meaning.state_count(),
            |ui, rows| {
                let mut stepper = Stepper::new(&meaning.nfa);
                for state in rows.map(State::new) {
                    let (row, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
                    if !ui.is_rect_visible(row) {
                        continue;
                    }
                    let closure = stepper.closure(&[state]);
                    let item = meaning.id(state).map(Item::State);
                    let text = format!(
                        "E({}) = {}",
                        meaning.nfa.name(state),
                        tuple::set(closure.iter().map(|&member| meaning.nfa.name(member)), closure.len(), LONGEST_SET)
                    );
                    if response.hovered() || item.is_some_and(|item| document.selection().contains(&item)) {
                        ui.painter().rect_filled(
                            row,
                            4.0,
                            if response.hovered() { colours.control } else { colours.wash },
                        );
                    }
                    if response.hovered() {
                        light_states(&mut self.pointed, &meaning, &closure, Glow::Live);
                    }
                    let cut = widgets::clipped_text(
                        ui,
                        row.shrink2(vec2(4.0, 0.0)),
                        egui::Align2::LEFT_CENTER,
                        &text,
                        egui::FontId::proportional(13.0),
                        colours.text,
                    );
                    let response = widgets::named(ui, response, &text);
                    if (if cut { response.on_hover_text(&text) } else { response }).clicked() {
                        document.select(item);
                        shell.ask(Request::RevealSelection);
                    }
                }
            },
        );
    }

    pub(super) fn show_machine(&mut self, ui: &mut Ui, document: &mut Document, shell: &mut Shell) {
        let description = &document.diagram().settings().description;
        if !description.is_empty() {
            ui.add_space(4.0);
            ui.label(crate::text::shortened(description, 300));
        }
        // The table comes first, so that it holds still while the remarks come and go.
        if !document.is_large() {
            widgets::heading(ui, "Transition table");
            self.table.show(ui, document, 290.0, shell);
            self.pointed.extend(self.table.pointed.iter().map(|&item| (item, Glow::Live)));
            if !document.has_auto_layout() && document.table_input().edited && ui.button("Lay out anew").clicked() {
                shell.run(Command::Arrange(Method::Best));
            }
        }
        if document.meaning().state_count() == 0 {
            widgets::faint(
                ui,
                "The table follows the drawing. A whole machine can be typed here too: add its symbols, then its states.",
            );
        }
        let has_empty_moves = document.kind() == Kind::EpsilonNfa && !document.is_large();
        if has_empty_moves {
            widgets::heading(ui, &format!("{}-closures", document.meaning().nfa.alphabet.empty.letter()));
            ui.scope(|ui| self.show_closures(ui, document, shell));
        }
        if document.meaning().state_count() > 0 && !document.is_large() {
            let article = if matches!(document.kind(), Kind::Dfa | Kind::PartialDfa) { "a" } else { "an" };
            widgets::heading(ui, &format!("This is {article} {}", document.kind()));
            self.show_problems(ui, document, shell);
        }
        widgets::heading(ui, "The 5-tuple");
        ui.scope(|ui| show_tuple(ui, document));
        if !document.is_large() {
            super::settings::show(ui, document);
        }
    }
}

fn show_tuple(ui: &mut Ui, document: &Document) {
    ui.spacing_mut().interact_size.y = 0.0;
    ui.spacing_mut().item_spacing.y = 4.0;
    for tuple::Part { name, sign, value } in tuple::parts(&document.meaning().nfa, document.kind(), LONGEST_SET) {
        ui.horizontal_top(|ui| {
            let (_, rect) = ui.allocate_space(vec2(24.0, 16.0));
            let font = egui::FontId::proportional(13.0);
            let text = format!("{name} {sign}");
            ui.painter().text(rect.right_top(), egui::Align2::RIGHT_TOP, text, font, Colours::of(ui).faint);
            ui.add(egui::Label::new(RichText::new(value).size(13.0)).wrap());
        });
    }
}
