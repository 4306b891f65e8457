//! Our own words with a user's names, symbols and expressions among them. Each is set by its own rules, so that
//! `q0` looks in a caption as it does in the drawing, and no name can act as markup on the words around it.

use kurbo::{Point, Rect, Size, Vec2};

use crate::diagram::Settings;
use crate::figure::markup::Markup;
use crate::figure::{Font, Ink, Mark, Picture, Placed};
use crate::text::{grouped, printable};

/// In ems.
const LINE_HEIGHT: f64 = 1.4;
const SPACE: f64 = 0.32;

/// How one machine's names and symbols are set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Markups {
    pub(crate) names: Markup,
    pub(crate) labels: Markup,
}

impl Markups {
    pub(crate) fn of(settings: &Settings) -> Self {
        Self { names: Markup::names(settings), labels: Markup::labels(settings) }
    }

    pub(crate) fn all(markup: Markup) -> Self {
        Self { names: markup, labels: markup }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Words,
    Name,
    Symbols,
    Expression,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Phrase {
    spans: Vec<(Kind, String)>,
}

/// As `format!`, for a template of our own words with a `{}` for each argument. A `\n` in it starts a new line.
macro_rules! phrase {
    ($template:expr $(, $argument:expr)* $(,)?) => {
        $crate::figure::worked::Phrase::filled($template, vec![$($argument.into()),*])
    };
}
pub(crate) use phrase;

/// What stands between a piece and the one before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gap {
    None,
    /// Nothing, but the line may break there.
    Breakable,
    Space,
    NewLine,
}

/// Text that is set in one go.
pub(crate) struct Piece {
    pub(crate) gap: Gap,
    pub(crate) text: String,
    pub(crate) markup: Markup,
}

impl From<&str> for Phrase {
    fn from(words: &str) -> Self {
        Self::from(words.to_owned())
    }
}

impl From<String> for Phrase {
    fn from(words: String) -> Self {
        Self { spans: vec![(Kind::Words, words)] }
    }
}

impl From<usize> for Phrase {
    fn from(number: usize) -> Self {
        Self::from(number.to_string())
    }
}

impl From<&Phrase> for Phrase {
    fn from(phrase: &Phrase) -> Self {
        phrase.clone()
    }
}

/// As one line of plain text.
impl std::fmt::Display for Phrase {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        for (kind, text) in &self.spans {
            f.write_str(&if *kind == Kind::Words { text.replace('\n', " ") } else { printable(text) })?;
        }
        Ok(())
    }
}

impl Phrase {
    /// A state's name, or a set or pair of them.
    pub(crate) fn name(text: impl Into<String>) -> Self {
        Self { spans: vec![(Kind::Name, text.into())] }
    }

    /// A label or a word.
    pub(crate) fn symbols(text: impl Into<String>) -> Self {
        Self { spans: vec![(Kind::Symbols, text.into())] }
    }

    pub(crate) fn expression(text: impl Into<String>) -> Self {
        Self { spans: vec![(Kind::Expression, text.into())] }
    }

    pub(crate) fn filled(template: &str, arguments: Vec<Self>) -> Self {
        debug_assert_eq!(template.matches("{}").count(), arguments.len());
        let mut arguments = arguments.into_iter();
        let mut whole = Self::default();
        for words in template.split("{}") {
            whole.push(words);
            whole.push(arguments.next().unwrap_or_default());
        }
        whole
    }

    pub(crate) fn push(&mut self, more: impl Into<Self>) {
        self.spans.extend(more.into().spans.into_iter().filter(|(_, text)| !text.is_empty()));
    }

    pub(crate) fn joined(items: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut whole = Self::default();
        for (place, item) in items.into_iter().enumerate() {
            if place > 0 {
                whole.push(separator);
            }
            whole.push(item);
        }
        whole
    }

    /// `a, b and c`, or past `most` items `a, b and 4 more`.
    pub(crate) fn listed(items: impl IntoIterator<Item = Self>, most: usize) -> Self {
        let mut rest = items.into_iter();
        let mut items: Vec<Self> = rest.by_ref().take(most).collect();
        match rest.count() {
            0 => {}
            more => items.push(format!("{} more", grouped(more)).into()),
        }
        let last = items.pop().unwrap_or_default();
        if items.is_empty() { last } else { phrase!("{} and {}", Self::joined(items, ", "), last) }
    }

    /// The text as it was given, for a format that does its own escaping.
    pub(crate) fn raw(&self) -> String {
        self.spans.iter().map(|(_, text)| text.as_str()).collect()
    }

    pub(crate) fn pieces(&self, markups: Markups) -> Vec<Piece> {
        let mut pieces = Vec::new();
        let mut gap = Gap::None;
        let mut add = |gap: &mut Gap, text: &str, markup| {
            if !text.is_empty() {
                pieces.push(Piece { gap: std::mem::replace(gap, Gap::None), text: text.to_owned(), markup });
            }
        };
        for (kind, text) in &self.spans {
            match kind {
                Kind::Name => add(&mut gap, text, markups.names),
                Kind::Symbols => add(&mut gap, text, markups.labels),
                Kind::Expression => {
                    for (place, piece) in expression_pieces(text).iter().enumerate() {
                        if place > 0 {
                            gap = Gap::Breakable;
                        }
                        add(&mut gap, piece, markups.labels);
                    }
                }
                Kind::Words => {
                    for word in text.split_inclusive([' ', '\n']) {
                        let raised = word.trim_end_matches([' ', '\n']).replace('*', "^*");
                        add(&mut gap, &raised, Markup::Note { digits: false });
                        if word.ends_with('\n') {
                            gap = Gap::NewLine;
                        } else if word.ends_with(' ') {
                            gap = Gap::Space;
                        }
                    }
                }
            }
        }
        pieces
    }

    /// Breaks it into lines of at most `width`, where it can be broken.
    pub(super) fn lines(&self, markups: Markups, font: Font, size: f64, width: f64) -> Vec<Line> {
        let mut lines = vec![Line::default()];
        for unbreakable in self.pieces(markups).chunk_by(|_, next| next.gap == Gap::None) {
            let texts: Vec<Placed> =
                unbreakable.iter().map(|piece| Placed::new(&piece.text, piece.markup.in_font(font), size)).collect();
            let gap = unbreakable[0].gap;
            let space = if gap == Gap::Space { SPACE * size } else { 0.0 };
            let last = lines.len() - 1;
            let overflows = lines[last].width + space + texts.iter().map(advance).sum::<f64>() > width;
            if gap == Gap::NewLine || (overflows && !lines[last].texts.is_empty()) {
                lines.push(Line::default());
            } else {
                lines[last].width += space;
            }
            let last = lines.len() - 1;
            for text in texts {
                lines[last].append(text);
            }
        }
        lines
    }

    /// A picture for each line, flush left at x = 0.
    pub(super) fn paragraph(&self, markups: Markups, font: Font, size: f64, width: f64) -> Vec<Picture> {
        let height = LINE_HEIGHT * size;
        let picture = |line: &Line| {
            let marks = line.marks(Point::new(0.0, height / 2.0));
            Picture::of_marks(marks, Rect::new(0.0, 0.0, line.width, height))
        };
        self.lines(markups, font, size, width).iter().map(picture).collect()
    }

    /// Centred in the frame, and set smaller than `size` if need be.
    pub(super) fn fitted(&self, markups: Markups, font: Font, size: f64, frame: Rect) -> Picture {
        self.within(markups, font, size, frame.size(), 0.5).fitted(frame, 1.0)
    }

    /// In a picture as wide as the room, and set smaller than `size` if need be.
    pub(crate) fn flush_left(&self, markups: Markups, font: Font, size: f64, room: Size) -> Picture {
        self.within(markups, font, size, room, 0.0)
    }

    /// `indent` is the share of a line's spare room that goes on its left.
    fn within(&self, markups: Markups, font: Font, mut size: f64, room: Size, indent: f64) -> Picture {
        const SHRINKING: f64 = 0.9;
        const SMALLEST: f64 = 5.0;
        let mut lines = self.lines(markups, font, size, room.width);
        while lines.len() as f64 * LINE_HEIGHT * size > room.height && size > SMALLEST {
            size *= SHRINKING;
            lines = self.lines(markups, font, size, room.width);
        }
        let height = LINE_HEIGHT * size;
        let width = lines.iter().map(|line| line.width).fold(room.width, f64::max);
        let mut marks = Vec::new();
        for (row, line) in lines.iter().enumerate() {
            marks.extend(line.marks(Point::new(indent * (width - line.width), (row as f64 + 0.5) * height)));
        }
        Picture::of_marks(marks, Rect::new(0.0, 0.0, width, lines.len() as f64 * height))
    }
}

/// Pieces side by side, from x = 0.
#[derive(Default)]
pub(super) struct Line {
    texts: Vec<Placed>,
    pub(super) width: f64,
}

impl Line {
    fn append(&mut self, text: Placed) {
        let origin = Point::new(self.width, 0.0);
        self.width += advance(&text);
        self.texts.push(Placed { origin, ..text });
    }

    /// `left` is the middle of the line's left end.
    pub(super) fn marks(&self, left: Point) -> Vec<Mark> {
        let mark = |text: &Placed| {
            let origin = Point::new(left.x, text.clone().on_line(left).origin.y) + Vec2::new(text.origin.x, 0.0);
            Mark::Text { text: Placed { origin, ..text.clone() }, ink: Ink::Line }
        };
        self.texts.iter().map(mark).collect()
    }
}

/// Where the next text starts.
fn advance(placed: &Placed) -> f64 {
    let ends = placed.text.runs.iter().map(|run| run.offset.x + run.shaped.advance * run.size);
    ends.fold(placed.text.bounds.x1, f64::max) * placed.size
}

/// A symbol's name that needs no quotation marks in a figure, and what follows it. `text` comes after the opening mark.
fn plain_name(text: &str) -> Option<(&str, &str)> {
    let length = text.find(|c: char| !c.is_alphanumeric() && c != '_')?;
    let (name, rest) = text.split_at(length);
    // An expression may have been cut short inside the name.
    if rest.starts_with('…') {
        return Some((name.trim_end_matches('_'), rest));
    }
    let is_plain = !name.starts_with('_') && !name.ends_with('_') && name.chars().count() > 1;
    is_plain.then_some((name, rest.strip_prefix('"')?))
}

/// A printed expression as markup with raised stars, cut into pieces between which a line may break.
pub(super) fn expression_pieces(expression: &str) -> Vec<String> {
    const SHORTEST_PIECE: usize = 12;
    const LONGEST_PIECE: usize = 40;
    let mut pieces = Vec::new();
    let mut piece = String::new();
    // The sign that ends the quotation or class that is being read.
    let mut closer = None;
    let mut chars = expression.chars();
    while let Some(c) = chars.next() {
        let is_full = piece.len() >= LONGEST_PIECE || (piece.len() >= SHORTEST_PIECE && piece.ends_with(['|', '+']));
        if is_full && closer.is_none() && !"*+⁺?) ".contains(c) && !piece.ends_with(' ') {
            pieces.push(std::mem::take(&mut piece));
        }
        let can_carry = piece.ends_with(|last: char| last.is_alphanumeric() || ")]∅".contains(last));
        match (c, closer) {
            ('\\', _) => piece.extend(std::iter::once(c).chain(chars.next())),
            ('"', None) if let Some((name, rest)) = plain_name(chars.as_str()) => {
                piece.push_str(name);
                chars = rest.chars();
            }
            ('*', None) if can_carry => piece.push_str("^*"),
            // Bare, it would make a subscript of the next symbol.
            ('_', None) => piece.push_str("\"_\""),
            _ => {
                piece.push(c);
                closer = match (c, closer) {
                    ('"', None) => Some('"'),
                    ('[', None) => Some(']'),
                    _ if closer == Some(c) => None,
                    _ => closer,
                };
            }
        }
    }
    pieces.push(piece);
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_star_that_repeats_is_raised() {
        assert_eq!(expression_pieces(r#"(a|b)*\*"c*"[d*]*_e"#).concat(), r#"(a|b)^*\*"c*"[d*]^*"_"e"#);
    }

    #[test]
    fn named_symbols_are_drawn_as_in_labels() {
        assert_eq!(expression_pieces(r#"("send" "time_out"*|"a b") "ac_…"#).concat(), r#"(send time_out^*|"a b") ac…"#);
    }

    #[test]
    fn long_text_is_broken_between_words_and_inside_expressions() {
        let phrase = phrase!("The expression of {} is {}.", Phrase::name("q0"), Phrase::expression("ab*|".repeat(200)));
        let lines = phrase.lines(Markups::all(Markup::Characters), Font::Serif, 20.0, 400.0);
        assert!(lines.len() > 10 && lines.iter().all(|line| line.width <= 400.0));
    }
}
