//! What each student is told: the verdicts, with the words that show a mistake.

use std::path::Path;

use hashbrown::HashSet;

use super::clutter::FEEDBACK_OPENING;
use super::listing::{Entry, Role};
use super::{Marks, Points, Row};
use crate::format::{Fault, FileError, disk};
use crate::platform::files;
use crate::text::{counted, printable};

const EARLIER: &str = "earlier";
/// File systems allow 255 bytes.
const LONGEST_NAME_BYTES: usize = 160;

pub(crate) fn text(marks: &Marks, row: &Row) -> String {
    let mut lines = vec![format!("{FEEDBACK_OPENING}{}", row.short_name)];
    lines.push(format!("Points: {} of {}", marks.total(row), marks.sheet.total()));
    lines.extend(row.remarks.iter().cloned());
    for (mark, problem) in row.marks.iter().zip(&marks.sheet.problems) {
        let earned = if mark.is_right() { problem.points } else { Points::default() };
        lines.push(String::new());
        lines.push(format!("{}: {} ({earned} of {})", problem.name, mark.verdict, problem.points));
        let file = mark.file.iter().map(|file| format!("File: {}", file.name()));
        let details = file.chain(mark.counterexamples()).chain(mark.remarks.iter().cloned());
        lines.extend(details.map(|detail| format!("  {detail}")));
    }
    lines.iter().map(|line| printable(line) + "\n").collect()
}

/// A name for each row's file. It keeps only letters and digits of the row's own, which may come from a zip.
fn file_names(rows: &[Row]) -> Vec<String> {
    let mut taken = HashSet::new();
    let mut names = Vec::new();
    for row in rows {
        let words: Vec<&str> =
            row.short_name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let whole = words.join("-");
        let stem = &whole[whole.ceil_char_boundary(whole.len().saturating_sub(LONGEST_NAME_BYTES))..];
        let mut name = format!("feedback-{stem}.txt");
        let mut number = 1;
        // Windows and macOS take no notice of case.
        while !taken.insert(name.to_lowercase()) {
            number += 1;
            name = format!("feedback-{stem}-{number}.txt");
        }
        names.push(name);
    }
    names
}

/// Copies the file into the folder for earlier feedback, under a name that is still free.
fn keep_earlier(folder: &Path, name: &str, bytes: &[u8]) -> Result<(), FileError> {
    let earlier = folder.join(EARLIER);
    files::make_folder(&earlier).map_err(|error| disk::failure(&earlier, "made", &error))?;
    let mut number = 1;
    while earlier.join(format!("{number}-{name}")).exists() {
        number += 1;
    }
    disk::write(&earlier.join(format!("{number}-{name}")), bytes)
}

/// Writes a file for each row into the folder, and says what was done. Only earlier feedback is replaced. As that may
/// have been edited, it is kept if it differs.
pub(crate) fn save(marks: &Marks, folder: &Path) -> Result<String, FileError> {
    let names = file_names(&marks.rows);
    let mut paths = names.iter().map(|name| folder.join(name));
    if let Some(path) = paths.find(|path| path.exists() && Entry::on_disk(path).role != Role::EarlierOutput) {
        return Err(Fault::new("the feedback would replace this file; choose another folder").in_file(&path));
    }
    files::make_folder(folder).map_err(|error| disk::failure(folder, "made", &error))?;
    let mut kept = 0;
    for (row, name) in marks.rows.iter().zip(&names) {
        let path = folder.join(name);
        let new = text(marks, row).into_bytes();
        let old = if path.exists() { Some(disk::read(&path)?) } else { None };
        if let Some(old) = old.filter(|old| *old != new) {
            keep_earlier(folder, name, &old)?;
            kept += 1;
        }
        disk::write(&path, &new)?;
    }
    let mut done = format!("Wrote {} of feedback to {}", counted(names.len(), "file"), folder.display());
    if kept > 0 {
        done += &format!(", and moved {} that differed to “{EARLIER}” there", counted(kept, "file"));
    }
    Ok(done)
}
