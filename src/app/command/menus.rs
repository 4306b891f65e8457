//! The command table as menus, buttons and bars.

use std::path::Path;

use egui::{Align2, Button, Rect, Response, Ui};

use super::entry::{Entry, Place};
use super::request::{Request, Shell};
use super::table::{ENTRIES, MenuEntry};
use super::{Command, Menu};
use crate::app::ui::theme::{Colours, colour};
use crate::app::ui::widgets::{self, glyph, icon};
use crate::figure::Ink;
use crate::text::{printable, shortened};

/// Runs the command on a click, and explains it on hover.
pub(in crate::app) fn attach(response: Response, entry: &Entry, shell: &mut Shell) -> Response {
    if response.clicked() {
        shell.run(entry.command);
    }
    let tip = |ui: &mut Ui| {
        ui.spacing_mut().interact_size.y = 0.0;
        ui.horizontal(|ui| {
            ui.label(entry.name.trim_end_matches('…'));
            ui.weak(entry.shortcut_text(ui.ctx()));
        });
        if !entry.about.is_empty() {
            widgets::faint(ui, entry.about);
        }
    };
    response.on_hover_ui(tip).on_disabled_hover_ui(tip)
}

pub(in crate::app) fn icon_button(ui: &mut Ui, entry: &Entry, shell: &mut Shell) {
    let face = match entry.swatch() {
        Some(swatch) => egui::RichText::new("●").size(16.0).color(colour(Colours::of(ui).palette, Ink::Strong(swatch))),
        None => glyph(entry.icon.unwrap_or(icon::PROHIBIT)),
    };
    let response = ui
        .add_enabled_ui((entry.enabled)(&shell.status), |ui| {
            widgets::bare_icon(ui, face, &entry.name, entry.is_ticked(&shell.status))
        })
        .inner;
    attach(response, entry, shell);
}

pub(in crate::app) fn tick(on: bool) -> &'static str {
    if on { "✓   " } else { "" }
}

fn item(ui: &mut Ui, entry: &Entry, shell: &mut Shell) {
    let tick = tick(entry.is_ticked(&shell.status));
    let mut button = Button::new(&entry.name).shortcut_text(format!("{tick}{}", entry.shortcut_text(ui.ctx())));
    if let Some(swatch) = entry.swatch() {
        button =
            button.right_text(egui::RichText::new("●").color(colour(Colours::of(ui).palette, Ink::Strong(swatch))));
    }
    let response = ui.add_enabled((entry.enabled)(&shell.status), button);
    if widgets::named(ui, response, &entry.name).clicked() {
        shell.run(entry.command);
        ui.close();
    }
}

fn compact(ui: &mut Ui, width: f32) {
    let spacing = ui.spacing_mut();
    spacing.item_spacing.y = 1.0;
    spacing.interact_size.y = 25.0;
    spacing.button_padding = egui::vec2(10.0, 3.0);
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    ui.set_min_width(width);
}

/// A menu's items, which scroll where the window is too low for them.
pub(in crate::app) fn column(ui: &mut Ui, items: impl FnOnce(&mut Ui)) {
    compact(ui, 200.0);
    egui::ScrollArea::vertical().min_scrolled_height(ui.ctx().content_rect().height() - 70.0).show(ui, items);
}

fn submenu(ui: &mut Ui, name: &str, items: impl FnOnce(&mut Ui)) {
    let button = Button::new(name).right_text(glyph(icon::CARET_RIGHT).size(12.0).weak());
    egui::containers::menu::SubMenuButton::from_button(button).ui(ui, |ui| {
        compact(ui, 170.0);
        items(ui);
    });
}

fn list(ui: &mut Ui, entries: &[&'static MenuEntry], shell: &mut Shell) {
    column(ui, |ui| {
        for (place, section) in entries.chunk_by(|a, b| (a.menu, a.section) == (b.menu, b.section)).enumerate() {
            if place > 0 {
                ui.separator();
            }
            for group in section.chunk_by(|a, b| a.submenu.is_some() && a.submenu == b.submenu) {
                let Some(name) = group[0].submenu else {
                    item(ui, group[0], shell);
                    continue;
                };
                submenu(ui, name, |ui| {
                    for entry in group {
                        item(ui, entry, shell);
                    }
                });
            }
        }
    });
}

pub(in crate::app) fn file_name(path: &Path, most: usize) -> String {
    printable(&shortened(&path.file_name().unwrap_or_default().to_string_lossy(), most))
}

/// The recent files, under one item so that the menu stays short.
fn recent(ui: &mut Ui, shell: &mut Shell) {
    let paths = shell.status.preferences.recent.clone();
    if paths.is_empty() {
        return;
    }
    ui.separator();
    submenu(ui, "Recent files", |ui| {
        for path in paths {
            if ui.add(Button::new(file_name(&path, 36))).on_hover_text(path.to_string_lossy()).clicked() {
                shell.ask(Request::OpenFile(path));
                ui.close();
            }
        }
    });
}

pub(in crate::app) fn bar(ui: &mut Ui, shell: &mut Shell) {
    ui.spacing_mut().button_padding.x = 8.0;
    ui.spacing_mut().item_spacing.x = 0.0;
    for menu in Menu::ALL {
        ui.menu_button(format!("{menu:?}"), |ui| {
            list(ui, &ENTRIES.iter().filter(|entry| entry.menu == menu).collect::<Vec<_>>(), shell);
            if menu == Menu::File {
                recent(ui, shell);
            }
        });
    }
}

fn offered(place: Place, shell: &Shell) -> Vec<&'static MenuEntry> {
    ENTRIES.iter().filter(|entry| entry.is_in(place) && (entry.enabled)(&shell.status)).collect()
}

pub(in crate::app) fn context(ui: &mut Ui, place: Place, shell: &mut Shell) {
    let mut entries = offered(place, shell);
    entries.sort_by_key(|entry| entry.menu == Menu::File);
    list(ui, &entries, shell);
}

/// The selection's commands as icons.
pub(in crate::app) fn selection_bar(ui: &Ui, frame: Rect, place: Place, shell: &mut Shell) {
    /// A narrower pane leaves the colours to the right-click menu.
    const WIDTH_FOR_COLOURS: f32 = 450.0;
    let (mut colours, entries): (Vec<_>, Vec<_>) =
        offered(place, shell).into_iter().partition(|entry| entry.submenu.is_some());
    if entries.is_empty() {
        return;
    }
    if frame.width() < WIDTH_FOR_COLOURS {
        colours.clear();
    }
    widgets::island(ui, "selection", frame, Align2::CENTER_BOTTOM, |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for entry in entries.iter().filter(|entry| entry.icon.is_some()) {
                icon_button(ui, entry, shell);
            }
            if !colours.is_empty() {
                ui.separator();
            }
            for entry in &colours {
                icon_button(ui, entry, shell);
            }
        });
    });
}

/// A plain button with the command's name.
pub(in crate::app) fn button(ui: &mut Ui, command: Command, shell: &mut Shell) {
    if ui.button(command.entry().name).clicked() {
        shell.run(command);
    }
}
