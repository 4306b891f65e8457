//! Limits, progress and cancellation for work that can explode.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::platform::{IN_BROWSER, threads};
use crate::text::grouped;

const MAX_BYTES: usize = if IN_BROWSER { 500_000_000 } else { 2_000_000_000 };

/// Why a construction or question gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The result needs more states than the [`Budget`] allows.
    #[error("the result would pass the limit of {} states", grouped(*.0))]
    States(usize),
    /// The work needs more than 2 GB.
    #[error("the work would pass the memory limit of {} GB", MAX_BYTES as f64 / 1e9)]
    Memory,
    /// The answer would pass another limit, which the text names.
    #[error("{0}")]
    Size(String),
    /// [`Budget::cancel`] was called.
    #[error("cancelled")]
    Cancelled,
}

impl Refusal {
    pub(crate) fn size(what: &str, limit: usize, unit: &str) -> Self {
        Self::Size(format!("{what} would pass the size limit of {} {unit}", grouped(limit)))
    }
}

/// How far a piece of work may go. Clones share their progress and their cancellation.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    cancelled: Arc<AtomicBool>,
    progress: Arc<AtomicUsize>,
}

impl Default for Budget {
    /// Five million states and 2 GB.
    fn default() -> Self {
        Self::with_max_states(Self::DEFAULT_STATES)
    }
}

impl Budget {
    pub(crate) const DEFAULT_STATES: usize = 5_000_000;

    /// A budget of this many states and 2 GB.
    pub fn with_max_states(max_states: usize) -> Self {
        Self { max_states, cancelled: Arc::default(), progress: Arc::default() }
    }

    /// Makes the work stop with [`Refusal::Cancelled`]. Call it from any thread.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// The same cancellation under a lower limit, for an attempt that may be given up.
    pub(crate) fn at_most(&self, states: usize) -> Self {
        Self { max_states: states.min(self.max_states), ..self.clone() }
    }

    /// The same cancellation, for a part of the work that has a limit and a progress of its own.
    pub(crate) fn aside(&self, max_states: usize) -> Self {
        Self { max_states, cancelled: self.cancelled.clone(), progress: Arc::default() }
    }

    pub(crate) fn progress(&self) -> usize {
        self.progress.load(Relaxed)
    }

    pub(crate) fn report(&self, progress: usize) -> Result<(), Refusal> {
        self.progress.store(progress, Relaxed);
        self.proceed()
    }

    #[inline]
    pub(crate) fn proceed(&self) -> Result<(), Refusal> {
        if self.cancelled.load(Relaxed) {
            return Err(Refusal::Cancelled);
        }
        match threads::passed_time_limit() {
            Some(limit) => Err(Refusal::Size(format!(
                "the work would pass the browser's limit of {} seconds; the desktop program has none",
                limit.as_secs()
            ))),
            None => Ok(()),
        }
    }

    #[inline]
    pub(crate) fn check(&self, states: usize, bytes: usize) -> Result<(), Refusal> {
        if states > self.max_states {
            return Err(Refusal::States(self.max_states));
        }
        if bytes > MAX_BYTES {
            return Err(Refusal::Memory);
        }
        self.report(states)
    }

    /// A transition is held once in a list and once in the finished machine, with room to grow.
    pub(crate) fn check_machine(&self, states: usize, transitions: usize) -> Result<(), Refusal> {
        self.check(states, transitions.saturating_mul(24).saturating_add(states.saturating_mul(32)))
    }
}
