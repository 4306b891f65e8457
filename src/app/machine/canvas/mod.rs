//! The editing canvas. There are no tool modes: what a gesture does depends on where it starts.

mod access;
mod actions;
mod coarse;
mod doubts;
mod feedback;
mod gesture;
mod inline;
mod keys;
mod render;
mod snap;
mod target;
mod welcome;

use egui::{Event, Key, PointerButton, Pos2, Rect, Response, Sense, Ui};
use kurbo::Point;

pub(in crate::app) use self::gesture::Gesture;
use self::inline::typed_item;
use self::target::Target;
use super::run_bar::Runner;
use crate::app::command::entry::Place;
use crate::app::command::menus;
use crate::app::command::request::Shell;
use crate::app::ui::camera::Camera;
use crate::app::ui::paint::Brush;
use crate::app::ui::theme::Colours;
use crate::diagram::{Diagram, Item, Selection};
use crate::figure::{Highlights, Scene};
use crate::workspace::document::Document;

/// A fitted drawing is enlarged no further than this.
const MOST_FITTED_ZOOM: f64 = 1.5;

struct Animation {
    from: Diagram,
    camera: Camera,
    began: Option<f64>,
}

#[derive(Default)]
pub(in crate::app) struct Canvas {
    pub(in crate::app) camera: Camera,
    pub(in crate::app) gesture: Gesture,
    /// Where the text field was last shown; a press there is not the canvas's. `None` for one that has just opened.
    field_rect: Option<Rect>,
    hover: Option<Target>,
    /// The time and place of a click that may become a double-click.
    last_click: Option<(f64, Pos2)>,
    /// Where a context menu was opened, which is where its commands put things.
    menu_point: Option<Point>,
    /// Where the pointer is, while it is on the canvas. Notes and pasted states go there.
    pointer: Option<Point>,
    /// The screen has been touched, so aim may be as loose as a finger's.
    is_touched: bool,
    /// The item that the keyboard is on.
    pub(in crate::app) focus: Option<Item>,
    pub(in crate::app) refit: bool,
    animation: Option<Animation>,
    /// The states that following a source has just added, and since when they are shown.
    appeared: Option<(Selection, Option<f64>)>,
}

impl Canvas {
    pub(super) fn of(document: &Document) -> Self {
        Self { camera: Camera { fitted: !document.diagram().is_empty(), ..Camera::default() }, ..Self::default() }
    }

    /// By how much the distances grow within which a press hits something, or stays a click.
    fn slack(&self) -> f32 {
        if self.is_touched { 2.5 } else { 1.0 }
    }

    /// Pans as little as it takes to show this, clear of the bar that floats at the bottom.
    fn reveal(&mut self, bounds: kurbo::Rect) {
        const BAR: f64 = 40.0;
        self.camera.reveal(kurbo::Rect { y1: bounds.y1 + self.camera.reach(BAR), ..bounds });
    }

    /// Brings the first of the selected items into view.
    pub(in crate::app) fn reveal_selection(&mut self, document: &Document) {
        if let Some(bounds) = document.selection().first().and_then(|&item| document.scene().bounds_of(item)) {
            self.reveal(bounds);
        }
    }

    fn go_to(&mut self, document: &mut Document, item: Item) {
        document.select([item]);
        self.reveal_selection(document);
    }

    pub(in crate::app) fn hovered(&self) -> Option<Item> {
        self.hover.and_then(Target::item)
    }

    /// The next frames lead from the drawing and the view as they are now to what they become.
    fn animate_from(&mut self, diagram: &Diagram) {
        const MOST_ANIMATED: usize = 500;
        if diagram.states().len() <= MOST_ANIMATED && self.camera.frame != Rect::ZERO {
            self.animation = Some(Animation { from: diagram.clone(), camera: self.camera, began: None });
        }
    }

    /// Takes over a new arrangement as one step, with a short animation.
    pub(in crate::app) fn rearrange(&mut self, document: &mut Document, arranged: &Diagram, refit: bool) {
        self.animate_from(document.diagram());
        document.rearrange(arranged);
        self.refit = refit;
    }

    /// Marks the new states for a moment. A view that held the whole drawing glides out to hold them too.
    pub(super) fn show_growth(&mut self, document: &Document, appeared: Selection) {
        let visible = self.camera.visible();
        let mut old_states = document.scene().states.iter().filter(|(id, _)| !appeared.contains(&Item::State(**id)));
        let held_all = old_states.all(|(_, shape)| visible.contains(shape.body.centre));
        self.animation = None;
        if held_all && document.scene().bounds().is_some_and(|bounds| !visible.contains_rect(bounds)) {
            self.animate_from(document.diagram());
            self.refit = true;
        }
        self.hover = None;
        self.appeared = Some((appeared, None));
    }

    pub(in crate::app) fn fit(&mut self, document: &Document) {
        /// Room for the bar that floats at the bottom. A small pane gives up only this share of its size.
        const MARGIN: egui::Vec2 = egui::vec2(40.0, 56.0);
        const SHARE: egui::Vec2 = egui::vec2(0.05, 0.1);
        if let Some(bounds) = document.scene().bounds() {
            self.camera.fit(bounds, MARGIN.min(SHARE * self.camera.frame.size()), MOST_FITTED_ZOOM);
        }
    }

    /// Takes the room that is left. A drawing that was wholly in view stays so when a panel takes some of it.
    fn take_frame(&mut self, ui: &mut Ui, document: &Document) -> Response {
        let frame = ui.available_rect_before_wrap();
        let holds_all =
            |camera: &Camera| document.scene().bounds().is_some_and(|it| camera.visible().contains_rect(it));
        let held_all = frame != self.camera.frame && holds_all(&self.camera);
        let was_fitted = self.camera.resize(frame);
        if std::mem::take(&mut self.refit) || was_fitted || (held_all && !holds_all(&self.camera)) {
            self.fit(document);
        }
        let response = ui.interact(frame, ui.id().with("canvas"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Panel, true, "Canvas"));
        response
    }

    /// A drawing that is fitted to the view makes way for what floats over its top.
    pub(in crate::app) fn keep_clear_of(&mut self, document: &Document, covered: Rect) {
        let camera = &mut self.camera;
        let hidden = |bounds: &kurbo::Rect| camera.screen_rect(*bounds).intersects(covered);
        if let Some(bounds) = camera.fitted.then(|| document.scene().bounds()).flatten().filter(hidden) {
            let whole = camera.frame;
            (camera.frame.min.y, camera.frame.max.y) = (covered.bottom().min(whole.center().y), whole.bottom() - 36.0);
            camera.fit(bounds, egui::vec2(40.0, 20.0), camera.zoom);
            camera.resize(whole);
        }
    }

    /// Whether the pointer is on the canvas here, and not on something that covers it.
    fn is_exposed(&self, ui: &Ui, pos: Pos2, document: &Document, shell: &Shell) -> bool {
        let is_on_field = typed_item(document).is_some() && self.field_rect.is_some_and(|field| field.contains(pos));
        self.camera.frame.shrink(3.0).contains(pos)
            && !is_on_field
            && !shell.covered
            && ui.ctx().layer_id_at(pos).is_none_or(|layer| layer == ui.layer_id())
    }

    fn follow_pointer(&mut self, ui: &Ui, document: &Document, shell: &Shell) {
        self.camera.follow_wheel(ui);
        let pos = ui.input(|input| input.pointer.hover_pos()).filter(|&pos| self.is_exposed(ui, pos, document, shell));
        self.pointer = pos.map(|pos| self.camera.world(pos));
        let hover = match (pos, &self.gesture) {
            (Some(pos), Gesture::Idle) => Some(self.target_at(document, pos)),
            _ => None,
        };
        if hover != self.hover {
            // A pane beside this one lights what corresponds, in the next frame.
            ui.ctx().request_repaint();
        }
        self.hover = hover;
    }

    /// Takes the frame's pointer events one by one, so that none is lost however slow the frame.
    fn take_input(&mut self, ui: &Ui, document: &mut Document, shell: &Shell) {
        let events = ui.input(|input| input.events.clone());
        let time = ui.input(|input| input.time);
        let modifiers = ui.input(|input| input.modifiers);
        let space = ui.input(|input| input.key_down(Key::Space));
        self.is_touched = ui.input(|input| input.has_touch_screen());
        if ui.input(|input| input.multi_touch().is_some()) {
            // Two fingers move the view, so what the first began was not meant.
            self.abandon_gesture(document);
            self.last_click = None;
            return;
        }
        for event in events {
            match event {
                Event::PointerButton { pos, button, pressed: true, modifiers }
                    if self.is_exposed(ui, pos, document, shell) =>
                {
                    let pans = button == PointerButton::Middle || (space && !shell.typing);
                    self.press(document, pos, button, modifiers, pans, time);
                }
                Event::PointerButton {
                    pos,
                    button: PointerButton::Primary | PointerButton::Middle,
                    pressed: false,
                    ..
                } => self.release(document, pos, time),
                Event::PointerMoved(pos) => self.drag(document, pos, modifiers),
                _ => {}
            }
        }
    }

    /// Paints the states on their way to a new arrangement. False once they have arrived.
    fn paint_animation(&mut self, ui: &Ui, document: &Document) -> bool {
        const SECONDS: f64 = 0.3;
        let Some(animation) = &mut self.animation else { return false };
        let now = ui.input(|input| input.time);
        let progress = (now - *animation.began.get_or_insert(now)) / SECONDS;
        if progress >= 1.0 {
            self.animation = None;
            return false;
        }
        let eased = progress * progress * (3.0 - 2.0 * progress);
        let mut diagram = document.diagram().clone();
        for item in animation.from.items() {
            if let Some((from, to)) = animation.from.position(item).zip(diagram.position(item)) {
                diagram.move_to(item, from.lerp(to, eased));
            }
        }
        let from = animation.camera;
        let to = self.camera;
        let camera = Camera {
            centre: from.centre.lerp(to.centre, eased),
            zoom: from.zoom + (to.zoom - from.zoom) * eased,
            ..to
        };
        let mut brush = Brush::new(ui.ctx(), camera, Colours::of(ui).palette);
        render::diagram(&mut brush, &diagram, &Scene::plain(&diagram, 1.0), &Highlights::new(), Colours::of(ui));
        brush.finish(ui);
        ui.ctx().request_repaint();
        true
    }

    /// Marks the states that have just appeared, ever more faintly.
    fn paint_appeared(&mut self, ui: &Ui, brush: &mut Brush, document: &Document) {
        const SECONDS: f64 = 1.2;
        let Some((items, began)) = &mut self.appeared else { return };
        let now = ui.input(|input| input.time);
        let strength = 1.0 - (now - *began.get_or_insert(now)) / SECONDS;
        if items.is_empty() || strength <= 0.0 {
            self.appeared = None;
            return;
        }
        feedback::flash(brush, document, items, Colours::of(ui), strength as f32);
        ui.ctx().request_repaint();
    }

    fn paint(&mut self, ui: &Ui, document: &Document, highlights: &Highlights) {
        if self.paint_animation(ui, document) {
            return;
        }
        let colours = Colours::of(ui);
        let mut brush = Brush::new(ui.ctx(), self.camera, colours.palette);
        self.paint_appeared(ui, &mut brush, document);
        feedback::below(&mut brush, self, document, colours);
        render::diagram(&mut brush, document.diagram(), document.scene(), highlights, colours);
        doubts::underline(&mut brush, document, colours);
        feedback::above(&mut brush, self, document, colours);
        brush.finish(ui);
        if let Some(cursor) = feedback::cursor(self) {
            ui.ctx().set_cursor_icon(cursor);
        }
    }

    /// It follows the pointer and the wheel, but takes no presses and no keys.
    pub(super) fn show_unfocused(&mut self, ui: &mut Ui, document: &Document, highlights: &Highlights, shell: &Shell) {
        self.take_frame(ui, document);
        self.follow_pointer(ui, document, shell);
        self.paint(ui, document, highlights);
    }

    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        runner: &mut Runner,
        highlights: &Highlights,
        shell: &mut Shell,
    ) {
        let response = self.take_frame(ui, document);
        let frame = self.camera.frame;
        self.take_input(ui, document, shell);
        self.follow_pointer(ui, document, shell);
        self.take_keys(ui, document, runner, shell);
        self.show_inline(ui, document);
        self.expose(ui, document);
        self.paint(ui, document, highlights);
        let place = document.selection().first().map_or(Place::CANVAS, Place::of);
        if response.secondary_clicked() {
            self.menu_point = response.interact_pointer_pos().map(|pos| self.camera.world(pos));
        }
        let is_menu_open = response.context_menu(|ui| menus::context(ui, place, shell)).is_some();
        // The text for the menu's Paste arrives some frames later, so the point stays until the pointer moves on.
        if !is_menu_open && !shell.covered && ui.input(|input| input.pointer.delta() != egui::Vec2::ZERO) {
            self.menu_point = None;
        }
        if document.diagram().is_empty() {
            welcome::show_advice(ui, frame);
            // One with a description is an exercise, or other work that has begun.
            if document.diagram().settings().description.is_empty() {
                welcome::show_offers(ui, frame, shell);
            }
        } else if !document.selection().is_empty() && typed_item(document).is_none() && !self.gesture.is_dragging() {
            menus::selection_bar(ui, frame, place, shell);
            doubts::show_label_trouble(ui, document, frame);
        }
    }
}
