//! What each student is told: the verdicts, with the words that show a mistake.

use std::path::Path;

use hashbrown::HashSet;

use super::clutter::FEEDBACK_OPENING;
use super::listing::{Entry, Role};
use super::{Marks, Points, Row};
use crate::format::{Fault, FileError, disk};
use crate::platform::files;
use crate::text::printable;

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

/// Writes a file for each row into the folder. Earlier feedback is replaced, and nothing else.
pub(crate) fn save(marks: &Marks, folder: &Path) -> Result<(), FileError> {
    let paths: Vec<_> = file_names(&marks.rows).iter().map(|name| folder.join(name)).collect();
    if let Some(path) = paths.iter().find(|path| path.exists() && Entry::on_disk(path).role != Role::EarlierOutput) {
        return Err(Fault::new("the feedback would replace this file; choose another folder").in_file(path));
    }
    files::make_folder(folder).map_err(|error| disk::failure(folder, "made", &error))?;
    marks.rows.iter().zip(paths).try_for_each(|(row, path)| disk::write(&path, text(marks, row).as_bytes()))
}
