//! What stands in for a disk in a browser.
//!
//! A path under the program's own folder is a key of `localStorage`. Any other is a bare name: reading gives the file of
//! that name which the user has handed over, and writing starts a download.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::{Path, PathBuf};

use js_sys::{Array, Date, Uint8Array};
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Storage, Url};

pub(crate) const MOST_BYTES: u64 = 16 << 20;
/// In milliseconds. A lock that is not renewed for this long was left by a crash. Hidden pages get one timer a minute.
const LOCK_LIFE: f64 = 180_000.0;

/// A file that the user has picked or dropped. One that is too large has only its size.
type Received = Result<(Vec<u8>, u64), String>;

thread_local! {
    static RECEIVED: RefCell<BTreeMap<PathBuf, Received>> = RefCell::default();
    /// The folders that this page has locked, each with the files that it has written there.
    static LOCKED: RefCell<BTreeMap<PathBuf, BTreeMap<PathBuf, String>>> = RefCell::default();
}

pub(super) fn own_folder() -> &'static Path {
    Path::new("/statecraft")
}

fn refused(_: JsValue) -> io::Error {
    io::Error::other("the browser's storage is full or switched off")
}

fn window() -> io::Result<web_sys::Window> {
    web_sys::window().ok_or(ErrorKind::Unsupported.into())
}

/// What all pages of this origin share, and what outlasts them.
fn storage() -> io::Result<Storage> {
    window()?.local_storage().map_err(refused)?.ok_or_else(|| refused(JsValue::NULL))
}

/// What only this browser tab sees, also after a reload.
fn tab_storage() -> Option<Storage> {
    window().ok()?.session_storage().ok()?
}

fn stored(path: &Path) -> io::Result<String> {
    storage()?.get_item(&path.to_string_lossy()).map_err(refused)?.ok_or(ErrorKind::NotFound.into())
}

fn store(path: &Path, text: &str) -> io::Result<()> {
    storage()?.set_item(&path.to_string_lossy(), text).map_err(refused)
}

/// Takes in a file that the user has picked or dropped. Returns the path by which it is read.
pub(crate) async fn receive(file: web_sys::File) -> PathBuf {
    let size = file.size() as u64;
    let content = if size > MOST_BYTES {
        Ok(Vec::new())
    } else {
        let buffer = file.array_buffer().await.map_err(|_| "the browser does not hand it over".to_owned());
        buffer.map(|buffer| Uint8Array::new(&buffer).to_vec())
    };
    let path = PathBuf::from(file.name());
    RECEIVED.with_borrow_mut(|received| received.insert(path.clone(), content.map(|bytes| (bytes, size))));
    path
}

/// With the file's size.
pub(crate) fn open(path: &Path) -> io::Result<(impl Read, u64)> {
    if path.starts_with(own_folder()) {
        let text = stored(path)?;
        let size = text.len() as u64;
        return Ok((Cursor::new(text.into_bytes()), size));
    }
    let received = RECEIVED.with_borrow(|received| received.get(path).cloned()).ok_or(ErrorKind::NotFound)?;
    received.map(|(bytes, size)| (Cursor::new(bytes), size)).map_err(io::Error::other)
}

/// Not known until the file is opened.
pub(crate) fn size(_: &Path) -> u64 {
    0
}

pub(crate) fn exists(path: &Path) -> bool {
    RECEIVED.with_borrow(|received| received.contains_key(path))
}

/// A later page cannot find a file again by its name.
pub(crate) fn lasting_path(_: &Path) -> Option<PathBuf> {
    None
}

fn download(name: &str, bytes: &[u8]) -> Result<(), JsValue> {
    /// In milliseconds: how long the browser may take to begin reading.
    const GRACE: i32 = 60_000;
    let window = web_sys::window().ok_or(JsValue::NULL)?;
    // With a type of its own, some browsers would add that type's extension.
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let blob = Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(bytes)), &options)?;
    let address = Url::create_object_url_with_blob(&blob)?;
    let anchor: HtmlAnchorElement = window.document().ok_or(JsValue::NULL)?.create_element("a")?.unchecked_into();
    anchor.set_href(&address);
    anchor.set_download(name);
    anchor.click();
    let release = Closure::once_into_js(move || Url::revoke_object_url(&address));
    window.set_timeout_with_callback_and_timeout_and_arguments_0(release.unchecked_ref(), GRACE)?;
    Ok(())
}

pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if !path.starts_with(own_folder()) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        return download(&name, bytes).map_err(|_| io::Error::other("the browser refuses the download"));
    }
    let text = String::from_utf8_lossy(bytes).into_owned();
    store(path, &text)?;
    with_own_files(path, |files| _ = files.insert(path.to_owned(), text));
    Ok(())
}

/// Does nothing unless this page has locked the file's folder.
fn with_own_files(file: &Path, change: impl FnOnce(&mut BTreeMap<PathBuf, String>)) {
    LOCKED.with_borrow_mut(|locked| {
        if let Some(files) = file.parent().and_then(|folder| locked.get_mut(folder)) {
            change(files);
        }
    });
}

/// A folder is there as soon as a key begins with it.
pub(crate) fn make_folder(_: &Path) -> io::Result<()> {
    Ok(())
}

pub(crate) fn remove(file: &Path) -> io::Result<()> {
    with_own_files(file, |files| _ = files.remove(file));
    storage()?.remove_item(&file.to_string_lossy()).map_err(refused)
}

pub(crate) fn move_to(file: &Path, destination: &Path) -> io::Result<()> {
    store(destination, &stored(file)?)?;
    remove(file)
}

/// In order.
pub(crate) fn entries(folder: &Path) -> Vec<PathBuf> {
    let Ok(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|place| storage.key(place).ok()?);
    let entry = |key: String| Some(folder.join(Path::new(&key).strip_prefix(folder).ok()?.iter().next()?));
    keys.filter_map(entry).collect::<BTreeSet<_>>().into_iter().collect()
}

pub(crate) fn is_folder(path: &Path) -> bool {
    !entries(path).is_empty()
}

fn lock_file(folder: &Path) -> PathBuf {
    folder.with_extension("lock")
}

/// Keeps other pages from a folder, by a key beside it that holds the time of its last renewal.
pub(crate) struct FolderLock(PathBuf);

impl FolderLock {
    /// `None` if another page holds it.
    pub(crate) fn take(folder: &Path) -> Option<Self> {
        let lock = lock_file(folder);
        let key = lock.to_string_lossy();
        let renewed: f64 = stored(&lock).ok().and_then(|time| time.parse().ok()).unwrap_or(0.0);
        // A page that crashed in this browser tab need not be waited for.
        let was_ours = tab_storage().is_some_and(|own| own.get_item(&key).is_ok_and(|mark| mark.is_some()));
        if Date::now() - renewed < LOCK_LIFE && !was_ours {
            return None;
        }
        // In a full storage the lock is only weaker, and the folder must still be read so that room can be made.
        let _ = store(&lock, &Date::now().to_string());
        if let Some(own) = tab_storage() {
            let _ = own.set_item(&key, "");
        }
        LOCKED.with_borrow_mut(|locked| locked.insert(folder.to_owned(), BTreeMap::new()));
        Some(Self(folder.to_owned()))
    }

    /// Whatever cannot be removed stays, for a later page to try again.
    pub(crate) fn remove_folder(self) {
        for file in entries(&self.0) {
            let _ = remove(&file);
        }
    }
}

impl Drop for FolderLock {
    fn drop(&mut self) {
        LOCKED.with_borrow_mut(|locked| locked.remove(&self.0));
        // A lock that cannot be removed runs out.
        let _ = remove(&lock_file(&self.0));
    }
}

/// Also puts back the files of this page, which another removes if it has taken this one for dead.
pub(crate) fn renew_locks() {
    // The next edit reports a storage that takes nothing.
    for (folder, files) in LOCKED.with_borrow(Clone::clone) {
        let _ = store(&lock_file(&folder), &Date::now().to_string());
        for (file, text) in files.iter().filter(|(file, _)| stored(file).is_err()) {
            let _ = store(file, text);
        }
    }
}

/// For when the page is left, which runs no destructor.
pub(crate) fn release_locks() {
    for folder in LOCKED.with_borrow(|locked| Vec::from_iter(locked.keys().cloned())) {
        // A lock that cannot be removed runs out.
        let _ = remove(&lock_file(&folder));
    }
}
