//! Making documents of files and of pasted text. All of it belongs on a worker.

use std::path::Path;

use super::document::Document;
use super::notice::{Notice, Offer, Tone};
use super::save::stamp;
use crate::automaton::Budget;
use crate::diagram::problems::Fix;
use crate::format::{self, Fault, Opened, OtherReading, Part, Reading, disk};
use crate::layout;

pub(crate) fn title_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// A file that is ready to become a tab.
pub(crate) struct Loaded {
    pub(crate) document: Document,
    pub(crate) notice: Option<Notice>,
}

/// The automata of a file or a pasted text, each with its place there.
pub(crate) type Found = Vec<(String, Result<Loaded, String>)>;

impl Loaded {
    pub(crate) fn of(mut opened: Opened, reading: Reading, budget: &Budget) -> Result<Self, Fault> {
        let is_laid_out = opened.machine.diagram().is_none_or(|diagram| diagram.extent().is_none());
        let document = Document::of(opened.machine, budget).map_err(|refusal| Fault::new(refusal.to_string()))?;
        if is_laid_out {
            opened.notices.extend(layout::unrouted_notice(document.diagram()));
        }
        opened.notices.extend(reading.literal.then(|| "The labels are read as JFLAP reads them.".into()));
        opened.notices.extend(reading.zero_is_empty.then(|| "The label 0 is read as ε, as OpenFst does.".into()));
        // Repairs are for the drawing as it was opened.
        let revision = matches!(opened.other, Some(OtherReading::Repairs(_))).then(|| document.revision());
        let offer = match opened.other {
            _ if reading.literal => Some(Offer::Reread("Read as meant", Reading::default())),
            _ if reading.zero_is_empty => Some(Offer::Reread("Read 0 as a symbol", Reading::default())),
            Some(OtherReading::Literal) => {
                Some(Offer::Reread("Read as JFLAP does", Reading { literal: true, ..reading }))
            }
            Some(OtherReading::ZeroIsEmpty) => {
                Some(Offer::Reread("Read 0 as ε", Reading { zero_is_empty: true, ..reading }))
            }
            Some(OtherReading::Repairs(labels)) => Some(Offer::Repair(Fix::Relabel(labels))),
            None => None,
        };
        let notice = Notice::of_all(Tone::Warning, &opened.notices).map(|notice| Notice { offer, revision, ..notice });
        Ok(Self { document, notice })
    }

    fn with_file(mut self, path: &Path, bytes: &[u8], is_native: bool) -> Self {
        let is_large = self.document.is_large();
        let file = &mut self.document.file;
        if is_native && !is_large {
            (file.path, file.stamp) = (Some(path.to_owned()), Some(stamp(bytes)));
        } else {
            file.imported = Some(path.to_owned());
        }
        self
    }

    /// The file's first automaton.
    pub(crate) fn from_file(path: &Path, reading: Reading, budget: &Budget) -> Result<Self, String> {
        let bytes = disk::read(path).map_err(|error| error.to_string())?;
        let named = |fault: Fault| fault.in_file(path).to_string();
        let opened = format::read(&bytes, reading).map_err(named)?;
        let is_native = opened.native;
        Ok(Self::of(opened, reading, budget).map_err(named)?.with_file(path, &bytes, is_native))
    }

    /// Every automaton in the bytes, which are those of the file at `path` if there is one.
    pub(crate) fn all(bytes: &[u8], path: Option<&Path>, budget: &Budget) -> Result<Found, String> {
        let named = |fault: Fault| path.map_or(fault.to_string(), |path| fault.clone().in_file(path).to_string());
        let parts = format::read_all(bytes, Reading::default()).map_err(named)?;
        let is_alone = parts.len() == 1;
        let load = |Part { place, opened, .. }: Part| {
            let is_native = opened.as_ref().is_ok_and(|opened| opened.native);
            let loaded =
                opened.and_then(|opened| Self::of(opened, Reading::default(), budget)).map(|mut loaded| match path {
                    Some(path) => loaded.with_file(path, bytes, is_native),
                    None => {
                        loaded.document.file.saved = None;
                        loaded
                    }
                });
            (place, loaded.map_err(|fault| if is_alone { named(fault) } else { fault.to_string() }))
        };
        Ok(parts.into_iter().map(load).collect())
    }
}
