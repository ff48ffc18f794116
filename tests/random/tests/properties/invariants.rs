//! What holds for the tree of any text.

use ll1::tree::{Element, WalkEvent};

use crate::interpreted::Tree;

pub fn check_invariants(input: &str, tree: &Tree<'_>) {
    check_tokens(input, tree);
    check_walk(tree);
    check_children(tree);
    assert_eq!(tree.root().span(), 0..input.len());
    assert_eq!(tree.root().parent(), None);
    assert!(tree.errors().is_sorted_by_key(|error| error.span().start));
    assert!(tree.errors().iter().all(|error| input.get(error.span()).is_some()));
}

/// The tokens make up the input, and each is found from its neighbours and by its offsets.
fn check_tokens(input: &str, tree: &Tree<'_>) {
    let tokens: Vec<_> = tree.tokens().collect();
    assert_eq!(String::from_iter(tokens.iter().map(|token| token.text())), input);
    for (index, &token) in tokens.iter().enumerate() {
        assert_eq!(token.next_token(), tokens.get(index + 1).copied());
        assert_eq!(token.prev_token(), tokens[..index].last().copied());
        assert_eq!(tree.token_at_offset(token.span().start), Some(token));
        assert_eq!(tree.token_at_offset(token.span().end - 1), Some(token));
    }
    assert_eq!(tree.token_at_offset(input.len()), None);
}

/// A walk leaves what it enters, and agrees with `parent` and `descendants`.
fn check_walk(tree: &Tree<'_>) {
    let root = tree.root();
    let mut open = Vec::new();
    let mut entered = Vec::new();
    for event in root.preorder() {
        match event {
            WalkEvent::Enter(node) => {
                assert_eq!(node.parent(), open.last().copied());
                open.push(node);
                entered.push(node);
            }
            WalkEvent::Leave(node) => assert_eq!(open.pop(), Some(node)),
        }
    }
    assert!(open.is_empty());
    assert!(root.descendants().eq(entered));
}

/// A node's children fill its span, and only the root may start or end with skipped text.
fn check_children(tree: &Tree<'_>) {
    let root = tree.root();
    for node in root.descendants() {
        let children: Vec<_> = node.children_with_tokens().collect();
        let mut end = node.span().start;
        for (index, &child) in children.iter().enumerate() {
            assert_eq!((child.parent(), child.span().start), (Some(node), end));
            assert_eq!(child.next_sibling(), children.get(index + 1).copied());
            assert_eq!(child.prev_sibling(), children[..index].last().copied());
            end = child.span().end;
        }
        assert_eq!(end, node.span().end);
        assert!(node.children().eq(children.into_iter().filter_map(Element::into_node)));
        let mut ends = node.tokens().next().into_iter().chain(node.tokens().next_back());
        assert!(node == root || ends.all(|it| !it.is_skipped()), "{node:?} in\n{tree}");
        assert!(!(node.is_error() && tree.errors().is_empty()));
    }
}
