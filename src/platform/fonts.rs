//! The fonts that are installed on this computer.

use std::sync::LazyLock;

use fontdb::{Database, Style, Weight};

/// Reading the font folders is slow, so it is done once, and only if a font is asked for.
static INSTALLED: LazyLock<Database> = LazyLock::new(|| {
    let mut database = Database::new();
    database.load_system_fonts();
    database
});

/// Offers each installed face to `pick`, as its file's bytes and its index in that file, until one is taken.
/// Upright faces of regular weight come first. Ties go by name, so that every run finds the same face.
pub(crate) fn find_face<T>(pick: impl Fn(&[u8], u32) -> Option<T>) -> Option<T> {
    let mut faces: Vec<_> = INSTALLED.faces().collect();
    faces.sort_by_key(|face| {
        let is_slanted = face.style != Style::Normal;
        (is_slanted, face.weight.0.abs_diff(Weight::NORMAL.0), &face.post_script_name)
    });
    faces.into_iter().find_map(|face| INSTALLED.with_face_data(face.id, &pick).flatten())
}
