//! What the window needs of the system that it runs on. `desktop` and `browser` offer the same functions.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;

use std::path::PathBuf;

#[cfg(target_family = "wasm")]
use self::browser as system;
#[cfg(not(target_family = "wasm"))]
use self::desktop as system;
pub(crate) use self::system::run;
pub(super) use self::system::{copy_image, page_address, pick, show_address};

/// In points: the least room in which all controls fit.
const LEAST_SIZE: [f32; 2] = [930.0, 500.0];

/// What a file dialog asks for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Files,
    Folder,
    Zip,
    /// With the extension to add if the user gives none.
    Destination(&'static str),
}

pub(super) enum Picked {
    Chosen(Vec<PathBuf>),
    Cancelled,
    NoDialog,
}
