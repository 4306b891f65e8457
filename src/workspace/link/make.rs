//! Making a result's document, for the first time or anew. All of it belongs on a worker.

use std::sync::Arc;

use super::carry::{Carrier, Generated, pair_states};
use super::recipe::{Failure, Recipe, origins};
use crate::automaton::{Budget, Refusal};
use crate::diagram::{Diagram, Item, MOST_DRAWN, Machine, Selection};
use crate::layout;
use crate::operation::{Outcome, Source};
use crate::text::shortened;
use crate::workspace::LONGEST_TITLE;
use crate::workspace::document::Document;

/// Following is work that nobody asked for, so it gives up sooner than a command does.
pub(super) const MOST_STATES_ON_THE_WAY: usize = 200_000;

pub(super) struct Made {
    pub(super) title: String,
    pub(super) document: Document,
    pub(super) generated: Generated,
    /// What the user should know, a sentence each.
    pub(super) remarks: Vec<String>,
    /// The states that the result before it did not have.
    pub(super) appeared: Selection,
}

/// The result that is on show, whose places and additions are to be kept.
pub(super) struct Previous {
    pub(super) generated: Arc<Generated>,
    pub(super) shown: Diagram,
    pub(super) selection: Selection,
}

fn note_texts(diagram: &Diagram) -> std::collections::BTreeSet<String> {
    diagram.notes().values().map(|note| note.text.clone()).collect()
}

pub(super) fn first(recipe: &Recipe, sources: &[Source], budget: &Budget) -> Result<Made, Failure> {
    let outcome = recipe.run(sources, budget)?;
    let origins = origins(&outcome, sources);
    let Outcome { name, machine, key, mut remarks, .. } = outcome;
    let machine = match key {
        Some(key) => key.drawn(machine, budget)?,
        None => machine,
    };
    let document = Document::of(machine, budget)?;
    let diagram = document.diagram().clone();
    remarks.extend(layout::unrouted_notice(&diagram));
    let generated = Generated { key_notes: note_texts(&diagram), diagram, origins, ..Generated::default() };
    Ok(Made { title: shortened(&name, LONGEST_TITLE), document, generated, remarks, appeared: Selection::new() })
}

/// A result that would be too large to draw is refused.
pub(super) fn next(recipe: &Recipe, sources: &[Source], previous: &Previous, budget: &Budget) -> Result<Made, Failure> {
    let outcome = recipe.run(sources, &budget.at_most(MOST_STATES_ON_THE_WAY))?;
    if outcome.machine.check_drawable().is_err() {
        return Err(Refusal::States(MOST_DRAWN).into());
    }
    let origins = origins(&outcome, sources);
    let mut generated = Generated { diagram: outcome.machine.into_diagram(), origins, ..Generated::default() };
    let pairs = pair_states(&previous.generated, &generated);
    let carrier = Carrier { generated: &previous.generated, shown: &previous.shown, pairs: &pairs };

    let mut diagram = generated.diagram.clone();
    if recipe.dictates_places() {
        carrier.carry_settings(&mut diagram);
    } else {
        let unplaced = carrier.carry_to(&mut diagram);
        if pairs.is_empty() {
            layout::arrange(&mut diagram, layout::Method::Best, budget)?;
        } else {
            layout::fit_growth(&mut diagram, &unplaced, budget)?;
        }
    }
    if let Some(key) = &outcome.key {
        diagram = key.drawn(Machine::Drawn(diagram), budget)?.into_diagram();
    }
    generated.key_notes = note_texts(&diagram);
    generated.former_places = carrier.places();
    carrier.carry_notes(&mut diagram);

    let appeared = diagram.states().keys().filter(|id| !pairs.contains_key(id)).map(|&id| Item::State(id)).collect();
    let mut document = Document::of(Machine::Drawn(diagram), budget)?;
    let still_selected = pairs.iter().filter(|&(_, &old)| previous.selection.contains(&Item::State(old)));
    document.select(still_selected.map(|(&id, _)| Item::State(id)));
    Ok(Made { title: shortened(&outcome.name, LONGEST_TITLE), document, generated, remarks: outcome.remarks, appeared })
}
