//! Threads, on a system that has them.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::Duration;

pub(super) fn spawn(work: impl FnOnce() + Send + 'static) {
    std::thread::spawn(work);
}

/// Waits this long for a result.
pub(crate) fn receive<T>(result: &Receiver<T>, patience: Duration) -> Result<T, RecvTimeoutError> {
    result.recv_timeout(patience)
}

/// The time limit that the running work has passed. Work on a thread holds nobody up, so it has none.
#[inline]
pub(crate) fn passed_time_limit() -> Option<Duration> {
    None
}

/// Messages that one thread handles in order. Dropping it waits until all are handled.
pub(crate) struct Queue<M> {
    sender: Option<Sender<M>>,
    thread: Option<JoinHandle<()>>,
}

impl<M: Send + 'static> Queue<M> {
    /// `handle` is given all the messages that are waiting.
    pub(crate) fn start(mut handle: impl FnMut(Vec<M>) + Send + 'static) -> Self {
        let (sender, receiver) = mpsc::channel();
        let thread = std::thread::spawn(move || {
            while let Ok(first) = receiver.recv() {
                handle(std::iter::once(first).chain(receiver.try_iter()).collect());
            }
        });
        Self { sender: Some(sender), thread: Some(thread) }
    }

    pub(crate) fn send(&mut self, message: M) {
        if let Some(sender) = &self.sender {
            // The thread ends early only by a panic, which has been reported.
            let _ = sender.send(message);
        }
    }
}

impl<M> Drop for Queue<M> {
    fn drop(&mut self) {
        self.sender = None;
        if let Some(thread) = self.thread.take() {
            // A panic of the thread has been reported, and must not become one of a destructor.
            let _ = thread.join();
        }
    }
}
