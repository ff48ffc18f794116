//! A JSON tree with `lelwel`, fed by `logos`.

mod lexer;
mod parser;

use super::{Kind, Outline};
use crate::Offset;
use parser::{Cst, Node, NodeRef, Parser, Rule};

/// Parses a document.
pub fn parse(text: &str) -> Result<Cst<'_>, Vec<Offset>> {
    let mut errors = Vec::new();
    let tree = Parser::new(text, &mut errors).parse(&mut errors);
    if errors.is_empty() { Ok(tree) } else { Err(errors) }
}

/// Reads a tree back.
pub fn outline<'a>(tree: &Cst<'a>) -> Outline<'a> {
    let mut outline = Outline::default();
    walk(tree, NodeRef::ROOT, &mut |node| match tree.get(node) {
        Node::Rule(Rule::Object, _) => outline.nodes.push((Kind::Object, tree.span(node))),
        Node::Rule(Rule::Member, _) => outline.nodes.push((Kind::Member, tree.span(node))),
        Node::Rule(Rule::Array, _) => outline.nodes.push((Kind::Array, tree.span(node))),
        Node::Rule(..) => {}
        Node::Token(_, index) => outline.push_token(tree.span_text(index)),
    });
    outline
}

/// Counts a tree's nodes and tokens.
pub fn elements(tree: &Cst) -> usize {
    let mut count = 0;
    walk(tree, NodeRef::ROOT, &mut |_| count += 1);
    count
}

fn walk(tree: &Cst, node: NodeRef, visit: &mut impl FnMut(NodeRef)) {
    visit(node);
    for child in tree.children(node) {
        walk(tree, child, visit);
    }
}
