//! TikZ as a person would write it with the `automata` library, and tables and tuples for LaTeX.

pub(super) mod beamer;
mod curve;
pub(super) mod handout;
mod label;
mod overlay;
mod picture;
mod resources;
mod spelling;
mod table;
mod text;

pub(super) use self::curve::UNITS_PER_CM;
use self::resources::Resources;
use super::{Look, Output};
use crate::diagram::Diagram;
use crate::figure::Highlights;
use crate::figure::grid::Grid;
use crate::figure::markup::Markup;
use crate::figure::tuple::Tuple;
use crate::figure::worked::{Markups, TableView};

const LIBRARIES: &str = "\\usetikzlibrary{automata,arrows.meta,shapes.misc}";

pub(super) fn standalone(body: &str) -> Vec<u8> {
    format!("\\documentclass[border=4pt]{{standalone}}\n\\usepackage{{tikz}}\n{LIBRARIES}\n\\begin{{document}}\n{}%\n\\end{{document}}\n", body.trim_end()).into()
}

pub(super) fn picture(diagram: &Diagram, look: &Look, highlights: &Highlights) -> Output {
    let (body, notices) = picture::tikzpicture(diagram, look, highlights);
    (format!("% Needs \\usepackage{{tikz}} and {LIBRARIES}\n{body}").into(), notices)
}

pub(super) fn document(diagram: &Diagram, look: &Look, highlights: &Highlights) -> Output {
    let (body, notices) = picture::tikzpicture(diagram, look, highlights);
    (standalone(&body), notices)
}

/// What `write` sets, after the definitions that it needs.
fn defined(write: impl FnOnce(&mut Resources) -> String) -> String {
    let mut resources = Resources::new(Look::default().palette());
    let body = write(&mut resources);
    resources.definitions() + &body
}

pub(super) fn worked_table(view: &TableView, markups: Markups) -> String {
    defined(|resources| table::tabular(&[view], markups, resources))
}

pub(super) fn tabular(grid: &Grid, markup: Markup) -> Vec<u8> {
    worked_table(&grid.view(), Markups::all(markup)).into()
}

pub(super) fn tabular_document(grid: &Grid, markup: Markup) -> Vec<u8> {
    standalone(&worked_table(&grid.view(), Markups::all(markup)))
}

/// A line for each part, and then the table, all in one box.
fn parts_and_table(tuple: &Tuple, markup: Markup, resources: &mut Resources) -> String {
    let mut out = String::from("\\begin{tabular}{@{}l@{}}\n");
    for part in &tuple.parts {
        for (row, line) in part.lines().iter().enumerate() {
            let name = resources.setter.formula(&markup.letters(part.name));
            let start = if row == 0 { format!("${name} {} ", part.sign) } else { "\\qquad $".into() };
            out += &format!("  {start}{}$ \\\\\n", resources.setter.formula(&markup.letters(line)));
        }
    }
    let table = table::tabular(&[&tuple.table.view()], Markups::all(markup), resources);
    format!("{}[1ex]\n{table}\\end{{tabular}}\n", out.trim_end())
}

pub(super) fn tuple(tuple: &Tuple, markup: Markup) -> Vec<u8> {
    defined(|resources| parts_and_table(tuple, markup, resources)).into()
}

pub(super) fn tuple_document(tuple: &Tuple, markup: Markup) -> Vec<u8> {
    standalone(&defined(|resources| parts_and_table(tuple, markup, resources)))
}
