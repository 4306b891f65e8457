//! What stands in for threads in a browser: work runs between frames, a piece at a time, under a time limit.
//!
//! A page from a file or a plain server may not share memory with a web worker, and a closure cannot be sent to one.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, RecvTimeoutError, TryRecvError};
use std::time::Duration;

use js_sys::Date;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;

const TIME_LIMIT: Duration = Duration::from_secs(4);

type Work = Box<dyn FnOnce()>;

thread_local! {
    static WAITING: RefCell<VecDeque<Work>> = RefCell::default();
    /// Of the work that is running, as `Date::now` counts.
    static DEADLINE: Cell<f64> = const { Cell::new(f64::INFINITY) };
}

/// The page's style then moves a bar, which the browser keeps moving while the work holds the page.
fn show_whether_busy() {
    let is_busy = WAITING.with_borrow(|waiting| !waiting.is_empty());
    if let Some(body) = web_sys::window().and_then(|window| window.document()?.body()) {
        body.set_class_name(if is_busy { "busy" } else { "" });
    }
}

fn run(take: fn(&mut VecDeque<Work>) -> Option<Work>) {
    if let Some(work) = WAITING.with_borrow_mut(take) {
        DEADLINE.set(Date::now() + TIME_LIMIT.as_millis() as f64);
        work();
        DEADLINE.set(f64::INFINITY);
    }
    show_whether_busy();
}

pub(super) fn spawn(work: impl FnOnce() + Send + 'static) {
    WAITING.with_borrow_mut(|waiting| waiting.push_back(Box::new(work)));
    show_whether_busy();
    let run_oldest = Closure::once_into_js(|| run(VecDeque::pop_front));
    if web_sys::window().is_none_or(|window| window.set_timeout_with_callback(run_oldest.unchecked_ref()).is_err()) {
        run(VecDeque::pop_front);
    }
}

/// Nothing can happen while the page waits, so any patience is spent on running the newest work.
pub(crate) fn receive<T>(result: &Receiver<T>, patience: Duration) -> Result<T, RecvTimeoutError> {
    if !patience.is_zero() {
        run(VecDeque::pop_back);
    }
    result.try_recv().map_err(|error| match error {
        TryRecvError::Empty => RecvTimeoutError::Timeout,
        TryRecvError::Disconnected => RecvTimeoutError::Disconnected,
    })
}

/// The time limit, if the running work has passed it.
pub(crate) fn passed_time_limit() -> Option<Duration> {
    (Date::now() > DEADLINE.get()).then_some(TIME_LIMIT)
}

/// Messages that are handled as they are sent.
pub(crate) struct Queue<M> {
    handle: Box<dyn FnMut(Vec<M>)>,
}

impl<M: Send + 'static> Queue<M> {
    pub(crate) fn start(handle: impl FnMut(Vec<M>) + Send + 'static) -> Self {
        Self { handle: Box::new(handle) }
    }

    pub(crate) fn send(&mut self, message: M) {
        (self.handle)(vec![message]);
    }
}
