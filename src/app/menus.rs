//! The command table as menus, buttons and bars.

use egui::{Align2, Button, Rect, Response, Ui};

use super::Shell;
use super::commands::{COMMANDS, Command, Menu, Place};
use super::theme::{Colours, colour};
use super::widgets::{self, glyph, icon};
use crate::figure::Ink;

fn is_on(command: &Command, shell: &Shell) -> bool {
    command.ticked.is_some_and(|ticked| ticked(&shell.status))
}

/// Runs the command on a click, and explains it on hover.
pub(super) fn attach(response: Response, command: &'static Command, shell: &mut Shell) -> Response {
    if response.clicked() {
        shell.run(command);
    }
    let tip = |ui: &mut Ui| {
        ui.spacing_mut().interact_size.y = 0.0;
        ui.horizontal(|ui| {
            ui.label(command.name.trim_end_matches('…'));
            ui.weak(command.shortcut_text(ui.ctx()));
        });
        if !command.about.is_empty() {
            widgets::faint(ui, command.about);
        }
    };
    response.on_hover_ui(tip).on_disabled_hover_ui(tip)
}

pub(super) fn icon_button(ui: &mut Ui, command: &'static Command, shell: &mut Shell) {
    let face = match command.swatch {
        Some(swatch) => egui::RichText::new("●").size(16.0).color(colour(Colours::of(ui).palette, Ink::Strong(swatch))),
        None => glyph(command.icon.unwrap_or(icon::PROHIBIT)),
    };
    let response = ui
        .add_enabled_ui((command.enabled)(&shell.status), |ui| {
            widgets::bare_icon(ui, face, &command.name, is_on(command, shell))
        })
        .inner;
    attach(response, command, shell);
}

pub(super) fn tick(on: bool) -> &'static str {
    if on { "✓   " } else { "" }
}

fn item(ui: &mut Ui, command: &'static Command, shell: &mut Shell) {
    let tick = tick(is_on(command, shell));
    let mut button = Button::new(&command.name).shortcut_text(format!("{tick}{}", command.shortcut_text(ui.ctx())));
    if let Some(swatch) = command.swatch {
        button =
            button.right_text(egui::RichText::new("●").color(colour(Colours::of(ui).palette, Ink::Strong(swatch))));
    }
    let response = ui.add_enabled((command.enabled)(&shell.status), button);
    if widgets::named(ui, response, &command.name).clicked() {
        shell.run(command);
        ui.close();
    }
}

fn compact(ui: &mut Ui, width: f32) {
    let spacing = ui.spacing_mut();
    (spacing.item_spacing.y, spacing.interact_size.y, spacing.button_padding) = (1.0, 25.0, egui::vec2(10.0, 3.0));
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    ui.set_min_width(width);
}

/// A menu's items, which scroll where the window is too low for them.
pub(super) fn column(ui: &mut Ui, items: impl FnOnce(&mut Ui)) {
    compact(ui, 200.0);
    egui::ScrollArea::vertical().min_scrolled_height(ui.ctx().content_rect().height() - 70.0).show(ui, items);
}

fn list(ui: &mut Ui, commands: &[&'static Command], shell: &mut Shell) {
    column(ui, |ui| {
        for (place, section) in commands.chunk_by(|a, b| (a.menu, a.section) == (b.menu, b.section)).enumerate() {
            if place > 0 {
                ui.separator();
            }
            for group in section.chunk_by(|a, b| a.submenu.is_some() && a.submenu == b.submenu) {
                let Some(name) = group[0].submenu else {
                    item(ui, group[0], shell);
                    continue;
                };
                let button = Button::new(name).right_text(glyph(icon::CARET_RIGHT).size(12.0).weak());
                egui::containers::menu::SubMenuButton::from_button(button).ui(ui, |ui| {
                    compact(ui, 170.0);
                    group.iter().for_each(|command| item(ui, command, shell));
                });
            }
        }
    });
}

fn recent(ui: &mut Ui, shell: &mut Shell) {
    const MOST_SHOWN: usize = 8;
    let paths = shell.status.preferences.recent.clone();
    if !paths.is_empty() {
        ui.separator();
    }
    for path in paths.into_iter().take(MOST_SHOWN) {
        let name = crate::text::shortened(&path.file_name().unwrap_or_default().to_string_lossy(), 36);
        if ui.add(Button::new(name).shortcut_text("recent")).on_hover_text(path.to_string_lossy()).clicked() {
            shell.then(move |app| app.open(vec![path]));
            ui.close();
        }
    }
}

pub(super) fn bar(ui: &mut Ui, shell: &mut Shell) {
    (ui.spacing_mut().button_padding.x, ui.spacing_mut().item_spacing.x) = (8.0, 0.0);
    for menu in Menu::ALL {
        ui.menu_button(format!("{menu:?}"), |ui| {
            list(ui, &COMMANDS.iter().filter(|command| command.menu == menu).collect::<Vec<_>>(), shell);
            if menu == Menu::File {
                recent(ui, shell);
            }
        });
    }
}

fn offered(place: Place, shell: &Shell) -> Vec<&'static Command> {
    COMMANDS.iter().filter(|command| command.is_in(place) && (command.enabled)(&shell.status)).collect()
}

pub(super) fn context(ui: &mut Ui, place: Place, shell: &mut Shell) {
    let mut commands = offered(place, shell);
    commands.sort_by_key(|command| command.menu == Menu::File);
    list(ui, &commands, shell);
}

/// The selection's commands as icons.
pub(super) fn selection_bar(ui: &Ui, frame: Rect, place: Place, shell: &mut Shell) {
    let (colours, commands): (Vec<_>, Vec<_>) =
        offered(place, shell).into_iter().partition(|command| command.submenu.is_some());
    if commands.is_empty() {
        return;
    }
    widgets::island(ui, "selection", frame, Align2::CENTER_BOTTOM, |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            commands
                .iter()
                .filter(|command| command.icon.is_some())
                .for_each(|command| icon_button(ui, command, shell));
            if !colours.is_empty() {
                ui.separator();
            }
            colours.iter().for_each(|command| icon_button(ui, command, shell));
        });
    });
}
