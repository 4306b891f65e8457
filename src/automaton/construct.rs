//! How the library's users make one [`Nfa`] from another, or from an expression.

use super::product::{Connective, product};
use super::regex::{self, Plus, Written};
use super::{Alphabet, Budget, Nfa, Refusal, Symbols, combine, minimize, subset, transform};
use crate::notation::composed;

/// Why a regular expression gave no machine.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExpressionError {
    /// The text is no expression.
    #[error("at character {column}: {cause}")]
    Syntax {
        /// Where the fault is, in characters from 1.
        column: usize,
        /// What is wrong there.
        cause: String,
    },
    /// Its machine would be too large.
    #[error(transparent)]
    Refused(#[from] Refusal),
}

fn alphabet_of(symbols: &[&str]) -> Alphabet {
    Alphabet::new(
        symbols.iter().filter(|symbol| !symbol.is_empty()).map(|symbol| composed(symbol)),
        Symbols::Characters,
    )
}

impl Nfa {
    /// An NFA without ε-moves for an expression as a course writes it, and a sentence for each guess that reading it
    /// took. Its alphabet, which `Σ` and a complement depend on, is `symbols` and those that the expression names.
    ///
    /// ```
    /// use statecraft::automaton::{Budget, Nfa, Plus};
    ///
    /// let (nfa, _) = Nfa::from_regex("Σ*(01 + 10)", Plus::Union, &["0", "1"], &Budget::default())?;
    /// assert!(nfa.accepts("110") && !nfa.accepts("11"));
    /// # Ok::<(), statecraft::automaton::ExpressionError>(())
    /// ```
    pub fn from_regex(
        expression: &str,
        plus: Plus,
        symbols: &[&str],
        budget: &Budget,
    ) -> Result<(Nfa, Vec<String>), ExpressionError> {
        let written = Written::read(expression, plus, &alphabet_of(symbols))
            .map_err(|error| ExpressionError::Syntax { column: error.place + 1, cause: error.cause.to_string() })?;
        let nfa = written.to_nfa(budget)?;
        Ok((nfa, written.remarks.into_iter().map(|remark| remark.text).collect()))
    }

    /// An expression for the language, which [`from_regex`](Self::from_regex) reads with the same `plus`.
    pub fn to_regex(&self, plus: Plus, budget: &Budget) -> Result<String, Refusal> {
        Ok(regex::from_nfa(self, budget)?.print(&self.alphabet, plus))
    }

    /// The subset construction: a complete DFA of the reached subsets.
    pub fn to_dfa(&self, budget: &Budget) -> Result<Nfa, Refusal> {
        Ok(subset::determinize(self, subset::Options::default(), budget)?.into_nfa(self))
    }

    /// The minimal complete DFA.
    pub fn to_minimal_dfa(&self, budget: &Budget) -> Result<Nfa, Refusal> {
        Ok(minimize::minimize(self, false, budget)?.nfa)
    }

    /// The same machine over an alphabet that also has these symbols. No transition reads them.
    #[must_use]
    pub fn with_symbols(&self, symbols: &[&str]) -> Nfa {
        self.widened(&alphabet_of(symbols))
    }

    /// The words that either accepts: both machines, behind a new start state with ε-moves.
    pub fn union(&self, other: &Nfa, budget: &Budget) -> Result<Nfa, Refusal> {
        combine::union(self, other, budget)
    }

    /// The words that both accept, by the product construction.
    pub fn intersection(&self, other: &Nfa, budget: &Budget) -> Result<Nfa, Refusal> {
        product(self, other, Connective::Intersection, budget)
    }

    /// The words that this accepts and `other` does not, by the product construction.
    pub fn difference(&self, other: &Nfa, budget: &Budget) -> Result<Nfa, Refusal> {
        product(self, other, Connective::Difference, budget)
    }

    /// A complete DFA for the rejected words over this machine's own [`symbols`](Self::symbols).
    /// [`with_symbols`](Self::with_symbols) adds those that it never reads.
    pub fn complement(&self, budget: &Budget) -> Result<Nfa, Refusal> {
        transform::complement(self, budget)
    }
}
