//! JFLAP's XML: versions 4 to 8 are read, and 7 is written.

mod expression;
mod grammar;
mod label;
mod pieces;
mod read;
mod write;
mod xml;

pub(super) use grammar::write as write_grammar;
pub(super) use read::read;
pub(super) use write::{check_size, write};
pub(super) use xml::parse_xml;

const XML_DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;
/// Each piece of an expression or a production is compared with every declared name.
const MOST_NAMES: usize = 1000;
/// JFLAP's states are smaller than ours by about this much.
const SCALE: f64 = 1.25;
/// A comment in the files that we write says that their labels mean just what JFLAP takes them to mean.
/// JFLAP drops it on saving.
const LITERAL_MARK: &str = "Written by Statecraft: every label is literal.";
const NAMED_MARK: &str = "Each label is one named symbol.";
/// Attributes with a label or a name in quotation marks, where JFLAP's own place cannot hold it. JFLAP passes over them.
const OWN_LABEL: &str = "statecraft-label";
const OWN_NAME: &str = "statecraft-name";

/// A table or a Markdown file may start with a tag too.
pub(super) fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    let head = &text[..text.floor_char_boundary(4096)];
    text.starts_with("<?xml")
        || (text.starts_with('<') && (head.contains("<structure") || "<structure".starts_with(text)))
}
