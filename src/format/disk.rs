//! Reading within the size limit, and writing so that a failure leaves the old file whole.

use std::io::{self, Read};
use std::path::Path;

use super::{Fault, FileError};
use crate::platform::files::{self, MOST_BYTES, replace};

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
        return Err(Fault::new(format!("the file is past the size limit of {} MB", MOST_BYTES >> 20)).in_file(path));
    }
    Ok(bytes)
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>, FileError> {
    let (file, size) = files::open(path).map_err(|error| failure(path, "read", &error))?;
    read_from(file, size, path)
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    replace(path, bytes).map_err(|error| failure(path, "written", &error))
}
