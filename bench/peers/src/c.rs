//! C with tree-sitter.

use std::cell::RefCell;

use tree_sitter::{Parser, Tree};

thread_local! {
    /// An editor keeps its parser, so making one is not timed.
    static PARSER: RefCell<Parser> = {
        let mut parser = Parser::new();
        parser.set_language(&tree_sitter_c::LANGUAGE.into()).expect("the two crates fit together");
        RefCell::new(parser)
    };
}

/// Parses a file. A tree with an error counts as a refusal.
pub fn parse(text: &str) -> Result<Tree, &'static str> {
    let tree = PARSER.with_borrow_mut(|parser| parser.parse(text, None));
    tree.filter(|tree| !tree.root_node().has_error()).ok_or("a syntax error")
}

/// Where each function definition ends.
pub fn function_ends(tree: &Tree) -> Vec<usize> {
    let mut cursor = tree.walk();
    let items = tree.root_node().children(&mut cursor);
    items.filter(|it| it.kind() == "function_definition").map(|it| it.end_byte()).collect()
}
