//! Lossless trees, their walks, and recovery.

mod support;

use ll1::ErrorKind;
use ll1::tree::WalkEvent;

ll1::grammar! {
    #![tree]
    skip r"\s+";
    skip COMMENT = r"//[^\n]*";
    token ID = r"[a-z]+";
    token NUM = r"[0-9]+";

    pub rule s = stmt*;
    rule stmt = ID "=" NUM ";";

    pub rule items = item*;
    rule item = mods "let" ID "=" expr ";";
    rule mods = "pub"?;
    pub rule expr =
        | #[left(1)] #[node(Binary)] expr "+" expr
        | #[left(2)] #[node(Binary)] expr "*" expr
        | atom;
    #[flatten]
    pub rule atom = NUM | #[node(Group)] "(" expr ")";

    #[rewrite]
    pub rule path = path "." ID | name | name "!" | ID "?";
    rule name = ID;

    pub rule v = "[" v* "]";
}

use tree::{Rule, Token};

#[test]
fn has_the_shape_of_the_grammar_as_written() {
    let sexp = |tree: tree::Tree<'_>| tree.sexp().to_string().replace('"', "");
    assert_eq!(
        sexp(tree::expr("1 + 2 * (3) + 4")),
        "(Binary (Binary (expr 1) + (Binary (expr 2) * (expr (Group ( (expr 3) ))))) + (expr 4))"
    );
    assert_eq!(sexp(tree::path("a! . b.c")), "(path (path (path (name a) !) . b) . c)");
    assert_eq!(
        (sexp(tree::path("a?")), sexp(tree::atom(" 1 "))),
        ("(path a ?)".into(), "(atom 1)".into())
    );
    assert_eq!(sexp(tree::s("")), "(s)");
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
    assert_eq!(
        (first.prev_sibling(), second.next_sibling(), tree.root().parent()),
        (None, None, None)
    );

    let two = tree.token_at_offset(16).unwrap();
    assert_eq!((two.kind(), two.text(), two.next_token().unwrap().text()), (Token::Num, "2", ";"));
    assert!(two.prev_token().unwrap().is_skipped());
    assert!(two.parent().ancestors().map(|it| it.kind()).eq([
        Rule::Expr,
        Rule::Binary,
        Rule::Item,
        Rule::Items
    ]));
    assert_eq!((tree.token_at_offset(19).unwrap().text(), tree.token_at_offset(29)), ("let", None));

    let walk = second.preorder().map(|event| match event {
        WalkEvent::Enter(node) => format!("<{}>", node.name()),
        WalkEvent::Leave(node) => format!("</{}>", node.name()),
    });
    assert_eq!(walk.collect::<String>(), "<item><mods></mods><expr></expr></item>");
}

#[test]
fn reports_every_error_and_keeps_the_neighbours() {
    let tree = tree::s("a = ; b = 2; c = # ; d =");
    assert_eq!(Vec::from_iter(tree.errors().iter().map(|it| it.span())), [4..5, 17..18, 24..24]);
    assert_eq!(
        tree.sexp().to_string().replace('"', ""),
        "(s (stmt a = ;) (stmt b = 2 ;) (stmt c = (error #) ;) (stmt d =))"
    );
}

#[test]
fn a_repair_may_lie_before_the_error() {
    let tree = tree::items("let a = 1 + 2) * 3; let b = 4;");
    assert_eq!(tree.errors().len(), 1);
    assert_eq!(tree.root().children().nth(1).unwrap().text(), "let b = 4;");
}

#[test]
fn what_no_small_repair_mends_is_skipped_as_one_error() {
    let tree = tree::s("a = 1; ) ) + 7 ( b = 2;");
    assert_eq!(tree.errors().len(), 1);
    assert_eq!(
        tree.sexp().to_string().replace('"', ""),
        "(s (stmt a = 1 ;) (error ) ) + 7 () (stmt b = 2 ;))"
    );
}

#[test]
fn a_million_levels_need_no_stack() {
    support::on_stack_of(256, || {
        let input = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
        let tree = tree::v(&input);
        assert!(tree.errors().is_empty());
        assert_eq!(tree.clone().sexp().to_string().len(), 12 * 1_000_000 - 1);
        assert_eq!(tree.root().descendants().last().unwrap().ancestors().count(), 1_000_000);
        assert_eq!(tree::v(&input[995_000..1_005_000]).to_string().lines().count(), 15_000);
        for unclosed in [&input[..1_999_999], &input[..1_000_000]] {
            assert_eq!(
                Vec::from_iter(tree::v(unclosed).errors().iter().map(|it| it.kind())),
                [ErrorKind::UnexpectedEnd]
            );
        }
    });
}

#[test]
fn a_megabyte_of_junk_is_kept_whole() {
    support::on_stack_of(256, || {
        let pieces = ["let ", "a ", "=", "1", ";", "(", ")", "+", "#", "é", "pub ", "]"];
        let (mut input, mut seed) = (String::new(), 1_u64);
        while input.len() < 1 << 20 {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            input += pieces[(seed >> 33) as usize % pieces.len()];
        }
        let tree = tree::items(&input);
        assert_eq!(tree.tokens().map(|it| it.text()).collect::<String>(), input);
        assert!(tree.errors().is_sorted_by(|a, b| a.span().start < b.span().start));
    });
}

#[test]
fn a_depth_limit_holds_for_trees_that_ask_for_one() {
    ll1::grammar! {
        #![tree(limited)]
        #![max_depth(3)]
        pub rule v = "[" v* "]";
    }
    let input = "[".repeat(9) + &"]".repeat(9);
    let tree = limited::v(&input);
    assert_eq!(Vec::from_iter(tree.errors().iter().map(|it| it.kind())), [ErrorKind::TooDeep]);
    assert_eq!(tree.root().text(), input);
}

#[test]
fn a_rule_that_greed_makes_endless_still_gives_a_tree() {
    ll1::grammar! {
        #![tree(greedy)]
        pub rule never = #[greedy] "a"* "a" "b";
    }
    let tree = greedy::never("aab");
    assert_eq!((tree.errors().len(), tree.tokens().count()), (1, 3));
}

#[test]
#[cfg(target_pointer_width = "64")]
#[ignore = "needs 4 GiB of address space"]
fn an_input_beyond_the_offsets_is_an_error_and_no_wrong_span() {
    let input = String::from_utf8(vec![0; 1 << 32]).unwrap();
    let tree = tree::s(&input);
    assert_eq!(tree.errors()[0].kind(), ErrorKind::TooLarge);
    assert!(tree.tokens().map(|token| token.span()).eq(std::iter::once(0..input.len())));
}

#[test]
fn errors_stay_in_order_when_a_repair_changes_how_text_is_lexed() {
    ll1::grammar! {
        #![tree(quoted)]
        skip r"\s+";
        #[until("*/")]
        skip COMMENT = "/*";
        token NAME = r"[a-z]+";
        #[verbatim]
        token TEXT = r"[^'{]+";
        pub rule file = (expr ";")*;
        rule expr = NAME | "(" expr ")" | "'" (TEXT | "{" expr "}")* "'";
    }
    let pieces = ["a", ";", "(", "'", "{", "/*", "*/"];
    for number in 0..pieces.len().pow(5) {
        let input: String =
            (0..5).map(|at| pieces[number / pieces.len().pow(at) % pieces.len()]).collect();
        let tree = quoted::file(&input);
        assert!(tree.errors().is_sorted_by(|a, b| a.span().end <= b.span().start), "{input}");
    }
}
