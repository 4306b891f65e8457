//! What an answer must be, besides having the right language.

use super::Verdict;
use super::answer::Answer;
use crate::automaton::minimize::minimize;
use crate::automaton::{Alphabet, Budget, EPSILON, Nfa, Refusal, graph};
use crate::format::Form;
use crate::text::{counted, listed, printable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Requirement {
    /// Any automaton, but no expression or grammar.
    Automaton,
    /// Deterministic; transitions may be missing.
    Dfa,
    /// Deterministic, with no transition missing.
    Complete,
    /// Deterministic, with the fewest states; the dead state, or its loops, may be left out.
    Minimal,
    Expression,
    Grammar,
}

/// The verdict on an answer that falls short of a requirement, and the reason.
pub(super) type Shortfall = (Verdict, String);

impl Requirement {
    /// Each with its name on the command line and in a sheet's scheme.
    pub(crate) const ALL: [(Self, &str); 6] = [
        (Self::Dfa, "dfa"),
        (Self::Complete, "complete"),
        (Self::Minimal, "minimal"),
        (Self::Automaton, "nfa"),
        (Self::Expression, "regex"),
        (Self::Grammar, "grammar"),
    ];

    pub(super) fn name(self) -> &'static str {
        Self::ALL.iter().find(|known| known.0 == self).map_or("", |known| known.1)
    }

    /// The form that it asks for, and the verdict on any other.
    pub(super) fn form(self) -> (Form, Verdict) {
        match self {
            Self::Automaton => (Form::Automaton, Verdict::NotAnAutomaton),
            Self::Dfa | Self::Complete | Self::Minimal => (Form::Automaton, Verdict::NotADfa),
            Self::Expression => (Form::Expression, Verdict::NotAnExpression),
            Self::Grammar => (Form::Grammar, Verdict::NotAGrammar),
        }
    }

    /// `alphabet` is the reference's.
    pub(super) fn shortfall(
        self,
        answer: &Answer,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Option<Shortfall>, Refusal> {
        let (form, verdict) = self.form();
        if answer.form != form {
            return Ok(Some((verdict, format!("The question asks for {}.", form.with_article()))));
        }
        if matches!(self, Self::Automaton | Self::Expression | Self::Grammar) {
            return Ok(None);
        }
        if let Some(reason) = nondeterminism(answer) {
            return Ok(Some((Verdict::NotADfa, reason)));
        }
        let nfa = answer.source.nfa();
        Ok(match self {
            Self::Complete => missing_move(&nfa.widened(alphabet)).map(|reason| (Verdict::NotComplete, reason)),
            Self::Minimal => spare_states(nfa, budget)?.map(|reason| (Verdict::NotMinimal, reason)),
            _ => None,
        })
    }
}

fn nondeterminism(answer: &Answer) -> Option<String> {
    let nfa = answer.source.nfa();
    if !answer.source.meaning.sequences().is_empty() {
        return Some("A label reads several symbols in turn.".into());
    }
    if nfa.starts.len() != 1 {
        return Some(format!("It has {}.", counted(nfa.starts.len(), "start state")));
    }
    let reason = nfa.states().find_map(|state| {
        let moves = nfa.moves(state);
        if moves.iter().any(|step| step.symbol == EPSILON) {
            return Some(format!("State {} has {}-move.", nfa.name(state), nfa.alphabet.empty.with_article()));
        }
        let twice = moves.windows(2).find(|pair| pair[0].symbol == pair[1].symbol)?;
        Some(format!("State {} has several moves on {}.", nfa.name(state), nfa.alphabet.text(twice[0].symbol)))
    });
    reason.as_deref().map(printable)
}

fn missing_move(dfa: &Nfa) -> Option<String> {
    let state = dfa.states().find(|&state| dfa.moves(state).len() < dfa.alphabet.len())?;
    let symbol = dfa.alphabet.all().find(|&symbol| dfa.targets(state, symbol).next().is_none())?;
    Some(printable(&format!("State {} has no move on {}.", dfa.name(state), dfa.alphabet.text(symbol))))
}

/// A minimal DFA has no unreachable state, at most one dead state, and no two live states that are equivalent.
fn spare_states(dfa: &Nfa, budget: &Budget) -> Result<Option<String>, Refusal> {
    const MOST_LISTED: usize = 6;
    let reachable = graph::reachable(dfa);
    let unreachable = dfa.listed(dfa.states().filter(|&state| !reachable[state]));
    if !unreachable.is_empty() {
        return Ok(Some(printable(&format!("No word leads to {}.", listed(unreachable, MOST_LISTED)))));
    }
    let productive = graph::productive(dfa);
    let mut enough = usize::from(productive.contains(&false));
    if productive.contains(&true) {
        enough += minimize(dfa, true, budget)?.nfa.state_count();
    }
    let count = dfa.state_count();
    Ok((enough < count).then(|| format!("It has {}, where {enough} would do.", counted(count, "state"))))
}
