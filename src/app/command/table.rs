//! The one table of commands: their names, keys and conditions, and their order in the menus.

use std::sync::LazyLock;

use egui::{Key, Modifiers};

use super::entry::{Condition, Entry, Place};
use super::{Command, Menu};
use crate::app::ui::widgets::icon;
use crate::diagram::{Alignment, Axis, Colour};
use crate::layout::Method;
use crate::operation::practice::PRACTICES;
use crate::operation::{CONSTRUCTIONS, Construction, Extra, Given, QUESTIONS, WORKED_METHODS};
use crate::platform::{IN_BROWSER, has_clipboard};
use crate::text::capitalized;
use crate::workspace::examples::{EXAMPLES, EXERCISES};
use crate::workspace::preferences::ThemeChoice;

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
/// A letter alone is a command only while it would not be typed into the selected item, so each has this too.
const ALT: Modifiers = Modifiers::ALT;
const BARE: Modifiers = Modifiers::NONE;

const DOCUMENT: Condition = |status| status.document;
const MACHINE: Condition = |status| status.machine;
const SHOWS: Condition = |status| status.shows;
const CANVAS: Condition = |status| status.canvas;
const DRAWN: Condition = |status| status.canvas && status.machine;
const SELECTION: Condition = |status| status.selected > 0;
const STATES: Condition = |status| status.selected_states > 0;
const ONE_STATE: Condition = |status| status.selected_states == 1;

/// A command with its place in the menus.
pub(in crate::app) struct MenuEntry {
    pub(in crate::app) menu: Menu,
    /// Menus draw a line where this changes.
    pub(super) section: usize,
    entry: Entry,
}

impl std::ops::Deref for MenuEntry {
    type Target = Entry;

    fn deref(&self) -> &Entry {
        &self.entry
    }
}

/// All commands, in the order of the menus.
pub(in crate::app) static ENTRIES: LazyLock<Vec<MenuEntry>> = LazyLock::new(|| {
    let mut entries = Vec::new();
    for menu in Menu::ALL {
        for (section, commands) in sections(menu).into_iter().enumerate() {
            let offered = commands.into_iter().filter(|command| command.works_here());
            entries.extend(offered.map(|command| MenuEntry { menu, section, entry: command.entry() }));
        }
    }
    entries
});

fn sections(menu: Menu) -> Vec<Vec<Command>> {
    use Command::*;
    match menu {
        Menu::File => vec![
            vec![New, NewFromRegex, NewFromGrammar, Open],
            vec![Save, SaveAs, SaveForJflap],
            vec![Export, ExportAgain, CopyImage, CopyTikz, CopyLink],
            vec![DuplicateTab, CloseTab, CloseOtherTabs, ReopenTab, Quit],
        ],
        Menu::Edit => {
            let mut looks = vec![Rename, Tint(None)];
            looks.extend(Colour::ALL.map(|colour| Tint(Some(colour))));
            looks.extend([MoveRowUp, MoveRowDown, Renumber]);
            vec![
                vec![Undo, Redo],
                vec![AddState, AddNote, ToggleStart, AddStart, ToggleAccepting, DrawEdge, AddLoop, ReverseEdge],
                looks,
                vec![Cut, Copy, Paste, Duplicate, Delete, SelectAll],
            ]
        }
        Menu::View => vec![
            vec![ZoomIn, ZoomOut, ActualSize, ZoomToFit],
            vec![Inspector, Beside, Tree, Explore, Present],
            vec![Theme(ThemeChoice::System), Theme(ThemeChoice::Light), Theme(ThemeChoice::Dark), NextTab, PreviousTab],
        ],
        Menu::Arrange => vec![
            [Method::Best, Method::LeftToRight, Method::Ring, Method::Springs].map(Arrange).into(),
            vec![Arrange(Method::Tidy), ResetBends],
            vec![
                Align(Axis::Vertical, Alignment::Same),
                Align(Axis::Horizontal, Alignment::Same),
                Align(Axis::Horizontal, Alignment::Even),
                Align(Axis::Vertical, Alignment::Even),
            ],
            vec![Flip(Axis::Horizontal), Flip(Axis::Vertical), RotateClockwise, RotateAnticlockwise],
        ],
        Menu::Construct => {
            let kind = |construction: &Construction| {
                (matches!(construction.name, "dfa" | "minimize"), construction.extra == Extra::Machine)
            };
            let commands = |construction: &'static Construction| {
                (0..construction.entries.len()).map(move |place| Construct(construction, place))
            };
            CONSTRUCTIONS
                .chunk_by(|a, b| kind(a) == kind(b))
                .map(|alike| alike.iter().flat_map(commands).collect())
                .collect()
        }
        Menu::Study => vec![
            vec![RunWord, RunFromState, ShortestWord, Pump],
            WORKED_METHODS.iter().map(Steps).collect(),
            PRACTICES.iter().map(Practise).chain(EXERCISES.iter().map(Exercise)).collect(),
            QUESTIONS.iter().map(Ask).chain([Language, Grammar]).collect(),
            vec![Reference, MarkFolder, MarkSheet],
        ],
        Menu::Examples => vec![EXAMPLES.iter().map(Example).collect()],
        Menu::Help => vec![vec![Palette, Help, About]],
    }
}

impl Command {
    /// What cannot work in a browser is not shown there.
    fn works_here(self) -> bool {
        match self {
            Self::Quit | Self::ReopenTab | Self::Paste | Self::MarkFolder | Self::MarkSheet => !IN_BROWSER,
            Self::CopyImage | Self::CopyTikz | Self::Copy | Self::Cut => has_clipboard(),
            _ => true,
        }
    }

    pub(in crate::app) fn entry(self) -> Entry {
        let named = |name: &str| Entry::new(self, name);
        let turn = |name: &str| named(name).when(DRAWN).about("The selection, or the whole");
        match self {
            Self::New => named("New").key(CTRL, Key::N).key(CTRL, Key::T),
            Self::NewFromRegex => named("New from a regular expression…").key(CTRL_SHIFT, Key::N).key(ALT, Key::X),
            Self::NewFromGrammar => named("New from a regular grammar…"),
            Self::Open => named("Open…").key(CTRL, Key::O),
            Self::Save => {
                named("Save").key(CTRL, Key::S).also(Place::TAB).when(|status| status.document || status.has_new_scheme)
            }
            Self::SaveAs => named("Save as…").key(CTRL_SHIFT, Key::S).also(Place::TAB).when(DOCUMENT),
            Self::SaveForJflap => named("Save for JFLAP…").when(MACHINE),
            Self::Export => named("Export…").key(CTRL, Key::E).icon(icon::EXPORT).also(Place::TOOLBAR).when(SHOWS),
            Self::ExportAgain => named("Export again")
                .key(CTRL_SHIFT, Key::E)
                .when(|status| status.exported)
                .about("To the same file, with the same settings"),
            Self::CopyImage => named("Copy as image").key(CTRL_SHIFT, Key::C).also(Place::CANVAS).when(SHOWS),
            Self::CopyTikz => named("Copy as TikZ").also(Place::CANVAS).when(MACHINE),
            Self::CopyLink => named(if IN_BROWSER { "Copy link" } else { "Copy link…" })
                .when(|status| status.canvas && status.shows)
                .about("An address that holds the machine, and opens it in a browser")
                .found_by("share url"),
            Self::CloseTab => named("Close tab").key(CTRL, Key::W).also(Place::TAB),
            Self::DuplicateTab => named("Duplicate tab").also(Place::TAB).when(CANVAS),
            Self::CloseOtherTabs => named("Close other tabs")
                .also(Place::TAB)
                .when(|status| status.tabs > 1)
                .about("Those with unsaved changes stay"),
            Self::ReopenTab => named("Reopen closed file")
                .key(CTRL_SHIFT, Key::T)
                .also(Place::TAB)
                .when(|status| status.has_closed_file),
            Self::Quit => named("Quit").key(CTRL, Key::Q),

            Self::Undo => named("Undo")
                .key(CTRL, Key::Z)
                .icon(icon::ARROW_U_UP_LEFT)
                .also(Place::TOOLBAR)
                .when(|status| status.can_undo),
            Self::Redo => named("Redo")
                .key(CTRL_SHIFT, Key::Z)
                .key(CTRL, Key::Y)
                .icon(icon::ARROW_U_UP_RIGHT)
                .also(Place::TOOLBAR)
                .when(|status| status.canvas && status.can_redo),
            Self::AddState => named("Add a state").key(ALT, Key::N).key(BARE, Key::N).also(Place::CANVAS).when(CANVAS),
            Self::AddNote => named("Add a note").key(ALT, Key::T).key(BARE, Key::T).also(Place::CANVAS).when(CANVAS),
            Self::ToggleStart => named("Start state")
                .key(ALT, Key::S)
                .key(BARE, Key::S)
                .icon(icon::ARROW_LINE_RIGHT)
                .also(Place::STATE)
                .when(STATES)
                .ticked(|status| status.all_start),
            Self::AddStart => named("Another start state")
                .also(Place::STATE)
                .when(|status| status.selected_states > 0 && !status.all_start && status.has_start)
                .about("The starts that there are stay"),
            Self::ReverseEdge => named("Reverse the edge")
                .key(ALT, Key::R)
                .icon(icon::ARROWS_LEFT_RIGHT)
                .also(Place::EDGE)
                .when(|status| status.has_selected_arc),
            Self::MoveRowUp => named("Move its row up").under("Table").key(ALT, Key::ArrowUp).when(ONE_STATE),
            Self::MoveRowDown => named("Move its row down").under("Table").key(ALT, Key::ArrowDown).when(ONE_STATE),
            Self::ToggleAccepting => named("Accepting")
                .key(ALT, Key::A)
                .key(BARE, Key::A)
                .icon(icon::RADIO_BUTTON)
                .also(Place::STATE)
                .when(STATES)
                .ticked(|status| status.all_accept),
            Self::DrawEdge => named("Draw an edge from here").key(ALT, Key::E).also(Place::STATE).when(ONE_STATE),
            Self::AddLoop => {
                named("Add a loop").key(ALT, Key::L).icon(icon::ARROW_CLOCKWISE).also(Place::STATE).when(ONE_STATE)
            }
            Self::Rename => named("Rename or relabel")
                .key(BARE, Key::F2)
                .key(BARE, Key::Enter)
                .icon(icon::PENCIL_SIMPLE)
                .also(Place::ANY_ITEM)
                .when(SELECTION),
            Self::Tint(colour) => named(&colour.map_or("No colour".into(), |colour| capitalized(colour.name())))
                .under("Colour")
                .also(Place::STATE)
                .also(Place::EDGE)
                .when(SELECTION),
            Self::Renumber => named("Rename all states q0, q1, …").also(Place::CANVAS).when(DRAWN),
            Self::Cut => named("Cut").key(CTRL, Key::X).also(Place::STATE).when(SELECTION),
            Self::Copy => named("Copy").key(CTRL, Key::C).also(Place::STATE).when(SELECTION),
            Self::Paste => named("Paste")
                .key(CTRL, Key::V)
                .also(Place::CANVAS)
                .about("States, a table from a spreadsheet, or DOT text"),
            Self::Duplicate => {
                named("Duplicate").key(CTRL, Key::D).also(Place::STATE).also(Place::NOTE).when(SELECTION)
            }
            Self::Delete => named("Delete")
                .key(BARE, Key::Delete)
                .key(BARE, Key::Backspace)
                .icon(icon::TRASH)
                .also(Place::ANY_ITEM)
                .when(SELECTION),
            Self::SelectAll => named("Select all").key(CTRL, Key::A).also(Place::CANVAS).when(CANVAS),

            Self::ZoomIn => named("Zoom in").key(CTRL, Key::Equals).key(CTRL, Key::Plus).when(CANVAS),
            Self::ZoomOut => named("Zoom out").key(CTRL, Key::Minus).when(CANVAS),
            Self::ActualSize => named("Actual size").key(CTRL, Key::Num0).when(CANVAS),
            Self::ZoomToFit => named("Zoom to fit")
                .key(CTRL, Key::Num1)
                .key(BARE, Key::F)
                .icon(icon::CORNERS_OUT)
                .also(Place::TOOLBAR)
                .also(Place::CANVAS)
                .when(CANVAS),
            Self::Inspector => named("Inspector").key(CTRL, Key::I).ticked(|status| status.preferences.inspector),
            Self::Beside => named("Source and result side by side")
                .key(CTRL, Key::B)
                .also(Place::TAB)
                .when(|status| status.is_linked)
                .ticked(|status| status.beside)
                .about("The result follows each edit, and pointing at either lights the other"),
            Self::Tree => {
                named("Computation tree").icon(icon::TREE_STRUCTURE).when(MACHINE).ticked(|status| status.tree)
            }
            Self::Explore => named("Explore")
                .when(MACHINE)
                .ticked(|status| status.exploring)
                .about("A live spring layout, for machines too tangled for a diagram"),
            Self::Present => named("Present")
                .key(BARE, Key::F5)
                .key(ALT, Key::P)
                .icon(icon::PRESENTATION)
                .also(Place::TOOLBAR)
                .when(SHOWS)
                .about("Full screen; the arrow keys step"),
            Self::Theme(ThemeChoice::System) => named("Follow the system")
                .under("Theme")
                .ticked(|status| status.preferences.theme == ThemeChoice::System),
            Self::Theme(ThemeChoice::Light) => {
                named("Light").under("Theme").ticked(|status| status.preferences.theme == ThemeChoice::Light)
            }
            Self::Theme(ThemeChoice::Dark) => {
                named("Dark").under("Theme").ticked(|status| status.preferences.theme == ThemeChoice::Dark)
            }
            Self::NextTab => {
                named("Next tab").key(Modifiers::CTRL, Key::Tab).key(CTRL, Key::PageDown).key(ALT, Key::PageDown)
            }
            Self::PreviousTab => named("Previous tab")
                .key(Modifiers::CTRL | Modifiers::SHIFT, Key::Tab)
                .key(CTRL, Key::PageUp)
                .key(ALT, Key::PageUp),

            Self::Arrange(Method::Best) => named("Best layout")
                .key(CTRL, Key::L)
                .icon(icon::MAGIC_WAND)
                .also(Place::TOOLBAR)
                .also(Place::CANVAS)
                .when(DRAWN)
                .about("Of the selection, or of the whole"),
            Self::Arrange(Method::LeftToRight) => named("Left to right").when(DRAWN),
            Self::Arrange(Method::Ring) => named("Ring").when(DRAWN),
            Self::Arrange(Method::Springs) => named("Springs").when(DRAWN),
            Self::Arrange(Method::Tidy) => named("Tidy")
                .key(CTRL_SHIFT, Key::L)
                .also(Place::CANVAS)
                .when(DRAWN)
                .about("Keeps the states where they are, and mends edges and labels"),
            Self::ResetBends => named("Reset bends").icon(icon::LINE_SEGMENT).also(Place::EDGE).when(SELECTION),
            Self::Align(axis, alignment) => {
                let (name, icon) = match (axis, alignment) {
                    (Axis::Vertical, Alignment::Same) => ("Align in a row", icon::ALIGN_CENTER_VERTICAL),
                    (Axis::Horizontal, Alignment::Same) => ("Align in a column", icon::ALIGN_CENTER_HORIZONTAL),
                    (Axis::Horizontal, Alignment::Even) => ("Distribute across", icon::ARROWS_HORIZONTAL),
                    (Axis::Vertical, Alignment::Even) => ("Distribute down", icon::ARROWS_VERTICAL),
                };
                let enough: Condition = match alignment {
                    Alignment::Same => |status| status.selected_states > 1,
                    Alignment::Even => |status| status.selected_states > 2,
                };
                named(name).icon(icon).also(Place::STATE).when(enough)
            }
            Self::Flip(Axis::Horizontal) => turn("Flip left to right"),
            Self::Flip(Axis::Vertical) => turn("Flip top to bottom"),
            Self::RotateClockwise => turn("Rotate clockwise"),
            Self::RotateAnticlockwise => turn("Rotate anticlockwise"),

            Self::Construct(construction, place) => {
                let entry = named(construction.entries[place].0).when(MACHINE).about(construction.about);
                match (construction.name, place) {
                    ("dfa", 0) => entry.key(CTRL_SHIFT, Key::D),
                    ("minimize", 0) => entry.key(CTRL_SHIFT, Key::M),
                    _ => entry,
                }
            }

            Self::RunWord => named("Run a word").key(CTRL, Key::R).key(ALT, Key::W).key(BARE, Key::W).when(DOCUMENT),
            Self::Pump => named("Pump the word")
                .icon(icon::REPEAT)
                .when(MACHINE)
                .ticked(|status| status.pumping)
                .about("Split it as xyz at a loop of its path, and repeat y"),
            Self::RunFromState => named("Run from this state").also(Place::STATE).when(ONE_STATE),
            Self::ShortestWord => named("Shortest word to this state").also(Place::STATE).when(ONE_STATE),
            Self::Steps(method) => match method.given {
                Given::Machine => named(method.title).when(MACHINE),
                Given::TwoMachines => named(&format!("{}…", method.title)).when(MACHINE),
                Given::Expression => named(&format!("{}…", method.title)),
            }
            .under("Step by step"),
            Self::Practise(kind) => named(kind.title).when(MACHINE),
            Self::Ask(question) => named(question.title).when(MACHINE).about(question.about),
            Self::Language => named("Regular expression").when(MACHINE),
            Self::Grammar => named("Regular grammar").when(MACHINE),
            Self::Exercise(exercise) => {
                named(&format!("{}. {}", exercise.number(), capitalized(exercise.task))).under("Draw a machine for")
            }
            Self::Reference => named("Check against a reference…")
                .when(DOCUMENT)
                .about("A badge says, as you draw, whether the languages agree"),
            Self::MarkSheet => named("Mark a sheet…"),
            Self::MarkFolder => named("Mark a folder against this machine…").when(MACHINE),

            Self::Example(example) => named(example.title).under(example.group).found_by(example.file),
            Self::Palette => {
                named("Find a command…").key(CTRL, Key::K).icon(icon::MAGNIFYING_GLASS).also(Place::TOOLBAR)
            }
            Self::Help => named("Gestures, keys and labels").key(BARE, Key::F1),
            Self::About => named("About Statecraft").found_by("version licence license"),
        }
    }
}
