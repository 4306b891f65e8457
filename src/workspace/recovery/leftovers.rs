//! What dead windows left behind.

use std::path::Path;

use super::Snapshot;
use crate::platform::files::{self, FolderLock};

/// The folder for recovery files that cannot be read.
const UNREADABLE: &str = "unreadable";

/// What dead windows left. Their locks are held meanwhile, so that no other window offers the same.
#[derive(Default)]
pub(crate) struct Leftovers {
    pub(crate) snapshots: Vec<Snapshot>,
    /// A sentence for each file that could not be read, and is kept.
    pub(crate) troubles: Vec<String>,
    locks: Vec<FolderLock>,
}

impl Leftovers {
    pub(crate) fn find(root: &Path) -> Self {
        let mut found = Self::default();
        for folder in
            files::entries(root).into_iter().filter(|path| files::is_folder(path) && !path.ends_with(UNREADABLE))
        {
            if let Some(lock) = FolderLock::take(&folder)
                && found.read_folder(root, &folder)
            {
                found.locks.push(lock);
            }
        }
        found
    }

    /// Returns whether the folder may be removed: it holds nothing that could be neither read nor moved aside.
    fn read_folder(&mut self, root: &Path, folder: &Path) -> bool {
        let mut is_removable = true;
        for file in files::entries(folder).into_iter().filter(|file| file.extension().is_some_and(|it| it == "ron")) {
            match Snapshot::read(&file) {
                Ok(snapshot) => self.snapshots.push(snapshot),
                Err(error) => {
                    let names = [folder, &file].map(|path| path.file_name().unwrap_or_default().to_string_lossy());
                    let aside = root.join(UNREADABLE).join(names.join("-"));
                    let is_moved = files::move_to(&file, &aside).is_ok();
                    is_removable &= is_moved;
                    let kept_at = if is_moved { &aside } else { &file }.display();
                    self.troubles
                        .push(format!("A recovery file cannot be read ({}). It is kept at {kept_at}.", error.fault));
                }
            }
        }
        is_removable
    }

    pub(super) fn remove(self) {
        for lock in self.locks {
            lock.remove_folder();
        }
    }
}
