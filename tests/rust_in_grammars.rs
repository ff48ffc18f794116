//! Ordinary Rust that a grammar must not get in the way of.

#[test]
fn a_templates_parameter_may_be_named_like_a_type() {
    #[derive(Debug, PartialEq)]
    struct Item;

    ll1::grammar! {
        rule count<Item> -> Box<dyn Iterator<Item = usize>> = items:Item* => {
            let items: Vec<Item> = items;
            Box::new(0..items.len())
        };
        rule item -> Item = "a" => { Item };
        pub rule items -> Vec<usize> = indexes:count<item> => { indexes.collect() };
    }
    assert_eq!(items("aa"), Ok(vec![0, 1]));
}

#[test]
fn a_scan_function_may_have_generic_arguments() {
    fn run_of<const LETTER: char>(_matched: &str, rest: &str) -> Option<usize> {
        Some(rest.len() - rest.trim_start_matches(LETTER).len())
    }
    ll1::grammar! {
        #[scan(run_of::<'x'>)]
        token RUN = "#";
        pub rule runs -> Vec<&str> = RUN*;
    }
    assert_eq!(runs("#xx#"), Ok(vec!["#xx", "#"]));
}

#[test]
fn the_users_tokens_may_be_borrowed() {
    ll1::grammar! {
        #![tree]
        extern &'tokens String;
        token WORD -> &'tokens str = word => { word.as_str() };
        pub rule words -> Vec<&'tokens str> = WORD*;
    }
    let owned = ["x".to_owned()];
    let tokens = || owned.iter().map(|word| (Ok::<_, String>(word), 0..1));
    assert_eq!(words("a", tokens()), Ok(vec!["x"]));
    assert_eq!(tree::words("a", tokens()).sexp().to_string(), r#"(words "a")"#);
}

#[test]
fn attributes_may_stand_before_a_bar() {
    ll1::grammar! {
        pub rule sum -> u32 =
            /// One.
            | "1" => { 1 }
            /// A sum.
            #[left(1)]
            | a:sum "+" b:sum => { a + b }
            /// Brackets.
            | "(" sum ")"
            /// Two.
            | "2" => { 2 };
    }
    assert_eq!(sum("1+(2)+1"), Ok(4));
}

#[test]
fn entry_rules_may_differ_in_how_they_use_an_arena() {
    #[derive(Debug, PartialEq)]
    struct Node<'input>(&'input str);
    struct Arena;
    impl Arena {
        fn keep<T>(&self, value: T) -> &T {
            Box::leak(Box::new(value))
        }
    }
    ll1::grammar! {
        param arena: &'a Arena;
        pub rule node -> &'a Node<'input> = text:"x" => { arena.keep(Node(text)) };
        pub rule pair -> &'a (&str, u8) = text:"x" => { arena.keep((text, 1)) };
        pub rule len -> usize = node:node => { node.0.len() };
    }
    assert_eq!(node("x", &Arena), Ok(&Node("x")));
    assert_eq!(pair("x", &Arena), Ok(&("x", 1)));
    assert_eq!(len("x", &Arena), Ok(1));
}

#[test]
fn a_token_may_be_a_constant_or_a_string_and_bind_mutably() {
    const PLUS: u16 = 1;
    ll1::grammar! {
        extern u16;
        token "+" = PLUS | u16::MAX | 2..=3;
        pub rule plus = "+";
    }
    ll1::grammar! {
        extern &'t str;
        token IF = "if";
        pub rule keyword = IF;
    }
    ll1::grammar! {
        extern Option<String>;
        token WORD -> String = Some(mut word) => { word.push('!'); word };
        pub rule shout -> String = WORD;
    }
    fn one<T>(token: T) -> [(Result<T, String>, std::ops::Range<usize>); 1] {
        [(Ok(token), 0..1)]
    }
    assert_eq!([1, u16::MAX, 3, 4].map(|it| plus("a", one(it)).is_ok()), [true, true, true, false]);
    assert_eq!(["if", "of"].map(|it| keyword("a", one(it)).is_ok()), [true, false]);
    assert_eq!(shout("a", one(Some("go".to_owned()))).unwrap(), "go!");
}
