//! The fonts of figures: our own, and the system's for scripts that ours lack.

use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::{LazyLock, Mutex, PoisonError};

use hashbrown::HashMap;
use kurbo::{Affine, BezPath, Point};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use crate::platform;

/// A place in the list of [`loaded`] faces.
pub(crate) type FaceId = usize;
const SERIF: FaceId = 0;
const SERIF_ITALIC: FaceId = 1;
const TEX: FaceId = 2;
/// Has the only small Greek letters of Computer Modern.
const TEX_ITALIC: FaceId = 3;
const SANS: FaceId = 4;
const SANS_ITALIC: FaceId = 5;
/// Has the signs and scripts that the others lack. The system's faces come after it.
pub(crate) const SIGNS: FaceId = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub(crate) enum Font {
    /// DejaVu Serif, as on the canvas.
    #[default]
    Serif,
    /// Computer Modern Sans, as in Beamer.
    Sans,
    /// Computer Modern.
    Tex,
}

impl Font {
    pub(crate) const ALL: [(Self, &str); 3] = [(Self::Serif, "serif"), (Self::Sans, "sans"), (Self::Tex, "tex")];

    /// Our own faces for it, the best first.
    pub(super) fn faces(self, italic: bool) -> &'static [FaceId] {
        match (self, italic) {
            (Self::Serif, false) => &[SERIF, SIGNS],
            (Self::Serif, true) => &[SERIF_ITALIC, SIGNS],
            (Self::Sans, false) => &[SANS, TEX, SIGNS],
            (Self::Sans, true) => &[SANS_ITALIC, TEX_ITALIC, SIGNS],
            (Self::Tex, false) => &[TEX, SERIF, SIGNS],
            (Self::Tex, true) => &[TEX_ITALIC, SERIF_ITALIC, SIGNS],
        }
    }

    /// Computer Modern is small for its size, so what fills in for it is set smaller.
    pub(super) fn size_of(self, face: FaceId) -> f64 {
        if self == Self::Serif || is_computer_modern(face) { 1.0 } else { 0.88 }
    }
}

/// Such a face has no accented letters, only letters and accents.
pub(super) fn is_computer_modern(face: FaceId) -> bool {
    (TEX..=SANS_ITALIC).contains(&face)
}

#[derive(Clone, Copy)]
pub(crate) struct Face {
    pub(crate) data: &'static [u8],
    pub(crate) index: u32,
}

impl Face {
    pub(crate) fn parsed(self) -> Option<FontRef<'static>> {
        FontRef::from_index(self.data, self.index).ok()
    }
}

static FACES: LazyLock<Mutex<Vec<Face>>> = LazyLock::new(|| {
    let katex = |name| match ratex_katex_fonts::ttf_bytes(name).unwrap_or_default() {
        Cow::Borrowed(data) => data,
        Cow::Owned(data) => data.leak(),
    };
    let own = [
        dejavu::serif_condensed::regular(),
        dejavu::serif_condensed::italic(),
        katex("KaTeX_Main-Regular.ttf"),
        katex("KaTeX_Math-Italic.ttf"),
        katex("KaTeX_SansSerif-Regular.ttf"),
        katex("KaTeX_SansSerif-Italic.ttf"),
        dejavu::sans::regular(),
    ];
    Mutex::new(own.map(|data| Face { data, index: 0 }).to_vec())
});

/// The list only grows.
pub(crate) fn loaded() -> Vec<Face> {
    FACES.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

pub(crate) fn face(id: FaceId) -> Face {
    FACES.lock().unwrap_or_else(PoisonError::into_inner)[id]
}

/// Loads the system's fonts that the text needs, so that the window can show it outside a figure too.
#[cfg(feature = "gui")]
pub(crate) fn load_for(text: &str) {
    for c in text.chars().filter(|c| !c.is_ascii()) {
        fallback(c);
    }
}

struct OutlineBuilder(BezPath);

fn point(x: f32, y: f32) -> Point {
    Point::new(x.into(), y.into())
}

impl OutlinePen for OutlineBuilder {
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

fn read_outline(font: &FontRef, glyph: GlyphId) -> Option<BezPath> {
    let size = Size::unscaled();
    let location = LocationRef::default();
    let mut pen = OutlineBuilder(BezPath::new());
    font.outline_glyphs().get(glyph)?.draw(DrawSettings::unhinted(size, location), &mut pen).ok()?;
    let scale = 1.0 / f64::from(font.metrics(size, location).units_per_em.max(1));
    Some(Affine::scale_non_uniform(scale, -scale) * pen.0)
}

/// A glyph in a font of size 1, with y pointing down.
pub(super) fn outline(id: FaceId, glyph: u16) -> Rc<BezPath> {
    thread_local!(static CACHE: RefCell<HashMap<(FaceId, u16), Rc<BezPath>>> = RefCell::default());
    let read = || face(id).parsed().and_then(|font| read_outline(&font, glyph.into())).unwrap_or_default().into();
    CACHE.with_borrow_mut(|cache| cache.entry((id, glyph)).or_insert_with(read).clone())
}

/// A colour font has an empty outline for its pictures, which is of no use to us.
fn can_draw(font: &FontRef, c: char) -> bool {
    let outline = font.charmap().map(c).and_then(|glyph| read_outline(font, glyph));
    outline.is_some_and(|outline| !outline.is_empty() || c.is_whitespace())
}

pub(super) fn has(id: FaceId, c: char) -> bool {
    thread_local!(static CACHE: RefCell<HashMap<(FaceId, char), bool>> = RefCell::default());
    let look_up = || face(id).parsed().is_some_and(|font| can_draw(&font, c));
    CACHE.with_borrow_mut(|cache| *cache.entry((id, c)).or_insert_with(look_up))
}

/// Loads the first system font that has the character.
fn load_from_system(c: char) -> Option<FaceId> {
    let face = platform::fonts::find_face(|data, index| {
        let font = FontRef::from_index(data, index).ok()?;
        can_draw(&font, c).then(|| Face { data: data.to_vec().leak(), index })
    })?;
    let mut faces = FACES.lock().unwrap_or_else(PoisonError::into_inner);
    faces.push(face);
    Some(faces.len() - 1)
}

/// A face of the system's that has the character.
pub(super) fn fallback(c: char) -> Option<FaceId> {
    thread_local!(static CACHE: RefCell<HashMap<char, Option<FaceId>>> = RefCell::default());
    let find = || (SIGNS..loaded().len()).find(|&face| has(face, c)).or_else(|| load_from_system(c));
    CACHE.with_borrow_mut(|cache| *cache.entry(c).or_insert_with(find))
}
