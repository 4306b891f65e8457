//! Zip files, unpacked into memory within a limit. The paths inside are only names: none is ever opened or written.

use std::io::{Read, Seek};

use encoding_rs::WINDOWS_1252;
use zip::ZipArchive;
use zip::read::ZipFileEntry;

use super::Fault;
use crate::text::{cited, grouped};

const MOST_ENTRIES: usize = 100_000;
const MOST_FOLDERS_DEEP: usize = 64;

pub(crate) enum Content {
    Folder,
    /// A file that was not asked for, and so stays packed.
    Packed,
    File(Result<Vec<u8>, Fault>),
}

pub(crate) struct Member {
    /// Its folders, and then its own name. Never empty.
    pub(crate) names: Vec<String>,
    pub(crate) content: Content,
    /// The most that unpacking it has taken.
    pub(crate) size: u64,
}

/// A name that is not UTF-8 is taken for Latin-1, which keeps different names different.
pub(crate) fn file_name(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(name) => name.to_owned(),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
    }
}

fn names(entry: &ZipFileEntry) -> Vec<String> {
    // Windows writes names in the DOS code page, which has its letters where Latin-1 has none.
    let raw = entry.name_raw();
    let is_dos = std::str::from_utf8(raw).is_err() && raw.iter().any(|byte| (0x80..0xc0).contains(byte));
    let path = match entry.name() {
        Ok(name) if is_dos => name.into_owned(),
        _ => file_name(raw),
    };
    path.split(['/', '\\']).filter(|name| !matches!(*name, "" | "." | "..")).map(str::to_owned).collect()
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("the zip is cut off or damaged: {error}"))
}

pub(crate) fn past_limit(most_bytes: u64) -> Fault {
    Fault::new(format!("the zip unpacks to more than the limit of {} MB", most_bytes >> 20))
}

/// Reads at most one byte more than the `size` that the zip declares.
fn unpack_file(archive: &mut ZipArchive<impl Read + Seek>, place: usize, size: u64) -> Result<Vec<u8>, Fault> {
    let file = archive.by_index(place).map_err(|error| Fault::new(format!("it cannot be unpacked: {error}")))?;
    let mut bytes = Vec::new();
    file.take(size + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > size {
        return Err(Fault::new("it unpacks to more than the zip declares, and so may pass the size limit"));
    }
    Ok(bytes)
}

/// The zip's folders and files, without its links. The declared sizes of the wanted files are held against the limit
/// before anything is unpacked, and no file is unpacked past its declared size.
pub(crate) fn unpack(
    zip: impl Read + Seek,
    most_bytes: u64,
    is_wanted: impl Fn(&[String]) -> bool,
) -> Result<Vec<Member>, Fault> {
    let mut archive = ZipArchive::new(zip).map_err(damaged)?;
    if archive.len() > MOST_ENTRIES {
        return Err(Fault::new(format!("the zip passes the limit of {} files", grouped(MOST_ENTRIES))));
    }
    let mut members = Vec::new();
    // The place of each wanted file among the members and in the archive, and its size.
    let mut wanted = Vec::new();
    let mut total: u64 = 0;
    for place in 0..archive.len() {
        let entry = archive.by_index_data(place).map_err(damaged)?;
        let names = names(&entry);
        if names.is_empty() || entry.is_symlink() {
            continue;
        }
        if names.len() > MOST_FOLDERS_DEEP {
            return Err(Fault::new(format!(
                "the zip passes the limit of {MOST_FOLDERS_DEEP} folders within each other"
            )));
        }
        if !entry.is_dir() && is_wanted(&names) {
            if entry.encrypted() {
                return Err(Fault::new(format!("{} in the zip needs a password", cited(&names.join("/")))));
            }
            wanted.push((members.len(), place, entry.size()));
            total = total.saturating_add(entry.size());
        }
        let content = if entry.is_dir() { Content::Folder } else { Content::Packed };
        members.push(Member { names, content, size: 0 });
    }
    if total > most_bytes {
        return Err(past_limit(most_bytes));
    }
    for (member, place, size) in wanted {
        members[member].size = size;
        members[member].content = Content::File(unpack_file(&mut archive, place, size));
    }
    Ok(members)
}

/// A zip of these paths and their bytes. A path that repeats is left out.
#[cfg(any(test, feature = "fuzz"))]
pub(crate) fn pack(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    const IN_MEMORY: &str = "writing to memory cannot fail";
    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    for (name, bytes) in files {
        if writer.start_file(*name, options).is_ok() {
            std::io::Write::write_all(&mut writer, bytes.as_ref()).expect(IN_MEMORY);
        }
    }
    writer.finish().expect(IN_MEMORY).into_inner()
}
