//! What a file holds or a construction gives.

use super::{Diagram, Meaning, Settings};
use crate::automaton::{Nfa, Refusal};
use crate::text::grouped;

/// The most states on a canvas or in a figure.
pub(crate) const MOST_DRAWN: usize = 10_000;

#[derive(Clone, Debug)]
pub(crate) enum Machine {
    Drawn(Diagram),
    /// No drawing has been needed yet, or it would be too large.
    Bare(Nfa),
}

impl Machine {
    pub(crate) fn state_count(&self) -> usize {
        match self {
            Self::Drawn(diagram) => diagram.states.len(),
            Self::Bare(nfa) => nfa.state_count(),
        }
    }

    pub(crate) fn has_start(&self) -> bool {
        match self {
            Self::Drawn(diagram) => diagram.states.values().any(|state| state.start),
            Self::Bare(nfa) => !nfa.starts.is_empty(),
        }
    }

    pub(crate) fn has_accepting(&self) -> bool {
        match self {
            Self::Drawn(diagram) => diagram.states.values().any(|state| state.accepting),
            Self::Bare(nfa) => nfa.accepting_states().next().is_some(),
        }
    }

    pub(crate) fn meaning(&self) -> Meaning {
        match self {
            Self::Drawn(diagram) => Meaning::of(diagram),
            Self::Bare(nfa) => Meaning::bare(nfa.clone()),
        }
    }

    pub(crate) fn diagram(&self) -> Option<&Diagram> {
        if let Self::Drawn(diagram) = self { Some(diagram) } else { None }
    }

    /// Changes the settings, for which a machine that can be drawn becomes a diagram.
    pub(crate) fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) {
        if let Self::Bare(nfa) = self
            && nfa.state_count() <= MOST_DRAWN
        {
            *self = Self::Drawn(Diagram::from_automaton(nfa));
        }
        if let Self::Drawn(diagram) = self {
            diagram.change_settings(change);
        }
    }

    pub(crate) fn into_diagram(self) -> Diagram {
        match self {
            Self::Drawn(diagram) => diagram,
            Self::Bare(nfa) => Diagram::from_automaton(&nfa),
        }
    }

    pub(crate) fn check_drawable(&self) -> Result<(), Refusal> {
        if self.state_count() <= MOST_DRAWN {
            return Ok(());
        }
        let size = grouped(self.state_count());
        let limit = grouped(MOST_DRAWN);
        Err(Refusal::Size(format!(
            "{size} states are past the limit of {limit} for a drawing; tables and text formats still work"
        )))
    }
}
