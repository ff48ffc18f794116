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
