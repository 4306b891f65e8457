//! The transition table. Only the cells in view are made, and editing one edits the diagram.

mod edit;
mod geometry;
mod measure;
mod rows;
mod spot;

use egui::{Align2, Color32, FontId, Rect, Sense, Stroke, Ui, vec2};

use self::edit::typed_spot;
use self::geometry::{Geometry, ROW_HEIGHT};
use self::measure::{LEAST_CELL_WIDTH, Measures};
use self::spot::{spot_items, spot_name, spot_text, spot_tip};
use crate::app::command::request::Shell;
use crate::app::ui::theme::{self, Colours};
use crate::app::ui::widgets;
use crate::automaton::{EPSILON, Nfa, State};
use crate::diagram::Item;
use crate::workspace::document::Document;
use crate::workspace::draft::Spot;

/// Positions on the screen are too coarse for more rows than this at once.
const PAGE: usize = 100_000;

/// A mark that is not set has the ink `unset`.
fn font_and_ink(nfa: &Nfa, spot: Spot, colours: Colours, unset: Color32) -> (FontId, Color32) {
    match spot {
        Spot::Start(state) => (FontId::proportional(13.0), if nfa.is_start(state) { colours.text } else { unset }),
        Spot::Accepting(state) => {
            (FontId::proportional(15.0), if nfa.is_accepting(state) { colours.text } else { unset })
        }
        Spot::Name(_) | Spot::Heading(_) => (theme::strong(12.5), colours.text),
        Spot::Cell(state, symbol) => {
            let is_empty = nfa.targets(state, symbol).next().is_none();
            (FontId::proportional(12.5), if is_empty { colours.faint } else { colours.text })
        }
        Spot::NewState | Spot::NewSymbol => (FontId::proportional(13.0), colours.accent),
    }
}

fn paint_rows(ui: &Ui, document: &Document, geometry: &Geometry) {
    let colours = Colours::of(ui);
    let chosen = document.chosen_state();
    for state in geometry.visible_rows() {
        let is_selected = chosen == Some(state)
            || document.meaning().id(state).is_some_and(|id| document.selection().contains(&Item::State(id)));
        ui.painter().rect_filled(geometry.row(state), 0.0, if is_selected { colours.wash } else { colours.paper });
    }
}

fn paint_header(ui: &Ui, geometry: &Geometry) {
    let colours = Colours::of(ui);
    let painter = ui.painter();
    painter.rect_filled(geometry.header(), 0.0, colours.control);
    painter.text(geometry.title(), Align2::LEFT_CENTER, "δ", FontId::proportional(13.0), colours.faint);
    painter.vline(geometry.origin.x + geometry.head_width, ui.min_rect().y_range(), Stroke::new(1.0, colours.border));
}

#[derive(Default)]
pub(super) struct Table {
    measures: Measures,
    field_is_new: bool,
    /// What the spot under the pointer stands for on the canvas.
    pub(super) pointed: Vec<Item>,
    /// The row that was last scrolled to.
    followed: Option<State>,
    page: usize,
    dragged_row: Option<State>,
}

impl Table {
    /// Returns whether it was clicked.
    fn show_spot(&mut self, ui: &mut Ui, document: &Document, spot: Spot, rect: Rect) -> bool {
        let colours = Colours::of(ui);
        let text = spot_text(document, spot, &self.measures.set_like);
        let is_name = matches!(spot, Spot::Name(_));
        let sense = if is_name && !document.is_large() { Sense::click_and_drag() } else { Sense::click() };
        let response = ui.interact(rect, ui.id().with(spot), sense);
        let response = widgets::named(ui, response, &spot_name(document, spot, &text));
        if let Spot::Name(state) = spot
            && response.drag_started_by(egui::PointerButton::Primary)
        {
            self.dragged_row = Some(state);
        }

        let items = spot_items(document, spot);
        if response.hovered() {
            ui.painter().rect_filled(rect.shrink(1.0), 4.0, colours.hover);
        } else if matches!(spot, Spot::Cell(..)) && items.iter().any(|item| document.selection().contains(item)) {
            ui.painter().rect_filled(rect.shrink(1.0), 4.0, colours.wash);
        }
        let unset = if response.hovered() { colours.faint.gamma_multiply(0.6) } else { Color32::TRANSPARENT };
        let (font, ink) = font_and_ink(&document.meaning().nfa, spot, colours, unset);
        let align = if is_name { Align2::LEFT_CENTER } else { Align2::CENTER_CENTER };
        // The heading of a wide column stands over the part that is in view.
        let end_in_view = ui.clip_rect().right().max(rect.left() + LEAST_CELL_WIDTH).min(rect.right());
        let room = if matches!(spot, Spot::Heading(_)) { rect.with_max_x(end_in_view) } else { rect };
        let is_cut = widgets::clipped_text(ui, room.shrink2(vec2(2.0, 0.0)), align, &text, font, ink);

        if response.hovered() && typed_spot(document).is_none() {
            self.pointed = items;
        }
        let tip = if is_cut { Some(text.as_str()) } else { spot_tip(document, spot) };
        match tip {
            Some(tip) => response.on_hover_text(tip).clicked(),
            None => response.clicked(),
        }
    }

    /// Returns the one that was clicked.
    fn show_spots(&mut self, ui: &mut Ui, document: &Document, spots: &[(Spot, Rect)]) -> Option<Spot> {
        let mut clicked = None;
        for &(spot, rect) in spots {
            if self.show_spot(ui, document, spot, rect) {
                clicked = Some(spot);
            }
        }
        clicked
    }

    /// Scrolls to a state when it is chosen, and afterwards leaves the scrolling to the user.
    fn follow_chosen_state(&mut self, ui: &Ui, document: &Document, geometry: &Geometry) {
        let chosen = document.chosen_state().filter(|state| geometry.rows.contains(&state.index()));
        if chosen != self.followed
            && let Some(state) = chosen
        {
            let row = geometry.row(state);
            ui.scroll_to_rect(row.with_max_x(row.left() + 1.0).expand2(vec2(0.0, ROW_HEIGHT)), None);
        }
        self.followed = chosen;
    }

    fn click(&mut self, document: &mut Document, spot: Spot, shell: &mut Shell) {
        if document.is_large() {
            if let Spot::Start(state) | Spot::Accepting(state) | Spot::Name(state) | Spot::Cell(state, _) = spot {
                document.choose_row(state);
            }
        } else if matches!(spot, Spot::Start(_) | Spot::Accepting(_)) {
            document.edit_table(spot, "");
        } else if spot != Spot::Heading(EPSILON) {
            self.begin_editing(document, spot, shell);
        }
    }

    fn show_cells(&mut self, ui: &mut Ui, document: &mut Document, geometry: &Geometry, shell: &mut Shell) {
        ui.set_min_size(geometry.size());
        self.follow_chosen_state(ui, document, geometry);
        paint_rows(ui, document, geometry);
        let body = geometry.body_spots();
        let clicked_in_body = self.show_spots(ui, document, &body);
        paint_header(ui, geometry);
        let header = geometry.header_spots();
        let clicked = self.show_spots(ui, document, &header).or(clicked_in_body);

        let revision = document.revision();
        if let Some(typed) = typed_spot(document) {
            let rect = match typed {
                Spot::Cell(state, symbol) => geometry.cell(state, symbol),
                _ => body.iter().chain(&header).find(|&&(spot, _)| spot == typed).map(|&(_, rect)| rect),
            };
            match rect {
                Some(rect) => self.show_field(ui, document, typed, rect, shell),
                None => document.commit_draft(),
            }
        }
        if let Some(spot) = clicked {
            document.commit_draft();
            self.measures.update(document);
            // An edit that has just ended may have renumbered the rows and the columns.
            let has_lost_rows = document.meaning().nfa.state_count() < geometry.rows.end;
            let is_renumbered =
                revision != document.revision() && (has_lost_rows || self.measures.columns != geometry.columns);
            if !is_renumbered {
                self.click(document, spot, shell);
            }
        }
        self.follow_row_drag(ui, document, geometry.origin);
    }

    pub(super) fn show(&mut self, ui: &mut Ui, document: &mut Document, mut height: f32, shell: &mut Shell) {
        let count = document.meaning().nfa.state_count();
        self.pointed.clear();
        self.measures.update(document);
        let page = &mut self.page;
        if count > PAGE {
            let text = format!("Page {} of {}", *page + 1, count.div_ceil(PAGE));
            ui.add(egui::Slider::new(page, 0..=(count - 1) / PAGE).show_value(false).text(text));
            height -= 36.0;
        }
        let first = (*page * PAGE).min(count);
        let frame = egui::Frame::new().fill(Colours::of(ui).paper).stroke(Stroke::new(1.0, Colours::of(ui).border));
        frame.show(ui, |ui| {
            let scroll = egui::ScrollArea::both()
                .id_salt("table")
                .max_height(height - 2.0)
                .auto_shrink([false, true])
                .min_scrolled_height(2.0 * ROW_HEIGHT);
            scroll.show_viewport(ui, |ui, view| {
                let rows = first..count.min(first + PAGE);
                let geometry = Geometry::new(document, &self.measures, ui.max_rect().min, view, rows);
                self.show_cells(ui, document, &geometry, shell);
            });
        });
        if let Some(trouble) = &document.table_input().trouble {
            ui.colored_label(Colours::of(ui).verdict(false).0, crate::text::capitalized(&trouble.to_string()));
        }
    }
}
