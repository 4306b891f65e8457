//! An open machine. Its diagram is the only stored state; all else here is derived from that, once per revision.

use std::path::PathBuf;
use std::sync::Arc;

use super::beside::Origin;
use super::canvas::Canvas;
use super::explore::Explore;
use super::inspector::Inspector;
use super::reference::Reference;
use super::run_bar::Runner;
use super::worker::Task;
use crate::automaton::{Budget, Kind, Refusal, State};
use crate::diagram::problems::{self, Problem};
use crate::diagram::{Diagram, Editor, Item, MOST_DRAWN, Machine, Meaning, Settings, StateId};
use crate::figure::Scene;
use crate::figure::markup::Markup;
use crate::layout;
use crate::operation::Source;
use crate::text::grouped;

#[derive(Default)]
pub(super) struct FileState {
    /// Where Save writes. Only ever a file of our own format.
    pub(super) path: Option<PathBuf>,
    /// A hash of that file as we last saw it; `None` if there was none.
    pub(super) stamp: Option<u64>,
    /// The version that needs no saving.
    pub(super) saved: Option<u64>,
    /// The file of another format that this came from.
    pub(super) imported: Option<PathBuf>,
}

/// Whether the diagram may have this many more states.
pub(super) fn check_room(diagram: &Diagram, more: usize) -> Result<(), String> {
    if diagram.states().len() + more > MOST_DRAWN {
        return Err(format!("A canvas holds at most {} states.", grouped(MOST_DRAWN)));
    }
    Ok(())
}

pub(super) struct Document {
    pub(super) editor: Editor,
    pub(super) scene: Scene,
    pub(super) meaning: Arc<Meaning>,
    pub(super) kind: Kind,
    pub(super) problems: Vec<Problem>,
    derived_at: u64,
    /// Too large to draw: the diagram is empty, and the automaton stands alone.
    pub(super) large: bool,
    pub(super) file: FileState,
    pub(super) canvas: Canvas,
    pub(super) runner: Runner,
    pub(super) inspector: Inspector,
    pub(super) origin: Option<Origin>,
    pub(super) reference: Option<Reference>,
    pub(super) explore: Option<Explore>,
    /// A machine that was typed into the table is laid out after each edit, until someone arranges it.
    pub(super) typed: bool,
    relayout: Option<(u64, Task<Result<Diagram, Refusal>>)>,
}

impl Document {
    fn with_meaning(diagram: Diagram, meaning: Meaning, large: bool) -> Self {
        let mut canvas = Canvas::default();
        canvas.camera.fitted = !diagram.is_empty();
        Self {
            scene: Scene::of(&diagram),
            kind: meaning.nfa.kind(),
            problems: problems::find(&diagram, &meaning),
            meaning: Arc::new(meaning),
            editor: Editor::new(diagram),
            derived_at: 0,
            large,
            file: FileState { saved: Some(0), ..FileState::default() },
            canvas,
            runner: Runner::default(),
            inspector: Inspector::default(),
            origin: None,
            reference: None,
            explore: None,
            typed: false,
            relayout: None,
        }
    }

    pub(super) fn empty() -> Self {
        Self::with_meaning(Diagram::default(), Meaning::of(&Diagram::default()), false)
    }

    /// Lays the machine out if need be, so it belongs on a worker.
    pub(super) fn of(machine: Machine, budget: &Budget) -> Result<Self, Refusal> {
        if machine.check_drawable().is_err() {
            let source = Source::new("", machine);
            if let Some(cause) = source.unreadable() {
                return Err(Refusal::Size(format!("{cause}; the machine is too large to be mended on the canvas")));
            }
            let nfa = source.meaning.nfa;
            // Some names are all made at the first request, which should not come from the UI thread.
            nfa.name(0);
            return Ok(Self::with_meaning(Diagram::default(), Meaning::bare(nfa), true));
        }
        let diagram = layout::drawn(machine, budget)?;
        let meaning = Meaning::of(&diagram);
        Ok(Self::with_meaning(diagram, meaning, false))
    }

    /// Brings all that is derived up to date.
    pub(super) fn refresh(&mut self) {
        self.take_relayout();
        let touched = self.editor.take_touched();
        let diagram = self.editor.diagram();
        if !touched.is_empty() {
            self.scene.update(diagram, &touched);
        }
        if std::mem::replace(&mut self.derived_at, self.editor.meaning_revision()) != self.derived_at {
            self.meaning = Arc::new(Meaning::of(diagram));
            (self.kind, self.problems) = (self.meaning.nfa.kind(), problems::find(diagram, &self.meaning));
        }
    }

    pub(super) fn revision(&self) -> u64 {
        self.derived_at
    }

    pub(super) fn diagram(&self) -> &Diagram {
        self.editor.diagram()
    }

    pub(super) fn markup(&self) -> Markup {
        Markup::names(self.diagram().settings())
    }

    pub(super) fn is_blank(&self) -> bool {
        let untouched = self.diagram().is_empty() && *self.diagram().settings() == Settings::default();
        !self.large && untouched && !self.editor.can_undo() && !self.editor.can_redo()
    }

    pub(super) fn is_unsaved(&self) -> bool {
        !self.large && self.file.saved != Some(self.editor.version())
    }

    pub(super) fn source(&self, name: &str) -> Source {
        Source {
            name: name.to_owned(),
            diagram: (!self.large).then(|| self.diagram().clone()),
            meaning: Meaning::clone(&self.meaning),
        }
    }

    pub(super) fn selected_states(&self) -> Vec<StateId> {
        self.editor.selection.iter().filter_map(Item::state).collect()
    }

    /// The one state that is selected, on the canvas or in a large machine's table.
    pub(super) fn chosen_state(&self) -> Option<State> {
        let mut states = self.editor.selection.iter().filter_map(Item::state);
        let only = states.next().filter(|_| states.next().is_none());
        if self.large { self.inspector.chosen_row } else { self.meaning.state(only?) }
    }

    pub(super) fn select(&mut self, items: impl IntoIterator<Item = Item>) {
        self.editor.selection = items.into_iter().filter(|&item| self.editor.diagram().contains(item)).collect();
    }

    /// Selects the items and brings the first into view.
    pub(super) fn show(&mut self, items: impl IntoIterator<Item = Item>) {
        self.select(items);
        self.refresh();
        if let Some(bounds) = self.editor.selection.first().and_then(|&item| self.scene.bounds_of(item)) {
            self.canvas.camera.reveal(bounds);
        }
    }

    /// One step made in the table. States that it adds are given places.
    pub(super) fn edit_table(
        &mut self,
        ctx: &egui::Context,
        edit: impl FnOnce(&mut Diagram) -> Result<(), String>,
    ) -> Result<(), String> {
        const MOST_LAID_OUT: usize = 60;
        self.typed |= self.diagram().states().is_empty();
        self.editor.commit();
        let placed = |diagram: &mut Diagram| {
            edit(diagram)?;
            check_room(diagram, 0).map(|()| layout::place_new(diagram))
        };
        self.editor.edit(placed).inspect_err(|_| self.editor.roll_back())?;
        self.editor.commit();
        if self.typed && self.diagram().states().len() <= MOST_LAID_OUT {
            let mut diagram = self.diagram().clone();
            let task = Task::start(ctx, move |budget| {
                layout::arrange(&mut diagram, layout::Method::Best, budget).map(|()| diagram)
            });
            self.relayout = Some((self.editor.version(), task));
        }
        Ok(())
    }

    fn take_relayout(&mut self) {
        let Some((version, result)) =
            self.relayout.as_ref().and_then(|(version, task)| Some((*version, task.poll(std::time::Duration::ZERO)?)))
        else {
            return;
        };
        self.relayout = None;
        if let Ok(Ok(arranged)) = result
            && version == self.editor.version()
            && !self.editor.can_redo()
        {
            self.editor.amend(|diagram| diagram.adopt_arrangement(&arranged));
            self.canvas.refit = true;
        }
    }

    /// Takes over a new arrangement as one step, with a short animation.
    pub(super) fn rearrange(&mut self, arranged: &Diagram, refit: bool) {
        self.abandon_gesture();
        self.canvas.animate_from(self.editor.diagram());
        self.editor.step(|diagram| {
            diagram.adopt_arrangement(arranged);
            arranged.notes().iter().for_each(|(&id, note)| diagram.move_to(Item::Note(id), note.position));
        });
        (self.typed, self.canvas.refit) = (false, refit);
    }
}
