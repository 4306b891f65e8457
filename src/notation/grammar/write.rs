//! A grammar as text that reads back the same.

use std::fmt;

use super::{Element, Grammar, Production};
use crate::notation::expression::is_special;
use crate::text::{lone_char, quote};

/// A small letter or a digit stands for itself. Anything else could be taken for a variable or a sign.
fn is_plain_terminal(symbol: &str) -> bool {
    lone_char(symbol).is_some_and(|c| c.is_alphanumeric() && !c.is_uppercase() && !is_special(c))
}

impl Grammar {
    fn body_text(&self, production: &Production) -> String {
        if production.body.is_empty() {
            return self.empty.letter().to_owned();
        }
        let text = |element: &Element| match element {
            Element::Terminal(symbol) if !is_plain_terminal(symbol) => quote(symbol),
            Element::Terminal(text) | Element::Variable(text) => text.clone(),
        };
        let texts: Vec<String> = production.body.iter().map(text).collect();
        let has_quotes = texts.iter().any(|text| text.starts_with('"'));
        texts.join(if has_quotes { " " } else { "" })
    }

    /// `S -> aSb`.
    pub(crate) fn production_text(&self, production: &Production) -> String {
        format!("{} -> {}", production.variable, self.body_text(production))
    }

    /// Each variable with its alternatives, `aS | b`, in the order of the productions.
    pub(crate) fn rules(&self) -> impl Iterator<Item = (&str, String)> {
        self.productions.chunk_by(|a, b| a.variable == b.variable).map(|productions| {
            let bodies: Vec<String> = productions.iter().map(|production| self.body_text(production)).collect();
            (productions[0].variable.as_str(), bodies.join(" | "))
        })
    }
}

/// A line for each variable: `S -> aS | b`. The start variable's productions must come first.
impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (variable, alternatives) in self.rules() {
            writeln!(f, "{variable} -> {alternatives}")?;
        }
        Ok(())
    }
}
