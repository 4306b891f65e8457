//! All that lies in a folder or a zip, and in the zips that students handed in.

use std::fs::File;
use std::io::{BufReader, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{MarkingError, clutter};
use crate::automaton::Budget;
use crate::format::archive::{self, Content, Member};
use crate::format::{Fault, disk};

/// What all the zips of a class may unpack to.
const MOST_UNPACKED: u64 = crate::platform::files::MOST_BYTES;
/// What one student's zip may unpack to. Past that it is that student's error, and the rest are marked.
const MOST_UNPACKED_EACH: u64 = 16 << 20;
/// A class's zip holds a student's, which may hold one more.
const MOST_ZIPS_DEEP: usize = 3;
/// A report's header lies within so many bytes of its start.
const BEGINNING: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Folder,
    Answer,
    /// A picture, a log or the like.
    Other,
    /// A report or feedback that an earlier marking wrote.
    EarlierOutput,
}

#[derive(Clone, Debug)]
enum Location {
    Disk(PathBuf),
    Unpacked(Arc<[u8]>),
    Unreadable(Fault),
    /// A folder of a zip, or a file that was left packed.
    InZip,
}

/// A file or a folder.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// Its whole path, as the report shows it.
    pub(crate) shown: String,
    /// Its folders below the root that was listed, and then its own name. Never empty.
    pub(crate) names: Vec<String>,
    pub(super) role: Role,
    location: Location,
}

impl Entry {
    pub(crate) fn name(&self) -> &str {
        self.names.last().map_or("", String::as_str)
    }

    /// `None` inside a zip.
    pub(crate) fn path(&self) -> Option<&Path> {
        if let Location::Disk(path) = &self.location { Some(path) } else { None }
    }

    pub(super) fn bytes(&self) -> Result<Arc<[u8]>, Fault> {
        match &self.location {
            Location::Unpacked(bytes) => Ok(bytes.clone()),
            Location::Unreadable(fault) => Err(fault.clone()),
            // Reading a pipe or a device might never end.
            Location::Disk(path) if path.is_file() || !path.exists() => {
                disk::read(path).map(Arc::from).map_err(|error| error.fault)
            }
            Location::Disk(_) | Location::InZip => Err(Fault::new("this is not an ordinary file that can be read")),
        }
    }

    fn beginning(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        match &self.location {
            Location::Unpacked(all) => bytes.extend(all.iter().take(BEGINNING)),
            Location::Disk(path) if path.is_file() => {
                // A file that cannot be read gets its error when it is marked.
                let _ = File::open(path).and_then(|file| file.take(BEGINNING as u64).read_to_end(&mut bytes));
            }
            _ => {}
        }
        bytes
    }

    fn file(shown: String, names: Vec<String>, location: Location) -> Self {
        let mut entry = Self { shown, names, role: Role::Answer, location };
        if clutter::is_earlier_output(entry.name(), || entry.beginning()) {
            entry.role = Role::EarlierOutput;
        } else if clutter::is_no_answer(entry.name()) {
            entry.role = Role::Other;
        }
        entry
    }

    pub(super) fn on_disk(path: &Path) -> Self {
        Self::file(shown_path(path), vec![own_name(path)], Location::Disk(path.to_owned()))
    }
}

/// Each name is decoded by itself, as only some may be in Latin-1.
fn shown_path(path: &Path) -> String {
    let bytes = path.as_os_str().as_encoded_bytes();
    bytes.split_inclusive(|&byte| byte == b'/').map(archive::file_name).collect()
}

/// The last name of the path, also where that is written `.`.
pub(super) fn own_name(path: &Path) -> String {
    let whole = path.canonicalize().unwrap_or_default();
    archive::file_name(path.file_name().or(whole.file_name()).unwrap_or_default().as_encoded_bytes())
}

/// What lies directly in a folder, in order. Hidden files and links to folders are left out.
pub(super) fn children(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut paths: Vec<PathBuf> = folder.read_dir()?.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| !clutter::is_hidden(&path.file_name().unwrap_or_default().to_string_lossy()));
    paths.retain(|path| !(path.is_symlink() && path.is_dir()));
    paths.sort();
    Ok(paths)
}

/// One of the paths that were given for the class.
pub(super) struct Root {
    pub(super) shown: String,
    /// Without `.zip`. For a plain file, that of its folder.
    pub(super) name: String,
    pub(super) is_folder: bool,
    /// Each folder comes before what it holds. A root that is a plain file has itself here.
    pub(super) entries: Vec<Entry>,
}

pub(super) struct Lister<'a> {
    budget: &'a Budget,
    /// The sheet's own folder, which holds no student's answers. Canonical.
    skipped: Option<PathBuf>,
    unpacked_bytes: u64,
    /// Every file on the disk that was met, zips too.
    pub(super) files: Vec<PathBuf>,
    entries: Vec<Entry>,
}

fn is_wanted(names: &[String]) -> bool {
    !names.iter().any(|name| clutter::is_hidden(name)) && names.last().is_some_and(|name| !clutter::is_no_answer(name))
}

impl<'a> Lister<'a> {
    pub(super) fn new(skipped: Option<&Path>, budget: &'a Budget) -> Self {
        let skipped = skipped.and_then(|folder| folder.canonicalize().ok());
        Self { budget, skipped, unpacked_bytes: 0, files: Vec::new(), entries: Vec::new() }
    }

    pub(super) fn list(&mut self, path: &Path) -> Result<Root, MarkingError> {
        let shown = shown_path(path);
        let mut name = own_name(path);
        if let Ok(inside) = children(path) {
            self.add_all(&inside, &[])?;
        } else if clutter::is_zip(&name) && path.is_file() {
            self.files.push(path.to_owned());
            let zip = File::open(path).map_err(|error| disk::failure(path, "read", &error))?;
            let members = archive::unpack(BufReader::new(zip), MOST_UNPACKED, is_wanted);
            self.add_members(members.map_err(|fault| fault.in_file(path))?, &shown, &[], 1)?;
            name = clutter::split_extension(&name).0.to_owned();
        } else {
            self.files.push(path.to_owned());
            self.entries.push(Entry::on_disk(path));
            name = own_name(&Path::new(".").join(path.parent().unwrap_or(path)));
        }
        Ok(Root { shown, name, is_folder: path.is_dir(), entries: std::mem::take(&mut self.entries) })
    }

    fn add_all(&mut self, paths: &[PathBuf], above: &[String]) -> Result<(), MarkingError> {
        let mut folder_names = hashbrown::HashSet::new();
        for path in paths {
            self.budget.proceed()?;
            let shown = shown_path(path);
            let mut name = archive::file_name(path.file_name().unwrap_or_default().as_encoded_bytes());
            let Ok(inside) = children(path) else {
                self.files.push(path.clone());
                self.add_file(Entry::file(shown, [above, &[name]].concat(), Location::Disk(path.clone())), 1)?;
                continue;
            };
            if self.skipped.is_some() && path.canonicalize().ok() == self.skipped {
                continue;
            }
            // One name in Latin-1 and in UTF-8 is still two folders.
            if !folder_names.insert(name.clone()) {
                name += " (2)";
            }
            let names = [above, &[name]].concat();
            let location = Location::Disk(path.clone());
            self.entries.push(Entry { shown, names: names.clone(), role: Role::Folder, location });
            self.add_all(&inside, &names)?;
        }
        Ok(())
    }

    /// A zip becomes a folder. `depth` counts the zips around what it holds, itself too.
    fn add_file(&mut self, entry: Entry, depth: usize) -> Result<(), MarkingError> {
        if !clutter::is_zip(entry.name()) || depth > MOST_ZIPS_DEEP {
            self.entries.push(entry);
            return Ok(());
        }
        match entry.bytes().and_then(|bytes| archive::unpack(Cursor::new(bytes), MOST_UNPACKED_EACH, is_wanted)) {
            Ok(members) => {
                self.entries.push(Entry { role: Role::Folder, location: Location::InZip, ..entry.clone() });
                self.add_members(members, &entry.shown, &entry.names, depth)?;
            }
            Err(fault) => self.entries.push(Entry { location: Location::Unreadable(fault), ..entry }),
        }
        Ok(())
    }

    fn add_members(
        &mut self,
        mut members: Vec<Member>,
        zip: &str,
        above: &[String],
        depth: usize,
    ) -> Result<(), MarkingError> {
        members.retain(|member| !member.names.iter().any(|name| clutter::is_hidden(name)));
        members.sort_by(|a, b| a.names.cmp(&b.names));
        let mut previous: &[String] = &[];
        for member in &mut members {
            self.budget.proceed()?;
            let location = match std::mem::replace(&mut member.content, Content::Packed) {
                Content::Folder => None,
                Content::Packed => Some(Location::InZip),
                Content::File(Err(fault)) => Some(Location::Unreadable(fault)),
                Content::File(Ok(bytes)) => Some(Location::Unpacked(bytes.into())),
            };
            self.unpacked_bytes += member.size;
            // A zip need not list the folders that its files lie in.
            let path = &member.names;
            let listed = path.iter().zip(previous).take_while(|(own, other)| own == other).count();
            for length in listed + 1..=path.len() {
                let shown = format!("{zip}/{}", path[..length].join("/"));
                let names = [above, &path[..length]].concat();
                // Names take memory too, and zips within zips can hold a great many.
                self.unpacked_bytes += (size_of::<Entry>() + 2 * shown.len() + size_of_val(&names[..])) as u64;
                if self.unpacked_bytes > MOST_UNPACKED {
                    return Err(archive::past_limit(MOST_UNPACKED).in_file(Path::new(zip)).into());
                }
                match &location {
                    Some(location) if length == path.len() => {
                        self.add_file(Entry::file(shown, names, location.clone()), depth + 1)?;
                    }
                    _ => self.entries.push(Entry { shown, names, role: Role::Folder, location: Location::InZip }),
                }
            }
            previous = path;
        }
        Ok(())
    }
}
