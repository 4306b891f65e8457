//! Slides as numbered files: `name-01.png`, `name-02.png`, ….

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::format::{FileError, disk};
use crate::platform::files;

/// Near the start of each PNG and SVG that we write, so that our old slides can be told from other files.
pub(in crate::format) const SIGNATURE: &str = "Made by Statecraft";
const DIGITS: std::ops::RangeInclusive<usize> = 2..=4;

fn numbered(path: &Path, number: usize, digits: usize) -> PathBuf {
    let [stem, extension] = [path.file_stem(), path.extension()].map(|part| part.unwrap_or_default().to_string_lossy());
    path.with_file_name(format!("{stem}-{number:0digits$}.{extension}"))
}

/// The files of an earlier series at this path.
pub(crate) fn existing(path: &Path) -> impl Iterator<Item = PathBuf> {
    DIGITS.flat_map(move |digits| {
        (1..).map(move |number| numbered(path, number, digits)).take_while(|file| files::exists(file))
    })
}

fn is_ours(path: &Path) -> bool {
    const HEAD: u64 = 400;
    let mut head = Vec::new();
    let read = files::open(path).and_then(|(file, _)| file.take(HEAD).read_to_end(&mut head));
    read.is_ok() && head.windows(SIGNATURE.len()).any(|window| window == SIGNATURE.as_bytes())
}

/// Writes one file at the path, or several as a series that replaces any earlier one.
/// Returns where they went, and a sentence about any file of the earlier series that had to stay.
pub(crate) fn write(path: &Path, contents: &[Vec<u8>]) -> Result<(Vec<PathBuf>, Option<String>), FileError> {
    if let [only] = contents {
        disk::write(path, only)?;
        return Ok((vec![path.to_owned()], None));
    }
    let earlier: Vec<PathBuf> = existing(path).collect();
    let digits = contents.len().to_string().len().max(*DIGITS.start());
    let paths: Vec<PathBuf> = (1..=contents.len()).map(|number| numbered(path, number, digits)).collect();
    for (path, bytes) in paths.iter().zip(contents) {
        disk::write(path, bytes)?;
    }
    let mut kept = Vec::new();
    for stale in earlier.into_iter().filter(|file| !paths.contains(file)) {
        let is_removed = is_ours(&stale) && files::remove(&stale).is_ok();
        if !is_removed {
            kept.push(stale);
        }
    }
    let notice = kept.first().map(|first| {
        format!("{} is numbered like these slides but may not be an old one, so it was left as it is.", first.display())
    });
    Ok((paths, notice))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shorter_series_removes_our_old_slides_and_no_other_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("run.svg");
        let slides = |count| vec![SIGNATURE.as_bytes().to_vec(); count];
        write(&path, &slides(101)).unwrap();
        write(&path, &slides(5)).unwrap();
        let photograph = numbered(&path, 4, 2);
        std::fs::write(&photograph, "mine").unwrap();
        let (written, notice) = write(&path, &slides(2)).unwrap();
        let mut left: Vec<PathBuf> =
            std::fs::read_dir(folder.path()).unwrap().map(|file| file.unwrap().path()).collect();
        left.sort();
        assert_eq!(left, [written, vec![photograph]].concat());
        assert!(notice.unwrap().contains("run-04.svg"));
    }
}
