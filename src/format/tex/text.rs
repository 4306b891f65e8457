//! Users' text as TeX. Nothing in it can act as a command.

use std::collections::BTreeSet;

use kurbo::{PathEl, Point, QuadBez};
use unicode_normalization::UnicodeNormalization;

use crate::figure::accent::Accent;
use crate::figure::markup::{Letter, Markup, PRIME, Script};
use crate::figure::{Font, Placed};
use crate::notation::tex_name;
use crate::text::{cited, listed};

/// Remembers the text that pdflatex has no glyphs for.
#[derive(Default)]
pub(super) struct Setter {
    /// Single characters, and stretches of a script that must be shaped.
    foreign: BTreeSet<String>,
}

/// What every TeX can set in text beyond ASCII, such as `é` as `\'{e}`.
fn latin(c: char) -> Option<String> {
    #[rustfmt::skip]
    const NAMED: [(char, &str); 15] = [
        ('ß', "ss"), ('æ', "ae"), ('Æ', "AE"), ('œ', "oe"), ('Œ', "OE"), ('ø', "o"), ('Ø', "O"), ('ł', "l"), ('Ł', "L"),
        ('–', "textendash"), ('—', "textemdash"), ('‘', "textquoteleft"), ('’', "textquoteright"),
        ('“', "textquotedblleft"), ('”', "textquotedblright"),
    ];
    const CEDILLA: char = '\u{327}';
    if let Some((_, name)) = NAMED.iter().find(|(known, _)| *known == c) {
        return Some(format!("\\{name}{{}}"));
    }
    let (base, command) = match std::iter::once(c).nfd().collect::<Vec<_>>()[..] {
        [base, CEDILLA] => (base, "c"),
        _ => Accent::split(c).map(|(base, accent)| (base, accent.text_command))?,
    };
    let dotless = if base == 'i' { "\\i".into() } else { base.to_string() };
    base.is_ascii_alphabetic().then(|| format!("\\{command}{{{dotless}}}"))
}

/// Hebrew, Arabic and the scripts of South and Southeast Asia, whose letters cannot be set one by one from the left.
fn needs_shaping(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}')
}

/// Whether it can stand in the name of a command that draws a stretch of such a script.
fn fits_in_stretch(letter: &Letter) -> bool {
    let c = letter.c;
    let fits = needs_shaping(c) || c.is_ascii_alphanumeric() || " ,.:;!?-()\u{200c}\u{200d}".contains(c);
    fits && letter.script == Script::Base
}

/// Whether the whole line is in such a script, so that its numbers and stops must be ordered with it.
fn is_one_stretch(letters: &[Letter]) -> bool {
    let first = letters.iter().find(|letter| letter.c.is_alphabetic());
    first.is_some_and(|first| needs_shaping(first.c)) && letters.iter().all(fits_in_stretch)
}

/// How many of the first letters make one stretch of such a script, with the spaces and stops inside it.
fn shaped_length(letters: &[Letter]) -> usize {
    if !letters.first().is_some_and(|first| needs_shaping(first.c)) {
        return 0;
    }
    let inside = letters.iter().take_while(|letter| needs_shaping(letter.c) || fits_in_stretch(letter));
    letters[..inside.count()].iter().rposition(|letter| needs_shaping(letter.c)).map_or(0, |last| last + 1)
}

/// How many of the first letters make upright words, with the spaces and underscores between them.
fn words_length(letters: &[Letter]) -> usize {
    let is_upright = |letter: &Letter| !letter.italic && letter.c.is_ascii_alphabetic() && letter.accent.is_none();
    if !letters.first().is_some_and(is_upright) {
        return 0;
    }
    let inside = letters.iter().take_while(|letter| is_upright(letter) || matches!(letter.c, ' ' | '_'));
    letters[..inside.count()].iter().rposition(is_upright).map_or(0, |last| last + 1)
}

/// The command for a relation or an operator with a space on each side, which TeX spaces by itself.
fn spaced_operator(letters: &[Letter]) -> Option<&'static str> {
    let [Letter { c: ' ', .. }, sign, Letter { c: ' ', .. }, ..] = letters else { return None };
    if "∈∉∪∩∖⊂⊆∨∧≤≥≠≡∣→⇀↦×".contains(sign.c) { tex_name(sign.c) } else { None }
}

fn ends_in_command(tex: &str) -> bool {
    let before_name = tex.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    before_name.len() < tex.len() && before_name.ends_with('\\')
}

impl Setter {
    /// One character in maths mode. Braces keep TeX from spacing a sign as an operator, so that widths are as we draw.
    fn character(&mut self, c: char) -> String {
        match c {
            ' ' => "\\ ".into(),
            '{' | '}' | '%' | '#' | '$' | '&' | '_' => format!("\\{c}"),
            '\\' => "\\backslash".into(),
            '-' => "\\mbox{-}".into(),
            '−' => "{-}".into(),
            '∗' => "{*}".into(),
            '\'' => "\\mbox{'}".into(),
            '"' | '^' | '~' | '`' => format!("\\mbox{{\\ttfamily\\char{}}}", c as u32),
            ',' | '(' | ')' | '[' | ']' | '.' | '/' | '|' | '!' | '?' | '@' => c.into(),
            c if c.is_ascii_alphanumeric() => c.into(),
            c if c.is_ascii() => format!("{{{c}}}"),
            c => match tex_name(c) {
                Some(name) if c.is_alphabetic() || "∅⟨⟩".contains(c) => format!("\\{name}"),
                Some(name) => format!("{{\\{name}}}"),
                None => format!("\\mbox{{{}}}", self.in_text(c)),
            },
        }
    }

    fn in_text(&mut self, c: char) -> String {
        latin(c).unwrap_or_else(|| {
            self.foreign.insert(c.into());
            c.into()
        })
    }

    fn outlined(&mut self, letters: &[Letter]) -> String {
        let text: String = letters.iter().map(|letter| letter.c).collect();
        self.foreign.insert(text.clone());
        if letters.len() == 1 { text } else { format!("\\outlined{{{text}}}") }
    }

    /// Letters on one level, in maths mode.
    fn level(&mut self, mut letters: &[Letter]) -> String {
        let mut out = String::new();
        while let Some(first) = letters.first() {
            let words = words_length(letters);
            let shaped = shaped_length(letters);
            let (set, length) = match first.accent {
                _ if let Some(name) = spaced_operator(letters) => (format!(" \\{name} "), 3),
                _ if words > 0 => {
                    let set: String = letters[..words].iter().map(|letter| self.character(letter.c)).collect();
                    (format!("\\mathrm{{{set}}}"), words)
                }
                _ if shaped > 0 => (format!("\\mbox{{{}}}", self.outlined(&letters[..shaped])), shaped),
                Some(accent) => {
                    let base = self.level(&[Letter { accent: None, ..*first }]);
                    (format!("\\{}{{{base}}}", accent.maths_command), 1)
                }
                // TeX puts its own space after a comma.
                None if first.c == ',' && letters.get(1).is_some_and(|next| next.c == ' ') => (", ".into(), 2),
                None => (self.character(first.c), 1),
            };
            if set.starts_with(|c: char| c.is_ascii_alphabetic()) && ends_in_command(&out) {
                out += "{}";
            }
            out += &set;
            letters = &letters[length..];
        }
        out
    }

    fn scripts(&mut self, letters: &[Letter]) -> String {
        let mut out = String::new();
        let mut scripts = 0;
        for level in letters.chunk_by(|a, b| a.script == b.script) {
            scripts = if level[0].script == Script::Base { 0 } else { scripts + 1 };
            // TeX allows a letter only one script of each kind.
            if scripts == 3 {
                out += "{}";
                scripts = 1;
            }
            let primes = level.iter().take_while(|letter| letter.c == PRIME).count();
            out += &match level[0].script {
                Script::Base => self.level(level),
                Script::Sub => format!("_{{{}}}", self.level(level)),
                Script::Super if primes == level.len() => "'".repeat(primes),
                Script::Super => format!("{}^{{{}}}", "'".repeat(primes), self.level(&level[primes..])),
            };
        }
        out
    }

    pub(super) fn maths(&mut self, letters: &[Letter]) -> String {
        if letters.is_empty() { String::new() } else { format!("${}$", self.formula(letters)) }
    }

    /// Text with no markup, which reads back exactly as it is.
    pub(super) fn verbatim(&mut self, text: &str) -> String {
        // In maths these would come back as their ASCII look-alikes.
        let has_twin = |letter: &Letter| "−∗′".contains(letter.c);
        let letters = Markup::Prose.letters(text);
        let pieces = letters.chunk_by(|a, b| !has_twin(a) && !has_twin(b));
        pieces.map(|piece| if has_twin(&piece[0]) { self.in_text(piece[0].c) } else { self.maths(piece) }).collect()
    }

    /// Without the dollar signs.
    pub(super) fn formula(&mut self, letters: &[Letter]) -> String {
        if is_one_stretch(letters) {
            return format!("\\mbox{{{}}}", self.outlined(letters));
        }
        let mut out = String::new();
        // A script goes with the letter that carries it, under the rule or not.
        let mut start = 0;
        while let Some(first) = letters.get(start) {
            let same = |letter: &&Letter| {
                letter.overlined == first.overlined || (letter.script != Script::Base && !first.overlined)
            };
            let end = start + letters[start..].iter().take_while(same).count();
            let set = self.scripts(&letters[start..end]);
            out += &if first.overlined { format!("\\overline{{{set}}}") } else { set };
            start = end;
        }
        out
    }

    /// One line of words, with maths only where it is needed.
    pub(super) fn line(&mut self, mut letters: &[Letter]) -> String {
        if is_one_stretch(letters) {
            return self.outlined(letters);
        }
        let is_plain = |letter: &Letter| *letter == Letter { c: letter.c, ..Letter::default() };
        let is_ascii_text = |c: char| c.is_ascii_alphanumeric() || " .,:;!?()'/+=@".contains(c);
        let is_text = |letter: &Letter| {
            let c = letter.c;
            is_plain(letter) && (is_ascii_text(c) || c == '-' || (!c.is_ascii() && c != '−' && tex_name(c).is_none()))
        };
        let mut out = String::new();
        while let Some(first) = letters.first() {
            let formula = letters.iter().take_while(|letter| !is_text(letter)).count();
            let shaped = shaped_length(letters);
            let (set, length) = match first.c {
                _ if formula > 0 => (self.maths(&letters[..formula]), formula),
                _ if shaped > 0 => (self.outlined(&letters[..shaped]), shaped),
                // Two hyphens in a row would become a dash.
                '-' if out.ends_with('-') => ("{}-".into(), 1),
                c if c.is_ascii() => (c.into(), 1),
                c => (self.in_text(c), 1),
            };
            out += &set;
            letters = &letters[length..];
        }
        out
    }

    /// Lines for a node that has an `align`.
    pub(super) fn prose(&mut self, text: &str, markup: Markup) -> String {
        let lines = text.lines().map(|line| format!("\\strut {}", self.line(&markup.letters(line))));
        lines.collect::<Vec<_>>().join("\\\\")
    }

    pub(super) fn notice(&self) -> Option<String> {
        if self.foreign.is_empty() {
            return None;
        }
        let lacking = listed(self.foreign.iter().map(|text| cited(text)), 8);
        Some(format!("pdflatex lacks {lacking}, so the file defines them as outlines."))
    }

    /// Teaches pdflatex the foreign text as outlines, so that no font package is needed.
    /// XeLaTeX and LuaLaTeX set single characters in their own fonts.
    pub(super) fn definitions(&self) -> String {
        let is_stretch = |text: &String| text.chars().count() > 1;
        let mut out = String::new();
        if self.foreign.iter().any(is_stretch) {
            out += "\\providecommand\\outlined[1]{\\csname outlined:\\detokenize{#1}\\endcsname}%\n";
        }
        for text in &self.foreign {
            let prefix = if is_stretch(text) { "outlined" } else { "u8" };
            out += &format!(
                "\\expandafter\\def\\csname {prefix}:\\detokenize{{{text}}}\\endcsname{{{}}}%\n",
                outline(text)
            );
        }
        out
    }
}

fn outline(text: &str) -> String {
    let placed = Placed::new(text, Markup::Prose.in_font(Font::Tex), 1.0);
    let at = |point: Point| format!("({:.3},{:.3})", point.x, point.y);
    let curve = |a, b, p| format!("..controls{}and{}..{}", at(a), at(b), at(p));
    let mut current = Point::ORIGIN;
    let mut path = String::new();
    for element in placed.outline() {
        path += &match element {
            PathEl::MoveTo(p) => at(p),
            PathEl::LineTo(p) => format!("--{}", at(p)),
            PathEl::QuadTo(a, p) => {
                let cubic = QuadBez::new(current, a, p).raise();
                curve(cubic.p1, cubic.p2, p)
            }
            PathEl::CurveTo(a, b, p) => curve(a, b, p),
            PathEl::ClosePath => "--cycle\n".into(),
        };
        current = element.end_point().unwrap_or(current);
    }
    let width = placed.text.runs.last().map_or(0.0, |run| run.offset.x + run.shaped.advance * run.size);
    format!("\\tikz[baseline,x=1em,y=-1em,-]{{\\useasboundingbox(0,-.7)rectangle({width:.3},.15);\\fill[.]{path};}}")
}
