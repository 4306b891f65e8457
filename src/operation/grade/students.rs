//! Whose file is whose: by folders, by the names that Moodle and Canvas give, or by the file's own name.

use hashbrown::{HashMap, HashSet};

use super::clutter;
use super::listing::{Entry, Role, Root};
use super::matching::{Matcher, is_impersonal};
use crate::notation::{composed, natural_order};

/// The number that Canvas gives an upload has at least so many digits, unlike the 1 of `ada_3_1_final`.
const SHORTEST_UPLOAD_NUMBER: usize = 3;
/// The number after one of these tells its owners apart.
const NUMBERED_WORDS: [&str; 6] = ["team", "group", "pair", "student", "gruppe", "groupe"];

/// A file, with the path that its student gave it.
pub(super) struct HandedIn {
    pub(super) entry: Entry,
    pub(super) own_names: Vec<String>,
}

pub(super) struct Student {
    pub(super) name: String,
    /// The number that Moodle or Canvas has for the student.
    id: Option<String>,
    pub(super) is_late: bool,
    /// The name is a guess from the names of the files.
    pub(super) is_guessed: bool,
    pub(super) files: Vec<HandedIn>,
}

/// Who a path belongs to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Owner {
    /// Named by Moodle or Canvas.
    Account { name: String, id: String },
    /// Has this folder or zip, in the root at this place.
    Folder { root: usize, name: String },
    /// Is named in a loose file, as in `ada_q1.jff`.
    FileName(String),
    /// The root at this place is one student's folder.
    Root(usize),
}

struct Claim {
    owner: Owner,
    is_late: bool,
    own_names: Vec<String>,
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `Ada Lovelace_123_assignsubmission_file_`, as a folder or before a file's name.
fn moodle(name: &str) -> Option<Claim> {
    let (student, rest) = name.split_once("_assignsubmission_")?;
    let (student, id) = student.rsplit_once('_').filter(|(_, id)| is_number(id)).unwrap_or((student, ""));
    let own_name = rest.split_once('_').map_or("", |(_plugin, own_name)| own_name);
    let owner = Owner::Account { name: student.to_owned(), id: id.to_owned() };
    Some(Claim { owner, is_late: false, own_names: vec![own_name.to_owned()] })
}

/// `lovelaceada_LATE_123_4567_q1-2.jff`: the student, a mark if late, the numbers of the student and the upload, and
/// the file's own name, with `-2` if it was handed in again. Typed text is `lovelaceada_123_text.html`.
fn canvas(name: &str, matcher: &Matcher) -> Option<Claim> {
    let pieces: Vec<&str> = name.split('_').collect();
    let id = (1..pieces.len()).find(|&place| is_number(pieces[place]))?;
    let mut own_name = match pieces[id + 1..] {
        [typed @ ("text.html" | "link.html")] => typed.to_owned(),
        [upload, _, ..] if is_number(upload) && upload.len() >= SHORTEST_UPLOAD_NUMBER => pieces[id + 2..].join("_"),
        _ => return None,
    };
    let (stem, extension) = clutter::split_extension(&own_name);
    if let Some((first_name, _)) = stem.rsplit_once('-').filter(|(_, again)| is_number(again)) {
        // Unless the number is a part of the question's name, as in `q-1`.
        let shorter = format!("{first_name}.{extension}");
        let fit = |name: &String| matcher.find(std::slice::from_ref(name)).map(|(_, fit)| fit);
        if fit(&shorter).is_some_and(|short| fit(&own_name).is_none_or(|long| short <= long)) {
            own_name = shorter;
        }
    }
    let is_late = id > 1 && pieces[id - 1].eq_ignore_ascii_case("late");
    let name = pieces[..id - usize::from(is_late)].join("_");
    // In `hw_3_20231234_q1.jff` the student is the long number.
    if is_impersonal(&name) {
        return None;
    }
    Some(Claim { owner: Owner::Account { name, id: pieces[id].to_owned() }, is_late, own_names: vec![own_name] })
}

/// What is left of `Ada_Lovelace-hw3-q1.jff` without the sheet and the question.
fn student_in_file_name(name: &str, matcher: &Matcher) -> String {
    let pieces: Vec<&str> = clutter::split_extension(name).0.split(['_', '-', ' ', '.']).collect();
    let is_personal = |place: usize| {
        let piece = pieces[place];
        if piece.contains(char::is_alphabetic) || piece.matches(char::is_numeric).count() > 2 {
            return !is_impersonal(piece) && !matcher.is_in_a_name(piece);
        }
        // A small number is the student's only in `team_2_q1` or `02_q1`.
        let is_announced = place > 0 && NUMBERED_WORDS.contains(&pieces[place - 1].to_lowercase().as_str());
        let is_all_there_is = place == 0 && pieces.len() > 1 && pieces[1..].iter().all(|piece| is_impersonal(piece));
        is_number(piece) && (is_announced || is_all_there_is)
    };
    Vec::from_iter((0..pieces.len()).filter(|&place| is_personal(place)).map(|place| pieces[place])).join(" ")
}

fn without_zip(name: &str) -> &str {
    if clutter::is_zip(name) { clutter::split_extension(name).0 } else { name }
}

/// Whether the folder is neither `hw3` nor named as a question. A number may be a student's.
fn may_be_a_student(folder: &str, matcher: &Matcher) -> bool {
    !is_impersonal(folder) && (is_number(folder) || !matcher.is_a_name(folder))
}

/// The first name on the path that could be a person's decides. `None` for a folder such as `hw3`, and for a loose
/// file that answers no question. If the path's first folder is `among_students`, it is one whatever it is called.
fn claim(entry: &Entry, names: &[String], root: usize, among_students: bool, matcher: &Matcher) -> Option<Claim> {
    for (place, name) in names.iter().enumerate() {
        let below = &names[place + 1..];
        let is_file = below.is_empty() && entry.role != Role::Folder;
        let is_zip = clutter::is_zip(name);
        let account = moodle(name).or_else(|| if is_file || is_zip { canvas(name, matcher) } else { None });
        if let Some(mut claim) = account {
            claim.own_names.extend_from_slice(below);
            return Some(claim);
        }
        let folder = without_zip(name);
        if (!is_file || is_zip) && (among_students || may_be_a_student(folder, matcher)) {
            // A zip that cannot be unpacked is itself the file to report on.
            let own_names = if is_file { names[place..].to_vec() } else { below.to_vec() };
            return Some(Claim { owner: Owner::Folder { root, name: folder.to_owned() }, is_late: false, own_names });
        }
    }
    if entry.role != Role::Answer {
        return None;
    }
    matcher.find(names)?;
    let student = student_in_file_name(entry.name(), matcher);
    let owner = if student.is_empty() { Owner::Root(root) } else { Owner::FileName(student) };
    Some(Claim { owner, is_late: false, own_names: names.to_vec() })
}

/// Whether the root, below the `depth` folders around it, has a folder or zip of answers that is surely a student's.
fn has_student_folders(root: &Root, depth: usize, matcher: &Matcher) -> bool {
    let answers = root.entries.iter().filter(|entry| entry.role == Role::Answer && entry.names.len() > depth + 1);
    let folders: HashSet<&str> = answers.map(|entry| without_zip(&entry.names[depth])).collect();
    folders.into_iter().any(|folder| may_be_a_student(folder, matcher))
}

/// How many folders are wrapped around the whole class, as zipping a folder leaves one.
fn wrapping(root: &Root, matcher: &Matcher) -> usize {
    let mut depth = 0;
    loop {
        let inside: Vec<&Entry> = root.entries.iter().filter(|entry| entry.names.len() > depth).collect();
        let is_loose_clutter =
            |entry: &&&Entry| entry.names.len() == depth + 1 && matches!(entry.role, Role::Other | Role::EarlierOutput);
        let tops: HashSet<&String> =
            inside.iter().filter(|entry| !is_loose_clutter(entry)).map(|entry| &entry.names[depth]).collect();
        let Some(top) = tops.iter().next().filter(|top| tops.len() == 1 && moodle(top).is_none()) else { return depth };
        let claims = inside.iter().filter_map(|entry| claim(entry, &entry.names[depth + 1..], 0, false, matcher));
        let owners: HashSet<Owner> = claims.map(|claim| claim.owner).collect();
        let folders = owners.iter().filter(|owner| matches!(owner, Owner::Folder { .. })).count();
        let has_accounts = owners.iter().any(|owner| matches!(owner, Owner::Account { .. }));
        // One student's folder has answers of its own.
        let is_class = !owners.contains(&Owner::Root(0)) && (folders > 1 || (**top == root.name && !owners.is_empty()));
        if !has_accounts && !is_class {
            return depth;
        }
        depth += 1;
    }
}

/// Gives namesakes their numbers, or else `(2)`, `(3)`, ….
fn tell_apart(students: &mut [Student]) {
    for namesakes in students.chunk_by_mut(|a, b| a.name == b.name).filter(|group| group.len() > 1) {
        for (number, student) in (1..).zip(namesakes) {
            let id = student.id.clone().filter(|id| !id.is_empty()).unwrap_or(number.to_string());
            student.name += &format!(" ({id})");
        }
    }
}

/// The students in the order of their names, and the files that are nobody's.
pub(super) fn students(roots: &[Root], matcher: &Matcher) -> (Vec<Student>, Vec<Entry>) {
    let mut students: Vec<Student> = Vec::new();
    let mut places: HashMap<Owner, usize> = HashMap::new();
    let mut strays = Vec::new();
    for (number, root) in roots.iter().enumerate() {
        let depth = wrapping(root, matcher);
        let among_students = has_student_folders(root, depth, matcher);
        let mut is_claimed = false;
        for entry in &root.entries {
            let names = entry.names.get(depth..).unwrap_or_default();
            let Some(claim) = claim(entry, names, number, among_students, matcher) else {
                strays.extend((entry.role != Role::Folder).then(|| entry.clone()));
                continue;
            };
            is_claimed = true;
            let (name, id) = match &claim.owner {
                Owner::Account { name, id } => (name, Some(id.clone())),
                Owner::Folder { name, .. } | Owner::FileName(name) => (name, None),
                Owner::Root(_) => (&root.name, None),
            };
            let name = composed(name).into_owned();
            let is_guessed = matches!(claim.owner, Owner::FileName(_));
            let key = if is_guessed { Owner::FileName(name.to_lowercase()) } else { claim.owner };
            let place = *places.entry(key).or_insert(students.len());
            if place == students.len() {
                students.push(Student { name, id, is_late: false, is_guessed, files: Vec::new() });
            }
            students[place].is_late |= claim.is_late;
            if entry.role != Role::Folder {
                students[place].files.push(HandedIn { entry: entry.clone(), own_names: claim.own_names });
            }
        }
        if root.is_folder && !is_claimed && roots.len() > 1 {
            students.push(Student {
                name: root.name.clone(),
                id: None,
                is_late: false,
                is_guessed: false,
                files: vec![],
            });
        }
    }
    // The folder that feedback was written to is no student.
    let is_ours = |file: &HandedIn| file.entry.role == Role::EarlierOutput && file.entry.name().ends_with(".txt");
    students.retain(|student| student.files.is_empty() || !student.files.iter().all(is_ours));
    students.sort_by(|a, b| natural_order(&a.name.to_lowercase(), &b.name.to_lowercase()).then(a.name.cmp(&b.name)));
    tell_apart(&mut students);
    (students, strays)
}
