//! How a command is shown, and when it is enabled.

use egui::{Key, KeyboardShortcut, ModifierNames, Modifiers};

use super::Command;
use super::request::Status;
use crate::diagram::{Colour, Item};
use crate::platform::IN_BROWSER;

/// Where a command appears besides its menu: a set of flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) struct Place(u8);

impl Place {
    pub(in crate::app) const TOOLBAR: Self = Self(1);
    pub(in crate::app) const CANVAS: Self = Self(2);
    pub(in crate::app) const STATE: Self = Self(4);
    pub(in crate::app) const EDGE: Self = Self(8);
    pub(in crate::app) const NOTE: Self = Self(16);
    pub(in crate::app) const TAB: Self = Self(32);
    pub(super) const ANY_ITEM: Self = Self(Self::STATE.0 | Self::EDGE.0 | Self::NOTE.0);

    pub(in crate::app) fn of(item: &Item) -> Self {
        match item {
            Item::State(_) => Self::STATE,
            Item::Edge(_) => Self::EDGE,
            Item::Note(_) => Self::NOTE,
        }
    }
}

pub(super) type Condition = fn(&Status) -> bool;

pub(in crate::app) struct Entry {
    pub(in crate::app) command: Command,
    pub(in crate::app) name: String,
    pub(in crate::app) submenu: Option<&'static str>,
    /// The first is the one that is shown.
    pub(in crate::app) keys: Vec<KeyboardShortcut>,
    pub(super) icon: Option<&'static str>,
    pub(in crate::app) about: &'static str,
    /// What else finds it, beyond the words that `search.rs` has for its name.
    pub(super) other_words: &'static str,
    places: u8,
    pub(in crate::app) enabled: Condition,
    ticked: Condition,
}

/// The keys for a browser's own tabs and windows, which no page gets, and those that reload.
fn is_kept_by_browsers(modifiers: Modifiers, key: Key) -> bool {
    let with_ctrl = [Key::N, Key::T, Key::W, Key::Q, Key::R, Key::Tab, Key::PageUp, Key::PageDown];
    key == Key::F5 || ((modifiers.command || modifiers.ctrl) && with_ctrl.contains(&key))
}

/// What the keyboard calls it: on a Mac, Cmd for Ctrl and Option for Alt.
pub(in crate::app) fn modifier_text(ctx: &egui::Context, modifier: Modifiers) -> String {
    ModifierNames::NAMES.format(&modifier, ctx.os().is_mac())
}

impl Entry {
    pub(super) fn new(command: Command, name: &str) -> Self {
        Self {
            command,
            name: name.into(),
            submenu: None,
            keys: Vec::new(),
            icon: None,
            about: "",
            other_words: "",
            places: 0,
            enabled: |_| true,
            ticked: |_| false,
        }
    }

    pub(super) fn key(mut self, modifiers: Modifiers, key: Key) -> Self {
        if !(IN_BROWSER && is_kept_by_browsers(modifiers, key)) {
            self.keys.push(KeyboardShortcut::new(modifiers, key));
        }
        self
    }

    pub(super) fn when(self, enabled: Condition) -> Self {
        Self { enabled, ..self }
    }

    pub(super) fn ticked(self, ticked: Condition) -> Self {
        Self { ticked, ..self }
    }

    pub(super) fn also(self, place: Place) -> Self {
        Self { places: self.places | place.0, ..self }
    }

    pub(super) fn icon(self, icon: &'static str) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub(super) fn under(self, submenu: &'static str) -> Self {
        Self { submenu: Some(submenu), ..self }
    }

    pub(super) fn about(self, about: &'static str) -> Self {
        Self { about, ..self }
    }

    pub(super) fn found_by(self, other_words: &'static str) -> Self {
        Self { other_words, ..self }
    }

    pub(in crate::app) fn is_in(&self, place: Place) -> bool {
        self.places & place.0 != 0
    }

    pub(in crate::app) fn is_ticked(&self, status: &Status) -> bool {
        (self.ticked)(status)
    }

    pub(super) fn swatch(&self) -> Option<Colour> {
        if let Command::Tint(colour) = self.command { colour } else { None }
    }

    pub(in crate::app) fn shortcut_text(&self, ctx: &egui::Context) -> String {
        let text = |keys: &KeyboardShortcut| {
            keys.format(&ModifierNames::NAMES, ctx.os().is_mac())
                .replace("Equals", "+")
                .replace("Minus", "−")
                .replace("+Up", "+↑")
                .replace("+Down", "+↓")
        };
        self.keys.first().map(text).unwrap_or_default()
    }
}
