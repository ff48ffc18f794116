//! A token of a tree.

use core::ops::Range;

use super::{Index, KindTable, Node, Tree};

/// A token, a stretch of skipped text, or invalid text. It is a cheap handle into its [`Tree`].
pub struct Token<'tree, 'input, R: 'static, T: 'static> {
    pub(super) tree: &'tree Tree<'input, R, T>,
    pub(super) index: Index,
}

impl<'tree, 'input, R: Copy, T: Copy> Token<'tree, 'input, R, T> {
    /// Its kind.
    #[must_use]
    pub fn kind(self) -> T {
        let kind = self.tree.slot(self.index).kind;
        match self.tree.kinds {
            KindTable::Generated(kinds) => kinds.tokens[usize::from(kind) - 1],
            KindTable::Numbers(_, wrap) => wrap(kind),
        }
    }

    /// Whether the parser passed over it as a `skip`.
    #[must_use]
    pub fn is_skipped(self) -> bool {
        self.tree.slot(self.index).kind > self.tree.invalid
    }

    /// Its bytes.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.tree.span(self.index)
    }

    /// Its text.
    #[must_use]
    pub fn text(self) -> &'input str {
        &self.tree.input[self.span()]
    }

    /// The node that holds it.
    #[must_use]
    pub fn parent(self) -> Node<'tree, 'input, R, T> {
        Node { tree: self.tree, index: self.tree.slot(self.index).parent }
    }

    /// The token after it in the input.
    #[must_use]
    pub fn next_token(self) -> Option<Self> {
        (self.index + 1..self.tree.after(0)).find_map(|index| self.tree.element(index).into_token())
    }

    /// The token before it in the input.
    #[must_use]
    pub fn prev_token(self) -> Option<Self> {
        (0..self.index).rev().find_map(|index| self.tree.element(index).into_token())
    }
}
