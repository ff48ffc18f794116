//! Large and deep grammars and inputs end in an answer or a refusal.

use crate::{Folder, run};

/// Five thousand numbered rules, and then the last.
fn chain(rule: impl Fn(usize) -> String, last: &str) -> String {
    (0..5000).map(rule).collect::<String>() + last
}

#[test]
fn a_deep_grammar_overflows_no_stack() {
    let grammar = chain(|i| format!("A{i} -> A{} x\n", i + 1), "A5000 -> y");
    let input = format!("y{}", "x".repeat(5000));
    run(&grammar, &["check"]).exits(0);
    run(&grammar, &["report"]).exits(0);
    run(&grammar, &["trace", &input]).exits(0).prints("[5001] y");
    assert_eq!(run(&grammar, &["sample", "-n", "1"]).stdout.replace(' ', ""), input + "\n");
}

#[test]
fn deep_brackets_overflow_no_stack() {
    let grammar =
        format!("S = {}{} .", r#""x" [ "#.repeat(5000), "] ".repeat(5000)).replace("[ ]", "");
    for subcommand in ["check", "table", "report", "rewrite", "sample"] {
        run(&grammar, &[subcommand]).exits(0);
    }
    let converted = run(&grammar, &["show", "--format", "ll1"]).exits(0).stdout;
    assert!(converted.len() < 10 * grammar.len());
}

#[test]
fn long_lines_of_doubtful_marks_are_read() {
    for piece in ["a-S-", "( ", "; x ", "{ f ", "{ x* } ", "ε # ", "? ab ", "\n  the any"] {
        let grammar = format!("S:\n  {}x", piece.repeat(5000));
        assert!(run(grammar, &["show", "--ebnf", "--format", "json"]).status <= 2);
    }
}

#[test]
fn counts_inside_counts_do_not_multiply() {
    let grammar = format!(r#"S = {} "x" {} ;"#, "9 * ( ".repeat(30), ") ".repeat(30));
    for call in [&["show", "--format", "ll1"][..], &["report"]] {
        assert!(run(&grammar, call).exits(0).stdout.len() < 10_000_000);
    }
}

#[test]
fn exponential_work_is_refused() {
    let doubling =
        |last| (0..60).map(|i| format!("A{i} -> A{0} A{0}\n", i + 1)).collect::<String>() + last;
    run(doubling("A60 -> ε"), &["trace", ""]).exits(2).says("limit");
    run(doubling("A60 -> x"), &["sample"]).exits(2).says("limit");
    assert_eq!(run(doubling("A60 -> ε"), &["sample", "-n", "1"]).exits(0).stdout, "\n");
}

#[test]
fn a_deep_input_is_parsed_in_linear_space() {
    let folder = Folder::with("g.txt", "S -> ( S ) | x");
    folder.write("input", format!("{}x{}", "(".repeat(20_000), ")".repeat(20_000)));
    for format in ["text", "json"] {
        let outcome = folder.run(&["parse", "g.txt", "input", "--format", format]).exits(0);
        assert!(outcome.stdout.len() < 20_000 * 1000);
    }
}

#[test]
fn too_many_reasons_are_refused() {
    let grammar = chain(|i| format!("A{i} -> A{} | t{i} x\n", i + 1), "A5000 -> y");
    run(grammar, &["sets", "--explain"]).exits(2).says("limit");
}

#[test]
fn sets_too_large_to_lay_out_are_refused() {
    let symbols: String = (0..2500).map(|i| format!(" A{i}")).collect();
    let rules: String = (0..2500).map(|i| format!("A{i} -> t{i} | ε\n")).collect();
    let grammar = format!("S ->{symbols}\n{rules}");
    for subcommand in ["sets", "table", "report"] {
        run(&grammar, &[subcommand]).exits(2).says("limit");
    }
    run(&grammar, &["trace", "t7"]).exits(0);
}

/// Each conflict's example comes from a search that weighs every place in the rule.
#[test]
fn a_long_rule_of_clashing_options_is_explained() {
    let grammar = format!("S = {}.", r#"[ "x" ] "#.repeat(5000));
    run(&grammar, &["check"]).exits(1).prints("»x«");
}
