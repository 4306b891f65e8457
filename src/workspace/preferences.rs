//! What is remembered from one start to the next.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::format::{Look, disk};
use crate::platform::files;

const MOST_RECENT: usize = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum ThemeChoice {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Preferences {
    pub(crate) theme: ThemeChoice,
    pub(crate) window_size: [f32; 2],
    pub(crate) inspector: bool,
    /// Whether a new result opens beside its source.
    pub(crate) beside: bool,
    pub(crate) plus_is_union: bool,
    pub(crate) export_format: String,
    pub(crate) export_look: Look,
    pub(crate) recent: Vec<PathBuf>,
    /// Those of the tabs, to be opened again at the next start.
    pub(crate) open_files: Vec<PathBuf>,
    /// Where links that are copied should lead.
    pub(crate) page_address: String,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            theme: ThemeChoice::System,
            window_size: [1280.0, 720.0],
            inspector: true,
            beside: true,
            plus_is_union: false,
            export_format: "svg".into(),
            export_look: Look::default(),
            recent: Vec::new(),
            open_files: Vec::new(),
            page_address: String::new(),
        }
    }
}

impl Preferences {
    /// A missing or damaged file gives the defaults: nothing in it is anyone's work.
    pub(crate) fn load(path: &Path) -> Self {
        let mut loaded: Self =
            disk::read(path).ok().and_then(|bytes| ron::de::from_bytes(&bytes).ok()).unwrap_or_default();
        if !loaded.window_size.iter().all(|side| (200.0..=16_000.0).contains(side)) {
            loaded.window_size = Self::default().window_size;
        }
        let Look { text_scale, centimetres, .. } = loaded.export_look;
        if !Look::TEXT_SCALES.contains(&text_scale)
            || centimetres.is_some_and(|width| !Look::CENTIMETRES.contains(&width))
        {
            loaded.export_look = Look::default();
        }
        loaded
    }

    pub(crate) fn text(&self) -> String {
        ron::ser::to_string_pretty(self, ron::ser::PrettyConfig::new()).unwrap_or_default()
    }

    pub(crate) fn remember(&mut self, path: &Path) {
        if let Some(path) = storable(path) {
            self.recent.retain(|known| *known != path);
            self.recent.insert(0, path);
            self.recent.truncate(MOST_RECENT);
        }
    }

    pub(crate) fn set_open_files<'a>(&mut self, paths: impl Iterator<Item = &'a Path>) {
        self.open_files.clear();
        for path in paths {
            self.add_open_file(path);
        }
    }

    pub(crate) fn add_open_file(&mut self, path: &Path) {
        if let Some(path) = storable(path)
            && !self.open_files.contains(&path)
        {
            self.open_files.push(path);
        }
    }
}

/// The path from the root, unless it is no text, which the file could not hold.
fn storable(path: &Path) -> Option<PathBuf> {
    files::lasting_path(path).filter(|path| path.to_str().is_some())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::{Font, Style};

    #[test]
    fn a_file_from_before_fonts_keeps_its_choices() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let old = "(export_look: (style: Dark, transparent: true, text_scale: 1.2, scale: None, width: Some(800)))";
        std::fs::write(&file, old).unwrap();
        let look = Preferences::load(file.path()).export_look;
        assert_eq!((look.style, look.width, look.font), (Style::Dark, Some(800), Font::Serif));
    }
}
