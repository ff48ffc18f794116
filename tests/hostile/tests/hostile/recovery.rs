//! Trees of input that is broken all through.

use crate::caps::PerByte;

mod alike {
    ll1::include_grammar!("alike");
}

mod unalike {
    ll1::include_grammar!("unalike");
}

isolated! {
    fn errors_that_each_expect_300_keywords_share_that_list() {
        let input = "();".repeat(333_333);
        let tree = PerByte { steps: 25, memory: 150 }.parse(&input, alike::tree::file);
        assert_eq!(tree.errors().len(), 333_333);
        let last = tree.errors().last().unwrap();
        assert_eq!((last.expected().len(), last.span()), (300, 999_997..999_998));
    }
}

isolated! {
    fn repairs_do_not_try_300_keywords_at_each_error() {
        let input = "();".repeat(333_333);
        let tree = PerByte { steps: 80, memory: 150 }.parse(&input, unalike::tree::file);
        assert_eq!(tree.errors().len(), 333_333);
    }
}

isolated! {
    fn json_that_only_opens_brackets() {
        ll1::grammar! {
            #![tree]
            token STRING = r#""[^"]*""#;
            token NUMBER = r"[0-9]+";
            pub rule value = "null" | "true" | "false" | STRING | NUMBER | array | object;
            rule array = "[" value* % "," "]";
            rule object = "{" (STRING ":" value)* % "," "}";
        }
        let input = "[{".repeat(250_000);
        let tree = PerByte { steps: 50, memory: 170 }.parse(&input, tree::value);
        assert!(tree.errors().len() > 50_000);
        assert_eq!(tree.tokens().count(), input.len());
    }
}

isolated! {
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
        let tree = PerByte { steps: 60, memory: 400 }.parse(&input, tree::file);
        assert_eq!(tree.errors().len(), 10_000);
    }
}

isolated! {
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
        let tree = PerByte { steps: 400, memory: 150 }.parse(&input, tree::file);
        assert_eq!(tree.errors().len(), 5_000);
    }
}

isolated! {
    fn blanks_where_nothing_is_skipped_are_read_once() {
        ll1::grammar! {
            #![tree]
            skip r"\s+";
            #[verbatim]
            token TAG = r"[a-z]+";
            pub rule tag = "<" TAG ">";
        }
        let input = format!("<{}a>", " ".repeat(100_000));
        let tree = PerByte { steps: 50, memory: 200 }.parse(&input, tree::tag);
        assert_eq!(tree.errors().len(), 1);
        assert_eq!(tree.tokens().next_back().unwrap().text(), ">");
    }
}

isolated! {
    fn a_stray_closer_does_not_pop_a_long_list_each_time() {
        ll1::grammar! {
            #![tree]
            skip r"\s+";
            pub rule block = "{" items "}";
            rule items = "a" ";" items | ();
        }
        let input = format!("{{ {} a; }}", "a; a; a; }\n".repeat(40_000));
        let tree = PerByte { steps: 600, memory: 130 }.parse(&input, tree::block);
        assert_eq!(tree.errors().len(), 40_000);
    }
}
