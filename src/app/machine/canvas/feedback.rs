//! What the canvas shows of the selection, the hover and the gesture: halos, previews, the cursor and a hint.

use egui::{Color32, CursorIcon, Modifiers, Shape, Stroke};
use kurbo::{Point, Shape as _};

use super::inline::typed_item;
use super::target::{End, grip, state_near};
use super::{Canvas, Gesture, Target};
use crate::app::command::Command;
use crate::app::command::entry::modifier_text;
use crate::app::ui::paint::Brush;
use crate::app::ui::theme::Colours;
use crate::diagram::{Item, Selection, StateId};
use crate::figure::geometry::{Body, Route};
use crate::figure::{Ink, LINE_WIDTH, Pen, arrow};
use crate::workspace::document::Document;

/// A larger selection is shown by a box around it.
const MOST_HALOS: usize = 600;

fn halo(brush: &mut Brush, document: &Document, item: Item, fill: Color32, line: Stroke) {
    let scene = document.scene();
    let margin = brush.camera.reach(5.0);
    let rounded = |bounds: kurbo::Rect| bounds.inflate(margin, margin).to_rounded_rect(1.6 * margin).to_path(0.05);
    match item {
        Item::State(id) => {
            // A box, since a ring would look like that of an accepting state.
            if let Some(shape) = scene.states.get(&id) {
                brush.path(&rounded(shape.body.bounds()), fill, line);
            }
        }
        Item::Edge(key) => {
            if let Some(shape) = scene.edges.get(&key) {
                brush.path(&shape.wire.route.shaft(0.0), Color32::TRANSPARENT, Stroke::new(9.0, fill));
                brush.path(&rounded(shape.label.bounds().inset(-margin / 2.0)), fill, Stroke::NONE);
            }
        }
        Item::Note(id) => {
            if let Some(note) = scene.notes.get(&id) {
                brush.path(&rounded(note.bounds()), fill, line);
            }
        }
    }
}

/// A soft disc behind each of these states. `strength` goes from 1 to 0.
pub(super) fn flash(brush: &mut Brush, document: &Document, items: &Selection, colours: Colours, strength: f32) {
    let fill = colours.accent.gamma_multiply(0.3 * strength);
    for id in items.iter().filter_map(Item::state).take(MOST_HALOS) {
        if let Some(shape) = document.scene().states.get(&id) {
            brush.path(&shape.body.outline(9.0), fill, Stroke::NONE);
        }
    }
}

pub(super) fn below(brush: &mut Brush, canvas: &Canvas, document: &Document, colours: Colours) {
    let selection = document.selection();
    let outline = Stroke::new(1.2, colours.accent);
    if let Gesture::Moving { guides, .. } | Gesture::Placing(Some(super::snap::Snapped { guides, .. })) =
        &canvas.gesture
    {
        let ends = guides.iter().map(|guide| [guide.p0, guide.p1].map(|point| brush.camera.screen(point)));
        let dashes: Vec<Shape> =
            ends.flat_map(|ends| Shape::dashed_line(&ends, Stroke::new(1.0, colours.accent), 4.0, 4.0)).collect();
        brush.shapes.extend(dashes);
    }
    if let Some(item) = canvas.hovered().filter(|item| !selection.contains(item)) {
        halo(brush, document, item, colours.wash.gamma_multiply(0.65), Stroke::NONE);
    }
    if selection.len() <= MOST_HALOS {
        for &item in selection {
            halo(brush, document, item, colours.wash, outline);
        }
    } else if let Some(bounds) =
        selection.iter().filter_map(|&item| document.scene().bounds_of(item)).reduce(|a, b| a.union(b))
    {
        brush.path(&bounds.to_path(0.1), colours.wash.gamma_multiply(0.5), outline);
    }
}

fn ghost(brush: &mut Brush, centre: Point, colours: Colours) -> Body {
    let body = Body { centre, stretch: 0.0 };
    brush.path(
        &body.outline(0.0),
        colours.wash.gamma_multiply(0.6),
        Stroke::new(1.2, colours.accent.gamma_multiply(0.6)),
    );
    body
}

/// The edge that would be made between a state and the pointer's end, which may be the tail.
fn preview(
    brush: &mut Brush,
    canvas: &Canvas,
    document: &Document,
    fixed: StateId,
    other: Result<StateId, Point>,
    dragged: End,
    colours: Colours,
) {
    let body = |id| document.scene().states.get(&id).map(|shape| shape.body);
    let Some(own) = body(fixed) else { return };
    let end = match other {
        Ok(id) => body(id).unwrap_or(own),
        Err(point) => ghost(brush, canvas.snap(document, point, |_| false).point, colours),
    };
    if let Ok(id) = other {
        halo(brush, document, Item::State(id), Color32::TRANSPARENT, Stroke::new(2.0, colours.accent));
    }
    let twin = other.is_ok_and(|id| document.diagram().edges().contains_key(&dragged.edge(fixed, id)));
    let bend = if twin { crate::figure::sketch::TWIN_BEND } else { 0.0 };
    let route = if end == own {
        Route::looping(own, 90.0)
    } else if dragged == End::Head {
        Route::between(own, end, bend)
    } else {
        Route::between(end, own, bend)
    };
    for mark in arrow(&route, Pen::solid(Ink::Accent, 1.3 * LINE_WIDTH)) {
        brush.mark(&mark);
    }
}

pub(super) fn above(brush: &mut Brush, canvas: &Canvas, document: &Document, colours: Colours) {
    let scene = document.scene();
    let camera = brush.camera;
    let under = |pointer: Point| state_near(document, pointer).ok_or(pointer);
    let handle = |point: Point| egui::epaint::CircleShape {
        center: camera.screen(point),
        radius: 4.0,
        fill: colours.paper,
        stroke: Stroke::new(1.5, colours.accent),
    };
    match canvas.gesture {
        Gesture::Connecting { from, pointer } => {
            preview(brush, canvas, document, from, under(pointer), End::Head, colours)
        }
        Gesture::Choosing { from, to } => preview(brush, canvas, document, from, Ok(to), End::Head, colours),
        Gesture::Reconnecting { key, end, pointer } => {
            preview(brush, canvas, document, end.opposite_state(key), under(pointer), end, colours)
        }
        Gesture::Placing(Some(ref place)) => _ = ghost(brush, place.point, colours),
        Gesture::Boxing { from, to, .. } => brush.path(
            &kurbo::Rect::from_points(from, to).to_path(0.1),
            colours.accent.gamma_multiply(0.07),
            Stroke::new(1.0, colours.accent),
        ),
        _ => {}
    }
    match canvas.hover {
        Some(Target::End { key, end }) => {
            brush.shapes.extend(scene.route(key).map(|route| handle(grip(route, end)).into()))
        }
        Some(Target::State(id) | Target::Rim(id)) if scene.states.contains_key(&id) => {
            // Handles on the rim say that an edge can be drawn from there.
            let body = scene.states[&id].body;
            let on_rim = |side: f64| {
                body.anchor(side) + crate::figure::geometry::direction(side) * crate::figure::geometry::RADIUS
            };
            if camera.zoom > 0.4 {
                brush.shapes.extend([0.0, 90.0, 180.0, 270.0].map(|side| Shape::from(handle(on_rim(side)))));
            }
        }
        _ => {}
    }
}

pub(super) fn cursor(canvas: &Canvas) -> Option<CursorIcon> {
    Some(match (&canvas.gesture, canvas.hover) {
        (Gesture::Connecting { .. } | Gesture::Reconnecting { .. }, _) | (_, Some(Target::Rim(_))) => {
            CursorIcon::Crosshair
        }
        (Gesture::Idle, Some(Target::Paper) | None)
        | (Gesture::Pressed { .. } | Gesture::Boxing { .. } | Gesture::Choosing { .. }, _) => return None,
        (Gesture::Idle, _) => CursorIcon::Grab,
        _ => CursorIcon::Grabbing,
    })
}

impl Canvas {
    /// What the pointer and the keys can do now.
    pub(in crate::app) fn hint(&self, ctx: &egui::Context, document: &Document, is_running: bool) -> String {
        if let Some(item) = typed_item(document) {
            let text = match item {
                Item::State(_) => "Type a name such as q_0 or \\alpha · Enter ends it",
                Item::Edge(_) => "a, b for either · 0-9 for a range · nothing for ε · Σ or “not a” · Enter ends it",
                Item::Note(_) => "Shift+Enter starts a new line · Enter ends it",
            };
            return text.into();
        }
        let text = match (&self.gesture, self.hover) {
            (Gesture::Idle, Some(target))
                if target
                    .item()
                    .as_ref()
                    .and_then(Item::edge)
                    .is_some_and(|key| super::doubts::is_marked(document, key)) =>
            {
                "This label may not be read as you mean it · Click it to see why"
            }
            (Gesture::Connecting { .. } | Gesture::Reconnecting { .. }, _) => {
                "Drop on a state, on the same one for a loop, or on empty canvas for a new one · Esc abandons"
            }
            (Gesture::Choosing { .. }, _) => "Arrow keys choose the target · Enter draws the edge · Esc abandons",
            (Gesture::Turning(_), _) => "Drop it on another state to make that the start · Esc abandons",
            (Gesture::Moving { .. } | Gesture::Bending(_), _) => {
                &format!("Hold {} to move freely · Esc abandons", modifier_text(ctx, Modifiers::ALT))
            }
            (gesture, _) if gesture.is_dragging() => "Esc abandons",
            (_, Some(Target::State(_))) => {
                "Drag to move · Drag from the rim for an edge · Double-click to accept or not · Right-click for more"
            }
            (_, Some(Target::Rim(_))) => "Drag from here to draw an edge",
            (_, Some(Target::StartArrow(_))) => "Drag to turn the start arrow, or onto another state to move it",
            (_, Some(Target::Edge(key) | Target::Label(key))) if key.0 == key.1 => {
                "Drag to turn the loop · Double-click to relabel"
            }
            (_, Some(Target::Edge(_))) => "Drag to bend · Double-click to relabel",
            (_, Some(Target::Label(_))) => "Drag to slide the label · Double-click to relabel",
            (_, Some(Target::End { .. })) => "Drag this end to another state",
            (_, Some(Target::Note(_))) => "Drag to move · Double-click to edit",
            _ if document.check_room(1).is_err() => "The canvas is full: it holds at most 10,000 states",
            _ if document.selection().is_empty() && is_running => "→ and ← step through the run · Esc ends it",
            _ if document.selection().len() == 1 && document.chosen_state().is_none() => {
                "Type to change the text · Delete removes it · Tab goes to the next"
            }
            _ if document.chosen_state().is_some() => {
                let commands = [Command::DrawEdge, Command::AddLoop, Command::ToggleAccepting, Command::ToggleStart];
                let [edge, self_loop, accept, start] = commands.map(|command| command.shortcut_text(ctx));
                &format!(
                    "Type to rename · {edge} draws an edge, {self_loop} a loop · {accept} accepts · {start} starts"
                )
            }
            _ => {
                let ctrl = modifier_text(ctx, Modifiers::COMMAND);
                &format!("Double-click for a state · Drag to select · Space+drag pans · {ctrl}+wheel zooms")
            }
        };
        text.into()
    }
}
