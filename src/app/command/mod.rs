//! The commands. Menus, toolbar, context menus, the palette and the shortcut sheet all read the one table.

pub(super) mod entry;
pub(super) mod keys;
pub(super) mod marking;
pub(super) mod menus;
pub(super) mod request;
pub(super) mod search;
pub(super) mod table;

use crate::diagram::{Alignment, Axis, Colour};
use crate::layout::Method;
use crate::operation::practice::PracticeKind;
use crate::operation::{CONSTRUCTIONS, Construction, Question, WorkedMethod};
use crate::workspace::examples::{Example, Exercise};
use crate::workspace::preferences::ThemeChoice;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Menu {
    File,
    Edit,
    View,
    Arrange,
    Construct,
    Study,
    Examples,
    Help,
}

impl Menu {
    pub(in crate::app) const ALL: [Self; 8] =
        [Self::File, Self::Edit, Self::View, Self::Arrange, Self::Construct, Self::Study, Self::Examples, Self::Help];
}

/// `table.rs` says how each is shown and where; `shell/execute.rs` says what it does.
#[derive(Clone, Copy)]
pub(super) enum Command {
    New,
    NewFromRegex,
    NewFromGrammar,
    Open,
    Save,
    SaveAs,
    SaveForJflap,
    Export,
    ExportAgain,
    CopyImage,
    CopyTikz,
    CopyLink,
    DuplicateTab,
    CloseTab,
    CloseOtherTabs,
    ReopenTab,
    Quit,

    Undo,
    Redo,
    AddState,
    AddNote,
    ToggleStart,
    AddStart,
    ToggleAccepting,
    DrawEdge,
    AddLoop,
    Rename,
    ReverseEdge,
    MoveRowUp,
    MoveRowDown,
    Tint(Option<Colour>),
    Renumber,
    Cut,
    Copy,
    Paste,
    Duplicate,
    Delete,
    SelectAll,

    ZoomIn,
    ZoomOut,
    ActualSize,
    ZoomToFit,
    Inspector,
    Beside,
    Tree,
    Explore,
    Present,
    Theme(ThemeChoice),
    NextTab,
    PreviousTab,

    Arrange(Method),
    ResetBends,
    Align(Axis, Alignment),
    Flip(Axis),
    RotateClockwise,
    RotateAnticlockwise,

    /// With a place among the construction's `entries`.
    Construct(&'static Construction, usize),

    RunWord,
    RunFromState,
    ShortestWord,
    Pump,
    Steps(&'static WorkedMethod),
    Practise(&'static PracticeKind),
    Ask(&'static Question),
    Language,
    Grammar,
    Exercise(&'static Exercise),
    Reference,
    MarkFolder,
    MarkSheet,

    Example(&'static Example),
    Palette,
    Help,
    About,
}

impl Command {
    /// A construction in its plain form, by its name on the command line.
    fn construction(name: &str) -> Option<Self> {
        CONSTRUCTIONS.iter().find(|construction| construction.name == name).map(|found| Self::Construct(found, 0))
    }

    /// Its first keys, for a hint.
    pub(super) fn shortcut_text(self, ctx: &egui::Context) -> String {
        self.entry().shortcut_text(ctx)
    }

    pub(super) fn convert_to_dfa() -> Option<Self> {
        Self::construction("dfa")
    }

    pub(super) fn minimize() -> Option<Self> {
        Self::construction("minimize")
    }
}
