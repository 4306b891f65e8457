//! SVG with no markers, CSS or fonts, so that slide programs show it as we do. Text is outlines, named by `aria-label`.

use kurbo::{BezPath, PathEl};

use super::markup::xml_escaped;
use super::series::SIGNATURE;
use super::{Look, WriteError};
use crate::figure::{Ink, Mark, Palette, Pen, Picture, Role};

/// To two decimals, with no zeros trailing.
pub(super) fn number(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}

/// The value of a path's `d` attribute.
fn path_data(path: &BezPath) -> String {
    let mut data = String::new();
    for element in path.iter() {
        let (letter, points) = match element {
            PathEl::MoveTo(p) => ('M', vec![p]),
            PathEl::LineTo(p) => ('L', vec![p]),
            PathEl::QuadTo(a, p) => ('Q', vec![a, p]),
            PathEl::CurveTo(a, b, p) => ('C', vec![a, b, p]),
            PathEl::ClosePath => ('Z', Vec::new()),
        };
        let numbers: Vec<String> = points.iter().flat_map(|point| [number(point.x), number(point.y)]).collect();
        data.push(letter);
        data += &numbers.join(" ");
    }
    data
}

fn path_element(path: &BezPath, fill: Option<Ink>, pen: Option<Pen>, palette: Palette) -> String {
    let fill = fill.map_or("none".into(), |ink| palette.hex(ink));
    let mut attributes = format!("d=\"{}\" fill=\"{fill}\"", path_data(path));
    if let Some(pen) = pen {
        attributes += &format!(" stroke=\"{}\" stroke-width=\"{}\"", palette.hex(pen.ink), number(pen.width));
        if let Some([dash, gap]) = pen.dashes() {
            attributes += &format!(" stroke-dasharray=\"{} {}\"", number(dash), number(gap));
        }
    }
    format!("<path {attributes}/>")
}

fn element(mark: &Mark, role: Role, palette: Palette) -> String {
    match mark {
        Mark::Shape { path, fill, pen } => path_element(path, *fill, *pen, palette),
        Mark::Text { text, ink } => {
            let path = text.outline();
            let outline = if path.is_empty() { String::new() } else { path_element(&path, Some(*ink), None, palette) };
            let class = if role == Role::Edge { "label" } else { "text" };
            let size = number(text.size);
            let label = xml_escaped(&text.text.source);
            format!("<g class=\"{class}\" font-size=\"{size}\" aria-label=\"{label}\">{outline}</g>")
        }
    }
}

fn page(picture: &Picture, look: &Look) -> Vec<u8> {
    let picture = picture.clone().at_origin();
    let (width, height) = (picture.bounds.width().ceil(), picture.bounds.height().ceil());
    let (wanted, unit) = look.centimetres.map_or((look.width.map_or(width, f64::from), ""), |length| (length, "cm"));
    let [shown_width, shown_height] = [wanted, wanted * height / width].map(|side| number(side) + unit);
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{shown_width}\" height=\"{shown_height}\" viewBox=\"0 0 {width} {height}\" role=\"img\">\n<!-- {SIGNATURE} -->\n"
    );
    if !look.transparent {
        let paper = look.palette().hex(Ink::Paper);
        out += &format!("<rect width=\"{width}\" height=\"{height}\" fill=\"{paper}\"/>\n");
    }
    for group in &picture.groups {
        let class = match group.role {
            Role::State => "state",
            Role::Start => "start",
            Role::Edge => "edge",
            Role::Note => "note",
            Role::Other => "part",
        };
        let marks: String = group.marks.iter().map(|mark| element(mark, group.role, look.palette())).collect();
        out += &format!("<g class=\"{class}\">{marks}</g>\n");
    }
    (out + "</svg>\n").into()
}

pub(super) fn write(pages: &[Picture], look: &Look) -> Result<Vec<Vec<u8>>, WriteError> {
    Ok(pages.iter().map(|picture| page(picture, look)).collect())
}
