//! Asking for what an operation needs besides the open machine: another machine, a number or a word.

use egui::{Button, Ui};

use super::buttons;
use crate::app::machine::expression;
use crate::app::shell::content::Content;
use crate::app::shell::purpose::{Operand, Purpose};
use crate::app::ui::theme::Colours;
use crate::app::ui::{signs, widgets};
use crate::automaton::regex::Written;
use crate::automaton::{Alphabet, Budget};
use crate::notation::expression::Remark;
use crate::operation::{Extra, Given, WORKED_METHODS};
use crate::platform::background::Workers;
use crate::text::{cited, counted, printable, shortened};
use crate::workspace::expression::{Target, TypedExpression, first_words};
use crate::workspace::tabs::Tabs;
use crate::workspace::task::Memo;

const EXPRESSION_FIELD: &str = "Regular expression";

pub(in crate::app) struct OperandDialog {
    pub(super) purpose: Purpose,
    /// The number or the word.
    text: String,
    expression: TypedExpression,
    /// A sentence that lists the expression's first words.
    words: Memo<TypedExpression, String>,
}

pub(super) enum Reply {
    Pending,
    Cancelled,
    /// The second machine is in a file that is still to be chosen.
    File,
    Given(Operand),
}

/// A dialog's field has the keyboard unless something else has taken it.
fn field(ui: &mut Ui, name: &str, text: &mut String, hint: &str, width: f32) {
    if ui.memory(|memory| memory.focused().is_none()) {
        widgets::focus_field(ui.ctx(), egui::Id::new(name), text, true);
    }
    widgets::line(ui, name, text, hint, width);
}

/// A field with buttons for signs on its right.
fn field_with_signs(ui: &mut Ui, name: &str, text: &mut String, hint: &str, offered: &[&str]) {
    ui.horizontal(|ui| {
        field(ui, name, text, hint, ui.available_width() - signs::width(offered) - ui.spacing().item_spacing.x);
        signs::row(ui, offered);
    });
}

fn words_sentence(written: &Written, budget: &Budget) -> Result<String, crate::automaton::Refusal> {
    const MOST_WORDS: usize = 8;
    const MOST_STATES: usize = 50_000;
    let budget = budget.at_most(MOST_STATES);
    let nfa = written.to_nfa(&budget)?;
    let mut words = first_words(&nfa, MOST_WORDS + 1, &budget)?;
    let is_all = words.len() <= MOST_WORDS;
    words.truncate(MOST_WORDS);
    let shown = |word: &String| if word.is_empty() { nfa.alphabet.empty.letter().into() } else { shortened(word, 16) };
    let list = words.iter().map(shown).collect::<Vec<_>>().join(", ");
    Ok(match (words.is_empty(), is_all) {
        (true, _) => "It matches no word.".into(),
        (false, true) => printable(&format!("Its words: {list}")),
        (false, false) => printable(&format!("First words: {list}, …")),
    })
}

impl OperandDialog {
    pub(super) fn new(purpose: Purpose, last_expression: &TypedExpression) -> Self {
        let text = if purpose.extra() == Extra::Number { "2" } else { "" };
        let target = if matches!(purpose, Purpose::FromRegex) { last_expression.target } else { Target::default() };
        Self {
            purpose,
            text: text.into(),
            expression: TypedExpression { target, ..TypedExpression::new(&last_expression.text) },
            words: Memo::default(),
        }
    }

    fn other_machines(&self, ui: &mut Ui, tabs: &Tabs<Content>) -> Reply {
        let mut reply = Reply::Pending;
        let current = tabs.current();
        widgets::faint(ui, format!("The first machine is {}. Choose the second:", cited(&current.title)));
        let wide = egui::vec2(ui.available_width(), 30.0);
        let with_itself = matches!(self.purpose, Purpose::Construct(construction, _) if construction.name == "concat");
        egui::ScrollArea::vertical().max_height(160.0).min_scrolled_height(160.0).show(ui, |ui| {
            for tab in tabs.iter().rev().filter(|tab| with_itself || tab.id != current.id) {
                let Some(document) = tab.document() else { continue };
                let about = format!("{}, {}", document.kind(), counted(document.meaning().state_count(), "state"));
                let button = Button::new(printable(&shortened(&tab.title, 34))).shortcut_text(about).min_size(wide);
                let response = ui.add(button);
                if widgets::named(ui, response, &format!("With {}", tab.title)).clicked() {
                    reply = Reply::Given(Operand::Tab(tab.id));
                }
            }
            widgets::follow_focus(ui);
        });
        if ui.add(Button::new("A file…").shortcut_text("").min_size(wide)).clicked() {
            reply = Reply::File;
        }
        widgets::heading(ui, "Or a regular expression");
        reply
    }

    /// What is made of the expression: one of the machines, or the steps of a method.
    /// Returns whether that changed.
    fn show_targets(&mut self, ui: &mut Ui) -> bool {
        let mut options = vec![
            (Purpose::FromRegex, Target::SmallNfa, "Small NFA".to_owned()),
            (Purpose::FromRegex, Target::Thompson, "Thompson's ε-NFA".to_owned()),
        ];
        for method in WORKED_METHODS.iter().filter(|method| method.given == Given::Expression) {
            options.push((Purpose::Steps(method), Target::default(), format!("{} in steps", method.title)));
        }
        let is_chosen = |(purpose, target, _): &(Purpose, Target, String)| {
            purpose.title() == self.purpose.title() && *target == self.expression.target
        };
        let mut chosen = options.iter().position(is_chosen).unwrap_or_default();
        let has_changed = widgets::choices(ui, &mut chosen, options.iter().map(|(.., name)| name).enumerate());
        (self.purpose, self.expression.target, _) = options[chosen];
        has_changed
    }

    /// A guess, with a button that rewrites the expression for each other reading.
    fn remark(&mut self, ui: &mut Ui, remark: &Remark) {
        ui.colored_label(Colours::of(ui).warning(), &remark.text);
        if !remark.others.is_empty() {
            ui.horizontal_wrapped(|ui| {
                for (name, rewritten) in &remark.others {
                    if widgets::small_button(ui, &format!("Read it as {name}")).clicked() {
                        self.expression.text.clone_from(rewritten);
                    }
                }
            });
        }
    }

    /// The expression, if it can be read. Its reading, or the place of the error, is shown as it is typed.
    fn expression(&mut self, ui: &mut Ui, alphabet: &Alphabet, workers: &Workers) -> Option<Operand> {
        const MOST_REMARKS: usize = 3;
        field_with_signs(ui, EXPRESSION_FIELD, &mut self.expression.text, "(a|b)*abb", &expression::SIGNS);
        if self.expression.text.is_empty() {
            widgets::faint(ui, "As in your course: (0 ∪ 1)^*, (a+b)*, a², ε, ∅, [a-z], TeX. Quotes make a symbol.");
            return None;
        }
        let read = self.expression.read(alphabet);
        let is_readable = read.is_ok();
        match read {
            Ok(mut written) => {
                ui.label(format!("Read as {}", written.print(120)));
                let remarks = std::mem::take(&mut written.remarks);
                let prepare = || move |budget: &Budget| words_sentence(&written, budget);
                match self.words.get(workers, self.expression.clone(), prepare) {
                    Some(Ok(sentence)) => widgets::faint(ui, sentence),
                    Some(Err(_)) => widgets::faint(ui, "It is too large to list its words here."),
                    None => widgets::faint(ui, "First words: …"),
                };
                for remark in remarks.iter().take(MOST_REMARKS) {
                    self.remark(ui, remark);
                }
            }
            Err(error) => expression::show_error(ui, &self.expression.text, &error),
        }
        let operand = is_readable.then(|| Operand::Expression(self.expression.clone()));
        expression::show_plus(ui, &mut self.expression, alphabet);
        operand
    }

    pub(super) fn show(&mut self, ui: &mut Ui, tabs: &Tabs<Content>, workers: &Workers) -> Reply {
        ui.heading(self.purpose.title());
        let alphabet = tabs.current().document().map(|it| it.meaning().nfa.alphabet.clone()).unwrap_or_default();
        let typed = match self.purpose.extra() {
            Extra::Number => {
                widgets::faint(ui, "How many of its words in a row?");
                field(ui, "Exponent", &mut self.text, "A whole number", ui.available_width());
                self.text.trim().parse().ok().map(Operand::Number)
            }
            Extra::Word => {
                widgets::faint(ui, "Which word is taken off?");
                let empty = alphabet.empty.letter();
                field_with_signs(ui, "Quotient word", &mut self.text, empty, &[empty]);
                Some(Operand::Word(self.text.clone()))
            }
            Extra::Machine | Extra::Nothing if self.purpose.starts_from_expression() => {
                let has_changed = self.show_targets(ui);
                let typed = self.expression(ui, &Alphabet::default(), workers);
                if has_changed {
                    // Typing goes on where it was.
                    widgets::focus_field(ui.ctx(), egui::Id::new(EXPRESSION_FIELD), &self.expression.text, false);
                }
                typed
            }
            Extra::Machine | Extra::Nothing => {
                if let reply @ (Reply::File | Reply::Given(_)) = self.other_machines(ui, tabs) {
                    return reply;
                }
                self.expression(ui, &alphabet, workers)
            }
        };
        match (buttons(ui, &["OK", "Cancel"]), typed) {
            (Some("Cancel"), _) => Reply::Cancelled,
            (Some(_), Some(operand)) => Reply::Given(operand),
            _ => Reply::Pending,
        }
    }
}
