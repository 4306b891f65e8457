//! Parsing XML within the limits, and finding one's way in it.

use std::ops::Range;

use roxmltree::{Document, Node};

use crate::format::{Fault, MOST_NESTING};
use crate::text::grouped;

const MOST_NODES: u32 = 20_000_000;
/// What begins with `<` and is no element, by how it opens and closes.
const NOT_ELEMENTS: [(&str, &str); 4] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", ">")];

/// Where the `>` stands that ends the tag. One in an attribute's value does not.
fn end_of_tag(tag: &str) -> Option<usize> {
    let mut open_quote = None;
    for (place, c) in tag.char_indices() {
        match open_quote {
            None if c == '>' => return Some(place),
            None if c == '"' || c == '\'' => open_quote = Some(c),
            Some(quote) if c == quote => open_quote = None,
            _ => {}
        }
    }
    None
}

/// A tag that opens or closes an element, or does both.
pub(super) struct Tag {
    pub(super) range: Range<usize>,
    /// How many elements are open after it.
    pub(super) depth: usize,
}

/// The tags, found without parsing. They end where the text is cut off.
pub(super) fn tags(text: &str) -> impl Iterator<Item = Tag> {
    let mut depth: usize = 0;
    let mut place = 0;
    std::iter::from_fn(move || {
        loop {
            let start = place + text[place..].find('<')?;
            let rest = &text[start..];
            if let Some((_, close)) = NOT_ELEMENTS.into_iter().find(|(open, _)| rest.starts_with(open)) {
                place = start + rest.find(close)?;
                continue;
            }
            let end = end_of_tag(rest)?;
            if rest.starts_with("</") {
                depth = depth.saturating_sub(1);
            } else if !rest[..end].ends_with('/') {
                depth += 1;
            }
            place = start + end + 1;
            return Some(Tag { range: start..place, depth });
        }
    })
}

pub(in crate::format) fn parse_xml(text: &str) -> Result<Document<'_>, Fault> {
    // The parser recurses, so depth is checked before it runs.
    if let Some(tag) = tags(text).find(|tag| tag.depth > MOST_NESTING) {
        return Err(Fault::too_deep(text, tag.range.start));
    }
    let options = roxmltree::ParsingOptions { nodes_limit: MOST_NODES, ..Default::default() };
    Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode | roxmltree::Error::NoRootNode => {
            Fault::at_byte(text, text.len(), "the XML is cut off here")
        }
        roxmltree::Error::NodesLimitReached => {
            Fault::new(format!("the XML passes the limit of {} elements and texts", grouped(MOST_NODES as usize)))
        }
        error => {
            let place = error.pos();
            let cause = error.to_string().replace(&format!(" at {place}"), "");
            Fault::at(place.row as usize, place.col as usize, format!("broken XML: {cause}"))
        }
    })
}

pub(super) fn fault(node: Node, cause: impl Into<String>) -> Fault {
    Fault::at_byte(node.document().input_text(), node.range().start, cause)
}

pub(super) fn children<'a, 'i>(node: Node<'a, 'i>, name: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

pub(super) fn child<'a, 'i>(node: Node<'a, 'i>, name: &'static str) -> Option<Node<'a, 'i>> {
    children(node, name).next()
}

pub(super) fn text_of<'a>(node: Node<'a, '_>, name: &'static str) -> Option<&'a str> {
    child(node, name)?.text()
}
