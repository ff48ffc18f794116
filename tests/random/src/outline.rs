//! A tree as plain data, so that the trees of different parsers can be compared.

use std::ops::Range;

use ll1::tree::Tree;

/// The shape, the spans and the errors of a tree.
#[derive(Debug, PartialEq)]
pub struct Outline {
    /// What `sexp` prints.
    pub sexp: String,
    /// The span of each node, in pre-order.
    pub nodes: Vec<Range<usize>>,
    /// The span of each token, and whether it is skipped.
    pub tokens: Vec<(Range<usize>, bool)>,
    /// The errors.
    pub errors: Vec<ll1::Error>,
    /// The names of the tokens that each error expects.
    pub expected: Vec<Vec<String>>,
}

impl<R: Copy, T: Copy> From<Tree<'_, R, T>> for Outline {
    fn from(tree: Tree<'_, R, T>) -> Self {
        let names = |error: &ll1::Error| error.expected().iter().map(|&it| it.to_owned()).collect();
        Self {
            sexp: tree.sexp().to_string(),
            nodes: tree.root().descendants().map(|node| node.span()).collect(),
            tokens: tree.tokens().map(|token| (token.span(), token.is_skipped())).collect(),
            errors: tree.errors().to_vec(),
            expected: tree.errors().iter().map(names).collect(),
        }
    }
}
