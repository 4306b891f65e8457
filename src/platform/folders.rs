//! Where each system keeps a program's own files.

use std::path::{Path, PathBuf};

/// Where the window keeps its own files.
#[derive(Clone)]
pub(crate) struct Folders {
    pub(crate) preferences: PathBuf,
    pub(crate) recovery: PathBuf,
}

impl Folders {
    #[cfg(target_family = "wasm")]
    pub(crate) fn of_user() -> Self {
        Self::under(super::files::own_folder())
    }

    #[cfg(not(target_family = "wasm"))]
    pub(crate) fn of_user() -> Self {
        match directories::ProjectDirs::from("", "", "Statecraft") {
            Some(own) => Self {
                preferences: own.config_dir().join("preferences.ron"),
                recovery: own.data_local_dir().join("recovery"),
            },
            None => Self::under(&std::env::temp_dir().join("statecraft")),
        }
    }

    pub(crate) fn under(root: &Path) -> Self {
        Self { preferences: root.join("preferences.ron"), recovery: root.join("recovery") }
    }
}

/// A name that no other window or page has.
pub(crate) fn window_name() -> String {
    #[cfg(target_family = "wasm")]
    let (first, second) = (js_sys::Date::now() as u64, (js_sys::Math::random() * f64::from(u32::MAX)) as u32);
    #[cfg(not(target_family = "wasm"))]
    let (first, second) = (std::process::id(), fastrand::u32(..));
    format!("window-{first}-{second:08x}")
}
