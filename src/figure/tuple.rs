//! A machine written out as a 5-tuple, and the picture of that.

use kurbo::{Point, Rect, Vec2};

use super::grid::Grid;
use super::{Ink, MARGIN, Mark, NAME_SIZE, Picture, Placed, TextStyle};
use crate::automaton::names::member;
use crate::automaton::{EPSILON, Kind, Nfa, State};
use crate::diagram::label;
use crate::text::printable;

const LINE_PITCH: f64 = 34.0;
/// A longer set goes on to the next line.
const LONGEST_LINE: usize = 64;
/// A larger alphabet is written with ranges.
const MOST_SYMBOLS_SPELLED: usize = 8;

/// The inspector sorts no more states than this, since it does so for every frame.
const MOST_SORTED: usize = 200;

/// `Q`, `=` and `{p, q}`.
#[derive(Clone)]
pub(crate) struct Part {
    pub(crate) name: &'static str,
    pub(crate) sign: &'static str,
    pub(crate) value: String,
}

/// `{a, b, c}` for `count` members. It stops after about `longest` bytes, and looks at no more members than it shows.
pub(crate) fn set(members: impl Iterator<Item = String>, count: usize, longest: usize) -> String {
    let mut length = 0;
    let fits = |member: &String| {
        let before = length;
        length += member.len() + 2;
        before < longest
    };
    let shown: Vec<String> = members.take_while(fits).collect();
    if count == 0 {
        "∅".into()
    } else {
        printable(&format!("{{{}{}}}", shown.join(", "), if count > shown.len() { ", …" } else { "" }))
    }
}

/// Q, Σ, δ, the start and F, with each set cut short after `longest` bytes.
pub(crate) fn parts(nfa: &Nfa, kind: Kind, longest: usize) -> [Part; 5] {
    let name = |state: State| member(&nfa.name(state)).into_owned();
    let symbols = if nfa.alphabet.len() > MOST_SYMBOLS_SPELLED {
        label::folded(nfa.symbols(), nfa.alphabet.symbols)
    } else {
        nfa.symbols().map(|symbol| label::literal(&[symbol], nfa.alphabet.symbols)).collect()
    };
    let delta = match kind {
        Kind::Dfa => "Q × Σ → Q".into(),
        Kind::PartialDfa => "Q × Σ ⇀ Q".into(),
        Kind::Nfa => "Q × Σ → P(Q)".into(),
        Kind::EpsilonNfa => format!("Q × (Σ ∪ {{{}}}) → P(Q)", nfa.alphabet.text(EPSILON)),
    };
    let set_of = |states: &mut dyn Iterator<Item = State>| {
        let names = if nfa.state_count() <= longest.max(MOST_SORTED) {
            nfa.listed(states)
        } else {
            states.take(longest).map(|state| nfa.name(state)).collect()
        };
        set(names.iter().map(|name| member(name).into_owned()), names.len(), longest)
    };
    let equation = |name, value| Part { name, sign: "=", value };
    [
        equation("Q", set_of(&mut nfa.states())),
        equation("Σ", set(symbols.iter().cloned(), symbols.len(), longest)),
        Part { name: "δ", sign: ":", value: format!("{delta} as in the table") },
        match nfa.starts[..] {
            [only] => equation("s", printable(&name(only))),
            _ => equation("S", set_of(&mut nfa.starts.iter().copied())),
        },
        equation("F", set_of(&mut nfa.accepting_states())),
    ]
}

impl Part {
    /// The value in pieces that fit a page, parted after commas.
    pub(crate) fn lines(&self) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for piece in self.value.split_inclusive(", ") {
            match lines.last_mut() {
                Some(line) if line.chars().count() + piece.chars().count() <= LONGEST_LINE => *line += piece,
                _ => lines.push(piece.into()),
            }
        }
        lines.iter().map(|line| line.trim_end().into()).collect()
    }
}

#[derive(Clone)]
pub(crate) struct Tuple {
    /// `M = (Q, Σ, δ, s, F)`, and then its five parts.
    pub(crate) parts: Vec<Part>,
    pub(crate) table: Grid,
}

impl Tuple {
    pub(crate) fn new(nfa: &Nfa, table: Grid) -> Self {
        let parts = parts(nfa, nfa.kind(), usize::MAX);
        let names = parts.each_ref().map(|part| part.name).join(", ");
        let whole = Part { name: "M", sign: "=", value: format!("({names})") };
        Self { parts: std::iter::once(whole).chain(parts).collect(), table }
    }

    /// The parts aligned at their signs, and the table below them.
    pub(crate) fn picture(&self, style: TextStyle) -> Picture {
        const VALUES_AT: f64 = 16.0;
        let set = |text: &str| Placed::new(text, style, NAME_SIZE);
        let mut texts = Vec::new();
        let mut y = 0.0;
        for part in &self.parts {
            texts.push(set(part.name).on_line(Point::new(-26.0, y)));
            texts.push(set(part.sign).on_line(Point::new(0.0, y)));
            for (row, line) in part.lines().iter().enumerate() {
                let indent = if row == 0 { 0.0 } else { 10.0 };
                texts.push(set(line).starting_at(Point::new(VALUES_AT + indent, y)));
                y += LINE_PITCH;
            }
        }
        let bounds =
            texts.iter().map(Placed::bounds).fold(Rect::ZERO, |all, own| all.union(own)).inflate(MARGIN, MARGIN);
        let table = self.table.picture(style).at_origin().transformed(1.0, Vec2::new(bounds.x0, y - MARGIN));
        let marks = texts.into_iter().map(|text| Mark::Text { text, ink: Ink::Line }).collect();
        let mut picture = Picture::of_marks(marks, bounds.union(table.bounds));
        picture.groups.extend(table.groups);
        picture
    }
}
