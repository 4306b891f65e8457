//! The statements of a picture, and the scopes that they stand in.

use kurbo::Affine;

use super::drawing::Drawing;
use super::error::TikzError;
use super::options::{Options, Styles, settings};
use super::place::transform;
use super::{graph, path};
use crate::format::{Fault, MOST_NESTING};
use crate::notation::tex::{after_arguments, argument, bracketed, is_only_a_look, leading_command};

/// Far more than a figure can show, which keeps reading quick.
const MOST_ITEMS: usize = 200_000;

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
    outer_scopes: Vec<Scope>,
}

pub(super) fn draw(body: &str, line: usize, mut styles: Styles) -> Result<Drawing, Fault> {
    let every = styles.options("every picture").map_err(|error| Fault::on_line(line, error.to_string()))?;
    let scope = Scope { options: styles.global.and(&every), ..Scope::default() };
    let mut reader = Reader {
        drawing: Drawing::default(),
        styles,
        scope,
        rest: body,
        line,
        bare_link: None,
        outer_scopes: Vec::new(),
    };
    reader.read_all().map_err(|error| Fault::on_line(reader.line, error.to_string()))?;
    Ok(reader.drawing)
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

    fn apply(&mut self, options: &Options) {
        self.scope.transform *= transform(options);
        self.scope.options = self.scope.options.and(options);
    }

    fn open_scope(&mut self) -> Result<(), TikzError> {
        if self.outer_scopes.len() == MOST_NESTING {
            return Err(TikzError::TooDeep);
        }
        self.outer_scopes.push(self.scope.clone());
        let options = self.options()?;
        self.apply(&options);
        Ok(())
    }

    fn close_scope(&mut self) {
        if let Some(outer) = self.outer_scopes.pop() {
            self.scope = outer;
        }
    }

    fn read_all(&mut self) -> Result<(), TikzError> {
        self.skip_to(self.rest);
        let options = self.options()?;
        self.apply(&options);
        self.drawing.options = self.scope.options.clone();
        while let Some(first) = self.rest.chars().next() {
            let command = leading_command(self.rest);
            self.skip_to(command.map_or(&self.rest[first.len_utf8()..], |(_, rest)| rest));
            match (first, command) {
                (_, Some((name, _))) => self.command(name)?,
                ('{', _) => self.open_scope()?,
                ('}', _) => self.close_scope(),
                // TikZ ignores stray text, but here it may be a path that a semicolon ended early.
                ('e', _) if self.eat("dge") => self.not_understood("an edge outside any path"),
                _ => {}
            }
            self.check_size()?;
        }
        Ok(())
    }

    pub(super) fn check_size(&self) -> Result<(), TikzError> {
        let drawing = &self.drawing;
        if drawing.nodes.len() + drawing.links.len() + drawing.shapes.len() + drawing.unread.len() > MOST_ITEMS {
            return Err(TikzError::TooLarge);
        }
        Ok(())
    }

    fn command(&mut self, name: &str) -> Result<(), TikzError> {
        if let Some((list, rest)) = settings(name, self.rest) {
            let options = self.styles.options(&list)?;
            self.apply(&options);
            self.skip_to(rest);
            return Ok(());
        }
        match name {
            _ if path::COMMANDS.contains(&name) => path::read(self, name)?,
            "begin" | "end" => {
                let (environment, rest) = argument(self.rest).unwrap_or_default();
                self.skip_to(rest);
                match (name, environment) {
                    ("begin", "scope") => self.open_scope()?,
                    ("end", "scope") => self.close_scope(),
                    _ => {}
                }
            }
            "graph" => graph::read(self)?,
            "matrix" => self.matrix()?,
            "only" | "uncover" | "visible" | "onslide" | "pause" => _ = self.group('<', '>')?,
            "usetikzlibrary" | "pgfsetlayers" | "pgfdeclarelayer" | "usepackage" | "caption" => {
                self.skip_to(after_arguments(self.rest, 1))
            }
            "definecolor" => self.skip_to(after_arguments(self.rest, 3)),
            "\\" | "scoped" => {}
            _ if is_only_a_look(name) => {}
            _ => self.not_understood(&format!("\\{name}")),
        }
        Ok(())
    }

    fn matrix(&mut self) -> Result<(), TikzError> {
        let mut options = self.options()?;
        while self.group('(', ')')?.is_some() || self.eat("at") {
            options = options.and(&self.options()?);
        }
        if options.iter().any(|(key, _)| key.starts_with("matrix of")) {
            self.not_understood("a matrix of nodes");
        }
        if self.eat("{") {
            self.open_scope()?;
            self.scope.is_matrix = true;
        }
        Ok(())
    }
}
