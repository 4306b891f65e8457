//! Copies of unsaved tabs, and the preferences, written off the UI thread.
//!
//! Each window writes into a folder of its own, and holds a lock on a file beside it for as long as it lives.
//! A folder whose lock can be taken was left by a window that died.

mod keeper;
mod leftovers;

use std::fs::{self, File};
use std::path::{Path, PathBuf};

pub(super) use self::keeper::{Keeper, Order};
pub(super) use self::leftovers::Leftovers;
use super::App;
use super::document::{Document, FileState};
use super::tab::TabId;
use super::tab::{Content, Tab};
use crate::automaton::Budget;
use crate::diagram::Diagram;
use crate::diagram::Machine;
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

impl App {
    /// Sends what has changed to the recovery files: at once if `now`, otherwise soon.
    pub(super) fn keep_work(&mut self, now: bool) {
        const DELAY: f64 = 0.6;
        let unsaved = |tab: &Tab| {
            tab.document().filter(|document| document.is_unsaved()).map(|document| (tab.id, document.editor.version()))
        };
        let wanted: std::collections::BTreeMap<TabId, u64> =
            self.tabs.iter().filter(|_| !self.quitting).filter_map(unsaved).collect();
        self.keeper
            .kept
            .keys()
            .filter(|id| !wanted.contains_key(id))
            .for_each(|&id| self.keeper.order(Order::Forget(id)));
        self.keeper.kept.retain(|id, _| wanted.contains_key(id));
        if wanted == self.keeper.kept {
            self.keep_by = None;
            return;
        }
        let time = self.now();
        let remaining = *self.keep_by.get_or_insert(time + DELAY) - time;
        if remaining > 0.0 && !now {
            return self.ctx.request_repaint_after_secs(remaining as f32 + 0.02);
        }
        for (tab, document) in self
            .tabs
            .iter()
            .filter(|tab| wanted.get(&tab.id) != self.keeper.kept.get(&tab.id))
            .filter_map(|tab| Some((tab, tab.document()?)))
        {
            self.keeper.order(Order::Keep(
                tab.id,
                Box::new(Snapshot {
                    title: tab.title.clone(),
                    path: document.file.path.clone(),
                    diagram: document.diagram().clone(),
                }),
            ));
        }
        (self.keeper.kept, self.keep_by) = (wanted, None);
    }

    pub(super) fn restore(&mut self, mut leftovers: Leftovers) {
        for snapshot in std::mem::take(&mut leftovers.snapshots) {
            match Document::of(Machine::Drawn(snapshot.diagram), &Budget::default()) {
                Ok(mut document) => {
                    // With no stamp, saving asks before it replaces what is there now.
                    document.file = FileState { path: snapshot.path, ..FileState::default() };
                    self.add_tab(snapshot.title, Content::Machine(Box::new(document)));
                }
                Err(refusal) => return self.fail(&format!("{} cannot be restored: {refusal}", snapshot.title)),
            }
        }
        self.keep_work(true);
        self.keeper.order(Order::Discard(leftovers));
    }
}
