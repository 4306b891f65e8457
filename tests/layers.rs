//! Holds the source to the layers of `docs/architecture.md`. It reads paths as text, and passes over tests.

use std::fs;
use std::path::{Path, PathBuf};

/// Each may use only those before it.
const LAYERS: [&str; 13] = [
    "text",
    "platform",
    "notation",
    "automaton",
    "diagram",
    "figure",
    "layout",
    "format",
    "operation",
    "workspace",
    "cli",
    "app",
    "fuzz",
];
const ROOMS: [&str; 6] = ["ui", "command", "host", "machine", "study", "shell"];

struct SourceFile {
    /// Such as `["app", "ui", "theme"]`.
    module: Vec<String>,
    /// Without its comments.
    code: String,
}

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] }).collect()
}

fn source_files() -> Vec<SourceFile> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut files = Vec::new();
    for path in files_below(&root).into_iter().filter(|path| path.extension().is_some_and(|it| it == "rs")) {
        let name = path.strip_prefix(&root).unwrap().with_extension("");
        let module: Vec<String> =
            name.iter().filter(|&part| part != "mod").map(|part| part.to_string_lossy().into()).collect();
        if module.iter().any(|part| part == "tests") || module == ["lib"] || module == ["main"] {
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let lines = text.lines().take_while(|&line| line != "mod tests {");
        let code = lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n");
        files.push(SourceFile { module, code });
    }
    files
}

impl SourceFile {
    fn is_in(&self, folder: &[&str]) -> bool {
        self.module.len() >= folder.len() && self.module.iter().zip(folder).all(|(own, part)| own == part)
    }

    /// Each path that begins with `crate` or `super`, from the crate's root and up to any brace.
    fn paths(&self) -> Vec<Vec<&str>> {
        let mut paths = Vec::new();
        for word in self.code.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':') {
            let mut path: Vec<&str> = self.module.iter().map(String::as_str).collect();
            if !word.starts_with("crate::") && !word.starts_with("super::") {
                continue;
            }
            for part in word.split("::").filter(|part| !part.is_empty()) {
                match part {
                    "crate" => path.clear(),
                    "super" => _ = path.pop(),
                    _ => path.push(part),
                }
            }
            paths.push(path);
        }
        paths
    }
}

fn rank(order: &[&str], name: &str) -> Option<usize> {
    order.iter().position(|&other| other == name)
}

#[test]
fn each_layer_uses_only_those_before_it() {
    for file in source_files() {
        let own = rank(&LAYERS, &file.module[0]).expect("every folder is a layer");
        for path in file.paths() {
            let used = path.first().and_then(|layer| rank(&LAYERS, layer));
            let is_other_front = file.is_in(&["app"]) && path.first() == Some(&"cli");
            assert!(used.is_some_and(|used| used <= own) && !is_other_front, "{:?} uses {path:?}", file.module);
        }
    }
}

#[test]
fn each_room_of_the_window_uses_only_those_before_it() {
    for file in source_files().iter().filter(|file| file.is_in(&["app"]) && !file.is_in(&["app", "bench"])) {
        let Some(room) = file.module.get(1) else { continue };
        let own = rank(&ROOMS, room).expect("every file is in a room");
        let may_know_app = room == "shell" || room == "host";
        for path in file.paths() {
            let is_allowed = match path[..] {
                // A visibility, as in `pub(in crate::app)`, reads the same as `crate::app::{…}`; `App` is sought below.
                ["app"] => true,
                ["app", name, ..] => rank(&ROOMS, name).map_or(may_know_app, |used| used <= own),
                ["workspace", ..] => room != "ui",
                _ => true,
            };
            assert!(is_allowed, "{:?} uses {path:?}", file.module);
        }
        let names_app = file.code.split(|c: char| !c.is_alphanumeric()).any(|word| word == "App");
        assert!(may_know_app || !names_app, "{:?} is a view, and must ask with a Request", file.module);
    }
}

/// A module and its parents may use each other.
#[test]
fn no_files_use_each_other_in_a_circle() {
    let files = source_files();
    let file_of = |path: &[&str]| {
        let holds =
            |file: &&SourceFile| file.module.len() <= path.len() && file.module.iter().zip(path).all(|(a, b)| a == b);
        files.iter().filter(holds).map(|file| &file.module).max_by_key(|module| module.len())
    };
    let mut uses = Vec::new();
    for file in &files {
        for used in file.paths().iter().filter_map(|path| file_of(path)) {
            if !used.starts_with(&file.module) && !file.module.starts_with(used) {
                uses.push((&file.module, used));
            }
        }
    }
    // A file that uses nothing is in no circle. Take away the uses of such files until none is left.
    while let Some(place) = uses.iter().position(|(_, used)| uses.iter().all(|(user, _)| user != used)) {
        uses.swap_remove(place);
    }
    assert!(uses.is_empty(), "a circle is among {uses:?}");
}

#[test]
fn some_words_stay_in_their_folders() {
    let systems: &[&[&str]] = &[&["platform"], &["app", "host"]];
    let rules: [(&str, &[&[&str]]); 8] = [
        ("egui::", &[&["app"], &["layout", "springs"]]),
        ("clap::", &[&["cli"]]),
        ("impl Document ", &[&["workspace", "document"]]),
        ("cfg!(test)", &[]),
        ("target_os", systems),
        ("target_family", systems),
        ("(unix", systems),
        ("(windows)", systems),
    ];
    for file in source_files() {
        for (word, folders) in rules {
            let is_allowed = folders.iter().any(|folder| file.is_in(folder));
            assert!(is_allowed || !file.code.contains(word), "{:?} has {word}", file.module);
        }
    }
}
