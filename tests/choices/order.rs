//! Which reading wins, and what the others leave behind: nothing.

use crate::grammar_with_names;

#[test]
fn a_closing_tag_starts_like_an_element() {
    grammar_with_names! { element,
        #![lookahead]
        pub rule element = "<" ID ">" element* "<" "/" ID ">";
    }
    assert_eq!(shape("<a><b></b></a>"), "(element < a > (element < b > < / b >) < / a >)");
}

#[test]
fn the_earlier_alternative_wins() {
    grammar_with_names! { item,
        #![lookahead]
        #[allow(ambiguous)]
        pub rule item = "option" ID "=" ID ";" | name ("." name)* ID "=" ID ";";
        rule name = ID | "option";
    }
    assert_eq!(shape("option x = y;"), "(item option x = y ;)");
    assert_eq!(shape("option.t x = y;"), "(item (name option) . (name t) x = y ;)");
}

#[test]
fn a_repeat_goes_on_before_it_stops() {
    grammar_with_names! { call,
        #![lookahead]
        #![allow(ambiguous)]
        pub rule call = designator ("(" ID* % "," ")")?;
        rule designator = ID ("(" ID ")")*;
    }
    assert_eq!(shape("f(a)"), "(call (designator f ( a )))");
    assert_eq!(shape("f(a, b)"), "(call (designator f) ( a , b ))");
    assert_eq!(shape("f()"), "(call (designator f) ( ))");
}

#[test]
fn a_declaration_beside_an_expression() {
    grammar_with_names! { stmt,
        #![lookahead]
        #![allow(ambiguous)]
        pub rule stmt = ty ID ";" | e ";";
        rule ty = ID ("<" ty ">")? ("[" e? "]")*;
        rule e = #[right(1)] e "=" e | #[left(2)] e ("<" | ">") e | #[postfix(3)] e "[" e "]" | ID;
    }
    let inner = "(e (e b) [ (e c) ])";
    assert_eq!(shape("a[b[c]] x;"), format!("(stmt (ty a [ {inner} ]) x ;)"));
    assert_eq!(shape("a[b[c]] = x;"), format!("(stmt (e (e (e a) [ {inner} ]) = (e x)) ;)"));
    assert_eq!(shape("a < b > x;"), "(stmt (ty a < (ty b) >) x ;)");
    assert_eq!(shape("a[b] ]"), "1:6: expected ID, `;`, `<`, `=`, `>` or `[`, found `]`");
}

#[test]
fn an_assignment_needs_a_unary_target() {
    grammar_with_names! { assign,
        #![lookahead]
        pub rule assign = sum | unary "=" assign;
        rule sum = sum "+" unary | unary;
        rule unary = ID | "(" assign ")";
    }
    let inner = "(assign (unary a) = (assign (sum (unary b))))";
    assert_eq!(
        shape("(a = b) = c"),
        format!("(assign (unary ( {inner} )) = (assign (sum (unary c))))")
    );
    assert_eq!(shape("a + b = c"), "1:7: expected `+` or end of input, found `=`");
}

#[test]
fn an_early_alternative_hides_no_input() {
    grammar_with_names! { s,
        #![lookahead]
        pub rule s = x "b" ID;
        rule x = "a" "b" | "a";
    }
    assert_eq!(shape("a b c"), "(s (x a) b c)");
    assert_eq!(shape("a b b c"), "(s (x a b) b c)");
}

#[test]
fn factoring_does_not_change_the_winner() {
    grammar_with_names! { s,
        #![allow(ambiguous, unused)]
        #[lookahead]
        pub rule s = x "b" | x;
        #[lookahead]
        rule x = "a" "b" | "a";
    }
    assert_eq!(shape("a b"), "(s (x a) b)");
}

#[test]
fn a_shorter_alternative_can_come_first() {
    grammar_with_names! { s,
        #![lookahead]
        #![allow(ambiguous)]
        pub rule s = x ID?;
        rule x = "!" | "!" ID;
    }
    assert_eq!(shape("! a"), "(s (x !) a)");
    assert_eq!(shape("! a b"), "(s (x ! a) b)");
}

#[test]
fn left_recursion_goes_on_before_it_stops() {
    grammar_with_names! { s,
        #![lookahead]
        #![allow(ambiguous)]
        pub rule s = e ("." ID)?;
        rule e = field | ID;
        rule field = e "." ID;
    }
    assert_eq!(shape("a.b"), "(s (e (field (e a) . b)))");
}

#[test]
fn greedy_decides_for_good_and_only_where_it_stands() {
    grammar_with_names! { s,
        #![lookahead]
        pub rule s = "1" #[greedy] names last | "2" names last;
        rule names = ID*;
        rule last = ID "!" | "?";
    }
    assert_eq!(shape("1 a b !"), "1:7: expected ID or `?`, found `!`");
    assert_eq!(shape("2 a b !"), "(s 2 (names a) (last b !))");
}

#[test]
fn actions_run_once_and_only_for_the_winner() {
    ll1::grammar! {
        param log: &mut Vec<String>;
        skip " ";
        token NAME = r"[a-z]+";

        #[lookahead]
        pub rule expr =
            | pattern "=>" expr => { log.push("arrow".into()) }
            | "(" expr+ % "," ")" => { log.push("tuple".into()) }
            | name:NAME => { log.push(format!("use {name}")) };
        rule pattern = "(" pattern+ % "," ")" | name:NAME => { log.push(format!("bind {name}")) };
    }
    let mut log = Vec::new();
    expr("(a, (b, c) => d)", &mut log).unwrap();
    assert_eq!(log, ["use a", "bind b", "bind c", "use d", "arrow", "tuple"]);
}

#[test]
fn an_error_inside_a_shared_rule_expects_what_that_rule_could_go_on_with() {
    ll1::grammar! {
        #![lookahead]
        pub rule s = a | b;
        rule a = "(" a ")" | "[" shared "]" "x";
        rule b = "(" b ")" | "[" shared "]" "y";
        rule shared = "{" list "}" | "<" s ">";
        rule list = item+;
        rule item = "i" "j"* | "<" s ">";
    }
    assert_eq!(
        s("([{ij").unwrap_err().to_string(),
        "1:6: expected `<`, `i`, `j` or `}`, found end of input"
    );
}

#[test]
fn greed_does_not_decide_a_choice_that_factoring_moves_to_its_end() {
    ll1::grammar! {
        #![lookahead]
        #![allow(ambiguous)]
        pub rule option = #[greedy] (("a" "c" | ()) "a")? "c";
        pub rule repeat = #[greedy] ("c"* "c")? "c";
    }
    assert_eq!((option("ac"), option("acac"), repeat("cc")), (Ok(()), Ok(()), Ok(())));
    assert!(repeat("c").is_err());
}
