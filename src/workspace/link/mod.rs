//! The link from a result to its sources, by which it follows their edits.
//!
//! A result is replaced only while that loses nothing: it has not been saved, and means what it was made to mean.

mod carry;
mod make;
mod recipe;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::time::Duration;

use self::carry::Generated;
use self::make::{Made, Previous};
pub(crate) use self::recipe::{Failure, Recipe};
use super::document::Document;
use super::tab_id::TabId;
use super::task::Task;
use crate::automaton::Budget;
use crate::diagram::{Diagram, Item, Selection};
use crate::operation::Source;
use crate::platform::background::Workers;

/// A machine that a result is made from.
#[derive(Clone)]
pub(crate) struct Argument {
    /// The tab that is followed. A file, an expression or a tab that has been closed stays as it was.
    pub(crate) tab: Option<TabId>,
    /// That of the tab's document, when `source` was taken from it.
    pub(crate) revision: u64,
    pub(crate) source: Source,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum LinkStatus {
    /// The result is that of its sources as they are now.
    Current,
    /// With the time at which the work began.
    Working(f64),
    /// A source has changed, but the result has been saved or edited, so it stays as it is.
    Kept,
    Failed(Failure),
    /// A source is itself a result that is out of date.
    SourceOutOfDate,
}

struct Work {
    /// Of the result, when the work began. If states have been moved since, it begins again.
    version: u64,
    began: f64,
    task: Task<Result<Made, Failure>>,
}

pub(crate) struct Link {
    recipe: Recipe,
    /// What undo and redo make of the recipe, the nearest last.
    earlier_recipes: Vec<Recipe>,
    later_recipes: Vec<Recipe>,
    /// Further changes of the recipe belong to the same undo step.
    is_being_typed: bool,
    arguments: Vec<Argument>,
    /// The recipe and the sources that the result on show was made by.
    made_by: (Recipe, Vec<Source>),
    generated: Arc<Generated>,
    remarks: Vec<String>,
    /// Something has changed that the result has not been made anew for, if only a test word.
    is_due: bool,
    /// The change may be one of the language, or of a name.
    is_out_of_date: bool,
    /// The revision of the result that was last compared with what was generated, and whether it meant the same.
    compared: Option<(u64, bool)>,
    is_saved: bool,
    work: Option<Work>,
    failure: Option<Failure>,
    pub(super) source_is_out_of_date: bool,
    /// The sources are shown beside the result.
    pub(crate) beside: bool,
}

/// A result that is ready to become a tab.
pub(crate) struct Linked {
    pub(crate) title: String,
    pub(crate) document: Document,
    pub(crate) link: Link,
}

/// What has changed in a result that has followed its source.
pub(super) struct Update {
    pub(super) title: String,
    pub(super) appeared: Selection,
}

fn sources(arguments: &[Argument]) -> Vec<Source> {
    arguments.iter().map(|argument| argument.source.clone()).collect()
}

fn is_same_source(a: &Source, b: &Source) -> bool {
    let names = |diagram: &Diagram| diagram.states().values().map(|state| state.name.clone()).collect::<Vec<_>>();
    match (&a.diagram, &b.diagram) {
        (Some(a), Some(b)) => a.is_same_machine(b) && names(a) == names(b),
        _ => false,
    }
}

impl Link {
    /// Runs the recipe and lays its result out, so it belongs on a worker.
    pub(crate) fn make(recipe: Recipe, arguments: Vec<Argument>, budget: &Budget) -> Result<Linked, Failure> {
        let sources = sources(&arguments);
        let Made { title, mut document, generated, remarks, .. } = make::first(&recipe, &sources, budget)?;
        document.file.saved = None;
        let link = Self {
            made_by: (recipe.clone(), sources),
            recipe,
            earlier_recipes: Vec::new(),
            later_recipes: Vec::new(),
            is_being_typed: false,
            arguments,
            generated: Arc::new(generated),
            remarks,
            is_due: false,
            is_out_of_date: false,
            compared: None,
            is_saved: false,
            work: None,
            failure: None,
            source_is_out_of_date: false,
            beside: false,
        };
        Ok(Linked { title, document, link })
    }

    pub(crate) fn recipe(&self) -> &Recipe {
        &self.recipe
    }

    pub(crate) fn arguments(&self) -> &[Argument] {
        &self.arguments
    }

    /// The sources that are open.
    pub(crate) fn source_tabs(&self) -> impl Iterator<Item = TabId> {
        self.arguments.iter().filter_map(|argument| argument.tab)
    }

    /// What the user should know of the result, a sentence each.
    pub(crate) fn remarks(&self) -> &[String] {
        &self.remarks
    }

    pub(crate) fn status(&self) -> LinkStatus {
        match (&self.failure, &self.work) {
            (Some(failure), _) => LinkStatus::Failed(failure.clone()),
            (_, Some(work)) => LinkStatus::Working(work.began),
            _ if self.is_out_of_date && !self.follows() => LinkStatus::Kept,
            _ if self.source_is_out_of_date => LinkStatus::SourceOutOfDate,
            _ => LinkStatus::Current,
        }
    }

    /// Whether the result is not that of its sources, and will not become so by itself.
    pub(crate) fn is_stale(&self) -> bool {
        !matches!(self.status(), LinkStatus::Current | LinkStatus::Working(_))
    }

    /// Whether the result's states, edges and labels are still those that were generated.
    pub(crate) fn is_unedited(&self) -> bool {
        self.compared.is_none_or(|(_, is_same)| is_same)
    }

    /// Whether the result may be replaced when a source changes.
    pub(crate) fn follows(&self) -> bool {
        self.is_unedited() && !self.is_saved
    }

    pub(crate) fn set_recipe(&mut self, recipe: Recipe) {
        let former = std::mem::replace(&mut self.recipe, recipe);
        if !self.is_being_typed {
            self.earlier_recipes.push(former);
        }
        self.is_being_typed = true;
        self.later_recipes.clear();
        self.note_change();
    }

    pub(crate) fn end_typing(&mut self) {
        self.is_being_typed = false;
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.earlier_recipes.is_empty()
    }

    /// Whether the recipe has been edited since the result on show was made.
    pub(crate) fn has_newer_recipe(&self) -> bool {
        self.can_undo() && self.recipe != self.made_by.0
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.later_recipes.is_empty()
    }

    pub(crate) fn undo(&mut self) {
        let Some(earlier) = self.earlier_recipes.pop() else { return };
        self.later_recipes.push(std::mem::replace(&mut self.recipe, earlier));
        self.end_typing();
        self.note_change();
    }

    pub(crate) fn redo(&mut self) {
        let Some(later) = self.later_recipes.pop() else { return };
        self.earlier_recipes.push(std::mem::replace(&mut self.recipe, later));
        self.note_change();
    }

    /// Follows another tab that holds the same machine, or none.
    pub(crate) fn set_tab(&mut self, place: usize, tab: Option<TabId>, revision: u64) {
        self.arguments[place].tab = tab;
        self.arguments[place].revision = revision;
    }

    pub(super) fn set_source(&mut self, place: usize, source: Source, revision: u64) {
        self.arguments[place].source = source;
        self.arguments[place].revision = revision;
        self.note_change();
    }

    fn note_change(&mut self) {
        let (recipe, sources) = &self.made_by;
        let mut pairs = self.arguments.iter().zip(sources);
        // A source that is too large to draw cannot be compared, and changes only if it is followed.
        let is_same = |(argument, source): (&Argument, &Source)| {
            is_same_source(&argument.source, source) || (argument.tab.is_none() && source.diagram.is_none())
        };
        self.is_out_of_date = *recipe != self.recipe || !pairs.all(is_same);
        self.is_due = true;
        self.work = None;
        self.failure = None;
    }

    fn compare(&mut self, document: &Document) {
        if self.compared.is_none_or(|(revision, _)| revision != document.revision()) {
            self.compared = Some((document.revision(), document.diagram().is_same_machine(&self.generated.diagram)));
        }
    }

    /// Starts the work that is due, or puts its result in the document's place. That waits while `is_busy`.
    pub(super) fn follow(
        &mut self,
        document: &mut Document,
        is_busy: bool,
        workers: &Workers,
        now: f64,
    ) -> Option<Update> {
        self.compare(document);
        self.is_saved = document.file.saved.is_some();
        if !self.follows() {
            self.work = None;
            self.failure = None;
            return None;
        }
        if !self.is_due || self.failure.is_some() {
            return None;
        }
        let is_busy = is_busy || document.is_mid_edit();
        let Some(work) = self.work.as_ref().filter(|work| is_busy || work.version == document.version()) else {
            self.work = Some(self.start(document, workers, now));
            return None;
        };
        if is_busy {
            return None;
        }
        let result = work.task.poll(Duration::ZERO)?;
        self.work = None;
        match result.map_err(Failure::Other).flatten() {
            Ok(made) => Some(self.adopt(made, document, workers)),
            Err(failure) => {
                self.failure = Some(failure);
                None
            }
        }
    }

    fn start(&self, document: &Document, workers: &Workers, now: f64) -> Work {
        let recipe = self.recipe.clone();
        let sources = sources(&self.arguments);
        let previous = (!document.is_large()).then(|| Previous {
            generated: self.generated.clone(),
            shown: document.diagram().clone(),
            selection: document.selection().clone(),
        });
        let task = Task::start(workers, move |budget| match previous {
            Some(previous) => make::next(&recipe, &sources, &previous, budget),
            None => make::first(&recipe, &sources, &budget.at_most(make::MOST_STATES_ON_THE_WAY)),
        });
        Work { version: document.version(), began: now, task }
    }

    fn adopt(&mut self, made: Made, document: &mut Document, workers: &Workers) -> Update {
        let former = document.replace(made.document);
        // Freeing a machine of millions of states takes a while.
        workers.spawn(move || drop(former));
        self.generated = Arc::new(made.generated);
        self.made_by = (self.recipe.clone(), sources(&self.arguments));
        self.remarks = made.remarks;
        self.is_due = false;
        self.is_out_of_date = false;
        Update { title: made.title, appeared: made.appeared }
    }

    /// The items of a source that these states of the result stand for.
    pub(super) fn origins_of(&self, source: TabId, items: &Selection) -> Selection {
        let mut found = Selection::new();
        for place in self.places_of(source) {
            for id in items.iter().filter_map(Item::state) {
                found.extend(self.generated.origin(id).get(place).into_iter().flatten());
            }
        }
        found
    }

    /// The states of the result that stand for any of these items of a source.
    pub(super) fn standing_for(&self, source: TabId, items: &Selection) -> Selection {
        let mut found = Selection::new();
        for place in self.places_of(source) {
            for &id in self.generated.diagram.states().keys() {
                if self.generated.origin(id).get(place).is_some_and(|origin| !origin.is_disjoint(items)) {
                    found.insert(Item::State(id));
                }
            }
        }
        found
    }

    /// Where the tab is among the arguments. A machine may be joined with itself.
    fn places_of(&self, tab: TabId) -> impl Iterator<Item = usize> {
        (0..self.arguments.len()).filter(move |&place| self.arguments[place].tab == Some(tab))
    }
}
