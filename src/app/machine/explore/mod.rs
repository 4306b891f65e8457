//! A live spring layout, for machines too tangled or too large for a diagram.
//! Its view repaints without pause, so it exists only while it is open.

mod neighbourhood;
mod shapes;
mod springs;

use std::time::Duration;

use egui::{Align2, Key, Ui, UiBuilder};

use self::neighbourhood::Neighbourhood;
use self::springs::Springs;
use crate::app::command::request::{Request, Shell};
use crate::app::ui::widgets;
use crate::automaton::{Budget, Nfa, State};
use crate::platform::background::Workers;
use crate::workspace::document::Document;
use crate::workspace::task::Task;

/// A larger machine is shown only around one state.
const MOST_WHOLE: usize = 400;
/// With the gap below it.
const BAR_HEIGHT: f32 = 56.0;

fn can_show_whole(document: &Document) -> bool {
    document.meaning().state_count() <= MOST_WHOLE
}

/// The state to centre on.
enum Centre {
    State(State),
    Named(String),
}

impl Centre {
    fn find(self, nfa: &Nfa, budget: &Budget) -> Option<State> {
        match self {
            Self::State(state) => Some(state),
            Self::Named(name) => {
                nfa.states().take_while(|_| budget.proceed().is_ok()).find(|&state| nfa.name(state) == name)
            }
        }
    }
}

#[derive(Default)]
pub(in crate::app) struct Explore {
    /// There is nothing to show until the first neighbourhood of a large machine is found.
    springs: Option<Springs>,
    /// The revision of the document that is shown or searched.
    revision: Option<u64>,
    /// The name in the field for the next centre.
    sought: String,
    /// Finds the next centre and its neighbours, which takes a while among millions of states.
    search: Option<Task<Option<Neighbourhood>>>,
}

impl Explore {
    fn centre_on(&mut self, centre: Centre, document: &Document, workers: &Workers) {
        let nfa = document.meaning().nfa.clone();
        let work = move |budget: &Budget| Some(Neighbourhood::around(&nfa, centre.find(&nfa, budget)?));
        self.search = Some(Task::start(workers, work));
    }

    /// Forgets all that was shown of an earlier revision, whose states may be gone.
    fn start_over(&mut self, document: &Document, workers: &Workers) {
        *self = Self { revision: Some(document.revision()), ..Self::default() };
        if can_show_whole(document) {
            self.springs = Some(Springs::of_whole(document.diagram()));
        } else {
            let start = document.meaning().nfa.starts.first().copied();
            let centre = document.chosen_state().or(start).unwrap_or(State::FIRST);
            self.centre_on(Centre::State(centre), document, workers);
        }
    }

    fn poll_search(&mut self, shell: &mut Shell) {
        let Some(found) = self.search.as_ref().and_then(|search| search.poll(Duration::ZERO)) else { return };
        self.search = None;
        match found {
            Ok(Some(part)) => {
                self.springs = Some(Springs::of_part(part));
                self.sought.clear();
            }
            Ok(None) => shell.ask(Request::Fail("No state has that name.".into())),
            Err(cause) => shell.ask(Request::Fail(cause)),
        }
    }

    fn show_controls(&mut self, ui: &mut Ui, document: &Document, shell: &mut Shell) {
        let Some(springs) = &mut self.springs else {
            widgets::faint(ui, "Finding the nearest states…");
            return;
        };
        let mut is_name_entered = false;
        if let Some(states) = &springs.part {
            widgets::faint(ui, format!("{} states around", states.len()));
            let centre = document.meaning().nfa.name(states[0]);
            let field = widgets::line(ui, "State to centre on", &mut self.sought, &centre, 130.0);
            is_name_entered = widgets::entered(&field);
            if can_show_whole(document) && ui.button("Show all").clicked() {
                *springs = Springs::of_whole(document.diagram());
                self.search = None;
                self.sought.clear();
            }
        }
        if widgets::primary(ui, "Keep this arrangement").clicked() {
            shell.ask(springs.request_to_keep());
        }
        if ui.button("Fit").clicked() {
            springs.fitting = true;
        }
        if is_name_entered {
            self.centre_on(Centre::Named(self.sought.trim().to_owned()), document, &shell.workers);
        }
    }

    /// Returns whether it stays open.
    pub(super) fn show(&mut self, ui: &mut Ui, document: &Document, shell: &mut Shell) -> bool {
        if document.meaning().state_count() == 0 {
            return false;
        }
        if self.revision != Some(document.revision()) {
            self.start_over(document, &shell.workers);
        }
        self.poll_search(shell);
        let first_search_failed = self.springs.is_none() && self.search.is_none();
        if first_search_failed {
            return false;
        }
        let frame = ui.available_rect_before_wrap();
        let above_the_bar =
            UiBuilder::new().max_rect(frame.with_max_y((frame.max.y - BAR_HEIGHT).max(frame.center().y)));
        if let Some(springs) = &mut self.springs
            && let Some(double_clicked) = ui.scope_builder(above_the_bar, |ui| springs.show(ui)).inner
        {
            self.centre_on(Centre::State(double_clicked), document, &shell.workers);
        }
        let is_closed = widgets::island(ui, "explore", frame, Align2::CENTER_BOTTOM, |ui| {
            let row = ui.horizontal(|ui| {
                self.show_controls(ui, document, shell);
                ui.button("Close").clicked()
            });
            row.inner
        });
        let is_escaped = !shell.covered && !shell.typing && ui.input(|input| input.key_pressed(Key::Escape));
        !is_closed && !is_escaped
    }
}
