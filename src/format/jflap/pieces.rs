//! A large file as several small ones, each with some of the children of its `<automaton>`.
//! Parsed XML takes ten times the memory of its text, so only one piece is held at a time.

use std::borrow::Cow;
use std::ops::Range;

use super::xml::tags;
use crate::format::Fault;

pub(super) struct Pieces<'a> {
    text: &'a str,
    /// Where the children begin, each place between two pieces, and where the children end.
    cuts: Vec<usize>,
}

/// The places at which the children of `<automaton>` may be parted, the two ends included.
fn gaps(text: &str) -> Option<Vec<usize>> {
    let mut tags = tags(text);
    let automaton = tags.find(|tag| text[tag.range.clone()].starts_with("<automaton"))?;
    if automaton.depth != 2 || &text[automaton.range.clone()] != "<automaton>" {
        return None;
    }
    let mut gaps = vec![automaton.range.end];
    for tag in tags {
        match tag.depth {
            1 => return Some(gaps),
            2 => gaps.push(tag.range.end),
            _ => {}
        }
    }
    None
}

impl<'a> Pieces<'a> {
    /// Each piece but the last has at least `size` bytes of children. Any other XML stays whole.
    pub(super) fn of(text: &'a str, size: usize) -> Self {
        let gaps = gaps(text);
        let Some(&[first, ref inner @ .., last]) = gaps.as_deref() else {
            return Self { text, cuts: vec![0, text.len()] };
        };
        // Every piece repeats what stands around the children, which must not come to more than they do.
        let size = size.max(text.len() - (last - first));
        let mut cuts = vec![first];
        for &gap in inner {
            if gap - cuts[cuts.len() - 1] >= size {
                cuts.push(gap);
            }
        }
        cuts.push(last);
        Self { text, cuts }
    }

    fn piece(&self, number: usize) -> Piece<'a> {
        let children = self.cuts[0]..self.cuts[self.cuts.len() - 1];
        Piece { whole: self.text, children, own: self.cuts[number]..self.cuts[number + 1] }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.cuts.len() == 2
    }

    pub(super) fn first(&self) -> Piece<'a> {
        self.piece(0)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Piece<'a>> {
        (0..self.cuts.len() - 1).map(|number| self.piece(number))
    }
}

pub(super) struct Piece<'a> {
    whole: &'a str,
    children: Range<usize>,
    own: Range<usize>,
}

impl<'a> Piece<'a> {
    /// The file without the children of the other pieces.
    pub(super) fn text(&self) -> Cow<'a, str> {
        if self.own == self.children {
            return self.whole.into();
        }
        [&self.whole[..self.children.start], &self.whole[self.own.clone()], &self.whole[self.children.end..]]
            .concat()
            .into()
    }

    pub(super) fn contains(&self, text: &str) -> bool {
        self.whole[self.own.clone()].contains(text)
    }

    /// A fault in [`Self::text`], at its place in the whole file.
    pub(super) fn locate(&self, fault: Fault) -> Fault {
        let Self { whole, children, own } = self;
        fault
            .after_cut(&whole[..children.start], &whole[children.start..own.start])
            .after_cut(&whole[..own.end], &whole[own.end..children.end])
    }
}

#[cfg(test)]
mod tests {
    use super::super::read::read_in_pieces;
    use crate::format::Reading;

    const PARTS: [&str; 12] = [
        r#"<state id="N" name="é>"><x>N</x><y>0</y><initial/></state>"#,
        r#"<state id="N"><final/></state>"#,
        r#"<state id="N"/>"#,
        "<transition><from>0</from><to>0</to><read>N</read></transition>",
        "<transition><from>0</from>\n<to>3</to><read>a,b</read></transition>",
        "<note><text><![CDATA[</note>]]></text></note>",
        "<!-- <state> -->",
        "\n",
        "\n  ",
        " ",
        "<other/>",
        "<other>&broken;</other>",
    ];

    #[test]
    fn pieces_give_what_the_whole_gives() {
        let mut faults = 0;
        for seed in 0..300 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let mut parts: Vec<String> = (1..40).map(|n| PARTS[rng.usize(..11)].replace('N', &n.to_string())).collect();
            parts.insert(rng.usize(..39), r#"<state id="0"/>"#.into());
            // One fault at most: of two, the pieces may meet the other first.
            let has_state_3 = parts.iter().any(|part| part.contains(r#"id="3""#));
            let after = if has_state_3 && seed % 3 == 0 { "<a></b>" } else { "" };
            if has_state_3 && seed % 3 == 1 {
                parts.insert(rng.usize(..39), PARTS[11].into());
            }
            let text =
                format!("<structure><type>fa</type><automaton>{}</automaton>{after}</structure>", parts.concat());
            let read = |size| {
                read_in_pieces(&text, Reading::default(), size)
                    .map(|opened| (opened.machine.into_diagram(), opened.notices))
            };
            assert_eq!(read(1), read(usize::MAX), "{text}");
            faults += usize::from(read(1).is_err());
        }
        assert!((30..290).contains(&faults));
    }
}
