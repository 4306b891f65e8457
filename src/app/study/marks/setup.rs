//! The page on which a sheet and a class are chosen.

use std::path::Path;

use egui::{Rect, Ui, UiBuilder, vec2};

use super::ask;
use crate::app::command::marking::MarkingRequest;
use crate::app::command::request::Shell;
use crate::app::ui::widgets;
use crate::operation::grade::Sheet;
use crate::text::{counted, listed, printable, shortened};

const WIDTH: f32 = 480.0;
const TOP_MARGIN: f32 = 90.0;

pub(super) fn class_buttons(ui: &mut Ui, shell: &mut Shell) {
    if ui.button("Choose a folder…").clicked() {
        ask(shell, MarkingRequest::ChooseClassFolder);
    }
    if ui.button("Choose a zip…").clicked() {
        ask(shell, MarkingRequest::ChooseClassZip);
    }
}

/// `chosen` describes what the step has come to.
fn step(ui: &mut Ui, title: &str, about: &str, chosen: Option<String>, buttons: impl FnOnce(&mut Ui)) {
    ui.add_space(18.0);
    ui.label(widgets::strong(title));
    ui.weak(about);
    ui.horizontal(buttons);
    if let Some(chosen) = chosen {
        ui.horizontal(|ui| widgets::verdict(ui, true, &printable(&shortened(&chosen, 56))));
    }
}

pub(super) fn show(ui: &mut Ui, sheet: Option<&Sheet>, class: Option<&Path>, shell: &mut Shell) {
    let frame = ui.available_rect_before_wrap();
    let width = WIDTH.min(frame.width() - 32.0);
    let page = Rect::from_min_size(frame.center_top() + vec2(-width / 2.0, TOP_MARGIN), vec2(width, frame.height()));
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(page));
    ui.heading("Mark a sheet");

    let about =
        "A folder with the right answer to each question, named as students name theirs: q1.jff, q2.ron, q3.txt.";
    let questions = sheet.map(|sheet| {
        let names = listed(sheet.problems.iter().map(|problem| problem.name.clone()), 6);
        format!("{}: {names}", counted(sheet.problems.len(), "question"))
    });
    step(ui, "The sheet", about, questions, |ui| {
        if ui.button("Choose the sheet…").clicked() {
            ask(shell, MarkingRequest::ChooseSheet);
        }
    });

    let about = "A folder for each student, or the download from Moodle or Canvas as it is. An answer is a machine, or a \
        text file with an expression or a grammar.";
    let name = class.map(|path| path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned());
    step(ui, "The class", about, name, |ui| class_buttons(ui, shell));
}
