//! The macro works wherever it is put, whatever names are in scope, and inside other macros.

use std::ops::Range;

fn one<T>(token: T) -> [(Result<T, String>, Range<usize>); 1] {
    [(Ok(token), 0..1)]
}

mod without_prelude {
    #![no_implicit_prelude]

    fn no_more(_matched: &str, _rest: &str) -> ::core::option::Option<usize> {
        ::core::option::Option::Some(0)
    }

    ::ll1::grammar! {
        #![tree]
        #![rewrite]
        param limit: usize;
        skip r"\s+";
        #[scan(no_more)]
        token NUMBER = r"[0-9]+";
        #[contextual]
        token NAME = r"[a-z]+";

        pub rule count -> usize =
            | all:(@NUMBER)* %% "," "!"? =>? { ::core::result::Result::Ok(all.len() + limit) }
            | NUMBER NAME => { 0 };
    }

    ::ll1::grammar! {
        #![tree(own_tree)]
        extern u8;
        token BYTE -> u8 = byte => { byte };
        pub rule byte -> u8 = BYTE;
    }
}

#[test]
fn without_the_prelude() {
    assert_eq!(without_prelude::count("1, 2", 10), Ok(12));
    assert!(without_prelude::tree::count("1 a").errors().is_empty());
    assert_eq!(without_prelude::byte("x", one(7)), Ok(7));
}

#[test]
#[allow(dead_code, non_upper_case_globals)]
fn beside_items_with_the_names_that_it_could_use() {
    mod rustfmt {}
    mod clippy {}
    mod core {}
    static input: u8 = 1;
    const tokens: u8 = 2;
    const start: u8 = 3;

    ll1::grammar! { #![tree] pub rule text -> u8 = "a" => { input + start }; }
    ll1::grammar! { #![tree(own_tree)] extern u8; token A = 1; pub rule own -> u8 = A => { tokens }; }
    assert_eq!((text("a"), own("a", one(1))), (Ok(4), Ok(2)));
    assert!(tree::text("a").errors().is_empty() && own_tree::own("a", one(1)).errors().is_empty());
}

ll1::grammar! { #![tree] pub rule same = "outer"; }

#[test]
fn in_a_function_whose_module_has_the_same_names() {
    ll1::grammar! { #![tree] pub rule same = "inner"; }
    assert!(
        tree::same("inner").errors().is_empty() && self::tree::same("outer").errors().is_empty()
    );
    assert_eq!((same("inner"), self::same("outer")), (Ok(()), Ok(())));
}

#[test]
fn a_binding_hides_a_param_only_if_rust_would_let_it() {
    macro_rules! scaled {
        ($param:ident) => {
            ll1::grammar! {
                param $param: usize;
                pub rule scaled -> usize = n:"a"* => { n.len() * $param };
            }
        };
    }
    scaled!(n);
    ll1::grammar! {
        param n: usize;
        pub rule hidden -> usize = mut n:"a"* => { n.pop(); n.len() } | "b" => { n };
    }
    assert_eq!((scaled("aaa", 10), hidden("aaa", 10), hidden("b", 10)), (Ok(30), Ok(2), Ok(10)));
}

#[test]
fn what_a_macro_substitutes_keeps_its_grouping() {
    enum Token {
        Number(i32),
    }
    macro_rules! tokens {
        ($x:ident, $either:expr, $sum:expr, $small:pat, $variant:path, $sent:ty) => {
            ll1::grammar! {
                extern Token;
                param _unused: &$sent;
                token NEVER = $variant($x) if $either && *$x > 100;
                token DOUBLE = $variant($x) if *$x == 2 * $sum || (*$x == 10 * $sum);
                token SMALL -> i32 = $variant(n @ $small) => { n };
                token OTHER = _;
                pub rule kind -> i32 = NEVER => { -1 } | DOUBLE => { 2 * $sum } | SMALL | OTHER => { 0 };
            }
        };
    }
    tokens!(x, *x == 7 || *x == 8, 1 + 2, 1 | 2, Token::Number, dyn Send + Sync);
    let kinds = [7, 6, 4, 30, 12, 2].map(|it| kind("a", one(Token::Number(it)), &()).unwrap());
    assert_eq!(kinds, [0, 6, 0, 6, 0, 2]);
}

#[test]
fn a_name_that_only_the_newest_edition_reserves() {
    ll1::grammar! {
        #![tree]
        pub rule gen -> usize = gen:"a"* => { r#gen.len() };
    }
    assert_eq!(r#gen("aa"), Ok(2));
    assert_eq!(tree::r#gen("a").sexp().to_string(), r#"(gen "a")"#);
}
