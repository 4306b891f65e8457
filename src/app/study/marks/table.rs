//! The table of marks: students by questions, or files against one reference.

use egui::{Align2, Color32, FontId, Key, Rect, ScrollArea, Sense, Stroke, Ui, vec2};

use super::{ask, scheme};
use crate::app::command::marking::MarkingRequest;
use crate::app::command::request::Shell;
use crate::app::ui::theme::{self, Colours};
use crate::app::ui::widgets::{self, icon};
use crate::operation::grade::{Marks, Row, Sheet, Verdict};
use crate::text::{capitalized, printable};

const ROW_HEIGHT: f32 = 30.0;
/// A question's heading has two lines.
const HEADER_HEIGHT: f32 = 46.0;
const PADDING: f32 = 14.0;
/// The room for the sign before a verdict.
const SIGN_WIDTH: f32 = 21.0;
/// The remarks, which come last, get what is left but no less than this.
const REMARKS_WIDTH: f32 = 140.0;

/// The sign and the colour of a verdict. Red is for a wrong language, and orange for what is nearly right or unread.
pub(super) fn look(verdict: Verdict, colours: Colours) -> (&'static str, Color32) {
    match verdict {
        Verdict::Right => (icon::CHECK_CIRCLE, colours.verdict(true).0),
        Verdict::Wrong => (icon::X_CIRCLE, colours.verdict(false).0),
        Verdict::Missing => (icon::MINUS_CIRCLE, colours.faint),
        _ => (icon::WARNING_CIRCLE, colours.warning()),
    }
}

/// Wide enough for the question's heading, within reason, and for each of its verdicts.
fn question_width(ui: &Ui, marks: &Marks, place: usize) -> f32 {
    let width = |text: String, font| ui.painter().layout_no_wrap(text, font, Color32::PLACEHOLDER).size().x;
    let problem = &marks.sheet.problems[place];
    let mut widest = width(problem.name.clone(), theme::strong(13.0)).clamp(76.0, 160.0);
    widest = widest.max(width(scheme::caption(problem), FontId::proportional(12.0)));
    let mut verdicts = Vec::new();
    for verdict in marks.rows.iter().map(|row| row.marks[place].verdict) {
        if !verdicts.contains(&verdict) {
            verdicts.push(verdict);
            widest = widest.max(SIGN_WIDTH + width(verdict.to_string(), theme::strong(13.0)));
        }
    }
    (widest + 2.0 * PADDING).ceil()
}

/// Where the columns of the report stand.
struct Columns {
    /// The left edge of each, and then the right edge of the last.
    edges: Vec<f32>,
}

impl Columns {
    fn new(ui: &Ui, marks: &Marks) -> Self {
        let available = ui.available_width();
        let mut widths = vec![280.0, 160.0, 104.0, 64.0, 150.0, 150.0];
        if marks.is_by_student() {
            let questions = (0..marks.sheet.problems.len()).map(|place| question_width(ui, marks, place));
            widths = [190.0].into_iter().chain(questions).chain([70.0]).collect();
        }
        widths.push((available - widths.iter().sum::<f32>()).max(REMARKS_WIDTH));
        let mut edges = vec![0.0];
        for width in widths {
            edges.push(edges[edges.len() - 1] + width);
        }
        Self { edges }
    }

    fn width(&self) -> f32 {
        self.edges[self.edges.len() - 1]
    }

    fn cell(&self, row: Rect, column: usize) -> Rect {
        Rect::from_x_y_ranges(row.left() + self.edges[column]..=row.left() + self.edges[column + 1], row.y_range())
    }
}

fn paint_text(ui: &Ui, cell: Rect, text: &str, font: FontId, ink: Color32) {
    widgets::clipped_text(ui, cell.with_min_x(cell.left() + PADDING), Align2::LEFT_CENTER, text, font, ink);
}

fn paint_verdict(ui: &Ui, cell: Rect, verdict: Verdict) {
    let (sign, ink) = look(verdict, Colours::of(ui));
    ui.painter().text(cell.left_center() + vec2(PADDING, 0.0), Align2::LEFT_CENTER, sign, theme::icons(16.0), ink);
    paint_text(ui, cell.with_min_x(cell.left() + SIGN_WIDTH), &verdict.to_string(), theme::strong(13.0), ink);
}

fn question_heading(ui: &Ui, cell: Rect, sheet: &Sheet, place: usize, changed: &mut Option<Sheet>) {
    let colours = Colours::of(ui);
    let problem = &sheet.problems[place];
    let button = cell.shrink(4.0);
    let response = ui.interact(button, ui.id().with(("question", place)), Sense::click());
    if response.hovered() {
        ui.painter().rect_filled(button, theme::RADIUS, colours.control);
    }
    let (upper, lower) = cell.shrink2(vec2(0.0, 6.0)).split_top_bottom_at_fraction(0.5);
    paint_text(ui, upper, &problem.name, theme::strong(13.0), colours.text);
    paint_text(ui, lower, &scheme::caption(problem), FontId::proportional(12.0), colours.accent);
    let response = widgets::named(ui, response, &format!("Question {}: {}", problem.name, scheme::caption(problem)));
    scheme::question_menu(&response, sheet, place, changed);
}

fn header(ui: &mut Ui, marks: &Marks, columns: &Columns, changed: &mut Option<Sheet>) {
    let height = if marks.is_by_student() { HEADER_HEIGHT } else { ROW_HEIGHT + 4.0 };
    let (_, row) = ui.allocate_space(vec2(columns.width(), height));
    for (column, title) in marks.header().iter().enumerate() {
        let cell = columns.cell(row, column);
        if marks.is_by_student() && (1..=marks.sheet.problems.len()).contains(&column) {
            question_heading(ui, cell, &marks.sheet, column - 1, changed);
        } else {
            paint_text(ui, cell, &capitalized(title), theme::strong(12.5), Colours::of(ui).faint);
        }
    }
}

/// Returns whether it was clicked.
fn body_row(ui: &mut Ui, marks: &Marks, row: &Row, columns: &Columns, is_selected: bool) -> bool {
    let colours = Colours::of(ui);
    let (rect, response) = ui.allocate_exact_size(vec2(columns.width(), ROW_HEIGHT), Sense::click());
    let fill = match (is_selected, response.hovered()) {
        (true, _) => colours.wash,
        (false, true) => colours.control,
        (false, false) => colours.paper,
    };
    ui.painter().rect_filled(rect, 0.0, fill);
    ui.painter().hline(rect.x_range(), rect.top() + 0.5, Stroke::new(1.0, colours.border));
    let mut cells = marks.cells(row);
    cells[0] = printable(&row.short_name);
    for (column, text) in cells.iter().enumerate() {
        let cell = columns.cell(rect, column);
        match column.checked_sub(1).and_then(|place| row.marks.get(place)) {
            Some(mark) => paint_verdict(ui, cell, mark.verdict),
            None if column + 1 == cells.len() => {
                paint_text(
                    ui,
                    cell.with_max_x(cell.right() - PADDING),
                    text,
                    FontId::proportional(13.0),
                    colours.faint,
                );
            }
            None => paint_text(ui, cell, text, FontId::proportional(13.0), colours.text),
        }
    }
    let mut response =
        widgets::named(ui, response, &format!("{}: {}", cells[0], cells[1..=row.marks.len()].join(", ")));
    let remarks = &cells[cells.len() - 1];
    // A student's remarks are in the feedback beside the table.
    if !marks.is_by_student() && !remarks.is_empty() {
        response = response.on_hover_text_at_pointer(remarks);
    }
    response.clicked()
}

/// The row that ↑ or ↓ leads to, if one is pressed.
fn row_by_arrows(ui: &Ui, selected: usize, count: usize) -> Option<usize> {
    ui.input(|input| {
        let down = input.num_presses(Key::ArrowDown);
        let up = input.num_presses(Key::ArrowUp);
        (down != up).then(|| (selected + down).saturating_sub(up).min(count - 1))
    })
}

/// `changed` gets the sheet with new points or a new requirement, if those are chosen.
pub(super) fn show(ui: &mut Ui, marks: &Marks, selected: &mut usize, changed: &mut Option<Sheet>, shell: &mut Shell) {
    let columns = Columns::new(ui, marks);
    let takes_keys = marks.is_by_student() && !shell.covered && ui.memory(|memory| memory.focused().is_none());
    let stepped_to = if takes_keys { row_by_arrows(ui, *selected, marks.rows.len()) } else { None };
    *selected = stepped_to.unwrap_or(*selected);
    ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
        ui.set_width(columns.width());
        header(ui, marks, &columns, changed);
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW_HEIGHT, marks.rows.len(), |ui, visible| {
            if let Some(place) = stepped_to {
                let top = ui.max_rect().top() + (place as f32 - visible.start as f32) * ROW_HEIGHT;
                ui.scroll_to_rect(Rect::from_x_y_ranges(ui.clip_rect().x_range(), top..=top + ROW_HEIGHT), None);
            }
            for place in visible {
                let is_selected = marks.is_by_student() && place == *selected;
                if !body_row(ui, marks, &marks.rows[place], &columns, is_selected) {
                    continue;
                }
                *selected = place;
                if !marks.is_by_student() {
                    ask(shell, MarkingRequest::OpenAnswer { row: place, problem: 0 });
                }
            }
        });
    });
}
