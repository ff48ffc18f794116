//! Unusual arrows, and what stands around the rules or in them without being a part of them.

use ll1_core::internal::NoticeKind::*;
use ll1_core::textbook::{Options, ReadError, read};

use crate::reads::{assert_notices, assert_reads, assert_reads_with, error, start};

#[test]
fn three_more_arrows_need_no_option() {
    for text in ["E = E-T | T\nT = i", "E>E-T|T\nT>i", "E-E-T|T\nT-i", "1. E - E-T\n| T\n2. T - i"]
    {
        assert_reads(text, "E = E `-` T; E = T; T = `i`", &[]);
    }
    assert_reads("if-part - id = id", "if-part = `id` `=` `id`", &[]);
    let headings = ["Grammar:", "N = {S, A}"].map(|it| PassedOver(it.into()));
    assert_reads("Grammar:\nN = {S, A}\nS = a", "S = `a`", &headings);
    assert_reads("N = {S, A}\nS : a", "S = `a`", &headings[1..]);
    assert_eq!(error("S = A\nA > a\nB = b"), ReadError::NoArrow(2, "A > a".into()));
    assert_eq!(error("S = a, S = b"), ReadError::SecondArrow(1, "S = a, S = b".into()));
    assert_eq!(error("S == a"), ReadError::NoArrow(1, "S == a".into()));
}

#[test]
fn any_arrow_can_be_named() {
    let with = |arrow: &str| {
        let mut options = Options::default();
        options.arrow = Some(arrow.into());
        options
    };
    for arrow in ["<-", ":-", "is", "-"] {
        assert_reads_with(
            &with(arrow),
            &format!("S {arrow} a S\nS -> b"),
            "S = `a` S; S = `b`",
            &[],
        );
    }
    assert_reads_with(&with(" "), "S A B\nA\t+ A\nB b", "S = A B; A = `+` A; B = `b`", &[]);
    let lists = ["S A", "a b"].map(|it| PassedOver(it.into()));
    assert_reads_with(&with(" "), "S A\na b\nS aA\nA b", "S = `a` A; A = `b`", &lists);
}

#[test]
fn lines_under_the_rules_are_passed_over() {
    for below in ["(7)", "}", "a b", "ab$", "id = id", "Input: a b", "FIRST(S) = {a}", "The end."] {
        let text = format!("S -> a S | b | id = id\n{below}");
        assert_reads(&text, "S = `a` S; S = `b`; S = `id` `=` `id`", &[PassedOver(below.into())]);
    }
    assert_eq!(start("A -> a\nS -> A\nS\na a"), "S");
    assert_eq!(start("A -> a\nS -> A\nStart symbol: S"), "S");
    assert_eq!(start("Axioma = S\nA -> a\nS -> A"), "S");
    assert_eq!(start("S -> A\nA -> a\nA\nS"), "S");
    assert_eq!(start("S -> A\nA -> a\nS\nA"), "S");
}

#[test]
fn where_a_blank_is_the_arrow_a_colon_is_a_terminal() {
    let mut options = Options::default();
    options.arrow = Some(" ".into());
    let expected = "S = C A; C = `:`; C = `:=` `x`; A = `->`";
    assert_reads_with(&options, "S C A\nC :\nC := x\nA ->", expected, &[]);
    assert_reads_with(&options, "S A\nA -> x", "S = A; A = `x`", &[OddArrow("A ->".into())]);
}

#[test]
fn worked_examples_under_the_rules_are_passed_over() {
    let examples = [
        "S => a A\n  => a b",
        "S => aA => ab",
        "Derivation:\nS ⇒ aA\n⇒ ab",
        "S\n=> a A\n=> a b",
        "So we have S => a A => a b",
        "Example:\nx = 1;\ny := 2",
    ];
    for rules in ["S -> a A\nA -> b", "S = a A\nA = b"] {
        for below in examples {
            let notices: Vec<_> = below.lines().map(|it| PassedOver(it.trim().into())).collect();
            assert_reads(&format!("{rules}\n\n{below}"), "S = `a` A; A = `b`", &notices);
        }
    }
    let notices = ["Example:", "x = 1;"].map(|it| PassedOver(it.into()));
    assert_reads("S = ['a'] .\n\nExample:\nx = 1;", "S = [a]; [a] = `a`; [a] =", &notices);
}

#[test]
fn a_line_with_another_arrow_may_be_no_rule() {
    assert_reads("S -> a A\nA => b", "S = `a` A; A = `b`", &[]);
    assert_reads("S => a S\n  => b", "S = `a` S; S = `b`", &[]);
    assert_notices("S -> a S | b\nS => a b", OddArrow, "S =>");
    assert_notices("S -> a S\n  => a b", OddArrow, "=>");
    assert_notices("S -> id := x\nid := 5", OddArrow, "id :=");
    assert_reads("a ::= b c\nb := 'y'\nc ::= b", "a = b c; b = `y`; c = b", &[]);
}

#[test]
fn a_last_line_that_may_be_a_rule_is_a_doubt() {
    for below in [
        "T = b",
        "T - > b",
        "T-b",
        "T b",
        "S a a",
        "b | c",
        "item > b",
        "item ↦ a",
        "item x y",
        "<T> b",
        "   b c",
    ] {
        assert_notices(&format!("S -> a T item\n{below}"), MaybeRule, below.trim());
    }
    assert_notices("S -> a |\nb", MaybeRule, "b");
    assert_eq!(error("A : a B\nB a B\nB b"), ReadError::NoArrow(2, "B a B".into()));
}

#[test]
fn a_comment_may_end_a_rule() {
    for comment in ["// S -> b", "//it's [x", "// a or b | c"] {
        assert_reads(&format!("S -> a {comment}"), "S = `a`", &[Comment(comment.into())]);
    }
    assert_reads("S -> a | // empty", "S = `a`; S =", &[Comment("// empty".into())]);
    assert_reads("op -> / | // | %", "op = `/`; op = `//`; op = `%`", &[]);
    assert_reads("url -> http :// url", "url = `http` `://` url", &[]);
    assert_reads("T -> T // x | x", "T = T `//` `x`; T = `x`", &[MaybeComment("//".into())]);
}

#[test]
fn the_marks_of_other_comments_are_often_terminals() {
    let texts = [
        "E -> E % number | -- id | E -- | ( nil ) | ( lambda x )",
        "S -> for ( init ; test ; step ) S | begin S ; end",
        "S -> %empty | x ; null",
    ];
    for text in texts {
        assert_eq!(read(text, &Options::default()).unwrap().notices, [], "{text}");
    }
}

#[test]
fn a_plain_rule_may_run_over_lines_up_to_its_semicolon() {
    assert_reads("a :\n  b c\n  c\n | d\n ;\nb : x\n ;", "a = b `c` `c`; a = `d`; b = `x`", &[]);
}

#[test]
fn action_symbols_can_be_left_out() {
    let mut options = Options::default();
    options.ignored = ["#", "{", "ACT_"].map(Into::into).into();
    let text = "S -> #push id#emit(a, b) {print x} S ACT_END | #done | FACT_ #";
    assert_reads_with(
        &options,
        text,
        "S = `id` S; S =; S = `FACT_` `#`",
        &[MaybeEndMarker("#".into())],
    );
}

#[test]
fn a_last_rule_with_a_colon_may_hold_the_arrows_of_a_derivation() {
    assert_reads(
        "expr : x\nexpr : y => z => expr",
        "expr = `x`; expr = `y` `=>` `z` `=>` expr",
        &[],
    );
}

#[test]
fn a_line_of_a_long_rule_may_hold_only_an_action_symbol() {
    let mut options = crate::reads::as_ebnf();
    options.ignored = vec!["@".into()];
    let text = "s :\n  ( a\n@push\n  b )* c";
    assert_reads_with(&options, text, "s = (a b)* `c`; (a b)* = `a` `b` (a b)*; (a b)* =", &[]);
}
