//! The open tabs, and which of them is shown.

use std::path::Path;

use super::document::Document;
use super::link::Link;
use super::notice::Notice;
pub(crate) use super::tab_id::TabId;
use crate::operation::Source;

/// What a tab holds. The window keeps its views there; the workspace sees only the document, if there is one.
pub(crate) trait TabContent: From<Document> {
    fn document(&self) -> Option<&Document>;
    fn document_mut(&mut self) -> Option<&mut Document>;

    fn is_unsaved(&self) -> bool {
        self.document().is_some_and(Document::is_unsaved)
    }
}

pub(crate) struct Tab<C> {
    pub(crate) id: TabId,
    pub(crate) title: String,
    pub(crate) content: C,
    pub(crate) notices: Vec<Notice>,
    /// What it was made from, if it is a result.
    pub(crate) link: Option<Link>,
}

impl<C: TabContent> Tab<C> {
    pub(crate) fn document(&self) -> Option<&Document> {
        self.content.document()
    }

    pub(crate) fn document_mut(&mut self) -> Option<&mut Document> {
        self.content.document_mut()
    }

    pub(crate) fn is_unsaved(&self) -> bool {
        self.content.is_unsaved()
    }

    fn is_blank(&self) -> bool {
        self.link.is_none() && self.document().is_some_and(|it| it.is_blank() && it.file.path.is_none())
    }

    /// The file that it was opened from or saved to.
    pub(crate) fn file(&self) -> Option<&Path> {
        let file = &self.document()?.file;
        file.path.as_deref().or(file.imported.as_deref())
    }

    pub(crate) fn source(&self) -> Option<Source> {
        self.document().map(|document| document.source(&self.title))
    }

    pub(crate) fn notify(&mut self, notice: Notice) {
        const MOST_SHOWN: usize = 3;
        self.notices
            .retain(|shown| shown.text != notice.text && (shown.revision.is_none() || notice.revision.is_none()));
        self.notices.push(notice);
        self.notices.drain(..self.notices.len().saturating_sub(MOST_SHOWN));
    }
}

/// There is always at least one tab, and only the current one has a draft.
pub(crate) struct Tabs<C> {
    tabs: Vec<Tab<C>>,
    current: usize,
    last_id: u32,
}

impl<C: TabContent> Tabs<C> {
    pub(crate) fn new() -> Self {
        let mut tabs = Self { tabs: Vec::new(), current: 0, last_id: 0 };
        tabs.add_blank();
        tabs
    }

    pub(crate) fn iter(&self) -> std::slice::Iter<'_, Tab<C>> {
        self.tabs.iter()
    }

    pub(crate) fn current(&self) -> &Tab<C> {
        &self.tabs[self.current]
    }

    pub(crate) fn current_mut(&mut self) -> &mut Tab<C> {
        &mut self.tabs[self.current]
    }

    pub(crate) fn get(&self, id: TabId) -> Option<&Tab<C>> {
        self.tabs.iter().find(|tab| tab.id == id)
    }

    pub(crate) fn get_mut(&mut self, id: TabId) -> Option<&mut Tab<C>> {
        self.tabs.iter_mut().find(|tab| tab.id == id)
    }

    /// The tab after or before the current one, going round.
    pub(crate) fn neighbour(&self, forward: bool) -> TabId {
        let step = if forward { 1 } else { self.tabs.len() - 1 };
        self.tabs[(self.current + step) % self.tabs.len()].id
    }

    fn commit_draft(&mut self) {
        if let Some(document) = self.tabs.get_mut(self.current).and_then(Tab::document_mut) {
            document.commit_draft();
        }
    }

    pub(crate) fn show(&mut self, id: TabId) {
        if let Some(place) = self.tabs.iter().position(|tab| tab.id == id) {
            self.commit_draft();
            self.current = place;
        }
    }

    /// Adds a tab and shows it. An empty canvas that nobody has touched gives way to it.
    pub(crate) fn add(&mut self, title: String, content: C) -> &mut Tab<C> {
        self.commit_draft();
        self.last_id += 1;
        let mut tab = Tab { id: TabId(self.last_id), title, content, notices: Vec::new(), link: None };
        if !tab.is_blank() && self.tabs.get(self.current).is_some_and(Tab::is_blank) {
            tab.notices = self.tabs.remove(self.current).notices;
        }
        self.current = self.tabs.len();
        self.tabs.push_mut(tab)
    }

    /// The name, with a number if a tab has it already.
    pub(crate) fn free_title(&self, name: &str) -> String {
        let mut title = name.to_owned();
        let mut number = 1;
        while self.tabs.iter().any(|tab| tab.title == title) {
            number += 1;
            title = format!("{name} {number}");
        }
        title
    }

    pub(crate) fn add_blank(&mut self) {
        self.add(self.free_title("Untitled"), Document::empty().into());
    }

    pub(crate) fn remove(&mut self, id: TabId) -> Option<Tab<C>> {
        let place = self.tabs.iter().position(|tab| tab.id == id)?;
        let removed = self.tabs.remove(place);
        if place <= self.current {
            self.current = self.current.saturating_sub(1);
        }
        if self.tabs.is_empty() {
            self.add_blank();
        }
        Some(removed)
    }
}
