//! GraphViz DOT. It has no standard for automata, so we read the habits that people have.

mod attributes;
mod dialect;
mod edges;
mod lex;
mod parse;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;

/// A graph attribute in the files that we write. It says that labels are in our own label language, and its value
/// whether symbols are `characters` or `named`.
const OWN_MARK: &str = "statecraft";

/// Beside it, the version of that language. Files from before version 2 lack it.
const VERSION_MARK: &str = "statecraft_version";

pub(super) fn recognises(text: &str) -> bool {
    let mut lexer = lex::Lexer::new(text);
    let tokens: Vec<_> = std::iter::from_fn(|| lexer.next().ok()?).take(4).collect();
    let tokens = match &tokens[..] {
        [first, rest @ ..] if first.is("strict") => rest,
        all => all,
    };
    let Some(keyword) = tokens.first() else { return false };
    // Mermaid begins with `graph` too, but has no brace there.
    keyword.is("digraph") || (keyword.is("graph") && tokens.contains(&lex::Token::Sign('{')))
}
