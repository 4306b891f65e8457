//! Reading, replacing, locking and listing files.

use std::fs::{File, Permissions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

pub(crate) const MOST_BYTES: u64 = 256 << 20;

/// A file name has at most 255 bytes, and `AtomicWriteFile` adds eight for its temporary file.
const LONGEST_ATOMIC_NAME: usize = 255 - 8;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// With the file's size, or 0 if that is not known.
pub(crate) fn open(path: &Path) -> io::Result<(impl Read, u64)> {
    let file = File::open(path)?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    Ok((file, size))
}

/// 0 if it is not known, as for a pipe. The file is not opened, as a pipe can be read only once.
pub(crate) fn size(path: &Path) -> u64 {
    path.metadata().map_or(0, |metadata| metadata.len())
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
    let permissions = match path.metadata() {
        Ok(metadata) if !metadata.is_file() => return std::fs::write(path, bytes),
        Ok(metadata) if metadata.permissions().readonly() => return Err(io::Error::other("the file is read-only")),
        Ok(metadata) => Some(metadata.permissions()),
        Err(_) => None,
    };
    // Replacing a link would cut it from the file that it points to.
    let path = follow_links(path)?;
    if path.file_name().is_some_and(|name| name.len() > LONGEST_ATOMIC_NAME) {
        replace_by_short_name(&path, bytes, permissions)
    } else {
        write_atomically(&path, bytes)
    }
}

/// Where a chain of symbolic links ends, whether or not a file is there.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        let Ok(target) = path.read_link() else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = AtomicWriteFile::open(path)?;
    file.write_all(bytes)?;
    file.commit()
}

fn replace_by_short_name(path: &Path, bytes: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    let short = path.with_file_name(format!(".statecraft-{:016x}", fastrand::u64(..)));
    File::create_new(&short)?;
    let replaced = permissions
        .map_or(Ok(()), |permissions| std::fs::set_permissions(&short, permissions))
        .and_then(|()| write_atomically(&short, bytes))
        .and_then(|()| std::fs::rename(&short, path));
    if replaced.is_err() {
        // The first error is the one to report.
        let _ = remove(&short);
    }
    replaced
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_may_be_as_long_as_the_system_allows() {
        for length in [LONGEST_ATOMIC_NAME, LONGEST_ATOMIC_NAME + 1, 250, 255] {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("n".repeat(length));
            for text in ["first", "second"] {
                replace(&path, text.as_bytes()).unwrap();
                assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
            }
            assert!(replace(&folder.path().join("n".repeat(256)), b"").is_err());
            assert_eq!(entries(folder.path()), [path]);
        }
    }

    #[test]
    fn a_locked_folder_is_free_again_when_the_lock_is_dropped() {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join("window");
        make_folder(&folder).unwrap();
        let lock = FolderLock::take(&folder).unwrap();
        assert!(FolderLock::take(&folder).is_none());
        drop(lock);
        FolderLock::take(&folder).unwrap().remove_folder();
        assert!(entries(root.path()).is_empty());
    }

    #[test]
    #[cfg(unix)]
    fn a_replaced_file_keeps_its_mode() {
        use std::os::unix::fs::PermissionsExt;

        let folder = tempfile::tempdir().unwrap();
        for length in [5, 250] {
            let path = folder.path().join("n".repeat(length));
            replace(&path, b"first").unwrap();
            std::fs::set_permissions(&path, Permissions::from_mode(0o600)).unwrap();
            replace(&path, b"second").unwrap();
            assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o600);
        }
    }

    #[test]
    #[cfg(unix)]
    fn links_stay_links_even_if_they_dangle() {
        use std::os::unix::fs::symlink;

        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        make_folder(&path("inner")).unwrap();
        symlink("inner/second", path("first")).unwrap();
        symlink("../target", path("inner/second")).unwrap();
        replace(&path("plain"), b"").unwrap();
        for text in ["new", "replaced"] {
            replace(&path("first"), text.as_bytes()).unwrap();
            assert_eq!(std::fs::read_to_string(path("target")).unwrap(), text);
            assert!(path("first").is_symlink() && path("inner/second").is_symlink());
            let permissions = |name| path(name).metadata().unwrap().permissions();
            assert_eq!(permissions("target"), permissions("plain"));
        }

        for (link, target) in [("circle", "circle"), ("astray", "missing/target")] {
            symlink(target, path(link)).unwrap();
            assert!(replace(&path(link), b"").is_err() && path(link).is_symlink());
        }
    }
}
