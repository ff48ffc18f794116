//! Inputs on which a careless lexer or recovery takes quadratic time, and so would never end here.

#[test]
fn a_repair_that_opens_a_string_does_not_lex_the_rest_each_time() {
    ll1::grammar! {
        #![tree]
        skip r"\s+";
        token NAME = r"[a-z]+";
        #[verbatim]
        token TEXT = r#"[^"]+"#;
        pub rule file = (NAME "=" (NAME | "\"" TEXT? "\"") ";")*;
    }
    let input = "a = b; c = ; d = e;\n".repeat(10_000);
    assert_eq!(tree::file(&input).errors().len(), 10_000);
}

#[test]
fn a_repair_that_opens_an_unclosed_token_is_not_tried_for_ever() {
    ll1::grammar! {
        #![tree]
        #![ignore_case]
        skip r"\s+";
        token NAME = r"[a-z]+";
        #[contextual]
        #[until(">")]
        token PATH = r"<";
        pub rule file = (("include" PATH | NAME "<" NAME) ";")*;
    }
    let input = "a < b; < c; d < e;\n".repeat(5_000);
    assert_eq!(tree::file(&input).errors().len(), 5_000);
}

#[test]
fn blanks_where_nothing_is_skipped_are_read_once() {
    ll1::grammar! {
        #![tree]
        skip r"\s+";
        #[verbatim]
        token TAG = r"[a-z]+";
        pub rule tag = "<" TAG ">";
    }
    let input = format!("<{}a>", " ".repeat(100_000));
    let tree = tree::tag(&input);
    assert_eq!(tree.errors().len(), 1);
    assert_eq!(tree.tokens().next_back().unwrap().text(), ">");
}

#[test]
fn a_stray_closer_does_not_pop_a_long_list_each_time() {
    ll1::grammar! {
        #![tree]
        skip r"\s+";
        pub rule block = "{" items "}";
        rule items = "a" ";" items | ();
    }
    let input = format!("{{ {} a; }}", "a; a; a; }\n".repeat(40_000));
    assert_eq!(tree::block(&input).errors().len(), 40_000);
}

#[test]
fn a_failed_scan_is_not_repeated_for_each_set_of_expected_tokens() {
    ll1::grammar! {
        #![contextual]
        skip r"/\*[^!]*!";
        pub rule file = (e ";")*;
        #[greedy]
        rule e = "x" ("/" "*")?
            | "a" e "A"? | "b" e "B"? | "c" e "C"? | "d" e "D"? | "e" e "E"? | "f" e "F"?
            | "g" e "G"? | "h" e "H"? | "i" e "I"? | "j" e "J"? | "k" e "K"? | "l" e "L"?;
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let mut input = String::new();
    for _ in 0..20_000 {
        input.extend((0..6).map(|_| rng.char('a'..='l')));
        input += "x/*;";
    }
    assert_eq!(file(&input), Ok(()));
}
