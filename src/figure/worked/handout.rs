//! A worked solution, and its layout on A4 pages.

use kurbo::{Rect, Size, Vec2};

use super::{Exhibit, Markups, Phrase};
use crate::figure::{Lettering, Picture};

/// A4 at 96 units to the inch, with margins of 18 mm.
const PAGE: Rect = Rect::new(0.0, 0.0, 793.7, 1122.5);
const BODY: Rect = Rect::new(68.0, 68.0, 725.7, 1054.5);
const TEXT_SIZE: f64 = 13.0;
const TITLE_SIZE: f64 = 19.0;
/// At this scale the labels of a figure are as large as the text.
const FIGURE_SCALE: f64 = 0.62;
const GUTTER: f64 = 22.0;
const BLOCK_GAP: f64 = 9.0;
const MOST_TABLE_ROWS: usize = 20;
const MOST_COLUMNS: usize = 5;

#[derive(Clone, Copy)]
struct Density {
    /// The size of everything, as a share of the usual.
    zoom: f64,
    /// Figures shrink to this share of their size to stand side by side.
    least_shrinking: f64,
}

/// A later one is taken only if it saves a page.
const DENSITIES: [Density; 4] = [
    Density { zoom: 1.0, least_shrinking: 0.88 },
    Density { zoom: 1.0, least_shrinking: 0.72 },
    Density { zoom: 0.9, least_shrinking: 0.72 },
    Density { zoom: 0.8, least_shrinking: 0.72 },
];

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub(crate) title: Phrase,
    pub(crate) exhibit: Exhibit,
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Text(Phrase),
    /// An item a line.
    List(Vec<Phrase>),
    /// Figures that follow each other share a row where they fit.
    Figure(Figure),
    /// Lines of working, and the figure that they lead to.
    Working(Vec<Phrase>, Exhibit),
}

impl Block {
    pub(crate) fn figure(title: impl Into<Phrase>, exhibit: impl Into<Exhibit>) -> Self {
        Self::Figure(Figure { title: title.into(), exhibit: exhibit.into() })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Handout {
    pub(crate) title: Phrase,
    pub(crate) markups: Markups,
    pub(crate) blocks: Vec<Block>,
}

/// What fills the width of the page once. A size is that of an exhibit on the page.
pub(crate) enum Strip<'a> {
    Text(&'a Phrase),
    List { items: &'a [Phrase], columns: usize },
    Figures(Vec<(Figure, Size)>),
    Beside { lines: &'a [Phrase], exhibit: &'a Exhibit, size: Size },
}

pub(crate) struct Layout<'a> {
    pub(crate) strips: Vec<Strip<'a>>,
    /// The size of the type, as a share of the usual.
    pub(crate) zoom: f64,
    pub(crate) pages: Vec<Picture>,
}

impl Handout {
    pub(crate) const TEXT_WIDTH: f64 = BODY.x1 - BODY.x0;

    /// The layout in the largest type that needs no more pages than the smallest does.
    pub(crate) fn layout(&self, lettering: Lettering) -> Layout<'_> {
        let layout_at = |density| Typesetter { handout: self, lettering, density }.layout();
        let mut best = layout_at(DENSITIES[0]);
        for &density in &DENSITIES[1..] {
            if best.pages.len() > 1 {
                best = std::cmp::min_by_key(best, layout_at(density), |layout| layout.pages.len());
            }
        }
        best
    }
}

struct Typesetter<'a> {
    handout: &'a Handout,
    lettering: Lettering,
    density: Density,
}

impl<'a> Typesetter<'a> {
    fn layout(&self) -> Layout<'a> {
        let strips = self.strips();
        let title = self.handout.title.paragraph(self.handout.markups, self.lettering.font, TITLE_SIZE, BODY.width());
        let blocks = std::iter::once(title).chain(strips.iter().map(|strip| self.slices(strip)));
        Layout { pages: paginated(blocks), strips, zoom: self.density.zoom }
    }

    fn paragraph(&self, phrase: &Phrase, width: f64) -> Vec<Picture> {
        let lines = phrase.paragraph(self.handout.markups, self.lettering.font, TEXT_SIZE * self.density.zoom, width);
        // A long name cannot be broken.
        let narrowed = |line: Picture| {
            let scale = (width / line.bounds.width()).min(1.0);
            line.transformed(scale, Vec2::ZERO)
        };
        lines.into_iter().map(narrowed).collect()
    }

    fn widest(&self, phrases: &[Phrase]) -> f64 {
        let lines = phrases.iter().flat_map(|phrase| self.paragraph(phrase, f64::INFINITY));
        lines.map(|line| line.bounds.width()).fold(0.0, f64::max)
    }

    /// Its size when it has a row to itself.
    fn natural_size(&self, exhibit: &Exhibit) -> Size {
        let picture = exhibit.picture(self.handout.markups, self.lettering);
        let share_of_page = if matches!(exhibit, Exhibit::Table(_)) { 0.9 } else { 0.5 * self.density.zoom };
        let most = Rect::new(0.0, 0.0, BODY.width(), share_of_page * BODY.height());
        picture.bounds.size() * picture.scale_in(most).min(FIGURE_SCALE * self.density.zoom)
    }

    fn strips(&self) -> Vec<Strip<'a>> {
        let mut strips = Vec::new();
        for block in &self.handout.blocks {
            match block {
                Block::Text(text) => strips.push(Strip::Text(text)),
                Block::List(items) => strips.push(self.list(items)),
                Block::Figure(figure) => self.add_figure(figure, &mut strips),
                Block::Working(lines, exhibit) => {
                    let size = self.natural_size(exhibit);
                    let shrinking = (BODY.width() - GUTTER - self.widest(lines)) / size.width;
                    if shrinking >= self.density.least_shrinking && lines.len() <= MOST_TABLE_ROWS {
                        strips.push(Strip::Beside { lines, exhibit, size: size * shrinking.min(1.0) });
                    } else {
                        strips.push(Strip::List { items: lines, columns: 1 });
                        self.add_figure(&Figure { title: Phrase::default(), exhibit: exhibit.clone() }, &mut strips);
                    }
                }
            }
        }
        for strip in &mut strips {
            if let Strip::Figures(row) = strip {
                let shrinking = shrinking_to_fit(row.iter().map(|(_, size)| size.width)).min(1.0);
                for (_, size) in row {
                    *size *= shrinking;
                }
            }
        }
        strips
    }

    fn list(&self, items: &'a [Phrase]) -> Strip<'a> {
        let fitting = ((BODY.width() + GUTTER) / (self.widest(items) + GUTTER)) as usize;
        Strip::List { items, columns: fitting.min(items.len() / 2).clamp(1, MOST_COLUMNS) }
    }

    fn add_figure(&self, figure: &Figure, strips: &mut Vec<Strip<'a>>) {
        let exhibits = match &figure.exhibit {
            Exhibit::Table(view) => view.split(MOST_TABLE_ROWS).into_iter().map(Exhibit::Table).collect(),
            Exhibit::Drawing(_) => vec![figure.exhibit.clone()],
        };
        for (place, exhibit) in exhibits.into_iter().enumerate() {
            let size = self.natural_size(&exhibit);
            let title = if place == 0 { figure.title.clone() } else { "continued".into() };
            let fits = |row: &[(Figure, Size)]| {
                shrinking_to_fit(row.iter().map(|(_, size)| size.width).chain([size.width]))
                    >= self.density.least_shrinking
            };
            match strips.last_mut() {
                Some(Strip::Figures(row)) if fits(row) => row.push((Figure { title, exhibit }, size)),
                _ => strips.push(Strip::Figures(vec![(Figure { title, exhibit }, size)])),
            }
        }
    }

    fn scaled(&self, exhibit: &Exhibit, size: Size) -> Picture {
        exhibit.picture(self.handout.markups, self.lettering).fitted(size.to_rect(), f64::INFINITY)
    }

    /// The strip as pictures from x = 0, between which the page may break.
    fn slices(&self, strip: &Strip) -> Vec<Picture> {
        match strip {
            Strip::Text(text) => self.paragraph(text, BODY.width()),
            Strip::List { items, columns: 1 } => {
                items.iter().flat_map(|item| self.paragraph(item, BODY.width())).collect()
            }
            Strip::List { items, columns } => {
                let height = items.len().div_ceil(*columns);
                let pitch = (BODY.width() + GUTTER) / *columns as f64;
                let row = |row: usize| {
                    let items = items.iter().skip(row).step_by(height).enumerate();
                    combined(items.map(|(column, item)| {
                        (stacked(self.paragraph(item, pitch)), Vec2::new(column as f64 * pitch, 0.0))
                    }))
                };
                (0..height).map(row).collect()
            }
            Strip::Figures(row) => vec![self.row_of_figures(row)],
            Strip::Beside { lines, exhibit, size } => {
                let text = stacked(lines.iter().flat_map(|line| self.paragraph(line, BODY.width())).collect());
                let figure = self.scaled(exhibit, *size);
                vec![combined([(text, Vec2::ZERO), (figure, Vec2::new(BODY.width() - size.width, 0.0))])]
            }
        }
    }

    /// Each stands centred under its title, with equal space around it.
    fn row_of_figures(&self, row: &[(Figure, Size)]) -> Picture {
        let space = (BODY.width() - row.iter().map(|(_, size)| size.width).sum::<f64>()) / row.len() as f64;
        let mut parts = Vec::new();
        let mut left = space / 2.0;
        for (figure, size) in row {
            let title = stacked(self.paragraph(&figure.title, size.width + space));
            let top = if figure.title.raw().is_empty() { 0.0 } else { title.bounds.height() };
            let indent = (size.width - title.bounds.width()) / 2.0;
            parts.push((title, Vec2::new(left + indent, 0.0)));
            parts.push((self.scaled(&figure.exhibit, *size), Vec2::new(left, top)));
            left += size.width + space;
        }
        combined(parts)
    }
}

/// The factor at which figures of these widths just fill a row.
fn shrinking_to_fit(widths: impl Iterator<Item = f64> + Clone) -> f64 {
    (BODY.width() - GUTTER * (widths.clone().count() - 1) as f64) / widths.sum::<f64>()
}

/// One picture of these, each moved by its offset.
fn combined(parts: impl IntoIterator<Item = (Picture, Vec2)>) -> Picture {
    let mut whole = Picture::default();
    for (part, offset) in parts {
        let part = part.transformed(1.0, offset);
        whole.bounds = whole.bounds.union(part.bounds);
        whole.groups.extend(part.groups);
    }
    whole
}

fn stacked(lines: Vec<Picture>) -> Picture {
    let mut bottom = 0.0;
    combined(lines.into_iter().map(|line| {
        let top = bottom;
        bottom += line.bounds.height();
        (line, Vec2::new(0.0, top))
    }))
}

fn paginated(blocks: impl Iterator<Item = Vec<Picture>>) -> Vec<Picture> {
    let empty_page = || Picture { groups: Vec::new(), bounds: PAGE };
    let mut pages = Vec::new();
    let mut page = empty_page();
    let mut top = BODY.y0;
    for slices in blocks {
        for slice in slices {
            let height = slice.bounds.height();
            if top + height > BODY.y1 {
                pages.push(std::mem::replace(&mut page, empty_page()));
                top = BODY.y0;
            }
            page.groups.extend(slice.transformed(1.0, Vec2::new(BODY.x0, top)).groups);
            top += height;
        }
        top += BLOCK_GAP;
    }
    pages.push(page);
    pages
}
