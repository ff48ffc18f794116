//! The trees and errors of broken input.

use crate::{sexp, tree};

#[test]
fn reports_every_error_and_keeps_the_neighbours() {
    let tree = tree::s("a = ; b = 2; c = # ; d =");
    assert_eq!(Vec::from_iter(tree.errors().iter().map(|it| it.span())), [4..5, 17..18, 24..24]);
    assert_eq!(sexp(&tree), "(s (stmt a = ;) (stmt b = 2 ;) (stmt c = (error #) ;) (stmt d =))");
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
    assert_eq!(sexp(&tree), "(s (stmt a = 1 ;) (error ) ) + 7 () (stmt b = 2 ;))");
}

#[test]
#[expect(deprecated, reason = "the grammar gets a warning")]
fn a_rule_that_greed_makes_endless_still_gives_a_tree() {
    ll1::grammar! {
        #![tree(greedy)]
        pub rule never = #[greedy] "a"* "a" "b";
    }
    let tree = greedy::never("aab");
    assert_eq!((tree.errors().len(), tree.tokens().count()), (1, 3));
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
    let mut most_errors = 0;
    // Every text of five pieces, as the digits of a number.
    for number in 0..pieces.len().pow(5) {
        let input: String =
            (0..5).map(|at| pieces[number / pieces.len().pow(at) % pieces.len()]).collect();
        let tree = quoted::file(&input);
        assert!(tree.errors().is_sorted_by(|a, b| a.span().end <= b.span().start), "{input}");
        most_errors = most_errors.max(tree.errors().len());
    }
    assert!(most_errors > 1);
}
