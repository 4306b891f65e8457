//! An open machine. Its diagram is the only stored state, and every way to change it also refreshes what is derived.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::draft::{Draft, Field, Spot, check_room, split_epsilon};
use super::task::Task;
use crate::automaton::{Budget, Kind, Refusal, State, Symbols};
use crate::diagram::problems::{self, Problem};
use crate::diagram::{Diagram, EditError, Editor, Item, Machine, Meaning, Selection, Settings, StateId, label};
use crate::figure::Scene;
use crate::figure::markup::Markup;
use crate::layout;
use crate::operation::Source;
use crate::platform::background::Workers;

#[derive(Default)]
pub(crate) struct FileState {
    /// Where Save writes. Only ever a file of our own format.
    pub(crate) path: Option<PathBuf>,
    /// A hash of that file as we last saw it; `None` if there was none.
    pub(crate) stamp: Option<u64>,
    /// The version that needs no saving.
    pub(crate) saved: Option<u64>,
    /// The file of another format that this came from.
    pub(crate) imported: Option<PathBuf>,
}

/// What typing into the table has left behind, besides its edits.
#[derive(Default)]
pub(crate) struct TableInput {
    /// The ε column is there although it is empty.
    pub(crate) epsilon_column: bool,
    /// Columns that were added stand as they were typed, so that a book's table can be copied cell by cell.
    pub(crate) typed_order: Vec<String>,
    /// Why the last entry was refused.
    pub(crate) trouble: Option<EditError>,
    pub(crate) edited: bool,
}

/// A machine that was typed into the table is laid out after each entry, until someone arranges it.
enum AutoLayout {
    Off,
    Idle,
    /// For this version of the diagram.
    Wanted(u64),
    Running(u64, Task<Result<Diagram, Refusal>>),
}

pub(crate) struct Document {
    pub(crate) file: FileState,
    /// The words that are run in bulk. They are no part of the diagram until they are kept as tests.
    pub(crate) typed_words: String,
    editor: Editor,
    draft: Option<Draft>,
    scene: Scene,
    meaning: Arc<Meaning>,
    kind: Kind,
    problems: Vec<Problem>,
    derived_at: u64,
    /// Too large to draw: the diagram is empty, and the automaton stands alone.
    large: bool,
    /// A machine that is too large to draw has no selection but this.
    chosen_row: Option<State>,
    table_input: TableInput,
    auto_layout: AutoLayout,
}

/// Making and reading.
impl Document {
    fn with_meaning(diagram: Diagram, meaning: Meaning, large: bool) -> Self {
        Self {
            file: FileState { saved: Some(0), ..FileState::default() },
            typed_words: String::new(),
            scene: Scene::of(&diagram),
            kind: meaning.nfa.kind(),
            problems: problems::find(&diagram, &meaning),
            meaning: Arc::new(meaning),
            editor: Editor::new(diagram),
            draft: None,
            derived_at: 0,
            large,
            chosen_row: None,
            table_input: TableInput::default(),
            auto_layout: AutoLayout::Off,
        }
    }

    pub(crate) fn empty() -> Self {
        Self::with_meaning(Diagram::default(), Meaning::of(&Diagram::default()), false)
    }

    /// Lays the machine out if need be, so it belongs on a worker.
    pub(crate) fn of(machine: Machine, budget: &Budget) -> Result<Self, Refusal> {
        if machine.check_drawable().is_err() {
            let source = Source::new("", machine);
            if let Some(cause) = source.unreadable() {
                return Err(Refusal::Size(format!("{cause}; the machine is too large to be mended on the canvas")));
            }
            let nfa = source.meaning.nfa;
            // Some names are all made at the first request, which should not come from the UI thread.
            nfa.name(crate::automaton::State::FIRST);
            return Ok(Self::with_meaning(Diagram::default(), Meaning::bare(nfa), true));
        }
        let diagram = layout::drawn(machine, budget)?;
        let meaning = Meaning::of(&diagram);
        Ok(Self::with_meaning(diagram, meaning, false))
    }

    pub(crate) fn diagram(&self) -> &Diagram {
        self.editor.diagram()
    }

    pub(crate) fn scene(&self) -> &Scene {
        &self.scene
    }

    pub(crate) fn meaning(&self) -> &Arc<Meaning> {
        &self.meaning
    }

    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    pub(crate) fn problems(&self) -> &[Problem] {
        &self.problems
    }

    pub(crate) fn is_large(&self) -> bool {
        self.large
    }

    pub(crate) fn table_input(&self) -> &TableInput {
        &self.table_input
    }

    pub(crate) fn can_undo(&self) -> bool {
        self.editor.can_undo()
    }

    pub(crate) fn can_redo(&self) -> bool {
        self.editor.can_redo()
    }

    /// Grows with every change that is more than a move or a bend.
    pub(crate) fn revision(&self) -> u64 {
        self.derived_at
    }

    /// Names the content of the diagram: an undo brings the former version back.
    pub(crate) fn version(&self) -> u64 {
        self.editor.version()
    }

    /// Changes whenever a recovery copy would.
    pub(crate) fn fingerprint(&self) -> u64 {
        BuildHasherDefault::<DefaultHasher>::default().hash_one((
            self.version(),
            &self.draft,
            &self.typed_words,
            self.file.stamp,
        ))
    }

    pub(crate) fn is_blank(&self) -> bool {
        let untouched = self.diagram().is_empty() && *self.diagram().settings() == Settings::default();
        !self.large && untouched && self.typed_words.trim().is_empty() && !self.can_undo() && !self.can_redo()
    }

    pub(crate) fn is_unsaved(&self) -> bool {
        !self.large && (self.file.saved != Some(self.version()) || self.draft.as_ref().is_some_and(Draft::is_changed))
    }

    pub(crate) fn needs_recovery(&self) -> bool {
        self.is_unsaved() || !self.typed_words.trim().is_empty()
    }

    /// An edit has begun and not ended: text is being typed, or a drag has changed something.
    pub(crate) fn is_mid_edit(&self) -> bool {
        self.draft.is_some() || self.editor.has_open_step()
    }

    /// Whether the diagram may have this many more states.
    pub(crate) fn check_room(&self, more: usize) -> Result<(), EditError> {
        check_room(self.diagram(), more)
    }

    pub(crate) fn markup(&self) -> Markup {
        Markup::names(self.diagram().settings())
    }

    pub(crate) fn source(&self, name: &str) -> Source {
        Source {
            name: name.to_owned(),
            diagram: (!self.large).then(|| self.diagram().clone()),
            meaning: Meaning::clone(&self.meaning),
        }
    }
}

/// The selection.
impl Document {
    pub(crate) fn selection(&self) -> &Selection {
        &self.editor.selection
    }

    pub(crate) fn selected_states(&self) -> Vec<StateId> {
        self.editor.selection.iter().filter_map(Item::state).collect()
    }

    /// The one state that is selected, on the canvas or in a large machine's table.
    pub(crate) fn chosen_state(&self) -> Option<State> {
        if self.large {
            return self.chosen_row;
        }
        let mut states = self.selection().iter().filter_map(Item::state);
        match (states.next(), states.next()) {
            (Some(only), None) => self.meaning.state(only),
            _ => None,
        }
    }

    pub(crate) fn choose_row(&mut self, state: State) {
        self.chosen_row = Some(state);
    }

    pub(crate) fn select(&mut self, items: impl IntoIterator<Item = Item>) {
        self.editor.selection = items.into_iter().filter(|&item| self.editor.diagram().contains(item)).collect();
    }

    pub(crate) fn set_selected(&mut self, item: Item, selected: bool) {
        if selected && self.diagram().contains(item) {
            self.editor.selection.insert(item);
        } else {
            self.editor.selection.remove(&item);
        }
    }
}

/// Editing.
impl Document {
    /// Every change passes through here, so what is derived is never stale.
    fn change<R>(&mut self, change: impl FnOnce(&mut Editor) -> R) -> R {
        let result = change(&mut self.editor);
        let touched = self.editor.take_touched();
        let diagram = self.editor.diagram();
        if !touched.is_empty() {
            self.scene.update(diagram, &touched);
        }
        if self.derived_at != self.editor.meaning_revision() {
            self.derived_at = self.editor.meaning_revision();
            self.meaning = Arc::new(Meaning::of(diagram));
            self.kind = self.meaning.nfa.kind();
            self.problems = problems::find(diagram, &self.meaning);
        }
        result
    }

    /// Edits within the open undo step. Like every edit it commits the draft first, whose place it could move.
    pub(crate) fn edit<R>(&mut self, edit: impl FnOnce(&mut Diagram) -> R) -> R {
        self.commit_draft();
        self.change(|editor| editor.edit(edit))
    }

    /// Edits as an undo step of its own.
    pub(crate) fn step<R>(&mut self, edit: impl FnOnce(&mut Diagram) -> R) -> R {
        self.commit_draft();
        self.commit();
        let result = self.edit(edit);
        self.commit();
        result
    }

    /// Ends the open undo step. A start arrow that it has left on an edge turns aside, as part of that step.
    pub(crate) fn commit(&mut self) {
        if self.editor.has_open_step() {
            for (id, angle) in layout::free_start_arrows(self.diagram(), &self.scene) {
                let turn = |diagram: &mut Diagram| diagram.change_state(id, |state| state.start_angle = Some(angle));
                self.change(|editor| editor.edit(turn));
            }
        }
        self.change(Editor::commit);
    }

    /// Drops the draft, and takes back the open undo step.
    pub(crate) fn cancel(&mut self) {
        self.draft = None;
        self.change(Editor::roll_back);
    }

    pub(crate) fn undo(&mut self) {
        self.commit_draft();
        self.change(Editor::undo);
    }

    pub(crate) fn redo(&mut self) {
        self.commit_draft();
        self.change(Editor::redo);
    }

    /// Becomes another, unsaved document, whose versions and revisions go on from this one's. Returns what it was.
    pub(crate) fn replace(&mut self, mut other: Self) -> Self {
        other.editor.count_on_from(&self.editor);
        other.derived_at = other.editor.meaning_revision();
        other.file.saved = None;
        other.typed_words = std::mem::take(&mut self.typed_words);
        std::mem::replace(self, other)
    }

    /// Takes over a new arrangement as one step.
    pub(crate) fn rearrange(&mut self, arranged: &Diagram) {
        self.step(|diagram| {
            diagram.adopt_arrangement(arranged);
            for (&id, note) in arranged.notes() {
                diagram.move_to(Item::Note(id), note.position);
            }
        });
        self.stop_auto_layout();
    }

    /// One entry in the table, as one step. A refusal is left in `table_input`.
    pub(crate) fn edit_table(&mut self, spot: Spot, text: &str) {
        const MOST_LAID_OUT: usize = 60;
        self.commit_draft();
        if spot == Spot::NewSymbol {
            let (has_epsilon, symbols) = split_epsilon(text);
            self.table_input.epsilon_column |= has_epsilon;
            self.table_input.typed_order.extend(label::parse_alphabet(&symbols, Symbols::Named).unwrap_or_default());
        }
        if self.diagram().states().is_empty() {
            self.auto_layout = AutoLayout::Idle;
        }
        let meaning = self.meaning.clone();
        self.commit();
        let result = self.edit(|diagram| spot.apply(text, diagram, &meaning));
        if result.is_ok() {
            self.commit();
        } else {
            self.cancel();
        }
        if result.is_ok() && self.has_auto_layout() && self.diagram().states().len() <= MOST_LAID_OUT {
            self.auto_layout = AutoLayout::Wanted(self.version());
        }
        self.table_input.trouble = result.err();
        self.table_input.edited = true;
    }
}

/// The draft.
impl Document {
    pub(crate) fn draft(&self) -> Option<&Draft> {
        self.draft.as_ref()
    }

    pub(crate) fn draft_text_mut(&mut self) -> Option<&mut String> {
        self.draft.as_mut().map(|draft| &mut draft.text)
    }

    /// Commits any other draft first. An open undo step stays open, so that a new edge and its label are one step.
    pub(crate) fn begin_draft(&mut self, field: Field, text: String) {
        self.commit_draft();
        self.draft = Some(Draft::new(field, text));
    }

    /// Puts the text into the diagram, and ends the undo step.
    pub(crate) fn commit_draft(&mut self) {
        let Some(draft) = self.draft.take() else { return };
        match draft.field {
            Field::Table(Spot::Name(_) | Spot::Cell(..) | Spot::Heading(_)) if !draft.is_changed() => {}
            Field::Table(spot) => self.edit_table(spot, draft.text.trim()),
            _ => {
                let meaning = self.meaning.clone();
                // Only the table refuses a text.
                let _ = self.edit(|diagram| draft.apply(diagram, &meaning));
                self.commit();
            }
        }
    }

    /// The diagram as it would be if the draft were committed now.
    pub(crate) fn diagram_with_draft(&self) -> Diagram {
        let mut diagram = self.diagram().clone();
        // A field that has been cleared to be typed anew would remove its row, column or note.
        let draft = self.draft.as_ref().filter(|draft| draft.is_changed() && !draft.text.trim().is_empty());
        match draft.map(|draft| draft.apply(&mut diagram, &self.meaning)) {
            Some(Err(_)) => self.diagram().clone(),
            _ => diagram,
        }
    }
}

/// Laying out what is typed into the table.
impl Document {
    pub(crate) fn has_auto_layout(&self) -> bool {
        !matches!(self.auto_layout, AutoLayout::Off)
    }

    pub(crate) fn stop_auto_layout(&mut self) {
        self.auto_layout = AutoLayout::Off;
    }

    /// Commits the draft and gives up a layout that is under way, so that the diagram stays as it is now.
    pub(crate) fn prepare_to_save(&mut self) {
        self.commit_draft();
        if self.has_auto_layout() {
            self.auto_layout = AutoLayout::Idle;
        }
    }

    /// Starts a layout that is wanted, or takes one that is done. Returns whether the states have moved.
    pub(crate) fn poll_auto_layout(&mut self, workers: &Workers) -> bool {
        match &self.auto_layout {
            AutoLayout::Off | AutoLayout::Idle => {}
            &AutoLayout::Wanted(version) => {
                let mut diagram = self.diagram().clone();
                let work = move |budget: &Budget| {
                    layout::arrange(&mut diagram, layout::Method::Best, budget).map(|()| diagram)
                };
                self.auto_layout = AutoLayout::Running(version, Task::start(workers, work));
            }
            AutoLayout::Running(version, task) => {
                let Some(result) = task.poll(Duration::ZERO) else { return false };
                let is_current = *version == self.version() && !self.can_redo();
                self.auto_layout = AutoLayout::Idle;
                if is_current && let Ok(Ok(arranged)) = result {
                    // Only positions change, so the draft can stay open.
                    self.change(|editor| editor.amend(|diagram| diagram.adopt_arrangement(&arranged)));
                    return true;
                }
            }
        }
        false
    }
}
