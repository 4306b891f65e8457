//! The one piece of half-typed text, whichever field holds it, and what it does to the diagram.

use crate::automaton::{State, Symbol};
use crate::diagram::{Diagram, EdgeKey, EditError, Item, MOST_DRAWN, Meaning, Settings};
use crate::layout;
use crate::notation::{Empty, is_epsilon};

/// A place in the transition table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Spot {
    Start(State),
    Accepting(State),
    Name(State),
    Cell(State, Symbol),
    Heading(Symbol),
    NewState,
    NewSymbol,
}

/// A text among the diagram's settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Setting {
    Alphabet,
    Description,
    StartText,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Field {
    /// A state's name, an edge's label or a note's text.
    Item(Item),
    /// A known label with a comma after it, ready for one more alternative.
    LongerLabel(EdgeKey),
    Table(Spot),
    Setting(Setting),
}

#[derive(Debug, Hash)]
pub(crate) struct Draft {
    pub(crate) field: Field,
    pub(crate) text: String,
    /// The text when the field opened.
    original: String,
}

impl Setting {
    pub(crate) fn text(self, settings: &Settings) -> &str {
        match self {
            Self::Alphabet => &settings.alphabet,
            Self::Description => &settings.description,
            Self::StartText => &settings.start_text,
        }
    }

    fn set(self, settings: &mut Settings, text: &str) {
        match self {
            Self::Alphabet => settings.alphabet = text.trim().into(),
            Self::Description => settings.description = text.into(),
            Self::StartText => settings.start_text = text.trim().into(),
        }
    }
}

impl Field {
    /// The item on the canvas that the field floats over.
    pub(crate) fn item(self) -> Option<Item> {
        match self {
            Self::Item(item) => Some(item),
            Self::LongerLabel(key) => Some(Item::Edge(key)),
            Self::Table(_) | Self::Setting(_) => None,
        }
    }
}

/// Parts the text for new columns into whether it has ε, and the other symbols.
pub(super) fn split_epsilon(text: &str) -> (bool, String) {
    let (empty, symbols): (Vec<&str>, Vec<&str>) = text.split(',').partition(|item| is_epsilon(item.trim()));
    (!empty.is_empty(), symbols.join(","))
}

impl Spot {
    /// A mark is toggled, whatever the text.
    pub(super) fn apply(self, text: &str, diagram: &mut Diagram, meaning: &Meaning) -> Result<(), EditError> {
        let id = |state| meaning.id(state).ok_or(EditError::InsideLabel);
        match self {
            Self::Start(state) => diagram.toggle_start(&[id(state)?]),
            Self::Accepting(state) => diagram.change_state(id(state)?, |state| state.accepting ^= true),
            Self::Name(state) => diagram.rename_row(id(state)?, text),
            Self::Cell(state, symbol) => diagram.set_cell(id(state)?, symbol, text)?,
            Self::Heading(symbol) => diagram.rename_symbol(symbol, text)?,
            Self::NewState => diagram.add_rows(text)?,
            Self::NewSymbol => diagram.add_symbols(&split_epsilon(text).1)?,
        }
        check_room(diagram, 0)?;
        layout::place_new(diagram);
        Ok(())
    }
}

/// Whether the diagram may have this many more states.
pub(super) fn check_room(diagram: &Diagram, more: usize) -> Result<(), EditError> {
    if diagram.states().len() + more > MOST_DRAWN {
        return Err(EditError::TooManyStates);
    }
    Ok(())
}

impl Draft {
    pub(super) fn new(field: Field, text: String) -> Self {
        Self { field, original: text.clone(), text }
    }

    pub(super) fn is_changed(&self) -> bool {
        self.text != self.original
    }

    /// Only the table refuses a text, and may leave the diagram half changed then.
    pub(super) fn apply(&self, diagram: &mut Diagram, meaning: &Meaning) -> Result<(), EditError> {
        let text = self.text.trim();
        match self.field {
            Field::Item(Item::State(_)) if text.is_empty() => {}
            Field::Item(Item::State(id)) => diagram.change_state(id, |state| state.name = text.into()),
            Field::Item(Item::Edge(key)) => {
                // Nothing typed is an empty move, which a course that writes λ should see so.
                let is_lambda = text.is_empty() && meaning.nfa.alphabet.empty == Empty::Lambda;
                let label = if is_lambda { Empty::Lambda.letter() } else { text };
                diagram.change_edge(key, |edge| edge.label = label.into());
            }
            Field::LongerLabel(key) => {
                let label = text.strip_suffix(',').unwrap_or(text);
                Self::new(Field::Item(Item::Edge(key)), label.into()).apply(diagram, meaning)?;
            }
            Field::Item(note @ Item::Note(_)) if text.is_empty() => diagram.remove(&[note].into()),
            Field::Item(Item::Note(id)) => diagram.change_note(id, |note| note.text = text.into()),
            Field::Table(spot) => spot.apply(text, diagram, meaning)?,
            Field::Setting(setting) => diagram.change_settings(|settings| setting.set(settings, &self.text)),
        }
        Ok(())
    }
}
