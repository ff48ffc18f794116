//! How a grammar gets in: the textbook cases, flags, encodings and wrong calls.

use std::fs::File;

use serde_json::Value;

use crate::{EXPRESSIONS, Folder, Outcome, SETTINGS, run, run_ll1, run_on};

/// Sorts the arrays that stand for sets.
fn sorted(value: &Value) -> Value {
    match value {
        Value::Object(sets) => sets.iter().map(|(name, set)| (name.clone(), sorted(set))).collect(),
        Value::Array(members) => {
            let mut members = members.clone();
            members.sort_by_key(Value::to_string);
            members.into()
        }
        _ => value.clone(),
    }
}

#[test]
fn the_textbook_cases() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("textbook.json")).unwrap();
    assert!(!cases.is_empty());
    for case in cases {
        let flags = case["flags"].as_array().unwrap().iter().map(|flag| flag.as_str().unwrap());
        let args: Vec<_> = ["check", "--format", "json"].into_iter().chain(flags).collect();
        let name = &case["name"];
        let expected = &case["check"];
        let is_ll1 = expected["ll1"].as_bool().unwrap();
        let status = if is_ll1 { 0 } else { 1 };
        let outcome = run(case["text"].as_str().unwrap(), &args).exits(status);
        let found = outcome.json();
        for key in ["ll1", "start", "productions", "table"] {
            assert_eq!(found[key], expected[key], "{key} of {name}");
        }
        for key in ["nullable", "first", "follow"] {
            assert_eq!(sorted(&found[key]), sorted(&expected[key]), "{key} of {name}");
        }
        assert_eq!(found["diagnostics"].as_array().unwrap().is_empty(), is_ll1, "{name}");
        assert_eq!(outcome.stderr.is_empty(), name != "count-above-and-start-below", "{name}");
    }
}

#[test]
fn a_doubtful_reading_names_the_flag_that_settles_it() {
    let cases = [
        ("S->aSb|e", "--epsilon e"),
        ("E->E+T/T\nT->i", "--or /"),
        ("S -> ab | ac", "--spaced"),
        ("S -> a S b | ab", "--glued"),
        ("S->(S)|int", "--terminals int"),
    ];
    for (grammar, flag) in cases {
        let doubtful = run(grammar, &["show"]).exits(0).says("g.txt: line 1").says(flag);
        let settled =
            run(grammar, &["show"].into_iter().chain(flag.split(' ')).collect::<Vec<_>>());
        assert_eq!(settled.stderr, "");
        assert_ne!(settled.stdout, doubtful.stdout);
    }
}

#[test]
fn the_end_marker_is_named_for_input_and_output() {
    let grammar = "S -> a S' #\nS' -> b | ε";
    run(grammar, &["sets", "--end-marker", "#"]).exits(0).prints("{ # }");
    run(grammar, &["trace", "ab#", "--end-marker", "#"]).exits(0).prints("a b #");
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    for (name, text) in [("g.txt", EXPRESSIONS), ("g.ll1", SETTINGS)] {
        let clean = run_on(name, text, &["table"]).exits(0);
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let utf8 = windows.as_bytes().to_vec();
        let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();
        for bytes in [utf8, utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(run_on(name, bytes, &["table"]), clean);
        }
    }
}

#[test]
fn a_legacy_code_page_is_refused_until_it_is_named() {
    let gbk = b"S\xA1\xFAaS\n|\xA6\xC5";
    run(gbk, &["table"]).exits(2).says("line 1").says("--encoding");
    assert_eq!(run(gbk, &["table", "--encoding", "gbk"]), run("S→aS|ε", &["table"]).exits(0));
    run(gbk, &["table", "--encoding", "utf-8"]).exits(2).says("not in the UTF-8 encoding");
}

#[test]
fn an_input_to_parse_may_be_in_a_legacy_code_page_too() {
    let encoded = |text: &str| encoding_rs::GBK.encode(text).0.into_owned();
    let (grammar, input) = ("句 -> 如果 句 | 走", "如果 如果 走");
    let parse = |grammar: &[u8], input: &[u8], flags: &[&str]| {
        let folder = Folder::with("g.txt", grammar);
        folder.write("input", input);
        folder.run(&[&["parse", "g.txt", "input"], flags].concat())
    };
    let tree = parse(grammar.as_bytes(), input.as_bytes(), &[]).exits(0).stdout;
    let (gbk, input_gbk) = (["--encoding", "gbk"], ["--input-encoding", "gbk"]);
    for outcome in [
        parse(&encoded(grammar), &encoded(input), &gbk),
        parse(grammar.as_bytes(), &encoded(input), &gbk),
        parse(grammar.as_bytes(), &encoded(input), &input_gbk),
        parse(&encoded(grammar), input.as_bytes(), &gbk).says("--input-encoding gbk"),
    ] {
        assert_eq!(outcome.exits(0).stdout, tree);
    }
    parse(grammar.as_bytes(), &encoded(input), &[]).exits(2).says("--input-encoding gbk");
    // These bytes are also valid UTF-8.
    parse(b"S\0:\0a\0", b"a\0", &["--encoding", "utf-16le"]).exits(0);
}

#[test]
fn advice_fits_the_cause_of_a_conflict() {
    let check = |grammar| run(grammar, &["check"]).exits(1).prints("`ll1 rewrite`");
    let dangling = check("S -> if E then S | if E then S else S | go\nE -> b");
    let advice = dangling.prints("start with `if E then S`, so use left factoring").stdout;
    assert!(advice.contains("conflicts may remain") && !advice.contains("expand"), "{advice}");
    check("S -> a b | c | a d").prints("left factoring").prints("gives an LL(1) grammar");
    check("S -> A | B\nA -> x a\nB -> x b").prints("expand the nonterminals");
}

#[test]
fn a_dash_is_standard_input() {
    let folder = Folder::with("g.txt", EXPRESSIONS);
    let piped =
        folder.command(&["table", "-"]).stdin(File::open(folder.path("g.txt")).unwrap()).output();
    assert_eq!(Outcome::from(piped.unwrap()), folder.run(&["table", "g.txt"]).exits(0));
}

#[test]
fn a_wrong_call_or_an_unreadable_grammar_exits_with_2() {
    Folder::with("g.txt", "").run(&["check", "other.txt"]).exits(2).says("cannot read other.txt");
    run("", &["check"]).exits(2).says("no rules");
    run("S -> a\nS a b\nS -> c", &["check"]).exits(2).says("g.txt: line 2 has no arrow");
    run("S -> a", &["check", "--start", "X"]).exits(2).says("`X` has no rule");
    run("S -> a", &["table", "--format", "ll1"]).exits(2).says("--format");
    run("S -> S a", &["rewrite"]).exits(2).says("no finite input");
    run_ll1(SETTINGS, &["check", "--glued"]).exits(2).says("textbook");
    run_ll1("pub rule a = (", &["check"]).exits(2);
}

#[test]
fn an_endless_rule_fails_the_check_and_an_unused_one_does_not() {
    run("S -> a S", &["check"]).exits(1).prints("cannot be used");
    run("S -> a\nB -> b", &["check"]).exits(0).prints("warning").says("--start");
}
