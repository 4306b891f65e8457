//! The desktop's own file dialogs.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::format::FORMATS;

/// With no dialog to show, rfd answers as Cancel does, but sooner than anyone can click.
const QUICKEST_PERSON: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, PartialEq)]
pub(in crate::app) enum Wanted {
    Files,
    Folder,
    Zip,
    /// With the extension to add if the user gives none.
    Destination(&'static str),
}

pub(in crate::app) enum Picked {
    Chosen(Vec<PathBuf>),
    Cancelled,
    NoDialog,
}

/// Blocks until the user has chosen, so it belongs on a worker.
pub(in crate::app) fn pick(title: &str, wanted: Wanted, suggestion: &Path) -> Picked {
    let (dialog, began) = (rfd::AsyncFileDialog::new().set_title(title), Instant::now());
    let readable: Vec<&str> =
        FORMATS.iter().filter(|format| format.is_readable()).flat_map(|format| format.extensions).copied().collect();
    let handles = match wanted {
        Wanted::Files => {
            pollster::block_on(dialog.add_filter("Automata", &readable).add_filter("All files", &["*"]).pick_files())
        }
        Wanted::Folder => pollster::block_on(dialog.pick_folder()).map(|handle| vec![handle]),
        Wanted::Zip => pollster::block_on(dialog.add_filter("Zip", &["zip"]).pick_file()).map(|handle| vec![handle]),
        Wanted::Destination(_) => {
            let dialog = dialog
                .set_directory(suggestion.parent().unwrap_or(suggestion))
                .set_file_name(suggestion.file_name().unwrap_or_default().to_string_lossy());
            pollster::block_on(dialog.save_file()).map(|handle| vec![handle])
        }
    };
    match handles.filter(|handles| !handles.is_empty()) {
        Some(handles) => Picked::Chosen(handles.iter().map(|handle| handle.path().to_owned()).collect()),
        None if began.elapsed() < QUICKEST_PERSON => Picked::NoDialog,
        None => Picked::Cancelled,
    }
}
