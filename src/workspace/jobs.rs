//! Work that the user asked for, and may cancel. A result never arrives in the middle of a draft or a gesture.

use std::time::Duration;

use super::tabs::{TabContent, TabId, Tabs};
use super::task::Task;

/// Quicker work is not shown.
pub(crate) const UNSHOWN_SECONDS: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum JobKind {
    Save,
    Export,
    ListClass,
    /// Its progress counts up to this many files.
    Mark(usize),
    /// Opening, constructing, arranging or asking. Its progress counts states.
    Compute,
}

impl JobKind {
    /// The end of such a job changes neither a drawing nor which tab is shown, so it need not wait.
    pub(crate) fn writes_file(self) -> bool {
        matches!(self, Self::Save | Self::Export)
    }
}

pub(crate) struct Job<R> {
    pub(crate) kind: JobKind,
    pub(crate) title: String,
    /// The tab that it works on.
    pub(crate) tab: TabId,
    pub(crate) began: f64,
    pub(crate) task: Task<JobResult<R>>,
}

/// What a job gives, or why it failed.
type JobResult<R> = Result<R, String>;

/// The jobs under way, each with its result once that is there.
pub(crate) struct Jobs<R>(Vec<(Job<R>, Option<JobResult<R>>)>);

impl<R: Send + 'static> Jobs<R> {
    pub(crate) fn new() -> Self {
        Self(Vec::new())
    }

    pub(crate) fn add(&mut self, job: Job<R>) {
        self.0.push((job, None));
    }

    /// Each job, and whether it is done and only waits for the user.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&Job<R>, bool)> {
        self.0.iter().map(|(job, result)| (job, result.is_some()))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_writing(&self) -> bool {
        self.iter().any(|(job, _)| job.kind.writes_file())
    }

    pub(crate) fn is_saving(&self, tab: TabId) -> bool {
        self.iter().any(|(job, _)| job.kind == JobKind::Save && job.tab == tab)
    }

    pub(crate) fn cancel_marking(&mut self, tab: TabId) {
        self.0.retain(|(job, _)| job.tab != tab || !matches!(job.kind, JobKind::ListClass | JobKind::Mark(_)));
    }

    pub(crate) fn cancel_oldest(&mut self) {
        self.0.drain(..self.0.len().min(1));
    }

    /// A job that is done and may be shown now. `is_busy` says that the user is in a gesture, or types in a field that
    /// is no draft.
    pub(crate) fn take_finished<C: TabContent>(
        &mut self,
        tabs: &Tabs<C>,
        is_busy: bool,
    ) -> Option<(Job<R>, JobResult<R>)> {
        for (job, result) in self.0.iter_mut().filter(|(_, result)| result.is_none()) {
            *result = job.task.poll(Duration::ZERO).map(Result::flatten);
        }
        let must_wait = is_busy || tabs.current().document().is_some_and(|document| document.draft().is_some());
        let place =
            self.0.iter().position(|(job, result)| result.is_some() && (job.kind.writes_file() || !must_wait))?;
        let (job, result) = self.0.remove(place);
        Some((job, result?))
    }
}
