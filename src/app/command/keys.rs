//! Turning keys into commands.

use egui::{Event, Key, KeyboardShortcut, Modifiers};

use super::Command;
use super::request::{Request, Shell};
use super::table::ENTRIES;

fn is_letter(key: Key) -> bool {
    matches!(key.name().as_bytes(), [b'A'..=b'Z'])
}

/// Whether the keys are left to a field, a control or the selected item, and are no command.
fn are_taken(modifiers: Modifiers, key: Key, is_typing: bool, shell: &Shell) -> bool {
    if modifiers.command || modifiers.ctrl || matches!(key, Key::F1 | Key::F5) {
        let edits_text = matches!(key, Key::A | Key::C | Key::V | Key::X | Key::Y | Key::Z);
        return is_typing && edits_text;
    }
    let begins_text = is_letter(key) && modifiers.is_none() && shell.status.takes_text;
    is_typing || begins_text || (shell.control_focused && key == Key::Enter)
}

fn matches(keys: KeyboardShortcut, modifiers: Modifiers, key: Key) -> bool {
    // On some keyboards a digit or a sign needs Shift.
    let may_need_shift =
        !key.name().starts_with(char::is_alphabetic) || matches!(key, Key::Plus | Key::Equals | Key::Minus);
    keys.logical_key == key
        && (modifiers.matches_exact(keys.modifiers) || (may_need_shift && modifiers.matches_logically(keys.modifiers)))
}

pub(in crate::app) fn command_for(modifiers: Modifiers, key: Key) -> Option<Command> {
    let entry = ENTRIES.iter().find(|entry| entry.keys.iter().any(|&keys| matches(keys, modifiers, key)))?;
    Some(entry.command)
}

pub(in crate::app) fn take_shortcuts(ctx: &egui::Context, shell: &mut Shell) {
    if shell.covered {
        return;
    }
    let is_typing = shell.typing || ctx.text_edit_focused();
    for event in ctx.input(|input| input.events.clone()) {
        // The clipboard's keys arrive as events of their own.
        let (modifiers, key) = match event {
            Event::Key { key, pressed: true, modifiers, .. } => (modifiers, key),
            Event::Copy if ctx.input(|input| input.modifiers.shift) => (Modifiers::COMMAND | Modifiers::SHIFT, Key::C),
            Event::Copy => (Modifiers::COMMAND, Key::C),
            Event::Cut => (Modifiers::COMMAND, Key::X),
            Event::Paste(text) if !is_typing => {
                shell.ask(Request::Paste(text));
                continue;
            }
            _ => continue,
        };
        if !are_taken(modifiers, key, is_typing, shell)
            && let Some(command) = command_for(modifiers, key)
        {
            shell.run(command);
        }
    }
}
