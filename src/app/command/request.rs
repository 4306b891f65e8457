//! What a view may know of the window around it, and what it may ask of it.

use std::path::PathBuf;
use std::rc::Rc;

use super::Command;
use super::marking::MarkingRequest;
use crate::diagram::Diagram;
use crate::platform::background::Workers;
use crate::workspace::notice::Offer;
use crate::workspace::preferences::Preferences;
use crate::workspace::tabs::TabId;

/// All that decides whether a command is enabled or ticked, as of the start of the frame.
#[derive(Clone, Default)]
pub(in crate::app) struct Status {
    /// The tab holds a machine.
    pub(in crate::app) document: bool,
    /// … that has states.
    pub(in crate::app) machine: bool,
    /// … or one that can be edited on the canvas.
    pub(in crate::app) canvas: bool,
    /// The tab holds marks with points or requirements that are not saved.
    pub(in crate::app) has_new_scheme: bool,
    pub(in crate::app) selected: usize,
    pub(in crate::app) selected_states: usize,
    /// One item is selected, so typing changes its text.
    pub(in crate::app) takes_text: bool,
    /// An edge that is no loop is selected.
    pub(in crate::app) has_selected_arc: bool,
    pub(in crate::app) has_start: bool,
    pub(in crate::app) all_start: bool,
    pub(in crate::app) all_accept: bool,
    pub(in crate::app) can_undo: bool,
    pub(in crate::app) can_redo: bool,
    pub(in crate::app) is_deterministic: bool,
    /// It is a result, or the source of one.
    pub(in crate::app) is_linked: bool,
    pub(in crate::app) beside: bool,
    pub(in crate::app) exploring: bool,
    pub(in crate::app) tree: bool,
    pub(in crate::app) pumping: bool,
    /// There is something to export or to present.
    pub(in crate::app) shows: bool,
    pub(in crate::app) exported: bool,
    pub(in crate::app) tabs: usize,
    pub(in crate::app) has_closed_file: bool,
    pub(in crate::app) preferences: Preferences,
}

/// What a view wants beyond what it was handed. It is carried out once the frame is drawn.
pub(in crate::app) enum Request {
    Run(Command),
    RunWord(String),
    /// Bring the selection into view on the canvas.
    RevealSelection,
    /// A state is being dragged in from the toolbar.
    PlaceState,
    Paste(String),
    /// Move Explore's diagram to these points. A part of the machine becomes a tab of its own.
    KeepArrangement {
        diagram: Box<Diagram>,
        points: Vec<kurbo::Point>,
        whole: bool,
    },
    OpenResult(Box<Diagram>),
    /// Make a result anew, in a tab of its own.
    ConvertAgain(TabId),
    OpenFile(PathBuf),
    Marking(MarkingRequest),
    ShowTab(TabId),
    CloseTab(TabId),
    TakeOffer(Offer),
    SetPlusIsUnion(bool),
    StopPresenting,
    Confirm(&'static str),
    Fail(String),
}

/// The window around a view, for one frame.
pub(in crate::app) struct Shell {
    pub(in crate::app) status: Status,
    /// A dialog or a menu is open.
    pub(in crate::app) covered: bool,
    /// A text field has the keyboard.
    pub(in crate::app) typing: bool,
    /// Something other than the canvas has it.
    pub(in crate::app) control_focused: bool,
    pub(in crate::app) workers: Rc<Workers>,
    pub(in crate::app) requests: Vec<Request>,
}

impl Shell {
    pub(in crate::app) fn ask(&mut self, request: Request) {
        self.requests.push(request);
    }

    pub(in crate::app) fn run(&mut self, command: Command) {
        self.ask(Request::Run(command));
    }
}
