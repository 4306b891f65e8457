//! Text with its glyphs placed. Canvas and exports all use these metrics.

use std::cell::RefCell;
use std::sync::Arc;

use hashbrown::HashMap;
use kurbo::{Affine, BezPath, Point, Rect, Size, Vec2};

use super::fonts::{self, FaceId};
use super::markup::Markup;

const SUBSCRIPT_SIZE: f64 = 0.7;
const SUBSCRIPT_DROP: f64 = 0.18;
const LINE_HEIGHT: f64 = 1.35;

#[derive(Clone, Copy, Debug)]
pub(crate) struct SetGlyph {
    pub(crate) c: char,
    pub(crate) face: FaceId,
    /// On its baseline.
    pub(crate) offset: Vec2,
    pub(crate) size: f64,
    /// Whether it follows the glyph before it with no space between.
    pub(crate) joined: bool,
}

/// Text of size 1, with its origin at the start of the first baseline.
#[derive(Debug)]
pub(crate) struct Text {
    pub(crate) source: String,
    pub(crate) glyphs: Vec<SetGlyph>,
    /// Holds all ink, and is never lower than a capital, so that short labels share a baseline.
    pub(crate) bounds: Rect,
}

impl Text {
    /// Only prose has several lines.
    pub(crate) fn set(source: &str, markup: Markup) -> Arc<Self> {
        const MOST_KEPT: usize = 50_000;
        thread_local!(static KEPT: RefCell<HashMap<(String, Markup), Arc<Text>>> = RefCell::default());
        KEPT.with_borrow_mut(|kept| {
            if kept.len() > MOST_KEPT {
                kept.clear();
            }
            kept.entry((source.to_owned(), markup)).or_insert_with(|| Arc::new(Self::new(source, markup))).clone()
        })
    }

    fn new(source: &str, markup: Markup) -> Self {
        let lines: Vec<&str> = if markup == Markup::Prose { source.lines().take(200).collect() } else { vec![source] };
        let (mut glyphs, mut bounds) = (Vec::new(), None::<Rect>);
        for (row, line) in lines.into_iter().enumerate() {
            let (mut x, mut joined, baseline) = (0.0, false, row as f64 * LINE_HEIGHT);
            for letter in markup.letters(line) {
                let face = if letter.italic { fonts::ITALIC } else { fonts::UPRIGHT };
                let Some((c, glyph)) =
                    [letter.c, '\u{fffd}'].into_iter().find_map(|c| Some((c, fonts::glyph(face, c)?)))
                else {
                    continue;
                };
                let (size, drop) = if letter.subscript { (SUBSCRIPT_SIZE, SUBSCRIPT_DROP) } else { (1.0, 0.0) };
                let offset = Vec2::new(x, baseline + drop);
                if !glyph.outline.is_empty() {
                    let ink = glyph.bounds.scale_from_origin(size) + offset;
                    let ink = ink.union_pt((ink.x0, baseline - 0.66)).union_pt((ink.x0, baseline + 0.1));
                    bounds = Some(bounds.map_or(ink, |known| known.union(ink)));
                    glyphs.push(SetGlyph { c, face: glyph.face, offset, size, joined });
                }
                joined = !glyph.outline.is_empty();
                x += glyph.advance * size;
            }
        }
        Self { source: source.to_owned(), glyphs, bounds: bounds.unwrap_or(Rect::new(0.0, -0.66, 0.3, 0.1)) }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub(crate) text: Arc<Text>,
    pub(crate) origin: Point,
    pub(crate) size: f64,
}

impl Placed {
    pub(crate) fn new(source: &str, markup: Markup, size: f64) -> Self {
        Self { text: Text::set(source, markup), origin: Point::ORIGIN, size }
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.text.bounds.scale_from_origin(self.size) + self.origin.to_vec2()
    }

    pub(crate) fn extent(&self) -> Size {
        self.bounds().size()
    }

    pub(crate) fn centred(mut self, centre: Point) -> Self {
        self.origin += centre - self.bounds().center();
        self
    }

    /// Centred sideways, and on the baseline that all text on this line shares.
    pub(crate) fn on_line(self, centre: Point) -> Self {
        let mut placed = self.centred(centre);
        placed.origin.y = centre.y + 0.28 * placed.size;
        placed
    }

    pub(crate) fn starting_at(self, left: Point) -> Self {
        let half = self.extent().width / 2.0;
        self.on_line(left + Vec2::new(half, 0.0))
    }

    pub(crate) fn outline(&self) -> BezPath {
        let mut path = BezPath::new();
        for set in &self.text.glyphs {
            let place =
                Affine::translate(self.origin.to_vec2() + set.offset * self.size) * Affine::scale(set.size * self.size);
            path.extend(
                fonts::glyph(set.face, set.c).iter().flat_map(|glyph| glyph.outline.iter()).map(|part| place * part),
            );
        }
        path
    }
}
