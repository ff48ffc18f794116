//! What each subcommand prints, in each format.

use std::io::Read;
use std::process::Stdio;

use insta::assert_snapshot;
use unicode_width::UnicodeWidthStr;

use crate::{DANGLING_ELSE, EXPRESSIONS, Folder, LEFT_RECURSIVE, Outcome, run};

/// One snapshot's worth: the output of a call in every format.
fn in_every_format(grammar: &str, args: &[&str], status: i32) -> String {
    let print = |format| {
        let outcome = run(grammar, &[args, &["--format", format]].concat()).exits(status);
        if format == "json" {
            assert!(outcome.json().is_object());
        }
        format!("=== {format}\n{}", outcome.stdout)
    };
    ["text", "markdown", "latex", "csv", "json"].map(print).join("\n")
}

#[test]
fn check() {
    assert_snapshot!(in_every_format(DANGLING_ELSE, &["check"], 1));
}

#[test]
fn show() {
    assert_snapshot!(in_every_format(DANGLING_ELSE, &["show"], 0));
}

#[test]
fn sets() {
    assert_snapshot!(in_every_format(DANGLING_ELSE, &["sets"], 0));
}

#[test]
fn sets_explained() {
    assert_snapshot!(in_every_format(
        "S -> A B c | B\nA -> a | ε\nB -> A",
        &["sets", "--explain"],
        0
    ));
}

#[test]
fn table() {
    assert_snapshot!(in_every_format(DANGLING_ELSE, &["table"], 0));
}

#[test]
fn trace() {
    assert_snapshot!(in_every_format("S -> ( S ) S | ε", &["trace", "()"], 0));
}

#[test]
fn a_trace_that_stops_says_why() {
    run(EXPRESSIONS, &["trace", "id id"])
        .exits(1)
        .prints("expected +, * or end of input but found id");
    run(EXPRESSIONS, &["trace", "-id"]).exits(1).prints("found -, which is no terminal");
    run(EXPRESSIONS, &["trace", "", "--format", "csv"]).exits(1).says("expected ( or id");
    run(LEFT_RECURSIVE, &["trace", "i+i"]).exits(1).prints("M[E, i] holds\nE -> E + T\nE -> T\n");
    run(DANGLING_ELSE, &["trace", "ibta"]).exits(0).says("M[S', e]");
}

#[test]
fn rewrite_gives_the_familiar_five_rules() {
    let outcome = run("E->E+T/T\nT->T*F/F\nF->(E)/i", &["rewrite", "--or", "/"]).exits(0);
    let expected = "E  -> T E'\nE' -> + T E' | ε\nT  -> F T'\nT' -> * F T' | ε\nF  -> ( E ) | i\n";
    assert_eq!((outcome.stdout.as_str(), outcome.stderr.as_str()), (expected, ""));
}

#[test]
fn conflicts_that_remain_are_shown_in_the_rewritten_text() {
    let grammar = "S->iEtS|iEtSeS|a\nE->b";
    run(grammar, &["rewrite"]).exits(0).says("conflicts remain");
    run(grammar, &["check", "--rewrite"])
        .exits(1)
        .prints("g.txt (rewritten):2")
        .prints("S' -> e S | ε");
}

#[test]
fn columns_line_up_with_wide_characters() {
    let table = run("<表达式> ::= 数 <表达式> | e\u{301} | ε", &["table"]).exits(0).stdout;
    let bar_columns =
        |line: &str| line.match_indices(['│', '┼']).map(|(at, _)| line[..at].width()).collect();
    let rows: Vec<Vec<_>> = table.lines().take(3).map(bar_columns).collect();
    assert_eq!(rows[0].len(), 3);
    assert!(rows.iter().all(|row| *row == rows[0]), "{table}");
}

#[test]
fn a_hundred_terminals_fit_the_page() {
    let rules = (0..100).map(|i| format!("S -> A{i} S\nA{i} -> keyword{i} x\n"));
    let grammar = rules.collect::<String>() + "S -> ε";
    for subcommand in ["table", "sets", "show"] {
        let text = run(&grammar, &[subcommand]).exits(0).prints("keyword99").stdout;
        assert!(text.lines().all(|line| line.width() <= 120), "{text}");
    }
}

#[test]
fn colour_is_left_out_unless_it_is_wanted() {
    let folder = Folder::with("g.txt", DANGLING_ELSE);
    for subcommand in ["table", "check"] {
        let has_colour = |variables: &[&str]| {
            let mut command = folder.command(&[subcommand, "g.txt"]);
            let output = command.envs(variables.iter().map(|name| (name, "1"))).output().unwrap();
            Outcome::from(output).stdout.contains('\x1B')
        };
        assert!(has_colour(&["CLICOLOR_FORCE"]));
        assert!(!has_colour(&[]) && !has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]));
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder =
        Folder::with("g.txt", (0..5000).map(|i| format!("S -> t{i} S | ε\n")).collect::<String>());
    folder.write("small.txt", "S -> a b c d e f g h");
    let calls = ["show g.txt", "show g.txt --format json", "sample small.txt -n 100000000"];
    for call in calls {
        let mut command = folder.command(&call.split(' ').collect::<Vec<_>>());
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        assert_eq!(Outcome::from(child.wait_with_output().unwrap()).exits(0).stderr, "");
    }
}
