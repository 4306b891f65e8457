//! Beamer's way to say on which slides of a frame something shows.

/// `1-3,5`, for these sorted places counted from zero.
pub(super) fn slides(places: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{}-{}", first + 1, last + 1),
        _ => (run[0] + 1).to_string(),
    };
    places.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(",")
}

/// The forms that one thing takes in a frame, each with the places of the slides that show it so.
pub(super) struct Variants<T>(pub(super) Vec<(T, Vec<usize>)>);

impl<T> Default for Variants<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: PartialEq> Variants<T> {
    pub(super) fn add(&mut self, place: usize, form: T) {
        match self.0.iter_mut().find(|(known, _)| *known == form) {
            Some((_, places)) => places.push(place),
            None => self.0.push((form, vec![place])),
        }
    }
}

impl Variants<String> {
    /// A line for each form, in a frame of `count` slides.
    pub(super) fn lines(self, count: usize) -> impl Iterator<Item = String> {
        self.0.into_iter().map(move |(code, places)| {
            if places.len() == count { code } else { format!("\\only<{}>{{{code}}}", slides(&places)) }
        })
    }
}
