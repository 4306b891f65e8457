//! Files that we do not read, each refused by its name and with the way out.

use super::Fault;
use super::json::{has_key, is_json};

const REDRAW: &str = "which holds shapes and no automaton; draw the machine here, or export it as DOT, Mermaid or TikZ";

pub(super) const XY_PIC: &str = "this is drawn with Xy-pic, which is not read; TikZ is";

/// By the bytes that they start with.
pub(super) fn binary(bytes: &[u8]) -> Option<Fault> {
    const KINDS: [(&[u8], &str); 9] = [
        (b"%PDF-", "a PDF document; open the file that it was made from"),
        (b"\x89PNG", "a PNG picture; open the file that it was made from"),
        (b"\xff\xd8\xff", "a JPEG picture; open the file that it was made from"),
        (b"GIF8", "a GIF picture; open the file that it was made from"),
        (b"\xd0\xcf\x11\xe0", "an old or encrypted Office file; save a table as .xlsx or .csv without a password"),
        (b"\xd6\xfd\xb2\x7e", "a compiled OpenFst machine; fstprint turns it into text"),
        (b"\x1f\x8b", "a gzip archive, as foma's own files are; unpack it, or use foma's “write att”"),
        (b"\xac\xed\x00\x05", "a Java object, as JFLAP 3 saved them; save it again from JFLAP 7"),
        (b"{\\rtf", "a rich text document; save it as plain text"),
    ];
    let (_, kind) = KINDS.iter().find(|(signature, _)| bytes.starts_with(signature))?;
    Some(Fault::new(format!("this is {kind}")))
}

/// By a mark of their own, which no format that we read has.
pub(super) fn text(text: &str) -> Option<Fault> {
    let head = text.trim_start();
    let head = &head[..head.floor_char_boundary(4096)];
    let is_xml_with = |mark: &str| head.starts_with('<') && head.contains(mark) && !head.contains("<structure");
    let is_json_of =
        |kind: &str| is_json(head) && head.contains(kind) && !has_key(text, "projectType") && !has_key(text, "links");
    let cause = match () {
        _ if is_xml_with("<mxfile") || is_xml_with("<mxGraphModel") || is_xml_with("&lt;mxfile") => {
            format!("a draw.io diagram, {REDRAW}")
        }
        _ if is_json_of("\"excalidraw") => format!("an Excalidraw drawing, {REDRAW}"),
        _ if is_json_of("\"tldrawFileFormatVersion\"") => format!("a tldraw drawing, {REDRAW}"),
        _ if is_xml_with("<graphml") => format!("a GraphML drawing, as yEd saves them, {REDRAW}"),
        _ if is_xml_with("<dia:diagram") => format!("a Dia drawing, {REDRAW}"),
        _ if is_xml_with("<ipe ") => format!("an Ipe drawing, {REDRAW}"),
        _ if is_xml_with("<svg") => "an SVG picture; open the file that it was made from".into(),
        _ if is_xml_with("<scxml") => "an SCXML statechart, which is not read".into(),
        _ if is_xml_with("<html") || is_xml_with("<!DOCTYPE html") || head.starts_with("<table") => {
            "a web page; copy its table and paste that, or download the file itself".into()
        }
        _ if is_json_of("\"cells\"") && has_key(text, "nbformat") => {
            "a Jupyter notebook; save the machine from it as DOT".into()
        }
        _ if head.starts_with("@startuml") => {
            "a PlantUML diagram, which is not read; Mermaid's state diagrams are".into()
        }
        _ if head.starts_with("HOA:") => {
            "a HOA file of an automaton on infinite words, and Statecraft opens only finite automata".into()
        }
        _ if head.starts_with("version https://git-lfs") => {
            "a Git LFS pointer, not the file itself; fetch that with git lfs pull".into()
        }
        _ => return None,
    };
    Some(Fault::new(format!("this is {cause}")))
}

/// Whether its first line is short, and names at least two of the columns of such a list.
fn looks_like_edge_list(text: &str) -> bool {
    const COLUMNS: [&str; 5] = ["from", "source", "symbol", "to", "target"];
    let header = text.lines().next().unwrap_or_default().to_lowercase();
    let columns = header.split([',', ';', '\t', ' ', '|']).filter(|word| COLUMNS.contains(word));
    header.len() < 40 && columns.count() >= 2
}

fn looks_like_expression(text: &str) -> bool {
    text.len() < 1000 && !text.contains('\n') && text.contains(['*', '|', '∪'])
}

/// For a text that no reader recognises.
pub(super) fn unknown(text: &str) -> Fault {
    let text = text.trim();
    if text.contains("\\xymatrix") {
        return Fault::new(XY_PIC);
    }
    if looks_like_edge_list(text) {
        return Fault::on_line(
            1,
            "a list of edges needs columns for the source, the symbol and the target, and a row for each edge",
        );
    }
    if looks_like_expression(text) {
        return Fault::on_line(
            1,
            "this looks like a regular expression, not a machine; use from-regex, or File › New from a regular expression",
        );
    }
    Fault::on_line(
        1,
        "this is none of the formats that Statecraft reads: its own, JFLAP, Automatarium, the Finite State Machine Designer, \
         DOT, TikZ, Mermaid, AT&T text, a 5-tuple, a regular grammar, a list of edges or a transition table",
    )
}
