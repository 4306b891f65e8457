//! The place in a picture's text that reading has come to, and the small steps from it.

use kurbo::Affine;

use super::drawing::Drawing;
use super::error::TikzError;
use super::options::{Options, Styles};
use crate::notation::tex::bracketed;

#[derive(Clone, Default)]
pub(super) struct Scope {
    pub(super) options: Options,
    pub(super) transform: Affine,
    /// In a `\matrix` the cell gives the position, which we leave to a layout.
    pub(super) is_matrix: bool,
}

/// A picture as far as it has been read.
pub(super) struct Reader<'a> {
    pub(super) drawing: Drawing,
    pub(super) styles: Styles,
    pub(super) scope: Scope,
    pub(super) rest: &'a str,
    pub(super) line: usize,
    /// The link that was drawn last, while it has no label and no node has followed it.
    pub(super) bare_link: Option<usize>,
    pub(super) outer_scopes: Vec<Scope>,
}

impl<'a> Reader<'a> {
    pub(super) fn skip_to(&mut self, rest: &'a str) {
        let rest = rest.trim_start();
        self.line += self.rest[..self.rest.len() - rest.len()].matches('\n').count();
        self.rest = rest;
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(prefix) else { return false };
        self.skip_to(rest);
        true
    }

    /// What is in the brackets that come next, if those do.
    pub(super) fn group(&mut self, open: char, close: char) -> Result<Option<&'a str>, TikzError> {
        if !self.rest.starts_with(open) {
            return Ok(None);
        }
        let (inside, rest) = bracketed(self.rest, open, close).ok_or(TikzError::Unclosed(open))?;
        self.skip_to(rest);
        Ok(Some(inside))
    }

    /// All the lists of options that come next. Beamer's overlays may stand among them.
    pub(super) fn options(&mut self) -> Result<Options, TikzError> {
        let mut options = Options::default();
        self.group('<', '>')?;
        while let Some(list) = self.group('[', ']')? {
            options = options.and(&self.styles.options(list)?);
        }
        Ok(options)
    }

    pub(super) fn not_understood(&mut self, what: &str) {
        self.drawing.unread.push((self.line, what.to_owned()));
    }
}
