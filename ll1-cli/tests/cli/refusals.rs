//! `check` refuses all that a build would, and at the same line.

use crate::run_ll1;

/// The first line of every grammar here. The fault is on the second.
const FIRST_LINE: &str = "pub rule fine = \"fine\";\n";

/// Asserts that `check` reports an error on the second line, and gives its whole outcome.
#[track_caller]
fn refused_by_check(fault: &str) -> crate::Outcome {
    let grammar = format!("{FIRST_LINE}{fault}\n");
    let checked = run_ll1(&grammar, &["check"]);
    assert_ne!(checked.status, 0, "{fault}");
    assert!(checked.stdout.starts_with("error"), "{}", checked.stdout);
    let json = run_ll1(&grammar, &["check", "--format", "json"]).exits(checked.status).json();
    assert_eq!(json["diagnostics"][0]["severity"], "error");
    checked.prints("g.ll1:2:")
}

#[track_caller]
fn refused_by_both(fault: &str, reason: &str) {
    let checked = refused_by_check(fault).prints(reason);
    let message = checked.stdout.lines().next().unwrap();
    run_ll1(format!("{FIRST_LINE}{fault}\n"), &["generate"]).exits(1).says(message);
}

#[test]
fn a_table_past_a_limit() {
    let options: String = (0..420).map(|it| format!("\"k{it}\"? ")).collect();
    refused_by_both(&format!("pub rule many = {options};"), "too large");
}

#[test]
fn rust_that_is_malformed() {
    for (fault, reason) in [
        ("use std::;", "not valid Rust"),
        ("use a b;", "not valid Rust"),
        (r#"#[scan(a b)] token T = "t"; pub rule r = T;"#, "malformed `scan`"),
        (r#"#[scan(a::<,>)] token T = "t"; pub rule r = T;"#, "not valid Rust"),
        (r#"pub rule r -> Vec<,> = "r" => { Vec::new() };"#, "not a Rust type"),
    ] {
        refused_by_both(fault, reason);
    }
}

#[test]
fn a_malformed_guard() {
    let grammar = "extern T;\ntoken A = T::A(x) if x +;\npub rule r = A;";
    run_ll1(grammar, &["check"]).exits(2).prints("g.ll1:2:").prints("not valid Rust");
    run_ll1(grammar, &["generate"]).exits(1).says("g.ll1:2:");
}

/// `generate` copies an action as it is, and it is rustc that then refuses the parser.
#[test]
fn an_action_that_is_not_rust() {
    refused_by_check("pub rule r -> u8 = \"r\" => { let = 1; 2 };")
        .exits(1)
        .prints("not valid Rust");
}

#[test]
fn a_rule_may_have_the_name_of_a_new_keyword() {
    let grammar = "pub rule gen = \"a\";";
    run_ll1(grammar, &["check"]).exits(0);
    run_ll1(grammar, &["generate"]).exits(0).prints("pub fn r#gen");
}
