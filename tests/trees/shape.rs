//! The nodes and tokens of valid input, and the ways from one to another.

use ll1::tree::WalkEvent;

use crate::sexp;
use crate::tree::{self, Rule, Token};

#[test]
fn has_the_shape_of_the_grammar_as_written() {
    assert_eq!(
        sexp(&tree::expr("1 + 2 * (3) + 4")),
        "(Binary (Binary (expr 1) + (Binary (expr 2) * (expr (Group ( (expr 3) ))))) + (expr 4))"
    );
    assert_eq!(sexp(&tree::path("a! . b.c")), "(path (path (path (name a) !) . b) . c)");
    assert_eq!(sexp(&tree::path("a?")), "(path a ?)");
    assert_eq!(sexp(&tree::atom(" 1 ")), "(atom 1)");
    assert_eq!(sexp(&tree::s("")), "(s)");
}

#[test]
fn skipped_text_lies_between_nodes_and_not_at_their_ends() {
    let dump = r#"items@0..17
  Skipped@0..1 " "
  item@1..12
    mods@1..1
    Literal@1..4 "let"
    Skipped@4..5 " "
    Id@5..6 "a"
    Literal@6..7 "="
    Skipped@7..9 "  "
    expr@9..10
      Num@9..10 "1"
    Skipped@10..11 " "
    Literal@11..12 ";"
  Skipped@12..13 " "
  Comment@13..17 "// b"
"#;
    assert_eq!(tree::items(" let a=  1 ; // b").to_string(), dump);
}

#[test]
fn nodes_and_tokens_know_their_neighbours() {
    let tree = tree::items("pub let a = 1 + 2; let b = 3;");
    let [first, second] = tree.root().children().collect::<Vec<_>>()[..] else {
        panic!("two items")
    };
    assert_eq!((first.next_sibling(), second.prev_sibling()), (Some(second), Some(first)));
    assert_eq!((first.prev_sibling(), second.next_sibling()), (None, None));
    assert_eq!(tree.root().parent(), None);

    let two = tree.token_at_offset(16).unwrap();
    assert_eq!((two.kind(), two.text()), (Token::Num, "2"));
    assert_eq!(two.next_token().unwrap().text(), ";");
    assert!(two.prev_token().unwrap().is_skipped());
    let ancestors: Vec<_> = two.parent().ancestors().map(|node| node.kind()).collect();
    assert_eq!(ancestors, [Rule::Expr, Rule::Binary, Rule::Item, Rule::Items]);
    assert_eq!(tree.token_at_offset(19).unwrap().text(), "let");
    assert_eq!(tree.token_at_offset(29), None);

    let walk = second.preorder().map(|event| match event {
        WalkEvent::Enter(node) => format!("<{}>", node.name()),
        WalkEvent::Leave(node) => format!("</{}>", node.name()),
    });
    assert_eq!(walk.collect::<String>(), "<item><mods></mods><expr></expr></item>");
}
