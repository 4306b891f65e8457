//! What a layout is charged for, and what it is credited with. The cheapest layout wins.
//!
//! The scale is set by the costs of things that get in each other's way, which are at the top of `figure/sketch.rs`
//! because the canvas uses them too: a crossing costs 90, and a clash 3,000.

// One edge or start arrow.

/// For each unit of its length. It keeps joined states near each other.
pub(super) const LENGTH: f64 = 0.08;
/// For each unit of width and of height that it adds to the figure. A slide has less height to spare.
pub(super) const WIDER: f64 = 0.05;
pub(super) const TALLER: f64 = 0.12;
/// For each unit by which it is too short to be more than an arrowhead.
pub(super) const STUB: f64 = 4.0;
/// For a label at its very end. It keeps labels near the middle.
pub(super) const LABEL_OFF_MIDDLE: f64 = 15.0;
/// At most, for a label so near to another edge that it takes a second look.
pub(super) const AMBIGUOUS_LABEL: f64 = 30.0;
/// For something to the left of a start arrow, or a start arrow from another side. Only a clash is worse.
pub(super) const BLOCKED_START: f64 = 1500.0;

// Leaving the shape that a structure wishes for an edge.

/// For bending an edge that carries the structure, on top of what bending costs any edge. It buys a few crossings.
pub(super) const NOT_STRAIGHT: f64 = 250.0;
/// For an arc on the other side. It is cheaper than a crossing.
pub(super) const ARC_ON_OTHER_SIDE: f64 = 60.0;
/// For each degree by which an arc's bend differs. It keeps like arcs alike.
pub(super) const OTHER_BEND: f64 = 0.6;
/// For a loop that leaves its side, and for each degree that it turns. They keep a row of loops in line.
pub(super) const LOOP_ON_OTHER_SIDE: f64 = 25.0;
pub(super) const TURNED_LOOP: f64 = 0.3;

// The size of the figure.

/// For text that is too small on a slide by a factor of e: for any figure, and more for each of its edges, so that
/// size still counts where there is more of every other cost.
pub(super) const SMALL_TEXT: f64 = 500.0;
pub(super) const SMALL_TEXT_PER_EDGE: f64 = 22.0;
/// As a multiple of that, for text too small to read in a machine that is meant for a slide. It buys crossings.
pub(super) const ILLEGIBLE_TEXT: f64 = 1.5;
/// As a multiple of that, for a figure that is taller than 3:2. It favours a wide one when both have ample text.
pub(super) const TALL_FIGURE: f64 = 0.16;

// Reading order.

/// For a start state that is a column or more from the left, and for each column. The first outweighs a crossing.
pub(super) const START_INSIDE: f64 = 110.0;
pub(super) const START_INDENT: f64 = 30.0;
/// For an edge that is neither level nor upright. It lines states up.
pub(super) const SLANTED_EDGE: f64 = 5.0;
/// For an edge that leads away from the start but runs up or down, or to the left.
pub(super) const UPRIGHT_EDGE: f64 = 8.0;
pub(super) const LEFTWARD_EDGE: f64 = 18.0;
/// Credit for each state of a drawing with a mirror axis, and with a second. Five states buy a crossing.
pub(super) const SYMMETRY: f64 = 18.0;
pub(super) const SECOND_SYMMETRY: f64 = 3.0;

// One way of placing states against another.

/// For each of the first 25 states of a spring layout, as it looks less orderly than a grid.
pub(super) const OFF_GRID: f64 = 9.0;
/// Credit for each state of a cycle that is drawn round, and of several cycles that are drawn as a row of rings.
pub(super) const ROUND_CYCLE: f64 = 60.0;
pub(super) const ROW_OF_RINGS: f64 = 90.0;
/// Credit for each state of a doubtful structure, whose reading order no guess of the search has.
pub(super) const STRUCTURE: f64 = 12.0;
/// What stretching a guess must gain, to be worth its longer edges.
pub(super) const STRETCHED_GUESS: f64 = 10.0;
/// What a change to a structure must gain, to be worth leaving the usual side or the usual spacing.
pub(super) const FLIPPED_STRUCTURE: f64 = 30.0;
pub(super) const STRETCHED_STRUCTURE: f64 = 40.0;
/// For each unit that an added state stands from the place beside its neighbours.
pub(super) const ADDED_STATE_MOVED: f64 = 0.5;

/// The quick estimate that annealing uses, on a scale of its own: an edge costs 1 for each step of the grid.
pub(super) mod estimate {
    /// For two edges that cross. It buys five steps of length.
    pub(in crate::layout) const CROSSING: f32 = 5.0;
    /// For an edge that would run through a state, and so has to bend.
    pub(in crate::layout) const OBSTRUCTION: f32 = 2.6;
    /// These stand in for the weights of the same names above.
    pub(in crate::layout) const START_INSIDE: f32 = 2.5;
    pub(in crate::layout) const START_INDENT: f32 = 0.5;
    pub(in crate::layout) const SLANTED_EDGE: f32 = 0.2;
    pub(in crate::layout) const UPRIGHT_EDGE: f32 = 0.3;
    pub(in crate::layout) const LEFTWARD_EDGE: f32 = 0.7;
}
