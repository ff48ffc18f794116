//! `#![max_depth]`: what counts towards it, and that nothing else bounds depth.

use ll1::ErrorKind;
use test_support::{nested, on_stack_of};

#[test]
fn only_open_rules_count_towards_the_depth() {
    ll1::grammar! {
        #![max_depth(100)]
        pub rule v = "[" v* "]";
        pub rule tail = "-" tail | "0";
        pub rule sum = #[left(1)] sum "+" sum | "0";
        pub rule a = "(" b ")" | "0";
        rule b = c;
        rule c = a;
    }
    assert_eq!(v(&format!("[{}]", "[]".repeat(1_000_000))), Ok(()));
    assert_eq!(sum(&("0+".repeat(10_000) + "0")), Ok(()));
    assert_eq!(v(&nested("[", "", "]", 100)), Ok(()));
    assert_eq!(tail(&nested("-", "0", "", 99)), Ok(()));
    assert_eq!(a(&nested("(", "0", ")", 33)), Ok(()));
    for refused in [
        v(&nested("[", "", "]", 110)),
        tail(&nested("-", "0", "", 110)),
        a(&nested("(", "0", ")", 40)),
    ] {
        let error = refused.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
        assert!(error.message().contains("#![max_depth]"), "{error}");
    }
}

#[test]
fn factored_recursion_still_has_a_depth() {
    ll1::grammar! {
        #![max_depth(50)]
        #[rewrite]
        pub rule e = "(" e ")" | "(" e "," e ")" | "x";
    }
    assert_eq!(e(&nested("(", "x", ")", 49)), Ok(()));
    assert_eq!(e(&nested("(", "x", ")", 60)).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn the_parser_needs_no_stack_for_depth() {
    ll1::grammar! {
        #![max_depth(2_000_000)]
        pub rule depth -> usize = "[" inner:depth? "]" => { 1 + inner.unwrap_or(0) };
    }
    on_stack_of(256, || {
        assert_eq!(depth(&nested("[", "", "]", 1_000_000)), Ok(1_000_000));
    });
}

#[test]
fn a_depth_limit_holds_for_trees_that_ask_for_one() {
    ll1::grammar! {
        #![tree]
        #![max_depth(3)]
        pub rule v = "[" v* "]";
    }
    let input = nested("[", "", "]", 9);
    let tree = tree::v(&input);
    assert_eq!(Vec::from_iter(tree.errors().iter().map(|it| it.kind())), [ErrorKind::TooDeep]);
    assert_eq!(tree.root().text(), input);
}

#[test]
fn siblings_in_a_tree_add_no_depth() {
    ll1::grammar! {
        #![tree]
        #![max_depth(100)]
        skip r"\s+";
        pub rule v = "[" v* "]";
    }
    on_stack_of(256, || {
        let input = format!("[{}]", "[]".repeat(1_000_000));
        assert_eq!(v(&input), Ok(()));
        let tree = tree::v(&input);
        assert_eq!(tree.errors(), []);
        assert_eq!(tree.root().children().count(), 1_000_000);
    });
}
