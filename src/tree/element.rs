//! What a walk over both nodes and tokens meets.

use core::ops::Range;

use super::{Index, Node, Token, Tree};

/// A step of a walk in pre-order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WalkEvent<E> {
    /// Before its children.
    Enter(E),
    /// After its children.
    Leave(E),
}

/// A node or a token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Element<'tree, 'input, R: 'static, T: 'static> {
    /// A node.
    Node(Node<'tree, 'input, R, T>),
    /// A token.
    Token(Token<'tree, 'input, R, T>),
}

impl<'tree, 'input, R: Copy, T: Copy> Element<'tree, 'input, R, T> {
    /// The node, if it is one.
    #[must_use]
    pub fn into_node(self) -> Option<Node<'tree, 'input, R, T>> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }

    /// The token, if it is one.
    #[must_use]
    pub fn into_token(self) -> Option<Token<'tree, 'input, R, T>> {
        if let Self::Token(token) = self { Some(token) } else { None }
    }

    /// Its bytes.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        let (tree, index) = self.place();
        tree.span(index)
    }

    /// Its text.
    #[must_use]
    pub fn text(self) -> &'input str {
        &self.place().0.input[self.span()]
    }

    /// The node that holds it, unless it is the root.
    #[must_use]
    pub fn parent(self) -> Option<Node<'tree, 'input, R, T>> {
        match self {
            Self::Node(node) => node.parent(),
            Self::Token(token) => Some(token.parent()),
        }
    }

    /// The next node or token with the same parent.
    #[must_use]
    pub fn next_sibling(self) -> Option<Self> {
        let (tree, index) = self.place();
        let next = tree.after(index);
        (next < tree.after(self.parent()?.index)).then(|| tree.element(next))
    }

    /// The previous node or token with the same parent. It climbs from that one's last token.
    #[must_use]
    pub fn prev_sibling(self) -> Option<Self> {
        let (tree, index) = self.place();
        let parent = self.parent()?.index;
        let mut previous = Some(index - 1).filter(|&before| before != parent)?;
        while tree.slot(previous).parent != parent {
            previous = tree.slot(previous).parent;
        }
        Some(tree.element(previous))
    }

    fn place(self) -> (&'tree Tree<'input, R, T>, Index) {
        match self {
            Self::Node(Node { tree, index }) | Self::Token(Token { tree, index }) => (tree, index),
        }
    }
}
