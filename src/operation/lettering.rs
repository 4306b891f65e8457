//! Naming a result's states A, B, C, with a key to what each stands for.

use hashbrown::HashMap;
use kurbo::Point;

use super::walk::Walk;
use crate::automaton::{Budget, Names, Refusal};
use crate::diagram::cell::Marks;
use crate::diagram::{Diagram, Machine, Note};
use crate::figure::Scene;
use crate::layout::{self, Method};

const LINES_IN_A_NOTE: usize = 16;

/// A to Z, then AA, AB, … as in a spreadsheet.
fn letter(number: usize) -> String {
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

/// Gives the steps of a subset construction letters. Each row of its table then is a line of the key.
pub(super) fn letter_steps(walk: &mut Walk, budget: &Budget) -> Result<(), Refusal> {
    let Some(result) = &mut walk.result else { return Ok(()) };
    let key = Key::rename_states(result);
    layout::arrange(result, Method::Best, budget)?;
    let letters: HashMap<&str, &str> = key.0.iter().map(|(letter, name)| (name.as_str(), letter.as_str())).collect();
    let Some(grid) = walk.grid.as_mut().filter(|grid| grid.marked) else {
        let last = walk.frames.len() - 1;
        walk.frames[last].sentence += &format!(" {}.", crate::text::listed(key.lines().collect::<Vec<_>>(), 8));
        return Ok(());
    };
    for row in &mut grid.rows[1..] {
        let (marks, name) = Marks::split(&row[0]);
        row[0] = letters.get(name).map_or(row[0].clone(), |letter| format!("{}{letter} = {name}", marks.signs()));
        for cell in &mut row[1..] {
            *cell = letters.get(cell.as_str()).map_or(cell.clone(), |letter| (*letter).to_owned());
        }
    }
    Ok(())
}
