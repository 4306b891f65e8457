//! Checking a drawing against a reference while it is drawn. The comparison runs on a worker.

use egui::Ui;

use crate::app::command::Command;
use crate::app::command::request::{Request, Shell};
use crate::app::ui::widgets::{self, icon};
use crate::automaton::{Budget, Nfa};
use crate::operation::{Comparison, grade};
use crate::text::{cited, printable};
use crate::workspace::document::Document;
use crate::workspace::examples::Exercise;
use crate::workspace::tabs::{TabContent, TabId, Tabs};
use crate::workspace::task::Memo;

pub(in crate::app) struct Reference {
    name: String,
    nfa: Nfa,
    /// Whether all its labels can be read.
    readable: bool,
    /// The tab whose edits it follows, and the revision last taken. When that tab closes, its last machine stays.
    followed: Option<(TabId, Option<u64>)>,
    /// The exercise that it is the solution of.
    exercise: Option<&'static Exercise>,
    /// With the remarks on how the drawing was read for it.
    comparison: Memo<u64, (Comparison, String)>,
}

impl Reference {
    pub(in crate::app) fn new(name: String, nfa: Nfa, tab: Option<TabId>) -> Self {
        let followed = tab.map(|id| (id, None));
        Self { name, nfa, readable: true, followed, exercise: None, comparison: Memo::default() }
    }

    pub(in crate::app) fn of_exercise(exercise: &'static Exercise, solution: Nfa) -> Self {
        Self { exercise: Some(exercise), ..Self::new(String::new(), solution, None) }
    }

    /// What takes its place, if the tab that it follows has been edited.
    pub(in crate::app) fn updated<C: TabContent>(&self, tabs: &Tabs<C>) -> Option<Self> {
        let (id, taken) = self.followed?;
        let tab = tabs.get(id)?;
        let other = tab.document().filter(|other| Some(other.revision()) != taken)?;
        Some(Self {
            followed: Some((id, Some(other.revision()))),
            readable: other.meaning().unreadable.is_empty(),
            ..Self::new(tab.title.clone(), other.meaning().nfa.clone(), None)
        })
    }

    fn show_verdict(&mut self, ui: &mut Ui, document: &Document, shell: &mut Shell) {
        let prepare = || {
            let own = document.source("").machine();
            let reference = self.nfa.clone();
            move |budget: &Budget| {
                let (answer, remarks) = grade::read_answer(own, &reference);
                Comparison::of(answer.nfa(), &reference, budget).map(|comparison| (comparison, remarks.join(" ")))
            }
        };
        let name = if self.exercise.is_some() { "the solution".into() } else { cited(&self.name) };
        let unchecked = match self.comparison.get(&shell.workers, document.revision(), prepare) {
            _ if self.exercise.is_some() && document.meaning().state_count() == 0 => {
                "Your drawing is checked as you go.".into()
            }
            _ if !document.meaning().unreadable.is_empty() => {
                format!("Not checked against {name} while a label cannot be read.")
            }
            _ if !self.readable => format!("Not checked: {name} has a label that cannot be read."),
            None => format!("Checking against {name}…"),
            Some(Err(cause)) => printable(&format!("Not checked against {name}: {cause}.")),
            Some(Ok((comparison, remarks))) => {
                show_comparison(ui, comparison, &name, document, shell);
                widgets::faint(ui, remarks);
                return;
            }
        };
        ui.weak(unchecked);
    }

    /// Returns whether the checking goes on.
    pub(super) fn show(&mut self, ui: &mut Ui, document: &Document, shell: &mut Shell) -> bool {
        let is_solved = document.meaning().unreadable.is_empty()
            && self.comparison.value().is_some_and(|(comparison, _)| comparison.agrees());
        let exercise = self.exercise;
        if exercise.is_some() {
            ui.add_space(4.0);
            ui.label(widgets::strong(&document.diagram().settings().description).size(15.0));
        }
        let buttons = |ui: &mut Ui| {
            let is_stopped = widgets::icon_button(ui, icon::X, "Stop checking").clicked();
            (is_stopped, exercise.and_then(|exercise| exercise_button(ui, exercise, is_solved)))
        };
        let verdict = |ui: &mut Ui| self.show_verdict(ui, document, shell);
        let ((), (is_stopped, command)) = egui::Sides::new().shrink_left().truncate().show(ui, verdict, buttons);
        if let Some(command) = command {
            shell.run(command);
        }
        !is_stopped
    }
}

/// Returns what the button does, if it was clicked.
fn exercise_button(ui: &mut Ui, exercise: &'static Exercise, is_solved: bool) -> Option<Command> {
    match exercise.next() {
        Some(next) if is_solved => widgets::primary(ui, "Next exercise").clicked().then_some(Command::Exercise(next)),
        _ if ui.button("Show a solution").clicked() => exercise.solution().map(Command::Example),
        _ => None,
    }
}

fn show_comparison(ui: &mut Ui, comparison: &Comparison, name: &str, document: &Document, shell: &mut Shell) {
    if comparison.agrees() {
        return widgets::verdict(ui, true, &format!("Agrees with {name}"));
    }
    widgets::verdict(ui, false, &format!("Differs from {name}"));
    let witnesses =
        [("wrongly accepts", &comparison.wrongly_accepted), ("wrongly rejects", &comparison.wrongly_rejected)];
    for (what, word) in witnesses {
        let Some(word) = word else { continue };
        ui.add_space(6.0);
        ui.label(what);
        if widgets::word(ui, word, document.meaning().nfa.alphabet.empty) {
            shell.ask(Request::RunWord(word.clone()));
        }
    }
}
