//! Copying and pasting states, and pasting whole machines as text.

use crate::app::App;
use crate::app::tab::{Content, Tone};
use crate::format::native;

impl App {
    pub(in crate::app) fn copy(&mut self, cut: bool) {
        let ctx = self.ctx.clone();
        self.with_document(|document| {
            ctx.copy_text(native::write(&document.diagram().excerpt(&document.editor.selection)));
            if cut {
                document.delete();
            }
        });
    }

    pub(in crate::app) fn duplicate(&mut self) {
        if let Some(Err(cause)) = self
            .tab_mut()
            .document_mut()
            .map(|document| document.insert(&document.diagram().excerpt(&document.editor.selection)))
        {
            self.fail(&cause);
        }
    }

    /// Our own states join the drawing. A machine in any other format gets a tab of its own.
    pub(in crate::app) fn paste(&mut self, text: String) {
        self.settle();
        if let Some(own) = native::read_excerpt(&text)
            && let Some(document) =
                self.tab_mut().document_mut().filter(|document| !document.large && document.explore.is_none())
        {
            return document.insert(&own).unwrap_or_else(|cause| self.fail(&cause));
        }
        self.open_text("Pasting", text, |app, mut pasted, notices| {
            match app.tab_mut().document_mut().filter(|document| document.is_blank() && !pasted.large) {
                Some(document) => document.insert(pasted.diagram()).unwrap_or_default(),
                None => {
                    pasted.file.saved = None;
                    app.add_tab("Pasted", Content::Machine(Box::new(pasted)));
                }
            }
            app.tell_all(Tone::Warning, &notices);
        });
    }
}
