//! The values of items, actions, spans, params and templates.

use std::cell::Cell;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use ll1::Spanned;

#[test]
fn a_sequence_drops_literals_and_rules_without_a_type() {
    ll1::grammar! {
        skip " ";
        token ID = r"[a-z]+";
        token BANG = "!";
        rule gap = "_";
        pub rule pair -> (&str, &str) = ID "=" gap gap* ("," gap)? ID;
        pub rule kept -> (&str, &str, Option<&str>) = BANG ("+" | "-") "!" ";"?;
        pub rule only -> &str = '+';
        pub rule unit -> () = "(" ID? ")";
        pub rule counted -> (usize, bool) = gaps:gap* last:("," gap)? => { (gaps.len(), last.is_some()) };
    }
    assert_eq!(pair("a = _ _ , _ b"), Ok(("a", "b")));
    assert_eq!(kept("! - !"), Ok(("!", "-", None)));
    assert_eq!(only("+"), Ok("+"));
    assert_eq!(unit("()"), Ok(()));
    assert_eq!(counted("___,_"), Ok((3, true)));
}

#[test]
fn lists_take_separators() {
    ll1::grammar! {
        token ID = r"[a-z]";
        pub rule strict -> Vec<&str> = ID* % ",";
        pub rule lenient -> Vec<&str> = ID+ %% ("," | ";");
        pub rule fields -> Vec<Option<&str>> = (ID?)+ % ",";
        pub rule nested -> Vec<Vec<&str>> = ("[" ID* "]")*;
    }
    assert_eq!(strict(""), Ok(vec![]));
    assert_eq!(strict("a,b"), Ok(vec!["a", "b"]));
    assert_eq!(lenient("a,b;"), Ok(vec!["a", "b"]));
    assert!(strict("a,").is_err());
    assert!(lenient(",").is_err());
    assert!(lenient("").is_err());
    assert_eq!(fields(",a,"), Ok(vec![None, Some("a"), None]));
    assert_eq!(nested("[ab][][c]"), Ok(vec![vec!["a", "b"], vec![], vec!["c"]]));
}

#[test]
fn two_spellings_of_a_type_are_one() {
    type Count = usize;
    ll1::grammar! {
        #[allow(dropped_literal)]
        pub rule all -> std::vec::Vec<Count> = (one | two)*;
        rule one -> usize = "1" => { 1 };
        rule two -> Count = "2" one;
    }
    assert_eq!(all("121"), Ok(vec![1, 1]));
}

#[test]
fn spans_leave_out_skipped_text() {
    ll1::grammar! {
        skip " ";
        token ID = r"[a-z]+";
        pub rule s -> Range<usize> = "[" item "]";
        rule item -> Range<usize> = "mut"? ID "!"? => |span| { span };
        pub rule list -> Spanned<Vec<Spanned<&str>>> = "[" @(@ID)* "]";
    }
    assert_eq!(s("[  x  ]"), Ok(3..4));
    assert_eq!(list(" [  ]").unwrap().span, 2..2);
    let found = list("[ a bc ]").unwrap();
    assert_eq!((found.span, found.value[1].span.clone()), (2..6, 4..6));
}

#[test]
fn actions_run_bottom_up_even_if_unused() {
    ll1::grammar! {
        param log: &'log mut Vec<&'input str>;
        param prefix: char;
        token ID = r"[a-z]";
        pub rule s = leaf* group => { log.push("s") };
        rule group = "(" leaf? ")" => { if prefix == '!' { return; } log.push("group") };
        rule leaf -> String = mut id:ID => { log.push(id); id = "x"; id.into() };
    }
    let mut log = Vec::new();
    assert_eq!(s("ab(c)", &mut log, '?'), Ok(()));
    assert_eq!(s("()", &mut log, '!'), Ok(()));
    assert_eq!(log, ["a", "b", "c", "group", "s", "s"]);
}

#[test]
fn values_may_borrow_from_a_param() {
    ll1::grammar! {
        param input: &'a [String];
        token INDEX = r"[0-9]";
        pub rule picks -> Vec<&'a str> = pick*;
        rule pick -> &'a str = i:INDEX =>? { Ok(input.get(i.parse::<usize>()?).ok_or("no such word")?) };
    }
    let words = ["zero".to_owned(), "one".to_owned()];
    let found = picks(&String::from("10"), &words).unwrap();
    assert_eq!(found, ["one", "zero"]);
}

#[test]
fn only_function_types_keep_their_elided_lifetimes() {
    ll1::grammar! {
        pub rule s -> (&str, fn(&str) -> &str, Box<dyn Fn(&str) -> usize + '_>) =
            text:"a" => { (text, str::trim, Box::new(move |it| it.len() + text.len())) };
    }
    let (text, trim, sum) = s("a").unwrap();
    assert_eq!((text, trim(&String::from(" b")), sum(&String::from("cc"))), ("a", "b", 3));
}

#[test]
fn templates_nest_and_recurse() {
    ll1::grammar! {
        skip " ";
        token ID = r"[a-z]+";
        rule braced<X> -> X = "{" X "}";
        rule pair<A, B> -> (A, B) = A ":" B;
        rule reversed<X> -> Vec<X> =
            | first:X mut rest:reversed<X> => { rest.push(first); rest }
            | () => { Vec::<X>::new() };
        pub rule s -> Vec<(&str, Vec<&str>)> = braced<pair<ID, braced<reversed<ID>>>* % ",">;
        pub rule t -> (&str, &str) = pair<"a" | "b", "!">;
    }
    assert_eq!(s("{x: {p q}, y: {}}"), Ok(vec![("x", vec!["q", "p"]), ("y", vec![])]));
    assert_eq!(t("b:!"), Ok(("b", "!")));
}

#[test]
fn rules_may_have_the_names_of_keywords_and_of_the_prelude() {
    #[allow(dead_code)]
    mod shadowed {
        struct Result;
        struct Option;
        struct Vec;
        struct Box;
        struct Ok;
        struct Some;
        struct None;
        struct Default;
        ll1::grammar! {
            #![tree]
            pub rule r#loop -> usize = a:rule* b:param? =>? { core::result::Result::Ok(a.len() + b.iter().count()) };
            rule rule = "r" token skip;
            rule token = "t";
            rule skip = "s";
            rule param = "p";
        }
    }
    assert_eq!(shadowed::r#loop("rtsrtsp"), Ok(3));
    assert_eq!(shadowed::tree::r#loop("p").sexp().to_string(), r#"(loop (param "p"))"#);
}

#[test]
fn a_grammar_can_come_from_another_macro() {
    macro_rules! counter {
        ($visibility:vis $name:ident, $literal:literal, $ty:ty, $items:ident, $action:block) => {
            ll1::grammar! {
                param step: $ty;
                $visibility rule $name -> $ty = $items:$literal* => $action | "!" => { step };
            }
        };
    }
    counter!(pub stars, "*", usize, all, { all.len() });
    counter!(pub(crate) dots, '.', u8, all, { all.len() as u8 });
    assert_eq!((stars("**", 9), dots("!", 9)), (Ok(2), Ok(9)));
}

#[test]
fn an_error_or_a_panic_drops_each_value_once() {
    struct Counted {
        _inner: Vec<Counted>,
        alive: Rc<Cell<i32>>,
    }
    impl Drop for Counted {
        fn drop(&mut self) {
            self.alive.set(self.alive.get() - 1);
        }
    }
    ll1::grammar! {
        param alive: &Rc<Cell<i32>>;
        pub(self) rule value -> Counted =
            | "[" inner:value* "]" => {
                alive.set(alive.get() + 1);
                Counted { _inner: inner, alive: alive.clone() }
            }
            | "!" _held:value => { panic!("in an action") }
            | "?" _held:value =>? { Err("refused".into()) };
    }
    let alive = Rc::new(Cell::new(0));
    for (ending, expected) in
        [("![]]]", "panic"), ("?[]]]", "error"), ("x", "error"), ("]]", "value")]
    {
        let input = format!("[{0}[{0}{ending}", "[[]]".repeat(50));
        let outcome = match catch_unwind(AssertUnwindSafe(|| value(&input, &alive))) {
            Ok(Ok(_)) => "value",
            Ok(Err(_)) => "error",
            Err(_) => "panic",
        };
        assert_eq!(outcome, expected, "{ending}");
        assert_eq!(alive.get(), 0, "{ending}");
    }
}
