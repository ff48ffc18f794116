//! Conditions take readings away, and add no value.

use std::collections::HashSet;

use crate::grammar_with_names;

#[test]
fn a_typedef_name_declares_and_another_name_multiplies() {
    ll1::grammar! {
        #![lookahead]
        param types: &mut HashSet<&'input str>;
        skip r"\s+";
        token ID = r"[a-z]+";

        pub rule unit -> Vec<&'static str> = stmt*;
        rule stmt -> &'static str =
            | "typedef" n:ID ";" => { types.insert(n); "defines" }
            | #[when(|t| types.contains(t))] ID "*"* ID ";" => { "declares" }
            | ID ("*" ID)* ";" => { "multiplies" };
    }
    let read = |input| unit(input, &mut HashSet::new());
    assert_eq!(read("typedef t; t * x;").unwrap(), ["defines", "declares"]);
    assert_eq!(read("t * x;").unwrap(), ["multiplies"]);
    assert_eq!(read("typedef t; t * x * y;").unwrap(), ["defines", "multiplies"]);
    assert_eq!(read("t x;").unwrap_err().to_string(), "1:3: expected `*` or `;`, found `x`");
}

#[test]
fn a_statement_ends_at_a_line_or_a_brace() {
    grammar_with_names! { block,
        pub rule block = "{" (stmt end)* "}";
        rule stmt = "return" (#[same_line] ID)? | ID ("." ID)*;
        #[flatten]
        rule end = ";" | &"}" | #[new_line] ();
    }
    assert_eq!(shape("{ return x }"), "(block { (stmt return x) })");
    assert_eq!(shape("{ return\nx }"), "(block { (stmt return) (stmt x) })");
    assert_eq!(shape("{ a\n.b }"), "(block { (stmt a . b) })");
    assert_eq!(shape("{ a\n}"), "(block { (stmt a) })");
    assert_eq!(shape("{ a b }"), "1:5: expected `.`, `;` or `}`, found `b`");
}

#[test]
fn the_end_of_input_is_on_a_new_line() {
    grammar_with_names! { s,
        pub rule s = "!" ID #[new_line] () | "?" ID #[same_line] () ID? | "." ID #[adjacent] ();
    }
    assert_eq!(shape("! a"), "(s ! a)");
    assert_eq!(shape("? a"), "1:4: expected ID, found end of input");
    assert_eq!(shape(". a"), "(s . a)");
    assert_eq!(shape(". a "), "1:5: unexpected end of input");
}

#[test]
fn a_condition_on_the_next_token_reaches_into_rules() {
    grammar_with_names! { s,
        pub rule s = !("if" | "do") word "!" | "if" ID | &"do" word;
        rule word = ID | "if" | "do";
    }
    assert_eq!(shape("a!"), "(s (word a) !)");
    assert_eq!(shape("do"), "(s (word do))");
    assert_eq!(shape("if!"), "1:3: expected ID, found `!`");
}

#[test]
fn a_condition_adds_no_value() {
    ll1::grammar! {
        skip " ";
        token ID = r"[a-z]+";
        pub rule one -> &str = !ID #[adjacent] "+";
        pub rule pair -> (&str, Option<&str>) = ID !"+" (#[when(|text| text != "no")] ID)?;
    }
    assert_eq!(one("+"), Ok("+"));
    assert_eq!(pair("a b"), Ok(("a", Some("b"))));
    assert_eq!(pair("a no").unwrap_err().span(), 2..4);
}

#[test]
fn a_greedy_item_whose_condition_fails_is_not_taken() {
    ll1::grammar! {
        param units: &[&str];
        param least: usize;
        skip r"\s+";
        token ID = r"[a-z]+";
        pub rule all -> Vec<(&str, Option<&str>)> = (ID #[greedy] unit?)*;
        #[allow(dropped_literal)]
        rule unit -> &str =
            | #[when(|text| units.contains(&text))] ID
            | #[adjacent] "." #[when(|text| text.len() >= *least)] ID;
        pub rule lines -> Vec<Vec<&str>> = (#[greedy] (#[same_line] ID)+ #[new_line] () | ";" ID+ % "," ";")*;
    }
    let read = |input| all(input, &["kg"], 2).unwrap();
    assert_eq!(read("a kg b c.de"), [("a", Some("kg")), ("b", None), ("c", Some("de"))]);
    assert_eq!(all("c.d", &[], 2).unwrap_err().span(), 2..3);
    assert_eq!(lines("a b\n; c ;", &[], 0).unwrap(), [vec!["a", "b"], vec!["c"]]);
}

#[test]
fn a_when_sees_the_actions_that_no_open_choice_holds_back() {
    ll1::grammar! {
        #![lookahead]
        param types: &mut HashSet<&'input str>;
        skip " ";
        token ID = r"[a-z]+";

        // The first choice is decided by the `(`, at which the second one opens.
        pub rule s -> bool = define cast | other "!" => { false };
        rule define = name:ID nested => { types.insert(name); };
        rule other = ID also_nested;
        rule cast -> bool =
            | "(" nested #[when(|text| types.contains(text))] ID ")" => { true }
            | "(" also_nested ID ")" => { false };
        rule nested = "[" nested? "]";
        rule also_nested = "[" also_nested? "]";
    }
    assert_eq!(s("t [] ([] t)", &mut HashSet::new()), Ok(true));
    assert_eq!(s("t [] ([] u)", &mut HashSet::new()), Ok(false));
}

#[test]
fn rewriting_leaves_a_greedy_item_its_condition() {
    ll1::grammar! {
        #![lookahead]
        #![allow(ambiguous)]
        skip r"\s+";
        pub rule s = (#[new_line] "w")+ "a" | #[greedy] (#[new_line] "w")+ "w";
    }
    assert_eq!(s("\nw w"), Ok(()));
    assert!(s("\nw\nw").is_err());
}

#[test]
fn a_reading_that_has_ended_does_not_make_the_lexer_look_for_a_keyword() {
    ll1::grammar! {
        #![contextual]
        skip r"\s+";
        token WORD = r"[a-z]+";
        pub rule s = #[new_line] () !"a" | WORD;
    }
    assert_eq!(s("a"), Ok(()));
}
