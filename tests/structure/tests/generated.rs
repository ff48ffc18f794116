//! Generated code can be read and diffed.

use ll1_backend::file::generate;
use ll1_frontend::file::GrammarFile;

fn source(grammar: &str) -> String {
    generate(&GrammarFile::read(grammar), "test.ll1").unwrap()
}

fn has_line(source: &str, wanted: &str) -> bool {
    source.lines().any(|line| line.trim() == wanted)
}

#[test]
fn no_line_of_a_large_parser_is_long() {
    // Each rule has a keyword and a type of its own, so the table is compressed and stacks are many.
    let rules = (0..300)
        .map(|n| format!("rule r{n} -> [u8; {n}] = \"keyword{n}\" NAME* \";\" => {{ f() }};"));
    let uses = Vec::from_iter((0..300).map(|n| format!("r{n}"))).join(" | ");
    let grammar = format!(
        "#![tree] skip \" \"; token NAME = r\"\\w+\"; pub rule all = ({uses})*; {}",
        String::from_iter(rules)
    );
    let source = source(&grammar);
    assert!(!source.contains("choices: b\"\","));
    let longest = source.lines().max_by_key(|line| line.chars().count()).unwrap();
    assert!(longest.chars().count() <= 120, "{longest}");
}

#[test]
fn kinds_have_distinct_names() {
    let source = source(
        r#"skip " "; skip "\t"; token IF_2 = "a"; token invalid = "b";
           pub rule all = IF_2 invalid "if" "IF" "<=" "é" "ü" "1st" "\n";"#,
    );
    let constants =
        source.lines().filter_map(|it| it.trim().strip_prefix("pub const ")?.split_once(": u16"));
    assert_eq!(
        Vec::from_iter(constants.map(|(name, _)| name)).join(" "),
        "END_OF_INPUT IF_2 INVALID_2 IF IF_2_2 LESS_EQUALS TOKEN TOKEN_2 TOKEN_1ST NEWLINE INVALID \
         SKIP SKIP_2"
    );
}

#[test]
fn a_run_shows_the_alternative_that_it_serves() {
    let source = source(
        r#"token N = "n";
           pub rule pair -> u8 = k:N ":" v:value => { 0 };
           rule value -> u8 = n:N => { 0 } | "[" all:item<value>* "]" => { 0 };
           rule item<T> -> u8 = "-" x:T => { 0 };"#,
    );
    let above = |name: &str| {
        let (before, _) =
            source.split_once(&format!("        #[inline]\n        fn {name}<")).unwrap();
        let comments = before.lines().rev().map_while(|line| line.trim().strip_prefix("// "));
        Vec::from_iter(comments).into_iter().rev().collect::<Vec<_>>()
    };
    assert_eq!(above("run_pair"), [r#"pair = N ":" value"#]);
    assert_eq!(above("run_value"), ["value = N", r#"pair = N ":" value"#]);
    assert!(has_line(&source, r#"// item<value> = "-" value"#));
}

#[test]
fn a_tree_parser_names_the_nodes_that_it_closes() {
    let source = source(r#"#![tree] pub rule if_stmt = "if";"#);
    assert!(source.contains("__ll1::CLOSE + __Node::IfStmt"), "{source}");
}

#[test]
fn text_of_the_grammar_stays_inside_its_comment() {
    let source = source("pub rule r -> u8 = \"a\\nfn b() {} \\u{202e} */ \\x5f_LL1_\" => { 0 };");
    assert!(has_line(&source, r#"// r = "a\nfn b() {} \u{202e} */ __LL1_""#), "{source}");
    syn::parse_file(&source).unwrap();
}
