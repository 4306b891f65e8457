//! Text with its glyphs placed. Canvas and exports all use these metrics.

use std::cell::RefCell;
use std::sync::Arc;

use hashbrown::HashMap;
use kurbo::{Affine, BezPath, Point, Rect, Shape, Size, Vec2};

use super::fonts::Font;
use super::line::{Line, Run};
use super::markup::{LONGEST, Markup};
use super::words;

const LINE_HEIGHT: f64 = 1.35;
/// How far the box of a line reaches at least, above and below its baseline.
const LEAST_ASCENT: f64 = 0.66;
const LEAST_DESCENT: f64 = 0.1;
pub(super) const MOST_LINES: usize = 200;

/// How text is read, and in which font it is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TextStyle {
    pub(super) markup: Markup,
    pub(super) font: Font,
}

impl Markup {
    pub(crate) fn in_font(self, font: Font) -> TextStyle {
        TextStyle { markup: self, font }
    }
}

/// In the font of the canvas.
impl From<Markup> for TextStyle {
    fn from(markup: Markup) -> Self {
        markup.in_font(Font::default())
    }
}

/// The font of a figure, and how much larger than usual its text is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lettering {
    pub(crate) font: Font,
    pub(crate) scale: f64,
}

impl Lettering {
    pub(super) fn set(self, source: &str, markup: Markup, usual_size: f64) -> Placed {
        Placed::new(source, markup.in_font(self.font), usual_size * self.scale)
    }
}

/// In the font of the canvas.
impl From<f64> for Lettering {
    fn from(scale: f64) -> Self {
        Self { font: Font::default(), scale }
    }
}

/// Text of size 1, with its origin at the start of the first baseline.
#[derive(Debug, Default)]
pub(crate) struct Text {
    pub(crate) source: String,
    pub(crate) runs: Vec<Run>,
    /// Overlines.
    pub(crate) rules: Vec<Rect>,
    /// Holds all ink, and is never lower than a capital, so that short labels share a baseline.
    pub(crate) bounds: Rect,
    /// The characters that no font has.
    pub(super) missing: Vec<char>,
    pub(super) cut_short: bool,
}

impl Text {
    fn set(source: &str, style: TextStyle) -> Arc<Self> {
        const MOST_CACHED: usize = 50_000;
        thread_local!(static CACHE: RefCell<HashMap<(String, TextStyle), Arc<Text>>> = RefCell::default());
        CACHE.with_borrow_mut(|cache| {
            if cache.len() > MOST_CACHED {
                cache.clear();
            }
            cache.entry((source.to_owned(), style)).or_insert_with(|| Arc::new(Self::new(source, style))).clone()
        })
    }

    fn new(source: &str, style: TextStyle) -> Self {
        let mut sources: Vec<&str> = if style.markup.has_lines() { source.lines().collect() } else { vec![source] };
        let cut_short = sources.len() > MOST_LINES || sources.iter().any(|line| line.chars().nth(LONGEST).is_some());
        sources.truncate(MOST_LINES);
        let mut text = Self { source: source.to_owned(), cut_short, ..Self::default() };
        let mut lines = Vec::new();
        for source in sources {
            let split = words::split(&style.markup.letters(source), style.font);
            text.missing.extend(split.missing);
            lines.push((Line::set(split.words, style), split.right_to_left));
        }
        let width = lines.iter().map(|(line, _)| line.width).fold(0.0, f64::max);
        let mut inks = Vec::new();
        for (row, (line, right_to_left)) in lines.into_iter().enumerate() {
            let start = Vec2::new(if right_to_left { width - line.width } else { 0.0 }, row as f64 * LINE_HEIGHT);
            for mut run in line.runs {
                run.offset += start;
                if let Some(ink) = run.ink() {
                    inks.push(ink.union(Rect::new(ink.x0, start.y - LEAST_ASCENT, ink.x0, start.y + LEAST_DESCENT)));
                }
                text.runs.push(run);
            }
            text.rules.extend(line.rules.into_iter().map(|rule| rule + start));
        }
        inks.extend(&text.rules);
        let blank = Rect::new(0.0, -LEAST_ASCENT, 0.3, LEAST_DESCENT);
        text.bounds = inks.into_iter().reduce(|a, b| a.union(b)).unwrap_or(blank);
        text
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub(crate) text: Arc<Text>,
    pub(crate) origin: Point,
    pub(crate) size: f64,
}

impl Placed {
    pub(crate) fn new(source: &str, style: impl Into<TextStyle>, size: f64) -> Self {
        Self { text: Text::set(source, style.into()), origin: Point::ORIGIN, size }
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.text.bounds.scale_from_origin(self.size) + self.origin.to_vec2()
    }

    pub(crate) fn extent(&self) -> Size {
        self.bounds().size()
    }

    pub(crate) fn centred(mut self, centre: Point) -> Self {
        self.origin += centre - self.bounds().center();
        self
    }

    /// Centred sideways, and on the baseline that all text on this line shares.
    pub(crate) fn on_line(self, centre: Point) -> Self {
        let mut placed = self.centred(centre);
        placed.origin.y = centre.y + 0.28 * placed.size;
        placed
    }

    pub(crate) fn starting_at(self, left: Point) -> Self {
        let half = self.extent().width / 2.0;
        self.on_line(left + Vec2::new(half, 0.0))
    }

    /// From the text's own coordinates to the picture's.
    pub(crate) fn transform(&self) -> Affine {
        Affine::translate(self.origin.to_vec2()) * Affine::scale(self.size)
    }

    pub(crate) fn outline(&self) -> BezPath {
        let glyphs = self.text.runs.iter().flat_map(Run::outline);
        let rules = self.text.rules.iter().flat_map(|rule| rule.path_elements(0.0));
        self.transform() * BezPath::from_iter(glyphs.chain(rules))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::{Ink, Mark, Picture, unshown_text};

    fn set(source: &str) -> Arc<Text> {
        Text::set(source, Markup::Note { digits: true }.into())
    }

    #[test]
    fn hebrew_runs_to_the_left_and_arabic_is_joined() {
        let words = |source| set(source).runs.iter().map(|run| run.text.clone()).collect::<Vec<_>>().concat();
        assert_eq!(words("אב (12) גד"), "גד (12) אב");
        let glyphs = &set("אב").runs[0].shaped.glyphs;
        assert_eq!([glyphs[0].bytes.start, glyphs[1].bytes.start], [2, 0]);
        let forms: Vec<u16> = set("ببب").runs[0].shaped.glyphs.iter().map(|glyph| glyph.id).collect();
        assert!(forms[0] != forms[1] && forms[1] != forms[2] && forms[0] != forms[2]);
    }

    #[test]
    fn scripts_stack_and_accents_clear_their_letters_in_every_font() {
        for (font, _) in Font::ALL {
            let inks = |source| -> Vec<Rect> {
                Text::set(source, Markup::Name { digits: true }.in_font(font))
                    .runs
                    .iter()
                    .filter_map(Run::ink)
                    .collect()
            };
            for [_, low, high] in ["q_0^2", "q_0'"].map(|source| <[Rect; 3]>::try_from(inks(source)).unwrap()) {
                assert!(high.y1 < low.y0 && high.x0 < low.x1);
            }
            for [letter, accent] in [r"\bar q", r"\hat A"].map(|source| <[Rect; 2]>::try_from(inks(source)).unwrap()) {
                assert!(accent.y1 < letter.y0 && (letter.x0..letter.x1).contains(&accent.center().x));
            }
        }
    }

    #[test]
    fn a_missing_glyph_and_a_cut_line_are_told() {
        let notices = |source: &str| {
            let mark = Mark::Text { text: Placed::new(source, Markup::Prose, 10.0), ink: Ink::Line };
            unshown_text(&[Picture::of_marks(vec![mark], Rect::ZERO)]).concat()
        };
        assert_eq!(notices("Жук ∈ שלום\u{200f}"), "");
        assert!(notices("a\u{10fff0}").contains("U+10FFF0"));
        assert!(notices(&"a".repeat(401)).contains("Cut short") && notices(&"a\n".repeat(201)).contains("Cut short"));
    }
}
