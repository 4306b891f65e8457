//! The transition table. Only the cells in view are made, and editing one edits the diagram.

mod edit;
mod rows;
mod spot;

use std::collections::HashSet;

use egui::{Align2, FontId, Rect, Sense, Stroke, Ui, vec2};

use self::edit::typed_spot;
use self::spot::spot_items;
use crate::app::command::request::Shell;
use crate::app::ui::theme::{self, Colours};
use crate::app::ui::widgets;
use crate::automaton::{EPSILON, Kind, State, Symbol};
use crate::diagram::Item;
use crate::workspace::document::Document;
use crate::workspace::draft::Spot;

const ROW_HEIGHT: f32 = 26.0;
const MARK_WIDTH: f32 = 18.0;
const ADD_WIDTH: f32 = 24.0;
/// Positions on the screen are too coarse for more rows than this at once.
const PAGE: usize = 100_000;

/// What holds for a whole revision.
#[derive(Default)]
struct Shape {
    revision: Option<(u64, bool)>,
    columns: Vec<Symbol>,
    name_width: f32,
    cell_width: f32,
    /// The names that a cell could be mistaken for.
    set_like: HashSet<String>,
}

#[derive(Default)]
pub(super) struct Table {
    shape: Shape,
    field_is_new: bool,
    /// What the spot under the pointer stands for on the canvas.
    pub(super) pointed: Vec<Item>,
    /// The row that was last scrolled to.
    followed: Option<State>,
    page: usize,
    dragged_row: Option<State>,
}

impl Table {
    fn measure_table(&mut self, document: &Document) {
        let (nfa, key) =
            (document.meaning().nfa.clone(), Some((document.revision(), document.table_input().epsilon_column)));
        if self.shape.revision == key {
            return;
        }
        let typed: Vec<Symbol> =
            document.table_input().typed_order.iter().filter_map(|text| nfa.alphabet.find(text)).collect();
        let mut columns: Vec<Symbol> = nfa.alphabet.all().collect();
        columns.sort_by_cached_key(|symbol| typed.iter().position(|other| other == symbol));
        columns
            .extend((document.kind() == Kind::EpsilonNfa || document.table_input().epsilon_column).then_some(EPSILON));
        self.shape.set_like = document
            .diagram()
            .states()
            .values()
            .map(|state| &state.name)
            .filter(|name| name.starts_with(['{', '∅']))
            .cloned()
            .collect();
        let sample = || nfa.states().take(60).chain(nfa.states().rev().take(20));
        let width = |spots: &mut dyn Iterator<Item = Spot>, least: f32| {
            (spots.map(|spot| self.spot_text(document, spot).chars().count()).max().unwrap_or(0) as f32 * 6.1 + 9.0)
                .clamp(least, 380.0)
        };
        let cells =
            |&symbol: &Symbol| sample().map(move |state| Spot::Cell(state, symbol)).chain([Spot::Heading(symbol)]);
        let (name_width, cell_width) = (
            1.07 * width(&mut sample().map(Spot::Name), 34.0),
            width(&mut columns.iter().take(30).flat_map(cells), 44.0),
        );
        self.shape = Shape {
            revision: key,
            columns,
            name_width,
            cell_width,
            set_like: std::mem::take(&mut self.shape.set_like),
        };
    }

    /// Returns whether it was clicked.
    fn show_spot(&mut self, ui: &mut Ui, document: &Document, spot: Spot, rect: Rect) -> bool {
        let (colours, nfa) = (Colours::of(ui), &document.meaning().nfa);
        let is_handle = matches!(spot, Spot::Name(_)) && !document.is_large();
        let sense = if is_handle { Sense::click_and_drag() } else { Sense::click() };
        let response =
            widgets::named(ui, ui.interact(rect, ui.id().with(spot), sense), &self.spot_name(document, spot));
        if let Spot::Name(state) = spot
            && response.drag_started_by(egui::PointerButton::Primary)
        {
            self.dragged_row = Some(state);
        }
        let (items, text) = (spot_items(document, spot), self.spot_text(document, spot));
        if response.hovered()
            || (matches!(spot, Spot::Cell(..)) && items.iter().any(|item| document.selection().contains(item)))
        {
            ui.painter().rect_filled(
                rect.shrink(1.0),
                4.0,
                if response.hovered() { colours.hover } else { colours.wash },
            );
        }
        let unset = |set: bool| {
            if set { colours.text } else { colours.faint.gamma_multiply(if response.hovered() { 0.6 } else { 0.0 }) }
        };
        let (font, ink) = match spot {
            Spot::Start(state) => (FontId::proportional(13.0), unset(nfa.is_start(state))),
            Spot::Accepting(state) => (FontId::proportional(15.0), unset(nfa.is_accepting(state))),
            Spot::Name(_) | Spot::Heading(_) => (theme::strong(12.5), colours.text),
            Spot::Cell(state, symbol) => (
                FontId::proportional(12.5),
                if nfa.targets(state, symbol).next().is_some() { colours.text } else { colours.faint },
            ),
            Spot::NewState | Spot::NewSymbol => (FontId::proportional(13.0), colours.accent),
        };
        let cut = widgets::clipped_text(
            ui,
            rect.shrink2(vec2(2.0, 0.0)),
            if matches!(spot, Spot::Name(_)) { Align2::LEFT_CENTER } else { Align2::CENTER_CENTER },
            &text,
            font,
            ink,
        );
        if response.hovered() && typed_spot(document).is_none() {
            self.pointed = items;
        }
        let tip = match spot {
            _ if cut => &text,
            _ if document.is_large() => "",
            Spot::Start(_) => "Make it the start, or no longer",
            Spot::Accepting(_) => "Accepting or not",
            Spot::Name(_) => "Click to rename, drag to reorder; an empty name removes it",
            Spot::Heading(_) => "Click to rename; an empty name removes it",
            Spot::NewSymbol => "Add symbols, or ε",
            Spot::Cell(..) | Spot::NewState => "",
        };
        (if tip.is_empty() { response } else { response.on_hover_text(tip) }).clicked()
    }

    /// The header stays at the top of the view while the rows scroll under it.
    fn show_cells(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        view: Rect,
        rows: std::ops::Range<usize>,
        shell: &mut Shell,
    ) {
        let (colours, origin, editable, shape) =
            (Colours::of(ui), ui.max_rect().min, !document.is_large(), &self.shape);
        let (left, columns) = ((2.0 * MARK_WIDTH + shape.name_width).max(74.0), shape.columns.clone());
        let add_width = if !editable {
            0.0
        } else if document.meaning().nfa.alphabet.len() == 0 {
            80.0
        } else {
            ADD_WIDTH
        };
        let cell_width =
            shape.cell_width.max(((view.width() - left - add_width - 1.0) / columns.len().max(1) as f32).min(110.0));
        let right = left + cell_width * columns.len() as f32;
        ui.set_min_size(vec2(right + add_width, ROW_HEIGHT * (rows.len() + 1 + usize::from(editable)) as f32));
        let at = |x: f32, y: f32, width: f32| Rect::from_min_size(origin + vec2(x, y), vec2(width, ROW_HEIGHT));
        let top_of = |row: usize| ROW_HEIGHT * (row.saturating_sub(rows.start) + 1) as f32;
        let chosen = document.chosen_state().filter(|state| rows.contains(&state.index()));
        if std::mem::replace(&mut self.followed, chosen) != chosen
            && let Some(state) = chosen
        {
            ui.scroll_to_rect(at(view.left(), top_of(state.index()), 1.0).expand2(vec2(0.0, ROW_HEIGHT)), None);
        }
        let first_column = ((view.left() - left) / cell_width).max(0.0) as usize;
        let in_view = || {
            columns
                .iter()
                .enumerate()
                .skip(first_column)
                .take((view.width() / cell_width) as usize + 2)
                .map(|(place, &symbol)| (left + cell_width * place as f32, symbol))
        };
        let mut spots = Vec::new();
        for row in rows
            .clone()
            .skip((view.top() / ROW_HEIGHT).max(0.0) as usize)
            .take((view.height() / ROW_HEIGHT) as usize + 1)
        {
            let (state, y) = (State::new(row), top_of(row));
            let selected = chosen == Some(state)
                || document.meaning().id(state).is_some_and(|id| document.selection().contains(&Item::State(id)));
            ui.painter().rect_filled(
                at(view.left(), y, view.width()),
                0.0,
                if selected { colours.wash } else { colours.paper },
            );
            spots.extend([
                (Spot::Start(state), at(0.0, y, MARK_WIDTH)),
                (Spot::Accepting(state), at(MARK_WIDTH, y, MARK_WIDTH)),
            ]);
            spots.push((Spot::Name(state), at(2.0 * MARK_WIDTH, y, left - 2.0 * MARK_WIDTH)));
            spots.extend(in_view().map(|(x, symbol)| (Spot::Cell(state, symbol), at(x, y, cell_width))));
        }
        spots.extend(editable.then(|| (Spot::NewState, at(0.0, top_of(rows.end), left))));
        let mut clicked =
            spots.iter().filter(|(spot, rect)| self.show_spot(ui, document, *spot, *rect)).last().map(|found| found.0);
        let header = at(view.left(), view.top(), view.width());
        ui.painter().rect_filled(header, 0.0, colours.control);
        ui.painter().text(
            at(2.0 * MARK_WIDTH + 2.0, view.top(), 0.0).left_center(),
            Align2::LEFT_CENTER,
            "δ",
            FontId::proportional(13.0),
            colours.faint,
        );
        ui.painter().vline(origin.x + left, ui.min_rect().y_range(), Stroke::new(1.0, colours.border));
        let mut headings: Vec<_> =
            in_view().map(|(x, symbol)| (Spot::Heading(symbol), at(x, view.top(), cell_width))).collect();
        headings.extend(editable.then(|| (Spot::NewSymbol, at(right, view.top(), add_width))));
        clicked = headings
            .iter()
            .filter(|(spot, rect)| self.show_spot(ui, document, *spot, *rect))
            .last()
            .map(|found| found.0)
            .or(clicked);

        let place = |spot: Spot| match spot {
            Spot::Cell(state, symbol) => columns
                .iter()
                .position(|&other| other == symbol)
                .filter(|_| rows.contains(&state.index()))
                .map(|place| at(left + cell_width * place as f32, top_of(state.index()), cell_width)),
            _ => spots.iter().chain(&headings).find(|found| found.0 == spot).map(|found| found.1),
        };
        let revision = document.revision();
        if let Some(spot) = typed_spot(document) {
            match place(spot) {
                Some(rect) => self.show_field(ui, document, spot, rect, shell),
                None => document.commit_draft(),
            }
        }
        if clicked.is_some() {
            document.commit_draft();
            self.measure_table(document);
        }
        // An edit that has just ended may have renumbered the rows and the columns.
        let renumbered = revision != document.revision()
            && (document.meaning().nfa.state_count() < rows.end || self.shape.columns != columns);
        match clicked.filter(|_| !renumbered) {
            Some(Spot::Start(state) | Spot::Accepting(state) | Spot::Name(state) | Spot::Cell(state, _))
                if !editable =>
            {
                document.choose_row(state)
            }
            Some(spot @ (Spot::Start(_) | Spot::Accepting(_))) => document.edit_table(spot, ""),
            Some(spot) if editable && spot != Spot::Heading(EPSILON) => self.begin_editing(document, spot, shell),
            _ => {}
        }
        self.follow_row_drag(ui, document, origin);
    }

    pub(super) fn show(&mut self, ui: &mut Ui, document: &mut Document, mut height: f32, shell: &mut Shell) {
        let count = document.meaning().nfa.state_count();
        self.pointed.clear();
        self.measure_table(document);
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
                self.show_cells(ui, document, view, first..count.min(first + PAGE), shell)
            });
        });
        if let Some(trouble) = &document.table_input().trouble {
            ui.colored_label(Colours::of(ui).verdict(false).0, crate::text::capitalized(&trouble.to_string()));
        }
    }
}
