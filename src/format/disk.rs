//! Reading within the size limit, and writing so that a failure leaves the old file whole.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{Fault, FileError};
use crate::platform::files::replace;

pub(crate) const MOST_BYTES: u64 = 256 << 20;

pub(crate) fn failure(path: &Path, doing: &str, error: &io::Error) -> FileError {
    let text = error.to_string();
    Fault::new(format!("cannot be {doing}: {}", text.split(" (os error").next().unwrap_or_default().to_lowercase()))
        .in_file(path)
}

/// `expected` is the size if that is known.
pub(crate) fn read_from(source: impl Read, expected: u64, path: &Path) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    if expected <= MOST_BYTES {
        bytes.reserve_exact(expected as usize + 1);
        source.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|error| failure(path, "read", &error))?;
    }
    if expected.max(bytes.len() as u64) > MOST_BYTES {
        return Err(Fault::new("the file is past the size limit of 256 MB").in_file(path));
    }
    Ok(bytes)
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>, FileError> {
    let file = std::fs::File::open(path).map_err(|error| failure(path, "read", &error))?;
    read_from(&file, file.metadata().map_or(0, |metadata| metadata.len()), path)
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    replace(path, bytes).map_err(|error| failure(path, "written", &error))
}

fn numbered(path: &Path, number: usize, digits: usize) -> PathBuf {
    let [stem, extension] = [path.file_stem(), path.extension()].map(|part| part.unwrap_or_default().to_string_lossy());
    path.with_file_name(format!("{stem}-{number:0digits$}.{extension}"))
}

/// The first of the numbered files that an earlier `write_all` has left for this path.
#[cfg(feature = "gui")]
pub(crate) fn first_of_series(path: &Path) -> Option<PathBuf> {
    (2..=4).map(|digits| numbered(path, 1, digits)).find(|first| first.exists())
}

fn digits(count: usize) -> usize {
    count.to_string().len().max(2)
}

/// A sentence about slides of an earlier, longer series that still follow the `count` just written.
pub(crate) fn left_over(path: &Path, count: usize) -> Option<String> {
    let next = Some(numbered(path, count + 1, digits(count))).filter(|next| count > 1 && next.exists())?;
    Some(format!("{} and any after it are from an earlier export, and were left as they are.", next.display()))
}

/// Writes one file at the path, or several as `name-01.png`, `name-02.png`, …. Returns where they went.
pub(crate) fn write_all(path: &Path, files: &[Vec<u8>]) -> Result<Vec<PathBuf>, FileError> {
    let digits = digits(files.len());
    let place = |number: usize| if files.len() == 1 { path.to_owned() } else { numbered(path, number, digits) };
    (1..).map(place).zip(files).map(|(path, bytes)| write(&path, bytes).map(|()| path)).collect()
}
