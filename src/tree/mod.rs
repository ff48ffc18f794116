//! Lossless syntax trees, which `#![tree]` parsers build from any input.
//!
//! ```
//! ll1::grammar! {
//!     #![tree]
//!     skip r"\s+";
//!     token NUMBER = r"[0-9]+";
//!     pub rule sum = term ("+" term)*;
//!     rule term = NUMBER;
//! }
//!
//! let tree = tree::sum("1 + 2 3");
//! assert_eq!(tree.sexp().to_string(), r#"(sum (term "1") "+" (term "2") (term "3"))"#);
//! assert_eq!(tree.errors()[0].to_string(), "1:7: expected `+` or end of input, found `3`");
//! assert!(tree.root().children().all(|node| node.kind() == tree::Rule::Term));
//! ```
//!
//! The types here take the grammar's two generated enums: `R` is its `Rule`, and `T` its `Token`.
//! A tree is one flat array, with 16 bytes for each node or token.

pub(crate) mod builder;
mod display;
mod element;
pub(crate) mod mended;
mod node;
pub(crate) mod parse;
mod token;

use alloc::vec::Vec;
use core::fmt;

pub use element::{Element, WalkEvent};
use ll1_format::Kinds;
use ll1_format::tree::ERROR_NODE;
pub use node::Node;
pub use token::Token;

use crate::Error;
use crate::engine::Kind;

/// A place in a tree's pre-order.
type Index = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Node,
    Token,
}

/// A node or a token. A tree's text has no gaps, so a slot ends where
/// the slot after its descendants starts.
#[derive(Clone, Copy)]
struct Slot {
    shape: Shape,
    kind: Kind,
    start: u32,
    parent: Index,
    descendants: u32,
}

const _: () = assert!(size_of::<Slot>() == 16);

/// The tree of an input, with the errors in it. Every byte of the input is in one of its tokens.
///
/// It displays as an indented dump, one node or token to a line.
pub struct Tree<'input, R: 'static, T: 'static> {
    input: &'input str,
    /// Last first, as the builder finds them.
    slots: Vec<Slot>,
    errors: Vec<Error>,
    kinds: KindTable<R, T>,
    /// The kind of text that is no token. Greater kinds are skipped.
    invalid: Kind,
}

/// Turns the number of a kind into an `R` or a `T`.
pub(crate) enum KindTable<R: 'static, T: 'static> {
    Generated(&'static Kinds<R, T>),
    /// The interpreter has no enums, and no names that last for ever. It wraps the numbers.
    Numbers(fn(Kind) -> R, fn(Kind) -> T),
}

impl<R, T> Clone for KindTable<R, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, T> Copy for KindTable<R, T> {}

impl<'input, R: Copy, T: Copy> Tree<'input, R, T> {
    /// The node of the entry rule. It spans the whole input, skipped text at its ends included.
    #[must_use]
    pub fn root(&self) -> Node<'_, 'input, R, T> {
        Node { tree: self, index: 0 }
    }

    /// The syntax errors, in order. If the entry function gives a syntax error, that is the first.
    #[must_use]
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// Every token, skipped and invalid ones too. Their texts add up to the input.
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Token<'_, 'input, R, T>> + Clone {
        self.root().tokens()
    }

    /// The token that holds the byte at `offset`, or `None` from the end of the input on.
    #[must_use]
    pub fn token_at_offset(&self, offset: usize) -> Option<Token<'_, 'input, R, T>> {
        let later = self.slots.partition_point(|slot| slot.start as usize > offset);
        self.element((self.slots.len() - 1 - later) as Index)
            .into_token()
            .filter(|_| offset < self.input.len())
    }

    /// Displays the tree on one line, without skipped text: `(sum (term "1") "+" (term "2"))`.
    #[must_use]
    pub fn sexp(&self) -> impl fmt::Display {
        self.root().sexp()
    }

    fn slot(&self, index: Index) -> Slot {
        self.slots[self.slots.len() - 1 - index as usize]
    }

    /// The index after a slot's descendants.
    fn after(&self, index: Index) -> Index {
        index + 1 + self.slot(index).descendants
    }

    fn span(&self, index: Index) -> core::ops::Range<usize> {
        let next = Some(self.after(index)).filter(|&next| (next as usize) < self.slots.len());
        let end = next.map_or(self.input.len(), |it| self.slot(it).start as usize);
        self.slot(index).start as usize..end
    }

    fn element(&self, index: Index) -> Element<'_, 'input, R, T> {
        match self.slot(index).shape {
            Shape::Node => Element::Node(Node { tree: self, index }),
            Shape::Token => Element::Token(Token { tree: self, index }),
        }
    }
}

impl<R, T> Clone for Tree<'_, R, T> {
    fn clone(&self) -> Self {
        Self { slots: self.slots.clone(), errors: self.errors.clone(), ..*self }
    }
}

/// Gives a handle into a tree its identity: handles are equal if they name the same place.
macro_rules! handle {
    ($name:ident) => {
        impl<R, T> Clone for $name<'_, '_, R, T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<R, T> Copy for $name<'_, '_, R, T> {}

        impl<R, T> PartialEq for $name<'_, '_, R, T> {
            fn eq(&self, other: &Self) -> bool {
                core::ptr::eq(self.tree, other.tree) && self.index == other.index
            }
        }

        impl<R, T> Eq for $name<'_, '_, R, T> {}

        impl<R, T> core::hash::Hash for $name<'_, '_, R, T> {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                self.index.hash(state);
            }
        }
    };
}

handle!(Node);
handle!(Token);
