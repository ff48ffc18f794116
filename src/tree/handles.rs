//! The handles through which a user reads a tree: [`Node`], [`Token`] and [`Element`].
//!
//! Each is a reference to the tree and the index of a slot. Each leads to the other two, so they
//! share this file. No walk recurses or allocates.

use core::iter::successors;
use core::ops::Range;

use ll1_format::tree::ERROR_NODE;

use super::storage::{Index, KindTable, Shape, Tree};

impl<'input, R: Copy, T: Copy> Tree<'input, R, T> {
    /// The node of the entry rule. It spans the whole input, skipped text at its ends included.
    #[must_use]
    pub fn root(&self) -> Node<'_, 'input, R, T> {
        Node { tree: self, index: 0 }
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

    fn element(&self, index: Index) -> Element<'_, 'input, R, T> {
        match self.slot(index).shape {
            Shape::Node => Element::Node(Node { tree: self, index }),
            Shape::Token => Element::Token(Token { tree: self, index }),
        }
    }
}

/// What one rule matched, or what recovery passed over. It is a cheap handle into its [`Tree`].
///
/// It displays as an indented dump.
pub struct Node<'tree, 'input, R: 'static, T: 'static> {
    tree: &'tree Tree<'input, R, T>,
    index: Index,
}

impl<'tree, 'input, R: Copy, T: Copy> Node<'tree, 'input, R, T> {
    /// Its rule, or its alternative's `#[node]`.
    #[must_use]
    pub fn kind(self) -> R {
        self.kind_and_name().0
    }

    /// The name of its kind, as the grammar spells it.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.kind_and_name().1
    }

    fn kind_and_name(self) -> (R, &'static str) {
        let kind = self.tree.slot(self.index).kind;
        match self.tree.kinds {
            KindTable::Generated(kinds) => kinds.rules[usize::from(kind)],
            KindTable::Numbers(wrap, _) => (wrap(kind), ""),
        }
    }

    /// Whether it holds text that recovery passed over.
    #[must_use]
    pub fn is_error(self) -> bool {
        self.tree.slot(self.index).kind == ERROR_NODE
    }

    /// Its bytes. Only the root has skipped text at its ends.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.tree.span(self.index)
    }

    /// Its text.
    #[must_use]
    pub fn text(self) -> &'input str {
        &self.tree.input[self.span()]
    }

    /// The node that holds it, unless it is the root.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        (self.index != 0).then(|| Self { index: self.tree.slot(self.index).parent, ..self })
    }

    /// This node, its parent, and so on to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        successors(Some(self), |node| node.parent())
    }

    /// The nodes directly inside it.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        self.children_with_tokens().filter_map(Element::into_node)
    }

    /// The nodes and tokens directly inside it.
    pub fn children_with_tokens(
        self,
    ) -> impl Iterator<Item = Element<'tree, 'input, R, T>> + Clone {
        successors(self.elements().nth(1), |child| child.next_sibling())
    }

    /// The next node with the same parent.
    #[must_use]
    pub fn next_sibling(self) -> Option<Self> {
        let first = Element::Node(self).next_sibling();
        successors(first, |sibling| sibling.next_sibling()).find_map(Element::into_node)
    }

    /// The previous node with the same parent.
    #[must_use]
    pub fn prev_sibling(self) -> Option<Self> {
        let first = Element::Node(self).prev_sibling();
        successors(first, |sibling| sibling.prev_sibling()).find_map(Element::into_node)
    }

    /// This node and all the nodes inside it, each before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.elements().filter_map(Element::into_node)
    }

    /// All the tokens inside it, skipped and invalid ones too.
    pub fn tokens(self) -> impl DoubleEndedIterator<Item = Token<'tree, 'input, R, T>> + Clone {
        self.elements().filter_map(Element::into_token)
    }

    /// Enters and leaves this node and all the nodes inside it.
    pub fn preorder(self) -> impl Iterator<Item = WalkEvent<Self>> + Clone {
        self.preorder_with_tokens().filter_map(|event| match event {
            WalkEvent::Enter(element) => element.into_node().map(WalkEvent::Enter),
            WalkEvent::Leave(element) => element.into_node().map(WalkEvent::Leave),
        })
    }

    /// Enters and leaves this node and all the nodes and tokens inside it.
    pub fn preorder_with_tokens(
        self,
    ) -> impl Iterator<Item = WalkEvent<Element<'tree, 'input, R, T>>> + Clone {
        successors(Some(WalkEvent::Enter(Element::Node(self))), move |&event| match event {
            WalkEvent::Enter(element) => {
                let child = element.into_node().and_then(|node| node.children_with_tokens().next());
                Some(child.map_or(WalkEvent::Leave(element), WalkEvent::Enter))
            }
            WalkEvent::Leave(element) if element.into_node() == Some(self) => None,
            WalkEvent::Leave(element) => match element.next_sibling() {
                Some(sibling) => Some(WalkEvent::Enter(sibling)),
                None => Some(WalkEvent::Leave(Element::Node(element.parent()?))),
            },
        })
    }

    fn elements(self) -> impl DoubleEndedIterator<Item = Element<'tree, 'input, R, T>> + Clone {
        (self.index..self.tree.after(self.index)).map(move |index| self.tree.element(index))
    }
}

/// A token, a stretch of skipped text, or invalid text. It is a cheap handle into its [`Tree`].
pub struct Token<'tree, 'input, R: 'static, T: 'static> {
    tree: &'tree Tree<'input, R, T>,
    index: Index,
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
