//! What is under the pointer.

use egui::Pos2;
use kurbo::{Point, Rect};

use super::Canvas;
use crate::diagram::{EdgeKey, Item, NoteId, StateId};
use crate::figure::geometry::{RADIUS, Route, gap};
use crate::figure::sketch::Wire;
use crate::figure::{EdgeShape, Scene};
use crate::workspace::document::Document;

/// On the screen: how far outside a state its rim can still be grabbed, and how far from a line that line can.
pub(super) const RIM_REACH: f64 = 9.0;
const LINE_REACH: f64 = 6.0;
/// On the screen: how far a state's rim reaches inwards, and how far outwards it wins over the end of an edge.
const RIM_INSIDE: f64 = 6.0;
const RIM_OVER_END: f64 = 4.0;
/// In the world: how far from its end an edge is grabbed, and the least radius of that grip.
const GRIP_DISTANCE: f64 = 9.0;
const GRIP_RADIUS: f64 = 7.0;

/// One of the two ends of an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::app) enum End {
    Tail,
    Head,
}

impl End {
    /// The state at the edge's other end.
    pub(super) fn opposite_state(self, (from, to): EdgeKey) -> StateId {
        match self {
            Self::Tail => to,
            Self::Head => from,
        }
    }

    /// The edge that has this end at `own` and the other at `opposite`.
    pub(super) fn edge(self, own: StateId, opposite: StateId) -> EdgeKey {
        match self {
            Self::Tail => (own, opposite),
            Self::Head => (opposite, own),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::app) enum Target {
    State(StateId),
    Rim(StateId),
    StartArrow(StateId),
    Edge(EdgeKey),
    End { key: EdgeKey, end: End },
    Label(EdgeKey),
    Note(NoteId),
    Paper,
}

impl Target {
    pub(in crate::app) fn item(self) -> Option<Item> {
        match self {
            Self::State(id) | Self::Rim(id) | Self::StartArrow(id) => Some(Item::State(id)),
            Self::Edge(key) | Self::End { key, .. } | Self::Label(key) => Some(Item::Edge(key)),
            Self::Note(id) => Some(Item::Note(id)),
            Self::Paper => None,
        }
    }
}

/// Where an edge's end is grabbed: a little way along, to leave the rim free.
pub(super) fn grip(route: &Route, end: End) -> Point {
    let share = (GRIP_DISTANCE / route.length().max(1.0)).min(0.25);
    match end {
        End::Tail => route.at(share),
        End::Head => route.at(1.0 - share),
    }
}

/// An edge whose line passes near the pointer.
#[derive(Clone, Copy)]
struct NearLine<'a> {
    key: EdgeKey,
    route: &'a Route,
    distance: f64,
}

/// Finds what lies within `reach` of a point of the world.
struct Probe<'a> {
    scene: &'a Scene,
    point: Point,
    reach: f64,
}

impl Probe<'_> {
    fn distance_to(&self, bounds: Rect) -> f64 {
        gap(bounds, Rect::from_points(self.point, self.point))
    }

    /// A quick test by their boxes, which spares most edges the exact ones.
    fn edges_nearby(&self) -> impl Iterator<Item = (&EdgeKey, &EdgeShape)> {
        self.scene.edges.iter().filter(|(_, shape)| self.distance_to(shape.wire.bounds()) <= self.reach)
    }

    fn nearest_line(&self) -> Option<NearLine<'_>> {
        let lines = self.edges_nearby().map(|(&key, shape)| {
            let route = &shape.wire.route;
            NearLine { key, route, distance: route.distance(self.point) }
        });
        lines.filter(|line| line.distance <= self.reach).min_by(|a, b| a.distance.total_cmp(&b.distance))
    }

    fn end_of(&self, line: NearLine) -> Option<Target> {
        let is_gripped = |&end: &End| grip(line.route, end).distance(self.point) <= self.reach.max(GRIP_RADIUS);
        [End::Head, End::Tail].into_iter().find(is_gripped).map(|end| Target::End { key: line.key, end })
    }

    /// A label wins over a line, unless the point is right on that line.
    fn label_or(&self, line: Option<NearLine>) -> Option<Target> {
        let close = self.reach / 2.0;
        let is_on_line = line.is_some_and(|line| line.distance <= close);
        match self.edges_nearby().find(|(_, shape)| self.distance_to(shape.label.bounds()) <= close) {
            Some((&key, _)) if !is_on_line => Some(Target::Label(key)),
            _ => line.map(|line| Target::Edge(line.key)),
        }
    }

    fn start_arrow(&self) -> Option<Target> {
        let is_near = |arrow: Wire| arrow.route.distance(self.point) <= self.reach;
        let (&id, _) = self.scene.states.iter().find(|(_, shape)| shape.start.is_some_and(is_near))?;
        Some(Target::StartArrow(id))
    }

    fn topmost_note(&self) -> Option<Target> {
        let (&id, _) = self.scene.notes.iter().rfind(|(_, note)| self.distance_to(note.bounds()) <= self.reach)?;
        Some(Target::Note(id))
    }
}

impl Canvas {
    pub(super) fn target_at(&self, document: &Document, pos: Pos2) -> Target {
        let camera = &self.camera;
        let slack = f64::from(self.slack());
        let probe =
            Probe { scene: document.scene(), point: camera.world(pos), reach: camera.reach(LINE_REACH * slack) };
        let line = probe.nearest_line();
        let end = line.and_then(|line| probe.end_of(line));
        if let Some((id, distance)) = probe.scene.state_at(probe.point, camera.reach(RIM_REACH * slack).min(RADIUS)) {
            if distance < -camera.reach(RIM_INSIDE).min(0.3 * RADIUS) {
                return Target::State(id);
            }
            let is_edge_selected = line.is_some_and(|line| document.selection().contains(&Item::Edge(line.key)));
            return match end {
                Some(end) if is_edge_selected || distance >= camera.reach(RIM_OVER_END) => end,
                _ => Target::Rim(id),
            };
        }
        end.or_else(|| probe.label_or(line))
            .or_else(|| probe.start_arrow())
            .or_else(|| probe.topmost_note())
            .unwrap_or(Target::Paper)
    }
}

/// The state that an edge dropped here would join. A new state this near would overlap it.
pub(super) fn state_near(document: &Document, point: Point) -> Option<StateId> {
    document.scene().state_at(point, RADIUS + 2.0).map(|(id, _)| id)
}
