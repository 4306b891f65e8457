//! Opening the result of a construction or an expression, and keeping it in step with its sources.

use super::purpose::Second;
use crate::app::App;
use crate::app::machine::MachineView;
use crate::automaton::Budget;
use crate::diagram::{Diagram, Machine};
use crate::workspace::document::Document;
use crate::workspace::link::{Argument, Link, Linked, Recipe};
use crate::workspace::notice::{Notice, Offer, Tone};
use crate::workspace::results;
use crate::workspace::tabs::{Tab, TabId};

/// Larger drawings are too small in half a window, so they open alone.
const MOST_STATES_BESIDE: usize = 50;
/// A name longer than this brings the offer to shorten them all.
const LONG_NAME: usize = 13;

impl App {
    pub(super) fn construct(&mut self, title: &str, recipe: Recipe, mut arguments: Vec<Argument>, second: Second) {
        if let [Argument { tab: Some(source), .. }] = arguments[..]
            && matches!(second, Second::Nothing)
            && let Some(id) = results::existing(&self.tabs, &recipe, source)
        {
            return self.show_tab(id);
        }
        let work = move |budget: &Budget| {
            let alphabet = arguments.first().map(|first| first.source.nfa().alphabet.clone()).unwrap_or_default();
            let (second, notices) = second.load(&alphabet, budget)?;
            arguments.extend(second);
            let linked = Link::make(recipe, arguments, budget).map_err(|failure| failure.to_string())?;
            Ok((linked, notices))
        };
        self.start_job(title, work, |app, (linked, notices)| app.add_result(linked, notices));
    }

    fn add_result(&mut self, Linked { title, document, mut link }: Linked, mut remarks: Vec<String>) {
        // An expression's remarks stand under its field.
        if !matches!(link.recipe(), Recipe::Expression(_)) {
            remarks.splice(..0, link.remarks().iter().cloned());
        }
        let has_long_names = document.diagram().states().values().any(|state| state.name.chars().count() > LONG_NAME);
        if has_long_names && remarks.is_empty() {
            remarks.push("The names of the states are long.".into());
        }
        let notice = Notice::of_all(Tone::Plain, &remarks).map(|notice| Notice {
            revision: Some(document.revision()),
            offer: has_long_names.then_some(Offer::Rename),
            ..notice
        });
        let mut sizes = link.arguments().iter().map(|argument| argument.source.meaning.state_count());
        let is_small =
            document.meaning().state_count() <= MOST_STATES_BESIDE && sizes.all(|size| size <= MOST_STATES_BESIDE);
        link.beside = self.preferences.beside && is_small;

        let mut view = MachineView::new(document);
        let source = link.source_tabs().next().and_then(|id| self.tabs.get(id)?.content.machine());
        if let Some(source) = source {
            view.runner.join(&source.runner.shared(), &view.document, &self.workers);
        }
        self.add_machine(title, view, notice);
        self.tab_mut().link = Some(link);
    }

    /// Opens a diagram that has positions as an unsaved tab.
    pub(in crate::app) fn add_drawing(&mut self, title: String, diagram: Diagram) {
        match Document::of(Machine::Drawn(diagram), &Budget::default()) {
            Ok(mut document) => {
                document.file.saved = None;
                self.add_tab(title, document.into());
            }
            Err(refusal) => self.fail(&refusal.to_string()),
        }
    }

    /// The new result gets a tab of its own, so the old one loses nothing.
    pub(super) fn convert_again(&mut self, id: TabId) {
        let Some(link) = self.tabs.get_mut(id).and_then(|tab| tab.link.as_mut()) else { return };
        link.beside = false;
        let recipe = link.recipe().clone();
        let arguments = link.arguments().to_vec();
        self.construct("Converting again", recipe, arguments, Second::Nothing);
    }

    pub(in crate::app) fn follow_sources(&mut self) {
        let in_gesture = self.in_gesture();
        let now = self.now();
        for followed in results::follow(&mut self.tabs, in_gesture, &self.workers, now) {
            if let Some(view) = self.tabs.get_mut(followed.tab).and_then(|tab| tab.content.machine_mut()) {
                view.show_growth(followed.appeared);
            }
            self.ctx.request_repaint();
        }
    }

    pub(super) fn toggle_beside(&mut self) {
        let shown = self.panes.shown().to_vec();
        self.preferences.beside = shown.len() == 1;
        if self.preferences.beside {
            if let Some(id) = results::nearest_result(&self.tabs) {
                self.reopen_source(id);
                self.set_beside(id, true);
            }
        } else {
            for id in shown {
                self.set_beside(id, false);
            }
        }
    }

    fn set_beside(&mut self, id: TabId, beside: bool) {
        if let Some(link) = self.tabs.get_mut(id).and_then(|tab| tab.link.as_mut()) {
            link.beside = beside;
        }
    }

    /// A source whose tab has been closed comes back as it last was.
    fn reopen_source(&mut self, result: TabId) {
        let link = self.tabs.get(result).and_then(|tab| tab.link.as_ref());
        let Some(Argument { tab: None, source, .. }) = link.and_then(|link| link.arguments().first().cloned()) else {
            return;
        };
        let Some(diagram) = source.diagram else {
            return self.fail("The source has been closed, and was too large to draw.");
        };
        self.add_drawing(source.name, diagram);
        let reopened = self.tab().id;
        let revision = self.tab().document().map_or(0, Document::revision);
        if let Some(Tab { link: Some(link), .. }) = self.tabs.get_mut(result) {
            link.set_tab(0, Some(reopened), revision);
        }
        self.show_tab(result);
    }
}
