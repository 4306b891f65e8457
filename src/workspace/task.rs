//! Work off the UI thread. Dropping a task cancels it.

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use crate::automaton::Budget;
use crate::platform::background::Workers;
use crate::platform::threads;

pub(crate) struct Task<T> {
    pub(crate) budget: Budget,
    result: Receiver<T>,
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}

impl<T: Send + 'static> Task<T> {
    pub(crate) fn start(workers: &Workers, work: impl FnOnce(&Budget) -> T + Send + 'static) -> Self {
        let budget = Budget::default();
        let shared = budget.clone();
        Self { budget, result: workers.spawn(move || work(&shared)) }
    }

    /// The result once it is there, or an error if the worker died.
    pub(crate) fn poll(&self, patience: Duration) -> Option<Result<T, String>> {
        match threads::receive(&self.result, patience) {
            Ok(result) => Some(Ok(result)),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => {
                Some(Err("the work stopped on a fault in Statecraft; nothing open was changed".into()))
            }
        }
    }
}

/// Something worked out from a key, anew whenever that changes. A result for an old key is never shown.
pub(crate) struct Memo<K, T> {
    key: Option<K>,
    task: Option<Task<Result<T, String>>>,
    value: Option<Result<T, String>>,
}

impl<K, T> Default for Memo<K, T> {
    fn default() -> Self {
        Self { key: None, task: None, value: None }
    }
}

impl<K: PartialEq, T: Send + 'static> Memo<K, T> {
    /// Small work is waited for, so that it shows in the same frame.
    const PATIENCE: Duration = Duration::from_millis(2);

    /// `prepare` is called only for a new key, and gives the work.
    pub(crate) fn get<W, E>(
        &mut self,
        workers: &Workers,
        key: K,
        prepare: impl FnOnce() -> W,
    ) -> Option<&Result<T, String>>
    where
        W: FnOnce(&Budget) -> Result<T, E> + Send + 'static,
        E: ToString,
    {
        let new = self.key.as_ref() != Some(&key);
        if new {
            let work = prepare();
            *self = Self {
                key: Some(key),
                task: Some(Task::start(workers, |budget| work(budget).map_err(|error| error.to_string()))),
                value: None,
            };
        }
        if let Some(result) =
            self.task.as_ref().and_then(|task| task.poll(if new { Self::PATIENCE } else { Duration::ZERO }))
        {
            self.task = None;
            self.value = Some(result.flatten());
        }
        self.value.as_ref()
    }

    pub(crate) fn value(&self) -> Option<&T> {
        self.value.as_ref()?.as_ref().ok()
    }
}
