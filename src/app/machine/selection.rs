//! Edits of whatever is selected.

use crate::diagram::{Colour, Diagram, Edge, Item, State, StateId};
use crate::workspace::document::Document;

fn all_selected(document: &Document, test: fn(&State) -> bool) -> bool {
    document.selected_states().iter().all(|id| test(&document.diagram().states()[id]))
}

fn change_states(document: &mut Document, change: impl Fn(&mut State)) {
    edit_selection(document, |diagram, item| {
        if let Item::State(id) = item {
            diagram.change_state(id, &change);
        }
    });
}

/// Makes all selected states accept, or none if all do.
pub(in crate::app) fn toggle_accepting(document: &mut Document) {
    let accepting = !all_selected(document, |state| state.accepting);
    change_states(document, |state| state.accepting = accepting);
}

pub(in crate::app) fn toggle_start(document: &mut Document) {
    let ids = document.selected_states();
    document.step(|diagram| diagram.toggle_start(&ids));
}

/// The starts that there are stay.
pub(in crate::app) fn add_start(document: &mut Document) {
    change_states(document, |state| state.start = true);
}

pub(super) fn edit_selection(document: &mut Document, edit: impl Fn(&mut Diagram, Item)) {
    let items = document.selection().clone();
    document.step(|diagram| {
        for item in items {
            edit(diagram, item);
        }
    });
}

pub(in crate::app) fn tint(document: &mut Document, colour: Option<Colour>) {
    edit_selection(document, |diagram, item| match item {
        Item::State(id) => diagram.change_state(id, |state| state.colour = colour),
        Item::Edge(key) => diagram.change_edge(key, |edge| edge.colour = colour),
        Item::Note(_) => {}
    });
}

pub(in crate::app) fn reset_shapes(document: &mut Document) {
    edit_selection(document, |diagram, item| match item {
        Item::State(id) => diagram.change_state(id, |state| state.start_angle = None),
        Item::Edge(key) => diagram.change_edge(key, Edge::reset_shape),
        Item::Note(_) => {}
    });
}

pub(in crate::app) fn reverse_edges(document: &mut Document) {
    let keys: Vec<_> = document.selection().iter().filter_map(Item::edge).collect();
    let states = document.selected_states();
    document.step(|diagram| diagram.reverse_edges(&keys));
    let reversed = keys.into_iter().map(|(from, to)| Item::Edge((to, from)));
    document.select(reversed.chain(states.into_iter().map(Item::State)));
}

/// Moves the state's row in the table to the place of another, and selects it.
pub(in crate::app) fn move_row(document: &mut Document, from: StateId, to: StateId) {
    document.step(|diagram| diagram.move_row(from, to));
    document.select([Item::State(to)]);
}

pub(in crate::app) fn move_row_up(document: &mut Document) {
    let [id] = document.selected_states()[..] else { return };
    if let Some((&above, _)) = document.diagram().states().range(..id).next_back() {
        move_row(document, id, above);
    }
}

pub(in crate::app) fn move_row_down(document: &mut Document) {
    let [id] = document.selected_states()[..] else { return };
    if let Some((&below, _)) = document.diagram().states().range(id..).nth(1) {
        move_row(document, id, below);
    }
}

pub(in crate::app) fn delete(document: &mut Document) {
    let items = document.selection().clone();
    document.step(|diagram| diagram.remove(&items));
}
