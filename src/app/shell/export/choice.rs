//! Which part of a tab is exported, and how it is to look.

use crate::app::shell::content::Content;
use crate::automaton::{Budget, Refusal};
use crate::diagram::Machine;
use crate::figure::Highlights;
use crate::figure::markup::Markup;
use crate::format::{Format, Look, Subject, table};
use crate::operation::practice::Stage;
use crate::operation::walk::{self, Playback};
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
    Report,
}

impl Part {
    pub(in crate::app::shell) fn name(self) -> &'static str {
        [
            "Diagram",
            "Selection",
            "Transition table",
            "5-tuple",
            "ε-closures",
            "Computation tree",
            "Steps as slides",
            "Report",
        ][self as usize]
    }

    pub(in crate::app::shell) fn of(tab: &Tab<Content>) -> Vec<Self> {
        match &tab.content {
            Content::Machine(view) => {
                let document = &view.document;
                let (drawn, running) = (!document.is_large(), view.runner.is_active() && !document.is_large());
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
            Content::Walk(_) => vec![Self::Slides],
            Content::Practice(view) if view.practice.stage() == Stage::Done => vec![Self::Diagram, Self::Slides],
            Content::Practice(_) => vec![Self::Slides],
            Content::Marks(_) => vec![Self::Report],
        }
    }

    pub(in crate::app::shell) fn suits(self, format: &Format) -> bool {
        match self {
            Self::Diagram | Self::Selection => format.is_writable() && format.extension() != "ron",
            Self::Table | Self::Closures | Self::Report => format.holds_tables(),
            Self::Tuple => format.holds_tuples(),
            Self::Tree | Self::Slides => format.is_picture(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::app) struct Choice {
    pub(in crate::app::shell) part: Part,
    pub(in crate::app::shell) highlights: bool,
    pub(in crate::app::shell) look: Look,
}

pub(in crate::app::shell) type Preparation = Box<dyn FnOnce(&Budget) -> Result<Subject, String> + Send>;

fn later(work: impl FnOnce(&Budget) -> Result<Subject, Refusal> + Send + 'static) -> Preparation {
    Box::new(|budget| work(budget).map_err(|refusal| refusal.to_string()))
}

impl Choice {
    pub(in crate::app) fn whole(preferences: &Preferences) -> Self {
        Self { part: Part::Diagram, highlights: false, look: preferences.export_look }
    }

    /// Takes what is needed from the tab, and leaves the rest of the work for a worker.
    pub(in crate::app::shell) fn prepare(self, tab: &Tab<Content>) -> Preparation {
        let ready = |subject: Subject| later(|_| Ok(subject));
        let (part, lettering) = (self.part, self.look.lettering());
        let view = match &tab.content {
            Content::Machine(view) => view,
            Content::Walk(view) => {
                let walk = view.walk.clone();
                return later(move |_| Ok(Subject::Pages(walk.slides(lettering))));
            }
            Content::Practice(view) if part == Part::Slides => {
                return ready(Subject::Pages(view.practice.walk().slides(lettering)));
            }
            Content::Practice(view) => return ready(Machine::Drawn(view.practice.result()).into()),
            Content::Marks(marks) => return ready(Subject::Table(marks.report(), Markup::Prose)),
        };
        let document = &view.document;
        let source = document.source(&tab.title);
        let word = view.runner.word.clone();
        let from = view.runner.run_start(document);
        // A drawing shows a label as it is typed, but all else would leave an unreadable one out.
        if let Some(cause) = source.unreadable().filter(|_| !matches!(part, Part::Diagram | Part::Selection)) {
            return Box::new(|_| Err(cause));
        }
        let highlights = if self.highlights { view.highlights() } else { Highlights::new() };
        match part {
            Part::Selection => {
                ready(Subject::Machine(Machine::Drawn(document.diagram().excerpt(document.selection())), highlights))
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
            Part::Slides => {
                later(move |budget| Ok(Subject::Pages(walk::run(&source, &word, from, budget)?.slides(lettering))))
            }
            Part::Diagram | Part::Report => ready(Subject::Machine(source.machine(), highlights)),
        }
    }
}
