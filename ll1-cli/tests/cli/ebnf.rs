//! Each subcommand on grammars in EBNF and in yacc's notation.

use insta::assert_snapshot;

use crate::{Folder, run, run_ll1, run_on};

const PROGRAMS: &str = r#"
block = "{" { statement ";" } "}" .
statement = name [ ":=" ( name | "0" ) ] | "print" name { "," name } | block .
"#;

#[test]
fn the_working_speaks_of_the_rules_as_written() {
    let calls: [&[&str]; 4] = [&["show"], &["sets"], &["table"], &["trace", "{ name := 0; }"]];
    assert_snapshot!(calls.map(|call| run(PROGRAMS, call).exits(0).stdout).join("\n"));
}

#[test]
fn faults_are_those_of_the_written_rules() {
    let grammar = r#"
list = "x" { "," "x" } "," tail .
tail = ( "a" "b" | "a" "c" )+ { [ "d" ] } loop .
loop = [ loop ] "e" .
"#;
    assert_snapshot!(run(grammar, &["check"]).exits(1).stdout);
}

#[test]
fn the_extension_or_a_flag_chooses_the_dialect() {
    let accepts = |name, flags: &[&str], input| {
        run_on(name, "S -> a [ b ]", &[&["trace", input], flags].concat()).status == 0
    };
    assert!(accepts("g.ebnf", &[], "a") && accepts("g.txt", &["--ebnf"], "a"));
    assert!(accepts("g.ebnf", &["--bnf"], "a[b]") && accepts("g.txt", &[], "a[b]"));
    run("S -> 'a' [ 'b' ]", &["trace", "a[b]", "--bnf"]).exits(0);
    for name in ["g.y", "g.yy"] {
        run_on(name, "s : 'a' { f(); } s | ;", &["trace", "aa"]).exits(0);
    }
}

#[test]
fn samples_parse_into_trees_of_written_rules() {
    let folder = Folder::with("g.txt", PROGRAMS);
    let samples = folder.run(&["sample", "g.txt"]).exits(0).stdout;
    assert_eq!(samples.lines().count(), 10);
    for sample in samples.lines() {
        folder.write("input", sample);
        let parsed = folder.run(&["parse", "g.txt", "input", "--format", "json"]).exits(0);
        let traced = folder.run(&["trace", "g.txt", sample, "--format", "json"]).exits(0);
        let rules = |tree: String| -> Vec<String> {
            let names = tree.split(r#""rule":""#).skip(1);
            names.map(|rest| rest.split_once('"').unwrap().0.to_owned()).collect()
        };
        let names = rules(parsed.stdout);
        assert!(names.iter().all(|name| name == "block" || name == "statement"), "{names:?}");
        assert_eq!(rules(traced.stdout), names);
    }
}

#[test]
fn the_rust_notation_keeps_the_brackets() {
    let converted = run(PROGRAMS, &["show", "--format", "ll1"]).exits(0);
    let converted = converted.prints(r#"pub rule block = "{" (statement ";")* "}";"#).stdout;
    run_ll1(converted, &["check"]).exits(0);
    run(PROGRAMS, &["generate"]).exits(0).prints("pub fn block");
}

#[test]
fn a_rewritten_grammar_has_names_that_can_be_typed() {
    let rewritten = run(r#"sum = sum ( "+" | "-" ) "n" | "n" [ "!" ] ."#, &["rewrite"]).exits(0);
    let rewritten = rewritten.prints("sum_group").prints("sum_opt").stdout;
    run(rewritten, &["trace", "n! - n + n", "--strict"]).exits(0);
}

#[test]
fn a_report_draws_each_written_rule() {
    let page = run(PROGRAMS, &["report"]).exits(0).stdout;
    assert_eq!(page.matches("<svg").count(), 2);
}
