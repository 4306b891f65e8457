//! Gestures: a match on the gesture so far and the next event. Each is one undo step, which Escape rolls back.

use egui::{Modifiers, PointerButton, Pos2};
use kurbo::{Line, Point};

use super::snap::Snapped;
use super::target::{End, RIM_REACH, state_near};
use super::{Canvas, Target};
use crate::diagram::{Edge, EdgeKey, Item, Selection, StateId};
use crate::figure::Scene;
use crate::figure::geometry::{angle_of, bend_through};
use crate::workspace::document::Document;

/// On the screen: a press that moves less is a click.
const DRAG_DISTANCE: f32 = 4.0;
const DOUBLE_CLICK_SECONDS: f64 = 0.45;

#[derive(Debug, Default)]
pub(in crate::app) enum Gesture {
    #[default]
    Idle,
    /// Not yet a click or a drag.
    Pressed {
        target: Target,
        at: Pos2,
        shift: bool,
        double: bool,
    },
    /// Works from the positions at the press. `grabbed` is that of the item that snaps.
    Moving {
        origins: Vec<(Item, Point)>,
        grabbed: Point,
        press: Point,
        guides: Vec<Line>,
    },
    Connecting {
        from: StateId,
        pointer: Point,
    },
    /// The same by keyboard.
    Choosing {
        from: StateId,
        to: StateId,
    },
    Reconnecting {
        key: EdgeKey,
        end: End,
        pointer: Point,
    },
    Bending(EdgeKey),
    Sliding(EdgeKey),
    /// The start arrow of this state turns around it, or goes to the state that the pointer is on.
    Turning(StateId),
    Boxing {
        from: Point,
        to: Point,
        before: Selection,
    },
    Panning {
        last: Pos2,
    },
    /// A state is being dragged in from the toolbar.
    Placing(Option<Snapped>),
}

impl Gesture {
    pub(in crate::app) fn is_dragging(&self) -> bool {
        !matches!(self, Self::Idle | Self::Pressed { .. })
    }
}

/// To the nearest multiple of `step` if that is within `reach`, and otherwise to a whole degree.
fn snapped_angle(angle: f64, step: f64, reach: f64, modifiers: Modifiers) -> f64 {
    let nearest = (angle / step).round() * step;
    let snapped = if (angle - nearest).abs() <= reach && !modifiers.alt { nearest } else { angle.round() };
    // Adding zero turns −0 into 0, which a file would show.
    snapped + 0.0
}

/// Works from the diagram at the press, so that a state which the pointer has only crossed is as it was.
fn drag_start_arrow(document: &mut Document, id: StateId, pointer: Point, angle: f64) {
    document.cancel();
    let onto = document.scene().state_at(pointer, RIM_REACH).map_or(id, |(onto, _)| onto);
    document.edit(|diagram| {
        if onto == id {
            diagram.change_state(id, |state| state.start_angle = Some(angle));
        } else {
            let others = diagram.states().iter().filter(|&(&other, state)| state.start && other != id);
            let starts: Vec<StateId> = others.map(|(&other, _)| other).chain([onto]).collect();
            diagram.set_starts(&starts);
        }
    });
    document.select([Item::State(onto)]);
}

/// The states and edges inside the area, and the notes that touch it.
fn items_in(scene: &Scene, area: kurbo::Rect) -> Selection {
    let states = scene.states.iter().filter(|(_, shape)| area.contains(shape.body.centre));
    let edges = scene.edges.iter().filter(|(_, shape)| area.contains_rect(shape.wire.route.bounds));
    let notes = scene.notes.iter().filter(|(_, note)| area.overlaps(note.bounds()));
    let mut items: Selection = states.map(|(&id, _)| Item::State(id)).collect();
    items.extend(edges.map(|(&key, _)| Item::Edge(key)));
    items.extend(notes.map(|(&id, _)| Item::Note(id)));
    items
}

impl Canvas {
    pub(super) fn press(
        &mut self,
        document: &mut Document,
        pos: Pos2,
        button: PointerButton,
        modifiers: Modifiers,
        pans: bool,
        time: f64,
    ) {
        document.commit_draft();
        self.abandon_gesture(document);
        let target = self.target_at(document, pos);
        let double = self.last_click.take().is_some_and(|(then, there)| {
            time - then < DOUBLE_CLICK_SECONDS && there.distance(pos) < 2.0 * DRAG_DISTANCE * self.slack()
        });
        if pans {
            self.gesture = Gesture::Panning { last: pos };
            return;
        }
        let selected = target.item().is_some_and(|item| document.selection().contains(&item));
        if !selected && !modifiers.shift {
            document.select(target.item());
        }
        if button == PointerButton::Primary {
            self.gesture = Gesture::Pressed { target, at: pos, shift: modifiers.shift, double };
        }
    }

    fn begin_drag(&mut self, document: &mut Document, target: Target, press: Point, shift: bool) -> Gesture {
        self.camera.fitted = false;
        if target != Target::Paper {
            document.stop_auto_layout();
        }
        match target {
            Target::Rim(from) => Gesture::Connecting { from, pointer: press },
            Target::State(from) if shift => Gesture::Connecting { from, pointer: press },
            Target::State(_) | Target::Note(_) => {
                if let Some(item) = target.item() {
                    document.set_selected(item, true);
                }
                let origins = document
                    .selection()
                    .iter()
                    .filter_map(|&item| Some((item, document.diagram().position(item)?)))
                    .collect();
                Gesture::Moving {
                    origins,
                    grabbed: target.item().and_then(|item| document.diagram().position(item)).unwrap_or(press),
                    press,
                    guides: Vec::new(),
                }
            }
            Target::StartArrow(id) => Gesture::Turning(id),
            Target::Edge(key) => Gesture::Bending(key),
            Target::Label(key) if key.0 == key.1 => Gesture::Bending(key),
            Target::Label(key) => Gesture::Sliding(key),
            Target::End { key, end } => Gesture::Reconnecting { key, end, pointer: press },
            Target::Paper => Gesture::Boxing { from: press, to: press, before: document.selection().clone() },
        }
    }

    pub(super) fn drag(&mut self, document: &mut Document, pos: Pos2, modifiers: Modifiers) {
        let point = self.camera.world(pos);
        let mut gesture = std::mem::take(&mut self.gesture);
        if let Gesture::Pressed { target, at, shift, .. } = gesture
            && at.distance(pos) > DRAG_DISTANCE * self.slack()
        {
            gesture = self.begin_drag(document, target, self.camera.world(at), shift);
        }
        let centre = |id| document.diagram().position(Item::State(id)).unwrap_or_default();
        match &mut gesture {
            Gesture::Moving { origins, grabbed, press, guides } => {
                let wish = *grabbed + (point - *press);
                let snapped = if modifiers.alt {
                    Snapped { point: wish.round(), guides: Vec::new() }
                } else {
                    self.snap(document, wish, |item| document.selection().contains(&item))
                };
                document.edit(|diagram| {
                    for &(item, origin) in origins.iter() {
                        diagram.move_to(item, origin + (snapped.point - *grabbed));
                    }
                });
                *guides = snapped.guides;
            }
            Gesture::Connecting { pointer, .. } | Gesture::Reconnecting { pointer, .. } => *pointer = point,
            &mut Gesture::Bending(key @ (from, to)) => {
                let bend = if from == to {
                    snapped_angle(angle_of(point - centre(from)), 45.0, 8.0, modifiers)
                } else {
                    snapped_angle(bend_through(centre(from), centre(to), point), 360.0, 5.0, modifiers)
                };
                document.edit(|diagram| {
                    diagram.change_edge(key, |edge| {
                        edge.bend = Some(bend);
                        edge.label_place = None;
                    });
                });
            }
            &mut Gesture::Sliding(key) => {
                let place = document.scene().route(key).map(|route| route.place_near(point));
                document.edit(|diagram| diagram.change_edge(key, |edge| edge.label_place = place));
            }
            &mut Gesture::Turning(id) => {
                let angle = snapped_angle(angle_of(point - centre(id)), 45.0, 8.0, modifiers);
                drag_start_arrow(document, id, point, angle);
            }
            Gesture::Boxing { from, to, before } => {
                *to = point;
                let boxed = items_in(document.scene(), kurbo::Rect::from_points(*from, *to));
                document.select(boxed.union(before).copied());
            }
            Gesture::Panning { last } => self.camera.pan(pos - std::mem::replace(last, pos)),
            Gesture::Placing(place) => {
                *place = self.camera.frame.contains(pos).then(|| self.snap(document, point, |_| false))
            }
            Gesture::Idle | Gesture::Pressed { .. } | Gesture::Choosing { .. } => {}
        }
        self.gesture = gesture;
    }

    pub(super) fn release(&mut self, document: &mut Document, pos: Pos2, time: f64) {
        let point = self.camera.world(pos);
        match std::mem::take(&mut self.gesture) {
            Gesture::Pressed { target, shift, double: true, .. } if !shift => {
                self.double_click(document, target, point)
            }
            Gesture::Pressed { target, shift, .. } => {
                self.last_click = Some((time, pos));
                match target.item() {
                    Some(item) if shift => document.set_selected(item, !document.selection().contains(&item)),
                    _ if shift => {}
                    item => document.select(item),
                }
            }
            Gesture::Connecting { from, .. } => {
                if let Some(to) = self.state_or_new(document, pos) {
                    self.connect(document, (from, to));
                }
            }
            Gesture::Reconnecting { key, end, .. } => {
                if let Some(state) = self.state_or_new(document, pos) {
                    let new = end.edge(state, end.opposite_state(key));
                    document.edit(|diagram| diagram.reconnect(key, new));
                    document.commit();
                    document.select([Item::Edge(new)]);
                }
            }
            Gesture::Placing(Some(place)) => self.add_state_at(document, place.point),
            Gesture::Moving { .. } | Gesture::Bending(_) | Gesture::Sliding(_) | Gesture::Turning(_) => {
                document.commit()
            }
            choosing @ Gesture::Choosing { .. } => self.gesture = choosing,
            Gesture::Idle | Gesture::Boxing { .. } | Gesture::Panning { .. } | Gesture::Placing(None) => {}
        }
    }

    fn double_click(&mut self, document: &mut Document, target: Target, point: Point) {
        match target {
            Target::Paper => self.add_state_at(document, self.snap(document, point, |_| false).point),
            Target::State(id) | Target::Rim(id) => {
                document.step(|diagram| diagram.change_state(id, |state| state.accepting = !state.accepting))
            }
            _ => {
                if let Some(item) = target.item() {
                    self.open_inline(document, item);
                }
            }
        }
    }

    /// The state where an edge is dropped. On empty canvas that is a new one; off the canvas there is none.
    fn state_or_new(&self, document: &mut Document, pos: Pos2) -> Option<StateId> {
        if !self.camera.frame.contains(pos) {
            return None;
        }
        let point = self.camera.world(pos);
        if let Some(id) = state_near(document, point) {
            return Some(id);
        }
        document.check_room(1).ok()?;
        let place = self.snap(document, point, |_| false).point;
        Some(document.edit(|diagram| diagram.new_state(Some(place))))
    }

    /// Opens the edge's label field. The step stays open until the label is in.
    pub(super) fn connect(&mut self, document: &mut Document, key: EdgeKey) {
        let known = document.diagram().edges().contains_key(&key);
        if !known {
            document.edit(|diagram| diagram.add_edge(key, Edge::default()));
        }
        document.select([Item::Edge(key)]);
        if known { self.extend_label(document, key) } else { self.open_inline(document, Item::Edge(key)) }
    }

    /// Returns whether there was anything to abandon.
    pub(in crate::app) fn abandon_gesture(&mut self, document: &mut Document) -> bool {
        let gesture = std::mem::take(&mut self.gesture);
        let active = !matches!(gesture, Gesture::Idle) || document.draft().is_some();
        if let Gesture::Boxing { before, .. } = gesture {
            document.select(before);
        }
        document.cancel();
        active
    }
}
