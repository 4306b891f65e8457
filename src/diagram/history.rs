//! Undo and redo. A step holds only the former values of what it changed.

use std::collections::BTreeMap;

use super::{Change, Diagram, Item, Selection};

#[derive(Default)]
struct Step {
    /// The key is `None` for the settings.
    former: BTreeMap<Option<Item>, Change>,
    selection: Selection,
    version: u64,
}

/// A diagram being edited. Edits gather in one step until it is committed or rolled back.
#[derive(Default)]
pub(crate) struct Editor {
    diagram: Diagram,
    pub(crate) selection: Selection,
    open: Option<Step>,
    undo: Vec<Step>,
    redo: Vec<Step>,
    /// Names the diagram's content: undoing a step brings the former version back.
    version: u64,
    /// Grows with every change.
    revision: u64,
    /// Grows with every change that is more than a move or a bend.
    meaning_revision: u64,
    /// What changed since the figure last asked; `None` stands for the settings.
    touched: Vec<Option<Item>>,
}

impl Change {
    fn item(&self) -> Option<Item> {
        match self {
            Self::State(id, _) => Some(Item::State(*id)),
            Self::Edge(key, _) => Some(Item::Edge(*key)),
            Self::Note(id, _) => Some(Item::Note(*id)),
            Self::Settings(_) => None,
        }
    }

    fn is_current(&self, diagram: &Diagram) -> bool {
        match self {
            Self::State(id, state) => diagram.states.get(id) == state.as_ref(),
            Self::Edge(key, edge) => diagram.edges.get(key) == edge.as_ref(),
            Self::Note(id, note) => diagram.notes.get(id) == note.as_ref(),
            Self::Settings(settings) => diagram.settings == *settings,
        }
    }

    fn means_the_same(&self, diagram: &Diagram) -> bool {
        match self {
            Self::State(id, Some(was)) => diagram
                .states
                .get(id)
                .is_some_and(|is| (&is.name, is.start, is.accepting) == (&was.name, was.start, was.accepting)),
            Self::Edge(key, Some(was)) => diagram.edges.get(key).is_some_and(|is| is.label == was.label),
            Self::Note(..) => true,
            _ => false,
        }
    }
}

impl Editor {
    pub(crate) fn new(diagram: Diagram) -> Self {
        Self { diagram, ..Self::default() }
    }

    pub(crate) fn diagram(&self) -> &Diagram {
        &self.diagram
    }

    /// Differs between any two contents that this editor has held, a step in progress included.
    pub(crate) fn version(&self) -> u64 {
        if self.open.is_some() { self.revision } else { self.version }
    }

    /// For a new editor that takes the place of another, so that no version or revision is used twice.
    pub(crate) fn count_on_from(&mut self, earlier: &Self) {
        self.revision = earlier.revision + 1;
        self.version = self.revision;
        self.meaning_revision = earlier.meaning_revision + 1;
    }

    pub(crate) fn has_open_step(&self) -> bool {
        self.open.is_some()
    }

    pub(crate) fn meaning_revision(&self) -> u64 {
        self.meaning_revision
    }

    pub(crate) fn take_touched(&mut self) -> Vec<Option<Item>> {
        std::mem::take(&mut self.touched)
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.undo.is_empty() || self.open.is_some()
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    /// Edits within the open step.
    pub(crate) fn edit<R>(&mut self, edit: impl FnOnce(&mut Diagram) -> R) -> R {
        self.diagram.journal = Some(Vec::new());
        let result = edit(&mut self.diagram);
        for former in self.diagram.journal.take().unwrap_or_default() {
            self.record_change(&former);
            let step = self.open.get_or_insert_with(|| Step {
                selection: self.selection.clone(),
                version: self.version,
                ..Step::default()
            });
            step.former.entry(former.item()).or_insert(former);
        }
        self.selection.retain(|&item| self.diagram.contains(item));
        result
    }

    /// Edits as a step of its own.
    #[cfg(test)]
    pub(crate) fn step<R>(&mut self, edit: impl FnOnce(&mut Diagram) -> R) -> R {
        self.commit();
        let result = self.edit(edit);
        self.commit();
        result
    }

    /// Edits as part of the last step.
    pub(crate) fn amend(&mut self, edit: impl FnOnce(&mut Diagram)) {
        self.commit();
        self.open = self.undo.pop();
        self.edit(edit);
        self.commit();
    }

    pub(crate) fn commit(&mut self) {
        let Some(mut step) = self.open.take() else { return };
        step.former.retain(|_, former| !former.is_current(&self.diagram));
        if !step.former.is_empty() {
            self.undo.push(step);
            self.redo.clear();
            self.version = self.revision;
        }
    }

    pub(crate) fn roll_back(&mut self) {
        if let Some(step) = self.open.take() {
            self.restore(step);
        }
    }

    pub(crate) fn undo(&mut self) {
        self.commit();
        if let Some(step) = self.undo.pop() {
            let inverse = self.restore(step);
            self.redo.push(inverse);
        }
    }

    pub(crate) fn redo(&mut self) {
        self.commit();
        if let Some(step) = self.redo.pop() {
            let inverse = self.restore(step);
            self.undo.push(inverse);
        }
    }

    /// Returns the step that leads back.
    fn restore(&mut self, mut step: Step) -> Step {
        for (item, former) in std::mem::take(&mut step.former) {
            let replaced = self.diagram.swap(former);
            self.record_change(&replaced);
            step.former.insert(item, replaced);
        }
        std::mem::swap(&mut self.selection, &mut step.selection);
        std::mem::swap(&mut self.version, &mut step.version);
        self.selection.retain(|&item| self.diagram.contains(item));
        step
    }

    fn record_change(&mut self, former: &Change) {
        self.revision += 1;
        if !former.means_the_same(&self.diagram) {
            self.meaning_revision += 1;
        }
        self.touched.push(former.item());
    }
}
