//! Prints trees, without recursion and in space linear in their size.

use core::fmt::{self, Debug, Display, Formatter};

use super::handles::{Element, Node, Token, WalkEvent};
use super::storage::Tree;
use crate::portable::display_with;

/// A dump indents no further than this, and shows a greater depth as a number.
const MAX_INDENT_DEPTH: usize = 64;

impl<R: Copy, T: Copy> Tree<'_, R, T> {
    /// Displays the tree on one line, without skipped text: `(sum (term "1") "+" (term "2"))`.
    #[must_use]
    pub fn sexp(&self) -> impl Display {
        self.root().sexp()
    }
}

impl<R: Copy, T: Copy> Node<'_, '_, R, T> {
    /// Displays the node on one line, without skipped text: `(sum (term "1") "+" (term "2"))`.
    #[must_use]
    pub fn sexp(self) -> impl Display {
        self.sexp_with(Self::name)
    }

    /// The same, with the name of each node from a function.
    pub(crate) fn sexp_with<'a>(self, name: impl Fn(Self) -> &'a str) -> impl Display {
        display_with(move |f| {
            self.preorder_with_tokens().try_for_each(|event| match event {
                WalkEvent::Enter(Element::Node(node)) if node == self => {
                    write!(f, "({}", name(node))
                }
                WalkEvent::Enter(Element::Node(node)) => write!(f, " ({}", name(node)),
                WalkEvent::Leave(Element::Node(_)) => f.write_str(")"),
                WalkEvent::Enter(Element::Token(token)) if !token.is_skipped() => {
                    write!(f, " {:?}", token.text())
                }
                _ => Ok(()),
            })
        })
    }
}

impl<R: Copy, T: Copy + Debug> Display for Node<'_, '_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut depth = 0;
        for event in self.preorder_with_tokens() {
            let WalkEvent::Enter(element) = event else {
                depth -= 1;
                continue;
            };
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT_DEPTH))?;
            if depth > MAX_INDENT_DEPTH {
                write!(f, "[{depth}] ")?;
            }
            writeln!(f, "{element:?}")?;
            depth += 1;
        }
        Ok(())
    }
}

impl<R: Copy, T: Copy + Debug> Display for Tree<'_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.root(), f)
    }
}

impl<R: Copy, T: Copy + Debug> Debug for Tree<'_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)?;
        self.errors().iter().try_for_each(|error| writeln!(f, "error at {error}"))
    }
}

impl<R: Copy, T: Copy> Debug for Node<'_, '_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", self.name(), self.span())
    }
}

impl<R: Copy, T: Copy + Debug> Debug for Token<'_, '_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?} {:?}", self.kind(), self.span(), self.text())
    }
}

impl<R: Copy, T: Copy + Debug> Debug for Element<'_, '_, R, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => Debug::fmt(node, f),
            Self::Token(token) => Debug::fmt(token, f),
        }
    }
}
