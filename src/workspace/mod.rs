//! What is open and what is happening to it. It knows no egui, so it is tested without a window.

pub(crate) mod document;
pub(crate) mod draft;
pub(crate) mod examples;
pub(crate) mod expression;
pub(crate) mod jobs;
pub(crate) mod link;
pub(crate) mod notice;
pub(crate) mod open;
pub(crate) mod preferences;
pub(crate) mod recovery;
pub(crate) mod results;
pub(crate) mod save;
mod tab_id;
pub(crate) mod tabs;
pub(crate) mod task;
#[cfg(test)]
mod tests;

/// A title that no file gives is cut to so many characters.
pub(crate) const LONGEST_TITLE: usize = 80;
