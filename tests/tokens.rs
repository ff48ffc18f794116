//! Lexing: longest match, Unicode, and the attributes of tokens.

use std::ops::Range;

use ll1::{ErrorKind, Spanned};

fn spans<T>(items: Vec<Spanned<T>>) -> Vec<Range<usize>> {
    items.into_iter().map(|item| item.span).collect()
}

#[test]
fn falls_back_to_the_last_complete_token() {
    ll1::grammar! {
        skip r"\s+";
        pub rule s -> Vec<Spanned<&str>> = (@("-" | "->" | "->>=" | ">"))*;
    }
    assert_eq!(spans(s("->>").unwrap()), [0..2, 2..3]);
}

#[test]
fn skips_comments_that_end_in_several_stars() {
    ll1::grammar! {
        skip r"\s+";
        skip r"\(\*([^*]|\*+[^*)])*\*+\)";
        token ID = r"[a-z]+";
        pub rule s -> Vec<&str> = ID*;
    }
    assert_eq!(s("a (***) b (* x **) c").unwrap(), ["a", "b", "c"]);
}

#[test]
fn a_long_token_needs_no_stack() {
    ll1::grammar! {
        skip r"\s+";
        token TEXT = r"<([^>%]|%.)*>";
        pub rule s -> Vec<&str> = TEXT*;
    }
    test_support::on_stack_of(256, || {
        for filler in ["x", "%>", "%é"] {
            assert_eq!(s(&format!("<{}>", filler.repeat(1_000_000))).unwrap().len(), 1);
        }
    });
}

#[test]
fn a_dot_is_a_whole_character() {
    ll1::grammar! {
        skip r"\s+";
        token ANY = r".";
        pub rule s -> Vec<Spanned<&str>> = a:@ANY b:@ANY => { vec![a, b] };
    }
    assert_eq!(spans(s("é🦀").unwrap()), [0..2, 2..6]);
}

#[test]
fn the_literals_of_an_unused_rule_take_no_part() {
    ll1::grammar! {
        skip " ";
        token ID = r"[a-z]+";
        pub rule s -> &str = "say" ID;
        #[allow(unused)]
        rule spare = "hello";
    }
    assert_eq!((s("say sayer"), s("say hello")), (Ok("sayer"), Ok("hello")));
}

#[test]
#[deny(unfulfilled_lint_expectations)]
fn an_unused_rule_is_only_a_warning() {
    // A macro can warn only by using something deprecated.
    #[expect(deprecated)]
    mod warned {
        ll1::grammar! {
            skip r"\s+";
            token ID = r"[a-z]+";
            pub rule s = "say" ID;
            rule spare = "hello";
        }
    }
    assert_eq!(warned::s("say sayer"), Ok(()));
    assert_eq!(warned::s("say hello"), Ok(()));
}

#[test]
fn fragments_fill_in_and_keep_their_flags() {
    ll1::grammar! {
        skip " ";
        fragment DIGITS = r"(?x) [0-9a-f]+  # with a comment";
        fragment DOT = ".";
        #[ignore_case]
        token HEX = r"0x(?&DIGITS)((?&DOT)(?&DIGITS))?";
        #[allow(reference_in_class)]
        token ODD = r"[(?&DOT)]";
        pub rule s -> Vec<&str> = (HEX | ODD)*;
    }
    assert_eq!(s("0XfF.a & T").unwrap(), ["0XfF.a", "&", "T"]);
    assert!(s("0x1-2").is_err());
}

#[test]
fn a_fragment_is_the_same_wherever_it_is_filled_in() {
    ll1::grammar! {
        fragment ANY = r".";
        #[ignore_case(false)]
        fragment UNIT = r"mb";
        fragment DIGIT = r"(?<digit>[0-9])(?P<more>_)?";
        token LINE = r"(?R)#(?&ANY)";
        #[ignore_case]
        token SIZE = r"x(?&UNIT)";
        token PAIR = r"(?<digit>=)(?&DIGIT)(?&DIGIT)";
        pub rule s = LINE | SIZE | PAIR;
    }
    assert_eq!(["#\r", "Xmb", "xMB", "=1_2"].map(|it| s(it).is_ok()), [true, true, false, true]);
}

#[test]
fn case_is_ignored_for_all_literals_but_the_exempt() {
    ll1::grammar! {
        #![ignore_case]
        skip " ";
        #[ignore_case(false)]
        token EXACT = "Null";
        token ID = r"\p{L}+";
        pub rule s -> Vec<u8> = word*;
        rule word -> u8 = "select" => { 0 } | "été" "SELECT" => { 1 } | EXACT => { 2 } | ID => { 3 };
    }
    assert_eq!(s("SeLeCt ÉTÉ select Null NULL selects").unwrap(), [0, 1, 2, 3, 3]);
}

#[test]
fn a_byte_order_mark_is_passed_over_unless_a_token_matches_it() {
    ll1::grammar! { pub rule plain -> Spanned<&str> = @"a"; }
    ll1::grammar! { pub rule marked -> Option<&str> = mark:"\u{feff}"? "a" => { mark }; }
    assert_eq!(plain("\u{feff}a").unwrap().span, 3..4);
    assert_eq!(plain("a\u{feff}").unwrap_err().kind(), ErrorKind::InvalidToken);
    assert_eq!(marked("\u{feff}a"), Ok(Some("\u{feff}")));
}

#[test]
fn a_contextual_token_goes_by_what_is_expected_and_not_by_follow() {
    ll1::grammar! {
        skip " ";
        #[contextual]
        token AS = "as";
        token ID = r"[a-z]+";
        pub rule s = "use" name "as" ID | "(" name ID ")";
        rule name = ID "!"?;
    }
    assert_eq!((s("( a as )"), s("use as as as")), (Ok(()), Ok(())));
    assert_eq!(s("use a asx").unwrap_err().expected(), ["`!`", "`as`"]);
}

#[test]
fn a_contextual_token_yields_to_a_shorter_one_and_is_named_out_of_place() {
    ll1::grammar! {
        skip " ";
        #[contextual]
        token SHIFT = ">>";
        #[contextual]
        token ARROW = "=>";
        token ID = r"[a-z]+";
        pub rule s = "type" ty | "eval" ID SHIFT ID ARROW;
        rule ty = ID ("<" ty ">")?;
    }
    assert_eq!((s("type a<b<c>>"), s("eval a >> b =>")), (Ok(()), Ok(())));
    let error = s("type a =>").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, 7..9));
}

#[test]
fn nothing_is_skipped_where_a_verbatim_token_is_expected() {
    ll1::grammar! {
        skip " ";
        token ID = r"[a-z]+";
        #[verbatim]
        token TEXT = r#"[^"{]+"#;
        pub rule strings -> Vec<Vec<&str>> = ("\"" (TEXT | "{" ID "}")* "\"")*;
    }
    assert_eq!(strings(r#" " a { b } " "{c}" "#).unwrap(), [vec![" a ", "b", " "], vec!["c"]]);
}

#[test]
fn until_and_nested_run_to_their_closers() {
    ll1::grammar! {
        skip " ";
        #[nested("*/")]
        skip COMMENT = "/*";
        #[until("]]")]
        token RAW = "[[";
        pub rule s -> Vec<&str> = (RAW | "/" | "[")*;
    }
    assert_eq!(s("/ /* a /*/ é */ b */ [[ [[ ]] [ /**/").unwrap(), ["/", "[[ [[ ]]", "["]);
    let error = s("/ /* /* */").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, 2..10));
    assert_eq!(error.message(), "`/*` is never closed by `*/`");
    assert_eq!(s(&("/* ".repeat(200_000) + &"*/ ".repeat(200_000))), Ok(vec![]));
}

#[test]
fn a_scan_function_extends_or_refuses_a_token() {
    fn counted(matched: &str, _rest: &str) -> Option<usize> {
        matched.trim_end_matches(':').parse().ok()
    }
    ll1::grammar! {
        #[scan(counted)]
        token BYTES = r"[0-9]+:";
        pub rule s -> Vec<&str> = BYTES*;
    }
    assert_eq!(s("2:ab0:3:1:x").unwrap(), ["2:ab", "0:", "3:1:x"]);
    // Beyond the end, inside a character, and refused by the function.
    for input in ["9:ab", "1:é", "99999999999999999999:"] {
        assert_eq!(s(input).unwrap_err().kind(), ErrorKind::InvalidToken, "{input}");
    }
}

#[test]
fn keywords_are_whole_words_of_any_length_and_place() {
    ll1::grammar! {
        skip " ";
        #[ignore_case]
        token LOOSE = "fifteen_letters";
        token NAME = r"[\p{L}_][\p{L}0-9_]*";
        pub rule s -> Vec<u8> = word*;
        rule word -> u8 = NAME => { 0 } | "if" => { 1 } | "in" => { 2 } | LOOSE => { 3 };
    }
    for (word, kind) in [
        ("i", 0),
        ("if", 1),
        ("If", 0),
        ("ifé", 0),
        ("in", 2),
        ("in_", 0),
        ("FIFTEEN_letters", 3),
        ("fifteen_letters_", 0),
        ("fifteen_letterſ", 3),
    ] {
        for padding in [0, 1, 7, 20].map(|count| " ".repeat(count)) {
            assert_eq!(s(&format!("{word}{padding}")), Ok(vec![kind]), "{word}");
            assert_eq!(s(&format!("{padding}{word}")), Ok(vec![kind]), "{word}");
        }
    }
}
