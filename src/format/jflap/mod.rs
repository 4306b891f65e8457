//! JFLAP's XML: versions 4 to 8 are read, and 7 is written.

mod label;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;

/// JFLAP's states are smaller than ours by about this much.
const SCALE: f64 = 1.25;
/// A comment in the files that we write says that their labels mean just what JFLAP takes them to mean.
/// JFLAP drops it on saving.
const LITERAL_MARK: &str = "Written by Statecraft: every label is literal.";
const NAMED_MARK: &str = "Each label is one named symbol.";

pub(super) fn recognises(text: &str) -> bool {
    text.trim_start().strip_prefix('<').is_some_and(|rest| {
        rest.is_empty() || rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '?' || c == '!')
    })
}
