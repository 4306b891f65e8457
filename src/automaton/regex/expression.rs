//! The tree of an expression. Its constructors simplify, so no tree holds an ∅, or an ε that could be left out.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use crate::automaton::Symbol;

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Nothing,
    Empty,
    /// Any one of these symbols, sorted.
    Class(Vec<Symbol>),
    Sequence(Vec<Regex>),
    Union(Vec<Regex>),
    Optional(Regex),
    Plus(Regex),
    Star(Regex),
}

/// The hash comes first so that comparing unequal trees ends at once.
#[derive(Debug, PartialEq, Eq)]
struct Node {
    hash: u64,
    size: usize,
    depth: usize,
    nullable: bool,
    form: Form,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Regex(Arc<Node>);

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash.hash(state);
    }
}

impl Regex {
    pub(super) fn new(form: Form) -> Self {
        let (parts, own, nullable) = match &form {
            Form::Nothing => (&[][..], 0, false),
            Form::Empty => (&[][..], 0, true),
            Form::Class(symbols) => (&[][..], symbols.len().min(4), false),
            Form::Sequence(parts) => (&parts[..], 0, parts.iter().all(Self::nullable)),
            Form::Union(parts) => (&parts[..], 1, parts.iter().any(Self::nullable)),
            Form::Optional(inner) | Form::Star(inner) => (std::slice::from_ref(inner), 1, true),
            Form::Plus(inner) => (std::slice::from_ref(inner), 1, inner.nullable()),
        };
        let size = parts.iter().fold(own, |sum, part| sum.saturating_add(part.size()));
        let depth = 1 + parts.iter().map(Self::depth).max().unwrap_or(0);
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(&form);
        Self(Arc::new(Node { hash, size, depth, nullable, form }))
    }

    pub(super) fn form(&self) -> &Form {
        &self.0.form
    }

    /// About the length of its text.
    pub(super) fn size(&self) -> usize {
        self.0.size
    }

    pub(super) fn depth(&self) -> usize {
        self.0.depth
    }

    pub(super) fn nullable(&self) -> bool {
        self.0.nullable
    }

    pub(super) fn class(mut symbols: Vec<Symbol>) -> Self {
        symbols.sort_unstable();
        symbols.dedup();
        Self::new(if symbols.is_empty() { Form::Nothing } else { Form::Class(symbols) })
    }

    fn class_symbols(&self) -> Option<&[Symbol]> {
        if let Form::Class(symbols) = self.form() { Some(symbols) } else { None }
    }

    pub(super) fn factors(&self) -> &[Regex] {
        match self.form() {
            Form::Sequence(parts) => parts,
            Form::Empty => &[],
            _ => std::slice::from_ref(self),
        }
    }

    fn of_factors(factors: &[Regex]) -> Self {
        match factors {
            [] => Self::new(Form::Empty),
            [only] => only.clone(),
            _ => Self::new(Form::Sequence(factors.to_vec())),
        }
    }

    pub(super) fn sequence(parts: &[Regex]) -> Self {
        if parts.iter().any(|part| *part.form() == Form::Nothing) {
            return Self::new(Form::Nothing);
        }
        let mut factors: Vec<Regex> = Vec::new();
        for factor in parts.iter().flat_map(Self::factors) {
            factors.push(factor.clone());
            while let Some((count, joined)) = Self::join_last(&factors) {
                factors.truncate(factors.len() - count);
                factors.push(joined);
            }
        }
        Self::of_factors(&factors)
    }

    /// How many of the last factors can become one: `r r*` is `r+`, `r* r*` is `r*`, and so on.
    fn join_last(factors: &[Regex]) -> Option<(usize, Regex)> {
        let [.., before, last] = factors else { return None };
        let absorbs = |star: &Regex, other: &Regex| match (star.form(), other.form()) {
            (Form::Star(a), Form::Star(b) | Form::Optional(b)) if a == b => Some(star.clone()),
            (Form::Star(a), Form::Plus(b)) if a == b => Some(other.clone()),
            (Form::Star(a), _) if a == other => Some(a.plus()),
            _ => None,
        };
        if let Some(joined) = absorbs(before, last).or_else(|| absorbs(last, before)) {
            return Some((2, joined));
        }
        let Form::Star(inner) = last.form() else { return None };
        factors[..factors.len() - 1].ends_with(inner.factors()).then(|| (inner.factors().len() + 1, inner.plus()))
    }

    pub(super) fn union(parts: &[Regex]) -> Self {
        Self::union_within(parts, super::MOST_DEPTH / 4)
    }

    /// Common beginnings and ends are pulled out at most `depth` levels deep.
    fn union_within(parts: &[Regex], depth: usize) -> Self {
        /// Alternatives are compared with this many others, which keeps a long union linear.
        const COMPARED: usize = 32;
        let (mut open, mut kept): (Vec<Regex>, Vec<Regex>) = (parts.iter().rev().cloned().collect(), Vec::new());
        let mut optional = false;
        while let Some(part) = open.pop() {
            match part.form() {
                Form::Nothing => {}
                Form::Empty => optional = true,
                Form::Optional(inner) => {
                    optional = true;
                    open.push(inner.clone());
                }
                Form::Union(parts) => open.extend(parts.iter().rev().cloned()),
                // Merging a run of symbols one by one would take quadratic time.
                Form::Class(first) if let Some(last) = kept.pop_if(|last| last.class_symbols().is_some()) => {
                    let mut symbols = [last.class_symbols().unwrap_or_default(), first].concat();
                    while let Some(next) = open.pop_if(|next| next.class_symbols().is_some()) {
                        symbols.extend(next.class_symbols().unwrap_or_default());
                    }
                    kept.push(Self::class(symbols));
                }
                _ => {
                    let mut recent = kept.iter().enumerate().rev().take(COMPARED);
                    match recent.find_map(|(place, known)| Some((place, known.merged(&part, depth)?))) {
                        Some((place, merged)) => kept[place] = merged,
                        None => kept.push(part),
                    }
                }
            }
        }
        let whole = match &kept[..] {
            [] => Self::new(Form::Nothing),
            [only] => only.clone(),
            _ => Self::new(Form::Union(kept)),
        };
        if optional { whole.optional() } else { whole }
    }

    /// One alternative that says as much as these two.
    fn merged(&self, other: &Regex, depth: usize) -> Option<Regex> {
        match (self.form(), other.form()) {
            _ if self == other => return Some(self.clone()),
            (Form::Class(a), Form::Class(b)) => return Some(Self::class([&a[..], b].concat())),
            (Form::Star(inner) | Form::Plus(inner), _) if inner == other => return Some(self.clone()),
            (_, Form::Star(inner) | Form::Plus(inner)) if inner == self => return Some(other.clone()),
            _ => {}
        }
        let (a, b) = (self.factors(), other.factors());
        let head = a.iter().zip(b).take_while(|(x, y)| x == y).count();
        let tail = a[head..].iter().rev().zip(b[head..].iter().rev()).take_while(|(x, y)| x == y).count();
        if head + tail == 0 || depth == 0 {
            return None;
        }
        let middle =
            Self::union_within(&[a, b].map(|side| Self::of_factors(&side[head..side.len() - tail])), depth - 1);
        Some(Self::sequence(&[Self::of_factors(&a[..head]), middle, Self::of_factors(&a[a.len() - tail..])]))
    }

    /// From `least` to `most` of its words in a row; without `most`, any number more.
    pub(super) fn repeated(&self, least: usize, most: Option<usize>) -> Self {
        let mut factors = vec![self.clone(); least.saturating_sub(usize::from(most.is_none()))];
        match most {
            None if least == 0 => return self.star(),
            None => factors.push(self.plus()),
            Some(most) => factors.resize(most, self.optional()),
        }
        if let [only] = &factors[..] { only.clone() } else { Self::sequence(&factors) }
    }

    pub(super) fn optional(&self) -> Self {
        match self.form() {
            _ if self.nullable() => self.clone(),
            Form::Nothing => Self::new(Form::Empty),
            Form::Plus(inner) => inner.star(),
            _ => Self::new(Form::Optional(self.clone())),
        }
    }

    pub(super) fn plus(&self) -> Self {
        match self.form() {
            _ if self.nullable() => self.star(),
            Form::Nothing | Form::Plus(_) => self.clone(),
            _ => Self::new(Form::Plus(self.clone())),
        }
    }

    pub(super) fn star(&self) -> Self {
        let bare = |part: &Regex| match part.form() {
            Form::Star(inner) | Form::Plus(inner) | Form::Optional(inner) => inner.clone(),
            _ => part.clone(),
        };
        let any_of = |parts: &[Regex]| Self::new(Form::Star(Self::union(&parts.iter().map(bare).collect::<Vec<_>>())));
        match self.form() {
            Form::Nothing | Form::Empty => Self::new(Form::Empty),
            Form::Star(inner) | Form::Plus(inner) | Form::Optional(inner) => inner.star(),
            Form::Union(parts) => any_of(parts),
            Form::Sequence(parts) if self.nullable() => any_of(parts),
            _ => Self::new(Form::Star(self.clone())),
        }
    }
}
