//! What the parts of a TeX file have used, and so must be defined before them.

use std::collections::BTreeMap;

use super::text::Setter;
use crate::figure::markup::Markup;
use crate::figure::worked::{Gap, Markups, Phrase};
use crate::figure::{Ink, Palette};

pub(super) struct Resources {
    pub(super) setter: Setter,
    palette: Palette,
    /// By name, in hexadecimal.
    colours: BTreeMap<String, String>,
}

impl Resources {
    pub(super) fn new(palette: Palette) -> Self {
        Self { setter: Setter::default(), palette, colours: BTreeMap::new() }
    }

    /// The name of the ink's colour.
    pub(super) fn colour(&mut self, ink: Ink) -> String {
        let name = match ink {
            Ink::Strong(colour) => format!("{}ink", colour.name()),
            Ink::Wash(colour) => format!("{}wash", colour.name()),
            other => format!("{other:?}").to_lowercase(),
        };
        self.colours.insert(name.clone(), self.palette.hex(ink)[1..].to_uppercase());
        name
    }

    /// Our words as text, and all else as maths.
    pub(super) fn phrase(&mut self, phrase: &Phrase, markups: Markups) -> String {
        let mut tex = String::new();
        for piece in phrase.pieces(markups) {
            tex += match piece.gap {
                Gap::None => "",
                Gap::Breakable => "\\allowbreak",
                Gap::Space => " ",
                Gap::NewLine => "\\\\ ",
            };
            let letters = piece.markup.letters(&piece.text);
            tex += &match piece.markup {
                Markup::Note { .. } => self.setter.line(&letters),
                _ => self.setter.maths(&letters),
            };
        }
        tex
    }

    pub(super) fn definitions(&self) -> String {
        let colours = self.colours.iter().map(|(name, hex)| format!("\\definecolor{{{name}}}{{HTML}}{{{hex}}}%\n"));
        colours.chain([self.setter.definitions()]).collect()
    }
}
