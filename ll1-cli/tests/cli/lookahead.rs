//! Grammars that look ahead or have conditions, in each subcommand.

use insta::assert_snapshot;
use serde_json::json;

use crate::{Folder, run_ll1};

const ARROWS: &str = r#"#![lookahead]
skip r"\s+";
token ID = r"[a-z]+";
pub rule stmt = ID ":" stmt | expr ";";
rule expr = pattern "=>" expr | "(" expr+ % "," ")" | ID;
rule pattern = "(" pattern+ % "," ")" | ID;
"#;

const LINES: &str = r#"skip r"\s+";
token ID = r"[a-z]+";
pub rule block = "{" (stmt end)* "}";
rule stmt = "return" (#[same_line] ID)? | ID ("." ID)*;
rule end = ";" | &"}" | #[new_line] ();
"#;

fn parse(grammar: &str, input: &str, flags: &[&str]) -> crate::Outcome {
    let folder = Folder::with("g.ll1", grammar);
    folder.write("input", input);
    folder.run(&[&["parse", "g.ll1", "input"], flags].concat())
}

#[test]
fn check_lists_the_choices_and_their_bounds() {
    assert_snapshot!(run_ll1(ARROWS, &["check"]).exits(0).stdout);
    let checked = run_ll1(ARROWS, &["check", "--format", "json"]).exits(0).json();
    assert_eq!(checked["ll1"], false);
    let choices = checked["lookahead"].as_array().unwrap().iter();
    let choices: Vec<_> = choices.map(|it| json!([it["rule"], it["line"], it["bound"]])).collect();
    assert_eq!(choices, [json!(["stmt", 4, 2]), json!(["expr", 5, null])]);
}

#[test]
fn conditions_alone_need_no_look_ahead() {
    let checked = run_ll1(LINES, &["check", "--format", "json"]).exits(0).json();
    assert_eq!(checked["lookahead"], json!([]));
}

#[test]
fn the_profile_puts_the_costly_choice_first() {
    let input = "l: ((a, b) => c);";
    assert_snapshot!(parse(ARROWS, input, &["--profile"]).exits(0).stdout);
    let parsed = parse(ARROWS, input, &["--profile", "--format", "json"]).exits(0).json();
    let first = &parsed["profile"][0];
    assert_eq!((&first["rule"], &first["furthest"]), (&json!("expr"), &json!(7)));
    assert_eq!(first["from"], json!({ "line": 1, "column": 4 }));
}

#[test]
fn parse_reports_the_first_token_that_no_reading_takes() {
    parse(ARROWS, "(a => b) => c;", &[]).exits(1).says("expected `;`, found `=>`");
    parse(LINES, "{ a\nb }", &[]).exits(0);
    parse(LINES, "{ a b }", &[]).exits(1).says("found `b`");
}

#[test]
fn a_trace_takes_the_reading_that_wins() {
    assert_snapshot!(run_ll1(ARROWS, &["trace", "(a) => b;"]).exits(0).stdout);
    run_ll1(ARROWS, &["trace", "(a) b;"]).exits(1);
    run_ll1(LINES, &["trace", "{ a\nb }"]).exits(0);
    run_ll1(LINES, &["trace", "{ a b }"]).exits(1);
}

#[test]
fn samples_parse() {
    let shift = r#"skip " "; pub rule shift = "a" ">" #[adjacent] ">" #[new_line] ();"#;
    for grammar in [ARROWS, LINES, shift] {
        let samples = run_ll1(grammar, &["sample", "-n", "5", "--format", "json"]).exits(0).json();
        let samples = samples.as_array().unwrap();
        assert!(!samples.is_empty());
        for sample in samples {
            parse(grammar, sample.as_str().unwrap(), &[]).exits(0);
        }
    }
}

#[test]
fn the_report_shows_choices_and_conditions() {
    for (grammar, part) in [(ARROWS, "at most 2 tokens"), (LINES, "same_line")] {
        let folder = Folder::with("g.ll1", grammar);
        folder.run(&["report", "g.ll1", "-o", "g.html"]).exits(0);
        assert!(folder.read("g.html").contains(part), "{part}");
    }
}

#[test]
fn another_error_is_not_blamed_on_the_cells_that_look_ahead() {
    let grammar = r#"#![lookahead] pub rule s = a | b; rule a = "(" a ")" | "x"; rule b = "(" b ")" | ("y"?)*;"#;
    run_ll1(grammar, &["check"]).exits(1).prints("The grammar has 1 error.");
}
