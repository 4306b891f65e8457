//! Naming a result's states A, B, C, with a key to what each stands for.

use kurbo::Point;

use crate::automaton::{Budget, Names, Refusal};
use crate::diagram::{Diagram, Machine, Note};
use crate::figure::Scene;
use crate::layout;

const LINES_IN_A_NOTE: usize = 16;

/// A to Z, then AA, AB, … as in a spreadsheet.
pub(super) fn letter(number: usize) -> String {
    let last = char::from(b'A' + (number % 26) as u8);
    if number < 26 { last.into() } else { format!("{}{last}", letter(number / 26 - 1)) }
}

/// Each letter, and the name that it replaced.
pub(crate) struct Key(Vec<(String, String)>);

impl Key {
    fn rename_states(diagram: &mut Diagram) -> Self {
        let mut key = Vec::new();
        for (number, id) in diagram.states().keys().copied().enumerate().collect::<Vec<_>>() {
            diagram.change_state(id, |state| {
                key.push((letter(number), std::mem::replace(&mut state.name, letter(number))))
            });
        }
        Self(key)
    }

    /// Names the states by letters, in their order.
    pub(crate) fn rename(machine: &mut Machine) -> Self {
        match machine {
            Machine::Drawn(diagram) => Self::rename_states(diagram),
            Machine::Bare(nfa) => {
                let key = nfa.states().map(|state| (letter(state.index()), nfa.name(state))).collect();
                nfa.names = Names::new(|state| letter(state.index()));
                Self(key)
            }
        }
    }

    /// `A = {q0,q1}`.
    pub(crate) fn lines(&self) -> impl Iterator<Item = String> + '_ {
        self.0.iter().map(|(letter, name)| crate::text::printable(&format!("{letter} = {name}")))
    }

    /// A longer key would dwarf the drawing.
    fn fits_in_notes(&self) -> bool {
        const MOST_NOTES: usize = 16;
        self.0.len() <= LINES_IN_A_NOTE * MOST_NOTES
    }

    /// Writes the key beside a diagram that has positions.
    pub(crate) fn add_notes(&self, diagram: &mut Diagram) {
        const GAP: f64 = 36.0;
        if !self.fits_in_notes() {
            return;
        }
        for lines in self.lines().collect::<Vec<_>>().chunks(LINES_IN_A_NOTE) {
            let bounds = Scene::of(diagram).bounds().unwrap_or_default();
            diagram.add_note(Note { text: lines.join("\n"), position: Point::new(bounds.x1 + GAP, bounds.y0).round() });
        }
    }

    /// Draws the machine, with the key in notes beside it.
    pub(crate) fn drawn(&self, machine: Machine, budget: &Budget) -> Result<Machine, Refusal> {
        if !self.fits_in_notes() {
            return Ok(machine);
        }
        let mut diagram = layout::drawn(machine, budget)?;
        self.add_notes(&mut diagram);
        Ok(Machine::Drawn(diagram))
    }
}
