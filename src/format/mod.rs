//! One file per format, bytes in or bytes out, and the one table that lists them.

pub(crate) mod archive;
mod att;
mod automatarium;
mod code_page;
mod decode;
mod definition;
mod designer;
pub(crate) mod disk;
mod document;
mod dot;
mod error;
mod export;
pub(crate) mod grammar;
mod import;
mod jflap;
mod json;
mod latex;
pub(crate) mod link;
mod markup;
mod mermaid;
pub(crate) mod native;
mod pdf;
pub(crate) mod png;
mod read;
mod refusal;
mod svg;
pub(crate) mod table;
#[cfg(test)]
mod tests;
mod tex;
mod tikz;

use std::path::Path;

pub(crate) use decode::decode;
pub(crate) use error::Fault;
pub use error::FileError;
pub(crate) use export::{Look, Subject, WriteError, pictures, series, write};
pub(crate) use read::{Form, Opened, OtherReading, Part, Reading, is_recognised, read, read_all};

use self::export::Writer;
use crate::automaton::{Budget, Refusal};
use crate::diagram::Machine;
use crate::figure::grid::Grid;
use crate::figure::markup::Markup;

const MOST_NESTING: usize = 200;

/// A file's bytes, and what the format could not hold.
type Output = (Vec<u8>, Vec<String>);

#[derive(Clone, Copy)]
enum Reader {
    None,
    /// Text that holds one machine.
    Text {
        recognises: fn(&str) -> bool,
        read: fn(&str, Reading) -> Result<Opened, Fault>,
    },
    /// Text that may hold several.
    Document {
        recognises: fn(&str) -> bool,
        parts: fn(&str, Reading) -> Result<Vec<Part>, Fault>,
    },
    /// Tables have no mark of their own, so they are looked for in what no other reader recognises.
    Table,
}

pub(crate) struct Format {
    pub(crate) title: &'static str,
    /// The first is the one that we write.
    pub(crate) extensions: &'static [&'static str],
    reader: Reader,
    writer: Writer,
    table: Option<fn(&Grid, Markup) -> Vec<u8>>,
    /// Refuses a machine that would make too large a file, before any work is spent on it.
    check_size: fn(&Machine) -> Result<(), Refusal>,
}

const LATEX: Reader = Reader::Document { recognises: latex::recognises, parts: latex::parts };

/// A file is read by the first format that recognises its content.
pub(crate) static FORMATS: &[Format] = &[
    Format::new("Statecraft", &["ron"], Writer::Diagram(|diagram, _, _| (native::write(diagram).into(), Vec::new())))
        .reading(native::recognises, native::read),
    Format::new("JFLAP", &["jff"], Writer::Diagram(jflap::write))
        .reading(jflap::recognises, jflap::read)
        .limited_by(jflap::check_size),
    Format::new("JFLAP 8", &["jflap"], Writer::None).reading(jflap::recognises, jflap::read),
    Format::new("Finite State Machine Designer", &["json"], Writer::None).reading(designer::recognises, designer::read),
    Format::new("Automatarium", &["ao", "json"], Writer::None).reading(json::is_json, automatarium::read),
    Format::new("Mermaid", &["mmd", "mermaid"], Writer::Diagram(mermaid::write))
        .reading(mermaid::recognises, mermaid::read),
    Format::new("GraphViz DOT", &["dot", "gv"], Writer::Diagram(dot::write)).reading(dot::recognises, dot::read),
    Format::new("AT&T text", &["att"], Writer::Automaton(att::write)).reading(att::recognises, att::read),
    Format::new("OpenFst symbol table", &["syms"], Writer::Automaton(att::write_symbols)),
    Format::new("Markdown", &["md"], Writer::Table).read_as(Reader::Table).with_tables(table::markdown::write),
    Format::new("CSV", &["csv"], Writer::Table)
        .read_as(Reader::Table)
        .with_tables(|grid, _| table::delimited::write(grid, b',')),
    Format::new("TSV", &["tsv"], Writer::Table)
        .read_as(Reader::Table)
        .with_tables(|grid, _| table::delimited::write(grid, b'\t')),
    Format::new("Workbook", &["xlsx", "ods"], Writer::None).read_as(Reader::Table),
    Format::new("Text", &["txt"], Writer::None).read_as(Reader::Table),
    Format::new("SVG", &["svg"], Writer::Pages(svg::write)),
    Format::new("PNG", &["png"], Writer::Pages(png::write)),
    Format::new("PDF", &["pdf"], Writer::Pages(pdf::write)),
    Format::new("TikZ", &["tikz"], Writer::Drawing(tex::picture)).read_as(LATEX).with_tables(tex::tabular),
    Format::new("LaTeX", &["tex"], Writer::Drawing(tex::document)).read_as(LATEX).with_tables(tex::tabular_document),
];

impl Format {
    const fn new(title: &'static str, extensions: &'static [&'static str], writer: Writer) -> Self {
        Self { title, extensions, reader: Reader::None, writer, table: None, check_size: |_| Ok(()) }
    }

    const fn reading(self, recognises: fn(&str) -> bool, read: fn(&str, Reading) -> Result<Opened, Fault>) -> Self {
        self.read_as(Reader::Text { recognises, read })
    }

    const fn read_as(self, reader: Reader) -> Self {
        Self { reader, ..self }
    }

    const fn with_tables(self, table: fn(&Grid, Markup) -> Vec<u8>) -> Self {
        Self { table: Some(table), ..self }
    }

    const fn limited_by(self, check_size: fn(&Machine) -> Result<(), Refusal>) -> Self {
        Self { check_size, ..self }
    }

    pub(crate) fn extension(&self) -> &'static str {
        self.extensions[0]
    }

    /// Whether the text has this format's own mark.
    #[cfg(any(test, feature = "fuzz"))]
    pub(crate) fn recognises(&self, text: &str) -> bool {
        matches!(self.reader, Reader::Text { recognises, .. } | Reader::Document { recognises, .. } if recognises(text))
    }

    pub(crate) fn is_readable(&self) -> bool {
        !matches!(self.reader, Reader::None)
    }

    pub(crate) fn is_writable(&self) -> bool {
        !matches!(self.writer, Writer::None)
    }

    /// Whether it can hold any picture, and not only a machine or a table.
    pub(crate) fn is_picture(&self) -> bool {
        matches!(self.writer, Writer::Pages(_))
    }

    /// Whether it holds a machine's figure as source text.
    pub(crate) fn is_drawing(&self) -> bool {
        matches!(self.writer, Writer::Drawing(_))
    }

    pub(crate) fn holds_tables(&self) -> bool {
        self.is_picture() || self.table.is_some()
    }

    /// The format to write for this extension.
    pub(crate) fn named(extension: &str) -> Result<&'static Self, WriteError> {
        let wanted = extension.trim_start_matches('.').to_lowercase();
        let writable = || FORMATS.iter().filter(|format| format.is_writable());
        if let Some(format) = writable().find(|format| format.extensions.contains(&wanted.as_str())) {
            return Ok(format);
        }
        let known: Vec<&str> = writable().flat_map(|format| format.extensions).copied().collect();
        Err(WriteError::UnknownExtension { extension: extension.to_owned(), known: known.join(", ") })
    }

    pub(crate) fn for_path(path: &Path) -> Result<&'static Self, FileError> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        Self::named(&extension).map_err(|error| error.in_file(path))
    }
}

pub(crate) fn open(path: &Path, reading: Reading) -> Result<Opened, FileError> {
    match read::read_large(path, reading) {
        Some(opened) => Ok(opened),
        None => read(&disk::read(path)?, reading).map_err(|fault| fault.in_file(path)),
    }
}

/// Writes in the format of the path's extension. Returns the files written, and what the format could not hold.
pub(crate) fn save(
    subject: Subject,
    path: &Path,
    look: &Look,
    budget: &Budget,
) -> Result<(Vec<std::path::PathBuf>, Vec<String>), FileError> {
    let written = write(subject, Format::for_path(path)?, look, budget).map_err(|error| error.in_file(path))?;
    budget.proceed().map_err(|refusal| Fault::new(refusal.to_string()).in_file(path))?;
    let (paths, left_over) = series::write(path, &written.files)?;
    Ok((paths, written.notices.into_iter().chain(left_over).collect()))
}
