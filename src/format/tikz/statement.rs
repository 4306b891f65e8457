//! The statements of a picture, and the scopes that they stand in.

use super::drawing::Drawing;
use super::error::TikzError;
use super::options::{Options, Styles, settings};
use super::place::transform;
use super::reader::{Reader, Scope};
use super::{graph, path};
use crate::format::{Fault, MOST_NESTING};
use crate::notation::tex::{after_arguments, argument, is_only_a_look, leading_command};

/// Far more than a figure can show, which keeps reading quick.
const MOST_ITEMS: usize = 200_000;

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
