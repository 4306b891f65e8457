//! Which part of a tab is exported, and how it is to look.

use crate::app::shell::content::Content;
use crate::automaton::{Budget, Refusal};
use crate::diagram::Machine;
use crate::figure::Highlights;
use crate::format::{Format, Look, Subject, table};
use crate::notation::Empty;
use crate::operation::walk::{self, Conclusion, Extract, Playback, Walk};
use crate::operation::{Problem, WorkedMethod};
use crate::workspace::preferences::Preferences;
use crate::workspace::tabs::Tab;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::app::shell) enum Part {
    Diagram,
    Selection,
    Table,
    Tuple,
    Closures,
    Tree,
    Slides,
    /// The slide of the step that is on show.
    Step,
    Handout,
    WorkedTable,
    BlankTable,
    /// The problem, and the blank table.
    Worksheet,
    Report,
}

impl Part {
    /// `empty` is how the tab's machine writes the empty word.
    pub(in crate::app::shell) fn name(self, empty: Empty) -> String {
        let name = match self {
            Self::Diagram => "Diagram",
            Self::Selection => "Selection",
            Self::Table => "Transition table",
            Self::Tuple => "5-tuple",
            Self::Closures => return format!("{}-closures", empty.letter()),
            Self::Tree => "Computation tree",
            Self::Slides => "Steps as slides",
            Self::Step => "This step",
            Self::Handout => "Handout",
            Self::WorkedTable => "Filled table",
            Self::BlankTable => "Blank table",
            Self::Worksheet => "Worksheet",
            Self::Report => "Report",
        };
        name.into()
    }

    fn of_walk(method: &WorkedMethod, walk: &Walk) -> Vec<Self> {
        let mut parts = vec![Self::Slides, Self::Step, Self::Handout];
        if method.has_table {
            parts.extend([Self::Worksheet, Self::WorkedTable, Self::BlankTable]);
        }
        if matches!(walk.conclusion, Conclusion::Machine(_)) {
            parts.push(Self::Diagram);
        }
        parts
    }

    pub(in crate::app::shell) fn of(tab: &Tab<Content>) -> Vec<Self> {
        match &tab.content {
            Content::Machine(view) => {
                let document = &view.document;
                let drawn = !document.is_large();
                let running = drawn && view.runner.is_active();
                let offered = [
                    (Self::Diagram, true),
                    (Self::Selection, !document.selection().is_empty()),
                    (Self::Table, true),
                    (Self::Tuple, drawn),
                    (Self::Closures, drawn),
                    (Self::Tree, running),
                    (Self::Slides, running),
                ];
                offered.into_iter().filter(|part| part.1).map(|part| part.0).collect()
            }
            Content::Walk(view) => Self::of_walk(view.problem.method, &view.walk),
            Content::Practice(view) if view.practice.is_done() => {
                vec![Self::Diagram, Self::Handout, Self::Worksheet, Self::WorkedTable, Self::BlankTable, Self::Slides]
            }
            Content::Practice(_) => vec![Self::Worksheet, Self::BlankTable, Self::Step],
            Content::Marks(_) => vec![Self::Report],
        }
    }

    /// Whether it is a document of whole pages, and no figure.
    pub(in crate::app::shell) fn has_pages(self) -> bool {
        matches!(self, Self::Slides | Self::Step | Self::Handout | Self::Worksheet)
    }

    /// The tab's letter for the empty word, if this part can show that word and can be written with the other.
    pub(in crate::app::shell) fn empty_in(self, tab: &Tab<Content>) -> Option<Empty> {
        match &tab.content {
            Content::Machine(view) => {
                let nfa = &view.document.meaning().nfa;
                let shows_it = nfa.has_empty_moves() || matches!(self, Self::Closures | Self::Tree);
                shows_it.then_some(nfa.alphabet.empty)
            }
            Content::Walk(view) => Some(view.problem.empty()),
            Content::Practice(view) if self != Self::Step => Some(view.practice.problem.empty()),
            Content::Practice(_) | Content::Marks(_) => None,
        }
    }

    pub(in crate::app::shell) fn suits(self, format: &Format) -> bool {
        match self {
            Self::Diagram | Self::Selection => format.is_writable() && format.extension() != "ron",
            Self::Table | Self::Closures | Self::WorkedTable | Self::BlankTable | Self::Report => format.holds_tables(),
            Self::Tuple => format.holds_tuples(),
            Self::Tree => format.is_picture(),
            Self::Slides | Self::Step => format.is_picture() || format.extension() == "tex",
            Self::Handout | Self::Worksheet => matches!(format.extension(), "pdf" | "tex" | "md"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::app) struct Choice {
    pub(in crate::app::shell) part: Part,
    pub(in crate::app::shell) highlights: bool,
    pub(in crate::app::shell) look: Look,
    /// The letter for the empty word, if it is not to be the tab's own.
    pub(in crate::app::shell) empty: Option<Empty>,
}

pub(in crate::app::shell) type Preparation = Box<dyn FnOnce(&Budget) -> Result<Subject, String> + Send>;

fn later(work: impl FnOnce(&Budget) -> Result<Subject, Refusal> + Send + 'static) -> Preparation {
    Box::new(|budget| work(budget).map_err(|refusal| refusal.to_string()))
}

/// A part of a worked method. `step` is the one on show.
fn worked(part: Part, walk: &Walk, step: usize) -> Result<Subject, String> {
    match (part, &walk.conclusion) {
        (Part::Handout, _) => walk.extract(Extract::Handout),
        (Part::Worksheet, _) => walk.extract(Extract::Worksheet),
        (Part::WorkedTable, _) => walk.extract(Extract::FilledTable),
        (Part::BlankTable, _) => walk.extract(Extract::BlankTable),
        (Part::Diagram, Conclusion::Machine(diagram)) => Ok(Machine::Drawn(diagram.as_ref().clone()).into()),
        (Part::Step, _) => Ok(Subject::Slides(walk.slides.with_only(walk.slides.steps[step].clone()))),
        _ => walk.extract(Extract::Slides),
    }
}

impl Choice {
    pub(in crate::app) fn whole(preferences: &Preferences) -> Self {
        Self { part: Part::Diagram, highlights: false, look: preferences.export_look, empty: None }
    }

    fn prepare_worked(self, problem: &Problem, walk: &Walk, step: usize) -> Preparation {
        let Some(empty) = self.empty else {
            let walk = walk.clone();
            return Box::new(move |_| worked(self.part, &walk, step));
        };
        let mut problem = problem.clone();
        Box::new(move |budget| {
            problem.set_empty(empty);
            worked(self.part, &problem.solve(budget).map_err(|refusal| refusal.to_string())?, step)
        })
    }

    /// Takes what is needed from the tab, and leaves the rest of the work for a worker.
    pub(in crate::app::shell) fn prepare(self, tab: &Tab<Content>) -> Preparation {
        let ready = |subject: Subject| later(|_| Ok(subject));
        let part = self.part;
        let lettering = self.look.lettering();
        let view = match &tab.content {
            Content::Machine(view) => view,
            Content::Walk(view) => return self.prepare_worked(&view.problem, &view.walk, view.player.step),
            Content::Practice(view) if part == Part::Step => {
                return ready(Subject::Slides(view.practice.solution.slides.with_only(view.practice.step())));
            }
            Content::Practice(view) => return self.prepare_worked(&view.practice.problem, &view.practice.solution, 0),
            Content::Marks(marks) => return ready(Subject::Report(marks.report())),
        };
        let document = &view.document;
        let mut source = document.source(&tab.title);
        if let Some(empty) = self.empty {
            source.set_empty(empty);
        }
        let word = view.runner.word.clone();
        let from = view.runner.run_start(document);
        // A drawing shows a label as it is typed, but all else would leave an unreadable one out.
        if let Some(cause) = source.unreadable()
            && !matches!(part, Part::Diagram | Part::Selection)
        {
            return Box::new(|_| Err(cause));
        }
        let highlights = if self.highlights { view.highlights() } else { Highlights::new() };
        match part {
            Part::Selection => {
                let excerpt = source.machine().into_diagram().excerpt(document.selection());
                ready(Subject::Machine(Machine::Drawn(excerpt), highlights))
            }
            Part::Table => {
                later(move |budget| Ok(Subject::Table(table::transitions(source.nfa(), budget)?, source.markup())))
            }
            Part::Tuple => later(move |budget| Subject::tuple(source.nfa(), source.markup(), budget)),
            Part::Closures => later(move |budget| {
                Ok(Subject::Table(
                    table::closures(source.nfa(), source.meaning.state_count(), budget)?,
                    source.markup(),
                ))
            }),
            Part::Tree => later(move |budget| {
                Ok(Subject::Pages(vec![
                    Playback::of(&source.meaning, &word, from, budget)?
                        .tree_picture(source.markup().in_font(lettering.font), None)?,
                ]))
            }),
            Part::Slides => later(move |budget| Ok(Subject::Slides(walk::run(&source, &word, from, budget)?))),
            _ => ready(Subject::Machine(source.machine(), highlights)),
        }
    }
}
