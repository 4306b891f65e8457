//! What a command is. Menus, toolbar, context menus, the palette and the shortcut sheet all read the one table.

mod table;

use egui::{Event, Key, KeyboardShortcut, Modifiers};
pub(super) use table::COMMANDS;

use super::preferences::Preferences;
use super::tab::Content;
use super::{App, Shell};
use crate::diagram::{Colour, Item};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Menu {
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
    pub(super) const ALL: [Self; 8] =
        [Self::File, Self::Edit, Self::View, Self::Arrange, Self::Construct, Self::Study, Self::Examples, Self::Help];
}

/// Where a command appears besides its menu: a set of flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place(u8);

impl Place {
    pub(super) const TOOLBAR: Self = Self(1);
    pub(super) const CANVAS: Self = Self(2);
    pub(super) const STATE: Self = Self(4);
    pub(super) const EDGE: Self = Self(8);
    pub(super) const NOTE: Self = Self(16);
    const ANY_ITEM: Self = Self(28);
}

pub(super) fn place_of(item: &Item) -> Place {
    match item {
        Item::State(_) => Place::STATE,
        Item::Edge(_) => Place::EDGE,
        Item::Note(_) => Place::NOTE,
    }
}

/// All that decides whether a command is enabled or ticked, as of the start of the frame.
#[derive(Clone, Default)]
pub(super) struct Status {
    /// The tab holds a machine.
    document: bool,
    /// … that has states.
    machine: bool,
    /// … or one that can be edited on the canvas.
    canvas: bool,
    selected: usize,
    selected_states: usize,
    all_start: bool,
    all_accept: bool,
    can_undo: bool,
    can_redo: bool,
    has_origin: bool,
    beside: bool,
    exploring: bool,
    tree: bool,
    /// There is something to export or to present.
    shows: bool,
    exported: bool,
    pub(super) preferences: Preferences,
}

impl Status {
    pub(super) fn of(app: &App) -> Self {
        let tab = app.tab();
        let common = Self {
            shows: !matches!(tab.content, Content::Machine(_)),
            exported: tab.last_export.is_some(),
            preferences: app.preferences.clone(),
            ..Self::default()
        };
        let Some(document) = tab.document() else { return common };
        let (editor, machine) = (&document.editor, document.meaning.nfa.state_count() > 0);
        let states = || editor.selection.iter().filter_map(Item::state).map(|id| &editor.diagram().states()[&id]);
        let canvas = !document.large && document.explore.is_none() && !app.presenting;
        Self {
            document: true,
            machine,
            canvas,
            selected: if canvas { editor.selection.len() } else { 0 },
            selected_states: if canvas { editor.selection.iter().filter_map(Item::state).count() } else { 0 },
            all_start: states().next().is_some() && states().all(|state| state.start),
            all_accept: states().next().is_some() && states().all(|state| state.accepting),
            can_undo: editor.can_undo(),
            can_redo: editor.can_redo(),
            has_origin: document.origin.is_some(),
            beside: document.origin.as_ref().is_some_and(|origin| origin.shown),
            exploring: document.explore.is_some(),
            tree: document.runner.tree_shown,
            shows: machine || !editor.diagram().is_empty(),
            ..common
        }
    }
}

type Test = fn(&Status) -> bool;

pub(super) struct Command {
    pub(super) name: String,
    pub(super) menu: Menu,
    /// Menus draw a line where this changes.
    pub(super) section: u8,
    pub(super) submenu: Option<&'static str>,
    /// The first is the one that is shown.
    pub(super) keys: Vec<KeyboardShortcut>,
    pub(super) icon: Option<&'static str>,
    pub(super) swatch: Option<Colour>,
    pub(super) about: &'static str,
    places: u8,
    pub(super) enabled: Test,
    pub(super) ticked: Option<Test>,
    run: Box<dyn Fn(&mut App) + Send + Sync>,
}

impl Command {
    pub(super) fn is_in(&self, place: Place) -> bool {
        self.places & place.0 != 0
    }

    pub(super) fn execute(&self, app: &mut App) {
        app.settle();
        if (self.enabled)(&Status::of(app)) {
            (self.run)(app);
        }
    }

    pub(super) fn shortcut_text(&self, ctx: &egui::Context) -> String {
        let text = |keys| ctx.format_shortcut(keys).replace("Equals", "+").replace("Minus", "−");
        self.keys.first().map(text).unwrap_or_default()
    }
}

/// A test checks every name that the window asks for.
pub(super) fn named(name: &str) -> &'static Command {
    COMMANDS.iter().find(|command| command.name == name).unwrap_or_else(|| panic!("no command is named {name}"))
}

/// Whether the key is left to the focused field or control.
fn is_theirs(keys: KeyboardShortcut, typing: bool, control_focused: bool) -> bool {
    let edits_text = matches!(keys.logical_key, Key::A | Key::C | Key::V | Key::X | Key::Y | Key::Z);
    match keys.modifiers.command || keys.modifiers.ctrl || matches!(keys.logical_key, Key::F1 | Key::F5) {
        true => typing && edits_text,
        false => typing || (control_focused && keys.logical_key == Key::Enter),
    }
}

pub(super) fn take_shortcuts(ctx: &egui::Context, shell: &mut Shell) {
    if shell.covered {
        return;
    }
    let typing = shell.typing || ctx.text_edit_focused();
    for event in ctx.input(|input| input.events.clone()) {
        // The clipboard's keys arrive as events of their own.
        let (modifiers, key) = match event {
            Event::Key { key, pressed: true, modifiers, .. } => (modifiers, key),
            Event::Copy if ctx.input(|input| input.modifiers.shift) => (Modifiers::COMMAND | Modifiers::SHIFT, Key::C),
            Event::Copy => (Modifiers::COMMAND, Key::C),
            Event::Cut => (Modifiers::COMMAND, Key::X),
            Event::Paste(text) if !typing => {
                shell.then(move |app| app.paste(text));
                continue;
            }
            _ => continue,
        };
        // On some keyboards a digit or a sign needs Shift.
        let sign = !key.name().starts_with(char::is_alphabetic) || matches!(key, Key::Plus | Key::Equals | Key::Minus);
        let fits = |keys: &KeyboardShortcut| {
            keys.logical_key == key
                && (modifiers.matches_exact(keys.modifiers) || (sign && modifiers.matches_logically(keys.modifiers)))
        };
        if let Some(command) = COMMANDS.iter().find(|command| {
            command.keys.iter().any(|keys| fits(keys) && !is_theirs(*keys, typing, shell.control_focused))
        }) {
            shell.run(command);
        }
    }
}
