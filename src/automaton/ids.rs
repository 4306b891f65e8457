//! The numbers of states and of symbols, as two types that cannot be mixed up.

use std::ops::{Index, IndexMut};

/// Defines a 32-bit number that indexes slices and vectors.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(transparent)]
        pub(crate) struct $name(u32);

        impl $name {
            /// A `Budget` keeps every index far below 2³².
            #[inline]
            pub(crate) const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub(crate) const fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` of them, in order.
            #[inline]
            pub(crate) fn up_to(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                (0..count).map(Self::new)
            }
        }

        index_by!($name, [T]);
        index_by!($name, Vec<T>);
    };
}

macro_rules! index_by {
    ($name:ident, $list:ty) => {
        impl<T> Index<$name> for $list {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> IndexMut<$name> for $list {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}

id! {
    /// A state of one machine, whose states are numbered from zero.
    State
}

id! {
    /// A place in an [`Alphabet`](super::Alphabet), so symbols compare in alphabet order.
    Symbol
}

impl State {
    /// State zero, which is the start of every DFA that a construction makes.
    pub(crate) const FIRST: Self = Self(0);

    /// Its number once `count` other states are put before its machine's.
    pub(crate) const fn shifted(self, count: usize) -> Self {
        Self::new(self.index() + count)
    }
}

/// A missing transition in a flat table.
pub(super) const NONE: State = State(u32::MAX);
/// The label of an empty move. It sorts after every symbol.
pub(crate) const EPSILON: Symbol = Symbol(u32::MAX);
/// Stands in a word for a symbol outside the alphabet: no transition reads it.
pub(super) const FOREIGN: Symbol = Symbol(u32::MAX - 1);
