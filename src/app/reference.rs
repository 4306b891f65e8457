//! Checking a drawing against a reference while it is drawn. The comparison runs on a worker.

use egui::Ui;

use super::App;
use super::document::Document;
use super::tab::TabId;
use super::widgets::{self, icon};
use super::worker::Memo;
use crate::automaton::{Budget, Nfa};
use crate::operation::Comparison;
use crate::text::{cited, printable};

pub(super) struct Reference {
    name: String,
    nfa: Nfa,
    /// Whether all its labels can be read.
    readable: bool,
    /// The tab whose edits it follows, and the revision last taken. When that tab closes, its last machine stays.
    followed: Option<(TabId, Option<u64>)>,
    comparison: Memo<u64, Comparison>,
}

impl Reference {
    pub(super) fn new(name: String, nfa: Nfa, tab: Option<TabId>) -> Self {
        Self { name, nfa, readable: true, followed: tab.map(|id| (id, None)), comparison: Memo::default() }
    }
}

impl App {
    pub(super) fn follow_references(&mut self) {
        for place in 0..self.tabs.len() {
            let followed = self.tabs[place].document().and_then(|document| document.reference.as_ref()?.followed);
            let newer = followed.and_then(|(id, taken)| {
                let tab = self.tabs.iter().find(|tab| tab.id == id)?;
                let other = tab.document().filter(|other| Some(other.revision()) != taken)?;
                Some(Reference {
                    followed: Some((id, Some(other.revision()))),
                    readable: other.meaning.unreadable.is_empty(),
                    ..Reference::new(tab.title.clone(), other.meaning.nfa.clone(), None)
                })
            });
            if let Some(document) = self.tabs[place].document_mut().filter(|_| newer.is_some()) {
                document.reference = newer;
            }
        }
    }
}

impl Document {
    pub(super) fn show_reference(&mut self, ui: &mut Ui) {
        let revision = self.revision();
        let Some(reference) = &mut self.reference else { return };
        let prepare = || {
            let (own, theirs) = (self.meaning.nfa.clone(), reference.nfa.clone());
            move |budget: &Budget| Comparison::of(&own, &theirs, budget)
        };
        let (comparison, name) = (reference.comparison.get(ui.ctx(), revision, prepare), cited(&reference.name));
        let (_, stop) = egui::Sides::new().shrink_left().truncate().show(
            ui,
            |ui| match comparison {
                _ if !self.meaning.unreadable.is_empty() => {
                    drop(ui.weak(format!("Not checked against {name} while a label cannot be read.")))
                }
                _ if !reference.readable => {
                    drop(ui.weak(format!("Not checked: {name} has a label that cannot be read.")))
                }
                None => drop(ui.weak(format!("Checking against {name}…"))),
                Some(Err(cause)) => drop(ui.weak(printable(&format!("Not checked against {name}: {cause}.")))),
                Some(Ok(comparison)) if comparison.agrees() => {
                    widgets::verdict(ui, true, &format!("Agrees with {name}"))
                }
                Some(Ok(comparison)) => {
                    widgets::verdict(ui, false, &format!("Differs from {name}"));
                    for (what, word) in [
                        ("wrongly accepts", &comparison.wrongly_accepted),
                        ("wrongly rejects", &comparison.wrongly_rejected),
                    ] {
                        let Some(word) = word else { continue };
                        ui.add_space(6.0);
                        ui.label(what);
                        if widgets::word(ui, word) {
                            self.runner.run(word.clone());
                        }
                    }
                }
            },
            |ui| widgets::icon_button(ui, icon::X, "Stop checking").clicked(),
        );
        self.reference.take_if(|_| stop);
    }
}
