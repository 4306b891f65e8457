//! The mathematics: machines, runs, constructions and questions. It knows no positions and no files.
//!
//! ```
//! use statecraft::automaton::{Budget, Builder, Kind};
//!
//! // The second letter from the end is a.
//! let nfa = Builder::new()
//!     .start("p")
//!     .transition("p", "a", "p")
//!     .transition("p", "b", "p")
//!     .transition("p", "a", "q")
//!     .transition("q", "a", "r")
//!     .transition("q", "b", "r")
//!     .accepting("r")
//!     .build();
//! assert!(nfa.accepts("bab"));
//!
//! let budget = Budget::default();
//! let dfa = nfa.to_dfa(&budget)?;
//! assert_eq!((dfa.kind(), dfa.state_count()), (Kind::Dfa, 4));
//! assert_eq!(dfa.distinguishing_word(&nfa, &budget)?, None);
//! # Ok::<(), statecraft::automaton::Refusal>(())
//! ```

mod alphabet;
mod budget;
mod builder;
pub(crate) mod combine;
mod companions;
pub(crate) mod compare;
mod construct;
mod dfa;
pub(crate) mod grammar;
pub(crate) mod graph;
mod ids;
mod inspect;
pub(crate) mod language;
mod lazy_dfa;
pub(crate) mod minimize;
pub(crate) mod names;
mod nfa;
mod pool;
pub(crate) mod product;
pub(crate) mod pumping;
pub(crate) mod regex;
mod rows;
pub(crate) mod run;
mod stepper;
pub(crate) mod subset;
mod successors;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod transform;
pub(crate) mod tree;

pub(crate) use alphabet::{Alphabet, Word};
pub use budget::{Budget, Refusal};
pub use builder::Builder;
pub use construct::ExpressionError;
pub(crate) use dfa::Dfa;
pub(crate) use ids::{EPSILON, State, Symbol};
pub use inspect::{ListedState, ListedTransition};
pub(crate) use lazy_dfa::LazyDfa;
pub(crate) use names::Names;
pub(crate) use nfa::Transition;
pub use nfa::{Kind, Nfa};
pub(crate) use rows::Rows;
pub(crate) use stepper::Stepper;

pub(crate) use crate::notation::Symbols;
pub use crate::notation::expression::Plus;
