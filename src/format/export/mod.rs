//! Writing a machine, a table or slides in any format that can hold it.

mod error;
mod look;
mod markdown;
pub(crate) mod series;
#[cfg(test)]
mod tests;

pub(crate) use self::error::WriteError;
pub(crate) use self::look::Look;
use super::{Format, Output, table, tex};
use crate::automaton::{Budget, Nfa, Refusal};
use crate::diagram::{Diagram, MOST_DRAWN, Machine, Meaning, problems};
use crate::figure::grid::Grid;
use crate::figure::markup::Markup;
use crate::figure::report::Report;
use crate::figure::tuple::Tuple;
use crate::figure::worked::{Handout, Markups, Slides, TableView};
use crate::figure::{Highlights, Picture, Scene, unshown_text};
use crate::layout;
use crate::platform::files::MOST_BYTES;
use crate::text::grouped;

type DiagramWriter = fn(&Diagram, &Look, &Highlights) -> Output;
type TupleWriter = fn(&Tuple, Markup) -> Vec<u8>;
type PagesWriter = fn(&[Picture], &Look) -> Result<Vec<Vec<u8>>, WriteError>;

/// How a format holds a machine.
#[derive(Clone, Copy)]
pub(super) enum Writer {
    None,
    Automaton(fn(&Nfa) -> Output),
    /// As its transition table.
    Table,
    /// With positions, where it is small enough to have them.
    Diagram(DiagramWriter),
    /// Only as a drawing.
    Drawing(DiagramWriter),
    /// Anything that can be painted: one file for all pages, or one for each.
    Pages(PagesWriter),
}

#[derive(Clone)]
pub(crate) enum Subject {
    Machine(Machine, Highlights),
    Table(Grid, Markup),
    Report(Report),
    Tuple(Tuple, Markup),
    Pages(Vec<Picture>),
    Slides(Slides),
    Handout(Handout),
    /// The table of a worked method, filled in or blank.
    WorkedTable(TableView, Markups),
}

impl Subject {
    pub(crate) fn tuple(nfa: &Nfa, markup: Markup, budget: &Budget) -> Result<Self, Refusal> {
        Ok(Self::Tuple(Tuple::new(nfa, table::transitions(nfa, budget)?), markup))
    }

    /// A report is pages of A4 in a format for paper, and else one table.
    pub(crate) fn suited_to(self, format: &Format) -> Self {
        match self {
            Self::Report(report) if matches!(format.extension(), "pdf" | "tex") => Self::Handout(report.handout()),
            Self::Report(report) => Self::Table(report.grid, Markup::Prose),
            other => other,
        }
    }

    /// Why it cannot be written in this format, and what would do.
    fn unfit_for(&self, format: &Format) -> WriteError {
        let (subject, formats) = match self {
            Self::Machine(..) => ("a machine", "ron, jff, dot or another format"),
            Self::Table(..) | Self::Report(_) | Self::WorkedTable(..) => {
                ("a table", "csv, tsv, md, tex, svg, png or pdf")
            }
            Self::Tuple(..) => ("a 5-tuple", "md, tex, svg, png or pdf"),
            Self::Pages(_) => ("a tree", "pdf, svg or png"),
            Self::Slides(_) if format.extension() == "md" => ("slides", "pdf, tex, svg or png, or ask for a handout"),
            Self::Slides(_) => ("slides", "pdf, tex, svg or png"),
            Self::Handout(_) => ("a handout", "pdf, tex or md"),
        };
        WriteError::WrongFormat { extension: format.extension(), subject, formats }
    }
}

impl From<Machine> for Subject {
    fn from(machine: Machine) -> Self {
        Self::Machine(machine, Highlights::new())
    }
}

pub(crate) struct Written {
    pub(crate) files: Vec<Vec<u8>>,
    /// What the format could not hold, a sentence each.
    pub(crate) notices: Vec<String>,
}

pub(crate) fn pictures(subject: Subject, look: &Look, budget: &Budget) -> Result<Vec<Picture>, Refusal> {
    match subject {
        Subject::Machine(machine, highlights) => {
            let diagram = layout::drawn(machine, budget)?;
            Ok(vec![Scene::with_text_scale(&diagram, look.lettering()).picture(&diagram, &highlights)])
        }
        Subject::Table(grid, _) | Subject::Tuple(Tuple { table: grid, .. }, _)
            if grid.rows.iter().map(Vec::len).sum::<usize>() > 4 * MOST_DRAWN =>
        {
            Err(Refusal::size("a table as a figure", 4 * MOST_DRAWN, "cells"))
        }
        Subject::Table(grid, markup) => Ok(vec![grid.picture(markup.in_font(look.font))]),
        Subject::Tuple(tuple, markup) => Ok(vec![tuple.picture(markup.in_font(look.font))]),
        Subject::Report(report) => pictures(Subject::Table(report.grid, Markup::Prose), look, budget),
        Subject::Pages(pages) => Ok(pages),
        Subject::Slides(slides) => slides.pages(look.lettering()).map(|page| budget.proceed().map(|()| page)).collect(),
        Subject::Handout(handout) => Ok(handout.layout(look.lettering()).pages),
        Subject::WorkedTable(view, markups) => Ok(vec![view.picture(markups, look.font)]),
    }
}

/// `This format has no place for a, b or c.`, of those that are present.
pub(super) fn lost(things: &[(bool, &str)]) -> Option<String> {
    let present: Vec<&str> = things.iter().filter(|(is_present, _)| *is_present).map(|&(_, name)| name).collect();
    let (last, others) = present.split_last()?;
    let others = if others.is_empty() { String::new() } else { format!("{} or ", others.join(", ")) };
    Some(format!("This format has no place for {others}{last}."))
}

/// What a format that holds only the automaton leaves out.
fn beyond_the_automaton(diagram: &Diagram, meaning: &Meaning) -> Vec<String> {
    let settings = diagram.settings();
    let has_captions = diagram.states().values().any(|state| !state.caption.is_empty());
    let has_notes = has_captions || !diagram.notes().is_empty() || !settings.description.is_empty();
    let mut notices = Vec::from_iter(lost(&[
        (diagram.extent().is_some(), "positions"),
        (diagram.has_colours(), "colours"),
        (has_notes, "notes"),
        (!settings.start_text.is_empty(), "the start text"),
        (!settings.tests.is_empty(), "test words"),
    ]));
    if !meaning.sequences().is_empty() {
        notices.push("Labels of several symbols in turn became chains of states.".to_owned());
    }
    notices
}

/// The automaton alone, and what that leaves out.
fn automaton_of(machine: &Machine) -> Result<(Nfa, Vec<String>), WriteError> {
    let meaning = machine.meaning();
    let Some(diagram) = machine.diagram() else { return Ok((meaning.nfa, Vec::new())) };
    if let Some((_, cause)) = problems::unreadable(diagram, &meaning).next() {
        return Err(WriteError::UnreadableDiagram(cause));
    }
    let notices = beyond_the_automaton(diagram, &meaning);
    Ok((meaning.nfa, notices))
}

impl Format {
    pub(crate) fn holds_positions(&self) -> bool {
        matches!(self.writer, Writer::Diagram(_) | Writer::Drawing(_) | Writer::Pages(_))
    }

    fn tuple_writer(&self) -> Option<TupleWriter> {
        match self.extension() {
            "md" => Some(markdown::tuple),
            "tikz" => Some(tex::tuple),
            "tex" => Some(tex::tuple_document),
            _ => None,
        }
    }

    #[cfg(feature = "gui")]
    pub(crate) fn holds_tuples(&self) -> bool {
        self.is_picture() || self.tuple_writer().is_some()
    }
}

/// What to say of a machine's file that we would refuse to open.
fn too_large_to_read(bytes: &[u8], format: &Format) -> Option<String> {
    let limit = if bytes.len() as u64 > MOST_BYTES {
        format!("{} MB", MOST_BYTES >> 20)
    } else if matches!(format.writer, Writer::Table) && table::has_too_many_cells(bytes) {
        format!("{} cells", grouped(table::MOST_CELLS))
    } else {
        return None;
    };
    let advice = if format.extension() == "att" { "" } else { " The format .att takes the least room." };
    Some(format!("Statecraft cannot open this file again: it is past the limit of {limit}.{advice}"))
}

pub(crate) fn write(subject: Subject, format: &Format, look: &Look, budget: &Budget) -> Result<Written, WriteError> {
    let subject = subject.suited_to(format);
    let extension = format.extension();
    // TeX sets a table from the same letters as a figure does, and so cuts the same cells short.
    let unshown = match subject {
        Subject::Table(..) | Subject::Tuple(..) if matches!(extension, "tex" | "tikz") => {
            pictures(subject.clone(), look, budget).map_or(Vec::new(), |pages| unshown_text(&pages))
        }
        _ => Vec::new(),
    };
    if let Subject::Machine(machine, _) = &subject {
        (format.check_size)(machine)?;
    }
    let is_machine = matches!(subject, Subject::Machine(..));
    let (bytes, mut notices) = match (subject, format.writer, format.table) {
        (subject, Writer::Pages(write), _) => {
            let pages = pictures(subject, look, budget)?;
            return Ok(Written { files: write(&pages, look)?, notices: unshown_text(&pages) });
        }
        (Subject::Slides(slides), ..) if extension == "tex" => tex::beamer::document(&slides, look, budget)?,
        (Subject::Handout(handout), ..) if extension == "tex" => tex::handout::document(&handout, look, budget)?,
        (Subject::Handout(handout), ..) if extension == "md" => (markdown::handout(&handout), Vec::new()),
        (Subject::WorkedTable(view, markups), _, Some(write)) => match extension {
            "tex" => (tex::standalone(&tex::worked_table(&view, markups)), Vec::new()),
            "tikz" => (tex::worked_table(&view, markups).into(), Vec::new()),
            _ => (write(&Grid::of(&view), markups.names), Vec::new()),
        },
        (Subject::Table(grid, markup), _, Some(write)) => (write(&grid, markup), unshown),
        (Subject::Tuple(tuple, markup), ..) if let Some(write) = format.tuple_writer() => {
            (write(&tuple, markup), unshown)
        }
        (Subject::Machine(machine, _), Writer::Table, Some(write)) => {
            let (nfa, notices) = automaton_of(&machine)?;
            (write(&table::transitions(&nfa, budget)?, Markup::Prose), notices)
        }
        (Subject::Machine(machine, _), Writer::Automaton(write), _) => {
            let (nfa, notices) = automaton_of(&machine)?;
            let (bytes, more) = write(&nfa);
            (bytes, [notices, more].concat())
        }
        (Subject::Machine(machine, highlights), Writer::Diagram(write), _) if machine.check_drawable().is_err() => {
            write(&machine.into_diagram(), look, &highlights)
        }
        (Subject::Machine(machine, highlights), Writer::Diagram(write) | Writer::Drawing(write), _) => {
            write(&layout::drawn(machine, budget)?, look, &highlights)
        }
        (subject, ..) => return Err(subject.unfit_for(format)),
    };
    if is_machine && format.is_readable() {
        notices.extend(too_large_to_read(&bytes, format));
    }
    Ok(Written { files: vec![bytes], notices })
}
