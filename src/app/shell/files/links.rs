//! Copying and opening links that hold a machine.

use crate::app::shell::content::Content;
use crate::app::shell::dialog::Dialog;
use crate::app::{App, host};
use crate::automaton::Budget;
use crate::format::{self, Reading, link, native};
use crate::platform::has_clipboard;
use crate::text::{capitalized, shortened};
use crate::workspace::LONGEST_TITLE;
use crate::workspace::open::Loaded;
use crate::workspace::tabs::Tab;

impl App {
    /// The desktop program has no address of its own, so it asks for the page's.
    pub(in crate::app) fn copy_link(&mut self) {
        match host::page_address() {
            Some(address) => self.copy_link_to(&address),
            None => self.dialog = Some(Dialog::LinkAddress(self.preferences.page_address.clone())),
        }
    }

    pub(in crate::app) fn copy_link_to(&mut self, address: &str) {
        let Some(document) = self.tab().document() else { return };
        let link = match link::write(address, &self.tab().title, document.diagram()) {
            Ok(link) => link,
            Err(fault) => return self.fail(&format!("{}.", capitalized(&fault.to_string()))),
        };
        host::show_address(&link);
        self.confirm(if !has_clipboard() {
            "The link is in the address bar"
        } else if link.starts_with("file:") {
            "Copied a link to this computer's copy of the page"
        } else {
            "Copied a link"
        });
        self.ctx.copy_text(link);
    }

    /// The link keeps the machine, so its tab counts as saved. One that is open already is only shown.
    pub(in crate::app) fn open_link(&mut self, address: String) {
        let load = move |budget: &Budget| {
            let contents = link::read(&address)?;
            let opened = format::read(contents.ron.as_bytes(), Reading::default())?;
            Ok((contents, Loaded::of(opened, Reading::default(), budget)?))
        };
        let work = move |budget: &Budget| load(budget).map_err(|fault: format::Fault| fault.to_string());
        self.start_job("Opening", work, |app, (contents, loaded)| {
            let title = shortened(&contents.title, LONGEST_TITLE);
            let holds_it = |tab: &&Tab<Content>| {
                tab.title == title && tab.document().is_some_and(|it| native::write(it.diagram()) == contents.ron)
            };
            match app.tabs.iter().find(holds_it).map(|tab| tab.id) {
                Some(id) => app.show_tab(id),
                None => app.add_loaded(title, loaded),
            }
        });
    }
}
