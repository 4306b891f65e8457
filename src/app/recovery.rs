//! Copies of unsaved tabs, and the preferences, written off the UI thread.
//!
//! Each window writes into a folder of its own, and holds a lock on a file beside it for as long as it lives.
//! A folder whose lock can be taken was left by a window that died.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use super::preferences::Preferences;
use super::tab::TabId;
use crate::diagram::Diagram;
use crate::format::{self, FileError, Reading, disk, native};
use crate::text::{quote, unquote};

/// Where the window keeps its own files.
#[derive(Clone)]
pub(super) struct Folders {
    pub(super) preferences: PathBuf,
    pub(super) recovery: PathBuf,
}

impl Folders {
    pub(super) fn of_user() -> Self {
        match directories::ProjectDirs::from("", "", "Statecraft") {
            Some(own) => Self {
                preferences: own.config_dir().join("preferences.ron"),
                recovery: own.data_local_dir().join("recovery"),
            },
            None => Self::under(&std::env::temp_dir().join("statecraft")),
        }
    }

    pub(super) fn under(root: &Path) -> Self {
        Self { preferences: root.join("preferences.ron"), recovery: root.join("recovery") }
    }
}

/// An unsaved tab. Its file is an ordinary diagram with the title and the path in comments above it.
pub(super) struct Snapshot {
    pub(super) title: String,
    pub(super) path: Option<PathBuf>,
    pub(super) diagram: Diagram,
}

impl Snapshot {
    fn text(&self) -> String {
        let path = self.path.as_ref().and_then(|path| std::path::absolute(path).ok());
        let path = path
            .as_ref()
            .and_then(|path| path.to_str())
            .map(|path| format!("// path: {}\n", quote(path)))
            .unwrap_or_default();
        format!("// title: {}\n{path}{}", quote(&self.title), native::write(&self.diagram))
    }

    fn read(file: &Path) -> Result<Self, FileError> {
        let bytes = disk::read(file)?;
        let diagram =
            format::read(&bytes, Reading::default()).map_err(|fault| fault.in_file(file))?.machine.into_diagram();
        let text = String::from_utf8_lossy(&bytes);
        let comment = |key: &str| text.lines().take(2).find_map(|line| Some(unquote(line.strip_prefix(key)?)?.0));
        Ok(Self {
            title: comment("// title: ").unwrap_or("Recovered".into()),
            path: comment("// path: ").map(PathBuf::from),
            diagram,
        })
    }
}

fn lock(folder: &Path) -> Option<File> {
    let file = File::options().create(true).append(true).open(folder.with_extension("lock")).ok()?;
    file.try_lock().ok().map(|()| file)
}

fn remove(folder: &Path) {
    // Whatever cannot be removed is only offered once more.
    fs::remove_dir_all(folder).unwrap_or_default();
    fs::remove_file(folder.with_extension("lock")).unwrap_or_default();
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// What dead windows left. Their locks are held meanwhile, so that no other window offers the same.
#[derive(Default)]
pub(super) struct Leftovers {
    pub(super) snapshots: Vec<Snapshot>,
    /// A sentence for each file that could not be read, and is kept.
    pub(super) troubles: Vec<String>,
    folders: Vec<(PathBuf, File)>,
}

impl Leftovers {
    pub(super) fn find(root: &Path) -> Self {
        const UNREADABLE: &str = "unreadable";
        let mut found = Self::default();
        for folder in entries(root).into_iter().filter(|path| path.is_dir() && !path.ends_with(UNREADABLE)) {
            let Some(lock) = lock(&folder) else { continue };
            let mut removable = true;
            for file in
                entries(&folder).into_iter().filter(|file| file.extension().is_some_and(|extension| extension == "ron"))
            {
                match Snapshot::read(&file) {
                    Ok(snapshot) => found.snapshots.push(snapshot),
                    Err(error) => {
                        let name = [&folder, &file]
                            .map(|path| path.file_name().unwrap_or_default().to_string_lossy())
                            .join("-");
                        let aside = root.join(UNREADABLE).join(name);
                        let moved =
                            fs::create_dir_all(root.join(UNREADABLE)).and_then(|()| fs::rename(&file, &aside)).is_ok();
                        removable &= moved;
                        found.troubles.push(format!(
                            "A recovery file cannot be read ({}). It is kept at {}.",
                            error.fault,
                            if moved { &aside } else { &file }.display()
                        ));
                    }
                }
            }
            found.folders.extend(removable.then_some((folder, lock)));
        }
        found
    }
}

pub(super) enum Order {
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
pub(super) struct Keeper {
    orders: Option<Sender<Order>>,
    thread: Option<JoinHandle<()>>,
    pub(super) troubles: Receiver<String>,
    /// The version of each tab that was last sent.
    pub(super) kept: BTreeMap<TabId, u64>,
}

impl Keeper {
    pub(super) fn start(ctx: &egui::Context, folders: Folders) -> Self {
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

    pub(super) fn order(&self, order: Order) {
        self.orders.iter().zip([order]).for_each(|(orders, order)| orders.send(order).unwrap_or_default());
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        self.orders = None;
        self.thread.take().into_iter().for_each(|thread| thread.join().unwrap_or_default());
    }
}
