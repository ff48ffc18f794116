//! A bracket around a rule that starts with the same bracket needs no look-ahead.

use crate::grammar_with_names;

#[test]
fn a_map_beside_a_list() {
    grammar_with_names! { v,
        #[rewrite]
        pub rule v = "[" ID ":" v "]" | "[" v* % "," "]" | ID;
    }
    assert_eq!(shape("[[a: b], c]"), "(v [ (v [ a : (v b) ]) , (v c) ])");
    assert_eq!(shape("[a: []]"), "(v [ a : (v [ ]) ])");
    assert_eq!(shape("[a b"), "1:4: expected `,`, `:` or `]`, found `b`");
}

#[test]
fn a_cast_beside_a_group() {
    grammar_with_names! { e,
        #[rewrite]
        pub rule e = "(" ID ")" e | "(" e ")" | ID;
    }
    assert_eq!(shape("((a))"), "(e ( (e ( (e a) )) ))");
    assert_eq!(shape("((a) b)"), "(e ( (e ( a ) (e b)) ))");
}

#[test]
fn an_arrow_function_beside_a_group() {
    grammar_with_names! { e,
        #[rewrite]
        pub rule e = "(" ID* % "," ")" "=>" e | "(" e ")" | ID;
    }
    assert_eq!(shape("((a) => (b))"), "(e ( (e ( a ) => (e ( (e b) ))) ))");
    assert_eq!(shape("(a, b)"), "1:7: expected `=>`, found end of input");
}

#[test]
fn an_object_beside_a_block() {
    grammar_with_names! { e,
        #[rewrite]
        pub rule e = "{" (ID ":" e)+ % "," "}" | "{" (e ";")* "}" | ID;
    }
    assert_eq!(shape("{{a: b}; c;}"), "(e { (e { a : (e b) }) ; (e c) ; })");
    assert_eq!(shape("{a: {}}"), "(e { a : (e { }) })");
}
