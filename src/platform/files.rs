//! Reading, replacing, locking and listing files.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

pub(crate) const MOST_BYTES: u64 = 256 << 20;

/// With the file's size, or 0 if that is not known.
pub(crate) fn open(path: &Path) -> io::Result<(impl Read, u64)> {
    let file = File::open(path)?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    Ok((file, size))
}

pub(crate) fn exists(path: &Path) -> bool {
    path.exists()
}

pub(crate) fn is_folder(path: &Path) -> bool {
    path.is_dir()
}

/// The path by which a later start finds the same file.
pub(crate) fn lasting_path(path: &Path) -> Option<PathBuf> {
    std::path::absolute(path).ok()
}

/// A failure leaves the old file whole.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Replacing a link would cut it from the file that it points to.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    match path.metadata() {
        Ok(metadata) if !metadata.is_file() => return std::fs::write(path, bytes),
        Ok(metadata) if metadata.permissions().readonly() => return Err(io::Error::other("the file is read-only")),
        _ => {}
    }
    let mut file = AtomicWriteFile::open(path)?;
    file.write_all(bytes)?;
    file.commit()
}

/// With any folders above it that are missing.
pub(crate) fn make_folder(path: &Path) -> io::Result<()> {
    std::fs::create_dir_all(path)
}

pub(crate) fn remove(file: &Path) -> io::Result<()> {
    std::fs::remove_file(file)
}

/// Makes the folder that it goes to, if need be.
pub(crate) fn move_to(file: &Path, destination: &Path) -> io::Result<()> {
    if let Some(folder) = destination.parent() {
        make_folder(folder)?;
    }
    std::fs::rename(file, destination)
}

/// Keeps other processes from a folder until it is dropped, by locking a file beside the folder.
pub(crate) struct FolderLock {
    folder: PathBuf,
    _file: File,
}

impl FolderLock {
    /// `None` if another process holds it.
    pub(crate) fn take(folder: &Path) -> Option<Self> {
        // Windows locks no file that is open only for appending.
        let file = File::options().create(true).write(true).truncate(false).open(folder.with_extension("lock")).ok()?;
        file.try_lock().ok()?;
        Some(Self { folder: folder.to_owned(), _file: file })
    }

    /// Whatever cannot be removed stays, for a later process to try again.
    pub(crate) fn remove_folder(self) {
        let _ = std::fs::remove_dir_all(&self.folder);
        let _ = remove(&self.folder.with_extension("lock"));
    }
}

/// In order. A folder that cannot be read has none.
pub(crate) fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}
