//! One step of a run or a construction as a 16:9 slide. Where a part goes depends on its size alone.

use kurbo::{Point, Rect, Size, Vec2};

use super::{Ink, LABEL_SIZE, LINE_WIDTH, Mark, Pen, Picture, Placed, TextStyle};

pub(crate) const PAGE: Rect = Rect::new(0.0, 0.0, 960.0, 540.0);
pub(super) const CAPTION: Rect = Rect::new(28.0, 464.0, 932.0, 528.0);
pub(super) const CAPTION_SIZE: f64 = 19.0;
const STAGE: Rect = Rect::new(28.0, 22.0, 932.0, 456.0);
const TAPE_HEIGHT: f64 = 52.0;
const GUTTER: f64 = 20.0;
const LARGEST_SCALE: f64 = 1.6;
/// No part's text is more than this much larger than another's.
const MOST_CONTRAST: f64 = 1.4;

/// The places of a word that the tape shows: of a long word, only the stretch that is being read.
pub(crate) fn tape_stretch(length: usize, read: usize) -> std::ops::Range<usize> {
    let first = read.min(length).saturating_sub(1) / MOST_CELLS * MOST_CELLS;
    first..length.min(first + MOST_CELLS)
}

const MOST_CELLS: usize = 32;

/// The word in cells, of which `read` have been read.
pub(crate) fn tape(word: &[String], read: usize, style: impl Into<TextStyle>) -> Picture {
    const PITCH: f64 = 41.0;
    let style = style.into();
    let stretch = tape_stretch(word.len(), read);
    let mut marks = Vec::new();
    let mut x = 0.0;
    for place in stretch.clone() {
        let text = Placed::new(&word[place], style, LABEL_SIZE);
        let cell = Rect::new(x, 0.0, x + (text.extent().width + 16.0).max(36.0), 38.0);
        let (fill, pen) = if place + 1 == read {
            (Ink::AccentWash, Pen::solid(Ink::Accent, 2.0 * LINE_WIDTH))
        } else {
            (Ink::Paper, Pen::solid(Ink::Faint, 1.0))
        };
        let ink = if place + 1 < read { Ink::Faint } else { Ink::Line };
        marks.push(Mark::fill(cell.to_rounded_rect(5.0), fill));
        marks.push(Mark::stroke(cell.to_rounded_rect(5.0), pen));
        marks.push(Mark::Text { text: text.on_line(cell.center()), ink });
        x = cell.x1 + 5.0;
    }
    if word.len() <= MOST_CELLS {
        return Picture::of_marks(marks, Rect::new(-3.0, -3.0, x, 41.0));
    }
    let ellipsis = |x: f64| Mark::Text {
        text: Placed::new("…", style, LABEL_SIZE).on_line(Point::new(x, 19.0)),
        ink: Ink::Faint,
    };
    if stretch.start > 0 {
        marks.push(ellipsis(-PITCH / 2.0));
    }
    if stretch.end < word.len() {
        marks.push(ellipsis(x + PITCH / 2.0));
    }
    Picture::of_marks(marks, Rect::new(-PITCH, -3.0, x.max(MOST_CELLS as f64 * PITCH) + PITCH, 41.0))
}

/// Where a part goes, and how large it is drawn there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    pub(crate) frame: Rect,
    pub(crate) scale: f64,
}

/// Shares a stage among parts. The search is slow and most steps repeat it, so its last result is kept.
#[derive(Default)]
pub(crate) struct Placer {
    stage: Rect,
    sizes: Vec<Size>,
    placements: Vec<Placement>,
}

impl Placer {
    /// A placement for each part, in order, chosen so that the smallest text is as large as it can be.
    pub(crate) fn place(&mut self, parts: &[Picture], stage: Rect) -> &[Placement] {
        let sizes: Vec<Size> = parts.iter().map(|part| part.bounds.size()).collect();
        if stage != self.stage || sizes != self.sizes {
            let mut placements = best_arrangement(&sizes, stage);
            let largest = MOST_CONTRAST * smallest_scale(&placements);
            for placement in &mut placements {
                placement.scale = placement.scale.min(largest);
            }
            *self = Self { stage, sizes, placements };
        }
        &self.placements
    }
}

fn smallest_scale(placements: &[Placement]) -> f64 {
    placements.iter().map(|placement| placement.scale).fold(f64::INFINITY, f64::min)
}

/// The frame cut in two: side by side, and one above the other.
fn halves(frame: Rect, share: f64) -> [[Rect; 2]; 2] {
    let cut = frame.origin() + Vec2::new(frame.width(), frame.height()) * share;
    [
        [Rect { x1: cut.x - GUTTER / 2.0, ..frame }, Rect { x0: cut.x + GUTTER / 2.0, ..frame }],
        [Rect { y1: cut.y - GUTTER / 2.0, ..frame }, Rect { y0: cut.y + GUTTER / 2.0, ..frame }],
    ]
}

/// Of three parts, the first and the last may share a side, with the middle one on the other: two flat drawings
/// above each other leave room for a tall table.
fn best_arrangement(sizes: &[Size], stage: Rect) -> Vec<Placement> {
    /// The parts leave their order only for this much.
    const LEAST_GAIN: f64 = 1.08;
    let in_order = best_split(sizes, stage);
    let &[first, middle, last] = sizes else { return in_order };
    let mut reordered = best_split(&[first, last, middle], stage);
    reordered.swap(1, 2);
    if smallest_scale(&reordered) > LEAST_GAIN * smallest_scale(&in_order) { reordered } else { in_order }
}

fn best_split(sizes: &[Size], frame: Rect) -> Vec<Placement> {
    if let [only] = sizes {
        let scale = (frame.width() / only.width.max(1.0)).min(frame.height() / only.height.max(1.0));
        return vec![Placement { frame, scale: scale.min(LARGEST_SCALE) }];
    }
    let mut best = Vec::new();
    let mut best_score = f64::NEG_INFINITY;
    for cut in 1..sizes.len() {
        // From the middle outwards, so that the evenest of equally good splits is taken.
        for twentieths in [10, 9, 11, 8, 12, 7, 13, 6, 14, 5, 15, 4, 16, 3, 17] {
            for [first, second] in halves(frame, f64::from(twentieths) / 20.0) {
                let mut placements = best_split(&sizes[..cut], first);
                placements.extend(best_split(&sizes[cut..], second));
                // The other parts decide among splits that serve the smallest alike.
                let total: f64 = placements.iter().map(|placement| placement.scale).sum();
                let score = smallest_scale(&placements) + total / 50.0;
                if score > best_score {
                    best = placements;
                    best_score = score;
                }
            }
        }
    }
    best
}

/// `caption` is in its place already.
pub(super) fn compose(placer: &mut Placer, parts: Vec<Picture>, tape: Option<Picture>, caption: Picture) -> Picture {
    let mut slide = Picture { groups: caption.groups, bounds: PAGE };
    let mut stage = STAGE;
    if let Some(tape) = tape {
        slide.groups.extend(tape.fitted(Rect { y0: STAGE.y1 - TAPE_HEIGHT, ..STAGE }, 1.15).groups);
        stage.y1 -= TAPE_HEIGHT + 12.0;
    }
    let placements = placer.place(&parts, stage);
    for (part, placement) in parts.into_iter().zip(placements) {
        slide.groups.extend(part.fitted(placement.frame, placement.scale).groups);
    }
    slide
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tall_table_stands_beside_two_flat_drawings() {
        let sizes = [Size::new(700.0, 200.0), Size::new(250.0, 500.0), Size::new(700.0, 200.0)];
        let [source, table, result] = best_arrangement(&sizes, STAGE)[..] else { panic!("a part is lost") };
        assert!(source.frame.y1 < result.frame.y0 && result.frame.x1 < table.frame.x0);
        assert!([source, table, result].iter().all(|placement| placement.scale > 0.8));
    }
}
