//! The checks that several targets share.

use ll1::tree::Tree;
use ll1::{Error, ErrorKind};

/// An error lies on character boundaries, and can be shown.
pub fn check_error(input: &str, error: &Error) {
    assert!(input.get(error.span()).is_some(), "{error:?}");
    assert_eq!(error.line(), 1 + input[..error.span().start].matches('\n').count());
    assert!(error.render("input", input).to_string().contains("input"));
}

/// A tree holds all of its input, and its errors start with the entry function's.
pub fn check_tree<R: Copy, T: Copy>(input: &str, tree: &Tree<'_, R, T>, first: Option<Error>) {
    assert_eq!(String::from_iter(tree.tokens().map(|token| token.text())), input);
    for node in tree.root().descendants() {
        let children = node.children_with_tokens().map(|child| child.text());
        assert_eq!(String::from_iter(children), node.text());
    }
    assert!(tree.errors().is_sorted_by_key(|error| error.span().start));
    tree.errors().iter().chain(&first).for_each(|error| check_error(input, error));
    // A tree runs no actions, and has no limit on depth.
    if !first.as_ref().is_some_and(|it| matches!(it.kind(), ErrorKind::Action | ErrorKind::TooDeep))
    {
        assert_eq!(tree.errors().first(), first.as_ref());
    }
}
