//! The kinds of tab.

use egui::{Rect, Ui};

use crate::app::command::request::Shell;
use crate::app::machine::MachineView;
use crate::app::study::marks::MarksView;
use crate::app::study::practice::PracticeView;
use crate::app::study::steps::WalkView;
use crate::figure::Picture;
use crate::platform::background::Workers;
use crate::workspace::document::Document;
use crate::workspace::tabs::TabContent;

pub(in crate::app) enum Content {
    Machine(Box<MachineView>),
    Walk(Box<WalkView>),
    Practice(Box<PracticeView>),
    Marks(Box<MarksView>),
}

impl From<Document> for Content {
    fn from(document: Document) -> Self {
        Self::Machine(Box::new(MachineView::new(document)))
    }
}

impl TabContent for Content {
    fn document(&self) -> Option<&Document> {
        self.machine().map(|view| &view.document)
    }

    fn document_mut(&mut self) -> Option<&mut Document> {
        self.machine_mut().map(|view| &mut view.document)
    }

    fn is_unsaved(&self) -> bool {
        match self {
            Self::Machine(view) => view.document.is_unsaved(),
            Self::Marks(view) => view.is_unsaved(),
            Self::Walk(_) | Self::Practice(_) => false,
        }
    }
}

impl Content {
    pub(in crate::app) fn machine(&self) -> Option<&MachineView> {
        if let Self::Machine(view) = self { Some(view) } else { None }
    }

    pub(in crate::app) fn machine_mut(&mut self) -> Option<&mut MachineView> {
        if let Self::Machine(view) = self { Some(view) } else { None }
    }

    /// Returns the area that notices may float over. A machine's panels have been shown before.
    pub(super) fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
        match self {
            Self::Machine(view) => view.show(ui, shell),
            Self::Walk(view) => view.show(ui, shell),
            Self::Practice(view) => view.show(ui, shell),
            Self::Marks(view) => view.show(ui, shell),
        }
    }

    /// Takes the keys that step, and gives the slide to present.
    pub(in crate::app) fn slide(&mut self, ui: &mut Ui, workers: &Workers) -> Option<Picture> {
        match self {
            Self::Machine(view) => {
                view.runner.show_prompt(ui);
                Some(view.slide(workers))
            }
            Self::Walk(view) => Some(view.slide(ui)),
            Self::Practice(view) => Some(view.slide(ui)),
            Self::Marks(_) => None,
        }
    }
}
