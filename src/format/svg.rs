//! SVG with no markers, CSS or fonts, so that slide programs show it as we do. Text is outlines, named by `aria-label`.

use std::fmt::Write;

use kurbo::{BezPath, PathEl};

use super::Look;
use super::markup::xml_escaped;
use super::series::SIGNATURE;
use crate::figure::{Ink, Mark, Palette, Picture, Role};

/// To two decimals, with no zeros trailing.
pub(super) fn number(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}

fn data(path: &BezPath) -> String {
    let command = |element: PathEl| {
        let (letter, points) = match element {
            PathEl::MoveTo(p) => ('M', vec![p]),
            PathEl::LineTo(p) => ('L', vec![p]),
            PathEl::QuadTo(a, p) => ('Q', vec![a, p]),
            PathEl::CurveTo(a, b, p) => ('C', vec![a, b, p]),
            PathEl::ClosePath => ('Z', Vec::new()),
        };
        format!(
            "{letter}{}",
            points.iter().flat_map(|point| [number(point.x), number(point.y)]).collect::<Vec<_>>().join(" ")
        )
    };
    path.iter().map(command).collect()
}

fn element(mark: &Mark, role: Role, palette: Palette) -> String {
    match mark {
        Mark::Shape { path, fill, pen } => {
            let stroke = pen.map(|pen| {
                let dashes =
                    pen.dashes().map(|[dash, gap]| format!(" stroke-dasharray=\"{} {}\"", number(dash), number(gap)));
                format!(
                    " stroke=\"{}\" stroke-width=\"{}\"{}",
                    palette.hex(pen.ink),
                    number(pen.width),
                    dashes.unwrap_or_default()
                )
            });
            format!(
                "<path d=\"{}\" fill=\"{}\"{}/>",
                data(path),
                fill.map_or("none".into(), |ink| palette.hex(ink)),
                stroke.unwrap_or_default()
            )
        }
        Mark::Text { text, ink } => {
            let path = text.outline();
            let outline = if path.is_empty() {
                String::new()
            } else {
                format!("<path d=\"{}\" fill=\"{}\"/>", data(&path), palette.hex(*ink))
            };
            let class = if role == Role::Edge { "label" } else { "text" };
            format!(
                "<g class=\"{class}\" font-size=\"{}\" aria-label=\"{}\">{outline}</g>",
                number(text.size),
                xml_escaped(&text.text.source)
            )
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
        writeln!(out, "<rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>", look.palette().hex(Ink::Paper))
            .unwrap_or_default();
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
        writeln!(out, "<g class=\"{class}\">{marks}</g>").unwrap_or_default();
    }
    (out + "</svg>\n").into()
}

pub(super) fn write(pages: &[Picture], look: &Look) -> Result<Vec<Vec<u8>>, String> {
    Ok(pages.iter().map(|picture| page(picture, look)).collect())
}
