//! How a result is made from its sources. All of it belongs on a worker.

use crate::automaton::minimize::Origins;
use crate::automaton::{Alphabet, Budget, LazyDfa, Refusal};
use crate::diagram::{Machine, Selection, Test};
use crate::figure::{Glow, Highlights};
use crate::operation::walk::light_states;
use crate::operation::{Construction, Flag, Input, Outcome, Source};
use crate::workspace::expression::{Target, TypedExpression};

/// A source with more states is not pointed into.
const MOST_POINTED_AT: usize = 500;

#[derive(Clone)]
pub(crate) enum Recipe {
    Construction { construction: &'static Construction, flags: &'static [Flag], number: usize, word: String },
    Expression(TypedExpression),
}

/// Why there is no result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// An expression or a label cannot be read, or the worker died.
    #[error("{0}")]
    Other(String),
}

/// For each source, the items of it that one state of the result stands for.
pub(super) type Origin = Vec<Selection>;

impl PartialEq for Recipe {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (
                Self::Construction { construction, flags, number, word },
                Self::Construction {
                    construction: their_construction,
                    flags: their_flags,
                    number: theirs,
                    word: their_word,
                },
            ) => (construction.name, flags, number, word) == (their_construction.name, their_flags, theirs, their_word),
            (Self::Expression(own), Self::Expression(theirs)) => own == theirs,
            _ => false,
        }
    }
}

impl Recipe {
    /// Whether the result's drawing shows how it was made, so that no state can keep an earlier place.
    pub(super) fn dictates_places(&self) -> bool {
        matches!(self, Self::Expression(TypedExpression { target: Target::Thompson, .. }))
    }

    pub(super) fn run(&self, sources: &[Source], budget: &Budget) -> Result<Outcome, Failure> {
        for source in sources {
            if let Some(cause) = source.unreadable() {
                return Err(Failure::Other(format!("in {}, {cause}", source.name)));
            }
        }
        match self {
            Self::Expression(expression) => expression.to_machine(&Alphabet::default(), budget).map_err(Failure::Other),
            Self::Construction { construction, flags, number, word } => {
                let input = Input {
                    second: sources.get(1).cloned(),
                    flags: flags.to_vec(),
                    number: *number,
                    word: word.clone(),
                    ..Input::of(sources[0].clone())
                };
                let mut outcome = construction.run(&input, budget)?;
                carry_tests(&sources[0], &mut outcome.machine);
                Ok(outcome)
            }
        }
    }
}

/// Gives the result its source's test words. Where the construction turns a word's verdict around, as a complement
/// does, the expectation turns too, so a test passes in the result just if it does in the source.
fn carry_tests(source: &Source, result: &mut Machine) {
    let Some(diagram) = &source.diagram else { return };
    if diagram.settings().tests.is_empty() || result.check_drawable().is_err() {
        return;
    }
    let nfa = result.meaning().nfa;
    let mut before = LazyDfa::new(source.nfa());
    let mut after = LazyDfa::new(&nfa);
    let mut tests = Vec::new();
    for Test { word, accept } in &diagram.settings().tests {
        let passes = before.accepts(&source.nfa().alphabet.parse(word)) == *accept;
        let is_accepted = after.accepts(&nfa.alphabet.parse(word));
        tests.push(Test { word: word.clone(), accept: is_accepted == passes });
    }
    result.change_settings(|settings| settings.tests = tests);
}

/// The origin of each state of the result, in order. A result that is too large to draw has none.
pub(super) fn origins(outcome: &Outcome, sources: &[Source]) -> Vec<Origin> {
    if outcome.machine.check_drawable().is_err() {
        return Vec::new();
    }
    let items = |source: &Source, origins: &Option<Origins>, state| {
        let mut lit = Highlights::new();
        if let Some(origins) = origins
            && source.meaning.state_count() <= MOST_POINTED_AT
        {
            light_states(&mut lit, &source.meaning, &origins(state), Glow::Live);
        }
        lit.into_keys().collect()
    };
    let origin = |state| {
        let pairs = sources.iter().zip([&outcome.origins, &outcome.second_origins]);
        pairs.map(|(source, origins)| items(source, origins, state)).collect()
    };
    outcome.machine.meaning().nfa.states().take(outcome.machine.state_count()).map(origin).collect()
}
