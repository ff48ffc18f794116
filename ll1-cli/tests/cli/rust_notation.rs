//! `.ll1` files in each subcommand, and textbook grammars turned into them.

use insta::assert_snapshot;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::{EXPRESSIONS, SETTINGS, run, run_ll1};

const LEFT_RECURSIVE: &str = r#"skip " "; token N = r"[0-9]+"; pub rule sum = sum "+" N | N;"#;

#[test]
fn show_gives_the_lowered_grammar() {
    assert_snapshot!(run_ll1(SETTINGS, &["show"]).exits(0).stdout);
}

#[test]
fn a_helper_is_named_by_what_it_matches() {
    let shown = run_ll1(r#"pub rule list = "a"+ "b"+ % ",";"#, &["show"]).exits(0).stdout;
    for production in [r#"list -> "a" "a"* "b" ("," "b")*"#, r#""a"* -> ε"#, r#"("," "b")* -> ε"#]
    {
        assert!(shown.contains(production), "{shown}");
    }
}

#[test]
fn resolved_choices_are_no_conflicts() {
    assert_eq!(run_ll1(SETTINGS, &["check", "--format", "json"]).exits(0).json()["ll1"], true);
    run_ll1(SETTINGS, &["trace", "1 < 2 < 3", "--start", "value"]).exits(1).prints("found \"<\"");
}

#[test]
fn a_grammar_with_conflicts_can_be_looked_at_and_rewritten() {
    let checked = run_ll1(LEFT_RECURSIVE, &["check", "--format", "json"]).exits(1).json();
    assert_eq!(checked["diagnostics"][0]["code"], "left-recursion");
    run_ll1(LEFT_RECURSIVE, &["table"]).exits(0).prints("conflict:");
    run_ll1(LEFT_RECURSIVE, &["trace", "1 + 2"]).exits(1).prints("M[sum, N]");
    run_ll1(LEFT_RECURSIVE, &["trace", "1 + 2", "--rewrite"]).exits(0).prints("N \"2\"");
    run_ll1(LEFT_RECURSIVE, &["sample"]).exits(0).prints(" + ");

    let rewritten = run_ll1(LEFT_RECURSIVE, &["rewrite"]).exits(0).stdout;
    run(rewritten, &["check"]).exits(0);
}

#[test]
fn a_fault_that_leaves_no_grammar_is_still_checked() {
    let grammar = "pub rule a = bb;\nrule b = \"x\";";
    run_ll1(grammar, &["check"]).exits(1).prints("g.ll1:1:14");
    assert_eq!(run_ll1(grammar, &["check", "--format", "json"]).exits(1).json()["ll1"], false);
    run_ll1(grammar, &["table"]).exits(2).says("g.ll1:1:14");
}

#[test]
fn a_textbook_grammar_in_the_rust_notation() {
    assert_snapshot!(run(EXPRESSIONS, &["show", "--format", "ll1"]).exits(0).stdout);
}

/// Grammars with names that Rust would refuse, in which each rule is used by the one before.
fn awkward_grammars() -> impl Strategy<Value = String> {
    const RULES: [&str; 5] = ["<Self>", "<self>", "<2nd-part>", "<E'>", "<式₁>"];
    let symbols =
        [&RULES[..], &["'\"'", "'\\\\'", "' '", "'*/'", "'if'", "'a'", "'é'", "'{'"]].concat();
    vec(vec(vec(select(symbols), 0..4), 0..2), RULES.len()).prop_map(|rules| {
        let mut text = String::new();
        for (index, rights) in rules.iter().enumerate() {
            let next = RULES.get(index + 1).unwrap_or(&"");
            text += &format!("{} ::= 't{index}' {next}", RULES[index]);
            for right in rights {
                text += &format!(" | {}", right.join(" "));
            }
            text.push('\n');
        }
        text
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 60,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn the_rust_notation_has_the_same_verdict(grammar in awkward_grammars()) {
        let converted = run(&grammar, &["show", "--format", "ll1"]).exits(0).stdout;
        let check = ["check", "--format", "json"];
        let before = run(&grammar, &check);
        let after = run_ll1(&converted, &check);
        prop_assert_eq!(before.status, after.status, "{}", converted);
        prop_assert_eq!(&before.json()["ll1"], &after.json()["ll1"]);
    }
}

#[test]
fn rewriting_an_endless_rule_does_not_blame_ll1() {
    for attribute in ["", "#![rewrite]"] {
        let rewrite = |rules| run_ll1(format!("{attribute} {rules}"), &["rewrite"]);
        assert_eq!(rewrite(r#"pub rule s = "a" | r; rule r = r "c";"#).exits(0).stdout, "s -> a\n");
        rewrite(r#"pub rule s = s "a";"#).exits(2).says("`s` matches no finite input");
    }
}
