//! The workspace, without a window.

use std::fs;
use std::path::Path;

use super::document::Document;
use super::draft::{Field, Setting, Spot};
use super::jobs::{Job, JobKind, Jobs};
use super::recovery::{Leftovers, Recovery};
use super::save::{Conflict, Save, SaveResult, has_comments};
use super::tabs::{TabContent, Tabs};
use super::task::{Memo, Task};
use crate::automaton::Budget;
use crate::diagram::{Edge, Item, StateId};
use crate::platform::background::Workers;
use crate::platform::folders::Folders;

impl TabContent for Document {
    fn document(&self) -> Option<&Document> {
        Some(self)
    }

    fn document_mut(&mut self) -> Option<&mut Document> {
        Some(self)
    }
}

pub(super) fn wait_for(workers: &Workers) {
    while !workers.is_idle() {
        std::thread::yield_now();
    }
}

fn add_state(document: &mut Document) -> StateId {
    document.step(|diagram| diagram.new_state(Some(kurbo::Point::ORIGIN)))
}

fn type_into(document: &mut Document, field: Field, text: &str) {
    document.begin_draft(field, String::new());
    document.draft_text_mut().unwrap().push_str(text);
}

/// Returns the conflict, if the save was refused.
fn save(document: &mut Document, path: &Path, overwrite: bool) -> Option<Conflict> {
    match Save::of(document, path).write(overwrite, &Budget::default()) {
        SaveResult::Saved(file) => document.file = file,
        SaveResult::Refused(conflict) => return Some(conflict),
        SaveResult::Failed(cause) => panic!("{cause}"),
    }
    None
}

#[test]
fn what_is_derived_follows_every_edit_and_its_undoing() {
    let mut document = Document::empty();
    let id = add_state(&mut document);
    let edges = |document: &Document| (document.scene().edges.len(), document.meaning().transition_count());
    document.edit(|diagram| diagram.add_edge((id, id), Edge::labelled("a, b")));
    assert_eq!(edges(&document), (1, 2));
    document.cancel();
    assert_eq!(edges(&document), (0, 0));
    document.step(|diagram| diagram.add_edge((id, id), Edge::labelled("a")));
    document.undo();
    assert_eq!(edges(&document), (0, 0));
    document.redo();
    assert_eq!(edges(&document), (1, 1));
}

#[test]
fn a_draft_is_committed_by_another_draft_an_edit_or_a_change_of_tab() {
    let mut tabs = Tabs::<Document>::new();
    let document = &mut tabs.current_mut().content;
    let id = add_state(document);
    type_into(document, Field::Item(Item::State(id)), "p");
    type_into(document, Field::Setting(Setting::Description), "Nothing");
    assert_eq!(document.diagram().name(id), "p");
    add_state(document);
    assert_eq!(document.diagram().settings().description, "Nothing");
    type_into(document, Field::Table(Spot::NewSymbol), "a, b");
    tabs.add_blank();
    assert_eq!(tabs.iter().next().unwrap().content.meaning().nfa.alphabet.len(), 2);
}

#[test]
fn a_result_waits_for_the_draft_but_a_save_does_not() {
    let workers = Workers::new(|| {});
    let mut tabs = Tabs::<Document>::new();
    let mut jobs = Jobs::new();
    for kind in [JobKind::Compute, JobKind::Save] {
        let task = Task::start(&workers, |_| Ok(()));
        jobs.add(Job { kind, title: String::new(), tab: tabs.current().id, began: 0.0, task });
    }
    wait_for(&workers);
    type_into(&mut tabs.current_mut().content, Field::Setting(Setting::Alphabet), "a");
    let mut next = |tabs: &Tabs<Document>, is_busy| jobs.take_finished(tabs, is_busy).map(|(job, _)| job.kind);
    assert_eq!([next(&tabs, false), next(&tabs, false)], [Some(JobKind::Save), None]);
    tabs.current_mut().content.cancel();
    assert_eq!([next(&tabs, true), next(&tabs, false)], [None, Some(JobKind::Compute)]);
}

#[test]
fn a_memo_shows_nothing_while_it_works_and_never_an_old_result() {
    let workers = Workers::new(|| {});
    let mut memo = Memo::default();
    let mut get = |key: u8| {
        let work = move |budget: &Budget| {
            // The work for key 2 goes on until it is cancelled.
            while key == 2 && budget.proceed().is_ok() {
                std::thread::yield_now();
            }
            budget.proceed().map(|()| key)
        };
        memo.get(&workers, key, || work).cloned()
    };
    get(1);
    wait_for(&workers);
    assert_eq!([get(1), get(2)], [Some(Ok(1)), None]);
    get(3);
    wait_for(&workers);
    assert_eq!(get(3), Some(Ok(3)));
}

#[test]
fn a_typed_machine_is_laid_out_but_not_after_it_is_saved() {
    let workers = Workers::new(|| {});
    let folder = tempfile::tempdir().unwrap();
    for saves in [false, true] {
        let mut document = Document::empty();
        document.edit_table(Spot::NewState, "p, q, r");
        document.poll_auto_layout(&workers);
        if saves {
            save(&mut document, &folder.path().join("a.ron"), false);
        }
        wait_for(&workers);
        assert_eq!([document.poll_auto_layout(&workers), document.is_unsaved()], [!saves; 2]);
    }
}

#[test]
fn a_file_is_replaced_unasked_only_if_it_is_as_the_document_saw_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ron");
    let mut document = Document::empty();
    assert_eq!([save(&mut document, &path, false), save(&mut document, &path, false)], [None, None]);
    assert_eq!(save(&mut Document::empty(), &path, false), Some(Conflict::Unseen));
    fs::write(&path, "theirs").unwrap();
    assert_eq!([save(&mut document, &path, false), save(&mut document, &path, true)], [Some(Conflict::Changed), None]);
}

#[test]
fn a_slash_in_a_string_is_no_comment() {
    for text in [r#"(a: "http://x")"#, r#"(a: "\"//")"#, r##"(a: r#"" // "#)"##, r#"(a: "never closed //"#] {
        assert!(!has_comments(text), "{text}");
    }
    for text in ["// a\n()", r#"(a: "\\" /* b */)"#, r#"(a: r"\") // b"#] {
        assert!(has_comments(text), "{text}");
    }
}

#[test]
fn a_recovery_copy_holds_the_draft_and_knows_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let folders = Folders::under(folder.path());
    let path = folder.path().join("a.ron");
    let mut tabs = Tabs::<Document>::new();
    save(&mut tabs.current_mut().content, &path, false);
    type_into(&mut tabs.current_mut().content, Field::Setting(Setting::Description), "Half a");
    let mut recovery = Recovery::start(folders.clone(), || {});
    assert_eq!([recovery.update(tabs.iter(), 0.0, 1.0), recovery.update(tabs.iter(), 1.0, 1.0)], [Some(1.0), None]);
    tabs.current_mut().content.draft_text_mut().unwrap().push_str(" thought");
    recovery.update(tabs.iter(), 2.0, 0.0);
    drop(recovery);

    let mut restored = Leftovers::find(&folders.recovery).snapshots[0].restore(&Budget::default()).unwrap();
    assert_eq!(restored.diagram().settings().description, "Half a thought");
    assert_eq!(save(&mut restored, &path, false), None);
}

#[test]
fn a_recovery_copy_of_the_first_release_is_restored() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("window-1")).unwrap();
    let text = "// title: \"mine\"\n// path: \"/a/mine.ron\"\n(version: 1, states: [(name: \"p\")])";
    fs::write(folder.path().join("window-1/tab-000001.ron"), text).unwrap();
    let snapshot = &Leftovers::find(folder.path()).snapshots[0];
    let document = snapshot.restore(&Budget::default()).unwrap();
    assert!(snapshot.title == "mine" && document.is_unsaved() && document.diagram().states().len() == 1);
    assert_eq!((document.file.path, document.file.stamp), (Some("/a/mine.ron".into()), None));
}
