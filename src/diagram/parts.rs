//! The things that a diagram is made of.
//!
//! Positions have y pointing down. Angles are in degrees, anticlockwise from the right, as in TikZ.

use std::collections::BTreeSet;

use kurbo::Point;

use crate::notation::{Empty, Symbols};

/// No position is further than this from the origin, which keeps all geometry finite.
pub(crate) const FURTHEST: f64 = 1e7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StateId(pub(crate) u32);

impl StateId {
    /// The id that `Diagram::from_automaton` gives to a machine's state.
    pub(crate) fn generated(state: crate::automaton::State) -> Self {
        Self(state.index() as u32)
    }

    /// The inverse of [`Self::generated`]. In any other diagram, ask its `Meaning`.
    pub(crate) fn generated_from(self) -> crate::automaton::State {
        crate::automaton::State::new(self.0 as usize)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NoteId(pub(crate) u32);

/// Source and target: between two states there is at most one edge each way.
pub(crate) type EdgeKey = (StateId, StateId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Item {
    State(StateId),
    Edge(EdgeKey),
    Note(NoteId),
}

impl Item {
    pub(crate) fn state(&self) -> Option<StateId> {
        if let Self::State(id) = self { Some(*id) } else { None }
    }

    pub(crate) fn edge(&self) -> Option<EdgeKey> {
        if let Self::Edge(key) = self { Some(*key) } else { None }
    }
}

pub(crate) type Selection = BTreeSet<Item>;

/// A colour by name, so that it can suit both light and dark paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Colour {
    Red,
    Orange,
    Yellow,
    Green,
    Blue,
    Purple,
    Grey,
}

impl Colour {
    pub(crate) const ALL: [Self; 7] =
        [Self::Red, Self::Orange, Self::Yellow, Self::Green, Self::Blue, Self::Purple, Self::Grey];
    /// Marks what a construction added.
    pub(crate) const ADDED: Self = Self::Orange;

    pub(crate) fn name(self) -> &'static str {
        ["red", "orange", "yellow", "green", "blue", "purple", "grey"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|colour| colour.name().eq_ignore_ascii_case(name))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct State {
    pub(crate) name: String,
    /// `None` until a layout places it.
    pub(crate) position: Option<Point>,
    pub(crate) start: bool,
    pub(crate) accepting: bool,
    /// The side that the start arrow comes from; `None` takes the free side.
    pub(crate) start_angle: Option<f64>,
    pub(crate) colour: Option<Colour>,
    pub(crate) caption: String,
}

impl State {
    pub(crate) fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub(crate) fn centre(&self) -> Point {
        self.position.unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LabelPlace {
    /// From 0 at the source to 1 at the target.
    pub(crate) along: f64,
    /// On the left of someone who walks the edge.
    pub(crate) left: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Edge {
    /// As it was typed.
    pub(crate) label: String,
    /// How far left of the straight line the arc sets out; for a loop, its side. An angle survives moving the states.
    /// `None` leaves it to the figure.
    pub(crate) bend: Option<f64>,
    pub(crate) label_place: Option<LabelPlace>,
    pub(crate) colour: Option<Colour>,
}

impl Edge {
    pub(crate) fn labelled(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    pub(crate) fn reset_shape(&mut self) {
        self.bend = None;
        self.label_place = None;
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Note {
    pub(crate) text: String,
    /// Its top left corner.
    pub(crate) position: Point,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Test {
    pub(crate) word: String,
    pub(crate) accept: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    pub(crate) description: String,
    pub(crate) symbols: Symbols,
    /// A declared alphabet, written as a label; empty if the alphabet is what the labels use.
    pub(crate) alphabet: String,
    /// Whether `q0` is drawn as `q_0` is.
    pub(crate) subscripts: bool,
    /// The letter for the empty word. Where the labels all write λ, that holds without this.
    pub(crate) empty: Empty,
    /// Whether constructions name their subsets and pairs A, B, C, with a key.
    pub(crate) letters: bool,
    /// A word on each start arrow, such as “start”.
    pub(crate) start_text: String,
    pub(crate) tests: Vec<Test>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            description: String::new(),
            symbols: Symbols::Characters,
            alphabet: String::new(),
            subscripts: true,
            empty: Empty::default(),
            letters: false,
            start_text: String::new(),
            tests: Vec::new(),
        }
    }
}
