//! PDF, a page for each picture.

use kurbo::{BezPath, PathEl, Point, QuadBez};
use pdf_writer::{Content, Filter, Finish, Pdf, Rect, Ref};

use super::Look;
use crate::figure::{Ink, Picture};

/// Points for each unit of the drawing; a slide comes out 10 inches wide.
const SCALE: f64 = 0.75;
/// Viewers take no larger page.
const MOST_POINTS: f64 = 14_400.0;

fn trace(content: &mut Content, path: &BezPath) {
    let short = |point: Point| [point.x, point.y].map(|value| (value * 100.0).round() as f32 / 100.0);
    let mut current = Point::ORIGIN;
    for element in path.iter() {
        let mut curve = |points: [Point; 3]| {
            let [[ax, ay], [bx, by], [x, y]] = points.map(short);
            content.cubic_to(ax, ay, bx, by, x, y);
        };
        match element {
            PathEl::MoveTo(p) => _ = content.move_to(short(p)[0], short(p)[1]),
            PathEl::LineTo(p) => _ = content.line_to(short(p)[0], short(p)[1]),
            PathEl::QuadTo(a, p) => {
                let cubic = QuadBez::new(current, a, p).raise();
                curve([cubic.p1, cubic.p2, p]);
            }
            PathEl::CurveTo(a, b, p) => curve([a, b, p]),
            PathEl::ClosePath => _ = content.close_path(),
        };
        current = element.end_point().unwrap_or(current);
    }
}

fn content(picture: &Picture, look: &Look, scale: f32) -> Vec<u8> {
    let rgb = |ink| look.palette().rgb(ink).map(|part| f32::from(part) / 255.0);
    let (width, height) = (picture.bounds.width() as f32, picture.bounds.height() as f32);
    let mut content = Content::new();
    content.transform([scale, 0.0, 0.0, -scale, 0.0, height * scale]);
    if !look.transparent {
        let [red, green, blue] = rgb(Ink::Paper);
        content.set_fill_rgb(red, green, blue).rect(-2.0, -2.0, width + 4.0, height + 4.0).fill_nonzero();
    }
    for (path, fill, pen) in picture.marks().map(|mark| mark.as_shape()).filter(|shape| !shape.0.is_empty()) {
        if let Some([red, green, blue]) = fill.map(rgb) {
            content.set_fill_rgb(red, green, blue);
        }
        if let Some(pen) = pen {
            let [red, green, blue] = rgb(pen.ink);
            let dashes = pen.dashes().into_iter().flatten().map(|length| length as f32);
            content.set_stroke_rgb(red, green, blue).set_line_width(pen.width as f32).set_dash_pattern(dashes, 0.0);
        }
        trace(&mut content, &path);
        match (fill, pen) {
            (Some(_), Some(_)) => content.fill_nonzero_and_stroke(),
            (Some(_), None) => content.fill_nonzero(),
            (None, _) => content.stroke(),
        };
    }
    miniz_oxide::deflate::compress_to_vec_zlib(&content.finish(), 6)
}

pub(super) fn write(pages: &[Picture], look: &Look) -> Result<Vec<Vec<u8>>, String> {
    let (catalog, tree) = (Ref::new(1), Ref::new(2));
    let ids = |page: usize| (Ref::new(3 + 2 * page as i32), Ref::new(4 + 2 * page as i32));
    let mut pdf = Pdf::new();
    pdf.set_version(1, 4);
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids((0..pages.len()).map(|page| ids(page).0)).count(pages.len() as i32);
    for (number, picture) in pages.iter().enumerate() {
        let (picture, (page_id, content_id)) = (picture.clone().at_origin(), ids(number));
        let scale = SCALE.min(MOST_POINTS / picture.bounds.size().max_side());
        let size = picture.bounds.size() * scale;
        let mut page = pdf.page(page_id);
        page.media_box(Rect::new(0.0, 0.0, size.width as f32, size.height as f32))
            .parent(tree)
            .contents(content_id)
            .resources();
        page.finish();
        pdf.stream(content_id, &content(&picture, look, scale as f32)).filter(Filter::FlateDecode);
    }
    Ok(vec![pdf.finish()])
}
