//! Steps as a Beamer document. Steps that show the same drawings and table are one frame, with overlays.

use std::sync::Arc;

use kurbo::Rect;

use super::curve::{UNITS_PER_CM, centimetres};
use super::overlay::Variants;
use super::resources::Resources;
use super::{LIBRARIES, picture, table};
use crate::automaton::{Budget, Refusal};
use crate::figure::slide::{Placer, tape_stretch};
use crate::figure::worked::{Exhibit, Markups, Slides, Step, Tape};
use crate::figure::{Font, Ink, Lettering};
use crate::format::svg::number;
use crate::format::{Look, Output};

/// All that lies under a frame's title.
const BODY: Rect = Rect::new(0.0, 0.0, 900.0, 456.0);
const STAGE: Rect = Rect::new(0.0, 0.0, 900.0, 384.0);
const CAPTION: Rect = Rect::new(0.0, 392.0, 900.0, 456.0);
const TAPE_HEIGHT: f64 = 48.0;

fn share_a_frame(first: &Step, second: &Step) -> bool {
    let stretch = |step: &Step| step.tape.as_ref().map(|tape| tape_stretch(tape.symbols.len(), tape.read));
    let alike = |first: &Exhibit, second: &Exhibit| match (first, second) {
        (Exhibit::Drawing(first), Exhibit::Drawing(second)) => first.room == second.room,
        (Exhibit::Table(first), Exhibit::Table(second)) => {
            Arc::ptr_eq(&first.table, &second.table) && first.page == second.page
        }
        _ => false,
    };
    first.panes.len() == second.panes.len()
        && first.panes.iter().zip(&second.panes).all(|(first, second)| alike(&first.exhibit, &second.exhibit))
        && stretch(first) == stretch(second)
}

/// Puts the content in the middle of a part of the frame, scaled, and smaller still if it would not fit.
fn placed(frame: Rect, scale: f64, content: &str) -> String {
    let [x, y, width, height] =
        [frame.x0, BODY.y1 - frame.y1, frame.width(), frame.height()].map(|length| number(length / UNITS_PER_CM));
    let fitting = format!("scale={}, max totalsize={{{width}cm}}{{{height}cm}}", number(scale));
    let cell = format!("\\parbox[b][{height}cm][c]{{{width}cm}}");
    format!("\\put({x},{y}){{{cell}{{\\centering\\adjustbox{{{fitting}}}{{%\n{}%\n}}}}}}\n", content.trim_end())
}

struct Writer<'a> {
    markups: Markups,
    look: &'a Look,
    budget: &'a Budget,
    resources: Resources,
    placer: Placer,
}

impl Writer<'_> {
    fn pane(&mut self, steps: &[Step], pane: usize) -> Result<String, Refusal> {
        let mut drawings = Vec::new();
        let mut views = Vec::new();
        for step in steps {
            match &step.panes[pane].exhibit {
                Exhibit::Drawing(drawing) => drawings.push(drawing),
                Exhibit::Table(view) => views.push(view),
            }
        }
        if views.is_empty() {
            picture::overlaid(&drawings, self.look, &mut self.resources, self.budget)
        } else {
            Ok(table::tabular(&views, self.markups, &mut self.resources))
        }
    }

    fn tape(&mut self, steps: &[Step], tape: &Tape) -> String {
        let mut cells = Vec::new();
        for place in tape_stretch(tape.symbols.len(), tape.read) {
            let symbol = self.resources.setter.maths(&self.markups.names.letters(&tape.symbols[place]));
            let reads_it = |step: &Step| step.tape.as_ref().is_some_and(|tape| tape.read == place + 1);
            cells.push(match steps.iter().position(reads_it) {
                Some(slide) => {
                    format!("\\lit<{}>{{{}}}{{{symbol}}}", slide + 1, self.resources.colour(Ink::AccentWash))
                }
                None => symbol,
            });
        }
        let columns = "c|".repeat(cells.len());
        format!("\\begin{{tabular}}{{|{columns}}}\\hline\n  {} \\\\ \\hline\n\\end{{tabular}}", cells.join(" & "))
    }

    fn captions(&mut self, steps: &[Step]) -> String {
        let mut captions = Variants::default();
        for (slide, step) in steps.iter().enumerate() {
            captions.add(slide, self.resources.phrase(&step.caption, self.markups));
        }
        let lines: String = captions.lines(steps.len()).map(|line| format!("  {line}%\n")).collect();
        format!("\\begin{{minipage}}{{{}}}\\centering\\small\n{lines}\\end{{minipage}}", centimetres(CAPTION.width()))
    }

    fn frame(&mut self, title: &str, steps: &[Step]) -> Result<String, Refusal> {
        let mut body = String::new();
        let mut stage = STAGE;
        if let Some(tape) = &steps[0].tape {
            stage.y1 -= TAPE_HEIGHT;
            body += &placed(Rect { y0: stage.y1, ..STAGE }, 1.0, &self.tape(steps, tape));
        }
        let pictures = steps[0].pictures(self.markups, Lettering { font: Font::Tex, scale: self.look.text_scale });
        for (pane, placement) in self.placer.place(&pictures, stage).to_vec().into_iter().enumerate() {
            body += &format!("% {}\n", steps[0].panes[pane].title);
            body += &placed(placement.frame, placement.scale, &self.pane(steps, pane)?);
        }
        body += &format!("% Captions\n{}", placed(CAPTION, 1.0, &self.captions(steps)));
        let [width, height] = [BODY.width(), BODY.height()].map(|length| number(length / UNITS_PER_CM));
        let count = steps.len();
        Ok(format!(
            "\n\\begin{{frame}}<1-{count}>{{{title}}}\n\\begin{{picture}}({width},{height})\n{body}\\end{{picture}}\n\\end{{frame}}\n"
        ))
    }
}

pub(in crate::format) fn document(slides: &Slides, look: &Look, budget: &Budget) -> Result<Output, Refusal> {
    let resources = Resources::new(look.palette());
    let mut writer = Writer { markups: slides.markups, look, budget, resources, placer: Placer::default() };
    let title = writer.resources.phrase(&slides.title, slides.markups);
    let mut frames = String::new();
    for steps in slides.steps.chunk_by(share_a_frame) {
        frames += &writer.frame(&title, steps)?;
    }
    let [line, paper, accent] = [Ink::Line, Ink::Paper, Ink::Accent].map(|ink| writer.resources.colour(ink));
    let (definitions, commands) = (writer.resources.definitions(), table::OVERLAY_COMMANDS);
    let document = format!(
        "\\documentclass[aspectratio=169,10pt]{{beamer}}
\\usepackage{{tikz,adjustbox}}
{LIBRARIES}
{definitions}\\usefonttheme[onlymath]{{serif}}
\\setbeamertemplate{{navigation symbols}}{{}}
\\setbeamersize{{text margin left=5mm, text margin right=5mm}}
\\setbeamercolor{{normal text}}{{fg={line}, bg={paper}}}
\\setbeamercolor{{frametitle}}{{fg={accent}}}
\\setlength{{\\unitlength}}{{1cm}}
\\renewcommand{{\\arraystretch}}{{1.35}}
{commands}\\begin{{document}}
{frames}
\\end{{document}}
"
    );
    Ok((document.into(), Vec::from_iter(writer.resources.setter.notice())))
}
