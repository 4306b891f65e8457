//! Copies of unsaved tabs, and the preferences, written off the UI thread.
//!
//! Each window, or page in a browser, writes into a folder of its own, and holds a lock on a file beside it for as long as it lives.
//! A folder whose lock can be taken was left by a window that died.

mod leftovers;
mod writer;

use std::path::{Path, PathBuf};

pub(crate) use self::leftovers::Leftovers;
pub(crate) use self::writer::{Message, Recovery};
use super::document::{Document, FileState};
use super::notice::{Notice, Tone};
use super::tabs::{Tab, TabContent};
use crate::automaton::{Budget, Refusal};
use crate::diagram::{Diagram, Machine};
use crate::format::{self, FileError, Reading, disk, native};
use crate::platform::files;
use crate::text::{cited, quote, unquote};

/// An unsaved tab. Its file is an ordinary diagram, with all else in comments above it.
pub(crate) struct Snapshot {
    pub(crate) title: String,
    path: Option<PathBuf>,
    /// That of the file at `path`, as the tab last saw it.
    stamp: Option<u64>,
    typed_words: String,
    /// The title of the tab that it followed, if it was a result.
    followed: Option<String>,
    diagram: Diagram,
}

impl Snapshot {
    fn of<C: TabContent>(tab: &Tab<C>, document: &Document) -> Self {
        let source = tab.link.as_ref().and_then(|link| link.arguments().iter().find(|it| it.tab.is_some()));
        Self {
            title: tab.title.clone(),
            followed: source.map(|argument| argument.source.name.clone()),
            path: document.file.path.as_deref().and_then(files::lasting_path),
            stamp: document.file.stamp,
            typed_words: document.typed_words.clone(),
            diagram: document.diagram_with_draft(),
        }
    }

    pub(crate) fn is_of(&self, path: &Path) -> bool {
        self.path.as_deref() == Some(path)
    }

    /// The unsaved document that this is a copy of.
    pub(crate) fn restore(&self, budget: &Budget) -> Result<Document, Refusal> {
        let mut document = Document::of(Machine::Drawn(self.diagram.clone()), budget)?;
        document.file = FileState { path: self.path.clone(), stamp: self.stamp, ..FileState::default() };
        document.typed_words.clone_from(&self.typed_words);
        Ok(document)
    }

    /// A link is not kept, and a result must not go out of date in silence.
    pub(crate) fn notice(&self) -> Option<Notice> {
        let source = cited(self.followed.as_ref()?);
        Some(Notice::new(
            Tone::Warning,
            format!("This no longer follows {source}. Convert that again for a result that does."),
        ))
    }

    fn text(&self) -> String {
        let stamp = self.stamp.map(|stamp| stamp.to_string());
        let comments = [
            ("title", Some(self.title.as_str())),
            ("path", self.path.as_deref().and_then(Path::to_str)),
            ("stamp", stamp.as_deref()),
            ("followed", self.followed.as_deref()),
            ("words", Some(self.typed_words.as_str()).filter(|words| !words.is_empty())),
        ];
        let mut text = String::new();
        for (key, value) in comments {
            if let Some(value) = value {
                text += &format!("// {key}: {}\n", quote(value));
            }
        }
        text + &native::write(&self.diagram)
    }

    fn read(file: &Path) -> Result<Self, FileError> {
        let bytes = disk::read(file)?;
        let diagram =
            format::read(&bytes, Reading::default()).map_err(|fault| fault.in_file(file))?.machine.into_diagram();
        let text = String::from_utf8_lossy(&bytes);
        let comment = |key: &str| {
            text.lines()
                .take_while(|line| line.starts_with("//"))
                .find_map(|line| Some(unquote(line.strip_prefix(key)?)?.0))
        };
        Ok(Self {
            title: comment("// title: ").unwrap_or("Recovered".into()),
            path: comment("// path: ").map(PathBuf::from),
            stamp: comment("// stamp: ").and_then(|text| text.parse().ok()),
            followed: comment("// followed: "),
            typed_words: comment("// words: ").unwrap_or_default(),
            diagram,
        })
    }
}
