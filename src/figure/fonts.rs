//! The fonts of figures: our own, and the system's for scripts that ours lack.

use std::cell::RefCell;
use std::sync::{LazyLock, Mutex, PoisonError};

use hashbrown::HashMap;
use kurbo::{Affine, BezPath, Point, Rect, Shape};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, MetadataProvider};

/// A place in the list of [`loaded`] faces.
pub(crate) type FaceId = usize;
pub(crate) const UPRIGHT: FaceId = 0;
pub(crate) const ITALIC: FaceId = 1;
/// Has the mathematical signs that the other two lack.
pub(crate) const SIGNS: FaceId = 2;

#[derive(Clone, Copy)]
pub(crate) struct Face {
    pub(crate) data: &'static [u8],
    pub(crate) index: u32,
}

static FACES: LazyLock<Mutex<Vec<Face>>> = LazyLock::new(|| {
    let own = [dejavu::serif_condensed::regular(), dejavu::serif_condensed::italic(), dejavu::sans::regular()];
    Mutex::new(own.map(|data| Face { data, index: 0 }).to_vec())
});

/// The list only grows.
pub(crate) fn loaded() -> Vec<Face> {
    FACES.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// A glyph in a font of size 1, with y pointing down.
#[derive(Clone)]
pub(crate) struct Glyph {
    pub(crate) face: FaceId,
    pub(crate) advance: f64,
    pub(crate) bounds: Rect,
    pub(crate) outline: std::rc::Rc<BezPath>,
}

struct Pen(BezPath);

fn point(x: f32, y: f32) -> Point {
    Point::new(x.into(), y.into())
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(point(x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to(point(cx, cy), point(x, y));
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.0.curve_to(point(cx0, cy0), point(cx1, cy1), point(x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}

fn read(data: &[u8], index: u32, face: FaceId, c: char) -> Option<Glyph> {
    let font = FontRef::from_index(data, index).ok()?;
    let (id, size, location) = (font.charmap().map(c)?, Size::unscaled(), LocationRef::default());
    let mut pen = Pen(BezPath::new());
    font.outline_glyphs().get(id)?.draw(DrawSettings::unhinted(size, location), &mut pen).ok()?;
    let scale = 1.0 / f64::from(font.metrics(size, location).units_per_em.max(1));
    let outline = Affine::scale_non_uniform(scale, -scale) * pen.0;
    let advance = f64::from(font.glyph_metrics(size, location).advance_width(id)?) * scale;
    Some(Glyph { face, advance, bounds: outline.bounding_box(), outline: outline.into() })
}

/// Loads the first system font, by name, that has the character.
fn from_system(c: char) -> Option<Glyph> {
    static SYSTEM: LazyLock<fontdb::Database> = LazyLock::new(|| {
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        database
    });
    let mut candidates: Vec<_> = SYSTEM.faces().collect();
    candidates
        .sort_by_key(|info| (info.style != fontdb::Style::Normal, info.weight.0.abs_diff(400), &info.post_script_name));
    let copy = |data: &[u8], index| read(data, index, 0, c).map(|_| Face { data: data.to_vec().leak(), index });
    let face = candidates.into_iter().find_map(|info| SYSTEM.with_face_data(info.id, copy).flatten())?;
    let mut faces = FACES.lock().unwrap_or_else(PoisonError::into_inner);
    faces.push(face);
    read(face.data, face.index, faces.len() - 1, c)
}

fn find(preferred: FaceId, c: char) -> Option<Glyph> {
    let faces = loaded();
    let others = (0..faces.len()).filter(|&face| face != ITALIC);
    let in_face = |face: FaceId| read(faces[face].data, faces[face].index, face, c);
    std::iter::once(preferred).chain(others).find_map(in_face).or_else(|| from_system(c))
}

/// The glyph from the preferred face, or from any that has it.
pub(crate) fn glyph(preferred: FaceId, c: char) -> Option<Glyph> {
    thread_local!(static KNOWN: RefCell<HashMap<(FaceId, char), Option<Glyph>>> = RefCell::default());
    KNOWN.with_borrow_mut(|known| known.entry((preferred, c)).or_insert_with(|| find(preferred, c)).clone())
}
