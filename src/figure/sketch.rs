//! A drawing reduced to bodies, wires and label boxes, and the cost of their getting in each other's way.
//! A body is a state's outline, and a wire is an edge or a start arrow with its label.
//! The canvas uses it for whatever a diagram leaves open, and the layout for everything.

use kurbo::{Point, Rect, Size};

use super::geometry::{Body, RADIUS, Route, distance_to_segment, gap, left_of, near};
use crate::diagram::LabelPlace;

// The costs of the whole layout are in `layout/weights.rs`, on the same scale as these.

/// For an overlap. Everything else is a matter of degree, and far cheaper.
pub(crate) const CLASH: f64 = 3000.0;
/// For two edges that cross at a right angle. A shallow crossing costs up to twice as much.
const CROSSING: f64 = 90.0;
/// Two edges at one state need never cross, and are easily mistaken for each other if they do.
const NEEDLESS_CROSSING: f64 = 300.0;
/// At most, for two things that come within their clearance and do not yet touch.
const LINE_NEAR_LINE: f64 = 260.0;
const LINE_NEAR_STATE: f64 = 240.0;
const LINE_NEAR_LABEL: f64 = 170.0;
const LABEL_NEAR_LABEL: f64 = 70.0;
const LABEL_NEAR_STATE: f64 = 50.0;
/// For a label that touches its own edge. It still plainly belongs to it, so this is less than a clash.
const LABEL_ON_OWN_LINE: f64 = CLASH / 4.0;
/// For a label between two opposite edges, where it would belong to both.
const LABEL_BETWEEN_TWINS: f64 = 40.0;
/// For bending an edge at all. On top of it, a bend costs its square in degrees over `BEND_SCALE`.
const BENT: f64 = 10.0;
const BEND_SCALE: f64 = 160.0;
/// For each degree by which one of two opposite edges leaves `TWIN_BEND`, and to break the tie between the sides.
const UNEVEN_TWIN: f64 = 0.7;
const TWIN_BENT_RIGHT: f64 = 1.0;
/// For each place that the side of a loop or of a start arrow comes later in `Course::angles`.
const LATER_LOOP_SIDE: f64 = 3.0;
const LATER_START_SIDE: f64 = 8.0;
/// For a start arrow that does not come from the left.
const START_TURNED: f64 = 50.0;

/// How far opposite edges bow apart.
pub(crate) const TWIN_BEND: f64 = 20.0;
/// Nearer than these, a line grazes a state, a label could belong to two edges, and two lines run together.
const STATE_CLEARANCE: f64 = 16.0;
const LABEL_CLEARANCE: f64 = 13.0;
const LINE_CLEARANCE: f64 = 11.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Course {
    /// `twin` says that there is an edge the other way too.
    Between {
        twin: bool,
    },
    Loop,
    Start,
}

impl Course {
    /// Bends or sides, the most natural first.
    pub(crate) fn angles(self) -> &'static [f64] {
        match self {
            Self::Between { twin: false } => {
                &[0.0, 20.0, -20.0, 32.0, -32.0, 45.0, -45.0, 60.0, -60.0, 80.0, -80.0, 105.0, -105.0]
            }
            Self::Between { twin: true } => {
                &[TWIN_BEND, -TWIN_BEND, 32.0, -32.0, 0.0, 45.0, -45.0, 60.0, -60.0, 80.0, -80.0]
            }
            Self::Loop => &[90.0, 270.0, 0.0, 180.0, 45.0, 135.0, 315.0, 225.0],
            Self::Start => &[180.0, 135.0, 225.0, 90.0, 270.0, 45.0, 315.0, 0.0],
        }
    }

    pub(crate) fn route(self, from: Body, to: Body, angle: f64) -> Route {
        match self {
            Self::Between { .. } => Route::between(from, to, angle),
            Self::Loop => Route::looping(from, angle),
            Self::Start => Route::start(from, angle),
        }
    }

    fn label_box(self, route: &Route, size: Size, place: LabelPlace) -> Rect {
        if self == Self::Start { route.tail_box(size) } else { route.label_box(size, place) }
    }

    /// What taking this angle costs in itself.
    pub(crate) fn angle_cost(self, angle: f64) -> f64 {
        let rank = || self.angles().iter().position(|&known| known == angle).unwrap_or(0) as f64;
        match self {
            Self::Between { twin: false } if angle == 0.0 => 0.0,
            Self::Between { twin: false } => BENT + angle * angle / BEND_SCALE,
            Self::Between { twin: true } => {
                (angle.abs() - TWIN_BEND).abs() * UNEVEN_TWIN + if angle < 0.0 { TWIN_BENT_RIGHT } else { 0.0 }
            }
            Self::Loop => rank() * LATER_LOOP_SIDE,
            Self::Start => rank().min(1.0) * START_TURNED + rank() * LATER_START_SIDE,
        }
    }
}

/// An edge or a start arrow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wire {
    pub(crate) ends: [usize; 2],
    pub(crate) course: Course,
    pub(crate) angle: f64,
    pub(crate) route: Route,
    pub(crate) place: LabelPlace,
    /// A start arrow has one only if the diagram has a start text.
    pub(crate) label: Option<Rect>,
}

impl Wire {
    pub(crate) fn new(ends: [usize; 2], bodies: [Body; 2], course: Course, angle: f64, label: Option<Size>) -> Self {
        let route = course.route(bodies[0], bodies[1], angle);
        // The label goes outside a curve, above a straight line, and right of an upright one.
        let left = if course == Course::Loop {
            true
        } else if angle == 0.0 {
            let side = left_of(bodies[1].centre - bodies[0].centre);
            let is_upright = side.y.abs() <= 1e-6;
            if is_upright { side.x > 0.0 } else { side.y < 0.0 }
        } else {
            angle > 0.0
        };
        let place = LabelPlace { along: 0.5, left };
        Self { ends, course, angle, route, place, label: label.map(|size| course.label_box(&route, size, place)) }
    }

    pub(crate) fn with_place(self, place: LabelPlace) -> Self {
        Self { place, label: self.label.map(|label| self.course.label_box(&self.route, label.size(), place)), ..self }
    }

    /// The wire with its label in the cheapest place, and what that costs. It must have its label's natural place.
    pub(crate) fn with_cheapest_label(&self, cost_of: impl Fn(&Self) -> f64) -> (Self, f64) {
        /// How far along the edge, whether on the natural side, and what that costs. The cheapest come first.
        const STOPS: [(f64, bool, f64); 14] = [
            (0.5, true, 0.0),
            (0.5, false, 3.0),
            (0.38, true, 5.0),
            (0.62, true, 5.5),
            (0.38, false, 8.0),
            (0.62, false, 8.5),
            (0.26, true, 12.0),
            (0.74, true, 14.0),
            (0.26, false, 15.0),
            (0.74, false, 17.0),
            (0.14, true, 22.0),
            (0.14, false, 24.0),
            (0.84, true, 26.0),
            (0.84, false, 28.0),
        ];
        let mut best = *self;
        let mut best_cost = f64::INFINITY;
        for (along, natural, place_cost) in STOPS {
            if !natural && self.course == Course::Loop {
                continue;
            }
            if place_cost >= best_cost {
                break;
            }
            let candidate = self.with_place(LabelPlace { along, left: self.place.left == natural });
            let between_twins = !natural && self.course == Course::Between { twin: true };
            let cost = place_cost + if between_twins { LABEL_BETWEEN_TWINS } else { 0.0 } + cost_of(&candidate);
            if cost < best_cost {
                best = candidate;
                best_cost = cost;
            }
        }
        (best, best_cost)
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.label.map_or(self.route.bounds, |label| label.union(self.route.bounds))
    }
}

/// Rises from nothing at `clearance` to `worst` at a touch, which is a clash.
fn crowding(distance: f64, clearance: f64, worst: f64) -> f64 {
    if distance < 2.0 { CLASH } else { worst * (1.0 - distance / clearance).max(0.0) }
}

/// Two segments cross if each has its ends on different sides of the other.
pub(crate) fn segments_cross([p, q]: [Point; 2], [r, s]: [Point; 2]) -> bool {
    let side = |from: Point, to: Point, point: Point| (to - from).cross(point - from) > 0.0;
    side(p, q, r) != side(p, q, s) && side(r, s, p) != side(r, s, q)
}

/// Crossings, shallow ones above all, and lines or arrowheads that run together.
fn interference(a: &Route, b: &Route, crossing: f64) -> f64 {
    let mut cost = 0.0;
    let mut least = LINE_CLEARANCE;
    for &[p, q] in a.points().array_windows() {
        let segment = Rect::from_points(p, q);
        if !near(segment, b.bounds, LINE_CLEARANCE) {
            continue;
        }
        for &[r, s] in b.points().array_windows() {
            if !near(segment, Rect::from_points(r, s), LINE_CLEARANCE) {
                continue;
            }
            if segments_cross([p, q], [r, s]) {
                let cosine_squared =
                    (q - p).dot(s - r).powi(2) / ((q - p).length_squared() * (s - r).length_squared()).max(1e-9);
                cost += crossing * (1.0 + cosine_squared.powi(6));
            } else {
                for (point, from, to) in [(p, r, s), (q, r, s), (r, p, q), (s, p, q)] {
                    least = least.min(distance_to_segment(point, from, to));
                }
            }
        }
    }
    // Lines that cross are near each other anyway, so only their ends count.
    if cost > 0.0 {
        least = LINE_CLEARANCE;
        for (own, other) in [(a, b), (b, a)] {
            for end in [0, own.points().len() - 1] {
                least = least.min(other.distance(own.points()[end]));
            }
        }
    }
    cost + LINE_NEAR_LINE * (1.0 - least / LINE_CLEARANCE).powi(2)
}

#[derive(Clone, Default)]
pub(crate) struct Sketch {
    pub(crate) bodies: Vec<Body>,
    pub(crate) wires: Vec<Wire>,
    /// Captions and notes.
    pub(crate) texts: Vec<Rect>,
}

impl Sketch {
    pub(crate) fn wire(&self, ends: [usize; 2], course: Course, angle: f64, label: Option<Size>) -> Wire {
        Wire::new(ends, ends.map(|end| self.bodies[end]), course, angle, label)
    }

    pub(crate) fn turned(&self, wire: &Wire, angle: f64) -> Wire {
        self.wire(wire.ends, wire.course, angle, wire.label.map(|label| label.size()))
    }

    pub(crate) fn bounds(&self) -> Rect {
        let all = self.bodies.iter().map(|body| body.bounds()).chain(self.wires.iter().map(Wire::bounds));
        all.reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    pub(crate) fn centres(&self) -> Vec<Point> {
        self.bodies.iter().map(|body| body.centre).collect()
    }

    pub(crate) fn others(&self, own: usize) -> impl Iterator<Item = &Wire> {
        self.wires.iter().enumerate().filter(move |(index, _)| *index != own).map(|(_, wire)| wire)
    }

    /// The cost of the wire's line against the states that it should pass by.
    pub(crate) fn against_states(&self, wire: &Wire) -> f64 {
        let reach = RADIUS + STATE_CLEARANCE;
        let mut cost = 0.0;
        for (index, body) in self.bodies.iter().enumerate() {
            if near(wire.route.bounds, body.spine(), reach) && !wire.ends.contains(&index) {
                let distance = wire.route.distance_to_box(body.spine(), reach) - RADIUS;
                cost += crowding(distance, STATE_CLEARANCE, LINE_NEAR_STATE);
            }
        }
        cost
    }

    /// The cost of the line, were it wire number `own`, against other lines.
    pub(crate) fn against_lines(&self, own: usize, route: &Route) -> f64 {
        self.others(own)
            .filter(|other| near(route.bounds, other.route.bounds, LINE_CLEARANCE))
            .map(|other| {
                let adjacent = other.ends.iter().any(|end| self.wires[own].ends.contains(end));
                interference(route, &other.route, if adjacent { NEEDLESS_CROSSING } else { CROSSING })
            })
            .sum()
    }

    pub(crate) fn against_labels(&self, own: usize, route: &Route) -> f64 {
        let labels = self.others(own).filter_map(|other| other.label).chain(self.texts.iter().copied());
        labels
            .filter(|&label| near(route.bounds, label, LABEL_CLEARANCE))
            .map(|label| line_on_label(route, label))
            .sum()
    }

    /// The cost of the wire's label against everything.
    pub(crate) fn label_cost(&self, own: usize, wire: &Wire) -> f64 {
        let Some(label) = wire.label else { return 0.0 };
        let on_label = |other: Rect| {
            if near(label, other, 12.0) {
                crowding(gap(label, other) + 1.0, LABEL_CLEARANCE, LABEL_NEAR_LABEL)
            } else {
                0.0
            }
        };
        let mut cost = if wire.route.distance_to_box(label, 2.0) < 1.0 { LABEL_ON_OWN_LINE } else { 0.0 };
        for body in self.bodies.iter().filter(|body| near(label, body.spine(), RADIUS + 7.0)) {
            cost += crowding(gap(label, body.spine()) - RADIUS + 0.5, 7.5, LABEL_NEAR_STATE);
        }
        for other in self.others(own) {
            if near(label, other.route.bounds, LABEL_CLEARANCE) {
                cost += line_on_label(&other.route, label);
            }
            cost += other.label.map_or(0.0, on_label);
        }
        cost + self.texts.iter().copied().map(on_label).sum::<f64>()
    }

    /// The number of labels that touch a line, a state or another label.
    pub(crate) fn clashing_labels(&self) -> usize {
        self.wires.iter().enumerate().filter(|(own, wire)| self.label_cost(*own, wire) >= CLASH).count()
    }

    /// Whether this wire runs through a state or a label, or its own label touches anything.
    pub(crate) fn clashes(&self, own: usize) -> bool {
        let wire = &self.wires[own];
        self.against_states(wire) >= CLASH
            || self.against_labels(own, &wire.route) >= CLASH
            || self.label_cost(own, wire) >= CLASH
    }

    /// The number of pairs of states that touch, or nearly.
    pub(crate) fn touching_states(&self) -> usize {
        let touch = |a: &Body, b: &Body| gap(a.spine(), b.spine()) < 2.0 * RADIUS + 8.0;
        let mut count = 0;
        for (own, body) in self.bodies.iter().enumerate() {
            count += self.bodies[..own].iter().filter(|earlier| touch(body, earlier)).count();
        }
        count
    }

    /// Whether nothing clashes.
    pub(crate) fn is_clear(&self) -> bool {
        self.touching_states() == 0 && !(0..self.wires.len()).any(|own| self.clashes(own))
    }

    /// The number of points where two wires cross.
    pub(crate) fn crossings(&self) -> usize {
        let mut count = 0;
        for (own, a) in self.wires.iter().enumerate() {
            for b in self.wires[..own].iter().filter(|b| near(a.route.bounds, b.route.bounds, 1.0)) {
                for &segment in a.route.points().array_windows() {
                    count += b.route.points().array_windows().filter(|&&other| segments_cross(segment, other)).count();
                }
            }
        }
        count
    }

    /// The wire with its label in the best place, and what that costs. It must come with its label's natural place.
    pub(crate) fn best_label(&self, own: usize, wire: &Wire) -> (Wire, f64) {
        wire.with_cheapest_label(|candidate| self.label_cost(own, candidate))
    }
}

fn line_on_label(route: &Route, label: Rect) -> f64 {
    crowding(route.distance_to_box(label, LABEL_CLEARANCE), LABEL_CLEARANCE, LINE_NEAR_LABEL)
}
