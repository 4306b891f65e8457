//! Files that lie among the answers and are none: pictures, logs, and what an earlier marking wrote.

/// How each file of feedback begins, and so is known again.
pub(super) const FEEDBACK_OPENING: &str = "Feedback for ";
/// The report on one reference.
pub(super) const FILE_COLUMNS: [&str; 7] =
    ["file", "verdict", "kind", "states", "wrongly accepted", "wrongly rejected", "remarks"];
/// The report on a sheet has the questions after the first of these.
pub(super) const STUDENT_COLUMNS: [&str; 3] = ["student", "total", "remarks"];
/// Pictures, documents, logs, and what TeX and editors leave behind.
const OTHER_EXTENSIONS: &str = "png jpg jpeg gif bmp tif tiff webp heic svg eps ps pdf doc docx odt rtf pages ppt pptx odp \
    html htm mp4 mov log out err aux toc bbl blg fls fdb_latexmk nav snm dvi gz sty cls bib syms bak swp tmp ini db lnk url \
    rar 7z tar tgz";
/// Files with these names say something about the answers.
const OTHER_STEMS: [&str; 6] = ["readme", "log", "notes", "comments", "license", "makefile"];
/// An earlier report that is a picture, or that a shell's `>` has just emptied, is known only by its name.
const REPORT_STEMS: [&str; 4] = ["marks", "report", "grades", "results"];
/// The formats in which a report is text.
const REPORT_EXTENSIONS: [&str; 6] = ["csv", "tsv", "md", "tex", "tikz", "txt"];

/// The name without its extension, and the extension in small letters. The `.1` of `3.1` is no extension.
pub(super) fn split_extension(name: &str) -> (&str, String) {
    match name.rsplit_once('.') {
        Some((stem, extension)) if extension.contains(char::is_alphabetic) && !extension.contains(' ') => {
            (stem, extension.to_lowercase())
        }
        _ => (name, String::new()),
    }
}

/// What systems and office programs keep for themselves.
pub(super) fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || name.starts_with("~$") || name.ends_with('~') || name == "__MACOSX"
}

pub(super) fn is_zip(name: &str) -> bool {
    split_extension(name).1 == "zip"
}

/// Whether the name alone shows that the file is no answer.
pub(super) fn is_no_answer(name: &str) -> bool {
    let (stem, extension) = split_extension(name);
    let is_note = matches!(&*extension, "" | "txt" | "md") && OTHER_STEMS.contains(&stem.to_lowercase().as_str());
    is_note || OTHER_EXTENSIONS.split_whitespace().any(|other| other == extension)
}

/// Whether the line is the header of one of our reports, in whatever format.
fn is_header(line: &str) -> bool {
    let has_in_order =
        |columns: &[&str]| columns.iter().try_fold(line, |rest, column| Some(rest.split_once(column)?.1)).is_some();
    let has_columns = line.contains([',', ';', '\t', '|', '&']);
    has_columns && (has_in_order(&FILE_COLUMNS[..4]) || has_in_order(&STUDENT_COLUMNS))
}

/// Whether the file is a report or feedback of ours. `beginning` is asked for its first bytes only if need be.
pub(super) fn is_earlier_output(name: &str, beginning: impl FnOnce() -> Vec<u8>) -> bool {
    let (stem, extension) = split_extension(name);
    let is_named_so = REPORT_STEMS.contains(&stem.to_lowercase().as_str());
    if !REPORT_EXTENSIONS.contains(&extension.as_str()) {
        return is_named_so && matches!(&*extension, "svg" | "png" | "pdf");
    }
    let bytes = beginning();
    // The zeros are those of UTF-16, as PowerShell's `>` writes it.
    let text = String::from_utf8_lossy(&bytes).replace(['\0', '\u{feff}', '\u{fffd}'], "");
    (is_named_so && text.is_empty()) || text.starts_with(FEEDBACK_OPENING) || text.lines().any(is_header)
}
