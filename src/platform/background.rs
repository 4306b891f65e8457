//! Running work off the UI thread.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};

use super::threads;

type Wake = Arc<dyn Fn() + Send + Sync>;

/// Starts background work, and wakes the window when it ends.
pub(crate) struct Workers {
    wake: Wake,
}

/// Wakes the window when it is dropped, so also after a panic.
struct WakeOnDrop(Wake);

impl Drop for WakeOnDrop {
    fn drop(&mut self) {
        (self.0)();
    }
}

impl Workers {
    pub(crate) fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self { wake: Arc::new(wake) }
    }

    /// If the work panics, the channel closes without a result.
    pub(crate) fn spawn<T: Send + 'static>(&self, work: impl FnOnce() -> T + Send + 'static) -> Receiver<T> {
        let (sender, receiver) = mpsc::channel();
        let wake = WakeOnDrop(self.wake.clone());
        threads::spawn(move || {
            // Locals are dropped in reverse order, so the channel closes before the window wakes.
            let _wake = wake;
            let sender = sender;
            // Nobody listens to work that was cancelled.
            let _ = sender.send(work());
        });
        receiver
    }

    /// For what ends by an event of the page, and not on a worker.
    #[cfg(target_family = "wasm")]
    pub(crate) fn waker(&self) -> Wake {
        self.wake.clone()
    }

    /// Each running thread holds a reference to `wake`.
    #[cfg(test)]
    pub(crate) fn is_idle(&self) -> bool {
        Arc::strong_count(&self.wake) == 1
    }
}
