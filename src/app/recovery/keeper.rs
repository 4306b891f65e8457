//! The thread that writes the recovery copies and the preferences.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use super::{Folders, Leftovers, Snapshot, entries, lock, remove};
use crate::app::preferences::Preferences;
use crate::app::tab::TabId;
use crate::format::{FileError, disk};

pub(in crate::app) enum Order {
    Keep(TabId, Box<Snapshot>),
    Forget(TabId),
    /// Removes what dead windows left, once all that was to be kept before is on disk.
    Discard(Leftovers),
    Preferences(Preferences),
}

struct Writer {
    folders: Folders,
    own: PathBuf,
    lock: Option<File>,
    failed: bool,
}

impl Writer {
    fn file(&self, tab: TabId) -> PathBuf {
        self.own.join(format!("tab-{:06}.ron", tab.0))
    }

    fn keep(&mut self, tab: TabId, snapshot: &Snapshot) -> Result<(), FileError> {
        let create = |folder: &Path| fs::create_dir_all(folder).map_err(|error| disk::failure(folder, "made", &error));
        create(&self.folders.recovery)?;
        // The lock comes first, or another window could take the new folder for a leftover.
        self.lock = self.lock.take().or_else(|| lock(&self.own));
        create(&self.own)?;
        disk::write(&self.file(tab), snapshot.text().as_bytes())
    }

    fn serve(mut self, orders: &Receiver<Order>, report: impl Fn(String)) {
        while let Ok(first) = orders.recv() {
            let mut preferences = None;
            for order in std::iter::once(first).chain(orders.try_iter()) {
                match order {
                    Order::Keep(tab, snapshot) => match self.keep(tab, &snapshot) {
                        Err(error) if !std::mem::replace(&mut self.failed, true) => {
                            report(format!("Unsaved work cannot be kept for recovery: {error}"))
                        }
                        _ => {}
                    },
                    Order::Forget(tab) => fs::remove_file(self.file(tab)).unwrap_or_default(),
                    Order::Discard(leftovers) if !self.failed => {
                        leftovers.folders.iter().for_each(|(folder, _)| remove(folder))
                    }
                    Order::Discard(_) => {}
                    Order::Preferences(latest) => preferences = Some(latest),
                }
            }
            if let Some((preferences, folder)) = preferences.zip(self.folders.preferences.parent()) {
                fs::create_dir_all(folder).unwrap_or_default();
                disk::write(&self.folders.preferences, preferences.text().as_bytes()).unwrap_or_default();
            }
        }
        if entries(&self.own).is_empty() {
            remove(&self.own);
        }
    }
}

/// The window's side of the writing thread. Dropping it waits for all orders to be carried out.
pub(in crate::app) struct Keeper {
    orders: Option<Sender<Order>>,
    thread: Option<JoinHandle<()>>,
    pub(in crate::app) troubles: Receiver<String>,
    /// The version of each tab that was last sent.
    pub(in crate::app) kept: BTreeMap<TabId, u64>,
}

impl Keeper {
    pub(in crate::app) fn start(ctx: &egui::Context, folders: Folders) -> Self {
        let ((orders, inbox), (outbox, troubles), ctx) = (mpsc::channel(), mpsc::channel(), ctx.clone());
        let own = folders.recovery.join(format!("window-{}-{:08x}", std::process::id(), fastrand::u32(..)));
        let report = move |trouble| {
            outbox.send(trouble).unwrap_or_default();
            ctx.request_repaint();
        };
        let thread =
            std::thread::spawn(move || Writer { folders, own, lock: None, failed: false }.serve(&inbox, report));
        Self { orders: Some(orders), thread: Some(thread), troubles, kept: BTreeMap::new() }
    }

    pub(in crate::app) fn order(&self, order: Order) {
        if let Some(orders) = &self.orders {
            orders.send(order).unwrap_or_default();
        }
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        self.orders = None;
        if let Some(thread) = self.thread.take() {
            thread.join().unwrap_or_default();
        }
    }
}
