//! The syntax tree of an input.

use std::ops::Range;

use ll1::tree::{Element, WalkEvent};
use serde::Serialize;

use crate::document::Block;
use crate::interpreter::{Interpreter, Tree};

/// A node of a tree, without its children. The field names are the keys in JSON.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Node<'a> {
    Rule {
        rule: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")]
        span: Option<Range<usize>>,
    },
    Token {
        token: &'a str,
        text: &'a str,
        span: Range<usize>,
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        skipped: bool,
    },
}

/// The nodes and tokens in pre-order, each with its depth.
pub fn nodes<'a>(
    interpreter: &'a Interpreter,
    tree: &'a Tree<'_>,
) -> impl Iterator<Item = (usize, Node<'a>)> {
    let mut depth = 0;
    tree.root().preorder_with_tokens().filter_map(move |event| {
        let WalkEvent::Enter(element) = event else {
            depth -= 1;
            return None;
        };
        depth += 1;
        let node = match element {
            Element::Node(node) => {
                Node::Rule { rule: interpreter.node_name(node.kind()), span: Some(node.span()) }
            }
            Element::Token(token) => Node::Token {
                token: interpreter.token_name(token.kind()),
                text: token.text(),
                span: token.span(),
                skipped: token.is_skipped(),
            },
        };
        Some((depth - 1, node))
    })
}

/// The tree as it is drawn, which leaves out skipped text.
pub fn document<'a>(nodes: impl Iterator<Item = (usize, Node<'a>)>) -> Block {
    let line = |(depth, node)| match node {
        Node::Rule { rule, .. } => Some((depth, rule.to_owned().into())),
        Node::Token { skipped: true, .. } => None,
        Node::Token { token, text, .. } => {
            let quoted = format!("{text:?}");
            // `NAME "x"`, but only `"+"` where the token's name would repeat its text.
            let is_literal = token == text || token == quoted;
            Some((depth, if is_literal { quoted } else { format!("{token} {quoted}") }.into()))
        }
    };
    Block::Tree(nodes.filter_map(line).collect())
}
