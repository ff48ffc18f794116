//! The `main.rs` of a scratch crate: `program RULE FILE` prints the outline of a file's tree.

mod parser;

use ll1::tree::{Element, WalkEvent};
use parser::tree;

fn main() {
    let args: Vec<_> = std::env::args().collect();
    let input = std::fs::read_to_string(&args[2]).unwrap();
    let tree = match args[1].as_str() {
        "file" => tree::file(&input),
        "value" => tree::value(&input),
        "atom" => tree::atom(&input),
        other => panic!("`{other}` is no entry rule"),
    };
    for event in tree.root().preorder_with_tokens() {
        match event {
            WalkEvent::Enter(Element::Node(node)) => println!("{} {:?}", node.name(), node.span()),
            WalkEvent::Leave(Element::Node(_)) => println!("end"),
            WalkEvent::Enter(Element::Token(token)) => {
                println!("{:?} {:?} skipped: {}", token.text(), token.span(), token.is_skipped());
            }
            WalkEvent::Leave(Element::Token(_)) => {}
        }
    }
    for error in tree.errors() {
        println!("{:?} {:?} {:?} {error}", error.kind(), error.span(), error.expected());
    }
}
