//! Opening again the files of the last window, and of tabs that were closed.

use std::path::PathBuf;

use crate::app::App;
use crate::app::shell::dialog::Dialog;
use crate::automaton::Budget;
use crate::format::disk;
use crate::workspace::open::{Loaded, title_of};
use crate::workspace::tabs::Tab;

impl App {
    /// Quitting closes unsaved tabs one by one, which must not take their files off the list.
    pub(in crate::app) fn remember_open_files(&mut self) {
        if !self.quitting
            && !matches!(self.dialog, Some(Dialog::Unsaved { quitting: true, .. }))
            && self.jobs.is_empty()
        {
            self.preferences.set_open_files(self.tabs.iter().filter_map(Tab::file));
        }
    }

    /// Nobody asked for these now, so one that is gone, cannot be read or holds several automata is passed over.
    /// So is one whose unsaved changes are being offered for recovery.
    pub(super) fn reopen_last_files(&mut self) {
        let mut paths = self.preferences.open_files.clone();
        if let Some(Dialog::Recover(leftovers)) = &self.dialog {
            paths.retain(|path| !leftovers.snapshots.iter().any(|snapshot| snapshot.is_of(path)));
        }
        if paths.is_empty() {
            return;
        }
        let work = move |budget: &Budget| {
            let load = |path: PathBuf| {
                let found = Loaded::all(&disk::read(&path).ok()?, Some(&path), budget).ok()?;
                let [(_, loaded)] = found.try_into().ok()?;
                Some((title_of(&path), loaded.ok()?))
            };
            Ok(paths.into_iter().filter_map(load).collect::<Vec<_>>())
        };
        self.start_job("Opening the last tabs", work, |app, files| {
            let in_use = app.tab().document().is_some_and(|document| !document.is_blank()).then(|| app.tab().id);
            for (title, loaded) in files {
                app.add_loaded(title, loaded);
            }
            if let Some(id) = in_use {
                app.show_tab(id);
            }
        });
    }

    pub(in crate::app) fn reopen_closed_tab(&mut self) {
        if let Some(path) = self.closed_files.pop() {
            self.open(vec![path]);
        }
    }
}
