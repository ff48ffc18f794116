//! `sample` and `parse`, each of which checks the other.

use std::collections::BTreeSet;

use insta::assert_snapshot;
use serde_json::Value;

use crate::{EXPRESSIONS, Folder, LEFT_RECURSIVE, SETTINGS, run, run_ll1};

const INTERPOLATION: &str = r#"
    skip " ";
    #[ignore_case] token LET = "let";
    token NAME = r"\p{L}+";
    #[verbatim] token TEXT = r"[^`{]+";
    #[until("'''")] token RAW = "'''";
    pub rule item = LET NAME item | RAW | "`" (TEXT | "{" item "}")* "`";
"#;

const NO_SKIPS: &str = r#"token WORD = r"[a-z]+"; pub rule list = (WORD WORD?)+ % ",";"#;

#[test]
fn samples_are_varied_and_the_parser_accepts_them() {
    let grammars = [
        ("g.txt", EXPRESSIONS),
        ("g.ll1", SETTINGS),
        ("g.ll1", INTERPOLATION),
        ("g.ll1", NO_SKIPS),
    ];
    for (name, grammar) in grammars {
        let folder = Folder::with(name, grammar);
        let samples = folder.run(&["sample", name, "-n", "15", "--format", "json"]).exits(0).json();
        let samples: BTreeSet<_> =
            samples.as_array().unwrap().iter().flat_map(Value::as_str).collect();
        assert!(samples.len() > 10, "{samples:?}");
        for sample in samples {
            folder.write("input", sample);
            folder.run(&["parse", name, "input"]).exits(0);
            folder.run(&["trace", name, "--", sample]).exits(0);
        }
    }
}

#[test]
fn samples_follow_the_seed_and_keep_to_the_bound() {
    let sample =
        |seed| run(LEFT_RECURSIVE, &["sample", "-n", "50", "--max-tokens", "9", "--seed", seed]);
    assert_eq!(sample("1"), sample("1"));
    assert_ne!(sample("1"), sample("2"));
    assert_eq!(sample("1").stdout.lines().map(|line| line.split(' ').count()).max(), Some(9));
    run("S -> a b c", &["sample", "--max-tokens", "2"]).exits(2).says("3 tokens");
    run("S -> a S", &["sample"]).exits(2).says("no finite input");
}

#[test]
fn parse_prints_the_tree_and_every_error() {
    let folder = Folder::with("g.ll1", SETTINGS);
    folder.write("input", "a = ;\nb = 1 + 2; /* fine */\nc = [3 4];\n");
    let text = folder.run(&["parse", "g.ll1", "input"]).exits(1);
    assert_snapshot!(text.stdout + &text.stderr);

    let json = folder.run(&["parse", "g.ll1", "input", "--format", "json"]).exits(1).json();
    let lines: Vec<_> = json["errors"].as_array().unwrap().iter().map(|it| &it["line"]).collect();
    assert_eq!(lines, [1, 3]);
    assert_eq!(leaves(&json["tree"]), folder.read("input"));
}

fn leaves(node: &Value) -> String {
    match node["children"].as_array() {
        Some(children) => children.iter().map(leaves).collect(),
        None => node["text"].as_str().unwrap().to_owned(),
    }
}

#[test]
fn parse_keeps_a_textbook_grammars_names() {
    let folder = Folder::with("g.txt", LEFT_RECURSIVE);
    folder.write("input", "i + i\n");
    folder.run(&["parse", "g.txt", "input"]).exits(2).says("left");
    folder.run(&["parse", "g.txt", "input", "--rewrite"]).exits(0).prints("E'");
}

#[test]
fn start_chooses_another_rule() {
    let folder = Folder::with("g.ll1", SETTINGS);
    folder.write("input", "1 + 2");
    folder.run(&["parse", "g.ll1", "input"]).exits(1);
    folder.run(&["parse", "g.ll1", "input", "--start", "value"]).exits(0);
    folder.run(&["trace", "g.ll1", "1 + 2", "--start", "value"]).exits(0);
    folder.run(&["parse", "g.ll1", "input", "--start", "nothing"]).exits(2).says("`nothing`");
}

#[test]
fn a_grammar_that_needs_rust_to_lex_says_so() {
    let grammar = r#"#[scan(raw)] token RAW = "r"; pub rule s = RAW;"#;
    run_ll1(grammar, &["parse", "g.ll1"]).exits(2).says("Rust code");
    run_ll1(grammar, &["trace", "r"]).exits(2).says("Rust code");
    run_ll1(grammar, &["table"]).exits(0);
}

#[test]
fn a_trace_does_not_expect_a_second_non_associative_operator() {
    let grammar = r#"pub rule e = #[nonassoc(1)] e "<" e | #[left(2)] e "+" e | "x";"#;
    let folder = Folder::with("g.ll1", grammar);
    for input in ["x<x<x", "x<xx", "x<x+x<"] {
        let trace = folder.run(&["trace", "g.ll1", input, "--format", "json"]).exits(1).json();
        assert_eq!(trace["expected"], serde_json::json!(["\"+\"", "$"]), "{input}");
    }
}
