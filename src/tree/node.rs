//! A node, and the walks that start from one.

use core::iter::successors;
use core::ops::Range;

use super::{ERROR_NODE, Element, Index, KindTable, Token, Tree, WalkEvent};

/// What one rule matched, or what recovery passed over. It is a cheap handle into its [`Tree`].
///
/// It displays as an indented dump.
pub struct Node<'tree, 'input, R: 'static, T: 'static> {
    pub(super) tree: &'tree Tree<'input, R, T>,
    pub(super) index: Index,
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
        successors(first, |it| it.next_sibling()).find_map(Element::into_node)
    }

    /// The previous node with the same parent.
    #[must_use]
    pub fn prev_sibling(self) -> Option<Self> {
        let first = Element::Node(self).prev_sibling();
        successors(first, |it| it.prev_sibling()).find_map(Element::into_node)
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
