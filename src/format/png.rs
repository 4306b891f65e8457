//! PNG, and the pixels behind it, which the clipboard takes as they are.

use kurbo::{BezPath, PathEl};
use tiny_skia::{FillRule, Paint, PathBuilder, Pixmap, Stroke, StrokeDash, Transform};

use super::series::SIGNATURE;
use super::{Look, WriteError};
use crate::figure::{Ink, Picture};

const MOST_PIXELS: f64 = 16_384.0;
const PIXELS_PER_INCH: f64 = 300.0;
const LEAST_DEFAULT_WIDTH: f64 = 1920.0;

fn converted(path: &BezPath) -> Option<tiny_skia::Path> {
    let mut builder = PathBuilder::new();
    for element in path.iter() {
        match element {
            PathEl::MoveTo(p) => builder.move_to(p.x as f32, p.y as f32),
            PathEl::LineTo(p) => builder.line_to(p.x as f32, p.y as f32),
            PathEl::QuadTo(a, p) => builder.quad_to(a.x as f32, a.y as f32, p.x as f32, p.y as f32),
            PathEl::CurveTo(a, b, p) => {
                builder.cubic_to(a.x as f32, a.y as f32, b.x as f32, b.y as f32, p.x as f32, p.y as f32)
            }
            PathEl::ClosePath => builder.close(),
        }
    }
    builder.finish()
}

/// Pixels for each unit of the picture, and the width and height in pixels.
pub(crate) fn dimensions(picture: &Picture, look: &Look) -> Result<(f64, [u32; 2]), WriteError> {
    let size = picture.bounds.size();
    let default = (LEAST_DEFAULT_WIDTH / size.width).max(1.5).min(MOST_PIXELS / size.max_side());
    let width = look.width.map(f64::from).or(look.inches().map(|inches| inches * PIXELS_PER_INCH));
    let scale = width.map(|width| width / size.width).or(look.scale).unwrap_or(default);
    let [width, height] = [size.width, size.height].map(|side| (side * scale).round().max(1.0));
    if !(width <= MOST_PIXELS && height <= MOST_PIXELS) {
        return Err(WriteError::TooManyPixels { width, height });
    }
    Ok((scale, [width as u32, height as u32]))
}

pub(crate) fn render(picture: &Picture, look: &Look) -> Result<Pixmap, WriteError> {
    let (scale, [width, height]) = dimensions(picture, look)?;
    let mut pixmap = Pixmap::new(width, height).ok_or(WriteError::NoSize)?;
    let colour = |ink| {
        let [red, green, blue] = look.palette().rgb(ink);
        tiny_skia::Color::from_rgba8(red, green, blue, 255)
    };
    let paint = |ink| Paint { shader: tiny_skia::Shader::SolidColor(colour(ink)), ..Paint::default() };
    if !look.transparent {
        pixmap.fill(colour(Ink::Paper));
    }
    for mark in picture.clone().at_origin().transformed(scale, kurbo::Vec2::ZERO).marks() {
        let (path, fill, pen) = mark.as_shape();
        let Some(path) = converted(&path) else { continue };
        if let Some(ink) = fill {
            pixmap.fill_path(&path, &paint(ink), FillRule::Winding, Transform::identity(), None);
        }
        if let Some(pen) = pen {
            let dash =
                pen.dashes().and_then(|dashes| StrokeDash::new(dashes.map(|length| length as f32).to_vec(), 0.0));
            let stroke = Stroke { width: pen.width as f32, dash, ..Stroke::default() };
            pixmap.stroke_path(&path, &paint(pen.ink), &stroke, Transform::identity(), None);
        }
    }
    Ok(pixmap)
}

fn encoded(pixmap: Pixmap) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, pixmap.width(), pixmap.height());
    encoder.set_color(png::ColorType::Rgba);
    encoder.add_text_chunk("Comment".into(), SIGNATURE.into())?;
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixmap.take_demultiplied())?;
    writer.finish()?;
    Ok(bytes)
}

pub(super) fn write(pages: &[Picture], look: &Look) -> Result<Vec<Vec<u8>>, WriteError> {
    pages.iter().map(|picture| Ok(encoded(render(picture, look)?)?)).collect()
}
