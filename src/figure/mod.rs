//! Geometry: a diagram, a table or a run becomes one display list of paths and text.

pub(crate) mod accent;
mod draw;
pub(crate) mod fonts;
pub(crate) mod geometry;
pub(crate) mod grid;
mod line;
pub(crate) mod markup;
mod palette;
mod picture;
pub(crate) mod report;
mod scene;
mod shaping;
pub(crate) mod sketch;
pub(crate) mod slide;
#[cfg(test)]
mod tests;
pub(crate) mod tree;
pub(crate) mod tuple;
mod typeset;
mod words;
pub(crate) mod worked;

pub(crate) use draw::{Glow, Highlights, arrow, inks};
pub(crate) use fonts::Font;
pub(crate) use line::Run;
pub(crate) use palette::{Ink, Palette, Style};
pub(crate) use picture::{Group, Mark, Pen, Picture, Role, unshown_text};
pub(crate) use scene::{EdgeShape, Scene, StateShape};
pub(crate) use typeset::{Lettering, Placed, TextStyle};

/// Sizes in the diagram's own units, which are pixels at a zoom of 100%.
pub(crate) const LABEL_SIZE: f64 = 22.0;
pub(crate) const NAME_SIZE: f64 = 21.0;
pub(crate) const NOTE_SIZE: f64 = 17.0;
pub(crate) const LINE_WIDTH: f64 = 1.5;
/// The blank border of an exported figure.
pub(crate) const MARGIN: f64 = 8.0;
