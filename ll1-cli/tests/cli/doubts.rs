//! No confident verdict on a doubtful reading.

use serde_json::json;

use crate::{EXPRESSIONS, SETTINGS, run, run_ll1};

const AT_FOR_EMPTY: &str = "S -> A a\nA -> a A | @";
const HEDGED: &str = "The grammar is LL(1) with `@` as a terminal. With `--epsilon @` it is not.";

#[test]
fn the_verdict_carries_the_doubt_wherever_it_is_printed() {
    assert_eq!(run(AT_FOR_EMPTY, &["check"]).exits(0).stdout, format!("{HEDGED}\n"));
    for call in
        [&["table"][..], &["report"], &["check", "--format", "csv"], &["check", "--rewrite"]]
    {
        run(AT_FOR_EMPTY, call).exits(0).prints(HEDGED);
    }
    run(AT_FOR_EMPTY, &["check", "--format", "markdown"]).prints("--epsilon @");
    run(AT_FOR_EMPTY, &["check", "--format", "latex"]).prints("it is not");
    run(AT_FOR_EMPTY, &["trace", "@a"]).exits(0).says(HEDGED);
    for subcommand in ["check", "table"] {
        assert_eq!(run(AT_FOR_EMPTY, &[subcommand, "--format", "json"]).json()["caveat"], HEDGED);
    }
}

#[test]
fn each_kind_of_doubt_reaches_the_verdict() {
    let cases = [
        ("S -> A* a\nA -> a", "With `--ebnf` it is not."),
        ("S -> a b / a c", "With `--or /` it is not."),
        ("S -> ab | ac", "With `--spaced` it is."),
        ("S -> #go a | #go b", "With `--ignore '#'` it is."),
        ("S ->\n | a S a\n | b", "Without that ε it is."),
        ("S -> [ a A ]\nA -> [ b ]\nS -> [ c ]", "Without the brackets it is."),
        ("S -> a T\nT = b", "If `T = b` belongs to the rules, the verdict may differ."),
        ("s ::= 'a' (s - 'b')?", "With the exception, the verdict may differ."),
        ("s ::= '\"' [^\"]* '\"'", "With its characters spelt out, the verdict may differ."),
        ("S ::=\n  'a' ['b']\n  'a' 'c'", "With each line as an alternative it is not."),
        ("S -> a S | b\nS => a b", "Without the lines that start with `S =>` it is."),
        ("stmt -> do-stmt | do x", "With `--terminals do-stmt` it is."),
        ("S -> a { b } ( c", "With `--ebnf` it has a mistake"),
    ];
    for (grammar, caveat) in cases {
        run(grammar, &["check"]).prints(caveat);
    }
}

#[test]
fn what_may_be_a_comment_reaches_the_verdict() {
    let comments =
        ["# empty", "-- empty", "% nothing", "; empty", "(* empty *)", "(empty)", "(empty string)"];
    for comment in comments {
        for before in ["\nA ->", "\nA -> ε", "|", "| λ"] {
            let outcome = run(format!("S -> A a\nA -> a A {before} {comment}"), &["check"]);
            let outcome = outcome.prints("as the start of a comment it is not.").says("`//`");
            assert_eq!(outcome.stderr.lines().count(), 1, "{}", outcome.stderr);
        }
    }
    for mark in ["#", "--", "%", ";"] {
        let grammar = "S -> A a @ start\nA -> a A @ one more\nA -> ε @ done".replace('@', mark);
        run(grammar, &["check"]).prints("as the start of a comment it is not.");
    }
}

#[test]
fn actions_in_braces_name_their_flag() {
    for action in [r#"{print("+")}"#, "{ R.val = T.val }", "{print +}", "{ $$ = $1; }"] {
        let grammar = format!("E -> T R\nR -> + T {action} R | ε\nT -> num");
        let outcome = run(&grammar, &["check"]).says("`--ignore '{'`");
        assert_eq!(outcome.stderr.lines().count(), 1, "{}", outcome.stderr);
        run(&grammar, &["check", "--strict", "--ignore", "{"]).exits(0);
    }
}

#[test]
fn the_doubts_of_ebnf_reach_the_verdict() {
    let cases = [
        ("S -> id [ E ] E\nE -> n", "With `[` as a terminal it is."),
        ("S -> x [ { , x } ]", "With `[` as a terminal it is."),
        ("B -> { S* }\nS -> id ;", "With the brackets of `{ S* }` as EBNF"),
        ("S -> D{4}\nD -> d", "with `{4}` not read as a count. If it is one, the verdict may"),
    ];
    for (grammar, caveat) in cases {
        run(grammar, &["check", "--ebnf"]).prints(caveat);
    }
}

#[test]
fn an_absurd_reading_as_ebnf_is_no_doubt() {
    run("S -> ID [ NUM ] ; | { L }\nL -> S L | ε", &["check", "--strict"]).exits(0);
    run("S -> if S [ else S ] | { L }\nL -> S L | ε", &["check", "--strict"]).exits(2);
}

#[test]
fn a_doubt_that_would_not_change_the_verdict_leaves_it_plain() {
    let grammars = [
        "S -> a S b | e",
        "list -> x { , x }",
        // As EBNF, these would repeat what can be empty, which nobody means.
        "block -> { list }\nlist -> x list | ε",
        "block -> { list }\nlist -> x tail list | ε\ntail -> ; | [ NUM ] ;",
        "T -> x R\nR -> * x R\nR -> / x R\nR -> ε",
    ];
    for grammar in grammars {
        assert_eq!(run(grammar, &["check"]).says("note").stdout, "The grammar is LL(1).\n");
    }
}

#[test]
fn one_run_names_flags_that_only_matter_together() {
    let grammar = "S->Aa\nA->aA/b/#";
    let outcome = run(grammar, &["check", "--format", "json"]).says("`--or / --epsilon '#'`");
    let found = outcome.json();
    let flags: Vec<_> = found["notes"].as_array().unwrap().iter().map(|it| &it["flags"]).collect();
    assert_eq!(flags, [&json!(["--or", "/"]), &json!(["--or", "/", "--epsilon", "#"])]);
    assert!(found["caveat"].as_str().unwrap().ends_with("--epsilon '#'` it is not LL(1)."));
}

#[test]
fn a_refusal_names_the_flags_that_would_read_the_file() {
    run("S <- a S | #", &["check"]).exits(2).says("`--arrow '<-'`").says("`--epsilon '#'`");
    run("E T X\nX + T X\nX - T X\nT id", &["check"]).exits(2).says("`--arrow ' '`");
    run("S -> a { b }\n  [ c ]\nT -> d", &["check"]).exits(2).says("`--ebnf`");
    run("S -> a ( b", &["check", "--ebnf"]).exits(2).says("line 1 has a `(`").says("`--bnf`");
}

#[test]
fn json_lists_every_note() {
    let grammar = "A title\nS -> a S | e";
    let expected = json!([
        { "line": 1, "message": "passed over `A title`, which is not a rule", "doubt": false },
        {
            "line": 2,
            "message": "read `e` as a terminal, not as the empty string ε; \
                `--epsilon e` makes it ε where it stands alone",
            "flags": ["--epsilon", "e"],
            "doubt": true,
        },
    ]);
    let calls: [&[&str]; 7] = [
        &["check"],
        &["show"],
        &["sets"],
        &["table"],
        &["rewrite"],
        &["trace", "e"],
        &["parse", "g.txt"],
    ];
    for call in calls {
        assert_eq!(run(grammar, &[call, &["--format", "json"]].concat()).json()["notes"], expected);
    }
    assert_eq!(run_ll1(SETTINGS, &["check", "--format", "json"]).json()["notes"], json!([]));
}

#[test]
fn strict_refuses_doubts_but_not_other_notes() {
    for grammar in ["S -> a S b | e", "S -> a T\nT - > b", "list -> x { , x }", "S -> a A"] {
        for subcommand in ["check", "sets", "generate"] {
            assert_eq!(
                run(grammar, &[subcommand, "--strict"]).exits(2).says("--strict").stdout,
                ""
            );
        }
    }
    run("S -> a S b | e", &["check", "--strict", "--epsilon", "e"]).exits(0);
    run("list -> x { , x }", &["check", "--strict", "--bnf"]).exits(0);
    run(format!("Sums\n{EXPRESSIONS}id + id"), &["check", "--strict"]).exits(0).says("passed over");
    run("S -> a | a b", &["check", "--strict"]).exits(1);
    run_ll1(SETTINGS, &["check", "--strict"]).exits(0);
}

#[test]
fn a_repeat_of_what_can_be_empty_is_still_a_likely_reading() {
    for start in ["A* b", "A+ b ;", "( c | A )* b", "{ A } b"] {
        let grammar = format!("S -> {start}\nA -> a | ε");
        run(&grammar, &["check"]).exits(0).prints("With `--ebnf` it is not.");
        run(&grammar, &["check", "--strict"]).exits(2);
    }
}
