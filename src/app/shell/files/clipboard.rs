//! Copying and pasting states, and pasting whole machines as text.

use crate::app::App;
use crate::app::machine::MachineView;
use crate::app::machine::canvas::Canvas;
use crate::automaton::Budget;
use crate::diagram::{Diagram, EditError};
use crate::format::{link, native};
use crate::workspace::document::Document;
use crate::workspace::notice::Notice;
use crate::workspace::open::Loaded;

impl App {
    pub(in crate::app) fn copy(&self) {
        if let Some(document) = self.tab().document() {
            self.ctx.copy_text(native::write(&document.diagram().excerpt(document.selection())));
        }
    }

    pub(in crate::app) fn duplicate(&mut self) {
        self.try_with_canvas(Canvas::duplicate);
    }

    fn insert(&mut self, other: &Diagram) {
        self.try_with_canvas(|canvas, document| canvas.paste(document, other));
    }

    fn try_with_canvas(&mut self, action: impl FnOnce(&mut Canvas, &mut Document) -> Result<(), EditError>) {
        if let Some(view) = self.tab_mut().content.machine_mut()
            && let Err(cause) = action(&mut view.canvas, &mut view.document)
        {
            self.fail(&cause.to_string());
        }
    }

    /// Our own states join the drawing. A machine in any other format gets a tab of its own.
    pub(in crate::app) fn paste(&mut self, text: String) {
        self.end_input();
        if link::recognises(&text) {
            return self.open_link(text);
        }
        if let Some(own) = native::read_excerpt(&text)
            && self.tab().content.machine().is_some_and(MachineView::shows_canvas)
        {
            return self.insert(&own);
        }
        let load = move |budget: &Budget| Loaded::all(text.as_bytes(), None, budget);
        self.start_job("Pasting", load, |app, found| {
            if let Err(cause) = app.offer("Pasted".into(), found, App::add_pasted) {
                app.fail(&cause);
            }
        });
    }

    /// A blank canvas takes the machine itself.
    fn add_pasted(&mut self, title: String, pasted: Loaded) {
        if pasted.document.is_large() || !self.tab().document().is_some_and(Document::is_blank) {
            return self.add_loaded(title, Loaded { notice: pasted.notice.map(without_offer), ..pasted });
        }
        self.insert(pasted.document.diagram());
        if let Some(notice) = pasted.notice {
            self.tab_mut().notify(without_offer(notice));
        }
    }
}

/// Pasted text has no file to read again.
fn without_offer(notice: Notice) -> Notice {
    Notice { offer: None, revision: None, ..notice }
}
