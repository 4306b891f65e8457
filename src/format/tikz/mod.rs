//! Reading a TikZ picture: its statements become nodes and links, and those a machine.

mod circles;
mod drawing;
mod error;
mod graph;
mod length;
mod machine;
mod options;
mod path;
mod place;
mod reader;
mod statement;

pub(super) use self::length::evaluate;
pub(super) use self::options::{Styles, settings};
use super::{Fault, Opened};

/// The machine in a picture whose macros are expanded, or `None` if it shows something else.
/// `comments` are the source's lines before and in it, where a picture of our own says how to read it.
pub(super) fn read(body: &str, line: usize, styles: Styles, comments: &[&str]) -> Option<Result<Opened, Fault>> {
    match statement::draw(body, line, styles) {
        Ok(mut drawing) => {
            if !drawing.nodes.iter().any(drawing::Node::has_state_style) {
                circles::find_machine(&mut drawing);
            }
            machine::of(drawing, line, comments)
        }
        Err(fault) if body.contains("state") || body.contains("accepting") => Some(Err(fault)),
        // A picture of something else is no concern of ours.
        Err(_) => None,
    }
}
