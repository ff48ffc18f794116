//! A declaration that is not made of Rust tokens gets one error, and the others are still read.

use std::time::{Duration, Instant};

use ll1_frontend::file::GrammarFile;
use ll1_frontend::file::render::{Style, render};
use ll1_frontend::{Code, Severity};

const UNCLOSED: &str = "this bracket is never closed";
const STRAY: &str = "this bracket matches no open one";
const STRING: &str = "this string is never closed, or has an invalid escape";
const UNKNOWN: &str = "there is no rule or token named `nope`";

/// Each `▸` in the grammar marks where one diagnostic starts, and `messages` are theirs in order.
#[track_caller]
fn check(marked: &str, messages: &[&str]) {
    let text = marked.replace('▸', "");
    let marks = marked.match_indices('▸').enumerate();
    let offsets: Vec<_> =
        marks.map(|(count, (offset, _))| offset - count * '▸'.len_utf8()).collect();
    assert_eq!(offsets.len(), messages.len());
    let file = GrammarFile::read(&text);
    let diagnostics = file.diagnostics();
    let found = diagnostics.iter().map(|it| (it.labels[0].place.bytes.start, it.message.as_str()));
    let expected = offsets.into_iter().zip(messages.iter().copied());
    assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "{text}");
    assert!(file.grammar().is_none());
}

/// Puts a broken declaration of `b` into a grammar that uses `b`, in several layouts. The rule `c`
/// would have a conflict if it lost its attribute.
#[track_caller]
fn check_among_others(broken: &str, message: &str) {
    let after = "/// Doc.\n#[name(\"c\")] #[rewrite] pub(crate) rule c = \"é\" X | \"é\" list<X>";
    for gap in ["\n", "\n    ", " ", "\n\n// a comment\n"] {
        let grammar = |unknown| {
            let before = format!("pub rule a = b c {unknown};");
            let after = format!("{after} {unknown};");
            [&before, broken, &after, "rule list<T> = \"(\" T* \")\";", "token X = r\"[0-9]\";"]
                .join(gap)
        };
        check(&grammar(""), &[message]);
        check(&grammar("▸nope").replacen("▸nope", "", 1), &[message, UNKNOWN]);
        check(&grammar("").replacen("b c", "b c ▸nope", 1), &[UNKNOWN, message]);
    }
}

#[test]
fn a_bracket_left_open() {
    for broken in [
        // In a rule.
        r#"rule b = ▸("x" | "y";"#,
        r#"rule b = ▸("x" ("y")"#,
        r#"rule b = ▸( param x:y skip "z";"#,
        // In an action.
        r#"rule b = "x" => ▸{ let x = 1; #[allow(a)] let y; use a::b; token.get() | "y" => { 2 };"#,
        r#"rule b = "x" => ▸{ if a { b; } ;"#,
        r#"rule b = "x" => { f▸(g(x) };"#,
        // In a type.
        r#"rule b -> Vec<▸(u8, u8> = "x";"#,
        r#"rule b -> ▸[u8; 4 = "x";"#,
        // In an attribute.
        r#"#▸[greedy rule b = "x"? "x";"#,
        r#"#[name▸("b"] rule b = "x";"#,
        r#"rule b = #▸[left(1) b "+" b | "x";"#,
        // In other declarations.
        r#"pub▸(crate rule b = "x";"#,
        r#"token b = ▸(r"b";"#,
        r#"rule r#b = ▸("x";"#,
        r#"use a::▸{b, c; rule b = "x";"#,
        r#"param p: ▸(u8; rule b = "x";"#,
    ] {
        check_among_others(broken, UNCLOSED);
    }
}

#[test]
fn a_stray_or_mismatched_closer() {
    for broken in [
        r#"rule b = "x"▸);"#,
        r#"rule b = ("x"▸];"#,
        r#"rule b = "x" => { if a b; } else c; ▸};"#,
        r#"rule b = "x" => { f(a▸}, b) };"#,
        r#"rule b = "x"; ▸}"#,
        r#"#[greedy]▸] rule b = "x"? "x";"#,
    ] {
        check_among_others(broken, STRAY);
    }
}

#[test]
fn other_text_that_is_no_token() {
    check_among_others(r#"token b = ▸"\d+";"#, STRING);
    check_among_others(r#"rule b = ▸'abc';"#, "single quotes hold just one character");
    check_among_others(r#"rule b = ▸“x”;"#, "this is not a token of Rust");
    check_among_others(r#"rule b = "x" ▸\ "y";"#, "this is not a token of Rust");
    for broken in [r#"rule b = ▸"x;"#, r#"token b = ▸r"x;"#, r##"token b = ▸r#"x";"##] {
        check(&format!("pub rule a = b c; {broken} rule c = \"(\" ▸nope;"), &[STRING, UNKNOWN]);
        let after = "#[rewrite]\npub rule c = \"x\" | \"x\" \")\";";
        check(&format!("pub rule a = b c;\n{broken}\n\n// c\n{after}"), &[STRING]);
    }
}

#[test]
fn at_the_start_and_at_the_end() {
    check("▸(", &[UNCLOSED]);
    check("▸) pub rule a = \"x\";", &[STRAY]);
    check("pub rule a = ▸(\"x\"", &[UNCLOSED]);
    check("pub rule a = ▸nope; rule b = \"x\" => { f▸(", &[UNKNOWN, UNCLOSED]);
    check("pub rule a = ▸nope;\n#▸[", &[UNKNOWN, UNCLOSED]);
}

#[test]
fn stray_text_between_declarations_breaks_neither() {
    let duplicate = "`a` is declared twice";
    for (stray, message) in [("\n▸}\n", STRAY), (" ▸) ", STRAY), ("\nrul c = ▸(;\n", UNCLOSED)]
    {
        let text = format!("pub rule a = ▸nope;{stray}rule ▸a = \"x\";");
        check(&text, &[UNKNOWN, message, duplicate]);
    }
    check("pub rule a = \"x\" => {\n    if a\n        b;\n    }\n    c;\n▸};", &[STRAY]);
}

#[test]
fn a_name_that_a_missing_quote_hides_may_be_used() {
    let file = GrammarFile::read("pub rule a = B;\n#[until(\"]])] token B = \"[[\";\n");
    assert_eq!(Vec::from_iter(file.diagnostics().iter().map(|it| it.code)), [Code::Syntax]);
}

#[test]
fn several_at_once() {
    check(
        "pub rule a = ▸(b c d e;\nrule b = \"x\"▸];\nrule c = ▸nope;\nrule d = \"x\" => ▸{;\n\
         token e = ▸r\"e;\nskip r\" \";",
        &[UNCLOSED, STRAY, UNKNOWN, UNCLOSED, STRING],
    );
}

#[test]
fn a_conflict_elsewhere_is_still_found() {
    let file = GrammarFile::read("pub rule a = b \"x\" | \"y\" | \"y\" \"z\"; rule b = (\"y\";");
    let codes: Vec<_> = file.diagnostics().iter().map(|it| it.code).collect();
    assert_eq!(codes, [Code::FirstFirst, Code::Syntax]);
}

#[test]
fn a_broken_template_token_or_fragment_may_be_used() {
    check("pub rule a = list<\"x\">;\nrule list<T> = ▸(T*;", &[UNCLOSED]);
    check("pub rule a = A; token A = r\"(?&D)+\"; fragment D = r\"1\"▸);", &[STRAY]);
    for literal in ["\"+\"", "'+'"] {
        let text = format!("extern T; token {literal} = T::Plus▸(_; pub rule a = \"+\" ▸nope;");
        check(&text, &[UNCLOSED, UNKNOWN]);
    }
}

#[test]
fn a_broken_setting_hides_what_may_depend_on_it() {
    check("#!▸[rewrite\npub rule a = \"x\" | \"x\" \"y\" ▸nope;", &[UNCLOSED, UNKNOWN]);
    check("extern T<▸(u8>;\ntoken A = T::A;\npub rule a = A ▸nope;", &[UNCLOSED, UNKNOWN]);
    check(
        "extern ▸(char;\nskip ' ' | '\\t';\ntoken \"a\" = 'a';\npub rule a = \"a\";",
        &[UNCLOSED],
    );
    check("pub rule a = b;\n▸/* about b\nrule b = \"x\";", &["this comment is never closed"]);
}

#[test]
fn a_setting_beside_a_broken_declaration_still_holds() {
    let rule = "pub rule a = \"x\" | \"x\" b;";
    check(&format!("#![rewrite] rule b = ▸(\"y\"; {rule}"), &[UNCLOSED]);
    check(&format!("{rule} rule b = ▸(\"y\"\n#![rewrite]"), &[UNCLOSED]);
}

#[test]
fn a_declaration_inside_a_comment_a_string_or_an_action_is_none() {
    for valid in [
        "/* old:\nrule b = (;\n*/",
        "// rule b = (;\n",
        "rule b = \"x\" => { quote! { a;\nrule b = c; } };",
        "rule b = \"x\" => { f(\"bad; token expected\", \"a;\n  use this\", '(') };",
    ] {
        check(&format!("pub rule a = \"x\";\n{valid}\nrule z = ▸(;"), &[UNCLOSED]);
    }
}

#[test]
fn every_prefix_of_a_real_grammar_is_read() {
    for grammar in crate::GRAMMARS {
        // The long grammar gets every seventh prefix, to save time.
        let step = if grammar.len() > 4000 { 7 } else { 1 };
        for (end, _) in grammar.char_indices().step_by(step) {
            let file = GrammarFile::read(&grammar[..end]);
            let (diagnostics, files) = (file.diagnostics(), file.files("prefix.ll1"));
            let errors = diagnostics.iter().filter(|it| it.code == Code::Syntax);
            if grammar[..end].parse::<proc_macro2::TokenStream>().is_err() {
                assert_eq!(errors.clone().count(), 1, "{}", &grammar[..end]);
                assert!(diagnostics.iter().all(|it| it.severity() == Severity::Error));
            }
            for error in errors {
                assert!(render(error, &files, Style::Plain).contains("prefix.ll1"));
            }
        }
    }
}

#[test]
fn each_lost_bracket_of_a_real_grammar_gives_one_error() {
    for grammar in crate::GRAMMARS {
        for (offset, _) in grammar.match_indices(['(', ')', '[', ']', '{', '}']) {
            let text = format!("{} {}", &grammar[..offset], &grammar[offset + 1..]);
            if text.parse::<proc_macro2::TokenStream>().is_err() {
                let diagnostics = GrammarFile::read(&text).diagnostics();
                assert_eq!(diagnostics.len(), 1, "{text}\n{diagnostics:#?}");
            }
        }
    }
}

#[test]
fn a_lost_quote_or_semicolon_of_a_real_grammar_gives_no_flood() {
    for grammar in crate::GRAMMARS {
        let step = if grammar.len() > 4000 { 7 } else { 1 };
        for (offset, _) in grammar.match_indices(['"', '\'', ';']).step_by(step) {
            let text = format!("{}{}", &grammar[..offset], &grammar[offset + 1..]);
            let diagnostics = GrammarFile::read(&text).diagnostics();
            assert!(diagnostics.len() <= 3, "{text}\n{diagnostics:#?}");
        }
    }
}

#[test]
fn a_quote_in_a_comment_does_not_make_up_for_a_lost_one() {
    check("pub rule a = b c ▸\"x;\nrule b = \",\";\nrule c = b; // 3\"\n", &[STRING]);
    // Here no quote is lost, although a string seems to hold a declaration.
    let text = "pub rule a = \"x\" => { f(\"\nrule b = c;\") };\nrule c = ▸,;";
    check(text, &["expected an item, found `,`"]);
}

#[test]
fn huge_broken_texts_take_linear_time() {
    let units = [
        "(",
        ")",
        "(]",
        "/*",
        "r#\"\n",
        "'\\",
        "#[]",
        ";",
        "\n",
        "pub ",
        "rule a=(",
        "rule a=\"\n\"(;\n",
        "rule a=\";\n",
    ];
    for unit in units {
        let text = format!("[{}", unit.repeat((1 << 20) / unit.len()));
        let start = Instant::now();
        assert!((1..=100).contains(&GrammarFile::read(&text).diagnostics().len()), "{unit}");
        // Quadratic time would be hours.
        assert!(start.elapsed() < Duration::from_secs(120), "{unit}");
    }
}
