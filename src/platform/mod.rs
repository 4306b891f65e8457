//! What differs between systems, below the window. It knows neither automata nor egui.

#[cfg(feature = "gui")]
pub(crate) mod background;
#[cfg_attr(target_family = "wasm", path = "browser/files.rs")]
pub(crate) mod files;
#[cfg(feature = "gui")]
pub(crate) mod folders;
pub(crate) mod fonts;
#[cfg_attr(target_family = "wasm", path = "browser/threads.rs")]
pub(crate) mod threads;

/// A page has no command line, no disk and no threads, and so lower limits.
pub(crate) const IN_BROWSER: bool = cfg!(target_family = "wasm");

/// A page that came by plain HTTP has none.
#[cfg(feature = "gui")]
pub(crate) fn has_clipboard() -> bool {
    #[cfg(target_family = "wasm")]
    return web_sys::window().is_some_and(|window| window.is_secure_context());
    #[cfg(not(target_family = "wasm"))]
    true
}
