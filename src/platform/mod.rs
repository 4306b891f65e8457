//! What differs between systems, below the window. It knows neither automata nor egui.

#[cfg(feature = "gui")]
pub(crate) mod background;
pub(crate) mod files;
#[cfg(feature = "gui")]
pub(crate) mod folders;
pub(crate) mod fonts;
