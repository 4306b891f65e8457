//! Finding a symmetry of a machine by backtracking: a way to swap states in pairs that keeps every link.

const MOST_STATES: usize = 40;
const MOST_TRIES: usize = 20_000;

/// What is tried first for a state: swapping it with another, or leaving it on the axis.
#[derive(Clone, Copy, PartialEq)]
enum Preference {
    Swap,
    Stay,
}

struct Search<'a> {
    neighbours: &'a [Vec<usize>],
    images: Vec<Option<usize>>,
    preference: Preference,
    tries: usize,
}

impl Search<'_> {
    fn can_swap(&self, a: usize, b: usize) -> bool {
        let keeps_links = |from: usize, to: usize| {
            self.neighbours[from]
                .iter()
                .filter_map(|&other| self.images[other])
                .all(|image| self.neighbours[to].contains(&image))
        };
        self.neighbours[a].len() == self.neighbours[b].len() && keeps_links(a, b) && keeps_links(b, a)
    }

    /// Gives the open states images.
    fn complete(&mut self, order: &[usize]) -> bool {
        let open: Vec<usize> = order.iter().copied().filter(|&state| self.images[state].is_none()).collect();
        let Some((&state, others)) = open.split_first() else { return true };
        let mut images = open.clone();
        if self.preference == Preference::Swap {
            images.rotate_left(1);
        }
        for image in images {
            self.tries += 1;
            if self.tries < MOST_TRIES && self.can_swap(state, image) {
                (self.images[state], self.images[image]) = (Some(image), Some(state));
                if self.complete(others) {
                    return true;
                }
                (self.images[state], self.images[image]) = (None, None);
            }
        }
        false
    }
}

/// Each state's image, under a symmetry that swaps the first state with `opposite`, which may be itself. The states
/// that stay must all stand on one line, so a symmetry counts only if half move.
fn swapping_first(neighbours: &[Vec<usize>], opposite: usize, preference: Preference) -> Option<Vec<usize>> {
    if neighbours.len() > MOST_STATES || neighbours[0].len() != neighbours[opposite].len() {
        return None;
    }
    let mut search = Search { neighbours, images: vec![None; neighbours.len()], preference, tries: 0 };
    (search.images[0], search.images[opposite]) = (Some(opposite), Some(0));
    let found = search.complete(&Vec::from_iter(0..neighbours.len()));
    let images: Vec<usize> = search.images.into_iter().flatten().collect();
    let moved = images.iter().enumerate().filter(|&(state, &image)| state != image).count();
    (found && 2 * moved >= images.len()).then_some(images)
}

/// A symmetry about a level axis on which the first state stands, and those about an upright axis that take the first
/// state to the far side.
pub(super) fn symmetries(neighbours: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let upright = |preference| (1..neighbours.len()).rev().find_map(|far| swapping_first(neighbours, far, preference));
    let found = [swapping_first(neighbours, 0, Preference::Swap), upright(Preference::Swap), upright(Preference::Stay)];
    let mut distinct: Vec<Vec<usize>> = found.into_iter().flatten().collect();
    distinct.dedup();
    distinct
}
