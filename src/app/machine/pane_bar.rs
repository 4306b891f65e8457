//! The bar above a drawing that is a result or stands beside one: what it is, and whether it is up to date.

use egui::{Label, RichText, Ui};

use super::{MachineView, expression};
use crate::app::command::request::{Request, Shell};
use crate::app::ui::signs;
use crate::app::ui::theme::Colours;
use crate::app::ui::widgets::{self, icon};
use crate::automaton::{Alphabet, Refusal};
use crate::text::{capitalized, cited, printable};
use crate::workspace::jobs::UNSHOWN_SECONDS;
use crate::workspace::link::{Failure, Link, LinkStatus, Recipe};
use crate::workspace::tabs::TabId;

pub(in crate::app) struct PaneBar<'a> {
    pub(in crate::app) tab: TabId,
    pub(in crate::app) title: &'a str,
    pub(in crate::app) view: &'a MachineView,
    pub(in crate::app) link: Option<&'a mut Link>,
    pub(in crate::app) is_focused: bool,
    pub(in crate::app) is_alone: bool,
}

impl PaneBar<'_> {
    pub(in crate::app) fn show(mut self, ui: &mut Ui, shell: &mut Shell) {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.spacing_mut().interact_size.y = 22.0;
        let is_expression = self.link.as_ref().is_some_and(|link| matches!(link.recipe(), Recipe::Expression(_)));
        if !self.is_alone || !is_expression {
            self.show_heading(ui);
        }
        let Some(link) = self.link.take() else { return };
        if let Recipe::Expression(_) = link.recipe() {
            show_expression(ui, self.tab, link);
        }
        if let Some((text, offer)) = trouble(link) {
            show_trouble(ui, &text, offer, self.tab, shell);
        }
    }

    fn show_heading(&self, ui: &mut Ui) {
        let colours = Colours::of(ui);
        let left = |ui: &mut Ui| {
            if self.is_alone {
                let text = self.link.as_deref().map(provenance).unwrap_or_default();
                ui.add(Label::new(RichText::new(text).size(12.5).weak()).truncate().selectable(false));
            } else {
                let ink = if self.is_focused { colours.accent } else { colours.faint };
                let title = widgets::strong(printable(self.title)).size(12.5).color(ink);
                ui.add(Label::new(title).truncate().selectable(false));
            }
        };
        let right = |ui: &mut Ui| {
            if let Some(link) = &self.link {
                show_progress(ui, link);
            }
            if let Some((playback, _)) = self.view.runner.frame()
                && !self.is_alone
            {
                let (word, accepted) =
                    (if playback.run.accepted { "accepts" } else { "rejects" }, playback.run.accepted);
                ui.label(widgets::strong(word).size(12.5).color(colours.verdict(accepted).0));
            }
        };
        egui::Sides::new().height(22.0).shrink_left().truncate().show(ui, left, right);
    }
}

fn provenance(link: &Link) -> String {
    let names: Vec<String> = link.arguments().iter().map(|argument| cited(&argument.source.name)).collect();
    format!("Made from {}", names.join(" and "))
}

fn show_progress(ui: &mut Ui, link: &Link) {
    let now = ui.input(|input| input.time);
    match link.status() {
        LinkStatus::Working(began) if now - began >= UNSHOWN_SECONDS => {
            widgets::faint(ui, "following…");
            ui.add(egui::Spinner::new().color(Colours::of(ui).accent).size(13.0));
        }
        LinkStatus::Working(_) | LinkStatus::Current if link.source_tabs().next().is_some() => {
            if link.status() != LinkStatus::Current {
                ui.ctx().request_repaint_after_secs(UNSHOWN_SECONDS as f32);
            }
            let (text, tip) = if link.follows() {
                ("follows each edit", "Until it is saved, or its states or edges are changed. Moving them is fine.")
            } else {
                ("no longer follows", "It has been saved or edited, so it stays as it is when its source changes.")
            };
            widgets::faint(ui, text).on_hover_text(tip);
        }
        _ => {}
    }
}

fn show_expression(ui: &mut Ui, tab: TabId, link: &mut Link) {
    let Recipe::Expression(before) = link.recipe() else { return };
    let mut typed = before.clone();
    let edit = egui::TextEdit::singleline(&mut typed.text)
        .hint_text("A regular expression")
        .desired_width(ui.available_width())
        .char_limit(widgets::LONGEST_LINE);
    let field = widgets::field_with_id(ui, egui::Id::new(("expression", tab)), "Expression of this machine", edit);
    signs::above(ui, &field, &expression::SIGNS);
    expression::show_plus(ui, &mut typed, &Alphabet::default());
    if let Some(remark) = link.remarks().first() {
        ui.add(Label::new(RichText::new(remark).size(12.5).weak()).truncate());
    }
    if typed != *before {
        link.set_recipe(Recipe::Expression(typed));
    }
    if !field.has_focus() {
        link.end_typing();
    }
}

/// Why the result is out of date, and the name of the button that makes a new one.
fn trouble(link: &Link) -> Option<(String, Option<&'static str>)> {
    match link.status() {
        LinkStatus::Current | LinkStatus::Working(_) => None,
        LinkStatus::Kept => {
            let done = if link.is_unedited() { "saved" } else { "edited" };
            Some((format!("The source has changed. This was {done}, so it stays as it is."), Some("Convert again")))
        }
        LinkStatus::SourceOutOfDate => Some(("Its source is out of date, and so is this.".into(), None)),
        LinkStatus::Failed(Failure::Refused(Refusal::States(_) | Refusal::Memory)) => {
            Some(("The source has changed, and its result is now too large to follow.".into(), Some("Convert anyway")))
        }
        LinkStatus::Failed(failure) => {
            let cause = failure.to_string();
            Some((format!("Out of date: {}.", cause.lines().next().unwrap_or_default()), None))
        }
    }
}

fn show_trouble(ui: &mut Ui, text: &str, offer: Option<&str>, tab: TabId, shell: &mut Shell) {
    let ink = Colours::of(ui).warning();
    let left = |ui: &mut Ui| {
        widgets::sign(ui, icon::WARNING, ink);
        ui.add(Label::new(RichText::new(capitalized(text)).size(12.5).color(ink)).wrap());
    };
    let right = |ui: &mut Ui| {
        if let Some(name) = offer
            && widgets::small_button(ui, name).on_hover_text("In a new tab; this one stays as it is").clicked()
        {
            shell.ask(Request::ConvertAgain(tab));
        }
    };
    egui::Sides::new().shrink_left().wrap().show(ui, left, right);
}
