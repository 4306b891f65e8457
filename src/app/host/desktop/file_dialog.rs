//! The desktop's own file dialogs.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use crate::app::host::{Picked, Wanted};
use crate::format::FORMATS;
use crate::platform::background::Workers;

/// With no dialog to show, rfd answers as Cancel does, but sooner than anyone can click.
const QUICKEST_PERSON: Duration = Duration::from_millis(500);

pub(in crate::app) fn pick(
    workers: &Workers,
    title: &'static str,
    wanted: Wanted,
    suggestion: PathBuf,
) -> Receiver<Picked> {
    workers.spawn(move || wait_for_choice(title, wanted, &suggestion))
}

fn wait_for_choice(title: &str, wanted: Wanted, suggestion: &Path) -> Picked {
    let dialog = rfd::AsyncFileDialog::new().set_title(title);
    let began = Instant::now();
    let handles = match wanted {
        // The dialog of macOS joins all filters into one, and knows no wildcard.
        Wanted::Files if cfg!(target_os = "macos") => pollster::block_on(dialog.pick_files()),
        Wanted::Files => {
            let readable = FORMATS.iter().filter(|format| format.is_readable());
            let extensions: Vec<&str> = readable.flat_map(|format| format.extensions).copied().collect();
            pollster::block_on(dialog.add_filter("Automata", &extensions).add_filter("All files", &["*"]).pick_files())
        }
        Wanted::Folder => pollster::block_on(dialog.pick_folder()).map(|handle| vec![handle]),
        Wanted::Zip => pollster::block_on(dialog.add_filter("Zip", &["zip"]).pick_file()).map(|handle| vec![handle]),
        Wanted::Destination(_) => {
            let mut dialog = dialog.set_file_name(suggestion.file_name().unwrap_or_default().to_string_lossy());
            // Windows knows no relative folder here, and macOS no empty one.
            if let Some(folder) = suggestion.parent().and_then(|folder| std::path::absolute(folder).ok()) {
                dialog = dialog.set_directory(folder);
            }
            pollster::block_on(dialog.save_file()).map(|handle| vec![handle])
        }
    };
    match handles.filter(|handles| !handles.is_empty()) {
        Some(handles) => Picked::Chosen(handles.iter().map(|handle| handle.path().to_owned()).collect()),
        None if began.elapsed() < QUICKEST_PERSON => Picked::NoDialog,
        None => Picked::Cancelled,
    }
}
