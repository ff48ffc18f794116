//! Ids, and the collections that they index. Each kind of index has its own type, so that a
//! terminal's number cannot be used where a nonterminal's is meant.

use std::collections::HashMap;
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// An index with a type of its own. [`define_id!`](crate::define_id) declares one.
pub trait Id: Copy {
    /// The id at a position.
    fn from_index(index: usize) -> Self;
    /// The id's position.
    fn to_index(self) -> usize;
}

/// Declares an id type.
#[doc(hidden)]
#[macro_export]
macro_rules! define_id {
    ($(#[$attribute:meta])* $visibility:vis $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            /// Its position among the ids of its type. They count up from 0 without gaps.
            #[allow(dead_code)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $crate::internal::Id for $name {
            fn from_index(index: usize) -> Self {
                Self(u32::try_from(index).expect("memory runs out before ids do"))
            }

            fn to_index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

define_id! {
    /// The Rust expression of a `#[when]`.
    pub WhenId
}

define_id! {
    /// A terminal of a [`Grammar`](crate::Grammar).
    pub TerminalId
}
define_id! {
    /// A nonterminal of a [`Grammar`](crate::Grammar).
    pub NonterminalId
}
define_id! {
    /// A production of a [`Grammar`](crate::Grammar), numbered in written order.
    pub ProductionId
}

impl TerminalId {
    /// The end of input, which every grammar has.
    pub const END: Self = Self(0);
}

/// A `Vec` that only one kind of id can index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdVec<I, T> {
    items: Vec<T>,
    id: PhantomData<fn(I)>,
}

impl<I: Id, T> IdVec<I, T> {
    /// `len` copies of a value.
    pub fn filled(value: T, len: usize) -> Self
    where
        T: Clone,
    {
        vec![value; len].into()
    }

    /// Appends an item and gives its id.
    pub fn push(&mut self, item: T) -> I {
        self.items.push(item);
        I::from_index(self.items.len() - 1)
    }

    /// Every id, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + use<I, T> {
        (0..self.items.len()).map(I::from_index)
    }

    /// Every item with its id.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> {
        self.ids().zip(&self.items)
    }

    /// Every item.
    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.items.iter()
    }

    /// Every item, as a mutable reference.
    pub fn iter_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.items.iter_mut()
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// Drops all but the first `len` items.
    pub fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<I, T> From<Vec<T>> for IdVec<I, T> {
    fn from(items: Vec<T>) -> Self {
        Self { items, id: PhantomData }
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<I, T> IntoIterator for IdVec<I, T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.items[id.to_index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.items[id.to_index()]
    }
}

/// Gives each distinct value an id. The ids follow the order in which the values were first added,
/// so output never depends on the order of a hash table.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    ids: HashMap<T, I>,
    values: IdVec<I, T>,
}

impl<I: Id, T: Clone + Eq + Hash> Interner<I, T> {
    /// The id of a value, which is added if it is new.
    pub fn intern(&mut self, value: T) -> I {
        *self.ids.entry(value).or_insert_with_key(|value| self.values.push(value.clone()))
    }

    /// The id of a value, if it has been added.
    pub fn get(&self, value: &T) -> Option<I> {
        self.ids.get(value).copied()
    }

    /// The values by id.
    pub fn values(&self) -> &IdVec<I, T> {
        &self.values
    }

    /// The values by id.
    pub fn into_values(self) -> IdVec<I, T> {
        self.values
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { ids: HashMap::new(), values: IdVec::default() }
    }
}

impl<I: Id, T> Index<I> for Interner<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.values[id]
    }
}
