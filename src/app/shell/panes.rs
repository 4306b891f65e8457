//! Showing the current tab, and beside it the sources and results that it is linked with.
//!
//! The pane that was last clicked is the current tab, so every command and panel works on it as on any other.

use egui::{Context, Event, Frame, Id, Panel, Rect, Ui, Vec2};

use super::content::Content;
use crate::app::command::request::Shell;
use crate::app::machine::pane_bar::PaneBar;
use crate::app::ui::theme::Colours;
use crate::diagram::Selection;
use crate::workspace::results;
use crate::workspace::tabs::{TabId, Tabs};

/// A third pane is shown only in an area this wide.
const WIDTH_FOR_THREE: f32 = 1200.0;
const LEAST_PANE: f32 = 140.0;

/// How the area is divided. It is chosen anew only for other tabs or another size, so that no edit makes it jump.
#[derive(Default)]
struct Division {
    chosen_for: (Vec<TabId>, Vec2),
    is_stacked: bool,
    /// Of each pane but the last, across the dividers.
    size: f32,
}

#[derive(Default)]
pub(in crate::app) struct Panes {
    /// Sources come before their results.
    shown: Vec<TabId>,
    frames: Vec<Rect>,
    division: Division,
}

impl Division {
    /// Side by side, unless the drawings would be small that way and clearly larger one above the other.
    fn choose(tabs: &Tabs<Content>, shown: &[TabId], area: Vec2) -> Self {
        const LEAST_DRAWING: Vec2 = Vec2::new(320.0, 140.0);
        const MARGINS: Vec2 = Vec2::new(60.0, 90.0);
        const LARGE_ENOUGH: f32 = 0.8;
        const CLEARLY: f32 = 1.15;
        let size_of = |&id: &TabId| {
            let bounds = tabs.get(id).and_then(|tab| tab.document()?.scene().bounds()).unwrap_or_default();
            Vec2::new(bounds.width() as f32, bounds.height() as f32).max(LEAST_DRAWING) + MARGINS
        };
        let sizes: Vec<Vec2> = shown.iter().map(size_of).collect();
        let sum = sizes.iter().fold(Vec2::ZERO, |sum, &size| sum + size);
        let largest = sizes.iter().fold(Vec2::ZERO, |largest, &size| largest.max(size));
        let zoom_beside = (area.x / sum.x).min(area.y / largest.y);
        let zoom_stacked = (area.x / largest.x).min(area.y / sum.y);
        let is_stacked = zoom_beside < LARGE_ENOUGH && zoom_stacked > CLEARLY * zoom_beside;

        let axis = usize::from(is_stacked);
        let even_share = 1.0 / shown.len() as f32;
        let share = (sizes[0][axis] / sum[axis]).clamp(0.8 * even_share, even_share);
        let share = if shown.len() == 2 { share } else { even_share };
        Self { chosen_for: (shown.to_vec(), area), is_stacked, size: share * area[axis] }
    }

    fn panel(&self, place: usize) -> Panel {
        let (tabs, area) = &self.chosen_for;
        let id = Id::new(("pane", place, tabs, area.x as u32, area.y as u32));
        let panel = if self.is_stacked { Panel::top(id) } else { Panel::left(id) };
        let most = area[usize::from(self.is_stacked)] - LEAST_PANE;
        panel.frame(Frame::new()).resizable(true).default_size(self.size).size_range(LEAST_PANE.min(most)..=most)
    }
}

impl Panes {
    pub(in crate::app) fn shown(&self) -> &[TabId] {
        &self.shown
    }

    /// The tab whose pane a pointer button has gone down in, before this frame is drawn.
    pub(in crate::app) fn pressed(&self, ctx: &Context) -> Option<TabId> {
        let press = |event: &Event| match event {
            Event::PointerButton { pos, pressed: true, .. } => Some(*pos),
            _ => None,
        };
        let pos = ctx.input(|input| input.events.iter().find_map(press))?;
        if ctx.layer_id_at(pos).is_some_and(|layer| layer.order != egui::Order::Background) {
            return None;
        }
        self.frames.iter().position(|frame| frame.contains(pos)).map(|place| self.shown[place])
    }

    /// Returns the area that notices may float over.
    pub(super) fn show(&mut self, ui: &mut Ui, tabs: &mut Tabs<Content>, shell: &mut Shell) -> Rect {
        let current = tabs.current().id;
        let panels = ui.push_id(current, |ui| {
            if let Some(view) = tabs.current_mut().content.machine_mut() {
                view.show_panels(ui, shell);
            }
            let most = if ui.available_width() < WIDTH_FOR_THREE { 2 } else { 3 };
            self.shown = results::side_by_side(tabs, &self.shown, most);
            // Those of all panes, or else the drawings would move under the pointer when another is clicked.
            for &id in &self.shown {
                if let Some(view) = tabs.get_mut(id).and_then(|tab| tab.content.machine_mut()) {
                    view.show_reference(ui, id, shell);
                }
            }
            ui.available_rect_before_wrap()
        });
        let area = panels.inner;
        self.frames.clear();
        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(area).id(Id::new("panes")));

        if self.division.chosen_for != (self.shown.clone(), area.size()) {
            self.division = Division::choose(tabs, &self.shown, area.size());
        }
        self.share_run(tabs, shell);
        self.light_corresponding(tabs);

        let is_alone = self.shown.len() == 1;
        let mut current_frame = area;
        for (place, &id) in self.shown.iter().enumerate() {
            let mut show = |ui: &mut Ui| {
                let frame = ui.available_rect_before_wrap();
                let own = &mut ui.new_child(egui::UiBuilder::new().max_rect(frame).id(Id::new(("tab", id))));
                let drawing = show_pane(own, tabs, id, is_alone, shell);
                ui.expand_to_include_rect(frame);
                self.frames.push(frame);
                if id == current {
                    current_frame = drawing;
                }
            };
            if place + 1 == self.shown.len() {
                show(ui);
            } else {
                self.division.panel(place).show(ui, show);
            }
        }
        current_frame
    }

    /// The word of the current tab runs in the others too, at the same step.
    fn share_run(&self, tabs: &mut Tabs<Content>, shell: &Shell) {
        let current = tabs.current().id;
        let Some(run) = tabs.current().content.machine().map(|view| view.runner.shared()) else { return };
        for &id in self.shown.iter().filter(|&&id| id != current) {
            if let Some(view) = tabs.get_mut(id).and_then(|tab| tab.content.machine_mut()) {
                view.runner.join(&run, &view.document, &shell.workers);
            }
        }
    }

    /// Lights what corresponds to the state under the pointer, or else to the selection.
    fn light_corresponding(&self, tabs: &mut Tabs<Content>) {
        let hovered = |&id: &TabId| Some((id, Selection::from([tabs.get(id)?.content.machine()?.canvas.hovered()?])));
        let selected = || Some((tabs.current().id, tabs.current().document()?.selection().clone()));
        let pointed = if self.shown.len() > 1 { self.shown.iter().find_map(hovered).or_else(selected) } else { None };
        let mut lit =
            pointed.map(|(id, items)| results::corresponding(tabs, &self.shown, id, items)).unwrap_or_default();
        for &id in &self.shown {
            if let Some(view) = tabs.get_mut(id).and_then(|tab| tab.content.machine_mut()) {
                view.corresponding = lit.remove(&id).unwrap_or_default();
            }
        }
    }
}

/// Returns the area below its bar.
fn show_pane(ui: &mut Ui, tabs: &mut Tabs<Content>, id: TabId, is_alone: bool, shell: &mut Shell) -> Rect {
    let is_focused = id == tabs.current().id;
    let Some(tab) = tabs.get_mut(id) else { return Rect::NOTHING };
    if let Some(view) = tab.content.machine()
        && (!is_alone || tab.link.is_some())
    {
        let bar = PaneBar { tab: id, title: &tab.title, view, link: tab.link.as_mut(), is_focused, is_alone };
        let frame = Frame::new().fill(Colours::of(ui).paper).inner_margin(egui::Margin {
            left: 14,
            right: 14,
            top: 7,
            bottom: 0,
        });
        frame.show(ui, |ui| bar.show(ui, shell));
    }
    match tab.content.machine_mut() {
        Some(view) if !is_focused => view.show_unfocused(ui, shell),
        _ => tab.content.show(ui, shell),
    }
}
