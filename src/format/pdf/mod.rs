//! PDF, a page for each picture, with text that can be found and selected.

mod fonts;

use kurbo::{BezPath, PathEl, Point, QuadBez, Shape};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};

use self::fonts::{EM, Subset};
use super::{Look, WriteError};
use crate::figure::{Ink, Mark, Picture, Placed, Run};

/// Points for each unit of the drawing; a slide comes out 10 inches wide.
const SCALE: f64 = 0.75;
/// Viewers take no larger page.
const MOST_POINTS: f64 = 14_400.0;

fn compressed(bytes: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6)
}

fn rounded(value: f64) -> f32 {
    (value * 100.0).round() as f32 / 100.0
}

fn trace(content: &mut Content, path: &BezPath) {
    let short = |point: Point| [point.x, point.y].map(rounded);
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

fn show_run(content: &mut Content, placed: &Placed, run: &Run, subset: &Subset) {
    let actual_text = match &run.copied {
        None if !subset.spells(run) => Some(&run.text),
        copied => copied.as_ref(),
    };
    if let Some(text) = actual_text {
        content.begin_marked_content_with_properties(Name(b"Span")).properties().actual_text(TextStr(text));
    }
    content.begin_text().set_font(Name(subset.name.as_bytes()), rounded(placed.size * run.size));
    for level in run.shaped.glyphs.chunk_by(|a, b| a.offset.y == b.offset.y) {
        let start = placed.transform() * (run.offset + level[0].offset * run.size).to_point();
        content.set_text_matrix([1.0, 0.0, 0.0, -1.0, rounded(start.x), rounded(start.y)]);
        let mut shown = content.show_positioned();
        let mut items = shown.items();
        let mut pen = level[0].offset.x as f32 * EM;
        for glyph in level {
            let kerning = (pen - glyph.offset.x as f32 * EM).round();
            if kerning != 0.0 {
                items.adjust(kerning);
            }
            items.show(Str(&subset.code(glyph.id)));
            pen += subset.advance(glyph.id) - kerning;
        }
    }
    content.end_text();
    if actual_text.is_some() {
        content.end_marked_content();
    }
}

fn show_text(content: &mut Content, placed: &Placed, subsets: &[Subset]) {
    let mut outlines = BezPath::from_iter(placed.text.rules.iter().flat_map(|rule| rule.path_elements(0.0)));
    for run in &placed.text.runs {
        match subsets.iter().find(|subset| subset.face == run.face) {
            Some(subset) => show_run(content, placed, run, subset),
            None => outlines.extend(run.outline()),
        }
    }
    if !outlines.is_empty() {
        trace(content, &(placed.transform() * outlines));
        content.fill_nonzero();
    }
}

fn content(picture: &Picture, look: &Look, scale: f32, subsets: &[Subset]) -> Vec<u8> {
    let rgb = |ink| look.palette().rgb(ink).map(|part| (f32::from(part) / 0.255).round() / 1000.0);
    let set_fill = |content: &mut Content, ink| {
        let [red, green, blue] = rgb(ink);
        content.set_fill_rgb(red, green, blue);
    };
    let (width, height) = (picture.bounds.width() as f32, picture.bounds.height() as f32);
    let mut content = Content::new();
    content.transform([scale, 0.0, 0.0, -scale, 0.0, height * scale]);
    if !look.transparent {
        set_fill(&mut content, Ink::Paper);
        content.rect(-2.0, -2.0, width + 4.0, height + 4.0).fill_nonzero();
    }
    for mark in picture.marks() {
        match mark {
            Mark::Text { text, ink } => {
                set_fill(&mut content, *ink);
                show_text(&mut content, text, subsets);
            }
            Mark::Shape { path, .. } if path.is_empty() => {}
            Mark::Shape { path, fill, pen } => {
                if let Some(ink) = fill {
                    set_fill(&mut content, *ink);
                }
                if let Some(pen) = pen {
                    let [red, green, blue] = rgb(pen.ink);
                    content.set_stroke_rgb(red, green, blue).set_line_width(rounded(pen.width));
                    content.set_dash_pattern(pen.dashes().into_iter().flatten().map(rounded), 0.0);
                }
                trace(&mut content, path);
                match (fill, pen) {
                    (Some(_), Some(_)) => content.fill_nonzero_and_stroke(),
                    (Some(_), None) => content.fill_nonzero(),
                    (None, _) => content.stroke(),
                };
            }
        }
    }
    compressed(&content.finish())
}

pub(super) fn write(pages: &[Picture], look: &Look) -> Result<Vec<Vec<u8>>, WriteError> {
    let mut pdf = Pdf::new();
    let mut next = Ref::new(1);
    let [catalog, tree] = std::array::from_fn(|_| next.bump());
    pdf.set_version(1, 6);
    pdf.catalog(catalog).pages(tree);
    let subsets = fonts::subsets(pages);
    let font_ids: Vec<Ref> = subsets.iter().map(|subset| subset.embed(&mut pdf, &mut next)).collect();
    let mut page_ids = Vec::new();
    for picture in pages {
        let picture = picture.clone().at_origin();
        let [page_id, content_id] = std::array::from_fn(|_| next.bump());
        let wanted = look.inches().map_or(SCALE, |inches| 72.0 * inches / picture.bounds.width());
        let scale = wanted.min(MOST_POINTS / picture.bounds.size().max_side());
        let size = picture.bounds.size() * scale;
        let mut page = pdf.page(page_id);
        page.media_box(Rect::new(0.0, 0.0, size.width as f32, size.height as f32)).parent(tree).contents(content_id);
        page.resources().fonts().pairs(subsets.iter().map(|subset| Name(subset.name.as_bytes())).zip(&font_ids));
        page.finish();
        pdf.stream(content_id, &content(&picture, look, scale as f32, &subsets)).filter(Filter::FlateDecode);
        page_ids.push(page_id);
    }
    pdf.pages(tree).count(page_ids.len() as i32).kids(page_ids);
    Ok(vec![pdf.finish()])
}
