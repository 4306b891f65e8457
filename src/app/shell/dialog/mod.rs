//! The dialogs. One is open at a time, and Escape always leaves things as they were.

mod about;
mod export;
mod grammar;
mod help;
mod link;
mod operand;
mod palette;
mod path;
mod pictures;

use std::path::PathBuf;

use egui::{Align, Id, Layout, Modal, Ui};

pub(in crate::app) use self::export::ExportDialog;
use self::operand::Reply;
pub(in crate::app) use self::path::PathRequest;
pub(in crate::app) use self::pictures::PictureChooser;
use super::purpose::{Operand, Purpose};
use crate::app::command::request::Shell;
use crate::app::ui::widgets;
use crate::app::{Action, App};
use crate::text::{cited, counted, listed};
use crate::workspace::expression::TypedExpression;
use crate::workspace::recovery::{Leftovers, Message};
use crate::workspace::save::Conflict;
use crate::workspace::tabs::TabId;

pub(in crate::app) enum Dialog {
    Unsaved {
        id: TabId,
        quitting: bool,
    },
    /// Quitting waits for a file to be written.
    Writing,
    /// Saving would replace something that the user may want.
    Conflict {
        conflict: Conflict,
        id: TabId,
        path: PathBuf,
        then: Option<Action>,
    },
    /// Something that would lose work, and the name of the button that does it all the same.
    Risk {
        title: &'static str,
        text: String,
        verb: &'static str,
        then: Action,
    },
    Recover(Leftovers),
    Path(PathRequest),
    Operand(Box<operand::OperandDialog>),
    Pictures(PictureChooser),
    Export(Box<ExportDialog>),
    Palette(palette::Palette),
    Grammar(Box<grammar::GrammarDialog>),
    /// With the address as it is typed.
    LinkAddress(String),
    Help,
    About,
}

/// A row of buttons, of which the first is the main one and stands on the right. Returns the one that was clicked.
pub(in crate::app) fn buttons(ui: &mut Ui, names: &[&'static str]) -> Option<&'static str> {
    ui.add_space(12.0);
    let row = ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), 28.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            ui.spacing_mut().button_padding.x = 14.0;
            let responses: Vec<_> = names
                .iter()
                .enumerate()
                .map(|(place, name)| if place == 0 { widgets::primary(ui, name) } else { ui.button(*name) })
                .collect();
            if ui.memory(|memory| memory.focused().is_none()) && ui.input(|input| input.key_pressed(egui::Key::Enter)) {
                return names.first().copied();
            }
            responses.iter().position(egui::Response::clicked).map(|place| names[place])
        },
    );
    row.inner
}

fn question(ui: &mut Ui, title: &str, text: &str, names: &[&'static str]) -> Option<&'static str> {
    ui.heading(title);
    ui.label(text);
    buttons(ui, names)
}

impl Dialog {
    pub(in crate::app) fn operand(purpose: Purpose, last_expression: &TypedExpression) -> Self {
        Self::Operand(Box::new(operand::OperandDialog::new(purpose, last_expression)))
    }

    pub(in crate::app) fn palette() -> Self {
        Self::Palette(palette::Palette::default())
    }

    pub(in crate::app) fn grammar() -> Self {
        Self::Grammar(Box::default())
    }

    fn width(&self) -> f32 {
        match self {
            Self::Export(_) | Self::Help => 940.0,
            Self::Palette(_) | Self::Path(_) | Self::Operand(_) | Self::Grammar(_) => 520.0,
            Self::LinkAddress(_) | Self::About => 520.0,
            Self::Pictures(chooser) => chooser.width(),
            _ => 420.0,
        }
    }

    /// What is open once this one has been cancelled.
    fn cancelled(self) -> Option<Self> {
        match self {
            Self::Path(request) => request.asked_by.map(|dialog| *dialog),
            _ => None,
        }
    }

    /// Returns the dialog that is open afterwards.
    fn show(mut self, ui: &mut Ui, app: &mut App, shell: &mut Shell) -> Option<Self> {
        let open = match self {
            Self::Unsaved { id, quitting } => {
                let (title, risk) = match app.tab().document() {
                    Some(_) => {
                        (format!("Save {}?", cited(&app.tab().title)), "It has changes that are not in any file")
                    }
                    None => ("Save the points and requirements?".into(), "They are not yet in the sheet's marking.txt"),
                };
                let go_on = move |app: &mut App| if quitting { app.quit_without_waiting() } else { app.discard(id) };
                let others = app.tabs.iter().filter(|tab| quitting && tab.id != id && tab.is_unsaved()).count();
                let text = match others {
                    0 => format!("{risk}."),
                    _ => format!("{risk}, as with {}.", counted(others, "other tab")),
                };
                let names = ["Save", "Cancel", "Don't save", "Discard all"];
                match question(ui, &title, &text, &names[..3 + usize::from(others > 0)]) {
                    Some("Discard all") => app.later(App::close_window),
                    None => return Some(self),
                    Some("Save") => app.later(move |app| app.save(id, Some(Box::new(go_on)))),
                    Some("Cancel") => {}
                    Some(_) => app.later(move |app| {
                        app.discard(id);
                        go_on(app);
                    }),
                }
                false
            }
            Self::Writing => match question(
                ui,
                "A file is still being written",
                "Statecraft quits when that is done. If you quit now, it will not be there.",
                &["Cancel", "Quit anyway"],
            ) {
                None => true,
                Some("Cancel") => false,
                Some(_) => {
                    app.later(App::quit_without_waiting);
                    false
                }
            },
            Self::Conflict { conflict, id, path, then } => {
                let (title, trouble) = match conflict {
                    Conflict::Changed => (
                        "The file has changed on disk",
                        "is not as it was when this tab last saw it. Saving would replace what is there now.",
                    ),
                    Conflict::Unseen => {
                        ("The file exists", "may differ from what this tab began with. Saving would replace it.")
                    }
                    Conflict::Comments => ("The file has comments", "has comments, which saving would remove."),
                };
                let text = format!("{} {trouble}", path.display());
                match question(ui, title, &text, &["Save as…", "Cancel", "Overwrite"]) {
                    None => return Some(Self::Conflict { conflict, id, path, then }),
                    Some("Overwrite") => app.later(move |app| app.save_to(id, path, then)),
                    Some("Cancel") => {}
                    Some(_) => app.later(move |app| app.save_as(id, then)),
                }
                return None;
            }
            Self::Risk { title, text, verb, then } => {
                match question(ui, title, &text, &["Cancel", verb]) {
                    None => return Some(Self::Risk { title, text, verb, then }),
                    Some("Cancel") => {}
                    Some(_) => app.later(then),
                }
                return None;
            }
            Self::Recover(leftovers) => {
                let titles = listed(leftovers.snapshots.iter().map(|snapshot| cited(&snapshot.title)), 5);
                let text = format!(
                    "Statecraft stopped with {} open: {titles}.",
                    counted(leftovers.snapshots.len(), "unsaved tab")
                );
                match question(ui, "Restore unsaved work?", &text, &["Restore", "Ask next time", "Discard"]) {
                    None => return Some(Self::Recover(leftovers)),
                    Some("Restore") => app.later(|app| app.restore(leftovers)),
                    Some("Discard") => app.recovery.send(Message::Discard(leftovers)),
                    Some(_) => {}
                }
                return None;
            }
            Self::Path(request) => return request.show(ui, app),
            Self::Operand(ref mut dialog) => {
                let reply = dialog.show(ui, &app.tabs, &app.workers);
                app.take_operand(dialog.purpose, reply)
            }
            Self::Export(ref mut dialog) => dialog.show(ui, app),
            Self::Palette(ref mut palette) => palette.show(ui, shell),
            Self::Pictures(ref mut chooser) => chooser.show(ui, app),
            Self::Grammar(ref mut dialog) => match dialog.show(ui) {
                grammar::Reply::Pending => true,
                grammar::Reply::Cancelled => false,
                grammar::Reply::Given(opened) => {
                    app.later(|app| app.open_grammar(*opened));
                    false
                }
            },
            Self::LinkAddress(ref mut address) => link::show(ui, address, app),
            Self::Help => help::show(ui),
            Self::About => about::show(ui),
        };
        if let Some(Self::Path(mut request)) = app.dialog.take() {
            request.asked_by = Some(Box::new(self));
            return Some(Self::Path(request));
        }
        open.then_some(self)
    }
}

impl App {
    /// Returns whether the dialog stays open.
    fn take_operand(&mut self, purpose: Purpose, reply: Reply) -> bool {
        match reply {
            Reply::Pending => return true,
            Reply::Cancelled => {}
            Reply::File => self.ask_path(PathRequest::open(purpose.title(), move |app, mut paths| {
                app.carry_out(purpose, Operand::File(paths.swap_remove(0)));
            })),
            Reply::Given(operand) => self.later(move |app| app.carry_out(purpose, operand)),
        }
        false
    }

    pub(in crate::app) fn show_dialog(&mut self, shell: &mut Shell) {
        let Some(dialog) = self.dialog.take() else { return };
        let ctx = self.ctx.clone();
        let id = Id::new(std::mem::discriminant(&dialog));
        let width = dialog.width().min(ctx.content_rect().width() - 72.0);
        let is_palette = matches!(dialog, Dialog::Palette(_));
        let closes_on_click_outside = is_palette || matches!(dialog, Dialog::Help | Dialog::About);
        let frame =
            egui::Frame::popup(&ctx.global_style()).corner_radius(12).inner_margin(if is_palette { 10 } else { 20 });
        let area = Modal::default_area(id).fade_in(false);
        // One that grows as it is typed in hangs from its top, so that its field holds still.
        let grows = is_palette || matches!(dialog, Dialog::Operand(_) | Dialog::Grammar(_));
        let area = if grows { area.anchor(egui::Align2::CENTER_TOP, [0.0, 90.0]) } else { area };
        let modal = Modal::new(id).area(area).frame(frame).backdrop_color(egui::Color32::from_black_alpha(70)).show(
            &ctx,
            |ui| {
                ui.set_width(width);
                dialog.show(ui, self, shell)
            },
        );
        let dismissed = ctx.input(|input| input.key_pressed(egui::Key::Escape))
            || (closes_on_click_outside && modal.backdrop_response.clicked());
        self.dialog = if dismissed { modal.inner.and_then(Dialog::cancelled) } else { modal.inner };
        if self.dialog.as_ref().map(|dialog| Id::new(std::mem::discriminant(dialog))) != Some(id) {
            ctx.request_repaint();
        }
    }
}
