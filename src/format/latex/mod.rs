//! Finding the machines of a LaTeX document without running TeX: its pictures, its tables, or a definition.

mod macros;
mod source;
mod tabular;

use self::macros::Macros;
use self::source::{environment, visible};
use super::tikz::{self, Styles};
use super::{Fault, Part, Reading, definition, dot, table};
use crate::notation::tex::{argument, bracketed, leading_command, untex};

const PICTURE: &str = "tikzpicture";
const TABLES: [&str; 7] = ["tabular", "tabular*", "tabularx", "array", "longtable", "tblr", "NiceTabular"];

pub(super) fn has_picture(text: &str) -> bool {
    let begins_node = |(place, _): (usize, &str)| text[place + "\\node".len()..].trim_start().starts_with(['[', '(']);
    let has_environment =
        ["\\begin{tikzpicture}", "\\begin {tikzpicture}", "\\tikzpicture"].iter().any(|opening| text.contains(opening));
    has_environment || (text.match_indices("\\node").any(begins_node) && text.contains("state"))
}

pub(super) fn recognises(text: &str) -> bool {
    has_picture(text) || text.contains("\\documentclass") || (text.contains("\\begin{") && text.contains("\\end{"))
}

/// An environment of the author's that opens a picture.
struct Wrapper {
    name: String,
    /// What it gives the picture.
    options: String,
}

struct Scanner<'a> {
    /// With its comments, where we leave marks of our own.
    source: Vec<&'a str>,
    macros: Macros,
    styles: Styles,

    wrappers: Vec<Wrapper>,
    pictures: Vec<Part>,
    tables: Vec<(usize, String)>,
    /// A line number.
    last_picture_end: usize,
}

impl Scanner<'_> {
    fn picture(&mut self, body: &str, line: usize) -> Result<(), Fault> {
        let end = line + body.matches('\n').count();
        let comments = self.source.get(self.last_picture_end..end.min(self.source.len())).unwrap_or_default();
        let graph = body.split_once("\\begin{dot2tex}").and_then(|(_, rest)| environment(rest, "dot2tex"));
        let opened = match (graph, self.macros.expand(body)) {
            (Some((graph, _)), _) => {
                let graph = bracketed(graph.trim_start(), '[', ']').map_or(graph, |(_, rest)| rest);
                let above = line - 1 + body[..body.find(graph).unwrap_or(0)].matches('\n').count();
                Some(dot::read(&("\n".repeat(above) + graph), Reading::default()))
            }
            (None, Ok(body)) => tikz::read(&body, line, self.styles.clone(), comments),
            (None, Err(error)) => Some(Err(Fault::on_line(line, error.to_string()))),
        };
        self.last_picture_end = end;
        if let Some(opened) = opened {
            self.pictures.push(Part::on_line(line, opened));
        }
        Part::check_count(&self.pictures)
    }

    /// Takes what begins with this command, and returns where to go on.
    fn command<'t>(&mut self, name: &str, rest: &'t str, line: usize) -> Result<&'t str, Fault> {
        if let Some(after) = self.macros.define(name, rest) {
            // A figure that is kept in a macro is read where it stands.
            let definition = &rest[..rest.len() - after.len()];
            let is_figure = definition.contains("\\end{tikzpicture}") && !definition.contains('#');
            return Ok(if is_figure { rest } else { after });
        }
        if let Some((text, after)) = self.macros.picture_around(name, rest).map_err(on_line(line))? {
            if let Some((_, rest)) = text.split_once("\\begin{tikzpicture}")
                && let Some((body, _)) = environment(rest, PICTURE)
            {
                self.picture(body, line)?;
            }
            return Ok(after);
        }
        if let Some((settings, after)) = tikz::settings(name, rest) {
            let settings = self.macros.expand(&settings).map_err(on_line(line))?;
            self.styles.set_globally(&settings).map_err(on_line(line))?;
            return Ok(after);
        }
        match name {
            "newenvironment" if let Some((name, after)) = environment_name(rest) => {
                Ok(self.define_environment(name, after))
            }
            "begin" if let Some((name, after)) = environment_name(rest) => self.begin(name, after, line),
            "tikzpicture" => {
                let (body, after) = rest.split_once("\\endtikzpicture").unwrap_or((rest, ""));
                self.picture(body, line)?;
                Ok(after)
            }
            "tikz" => self.inline_picture(rest, line),
            _ => Ok(rest),
        }
    }

    /// From after the name in a `\newenvironment`. Returns what follows the definition.
    fn define_environment<'t>(&mut self, name: &str, mut rest: &'t str) -> &'t str {
        while let Some((_, after)) = bracketed(rest.trim_start(), '[', ']') {
            rest = after;
        }
        let (opening, rest) = argument(rest).unwrap_or_default();
        if let Some((_, options)) = opening.split_once("\\begin{tikzpicture}") {
            self.wrappers.push(Wrapper { name: name.to_owned(), options: options.replace('\n', " ") });
        }
        argument(rest).map_or(rest, |(_closing, after)| after)
    }

    /// `\tikz[…]{…}`, from after the command.
    fn inline_picture<'t>(&mut self, rest: &'t str, line: usize) -> Result<&'t str, Fault> {
        let after_options = bracketed(rest.trim_start(), '[', ']').map_or(rest, |(_, after)| after);
        let Some((_, after)) = bracketed(after_options.trim_start(), '{', '}') else {
            // The search for a closing brace counts as work, so that many of them cannot take long.
            self.macros.spend(rest.len().min(1 << 12)).map_err(on_line(line))?;
            return Ok(rest);
        };
        self.picture(&rest[..rest.len() - after.len()], line)?;
        Ok(after)
    }

    fn begin<'t>(&mut self, name: &str, rest: &'t str, line: usize) -> Result<&'t str, Fault> {
        let options = self.wrappers.iter().find(|wrapper| wrapper.name == name).map(|wrapper| wrapper.options.clone());
        let is_picture = name == PICTURE || options.is_some();
        if !is_picture && !TABLES.contains(&name) {
            return Ok(rest);
        }
        let (body, after) = environment(rest, name)
            .ok_or_else(|| Fault::on_line(line, format!("this {name} never ends; is the file cut off?")))?;
        if is_picture {
            self.picture(&(options.unwrap_or_default() + body), line)?;
        } else if body.contains(PICTURE) || body.contains("\\begin{tabular}") {
            // A table that only arranges figures or other tables.
            self.macros.spend(body.len()).map_err(on_line(line))?;
            return Ok(rest);
        } else {
            let body = self.macros.expand(body).map_err(on_line(line))?;
            self.tables.push((line, tabular::without_preamble(name, &body)));
        }
        Ok(after)
    }
}

fn scan<'a>(source: &'a str, text: &str) -> Result<Scanner<'a>, Fault> {
    let mut scanner = Scanner {
        source: source.lines().collect(),
        macros: Macros::for_source(text),
        styles: Styles::default(),
        wrappers: Vec::new(),
        pictures: Vec::new(),
        tables: Vec::new(),
        last_picture_end: 0,
    };
    let mut rest = text;
    let mut line = 1;
    while let Some((name, after)) = rest.find('\\').and_then(|start| leading_command(&rest[start..])) {
        line += rest[..rest.len() - after.len()].matches('\n').count();
        rest = scanner.command(name, after, line)?;
        line += after[..after.len() - rest.len()].matches('\n').count();
    }
    if scanner.pictures.is_empty() && !text.contains(PICTURE) && text.contains("\\node") {
        // Only the inside of a picture was pasted.
        scanner.picture(text, 1)?;
    }
    Ok(scanner)
}

/// The name in braces that `text` starts with, and what follows it.
fn environment_name(text: &str) -> Option<(&str, &str)> {
    // A name is short, so a brace that never closes costs little.
    let head = &text[..text.floor_char_boundary(100)];
    let (name, after) = bracketed(head.trim_start(), '{', '}')?;
    Some((name, &text[head.len() - after.len()..]))
}

fn on_line<E: std::error::Error>(line: usize) -> impl Fn(E) -> Fault {
    move |error| Fault::on_line(line, error.to_string())
}

/// The pictures that show automata, in order.
pub(super) fn pictures(source: &str) -> Result<Vec<Part>, Fault> {
    scan(source, &visible(source)).map(|scanner| scanner.pictures)
}

/// The pictures and then the transition tables; without either, a definition in the running text.
pub(super) fn parts(source: &str, reading: Reading) -> Result<Vec<Part>, Fault> {
    let text = visible(source);
    let Scanner { pictures: mut parts, tables, mut macros, .. } = scan(source, &text)?;
    let is_alone = parts.is_empty() && tables.len() <= 1;
    let body = if is_alone { macros.expand(&text).unwrap_or_else(|_| text.clone()) } else { String::new() };
    let prose: Vec<String> = body.lines().map(|line| untex(line).text.replace('\n', "; ")).collect();
    let has_pictures = !parts.is_empty();
    for (line, body) in &tables {
        let own_lines = *line..=line + body.matches('\n').count();
        let around = (1..).zip(prose.iter().map(String::as_str)).filter(|(number, _)| !own_lines.contains(number));
        let Some(opened) = table::read_rows(tabular::rows(body, *line), around) else { continue };
        // Notes are full of other tables, so beside pictures only one that reads counts.
        if !has_pictures || opened.as_ref().is_ok_and(|opened| opened.machine.has_start()) {
            parts.push(Part::on_line(*line, opened));
            Part::check_count(&parts)?;
        }
    }
    let prose = prose.iter().map(|line| if line.starts_with('\\') { "" } else { line }).collect::<Vec<_>>().join("\n");
    if parts.is_empty() && definition::recognises(&prose) {
        parts.push(Part::on_line(1, definition::read(&prose, reading)));
    }
    if parts.is_empty() {
        return Err(Fault::new(why_nothing_was_found(&text)));
    }
    Ok(parts)
}

fn why_nothing_was_found(text: &str) -> &'static str {
    if text.contains(PICTURE) {
        "none of the pictures in this TeX has nodes of the style state, or circles with labelled arrows and a start or \
         accepting mark"
    } else if text.contains("\\xymatrix") {
        super::refusal::XY_PIC
    } else {
        "this TeX has no tikzpicture, transition table or definition of an automaton; files that it inputs are not \
         followed"
    }
}
