//! What all views are made of. It knows no document.

pub(super) mod camera;
pub(super) mod pacing;
pub(super) mod paint;
pub(super) mod player;
pub(super) mod signs;
pub(super) mod theme;
pub(super) mod widgets;
