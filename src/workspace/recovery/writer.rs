//! The thread that writes the recovery copies and the preferences.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};

use super::{Leftovers, Snapshot};
use crate::format::{FileError, disk};
use crate::platform::files::{self, FolderLock};
use crate::platform::folders::{Folders, window_name};
use crate::platform::threads::Queue;
use crate::workspace::preferences::Preferences;
use crate::workspace::tabs::{Tab, TabContent, TabId};

pub(crate) enum Message {
    Keep(TabId, Box<Snapshot>),
    Forget(TabId),
    /// Removes what dead windows left, once all that was to be kept before is on disk.
    Discard(Leftovers),
    Preferences(Preferences),
}

struct Writer {
    folders: Folders,
    own: PathBuf,
    lock: Option<FolderLock>,
    failed: bool,
}

impl Writer {
    fn file(&self, tab: TabId) -> PathBuf {
        self.own.join(format!("tab-{:06}.ron", tab.0))
    }

    fn keep(&mut self, tab: TabId, snapshot: &Snapshot) -> Result<(), FileError> {
        let create = |folder: &Path| files::make_folder(folder).map_err(|error| disk::failure(folder, "made", &error));
        create(&self.folders.recovery)?;
        // The lock comes first, or another window could take the new folder for a leftover.
        if self.lock.is_none() {
            self.lock = FolderLock::take(&self.own);
        }
        create(&self.own)?;
        disk::write(&self.file(tab), snapshot.text().as_bytes())
    }

    /// Preferences are nobody's work, so a failure to write them is not worth a notice.
    fn store(&self, preferences: &Preferences) {
        if let Some(folder) = self.folders.preferences.parent()
            && files::make_folder(folder).is_ok()
        {
            let _ = disk::write(&self.folders.preferences, preferences.text().as_bytes());
        }
    }

    fn handle(&mut self, messages: Vec<Message>, report: impl Fn(String)) {
        let mut preferences = None;
        for message in messages {
            match message {
                Message::Keep(tab, snapshot) => {
                    if let Err(error) = self.keep(tab, &snapshot)
                        && !self.failed
                    {
                        self.failed = true;
                        report(format!("Unsaved work cannot be kept for recovery: {error}"));
                    }
                }
                // A copy that cannot be removed is only offered once more.
                Message::Forget(tab) => _ = files::remove(&self.file(tab)),
                Message::Discard(_) if self.failed => {}
                Message::Discard(leftovers) => leftovers.remove(),
                Message::Preferences(latest) => preferences = Some(latest),
            }
        }
        if let Some(preferences) = preferences {
            self.store(&preferences);
        }
    }
}

impl Drop for Writer {
    fn drop(&mut self) {
        if files::entries(&self.own).is_empty()
            && let Some(lock) = self.lock.take()
        {
            lock.remove_folder();
        }
    }
}

/// The window's side of the writing thread. Dropping it waits for all messages to be carried out.
pub(crate) struct Recovery {
    messages: Queue<Message>,
    pub(crate) troubles: Receiver<String>,
    /// The fingerprint of each tab that was last sent.
    kept: BTreeMap<TabId, u64>,
    /// When the changes that have not been sent must be.
    due: Option<f64>,
}

impl Recovery {
    /// `wake` is called when there is a trouble to read.
    pub(crate) fn start(folders: Folders, wake: impl Fn() + Send + 'static) -> Self {
        let (outbox, troubles) = mpsc::channel();
        let own = folders.recovery.join(window_name());
        let report = move |trouble| {
            // Nobody listens once the window has closed.
            let _ = outbox.send(trouble);
            wake();
        };
        let mut writer = Writer { folders, own, lock: None, failed: false };
        let messages = Queue::start(move |messages| writer.handle(messages, &report));
        Self { messages, troubles, kept: BTreeMap::new(), due: None }
    }

    /// Keeps a copy of each unsaved tab among these, and of no other. Changes gather for `delay` seconds before they are
    /// sent. Returns the seconds after which it must be called again, if any are gathering.
    pub(crate) fn update<'a, C: TabContent + 'a>(
        &mut self,
        tabs: impl Iterator<Item = &'a Tab<C>>,
        now: f64,
        delay: f64,
    ) -> Option<f64> {
        let mut changed = Vec::new();
        let mut unsaved = BTreeMap::new();
        for tab in tabs {
            let Some(document) = tab.document().filter(|document| document.needs_recovery()) else { continue };
            let fingerprint = document.fingerprint();
            unsaved.insert(tab.id, fingerprint);
            if self.kept.get(&tab.id) != Some(&fingerprint) {
                changed.push((tab, document));
            }
        }
        for &id in self.kept.keys().filter(|id| !unsaved.contains_key(id)) {
            self.messages.send(Message::Forget(id));
        }
        self.kept.retain(|id, _| unsaved.contains_key(id));

        let due = self.due.take().unwrap_or(f64::INFINITY).min(now + delay);
        if !changed.is_empty() && now < due {
            self.due = Some(due);
            return Some(due - now);
        }
        for (tab, document) in changed {
            self.send(Message::Keep(tab.id, Box::new(Snapshot::of(tab, document))));
        }
        self.kept = unsaved;
        None
    }

    pub(crate) fn send(&mut self, message: Message) {
        self.messages.send(message);
    }
}
