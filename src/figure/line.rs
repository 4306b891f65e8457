//! The words of one line put in their places: on the baseline, as scripts, under accents. All lengths are in ems.

use kurbo::{Affine, BezPath, Rect, Vec2};

use super::TextStyle;
use super::accent::Accent;
use super::fonts::{self, FaceId, Font};
use super::markup::{PRIME, Script};
use super::shaping::{Shaped, shape};
use super::words::Word;
use crate::notation::composed;

const SCRIPT_SIZE: f64 = 0.7;
const SUBSCRIPT_DROP: f64 = 0.18;
const SUPERSCRIPT_RISE: f64 = 0.4;
const SPACE_AFTER_PRIME: f64 = 0.05;
/// What TeX puts after a comma in a formula.
const THIN_SPACE: f64 = 0.167;
const ACCENT_GAP: f64 = 0.08;
/// How far to the right of an italic letter's middle its accent goes.
const ACCENT_SKEW: f64 = 0.07;
const RULE_THICKNESS: f64 = 0.045;

/// A word with its glyphs, in its place.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) text: String,
    /// What a reader should get by copying it, where that is not `text`.
    pub(crate) copied: Option<String>,
    pub(crate) face: FaceId,
    pub(crate) shaped: Shaped,
    /// The start of its baseline.
    pub(crate) offset: Vec2,
    pub(crate) size: f64,
}

impl Run {
    fn new(text: String, face: FaceId, size: f64) -> Self {
        Self { shaped: shape(face, &text), text, copied: None, face, offset: Vec2::ZERO, size }
    }

    pub(crate) fn ink(&self) -> Option<Rect> {
        self.shaped.ink.map(|ink| ink.scale_from_origin(self.size) + self.offset)
    }

    pub(crate) fn outline(&self) -> BezPath {
        let mut path = BezPath::new();
        for glyph in &self.shaped.glyphs {
            let place = Affine::translate(self.offset + glyph.offset * self.size) * Affine::scale(self.size);
            path.extend(fonts::outline(self.face, glyph.id).iter().map(|part| place * part));
        }
        path
    }
}

#[derive(Default)]
pub(super) struct Line {
    pub(super) runs: Vec<Run>,
    /// Overlines.
    pub(super) rules: Vec<Rect>,
    /// The right end of all that has been set.
    pub(super) width: f64,
    /// The right end of the last word, and how far its ink leans out beyond that.
    pen: f64,
    overhang: f64,
    script: Script,
    /// Where the other kind of script would start, while the last letter has only one kind.
    other_script_start: Option<f64>,
    overlining: bool,
}

impl Line {
    pub(super) fn set(words: Vec<Word>, style: TextStyle) -> Self {
        let spaced_as_tex = style.font != Font::Serif && !style.markup.has_lines();
        let mut line = Self::default();
        let mut after_comma = false;
        for word in words {
            if spaced_as_tex && after_comma && word.text != " " && word.first.script == Script::Base {
                line.width += THIN_SPACE;
            }
            after_comma = word.text.ends_with(',');
            line.add(word, style.font);
        }
        line
    }

    /// A subscript tucks in under an italic letter, and a superscript stands above the subscript.
    fn start_of(&mut self, script: Script) -> f64 {
        let clear = self.pen + self.overhang;
        match (std::mem::replace(&mut self.script, script), script) {
            (_, Script::Base) => self.width.max(clear),
            (Script::Base, Script::Sub) => {
                self.other_script_start = Some(clear);
                self.pen
            }
            (Script::Base, Script::Super) => {
                self.other_script_start = Some(self.pen);
                clear
            }
            (before, now) if before == now => clear,
            _ => self.other_script_start.take().unwrap_or(self.width),
        }
    }

    fn add(&mut self, word: Word, font: Font) {
        let Word { text, face, first } = word;
        let (size, drop) = match first.script {
            Script::Base => (1.0, 0.0),
            Script::Sub if first.c == PRIME => {
                (SCRIPT_SIZE * SCRIPT_SIZE, SUBSCRIPT_DROP - SCRIPT_SIZE * SUPERSCRIPT_RISE)
            }
            Script::Sub => (SCRIPT_SIZE, SUBSCRIPT_DROP),
            Script::Super => (SCRIPT_SIZE, -SUPERSCRIPT_RISE),
        };
        let start = self.start_of(first.script);
        let drawn = match text.as_str() {
            "i" if first.accent.is_some() && fonts::has(face, 'ı') => "ı".to_owned(),
            _ => text,
        };
        let mut run = Run::new(drawn, face, size * font.size_of(face));
        run.offset = Vec2::new(start, drop);
        self.pen = start + run.shaped.advance * run.size;
        let ink = run.ink().unwrap_or(Rect::new(start, 0.0, self.pen, 0.0));
        self.overhang = if first.italic { (ink.x1 - self.pen).max(0.0) } else { 0.0 };
        self.width = self.width.max(self.pen + if first.c == PRIME { SPACE_AFTER_PRIME } else { 0.0 });

        let mut accent = None;
        if let Some(mark) = first.accent {
            run.copied = Some(composed(&String::from_iter([first.c, mark.combining])).into_owned());
            let skew = if first.italic { ACCENT_SKEW * size } else { 0.0 };
            accent = Some(accent_over(ink, mark, skew, size, font));
        }
        let top = accent.as_ref().and_then(Run::ink).unwrap_or(ink).y0;
        if first.overlined {
            self.overline(Rect::new(start + 0.03, top - RULE_THICKNESS, self.pen + self.overhang, top));
        }
        self.overlining = first.overlined;
        self.runs.push(run);
        self.runs.extend(accent);
    }

    /// Neighbours share one rule, above the tallest of them.
    fn overline(&mut self, on_top: Rect) {
        let mut rule = on_top - Vec2::new(0.0, 1.3 * ACCENT_GAP);
        if self.overlining
            && let Some(before) = self.rules.pop()
        {
            rule = rule.union(before);
            rule.y1 = rule.y0 + RULE_THICKNESS;
        }
        self.rules.push(rule);
    }
}

/// The accent goes `skew` to the right of the letter's middle.
fn accent_over(letter: Rect, accent: Accent, skew: f64, size: f64, font: Font) -> Run {
    let face = font.faces(false).iter().copied().find(|&face| fonts::has(face, accent.spacing));
    let mut run = Run::new(accent.spacing.into(), face.unwrap_or(fonts::SIGNS), size);
    let ink = run.ink().unwrap_or_default();
    run.offset = Vec2::new(letter.center().x + skew - ink.center().x, letter.y0 - ACCENT_GAP * size - ink.y1);
    run.copied = Some(String::new());
    run
}
