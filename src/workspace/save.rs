//! Saving a document in our own format, without replacing anything that the user has not seen.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};

use super::document::{Document, FileState};
use crate::automaton::Budget;
use crate::diagram::Diagram;
use crate::format::{disk, native};
use crate::platform::IN_BROWSER;

/// Tells one content of a file from another.
pub(super) fn stamp(bytes: &[u8]) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(bytes)
}

/// Why the user must be asked before a file is replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Conflict {
    /// The file is no longer what was opened or last saved.
    Changed,
    /// The tab has no record of the file that is there.
    Unseen,
    /// The file has comments, which are not kept.
    Comments,
}

pub(crate) enum SaveResult {
    /// What the document's `file` is to become.
    Saved(FileState),
    Refused(Conflict),
    Failed(String),
}

/// All that a worker needs to save a document.
pub(crate) struct Save {
    path: PathBuf,
    diagram: Diagram,
    version: u64,
    known_stamp: Option<u64>,
}

impl Save {
    pub(crate) fn of(document: &mut Document, path: &Path) -> Self {
        document.prepare_to_save();
        Self {
            path: path.to_owned(),
            diagram: document.diagram().clone(),
            version: document.version(),
            known_stamp: document.file.stamp,
        }
    }

    fn conflict(&self) -> Option<Conflict> {
        // A download replaces nothing.
        if IN_BROWSER {
            return None;
        }
        let bytes = disk::read(&self.path).ok()?;
        match self.known_stamp {
            None => Some(Conflict::Unseen),
            Some(known) if known != stamp(&bytes) => Some(Conflict::Changed),
            Some(_) => has_comments(&String::from_utf8_lossy(&bytes)).then_some(Conflict::Comments),
        }
    }

    /// With `overwrite`, the user has agreed to replace whatever is there.
    pub(crate) fn write(self, overwrite: bool, budget: &Budget) -> SaveResult {
        if !overwrite && let Some(conflict) = self.conflict() {
            return SaveResult::Refused(conflict);
        }
        let text = native::write(&self.diagram);
        if let Err(refusal) = budget.proceed() {
            return SaveResult::Failed(refusal.to_string());
        }
        if let Err(error) = disk::write(&self.path, text.as_bytes()) {
            return SaveResult::Failed(error.to_string());
        }
        SaveResult::Saved(FileState {
            path: Some(self.path),
            stamp: Some(stamp(text.as_bytes())),
            saved: Some(self.version),
            imported: None,
        })
    }
}

/// Whether RON text has a comment. Outside its strings, a slash can begin nothing else.
pub(super) fn has_comments(mut text: &str) -> bool {
    while let Some(place) = text.find(['/', '"']) {
        let (before, rest) = text.split_at(place);
        let Some(string) = rest.strip_prefix('"') else { return true };
        let before_hashes = before.trim_end_matches('#');
        let after = if before_hashes.ends_with('r') {
            let closing = format!("\"{}", &before[before_hashes.len()..]);
            string.split_once(&closing).map(|(_, after)| after)
        } else {
            after_closing_quote(string)
        };
        text = after.unwrap_or_default();
    }
    false
}

fn after_closing_quote(string: &str) -> Option<&str> {
    let mut characters = string.chars();
    loop {
        match characters.next()? {
            '"' => return Some(characters.as_str()),
            '\\' => _ = characters.next(),
            _ => {}
        }
    }
}
