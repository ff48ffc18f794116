//! The checks that several targets share.

use ll1::tree::Tree;
use ll1::{Error, ErrorKind};

/// An error lies on character boundaries, and can be shown.
pub fn check_error(input: &str, error: &Error) {
    assert!(input.get(error.span()).is_some(), "{error:?}");
    assert_eq!(error.line(), 1 + input[..error.span().start].matches('\n').count());
    assert!(error.render("input", input).to_string().contains("input"));
}

/// A tree holds all of its input, and its errors are in order.
pub fn check_tree<R: Copy, T: Copy>(input: &str, tree: &Tree<'_, R, T>) {
    assert_eq!(String::from_iter(tree.tokens().map(|token| token.text())), input);
    for node in tree.root().descendants() {
        let children = node.children_with_tokens().map(|child| child.text());
        assert_eq!(String::from_iter(children), node.text());
    }
    assert!(tree.errors().is_sorted_by_key(|error| error.span().start));
    tree.errors().iter().for_each(|error| check_error(input, error));
}

/// The same, and the tree's errors start with the entry function's.
pub fn check_both<R: Copy, T: Copy>(input: &str, tree: &Tree<'_, R, T>, error: Option<Error>) {
    check_tree(input, tree);
    match &error {
        // A tree runs no actions, and has no limit on depth.
        Some(error) if matches!(error.kind(), ErrorKind::Action | ErrorKind::TooDeep) => {
            check_error(input, error);
        }
        _ => assert_eq!(tree.errors().first(), error.as_ref()),
    }
}
